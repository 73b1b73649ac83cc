//! xlsx and xls workbooks.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Reader, Sheet, SheetType, SheetVisible, Xls, Xlsx, XlsxError};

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

/// Has `fill` read each worksheet that is not hidden, and names the sheet in a fault.
fn each_sheet(
    sheets: &[Sheet],
    mut fill: impl FnMut(&mut Grid) -> Result<(), Both>,
) -> Result<Vec<Grid>, Both> {
    let mut grids = Vec::new();
    for sheet in
        sheets.iter().filter(|it| it.visible == SheetVisible::Visible && it.typ == SheetType::WorkSheet)
    {
        let mut grid = Grid::after(&grids, &sheet.name);
        fill(&mut grid).map_err(|fault| fault.at_name(&sheet.name))?;
        grids.push(grid);
    }
    Ok(grids)
}

/// Cell by cell, so that a sheet takes no more memory than its text, whatever size it claims.
pub fn read_xlsx(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = book.sheets_metadata().to_vec();
    each_sheet(&sheets, |grid| {
        let mut reader = book.worksheet_cells_reader(&grid.name).map_err(unreadable_sheet)?;
        let (mut cells, mut number) = (Vec::new(), 0);
        while let Some(cell) = reader.next_cell().map_err(unreadable_sheet)? {
            let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let text = match cell.get_value() {
                // Not copied before the grid has checked its size: every cell may name the same long text.
                DataRef::SharedString(text) => Cow::Borrowed(*text),
                other => Cow::Owned(text_of(other.clone().into())),
            };
            if text.is_empty() {
                continue;
            }
            if row != number {
                grid.push_row(std::mem::replace(&mut number, row), cells.drain(..), progress)?;
            }
            if column >= MAX_COLUMNS {
                return Err(too_wide(row));
            }
            cells.resize(cells.len().max(column + 1), Cow::Borrowed(""));
            cells[column] = text;
        }
        grid.push_row(number, cells, progress)
    })
}

pub fn read_xls(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    let mut book = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = book.sheets_metadata().to_vec();
    each_sheet(&sheets, |grid| {
        let range = book.worksheet_range(&grid.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        (top as usize + 1..).zip(range.rows()).try_for_each(|(number, row)| {
            let cells = (0..left).map(|_| String::new()).chain(row.iter().cloned().map(text_of));
            grid.push_row(number, cells, progress)
        })
    })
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
