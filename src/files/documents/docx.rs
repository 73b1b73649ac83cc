//! A document as .docx.

use std::io::Cursor;

use docx_rs::{
    AlignmentType, BorderType, BreakType, Docx, FieldCharType, Footer, Header, HeightRule, InstrPAGE,
    InstrText, LineSpacing, LineSpacingType, PageMargin, Paragraph, Run, RunFonts, Shading,
    SpecialIndentType, Tab, TabLeaderType, TabValueType, TableBorder, TableBorderPosition, TableBorders,
    TableCell, TableCellMargins, TableLayoutType, TableRow, VAlignType, VMergeType, WidthType,
};

use super::filing::{Bar, Filing, Part, StepChart, stretches};
use super::model::{Block, Column, ColumnKind, Document, Table, whose};
use crate::both;
use crate::text::Both;

/// A4 within its margins. Lengths are in twentieths of a point, and sizes of type in half points.
const TEXT_WIDTH: usize = 9300;
const MARGIN: i32 = 1300;
const BODY: usize = 22;
const SMALL: usize = 18;
const CELL_MARGIN: usize = 70;
/// docx-rs cannot mark a row to repeat on each page, so such a row gets this height, which is then exchanged for the mark.
const HEADING_ROW: (f32, &str) = (341.0, r#"<w:trHeight w:val="341" />"#);

pub fn write(document: &Document) -> Result<Vec<u8>, Both> {
    write_filing(&document.clone().into())
}

pub(crate) fn write_filing(filing: &Filing) -> Result<Vec<u8>, Both> {
    write_filings(std::slice::from_ref(filing))
}

/// Each begins a page. One alone is headed with whose it is; several may be different people's.
pub(crate) fn write_filings(filings: &[Filing]) -> Result<Vec<u8>, Both> {
    let fonts = RunFonts::new().east_asia("宋体").ascii("Times New Roman").hi_ansi("Times New Roman");
    let margins =
        PageMargin::new().top(MARGIN).bottom(MARGIN).left(MARGIN).right(MARGIN).header(700).footer(700);
    let mut file =
        Docx::new().default_fonts(fonts).default_size(BODY).page_margin(margins).footer(page_numbers());
    if let [only] = filings
        && let Some(Part::Block(first)) = only.parts.first()
        && let Some(head) = whose(first)
    {
        file = file.header(
            Header::new().add_paragraph(words(&head, |it| it.size(SMALL)).align(AlignmentType::Right)),
        );
    }
    let file = filings.iter().enumerate().fold(file, |file, (at, filing)| add_filing(file, filing, at > 0));
    let (mut built, mut bytes) = (file.build(), Cursor::new(Vec::new()));
    built.document =
        String::from_utf8_lossy(&built.document).replace(HEADING_ROW.1, "<w:tblHeader />").into_bytes();
    built
        .pack(&mut bytes)
        .map_err(|error| both!("无法生成 Word 文件（{error}）。", "Cannot write the Word file: {error}."))?;
    Ok(bytes.into_inner())
}

fn add_filing(mut file: Docx, filing: &Filing, is_later: bool) -> Docx {
    if !filing.above.is_empty() {
        let line = words(&filing.above.join("　　"), |it| it.size(SMALL));
        file =
            file.add_paragraph(line.align(AlignmentType::Center).line_spacing(LineSpacing::new().after(240)));
    }
    let title = words(&filing.title, |it| it.bold().size(32));
    file = file.add_paragraph(spaced(title).align(AlignmentType::Center).page_break_before(is_later));
    for subtitle in &filing.subtitles {
        file = file.add_paragraph(spaced(plain(subtitle)).align(AlignmentType::Center));
    }
    (0..filing.parts.len()).fold(file, |file, at| add(file, &filing.parts[at], &filing.parts[at + 1..]))
}

fn add(file: Docx, part: &Part, later: &[Part]) -> Docx {
    // A line or two that introduce a table stay with it, and the last words with the closing.
    let is_line = |it: &&Part| matches!(it, Part::Block(Block::Text(_)));
    let next = later.iter().take(3).find(|it| !is_line(it));
    let is_last = later.iter().take(4).any(|it| matches!(it, Part::Closing(_)));
    let leads_on = is_last || matches!(next, Some(Part::Block(Block::Table(_)) | Part::Room(_)));
    let heading = |text: &str, size, before| {
        words(text, |it| it.bold().size(size))
            .line_spacing(LineSpacing::new().before(before).after(80))
            .keep_next(true)
    };
    let paragraphs = match part {
        Part::Block(Block::Heading(text)) => vec![heading(text, 24, 280)],
        Part::Subheading(text) => vec![heading(text, BODY, 200)],
        Part::Block(Block::Text(text)) => vec![spaced(plain(text)).keep_next(leads_on)],
        Part::Prose(text) => {
            let indented = plain(text).indent(None, Some(SpecialIndentType::FirstLine(440)), None, None);
            vec![spaced(indented).keep_next(is_last)]
        }
        Part::Block(Block::Alert(text)) => vec![spaced(words(text, |it| it.bold().highlight("yellow")))],
        Part::Block(Block::Notes(notes)) => {
            notes.iter().map(|note| spaced(words(note, |it| it.size(SMALL)))).collect()
        }
        Part::Block(Block::Fields(fields)) => fields
            .chunks(2)
            .enumerate()
            .map(|(at, pair)| field_line(pair).keep_next(2 * at + 2 < fields.len()))
            .collect(),
        Part::Room(lines) => {
            vec![roomy(Paragraph::new().add_tab(ruled_to(TEXT_WIDTH)).add_run(Run::new().add_tab())); *lines]
        }
        Part::Closing(lines) => {
            lines.iter().map(|it| spaced(plain(it)).align(AlignmentType::Right).keep_next(true)).collect()
        }
        Part::Block(Block::Code { .. }) => Vec::new(),
        Part::Chart(chart) => {
            let legend = spaced(words(&chart.legend, |it| it.size(SMALL)));
            return file.add_table(step_chart(chart)).add_paragraph(legend);
        }
        Part::Framed(text) => return file.add_table(frame(text)),
        Part::Block(Block::Table(table)) => {
            return file.add_table(grid(table, None)).add_paragraph(after_table());
        }
        Part::Form(table) => return file.add_table(grid(table, Some(740.0))).add_paragraph(after_table()),
    };
    paragraphs.into_iter().fold(file, Docx::add_paragraph)
}

/// With its gaps highlighted, and without the characters that XML cannot hold.
fn words(text: &str, style: impl Fn(Run) -> Run) -> Paragraph {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    stretches(text).into_iter().fold(Paragraph::new(), |paragraph, (stretch, is_gap)| {
        let run = stretch.split('\n').enumerate().fold(Run::new(), |run, (at, line)| {
            if at > 0 { run.add_break(BreakType::TextWrapping) } else { run }
                .add_text(line.replace(is_barred, " "))
        });
        paragraph.add_run(style(if is_gap { run.highlight("yellow") } else { run }))
    })
}

fn plain(text: &str) -> Paragraph {
    words(text, |run| run)
}

fn spaced(paragraph: Paragraph) -> Paragraph {
    paragraph.line_spacing(LineSpacing::new().before(60).after(60).line_rule(LineSpacingType::Auto).line(264))
}

fn roomy(paragraph: Paragraph) -> Paragraph {
    paragraph.line_spacing(LineSpacing::new().before(160).after(120))
}

/// Two tables with nothing between them would become one.
fn after_table() -> Paragraph {
    Paragraph::new().size(8)
}

fn ruled_to(position: usize) -> Tab {
    Tab::new().val(TabValueType::Left).leader(TabLeaderType::Underscore).pos(position)
}

/// Two fields side by side, each ruled to the end of its half.
fn field_line(pair: &[(String, String)]) -> Paragraph {
    let line = Paragraph::new().add_tab(ruled_to(TEXT_WIDTH / 2)).add_tab(ruled_to(TEXT_WIDTH));
    roomy(pair.iter().enumerate().fold(line, |mut line, (at, (label, value))| {
        let text = format!("{}{label}{}{value}", ["", "　"][at], if label.is_ascii() { ": " } else { "：" });
        line.children.extend(plain(&text).children);
        line.add_run(Run::new().add_tab())
    }))
}

fn page_numbers() -> Footer {
    let number = Run::new()
        .add_field_char(FieldCharType::Begin, false)
        .add_instr_text(InstrText::PAGE(InstrPAGE::new()))
        .add_field_char(FieldCharType::End, false);
    Footer::new().add_paragraph(Paragraph::new().add_run(number.size(SMALL)).align(AlignmentType::Center))
}

fn table_of(rows: Vec<TableRow>, widths: Vec<usize>) -> docx_rs::Table {
    use TableBorderPosition::*;
    let border =
        |borders: TableBorders, at| borders.set(TableBorder::new(at).border_type(BorderType::Single).size(4));
    docx_rs::Table::new(rows)
        .set_borders(
            [Top, Left, Bottom, Right, InsideH, InsideV].into_iter().fold(TableBorders::new(), border),
        )
        .layout(TableLayoutType::Fixed)
        .width(TEXT_WIDTH, WidthType::Dxa)
        .margins(TableCellMargins::new().margin(40, CELL_MARGIN, 40, CELL_MARGIN))
        .set_grid(widths)
}

fn frame(text: &str) -> docx_rs::Table {
    let cell = TableCell::new().add_paragraph(spaced(plain(text))).width(TEXT_WIDTH, WidthType::Dxa);
    table_of(vec![TableRow::new(vec![cell])], vec![TEXT_WIDTH])
}

/// A table without lines, whose shaded cells are the bars.
fn step_chart(chart: &StepChart) -> docx_rs::Table {
    const HEIGHT: f32 = 1100.0;
    let weights: usize = chart.bars.iter().map(|bar| bar.weight).sum();
    let widths = Vec::from_iter(chart.bars.iter().map(|bar| bar.weight * TEXT_WIDTH / weights));
    let row = |cell: &dyn Fn(&Bar) -> TableCell| {
        TableRow::new(
            chart
                .bars
                .iter()
                .zip(&widths)
                .map(|(bar, &width)| cell(bar).width(width, WidthType::Dxa))
                .collect(),
        )
    };
    let text = |text: &str| {
        TableCell::new().add_paragraph(
            words(text, |it| it.size(SMALL)).size(SMALL).align(AlignmentType::Center).keep_next(true),
        )
    };
    let level = |level: usize| {
        let cell = |bar: &Bar| match level {
            _ if level > bar.height => text(""),
            _ => text("").shading(Shading::new().fill(if level > bar.solid { "B5CFE8" } else { "14548C" })),
        };
        row(&cell).row_height((HEIGHT / chart.most as f32).floor()).height_rule(HeightRule::Exact)
    };
    let rows = [row(&|bar| text(&bar.label))].into_iter().chain((1..=chart.most).rev().map(level));
    let rows = rows.chain([row(&|bar| text(&bar.marked_caption()))]).collect();
    let gaps = TableBorder::new(TableBorderPosition::InsideV)
        .border_type(BorderType::Single)
        .size(12)
        .color("FFFFFF");
    docx_rs::Table::without_borders(rows)
        .set_borders(TableBorders::with_empty().set(gaps))
        .layout(TableLayoutType::Fixed)
        .width(TEXT_WIDTH, WidthType::Dxa)
        .set_grid(widths)
}

/// Figures and codes get the width that keeps them on one line, and text shares the rest by its length.
fn widths(table: &Table) -> Vec<usize> {
    let quarters = |character: char| match character {
        ',' | '.' => 1,
        _ if character.is_ascii() => 2,
        _ => 4,
    };
    let width = |text: &str| {
        text.lines().map(|line| line.chars().map(quarters).sum::<usize>().div_ceil(2)).max().unwrap_or(0)
    };
    let longest = |at: usize| {
        let unspanned =
            table.rows.iter().filter(|row| at + 1 < row.len() || row.len() == table.columns.len());
        unspanned.filter_map(|row| row.get(at)).map(|cell| width(cell)).max().unwrap_or(0)
    };
    // Text can wrap, and what is to be written by hand cannot.
    let to_fill =
        (0..table.columns.len()).filter(|&at| table.columns[at].kind == ColumnKind::Text && longest(at) == 0);
    let widest_text = if to_fill.count() > 1 { 24 } else { 60 };
    // The more columns there are, the sooner a heading wraps.
    let widest_heading = match table.columns.len() {
        ..=5 => 26,
        6..=7 => 8,
        _ => 6,
    };
    let wanted = |(at, column): (usize, &Column)| {
        let longest = longest(at);
        let half_characters = match column.kind {
            ColumnKind::Text if longest == 0 => (3 * width(&column.heading)).clamp(18, 30),
            ColumnKind::Text => longest.clamp(8, widest_text),
            _ => longest.max(width(&column.heading).min(widest_heading)).max(5),
        };
        // Wide enough for the fonts that stand in for Times New Roman.
        half_characters * SMALL * 13 / 2 + 2 * CELL_MARGIN
    };
    let wanted: Vec<_> = table.columns.iter().enumerate().map(wanted).collect();
    let is_text = |at: &usize| table.columns[*at].kind == ColumnKind::Text;
    let (all, text) =
        (wanted.iter().sum::<usize>(), (0..wanted.len()).filter(is_text).map(|at| wanted[at]).sum::<usize>());
    // Where the table is too wide, text gives way first, down to an eighth of the page.
    let for_text = match all > TEXT_WIDTH {
        true => TEXT_WIDTH.saturating_sub(all - text).max(TEXT_WIDTH / 8).min(text),
        false => text * TEXT_WIDTH / all.max(1),
    };
    let fitted = |at: usize| match is_text(&at) {
        true => wanted[at] * for_text / text,
        false => wanted[at] * (TEXT_WIDTH - for_text) / (all - text),
    };
    (0..wanted.len()).map(fitted).collect()
}

fn grid(table: &Table, row_height: Option<f32>) -> docx_rs::Table {
    let widths = widths(table);
    let cell = |text: Paragraph, at: usize, span: usize| {
        let cell = TableCell::new().add_paragraph(text.size(SMALL)).vertical_align(VAlignType::Center);
        cell.width(widths[at..at + span].iter().sum(), WidthType::Dxa).grid_span(span)
    };
    let heading = |text: &str, at, span| {
        cell(words(text, |it| it.bold().size(SMALL)).align(AlignmentType::Center).keep_next(true), at, span)
    };
    let halves: Vec<_> = table.columns.iter().map(|it| it.heading.split_once('\n')).collect();
    let (mut upper, mut lower) = (Vec::new(), Vec::new());
    let has_two_rows = halves.iter().any(Option::is_some);
    for (at, half) in halves.iter().enumerate() {
        let Some((over, under)) = *half else {
            let whole = heading(&table.columns[at].heading, at, 1);
            upper.push(if has_two_rows { whole.vertical_merge(VMergeType::Restart) } else { whole });
            lower.push(heading("", at, 1).vertical_merge(VMergeType::Continue));
            continue;
        };
        let is_alike = |other: &&Option<(&str, &str)>| other.is_some_and(|it| it.0 == over);
        if at == 0 || !is_alike(&&halves[at - 1]) {
            upper.push(heading(over, at, halves[at..].iter().take_while(is_alike).count()));
        }
        lower.push(heading(under, at, 1));
    }
    let headings = [upper, lower].into_iter().take(1 + usize::from(has_two_rows));
    let headings = headings.map(|cells| TableRow::new(cells).row_height(HEADING_ROW.0).cant_split());
    let row = |(row, cells): (usize, &Vec<String>)| {
        let is_band = cells.len() == 1 && widths.len() > 1;
        // A short table stays on one page: every row but its last keeps with the next.
        let keeps = is_band || (row + 1 < table.rows.len() && table.rows.len() < 13);
        let each = cells.iter().zip(&table.columns).enumerate().map(|(at, (text, column))| {
            let align = match column.kind {
                ColumnKind::Short if !is_band => AlignmentType::Center,
                ColumnKind::Figure => AlignmentType::Right,
                _ => AlignmentType::Left,
            };
            let text = words(text, |it| if is_band { it.bold() } else { it }.size(SMALL))
                .align(align)
                .keep_next(keeps);
            cell(text, at, if at + 1 == cells.len() { widths.len() - at } else { 1 })
        });
        let row = TableRow::new(each.collect()).cant_split();
        row_height.into_iter().fold(row, TableRow::row_height)
    };
    table_of(headings.chain(table.rows.iter().enumerate().map(row)).collect(), widths)
}
