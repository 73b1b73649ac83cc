//! A choice on a proposal as a table writes it: a word, 1, 2 or 3, a tick, or shares under each side.

use crate::both;
use crate::files::tables::cells;
use crate::rules::amount::{plain, read_votes};
use crate::rules::choice::{Choice, Side, Split};
use crate::rules::quantity::Votes;
use crate::text::Both;

const WORDS: [(&str, Side); 11] = [
    ("不同意", Side::Against),
    ("同意", Side::For),
    ("赞成", Side::For),
    ("反对", Side::Against),
    ("弃权", Side::Abstain),
    ("贊成", Side::For),
    ("反對", Side::Against),
    ("棄權", Side::Abstain),
    ("against", Side::Against),
    ("abstain", Side::Abstain),
    ("for", Side::For),
];
const NOTHING: [&str; 9] = ["", "0", "-", "--", "/", "未投", "未投票", "未表决", "未填"];
const SPOILT: [&str; 6] = ["废票", "无效", "无效票", "错填", "无法辨认", "spoilt"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opinion {
    Nothing,
    Recused,
    Chose(Choice),
}

pub fn is_tick(cell: &str) -> bool {
    ["√", "✓", "✔", "☑", "○", "是", "Y", "y", "V", "v"].contains(&cell)
}

fn bare(cell: &str) -> String {
    cell.chars().filter_map(plain).filter(|&c| c != ' ').flat_map(char::to_lowercase).collect()
}

/// The side that a heading such as `1.00 同意股数（股）` ends with.
pub fn side_of_heading(heading: &str) -> Option<Side> {
    let bare = bare(heading);
    let bare = bare
        .strip_suffix(')')
        .and_then(|it| it.rsplit_once('('))
        .filter(|it| it.1.ends_with(['股', '票']))
        .map_or(bare.as_str(), |it| it.0);
    let bare = bare.trim_end_matches(['股', '票', '份', '数', '量', ')']);
    WORDS.iter().find(|(word, _)| bare.ends_with(word)).map(|&(_, side)| side)
}

/// One cell. The exchanges' 1, 2 and 3 are for, against and abstain; `同意300 反对100` is a split.
pub fn read(cell: &str) -> Result<Opinion, Both> {
    let text = bare(cell);
    let text = text.strip_suffix(".00").or(text.strip_suffix(".0")).unwrap_or(&text);
    let unreadable = || {
        both!(
            "“{}”不是表决意见。请写同意、反对、弃权或废票，或 1、2、3。",
            "“{}” is not a choice. Write for, against, abstain or spoilt, or 1, 2 or 3.",
            cells::short(cell)
        )
    };
    if NOTHING.contains(&text) {
        return Ok(Opinion::Nothing);
    } else if SPOILT.contains(&text) {
        return Ok(Opinion::Chose(Choice::Spoilt));
    } else if ["回避", "回避表决", "已回避", "recused"].contains(&text) {
        return Ok(Opinion::Recused);
    } else if let Some(at) = ["1", "2", "3"].iter().position(|it| *it == text.trim_end_matches('股')) {
        return Ok(Opinion::Chose(Choice::Side(Side::ALL[at])));
    }
    let mut parts: Vec<(Side, &str)> = Vec::new();
    let numbered = ["1", "2", "3"].iter().position(|it| text.starts_with(it));
    let mut rest =
        if numbered.is_some() { text[1..].trim_start_matches(['-', '.', '、', ':']) } else { text };
    while let Some((word, side)) = WORDS.iter().find(|(word, _)| rest.starts_with(word)) {
        let after = &rest[word.len()..];
        let end = WORDS.iter().filter_map(|(word, _)| after.find(word)).min().unwrap_or(after.len());
        parts.push((*side, after[..end].trim_matches(|c| ":,;、/+()票".contains(c))));
        rest = &after[end..];
    }
    match parts[..] {
        [] => Err(unreadable()),
        [(side, "")] if numbered.is_none_or(|at| at == side as usize) => {
            Ok(Opinion::Chose(Choice::Side(side)))
        }
        _ if numbered.is_some() => Err(unreadable()),
        _ if parts.iter().all(|(_, amount)| amount.is_empty()) => Ok(Opinion::Chose(Choice::Spoilt)),
        _ => {
            let mut split = Split::default();
            for (side, amount) in parts.iter().take(3) {
                split += Split::all_on(*side, read_votes(amount).ok().flatten().ok_or_else(unreadable)?);
            }
            (parts.len() <= 3).then(|| Opinion::Chose(Choice::Split(Box::new(split)))).ok_or_else(unreadable)
        }
    }
}

/// What is under one side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Tick,
    Shares(Votes),
}

/// Shares under one side are a whole choice, unless they are a nominee's. Two ticks spoil it.
pub fn of_sides(marks: [Option<Mark>; 3], nominee: bool) -> Option<Choice> {
    let marked: Vec<_> =
        Side::ALL.into_iter().zip(marks).filter_map(|(side, mark)| Some((side, mark?))).collect();
    let shares = marks.map(|mark| if let Some(Mark::Shares(votes)) = mark { votes } else { Votes::ZERO });
    Some(match marked[..] {
        [] => return None,
        [(side, mark)] if mark == Mark::Tick || !nominee => Choice::Side(side),
        _ if marks.contains(&Some(Mark::Tick)) => Choice::Spoilt,
        _ => Choice::Split(Box::new(Split::of(shares))),
    })
}
