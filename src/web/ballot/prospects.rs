//! "What can my votes do?": the seats of one group that this holding is sure of. It suggests no candidate.

use leptos::prelude::*;

use crate::rules::allocate::split_evenly;
use crate::rules::amount::read_shares;
use crate::rules::plan::{Contest, Rivals};
use crate::rules::quantity::Shares;
use crate::rules::settings::{Setting, Threshold};
use crate::say;
use crate::text::{Lang, plan};
use crate::web::lang::{t, text, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::Binding;
use crate::web::widgets::form::Form;
use crate::web::widgets::layout::{Fold, LazyFold};
use crate::web::widgets::text::{Button, Paragraph, Status};

/// The holder's guess at who will come, as typed. All groups share it.
#[derive(Clone, Copy)]
pub struct Turnout {
    expected: RwSignal<String>,
    /// The company's shares, to take a part of.
    total: RwSignal<String>,
}

impl Turnout {
    pub fn new(form: Form) -> Self {
        let total = form.paper.read_value().notice().total_shares.map(|total| total.0.to_string());
        Self { expected: RwSignal::default(), total: RwSignal::new(total.unwrap_or_default()) }
    }
}

fn shares_in(typed: RwSignal<String>) -> Option<Shares> {
    read_shares(&typed.read()).ok().flatten()
}

/// A ballot made from a notice does not know the company's bylaw, and most bylaws ask for half of the shares present.
fn is_threshold_unknown(form: Form) -> bool {
    let paper = form.paper.read_value();
    let rulebook = paper.rulebook();
    rulebook.preset().is_statutory()
        && rulebook.name().is_none()
        && !rulebook.overridden().contains(&Setting::Threshold)
}

/// The contest in this group, and the holder's shares in it.
fn contest(form: Form, group: usize, turnout: Turnout) -> Option<(Contest, Shares)> {
    let holding = form.holding.get()?;
    let expected = shares_in(turnout.expected).filter(|expected| holding.voting() <= *expected)?;
    let paper = form.paper.read_value();
    let group = &paper.groups()[group];
    let own = holding.weighted(group.kind, paper.notice().special_multiple);
    let contest = Contest {
        threshold: if is_threshold_unknown(form) {
            Threshold::OverHalf
        } else {
            paper.rulebook().settings().threshold
        },
        seats: group.seats,
        present: expected - holding.voting() + own,
        rivals: Rivals::RestOf(group.candidates.len() as u64),
    };
    Some((contest, own))
}

fn assumptions(lang: Lang, form: Form) -> String {
    let threshold = lang.pick(
        "通知没有写公司的细则。多数公司要求得票超过出席股份的一半，这里按此计算。",
        "The notice does not give the company's bylaw. Most ask for more than half of the shares present, and so does this answer.",
    );
    lang.then(plan::assumptions(lang), if is_threshold_unknown(form) { threshold } else { "" })
}

#[component]
pub fn Prospects(form: Form, group: usize, turnout: Turnout) -> impl IntoView {
    // A lone candidate leaves nothing to plan.
    (form.paper.read_value().groups()[group].candidates.len() > 1).then(|| {
        view! {
            <LazyFold class="fold prospects" title=t("我的票能做到什么？", "What can my votes do?")>
                <Answer form group turnout />
            </LazyFold>
        }
    })
}

#[component]
fn Answer(form: Form, group: usize, turnout: Turnout) -> impl IntoView {
    let label = match form.paper.read_value().notice().special_multiple {
        1 => t("预计出席的有表决权股份（含您的）", "Voting shares that you expect present, yours included"),
        _ => t(
            "预计出席的股份（含您的；假设别人没有特别表决权股份）",
            "Shares that you expect present, yours included (assuming that others have no special shares)",
        ),
    };
    let answer = words(move |lang| match contest(form, group, turnout) {
        Some((contest, own)) => plan::guarantee(lang, &contest, own),
        None => say!(
            lang,
            "请填写持股数，以及不少于它的预计出席股份。",
            "Enter your shares, and an expected turnout of at least as many."
        ),
    });
    let sure = Memo::new(move |_| {
        contest(form, group, turnout).map_or(0, |(contest, own)| contest.sure_seats(own).people())
    });
    let suffix = if group == 0 { String::new() } else { format!("-{}", group + 1) };
    view! {
        <AmountField label name=["expected", &suffix].concat() unit=Unit::Shares value=Binding::of(turnout.expected) />
        <Estimate turnout suffix />
        <Status class="note" text=answer />
        <Show when=move || sure.get() != 0>
            <Applying form group sure />
        </Show>
        <Paragraph class="muted" text=words(move |lang| assumptions(lang, form)) />
    }
}

#[component]
fn Estimate(turnout: Turnout, suffix: String) -> impl IntoView {
    let how = t(
        "最好的依据是上一次股东会的决议公告，开头写着出席的股份数。有争夺时来的人更多，宁可估高。也可以按总股本的比例估：",
        "The best guide is the last meeting's announcement, which opens with the shares present. More come to a contest, so guess high. Or take a part of all shares:",
    );
    let is_lacking = RwSignal::new(false);
    let part = move |percent: u64| {
        let take = move || {
            let total = untrack(|| shares_in(turnout.total));
            is_lacking.set(total.is_none());
            total.inspect(|total| turnout.expected.set((total.0 * percent).div_ceil(100).to_string()));
        };
        view! { <Button label=format!("{percent}%") on_press=take /> }.into_any()
    };
    let lacking = words(move |lang| {
        if is_lacking.get() { lang.pick("请先填写总股本。", "Enter all shares first.") } else { "" }
            .to_owned()
    });
    view! {
        <Fold title=t("不知道会来多少？", "How many will come?")>
            <Paragraph class="muted" text=how />
            <AmountField
                label=t("公司总股本（券商软件的个股资料里有）", "All of the company's shares")
                name=["total", &suffix].concat()
                unit=Unit::Shares
                value=Binding::of(turnout.total)
            />
            <div class="actions">{[40, 60, 80, 100].into_iter().map(part).collect::<Vec<_>>()}</div>
            <Status text=lacking />
        </Fold>
    }
}

/// Splits the votes among as many candidates as are sure. Nobody is picked beforehand.
#[component]
fn Applying(form: Form, group: usize, sure: Memo<usize>) -> impl IntoView {
    let candidates = form.paper.read_value().groups()[group].candidates.len();
    let picked = RwSignal::new(vec![false; candidates]);
    let count = move || picked.read().iter().filter(|&&is_picked| is_picked).count();
    let split = move || split_evenly(form.spending(group).entitlement(), &picked.read());
    let choice = |place: usize| {
        let is_pressed = words(move |_| picked.read()[place].to_string());
        view! {
            <button aria-pressed=is_pressed translate="no" on:click=move |_| picked.write()[place] ^= true>
                {form.candidate(group, place).name}
            </button>
        }
        .into_any()
    };
    let is_ready = move || (1..=sure.get()).contains(&count());
    let label = words(move |lang| {
        if is_ready() { lang.pick("按此填入本组", "Fill in the group so") } else { "" }.to_owned()
    });
    let remark = words(move |lang| match count() {
        count if count > sure.get() => say!(
            lang,
            "多于 {} 位就不能确保了，请点掉几位。",
            "More than {} are not sure. Tap some off.",
            sure.get()
        ),
        _ if is_ready() && split() == form.votes(group) => {
            say!(lang, "已经填入，见上。", "Filled in, above.")
        }
        _ => String::new(),
    });
    view! {
        <div class="stack">
            <Paragraph text=text!("想确保谁当选？请点选，最多 {} 位：", "Whom do you want to be sure of? Pick up to {}:", sure.get()) />
            <div class="actions">{(0..candidates).map(choice).collect::<Vec<_>>()}</div>
            <Button class="fix" label on_press=move || form.allocate(group, &untrack(split)) />
            <Status text=remark />
        </div>
    }
}
