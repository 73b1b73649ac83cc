//! Opening `leiji-preview/1` and `/2`, in which each scenario had its own copy of the meeting.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::Work;
use crate::both;
use crate::files::json;
use crate::preview::member::{Member, read_holding};
use crate::preview::model::bloc::{Bloc, BlocId, Holders, Position};
use crate::preview::model::named::Named;
use crate::preview::model::plan::{Basis, Plan};
use crate::preview::model::scenario::Scenario;
use crate::preview::scaling::{FULL_TURNOUT, part_of, read_turnout, scaled};
use crate::preview::setting::Brief;
use crate::rules::agenda::{Agenda, Proposal};
use crate::rules::amount::read_votes;
use crate::rules::choice::{ByCode, Split};
use crate::rules::holder::Holding;
use crate::rules::notice::{Code, Notice};
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;

const FORMATS: [&str; 2] = ["leiji-preview/1", "leiji-preview/2"];
/// What a meeting's preview called everyone who had no bloc.
const THE_REST: [&str; 2] = ["其余股东", "The rest"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: String,
    current: StoredScenario,
    kept: Vec<StoredScenario>,
    #[serde(default)]
    proposals: Vec<Proposal>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredScenario {
    name: String,
    notice: Notice,
    blocs: Vec<StoredBloc>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredBloc {
    name: String,
    shares: String,
    special: String,
    turnout: String,
    many: bool,
    /// As typed when `basis` shares were present.
    votes: BTreeMap<Code, String>,
    basis: Shares,
    #[serde(default)]
    members: Vec<Member>,
    #[serde(default)]
    leanings: ByCode<Leaning>,
}

/// In proportions.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Leaning {
    cast: Split,
    recused: Votes,
}

pub fn is_one(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Marked {
        format: String,
    }
    serde_json::from_str(text).is_ok_and(|marked: Marked| FORMATS.contains(&marked.format.as_str()))
}

pub fn read(text: &str, is_meetings: bool) -> Result<(Work, Vec<Both>), Both> {
    let Stored { current, kept, proposals, .. } =
        json::read_any(text, &FORMATS, |stored: &Stored| &stored.format)?;
    let own = Brief::of(current.notice.clone(), Agenda { proposals, ..Agenda::default() });
    let mut upgrade = Upgrade { own: &own, is_meetings, notes: Vec::new() };
    let current = upgrade.scenario(current);
    let kept = kept.into_iter().map(|scenario| upgrade.scenario(scenario)).collect();
    let notes = upgrade.notes;
    Ok((Work { own: (!is_meetings).then(|| Arc::new(own)), current, kept }, notes))
}

struct Upgrade<'a> {
    own: &'a Brief,
    is_meetings: bool,
    notes: Vec<Both>,
}

impl Upgrade<'_> {
    fn note(&mut self, bloc: &str, note: Both) {
        let note = note.at_name(bloc);
        self.notes.extend((!self.notes.contains(&note)).then_some(note));
    }

    fn scenario(&mut self, StoredScenario { name, notice, blocs }: StoredScenario) -> Scenario {
        let blocs = (0..).zip(blocs).map(|(id, bloc)| Arc::new(self.bloc(id, bloc, &notice))).collect();
        let notice = (!self.is_meetings && notice != self.own.notice).then(|| Arc::new(notice));
        Scenario { name, blocs, notice, ..Scenario::default() }
    }

    fn bloc(&mut self, id: BlocId, stored: StoredBloc, notice: &Notice) -> Bloc {
        let holders = self.holders(&stored);
        let plan = plan(&stored, notice, matches!(holders, Holders::Typed { .. }));
        let slate = if stored.many { Vec::new() } else { slate(&stored, notice) };
        // Named members vote to one plan, and the bloc was marked only because one of them is a nominee.
        let many = stored.many && !matches!(holders, Holders::Listed(_));
        let mut bloc =
            Bloc { many, turnout: stored.turnout, plan, slate, ..Bloc::new(id, stored.name, holders) };
        for question in self.own.agenda.questions() {
            let Some(&Leaning { cast, recused }) = stored.leanings.get(question.code) else { continue };
            let position = if cast.total().is_zero() && !recused.is_zero() {
                Position::Recused
            } else {
                Position::of(cast)
            };
            let follows_the_meeting = self.is_meetings && !matches!(bloc.holders, Holders::Typed { .. });
            if position != Position::Recused && !recused.is_zero() && !follows_the_meeting {
                let code = question.code;
                let note = both!(
                    "原来有一部分股份在议案 {code} 上回避。请把它们另列为一方，再设为回避。",
                    "Some of its shares were recused on {code}. Make them a bloc of their own, and recuse that."
                );
                self.note(&bloc.name, note);
            }
            // Only many holders can divide their votes.
            bloc.many |= matches!(position, Position::Splits(_));
            bloc.set_position(
                &question,
                Some(position).filter(|_| position != Position::Recused || !follows_the_meeting),
            );
        }
        bloc
    }

    fn holders(&mut self, stored: &StoredBloc) -> Holders {
        let members = Vec::from_iter(stored.members.iter().filter(|member| !member.is_blank()).cloned());
        if members.is_empty() {
            let is_the_rest = self.is_meetings && stored.many && THE_REST.contains(&stored.name.as_str());
            return if is_the_rest {
                Holders::Rest
            } else {
                Holders::typed(stored.shares.clone(), stored.special.clone())
            };
        }
        let listed = members
            .iter()
            .filter_map(|member| member.holding().ok())
            .fold(0, |sum: u64, it| sum.saturating_add(it.shares.0));
        if read_holding(&stored.shares, "").is_ok_and(|holding| holding.shares.0 != listed) {
            let shares = &stored.shares;
            let note = both!(
                "原来填的是 {shares} 股，现在按成员的股份之和计。",
                "It was typed as {shares} shares, and now has its members' sum."
            );
            self.note(&stored.name, note);
        }
        Holders::Listed(Arc::new(members))
    }
}

fn plan(stored: &StoredBloc, notice: &Notice, is_typed: bool) -> Plan {
    let holding = read_holding(&stored.shares, &stored.special).unwrap_or_default();
    let turnout = read_turnout(&stored.turnout).unwrap_or(0);
    let present = part_of(holding, turnout, FULL_TURNOUT).shares;
    let is_as_typed = stored.basis.is_zero() || stored.basis == present;
    let at_basis = Holding {
        shares: stored.basis,
        special: part_of(holding, stored.basis.0, holding.shares.0).special,
        ..holding
    };
    // A bloc of members keeps no shares of its own to scale from, so its amounts are written out for those it has.
    let (basis, shares) = match () {
        () if is_as_typed => {
            ((!present.is_zero()).then_some(Basis { turnout, typed: is_typed.then_some(holding) }), None)
        }
        () if is_typed => (Some(Basis { turnout: FULL_TURNOUT, typed: Some(at_basis) }), None),
        () if present.is_zero() => (Some(Basis { turnout: FULL_TURNOUT, typed: None }), Some(holding.shares)),
        () => (Some(Basis { turnout, typed: None }), Some(present)),
    };
    let cell = |text: &String| match read_votes(text).ok().flatten().zip(shares) {
        Some((votes, shares)) => Votes(scaled(votes.0, shares.0, stored.basis.0)).to_string(),
        None => text.clone(),
    };
    let candidates = notice.groups.iter().flat_map(|group| &group.candidates);
    let cells =
        candidates.filter_map(|who| Some((Named::candidate(who), cell(stored.votes.get(&who.code)?))));
    Plan { cells: cells.collect(), basis: basis.filter(|_| !stored.votes.is_empty()) }
}

/// Those to whom the bloc gives most, up to the seats, which is what these versions took for its slate.
fn slate(stored: &StoredBloc, notice: &Notice) -> Vec<Named> {
    let mut slate = Vec::new();
    for group in &notice.groups {
        let given = |code: &Code| {
            stored.votes.get(code).and_then(|text| read_votes(text).ok().flatten()).unwrap_or_default()
        };
        let mut backed = Vec::from_iter(group.standing().filter(|who| !given(&who.code).is_zero()));
        backed.sort_by_key(|who| std::cmp::Reverse(given(&who.code)));
        slate.extend(backed.into_iter().take(group.seats.people()).map(Named::candidate));
    }
    slate
}
