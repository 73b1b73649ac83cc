//! `leiji notice`

use std::path::PathBuf;

use serde::Serialize;

use super::{Failure, Output, read, terminal, text_of, within};
use crate::files::documents::model::ColumnKind::{Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::meeting_fields::StoredGroup;
use crate::files::notice::stated::Stated;
use crate::files::notice::{self, ReadNotice};
use crate::rules::agenda::{Proposal, in_order};
use crate::say;
use crate::text::{Both, Lang, arrangements, names, numbers};

/// Read the agenda from a meeting notice, or from its table of proposals
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A PDF, a .docx or text, or - for standard input
    file: PathBuf,
}

const AFTER_HELP: &str = "\
Examples:
  leiji notice notice.pdf            The agenda, and what else the notice states
  leiji notice table.txt --json      `groups` and `proposals`, as a meeting file has them

A PDF must have text, not scanned pages, and at most 20 MiB and 200 pages.
What could not be placed goes to standard error.";

#[derive(Serialize)]
struct Listed<'a> {
    groups: Vec<StoredGroup>,
    proposals: &'a [Proposal],
    stated: &'a Stated,
    unplaced: &'a [Both],
}

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let found = read(&arguments.file).and_then(|bytes| notice::read(&text_of(&bytes)?));
    let found = found.map_err(within(&arguments.file))?;
    found.unplaced.iter().for_each(|note| terminal::remark(note.get(output.lang)));
    let listed = Listed {
        groups: found.groups.iter().map(|group| StoredGroup::of(group, &found.agenda)).collect(),
        proposals: &found.agenda.proposals,
        stated: &found.stated,
        unplaced: &found.unplaced,
    };
    output.print(&listed, |lang| document(lang, &found))
}

fn document(lang: Lang, ReadNotice { groups, agenda, stated, .. }: &ReadNotice) -> Document {
    let row = |code: &str, title: &str, kind: String| vec![code.to_owned(), title.to_owned(), kind];
    let mut rows = Vec::new();
    for group in groups {
        let kind = format!("{} · {}", names::kind(lang, group.kind), numbers::seats(lang, group.seats));
        rows.push(row(&group.code, agenda.description(&group.code).unwrap_or_default(), kind));
        rows.extend(
            group.candidates.iter().map(|it| row(&it.code, &it.name, say!(lang, "候选人", "Candidate"))),
        );
    }
    for proposal in &agenda.proposals {
        rows.push(row(&proposal.code, &proposal.title, say!(lang, "非累积投票议案", "Proposal")));
        rows.extend(
            proposal.items.iter().map(|it| row(&it.code, &it.title, say!(lang, "子议案", "Sub-proposal"))),
        );
    }
    let columns = [
        (lang.pick("编号", "Code"), Short),
        (lang.pick("名称", "Title"), Text),
        (lang.pick("类别", "Kind"), Short),
    ];
    let mut blocks = vec![Table::new(&columns).with_rows(in_order(rows, |row| &row[0]))];
    let facts = [stated.lines(lang), arrangements::lines(lang, &stated.arrangements)].concat();
    blocks.extend((!facts.is_empty()).then(|| {
        Block::Heading(say!(lang, "通知还写着（请核对）", "The notice also states (please check)"))
    }));
    blocks.extend(facts.into_iter().map(Block::Text));
    Document { title: say!(lang, "会议议案", "The agenda"), subtitles: Vec::new(), blocks }
}
