//! The record date, which Shenzhen's notices give in a sentence, and Shanghai's and Beijing's in a table.

use chrono::NaiveDate;

use super::prose::{flattened, leading_day, past};
use crate::files::readers::notice::words::half_width;

const LABEL: &str = "股权登记日";
const BEFORE_DAY: &str = ":|为|是|(|【|即|期|仍|定于|确定|不变|,|本次|股东大会|股东会|会议|的|A股|股东";

/// Each statement of it, as `YYYY-MM-DD`. Other classes of shares may have days of their own, which are left out.
pub fn record_dates(text: &str) -> Vec<String> {
    let prose = flattened(text);
    let labelled = |(at, _): (usize, &str)| {
        let before = prose[..at].trim_end_matches('的').trim_end_matches("股东");
        let is_of_other_shares = ["B股", "H股", "优先股"].iter().any(|shares| before.ends_with(shares));
        let after = leading_day(past(&prose[at + LABEL.len()..], BEFORE_DAY), None).map(|(day, _)| day);
        after.or_else(|| day_before(&prose[..at])).filter(|_| !is_of_other_shares)
    };
    prose.match_indices(LABEL).filter_map(labelled).chain(in_table(text)).map(|day| day.to_string()).collect()
}

/// As in `2027年1月8日(股权登记日)` and `2027年1月8日(星期五)为股权登记日`.
fn day_before(before: &str) -> Option<NaiveDate> {
    let linked = before.ends_with(['(', '为', '即']).then_some(before)?;
    linked.char_indices().rev().take(24).find_map(|(at, _)| {
        let (day, rest) = leading_day(&linked[at..], None)?;
        past(rest, "(|)|,|星期|周|一|二|三|四|五|为|即").is_empty().then_some(day)
    })
}

/// The first date under the headings 股份类别, 股票代码, 股票简称, 股权登记日.
fn in_table(text: &str) -> Option<NaiveDate> {
    let text = half_width(text);
    let cells: Vec<_> = text.split([' ', '|']).filter(|cell| !cell.is_empty()).collect();
    let heading = cells.windows(2).position(|pair| pair[0].ends_with("简称") && pair[1] == LABEL)?;
    // A date in Chinese may have spaces within it.
    let day_at = |at: usize| {
        let alone = leading_day(cells.get(at)?, None).map(|(day, _)| day);
        alone.or_else(|| Some(leading_day(&cells[at..cells.len().min(at + 6)].concat(), None)?.0))
    };
    (heading..heading + 12).find_map(day_at)
}
