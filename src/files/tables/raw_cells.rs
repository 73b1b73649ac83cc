//! What holds for a cell of any kind, before it is read as anything.

use crate::both;
use crate::text::Both;

/// Stands in a grid for a formula whose value the workbook does not hold.
pub(super) const NO_STORED_VALUE: &str = "#FORMULA!";

/// Refuses a cell in which a spreadsheet has an error, or a formula that was never calculated.
pub(crate) fn check_calculated(cell: &str) -> Result<(), Both> {
    let is_error = cell
        .strip_prefix('#')
        .is_some_and(|it| it.ends_with(['!', '?']) || it == "N/A" || it.starts_with("##"));
    if cell == NO_STORED_VALUE {
        Err(both!(
            "有一个公式没有保存计算结果。请用 Excel 打开这个文件，保存后再导入。",
            "A formula has no stored value. Open the file in Excel, save it, and import it again."
        ))
    } else if is_error {
        Err(both!(
            "“{}”是 Excel 的错误值，不是数据。请先在表格里改正。",
            "“{}” is a spreadsheet's error, where a value should be. Correct it in the sheet first.",
            short(cell)
        ))
    } else {
        Ok(())
    }
}

/// Enough of a cell to find it by.
pub fn short(cell: &str) -> String {
    cell.chars().take(40).collect()
}
