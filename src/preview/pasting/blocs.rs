//! Pasting into the grid: by the headings where there are any, and else from the cell in hand.

use std::sync::Arc;

use super::table::{self, Headed, Lay, SHARES, SPECIAL, is_headed};
use crate::both;
use crate::files::tables::cells;
use crate::files::tables::units::Counting;
use crate::preview::counting::Rehearsal;
use crate::preview::grid::{Column, Field, SUMS};
use crate::preview::model::bloc::{Bloc, Holders};
use crate::preview::model::scenario::{MOST_BLOCS, Scenario};
use crate::rules::election::Election;
use crate::rules::quantity::Votes;
use crate::text::search::is_same;
use crate::text::{Both, Lang, first_few};

const TURNOUT: cells::Names = &["出席率", "预计出席率", "参会率", "turnout", "expectedturnout"];

#[derive(Debug)]
pub struct Pasted {
    pub scenario: Scenario,
    /// How many blocs were written.
    pub blocs: usize,
    /// What was left out or removed.
    pub notes: Vec<Both>,
}

/// The one candidate that a heading names, by code, by name or by both.
fn candidate(paper: &Election, heading: &str) -> Option<Field> {
    let bare = cells::heading(heading);
    let bare =
        ["得票数", "得票", "票数", "votes"].iter().find_map(|it| bare.strip_suffix(it)).unwrap_or(&bare);
    let only = |matches: &dyn Fn(&str, &str) -> bool| {
        let mut found = Field::all(paper, None).into_iter().filter(|column| match *column {
            Field::Votes(group, place) => {
                let candidate = &paper.groups()[group].candidates[place];
                matches(&candidate.code, &candidate.name)
            }
            _ => false,
        });
        found.next().filter(|_| found.next().is_none())
    };
    let named = |text: &str, code: &str, name: &str| {
        [name.to_owned(), format!("{code}{name}"), format!("{name}{code}")].iter().any(|it| is_same(it, text))
    };
    only(&|code, name| heading == code || named(heading, code, name)).or_else(|| {
        only(&|code, name| named(bare, code, name) || heading.contains(code) && is_same(bare, code))
    })
}

fn field(paper: &Election, heading: &str) -> Option<(Field, Option<Counting>)> {
    let bare = cells::heading(heading);
    if cells::NAME.contains(&bare.as_str()) || ["各方", "各方股东", "bloc"].contains(&bare.as_str()) {
        Some((Field::Name, None))
    } else if is_headed(heading, SHARES) {
        Some((Field::Shares, Some(Counting::Shares)))
    } else if is_headed(heading, SPECIAL) && paper.notice().special_multiple > 1 {
        Some((Field::Special, Some(Counting::Shares)))
    } else if TURNOUT.contains(&bare.as_str()) {
        Some((Field::Turnout, None))
    } else {
        let is_votes = !heading.is_empty() && !heading.contains(['%', '％']);
        candidate(paper, heading).filter(|_| is_votes).map(|column| (column, Some(Counting::Votes)))
    }
}

/// Where a paste goes.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub rehearsal: Rehearsal<'a>,
    /// The round's paper and thresholds.
    pub paper: &'a Election,
    pub needed: &'a [Votes],
    /// The bloc in hand, and its cells from the one in hand down.
    pub bloc: usize,
    pub fields: &'a [Field],
}

/// The cells of one bloc that lie in the grid.
fn placed(line: &[String], room: &[Field], place: &Both) -> Result<Vec<(Field, String)>, Both> {
    match line.iter().skip(room.len()).find(|cell| !cell.is_empty()) {
        Some(beyond) => Err(both!(
            "从这一格往下只有 {} 行可填，“{}”放不下。请从更靠上的格子粘贴，或连表头一起复制。",
            "There are {} rows from this cell on, which leaves no room for “{}”. Paste further up, or copy the headings too.",
            room.len(),
            cells::short(beyond)
        )
        .at(place)),
        None => Ok(room.iter().copied().zip(line.iter().cloned()).collect()),
    }
}

type ByBloc = (Vec<Vec<String>>, Lay, Option<Headed<Field>>);

/// The table with a bloc in each row, and its headings if it has any. They may run along the top or down the side.
fn by_bloc(Target { paper, fields, .. }: Target, text: &str) -> Result<ByBloc, Both> {
    let rows = table::rows(text)?;
    let known = |heading: &str| field(paper, heading);
    let is_title = |row: &&Vec<String>| {
        let mut filled = row.iter().filter(|cell| !cell.is_empty());
        filled.next().is_none_or(|only| known(only).is_none() && filled.next().is_none())
    };
    let titles = rows.iter().take_while(is_title).count();
    let across = table::turned(&rows, titles);
    let most_headings =
        |rows: &[Vec<String>]| rows.iter().map(|row| row.iter().filter_map(|cell| known(cell)).count()).max();
    let down = (rows.clone(), Lay::Down);
    let across = (across, Lay::Across { titles });
    let likelier_first =
        if most_headings(&across.0) > most_headings(&down.0) { [across, down] } else { [down, across] };
    for (lines, lay) in likelier_first {
        // In the row of names, a holder who is also a candidate is no heading, where the others are not.
        let is_of_holders = |headed: &Headed<Field>| {
            let is_holder =
                |cell: &String| !cell.is_empty() && known(cell).is_none() && !cells::is_figure(cell);
            fields.first() == Some(&Field::Name)
                && !headed.has(Field::Name)
                && headed.row == 0
                && lines[0].iter().any(is_holder)
        };
        if let Some(headed) = Headed::find(&lines, lay, known)?.filter(|headed| !is_of_holders(headed)) {
            return Ok((lines, lay, Some(headed)));
        }
    }
    Ok((table::turned(&rows, 0), Lay::Across { titles: 0 }, None))
}

/// On an error, nothing is to be changed.
///
/// A table headed with names and shares takes the place of all the blocs. One with names but no shares changes the
/// blocs of those names. Any other goes right from the bloc in hand. A bloc that gets another name is another bloc,
/// and keeps nothing of the one whose place it takes.
pub fn paste(lang: Lang, target: Target, text: &str) -> Result<Pasted, Both> {
    let before = target.rehearsal.scenario;
    let (lines, lay, headed) = by_bloc(target, text)?;
    let has = |field| headed.as_ref().is_some_and(|headed| headed.has(field));
    let is_by_name = has(Field::Name);
    let is_first_round = target.paper.notice().round == 1;
    let replaces = is_by_name && has(Field::Shares) && is_first_round;
    let end = lines.iter().rposition(|line| !table::is_blank(line)).map_or(0, |last| last + 1);
    let mut notes = headed.as_ref().map(|headed| headed.notes.clone()).unwrap_or_default();
    let mut scenario = before.clone();
    let mut written = Vec::new();
    for at in headed.as_ref().map_or(0, |headed| headed.row + 1)..lines.len() {
        let place = lay.place(at);
        let mut cells = match &headed {
            Some(headed) => headed.cells(&lines, at)?,
            None => placed(&lines[at], target.fields, &place)?,
        };
        let name = cells.iter().find(|(field, _)| *field == Field::Name).map(|(_, name)| name.clone());
        let is_ours = |name: &String| SUMS.iter().any(|(zh, en)| name == zh || name == en);
        let next = target.bloc + written.len();
        if name.as_ref().is_some_and(|name| is_ours(name) || table::is_blank(&lines[at]))
            || at >= end && next >= before.blocs.len()
        {
            continue;
        } else if let Some(total) = name.as_ref().and_then(|name| table::as_total(name, &place)) {
            notes.push(total);
            continue;
        } else if is_by_name && cells.iter().all(|(_, text)| text.is_empty()) {
            notes.push(
                both!("没有股东和数字，没有读入。", "It has no name or figure, and was left out.").at(&place),
            );
            continue;
        }
        notes.extend(tidy(&mut cells).map(|doubt| doubt.at(&place)));
        let is_named =
            |&known: &usize| name.as_ref().is_none_or(|name| is_same(&before.blocs[known].name, name));
        let known = match is_by_name {
            true => (0..before.blocs.len()).filter(is_named).find(|known| !written.contains(known)),
            false => Some(next).filter(|&next| next < before.blocs.len()).filter(is_named),
        };
        if known.is_none() && (is_by_name && !replaces || !is_first_round) {
            let name = name.unwrap_or_default();
            let unknown = both!(
                "表里没有“{name}”，或它出现了两次。要添加股东，请在第一轮连同股份一起粘贴。",
                "The grid has no “{name}”, or it is given twice. To add a bloc, paste its shares too, in round 1."
            );
            return Err(unknown.at(&place));
        }
        let bloc = match known {
            Some(known) => rewritten(target, known, &cells, &mut notes),
            None => {
                let mut with_another = scenario.clone();
                let added = with_another.add(lang, "", Holders::typed(String::new(), String::new()));
                Column {
                    paper: target.paper,
                    needed: target.needed,
                    bloc: &with_another.blocs[added],
                    electorate: None,
                }
                .written(&cells)
            }
        };
        let slot = known.unwrap_or(if is_by_name { usize::MAX } else { next }).min(scenario.blocs.len());
        scenario.blocs.splice(slot..(slot + 1).min(scenario.blocs.len()), [Arc::new(bloc)]);
        written.push(slot);
        if scenario.blocs.len() > MOST_BLOCS + before.blocs.len() {
            break;
        }
    }
    if replaces {
        scenario.blocs = written.iter().map(|&slot| scenario.blocs[slot].clone()).collect();
    }
    if written.is_empty() || scenario.blocs.len() > MOST_BLOCS {
        return Err(both!(
            "粘贴后应有 1 到 {MOST_BLOCS} 方股东。",
            "A paste must give from 1 to {MOST_BLOCS} blocs."
        ));
    }
    let is_gone = |bloc: &&Arc<Bloc>| {
        scenario.blocs.iter().all(|other| other.id != bloc.id || !is_same(&other.name, &bloc.name))
    };
    let removed = Vec::from_iter(before.blocs.iter().filter(is_gone).map(|bloc| &bloc.name));
    if !removed.is_empty() {
        let names = Both::of(|lang| lang.list(&removed));
        notes.push(names.at(&both!("粘贴的表里没有，已去掉", "Not in the pasted table, and removed")));
    }
    Ok(Pasted { scenario, blocs: written.len(), notes: first_few(notes, 12) })
}

/// Blanks the dashes that stand for zero, and gives any doubt about the turnout.
fn tidy(cells: &mut [(Field, String)]) -> Option<Both> {
    let zeros = cells.iter_mut().filter(|(field, text)| {
        matches!(field, Field::Votes(..) | Field::Special) && table::is_nothing(text)
    });
    zeros.for_each(|(_, text)| text.clear());
    let is_fraction = |text: &str| text == "1" || text.starts_with("0.") && !text.contains(['%', '％']);
    let (_, text) = cells.iter().find(|(field, text)| *field == Field::Turnout && is_fraction(text))?;
    Some(both!(
        "出席率“{text}”按 {text}% 读入，请核对。",
        "The turnout “{text}” is read as {text}%. Check it."
    ))
}

/// A listed bloc that is given other shares than its members hold is no longer those holders, so it starts afresh.
fn rewritten(target: Target, at: usize, cells: &[(Field, String)], notes: &mut Vec<Both>) -> Bloc {
    let column = target.rehearsal.column(at, target.paper, target.needed);
    let bloc = column.written(cells);
    if matches!(column.bloc.holders, Holders::Typed { .. }) || bloc.holders == column.bloc.holders {
        return bloc;
    }
    let note = both!(
        "股份与原来的成员之和不同，已改按粘贴的内容计，原来的成员和投法不再保留。",
        "Its shares are not its members' sum, so it now has only what was pasted, without its members and their votes."
    );
    notes.push(note.at_name(&bloc.name));
    let fresh = Bloc::new(bloc.id, bloc.name, bloc.holders);
    Column { bloc: &fresh, electorate: None, ..column }.written(cells)
}
