//! A ballot's draft in the browser's storage: through reloads, through corrections to its paper, and among tabs.

use leptos::prelude::*;

use super::{corrections, source};
use crate::files::draft::{self, Draft};
use crate::files::outline::{self, Outline};
use crate::rules::election::Election;
use crate::text::Both;
use crate::web::storage::Place::{Device, Tab};
use crate::web::storage::Unavailable;

/// Ends the key of the lines that are ticked off on the exchange's list.
pub const TICKS: &str = ".keyed";

/// How the draft stands with the browser's storage.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DraftStatus {
    Nothing,
    Stored,
    Wiped,
    Damaged,
    Unavailable,
}

#[derive(Clone, Copy)]
pub struct Keeper {
    paper: StoredValue<Election>,
    /// The draft's key, which tells this paper and holder from any other; its outline's two keys; and that outline.
    names: StoredValue<[String; 4]>,
    /// What storage held when this tab last looked.
    seen: StoredValue<Option<String>>,
    pub status: RwSignal<DraftStatus>,
    /// What changed on the paper since the draft was filled in. It is empty if nothing did.
    pub correction: RwSignal<Both>,
    /// What another tab has stored for the same ballot, until the holder has chosen between the two.
    pub rival: RwSignal<Option<Draft>>,
}

impl Keeper {
    /// Gives the draft to start from, too. `suffix` tells apart the drafts that one device has of one paper.
    pub fn open(paper: StoredValue<Election>, suffix: &str) -> (Self, Draft) {
        let key = draft::key(&paper.read_value()) + suffix;
        let outline = Outline::of(&paper.read_value(), &key).write();
        let spare_key = outline::spare_key(&paper.read_value(), source::published_at().as_deref()) + suffix;
        let stored = Device.get(&key);
        let keeper = Self {
            paper,
            names: StoredValue::new([key, outline::key(&paper.read_value()) + suffix, spare_key, outline]),
            seen: StoredValue::new(stored.clone().ok().flatten()),
            status: RwSignal::new(DraftStatus::Stored),
            correction: RwSignal::default(),
            rival: RwSignal::default(),
        };
        let found = keeper.carried().ok_or(()).or_else(|()| keeper.own(stored));
        (keeper, found.map_err(|status| keeper.status.set(status)).unwrap_or_else(|()| keeper.blank()))
    }

    pub fn key(self) -> String {
        self.names.read_value()[0].clone()
    }

    pub fn blank(self) -> Draft {
        Draft::blank(&self.paper.read_value())
    }

    fn read(self, text: &str) -> Option<Draft> {
        Draft::read(text, &self.paper.read_value())
    }

    /// The latest draft of this meeting, if that was filled in on another version of the paper.
    fn carried(self) -> Option<Draft> {
        let [key, outline_key, spare_key, _] = &*self.names.read_value();
        let earlier = Outline::read(&Device.get(outline_key).ok()?.or_else(|| Device.get(spare_key).ok()?)?)?;
        let carried = earlier.carry(&Device.get(earlier.draft_key()).ok()??, &self.paper.read_value())?;
        let is_same = earlier.draft_key() == key && carried.changed.is_empty();
        if is_same || carried.draft == self.blank() && carried.dropped.is_empty() {
            return None;
        }
        // A tab that is still on an earlier paper must not take the place of what was filled in on this one.
        let own = self.seen.read_value().as_deref().and_then(|text| self.read(text));
        if earlier.draft_key() != key && own.is_some_and(|own| own != self.blank() && own != carried.draft) {
            self.rival.set(Some(carried.draft));
            return None;
        }
        let ticks = Device.get(&[earlier.draft_key(), TICKS].concat()).ok().flatten();
        let ticks = ticks.and_then(|ticks| earlier.carry(&ticks, &self.paper.read_value()));
        if let Some(ticks) = ticks.filter(|ticks| ticks.moved.is_empty() && earlier.draft_key() != key) {
            _ = Device.set(&[key, TICKS].concat(), &ticks.draft.write());
        }
        self.correction.set(Both::of(|lang| corrections::worded(lang, &carried)));
        Some(carried.draft)
    }

    /// This paper's own draft. A tab whose draft another has written over goes on with its own copy.
    fn own(self, stored: Result<Option<String>, Unavailable>) -> Result<Draft, DraftStatus> {
        let stored = stored.map_err(|Unavailable| DraftStatus::Unavailable)?.ok_or(DraftStatus::Nothing)?;
        let stored = self.read(&stored).ok_or(DraftStatus::Damaged)?;
        self.note_as_latest();
        match Tab
            .get(&self.key())
            .ok()
            .flatten()
            .and_then(|text| self.read(&text))
            .filter(|own| *own != stored)
        {
            Some(own) => {
                self.rival.set(Some(stored));
                Ok(own)
            }
            None => Ok(stored),
        }
    }

    fn note_as_latest(self) {
        let [_, outline_key, spare_key, outline] = &*self.names.read_value();
        // Without these, the draft only fails to follow a correction.
        _ = Device.set(outline_key, outline);
        _ = Device.set(spare_key, outline);
    }

    pub fn store(self, draft: &Draft) {
        if self.status.get_untracked() == DraftStatus::Wiped && *draft == self.blank() {
            return;
        }
        let text = draft.write();
        let status =
            Device.set(&self.key(), &text).map_or(DraftStatus::Unavailable, |()| DraftStatus::Stored);
        if status == DraftStatus::Stored {
            self.seen.set_value(Some(text));
            self.note_as_latest();
            _ = Tab.remove(&self.key());
        }
        if self.status.get_untracked() != status {
            self.status.set(status);
        }
    }

    /// After another tab has changed the storage: the draft that this tab is to show in place of `own`, if any.
    pub fn follow(self, own: &Draft) -> Option<Draft> {
        let now = Device.get(&self.key()).ok()?;
        if self.seen.read_value().eq(&now) {
            return None;
        }
        self.seen.set_value(now.clone());
        let Some(text) = now else {
            // The drafts were wiped there, which on a shared device must hold here too.
            return Some(self.wiped(Tab.remove_all(draft::KEY_PREFIX)));
        };
        let theirs = self.read(&text)?;
        if *own == self.blank() || *own == theirs {
            self.rival.set(None);
            return Some(theirs).filter(|theirs| theirs != own);
        }
        _ = Tab.set(&self.key(), &own.write());
        self.rival.set(Some(theirs));
        None
    }

    /// Removes every meeting's draft from this browser, and gives the blank one.
    pub fn wipe(self) -> Draft {
        _ = Tab.remove_all(draft::KEY_PREFIX);
        self.wiped(Device.remove_all(draft::KEY_PREFIX))
    }

    fn wiped(self, outcome: Result<(), Unavailable>) -> Draft {
        self.status.set(outcome.map_or(DraftStatus::Unavailable, |()| DraftStatus::Wiped));
        self.seen.set_value(None);
        self.rival.set(None);
        self.correction.set(Both::default());
        self.blank()
    }
}
