//! Workbooks. calamine reads the values of xlsx, xlsb and xls. It does not say which rows are hidden, so each
//! format's module looks that up itself.

mod archive;
mod ods;
mod shown_units;
mod xls;
mod xlsb;
mod xlsx;

use std::borrow::Cow;
use std::fmt::Display;

use calamine::{Data, DataRef, Sheet, SheetType, SheetVisible};

use self::archive::Archive;
pub use self::xls::read as read_xls;
use super::grid::{Grid, MAX_COLUMNS, Progress, Size, too_wide};
use super::other_files;
use crate::both;
use crate::text::Both;

/// What a workbook may take in memory. A small file can unpack to far more than it seems to hold.
const MEMORY: usize = 360 << 20;

pub fn read_zipped(bytes: &[u8], progress: Progress) -> Result<Vec<Grid>, Both> {
    let mut archive = Archive::open(bytes)?;
    let has = |part: &str| archive.names().any(|name| name.to_lowercase().ends_with(part));
    let read = if has("workbook.bin") {
        xlsb::read
    } else if has("[content_types].xml") && !has("word/document.xml") && !has("ppt/presentation.xml") {
        xlsx::read
    } else if has("[content_types].xml") {
        return Err(other_files::document());
    } else if has("content.xml") && has("meta-inf/manifest.xml") {
        ods::read
    } else {
        return Err(other_files::archive());
    };
    let room =
        MEMORY.checked_sub(archive.measure()?.saturating_add(2 * bytes.len())).ok_or_else(too_large)?;
    read(&mut archive, Sheets::within(room), progress)
}

fn damaged(error: impl Display) -> Both {
    both!(
        "无法读取这个工作簿，它可能已损坏或设有密码。请用 Excel 打开后另存为不带密码的 xlsx。",
        "The workbook cannot be read ({error}). It may be damaged or have a password: save it again as xlsx, with none."
    )
}

fn too_large() -> Both {
    both!(
        "这个工作簿超过 {} MB 的内存上限。请另存为 CSV。",
        "The workbook would take more than the limit of {} MB of memory. Save it as CSV.",
        MEMORY >> 20
    )
}

/// A workbook's sheets as they are read.
struct Sheets {
    grids: Vec<Grid>,
    hidden: Vec<String>,
    size: Size,
}

impl Sheets {
    fn within(room: usize) -> Self {
        Self { grids: Vec::new(), hidden: Vec::new(), size: Size::within(room) }
    }

    /// Has `fill` read a sheet, and names the sheet in a fault.
    fn read(&mut self, name: &str, fill: impl FnOnce(&mut Grid) -> Result<(), Both>) -> Result<(), Both> {
        let mut grid = Grid::after(self.size, name);
        fill(&mut grid).map_err(|fault| fault.at_name(name))?;
        self.size = grid.size();
        self.grids.extend(Some(grid).filter(|grid| !grid.is_empty()));
        Ok(())
    }

    fn read_each(
        mut self,
        sheets: &[Sheet],
        mut fill: impl FnMut(&mut Grid) -> Result<(), Both>,
    ) -> Result<Vec<Grid>, Both> {
        for sheet in sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
            if sheet.visible == SheetVisible::Visible {
                self.read(&sheet.name, &mut fill)?;
            } else {
                self.hidden.push(sheet.name.clone());
            }
        }
        self.finish()
    }

    fn finish(mut self) -> Result<Vec<Grid>, Both> {
        let hidden = self.hidden.iter().map(|name| {
            both!(
                "工作表“{name}”是隐藏的，没有读入。需要它的话，请取消隐藏后重新导入。",
                "Sheet “{name}” is hidden, and was left out. If it is needed, unhide it and import again."
            )
        });
        match self.grids.first_mut() {
            Some(first) => first.notes.doubts.extend(hidden),
            None if !self.hidden.is_empty() => return Err(Both::lines(&hidden.collect::<Vec<_>>())),
            None => {}
        }
        Ok(self.grids)
    }
}

/// A cell's row and column, both from 0, and its text.
type Cell<'a> = ((u32, u32), Cow<'a, str>);

/// Cell by cell, so that a sheet takes no more memory than its text, whatever size it claims.
fn fill<'a>(
    grid: &mut Grid,
    mut next: impl FnMut() -> Result<Option<Cell<'a>>, Both>,
    progress: Progress,
) -> Result<(), Both> {
    let (mut cells, mut number, mut owned) = (Vec::new(), 0, 0);
    while let Some(((row, column), text)) = next()? {
        let (row, column) = (row as usize + 1, column as usize);
        if text.is_empty() {
            continue;
        }
        if row != number {
            grid.push_row(std::mem::replace(&mut number, row), cells.drain(..), progress)?;
            owned = 0;
        }
        if column >= MAX_COLUMNS {
            return Err(too_wide(row));
        }
        if let Cow::Owned(text) = &text {
            owned += text.len();
        }
        if owned > archive::LONGEST_TEXT {
            return Err(too_large());
        }
        cells.resize(cells.len().max(column + 1), Cow::Borrowed(""));
        cells[column] = text;
    }
    grid.push_row(number, cells, progress)
}

/// A shared text is not copied, since every cell may name the same long one.
fn borrowed_text<'a>(value: &DataRef<'a>) -> Cow<'a, str> {
    match value {
        DataRef::SharedString(text) => Cow::Borrowed(text),
        other => Cow::Owned(text_of(other.clone().into())),
    }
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
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date =
                if time.as_f64() < 1.0 { String::new() } else { format!("{year}-{month:02}-{day:02} ") };
            let fraction = if milli == 0 { String::new() } else { format!(".{milli:03}") };
            format!("{date}{hour:02}:{minute:02}:{second:02}{fraction}")
        }
        other => other.to_string(),
    }
}
