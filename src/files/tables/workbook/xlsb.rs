//! xlsb workbooks. Record numbers and layouts are those of Microsoft's [MS-XLSB].

use std::collections::HashMap;
use std::io::Read;

use calamine::{Reader, Xlsb};
use encoding_rs::UTF_16LE;

use super::archive::{Archive, LONGEST_TEXT};
use super::{Sheets, borrowed_text, damaged, fill, too_large};
use crate::files::tables::grid::{Grid, Markup, Progress};
use crate::text::Both;

const ROW: usize = 0x00;
const COLUMNS: usize = 0x3C;
const SHEET: usize = 0x9C;
const MERGED_CELLS: usize = 0xB0;

pub(super) fn read(archive: &mut Archive, sheets: Sheets, progress: Progress) -> Result<Vec<Grid>, Both> {
    let targets = archive.targets("workbook.bin.rels")?;
    let mut parts = HashMap::new();
    each_record(archive.part("workbook.bin")?, |kind, record| {
        let mut rest = record.get(8..).filter(|_| kind == SHEET).unwrap_or_default();
        if let (Some(id), Some(name)) = (take_text(&mut rest), take_text(&mut rest)) {
            parts.extend(targets.get(&id).map(|part| (name, part)));
        }
        Ok(())
    })?;
    let mut book = Xlsb::new(archive.repacked()?).map_err(damaged)?;
    let listed = book.sheets_metadata().to_vec();
    sheets.read_each(&listed, |grid| {
        let part = parts.get(&grid.name).ok_or_else(|| damaged("a sheet has no part"))?;
        each_record(archive.part(part)?, |kind, record| note(&mut grid.markup, kind, record))?;
        let mut reader = book.worksheet_cells_reader(&grid.name).map_err(damaged)?;
        let next = || {
            let cell = reader.next_cell().map_err(damaged)?;
            Ok(cell.map(|cell| (cell.get_position(), borrowed_text(cell.get_value()))))
        };
        fill(grid, next, progress)
    })
}

fn note(markup: &mut Markup, kind: usize, record: &[u8]) -> Result<(), Both> {
    let has_bit = |at: usize, bit: u8| record.get(at).is_some_and(|byte| byte & bit != 0);
    let row = |at: usize| integer(record, at).saturating_add(1);
    match kind {
        ROW if has_bit(11, 0x10) => markup.hide_rows(row(0)..=row(0)),
        COLUMNS if has_bit(16, 0x01) => markup.hide_columns(integer(record, 0)..=integer(record, 4)),
        MERGED_CELLS => markup.merge(integer(record, 8), row(0)..=row(4))?,
        _ => {}
    }
    Ok(())
}

fn integer(record: &[u8], at: usize) -> usize {
    record.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u32::from_le_bytes(bytes) as usize)
}

/// A length in characters, and then UTF-16.
fn take_text(rest: &mut &[u8]) -> Option<String> {
    let length = integer(rest.split_off(..4)?, 0).checked_mul(2)?;
    Some(UTF_16LE.decode_without_bom_handling(rest.split_off(..length)?).0.into_owned())
}

fn each_record(
    mut part: impl Read,
    mut visit: impl FnMut(usize, &[u8]) -> Result<(), Both>,
) -> Result<(), Both> {
    let mut record = Vec::new();
    while let (Some(kind), Some(length)) = (seven_bit_number(&mut part), seven_bit_number(&mut part)) {
        if length > LONGEST_TEXT {
            return Err(too_large());
        }
        record.resize(length, 0);
        part.read_exact(&mut record).map_err(damaged)?;
        visit(kind, &record)?;
    }
    Ok(())
}

/// Seven bits a byte, the lowest first, for as long as the top bit is set. None at the end of the part.
fn seven_bit_number(part: &mut impl Read) -> Option<usize> {
    let (mut number, mut byte) = (0, [0]);
    for shift in [0, 7, 14, 21] {
        part.read_exact(&mut byte).ok()?;
        number |= usize::from(byte[0] & 0x7F) << shift;
        if byte[0] < 0x80 {
            break;
        }
    }
    Some(number)
}
