//! Units that an xlsx cell shows through its number format, as `0"万股"` shows 300 as 300万股.

use std::collections::HashMap;

use super::archive::{Archive, attribute, cell_place, number};
use super::too_large;
use crate::files::tables::units;
use crate::text::Both;

const MOST_CELLS: usize = 2_000_000;

/// The unit that a format puts after a number. A format that moves the point, such as `0!.0,"万"`, only shortens a
/// number that is stored in full.
fn unit_of(format: &str) -> Option<String> {
    let positive = format.split(';').next()?;
    let (digits, after) = positive.split_at(positive.rfind(['0', '#'])? + 1);
    let is_scaled = after.starts_with(',') || ["!.", "\\.", "\".\""].iter().any(|it| digits.contains(it));
    let word: String = after.chars().filter(|c| c.is_alphabetic() && !c.is_ascii()).collect();
    units::exactly(&word).filter(|it| it.size != 1 && !is_scaled).map(|_| word)
}

/// By the index of each cell style that shows one.
pub(super) struct ShownUnits(HashMap<usize, String>);

impl ShownUnits {
    pub fn of(archive: &mut Archive) -> Result<Self, Both> {
        let (mut formats, mut styles, mut next_style) = (HashMap::new(), HashMap::new(), None);
        if archive.part("styles.xml").is_ok() {
            archive.each_tag("styles.xml", |tag| {
                match (tag.local_name().as_ref(), next_style) {
                    ("numFmt", None) => {
                        let unit = attribute(tag, "formatCode").as_deref().and_then(unit_of);
                        formats.extend(number(tag, "numFmtId").zip(unit));
                    }
                    ("cellXfs", _) => next_style = Some(0),
                    ("xf", Some(style)) => {
                        let unit = number(tag, "numFmtId").and_then(|id| formats.get(&id));
                        styles.extend(unit.map(|unit| (style, String::clone(unit))));
                        next_style = Some(style + 1);
                    }
                    _ => {}
                }
                if styles.len() > MOST_CELLS { Err(too_large()) } else { Ok(()) }
            })?;
        }
        Ok(Self(styles))
    }

    /// The cells of a sheet that show a unit, by row and column from 0.
    pub fn cells(&self, archive: &mut Archive, part: &str) -> Result<HashMap<(usize, usize), &str>, Both> {
        let (mut cells, mut row, mut next_column) = (HashMap::new(), 0_usize, 0_usize);
        if self.0.is_empty() {
            return Ok(cells);
        }
        archive.each_tag(part, |tag| {
            match tag.local_name().as_ref() {
                "row" => (row, next_column) = (number(tag, "r").unwrap_or(row.saturating_add(1)), 0),
                "c" => {
                    let (column, row) =
                        attribute(tag, "r").and_then(|it| cell_place(&it)).unwrap_or((next_column, row));
                    let unit = number(tag, "s").and_then(|style| self.0.get(&style));
                    cells.extend(unit.map(|unit| ((row.saturating_sub(1), column), unit.as_str())));
                    next_column = column + 1;
                }
                _ => {}
            }
            if cells.len() > MOST_CELLS { Err(too_large()) } else { Ok(()) }
        })?;
        Ok(cells)
    }
}
