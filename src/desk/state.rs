//! One open meeting: every change goes through the log, and none may leave recorded votes uncountable.

use super::book::Book;
use super::command::{self, Command, Plan};
use super::counting::Counted;
use super::loaded::Loaded;
use super::log::{self, Change, Entry, Kind, Line, Pile};
use super::records::Records;
use crate::both;
use crate::files::json;
use crate::rules::attendance::Presence;
use crate::rules::holder::Holder;
use crate::text::Both;

pub struct Desk {
    pub(super) book: Book,
    counted: Result<Counted, Both>,
    pub(super) history: Vec<Line>,
    /// The steps that stand, each with the changes that take it back.
    pub(super) undoable: Vec<(Both, Vec<Change>)>,
    pub(super) since_backup: usize,
    pub(super) loaded: Loaded,
    pub(super) progress: Box<dyn Fn(usize)>,
}

pub enum Outcome {
    /// The entry to store.
    Done(String),
    /// Nothing has changed: these are to be confirmed first.
    Ask(Vec<Both>),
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

    /// The count, or what it still lacks.
    pub(super) fn counted(&self) -> Result<&Counted, Both> {
        self.counted.as_ref().map_err(Clone::clone)
    }

    /// How the holder at this index of the register takes part.
    pub(super) fn presence(&self, holder: usize) -> Presence {
        match &self.counted {
            Ok(counted) => counted.presence[holder],
            Err(_) if self.book.register.holders()[holder].present => Presence::Onsite,
            Err(_) => Presence::Absent,
        }
    }

    /// Whether a holder may vote in `round`: nobody joins after the first.
    pub(super) fn admits(&self, account: &str, round: u32) -> bool {
        round == 1 || self.book.register.find(account).is_some_and(|at| self.presence(at) != Presence::Absent)
    }

    /// The holders in the room, with their indexes in the register.
    pub(super) fn in_the_room(&self) -> impl Iterator<Item = (usize, &Holder)> {
        let holders = self.book.register.holders().iter().enumerate();
        holders.filter(|&(at, _)| self.presence(at) == Presence::Onsite)
    }

    pub(super) fn replay<'a>(&mut self, entries: impl IntoIterator<Item = &'a [u8]>) -> Result<(), Both> {
        for (number, bytes) in (1..).zip(entries) {
            let mut replayed = || {
                let entry = json::read(&json::decode(bytes)?, log::FORMAT, |entry: &Entry| &entry.format)?;
                let back = self.book.apply(entry.changes)?;
                self.note(entry.line, entry.kind, back);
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
    pub(super) fn start(&mut self, what: Both, mut changes: Vec<Change>, now: &str) -> Result<String, Both> {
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
        changes.push(Change::Records(records.clone()));
        self.book.records = records;
        Ok(self.write(what, Kind::Start, changes, Vec::new(), now))
    }

    pub(super) fn run(&mut self, command: Command, confirmed: bool, now: &str) -> Result<Outcome, Both> {
        let Plan { what, mut changes, mut cautions, bears_on } = command::plan(self, command)?;
        let (mut back, open) = (self.book.apply(changes.clone())?, self.book.records.round());
        let (counted, stands) = match Counted::standing(&self.book) {
            Ok((counted, stands)) => (Ok(counted), stands),
            Err(problem) if self.book.has_votes() => return self.book.apply(back).and(Err(problem)),
            Err(problem) => (Err(problem), 1),
        };
        if stands < open {
            cautions.push(called_off(stands));
            let more = self.set_aside_after(stands);
            back.splice(..0, self.book.apply(more.clone())?);
            changes.extend(more);
        } else if let Some(round) = bears_on.filter(|&round| round < open) {
            cautions.push(both!(
                "第 {open} 轮已经开始，这会改动第 {round} 轮的数据。之后各轮的席位和候选人不变，选票照常计入。",
                "Round {open} has begun, and this changes round {round}. Later rounds keep their seats, candidates and ballots."
            ));
        }
        if !confirmed && !cautions.is_empty() {
            return self.book.apply(back).and(Ok(Outcome::Ask(cautions)));
        }
        self.counted = counted;
        Ok(Outcome::Done(self.write(what, Kind::Step, changes, back, now)))
    }

    pub(super) fn undo(&mut self, now: &str) -> Result<String, Both> {
        let (what, changes) = self
            .undoable
            .last()
            .cloned()
            .ok_or_else(|| both!("没有可撤销的操作。", "There is nothing to undo."))?;
        self.book.apply(changes.clone())?;
        self.counted = Counted::of(&self.book);
        Ok(self.write(what.at(&both!("撤销", "Undid")), Kind::Undo, changes, Vec::new(), now))
    }

    pub(super) fn note_backup(&mut self, now: &str) -> String {
        self.write(both!("下载备份", "Downloaded a backup"), Kind::Backup, Vec::new(), Vec::new(), now)
    }

    /// Every line of the log, the oldest first.
    pub(super) fn lines(&self) -> impl DoubleEndedIterator<Item = &Line> {
        self.book.earlier.iter().chain(&self.history)
    }

    fn set_aside_after(&self, round: u32) -> Vec<Change> {
        let book = &self.book;
        let (kept, later) = book.ballots().iter().cloned().partition(|ballot| ballot.round <= round);
        let rounds = book.records.rounds[..round as usize - 1].to_vec();
        vec![
            Change::Ballots { pile: Pile::Cast, at: 0, remove: book.ballots().len(), insert: kept },
            book.append(Pile::SetAside, later),
            Change::Records(Records { rounds, ..book.records.clone() }),
        ]
    }

    fn write(
        &mut self,
        what: Both,
        kind: Kind,
        changes: Vec<Change>,
        back: Vec<Change>,
        now: &str,
    ) -> String {
        let line = Line { at: now.to_owned(), what };
        self.note(line.clone(), kind, back);
        json::write(&Entry { format: log::FORMAT.to_owned(), line, kind, changes })
    }

    fn note(&mut self, line: Line, kind: Kind, back: Vec<Change>) {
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
