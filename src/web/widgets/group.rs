//! One group of a ballot: its budget, its candidates' fields, the verdict and the shortcuts.

use leptos::prelude::*;

use super::amount::{Unit, also_in_units, amount_input};
use super::fields::Binding;
use super::form::Form;
use super::verdict::{note, unjudged, verdict_words};
use super::{block, button, live, paragraph, views, when};
use crate::rules::allocate::{Fix, all_to, fixes, rest_to, split_evenly};
use crate::rules::judge::{Spending, Verdict};
use crate::rules::notice::Candidate;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Lang, names, numbers, verdict};
use crate::web::browser;
use crate::web::lang::{lang, t, text, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// One's own votes, with shortcuts and fixes.
    Deciding,
    /// Someone's paper, keyed in as written.
    Recording,
}

#[derive(Clone, Copy)]
struct GroupForm {
    form: Form,
    at: usize,
    purpose: Purpose,
    spending: Memo<Spending>,
    verdict: Memo<Option<Verdict>>,
    ticked: RwSignal<Vec<bool>>,
    /// Why a shortcut did nothing, or what it left over.
    remark: RwSignal<Option<Remark>>,
}

#[derive(Clone, Copy)]
enum Remark {
    NoHolding,
    NobodyTicked,
    Ticked,
    Split { each: Votes, left: Votes },
}

pub fn group_views(form: Form, purpose: Purpose) -> AnyView {
    let groups = form.paper.read_value().groups().len();
    block("groups", (0..groups).map(|at| group_view(form, at, purpose)).collect())
}

fn group_view(form: Form, at: usize, purpose: Purpose) -> AnyView {
    let group = form.paper.read_value().groups()[at].clone();
    let this = GroupForm {
        form,
        at,
        purpose,
        spending: Memo::new(move |_| form.sheet.read().groups[at].spending),
        verdict: Memo::new(move |_| form.sheet.read().groups[at].verdict),
        ticked: RwSignal::new(vec![false; group.candidates.len()]),
        remark: RwSignal::new(None),
    };
    let sum = words(move |lang| match (form.holding.get(), this.spending.get()) {
        (Some(_), it) => {
            numbers::entitlement(lang, it.shares, it.seats) + &also_in_units(lang, it.entitlement().0)
        }
        (None, it) => {
            say!(lang, "股数 × {} = 可投票数", "Shares × {} = votes", numbers::seats(lang, it.seats))
        }
    });
    let rows: Vec<_> = group.candidates.iter().enumerate().map(|(place, it)| this.row(place, it)).collect();
    let status = words(move |_| form.sheet.read().groups[at].status_key().to_owned());
    view! {
        <section class="card group" data-group=group.code.to_string() data-status=status>
            {this.budget(&group.code)}
            {paragraph("sum", sum)}
            {rows}
            <div class="verdict" role="status">{this.verdict_view()}</div>
            {(purpose == Purpose::Deciding).then(|| this.shortcuts())}
        </section>
    }
    .into_any()
}

/// Digits that a style sheet separates in threes, so that the text itself stays a plain number.
fn digits(votes: Votes) -> AnyView {
    let text = votes.to_string();
    text.split(',')
        .map(|part| view! { <span>{part.to_owned()}</span> }.into_any())
        .collect::<Vec<_>>()
        .into_any()
}

impl GroupForm {
    fn budget(self, code: &str) -> AnyView {
        let Self { form, at, spending, .. } = self;
        let title = words(move |lang| names::group(lang, &form.paper.read_value().groups()[at]));
        let remaining = live(move || match form.holding.get() {
            Some(_) => digits(spending.get().remaining()),
            None => "—".into_any(),
        });
        let filled = words(move |_| {
            let it = spending.get();
            let hundredths = (u128::from(it.used.0) * 100).checked_div(it.entitlement().0.into());
            format!("{}%", hundredths.unwrap_or(0).min(100))
        });
        let marked = text!(
            "已选 {} 人 / 应选 {} 人",
            "{} marked / {} to elect",
            spending.get().marked,
            spending.get().seats
        );
        view! {
            <div class="budget">
                <h2 tabindex="-1">{title}</h2>
                <span class="chip">{words(move |lang| self.status(lang))}</span>
                <p class="remaining">
                    {t("剩余 ", "Remaining ")}
                    <output name=format!("remaining-{code}") aria-live="off">{remaining}</output>
                    {t(" 票", "")}
                </p>
                <div class="bar"><div style:width=filled></div></div>
                {paragraph("used", text!("已投 {} 票", "{} used", spending.get().used))}
                {paragraph("marked", marked)}
            </div>
        }
        .into_any()
    }

    fn status(self, lang: Lang) -> String {
        let Some(found) = self.verdict.get() else {
            return lang.pick("待填完", "Unfinished").to_owned();
        };
        let (status, excess) = (names::status(lang, found.status()), found.spending.excess());
        if excess.is_zero() {
            status.to_owned()
        } else {
            say!(lang, "{status} · 超出 {excess}", "{status} · {excess} over")
        }
    }

    fn row(self, place: usize, candidate: &Candidate) -> AnyView {
        let Self { form, at, ticked, .. } = self;
        let field = Binding::new(
            move || form.typed.read()[at][place].clone(),
            move |text| {
                self.remark.set(None);
                form.type_in(at, place, text);
            },
        );
        let name = StoredValue::new(candidate.name.clone());
        let shortcut = move |label, spoken, allocate: fn(Votes, &[Votes], usize) -> Vec<Votes>| {
            let act = move |_| _ = self.shortcut(|held, votes| allocate(held, votes, place));
            view! { <button type="button" class="small" aria-label=spoken on:click=act>{label}</button> }
                .into_any()
        };
        let deciding = self.purpose == Purpose::Deciding;
        let tick = move |event| {
            ticked.write()[place] = event_target_checked(&event);
            self.remark.set(ticked.read_untracked().contains(&true).then_some(Remark::Ticked));
        };
        let tick = deciding.then(|| {
            view! {
                <input type="checkbox" aria-label=text!("勾选 {} 参与均分", "Tick {} for an even split", name.read_value())
                    on:change=tick />
            }
        });
        let shortcuts = deciding.then(|| {
            block(
                "row-shortcuts",
                vec![
                    shortcut(
                        t("全部", "All"),
                        text!("全部投给 {}", "All to {}", name.read_value()),
                        |held, votes, to| all_to(held, votes.len(), to),
                    ),
                    shortcut(
                        t("余票", "Rest"),
                        text!("余票投给 {}", "Rest to {}", name.read_value()),
                        rest_to,
                    ),
                ],
            )
        });
        view! {
            <div class="candidate">
                {tick}
                <label for=format!("in-{}", candidate.code)>
                    <span class="code">{candidate.code.to_string()}</span> " " {candidate.name.clone()}
                </label>
                {amount_input(&candidate.code, Unit::Votes, field)}
                {shortcuts}
            </div>
        }
        .into_any()
    }

    /// Applies a shortcut to the entitlement and the votes so far, if the holding is known.
    fn shortcut(self, allocate: impl Fn(Votes, &[Votes]) -> Vec<Votes>) -> Option<Vec<Votes>> {
        let known = self.form.holding.get_untracked().is_some();
        self.remark.set((!known).then_some(Remark::NoHolding));
        let votes = self.form.sheet.read_untracked().groups[self.at].votes();
        let votes = known.then(|| allocate(self.spending.get_untracked().entitlement(), &votes))?;
        self.form.allocate(self.at, &votes);
        Some(votes)
    }

    fn split(self) {
        let ticked = self.ticked.get_untracked();
        if !ticked.contains(&true) {
            self.remark.set(Some(Remark::NobodyTicked));
        } else if let Some(votes) = self.shortcut(|held, _| split_evenly(held, &ticked)) {
            let each = votes.iter().copied().max().unwrap_or_default();
            self.remark.set(Some(Remark::Split { each, left: self.spending.get_untracked().remaining() }));
        }
    }

    fn shortcuts(self) -> AnyView {
        let Self { form, at, remark, .. } = self;
        let said = words(move |lang| match remark.get() {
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
        let clear = move || {
            remark.set(None);
            form.allocate(at, &vec![Votes::ZERO; self.ticked.read_untracked().len()]);
        };
        let spent = words(move |_| (!form.can_undo(at)).to_string());
        let undo = move |_| {
            remark.set(None);
            form.undo(at);
        };
        view! {
            <div class="actions">
                {button("small", t("均分给勾选的人", "Split evenly among the ticked"), move || self.split())}
                {button("small", t("清空", "Clear"), clear)}
                <button type="button" class="small" aria-disabled=spent on:click=undo>
                    {t("撤销", "Undo")}
                </button>
            </div>
            <p class="remark" role="status">{said}</p>
        }
        .into_any()
    }

    /// Built once, so that a keystroke changes only text.
    fn verdict_view(self) -> AnyView {
        let Self { form, spending, verdict: found, .. } = self;
        let deciding = self.purpose == Purpose::Deciding;
        let said = Memo::new(move |_| match (found.get(), form.holding.get()) {
            (Some(found), _) => verdict_words(form, &found),
            (None, None) => {
                unjudged("填写持股数后，即可判断是否有效。", "Enter the shares to see whether this is valid.")
            }
            (None, _) => unjudged(
                "有一栏还不是完整的数量，暂未计入。",
                "One field is not yet an amount, and is left out for now.",
            ),
        });
        let faulty = Memo::new(move |_| found.get().filter(|found| deciding && found.is_faulty()));
        let hint = when(
            move || deciding && found.read().is_some() && spending.get().spends_only_the_shares(),
            move || {
                paragraph("note hint", words(move |lang| verdict::shares_only_hint(lang, &spending.get())))
            },
        );
        let fixes = live(move || faulty.get().map(|found| self.fixes(&found)).into_any());
        views![note(said.into()), fixes, hint].into_any()
    }

    fn fixes(self, found: &Verdict) -> AnyView {
        let Self { form, at, .. } = self;
        let offer = |fix: Fix| {
            let label = verdict::fix(lang(), &form.paper.read_value().groups()[at], &fix);
            button("small fix", label.into(), move || {
                form.allocate(at, &fix.votes);
                // The button is about to go; Undo is the nearest thing that stays.
                browser::focus_now(&format!(".group:nth-of-type({}) > .actions > :last-child", at + 1));
            })
        };
        let votes = form.sheet.read().groups[at].votes();
        block("actions", fixes(found, &votes, &form.edited(at)).into_iter().map(offer).collect())
    }
}
