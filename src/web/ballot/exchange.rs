//! The numbers to key in on the exchange's platform, each copied by a tap and ticked off.

use leptos::prelude::*;

use super::state::{Stage, State};
use crate::files::draft::{self, Draft};
use crate::rules::ballot::Channel;
use crate::rules::judge::{Casting, Verdict};
use crate::rules::sheet::{Sheet, Typed};
use crate::say;
use crate::text::names;
use crate::web::lang::{t, text, words};
use crate::web::widgets::form::Form;
use crate::web::widgets::handing_out::SaveOrCopy;
use crate::web::widgets::text::{Paragraph, Span, Status};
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
    draft::key(&form.paper.read_value()) + ".keyed"
}

fn stored_ticks(form: Form) -> Option<Draft> {
    Draft::read(&storage::get(&ticks_key(form)).ok()??, &form.paper.read_value())
}

/// A phone may reload the page while its owner is in the broker's app. The list then opens where it was left.
pub fn resume(state: State) {
    if stored_ticks(state.form).is_some() {
        state.resume(Stage::Finished);
    }
}

#[component]
pub fn OnTheExchange(form: Form) -> impl IntoView {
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
        faults if faults.is_empty() => view! { <Checklist form /> }.into_any(),
        faults => faults.into_any(),
    }
}

#[component]
fn Checklist(form: Form) -> impl IntoView {
    let blank = Draft::blank(&form.paper.read_value());
    let ticks = RwSignal::new(stored_ticks(form).unwrap_or(blank).votes);
    let shape: Vec<_> = ticks.read_untracked().iter().map(Vec::len).collect();
    let places: Vec<_> = shape
        .iter()
        .enumerate()
        .flat_map(|(group, &count)| (0..count).map(move |place| (group, place)))
        .collect();
    let number = move |(group, place)| form.votes_for(group, place).0.to_string();
    let as_text = |&(group, place): &(usize, usize)| {
        let candidate = form.candidate(group, place);
        format!("{} {} {}\n", candidate.code, candidate.name, number((group, place)))
    };
    let list: String = places.iter().map(as_text).collect();
    let copied = RwSignal::new(None);
    let line = |&(group, place): &(usize, usize)| view! { <Line form group place ticks copied /> }.into_any();
    let lines: Vec<_> = places.iter().map(line).collect();
    let progress = words(move |lang| {
        let done =
            places.iter().filter(|&&(group, place)| ticks.read()[group][place] == number((group, place)));
        match (done.count(), places.len()) {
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
        "在通知载明的时间内，打开券商软件或交易所的投票平台，逐项输入。点数字即可复制；输入一项，勾掉一项。",
        "Within the hours in the notice, key these into your broker's app or the exchange's site. Tap a number to copy it, and tick each line off.",
    );
    view! {
        <Paragraph text=how />
        <ul class="checklist">{lines}</ul>
        <Status class="sum" text=progress />
        <SaveOrCopy name="exchange-list" text=list copy_label=t("复制整张清单", "Copy the whole list") />
    }
}

#[component]
fn Line(
    form: Form,
    group: usize,
    place: usize,
    ticks: RwSignal<Typed>,
    /// The line that was tapped last, and whether the browser copied it.
    copied: RwSignal<Option<(usize, usize, bool)>>,
) -> impl IntoView {
    let (candidate, votes) = (form.candidate(group, place), form.votes_for(group, place));
    let (who, number) = (format!("{} {}", candidate.code, candidate.name), move || votes.0.to_string());
    let store = move || {
        let mut stored = Draft::blank(&form.paper.read_value());
        stored.votes = ticks.get_untracked();
        // With storage blocked, the page has said so, and the ticks last as long as the page.
        _ = storage::set(&ticks_key(form), &stored.write());
    };
    let tick = move |event| {
        ticks.write()[group][place] = if event_target_checked(&event) { number() } else { String::new() };
        store();
    };
    let copy = move |_| {
        copied.set(Some((group, place, browser::copy(&number()))));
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
    let is_ticked = Signal::derive(move || ticks.read()[group][place] == number());
    let spoken = {
        let who = who.clone();
        text!("已输入 {who}", "Keyed in: {who}")
    };
    view! {
        <li>
            <label class="tick" translate="no">
                <input type="checkbox" aria-label=spoken prop:checked=is_ticked on:change=tick />
                <Span text=who />
            </label>
            <button aria-live="polite" on:click=copy>
                <Span class="figure" text=number() />
                " "
                <Span class="action" text=action />
            </button>
        </li>
    }
}
