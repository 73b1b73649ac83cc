//! Holders who vote to one plan.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::named::Named;
use super::plan::Plan;
use crate::preview::member::Member;
use crate::rules::agenda::Question;
use crate::rules::ballot::Channel;
use crate::rules::choice::{Side, Split};
use crate::rules::defaults::is_default;
use crate::rules::election::Election;
use crate::rules::notice::{Code, Group};
use crate::rules::quantity::Seats;

/// Stays with a bloc when it is renamed, and when others come and go.
pub type BlocId = u32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bloc {
    pub id: BlocId,
    pub name: String,
    pub holders: Holders,
    /// Many holders who each vote as they like, so that the plan is only their sum.
    #[serde(default, skip_serializing_if = "is_default")]
    pub many: bool,
    /// In percent, as typed.
    pub turnout: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub channel: Channel,
    /// The candidates whom it wants. Within each group, the most wanted is first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub slate: Vec<Named>,
    /// The blocs whose votes it does not trust to stay as typed, once the user has chosen them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub opponents: Option<Vec<BlocId>>,
    /// For the first round.
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan: Plan,
    /// Those that the user has edited. In any other later round it votes by its slate.
    #[serde(default, skip_serializing_if = "is_default")]
    pub later: Vec<(Poll, Plan)>,
    /// On a question with none, it abstains.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stances: Vec<(Named, Position)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Holders {
    /// Everyone who is in no other bloc.
    Rest,
    Listed(Arc<Vec<Member>>),
    /// Voting shares as typed, of holders who are not named.
    Typed {
        shares: String,
        #[serde(default, skip_serializing_if = "is_default")]
        special: String,
        /// Overrides the rule for who is a minority investor.
        #[serde(default, skip_serializing_if = "is_default")]
        minority: Option<bool>,
    },
}

impl Holders {
    pub fn typed(shares: String, special: String) -> Self {
        Self::Typed { shares, special, minority: None }
    }
}

/// What a later round puts to the vote. A plan is for one poll, and says nothing of any other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Poll {
    pub round: u32,
    /// Each group's open seats and candidates.
    groups: Vec<(Seats, Vec<Named>)>,
}

impl Poll {
    pub fn of(paper: &Election) -> Self {
        let called = |group: &Group| (group.seats, group.candidates.iter().map(Named::candidate).collect());
        Self { round: paper.notice().round, groups: paper.groups().iter().map(called).collect() }
    }
}

/// How a bloc votes on one question. Members whom the meeting recuses stay recused, whatever it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Position {
    Takes(Side),
    /// Its votes divide in these proportions.
    Splits(Split),
    /// All of it is assumed to be recused.
    Recused,
}

impl Position {
    /// The side that all the votes take, if they take one.
    pub fn of(votes: Split) -> Self {
        let takes = |&side: &Side| votes == Split::all_on(side, votes.total());
        Side::ALL.into_iter().rfind(takes).map_or(Self::Splits(votes), Self::Takes)
    }
}

impl Bloc {
    /// All in the room, with no votes yet.
    pub fn new(id: BlocId, name: String, holders: Holders) -> Self {
        Self {
            id,
            name,
            holders,
            many: false,
            turnout: "100".to_owned(),
            channel: Channel::Onsite,
            slate: Vec::new(),
            opponents: None,
            plan: Plan::default(),
            later: Vec::new(),
            stances: Vec::new(),
        }
    }

    pub fn members(&self) -> &[Member] {
        if let Holders::Listed(members) = &self.holders { members } else { &[] }
    }

    /// By their places in the group, the most wanted first.
    pub fn slate_in(&self, group: &Group) -> Vec<usize> {
        places_of(&self.slate, group)
    }

    /// Votes that are still blank, or still spread evenly over the old slate, are spread over the new one.
    pub fn set_slate(&mut self, group: &Group, places: &[usize]) {
        let named = |&place: &usize| Named::candidate(&group.candidates[place]);
        let evenly = |places: &[usize]| {
            let backed = &places[..places.len().min(group.seats.people())];
            let part = if backed.len() == 1 { "100%".to_owned() } else { format!("1/{}", backed.len()) };
            Vec::from_iter(backed.iter().map(|place| (named(place), part.clone())))
        };
        let is_in_group = |who: &Named| who.place_in(group).is_some();
        let as_it_was = evenly(&self.slate_in(group));
        let typed = Vec::from_iter(self.plan.cells.iter().filter(|(who, _)| is_in_group(who)));
        if typed.is_empty()
            || typed.len() == as_it_was.len() && typed.iter().all(|cell| as_it_was.contains(cell))
        {
            self.plan.cells.retain(|(who, _)| !is_in_group(who));
            self.plan.cells.extend(evenly(places));
        }
        self.slate.retain(|who| !is_in_group(who));
        self.slate.extend(places.iter().map(named));
    }

    /// Sets its slate in every group.
    pub fn want(&mut self, paper: &Election, wanted: &[Named]) {
        for group in paper.groups() {
            self.set_slate(group, &places_of(wanted, group));
        }
    }

    /// None in a later round that it votes by its slate.
    pub fn plan_for(&self, paper: &Election) -> Option<&Plan> {
        if paper.notice().round == 1 {
            return Some(&self.plan);
        }
        let poll = (!self.later.is_empty()).then(|| Poll::of(paper))?;
        self.later.iter().find(|(planned, _)| *planned == poll).map(|(_, plan)| plan)
    }

    /// With None, a later round goes back to the slate.
    pub fn set_plan(&mut self, paper: &Election, plan: Option<Plan>) {
        if paper.notice().round == 1 {
            self.plan = plan.unwrap_or_default();
            return;
        }
        let poll = Poll::of(paper);
        self.later.retain(|(planned, _)| *planned != poll);
        self.later.extend(plan.map(|plan| (poll, plan)));
    }

    pub fn position(&self, question: &Question) -> Option<Position> {
        let is_on = |on: &Named| on.0 == question.code && on.1 == question.title;
        self.stances.iter().find(|(on, _)| is_on(on)).map(|&(_, position)| position)
    }

    pub fn set_position(&mut self, question: &Question, position: Option<Position>) {
        let on = Named::question(question);
        self.stances.retain(|(known, _)| *known != on);
        self.stances.extend(position.map(|position| (on, position)));
    }

    /// The codes of the questions on which it is assumed to be recused.
    pub fn assumed_recusals(&self) -> impl Iterator<Item = &Code> {
        self.stances.iter().filter(|(_, position)| *position == Position::Recused).map(|(on, _)| &on.0)
    }
}

/// Those who stand in the group, each once.
fn places_of(wanted: &[Named], group: &Group) -> Vec<usize> {
    let mut places = Vec::new();
    for place in wanted.iter().filter_map(|who| who.place_in(group)) {
        places.extend((!places.contains(&place)).then_some(place));
    }
    places
}
