//! The answer of `leiji preview`, for which a meeting file's first-round ballots are the assumed ones.

use serde::Serialize;

use super::answer::may_fail;
use crate::both;
use crate::files::whole_meeting::WholeFile;
use crate::rules::ballot::Marks;
use crate::rules::count::{GroupCount, checked_count};
use crate::rules::defaults::is_default;
use crate::rules::holder::Holder;
use crate::rules::meeting::Meeting;
use crate::rules::notice::{Code, Group};
use crate::rules::quantity::Votes;
use crate::rules::safety::{Planner, Standoff};
use crate::text::Both;

/// Codes and accounts, as the command's flags give them.
pub struct Asked<'a> {
    pub group: &'a str,
    pub ours: &'a [String],
    pub against: &'a [String],
    pub slate: &'a [String],
}

#[derive(Debug, Serialize)]
pub struct Advice {
    /// As the ballots stand.
    pub safe: Vec<Code>,
    /// Under `fails_at_half`, the opponent can still make the whole election fail.
    #[serde(skip_serializing_if = "is_default")]
    pub may_fail: bool,
    pub plan: SafePlan,
}

#[derive(Debug, Serialize)]
pub struct SafePlan {
    pub votes: Marks,
    pub safe: Vec<Code>,
    #[serde(skip_serializing_if = "is_default")]
    pub may_fail: bool,
}

/// The holders' places in the register, each once.
fn holders(file: &WholeFile, accounts: &[String], flag: &str) -> Result<Vec<usize>, Both> {
    let mut places = Vec::new();
    for account in accounts.iter().map(|account| account.trim()) {
        let unknown =
            || both!("名册上没有“{account}”。", "No holder has the id or account “{account}”.").at_name(flag);
        let place = file.register.find(account).ok_or_else(unknown)?;
        places.extend((!places.contains(&place)).then_some(place));
    }
    Ok(places)
}

/// By place among the candidates who stand.
fn slate_in(group: &Group, codes: &[String]) -> Result<Vec<usize>, Both> {
    let mut slate = Vec::new();
    for code in codes.iter().map(|code| code.trim()) {
        let problem = match group.standing().position(|candidate| candidate.code == code) {
            Some(place) if slate.contains(&place) => both!("{code} 写了两次。", "{code} is given twice."),
            Some(place) => {
                slate.push(place);
                continue;
            }
            None if group.candidates.iter().any(|candidate| candidate.code == code) => {
                both!("{code} 已退选。", "{code} has withdrawn.")
            }
            None => both!("“{code}”不是 {} 的候选人。", "“{code}” is not a candidate in {}.", group.code),
        };
        return Err(problem.at_name("--slate"));
    }
    Ok(slate)
}

pub fn advise(mut file: WholeFile, asked: &Asked) -> Result<Advice, Both> {
    // The file must be sound as a whole, though only its first round is used.
    checked_count(&Meeting::whole(&file.election, &file.register, &file.ballots, file.online.as_ref())?)?;
    let unknown =
        || both!("没有编号为“{}”的一组选举。", "No group has the code “{}”.", asked.group).at_name("--group");
    let at = file
        .election
        .groups()
        .iter()
        .position(|group| group.code == asked.group.trim())
        .ok_or_else(unknown)?;
    let ours = holders(&file, asked.ours, "--for")?;
    let against = holders(&file, asked.against, "--against")?;
    if let Some(&both_sides) = ours.iter().find(|place| against.contains(place)) {
        let id = &file.register.holders()[both_sides].id;
        return Err(both!("{id} 也写在 --for 里。", "{id} is in --for too.").at_name("--against"));
    }
    for &place in ours.iter().chain(&against) {
        let holder = Holder { present: true, ..file.register.holders()[place].clone() };
        file.register.replace(place, holder)?;
    }
    let WholeFile { election, register, ballots, online, .. } = &file;
    let group = &election.groups()[at];
    let slate = slate_in(group, asked.slate)?;
    let entitlements =
        |places: &[usize], group: &Group| {
            let holdings = places.iter().map(|&place| register.taking_part(&register.holders()[place]));
            Vec::from_iter(holdings.map(|holding| {
                holding.weighted(group.kind, election.notice().special_multiple) * group.seats
            }))
        };
    let without = |silent: &[usize]| -> Result<Vec<Standoff>, Both> {
        let is_heard = |holder: &str| register.find(holder).is_none_or(|place| !silent.contains(&place));
        let heard = Vec::from_iter(
            ballots.iter().filter(|ballot| ballot.round == 1 && is_heard(&ballot.holder)).cloned(),
        );
        let count = checked_count(&Meeting::checked(election, register, &heard, online.as_deref())?)?;
        let standoff = |counted: &GroupCount| Standoff {
            seats: counted.call.seats,
            needed: counted.needed,
            votes: counted.candidates.iter().map(|candidate| candidate.votes).collect(),
            against: entitlements(&against, &election.groups()[counted.call.group]).into_iter().sum(),
        };
        Ok(count.rounds.iter().flat_map(|round| &round.groups).map(standoff).collect())
    };
    let mut standoffs = without(&against)?;
    let standing = Vec::from_iter(group.standing().map(|candidate| &candidate.code));
    let verdict = |standoffs: &[Standoff]| {
        let safe = standoffs[at].safe_among(&slate).into_iter().map(|place| standing[place].clone());
        (safe.collect(), group.kind.is_directors() && may_fail(election, standoffs))
    };
    let (safe, fails_as_cast) = verdict(&standoffs);
    let others = without(&[against.as_slice(), &ours].concat())?.swap_remove(at);
    let (_, plan) =
        Planner { standoff: &others, entitlements: &entitlements(&ours, group), slate: &slate }.safe_plan();
    standoffs[at] = others.with(&plan);
    let (safe_by_plan, fails_by_plan) = verdict(&standoffs);
    let votes = slate
        .iter()
        .map(|&place| (standing[place].clone(), plan[place]))
        .filter(|&(_, votes)| votes != Votes::ZERO);
    Ok(Advice {
        safe,
        may_fail: fails_as_cast,
        plan: SafePlan { votes: votes.collect(), safe: safe_by_plan, may_fail: fails_by_plan },
    })
}
