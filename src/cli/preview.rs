//! `leiji preview`

use std::path::PathBuf;

use super::{Failure, Output, read, within};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::meeting_fields::Version;
use crate::files::whole_meeting::WholeFile;
use crate::preview::advice::command::{Advice, Asked, advise};
use crate::rules::election::Election;
use crate::rules::notice::Code;
use crate::say;
use crate::text::{Lang, names};

/// Who of a slate is safe whatever an opponent casts, and the plan that makes the most of it safe
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A meeting file, whose first-round ballots are the assumed ones, or - for standard input
    meeting: PathBuf,
    /// The group's code
    #[arg(long, value_name = "CODE")]
    group: String,
    /// The holders who vote to the plan, by id or account
    #[arg(long = "for", value_name = "ID", required = true, value_delimiter = ',')]
    ours: Vec<String>,
    /// The holders who may cast anything
    #[arg(long, value_name = "ID", required = true, value_delimiter = ',')]
    against: Vec<String>,
    /// The candidates' codes, the most wanted first
    #[arg(long, value_name = "CODE", required = true, value_delimiter = ',')]
    slate: Vec<String>,
}

const AFTER_HELP: &str = "\
Example:
  leiji preview meeting.json --group 1.00 --for A1,A2 --against B1 --slate 1.01,1.02 --json

Both sides are taken to be present. Safe means elected in round 1 with no tie, whatever the opponent casts.";

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let file = read(&arguments.meeting).and_then(|bytes| WholeFile::read(&bytes, Version::Second));
    let file = file.map_err(within(&arguments.meeting))?;
    let election = file.election.clone();
    let asked = Asked {
        group: &arguments.group,
        ours: &arguments.ours,
        against: &arguments.against,
        slate: &arguments.slate,
    };
    let advice = advise(file, &asked).map_err(within(&arguments.meeting))?;
    output.print(&advice, |lang| document(lang, &election, &arguments.slate, &advice))
}

fn document(lang: Lang, election: &Election, slate: &[String], advice: &Advice) -> Document {
    let candidates = || election.groups().iter().flat_map(|group| &group.candidates);
    let slate = slate.iter().filter_map(|code| candidates().find(|candidate| candidate.code == code.trim()));
    let rows = slate.map(|candidate| {
        let standing = |safe: &[Code]| {
            if safe.contains(&candidate.code) { lang.pick("稳", "Safe") } else { "—" }.to_owned()
        };
        let planned = advice.plan.votes.get(&candidate.code).to_string();
        vec![
            candidate.code.to_string(),
            candidate.name.clone(),
            standing(&advice.safe),
            planned,
            standing(&advice.plan.safe),
        ]
    });
    let table = Table::new(&[
        (lang.pick("编号", "Code"), Short),
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("照现在投", "As cast"), Short),
        (lang.pick("稳妥方案的票数", "The safe plan's votes"), Figure),
        (lang.pick("照方案投", "Under the plan"), Short),
    ]);
    let mut blocks = vec![table.with_rows(rows)];
    blocks.push(Block::Text(say!(
        lang,
        "“稳”是指无论对手怎么投，都在第一轮当选且不同票。",
        "“Safe” means elected in round 1 with no tie, whatever the opponent casts."
    )));
    blocks.extend((advice.may_fail || advice.plan.may_fail).then(|| {
        Block::Alert(say!(
            lang,
            "但选出的董事若不过应选人数的一半，整个选举失败，无人就任；这一点不能排除。",
            "But the whole election fails unless more than half of the directors' seats are filled, and that is not ruled out."
        ))
    }));
    Document {
        title: say!(lang, "投票预演", "Preview"),
        subtitles: vec![names::meeting(lang, election)],
        blocks,
    }
}
