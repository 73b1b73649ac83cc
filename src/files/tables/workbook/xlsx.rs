//! xlsx workbooks.

use std::borrow::Cow;
use std::collections::HashMap;

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use quick_xml::events::BytesStart;

use super::archive::{Archive, attribute, cell_place, number};
use super::shown_units::ShownUnits;
use super::{Sheets, borrowed_text, damaged, fill};
use crate::both;
use crate::files::tables::grid::{Grid, MAX_COLUMNS, Markup, Progress};
use crate::files::tables::raw_cells::NO_STORED_VALUE;
use crate::text::Both;

pub(super) fn read(archive: &mut Archive, sheets: Sheets, progress: Progress) -> Result<Vec<Grid>, Both> {
    let mut book = Xlsx::new(archive.repacked()?).map_err(damaged)?;
    let targets = archive.targets("workbook.xml.rels")?;
    let (mut parts, mut uncalculated) = (HashMap::new(), false);
    archive.each_tag("workbook.xml", |tag| {
        match tag.local_name().as_ref() {
            "sheet" => {
                parts.extend(attribute(tag, "name").zip(attribute(tag, "id").and_then(|it| targets.get(&it))))
            }
            "calcPr" => uncalculated = is_set(tag, "fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    let (listed, shown_units) = (book.sheets_metadata().to_vec(), ShownUnits::of(archive)?);
    sheets.read_each(&listed, |grid| {
        let part = parts.get(&grid.name).ok_or_else(|| damaged("a sheet has no part"))?;
        let units = shown_units.cells(archive, part)?;
        let mut reader = book.worksheet_cells_reader(&grid.name).map_err(unreadable_sheet)?;
        let next = || {
            Ok(reader.next_cell_with_formula_metadata().map_err(unreadable_sheet)?.map(|cell| {
                // A program that cannot calculate stores nothing, or a 0 and a request to calculate on opening.
                let unknown =
                    cell.value == DataRef::Empty || uncalculated && cell.value == DataRef::Float(0.0);
                let text = match (&cell.value, units.get(&(cell.pos.0 as usize, cell.pos.1 as usize))) {
                    _ if unknown && cell.formula.is_some() => Cow::Borrowed(NO_STORED_VALUE),
                    (DataRef::Float(_) | DataRef::Int(_), Some(unit)) => borrowed_text(&cell.value) + *unit,
                    _ => borrowed_text(&cell.value),
                };
                (cell.pos, text)
            }))
        };
        fill(grid, next, progress)?;
        read_markup(archive, part, &mut grid.markup)
    })
}

fn unreadable_sheet(error: XlsxError) -> Both {
    match error {
        XlsxError::ColumnNumberOverflow => both!(
            "这张工作表声明的列数超过 {MAX_COLUMNS} 列的上限。",
            "The sheet claims more than the limit of {MAX_COLUMNS} columns."
        ),
        XlsxError::RowNumberOverflow => both!(
            "这张工作表声明的行数超过 xlsx 的 1,048,576 行上限。更长的表请存为 CSV。",
            "The sheet claims more than the 1,048,576 rows that xlsx allows. Save a longer table as CSV."
        ),
        other => damaged(other),
    }
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

fn read_markup(archive: &mut Archive, part: &str, markup: &mut Markup) -> Result<(), Both> {
    let mut row = 0_usize;
    archive.each_tag(part, |tag| {
        match tag.local_name().as_ref() {
            "row" => {
                row = number(tag, "r").unwrap_or(row.saturating_add(1));
                if is_set(tag, "hidden") || number(tag, "ht") == Some(0) {
                    markup.hide_rows(row..=row);
                }
            }
            "col" if is_set(tag, "hidden") => {
                let [first, last] = ["min", "max"].map(|it| number(tag, it).unwrap_or(0).saturating_sub(1));
                markup.hide_columns(first..=last);
            }
            "mergeCell" => {
                let range = attribute(tag, "ref").unwrap_or_default();
                let corners =
                    range.split_once(':').and_then(|(from, to)| cell_place(from).zip(cell_place(to)));
                if let Some(((column, top), (_, bottom))) = corners {
                    markup.merge(column, top..=bottom)?;
                }
            }
            _ => {}
        }
        Ok(())
    })
}
