//! dBase and FoxPro tables, as 中国结算 sends them: GBK, with no mark of the code page.
//!
//! The dbase crate (0.8) reads sound files as well. It drops the last holder without a word where the header's count
//! is one too low, and does not say which records it skips as deleted, so it cannot account for every row.

use std::borrow::Cow;

use encoding_rs::{Encoding, GB18030, UTF_8};

use super::grid::{Grid, Progress};
use super::notes::RowNumbers;
use crate::both;
use crate::text::Both;

const DESCRIPTOR: usize = 32;

pub fn is_dbf(bytes: &[u8]) -> bool {
    let [0x03 | 0x04 | 0x30 | 0x31 | 0x32 | 0x83 | 0x8B | 0xF5, _, 0..=12, 0..=31, ..] = bytes else {
        return false;
    };
    bytes.get(12..14) == Some(&[0, 0])
}

/// The field names are row 1, as a spreadsheet would show them.
pub fn read(bytes: &[u8], progress: Progress) -> Result<Grid, Both> {
    let damaged = || both!("DBF 文件的表头已损坏。", "The DBF file's header is damaged.");
    let number = |from: usize, to: usize| {
        bytes[from..to].iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    let (count, start, width) = (number(4, 8), number(8, 10), number(10, 12));
    let descriptors = bytes.get(DESCRIPTOR..start).ok_or_else(damaged)?.as_chunks::<DESCRIPTOR>().0;
    let fields: Vec<_> = descriptors.iter().take_while(|field| field[0] != b'\r').collect();
    if fields.iter().map(|field| usize::from(field[16])).sum::<usize>() >= width {
        return Err(damaged());
    }
    let records = bytes[start..].chunks_exact(width);
    if records.len() != count {
        let found = records.len();
        return Err(both!(
            "DBF 文件不完整或已损坏：表头记载 {count} 条记录，实有 {found} 条。",
            "The DBF file is cut short or damaged: its header states {count} records, and it holds {found}."
        ));
    }
    let names: Vec<_> =
        fields.iter().filter_map(|field| field[..11].split(|&byte| byte == 0).next()).collect();
    let utf8 = records.clone().chain(names.iter().copied()).all(|text| std::str::from_utf8(text).is_ok());
    let encoding = if utf8 { UTF_8 } else { GB18030 };
    let mut grid = Grid::default();
    grid.push_row(1, names.iter().map(|name| text(encoding, name)), progress)?;
    let mut deleted = None::<RowNumbers>;
    for (number, record) in (2..).zip(records) {
        if record[0] == b'*' {
            deleted.get_or_insert_default().push(number);
            continue;
        }
        let mut rest = &record[1..];
        let cells = fields.iter().map(|field| {
            value(encoding, field[11], rest.split_off(..usize::from(field[16])).unwrap_or_default())
        });
        grid.push_row(number, cells, progress)?;
    }
    let marked = both!("在 DBF 里标记为已删除。", "Marked as deleted in the DBF file.");
    grid.notes.left_out.extend(deleted.map(|rows| marked.at(&rows.words())));
    Ok(grid)
}

fn value<'a>(encoding: &'static Encoding, kind: u8, bytes: &'a [u8]) -> Cow<'a, str> {
    match (kind, <[u8; 4]>::try_from(bytes), <[u8; 8]>::try_from(bytes)) {
        (b'I', Ok(integer), _) => i32::from_le_bytes(integer).to_string().into(),
        (b'B', _, Ok(double)) => f64::from_le_bytes(double).to_string().into(),
        (b'Y', _, Ok(currency)) => {
            rust_decimal::Decimal::new(i64::from_le_bytes(currency), 4).normalize().to_string().into()
        }
        // A numeric field's point is always a decimal point.
        (b'N' | b'F', ..) if bytes.contains(&b'.') => {
            text(encoding, bytes).trim_end_matches('0').trim_end_matches('.').to_owned().into()
        }
        _ => text(encoding, bytes),
    }
}

fn text<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Cow<'a, str> {
    encoding.decode_without_bom_handling(bytes.trim_ascii()).0
}
