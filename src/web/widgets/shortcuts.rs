//! The buttons that fill in a group for a holder who is deciding: all, the rest, an even split, and the fixes.

use leptos::html::Button;
use leptos::prelude::*;

use super::form::Form;
use crate::rules::allocate::{Fix, all_to, fixes, rest_to, split_evenly};
use crate::rules::judge::Verdict;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::verdict;
use crate::web::lang::{lang, t, text, words};

/// The state that one group's shortcuts share.
#[derive(Clone, Copy)]
pub struct Shortcuts {
    form: Form,
    group: usize,
    ticked: RwSignal<Vec<bool>>,
    /// Why a shortcut did nothing, or what it left over.
    remark: RwSignal<Option<Remark>>,
    undo: NodeRef<Button>,
}

#[derive(Clone, Copy)]
enum Remark {
    NoHolding,
    NobodyTicked,
    Ticked,
    Split { each: Votes, left: Votes },
}

impl Shortcuts {
    pub fn new(form: Form, group: usize) -> Self {
        let candidates = form.paper.read_value().groups()[group].candidates.len();
        Self {
            form,
            group,
            ticked: RwSignal::new(vec![false; candidates]),
            remark: RwSignal::new(None),
            undo: NodeRef::new(),
        }
    }

    pub fn clear_remark(self) {
        self.remark.set(None);
    }

    /// Applies a shortcut to the entitlement and the votes so far, if the holding is known.
    fn apply(self, allocate: &dyn Fn(Votes, &[Votes]) -> Vec<Votes>) -> Option<Vec<Votes>> {
        let known = self.form.holding.get_untracked().is_some();
        self.remark.set((!known).then_some(Remark::NoHolding));
        let votes = self.form.sheet.read_untracked().groups[self.group].votes();
        let entitlement = self.form.sheet.read_untracked().groups[self.group].spending.entitlement();
        let votes = known.then(|| allocate(entitlement, &votes))?;
        self.form.allocate(self.group, &votes);
        Some(votes)
    }

    fn split(self) {
        let ticked = self.ticked.get_untracked();
        if !ticked.contains(&true) {
            self.remark.set(Some(Remark::NobodyTicked));
        } else if let Some(votes) = self.apply(&|held, _| split_evenly(held, &ticked)) {
            let each = votes.iter().copied().max().unwrap_or_default();
            let left = self.form.sheet.read_untracked().groups[self.group].spending.remaining();
            self.remark.set(Some(Remark::Split { each, left }));
        }
    }
}

#[component]
pub fn SplitTick(shortcuts: Shortcuts, place: usize, name: StoredValue<String>) -> impl IntoView {
    let Shortcuts { ticked, remark, .. } = shortcuts;
    let tick = move |event| {
        ticked.write()[place] = event_target_checked(&event);
        remark.set(ticked.read_untracked().contains(&true).then_some(Remark::Ticked));
    };
    view! {
        <input
            type="checkbox"
            aria-label=text!("勾选 {} 参与均分", "Tick {} for an even split", name.read_value())
            on:change=tick
        />
    }
}

#[component]
pub fn CandidateShortcuts(shortcuts: Shortcuts, place: usize, name: StoredValue<String>) -> impl IntoView {
    let button = move |label, spoken, allocate: fn(Votes, &[Votes], usize) -> Vec<Votes>| {
        let press = move |_| _ = shortcuts.apply(&|held, votes| allocate(held, votes, place));
        view! {
            <button class="small" aria-label=spoken on:click=press>
                {label}
            </button>
        }
        .into_any()
    };
    let all = button(
        t("全部", "All"),
        text!("全部投给 {}", "All to {}", name.read_value()),
        |held, votes, to| all_to(held, votes.len(), to),
    );
    let rest = button(t("余票", "Rest"), text!("余票投给 {}", "Rest to {}", name.read_value()), rest_to);
    view! { <div class="row-shortcuts">{all}{rest}</div> }
}

#[component]
pub fn GroupShortcuts(shortcuts: Shortcuts) -> impl IntoView {
    let Shortcuts { form, group, remark, ticked, undo } = shortcuts;
    let remark_text = words(move |lang| match remark.get() {
        None => String::new(),
        Some(Remark::NoHolding) => say!(lang, "请先填写持股数。", "Enter the shares first."),
        Some(Remark::NobodyTicked) => {
            say!(lang, "请先勾选要均分的候选人。", "First tick the candidates to split among.")
        }
        Some(Remark::Ticked) => say!(
            lang,
            "勾选还不是投票：请点“均分给勾选的人”，或填写票数。",
            "A tick is not a vote yet. Split evenly among the ticked, or type the votes."
        ),
        Some(Remark::Split { each, left }) => {
            say!(lang, "每人 {each} 票，余 {left} 票未分配。", "{each} each, with {left} left over.")
        }
    });
    let clear = move |_| {
        remark.set(None);
        form.allocate(group, &vec![Votes::ZERO; ticked.read_untracked().len()]);
    };
    let is_spent = words(move |_| (!form.can_undo(group)).to_string());
    let take_back = move |_| {
        remark.set(None);
        form.undo(group);
    };
    view! {
        <div class="actions">
            <button class="small" on:click=move |_| shortcuts.split()>
                {t("均分给勾选的人", "Split evenly among the ticked")}
            </button>
            <button class="small" on:click=clear>
                {t("清空", "Clear")}
            </button>
            <button class="small" aria-disabled=is_spent node_ref=undo on:click=take_back>
                {t("撤销", "Undo")}
            </button>
        </div>
        <p class="remark" role="status">
            {remark_text}
        </p>
    }
}

/// The ways to mend a faulty group, and a hint for one that spends only as many votes as shares.
#[component]
pub fn Advice(shortcuts: Shortcuts, verdict: Memo<Option<Verdict>>) -> impl IntoView {
    let Shortcuts { form, group, undo, .. } = shortcuts;
    let offer = move |fix: Fix| {
        let label = verdict::fix(lang(), &form.paper.read_value().groups()[group], &fix);
        let press = move |_| {
            form.allocate(group, &fix.votes);
            // The button is about to go, and Undo is the nearest thing that stays.
            _ = undo.get_untracked().map(|undo| undo.focus());
        };
        view! {
            <button class="small fix" on:click=press>
                {label}
            </button>
        }
        .into_any()
    };
    let offers = move |found: Verdict| {
        let votes = form.sheet.read().groups[group].votes();
        let offers: Vec<_> = fixes(&found, &votes, &form.edited(group)).into_iter().map(offer).collect();
        view! { <div class="actions">{offers}</div> }.into_any()
    };
    let hint = |found: Verdict| {
        view! { <p class="note hint">{verdict::shares_only_hint(lang(), &found.spending)}</p> }.into_any()
    };
    move || {
        let (faulty, short) = (
            verdict.get().filter(Verdict::is_faulty),
            verdict.get().filter(|it| it.spending.spends_only_the_shares()),
        );
        faulty.map(offers).into_iter().chain(short.map(hint)).collect::<Vec<_>>().into_any()
    }
}
