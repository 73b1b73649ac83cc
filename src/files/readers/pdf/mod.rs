//! The text of a PDF, in the form that a .docx gives: a paragraph is a line, and so is a table's row, with tabs
//! between its cells. A PDF has neither, so both are rebuilt from where the glyphs and the ruled lines stand.

mod blocks;
mod characters;
mod drawing;
mod flow;
mod furniture;
mod grid;
mod lines;
#[cfg(test)]
pub(crate) mod made;
mod refusal;
mod sheet;
mod soundness;
#[cfg(test)]
mod tests;
mod unruled;

use hayro_interpret::InterpreterCache;

use self::blocks::Page;
use self::characters::UNREADABLE;
use self::drawing::Drawing;
use self::refusal::Refusal;
use self::sheet::Sheet;
use crate::text::Both;

/// Five times as many as a long set of articles has.
const MOST_GLYPHS: usize = 500_000;
/// Fewer glyphs than this are a stamp or a page number, and not a page's text.
const FEWEST_GLYPHS: usize = 60;

/// What cannot be read stands in the text as U+FFFD: a glyph with no known character, or a large picture.
pub fn text_of(bytes: &[u8]) -> Result<String, Both> {
    read(bytes).map_err(Refusal::in_words)
}

fn read(bytes: &[u8]) -> Result<String, Refusal> {
    let file = soundness::open(bytes)?;
    let cache = InterpreterCache::new();
    let mut pages = Vec::new();
    let mut tally = Tally::default();
    for (page, number) in file.pages().iter().zip(1..) {
        let drawing = Drawing::of(page, &cache)?;
        let is_mostly_picture = drawing.is_mostly_picture();
        let has_bare_picture = drawing.has_bare_picture();
        let glyphs_before = tally.glyphs;
        for sheet in drawing.into_sheets() {
            tally.add(&sheet)?;
            pages.push(grid::page_of(sheet)?);
        }
        let is_picture = is_mostly_picture && tally.glyphs - glyphs_before < FEWEST_GLYPHS;
        tally.pictures += usize::from(is_picture);
        if is_picture || has_bare_picture {
            pages.push(Page::unread(format!(
                "{UNREADABLE}（第 {number} 页的图片 / picture on page {number}）"
            )));
        }
    }
    tally.check(file.pages().len())?;
    furniture::remove(&mut pages);
    unruled::find_rows(&mut pages);
    Ok(flow::text_of(pages))
}

/// How much of the document is text.
#[derive(Default)]
struct Tally {
    glyphs: usize,
    unreadable: usize,
    /// Pages that are pictures.
    pictures: usize,
}

impl Tally {
    fn add(&mut self, sheet: &Sheet) -> Result<(), Refusal> {
        self.glyphs += sheet.glyphs.len();
        self.unreadable += sheet.glyphs.iter().filter(|glyph| glyph.character == UNREADABLE).count();
        if self.glyphs > MOST_GLYPHS { Err(Refusal::TooIntricate) } else { Ok(()) }
    }

    fn check(&self, pages: usize) -> Result<(), Refusal> {
        if self.pictures * 2 > pages || self.pictures > 0 && self.glyphs < FEWEST_GLYPHS {
            Err(Refusal::Scan)
        } else if self.glyphs == 0 {
            Err(Refusal::NoText)
        } else if self.unreadable * 10 > self.glyphs {
            Err(Refusal::UnknownCharacters)
        } else {
            Ok(())
        }
    }
}
