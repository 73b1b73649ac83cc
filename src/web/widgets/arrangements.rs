//! When and where to vote, and whether that time has passed.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

use super::text::{Paragraph, Span};
use crate::rules::arrangements::Moment;
use crate::rules::election::Election;
use crate::say;
use crate::text::{Both, Lang, arrangements, numbers};
use crate::web::lang::{lang, words};

/// What the notice states, a line each.
#[component]
pub fn Facts(paper: StoredValue<Election>) -> impl IntoView {
    let facts = move |lang| arrangements::facts(lang, paper.read_value().arrangements());
    let count = facts(Lang::Zh).len();
    let mismatch = words(move |lang| {
        paper.with_value(|paper| arrangements::mismatch(lang, paper.arrangements(), paper.date()))
    });
    let piece = |piece: &str| {
        let class = if piece.contains([':', '年']) { "piece" } else { "" };
        view! { <Span class text=piece.to_owned() /> " " }.into_any()
    };
    let line = |at: usize| {
        let fact = move |lang| facts(lang).swap_remove(at);
        view! {
            <li>
                <Span class="muted" text=words(move |lang| fact(lang).0.to_owned()) />
                <span translate="no">{move || fact(lang()).1.split(' ').map(piece).collect::<Vec<_>>().into_any()}</span>
            </li>
        }
        .into_any()
    };
    (count > 0)
        .then(|| view! { <ul class="facts">{(0..count).map(line).collect::<Vec<_>>()}</ul> <Paragraph class="note warn" text=mismatch /> })
        .into_any()
}

fn has_closed(lang: Lang, closes: Moment) -> String {
    let closes = arrangements::day_and_time(lang, closes);
    say!(lang, "网络投票已于 {closes}（北京时间）截止。", "Online voting closed at {closes}, Beijing time.")
}

/// Says which deadline has passed by this device's clock, if any has. It follows the clock while the page is open.
pub fn lateness(paper: StoredValue<Election>) -> RwSignal<Option<Both>> {
    let found = move || {
        let paper = paper.read_value();
        let has_passed = |time: &str| Date::parse(time) <= Date::now();
        let closed = paper.online_deadline().filter(|_| has_passed(&paper.arrangements().online_until));
        let day = paper.notice().date.as_deref().unwrap_or_default();
        let over = paper.date().filter(|_| has_passed(&[day, "T23:59:59+08:00"].concat()));
        let said = |lang: Lang| {
            let closed = closed.map(|closes| has_closed(lang, closes)).unwrap_or_default();
            let rest = match over {
                Some(day) => say!(
                    lang,
                    "会议日期（{}）已过。",
                    "The day of the meeting, {}, has passed.",
                    numbers::date(lang, day)
                ),
                None => lang
                    .pick(
                        "会议还没有结束的，仍可在会场投票。",
                        "You can still vote in the room, if the meeting is not over.",
                    )
                    .to_owned(),
            };
            lang.then(&closed, &rest).trim().to_owned()
        };
        (closed.is_some() || over.is_some()).then(|| Both::of(said))
    };
    let late = RwSignal::new(found());
    let look_again = move || {
        let now = found();
        if now != late.get_untracked() {
            late.set(now);
        }
    };
    if let Ok(timer) = set_interval_with_handle(look_again, Duration::from_secs(10)) {
        on_cleanup(move || timer.clear());
    }
    late
}
