//! `leiji import`

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use serde::de::IgnoredAny;

use super::{Failure, Output, read, terminal, within};
use crate::both;
use crate::desk::Desk;
use crate::desk::commands::{Action, Command};
use crate::desk::requests::{BareFile, Change, Changed, Load, MeetingFile, ScenariosIn};
use crate::desk::session::confirmation::{Agreement, Question};
use crate::files::ballot_table::Choices;
use crate::files::ballot_table::contents::{ChosenColumn, Content};
use crate::files::meeting_fields::{self, Version};
use crate::files::tables::units;
use crate::rules::ballot::Channel;
use crate::text::Both;

/// Add ballot tables to a meeting, as the desk does, and print the meeting file
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A meeting file (leiji/1 or /2), or - for standard input
    meeting: PathBuf,
    /// Ballot tables: CSV, TSV, xlsx, xlsb, xls, ods or DBF
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Papers from the room, or the exchange's online details
    #[arg(long, value_enum)]
    channel: Source,
    /// Say yes where the desk would ask. It never settles which of two votes came first
    #[arg(long)]
    accept: bool,
    /// What a column holds, from 1: a candidate's or a proposal's code, or account, yimatong, name, code, title,
    /// votes, opinion, for, against, abstain, date, time, round or unused
    #[arg(long, value_name = "N=WHAT", value_parser = chosen_column, value_delimiter = ',')]
    columns: Vec<ChosenColumn>,
    /// The unit of the votes, such as 票 or 万票, whatever the tables state
    #[arg(long, value_parser = unit)]
    unit: Option<u64>,
    /// Codes that are not on the agenda, though their figures look like votes
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    other_proposals: Vec<String>,
    /// Open the next round first, for its papers
    #[arg(long)]
    next_round: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Source {
    Onsite,
    Exchange,
}

const AFTER_HELP: &str = "\
Examples:
  leiji import meeting.json online.xlsx --channel exchange > with-online.json
  leiji import meeting.json papers.csv --channel onsite --columns 1=account,3=1.01,4=1.02

What was read and what was left out goes to standard error.";

fn chosen_column(text: &str) -> Result<ChosenColumn, &'static str> {
    let (number, what) = text.split_once('=').ok_or("write it as 2=votes or 3=1.01")?;
    let column =
        number.trim().parse::<usize>().ok().and_then(|it| it.checked_sub(1)).ok_or("columns count from 1")?;
    let fixed = Content::FIXED.into_iter().find(|(_, name, _)| *name == what.trim());
    Ok(ChosenColumn {
        headings: None,
        column,
        content: fixed.map_or(Content::Candidate(what.trim().into()), |it| it.0),
    })
}

fn unit(text: &str) -> Result<u64, &'static str> {
    let size = if text == "1" { Some(1) } else { units::exactly(text).map(|unit| unit.size) };
    size.ok_or("a unit is needed, such as 票, 万票 or 10000")
}

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let in_meeting = within(&arguments.meeting);
    let (original, mut desk) = (read(&arguments.meeting).map_err(&in_meeting)?, Desk::new(|_| ()));
    let fields =
        meeting_fields::read::<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny>(&original, Version::Second);
    let had_desk = fields.map_err(&in_meeting)?.private.desk.is_some();
    let scenarios = if had_desk { desk.ask(ScenariosIn {}, vec![original.clone()])?.0 } else { None };
    change(&mut desk, Action::StartFromFile, Agreement::Nothing, vec![original]).map_err(&in_meeting)?;
    if arguments.next_round {
        carry_out(&mut desk, Command::OpenRound, arguments, output)?;
    }
    let files =
        arguments.files.iter().map(|file| read(file).map_err(within(file))).collect::<Result<_, _>>()?;
    desk.ask(Load { names: arguments.files.iter().map(|it| it.display().to_string()).collect() }, files)?;
    let channel = match arguments.channel {
        Source::Onsite => Channel::Onsite,
        Source::Exchange => Channel::Exchange,
    };
    let (columns, other_proposals) = (arguments.columns.clone(), arguments.other_proposals.clone());
    let choices = Choices { unit: arguments.unit, columns, other_proposals };
    carry_out(&mut desk, Command::ImportBallots { channel, choices }, arguments, output)?;
    let ((), mut file) = if had_desk {
        desk.ask(MeetingFile {}, Vec::from_iter(scenarios.map(String::into_bytes)))?
    } else {
        desk.ask(BareFile {}, Vec::new())?
    };
    file.push(b'\n');
    io::stdout().write_all(&file).map_err(Failure::Output)
}

/// Gives what must be confirmed first, if anything.
fn change(
    desk: &mut Desk,
    action: Action,
    agreement: Agreement,
    files: Vec<Vec<u8>>,
) -> Result<Option<Box<Question>>, Both> {
    let since = SystemTime::UNIX_EPOCH.elapsed().ok().and_then(|it| i64::try_from(it.as_secs()).ok());
    let now = since.and_then(|it| chrono::DateTime::from_timestamp(it, 0)).unwrap_or_default().to_rfc3339();
    Ok(match desk.ask(Change { action, agreement, now }, files)?.0 {
        Changed::Done(_) => None,
        Changed::NotYet(question) => Some(question),
        Changed::NothingToDo(reason) => return Err(reason),
    })
}

fn carry_out(desk: &mut Desk, command: Command, arguments: &Arguments, output: Output) -> Result<(), Both> {
    let action = Action::Run(Box::new(command));
    let Some(question) = change(desk, action.clone(), Agreement::Nothing, Vec::new())? else { return Ok(()) };
    if !question.unknown_order.is_empty() {
        let remedy = both!(
            "请在表里补上投票时间，或在计票台导入并确认先后。--accept 不能代替。",
            "Add the times to the table, or import it at the desk and confirm the order there. --accept cannot stand in for that."
        );
        return Err(Both::lines(&[question.unknown_order, vec![remedy]].concat()));
    }
    question.lines().iter().for_each(|line| terminal::remark(line.get(output.lang)));
    let has_doubts = question.import.as_ref().is_some_and(|it| !it.notes.doubts.is_empty());
    if !arguments.accept && (has_doubts || !question.cautions.is_empty() || !question.effects.is_empty()) {
        return Err(both!(
            "以上有需要确认的事项。核对无误后，请加 --accept。",
            "Some of the above needs a yes. Once you have checked it, add --accept."
        ));
    }
    change(desk, action, Agreement::Anything, Vec::new()).map(drop)
}
