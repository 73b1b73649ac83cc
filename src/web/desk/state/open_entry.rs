//! The paper that is being keyed in. It outlives the step, so that Back or a look at another step loses nothing.

use leptos::prelude::*;

use super::meeting::OpenMeeting;
use super::store::Store;
use crate::rules::answers::{self, TypedChoices};
use crate::rules::ballot::Channel;
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::notice::Code;
use crate::rules::sheet::{self, Typed};
use crate::rules::whole_ballot::Written;
use crate::web::browser;

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub holder: Holder,
    pub round: u32,
    pub mode: Mode,
    /// What the form starts with.
    pub written: Written,
}

#[derive(Clone, PartialEq)]
pub enum Mode {
    First,
    Second,
    Correct { ballot: usize, channel: Channel },
    Reconfirm { ballot: usize, groups: Vec<Code> },
}

#[derive(Clone, Copy)]
pub struct OpenEntry {
    /// With the ballot paper that the form shows.
    pub current: RwSignal<Option<(Entry, Election)>>,
    pub typed: RwSignal<Typed>,
    pub choices: RwSignal<TypedChoices>,
    /// The scrutineer is at the keyboard.
    pub is_second_entry: RwSignal<bool>,
    /// A form has just closed, so the search for the next holder takes the focus.
    pub just_closed: StoredValue<bool>,
    meeting: OpenMeeting,
}

impl OpenEntry {
    pub(super) fn new() -> Self {
        let (meeting, store) = (expect_context::<OpenMeeting>(), expect_context::<Store>());
        let open = Self {
            current: RwSignal::default(),
            typed: RwSignal::default(),
            choices: RwSignal::default(),
            is_second_entry: RwSignal::default(),
            just_closed: StoredValue::default(),
            meeting,
        };
        // The form is for one meeting's ballot paper.
        let papers = meeting.watch(|it| {
            (
                it.papers.iter().map(|paper| paper.groups.clone()).collect::<Vec<_>>(),
                it.agenda.proposals.clone(),
            )
        });
        Effect::watch(move || (store.id(), papers.track()), move |_, _, _| open.current.set(None), false);
        // An undo moves the ballots, and the form may hold one's number.
        let undoable = meeting.watch(|it| it.undoable.clone());
        let holds_a_number = move || {
            open.current.get_untracked().is_some_and(|(it, _)| !matches!(it.mode, Mode::First | Mode::Second))
        };
        Effect::watch(move || undoable.track(), move |_, _, _| holds_a_number().then(|| open.close()), false);
        browser::warn_on_leaving(move || open.is_half_keyed());
        open
    }

    pub fn open(self, entry: Entry) {
        let Some(paper) = self.meeting.overview.get_untracked().and_then(|it| it.paper(entry.round)) else {
            return;
        };
        let paper = match &entry.mode {
            // A reconfirmation is of the overvoted groups alone.
            Mode::Reconfirm { groups, .. } => {
                let mut calls = paper.first_calls();
                calls.retain(|call| groups.contains(&paper.groups()[call.group].code));
                paper.paper(entry.round, &calls).without_proposals()
            }
            _ => paper.telling(&|account| entry.holder.ids().find(|id| *id == account).cloned()),
        };
        self.typed.set(sheet::typed(&paper, &entry.written.votes));
        self.choices.set(answers::typed(&paper, &entry.written.choices));
        self.current.set(Some((entry, paper)));
    }

    pub fn close(self) {
        self.just_closed.set_value(true);
        self.current.set(None);
    }

    pub fn is_half_keyed(self) -> bool {
        self.current.read().as_ref().is_some_and(|(entry, paper)| {
            *self.typed.read() != sheet::typed(paper, &entry.written.votes)
                || *self.choices.read() != answers::typed(paper, &entry.written.choices)
        })
    }
}
