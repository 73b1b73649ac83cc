//! Pages as one text. Wrapped lines become paragraphs, and a table or a row that crosses a page becomes whole.

use std::ops::Range;

use super::blocks::{Block, Cell, Page, Row, is_band, is_code};
use super::characters::SYMBOL;
use super::lines::{Line, carry_on};
use crate::files::readers::notice::words::{after_number, squeezed};

const MOST_HEADING_ROWS: usize = 3;
/// The pages on either side that show where the margins are.
const NEIGHBOURS: usize = 5;

enum Part {
    Paragraph(Paragraph),
    Table(Vec<Row>),
}

struct Paragraph {
    text: String,
    /// Where its first line begins.
    indent: f64,
    has_wrapped: bool,
    last: Line,
    /// What was left of the last line, up to the right margin.
    room: f64,
}

pub fn text_of(pages: Vec<Page>) -> String {
    let margins: Vec<_> = (0..pages.len()).map(|at| margins(&pages, at)).collect();
    let mut parts = Vec::new();
    for (page, margins) in pages.into_iter().zip(margins) {
        let mut blocks = page.blocks.into_iter().peekable();
        if let Some(Part::Table(table)) = parts.last_mut() {
            let rows = std::iter::from_fn(|| match blocks.next_if(|block| block.line().is_none())? {
                Block::Row(row) => Some(row),
                Block::Line(_) => None,
            });
            go_on(table, rows.collect());
        }
        for block in blocks {
            match (block, parts.last_mut()) {
                (Block::Row(row), Some(Part::Table(table))) => table.push(row),
                (Block::Row(row), _) => parts.push(Part::Table(vec![row])),
                (Block::Line(line), Some(Part::Paragraph(paragraph)))
                    if paragraph.takes(&line, margins.start) =>
                {
                    paragraph.add(line, margins.end);
                }
                (Block::Line(line), _) => parts.push(Part::Paragraph(Paragraph::new(line, margins.end))),
            }
        }
    }
    parts.iter().map(Part::text).collect()
}

/// Between which margins prose runs on this page and its like. The furthest few lines may have punctuation hanging out.
fn margins(pages: &[Page], at: usize) -> Range<f64> {
    let width = pages[at].width;
    let near = pages[at.saturating_sub(NEIGHBOURS)..].iter().take(2 * NEIGHBOURS);
    let lines: Vec<_> = near.filter(|page| (page.width - width).abs() < 2.0).flat_map(Page::lines).collect();
    let furthest = |mut places: Vec<f64>| {
        places.sort_by(f64::total_cmp);
        places.get(places.len() / 20).copied().unwrap_or_default()
    };
    let left = furthest(lines.iter().map(|line| line.left).collect());
    let right = width - furthest(lines.iter().map(|line| width - line.right).collect());
    // Where every line is short, none has reached the margin.
    left..right.max(0.75 * width)
}

impl Part {
    fn text(&self) -> String {
        match self {
            Self::Paragraph(paragraph) => format!("{}\n", paragraph.text),
            Self::Table(rows) => rows.iter().map(|row| texts(row).join("\t") + "\n").collect(),
        }
    }
}

fn texts(row: &Row) -> Vec<&str> {
    row.cells.iter().map(|cell| cell.text.as_str()).collect()
}

/// Adds the rows with which the next page begins.
fn go_on(table: &mut Vec<Row>, rows: Vec<Row>) {
    let headings = table.iter().take(MOST_HEADING_ROWS).take_while(|row| !is_code(row.text(0)));
    let repeated = headings.zip(&rows).take_while(|(heading, row)| texts(heading) == texts(row)).count();
    let mut rows = rows.into_iter().skip(repeated).peekable();
    if let Some(last) = table.last_mut()
        && let Some(rest) = rows.next_if(|row| is_rest_of(last, row))
    {
        for cell in rest.cells {
            // Where no lines are drawn, a cell with no text on the earlier page is not there at all.
            let overlap = |above: &Cell| {
                above.across.end.min(cell.across.end) - above.across.start.max(cell.across.start)
            };
            let is_further_right = last.cells.iter().all(|above| above.across.end + 1.0 < cell.across.start);
            match last.cells.iter_mut().max_by(|one, other| overlap(one).total_cmp(&overlap(other))) {
                Some(above) if !is_further_right => carry_on(&mut above.text, &cell.text),
                _ => last.cells.push(cell),
            }
        }
    }
    table.extend(rows);
}

/// A row that a page's end has cut has its code on one side only.
fn is_rest_of(last: &Row, next: &Row) -> bool {
    let begins_band = |row: &Row| is_band(row.text(0)) || row.text(0).is_empty() && is_band(row.text(1));
    if last.cells.len() < 2 || begins_band(next) {
        return false;
    }
    let awaits_code = last.text(0).is_empty() && !last.text(1).is_empty() && !begins_band(last);
    let completes_band = !begins_band(last) && is_band(&[last.text(0), next.text(0)].concat());
    next.text(0).is_empty() || awaits_code && is_code(next.text(0)) || completes_band
}

/// Whether the line begins as an article, a numbered paragraph, a row or a bullet does.
fn is_numbered(text: &str) -> bool {
    let words = squeezed(text);
    let is_article = words.starts_with('第') && words.chars().take(8).any(|c| "条章节".contains(c));
    is_article
        || after_number(&words).is_some()
        || words.starts_with([SYMBOL, '●', '■', '◆'])
        || words.starts_with("附件")
}

impl Paragraph {
    fn new(line: Line, margin: f64) -> Self {
        Self {
            text: line.text.clone(),
            indent: line.left,
            has_wrapped: false,
            room: margin - line.right,
            last: line,
        }
    }

    fn add(&mut self, line: Line, margin: f64) {
        carry_on(&mut self.text, &line.text);
        self.has_wrapped = true;
        self.room = margin - line.right;
        self.last = line;
    }

    /// Whether the line is here only because it did not fit on the last.
    fn takes(&self, line: &Line, left_margin: f64) -> bool {
        let em = line.size;
        let word = line.glyphs.iter().take_while(|glyph| glyph.character.is_ascii_graphic()).last();
        // Punctuation may not begin a line, so it takes a character down with it.
        let is_full = self.room < word.map_or(0.0, |glyph| glyph.right - line.left) + 2.1 * em;
        let is_alike =
            (self.last.size - em).abs() < 0.15 * em && line.baseline - self.last.baseline < 3.2 * em;
        let has_fields =
            self.last.text.contains('\t') || line.text.contains('\t') || self.last.text.contains("公告编号");
        if !is_full || !is_alike || has_fields || self.text.ends_with(['。', '√']) {
            return false;
        }
        let is_further_in = line.left > self.last.left + 0.7 * em;
        let is_further_out = line.left < self.indent - 0.7 * em;
        let awaits_number = ["、", "议案", "提案", "第"].iter().any(|word| self.text.ends_with(word))
            && !["的议案", "的提案"].iter().any(|word| self.text.ends_with(word));
        if is_further_in {
            // A numbered paragraph may have a hanging indent.
            let may_hang = !self.has_wrapped && is_numbered(&self.text) && line.left < self.indent + 6.0 * em;
            may_hang && !is_numbered(&line.text) && !self.text.ends_with(['：', '；'])
        } else if !self.has_wrapped && !is_further_out && line.left > left_margin + 1.3 * em {
            // Both are indented as first lines are.
            false
        } else {
            !is_numbered(&line.text)
                || awaits_number
                || is_further_out && !self.text.ends_with(['：', '；']) && self.room < em
        }
    }
}
