//! One bloc in one round: its plan as votes, how that is judged, and each member's part of it.

use super::rounding::split_roundly;
use super::splitting::{Limits, NoSplit, in_proportion};
use crate::preview::model::bloc::Bloc;
use crate::preview::model::plan::{Means, Plan};
use crate::preview::setting::roster::{Caster, Electorate};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::election::Election;
use crate::rules::judge::{Casting, Scrutiny, Spending, Verdict, judge};
use crate::rules::notice::Group;
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;

/// A bloc whose shares and turnout can be read.
#[derive(Clone, Debug)]
pub struct Party<'a> {
    pub bloc: &'a Bloc,
    pub electorate: &'a Electorate,
    pub means: Means,
}

/// What a bloc casts in one group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupCast {
    /// The plan, by candidate.
    pub votes: Vec<Votes>,
    /// On the plan as a whole.
    pub verdict: Verdict,
    /// Why no valid ballots of its members add up to the plan. Each of them then casts a copy of it.
    pub undivided: Option<NoSplit>,
    /// By caster, and then by candidate.
    pub ballots: Vec<Vec<Votes>>,
}

/// By group of the round's paper.
pub type Cast = Vec<GroupCast>;

impl<'a> Party<'a> {
    pub fn new(bloc: &'a Bloc, electorate: &'a Electorate) -> Result<Self, Both> {
        Ok(Self { bloc, electorate, means: electorate.means(bloc)? })
    }

    /// The voting shares that are expected.
    pub fn present(&self) -> Shares {
        self.means.present().map(|holding| holding.shares).sum()
    }

    /// Online voters stay in the base of a later round, but cannot vote in it.
    pub fn votes_in(&self, paper: &Election) -> bool {
        !self.means.is_absent() && (paper.notice().round == 1 || self.bloc.channel == Channel::Onsite)
    }

    /// Its own plan for the round, or else one by its slate. `needed` is each group's threshold.
    pub fn plan(&self, paper: &Election, needed: &[Votes]) -> Plan {
        self.bloc
            .plan_for(paper)
            .cloned()
            .unwrap_or_else(|| Plan::of(&self.means, paper, &self.by_slate(paper, needed)))
    }

    /// Backs as many of its slate as it can carry over the threshold, and at least one. Where that costs nobody the
    /// threshold, each gets one vote more than the next, so that they do not tie.
    fn by_slate(&self, paper: &Election, needed: &[Votes]) -> Vec<Vec<Votes>> {
        let of_group = |(group, needed): (&Group, &Votes)| {
            let entitlement = self.means.entitlement(paper, group).0;
            let slate = self.bloc.slate_in(group);
            let backed = (entitlement / needed.0).clamp(1, group.seats.0).min(slate.len() as u64);
            let level = |steps: u64| entitlement.saturating_sub(steps).checked_div(backed).unwrap_or(0);
            let steps = (0..backed).sum();
            let step = u64::from(level(steps) >= needed.0);
            let mut votes = vec![Votes::ZERO; group.candidates.len()];
            for (&candidate, above_last) in slate.iter().zip((0..backed).rev()) {
                votes[candidate] = Votes(level(step * steps) + step * above_last);
            }
            votes
        };
        paper.groups().iter().zip(needed).map(of_group).collect()
    }

    /// Fails on the first cell that cannot be read.
    pub fn cast(&self, paper: &Election, needed: &[Votes]) -> Result<Cast, Both> {
        let planned = |plan: &Plan, group: &Group| {
            let votes = plan.votes(&self.means, paper, group).into_iter().zip(&group.candidates);
            votes.map(|(votes, who)| votes.map_err(|problem| problem.at_name(&who.name))).collect()
        };
        let votes = match self.bloc.plan_for(paper) {
            Some(plan) => {
                paper.groups().iter().map(|group| planned(plan, group)).collect::<Result<_, _>>()?
            }
            None => self.by_slate(paper, needed),
        };
        Ok(self.casting(paper, votes))
    }

    /// `votes` has the shape of `paper`.
    pub fn casting(&self, paper: &Election, votes: Vec<Vec<Votes>>) -> Cast {
        let multiple = paper.notice().special_multiple;
        let mut divisions = Vec::new();
        let mut spendings = Vec::new();
        for (at, (group, votes)) in paper.groups().iter().zip(&votes).enumerate() {
            let shares = self.means.present().map(|holding| holding.weighted(group.kind, multiple)).sum();
            let spending = Spending::new(at, shares, group.seats, votes.iter().copied());
            let (ballots, refusal) = self.divided(paper, group, votes);
            // Once it is divided into valid ballots, their sum may mark more candidates than any of them.
            let marked =
                if refusal.is_none() { spending.marked.min(group.seats.people()) } else { spending.marked };
            spendings.push(Spending { marked, ..spending });
            divisions.push((ballots, refusal));
        }
        let nominee = self.electorate.casters.iter().all(|caster| caster.nominee);
        let mut verdicts = Vec::new();
        judge(
            paper.rulebook(),
            Casting { channel: self.bloc.channel, nominee, refused: false },
            &spendings,
            &mut verdicts,
        );
        let is_one_ballot = self.electorate.casters.len() < 2;
        let group = |((votes, verdict), (ballots, refusal)): ((_, _), (_, Option<NoSplit>))| GroupCast {
            votes,
            verdict,
            undivided: refusal
                .filter(|refusal| !is_one_ballot && !matches!(refusal, NoSplit::Overvote { .. })),
            ballots,
        };
        votes.into_iter().zip(verdicts).zip(divisions).map(group).collect()
    }

    /// Each caster's votes, and why they are not valid, if they are not. A division that the exchange would take too
    /// is preferred.
    fn divided(&self, paper: &Election, group: &Group, plan: &[Votes]) -> (Vec<Vec<Votes>>, Option<NoSplit>) {
        let limits = |channel: Channel| {
            let of_caster = |(caster, entitlement): (&Caster, Votes)| {
                let casting = Casting { channel, nominee: caster.nominee, refused: false };
                let is_limited = Scrutiny::of(paper.rulebook(), casting).candidate_limit;
                Limits { entitlement, marks: if is_limited { group.seats.people() } else { plan.len() } }
            };
            Vec::from_iter(
                self.electorate.casters.iter().zip(self.means.entitlements(paper, group)).map(of_caster),
            )
        };
        let strict = limits(Channel::Exchange);
        let found = split_roundly(plan, &strict).or_else(|refusal| match limits(self.bloc.channel) {
            looser if looser != strict => split_roundly(plan, &looser),
            _ => Err(refusal),
        });
        match found {
            Ok(ballots) => (ballots, None),
            Err(refusal @ NoSplit::Overvote { held }) => (overvotes(plan, &strict, held), Some(refusal)),
            Err(refusal) => (in_proportion(plan, &strict), Some(refusal)),
        }
    }
}

/// Each holder's copy of a plan that is above their sum, rounded up so that each of them is over too.
fn overvotes(plan: &[Votes], holders: &[Limits], held: Votes) -> Vec<Vec<Votes>> {
    let copy = |holder: &Limits| {
        let part = |votes: &Votes| {
            (u128::from(votes.0) * u128::from(holder.entitlement.0)).div_ceil(held.0.max(1).into())
        };
        plan.iter().map(|votes| u64::try_from(part(votes)).map_or(*votes, Votes)).collect()
    };
    holders.iter().map(copy).collect()
}

/// What the caster at this place writes on the round's paper.
pub fn marks_of(paper: &Election, cast: &Cast, caster: usize) -> Marks {
    let written = paper
        .groups()
        .iter()
        .zip(cast)
        .flat_map(|(group, cast)| group.candidates.iter().zip(&cast.ballots[caster]));
    written.filter(|(_, votes)| !votes.is_zero()).map(|(who, &votes)| (who.code.clone(), votes)).collect()
}
