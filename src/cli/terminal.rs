//! A document as plain text, its tables aligned by display width.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::files::documents::model::{Block, ColumnKind, Document, Table};

pub fn write(out: &mut impl Write, document: &Document) -> io::Result<()> {
    for line in [&document.title].into_iter().chain(&document.subtitles) {
        writeln!(out, "{}", inert(line))?;
    }
    for block in &document.blocks {
        match block {
            Block::Heading(text) => writeln!(out, "\n== {} ==", inert(text))?,
            Block::Text(text) => writeln!(out, "{}", inert(text))?,
            Block::Alert(text) => writeln!(out, "! {}", inert(text))?,
            Block::Notes(notes) => notes.iter().try_for_each(|note| writeln!(out, "  - {}", inert(note)))?,
            Block::Fields(fields) => {
                fields.iter().try_for_each(|(label, value)| writeln!(out, "{label}: {}", inert(value)))?
            }
            Block::Code { .. } => {}
            Block::Table(table) => write_table(out, table)?,
        }
    }
    Ok(())
}

/// Writes to standard error, with the command's name before each line.
pub fn remark(text: &str) {
    text.lines().for_each(|line| eprintln!("leiji: {}", inert(line)));
}

/// Users' text with nothing in it that a terminal would act on.
fn inert(text: &str) -> String {
    let acts = |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if acts(c) { ' ' } else { c }).collect()
}

fn write_table(out: &mut impl Write, table: &Table) -> io::Result<()> {
    let headings = table.columns.iter().map(|column| column.heading.clone()).collect();
    let body = table.rows.iter().map(|row| row.iter().map(|cell| inert(cell)).collect());
    let rows: Vec<Vec<String>> = std::iter::once(headings).chain(body).collect();
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..table.columns.len()).map(widest).collect();
    writeln!(out)?;
    for row in &rows {
        let mut line = String::new();
        for ((cell, column), width) in row.iter().zip(&table.columns).zip(&widths) {
            let gap = " ".repeat(width - cell.width());
            line.extend(if column.kind == ColumnKind::Figure {
                ["  ", &gap, cell]
            } else {
                ["  ", cell, &gap]
            });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out)
}
