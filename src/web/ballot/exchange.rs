//! The numbers to key in on the exchange's platform, each copied by a tap and ticked off.

use leptos::prelude::*;

use super::keeping::TICKS;
use super::state::State;
use crate::files::draft::{self, Draft};
use crate::rules::ballot::Channel;
use crate::rules::choice::Side;
use crate::rules::election::Entry;
use crate::rules::judge::{Casting, Verdict};
use crate::rules::sheet::Sheet;
use crate::rules::stance::{Questions, Stance};
use crate::say;
use crate::text::{Lang, names, stances};
use crate::web::lang::{t, text, words};
use crate::web::widgets::form::Form;
use crate::web::widgets::handing_out::SaveOrCopy;
use crate::web::widgets::text::{Button, Paragraph, Span, Status};
use crate::web::widgets::verdict::VerdictNote;
use crate::web::{browser, storage};

/// The groups that are valid under the bylaw, but void under the exchange's own rule.
pub fn faults(form: Form) -> Vec<Verdict> {
    let casting = Casting { channel: Channel::Exchange, ..form.casting.get() };
    let there = Sheet::read(&form.paper.read_value(), form.holding.get(), casting, &form.typed.read());
    there.groups.iter().filter_map(|group| group.verdict).filter(Verdict::is_faulty).collect()
}

/// The ticks are stored as a second draft, which holds the numbers that were ticked off. A number that has changed
/// since then is no longer ticked.
fn ticks_key(form: Form) -> String {
    draft::key(&form.paper.read_value()) + TICKS
}

fn stored_ticks(form: Form) -> Option<Draft> {
    Draft::read(&storage::get(&ticks_key(form)).ok()??, &form.paper.read_value())
}

#[component]
pub fn OnTheExchange(state: State) -> impl IntoView {
    let form = state.form;
    let fault = |found: Verdict| {
        let group = move |lang| names::group(lang, &form.paper.read_value().groups()[found.spending.group]);
        let warning = words(move |lang| {
            say!(
                lang,
                "“{}”按公司细则有效，但在交易所平台上会无效。如要网络投票，请先返回修改：",
                "“{}” is valid under the bylaw, but would be void on the exchange. To vote online, change it first:",
                group(lang)
            )
        });
        view! {
            <Paragraph class="sum" text=warning />
            <VerdictNote form verdict=Signal::derive(move || Some(found)) />
        }
        .into_any()
    };
    match faults(form).into_iter().map(fault).collect::<Vec<_>>() {
        faults if faults.is_empty() => view! { <Checklist state /> }.into_any(),
        faults => faults.into_any(),
    }
}

/// What one line of the list is for.
#[derive(Clone, Copy)]
enum Keyed {
    /// By group and candidate.
    Votes(usize, usize),
    Choice(usize),
}

impl Keyed {
    /// Each with its code and name. A question on which the holder is recused has no line.
    fn all(form: Form) -> Vec<(Self, String)> {
        let (paper, mut all) = (form.paper.read_value(), Vec::new());
        for entry in paper.entries() {
            match entry {
                Entry::Group(at, group) => {
                    let each = group.candidates.iter().enumerate();
                    all.extend(
                        each.map(|(place, it)| (Self::Votes(at, place), format!("{} {}", it.code, it.name))),
                    );
                }
                Entry::Proposal(proposal) => {
                    let each = proposal.questions().filter(|it| it.recused().next().is_none());
                    all.extend(each.map(|it| {
                        (Self::Choice(form.question(it.code)), format!("{} {}", it.code, it.title))
                    }));
                }
            }
        }
        all
    }

    /// Whether the holder gave it votes, or a choice.
    fn is_marked(self, form: Form) -> bool {
        match self {
            Self::Votes(group, place) => !form.votes_for(group, place).is_zero(),
            Self::Choice(at) => form.stance(at) != Some(Stance::Unanswered),
        }
    }

    fn value(self, form: Form, lang: Lang) -> String {
        match self {
            Self::Votes(group, place) => form.votes_for(group, place).0.to_string(),
            Self::Choice(at) => {
                let votes = || {
                    Questions::of(&form.paper.read_value()).votes(at, form.holding.get().unwrap_or_default())
                };
                let stance = match form.stance(at) {
                    None | Some(Stance::Unanswered) => Stance::Takes(Side::Abstain),
                    Some(Stance::Splits(split)) => Stance::Splits(split.out_of(votes())),
                    Some(stance) => stance,
                };
                stances::name(lang, stance)
            }
        }
    }

    fn tick(self, ticks: &mut Draft) -> &mut String {
        match self {
            Self::Votes(group, place) => &mut ticks.votes[group][place],
            Self::Choice(at) => {
                ticks.choices[at].resize(1, String::new());
                &mut ticks.choices[at][0]
            }
        }
    }

    fn is_ticked(self, form: Form, ticks: RwSignal<Draft>) -> bool {
        *self.tick(&mut ticks.get()) == self.value(form, Lang::En)
    }
}

/// With storage blocked, the page has said so, and the ticks last as long as the page.
fn store_ticks(form: Form, ticks: RwSignal<Draft>) {
    _ = storage::set(&ticks_key(form), &ticks.read_untracked().write());
}

/// The lines that were ticked off with another value than they have now. Both together could be an overvote.
#[component]
fn KeyedBefore(form: Form, ticks: RwSignal<Draft>) -> impl IntoView {
    let outdated = move || {
        let mut lines = Keyed::all(form);
        lines.retain(|(keyed, _)| !keyed.tick(&mut ticks.get()).is_empty() && !keyed.is_ticked(form, ticks));
        lines
    };
    let warning = words(move |lang| match lang.list(outdated().iter().map(|(_, who)| who)) {
        lines if lines.is_empty() => lines,
        lines => say!(
            lang,
            "您先前已勾掉、后来又改过的有：{lines}。还没有在平台提交的，请先在那边改掉或删去，否则可能多投作废；已经提交的以第一次为准，再投无效。",
            "You changed these after you ticked them off: {lines}. If they are not submitted yet, first change or remove them there, or you may overvote. If they are, the first vote stands."
        ),
    });
    let label = words(move |lang| {
        if outdated().is_empty() { "" } else { lang.pick("已在那边改掉", "I have changed them there") }
            .to_owned()
    });
    let forget = move || {
        outdated().into_iter().for_each(|(keyed, _)| keyed.tick(&mut ticks.write()).clear());
        store_ticks(form, ticks);
    };
    view! {
        <Status class="note bad" text=warning />
        <Button class="small" label on_press=forget />
    }
}

#[component]
fn Checklist(state: State) -> impl IntoView {
    let form = state.form;
    let ticks = RwSignal::new(stored_ticks(form).unwrap_or_else(|| Draft::blank(&form.paper.read_value())));
    let (marked, unmarked): (Vec<_>, Vec<_>) =
        Keyed::all(form).into_iter().partition(|(keyed, _)| keyed.is_marked(form));
    let all = StoredValue::new(marked);
    let copied = RwSignal::new(None);
    // SSE 2.1.18: what a holder leaves out abstains.
    let rest = words(move |lang| match lang.list(unmarked.iter().map(|(_, who)| who)) {
        rest if rest.is_empty() => rest,
        rest => say!(
            lang,
            "其余各项您没有投，不用输入；平台一定要填的，候选人填 0，议案选弃权：{rest}。",
            "You left the rest blank, and need not key them in. If the platform insists, give a candidate 0 and abstain on a proposal: {rest}."
        ),
    });
    let basis = words(move |lang| {
        let shares = form.holding.get().unwrap_or_default().voting();
        match state.details.read().apart.trim().is_empty() {
            true => say!(
                lang,
                "清单按 {shares} 股计算。其中如有信用账户（融资融券）里的，请先返回减去，否则会多投作废。",
                "This list is for {shares} shares. If any of them are in a margin account, first go back and leave them out, or you will overvote."
            ),
            false => say!(
                lang,
                "清单按 {shares} 股计算，请用普通账户投。信用账户里的股份请向券商办理，别的类别另行投票。",
                "This list is for {shares} shares: cast it from an ordinary account. Margin shares go through your broker, and other classes vote apart."
            ),
        }
    });
    let unused = words(move |lang| {
        let (paper, mut lines) = (form.paper.read_value(), Vec::new());
        for (group, sheet) in paper.groups().iter().zip(&form.sheet.read().groups) {
            // An even split leaves less than a vote for each candidate.
            if sheet.spending.marked > 0 && sheet.spending.remaining().0 >= sheet.fields.len() as u64 {
                let (group, left) = (names::group(lang, group), sheet.spending.remaining());
                lines.push(say!(
                    lang,
                    "“{group}”还有 {left} 票没有投出，将视为弃权。",
                    "“{group}” has {left} votes unused, which are waived."
                ));
            }
        }
        lines.join("\n")
    });
    let list = words(move |lang| {
        all.read_value().iter().map(|(keyed, who)| format!("{who} {}\n", keyed.value(form, lang))).collect()
    });
    let line = |(keyed, who)| view! { <Line form keyed who ticks copied /> }.into_any();
    let lines: Vec<_> = all.get_value().into_iter().map(line).collect();
    let progress = words(move |lang| {
        let all = all.read_value();
        match (all.iter().filter(|(keyed, _)| keyed.is_ticked(form, ticks)).count(), all.len()) {
            (_, 0) => say!(
                lang,
                "这是一张空白票，没有要输入的。",
                "This ballot is blank, so there is nothing to key in."
            ),
            (done, all) if done < all => {
                say!(lang, "已输入 {done} 项，共 {all} 项。", "{done} of {all} keyed in.")
            }
            _ => say!(
                lang,
                "各项都已输入。请在那边提交，之后查询一次投票记录。",
                "All are keyed in. Submit them there, and afterwards look up your vote."
            ),
        }
    });
    let how = t(
        "在通知载明的时间内，打开券商软件或交易所的投票平台，逐项输入并提交。点数字即可复制；输入一项，勾掉一项。",
        "Within the hours in the notice, key these into your broker's app or the exchange's site, and submit them. Tap a number to copy it, and tick each line off.",
    );
    view! {
        <Paragraph text=how />
        <KeyedBefore form ticks />
        <ul class="checklist">{lines}</ul>
        <Status class="sum" text=progress />
        <Paragraph class="note" text=unused />
        <Paragraph class="note hint" text=basis />
        <Paragraph class="muted" text=rest />
        <SaveOrCopy
            name="exchange-list"
            text=list
            copy_label=t("复制整张清单", "Copy the whole list")
        />
    }
}

#[component]
fn Line(
    form: Form,
    keyed: Keyed,
    who: String,
    ticks: RwSignal<Draft>,
    /// The candidate whose number was tapped last, and whether the browser copied it.
    copied: RwSignal<Option<(usize, usize, bool)>>,
) -> impl IntoView {
    let store = move || store_ticks(form, ticks);
    let tick = move |event| {
        *keyed.tick(&mut ticks.write()) =
            if event_target_checked(&event) { keyed.value(form, Lang::En) } else { String::new() };
        store();
    };
    let value = words(move |lang| keyed.value(form, lang));
    let figure = match keyed {
        Keyed::Choice(_) => view! { <Span class="figure" text=value /> }.into_any(),
        Keyed::Votes(group, place) => {
            let copy = move |_| {
                copied.set(Some((group, place, browser::copy(&value.get_untracked()))));
                store();
            };
            let action = words(move |lang| {
                let said = match copied.get().filter(|it| (it.0, it.1) == (group, place)) {
                    None => lang.pick("复制", "Copy"),
                    Some((.., true)) => lang.pick("已复制", "Copied"),
                    Some((.., false)) => lang.pick("请照抄", "Type it"),
                };
                said.to_owned()
            });
            view! {
                <button aria-live="polite" on:click=copy>
                    <Span class="figure" text=value />
                    " "
                    <Span class="action" text=action />
                </button>
            }
            .into_any()
        }
    };
    let is_ticked = Signal::derive(move || keyed.is_ticked(form, ticks));
    let spoken = {
        let who = who.clone();
        text!("已输入 {who}", "Keyed in: {who}")
    };
    view! {
        <li>
            <label class="tick" translate="no">
                <input type="checkbox" aria-label=spoken prop:checked=is_ticked on:change=tick />
                <Span class=if matches!(keyed, Keyed::Votes(..)) { "named" } else { "" } text=who />
            </label>
            {figure}
        </li>
    }
}
