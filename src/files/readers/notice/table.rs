//! The agenda in a notice's rows. The proxy form repeats them, and the prose has numbered lines of its own.

use super::candidate::name;
use super::doubts::{difference, doubts_of, in_one_copy_only, letters, on_line, short};
use super::rows::{Row, Run, runs};
use super::words::{half_width, kind, seats};
use crate::both;
use crate::rules::agenda::{Agenda, Item, Proposal};
use crate::rules::notice::{Candidate, Group, GroupKind};
use crate::text::Both;

#[derive(Default)]
pub struct Table {
    pub groups: Vec<Group>,
    pub agenda: Agenda,
    pub unplaced: Vec<Both>,
}

pub fn read(text: &str) -> Result<Table, Both> {
    let mut table = Table::default();
    let rows = table.rows_of(runs(text));
    let mut stems: Vec<_> = rows.iter().map(|row| row.stem).collect();
    stems.sort_unstable();
    stems.dedup();
    for pair in stems.windows(2).filter(|pair| pair[1] > pair[0] + 1) {
        table.unplaced.push(gap(&pair[0].to_string(), &pair[1].to_string()));
    }
    for stem in stems {
        let (heads, parts): (Vec<_>, Vec<_>) =
            rows.iter().filter(|row| row.stem == stem).partition(|row| row.serial == 0);
        let all: Vec<_> = heads.iter().chain(&parts).collect();
        let gaps = all.windows(2).filter(|pair| pair[1].serial > pair[0].serial + 1);
        table.unplaced.extend(gaps.map(|pair| gap(&pair[0].code(), &pair[1].code())));
        match heads.first() {
            Some(head) => table.add(head, &parts)?,
            None => {
                let headless = both!(
                    "没有找到它所属的 {stem}.00，没有读入。",
                    "Its proposal, {stem}.00, was not found, so it is left out."
                );
                table
                    .unplaced
                    .extend(parts.iter().map(|row| on_line(row.line, headless.at_name(&row.code()))));
            }
        }
    }
    Ok(table)
}

fn gap(before: &str, after: &str) -> Both {
    both!(
        "议案 {before} 之后就是 {after}，中间可能有遗漏。",
        "{after} follows {before}, so something may be missing between them."
    )
}

impl Table {
    /// The rows of the runs that are the agenda's table, each code once.
    fn rows_of(&mut self, runs: Vec<Run>) -> Vec<Row> {
        // A numbered paragraph may speak of 应选 too.
        let is_marked = |run: &Run| {
            run.rows.iter().any(|row| row.is_marked() && !(row.is_bare && row.remark.starts_with("应选")))
        };
        let is_headed = |run: &Run| run.has_headings && !run.rows.is_empty();
        let is_coded = |run: &Run| run.rows.iter().any(|row| !row.is_bare);
        let has_ticks = runs
            .iter()
            .flat_map(|run| &run.rows)
            .any(|row| row.is_marked() && !row.remark.starts_with("应选"));
        let tests: [&dyn Fn(&Run) -> bool; 4] =
            [&|run| has_ticks && is_marked(run), &is_headed, &is_coded, &|_| true];
        let is_table = tests.into_iter().find(|test| runs.iter().any(test)).unwrap_or(&is_marked);
        let (tables, others): (Vec<_>, Vec<_>) = runs.into_iter().partition(is_table);
        let others: Vec<_> = others.into_iter().filter(|run| !is_example(run)).collect();
        self.unplaced
            .extend(in_one_copy_only(tables.iter().chain(others.iter().filter(|run| run.has_headings))));
        let mut rows: Vec<Row> = Vec::new();
        for run in tables {
            let last = run.rows.last().map_or(0, |row| row.line);
            for (line, text) in run.strays.iter().filter(|(line, text)| *line < last || text.contains('√'))
            {
                self.unplaced.push(on_line(
                    *line,
                    both!(
                        "“{}”不属于任何议案，没有读入。",
                        "“{}” belongs to no proposal, and is left out.",
                        short(text)
                    ),
                ));
            }
            for row in run.rows.into_iter().filter(Row::is_real) {
                match rows.iter().find(|it| (it.stem, it.serial) == (row.stem, row.serial)) {
                    Some(first) => self.unplaced.extend(difference(first, &row)),
                    None => rows.push(row),
                }
            }
        }
        let is_new = |row: &Row| {
            row.is_real()
                && !row.is_bare
                && rows.iter().all(|it| (it.stem, it.serial) != (row.stem, row.serial))
        };
        for run in &others {
            // Shanghai's proxy form has no ticks, and whatever follows it may run on into its last row.
            for copy in run.rows.iter().filter(|row| run.has_headings && row.is_real()) {
                let first = rows.iter().find(|row| (row.stem, row.serial) == (copy.stem, copy.serial));
                let first = first.filter(|first| !letters(&copy.title).starts_with(&letters(&first.title)));
                self.unplaced.extend(first.and_then(|first| difference(first, copy)));
            }
            self.unplaced.extend(run.rows.iter().filter(|row| is_new(row)).map(|row| {
                on_line(
                    row.line,
                    both!(
                        "“{} {}”不在议案表里，没有读入。",
                        "“{} {}” is not in the table of proposals, and is left out.",
                        row.code(),
                        short(&row.title)
                    ),
                )
            }));
        }
        rows
    }

    fn add(&mut self, head: &Row, parts: &[&Row]) -> Result<(), Both> {
        let (code, words) = (head.code(), half_width(&[head.title.as_str(), &head.remark].concat()));
        let is_election = words.contains("应选")
            || !parts.is_empty()
                && head.cumulative.unwrap_or(kind(&words).is_some() && !words.contains("子议案"));
        if !is_election {
            return self.add_proposal(head, parts);
        } else if parts.is_empty() {
            let empty = both!(
                "{code} 是选举，但没有找到候选人，没有读入。",
                "{code} is an election, but no candidate was found, so it is left out."
            );
            self.unplaced.push(on_line(head.line, empty));
            return Ok(());
        }
        let candidate = |row: &&Row| {
            let (code, name) = (row.code(), name(&half_width(&row.title)));
            let unnamed = || both!("没有找到 {code} 的候选人姓名。", "No candidate's name follows {code}.");
            (!name.is_empty())
                .then(|| Candidate { code: code.as_str().into(), name, withdrawn: false })
                .ok_or_else(unnamed)
        };
        // 关于董事会换届的议案 says which directors only in its candidates' rows.
        let says_kind = words.replace("监事会", "").contains(['独', '监']) || !words.contains("换届");
        let first_title = half_width(&parts[0].title);
        let names_office = first_title.contains("董事") || first_title.contains("监事");
        let of_candidates = kind(&first_title).filter(|_| !says_kind && names_office);
        let group = Group {
            code: code.as_str().into(),
            kind: of_candidates.or(kind(&format!("{words}应选"))).unwrap_or(GroupKind::NonIndependent),
            seats: seats(&words).unwrap_or_default(),
            candidates: parts.iter().map(candidate).collect::<Result<_, _>>()?,
        };
        self.unplaced.extend(doubts_of(&group));
        self.agenda
            .descriptions
            .extend((!head.title.is_empty()).then(|| (group.code.clone(), head.title.clone())));
        self.groups.push(group);
        Ok(())
    }

    fn add_proposal(&mut self, head: &Row, parts: &[&Row]) -> Result<(), Both> {
        if let Some(row) = [&head].into_iter().chain(parts).find(|row| row.title.is_empty()) {
            return Err(on_line(row.line, both!("没有找到 {} 的名称。", "No title follows {}.", row.code())));
        }
        let remark = half_width(&head.remark);
        let stated = remark.split_once("子议案数").and_then(|(_, rest)| {
            rest.split(|c: char| !c.is_ascii_digit()).find_map(|it| it.parse::<usize>().ok())
        });
        if let Some(stated) = stated.filter(|&it| it != parts.len()) {
            self.unplaced.push(both!(
                "{} 写明有 {stated} 项子议案，但找到 {} 项。",
                "{} states {stated} sub-proposals, but {} were found.",
                head.code(),
                parts.len()
            ));
        }
        let item =
            |row: &&Row| Item { code: row.code().into(), title: row.title.clone(), recused: Vec::new() };
        let items = parts.iter().map(item).collect();
        self.agenda.proposals.push(Proposal {
            code: head.code().into(),
            title: head.title.clone(),
            items,
            ..Proposal::default()
        });
        Ok(())
    }
}

/// Shanghai's notices explain cumulative voting on a table of made-up candidates.
fn is_example(run: &Run) -> bool {
    run.rows.iter().any(|row| row.title.contains("××") || half_width(&row.title).starts_with("例:"))
}
