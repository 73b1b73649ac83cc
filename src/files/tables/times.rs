//! Dates and times as people and spreadsheets write them. What has two readings is refused.

use chrono::{DateTime, Datelike, Days, FixedOffset, NaiveDate, NaiveTime, SecondsFormat, Timelike};

use super::raw_cells::{check_calculated, short};
use crate::both;
use crate::rules::amount::plain;
use crate::text::Both;

const BEIJING: i32 = 8 * 3600;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// What a cell says. Either part may be missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Written {
    pub date: Option<NaiveDate>,
    pub clock: Option<NaiveTime>,
    /// Seconds east of UTC.
    zone: Option<i32>,
}

enum Fault {
    Unreadable,
    DayOrMonth,
    MorningOrAfternoon,
    NoYear,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Half {
    Morning,
    Noon,
    Afternoon,
}

impl Written {
    /// `day` is the meeting's, which supplies a missing year and tells 5/6 from 6/5.
    pub fn read(cell: &str, day: Option<NaiveDate>) -> Result<Self, Both> {
        check_calculated(cell)?;
        parse(cell, day).map_err(|fault| worded(cell, &fault))
    }

    /// This, with what it lacks taken from a separate cell for the date.
    pub fn on(self, date: Self) -> Result<Self, Both> {
        if self.date.zip(date.date).is_some_and(|(one, other)| one != other) {
            return Err(both!(
                "日期和时间两列写的不是同一天。",
                "The date and the time are on different days."
            ));
        }
        Ok(Self {
            date: self.date.or(date.date),
            clock: self.clock.or(date.clock),
            zone: self.zone.or(date.zone),
        })
    }

    /// None without a time of day. With no zone it is Beijing time, and with no date it is on `day`.
    pub fn moment(self, day: Option<NaiveDate>) -> Result<Option<DateTime<FixedOffset>>, Both> {
        let Some(clock) = self.clock else { return Ok(None) };
        let date = self.date.or(day).ok_or_else(|| worded(&clock.to_string(), &Fault::NoYear))?;
        let zone = FixedOffset::east_opt(self.zone.unwrap_or(BEIJING));
        let moment = zone.and_then(|zone| date.and_time(clock).and_local_timezone(zone).single());
        moment.map(Some).ok_or_else(|| worded(&clock.to_string(), &Fault::Unreadable))
    }
}

pub(crate) fn rfc3339(moment: DateTime<FixedOffset>) -> String {
    moment.to_rfc3339_opts(SecondsFormat::AutoSi, false)
}

/// A moment on the clocks of Beijing.
pub(crate) fn in_beijing<Zone: chrono::TimeZone>(moment: &DateTime<Zone>) -> chrono::NaiveDateTime {
    moment.naive_utc() + chrono::Duration::seconds(BEIJING.into())
}

pub(super) fn unreadable(cell: &str) -> Both {
    worded(cell, &Fault::Unreadable)
}

fn worded(cell: &str, fault: &Fault) -> Both {
    let cell = short(cell);
    match fault {
        Fault::Unreadable => both!(
            "时间“{cell}”无法识别，请写成 09:30:00，或带上日期，如 2026-05-20 09:30:00。",
            "The time “{cell}” cannot be read. Write it as 09:30:00, or with its date as in 2026-05-20 09:30:00."
        ),
        Fault::DayOrMonth => both!(
            "“{cell}”分不清年、月、日，请写成 2026-05-20。",
            "“{cell}” does not tell the day from the month. Write it as 2026-05-20."
        ),
        Fault::MorningOrAfternoon => both!(
            "“{cell}”没有写明是凌晨还是下午。请用 24 小时制，或加上“下午”。",
            "“{cell}” may be in the night or in the afternoon. Use the 24-hour clock, or add AM or PM."
        ),
        Fault::NoYear => both!(
            "时间“{cell}”没有完整的日期，会议也还没有填日期。",
            "The time “{cell}” has no full date, and the meeting has no date yet."
        ),
    }
}

fn parse(cell: &str, day: Option<NaiveDate>) -> Result<Written, Fault> {
    let text: String = cell.chars().filter_map(plain).flat_map(char::to_lowercase).collect();
    let mut text = text.trim().replace("a.m.", "am").replace("p.m.", "pm");
    if text.chars().all(|c| "-/无 ".contains(c)) {
        return Ok(Written::default());
    }
    let zone = take_zone(&mut text);
    let half = take_half(&mut text)?;
    let text = without_weekday(&text);
    let (date, clock) = match serial(text.trim()) {
        Some(parts) => parts,
        None => {
            let (date, clock) = split(text.trim());
            let date = (!date.is_empty()).then(|| read_date(date, day)).transpose()?;
            (date, (!clock.is_empty()).then(|| read_clock(clock).ok_or(Fault::Unreadable)).transpose()?)
        }
    };
    let clock = match (clock, half) {
        // A spreadsheet's date has midnight for its time.
        (Some(NaiveTime::MIN), None) if zone.is_none() => None,
        // Nobody votes at half past two in the night, but many write 2:30 for the afternoon.
        (Some(clock), None) if zone.is_none() && (1..7).contains(&clock.hour()) => {
            return Err(Fault::MorningOrAfternoon);
        }
        (Some(clock), Some(half)) => Some(in_half(clock, half).ok_or(Fault::Unreadable)?),
        (None, _) if date.is_none() || half.is_some() => return Err(Fault::Unreadable),
        (clock, _) => clock,
    };
    Ok(Written { date, clock, zone })
}

fn take_word(text: &mut String, word: &str) -> bool {
    text.find(word).map(|at| text.replace_range(at..at + word.len(), " ")).is_some()
}

fn take_zone(text: &mut String) -> Option<i32> {
    if ["(北京时间)", "北京时间", "(中国标准时间)", "cst"].iter().any(|word| take_word(text, word))
    {
        *text = text.trim_end().to_owned();
    }
    let utc = take_word(text, "utc") | take_word(text, "gmt") | text.ends_with('z');
    *text = text.trim_end_matches([' ', 'z']).to_owned();
    let offset = text.rfind(['+', '-']).filter(|&at| text[..at].contains(':')).and_then(|at| {
        let digits = text[at + 1..].replace(':', "");
        let number: i32 = digits.parse().ok().filter(|_| digits.len() <= 4)?;
        let (hours, minutes) = if digits.len() > 2 { (number / 100, number % 100) } else { (number, 0) };
        // In 14:30 5-20 and in 14:30-15:00, what follows the dash is no zone.
        let is_east = text[at..].starts_with('+');
        let is_zone =
            is_east || utc || text[..at].matches(':').count() == 2 && digits.len() == 4 && hours <= 12;
        is_zone.then_some((at, (hours * 3600 + minutes * 60) * if is_east { 1 } else { -1 }))
    });
    offset.inspect(|&(at, _)| text.truncate(at)).map(|(_, seconds)| seconds).or(utc.then_some(0))
}

fn take_half(text: &mut String) -> Result<Option<Half>, Fault> {
    let words = [
        (&["上午", "早上", "早晨", "凌晨", "am"][..], Half::Morning),
        (&["中午"], Half::Noon),
        (&["下午", "晚上", "傍晚", "pm"], Half::Afternoon),
    ];
    let mut found = words.iter().filter(|(words, _)| words.iter().any(|word| take_word(text, word)));
    match (found.next(), found.next()) {
        (first, None) => Ok(first.map(|&(_, half)| half)),
        _ => Err(Fault::Unreadable),
    }
}

fn in_half(clock: NaiveTime, half: Half) -> Option<NaiveTime> {
    clock.with_hour(match (half, clock.hour()) {
        // In Chinese, 上午12:05 may be either. Excel means the night by it, and a person noon.
        (Half::Morning, 12) => return None,
        (Half::Morning, hour @ 0..12) | (Half::Noon, hour @ 11..=14) | (Half::Afternoon, hour @ 12..) => hour,
        (Half::Noon, hour @ 1..=2) | (Half::Afternoon, hour @ 1..12) => hour + 12,
        _ => return None,
    })
}

fn without_weekday(text: &str) -> String {
    let mut text = text.to_owned();
    for word in ["星期", "周"]
        .iter()
        .flat_map(|week| "一二三四五六日天".chars().map(move |day| format!("{week}{day}")))
    {
        _ = take_word(&mut text, &format!("({word})")) || take_word(&mut text, &word);
    }
    for word in WEEKDAYS {
        _ = take_word(&mut text, word) || take_word(&mut text, &word[..3]);
    }
    text.replace(',', " ")
}

/// Excel's own number for a moment, which shows where a cell has lost its format: days from 1900, and a fraction.
fn serial(text: &str) -> Option<(Option<NaiveDate>, Option<NaiveTime>)> {
    let (days, fraction) = text.split_once('.').unwrap_or((text, ""));
    let days: u64 = days.parse().ok()?;
    // With fewer places, it may have been rounded by some minutes.
    let exact = fraction.len() >= 5 && fraction.bytes().all(|byte| byte.is_ascii_digit());
    let is_day = (40_000..60_000).contains(&days);
    if !(is_day && fraction.is_empty() || exact && (is_day || days == 0)) {
        return None;
    }
    let millionths: u64 = format!("{fraction:0<6}")[..6].parse().ok()?;
    let seconds = u32::try_from((millionths * 86_400 + 500_000) / 1_000_000).ok()?;
    let date = NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(Days::new(days)).filter(|_| is_day);
    Some((date, Some(NaiveTime::from_num_seconds_from_midnight_opt(seconds, 0)?)))
}

/// The part that is the date, and the part that is the time of day.
fn split(text: &str) -> (&str, &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    let (date, clock) = if let Some(mark) = text.find([':', '时', '点']) {
        let start = text[..mark].trim_end().trim_end_matches(is_digit).len();
        match text.split_once(' ').filter(|(_, rest)| start == 0 && rest.contains(['-', '/', '月'])) {
            Some((clock, date)) => (date, clock),
            None => text.split_at(start),
        }
    } else if text.chars().all(is_digit) {
        text.split_at(if text.len() >= 8 && !text.starts_with(['0', '1']) { 8 } else { 0 })
    } else if text.chars().all(|c| is_digit(c) || c == '.') {
        // 14.30 and 14.30.05 are times, and 2026.5.20 is a date. 9.30 may be either, and is taken for a time.
        if text.find('.').is_some_and(|at| at <= 2) && text.len() <= 8 { ("", text) } else { (text, "") }
    } else {
        let is_clock =
            |(_, last): &(&str, &str)| last.len() >= 4 && last.chars().all(|c| is_digit(c) || c == '.');
        let last = text.rsplit_once([' ', 't', '_', '日']).filter(is_clock);
        last.filter(|_| !text.contains(|c: char| c.is_ascii_lowercase() && c != 't')).unwrap_or((text, ""))
    };
    (date.trim().trim_end_matches(['t', '_', ' ']), clock.trim())
}

fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect()
}

fn read_clock(text: &str) -> Option<NaiveTime> {
    let text = text.replace("点半", "点30").replace("点整", "点");
    if !text.chars().all(|c| c.is_ascii_digit() || ":. 时点分秒".contains(c)) {
        return None;
    }
    let spoken = text.contains(['时', '点']);
    let parts = match numbers(&text)[..] {
        [hour] if spoken => vec![hour, "00"],
        [run] => match run.len() {
            3 | 4 => vec![&run[..run.len() - 2], &run[run.len() - 2..]],
            5 | 6 => vec![&run[..run.len() - 4], &run[run.len() - 4..run.len() - 2], &run[run.len() - 2..]],
            8 | 9 => vec![&run[..2], &run[2..4], &run[4..6], &run[6..]],
            _ => return None,
        },
        // 9.3 may be 9:30 without its zero, and 30:05.0 is Excel's minutes and seconds.
        [_, minute] if minute.len() == 1 && text.contains('.') => return None,
        [_, _, _] if text.matches(':').count() == 1 && text.contains('.') => return None,
        ref parts => parts.to_vec(),
    };
    let part = |at: usize| parts.get(at).map_or(Some(0), |it| it.parse().ok().filter(|_| it.len() <= 2));
    let millis = parts.get(3).map_or(Some(0), |it| format!("{it:0<3}")[..3].parse().ok())?;
    NaiveTime::from_hms_milli_opt(part(0)?, part(1)?, part(2)?, millis)
        .filter(|_| (2..=4).contains(&parts.len()))
}

fn read_date(text: &str, day: Option<NaiveDate>) -> Result<NaiveDate, Fault> {
    let words: Vec<_> = text.split(|c: char| !c.is_ascii_lowercase()).filter(|it| !it.is_empty()).collect();
    let month_of =
        |word: &&str| (1..).zip(MONTHS).find(|(_, name)| word.len() >= 3 && name.starts_with(word));
    let named: Option<u32> = words.iter().find_map(month_of).map(|(month, _)| month);
    let known = words.iter().all(|it| month_of(it).is_some() || ["st", "nd", "rd", "th", "a"].contains(it))
        && text.chars().all(|c| c.is_ascii_alphanumeric() || " -/.年月日号".contains(c));
    let runs = match numbers(text)[..] {
        [run] if run.len() == 8 => vec![&run[..4], &run[4..6], &run[6..]],
        ref runs => runs.to_vec(),
    };
    let parts: Vec<u32> = runs.iter().map_while(|run| run.parse().ok().filter(|_| run.len() <= 4)).collect();
    if !known || parts.len() < runs.len() {
        return Err(Fault::Unreadable);
    }
    let this_year = || day.map(|day| day.year().cast_unsigned()).ok_or(Fault::NoYear);
    let in_order = text.contains('月');
    // Each reading as year, month and day.
    let readings = match (named, &parts[..]) {
        (Some(month), &[date]) => vec![(this_year()?, month, date)],
        (Some(month), &[first, last]) => vec![(last, month, first), (first, month, last)],
        (None, &[month, date]) if in_order => vec![(this_year()?, month, date)],
        (None, &[first, last]) => vec![(this_year()?, first, last), (this_year()?, last, first)],
        (None, &[year, month, date]) if in_order || year > 99 => vec![(year, month, date)],
        (None, &[first, middle, last]) => {
            vec![(first, middle, last), (last, first, middle), (last, middle, first)]
        }
        _ => Vec::new(),
    };
    let date = |(year, month, date): (u32, u32, u32)| {
        let year = if year < 100 { year + 2000 } else { year };
        NaiveDate::from_ymd_opt(year.cast_signed(), month, date).filter(|_| year >= 1990)
    };
    let mut dates: Vec<_> = readings.into_iter().filter_map(date).collect();
    dates.dedup();
    let near = |date: &&NaiveDate| day.is_some_and(|day| (**date - day).num_days().abs() <= 1);
    match dates[..] {
        [] => Err(Fault::Unreadable),
        [only] => Ok(only),
        _ => dates.iter().find(near).copied().ok_or(Fault::DayOrMonth),
    }
}
