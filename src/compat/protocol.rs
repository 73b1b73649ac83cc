//! The requests that a program sends to a desk, and their answers. Files travel beside them as bytes.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::command::Command;
use super::overview::Overview;
use super::paper::Paper;
use super::preview::scenario::Scenario;
use crate::both;
use crate::desk::Desk;
use crate::desk::commands::Action as CurrentAction;
pub use crate::desk::commands::signed_ballots::nothing_new;
use crate::desk::papers::Office;
use crate::desk::requests::{self as current, Changed};
pub use crate::desk::responding::Answer;
use crate::desk::session::confirmation::Agreement;
pub use crate::desk::session::loaded::{Choice, RegisterPreview, Summary};
use crate::desk::views::lists::{Among, Showing};
use crate::files::documents::filing::Filing;
use crate::files::meeting_fields::{self, Version};
use crate::rules::holder::Account;
use crate::text::{Both, Lang};

#[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer steps")]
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
    /// Answers `TypedTotals` from the loaded file.
    ReadTotals,
    /// Answers a `Page` of `HolderRow`.
    Holders {
        text: String,
        among: Among,
        page: usize,
    },
    /// Answers a `Page` of `BallotRow`.
    Ballots {
        round: u32,
        showing: Showing,
        text: String,
        page: usize,
    },
    /// Answers a `Page` of the log's lines, the latest first.
    Log(usize),
    /// Answers a `Scenario` to preview, which is a copy.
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

#[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer steps")]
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

#[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer steps")]
#[derive(Debug, Serialize, Deserialize)]
pub enum Done {
    Changed(Box<Overview>),
    /// Nothing has changed: these are to be confirmed first.
    Ask(Vec<Both>),
}

impl Desk {
    #[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer steps")]
    pub fn answer(&mut self, request: Request, files: Vec<Vec<u8>>) -> Result<Answer, Both> {
        // These answers have no place for proposals, so a meeting that has any is refused, never counted in part.
        match &request {
            Request::Change { action: Action::StartFromFile, .. } => {
                let file = files.first().map_or(&[][..], Vec::as_slice);
                meeting_fields::read::<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny>(file, Version::First)?;
            }
            Request::Open => {
                let overview = Overview::of(self.ask(current::Open {}, files)?.0);
                return self.refuse_second_version().map(|()| Answer::of(&overview));
            }
            _ => self.refuse_second_version()?,
        }
        let message = match request {
            Request::Change { action, now } => return self.change_as_released(action, now, files),
            Request::PreviewRegister(choice) => {
                return Ok(Answer::of(&self.ask(current::PreviewRegister { choice }, files)?.0.0));
            }
            Request::ReadTotals => {
                return Ok(Answer::of(&self.ask(current::ReadTotals {}, files)?.0.0.totals));
            }
            Request::Documents(paper, lang) => {
                let filings = self.ask(current::Filings { kind: paper.kind(), lang }, files)?.0;
                return Ok(Answer::of(&Vec::from_iter(filings.into_iter().map(Filing::flattened))));
            }
            Request::Open => current::Open {}.into(),
            Request::Load(names) => current::Load { names }.into(),
            Request::Holders { text, among, page } => current::Holders { text, among, page }.into(),
            Request::Ballots { round, showing, text, page } => {
                current::Ballots { round, showing, text, page }.into()
            }
            Request::Log(page) => current::Log { page }.into(),
            Request::Scenario(lang) => {
                let notice = self.counted()?.election.notice();
                return Ok(Answer::of(&Scenario::of_meeting(lang, notice, &self.book.register)));
            }
            Request::Publication { open } => current::Publish { open }.into(),
            Request::PassLink { site, holder } => current::PassLink { site, holder }.into(),
            Request::Slips { site, only, lang } => current::Slips { site, only, lang }.into(),
            Request::MailingList { site, lang } => current::MailingList { site, lang }.into(),
            Request::Office(paper, office, lang) => {
                current::FilingFile { kind: paper.kind(), office, lang }.into()
            }
            Request::MeetingFile => current::MeetingFile {}.into(),
            Request::AuditFile => current::AuditFile {}.into(),
        };
        self.respond(message, files)
    }

    fn refuse_second_version(&self) -> Result<(), Both> {
        match self.needs_second_version() {
            true => Err(both!(
                "这次会议是 leiji/2 格式，这里无法处理。",
                "This meeting is in the format leiji/2, which cannot be handled here."
            )),
            false => Ok(()),
        }
    }

    fn change_as_released(
        &mut self,
        action: Action,
        now: String,
        files: Vec<Vec<u8>>,
    ) -> Result<Answer, Both> {
        let (action, agreement) = match action {
            Action::StartBlank => (CurrentAction::StartBlank, Agreement::Anything),
            Action::StartSample => (CurrentAction::StartElectionSample, Agreement::Anything),
            Action::StartFromFile => (CurrentAction::StartFromFile, Agreement::Anything),
            Action::Run { command, confirmed } => (
                CurrentAction::Run(Box::new(command.current())),
                if confirmed { Agreement::Anything } else { Agreement::Nothing },
            ),
            Action::Undo => (CurrentAction::Undo, Agreement::Anything),
            Action::NoteBackup => (CurrentAction::NoteBackup, Agreement::Anything),
        };
        let (changed, file) = self.ask(current::Change { action, agreement, now }, files)?;
        let done = match changed {
            Changed::Done(overview) => Done::Changed(Box::new(Overview::of(*overview))),
            Changed::NotYet(question) => Done::Ask(question.lines()),
            Changed::NothingToDo(reason) => return Err(reason),
        };
        Ok(Answer { file, ..Answer::of(&done) })
    }
}
