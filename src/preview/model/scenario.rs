//! One set of assumptions about a meeting.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::bloc::{Bloc, BlocId, Holders};
use crate::preview::member::Member;
use crate::rules::ballot::Channel;
use crate::rules::defaults::is_default;
use crate::rules::notice::Notice;
use crate::say;
use crate::text::Lang;

pub const MOST_BLOCS: usize = 500;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// Shared, so that a step to undo copies only the bloc that it changed.
    pub blocs: Vec<Arc<Bloc>>,
    /// The bloc whose answer is wanted.
    #[serde(skip_serializing_if = "is_default")]
    pub ours: Option<BlocId>,
    /// The bloc whose turnout is varied.
    #[serde(skip_serializing_if = "is_default")]
    pub swing: Option<BlocId>,
    /// Only a kept scenario without a meeting has one, where it was made for another notice than the current one.
    #[serde(skip_serializing_if = "is_default")]
    pub notice: Option<Arc<Notice>>,
}

impl Scenario {
    /// With one bloc: all the holders, a tenth of whom vote online.
    pub fn blank(lang: Lang) -> Self {
        let mut scenario = Self::default();
        scenario.add_rest(lang);
        scenario
    }

    pub fn add_rest(&mut self, lang: Lang) {
        let rest = Bloc::new(self.unused_id(), say!(lang, "其余股东", "The rest"), Holders::Rest);
        let rest = Bloc { many: true, turnout: "10".to_owned(), channel: Channel::Exchange, ..rest };
        self.blocs.push(Arc::new(rest));
    }

    pub fn unused_id(&self) -> BlocId {
        let mut taken = BTreeSet::from_iter(self.blocs.iter().map(|bloc| bloc.id));
        taken.extend(self.blocs.iter().flat_map(|bloc| bloc.opponents.iter().flatten()));
        (0..).find(|id| !taken.contains(id)).unwrap_or_default()
    }

    /// Adds a bloc before the rest, and gives its place. A blank name is numbered.
    pub fn add(&mut self, lang: Lang, name: &str, holders: Holders) -> usize {
        let is_free = |name: &String| self.blocs.iter().all(|bloc| bloc.name != *name);
        let numbered = (self.blocs.len() + 1..).map(|number| say!(lang, "股东 {number}", "Bloc {number}"));
        let name = (!name.is_empty()).then(|| name.to_owned()).into_iter().chain(numbered).find(is_free);
        let at = self.rest().filter(|at| at + 1 == self.blocs.len()).unwrap_or(self.blocs.len());
        self.blocs.insert(at, Arc::new(Bloc::new(self.unused_id(), name.unwrap_or_default(), holders)));
        at
    }

    /// Whoever had it as their only opponent has none chosen again.
    pub fn remove(&mut self, at: usize) {
        self.give_way(self.blocs[at].id, None);
    }

    /// Removes a bloc. Wherever it was chosen, its `heir` is.
    fn give_way(&mut self, id: BlocId, heir: Option<BlocId>) {
        let now = |chosen: BlocId| if chosen == id { heir } else { Some(chosen) };
        self.blocs.retain(|bloc| bloc.id != id);
        self.ours = self.ours.and_then(now);
        self.swing = self.swing.and_then(now);
        for bloc in
            self.blocs.iter_mut().filter(|bloc| bloc.opponents.iter().flatten().any(|&chosen| chosen == id))
        {
            let left = Vec::from_iter(bloc.opponents.iter().flatten().copied().filter_map(now));
            Arc::make_mut(bloc).opponents = (!left.is_empty()).then_some(left);
        }
    }

    /// Takes these members out of whichever bloc they are in, and into the bloc `into`, which then has only members.
    /// A bloc that this empties is removed. If `into` is new, it takes over the first such bloc's place and plans.
    pub fn enlist(&mut self, into: Option<BlocId>, members: Vec<Member>) {
        let accounts = BTreeSet::from_iter(members.iter().map(|member| member.account.as_str()));
        let is_moved = |member: &Member| accounts.contains(member.account.as_str());
        let mut emptied = Vec::new();
        for bloc in self.blocs.iter_mut().filter(|bloc| bloc.members().iter().any(is_moved)) {
            let staying = Vec::from_iter(bloc.members().iter().filter(|member| !is_moved(member)).cloned());
            emptied.extend((staying.is_empty() && Some(bloc.id) != into).then_some(bloc.id));
            Arc::make_mut(bloc).holders = Holders::Listed(Arc::new(staying));
        }
        if let Some(at) = into.and_then(|id| self.place_of(id)) {
            let bloc = self.bloc_mut(at);
            let is_new = *bloc == Bloc::new(bloc.id, bloc.name.clone(), Holders::Listed(Arc::default()));
            bloc.holders = Holders::Listed(Arc::new([bloc.members(), &members].concat()));
            if let Some(first) = emptied.first().and_then(|&id| self.place_of(id)).filter(|_| is_new) {
                let Bloc { id, name, holders, .. } = Bloc::clone(&self.blocs[at]);
                *self.bloc_mut(at) = Bloc { id, name, holders, ..Bloc::clone(&self.blocs[first]) };
                self.blocs.swap(at, first);
            }
        }
        emptied.into_iter().for_each(|id| self.give_way(id, into));
    }

    pub fn bloc_mut(&mut self, at: usize) -> &mut Bloc {
        Arc::make_mut(&mut self.blocs[at])
    }

    pub fn place_of(&self, id: BlocId) -> Option<usize> {
        self.blocs.iter().position(|bloc| bloc.id == id)
    }

    pub fn rest(&self) -> Option<usize> {
        self.blocs.iter().position(|bloc| bloc.holders == Holders::Rest)
    }

    /// As chosen, or else the first with a slate, or the first of all. None while there are no blocs.
    pub fn ours(&self) -> Option<usize> {
        let first = || self.blocs.iter().position(|bloc| !bloc.slate.is_empty());
        self.ours.and_then(|id| self.place_of(id)).or_else(first).or((!self.blocs.is_empty()).then_some(0))
    }

    /// As chosen, or else the rest, or the last bloc.
    pub fn swing(&self) -> Option<usize> {
        self.swing.and_then(|id| self.place_of(id)).or(self.rest()).or(self.blocs.len().checked_sub(1))
    }

    /// As chosen. Until then, its rivals, or failing those all the others.
    pub fn opponents(&self, of: usize) -> Vec<usize> {
        let bloc = &self.blocs[of];
        let others = (0..self.blocs.len()).filter(|&at| at != of);
        if let Some(chosen) = &bloc.opponents {
            return others.filter(|&at| chosen.contains(&self.blocs[at].id)).collect();
        }
        let rivals = self.rivals(of);
        if rivals.is_empty() { others.collect() } else { rivals }
    }

    /// The blocs that want somebody whom this one does not.
    pub fn rivals(&self, of: usize) -> Vec<usize> {
        let is_rival =
            |&at: &usize| self.blocs[at].slate.iter().any(|who| !self.blocs[of].slate.contains(who));
        (0..self.blocs.len()).filter(is_rival).collect()
    }

    /// The accounts that its members give.
    pub fn accounts(&self) -> impl Iterator<Item = &str> {
        let members = self.blocs.iter().flat_map(|bloc| bloc.members());
        members.map(|member| member.account.trim()).filter(|account| !account.is_empty())
    }
}
