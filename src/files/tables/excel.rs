//! xlsx and xls workbooks.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::grid::{Grid, MAX_COLUMNS, Progress, too_wide};
use crate::both;
use crate::text::Both;

const MAX_UNPACKED_BYTES: u64 = 1 << 30;

fn damaged(error: impl Display) -> Both {
    both!(
        "无法读取这个 Excel 文件，它可能已损坏或设有密码。请用 Excel 打开后另存为不带密码的 xlsx。",
        "The workbook cannot be read ({error}). It may be damaged or have a password: save it again as xlsx, with none."
    )
}

fn shown_sheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    let shown =
        sheets.iter().filter(|it| it.visible == SheetVisible::Visible && it.typ == SheetType::WorkSheet);
    shown.map(|sheet| sheet.name.clone()).collect()
}

/// Cell by cell, so that a sheet takes no more memory than its text, whatever size it claims.
pub fn read_xlsx(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = shown_sheets(book.sheets_metadata());
    let read_sheet = |name: &String| {
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        let (mut grid, mut cells, mut number) = (Grid::named(name), Vec::new(), 0);
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let text = text_of(cell.get_value().clone().into());
            if text.is_empty() {
                continue;
            }
            if row != number {
                grid.push_row(std::mem::replace(&mut number, row), cells.drain(..), progress)?;
            }
            if column >= MAX_COLUMNS {
                return Err(too_wide(row));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        grid.push_row(number, cells, progress).map(|()| grid)
    };
    names.iter().map(read_sheet).collect()
}

pub fn read_xls(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    let mut book = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    for name in shown_sheets(book.sheets_metadata()) {
        let (range, mut grid) = (book.worksheet_range(&name).map_err(damaged)?, Grid::named(&name));
        let (top, left) = range.start().unwrap_or_default();
        for (number, row) in (top as usize + 1..).zip(range.rows()) {
            let cells = (0..left).map(|_| String::new()).chain(row.iter().cloned().map(text_of));
            grid.push_row(number, cells, progress)?;
        }
        grids.push(grid);
    }
    Ok(grids)
}

/// Unpacks to nowhere, since the sizes that an archive declares can be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Both> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MAX_UNPACKED_BYTES;
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(damaged)?;
        let size = if part.size() > left {
            part.size()
        } else {
            io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?
        };
        left = left.checked_sub(size).ok_or_else(|| {
            both!(
                "这个工作簿解压后超过 1 GiB 的上限。",
                "The workbook unpacks to more than the limit of 1 GiB."
            )
        })?;
    }
    Ok(())
}

fn text_of(cell: Data) -> String {
    match cell {
        Data::String(text) => text,
        // Excel keeps 15 digits. A longer number has been rounded, and its exponent gets it refused.
        Data::Float(number) if number.abs() >= 1e15 => format!("{number:E}"),
        Data::Float(number) if number.fract() != 0.0 => {
            format!("{number:.14e}").parse().unwrap_or(number).to_string()
        }
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let date =
                if time.as_f64() < 1.0 { String::new() } else { format!("{year}-{month:02}-{day:02} ") };
            format!("{date}{hour:02}:{minute:02}:{second:02}")
        }
        other => other.to_string(),
    }
}
