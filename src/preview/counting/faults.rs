//! What keeps a bloc's plan from being cast as it stands: a change in the meeting, or a slip of its own.

use std::sync::Arc;

use super::Rehearsal;
use super::cast::{GroupCast, Party};
use super::forecast::Forecast;
use super::splitting::NoSplit;
use crate::both;
use crate::preview::model::bloc::{Bloc, Holders};
use crate::preview::model::named::Named;
use crate::preview::model::scenario::Scenario;
use crate::rules::election::Election;
use crate::rules::notice::Group;
use crate::rules::stance::Questions;
use crate::text::citation::cited;
use crate::text::{Both, Lang, names, stances, verdict};

/// Why a group's votes do not count as they were planned.
pub fn group_fault(paper: &Election, group: &Group, cast: &GroupCast) -> Option<Both> {
    let marked = cast.verdict.spending.marked;
    let seats = group.seats;
    let undivided = match cast.undivided {
        Some(NoSplit::NotFound) => both!("没有找到分法", "no way was found to divide it"),
        Some(_) => {
            both!("按各成员的票数，怎么分都凑不出这个方案", "no division among these members adds up to it")
        }
        None => {
            let reason = |lang| {
                cited(
                    lang,
                    &verdict::reason(lang, paper, &cast.verdict),
                    &verdict::article(lang, paper, &cast.verdict),
                )
            };
            return cast.verdict.is_faulty().then(|| Both::of(reason));
        }
    };
    Some(Both::of(|lang| {
        crate::say!(
            lang,
            "方案投给了 {marked} 人，而每张选票最多投 {seats} 人；{}，各人照此投票就会无效。请少投几人。",
            "The plan backs {marked} candidates, one ballot may mark {seats}, and {}. Copies of it would be void. Back fewer.",
            undivided.get(lang)
        )
    }))
}

/// The candidates and the questions that a scenario's blocs have a position on.
struct Known {
    candidates: Vec<Named>,
    questions: Vec<Named>,
}

impl Known {
    fn to(blocs: &[Arc<Bloc>]) -> Self {
        let mut known = Self { candidates: Vec::new(), questions: Vec::new() };
        for bloc in blocs {
            for who in bloc.slate.iter().chain(bloc.plan.cells.iter().map(|(who, _)| who)) {
                known.candidates.extend((!known.candidates.contains(who)).then(|| who.clone()));
            }
            for (on, _) in &bloc.stances {
                known.questions.extend((!known.questions.contains(on)).then(|| on.clone()));
            }
        }
        known
    }
}

impl Rehearsal<'_> {
    /// How the meeting has changed under the bloc at `at`. `withdrawn` are the meeting's withdrawn candidates.
    pub fn changes(&self, at: usize, withdrawn: &[Named]) -> Vec<Both> {
        let bloc = &self.scenario.blocs[at];
        let own = Known::to(std::slice::from_ref(bloc));
        let candidates = Named::candidates(self.paper);
        let questions = Named::questions(self.paper);
        let became = |was: &Named, now: &[Named], before: fn(Known) -> Vec<Named>| match was
            .successor(now, &before(Known::to(&self.scenario.blocs)))
        {
            _ if withdrawn.contains(was) => both!("{was} 已退选。", "{was} has withdrawn."),
            Some(successor) => both!("“{was}”现在是“{successor}”。", "“{was}” is now “{successor}”."),
            None => both!("“{was}”已不在选票上。", "“{was}” is no longer on the ballot."),
        };
        let strays = own.candidates.iter().filter(|who| !candidates.contains(who));
        let mut changes =
            Vec::from_iter(strays.map(|who| became(who, &candidates, |known| known.candidates)));
        let strays = own.questions.iter().filter(|on| !questions.contains(on));
        changes.extend(strays.map(|on| became(on, &questions, |known| known.questions)));
        let gone = self.roster.blocs[at]
            .iter()
            .flat_map(|electorate| &electorate.gone)
            .map(|&place| &bloc.members()[place]);
        changes.extend(gone.map(|member| {
            both!(
                "成员 {}（{}）不在名册上，或已经列过。",
                "The member {} ({}) is not on the register, or is listed already.",
                member.name,
                member.account
            )
        }));
        changes
    }

    /// The scenario after those changes. Votes follow a new code, and what is gone is dropped. They follow a new
    /// name only where it `is_corrected`, since it may as well be another person's, or another proposal's.
    pub fn mended(&self, withdrawn: &[Named], is_corrected: bool) -> Scenario {
        let known = Known::to(&self.scenario.blocs);
        let candidates = Named::candidates(self.paper);
        let questions = Named::questions(self.paper);
        let successor = |was: &Named, now: &[Named], before: &[Named]| {
            was.successor(now, before).filter(|now| is_corrected || now.1 == was.1).cloned()
        };
        let candidate_now =
            |who: &Named| successor(who, &candidates, &known.candidates).filter(|_| !withdrawn.contains(who));
        let mut scenario = self.scenario.clone();
        for (bloc, electorate) in scenario.blocs.iter_mut().map(Arc::make_mut).zip(&self.roster.blocs) {
            let slate = bloc.slate.iter().map(|who| (who.clone(), ())).collect();
            bloc.slate = followed(slate, &candidate_now).into_iter().map(|(who, ())| who).collect();
            bloc.plan.cells = followed(std::mem::take(&mut bloc.plan.cells), &candidate_now);
            bloc.stances = followed(std::mem::take(&mut bloc.stances), &|on| {
                successor(on, &questions, &known.questions)
            });
            if let Some(electorate) =
                electorate.as_ref().ok().filter(|electorate| !electorate.gone.is_empty())
            {
                let staying =
                    bloc.members().iter().enumerate().filter(|(place, _)| !electorate.gone.contains(place));
                bloc.holders = Holders::Listed(Arc::new(staying.map(|(_, member)| member.clone()).collect()));
            }
        }
        scenario
    }

    /// The bloc's own slips, in every round and on the proposals.
    pub fn slips(&self, forecast: &Forecast, at: usize) -> Vec<Both> {
        let mut slips = Vec::new();
        for round in &forecast.rounds {
            let number = round.paper.notice().round;
            for (group, cast) in round.paper.groups().iter().zip(round.casts[at].iter().flatten()) {
                let place = |lang: Lang| match number {
                    1 => names::group(lang, group),
                    _ => format!("{} {}", names::round(lang, number), names::group(lang, group)),
                };
                slips.extend(group_fault(&round.paper, group, cast).map(|fault| fault.at(&Both::of(place))));
            }
        }
        slips.extend(self.party(at).iter().flat_map(|party| spoilt_choices(self.paper, party)));
        slips
    }
}

/// Each entry under its name of today. One that was written for that name itself is kept before any that moves there.
fn followed<T>(entries: Vec<(Named, T)>, now: &dyn Fn(&Named) -> Option<Named>) -> Vec<(Named, T)> {
    let written = Vec::from_iter(entries.iter().map(|(named, _)| named.clone()));
    let mut kept: Vec<(Named, T)> = Vec::new();
    for (was, value) in entries {
        let is_free = |named: &Named| {
            (*named == was || !written.contains(named)) && kept.iter().all(|(other, _)| other != named)
        };
        let named = now(&was).filter(is_free);
        kept.extend(named.map(|named| (named, value)));
    }
    kept
}

/// The stances that the count would not take as they are.
pub fn spoilt_choices(paper: &Election, party: &Party) -> Vec<Both> {
    let questions = Questions::of(paper);
    let chosen = if party.means.is_absent() { Vec::new() } else { party.chosen(&questions) };
    let fault = |(at, question): (usize, &crate::rules::agenda::Question)| {
        let stance = chosen.iter().map(|chosen| chosen.stances[at]).find(|stance| stance.is_faulty())?;
        Some(Both::of(|lang| stances::explained(lang, paper, stance)).at_name(question.code))
    };
    questions.list.iter().enumerate().filter_map(fault).collect()
}
