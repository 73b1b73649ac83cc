//! Ballots from tables: a row for each ballot, or a row for each vote as the exchanges list them.

mod columns;
pub(crate) mod contents;
mod context;
mod figures;
mod joining;
pub(super) mod naming;
mod other_codes;
mod reading;
mod recorded;
mod rows;

pub(crate) use self::contents::{Choices, TableLayout};
pub(crate) use self::context::Context;
pub(crate) use self::reading::TableReader;
pub(crate) use self::recorded::Additions;
use crate::files::documents::model::{ColumnKind, Table};
use crate::files::tables::Grid;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::register::Register;
use crate::text::{Both, Lang};

/// The spreadsheet to fill in: a row for each of `holders`, and a column for each candidate.
pub fn template<'a>(lang: Lang, paper: &Election, holders: impl Iterator<Item = &'a Holder>) -> Table {
    let own = lang.pick(["证券账户", "股东名称", "轮次"], ["Account", "Name", "Round"]).map(str::to_owned);
    let candidates = paper.groups().iter().flat_map(|group| &group.candidates);
    let headings: Vec<_> =
        own.into_iter().chain(candidates.map(|it| format!("{} {}", it.code, it.name))).collect();
    let mut table =
        Table::new(&headings.iter().map(|it| (it.as_str(), ColumnKind::Text)).collect::<Vec<_>>());
    table.rows = holders
        .map(|it| vec![it.id.to_string(), it.name.to_string(), paper.notice().round.to_string()])
        .collect();
    table
}

/// The ballots of every sheet that has headings for them.
pub fn read(
    sheets: &[Grid],
    paper: &Election,
    register: &Register,
    channel: Channel,
) -> Result<Vec<Ballot>, Both> {
    let context = Context { election: paper, paper, register, channel, choices: &Choices::default() };
    let mut reader = TableReader::new(context);
    reader.read_file(None, sheets)?;
    Ok(reader.finish(&[])?.0.added)
}
