//! One open meeting: every change goes through the log, and none may leave recorded votes uncountable.

pub(crate) mod confirmation;
pub(crate) mod counting;
pub(crate) mod differences;
mod effects;
pub(crate) mod loaded;
pub(crate) mod plan;
pub(crate) mod verifier;

use self::confirmation::{Agreement, Question};
use self::counting::Counted;
use self::loaded::Loaded;
use self::plan::{Intent, Plan};
use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::{Change, Changes, Pile};
use crate::desk::book::log::{self, Kind};
use crate::desk::book::log_line::Line;
use crate::desk::book::records::history_of;
use crate::desk::book::records::{Issued, Records};
use crate::rules::attendance::Presence;
use crate::rules::holder::Holder;
use crate::text::Both;

pub struct Desk {
    pub(crate) book: Book,
    counted: Result<Counted, Both>,
    pub(crate) history: Vec<Line>,
    /// The steps that stand, each with the changes that take it back.
    pub(crate) undoable: Vec<(Both, Changes)>,
    pub(crate) since_backup: usize,
    pub(crate) loaded: Loaded,
    pub(crate) progress: Box<dyn Fn(usize)>,
}

pub(crate) enum Outcome {
    /// The entry to store.
    Done(String),
    /// Nothing has changed: this is to be confirmed first.
    Ask(Box<Question>),
    NothingToDo(Both),
}

impl Desk {
    /// `progress` hears how many rows a long import has read.
    pub fn new(progress: impl Fn(usize) + 'static) -> Self {
        let book = Book::default();
        Self {
            counted: Counted::of(&book),
            book,
            history: Vec::new(),
            undoable: Vec::new(),
            since_backup: 0,
            loaded: Loaded::default(),
            progress: Box::new(progress),
        }
    }

    pub(crate) fn needs_second_version(&self) -> bool {
        self.book.needs_second_version()
    }

    /// The count, or what it still lacks.
    pub(crate) fn counted(&self) -> Result<&Counted, Both> {
        self.counted.as_ref().map_err(Clone::clone)
    }

    /// How the holder at this index of the register takes part.
    pub(crate) fn presence(&self, holder: usize) -> Presence {
        match &self.counted {
            Ok(counted) => counted.presence[holder],
            Err(_) if self.book.register.holders()[holder].present => Presence::Onsite,
            Err(_) => Presence::Absent,
        }
    }

    /// Whether a holder may vote in `round`: nobody joins after the first.
    pub(crate) fn admits(&self, account: &str, round: u32) -> bool {
        round == 1 || self.book.register.find(account).is_some_and(|at| self.presence(at) != Presence::Absent)
    }

    /// The holders in the room, with their indexes in the register.
    pub(crate) fn in_the_room(&self) -> impl Iterator<Item = (usize, &Holder)> {
        let holders = self.book.register.holders().iter().enumerate();
        holders.filter(|&(at, _)| self.presence(at) == Presence::Onsite)
    }

    pub(crate) fn replay<'a>(&mut self, entries: impl IntoIterator<Item = &'a [u8]>) -> Result<(), Both> {
        for (number, bytes) in (1..).zip(entries) {
            let mut replayed = || {
                let (line, kind, changes) = log::read(bytes)?;
                let back = self.book.apply(changes)?;
                self.note(line, kind, back);
                Ok(())
            };
            replayed().map_err(|it: Both| {
                it.at(&both!("保存的第 {number} 条记录无法读取", "Stored entry {number} cannot be read"))
            })?;
        }
        self.counted = Counted::of(&self.book);
        Ok(())
    }

    /// The first entry of a meeting. One from elsewhere has its later rounds opened as the count calls them.
    pub(crate) fn start(&mut self, what: Both, mut changes: Changes, now: &str) -> Result<String, Both> {
        self.book.apply(changes.clone())?;
        self.counted = Counted::of(&self.book);
        if self.book.notice.round != 1 {
            return Err(both!(
                "这是发给股东的某一轮选票，不是会议文件。",
                "This is a later round's ballot paper, not a meeting."
            ));
        }
        let mut records = self.book.records.clone();
        if self.book.has_votes() {
            let counted = self.counted()?;
            let voted = self.book.ballots().iter().map(|ballot| ballot.round).max().unwrap_or(1);
            records.rounds =
                (1..voted.max(records.round())).map_while(|round| counted.called_after(round)).collect();
        } else {
            records.rounds.clear();
        }
        changes.list.push(Change::Records(records.clone()));
        self.book.records = records;
        Ok(self.write(what, Kind::Start, changes, Changes::default(), now))
    }

    /// Makes the planned changes, unless there is something to ask that the user has not agreed to.
    pub(crate) fn run(&mut self, plan: Plan, agreement: &Agreement, now: &str) -> Result<Outcome, Both> {
        let Plan { what, changes, timing, mut cautions, import, bears_on, intent } = plan;
        if intent == Intent::Nothing {
            return Ok(Outcome::NothingToDo(what));
        }
        let mut changes = Changes { list: changes, timing };
        let (open, had_votes) = (self.book.records.round(), self.book.has_votes());
        let mut back = self.book.apply(changes.clone())?;
        let (counted, stands) = match Counted::standing(&self.book) {
            Ok((counted, stands)) => (Ok(counted), stands),
            Err(problem) if self.book.has_votes() => return self.book.apply(back).and(Err(problem)),
            Err(problem) => (Err(problem), 1),
        };
        if stands < open {
            cautions.push(called_off(stands));
            let more = self.set_aside_after(stands);
            back = self.book.apply(more.clone())?.then(back);
            changes = changes.then(more);
        } else if let Some(round) = bears_on.filter(|&round| round < open) {
            cautions.push(both!(
                "第 {open} 轮已经开始，这会改动第 {round} 轮的数据。之后各轮的席位和候选人不变，选票照常计入。",
                "Round {open} has begun, and this changes round {round}. Later rounds keep their seats, candidates and ballots."
            ));
        }
        let mut question = Question { cautions, import, ..Question::default() };
        if let (Ok(before), Ok(after)) = (&self.counted, &counted) {
            let edit = effects::Edit { before, after, book: &self.book, changes: &changes, back: &back };
            edit.describe(intent, had_votes, &mut question);
        }
        if !agreement.covers(&question) {
            return self.book.apply(back).and(Ok(Outcome::Ask(Box::new(question))));
        }
        self.counted = counted;
        let what = Both::lines(&[what].into_iter().chain(question.effect_lines()).collect::<Vec<_>>());
        Ok(Outcome::Done(self.write(what, Kind::Step, changes, back, now)))
    }

    pub(crate) fn undo(&mut self, agreement: &Agreement, now: &str) -> Result<Outcome, Both> {
        let nothing = || both!("没有可撤销的操作。", "There is nothing to undo.");
        let (what, changes) = self.undoable.last().cloned().ok_or_else(nothing)?;
        let (had_votes, back) = (self.book.has_votes(), self.book.apply(changes.clone())?);
        let (counted, what) =
            (Counted::of(&self.book), Both::of(|lang| what.get(lang).lines().next().unwrap_or_default()));
        let mut question = Question {
            cautions: vec![what.at(&both!("撤销这一步", "Undo this step"))],
            ..Question::default()
        };
        if let (Ok(before), Ok(after)) = (&self.counted, &counted) {
            let edit = effects::Edit { before, after, book: &self.book, changes: &changes, back: &back };
            edit.describe(Intent::Edit, had_votes, &mut question);
        }
        if !agreement.covers(&question) {
            return self.book.apply(back).and(Ok(Outcome::Ask(Box::new(question))));
        }
        self.counted = counted;
        Ok(Outcome::Done(self.write(
            what.at(&both!("撤销", "Undid")),
            Kind::Undo,
            changes,
            Changes::default(),
            now,
        )))
    }

    pub(crate) fn note_backup(&mut self, now: &str) -> String {
        self.write(
            both!("下载备份", "Downloaded a backup"),
            Kind::Backup,
            Changes::default(),
            Changes::default(),
            now,
        )
    }

    /// Every line of the log, the oldest first.
    pub(crate) fn lines(&self) -> impl DoubleEndedIterator<Item = &Line> {
        self.book.earlier.iter().chain(&self.history)
    }

    /// Whether this meeting has gone on from that backup. Any other file but an empty one holds something that it lacks.
    pub(crate) fn supersedes(&self, backup: &[u8]) -> bool {
        let has_all = |history: Vec<Line>| self.lines().take(history.len()).eq(&history);
        backup.is_empty() || history_of(backup).is_some_and(has_all)
    }

    /// With the preview's `scenarios` as the browser stores them, unless they are not even JSON.
    pub(crate) fn backup(&self, scenarios: Option<&[u8]>) -> Vec<u8> {
        let scenarios = scenarios.and_then(|stored| serde_json::from_slice(stored).ok());
        self.book.write(self.book.passes.clone(), self.lines().cloned().collect(), scenarios).into_bytes()
    }

    /// The meeting file without the passes' secrets, or any scenario.
    pub(crate) fn audit_file(&self) -> Vec<u8> {
        let public = |pass: &Issued| Issued { secret: String::new(), ..pass.clone() };
        self.book
            .write(self.book.passes.iter().map(public).collect(), self.lines().cloned().collect(), None)
            .into_bytes()
    }

    fn set_aside_after(&self, round: u32) -> Changes {
        let (book, mut timing) = (&self.book, self.book.timing.clone());
        let later = || book.ballots().iter().enumerate().filter(|(_, ballot)| ballot.round > round);
        let mut list: Vec<_> =
            later().rev().map(|(at, _)| self::plan::replacing(Pile::Cast, at, None)).collect();
        list.push(
            book.append(Pile::SetAside, later().filter_map(|(at, _)| book.ballots().whole(at)).collect()),
        );
        let rounds = book.records.rounds[..round as usize - 1].to_vec();
        list.push(Change::Records(Records { rounds, ..book.records.clone() }));
        timing.later_rounds.retain(|&later, _| later <= round);
        Changes { list, timing: Some(timing).filter(|it| *it != book.timing) }
    }

    fn write(&mut self, what: Both, kind: Kind, changes: Changes, back: Changes, now: &str) -> String {
        let line = Line { at: now.to_owned(), what };
        self.note(line.clone(), kind, back);
        log::write(line, kind, changes)
    }

    fn note(&mut self, line: Line, kind: Kind, back: Changes) {
        match kind {
            Kind::Step => self.undoable.push((line.what.clone(), back)),
            Kind::Undo => _ = self.undoable.pop(),
            Kind::Start | Kind::Backup => {}
        }
        self.since_backup = if matches!(kind, Kind::Step | Kind::Undo) { self.since_backup + 1 } else { 0 };
        self.history.push(line);
    }
}

fn called_off(stands: u32) -> Both {
    both!(
        "这会改变第 {stands} 轮的结果，第 {} 轮及以后各轮不再成立。那些轮次的选票不会删除，而是暂存在“选票”一步里，也可以整体撤销。",
        "This changes the result of round {stands}, so round {} and any after it no longer follow. Their ballots are not deleted but set aside under Ballots, and this can be undone.",
        stands + 1
    )
}
