//! The hours of online voting. A notice has other hours too, so a time counts only after words about voting.

use chrono::NaiveDate;

use super::prose::{leading_day, leading_time};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Trading,
    Internet,
    /// Online voting, with no word on which system.
    Online,
    Other,
}

const SUBJECTS: [(Subject, &str); 4] = [
    (Subject::Trading, "交易系统|交易时间|交易所系统|交所系统"),
    (Subject::Internet, "互联网"),
    (Subject::Online, "网络投票|网上投票|网络表决|投票时间|投票起止|登记结算"),
    (
        Subject::Other,
        "现场|登记|会议时间|会议于|会议将于|召开时间|召开的日期|签到|报到|征集|收市|联系|送达|热线|咨询|申报|激活|密码",
    ),
];
/// Voting is not open at night, so an earlier hour is one whose 下午 or whose first digit is lost.
const EARLIEST_HOUR: u32 = 7;

type Time = (u32, u32);
type Moment = (NaiveDate, Time);

/// What is said of one subject within a sentence.
struct Passage<'a> {
    subject: Subject,
    words: &'a str,
    days: Vec<NaiveDate>,
    /// Each with the number of days that were named before it.
    times: Vec<(usize, Time)>,
}

/// Each list has every statement of one fact, so that a contradiction shows. Moments are `YYYY-MM-DD HH:MM`.
#[derive(Default)]
pub struct Hours {
    pub starts: Vec<String>,
    pub ends: Vec<String>,
    pub trading: Vec<String>,
    /// Passages whose times make no sense.
    pub unclear: Vec<String>,
}

impl Hours {
    pub fn read(prose: &str) -> Self {
        let about_voting =
            prose.split('。').filter(|sentence| sentence.contains("投票") || sentence.contains("网络表决"));
        let passages: Vec<_> = about_voting.flat_map(passages).filter(Passage::gives_voting_time).collect();
        let days: Vec<_> = passages.iter().flat_map(|passage| passage.days.iter().copied()).collect();
        let voting_days = days.iter().copied().min().zip(days.iter().copied().max());
        let mut hours = Self::default();
        let mut starts = Vec::new();
        let mut ends = Vec::new();
        for passage in passages.iter().filter(|passage| !passage.times.is_empty()) {
            let Some((start, end)) = passage.span(voting_days) else {
                hours.unclear.push(passage.words.chars().take(60).collect());
                continue;
            };
            // Only the trading system has sessions.
            let has_sessions = passage.subject == Subject::Online && passage.times.len() > 2;
            let subject = if has_sessions { Subject::Trading } else { passage.subject };
            starts.extend(start.map(|start| (subject, start)));
            ends.extend(end.map(|end| (subject, end)));
            hours.trading.extend(passage.sessions());
        }
        hours.unclear.truncate(3);
        if !hours.unclear.is_empty() {
            return Self { unclear: hours.unclear, ..Self::default() };
        }
        hours.starts = rivals(&starts, starts.iter().map(|(_, start)| *start).min());
        hours.ends = rivals(&ends, ends.iter().map(|(_, end)| *end).max());
        if let Some((last_day, _)) = ends.iter().map(|(_, end)| *end).max() {
            // The systems may close at different hours, but not on different days.
            let closing_days =
                passages.iter().filter_map(Passage::closing_day).chain(ends.iter().map(|(_, end)| end.0));
            hours.ends.extend(closing_days.filter(|&day| day != last_day).map(|day| day.to_string()));
        }
        hours
    }
}

/// The outermost moment, and every one that is at odds with it or with another of its own system.
fn rivals(stated: &[(Subject, Moment)], outermost: Option<Moment>) -> Vec<String> {
    let mut moments = Vec::from_iter(outermost);
    for subject in [Subject::Trading, Subject::Internet, Subject::Online] {
        let own: Vec<_> = stated.iter().filter(|(of, _)| *of == subject).map(|(_, moment)| *moment).collect();
        if subject == Subject::Online || own.windows(2).any(|pair| pair[0] != pair[1]) {
            moments.extend(own);
        }
    }
    moments.iter().map(|(day, (hour, minute))| format!("{day} {hour:02}:{minute:02}")).collect()
}

fn leading_subject(text: &str) -> Option<Subject> {
    // 现场会议结束当日 names a day of the online voting, and not the meeting on site.
    let names_a_day = || {
        let near: String = text.chars().take(12).collect();
        text.starts_with("现场") && ["当日", "当天", "前一"].iter().any(|day| near.contains(day))
    };
    let found = SUBJECTS.iter().find(|(_, words)| words.split('|').any(|word| text.starts_with(word)));
    found.map(|(subject, _)| *subject).filter(|_| !names_a_day())
}

/// What follows an aside in brackets that has no figures, such as `(星期五)`.
fn past_aside(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('(')?;
    let (at, end) = inner.char_indices().take(40).find(|(_, c)| *c == ')' || c.is_ascii_digit())?;
    (end == ')').then(|| &inner[at + 1..])
}

fn passages(sentence: &str) -> Vec<Passage<'_>> {
    let begin = |subject, words| Passage { subject, words, days: Vec::new(), times: Vec::new() };
    let mut all = Vec::new();
    let mut passage = begin(Subject::Other, sentence);
    let mut is_afternoon = false;
    let mut rest = sentence;
    while let Some(first) = rest.chars().next() {
        if let Some((day, after)) = leading_day(rest, passage.days.last().copied()) {
            passage.days.push(day);
            is_afternoon = false;
            rest = after;
        } else if let Some(((hour, minute), after)) = leading_time(rest) {
            let hour = if is_afternoon && hour < EARLIEST_HOUR { hour + 12 } else { hour };
            passage.times.push((passage.days.len(), (hour, minute)));
            rest = after;
        } else if let Some(after) = past_aside(rest) {
            rest = after;
        } else {
            let has_figures = !passage.days.is_empty() || !passage.times.is_empty();
            let has_whole_span = !passage.times.is_empty() && passage.times.len().is_multiple_of(2);
            // In 通过交易系统进行网络投票, and in 交易系统投票时间为某日的交易时间, the later words add nothing.
            let is_new = |subject: &Subject| match subject {
                Subject::Online => passage.subject == Subject::Other || has_whole_span,
                _ if rest.starts_with("交易时间") => passage.subject == Subject::Other && !has_figures,
                _ => *subject != passage.subject || has_whole_span,
            };
            if let Some(subject) = leading_subject(rest).filter(is_new) {
                passage.words = &passage.words[..passage.words.len() - rest.len()];
                all.push(std::mem::replace(&mut passage, begin(subject, rest)));
                is_afternoon = false;
            }
            is_afternoon = rest.starts_with("下午") || is_afternoon && !rest.starts_with("上午");
            rest = &rest[first.len_utf8()..];
        }
    }
    all.push(passage);
    all
}

impl Passage<'_> {
    /// A company's name or a proposal's title may have 互联网 in it, and a date after that.
    fn gives_voting_time(&self) -> bool {
        let lead = self.words.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        let is_labelled = ["时间", "日期", "期间", "时段"].iter().any(|label| lead.contains(label));
        let is_of_voting =
            self.words.contains("投票") || self.words.contains("表决") || self.subject == Subject::Trading;
        self.subject != Subject::Other && is_of_voting && (is_labelled || self.times.len() > 1)
    }

    /// The last day of `自某日至某日`, or the only day, where no hour goes with it.
    fn closing_day(&self) -> Option<NaiveDate> {
        let is_start = self.days.len() == 1 && (self.words.contains("开始") || self.words.contains("起始"));
        self.days.last().copied().filter(|_| self.times.is_empty() && !is_start)
    }

    /// When voting starts and ends, as far as that is stated. Nothing, if the times make no sense.
    fn span(&self, voting_days: Option<(NaiveDate, NaiveDate)>) -> Option<(Option<Moment>, Option<Moment>)> {
        if self.times.iter().any(|(_, (hour, minute))| !(EARLIEST_HOUR..24).contains(hour) || *minute > 59) {
            return None;
        }
        let (&(days_before_start, start), &(days_before_end, end)) =
            self.times.first().zip(self.times.last())?;
        let named = |count: usize| self.days.get(count.checked_sub(1)?).copied();
        let first_day = match days_before_start {
            // Where voting takes several days, 当日 alone does not say on which it starts.
            0 => voting_days
                .filter(|(first, last)| (first != last) == self.words.contains("前一"))
                .map(|days| days.0),
            _ => self.days.first().copied(),
        };
        let last_day = named(days_before_end).or(voting_days.map(|days| days.1));
        let from = first_day.map(|day| (day, start));
        let until = last_day.map(|day| (day, end));
        if self.times.len() == 1 {
            let says = |words: &[&str]| words.iter().any(|word| self.words.contains(word));
            return match (says(&["开始", "起始"]), says(&["截止", "结束"])) {
                (true, false) => Some((from, None)),
                (false, true) => Some((None, until)),
                _ => None,
            };
        }
        let is_in_order = from.zip(until).is_none_or(|(from, until)| from < until);
        let ends_last = self.times.iter().all(|&(days, time)| days < days_before_end || time <= end);
        (self.times.len().is_multiple_of(2) && is_in_order && ends_last).then_some((from, until))
    }

    /// As `9:15-9:25, 9:30-11:30`, if they are the trading system's.
    fn sessions(&self) -> Option<String> {
        let written = |(_, (hour, minute)): (usize, Time)| format!("{hour}:{minute:02}");
        let sessions: Vec<_> = self
            .times
            .as_chunks()
            .0
            .iter()
            .map(|&[from, to]| format!("{}-{}", written(from), written(to)))
            .collect();
        let is_trading = self.subject == Subject::Trading || self.words.contains("交易时间");
        (is_trading && !sessions.is_empty()).then(|| sessions.join(", "))
    }
}
