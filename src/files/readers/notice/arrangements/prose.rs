//! A notice as one line, and the days and times of day in it.

use chrono::{Datelike, NaiveDate};

use crate::files::readers::notice::words::{after_number, half_width, number};

/// Half-width, with wrapped lines joined and a full stop before each numbered paragraph. A space is left only
/// between digits, where it parts two numbers.
pub fn flattened(text: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut prose = String::new();
    for line in text.lines().map(|line| half_width(line).replace(['∶', '︰', '﹕'], ":").replace('|', " "))
    {
        let bare = line.replace(' ', "");
        let unframed = bare.trim_matches('-');
        if unframed.len() <= 3 && unframed.chars().all(is_digit) {
            continue;
        }
        // Neither a wrapped 五） of （星期五） nor a wrapped list of times is a paragraph's number.
        let begins_paragraph = after_number(&bare).is_some_and(|rest| {
            let is_bracketed = bare[..bare.len() - rest.len()].ends_with(')');
            if is_bracketed { bare.starts_with('(') } else { !rest.starts_with(is_digit) }
        });
        prose.extend(begins_paragraph.then_some('。'));
        for word in line.split_whitespace() {
            prose.extend((prose.ends_with(is_digit) && word.starts_with(is_digit)).then_some(' '));
            prose.push_str(word);
        }
    }
    prose
}

/// What follows the first few of these words, which are parted by `|`.
pub fn past<'a>(mut text: &'a str, words: &str) -> &'a str {
    for _ in 0..16 {
        let Some(rest) = words.split('|').find_map(|word| text.strip_prefix(word)) else { break };
        text = rest;
    }
    text
}

/// The number with which the text begins, and what follows it.
fn leading_number(text: &str) -> Option<(u32, &str)> {
    let in_digits = text.starts_with(|c: char| c.is_ascii_digit());
    let is_numeral =
        |c: char| if in_digits { c.is_ascii_digit() } else { "一二三四五六七八九十".contains(c) };
    let length = text.chars().take(5).take_while(|&c| is_numeral(c)).map(char::len_utf8).sum();
    Some((number(&text[..length])?, &text[length..]))
}

fn number_before<'a>(text: &'a str, marks: &[char]) -> Option<(u32, &'a str)> {
    let (number, rest) = leading_number(text)?;
    Some((number, rest.strip_prefix(marks)?))
}

/// The day with which the text begins, and what follows it. In a range, the second day may leave out what it shares
/// with the `earlier` one.
pub fn leading_day(text: &str, earlier: Option<NaiveDate>) -> Option<(NaiveDate, &str)> {
    let year = number_before(text, &['年', '/', '-', '.']).filter(|(year, _)| (1990..2200).contains(year));
    if let Some((year, rest)) = year {
        let (month, rest) = number_before(rest, &['月', '/', '-', '.'])?;
        let (day, rest) = leading_number(rest)?;
        let is_cut_short = text[..text.len() - rest.len()].contains('月') && !rest.starts_with(['日', '号']);
        let date = NaiveDate::from_ymd_opt(year.cast_signed(), month, day).filter(|_| !is_cut_short)?;
        return Some((date, rest.trim_start_matches(['日', '号'])));
    }
    let earlier = earlier?;
    if let Some(rest) = text.strip_prefix("次日") {
        return Some((earlier.succ_opt()?, rest));
    }
    let (month, rest) = number_before(text, &['月']).unwrap_or((earlier.month(), text));
    let (day, rest) = number_before(rest, &['日']).filter(|_| !text.starts_with("一日"))?;
    Some((NaiveDate::from_ymd_opt(earlier.year(), month, day)?, rest))
}

/// The hour and minute with which the text begins, as in `9:15`, `9时15分` or `3点`, and what follows them.
pub fn leading_time(text: &str) -> Option<((u32, u32), &str)> {
    if let Some((hour, rest)) =
        number_before(text, &[':']).filter(|_| text.starts_with(|c: char| c.is_ascii_digit()))
    {
        let (minute, rest) = leading_number(rest).filter(|(_, after)| rest.len() - after.len() == 2)?;
        return Some(((hour, minute), rest.strip_prefix(":00").unwrap_or(rest)));
    }
    let (hour, rest) =
        number_before(text, &['时', '点']).filter(|(_, rest)| !rest.starts_with(['间', '段', '点']))?;
    let half = rest.strip_prefix('半').map(|rest| (30, rest));
    let (minute, rest) = half.or_else(|| leading_number(rest)).unwrap_or((0, rest));
    Some(((hour, minute), rest))
}
