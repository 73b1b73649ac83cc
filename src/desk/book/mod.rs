//! Everything recorded about one meeting, complete or not.

pub(crate) mod change;
pub(crate) mod details;
pub(crate) mod log;
pub(crate) mod log_line;
pub(crate) mod records;

use std::mem::replace;

use self::change::{Change, Changes, Pile};
use self::details::Details;
use self::log_line::Line;
use self::records::{Issued, Records, StoredDesk, Timing};
use crate::both;
use crate::files::meeting_fields::{Version, needs_second_version};
use crate::files::whole_meeting::{self, Contents};
use crate::rules::agenda::Agenda;
use crate::rules::ballot::Ballot;
use crate::rules::defaults::is_default;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::presets::PRESETS;
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::rules::whole_ballot::{Ballots, WholeBallot, WholeTotals};
use crate::seal::keys::Message;
use crate::text::Both;
use crate::text::invalid::cause;

#[derive(Debug)]
pub(crate) struct Book {
    pub notice: Notice,
    pub agenda: Agenda,
    pub register: Register,
    piles: [Ballots; 3],
    pub online: Option<WholeTotals>,
    pub records: Records,
    pub timing: Timing,
    pub details: Details,
    pub passes: Vec<Issued>,
    pub earlier: Vec<Line>,
}

impl Default for Book {
    fn default() -> Self {
        Self {
            // Stored logs are replayed from this, so it stays as it was released.
            notice: Notice::blank(Rulebook::of(PRESETS[0])),
            agenda: Agenda::default(),
            register: Register::default(),
            piles: Default::default(),
            online: None,
            records: Records::default(),
            timing: Timing::default(),
            details: Details::default(),
            passes: Vec::new(),
            earlier: Vec::new(),
        }
    }
}

pub fn gone() -> Both {
    both!("这一项已不存在，请刷新页面。", "This item is no longer there. Please reload the page.")
}

impl Book {
    pub fn pile(&self, pile: Pile) -> &Ballots {
        &self.piles[pile as usize]
    }

    pub fn ballots(&self) -> &Ballots {
        self.pile(Pile::Cast)
    }

    /// Whether it has anything that the released types have no place for.
    pub fn needs_second_version(&self) -> bool {
        needs_second_version(&self.notice, &self.agenda) || !self.register.attending.is_empty()
    }

    /// A holder with just the shares that take part.
    pub fn as_attending(&self, holder: &Holder) -> Holder {
        let holding = self.register.taking_part(holder);
        Holder { shares: holding.shares, restricted: holding.restricted, ..holder.clone() }
    }

    /// Gives the cast ballot at `index` another time, or otherwise rewrites it, with its choices as they are.
    pub fn rewriting(&self, index: usize, ballot: Ballot) -> Change {
        let choices = self.ballots().choices()[index].clone();
        Change::Ballots {
            pile: Pile::Cast,
            at: index,
            remove: 1,
            insert: vec![WholeBallot { ballot, choices }],
        }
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

    /// The passes that are not revoked, and whose holders are on the register.
    pub fn passes_in_force(&self) -> impl Iterator<Item = (&Issued, &Holder)> {
        let unrevoked = self.passes.iter().filter(|pass| !pass.revoked);
        unrevoked.filter_map(|pass| Some((pass, self.register.get(&pass.holder)?)))
    }

    /// Stands for all that the count reads: 128 bits, in groups for reading aloud.
    pub fn fingerprint(&self) -> String {
        let digest = Message::of(&["leiji-fingerprint/1", &self.write_bare()]).digest();
        let groups = digest[..16].chunks(2).map(|pair| format!("{:02X}{:02X}", pair[0], pair[1]));
        groups.collect::<Vec<_>>().join("-")
    }

    /// `张三（A123456789）`
    pub fn who(&self, account: &str) -> Both {
        let name = self.register.get(account).map_or("", |holder| &holder.name);
        both!("{name}（{account}）", "{name} ({account})")
    }

    pub fn append(&self, pile: Pile, ballots: Vec<WholeBallot>) -> Change {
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
            Change::Agenda(agenda) => Change::Agenda(replace(&mut self.agenda, agenda)),
            Change::Attending(attending) => {
                Change::Attending(replace(&mut self.register.attending, attending))
            }
            Change::Register(list) => {
                let mut register = Register::new(list)?;
                register.attending = std::mem::take(&mut self.register.attending);
                Change::Register(replace(&mut self.register, register).into_holders())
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
                let removed = self.piles[pile as usize].splice(at..at + remove, insert);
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
            Change::Details(details) => Change::Details(Box::new(replace(&mut self.details, *details))),
            Change::Earlier(lines) => Change::Earlier(replace(&mut self.earlier, lines)),
            Change::ReplaceHolder(..)
            | Change::InsertHolder(..)
            | Change::RemoveHolder(_)
            | Change::Passes { .. }
            | Change::Ballots { .. } => return Err(gone()),
        })
    }

    /// The changes that fill an empty book from a meeting file.
    pub fn read(bytes: &[u8], newest: Version) -> Result<Changes, Both> {
        let Contents::<StoredDesk> {
            notice,
            agenda,
            arrangements,
            holders,
            attending,
            ballots,
            online,
            desk,
        } = Contents::read(bytes, newest)?;
        arrangements.check()?;
        let mut details = desk.as_ref().map(|desk| desk.details.clone()).unwrap_or_default();
        if !arrangements.is_empty() {
            details.set_arrangements(arrangements);
        }
        let pile = |pile, insert| Change::Ballots { pile, at: 0, remove: 0, insert };
        let mut changes = Changes::of(vec![
            Change::Notice(notice),
            Change::Register(holders),
            pile(Pile::Cast, ballots.into_wholes()),
            Change::Online(online),
        ]);
        changes.list.extend((!is_default(&agenda)).then_some(Change::Agenda(agenda)));
        changes.list.extend((!attending.is_empty()).then_some(Change::Attending(attending)));
        if let Some(StoredDesk { format, records, second, set_aside, passes, history, timing, .. }) = desk {
            if ![
                records::FORMAT,
                records::FORMAT_2,
                records::FORMAT_3,
                records::FORMAT_4,
                records::FORMAT_5,
                records::FORMAT_6,
            ]
            .contains(&format.as_str())
            {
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
        changes.list.extend((!is_default(&details)).then(|| Change::Details(Box::new(details))));
        Ok(changes)
    }

    /// The meeting file, which is also the backup.
    pub fn write(
        &self,
        passes: Vec<Issued>,
        history: Vec<Line>,
        scenarios: Option<serde_json::Value>,
    ) -> String {
        let format = match self.timing.is_empty() {
            _ if scenarios.is_some() => records::FORMAT_6,
            _ if !self.details.voting.is_empty() => records::FORMAT_5,
            _ if !is_default(&self.details) => records::FORMAT_4,
            _ if self.pile(Pile::Second).has_choices() || self.pile(Pile::SetAside).has_choices() => {
                records::FORMAT_3
            }
            true => records::FORMAT,
            false => records::FORMAT_2,
        };
        let desk = StoredDesk {
            format: format.to_owned(),
            timing: self.timing.clone(),
            details: self.details.clone(),
            records: self.records.clone(),
            second: self.pile(Pile::Second).wholes().collect(),
            set_aside: self.pile(Pile::SetAside).wholes().collect(),
            passes,
            history,
            scenarios,
        };
        self.write_with(Some(desk))
    }

    /// The meeting file with all that the count reads, and no more.
    pub fn write_bare(&self) -> String {
        self.write_with(None)
    }

    fn write_with(&self, desk: Option<StoredDesk>) -> String {
        whole_meeting::write(
            (&self.notice, &self.agenda),
            &self.register,
            self.ballots(),
            self.online.as_ref(),
            desk,
        )
    }
}
