//! A document as .docx.

use std::io::Cursor;

use docx_rs::{
    AlignmentType, Docx, LineSpacing, PageMargin, Paragraph, Run, RunFonts, TableCell, TableCellMargins,
    TableLayoutType, TableRow, VAlignType, WidthType,
};

use super::model::{Block, ColumnKind, Document, Table};
use crate::both;
use crate::text::Both;

/// A4 within its margins, in twentieths of a point.
const TEXT_WIDTH: usize = 9300;
const MARGIN: i32 = 1300;

pub fn write(document: &Document) -> Result<Vec<u8>, Both> {
    let fonts = RunFonts::new().east_asia("宋体").ascii("Times New Roman").hi_ansi("Times New Roman");
    let margins = PageMargin::new().top(MARGIN).bottom(MARGIN).left(MARGIN).right(MARGIN);
    let title = Paragraph::new().add_run(run(&document.title).bold().size(32));
    let mut file = Docx::new()
        .default_fonts(fonts)
        .default_size(21)
        .page_margin(margins)
        .add_paragraph(title.align(AlignmentType::Center));
    for subtitle in &document.subtitles {
        file = file.add_paragraph(spaced(run(subtitle)).align(AlignmentType::Center));
    }
    let file = document.blocks.iter().fold(file, |file, block| match block {
        Block::Heading(text) => file.add_paragraph(spaced(run(text).bold().size(24)).keep_next(true)),
        Block::Text(text) => file.add_paragraph(spaced(run(text)).keep_next(true)),
        Block::Alert(text) => file.add_paragraph(spaced(run(text).bold())),
        Block::Notes(notes) => {
            notes.iter().fold(file, |file, note| file.add_paragraph(spaced(run(note).size(18))))
        }
        Block::Fields(fields) => fields
            .iter()
            .fold(file, |file, (label, value)| file.add_paragraph(spaced(run(&format!("{label}: {value}"))))),
        Block::Code { .. } => file,
        Block::Table(table) => file.add_table(grid(table)),
    });
    let mut bytes = Cursor::new(Vec::new());
    file.build()
        .pack(&mut bytes)
        .map_err(|error| both!("无法生成 Word 文件（{error}）。", "Cannot write the Word file: {error}."))?;
    Ok(bytes.into_inner())
}

/// Without the characters that XML cannot hold.
fn run(text: &str) -> Run {
    Run::new().add_text(text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " "))
}

fn spaced(run: Run) -> Paragraph {
    Paragraph::new().add_run(run).line_spacing(LineSpacing::new().before(160).after(80))
}

fn grid(table: &Table) -> docx_rs::Table {
    let weights = table.columns.iter().map(|column| if column.kind == ColumnKind::Short { 5 } else { 10 });
    let widths: Vec<usize> =
        weights.clone().map(|weight| TEXT_WIDTH * weight / weights.clone().sum::<usize>()).collect();
    // A short table stays on one page: every row but its last keeps with the next.
    let cell = |row: usize, at: usize, run: Run, align| {
        let text = Paragraph::new()
            .add_run(run)
            .align(align)
            .keep_next(row < table.rows.len() && table.rows.len() < 20);
        TableCell::new()
            .add_paragraph(text)
            .width(widths[at], WidthType::Dxa)
            .vertical_align(VAlignType::Center)
    };
    let align = |at: usize| match table.columns[at].kind {
        ColumnKind::Short => AlignmentType::Center,
        ColumnKind::Text => AlignmentType::Left,
        ColumnKind::Figure => AlignmentType::Right,
    };
    let headings = table
        .columns
        .iter()
        .enumerate()
        .map(|(at, it)| cell(0, at, run(&it.heading).bold(), AlignmentType::Center))
        .collect();
    let body = table.rows.iter().zip(1..).map(|(cells, row)| {
        cells.iter().enumerate().map(|(at, text)| cell(row, at, run(text), align(at))).collect()
    });
    docx_rs::Table::new(
        std::iter::once(headings).chain(body).map(|cells| TableRow::new(cells).cant_split()).collect(),
    )
    .layout(TableLayoutType::Fixed)
    .width(TEXT_WIDTH, WidthType::Dxa)
    .margins(TableCellMargins::new().margin(40, 100, 40, 100))
    .set_grid(widths)
}
