//! A meeting's first scenario: its large holders and its nominators, each with the slate that it put forward.

use std::sync::Arc;

use crate::preview::member::Member;
use crate::preview::model::bloc::Holders;
use crate::preview::model::named::Named;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::Setting;
use crate::rules::checks::{Facts, Nominator};
use crate::rules::quantity::Shares;
use crate::rules::register::Register;
use crate::text::Lang;

/// The holders or parties of a register that get a bloc of their own.
pub const LARGEST: usize = 8;

/// A holder, or the holders who act in concert, by their places in the register.
pub struct Concert<'a> {
    pub name: &'a str,
    pub shares: Shares,
    pub holders: Vec<usize>,
}

/// Of these holders, with the largest first.
pub fn concerts(register: &Register, holders: impl Iterator<Item = usize>) -> Vec<Concert<'_>> {
    let mut concerts: Vec<Concert> = Vec::new();
    let mut labelled = foldhash::HashMap::default();
    for at in holders {
        let holder = &register.holders()[at];
        let shares = register.taking_part(holder).voting();
        if shares.is_zero() {
            continue;
        }
        let place =
            holder.party().map_or(concerts.len(), |label| *labelled.entry(label).or_insert(concerts.len()));
        if place == concerts.len() {
            concerts.push(Concert {
                name: holder.party().unwrap_or(&holder.name),
                shares: Shares::ZERO,
                holders: Vec::new(),
            });
        }
        concerts[place].shares += shares;
        concerts[place].holders.push(at);
    }
    concerts.sort_by_key(|concert| std::cmp::Reverse(concert.shares));
    concerts
}

pub fn listed(register: &Register, holders: &[usize]) -> Holders {
    Holders::Listed(Arc::new(
        holders.iter().map(|&at| Member::referring_to(&register.holders()[at])).collect(),
    ))
}

/// The candidates whom any of these holders nominated.
pub fn nominees_of(setting: &Setting, facts: &Facts, holders: &[usize]) -> Vec<Named> {
    let is_theirs = |account: &crate::rules::holder::Account| {
        setting.register.find(account).is_some_and(|at| holders.contains(&at))
    };
    let mut nominees = Named::candidates(&setting.paper);
    nominees.retain(|who| {
        facts.nominations.get(&who.0).is_some_and(|nomination| nomination.accounts.iter().any(is_theirs))
    });
    nominees
}

/// The board's nominees are taken to be the largest holder's, beside any of its own.
pub fn of_register(lang: Lang, setting: &Setting, facts: &Facts) -> Scenario {
    let register = &setting.register;
    let mut scenario = Scenario::blank(lang);
    for (rank, concert) in concerts(register, 0..register.holders().len()).into_iter().enumerate() {
        let own = nominees_of(setting, facts, &concert.holders);
        if rank >= LARGEST && own.is_empty() {
            continue;
        }
        let is_boards = |who: &Named| {
            rank == 0 && facts.nominations.get(&who.0).is_some_and(|it| it.by == Some(Nominator::Board))
        };
        let at = scenario.add(lang, concert.name, listed(register, &concert.holders));
        let slate =
            Named::candidates(&setting.paper).into_iter().filter(|who| own.contains(who) || is_boards(who));
        scenario.bloc_mut(at).want(&setting.paper, &Vec::from_iter(slate));
    }
    scenario
}
