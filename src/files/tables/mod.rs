//! Tables as people save them: CSV, TSV, pasted cells, xlsx, xls and DBF, told apart by their contents.

pub mod cells;
mod dbf;
mod delimited;
mod excel;
mod grid;

pub use grid::{Grid, Progress, Row, each_row};

use crate::both;
use crate::text::Both;

pub const MAX_TABLE_BYTES: usize = 600 << 20;

/// Every sheet that has a cell; at least one.
pub fn read(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    if bytes.len() > MAX_TABLE_BYTES {
        return Err(both!(
            "文件超过 {} MB 的上限。",
            "The file is above the limit of {} MB.",
            MAX_TABLE_BYTES >> 20
        ));
    }
    let mut sheets = match bytes {
        [b'P', b'K', 3, 4, ..] => excel::read_xlsx(bytes, progress)?,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => excel::read_xls(bytes, progress)?,
        _ if dbf::is_dbf(bytes) => vec![dbf::read(bytes, progress)?],
        _ => vec![delimited::read(bytes, progress)?],
    };
    sheets.retain(|sheet| !sheet.is_empty());
    if sheets.is_empty() {
        return Err(both!("文件是空的。", "The file is empty."));
    }
    Ok(sheets)
}
