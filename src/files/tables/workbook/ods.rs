//! OpenDocument spreadsheets. calamine would load one whole, and gives neither its merged cells nor its hidden rows.

use std::io::BufRead;

use calamine::Data;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, LONGEST_TEXT, attribute, number};
use super::{Sheets, damaged, text_of, too_large};
use crate::files::tables::grid::{Grid, MAX_COLUMNS, Progress, too_wide};
use crate::files::tables::other_files;
use crate::files::tables::raw_cells::NO_STORED_VALUE;
use crate::text::Both;

pub(super) fn read(archive: &mut Archive, mut sheets: Sheets, progress: Progress) -> Result<Vec<Grid>, Both> {
    archive.each_tag("META-INF/manifest.xml", |tag| match tag.local_name().as_ref() {
        "encryption-data" => Err(other_files::password()),
        _ => Ok(()),
    })?;
    let mut reader = quick_xml::Reader::from_reader(archive.part("content.xml")?);
    reader.config_mut().expand_empty_elements = true;
    let (mut xml, mut style, mut hidden_styles) = (Xml { reader, buffer: Vec::new() }, None, Vec::new());
    while let Some(tag) = xml.next_tag_within("document-content")? {
        match tag.local_name().as_ref() {
            "body" => match xml.next_tag_within("body")? {
                Some(kind) if kind.local_name().as_ref() == "spreadsheet" => {}
                _ => return Err(other_files::document()),
            },
            "style" => style = attribute(&tag, "name"),
            "table-properties" if attribute(&tag, "display").as_deref() == Some("false") => {
                hidden_styles.extend(style.take());
            }
            "table" => {
                let name = attribute(&tag, "name").unwrap_or_default();
                if attribute(&tag, "style-name").is_some_and(|style| hidden_styles.contains(&style)) {
                    sheets.hidden.push(name);
                    while xml.next_tag_within("table")?.is_some() {}
                } else {
                    sheets.read(&name, |grid| xml.table(grid, progress))?;
                }
            }
            _ => {}
        }
    }
    sheets.finish()
}

struct Xml<R> {
    reader: quick_xml::Reader<R>,
    buffer: Vec<u8>,
}

fn times(tag: &BytesStart, name: &str) -> usize {
    number(tag, name).unwrap_or(1).clamp(1, 1 << 24)
}

fn is_hidden(tag: &BytesStart) -> bool {
    attribute(tag, "visibility").is_some_and(|it| it != "visible")
}

impl<R: BufRead> Xml<R> {
    fn event(&mut self) -> Result<Event<'_>, Both> {
        self.buffer.clear();
        match self.reader.read_event_into(&mut self.buffer).map_err(damaged)? {
            Event::Eof => Err(damaged("the file is cut short")),
            event => Ok(event),
        }
    }

    /// The next opening tag, until `parent` closes.
    fn next_tag_within(&mut self, parent: &str) -> Result<Option<BytesStart<'static>>, Both> {
        loop {
            match self.event()? {
                Event::Start(tag) => return Ok(Some(tag.into_owned())),
                Event::End(tag) if tag.local_name().as_ref() == parent => return Ok(None),
                _ => {}
            }
        }
    }

    fn table(&mut self, grid: &mut Grid, progress: Progress) -> Result<(), Both> {
        let (mut row, mut column) = (1_usize, 0_usize);
        while let Some(tag) = self.next_tag_within("table")? {
            match tag.local_name().as_ref() {
                "table-column" => {
                    let next = column.saturating_add(times(&tag, "number-columns-repeated"));
                    if is_hidden(&tag) {
                        grid.markup.hide_columns(column..=next - 1);
                    }
                    column = next;
                }
                "table-row" => {
                    let next = row.saturating_add(times(&tag, "number-rows-repeated"));
                    let cells = self.row(grid, row)?;
                    if !cells.is_empty() {
                        if is_hidden(&tag) {
                            grid.markup.hide_rows(row..=next - 1);
                        }
                        (row..next).try_for_each(|number| grid.push_row(number, &cells, progress))?;
                    }
                    row = next;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn row(&mut self, grid: &mut Grid, row: usize) -> Result<Vec<String>, Both> {
        let (mut cells, mut column, mut bytes) = (Vec::new(), 0_usize, 0_usize);
        while let Some(tag) = self.next_tag_within("table-row")? {
            let (text, repeats) = (value(&tag, self.paragraphs()?), times(&tag, "number-columns-repeated"));
            grid.markup.merge(column, row..=row.saturating_add(times(&tag, "number-rows-spanned") - 1))?;
            let next = column.saturating_add(repeats);
            if !text.trim().is_empty() {
                bytes = bytes.saturating_add(text.len().saturating_mul(repeats));
                if next > MAX_COLUMNS {
                    return Err(too_wide(row));
                } else if bytes > LONGEST_TEXT {
                    return Err(too_large());
                }
                cells.resize(column, String::new());
                cells.resize(next, text);
            }
            column = next;
        }
        Ok(cells)
    }

    /// The text of the cell that has just opened. Comments and drawings on it are no part of that.
    fn paragraphs(&mut self) -> Result<Option<String>, Both> {
        let (mut text, mut depth) = (String::new(), 0_usize);
        let (mut in_paragraph, mut has_paragraph) = (false, false);
        while text.len() <= LONGEST_TEXT {
            match self.event()? {
                Event::Start(tag) => {
                    depth += 1;
                    in_paragraph |= depth == 1 && tag.local_name().as_ref() == "p";
                    has_paragraph |= in_paragraph;
                    match tag.local_name().as_ref() {
                        "p" | "line-break" if in_paragraph && !text.is_empty() => text.push('\n'),
                        "s" | "tab" if in_paragraph => text.push(' '),
                        _ => {}
                    }
                }
                Event::End(_) if depth == 0 => return Ok(has_paragraph.then_some(text)),
                Event::End(_) => {
                    depth -= 1;
                    in_paragraph &= depth > 0;
                }
                Event::Text(part) if in_paragraph => text.push_str(&part),
                Event::CData(part) if in_paragraph => text.push_str(&part),
                Event::GeneralRef(name) if in_paragraph => {
                    text.extend(name.resolve_char_ref().map_err(damaged)?);
                    text.push_str(resolve_predefined_entity(&name).unwrap_or_default());
                }
                _ => {}
            }
        }
        Err(too_large())
    }
}

/// The stored value where there is one, since the text of a number is rounded to its format.
fn value(cell: &BytesStart, paragraphs: Option<String>) -> String {
    // LibreOffice gives no type to a formula whose value is an empty text, but it does give a paragraph.
    let uncalculated = paragraphs.is_none() && attribute(cell, "formula").is_some();
    let shown = paragraphs.unwrap_or_default();
    let stored = match attribute(cell, "value-type").as_deref() {
        _ if shown.starts_with("Err:") => Some("#VALUE!".to_owned()),
        _ if shown.starts_with('#') && !shown.starts_with("##") => None,
        Some("float" | "percentage" | "currency") => {
            attribute(cell, "value").and_then(|it| it.parse().ok()).map(|it| text_of(Data::Float(it)))
        }
        Some("date") => attribute(cell, "date-value").map(|it| it.replace('T', " ")),
        Some("time") => attribute(cell, "time-value")
            .map(|it| it.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")),
        Some("string") if shown.is_empty() => Some(attribute(cell, "string-value").unwrap_or_default()),
        _ => None,
    };
    stored.unwrap_or(if uncalculated { NO_STORED_VALUE.to_owned() } else { shown })
}
