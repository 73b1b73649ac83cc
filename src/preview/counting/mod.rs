//! From a scenario's plans to ballots, and through the count to the meeting's end. No rule is applied here.

pub mod cast;
pub mod choices;
pub mod faults;
pub mod forecast;
mod rounding;
pub mod splitting;

use std::sync::Arc;

use self::cast::Party;
use crate::both;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::roster::Roster;
use crate::rules::election::Election;
use crate::text::Both;

/// A scenario together with its meeting.
#[derive(Clone, Copy, Debug)]
pub struct Rehearsal<'a> {
    /// The setting's paper, or the same under another rulebook.
    pub paper: &'a Election,
    pub roster: &'a Roster,
    pub scenario: &'a Scenario,
}

impl<'a> Rehearsal<'a> {
    /// Fails where the bloc's shares or turnout cannot be read.
    pub fn party(&self, at: usize) -> Result<Party<'a>, Both> {
        let electorate = self.roster.blocs[at].as_ref().map_err(Clone::clone)?;
        Party::new(&self.scenario.blocs[at], electorate)
    }

    /// Or the first figure that cannot be read, with its bloc.
    pub fn parties(&self) -> Result<Vec<Party<'a>>, Both> {
        (0..self.scenario.blocs.len())
            .map(|at| self.party(at).map_err(|problem| self.of_bloc(at, problem)))
            .collect()
    }

    /// The problem, as said of the bloc at `at`.
    pub fn of_bloc(&self, at: usize, problem: Both) -> Both {
        match self.scenario.blocs[at].name.trim() {
            "" => problem.at(&both!("第 {} 方", "Bloc {}", at + 1)),
            name => problem.at_name(name),
        }
    }

    /// With other assumptions about the same blocs of the same members.
    pub fn of<'b>(&self, scenario: &'b Scenario) -> Rehearsal<'b>
    where
        'a: 'b,
    {
        Rehearsal { paper: self.paper, roster: self.roster, scenario }
    }

    /// The scenario with the amounts that were typed while a bloc had nobody present taken to be for it as it is now.
    /// This comes before each step, and so never in the midst of typing a number.
    pub fn anchored(&self) -> Scenario {
        let mut scenario = self.scenario.clone();
        for (at, bloc) in scenario.blocs.iter_mut().enumerate() {
            let is_adrift = bloc.plan.is_adrift() || bloc.later.iter().any(|(_, plan)| plan.is_adrift());
            if let Some(Ok(party)) = is_adrift.then(|| self.party(at)) {
                let bloc = Arc::make_mut(bloc);
                bloc.plan.anchor(&party.means);
                bloc.later.iter_mut().for_each(|(_, plan)| plan.anchor(&party.means));
            }
        }
        scenario
    }
}
