//! The share register: holders, each found by any of their ids.

use foldhash::{HashMap, HashMapExt};

use std::collections::BTreeMap;

use super::defect::{AgendaCause, Defect, Place};
use super::holder::{Account, Holder, Holding};
use super::invalid::{Cause, Invalid, at_most};
use super::limits::MAX_HOLDERS;
use super::quantity::Shares;

/// Holders with sound holdings, no two of whom share an id or account.
#[derive(Clone, Debug, Default)]
pub struct Register {
    holders: Vec<Holder>,
    index: HashMap<Account, usize>,
    pub(crate) attending: Attending,
}

/// By a nominee's id, the voting shares with which it takes part, where that is not all of them.
pub(crate) type Attending = BTreeMap<Account, Shares>;

/// What a holder brings to the meeting: a collective account, only the shares whose owners gave instructions.
pub(crate) fn taking_part(attending: &Attending, holder: &Holder) -> Holding {
    let attending = holder.nominee.then(|| attending.get(&holder.id)).flatten();
    attending.map_or_else(|| holder.holding(), |&shares| Holding::ordinary(shares))
}

impl Register {
    pub fn new(holders: Vec<Holder>) -> Result<Self, Invalid> {
        at_most(holders.len(), MAX_HOLDERS).map_err(|cause| cause.at("holders"))?;
        let mut index = HashMap::with_capacity(holders.len());
        for (at, holder) in holders.iter().enumerate() {
            check_alone(holder, at)?;
            for id in holder.ids() {
                if let Some(first) = index.insert(id.clone(), at).filter(|&first| first != at) {
                    return Err(shared(holder, at, id, first));
                }
            }
        }
        Ok(Self { holders, index, attending: Attending::new() })
    }

    pub(crate) fn taking_part(&self, holder: &Holder) -> Holding {
        taking_part(&self.attending, holder)
    }

    pub(super) fn check_attending(&self) -> Result<(), Defect> {
        for (at, &attending) in
            self.attending.iter().filter_map(|(id, shares)| Some((self.find(id)?, shares)))
        {
            if let Some(fault) = attending_fault(&self.holders[at], attending) {
                return Err(Place::default().item("holders", at).field("attending").defect(fault));
            }
        }
        Ok(())
    }

    pub fn holders(&self) -> &[Holder] {
        &self.holders
    }

    pub fn into_holders(self) -> Vec<Holder> {
        self.holders
    }

    /// The index of the holder with this id or account.
    pub fn find(&self, account: &str) -> Option<usize> {
        self.index.get(account).copied()
    }

    pub fn get(&self, account: &str) -> Option<&Holder> {
        self.find(account).map(|at| &self.holders[at])
    }

    /// All shares held. The sum stops at the top of 64 bits, far above any valid total.
    pub fn held(&self) -> Shares {
        Shares(self.holders.iter().fold(0, |sum, holder| sum.saturating_add(holder.shares.0)))
    }

    /// The shares of each party acting in concert, restricted shares and absent members included.
    pub fn parties(&self) -> HashMap<&str, Shares> {
        let mut parties: HashMap<&str, Shares> = HashMap::new();
        for holder in &self.holders {
            if let Some(label) = holder.party() {
                let sum = parties.entry(label).or_default();
                sum.0 = sum.0.saturating_add(holder.shares.0);
            }
        }
        parties
    }

    /// Puts `holder` in the place of the one at `at`, and returns that one.
    pub fn replace(&mut self, at: usize, holder: Holder) -> Result<Holder, Invalid> {
        self.admit(&holder, at, Some(at))?;
        let old = std::mem::replace(&mut self.holders[at], holder);
        old.ids().for_each(|id| _ = self.index.remove(id));
        self.enter(at);
        Ok(old)
    }

    pub fn insert(&mut self, at: usize, holder: Holder) -> Result<(), Invalid> {
        at_most(self.holders.len() + 1, MAX_HOLDERS).map_err(|cause| cause.at("holders"))?;
        self.admit(&holder, at, None)?;
        if at < self.holders.len() {
            self.index.values_mut().filter(|place| **place >= at).for_each(|place| *place += 1);
        }
        self.holders.insert(at, holder);
        self.enter(at);
        Ok(())
    }

    pub fn remove(&mut self, at: usize) -> Holder {
        let old = self.holders.remove(at);
        old.ids().for_each(|id| _ = self.index.remove(id));
        self.index.values_mut().filter(|place| **place > at).for_each(|place| *place -= 1);
        old
    }

    fn admit(&self, holder: &Holder, at: usize, replaced: Option<usize>) -> Result<(), Invalid> {
        check_alone(holder, at)?;
        let taken = |id| Some((id, self.find(Account::as_str(id)).filter(|&first| Some(first) != replaced)?));
        holder.ids().find_map(taken).map_or(Ok(()), |(id, first)| Err(shared(holder, at, id, first)))
    }

    fn enter(&mut self, at: usize) {
        self.index.extend(self.holders[at].ids().map(|id| (id.clone(), at)));
    }
}

pub(crate) fn attending_fault(holder: &Holder, attending: Shares) -> Option<AgendaCause> {
    let voting = holder.holding().voting();
    if !holder.nominee || !holder.special.is_zero() {
        return Some(AgendaCause::AttendingNeedsNominee);
    }
    (attending > voting).then_some(AgendaCause::AttendingAboveVoting { attending, voting })
}

fn check_alone(holder: &Holder, at: usize) -> Result<(), Invalid> {
    if let Some(blank) = holder.ids().find(|id| id.trim().is_empty()) {
        return Err(Cause::Empty.at(id_place(holder, at, blank)));
    }
    holder.holding().check().map_err(|cause| cause.at(format!("holders[{at}].shares")))
}

fn shared(holder: &Holder, at: usize, id: &Account, first: usize) -> Invalid {
    Cause::SharedAccount { account: id.to_string(), first }.at(id_place(holder, at, id))
}

fn id_place(holder: &Holder, at: usize, id: &Account) -> String {
    format!("holders[{at}].{}", if holder.id == *id { "id" } else { "accounts" })
}
