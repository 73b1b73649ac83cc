//! The groups of a ballot: each one's budget, its candidates' fields and its verdict.

use leptos::html::Input;
use leptos::prelude::*;

use super::amount::{AmountInput, Unit, also_in_units};
use super::fields::Binding;
use super::form::Form;
use super::shortcuts::{Advice, CandidateShortcuts, GroupShortcuts, Shortcuts, SplitTick};
use super::verdict::VerdictNote;
use crate::rules::judge::{Spending, Verdict};
use crate::rules::notice::Candidate;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Lang, names, numbers};
use crate::web::lang::{t, text, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// One's own votes, with shortcuts and fixes.
    Deciding,
    /// Someone's paper, keyed in as written.
    Recording,
}

#[component]
pub fn Groups(form: Form, purpose: Purpose) -> impl IntoView {
    let group = |group| view! { <Group form group purpose /> }.into_any();
    let count = form.paper.read_value().groups().len();
    view! { <div class="groups">{(0..count).map(group).collect::<Vec<_>>()}</div> }
}

#[component]
fn Group(form: Form, group: usize, purpose: Purpose) -> impl IntoView {
    let listed = form.paper.read_value().groups()[group].clone();
    let spending = Memo::new(move |_| form.sheet.read().groups[group].spending);
    let verdict = Memo::new(move |_| form.sheet.read().groups[group].verdict);
    let shortcuts = (purpose == Purpose::Deciding).then(|| Shortcuts::new(form, group));
    let sum = words(move |lang| match (form.holding.get(), spending.get()) {
        (Some(_), it) => {
            numbers::entitlement(lang, it.shares, it.seats) + &also_in_units(lang, it.entitlement().0)
        }
        (None, it) => {
            say!(lang, "股数 × {} = 可投票数", "Shares × {} = votes", numbers::seats(lang, it.seats))
        }
    });
    let row = |(place, candidate)| view! { <CandidateRow form group place candidate shortcuts /> }.into_any();
    let rows: Vec<_> = listed.candidates.into_iter().enumerate().map(row).collect();
    let status = words(move |_| form.sheet.read().groups[group].status_key().to_owned());
    view! {
        <section class="card group" data-group=listed.code.to_string() data-status=status>
            <Budget form group spending verdict />
            <p class="sum">{sum}</p>
            {rows}
            <div class="verdict" role="status">
                <VerdictNote form verdict />
                {shortcuts.map(|shortcuts| view! { <Advice shortcuts verdict /> }.into_any())}
            </div>
            {shortcuts.map(|shortcuts| view! { <GroupShortcuts shortcuts /> }.into_any())}
        </section>
    }
}

/// Digits that a style sheet separates in threes, so that the text itself stays a plain number.
fn digits(votes: Votes) -> AnyView {
    let text = votes.to_string();
    text.split(',')
        .map(|part| view! { <span>{part.to_owned()}</span> }.into_any())
        .collect::<Vec<_>>()
        .into_any()
}

fn status(lang: Lang, verdict: Option<Verdict>) -> String {
    let Some(found) = verdict else { return lang.pick("待填完", "Unfinished").to_owned() };
    let (status, excess) = (names::status(lang, found.status()), found.spending.excess());
    if excess.is_zero() {
        status.to_owned()
    } else {
        say!(lang, "{status} · 超出 {excess}", "{status} · {excess} over")
    }
}

#[component]
fn Budget(
    form: Form,
    group: usize,
    spending: Memo<Spending>,
    verdict: Memo<Option<Verdict>>,
) -> impl IntoView {
    let title = words(move |lang| names::group(lang, &form.paper.read_value().groups()[group]));
    let name = format!("remaining-{}", form.paper.read_value().groups()[group].code);
    let remaining = move || match form.holding.get() {
        Some(_) => digits(spending.get().remaining()),
        None => "—".into_any(),
    };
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
            <span class="chip">{words(move |lang| status(lang, verdict.get()))}</span>
            <p class="remaining">
                {t("剩余 ", "Remaining ")} <output name=name aria-live="off">
                    {remaining}
                </output> {t(" 票", "")}
            </p>
            <div class="bar">
                <div style:width=filled></div>
            </div>
            <p class="used">{text!("已投 {} 票", "{} used", spending.get().used)}</p>
            <p class="marked">{marked}</p>
        </div>
    }
}

#[component]
fn CandidateRow(
    form: Form,
    group: usize,
    place: usize,
    candidate: Candidate,
    shortcuts: Option<Shortcuts>,
) -> impl IntoView {
    let value = Binding::new(
        move || form.typed_in(group, place),
        move |text| {
            shortcuts.inspect(|it| it.clear_remark());
            form.type_in(group, place, text);
        },
    );
    let (name, code) = (StoredValue::new(candidate.name), candidate.code.to_string());
    let node_ref: NodeRef<Input> = form.input(group, place);
    view! {
        <div class="candidate">
            {shortcuts.map(|shortcuts| view! { <SplitTick shortcuts place name /> }.into_any())}
            <label for=format!("in-{code}")>
                <span class="code">{code.clone()}</span>
                " "
                {name.get_value()}
            </label> <AmountInput name=code unit=Unit::Votes value node_ref />
            {shortcuts.map(|shortcuts| view! { <CandidateShortcuts shortcuts place name /> }.into_any())}
        </div>
    }
}
