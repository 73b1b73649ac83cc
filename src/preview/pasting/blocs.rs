//! Pasting into the grid: by the headings where there are any, and else from the cell in hand.

use super::table::{self, Headed, MOST_ROWS, SHARES, SPECIAL, is_headed, row_place};
use crate::both;
use crate::files::tables::cells;
use crate::files::tables::units::Counting;
use crate::preview::bloc::Bloc;
use crate::preview::grid::{self, Column, SUMS};
use crate::rules::election::Election;
use crate::text::search::is_same;
use crate::text::{Both, Lang, first_few};

const TURNOUT: cells::Names = &["出席率", "预计出席率", "参会率", "turnout", "expectedturnout"];

#[derive(Debug)]
pub struct Pasted {
    pub blocs: Vec<Bloc>,
    /// How many rows were taken.
    pub rows: usize,
    /// What was left out or removed.
    pub notes: Vec<Both>,
}

/// The one candidate that a heading names, by code, by name or by both.
fn candidate(paper: &Election, heading: &str) -> Option<Column> {
    let bare = cells::heading(heading);
    let bare =
        ["得票数", "得票", "票数", "votes"].iter().find_map(|it| bare.strip_suffix(it)).unwrap_or(&bare);
    let only = |matches: &dyn Fn(&str, &str) -> bool| {
        let mut found = Column::all(paper).into_iter().filter(|column| match *column {
            Column::Votes(group, place) => {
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

fn column(paper: &Election, heading: &str) -> Option<(Column, Option<Counting>)> {
    let bare = cells::heading(heading);
    if cells::NAME.contains(&bare.as_str()) || ["各方", "各方股东", "bloc"].contains(&bare.as_str()) {
        Some((Column::Name, None))
    } else if is_headed(heading, SHARES) {
        Some((Column::Shares, Some(Counting::Shares)))
    } else if is_headed(heading, SPECIAL) && paper.notice().special_multiple > 1 {
        Some((Column::Special, Some(Counting::Shares)))
    } else if TURNOUT.contains(&bare.as_str()) {
        Some((Column::Turnout, None))
    } else {
        let is_votes = !heading.is_empty() && !heading.contains(['%', '％']);
        candidate(paper, heading).filter(|_| is_votes).map(|column| (column, Some(Counting::Votes)))
    }
}

/// The headings of what [`grid::whole_table`] works out.
fn is_worked_out(heading: &str) -> bool {
    ["剩余", "认定", "remaining", "verdict"].iter().any(|word| heading.ends_with(word))
}

/// The cells of the row at `at` that lie in the grid, from the column `first`.
fn placed(
    row: &[String],
    at: usize,
    columns: &[Column],
    first: usize,
) -> Result<Vec<(Column, String)>, Both> {
    let room = &columns[first.min(columns.len())..];
    match row.iter().skip(room.len()).find(|cell| !cell.is_empty()) {
        Some(beyond) => Err(both!(
            "从这一格往右只有 {} 列可填，“{}”放不下。请从更靠左的格子粘贴，或连表头一起复制。",
            "There are {} columns from this cell on, which leaves no room for “{}”. Paste further left, or copy the headings too.",
            room.len(),
            cells::short(beyond)
        )
        .at(&row_place(at))),
        None => Ok(room.iter().copied().zip(row.iter().cloned()).collect()),
    }
}

/// `cursor` is the row and the column of the cell in hand. On an error, nothing is to be changed.
///
/// A table headed with names and shares takes the place of all the blocs. One with names but no shares changes the
/// blocs of those names. Any other goes down from the row in hand.
pub fn paste(
    lang: Lang,
    paper: &Election,
    before: &[Bloc],
    cursor: (usize, usize),
    text: &str,
) -> Result<Pasted, Both> {
    let rows = table::rows(text)?;
    let headed = Headed::find(&rows, |heading| column(paper, heading), is_worked_out)?;
    let has = |column| headed.as_ref().is_some_and(|it| it.has(column));
    let (is_by_name, replaces) = (has(Column::Name), has(Column::Name) && has(Column::Shares));
    let first = headed.as_ref().map_or(0, |it| it.row + 1);
    let end = rows.iter().rposition(|row| !table::is_blank(row)).map_or(0, |last| last + 1);
    let mut notes = headed.as_ref().map(|it| it.notes.clone()).unwrap_or_default();
    let (mut blocs, mut unmatched) =
        (if replaces { Vec::new() } else { before.to_vec() }, vec![true; before.len()]);
    let (columns, mut taken) = (Column::all(paper), 0);
    for at in first..rows.len() {
        let mut cells = match &headed {
            Some(headed) => headed.cells(&rows, at)?,
            None => placed(&rows[at], at, &columns, cursor.1)?,
        };
        let name = cells.iter().find(|(column, _)| *column == Column::Name).map(|(_, name)| name.clone());
        let is_ours = |name: &String| SUMS.iter().any(|(zh, en)| name == zh || name == en);
        let is_beyond = at >= end && cursor.0 + taken >= before.len();
        if name.as_ref().is_some_and(|name| is_ours(name) || table::is_blank(&rows[at])) || is_beyond {
            continue;
        }
        if let Some(total) = name.as_ref().and_then(|name| table::as_total(name, at)) {
            notes.push(total);
            continue;
        }
        if is_by_name && cells.iter().all(|(_, text)| text.is_empty()) {
            notes.push(
                both!("没有股东和数字，没有读入。", "It has no name or figure, and was left out.")
                    .at(&row_place(at)),
            );
            continue;
        }
        let is_fraction = |text: &str| text == "1" || text.starts_with("0.") && !text.contains(['%', '％']);
        if let Some((_, text)) =
            cells.iter().find(|(column, text)| *column == Column::Turnout && is_fraction(text))
        {
            notes.push(
                both!(
                    "出席率“{text}”按 {text}% 读入，请核对。",
                    "The turnout “{text}” is read as {text}%. Check it."
                )
                .at(&row_place(at)),
            );
        }
        let name = name.unwrap_or_default();
        let known =
            (0..before.len()).find(|&it| is_by_name && unmatched[it] && is_same(&before[it].name, &name));
        let place = match known {
            _ if replaces => blocs.len(),
            Some(known) => known,
            None if is_by_name => {
                let unknown = both!(
                    "表里没有“{name}”，或它出现了两次。要添加股东，请连同股份一列粘贴。",
                    "The grid has no “{name}”, or it is given twice. To add a bloc, paste its shares too."
                );
                return Err(unknown.at(&row_place(at)));
            }
            None => (cursor.0 + taken).min(blocs.len()),
        };
        known.inspect(|&known| unmatched[known] = false);
        if place == blocs.len() {
            blocs.push(known.map_or_else(|| grid::new_bloc(lang, &blocs), |known| before[known].clone()));
        }
        let is_zero = |column: &Column, text: &str| {
            matches!(column, Column::Votes(..) | Column::Special) && table::is_nothing(text)
        };
        cells.iter_mut().filter(|(column, text)| is_zero(column, text)).for_each(|(_, text)| text.clear());
        grid::write(&mut blocs[place], paper, &cells);
        taken += 1;
    }
    if taken == 0 || blocs.len() > MOST_ROWS {
        return Err(both!(
            "粘贴后应有 1 到 {MOST_ROWS} 行股东。",
            "A paste must give from 1 to {MOST_ROWS} blocs."
        ));
    }
    let removed: Vec<_> =
        before.iter().zip(unmatched).filter(|it| it.1 && replaces).map(|it| &it.0.name).collect();
    if !removed.is_empty() {
        let names = Both::of(|lang| lang.list(&removed));
        notes.push(names.at(&both!("粘贴的表里没有，已去掉", "Not in the pasted table, and removed")));
    }
    Ok(Pasted { blocs, rows: taken, notes: first_few(notes, 12) })
}
