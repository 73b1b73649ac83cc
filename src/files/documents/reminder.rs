//! A reminder to vote, as an iCalendar file (RFC 5545).

use chrono::{Datelike, NaiveDate};

use crate::files::stored::outline;
use crate::rules::arrangements::Moment;
use crate::rules::election::Election;
use crate::say;
use crate::text::{Lang, arrangements, names};

const LONGEST_LINE: usize = 75;
const BEIJING: &str = "BEGIN:VTIMEZONE\nTZID:Asia/Shanghai\nBEGIN:STANDARD\nDTSTART:19700101T000000\n\
    TZOFFSETFROM:+0800\nTZOFFSETTO:+0800\nEND:STANDARD\nEND:VTIMEZONE";

fn subject(lang: Lang, paper: &Election) -> String {
    say!(lang, "投票：{}", "Vote: {}", names::meeting(lang, paper))
}

/// The same as text, for where a file cannot be saved.
pub fn text(lang: Lang, paper: &Election) -> String {
    let mut lines = vec![subject(lang, paper), names::occasion(lang, paper, 1)];
    lines.extend(arrangements::lines(lang, paper.arrangements()));
    lines.push(arrangements::mismatch(lang, paper.arrangements(), paper.date()));
    lines.join("\n").trim_end().to_owned()
}

/// Over the hours of online voting, or else on the meeting's day. None where the paper has neither.
/// `now` is the time in UTC, as in `2027-01-02T03:04:05.678Z`.
pub fn calendar(lang: Lang, paper: &Election, now: &str) -> Option<String> {
    let (when, alarms): (_, &[_]) = match (paper.arrangements().opens(), paper.online_deadline()) {
        (Some(opens), Some(closes)) => {
            (format!("DTSTART{}\nDTEND{}", local(opens), local(closes)), &[":PT0S", ";RELATED=END:-PT2H"])
        }
        (None, Some(closes)) => (format!("DTSTART{}", local(closes)), &[":-PT2H"]),
        // Nine in the morning.
        (_, None) => (format!("DTSTART;VALUE=DATE:{}", day(paper.date()?)), &[":PT9H"]),
    };
    let summary = escaped(&subject(lang, paper));
    let stamp: String = now.chars().take(19).filter(char::is_ascii_alphanumeric).collect();
    // The year, month, day and hour, so that a calendar takes a later reminder of this meeting for a correction.
    let sequence: String = now.chars().skip(2).filter(char::is_ascii_digit).take(8).collect();
    let mut lines = format!(
        "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:-//Leiji//Reminder//EN\n{BEIJING}\nBEGIN:VEVENT\nUID:{}\n\
        SEQUENCE:{sequence}\nDTSTAMP:{stamp}Z\n{when}\nSUMMARY:{summary}\nDESCRIPTION:{}\n",
        outline::key(paper),
        escaped(&text(lang, paper))
    );
    for trigger in alarms {
        lines +=
            &format!("BEGIN:VALARM\nACTION:DISPLAY\nDESCRIPTION:{summary}\nTRIGGER{trigger}\nEND:VALARM\n");
    }
    Some(folded(&(lines + "END:VEVENT\nEND:VCALENDAR\n")))
}

fn day(day: NaiveDate) -> String {
    format!("{:04}{:02}{:02}", day.year(), day.month(), day.day())
}

fn local(moment: Moment) -> String {
    format!(";TZID=Asia/Shanghai:{}T{:02}{:02}00", day(moment.day), moment.hour, moment.minute)
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\n' => escaped.push_str("\\n"),
            '\\' | ';' | ',' => escaped.extend(['\\', character]),
            '\0'..' ' => {}
            _ => escaped.push(character),
        }
    }
    escaped
}

/// With CRLF, and with long lines continued between two characters.
fn folded(lines: &str) -> String {
    let mut folded = String::new();
    let mut length = 0;
    for character in lines.chars() {
        if character == '\n' {
            folded.push_str("\r\n");
            length = 0;
            continue;
        }
        if length + character.len_utf8() > LONGEST_LINE {
            folded.push_str("\r\n ");
            length = 1;
        }
        folded.push(character);
        length += character.len_utf8();
    }
    folded
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::files::paper;

    fn reminder(change: impl FnOnce(&mut Value)) -> Option<String> {
        let mut file: Value =
            serde_json::from_str(include_str!("../../../tests/fixtures/meeting-3.json")).unwrap();
        change(&mut file);
        calendar(Lang::Zh, &paper::read(file.to_string().as_bytes()).unwrap(), "2027-05-01T03:04:05.678Z")
    }

    #[test]
    fn it_spans_the_online_hours_and_keeps_names_as_text() {
        let file = reminder(|file| file["company"] = json!("甲;乙,丙\\\r\nEND:VEVENT".repeat(5))).unwrap();
        assert!(file.split("\r\n").all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])));
        let unfolded = file.replace("\r\n ", "");
        let lines: Vec<_> = unfolded.split("\r\n").collect();
        for line in [
            "DTSTAMP:20270501T030405Z",
            "DTSTART;TZID=Asia/Shanghai:20270520T091500",
            "DTEND;TZID=Asia/Shanghai:20270520T150000",
            "END:VEVENT",
        ] {
            assert_eq!(lines.iter().filter(|found| **found == line).count(), 1, "{line}");
        }
        assert!(
            unfolded.contains(r"SUMMARY:投票：甲\;乙\,丙\\\nEND:VEVENT甲")
                && unfolded.contains("投票代码：350000")
        );
    }

    #[test]
    fn a_meeting_put_off_corrects_its_reminder_and_never_has_the_old_hours() {
        let identity = |file: &str| file.lines().find(|line| line.starts_with("UID:")).unwrap().to_owned();
        let put_off = reminder(|file| file["date"] = json!("2027-05-24")).unwrap();
        assert!(
            put_off.contains("SEQUENCE:27050103\r\n") && put_off.contains("DTSTART;VALUE=DATE:20270524\r\n")
        );
        assert_eq!(identity(&put_off), identity(&reminder(|_| ()).unwrap()));
    }

    #[test]
    fn without_hours_it_takes_the_day_and_invents_nothing() {
        let on_the_day = reminder(|file| file["voting"] = json!({})).unwrap();
        assert!(on_the_day.contains("DTSTART;VALUE=DATE:20270520\r\n") && !on_the_day.contains("DTEND"));
        assert_eq!(reminder(|file| (file["voting"], file["date"]) = (json!({}), Value::Null)), None);
    }
}
