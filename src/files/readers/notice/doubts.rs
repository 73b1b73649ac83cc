//! Signs that a notice's table was misread, or is at odds with its copy in the proxy form. A PDF has no line numbers
//! that its reader can see, so each doubt quotes a code or words.

use std::collections::BTreeMap;

use super::candidate::is_doubtful;
use super::rows::{Row, Run};
use super::words::{half_width, seats};
use crate::both;
use crate::rules::notice::{Candidate, Group};
use crate::text::Both;

pub fn on_line(number: usize, problem: Both) -> Both {
    problem.at(&both!("第 {number} 行", "line {number}"))
}

pub fn short(text: &str) -> String {
    text.chars().take(40).collect()
}

pub fn letters(text: &str) -> String {
    half_width(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// How a later copy of a row, as in the proxy form, departs from the first.
pub fn difference(first: &Row, copy: &Row) -> Option<Both> {
    let seats_of = |row: &Row| seats(&half_width(&row.remark));
    let (here, earlier) = if letters(&first.title) != letters(&copy.title) {
        (short(&copy.title), short(&first.title))
    } else if seats_of(first).zip(seats_of(copy)).is_some_and(|(first, copy)| first != copy) {
        (short(&copy.remark), short(&first.remark))
    } else {
        return None;
    };
    let code = copy.code();
    let differs = both!(
        "{code} 在这里是“{here}”，前面却是“{earlier}”；以前面的为准。",
        "{code} is “{here}” here, but “{earlier}” earlier, which is taken."
    );
    Some(on_line(copy.line, differs))
}

/// What suggests that an election was not read as it is meant.
pub fn doubts_of(group: &Group) -> Vec<Both> {
    let Group { code, seats, candidates, .. } = group;
    let odd_names = candidates.iter().filter(|candidate| is_doubtful(&candidate.name));
    let mut doubts = Vec::from_iter(odd_names.map(|Candidate { code, name, .. }| {
        both!(
            "{code} 的候选人读作“{name}”，不像姓名，请核对。",
            "{code} is read as “{name}”, which is hardly a name. Please check."
        )
    }));
    let found = candidates.len();
    if seats.is_zero() {
        doubts.push(both!(
            "{code} 没有写应选人数，请填上。",
            "{code} does not state its seats. Please fill them in."
        ));
    } else if seats.0 > found as u64 {
        doubts.push(both!(
            "{code} 应选 {seats} 人，但只找到 {found} 名候选人，可能有遗漏。",
            "{code} has {seats} seats, but only {found} of its candidates were found, so some may be missing."
        ));
    }
    doubts
}

/// Where the table is given twice, the rows that one of the two lacks.
pub fn in_one_copy_only<'a>(runs: impl Iterator<Item = &'a Run>) -> Vec<Both> {
    let mut copies: BTreeMap<_, Vec<&Row>> = BTreeMap::new();
    for row in runs.flat_map(|run| &run.rows).filter(|row| row.is_real()) {
        copies.entry((row.stem, row.serial)).or_default().push(row);
    }
    let single: Vec<_> = copies.values().filter(|rows| rows.len() == 1).flatten().collect();
    let doubt = |row: &&Row| {
        both!(
            "“{} {}”在议案表和授权委托书里只出现了一次，请核对。",
            "“{} {}” is in only one of the table and the proxy form. Please check.",
            row.code(),
            short(&row.title)
        )
    };
    if single.len() * 2 < copies.len() { single.into_iter().map(doubt).collect() } else { Vec::new() }
}
