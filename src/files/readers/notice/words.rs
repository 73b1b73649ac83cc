//! What the words of an election's rows say: the kind of group and its seats.

use chrono::NaiveDate;

use crate::rules::amount::plain;
use crate::rules::notice::GroupKind;
use crate::rules::quantity::Seats;

const NUMERALS: &str = "一二三四五六七八九十两";

/// With ASCII's digits, letters and brackets.
pub fn half_width(text: &str) -> String {
    text.chars().filter_map(|c| if c == '。' { Some(c) } else { plain(c) }).collect()
}

pub fn squeezed(text: &str) -> String {
    half_width(text).replace([' ', '|'], "")
}

/// The kind of group that a heading elects, if it is an election at all.
pub fn kind(heading: &str) -> Option<GroupKind> {
    let is_of_supervisors = heading.contains("监事会") && !heading.contains("董事");
    let heading = heading.to_ascii_lowercase().replace("董事会", "").replace("监事会", "");
    let has = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    let elects = has(&["应选", "选举", "补选", "增补", "候选人", "elect", "seat"]);
    if !elects || (has(&["制度", "细则", "薪酬", "津贴"]) && !has(&["应选"])) {
        None
    } else if is_of_supervisors || has(&["监事", "supervisor"]) {
        Some(GroupKind::Supervisor)
    } else if has(&["独立董事", "独立非执行董事", "independent"])
        && !has(&["非独立", "不含独立", "不包括独立", "non-independent"])
    {
        Some(GroupKind::Independent)
    } else {
        Some(GroupKind::NonIndependent)
    }
}

pub fn seats(heading: &str) -> Option<Seats> {
    let numeral = |c: char| c.is_ascii_digit() || NUMERALS.contains(c);
    let written: String = match (heading.rsplit_once("应选"), heading.split_once(" seat")) {
        (Some((_, after)), _) => {
            let figure = after.trim_start_matches(|c| !numeral(c));
            let end = figure.find(|c| !numeral(c)).unwrap_or(figure.len());
            // 应选第三届董事 counts terms, not seats.
            Some(figure[..end].to_owned()).filter(|_| !figure[end..].starts_with(['届', '次', '年']))?
        }
        (None, Some((before, _))) => {
            before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].to_owned()
        }
        (None, None) => return None,
    };
    number(&written).map(|seats| Seats(seats.into()))
}

/// A whole number in digits, or in Chinese numerals below a hundred.
pub fn number(written: &str) -> Option<u32> {
    let digit = |text: &str| match text {
        "两" => Some(2),
        _ => NUMERALS.chars().take(9).zip(1..).find(|(c, _)| text.chars().eq([*c])).map(|(_, value)| value),
    };
    let or = |text: &str, default| if text.is_empty() { Some(default) } else { digit(text) };
    let chinese = || match written.split_once('十') {
        Some((tens, units)) => Some(or(tens, 1)? * 10 + or(units, 0)?),
        None => digit(written),
    };
    written.parse().ok().or_else(chinese)
}

/// The day, as `YYYY-MM-DD`, that first follows one of the labels in a squeezed text.
pub fn day_after(all: &str, labels: &[&str]) -> Option<String> {
    let day_in = |text: &str| {
        let (before, rest) = text.split_once('年')?;
        let (month, rest) = rest.split_once('月')?;
        let year = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        let day = NaiveDate::from_ymd_opt(
            year.parse().ok()?,
            month.parse().ok()?,
            rest.split_once('日')?.0.parse().ok()?,
        );
        day.filter(|_| year.len() == 4 && before.chars().count() <= 12)
    };
    let labelled =
        labels.iter().flat_map(|label| all.match_indices(label).map(|(at, label)| &all[at + label.len()..]));
    labelled.into_iter().find_map(day_in).map(|day| day.to_string())
}

/// What follows a paragraph's number, such as `3、` or `(二)`, in a squeezed line that has one.
pub fn after_number(line: &str) -> Option<&str> {
    let unnumbered = line
        .trim_start_matches('(')
        .trim_start_matches(|c: char| c.is_ascii_digit() || "一二三四五六七八九十".contains(c));
    unnumbered.strip_prefix(['、', '.', ')']).filter(|_| unnumbered.len() < line.len())
}
