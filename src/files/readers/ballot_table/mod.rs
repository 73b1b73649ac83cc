//! Ballots from tables: a row for each ballot, or a row for each vote as the exchanges list them.

mod choice_joining;
mod columns;
pub(crate) mod contents;
mod context;
mod figures;
mod joining;
pub(super) mod naming;
pub(super) mod opinions;
mod other_codes;
mod reading;
mod recorded;
mod row_choices;
mod rows;

pub(crate) use self::choice_joining::Imported;
pub(crate) use self::contents::{Choices, TableLayout};
pub(crate) use self::context::Context;
pub(crate) use self::reading::TableReader;
use crate::files::documents::model::{ColumnKind, Table};
use crate::files::tables::Grid;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::election::{Election, Entry};
use crate::rules::holder::Holder;
use crate::rules::register::Register;
use crate::text::{Both, Lang};

/// The spreadsheet to fill in: a row for each of `holders`, and a column for each candidate and question.
pub fn template<'a>(lang: Lang, paper: &Election, holders: impl Iterator<Item = &'a Holder>) -> Table {
    let own = lang.pick(["证券账户", "股东名称", "轮次"], ["Account", "Name", "Round"]).map(str::to_owned);
    let of_entry = |entry| match entry {
        Entry::Group(_, group) => {
            group.candidates.iter().map(|it| format!("{} {}", it.code, it.name)).collect()
        }
        Entry::Proposal(proposal) => {
            proposal.questions().map(|it| format!("{} {}", it.code, it.title)).collect::<Vec<_>>()
        }
    };
    let headings: Vec<_> = own.into_iter().chain(paper.entries().into_iter().flat_map(of_entry)).collect();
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
    Ok(reader.finish(&Default::default())?.0.added.into_iter().map(|it| it.ballot).collect())
}
