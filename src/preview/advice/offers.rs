//! Plans for one group that can be applied with a press: ours, and the opponent's replies. Each is tried in the count.

use super::answer::{Answer, may_fail};
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::counting::splitting::{Limits, in_proportion};
use crate::preview::model::named::Named;
use crate::preview::model::plan::written;
use crate::preview::model::scenario::Scenario;
use crate::rules::allocate::split_evenly;
use crate::rules::plan::Field;
use crate::rules::quantity::Votes;
use crate::rules::safety::{Planner, Standoff, Threat, least};
use crate::say;
use crate::text::{Both, Lang};

/// Bolder plans are offered for this many numbers of candidates above the safe one, and for the whole slate.
const BOLDER_STEPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    AsTyped,
    Safe {
        backed: usize,
    },
    Bolder {
        backed: usize,
        secured: usize,
    },
    Even {
        backed: usize,
    },
    /// The opponent stops this candidate in the first round, and with them all who have no more votes.
    Reply {
        to: usize,
    },
    /// The opponent elects as many of its own slate as it can.
    BestReply,
    /// The opponent elects as many as it can who are not on our slate, whoever they are.
    Ousting,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub kind: Kind,
    /// For each candidate: our votes, or in a reply the opponent's.
    pub votes: Vec<Votes>,
    /// With the offer applied.
    pub scenario: Scenario,
    /// Of our slate in this group: those who are then safe, and those who are seated in the first round and in the end.
    pub safe: Vec<usize>,
    pub first: Vec<usize>,
    pub seated: Vec<usize>,
    /// The fewest of them who are seated in the end under any of the opponent's replies, and in the first round.
    pub after_reply: usize,
    pub first_after_reply: usize,
    pub may_fail: bool,
}

/// One bloc's view of one group.
#[derive(Clone, Copy)]
pub struct Adviser<'a> {
    pub rehearsal: Rehearsal<'a>,
    pub ours: usize,
    pub group: usize,
}

impl Adviser<'_> {
    fn slate(&self) -> Vec<usize> {
        self.rehearsal.scenario.blocs[self.ours].slate_in(&self.rehearsal.paper.groups()[self.group])
    }

    fn opponents(&self) -> Vec<usize> {
        self.rehearsal.scenario.opponents(self.ours)
    }

    fn entitlements(&self) -> Result<Vec<Votes>, Both> {
        let paper = self.rehearsal.paper;
        Ok(self.rehearsal.party(self.ours)?.means.entitlements(paper, &paper.groups()[self.group]).collect())
    }

    /// The plan as typed, the safe plan, the bolder ones, and an even split. There are none without a slate or votes.
    pub fn plans(&self, forecast: &Forecast) -> Result<Vec<Offer>, Both> {
        let slate = self.slate();
        let Some(cast) = forecast.rounds[0].casts[self.ours].as_ref().filter(|_| !slate.is_empty()) else {
            return Ok(Vec::new());
        };
        let entitlements = self.entitlements()?;
        let standoff =
            self.rehearsal.standoffs(forecast, &self.opponents(), &[self.ours])?.swap_remove(self.group);
        let as_typed = self.rehearsal.standoffs(forecast, &[], &[self.ours])?.swap_remove(self.group);
        let planner = Planner { standoff: &standoff, entitlements: &entitlements, slate: &slate };
        let (safe, votes) = planner.safe_plan();
        let mut plans = Vec::from_iter((safe > 0).then_some((Kind::Safe { backed: safe }, votes)));
        let most = planner.most();
        for backed in (safe + 1..=most).filter(|&backed| backed <= safe + BOLDER_STEPS || backed == most) {
            plans.extend(bolder(planner, &as_typed, backed, safe));
        }
        let chosen =
            Vec::from_iter((0..standoff.votes.len()).map(|candidate| slate[..most].contains(&candidate)));
        let even = split_evenly(entitlements.iter().copied().sum(), &chosen);
        plans.extend((safe < most).then_some((Kind::Even { backed: most }, even)));
        let mut offers = vec![self.tried(
            Kind::AsTyped,
            cast[self.group].votes.clone(),
            self.rehearsal.scenario.clone(),
        )?];
        for (kind, votes) in plans {
            if offers[1..].iter().all(|offer| offer.votes != votes) {
                let scenario = self.applying(&[self.ours], &votes)?;
                offers.push(self.tried(kind, votes, scenario)?);
            }
        }
        for offer in &mut offers {
            let adviser =
                Adviser { rehearsal: self.rehearsal.of(&offer.scenario), ours: self.ours, group: self.group };
            let replies = adviser.replies(&adviser.rehearsal.forecast()?)?;
            offer.after_reply =
                replies.iter().map(|reply| reply.seated.len()).fold(offer.seated.len(), usize::min);
            offer.first_after_reply =
                replies.iter().map(|reply| reply.first.len()).fold(offer.first.len(), usize::min);
        }
        Ok(offers)
    }

    /// The opponent's replies to our plan as it is typed.
    pub fn replies(&self, forecast: &Forecast) -> Result<Vec<Offer>, Both> {
        let opponents = self.opponents();
        let standoff = self.rehearsal.standoffs(forecast, &opponents, &[])?.swap_remove(self.group);
        let slate = self.slate();
        let group = &self.rehearsal.paper.groups()[self.group];
        let mut theirs = Vec::new();
        for candidate in opponents.iter().flat_map(|&at| self.rehearsal.scenario.blocs[at].slate_in(group)) {
            theirs.extend((!theirs.contains(&candidate) && !slate.contains(&candidate)).then_some(candidate));
        }
        let field = Field { seats: standoff.seats, needed: standoff.needed, votes: &standoff.votes };
        let (won, votes) = field.best_reply(standoff.against, &theirs);
        let mut replies = Vec::from_iter((!won.is_empty()).then_some((Kind::BestReply, votes)));
        let outsiders =
            Vec::from_iter((0..standoff.votes.len()).filter(|candidate| !slate.contains(candidate)));
        let (ousting, votes) = field.best_reply(standoff.against, &outsiders);
        replies.extend((ousting.len() > won.len()).then_some((Kind::Ousting, votes)));
        let threats =
            slate.iter().rev().filter_map(|&candidate| Some((candidate, standoff.threat(candidate)?)));
        let gravest = threats.max_by_key(|&(candidate, _)| standoff.votes[candidate]);
        replies.extend(gravest.filter(|_| !standoff.against.is_zero()).and_then(
            |(to, threat)| match threat {
                Threat::Levelling(votes) => Some((Kind::Reply { to }, votes)),
                Threat::Withholding(_) => {
                    let is_helped = slate.iter().any(|&it| {
                        standoff.votes[it] < standoff.needed && forecast.elected_in(self.group, it) == Some(1)
                    });
                    is_helped.then(|| (Kind::Reply { to }, vec![Votes::ZERO; standoff.votes.len()]))
                }
            },
        ));
        let tried = |(kind, votes): (Kind, Vec<Votes>)| {
            let scenario = self.applying(&opponents, &votes)?;
            self.tried(kind, votes, scenario)
        };
        replies.into_iter().map(tried).collect()
    }

    /// The scenario in which these blocs between them cast these votes in the group.
    fn applying(&self, blocs: &[usize], votes: &[Votes]) -> Result<Scenario, Both> {
        let paper = self.rehearsal.paper;
        let group = &paper.groups()[self.group];
        let parties = blocs.iter().map(|&at| self.rehearsal.party(at)).collect::<Result<Vec<_>, _>>()?;
        let limits = parties
            .iter()
            .map(|party| Limits { entitlement: party.means.entitlement(paper, group), marks: votes.len() });
        let shares = in_proportion(votes, &Vec::from_iter(limits));
        let mut scenario = self.rehearsal.scenario.clone();
        for ((&at, party), share) in
            blocs.iter().zip(&parties).zip(shares).filter(|((_, party), _)| party.votes_in(paper))
        {
            let cells = group.candidates.iter().map(Named::candidate).zip(share.into_iter().map(written));
            scenario.bloc_mut(at).plan.write(Some(&party.means), paper, cells.collect());
        }
        Ok(scenario)
    }

    fn tried(&self, kind: Kind, votes: Vec<Votes>, scenario: Scenario) -> Result<Offer, Both> {
        let rehearsal = self.rehearsal.of(&scenario);
        let forecast = rehearsal.forecast()?;
        let standoffs = rehearsal.standoffs(&forecast, &self.opponents(), &[])?;
        let slate = self.slate();
        let seated_in = |candidate: &usize| forecast.seated_in(self.group, *candidate);
        let seated = Vec::from_iter(slate.iter().copied().filter(|candidate| seated_in(candidate).is_some()));
        Ok(Offer {
            kind,
            votes,
            safe: standoffs[self.group].safe_among(&slate),
            first: slate.iter().copied().filter(|candidate| seated_in(candidate) == Some(1)).collect(),
            after_reply: 0,
            first_after_reply: 0,
            seated,
            may_fail: may_fail(rehearsal.paper, &standoffs)
                && rehearsal.paper.groups()[self.group].kind.is_directors(),
            scenario,
        })
    }
}

/// The scenario with the safe plan in each group where that makes more of our slate safe.
pub struct Safest {
    pub scenario: Scenario,
    /// How many of our slate are then safe, and how many seated.
    safe: usize,
    seated: usize,
}

impl Safest {
    /// None where it would make no more safe than the `answer` has.
    pub fn of(rehearsal: Rehearsal, forecast: &Forecast, answer: &Answer) -> Result<Option<Self>, Both> {
        let ours = answer.ours;
        let mut scenario = rehearsal.scenario.clone();
        for (group, standoff) in rehearsal.standoffs(forecast, &answer.opponents, &[ours])?.iter().enumerate()
        {
            let adviser = Adviser { rehearsal: rehearsal.of(&scenario), ours, group };
            let slate = adviser.slate();
            let (safe, votes) =
                Planner { standoff, entitlements: &adviser.entitlements()?, slate: &slate }.safe_plan();
            if safe > answer.standoffs[group].safe_among(&slate).len() {
                scenario = adviser.applying(&[ours], &votes)?;
            }
        }
        let then = Answer::of(rehearsal.of(&scenario), &rehearsal.of(&scenario).forecast()?, ours)?;
        let safest = Self { scenario, safe: then.safe(), seated: then.seating.sides[0].in_the_end };
        Ok((safest.safe > answer.safe()).then_some(safest))
    }

    pub fn sentence(&self, lang: Lang) -> String {
        let Self { safe, seated, .. } = self;
        say!(
            lang,
            "改用稳妥方案，可以有 {safe} 席是稳的；别人照现在投，共得 {seated} 席。",
            "The safe plan makes {safe} safe, and with the others as typed it elects {seated}."
        )
    }
}

/// The plan for `backed` that keeps the most of the `safe` ones safe, and still elects them all against the votes
/// `as_typed`. Where that keeps nobody safe, or there is none, there is also one that keeps the first safe.
fn bolder(planner: Planner, as_typed: &Standoff, backed: usize, safe: usize) -> Vec<(Kind, Vec<Votes>)> {
    let plan =
        |secured: usize| Some((Kind::Bolder { backed, secured }, planner.bolder_plan(backed, secured)?));
    let elects_all = |secured: u64| {
        let found = plan(usize::try_from(secured).unwrap_or(safe));
        found.is_some_and(|(_, votes)| {
            as_typed.with(&votes).safe_among(&planner.slate[..backed]).len() == backed
        })
    };
    let winning = least(safe as u64 + 1, |secured| !elects_all(secured)).checked_sub(1);
    let guarding_the_first = (safe > 0).then(|| plan(1)).flatten();
    match winning.and_then(|secured| usize::try_from(secured).ok()) {
        Some(0) => guarding_the_first.into_iter().chain(plan(0)).collect(),
        Some(secured) => plan(secured).into_iter().collect(),
        None => guarding_the_first.or_else(|| plan(0)).into_iter().collect(),
    }
}

impl Kind {
    pub fn name(self, lang: Lang, candidate: impl Fn(usize) -> String) -> String {
        match self {
            Self::AsTyped => say!(lang, "现在的投法", "As typed"),
            Self::Safe { backed } => say!(lang, "稳妥：只投 {backed} 人", "Safe: back {backed}"),
            Self::Bolder { backed, secured: 0 } => {
                say!(lang, "进取：投 {backed} 人，依次略减", "Bolder: back {backed}, stepping down")
            }
            Self::Bolder { backed, secured } => {
                say!(
                    lang,
                    "进取：投 {backed} 人，保前 {secured} 位",
                    "Bolder: back {backed}, securing the first {secured}"
                )
            }
            Self::Even { backed } => say!(lang, "均分给 {backed} 人", "Evenly among {backed}"),
            Self::Reply { to } => say!(lang, "对手阻击{}", "The opponent stops {}", candidate(to)),
            Self::Ousting => say!(lang, "对手抬我方名单之外的人", "The opponent lifts those off our slate"),
            Self::BestReply => say!(lang, "对手为自己争最多席位", "The opponent takes the most seats"),
        }
    }
}
