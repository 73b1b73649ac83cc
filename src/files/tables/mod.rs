//! Tables as people save them: CSV, TSV, pasted cells, xlsx, xlsb, xls, ods and DBF, told apart by their contents.

pub(crate) mod accounts;
pub mod cells;
mod dbf;
mod delimited;
mod grid;
pub(crate) mod headings;
pub(crate) mod notes;
mod other_files;
mod quotes;
mod raw_cells;
pub(crate) mod times;
pub(crate) mod units;
mod workbook;

pub(crate) use delimited::decode;
pub use grid::{Grid, Progress, Row, each_row};

use crate::both;
use crate::text::Both;

pub const MAX_TABLE_BYTES: usize = 600 << 20;

/// Every sheet that has a cell and is not hidden; at least one.
pub fn read(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    if bytes.len() > MAX_TABLE_BYTES {
        return Err(both!(
            "文件超过 {} MB 的上限。",
            "The file is above the limit of {} MB.",
            MAX_TABLE_BYTES >> 20
        ));
    }
    other_files::check_bytes(bytes)?;
    let sheets = match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::read_zipped(bytes, progress)?,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::read_xls(bytes, progress)?,
        _ if dbf::is_dbf(bytes) => vec![dbf::read(bytes, progress)?],
        _ => vec![delimited::read(bytes, progress)?],
    };
    if sheets.iter().all(Grid::is_empty) {
        return Err(both!("文件是空的。", "The file is empty."));
    }
    Ok(sheets)
}
