//! A scenario of a register's largest holders.

use std::collections::BTreeMap;

use super::bloc::Bloc;
use super::scenario::Scenario;
use crate::preview::member::Member;
use crate::rules::holder::{Holder, Holding};
use crate::rules::notice::Notice;
use crate::rules::register::Register;
use crate::text::Lang;

/// The holders or parties of a register that get a bloc of their own.
const LARGEST: usize = 8;

/// A holder, or the holders who act in concert, by their places in the register.
struct Party<'a> {
    name: &'a str,
    holding: Holding,
    holders: Vec<usize>,
}

fn largest(register: &Register) -> Vec<Party<'_>> {
    let (mut alone, mut labelled) = (Vec::new(), BTreeMap::<&str, Party>::new());
    let votes = |&(_, holder): &(usize, &Holder)| !holder.holding().voting().is_zero();
    for (at, holder) in register.holders().iter().enumerate().filter(votes) {
        let Some(name) = holder.party() else {
            alone.push((register.taking_part(holder).voting(), at));
            continue;
        };
        let party =
            labelled.entry(name).or_insert(Party { name, holding: Holding::default(), holders: Vec::new() });
        party.holding += register.taking_part(holder);
        party.holders.push(at);
    }
    alone.sort_by_key(|&(shares, _)| std::cmp::Reverse(shares));
    let alone = alone.into_iter().take(LARGEST).map(|(_, at)| {
        let holder = &register.holders()[at];
        Party { name: &holder.name, holding: register.taking_part(holder), holders: vec![at] }
    });
    let mut parties: Vec<_> = alone.chain(labelled.into_values()).collect();
    parties.sort_by_key(|party| std::cmp::Reverse(party.holding.voting()));
    parties.truncate(LARGEST);
    parties
}

impl Party<'_> {
    fn bloc(&self, register: &Register) -> Bloc {
        let members: Vec<_> = self.holders.iter().map(|&at| Member::of(&register.holders()[at])).collect();
        let mut bloc =
            Bloc::new(self.name, self.holding, 100, matches!(&members[..], [only] if only.nominee));
        bloc.members = members;
        bloc
    }
}

/// The company's voting shares, registered or not.
fn all_voting(notice: &Notice, register: &Register) -> Holding {
    let mut all = Holding::default();
    register.holders().iter().for_each(|holder| all += holder.holding());
    Holding { shares: all.shares.max(notice.total_shares.unwrap_or_default()), ..all }
}

/// What is left of `whole` without `parts`.
fn without(whole: Holding, parts: impl Iterator<Item = Holding>) -> Holding {
    parts.fold(Holding { special: whole.special, ..Holding::ordinary(whole.voting()) }, |left, part| {
        Holding {
            special: left.special.above(part.special),
            ..Holding::ordinary(left.shares.above(part.voting()))
        }
    })
}

impl Scenario {
    /// The largest holders, with parties in concert as one, and the rest.
    pub fn of_meeting(lang: Lang, notice: &Notice, register: &Register) -> Self {
        let parties = largest(register);
        let rest = without(all_voting(notice, register), parties.iter().map(|party| party.holding));
        let rest =
            (!rest.shares.is_zero()).then(|| Bloc::new(lang.pick("其余股东", "The rest"), rest, 10, true));
        let blocs = parties.iter().map(|party| party.bloc(register));
        Self { name: String::new(), notice: notice.clone(), blocs: blocs.chain(rest).collect() }
    }
}
