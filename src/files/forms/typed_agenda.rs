//! The proposals as typed into a form.
// Only the pages call this, and their build is checked for dead code.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]

use super::typed_groups::{TypedGroup, coded, whole_code};
use crate::both;
use crate::rules::agenda::{Agenda, Item, Majority, Proposal, Rounding, place_of};
use crate::rules::choice::ByCode;
use crate::rules::holder::Account;
use crate::rules::notice::{Candidate, Code, Group};
use crate::text::Both;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypedAgenda {
    pub proposals: Vec<TypedProposal>,
    pub truncates: bool,
    pub descriptions: ByCode<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypedProposal {
    pub code: String,
    pub title: String,
    pub majority: Majority,
    /// One a line, with or without a code.
    pub items: String,
    /// Each with the code of the item that it is confined to, or with none.
    pub recused: Vec<(String, Account)>,
    pub one_vote_per_share: bool,
    pub requires: String,
    pub matter: String,
}

impl TypedProposal {
    pub fn of(proposal: &Proposal) -> Self {
        let lines: Vec<_> = proposal.items.iter().map(|it| format!("{} {}", it.code, it.title)).collect();
        let of_items = proposal
            .items
            .iter()
            .flat_map(|it| it.recused.iter().map(|id| (it.code.to_string(), id.clone())));
        Self {
            code: proposal.code.to_string(),
            title: proposal.title.clone(),
            majority: proposal.majority,
            items: lines.join("\n"),
            recused: proposal.recused.iter().map(|id| (String::new(), id.clone())).chain(of_items).collect(),
            one_vote_per_share: proposal.one_vote_per_share,
            requires: proposal.requires.join(" "),
            matter: proposal.matter.clone().unwrap_or_default(),
        }
    }

    pub fn whole_code(&self) -> String {
        whole_code(&self.code)
    }

    /// Items without a code get the one after the item before. `known` are codes of any other shape.
    pub fn items(&self, known: &[Item]) -> Vec<Item> {
        let known: Vec<_> = known
            .iter()
            .map(|it| Candidate { code: it.code.clone(), name: String::new(), withdrawn: false })
            .collect();
        let (code, mut items) = (self.whole_code(), Vec::<Item>::new());
        for line in self.items.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
            let (stem, serial) = (
                code.split('.').next().unwrap_or_default(),
                items.last().map_or(0, |it| place_of(&it.code).1),
            );
            let (code, title) = coded(line, &known)
                .unwrap_or_else(|| (format!("{stem}.{:02}", serial.saturating_add(1)), line));
            items.push(Item { recused: self.recused_on(&code), code: code.into(), title: title.to_owned() });
        }
        items
    }

    fn recused_on(&self, item: &str) -> Vec<Account> {
        self.recused.iter().filter(|(code, _)| code == item).map(|(_, id)| id.clone()).collect()
    }

    pub fn recuse(&mut self, item: &str, id: Account) {
        let recusal = (item.to_owned(), id);
        self.recused.extend((!self.recused.contains(&recusal)).then_some(recusal));
    }

    fn read(&self, known: &[Item]) -> Result<Proposal, Both> {
        let items = self.items(known);
        if let Some((code, _)) =
            self.recused.iter().find(|(code, _)| !code.is_empty() && items.iter().all(|it| it.code != code))
        {
            return Err(both!(
                "设了在 {code} 上回避的股东，但已没有这项子议案。",
                "A holder is recused on {code}, which is no longer a sub-proposal."
            ));
        }
        let required = self
            .requires
            .split(|c: char| c.is_whitespace() || ",，、;；".contains(c))
            .filter(|it| !it.is_empty());
        Ok(Proposal {
            code: self.whole_code().into(),
            title: self.title.trim().to_owned(),
            majority: self.majority,
            items,
            recused: self.recused_on(""),
            one_vote_per_share: self.one_vote_per_share,
            requires: required.map(|code| whole_code(code).into()).collect(),
            matter: Some(self.matter.trim().to_owned()).filter(|it| !it.is_empty()),
        })
    }
}

impl TypedAgenda {
    pub fn of(agenda: &Agenda) -> Self {
        Self {
            proposals: agenda.proposals.iter().map(TypedProposal::of).collect(),
            truncates: agenda.rounding == Rounding::Truncate,
            descriptions: ByCode(agenda.descriptions.clone()),
        }
    }

    /// Takes a notice's agenda. A proposal that is in both keeps what the table does not say, such as its recusals.
    pub fn take(&mut self, read: &Agenda) {
        let merged = |proposal: &Proposal| {
            let new = TypedProposal::of(proposal);
            let same =
                self.proposals.iter().find(|it| it.title.trim() == new.title && it.whole_code() == new.code);
            same.map_or(new.clone(), |same| TypedProposal { items: new.items, ..same.clone() })
        };
        self.proposals = read.proposals.iter().map(merged).collect();
        read.descriptions.iter().for_each(|(code, title)| self.descriptions.set(code, Some(title.clone())));
    }

    pub fn mark_special(&mut self, codes: &[Code]) {
        let named = self.proposals.iter_mut().filter(|it| codes.iter().any(|code| *code == it.whole_code()));
        named.filter(|it| it.majority == Majority::Ordinary).for_each(|it| it.majority = Majority::Special);
    }

    /// The code after every one in the form.
    pub fn next_code(&self, groups: &[TypedGroup]) -> String {
        let codes = groups.iter().map(|it| &it.code).chain(self.proposals.iter().map(|it| &it.code));
        let stems = codes.map(|code| place_of(&whole_code(code)).0).filter(|&stem| stem < u32::MAX);
        format!("{}.00", stems.max().unwrap_or(0) + 1)
    }

    /// `known` is the agenda as last saved. A proposal with nothing but its code is left out.
    pub fn read(&self, groups: &[Group], known: &Agenda) -> Result<Agenda, Both> {
        let known: Vec<_> = known.proposals.iter().flat_map(|it| it.items.clone()).collect();
        let begun = self
            .proposals
            .iter()
            .filter(|it| **it != TypedProposal { code: it.code.clone(), ..TypedProposal::default() });
        let codes = groups
            .iter()
            .flat_map(|group| [&group.code].into_iter().chain(group.candidates.iter().map(|it| &it.code)));
        let described = |code: &Code| Some((code.clone(), self.descriptions.get(code)?.trim().to_owned()));
        Ok(Agenda {
            proposals: begun.map(|it| it.read(&known)).collect::<Result<_, _>>()?,
            rounding: if self.truncates { Rounding::Truncate } else { Rounding::HalfUp },
            descriptions: codes.filter_map(described).filter(|(_, text)| !text.is_empty()).collect(),
        })
    }
}
