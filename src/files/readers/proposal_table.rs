//! The proposal table of a meeting notice, pasted from a web page, Word or a PDF.

use crate::both;
use crate::rules::amount::plain;
use crate::rules::notice::{Candidate, Group, GroupKind};
use crate::rules::quantity::Seats;
use crate::text::Both;

/// A proposal's code and the words that follow it.
struct Row {
    code: String,
    words: String,
}

/// The cumulative groups in a pasted table. Seats are zero where the table does not state them.
pub fn read(pasted: &str) -> Result<Vec<Group>, Both> {
    let mut groups: Vec<Group> = Vec::new();
    let mut current = None;
    for Row { code, words } in rows(pasted) {
        let (stem, serial) = code.split_once('.').unwrap_or((&code, "00"));
        if serial == "00" {
            current = kind(&words).map(|kind| {
                let seats = seats(&words).unwrap_or_default();
                groups.push(Group { code: format!("{stem}.00").into(), kind, seats, candidates: Vec::new() });
                stem.to_owned()
            });
        } else if let Some(group) = groups.last_mut().filter(|_| current.as_deref() == Some(stem)) {
            let name = name(&words);
            if name.is_empty() {
                return Err(both!("没有找到 {code} 的候选人姓名。", "No candidate's name follows {code}."));
            }
            group.candidates.push(Candidate { code: code.into(), name, withdrawn: false });
        }
    }
    groups.retain(|group| !group.candidates.is_empty());
    if groups.is_empty() {
        return Err(both!(
            "没有找到累积投票议案。请连同编号一起粘贴，例如“1.00 关于选举非独立董事的议案 应选 2 人”和“1.01 张三”。",
            "No cumulative proposal was found. Paste the table with its codes, such as “1.00 Election of directors, 2 seats” and “1.01 Zhang San”."
        ));
    }
    Ok(groups)
}

fn rows(pasted: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for line in pasted.split(['\n', '\r']) {
        let line: String =
            line.chars().map(|c| if c == '。' { c } else { plain(c).unwrap_or(' ') }).collect();
        let line = line.replace('|', " ");
        // Headings and notes between rows belong to no proposal.
        if ["累积投票", "非累积投票", "注", "备注"].iter().any(|start| line.trim().starts_with(start))
        {
            rows.push(Row { code: "0.00".to_owned(), words: String::new() });
            continue;
        }
        for (at, word) in line.split_whitespace().enumerate() {
            let end = word.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(word.len());
            let (code, rest) = (word[..end].trim_end_matches('.'), word[end..].trim_start_matches('、'));
            let starts_row = match code.split_once('.') {
                Some((stem, serial)) => {
                    (1..=3).contains(&stem.len()) && serial.len() == 2 && !rest.starts_with('%')
                }
                None => {
                    at == 0
                        && (1..=3).contains(&code.len())
                        && line.contains("关于")
                        && !rest.starts_with(['人', '名', ')'])
                }
            };
            if starts_row {
                rows.push(Row { code: code.to_owned(), words: rest.to_owned() });
            } else if let Some(row) = rows.last_mut() {
                // A wrapped Chinese line joins without a gap; Latin words keep theirs.
                let latin = |c: char| c.is_ascii_alphabetic();
                if row.words.ends_with(|c: char| c.is_ascii()) && word.starts_with(latin) {
                    row.words.push(' ');
                }
                row.words.push_str(word);
            }
        }
    }
    rows
}

/// The kind of group that a heading elects, if it is an election at all.
fn kind(heading: &str) -> Option<GroupKind> {
    let heading = heading.to_ascii_lowercase().replace("董事会", "").replace("监事会", "");
    let has = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    let elects = has(&["应选", "选举", "补选", "增补", "候选人", "elect", "seat"]);
    if !elects || (has(&["制度", "细则", "薪酬", "津贴"]) && !has(&["应选"])) {
        None
    } else if has(&["监事", "supervisor"]) {
        Some(GroupKind::Supervisor)
    } else if has(&["独立董事", "独立非执行董事", "independent"])
        && !has(&["非独立", "不含独立", "不包括独立", "non-independent"])
    {
        Some(GroupKind::Independent)
    } else {
        Some(GroupKind::NonIndependent)
    }
}

fn seats(heading: &str) -> Option<Seats> {
    const NUMERALS: &str = "一二三四五六七八九十两";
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
    let digit = |text: &str| match text {
        "两" => Some(2),
        _ => NUMERALS.chars().take(9).zip(1..).find(|(c, _)| text.chars().eq([*c])).map(|(_, value)| value),
    };
    let or = |text: &str, default| if text.is_empty() { Some(default) } else { digit(text) };
    let chinese = || match written.split_once('十') {
        Some((tens, units)) => Some(or(tens, 1)? * 10 + or(units, 0)?),
        None => digit(&written),
    };
    written.parse().ok().or_else(chinese).map(Seats)
}

/// The name in `选举张三先生为第三届董事会非独立董事 √`, or in a bare `张三`.
fn name(words: &str) -> String {
    let mut name = words.split(['√', '✓', '✔']).next().unwrap_or(words);
    let title = name.find("先生").or_else(|| name.find("女士"));
    let roles =
        ["为公司", "为本", "为第", "为非", "为独立", "为董事", "为监事", "为股东", "担任", "出任", "的议案"];
    if let Some(end) = title.or_else(|| roles.iter().filter_map(|role| name.find(role)).min()) {
        name = &name[..end];
    }
    let leads = ["选举", "提名", "补选", "增补", "增选", "候选人", "董事", "监事", ":", "-", "Elect "];
    let after = |lead: &&str| name.rfind(lead).map(|at| at + lead.len());
    let chinese = |at: &usize| {
        !name[..*at].ends_with('-') || !name[*at..].starts_with(|c: char| c.is_ascii_alphabetic())
    };
    let role_in_brackets = name.find('(').filter(|&at| at > 0 && name[at..].contains(['董', '监']));
    let name = match role_in_brackets {
        Some(at) => return self::name(&name[..at]),
        None => &name[leads.iter().filter_map(after).filter(chinese).max().unwrap_or(0)..],
    };
    name.trim_matches(|c: char| c.is_whitespace() || "《》“”\"、,;。".contains(c)).to_owned()
}
