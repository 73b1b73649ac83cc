//! The state of one ballot being filled in, with each group's undo.

use leptos::html::Input;
use leptos::prelude::*;

use super::changes::Changes;
use crate::rules::answers::{Answers, TypedChoices};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::{Casting, Scrutiny, Spending, Verdict};
use crate::rules::notice::Candidate;
use crate::rules::quantity::Votes;
use crate::rules::sheet::{self, GroupSheet, Sheet, Typed};
use crate::rules::stance::{Elector, Questions, Stance};
use crate::rules::whole_ballot::Written;

#[derive(Clone, Copy)]
pub struct Form {
    pub paper: StoredValue<Election>,
    pub holding: Signal<Option<Holding>>,
    pub casting: Signal<Casting>,
    pub typed: RwSignal<Typed>,
    pub sheet: Memo<Sheet>,
    pub choices: RwSignal<TypedChoices>,
    /// Any recusal that the paper tells of is this holder's.
    pub answers: Memo<Answers>,
    changes: Changes,
    histories: RwSignal<Vec<History>>,
    /// By group and candidate.
    inputs: StoredValue<Vec<Vec<NodeRef<Input>>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// One's own votes, with shortcuts and fixes.
    Deciding,
    /// Someone's paper, keyed in as written.
    Recording,
}

#[derive(Clone, Default)]
struct History {
    earlier: Vec<Vec<String>>,
    /// Candidates in the order in which they were last edited.
    edited: Vec<usize>,
    /// The field being typed in: its keystrokes are one step.
    typing: Option<usize>,
}

impl Form {
    pub fn new(
        paper: StoredValue<Election>,
        holding: Signal<Option<Holding>>,
        casting: Signal<Casting>,
        typed: RwSignal<Typed>,
        choices: RwSignal<TypedChoices>,
    ) -> Self {
        let answers = Memo::new(move |_| {
            let paper = paper.read_value();
            let questions = Questions::of(&paper);
            let (holding, recused) = (holding.get().unwrap_or_default(), &questions.recusals_of(&|_| true));
            Answers::read(
                &questions,
                Elector { holding, nominee: casting.get().nominee, recused },
                &choices.read(),
            )
        });
        let sheet =
            Memo::new(move |_| Sheet::read(&paper.read_value(), holding.get(), casting.get(), &typed.read()));
        let histories = RwSignal::new(vec![History::default(); paper.read_value().groups().len()]);
        let inputs = paper
            .read_value()
            .groups()
            .iter()
            .map(|it| it.candidates.iter().map(|_| NodeRef::new()).collect())
            .collect();
        Self {
            paper,
            holding,
            casting,
            typed,
            sheet,
            choices,
            answers,
            changes: Changes::follow(&sheet::blank(&paper.read_value()), typed, sheet),
            histories,
            inputs: StoredValue::new(inputs),
        }
    }

    /// The votes and the choices that can be read.
    pub fn written(self) -> Written {
        Written {
            votes: self.sheet.read().marks(&self.paper.read_value()),
            choices: self.answers.read().choices.clone(),
        }
    }

    pub fn stance(self, question: usize) -> Option<Stance> {
        self.answers.read().stances.get(question).copied().flatten()
    }

    /// The index of the question of this code.
    pub fn question(self, code: &str) -> usize {
        self.paper.read_value().agenda().questions().iter().position(|it| it.code == code).unwrap_or_default()
    }

    pub fn candidate(self, group: usize, place: usize) -> Candidate {
        self.paper.read_value().groups()[group].candidates[place].clone()
    }

    /// Reads one group, and follows only what changes in it.
    pub fn with_group<T>(self, group: usize, read: fn(&GroupSheet) -> T) -> T {
        self.changes.track_group(group);
        read(&self.sheet.read_untracked().groups[group])
    }

    pub fn spending(self, group: usize) -> Spending {
        self.with_group(group, |sheet| sheet.spending)
    }

    pub fn verdict(self, group: usize) -> Option<Verdict> {
        self.with_group(group, |sheet| sheet.verdict)
    }

    pub fn votes(self, group: usize) -> Vec<Votes> {
        self.with_group(group, GroupSheet::votes)
    }

    pub fn votes_for(self, group: usize, candidate: usize) -> Votes {
        self.share_of(group, candidate).0
    }

    /// A candidate's votes, and the entitlement that they are a share of.
    pub fn share_of(self, group: usize, candidate: usize) -> (Votes, Votes) {
        self.changes.track_field(group, candidate);
        let sheet = &self.sheet.read_untracked().groups[group];
        (sheet.fields[candidate].ok().flatten().unwrap_or_default(), sheet.spending.entitlement())
    }

    /// Whether marking more candidates than there are seats is a fault.
    pub fn limits_candidates(self) -> bool {
        Scrutiny::of(self.paper.read_value().rulebook(), self.casting.get()).candidate_limit
    }

    pub fn input(self, group: usize, candidate: usize) -> NodeRef<Input> {
        self.inputs.read_value()[group][candidate]
    }

    /// The field of the first text that is no amount.
    pub fn first_unreadable(self) -> Option<NodeRef<Input>> {
        let sheet = self.sheet.read_untracked();
        let each = sheet.groups.iter().enumerate();
        each.filter_map(|(at, group)| Some(self.input(at, group.fields.iter().position(Result::is_err)?)))
            .next()
    }

    pub fn typed_in(self, group: usize, candidate: usize) -> String {
        self.changes.track_field(group, candidate);
        self.typed.read_untracked().get(group).and_then(|it| it.get(candidate)).cloned().unwrap_or_default()
    }

    pub fn type_in(self, group: usize, candidate: usize, text: String) {
        self.remember(group, Some(candidate));
        self.typed.write()[group][candidate] = text;
    }

    /// Rewrites the fields whose votes change, and leaves the others as typed.
    pub fn allocate(self, group: usize, votes: &[Votes]) {
        let fields = self.sheet.read_untracked().groups[group].fields.clone();
        self.remember(group, None);
        for ((text, field), &votes) in self.typed.write()[group].iter_mut().zip(fields).zip(votes) {
            if votes.is_zero() {
                text.clear();
            } else if field != Ok(Some(votes)) {
                // With commas, one Backspace would make it unreadable.
                *text = votes.0.to_string();
            }
        }
    }

    /// Replaces everything, and forgets what was there.
    pub fn start_over(self, typed: Typed) {
        self.histories.write().fill(History::default());
        self.typed.set(typed);
    }

    pub fn can_undo(self, group: usize) -> bool {
        !self.histories.read()[group].earlier.is_empty()
    }

    pub fn undo(self, group: usize) {
        let history = &mut self.histories.write()[group];
        history.typing = None;
        if let Some(earlier) = history.earlier.pop() {
            self.typed.write()[group] = earlier;
        }
    }

    pub fn edited(self, group: usize) -> Vec<usize> {
        self.histories.read_untracked()[group].edited.clone()
    }

    fn remember(self, group: usize, typing: Option<usize>) {
        if typing.is_some() && self.histories.read_untracked()[group].typing == typing {
            return;
        }
        let history = &mut self.histories.write()[group];
        history.earlier.push(self.typed.read_untracked()[group].clone());
        history.edited.extend(typing);
        history.typing = typing;
    }
}
