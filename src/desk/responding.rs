//! The desk's reply to each request.

use serde::Serialize;

use super::audit::recount::Dropped;
use super::book::Book;
use super::book::change::{Change, Changes};
use super::book::records::scenarios_of;
use super::commands::{self, Action};
use super::commands::{imports, order, sample};
use super::papers::{self, archive, passes, results};
use super::requests::{self as request, Changed, Message, Request};
use super::session::loaded::Loaded;
use super::session::{Desk, Outcome};
use super::views::lists::{self, Page};
use super::views::{overview, previewing};
use crate::both;
use crate::files::documents::xlsx;
use crate::files::meeting_fields::Version;
use crate::files::{json, totals_table};
use crate::rules::notice::Notice;
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::text::Both;

/// JSON, and a file or nothing.
pub struct Answer {
    pub json: String,
    pub file: Vec<u8>,
}

impl Answer {
    pub(crate) fn of(value: &impl Serialize) -> Self {
        Self { json: json::write(value), file: Vec::new() }
    }
}

/// Takes the request too, so that the compiler holds the reply to the type that it names.
fn reply<R: Request>(_: &R, value: R::Reply) -> Answer {
    Answer::of(&value)
}

fn file<R: Request<Reply = ()>>(request: &R, file: Vec<u8>) -> Answer {
    Answer { file, ..reply(request, ()) }
}

impl Desk {
    /// For a caller in the same program. Gives the reply, and the file that comes with it.
    pub(crate) fn ask<R: Request>(
        &mut self,
        request: R,
        files: Vec<Vec<u8>>,
    ) -> Result<(R::Reply, Vec<u8>), Both> {
        let Answer { json, file } = self.respond(request.into(), files)?;
        let unreadable = |error| both!("答复无法读取（{error}）。", "The reply cannot be read: {error}.");
        Ok((serde_json::from_str(&json).map_err(unreadable)?, file))
    }

    pub(crate) fn respond(&mut self, message: Message, files: Vec<Vec<u8>>) -> Result<Answer, Both> {
        Ok(match &message {
            Message::Open(it) => {
                self.replay(files.iter().map(Vec::as_slice))?;
                reply(it, overview(self))
            }
            Message::Change(it) => match self.act(it, &files)? {
                Outcome::Done(entry) => {
                    Answer { file: entry.into_bytes(), ..reply(it, Changed::Done(Box::new(overview(self)))) }
                }
                Outcome::Ask(question) => reply(it, Changed::NotYet(question)),
                Outcome::NothingToDo(reason) => reply(it, Changed::NothingToDo(reason)),
            },
            Message::Load(it) => {
                self.loaded = Loaded::new(it.names.iter().cloned().zip(files).collect());
                reply(it, ())
            }
            Message::PreviewRegister(it) => {
                reply(it, self.loaded.preview(it.choice.clone(), &*self.progress)?)
            }
            Message::BallotColumns(it) => reply(it, imports::table_choices(self, it.channel, &it.choices)?),
            Message::ReadTotals(it) => {
                let (election, paper) =
                    self.counted().map(|counted| (counted.election.clone(), counted.paper(1)))?;
                reply(it, totals_table::read(&election, &paper, self.loaded.sheets(&*self.progress)?)?)
            }
            Message::Holders(it) => reply(it, lists::holders(self, &it.text, it.among, it.page)),
            Message::Party(it) => {
                let members =
                    self.book.register.holders().iter().filter(|holder| holder.party() == Some(&it.label));
                reply(it, members.cloned().collect())
            }
            Message::Ballots(it) => reply(it, lists::ballots(self, it.round, it.showing, &it.text, it.page)?),
            Message::OrderOfVoting(it) => reply(it, order::voting_order(self)?),
            Message::Log(it) => reply(it, Page::of(self.lines().rev(), it.page, Clone::clone)),
            Message::Briefing(it) => reply(it, previewing::brief(&self.book, &it.accounts)),
            Message::RecordedScenario(it) => reply(it, previewing::recorded(self, it.lang)?),
            Message::ReadRoll(it) => reply(it, previewing::roll(self, &it.layout)?),
            Message::SweepTurnout(it) => {
                reply(it, previewing::sweep(&it.notice, &it.agenda, &it.roster, &it.scenario)?)
            }
            Message::ScenariosIn(it) => reply(it, files.first().and_then(|backup| scenarios_of(backup))),
            Message::Publish(it) => reply(it, passes::publication(self, it.open)?),
            Message::PassLink(it) => {
                reply(it, passes::links(self, &it.site, Some(&it.holder))?.swap_remove(0).1)
            }
            Message::Slips(it) => reply(it, passes::slips(self, it.lang, &it.site, it.only.as_deref())?),
            Message::Supersedes(it) => reply(it, files.iter().all(|backup| self.supersedes(backup))),
            Message::MailingList(it) => {
                file(it, xlsx::write(&passes::mailing_list(self, it.lang, &it.site)?)?)
            }
            Message::MeetingFile(it) => file(it, self.backup(files.first().map(Vec::as_slice))),
            Message::BareFile(it) => file(it, self.book.write_bare().into_bytes()),
            Message::AuditFile(it) => file(it, self.audit_file()),
            Message::Filings(it) => reply(it, papers::filings(self, it.kind, it.lang)?),
            Message::FilingFile(it) => file(it, papers::file(self, it.kind, it.office, it.lang)?),
            Message::WorkingPaper(it) => file(it, results::working_paper(self, it.lang)?),
            Message::Archive(it) => file(it, archive::write(self, it.lang, files.into_iter().next())?),
            Message::Recount(it) => reply(it, Dropped::read(&self.loaded.files)?.documents(it.lang)?),
            Message::RecountedWorkingPaper(it) => {
                file(it, Dropped::read(&self.loaded.files)?.working_paper(it.lang)?)
            }
        })
    }

    fn act(
        &mut self,
        request::Change { action, agreement, now }: &request::Change,
        files: &[Vec<u8>],
    ) -> Result<Outcome, Both> {
        let entry = match action {
            Action::StartNew | Action::StartBlank => {
                let blank = Change::Notice(Notice::blank(Rulebook::of(&STATUTORY)));
                let changes = Vec::from_iter(matches!(action, Action::StartNew).then_some(blank));
                self.start(both!("新建会议", "Started the meeting"), Changes::of(changes), now)?
            }
            Action::StartSample | Action::StartElectionSample => {
                let changes =
                    if matches!(action, Action::StartSample) { sample::whole() } else { sample::elections() };
                self.start(both!("打开示例会议", "Opened the sample"), Changes::of(changes), now)?
            }
            Action::StartFromFile => {
                let changes = Book::read(files.first().map_or(&[], Vec::as_slice), Version::Second)?;
                self.start(both!("打开会议文件", "Opened a meeting file"), changes, now)?
            }
            Action::Run(command) => {
                return self.run(commands::plan(self, *command.clone(), now)?, agreement, now);
            }
            Action::Undo => return self.undo(agreement, now),
            Action::NoteBackup => self.note_backup(now),
        };
        Ok(Outcome::Done(entry))
    }
}
