//! A group's result as ranked bars, with the threshold and the last seat. Every figure is also text.

use leptos::prelude::*;

use crate::files::documents::count_report::shown;
use crate::files::report::{CandidateReport, GroupReport};
use crate::rules::count::Outcome;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Lang, names, numbers};

pub fn group_title(lang: Lang, round: u32, group: &GroupReport) -> String {
    say!(
        lang,
        "{} · {} · 应选 {}",
        "{} · {} · {}",
        names::round(lang, round),
        group.title(lang),
        numbers::seats(lang, group.seats)
    )
}

#[component]
pub fn RankedChart(lang: Lang, group: GroupReport, #[prop(optional)] has_failed: bool) -> impl IntoView {
    let longest = group.candidates.iter().map(|it| it.votes).fold(group.needed, Votes::max);
    let width = |votes: Votes| format!("{:.2}%", votes.0 as f64 * 97.0 / longest.0 as f64);
    let has_threshold = group.needed.0 > 1;
    let bar = |(place, it): (usize, &CandidateReport)| {
        let (class, chip) = match it.outcome {
            Outcome::Elected if has_failed => ("tied", "chip warn"),
            Outcome::Elected => ("elected", "chip good"),
            Outcome::Tied => ("tied", "chip warn"),
            Outcome::NotElected => ("beaten", "chip"),
        };
        let last_seat = if place + 1 == group.seats.people() {
            say!(lang, "以上是 {}", "Above: the {}", numbers::seats(lang, group.seats))
        } else {
            String::new()
        };
        let share = format!(" {}%", shown(&it.percent));
        view! {
            <li class=class>
                <p>
                    <strong>{it.name.clone()}</strong>
                    " "
                    <span class=chip>{names::ending(lang, it.outcome, has_failed)}</span>
                </p>
                <p class="figure">
                    <strong>{it.votes.to_string()}</strong>
                    <span>{share}</span>
                </p>
                <div class="track">
                    <div class="length" style:width=width(it.votes)></div>
                    <div class="threshold" hidden=!has_threshold style:left=width(group.needed)></div>
                </div>
                <p class="last-seat">{last_seat}</p>
            </li>
        }
        .into_any()
    };
    let caption = match has_threshold {
        true => {
            say!(lang, "竖线是当选门槛：{} 票", "The upright line is the threshold: {} votes", group.needed)
        }
        false => say!(lang, "不设门槛，按名次当选", "No threshold: rank alone decides"),
    };
    let bars: Vec<_> = group.ranked().into_iter().enumerate().map(bar).collect();
    view! {
        <figure class="chart">
            <ol>{bars}</ol>
            <figcaption class="muted">{caption}</figcaption>
        </figure>
    }
}
