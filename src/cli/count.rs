//! `leiji count`

use std::path::PathBuf;

use super::{Failure, Output, read, within};
use crate::files::documents::count_report::whole_report;
use crate::files::meeting_fields::Version;
use crate::files::report::Listing;
use crate::files::whole_meeting::WholeFile;
use crate::tabulation::Tabulation;
use crate::text::Both;

/// Count a meeting file: resolutions, winners, further rounds and what happens next
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A meeting file (leiji/1 or /2), or - for standard input
    meeting: PathBuf,
    /// List every ballot's fate, not only the exceptions
    #[arg(long)]
    ballots: bool,
}

const AFTER_HELP: &str = "\
Examples:
  leiji count meeting.json                       A table in Chinese, then the next steps
  leiji count meeting.json --lang en --ballots   In English, with every ballot's fate
  leiji count meeting.json --json > count.json   For programs

Limits: 5,000,000 holders, 10,000,000 ballots, 10^14 shares, 20 groups,
99 seats and 150 candidates a group, a file of 2 GiB.";

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let Tabulation { report, .. } = tabulate(arguments).map_err(within(&arguments.meeting))?;
    output.print(&report, |lang| whole_report(lang, &report))
}

fn tabulate(arguments: &Arguments) -> Result<Tabulation, Both> {
    let file = WholeFile::read(&read(&arguments.meeting)?, Version::Second)?;
    let tabulation =
        Tabulation::of_file(&file, if arguments.ballots { Listing::Every } else { Listing::Exceptions });
    // The process ends next, which frees a million ballots faster than dropping each.
    std::mem::forget(file);
    tabulation
}
