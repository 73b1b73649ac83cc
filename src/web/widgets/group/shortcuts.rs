//! What the controls of one group share, for a holder who is deciding.

use leptos::prelude::*;

use crate::rules::allocate::split_evenly;
use crate::rules::judge::{Fault, Finding};
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::Lang;
use crate::web::widgets::form::Form;

#[derive(Clone, Copy)]
pub struct Shortcuts {
    pub form: Form,
    pub group: usize,
    /// The candidate whose row had the focus last. Before any has, the last one who is marked.
    pub latest: RwSignal<usize>,
    /// Whether that row is still in hand, and so shows its buttons.
    pub is_in_hand: RwSignal<bool>,
    pub remark: RwSignal<Option<Remark>>,
}

/// Why a shortcut did nothing, or what it left over.
#[derive(Clone, Copy)]
pub enum Remark {
    NoHolding,
    TooMany,
    Split { each: Votes, left: Votes },
}

impl Remark {
    pub fn words(self, lang: Lang) -> String {
        match self {
            Self::NoHolding => say!(lang, "请先填写持股数。", "Enter the shares first."),
            Self::TooMany => say!(
                lang,
                "已选满应选人数。要换人，请先点掉一位。",
                "There is one for each seat already. To swap, first tap one of them off."
            ),
            Self::Split { each, left } if left.is_zero() => say!(lang, "每人 {each} 票。", "{each} each."),
            Self::Split { each, left } => {
                say!(lang, "每人 {each} 票，余 {left} 票未分配。", "{each} each, with {left} left over.")
            }
        }
    }
}

impl Shortcuts {
    pub fn new(form: Form, group: usize) -> Self {
        let marked = untrack(|| form.votes(group)).iter().rposition(|votes| !votes.is_zero());
        Self {
            form,
            group,
            latest: RwSignal::new(marked.unwrap_or(0)),
            is_in_hand: RwSignal::new(false),
            remark: RwSignal::new(None),
        }
    }

    /// The group has a fault of its own, which its own fields can mend.
    pub fn has_fault(self) -> bool {
        let verdict = self.form.verdict(self.group);
        verdict.is_some_and(|it| it.is_faulty() && !matches!(it.finding, Finding::Void(Fault::OtherGroup(_))))
    }

    /// Applies a shortcut to the entitlement and the votes so far, if the holding is known.
    pub fn apply(self, allocate: &dyn Fn(Votes, &[Votes]) -> Vec<Votes>) -> Option<Vec<Votes>> {
        let Self { form, group, .. } = self;
        let is_known = form.holding.get_untracked().is_some();
        self.remark.set((!is_known).then_some(Remark::NoHolding));
        let votes = is_known.then(|| allocate(form.spending(group).entitlement(), &form.votes(group)))?;
        form.allocate(group, &votes);
        Some(votes)
    }

    pub fn split_among(self, chosen: &[bool]) {
        let Some(votes) = self.apply(&|held, _| split_evenly(held, chosen)) else { return };
        let each = votes.into_iter().find(|votes| !votes.is_zero());
        self.remark
            .set(each.map(|each| Remark::Split { each, left: self.form.spending(self.group).remaining() }));
    }
}
