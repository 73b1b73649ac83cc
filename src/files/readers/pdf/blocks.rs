//! A page as lines of prose and rows of tables.

use std::ops::Range;

use super::characters::{SYMBOL, TICK};
use super::lines::{Line, carry_on, lines_of};
use super::sheet::{Glyph, Rule};
use crate::files::readers::notice::words::squeezed;

#[derive(Clone, Debug)]
pub struct Cell {
    /// From the table's left edge.
    pub across: Range<f64>,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub top: f64,
    pub bottom: f64,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Line(Line),
    Row(Row),
}

#[derive(Debug, Default)]
pub struct Page {
    pub width: f64,
    pub height: f64,
    /// From the top down.
    pub blocks: Vec<Block>,
    pub horizontals: Vec<Rule>,
}

impl Page {
    /// Stands for a picture that could not be read.
    pub fn unread(why: String) -> Self {
        let row = Row { top: 0.5, bottom: 0.5, cells: vec![Cell { across: 0.0..0.0, text: why }] };
        Self { height: 1.0, blocks: vec![Block::Row(row)], ..Self::default() }
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.blocks.iter().filter_map(Block::line)
    }
}

impl Block {
    pub fn line(&self) -> Option<&Line> {
        match self {
            Self::Line(line) => Some(line),
            Self::Row(_) => None,
        }
    }

    pub fn top(&self) -> f64 {
        match self {
            Self::Line(line) => line.baseline - 0.8 * line.size,
            Self::Row(row) => row.top,
        }
    }

    pub fn bottom(&self) -> f64 {
        match self {
            Self::Line(line) => line.baseline,
            Self::Row(row) => row.bottom,
        }
    }
}

impl Cell {
    pub fn of(across: Range<f64>, glyphs: Vec<Glyph>) -> Self {
        let mut text = String::new();
        for line in lines_of(glyphs) {
            carry_on(&mut text, &line.text.replace('\t', " "));
        }
        // As in a .docx, a symbol that has a cell to itself is the tick.
        if let Some(rest) =
            text.strip_prefix(SYMBOL).filter(|rest| rest.is_empty() || rest.contains("投票对象"))
        {
            text = format!("{TICK}{rest}");
        }
        Self { across, text }
    }
}

impl Row {
    /// Of the cell at this place, or nothing.
    pub fn text(&self, at: usize) -> &str {
        self.cells.get(at).map_or("", |cell| &cell.text)
    }
}

/// A proposal's or a candidate's code: `4.01`, or Shanghai's bare `4`.
pub fn is_code(text: &str) -> bool {
    let text = squeezed(text);
    let (stem, serial) = text.split_once('.').unwrap_or((&text, "00"));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&stem.len()) && serial.len() == 2 && is_digits(stem) && is_digits(serial)
}

/// The words that head the cumulative or the other proposals, across the table.
pub fn is_band(text: &str) -> bool {
    let text = squeezed(text);
    ["累积投票议案", "累积投票提案"].iter().any(|band| text.trim_start_matches('非').starts_with(band))
}
