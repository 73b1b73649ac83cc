//! The elections in a meeting notice's table, pasted from a web page, Word or a PDF.

use super::notice;
use crate::both;
use crate::rules::notice::Group;
use crate::text::Both;

/// The cumulative groups in a pasted table. Seats are zero where the table does not state them.
pub fn read(pasted: &str) -> Result<Vec<Group>, Both> {
    Some(notice::table::read(pasted)?.groups).filter(|groups| !groups.is_empty()).ok_or_else(|| {
        both!(
            "没有找到累积投票议案。请连同编号一起粘贴，例如“1.00 关于选举非独立董事的议案 应选 2 人”和“1.01 张三”。",
            "No cumulative proposal was found. Paste the table with its codes, such as “1.00 Election of directors, 2 seats” and “1.01 Zhang San”."
        )
    })
}
