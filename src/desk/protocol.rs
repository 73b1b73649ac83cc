//! The requests that a page sends to its desk, and their answers. Files travel beside them as bytes.

use serde::{Deserialize, Serialize};

use super::book::Book;
use super::command::Command;
use super::lists::{self, Among, Page, Showing};
use super::loaded::Loaded;
pub use super::loaded::{Choice, RegisterPreview, Summary};
use super::overview::{Overview, check_rows};
use super::papers::{self, Office, Paper};
use super::records::Issued;
pub use super::signed_ballots::nothing_new;
use super::state::{Desk, Outcome};
use super::{passes, sample};
use crate::both;
use crate::files::documents::xlsx;
use crate::files::json;
use crate::files::typed_totals::TypedTotals;
use crate::preview::scenario::Scenario;
use crate::rules::holder::Account;
use crate::text::{Both, Lang};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// With a meeting's stored entries. Answers an [`Overview`].
    Open,
    /// Answers [`Done`], with the entry to store.
    Change {
        action: Action,
        now: String,
    },
    /// With the files of these names, which the next import takes.
    Load(Vec<String>),
    /// Answers a [`RegisterPreview`] of the loaded file, as detected or as chosen.
    PreviewRegister(Choice),
    /// Answers [`TypedTotals`] from the loaded file.
    ReadTotals,
    /// Answers a [`Page`] of [`lists::HolderRow`].
    Holders {
        text: String,
        among: Among,
        page: usize,
    },
    /// Answers a [`Page`] of [`lists::BallotRow`].
    Ballots {
        round: u32,
        showing: Showing,
        text: String,
        page: usize,
    },
    /// Answers a [`Page`] of the log's lines, the latest first.
    Log(usize),
    /// Answers a [`Scenario`] to preview, which is a copy.
    Scenario(Lang),
    /// Answers a list of documents.
    Documents(Paper, Lang),
    /// Answers the open round as the box needs it.
    Publication {
        open: bool,
    },
    /// Answers a holder's link.
    PassLink {
        site: String,
        holder: Account,
    },
    /// Answers a document for each pass, or for one.
    Slips {
        site: String,
        only: Option<Account>,
        lang: Lang,
    },
    /// These answer with a file.
    MailingList {
        site: String,
        lang: Lang,
    },
    Office(Paper, Office, Lang),
    MeetingFile,
    /// The meeting file without the passes' secrets.
    AuditFile,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Action {
    StartBlank,
    StartSample,
    /// With a meeting file.
    StartFromFile,
    Run {
        command: Box<Command>,
        confirmed: bool,
    },
    Undo,
    NoteBackup,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Done {
    Changed(Box<Overview>),
    /// Nothing has changed: these are to be confirmed first.
    Ask(Vec<Both>),
}

/// JSON, and a file or nothing.
pub struct Answer {
    pub json: String,
    pub file: Vec<u8>,
}

fn said<T: Serialize>(value: &T) -> Answer {
    Answer { json: json::write(value), file: Vec::new() }
}

impl Desk {
    pub fn answer(&mut self, request: Request, files: Vec<Vec<u8>>) -> Result<Answer, Both> {
        Ok(match request {
            Request::Open => {
                self.replay(files.iter().map(Vec::as_slice))?;
                said(&self.overview())
            }
            Request::Change { action, now } => match self.act(action, &now, &files)? {
                Outcome::Done(entry) => {
                    Answer { file: entry.into_bytes(), ..said(&Done::Changed(Box::new(self.overview()))) }
                }
                Outcome::Ask(cautions) => said(&Done::Ask(cautions)),
            },
            Request::Load(names) => {
                self.loaded = Loaded::new(names.into_iter().zip(files).collect());
                said(&())
            }
            Request::PreviewRegister(choice) => said(&self.loaded.preview(choice, &*self.progress)?),
            Request::ReadTotals => {
                let paper = self.counted()?.paper(1);
                said(&TypedTotals::from_table(&paper, &self.loaded.sheets(&*self.progress)?[0])?)
            }
            Request::Holders { text, among, page } => said(&lists::holders(self, &text, among, page)),
            Request::Ballots { round, showing, text, page } => {
                said(&lists::ballots(self, round, showing, &text, page)?)
            }
            Request::Log(page) => said(&Page::of(self.lines().rev(), page, Clone::clone)),
            Request::Scenario(lang) => {
                said(&Scenario::of_meeting(lang, self.counted()?.election.notice(), &self.book.register))
            }
            Request::Publication { open } => said(&passes::publication(self, open)?),
            Request::PassLink { site, holder } => said(&passes::links(self, &site, Some(&holder))?[0].1),
            Request::Slips { site, only, lang } => said(&passes::slips(self, lang, &site, only.as_deref())?),
            Request::MailingList { site, lang } => {
                Answer { file: xlsx::write(&passes::mailing_list(self, lang, &site)?)?, ..said(&()) }
            }
            Request::Documents(paper, lang) => said(&papers::documents(self, paper, lang)?),
            Request::Office(paper, office, lang) => {
                Answer { file: papers::file(self, paper, office, lang)?, ..said(&()) }
            }
            Request::MeetingFile => self.meeting_file(self.book.passes.clone()),
            Request::AuditFile => {
                let public = |pass: &Issued| Issued { secret: String::new(), ..pass.clone() };
                self.meeting_file(self.book.passes.iter().map(public).collect())
            }
        })
    }

    fn meeting_file(&self, passes: Vec<Issued>) -> Answer {
        Answer { file: self.book.write(passes, self.lines().cloned().collect()).into_bytes(), ..said(&()) }
    }

    fn overview(&self) -> Overview {
        Overview::of(self, check_rows(self))
    }

    fn act(&mut self, action: Action, now: &str, files: &[Vec<u8>]) -> Result<Outcome, Both> {
        let entry = match action {
            Action::StartBlank => self.start(both!("新建会议", "Started the meeting"), Vec::new(), now)?,
            Action::StartSample => {
                self.start(both!("打开示例会议", "Opened the sample"), sample::changes(), now)?
            }
            Action::StartFromFile => {
                let changes = Book::read(files.first().map_or(&[], Vec::as_slice))?;
                self.start(both!("打开会议文件", "Opened a meeting file"), changes, now)?
            }
            Action::Run { command, confirmed } => return self.run(*command, confirmed, now),
            Action::Undo => self.undo(now)?,
            Action::NoteBackup => self.note_backup(now),
        };
        Ok(Outcome::Done(entry))
    }
}
