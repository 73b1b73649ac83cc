//! The preview's private parts. Those that need a meeting at the desk are in the desk's tests.
#![allow(clippy::unwrap_used)]

mod changes;
mod figures;
mod instructions;
pub mod papers;
mod pasting;
mod policy;
mod rounds;
mod safety;
mod stored;

use std::sync::Arc;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::advice::answer::Answer;
use super::counting::Rehearsal;
use super::counting::forecast::Forecast;
use super::grid::Field;
use super::member::Member;
use super::model::bloc::Holders;
use super::model::named::Named;
use super::model::scenario::Scenario;
use super::setting::roster::memberships;
use super::setting::{Brief, Setting};
use super::starting::sample;
use crate::rules::agenda::Agenda;
use crate::rules::notice::{Group, GroupKind, Notice};
use crate::rules::presets::{PRESETS, Preset, STATUTORY};
use crate::rules::quantity::Seats;
use crate::rules::rulebook::Rulebook;
use crate::text::Lang;

struct Dice(TestRng);

impl Dice {
    fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn below(&mut self, end: u64) -> u64 {
        self.0.next_u64() % end
    }

    fn index(&mut self, length: usize) -> usize {
        usize::try_from(self.below(length as u64)).unwrap()
    }

    /// A valid ballot: at most `held` votes, on at most `seats` of the candidates.
    fn ballot(&mut self, mut held: u64, seats: u64, candidates: usize) -> Vec<u64> {
        let mut votes = vec![0; candidates];
        for _ in 0..seats {
            let given = self.below(held + 1);
            votes[self.index(candidates)] += given;
            held -= given;
        }
        votes
    }

    /// Some of the candidates, in any order.
    fn slate(&mut self, candidates: usize) -> Vec<usize> {
        let mut left = Vec::from_iter(0..candidates);
        (0..=self.index(candidates)).map(|_| left.remove(self.index(left.len()))).collect()
    }
}

fn every_preset() -> impl Iterator<Item = &'static Preset> {
    PRESETS.into_iter().chain([&STATUTORY]).cycle()
}

/// A preview without a meeting.
#[derive(Clone, Debug)]
struct Case {
    brief: Brief,
    scenario: Scenario,
}

impl Case {
    /// With no blocs, and a group for each number of seats and of candidates. They are named A, B, C and so on.
    fn new(preset: &'static Preset, groups: &[(u64, usize)]) -> Self {
        let mut names = ('A'..='Z').map(String::from);
        let group = |(at, &(seats, candidates)): (usize, &(u64, usize))| {
            let names: Vec<_> = names.by_ref().take(candidates).collect();
            Group::numbered(at + 1, GroupKind::ALL[at], Seats(seats), names.iter().map(String::as_str))
        };
        let groups = groups.iter().enumerate().map(group).collect();
        let mut brief =
            Brief::of(Notice { groups, ..Notice::blank(Rulebook::of(preset)) }, Agenda::default());
        brief.set_board(Some(Seats(9))).unwrap();
        Self { brief, scenario: Scenario::default() }
    }

    fn sample() -> Self {
        let brief = sample::brief();
        Self { scenario: sample::scenario(Lang::Zh, &brief), brief }
    }

    fn on<T>(&self, look: impl FnOnce(Rehearsal, &Setting) -> T) -> T {
        let setting = Setting::new(&self.brief, false).unwrap();
        let roster = setting.roster(&memberships(&self.scenario));
        look(Rehearsal { paper: &setting.paper, roster: &roster, scenario: &self.scenario }, &setting)
    }

    fn forecast(&self) -> Forecast {
        self.on(|rehearsal, _| rehearsal.forecast().unwrap())
    }

    /// For the first bloc.
    fn answer(&self) -> Answer {
        self.on(|rehearsal, _| Answer::of(rehearsal, &rehearsal.forecast().unwrap(), 0).unwrap())
    }

    /// As one step in the first round's grid.
    fn typing(mut self, at: usize, cells: &[(Field, &str)]) -> Self {
        let cells = Vec::from_iter(cells.iter().map(|&(field, text)| (field, text.to_owned())));
        self.scenario = self.on(|rehearsal, _| rehearsal.anchored());
        *self.scenario.bloc_mut(at) =
            self.on(|rehearsal, _| rehearsal.column(at, rehearsal.paper, &[]).written(&cells));
        self
    }

    /// `votes` are for the shares present, and run through all the groups.
    fn casting(self, at: usize, votes: &[u64]) -> Self {
        let fields = self.on(|rehearsal, _| Field::all(rehearsal.paper, None));
        let texts = Vec::from_iter(
            votes.iter().map(|&votes| if votes == 0 { String::new() } else { votes.to_string() }),
        );
        let fields = fields.into_iter().filter(|field| matches!(field, Field::Votes(..)));
        self.typing(at, &Vec::from_iter(fields.zip(texts.iter().map(String::as_str))))
    }

    fn with(mut self, name: &str, shares: u64, turnout: u8, votes: &[u64]) -> Self {
        let at = self.scenario.add(Lang::En, name, Holders::typed(shares.to_string(), String::new()));
        self.scenario.bloc_mut(at).turnout = turnout.to_string();
        self.casting(at, votes)
    }

    fn listing(mut self, at: usize, members: Vec<Member>) -> Self {
        self.scenario.bloc_mut(at).holders = Holders::Listed(Arc::new(members));
        self
    }

    /// `slate` runs through all the groups. The votes stay as they are.
    fn wanting(mut self, at: usize, slate: &[usize]) -> Self {
        let candidates = self.on(|rehearsal, _| Named::candidates(rehearsal.paper));
        self.scenario.bloc_mut(at).slate = slate.iter().map(|&place| candidates[place].clone()).collect();
        self
    }

    fn under(&self, scenario: &Scenario) -> Self {
        Self { brief: self.brief.clone(), scenario: scenario.clone() }
    }

    /// Each bloc's cells, with a bar between them.
    fn columns(&self) -> Vec<String> {
        self.on(|rehearsal, _| {
            let column = |at| {
                rehearsal.column(at, rehearsal.paper, &[]).texts(&Field::all(rehearsal.paper, None)).join("|")
            };
            (0..self.scenario.blocs.len()).map(column).collect()
        })
    }
}

fn members(shares: &[u64]) -> Vec<Member> {
    let member = |(at, shares): (usize, &u64)| Member {
        name: format!("M{}", at + 1),
        shares: shares.to_string(),
        ..Member::default()
    };
    shares.iter().enumerate().map(member).collect()
}

/// Every way to give out at most `held` votes.
fn allocations(held: u64, candidates: usize) -> Vec<Vec<u64>> {
    if candidates == 0 {
        return vec![Vec::new()];
    }
    let with_first = |first| {
        allocations(held - first, candidates - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (0..=held).flat_map(with_first).collect()
}

/// A contest so small that every ballot can be tried: ours, the opponent's, and a third holder's.
#[derive(Debug)]
struct Contest {
    case: Case,
    seats: u64,
    candidates: usize,
    shares: [u64; 3],
    slate: Vec<usize>,
}

impl Contest {
    fn new(dice: &mut Dice, preset: &'static Preset) -> Self {
        let seats = 1 + dice.below(3);
        let candidates = 2 + dice.index(3);
        let shares = [1 + dice.below(5), 1 + dice.below(2), dice.below(4)];
        let mut case = Case::new(preset, &[(seats, candidates)]);
        for (name, shares) in ["Ours", "Theirs", "Third"].into_iter().zip(shares) {
            case = case.with(name, shares, 100, &dice.ballot(shares * seats, seats, candidates));
        }
        let slate = dice.slate(candidates);
        case = case.wanting(0, &slate).wanting(1, &dice.slate(candidates));
        case.scenario.bloc_mut(0).opponents = Some(vec![1]);
        Self { case, seats, candidates, shares, slate }
    }
}
