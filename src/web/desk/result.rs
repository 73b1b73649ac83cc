//! Step 6: the result, what follows from it, and the projector's view.

use leptos::prelude::*;

use super::ballot_list;
use super::clerk::Clerk;
use super::parts::{address, link_to};
use crate::desk::actions::Command;
use crate::desk::overview::{Overview, Step};
use crate::files::documents::count_report::{self, base, reconciliation};
use crate::files::documents::model::Block;
use crate::files::report::{GroupReport, Report, RoundReport};
use crate::say;
use crate::text::explain::Point;
use crate::text::outcome::without_ballot;
use crate::text::{Lang, names};
use crate::web::lang::{either, lang, t, text};
use crate::web::widgets::chart::{group_title, ranked_chart};
use crate::web::widgets::document::block_view;
use crate::web::widgets::{block, button, card, fold, heading, link, live, paragraph, points, views, when};

/// Why what is shown may still change.
fn caveats(lang: Lang, overview: &Overview) -> Vec<AnyView> {
    let (waiting, round) = (&overview.waiting, overview.round());
    let caveats = [
        (waiting.without_ballot > 0, without_ballot(lang, round, waiting.without_ballot)),
        (
            !waiting.differences.is_empty(),
            say!(
                lang,
                "{} 张选票两次录入不一致，尚未处理。",
                "Papers whose two entries still differ: {}.",
                waiting.differences.len()
            ),
        ),
        (
            waiting.untimed_repeats > 0,
            say!(
                lang,
                "{} 名股东重复投票的先后还没有确认，以下结果是暂定的。请在“选票”一步确认。",
                "The order of repeated votes is not confirmed yet (holders: {}), so this result is provisional. Confirm it under Ballots.",
                waiting.untimed_repeats
            ),
        ),
    ];
    caveats.into_iter().filter(|it| it.0).map(|it| paragraph("note warn", it.1.into())).collect()
}

fn with_report(clerk: Clerk, draw: impl Fn(Lang, &Overview, &Report) -> AnyView + Send + 'static) -> AnyView {
    live(move || match clerk.overview.get().as_deref() {
        Some(overview @ Overview { report: Ok(report), has_votes: true, .. }) => {
            draw(lang(), overview, report)
        }
        _ => paragraph("note", t("还没有选票。", "There are no ballots yet.")),
    })
}

pub fn view(clerk: Clerk) -> AnyView {
    let (round, due) = (clerk.watch(Overview::round), clerk.watch(|it| it.can_open_round));
    let attendance = address(clerk, Step::Attendance.key());
    let open = move || {
        let attendance = attendance.clone();
        clerk.run_then(Command::OpenRound, move || _ = window().location().set_hash(&attendance));
    };
    let projector = address(clerk, "projector");
    let project = move || {
        _ = window().location().set_hash(&projector);
        // Where that is refused, the view still fills the window.
        _ = document().document_element().map(|page| page.request_fullscreen());
    };
    let steps = with_report(clerk, |lang, overview, report| {
        let mut next = count_report::next_steps(lang, report);
        // That the result is provisional is said before what it would be.
        next.sort_by_key(|it| report.provisional && !matches!(it, Block::Alert(_)));
        block("stack", caveats(lang, overview).into_iter().chain(next.iter().map(block_view)).collect())
    });
    let rounds = with_report(clerk, |lang, _, report| {
        let cards = report
            .rounds
            .iter()
            .rev()
            .flat_map(|round| round.groups.iter().map(move |group| group_card(lang, round, group)));
        block(
            "stack",
            cards
                .chain([card(
                    t("出席情况", "Attendance"),
                    views![block_view(&count_report::attendance(lang, &report.attendance))],
                )])
                .collect(),
        )
    });
    let unvoted = clerk.watch(|it| it.round() > 1 && it.waiting.ballots == 0);
    block(
        "stack",
        views![
            card(
                t("下一步", "What happens next"),
                views![
                    steps,
                    block(
                        "actions",
                        views![
                            when(
                                move || due.get(),
                                move || button(
                                    "primary",
                                    text!("开始第 {} 轮", "Open round {}", round.get() + 1),
                                    open.clone()
                                )
                            ),
                            when(
                                move || unvoted.get(),
                                move || link_to(clerk, "button primary", Step::Ballots)
                            ),
                            button("", t("投屏显示", "Show on the projector"), project),
                        ]
                    ),
                ]
            ),
            rounds,
            ballot_list::view(clerk, round.into(), None),
        ],
    )
}

fn group_card(lang: Lang, round: &RoundReport, group: &GroupReport) -> AnyView {
    let why = group.ranked().into_iter().map(|it| Point {
        text: say!(lang, "{}：{}", "{}: {}", it.name, it.reason.get(lang)),
        article: it.article.get(lang).to_owned(),
    });
    card(
        group_title(lang, round.round, group).into(),
        views![
            paragraph("muted", base(lang, group).into()),
            ranked_chart(lang, group, &|_| String::new()),
            block_view(&count_report::results(lang, group)),
            paragraph("muted", reconciliation(lang, group).into()),
            fold(
                "fold",
                t("每位候选人的认定理由", "Why each candidate has their outcome"),
                false,
                views![points(why.collect())]
            ),
        ],
    )
}

pub fn projector(clerk: Clerk) -> AnyView {
    on_cleanup(|| document().fullscreen_element().map_or((), |_| document().exit_fullscreen()));
    let meeting =
        clerk.watch(|it| it.report.as_ref().map(|report| report.meeting.clone()).unwrap_or_default());
    let charts = with_report(clerk, |lang, overview, report| {
        let latest = report.latest();
        let all =
            report.rounds.iter().flat_map(|round| round.groups.iter().map(move |group| (round.round, group)));
        let cards = all.map(|(round, group)| {
            let next = latest
                .contains(&group)
                .then(|| paragraph("sum", names::step(lang, group.next.step).to_owned().into()));
            card(
                group_title(lang, round, group).into(),
                views![ranked_chart(lang, group, &|_| String::new()), next],
            )
        });
        let conclusions = report.conclusions.iter().map(|it| paragraph("note warn", either(it.clone())));
        block(
            "stack",
            caveats(lang, overview)
                .into_iter()
                .chain(conclusions)
                .chain([block("charts", cards.collect())])
                .collect(),
        )
    });
    block(
        "stack projector",
        views![
            block(
                "actions ends",
                views![
                    heading(crate::web::lang::words(move |lang| meeting.read().get(lang).to_owned())),
                    link("button quiet", address(clerk, Step::Result.key()), t("退出投屏", "Leave")),
                ]
            ),
            charts,
        ],
    )
}
