//! Everything recorded about one meeting, complete or not.

use std::mem::replace;

use super::log::{Change, Changes, Line, Pile};
use super::records::{self, Issued, Records, StoredDesk, Timing};
use crate::both;
use crate::files::meeting::{self, Private};
use crate::rules::ballot::Ballot;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::rules::presets::PRESETS;
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::text::Both;
use crate::text::invalid::cause;

#[derive(Debug)]
pub(super) struct Book {
    pub notice: Notice,
    pub register: Register,
    piles: [Vec<Ballot>; 3],
    pub online: Option<OnlineTotals>,
    pub records: Records,
    pub timing: Timing,
    pub passes: Vec<Issued>,
    pub earlier: Vec<Line>,
}

impl Default for Book {
    fn default() -> Self {
        Self {
            notice: Notice::blank(Rulebook::of(PRESETS[0])),
            register: Register::default(),
            piles: Default::default(),
            online: None,
            records: Records::default(),
            timing: Timing::default(),
            passes: Vec::new(),
            earlier: Vec::new(),
        }
    }
}

pub fn gone() -> Both {
    both!("这一项已不存在，请刷新页面。", "This item is no longer there. Please reload the page.")
}

impl Book {
    pub fn pile(&self, pile: Pile) -> &[Ballot] {
        &self.piles[pile as usize]
    }

    pub fn ballots(&self) -> &[Ballot] {
        self.pile(Pile::Cast)
    }

    pub fn has_votes(&self) -> bool {
        !self.ballots().is_empty() || self.online.is_some()
    }

    /// The cast ballots of the holder at this index, with their indexes.
    pub fn ballots_of(&self, holder: usize) -> impl Iterator<Item = (usize, &Ballot)> {
        let holder = self.register.holders().get(holder);
        self.ballots()
            .iter()
            .enumerate()
            .filter(move |(_, it)| holder.is_some_and(|holder| holder.ids().any(|id| *id == it.holder)))
    }

    /// `张三（A123456789）`
    pub fn who(&self, account: &str) -> Both {
        let name = self.register.get(account).map_or("", |holder| &holder.name);
        both!("{name}（{account}）", "{name} ({account})")
    }

    pub fn append(&self, pile: Pile, ballots: Vec<Ballot>) -> Change {
        Change::Ballots { pile, at: self.pile(pile).len(), remove: 0, insert: ballots }
    }

    /// Applies all of `changes` or none, and gives the changes that take them back.
    pub fn apply(&mut self, Changes { list, timing }: Changes) -> Result<Changes, Both> {
        let mut back = Vec::new();
        for change in list {
            match self.apply_one(change) {
                Ok(inverse) => back.push(inverse),
                Err(problem) => {
                    return self.apply(Changes::of(back.into_iter().rev().collect())).and(Err(problem));
                }
            }
        }
        back.reverse();
        Ok(Changes { list: back, timing: timing.map(|timing| replace(&mut self.timing, timing)) })
    }

    /// When the papers of `round` were cast, if the secretary has said.
    pub fn room_time(&self, round: u32) -> Option<&str> {
        if round == 1 {
            self.records.onsite_at.as_deref()
        } else {
            self.timing.later_rounds.get(&round).map(String::as_str)
        }
    }

    fn apply_one(&mut self, change: Change) -> Result<Change, Both> {
        let holders = self.register.holders().len();
        let refused = |invalid: crate::rules::invalid::Invalid| Both::of(|lang| cause(lang, &invalid.cause));
        Ok(match change {
            Change::Notice(notice) => Change::Notice(replace(&mut self.notice, notice)),
            Change::Register(list) => {
                Change::Register(replace(&mut self.register, Register::new(list)?).into_holders())
            }
            Change::ReplaceHolder(at, holder) if at < holders => {
                Change::ReplaceHolder(at, self.register.replace(at, holder).map_err(refused)?)
            }
            Change::InsertHolder(at, holder) if at <= holders => {
                self.register.insert(at, holder).map_err(refused)?;
                Change::RemoveHolder(at)
            }
            Change::RemoveHolder(at) if at < holders => Change::InsertHolder(at, self.register.remove(at)),
            Change::Ballots { pile, at, remove, insert }
                if at.saturating_add(remove) <= self.pile(pile).len() =>
            {
                let inserted = insert.len();
                let removed = self.piles[pile as usize].splice(at..at + remove, insert).collect();
                Change::Ballots { pile, at, remove: inserted, insert: removed }
            }
            Change::Passes { at, remove, insert } if at.saturating_add(remove) <= self.passes.len() => {
                Change::Passes {
                    at,
                    remove: insert.len(),
                    insert: self.passes.splice(at..at + remove, insert).collect(),
                }
            }
            Change::Online(online) => Change::Online(replace(&mut self.online, online)),
            Change::Records(records) => Change::Records(replace(&mut self.records, records)),
            Change::Earlier(lines) => Change::Earlier(replace(&mut self.earlier, lines)),
            Change::ReplaceHolder(..)
            | Change::InsertHolder(..)
            | Change::RemoveHolder(_)
            | Change::Passes { .. }
            | Change::Ballots { .. } => return Err(gone()),
        })
    }

    /// The changes that fill an empty book from a meeting file.
    pub fn read(bytes: &[u8]) -> Result<Changes, Both> {
        let (notice, private) = meeting::read_contents::<StoredDesk>(bytes)?;
        let pile = |pile, insert| Change::Ballots { pile, at: 0, remove: 0, insert };
        let mut changes = Changes::of(vec![
            Change::Notice(notice),
            Change::Register(private.holders.map(|list| list.0).unwrap_or_default()),
            pile(Pile::Cast, private.ballots.map(|list| list.0).unwrap_or_default()),
            Change::Online(private.online),
        ]);
        if let Some(StoredDesk { format, records, second, set_aside, passes, history, timing }) = private.desk
        {
            if ![records::FORMAT, records::FORMAT_2].contains(&format.as_str()) {
                return Err(both!(
                    "这个文件来自较新的版本（{format}），请先更新本程序。",
                    "This file is from a later release ({format}). Please update first."
                ));
            }
            changes.timing = Some(timing).filter(|it| !it.is_empty());
            changes.list.extend([
                Change::Records(records),
                pile(Pile::Second, second),
                pile(Pile::SetAside, set_aside),
                Change::Passes { at: 0, remove: 0, insert: passes },
                Change::Earlier(history),
            ]);
        }
        Ok(changes)
    }

    /// The meeting file, which is also the backup.
    pub fn write(&self, passes: Vec<Issued>, history: Vec<Line>) -> String {
        let desk = StoredDesk {
            format: if self.timing.is_empty() { records::FORMAT } else { records::FORMAT_2 }.to_owned(),
            timing: self.timing.clone(),
            records: self.records.clone(),
            second: self.pile(Pile::Second).to_vec(),
            set_aside: self.pile(Pile::SetAside).to_vec(),
            passes,
            history,
        };
        self.write_with(Some(desk))
    }

    /// The meeting file with all that the count reads, and no more.
    pub fn write_bare(&self) -> String {
        self.write_with(None)
    }

    fn write_with(&self, desk: Option<StoredDesk>) -> String {
        let (holders, ballots) = (Some(self.register.holders()), Some(self.ballots()));
        meeting::write(&self.notice, Private { holders, ballots, online: self.online.as_ref(), desk })
    }
}
