//! A document with what a formal paper needs besides the released blocks, and the gaps that are left in one.

use serde::{Deserialize, Serialize};

use super::model::{Block, Document, Table};
use crate::say;
use crate::text::Lang;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Filing {
    /// A line above the title, in parts that are spread across the page.
    pub above: Vec<String>,
    /// It may have several lines.
    pub title: String,
    pub subtitles: Vec<String>,
    pub parts: Vec<Part>,
}

/// In any table, a short row's last cell spans the rest, and columns whose headings share a first line stand under it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    Block(Block),
    Subheading(String),
    /// A paragraph with its first line indented.
    Prose(String),
    Framed(String),
    /// A table with rows tall enough to write in.
    Form(Table),
    /// So many ruled lines to write on.
    Room(usize),
    /// Who issues it and when, on the right.
    Closing(Vec<String>),
    Chart(StepChart),
}

/// Whole numbers as bars that stand side by side.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StepChart {
    /// The height of the chart, in the bars' units.
    pub most: usize,
    pub bars: Vec<Bar>,
    pub legend: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bar {
    /// Its width, beside the others'.
    pub weight: usize,
    pub height: usize,
    /// How much of the height is dark.
    pub solid: usize,
    /// Above it and below it.
    pub label: String,
    pub caption: String,
    pub is_marked: bool,
}

impl Bar {
    pub fn marked_caption(&self) -> String {
        [if self.is_marked { "▲ " } else { "" }, &self.caption].concat()
    }
}

impl From<Document> for Filing {
    fn from(Document { title, subtitles, blocks }: Document) -> Self {
        Self { above: Vec::new(), title, subtitles, parts: blocks.into_iter().map(Part::Block).collect() }
    }
}

impl Filing {
    /// For a spreadsheet, which has no use for the finer parts.
    pub fn flattened(self) -> Document {
        let block = |part| match part {
            Part::Block(block) => Some(block),
            Part::Subheading(text) => Some(Block::Heading(text)),
            Part::Prose(text) | Part::Framed(text) => Some(Block::Text(text)),
            Part::Form(table) => Some(Block::Table(table)),
            Part::Closing(lines) => Some(Block::Notes(lines)),
            Part::Room(_) | Part::Chart(_) => None,
        };
        Document {
            title: self.title,
            subtitles: self.subtitles,
            blocks: self.parts.into_iter().filter_map(block).collect(),
        }
    }
}

impl Part {
    pub fn heading(text: impl Into<String>) -> Self {
        Self::Block(Block::Heading(text.into()))
    }

    pub fn line(text: impl Into<String>) -> Self {
        Self::Block(Block::Text(text.into()))
    }
}

const GAP_OPENINGS: [&str; 4] = ["【待填：", "【请核对：", "【To fill in: ", "【To check: "];

/// What is missing. The brackets show where a highlight does not, as in a copy or a search.
pub fn gap(lang: Lang, what: &str) -> String {
    [lang.pick(GAP_OPENINGS[0], GAP_OPENINGS[2]), what, "】"].concat()
}

/// What somebody must settle before the paper is filed.
pub fn to_check(lang: Lang, what: &str) -> String {
    [lang.pick(GAP_OPENINGS[1], GAP_OPENINGS[3]), what, "】"].concat()
}

/// The text in stretches, each with whether it is a gap.
pub fn stretches(mut text: &str) -> Vec<(&str, bool)> {
    let mut stretches = Vec::new();
    while let Some(start) = GAP_OPENINGS.iter().filter_map(|opening| text.find(opening)).min() {
        let end = text[start..].find('】').map_or(text.len(), |at| start + at + '】'.len_utf8());
        stretches.extend([(&text[..start], false), (&text[start..end], true)]);
        text = &text[end..];
    }
    stretches.push((text, false));
    stretches.retain(|(text, _)| !text.is_empty());
    stretches
}

/// Numbers headings as they come, so that a part which is left out leaves no hole.
pub struct Outline {
    lang: Lang,
    headings: usize,
    subheadings: usize,
}

impl Outline {
    pub fn new(lang: Lang) -> Self {
        Self { lang, headings: 0, subheadings: 0 }
    }

    pub fn heading(&mut self, zh: &str, en: &str) -> Part {
        (self.headings, self.subheadings) = (self.headings + 1, 0);
        Part::heading(say!(self.lang, "{}、{zh}", "{}. {en}", self.numeral(self.headings)))
    }

    pub fn subheading(&mut self, zh: &str, en: &str) -> Part {
        Part::Subheading(self.item(self.lang.pick(zh, en)))
    }

    /// The text after the next number in brackets.
    pub fn item(&mut self, text: &str) -> String {
        self.subheadings += 1;
        say!(self.lang, "（{}）{text}", "({}) {text}", self.numeral(self.subheadings))
    }

    fn numeral(&self, number: usize) -> String {
        let chinese = "〇一二三四五六七八九十".chars().nth(number).filter(|_| self.lang == Lang::Zh);
        chinese.map_or_else(|| number.to_string(), String::from)
    }
}
