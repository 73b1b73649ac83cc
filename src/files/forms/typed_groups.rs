//! Groups and candidates as typed into a form: one candidate a line, with or without a code.

use crate::both;
use crate::rules::amount::{plain, read_amount};
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::notice::{Candidate, Group, GroupKind};
use crate::rules::quantity::Seats;
use crate::text::{Both, numbers};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypedGroup {
    pub code: String,
    pub kind: GroupKind,
    pub seats: String,
    pub candidates: String,
}

impl TypedGroup {
    /// An empty group to follow `earlier`.
    pub fn after(earlier: &[Self]) -> Self {
        let numbers = earlier.iter().filter_map(|group| group.code.split('.').next()?.parse::<u16>().ok());
        let unused = GroupKind::ALL.into_iter().find(|&kind| earlier.iter().all(|group| group.kind != kind));
        Self {
            code: format!("{}.00", numbers.max().map_or(1, |last| u32::from(last) + 1)),
            kind: unused.unwrap_or(GroupKind::NonIndependent),
            seats: String::new(),
            candidates: String::new(),
        }
    }

    pub(crate) fn is_begun(&self) -> bool {
        !self.seats.trim().is_empty() || !self.candidates.trim().is_empty()
    }

    pub fn of(group: &Group) -> Self {
        let lines: Vec<_> = group.candidates.iter().map(|it| format!("{} {}", it.code, it.name)).collect();
        Self {
            code: group.code.to_string(),
            kind: group.kind,
            seats: if group.seats.is_zero() { String::new() } else { group.seats.to_string() },
            candidates: lines.join("\n"),
        }
    }

    /// Candidates without a code get those after the highest typed. `known` are codes of any other shape.
    pub fn read(&self, known: &[Candidate]) -> Result<Group, Both> {
        let code = whole_code(&self.code);
        let seats =
            whole_number(&self.seats).map_err(|it| it.at(&both!("{code} 应选人数", "{code}, seats")))?;
        let mut group =
            Group { code: code.into(), kind: self.kind, seats: Seats(seats), candidates: Vec::new() };
        let lines = self.candidates.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
        let mut uncoded = Vec::new();
        for line in lines {
            match coded(line, known) {
                Some((code, name)) => {
                    let withdrawn = known.iter().any(|it| it.withdrawn && it.code == code && it.name == name);
                    group.candidates.push(Candidate { code: code.into(), name: name.to_owned(), withdrawn });
                }
                None => uncoded.extend(line.split(['、', '，', '；', '\t']).map(str::trim)),
            }
        }
        uncoded.into_iter().filter(|name| !name.is_empty()).for_each(|name| group.nominate(name));
        Ok(group)
    }
}

/// A code as typed, where `3` stands for `3.00`.
pub(crate) fn whole_code(typed: &str) -> String {
    let code = half_width(typed.trim());
    if code.parse::<u16>().is_ok() { format!("{code}.00") } else { code }
}

/// A number that must be given.
pub fn whole_number(text: &str) -> Result<u64, Both> {
    let read = read_amount(text.trim().trim_end_matches(['人', '名', '席']), 1, MAX_AMOUNT);
    read.map_err(|error| Both::of(|lang| numbers::amount_error(lang, error)))?
        .ok_or_else(|| both!("请填写。", "Please fill this in."))
}

fn half_width(text: &str) -> String {
    text.chars().filter_map(plain).collect()
}

pub(super) fn coded<'a>(line: &'a str, known: &[Candidate]) -> Option<(String, &'a str)> {
    if let Some((code, name)) =
        line.split_once(' ').filter(|(code, _)| known.iter().any(|it| it.code == code))
    {
        return Some((code.to_owned(), name.trim()));
    }
    let name = line.trim_start_matches(|c| plain(c).is_some_and(|c| c.is_ascii_digit() || c == '.'));
    let code = half_width(&line[..line.len() - name.len()]);
    let code = code.trim_end_matches('.');
    code.contains('.').then(|| (code.to_owned(), name.trim_start_matches('、').trim()))
}
