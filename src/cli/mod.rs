//! The `leiji` command.

mod count;
mod import;
mod notice;
mod plan;
mod preview;
mod register;
mod rulebook;
mod serve;
mod terminal;
mod verify;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use serde::Serialize;

use crate::both;
use crate::files::documents::model::Document;
use crate::files::meeting::{MAX_FILE_BYTES, check_size};
use crate::files::{self, pdf};
use crate::text::{Both, Lang};

/// Cumulative voting (累积投票制) for Chinese listed companies.
#[derive(Parser)]
#[command(name = "leiji", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print JSON for programs, not a table for people
    #[arg(long, global = true)]
    json: bool,
    /// The language of tables
    #[arg(long, global = true, value_enum, default_value = "zh")]
    lang: Language,
}

const AFTER_HELP: &str = "\
Examples:
  leiji count meeting.json            Recount a meeting
  leiji count meeting.json --json     The same, for programs
  leiji notice notice.pdf             Read the agenda from a meeting notice
  leiji rulebook bylaw.docx           Draft the settings that a company's bylaw states
  leiji register holders.xlsx         Read a share register
  leiji import --help                 Add ballot tables to a meeting
  leiji plan --help                   The seats that a bloc is sure of
  leiji preview --help                Who of a slate is safe, and the safe plan
  leiji serve                         Run the ballot box
  leiji verify meeting.json           Check signatures, recount, and print the fingerprint

Exit status: 0 on a result; 2 on bad input, with its place and cause on standard error.";

#[derive(Subcommand)]
enum Command {
    Count(count::Arguments),
    Notice(notice::Arguments),
    Rulebook(rulebook::Arguments),
    Register(register::Arguments),
    Import(import::Arguments),
    Plan(plan::Arguments),
    Preview(preview::Arguments),
    Serve(serve::Arguments),
    Verify(verify::Arguments),
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Zh,
    En,
}

enum Failure {
    Input(Both),
    Output(io::Error),
    /// A verification found faults, which its result lists.
    Unsound,
}

impl From<Both> for Failure {
    fn from(problem: Both) -> Self {
        Self::Input(problem)
    }
}

/// How a result is printed.
#[derive(Clone, Copy)]
struct Output {
    json: bool,
    lang: Lang,
}

impl Output {
    fn print<T: Serialize>(self, value: &T, document: impl FnOnce(Lang) -> Document) -> Result<(), Failure> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let written = if self.json {
            serde_json::to_writer(&mut out, value).map_err(io::Error::from).and_then(|()| writeln!(out))
        } else {
            terminal::write(&mut out, &document(self.lang))
        };
        written.and_then(|()| out.flush()).map_err(Failure::Output)
    }
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let lang = match arguments.lang {
        Language::Zh => Lang::Zh,
        Language::En => Lang::En,
    };
    let output = Output { json: arguments.json, lang };
    let result = match arguments.command {
        Command::Count(arguments) => count::run(&arguments, output),
        Command::Serve(arguments) => serve::run(&arguments, lang),
        Command::Verify(arguments) => verify::run(&arguments, output),
        Command::Notice(arguments) => notice::run(&arguments, output),
        Command::Rulebook(arguments) => rulebook::run(&arguments, output),
        Command::Plan(arguments) => plan::run(&arguments, output),
        Command::Preview(arguments) => preview::run(&arguments, output),
        Command::Import(arguments) => import::run(&arguments, output),
        Command::Register(arguments) => register::run(&arguments, output),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Unsound) => ExitCode::FAILURE,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Failure::Output(error)) => {
            eprintln!("leiji: cannot write the result: {error}");
            ExitCode::FAILURE
        }
        Err(Failure::Input(problem)) => {
            terminal::remark(&problem.zh);
            terminal::remark(&problem.en);
            ExitCode::from(2)
        }
    }
}

/// The bytes of a file, or of standard input for `-`.
fn read(path: &Path) -> Result<Vec<u8>, Both> {
    let unreadable = |error: io::Error| both!("无法读取文件（{error}）。", "Cannot read the file: {error}.");
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        check_size(size)?;
        bytes.reserve_exact(usize::try_from(size).unwrap_or(0) + 1);
        file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    Ok(bytes)
}

/// The text of a notice or a bylaw, whatever kind of file it is.
fn text_of(bytes: &[u8]) -> Result<String, Both> {
    if files::notice::is_pdf(bytes) { pdf::text_of(bytes) } else { files::notice::text_of(bytes) }
}

/// Names the file that a problem is in.
fn within(path: &Path) -> impl Fn(Both) -> Both {
    move |problem| problem.at_name(&path.display().to_string())
}
