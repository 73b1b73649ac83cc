//! For one bloc: who of its slate is safe, who is in danger and from what, and what the side lacks.

use super::seating::Seating;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::rules::count::{GroupCount, Placing, votes_needed};
use crate::rules::election::Election;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::plan::Field;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::safety::{Standoff, Threat, least};
use crate::say;
use crate::text::{Both, Lang, names};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub ours: usize,
    pub opponents: Vec<usize>,
    pub seating: Seating,
    /// Our slate, group by group, the most wanted first.
    pub prospects: Vec<Prospect>,
    pub shortfalls: Vec<Shortfall>,
    /// By group, against the opponents.
    pub standoffs: Vec<Standoff>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prospect {
    pub group: usize,
    pub candidate: usize,
    pub security: Security,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Security {
    Safe,
    /// The count is sure to elect them, but under `fails_at_half` the election is not sure to stand.
    SafeUnlessItFails,
    /// Elected in the first round as the votes are typed.
    Exposed(Threat),
    /// Not elected in the first round, or in an election that fails.
    Beaten,
}

/// What it would take to elect all that a group has room for of our slate, with the others voting as typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub group: usize,
    pub wanted: usize,
    /// None are lacking where the side has the votes, and has only to divide them otherwise.
    pub votes: Votes,
    /// Further shares present and voting with us. They raise the threshold too.
    pub shares: Shares,
}

/// Whether the opponent can leave so few directors elected that the whole election fails.
pub fn may_fail(paper: &Election, standoffs: &[Standoff]) -> bool {
    let directors = || paper.groups().iter().zip(standoffs).filter(|(group, _)| group.kind.is_directors());
    let seats: usize = directors().map(|(group, _)| group.seats.people()).sum();
    let safe = |standoff: &Standoff| {
        (0..standoff.votes.len()).filter(|&candidate| standoff.is_safe(candidate)).count()
    };
    let sure: usize = directors().map(|(_, standoff)| safe(standoff)).sum();
    paper.rulebook().further().fails_at_half && seats > 0 && 2 * sure <= seats
}

impl Answer {
    pub fn of(rehearsal: Rehearsal, forecast: &Forecast, ours: usize) -> Result<Self, Both> {
        let Rehearsal { paper, scenario, .. } = rehearsal;
        let opponents = scenario.opponents(ours);
        let standoffs = rehearsal.standoffs(forecast, &opponents, &[])?;
        let without_us = rehearsal.standoffs(forecast, &[], &[ours])?;
        let may_fail = may_fail(paper, &standoffs);
        let party = rehearsal.party(ours)?;
        let mut prospects = Vec::new();
        let mut shortfalls = Vec::new();
        for (at, group) in paper.groups().iter().enumerate() {
            let slate = party.bloc.slate_in(group);
            let wins_at_once = |&candidate: &usize| forecast.elected_in(at, candidate) == Some(1);
            prospects.extend(slate.iter().map(|&candidate| {
                let security = match standoffs[at].threat(candidate) {
                    _ if !wins_at_once(&candidate) || forecast.unseats(at) => Security::Beaten,
                    Some(threat) => Security::Exposed(threat),
                    None if may_fail && group.kind.is_directors() => Security::SafeUnlessItFails,
                    None => Security::Safe,
                };
                Prospect { group: at, candidate, security }
            }));
            let wanted = &slate[..slate.len().min(group.seats.people())];
            if !wanted.iter().all(wins_at_once) {
                let held = party.means.entitlement(paper, group);
                shortfalls.push(Shortfall::of(
                    paper,
                    &forecast.first()[at],
                    &without_us[at].votes,
                    wanted,
                    held,
                ));
            }
        }
        Ok(Self {
            ours,
            opponents,
            seating: Seating::of(scenario, forecast, ours),
            prospects,
            shortfalls,
            standoffs,
        })
    }

    pub fn safe(&self) -> usize {
        self.prospects.iter().filter(|prospect| prospect.security == Security::Safe).count()
    }

    /// Who is safe, and against whom.
    pub fn safety(&self, lang: Lang, rehearsal: Rehearsal) -> String {
        let name = |prospect: &Prospect| {
            &rehearsal.paper.groups()[prospect.group].candidates[prospect.candidate].name
        };
        let those = |security: Security| {
            lang.list(self.prospects.iter().filter(|it| it.security == security).map(name))
        };
        let opponents = self.opponent_names(lang, rehearsal);
        let safe = those(Security::Safe);
        let conditional = those(Security::SafeUnlessItFails);
        let sure = match () {
            () if safe.is_empty() && conditional.is_empty() => {
                say!(
                    lang,
                    "{opponents}改变投法时，没有一席是稳的。",
                    "No seat is safe if {opponents} votes otherwise."
                )
            }
            () if safe.is_empty() => String::new(),
            () => say!(
                lang,
                "无论{opponents}怎么投，{safe}都在第一轮当选。",
                "Whatever {opponents} casts, round 1 elects {safe}."
            ),
        };
        let unless = say!(
            lang,
            "{conditional}的票数足够，但选出的董事若不过应选人数的一半，整个选举失败，所以还不算稳。",
            "There are enough votes for {conditional}, but the whole election fails unless more than half of the directors' seats are filled, so they are not safe."
        );
        lang.then(&sure, if conditional.is_empty() { "" } else { &unless })
    }

    pub fn opponent_names(&self, lang: Lang, rehearsal: Rehearsal) -> String {
        let names = lang.list(self.opponents.iter().take(3).map(|&at| &rehearsal.scenario.blocs[at].name));
        match self.opponents.len() {
            0 => say!(lang, "对手（未指定）", "the opponent (none is chosen)"),
            1..=3 => names,
            all => say!(lang, "{names}等 {all} 方", "{names} and the rest of {all} blocs"),
        }
    }
}

impl Prospect {
    /// In a word.
    pub fn standing(&self, lang: Lang, forecast: &Forecast) -> &'static str {
        match self.security {
            Security::Safe => lang.pick("稳", "Safe"),
            Security::SafeUnlessItFails | Security::Exposed(_) => lang.pick("有风险", "At risk"),
            Security::Beaten if forecast.seated_in(self.group, self.candidate).is_some() => {
                lang.pick("靠再投", "Later round")
            }
            Security::Beaten => lang.pick("落选", "Loses"),
        }
    }

    /// From what. It is empty for one who is safe.
    pub fn danger(&self, lang: Lang, forecast: &Forecast, standoff: &Standoff) -> String {
        let count = &forecast.first()[self.group];
        let group = &forecast.rounds[0].paper.groups()[self.group];
        match &self.security {
            Security::Safe => String::new(),
            Security::SafeUnlessItFails => say!(lang, "整个选举可能失败。", "The whole election may fail."),
            Security::Exposed(Threat::Withholding(lacking)) => say!(
                lang,
                "靠对手的票才过门槛，没有它们就差 {lacking} 票。",
                "Passes the threshold only on the opponent's votes, and is {lacking} short without them."
            ),
            Security::Exposed(Threat::Levelling(reply)) => say!(
                lang,
                "对手用 {} 票（共有 {} 票）就能把别人抬到同票，使其第一轮选不上。",
                "With {} of its {} votes, the opponent can bring others level, which stops them in round 1.",
                reply.iter().copied().sum::<Votes>(),
                standoff.against
            ),
            Security::Beaten => {
                let counted = count.candidates[self.candidate];
                let step = names::step(lang, count.next.step);
                match counted.placing {
                    Placing::Seated => say!(
                        lang,
                        "票数足够，但整个选举失败。",
                        "Has the votes, but the whole election fails."
                    ),
                    Placing::Straddles { equals, seats, .. } => say!(
                        lang,
                        "第一轮 {equals} 人同票，争 {seats} 席；下一步：{step}。",
                        "In round 1, {equals} tie for the last {seats}. Next: {step}."
                    ),
                    Placing::NoVotes | Placing::BelowThreshold => {
                        say!(
                            lang,
                            "第一轮没有达到门槛 {} 票。",
                            "Is below the threshold of {} in round 1.",
                            count.needed
                        )
                    }
                    Placing::Outranked => say!(
                        lang,
                        "第一轮排第 {} 名，应选 {} 名。",
                        "Ranks {} in round 1, where {} are elected.",
                        counted.rank,
                        group.seats
                    ),
                }
            }
        }
    }
}

impl Shortfall {
    /// `others` are each candidate's votes without ours, of which we hold `held`.
    fn of(paper: &Election, count: &GroupCount, others: &[Votes], wanted: &[usize], held: Votes) -> Self {
        let seats = count.call.seats;
        let lacking_with = |more: Shares| {
            let needed = votes_needed(paper.rulebook().settings().threshold, count.tally.present + more);
            let level = Field { seats, needed, votes: others }.level(wanted);
            wanted
                .iter()
                .map(|&candidate| level.above(others[candidate]))
                .sum::<Votes>()
                .above(held + more * seats)
        };
        Self {
            group: count.call.group,
            wanted: wanted.len(),
            votes: lacking_with(Shares::ZERO),
            shares: Shares(least(MAX_AMOUNT / seats.0, |more| lacking_with(Shares(more)).is_zero())),
        }
    }

    pub fn sentence(&self, lang: Lang, paper: &Election) -> String {
        let Self { wanted, votes, shares, .. } = self;
        let group = names::kind(lang, paper.groups()[self.group].kind);
        match votes.is_zero() {
            true => say!(
                lang,
                "{group}：别人照现在投，这一方的票够让 {wanted} 人第一轮都当选，只是分法不对。",
                "{group}: with the others as typed, this side has the votes to elect {wanted} in round 1, if it divides them otherwise."
            ),
            false => say!(
                lang,
                "{group}：别人照现在投，要让 {wanted} 人第一轮都当选，这一方还差 {votes} 票，须再争取 {shares} 股出席并支持。",
                "{group}: with the others as typed, this side lacks {votes} votes to elect {wanted} in round 1. It would take {shares} more shares present and voting with it."
            ),
        }
    }
}
