//! xls workbooks. Record numbers and layouts are those of Microsoft's [MS-XLS].

use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::{MEMORY, Sheets, damaged, text_of, too_large};
use crate::files::tables::grid::{Grid, Markup, Progress};
use crate::files::tables::other_files;
use crate::text::Both;

const BEGIN: usize = 0x0809;
const END: usize = 0x000A;
const SHEET: usize = 0x0085;
const SHARED_TEXTS: usize = 0x00FC;
const CONTINUED: usize = 0x003C;
const SHARED_TEXT_CELL: usize = 0x00FD;
const ROW: usize = 0x0208;
const COLUMNS: usize = 0x007D;

/// calamine holds the whole workbook, with every cell of each sheet's rectangle and a copy of each text.
const MOST_CELLS: usize = 4_000_000;
const MOST_TEXT: usize = MEMORY / 5;

pub fn read(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    let mut markups = survey(&stream(bytes)?)?;
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => other_files::password(),
        XlsError::CellLimitExceeded { .. } => too_large(),
        other => damaged(other),
    })?;
    let listed = book.sheets_metadata().to_vec();
    Sheets::within(MEMORY / 3).read_each(&listed, |grid| {
        let at = listed.iter().position(|sheet| sheet.name == grid.name);
        grid.markup = at.and_then(|at| markups.get_mut(at)).map(std::mem::take).unwrap_or_default();
        for merged in book.merge_cells_by_sheet_name(&grid.name).map_err(damaged)? {
            grid.markup
                .merge(merged.start.1 as usize, merged.start.0 as usize + 1..=merged.end.0 as usize + 1)?;
        }
        let range = book.worksheet_range(&grid.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        (top as usize + 1..).zip(range.rows()).try_for_each(|(number, row)| {
            let cells = (0..left).map(|_| String::new()).chain(row.iter().cloned().map(text_of));
            grid.push_row(number, cells, progress)
        })
    })
}

/// The workbook's records. Word files and workbooks with a password have the same container.
fn stream(bytes: &[u8]) -> Result<Vec<u8>, Both> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.is_stream("EncryptedPackage") {
        return Err(other_files::password());
    } else if file.is_stream("WordDocument") {
        return Err(other_files::document());
    } else if bytes.len() > MOST_TEXT {
        return Err(too_large());
    }
    let (name, mut records) = (if file.is_stream("Workbook") { "Workbook" } else { "Book" }, Vec::new());
    let read = file.open_stream(name).and_then(|it| it.take(bytes.len() as u64).read_to_end(&mut records));
    read.map(|_| records).map_err(damaged)
}

fn integer(bytes: &[u8], at: usize, size: usize) -> usize {
    bytes.iter().skip(at).take(size).rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte))
}

/// The records up to the end of the part that begins the stream. A chart within a sheet is a part of its own.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let all = std::iter::from_fn(move || {
        let head = stream.split_off(..4)?;
        Some((integer(head, 0, 2), stream.split_off(..integer(head, 2, 2))?))
    });
    all.scan(0_usize, |depth, (kind, record)| {
        *depth = (*depth + usize::from(kind == BEGIN)).saturating_sub(usize::from(kind == END));
        (*depth > 0).then_some((kind, record))
    })
}

/// Each sheet's hidden rows and columns. Fails if the cells' copies of the shared texts would be too many.
fn survey(stream: &[u8]) -> Result<Vec<Markup>, Both> {
    let mut shared = records(stream).skip_while(|&(kind, _)| kind != SHARED_TEXTS);
    let pieces = shared.next().into_iter().chain(shared.take_while(|&(kind, _)| kind == CONTINUED));
    let lengths = text_lengths(pieces.map(|(_, record)| record));
    let (mut markups, mut copied) = (Vec::new(), 0);
    for (_, sheet) in records(stream).filter(|&(kind, _)| kind == SHEET) {
        let mut markup = Markup::default();
        for (kind, record) in records(stream.get(integer(sheet, 0, 4)..).unwrap_or_default()) {
            let pair = |at: usize| integer(record, at, 2);
            match kind {
                ROW if pair(12) & 0x20 != 0 => markup.hide_rows(pair(0) + 1..=pair(0) + 1),
                COLUMNS if pair(8) & 0x01 != 0 => markup.hide_columns(pair(0)..=pair(2)),
                SHARED_TEXT_CELL => copied += lengths.get(integer(record, 6, 4)).copied().unwrap_or(0),
                _ => {}
            }
            if copied > MOST_TEXT {
                return Err(too_large());
            }
        }
        markups.push(markup);
    }
    Ok(markups)
}

/// The most bytes that each shared text takes as UTF-8. A text may go on in the next piece, in another width.
fn text_lengths<'a>(mut pieces: impl Iterator<Item = &'a [u8]>) -> Vec<usize> {
    let mut piece = pieces.next().and_then(|first| first.get(8..)).unwrap_or_default();
    let next_length = || {
        if piece.is_empty() {
            piece = pieces.next()?;
        }
        let head = piece.split_off(..3)?;
        let (mut left, mut wide, mut length) = (integer(head, 0, 2), head[2] & 1 == 1, 0);
        let mut optional = |bit: u8, size: usize| {
            piece.split_off(..if head[2] & bit == 0 { 0 } else { size }).map(|it| integer(it, 0, size))
        };
        let mut formatting = (optional(0x08, 2)? * 4).saturating_add(optional(0x04, 4)?);
        loop {
            let characters = left.min(piece.len() >> usize::from(wide));
            piece = &piece[characters << usize::from(wide)..];
            (left, length) = (left - characters, length + characters * if wide { 3 } else { 1 });
            if left == 0 {
                break;
            }
            piece = pieces.next()?;
            wide = piece.split_off_first()? & 1 == 1;
        }
        while formatting > piece.len() {
            formatting -= piece.len();
            piece = pieces.next()?;
        }
        piece = &piece[formatting..];
        Some(length)
    };
    std::iter::from_fn(next_length).collect()
}
