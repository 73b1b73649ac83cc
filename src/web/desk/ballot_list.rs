//! The ballots recorded, each with its fate, and those that were set aside.

use leptos::prelude::*;

use super::ballot_entry::{Entry, Mode};
use super::clerk::Clerk;
use super::parts::{pager, search_box};
use crate::desk::actions::Command;
use crate::desk::lists::{BallotRow, Showing};
use crate::desk::requests;
use crate::rules::ballot::{Ballot, Marks};
use crate::rules::judge::Status;
use crate::say;
use crate::text::{Both, Lang, names};
use crate::web::lang::{lang, t, words};
use crate::web::widgets::fields::{Binding, select};
use crate::web::widgets::rows::{row_button, rows, titled_row};
use crate::web::widgets::{block, card, cited, each_time, live, paragraph, views, when};

/// With `entry`, each ballot can be corrected or removed.
pub fn view(clerk: Clerk, open: Signal<u32>, entry: Option<RwSignal<Option<Entry>>>) -> AnyView {
    each_time(
        move || open.get(),
        move |open| {
            let (text, page) = (RwSignal::new(String::new()), RwSignal::new(0));
            let (chosen, showing) =
                (RwSignal::new(open as usize - 1), RwSignal::new(usize::from(entry.is_none())));
            Effect::watch(
                move || (text.track(), chosen.track(), showing.track()),
                move |_, _, _| page.set(0),
                false,
            );
            let found = clerk.query(move || requests::Ballots {
                round: (1..=open).nth(chosen.get()).unwrap_or(open),
                showing: [Showing::All, Showing::Exceptions][showing.get()],
                text: text.get(),
                page: page.get(),
            });
            let rounds = (1..=open).map(|round| words(move |lang| names::round(lang, round))).collect();
            card(
                t("每张选票的认定", "Each ballot's fate"),
                views![
                    block(
                        "columns",
                        views![
                            (open > 1).then(|| select(
                                t("轮次", "Round"),
                                "round",
                                rounds,
                                Binding::of(chosen)
                            )),
                            select(
                                t("显示", "Show"),
                                "showing",
                                vec![t("全部选票", "All ballots"), t("有问题的选票", "Those with a fault")],
                                Binding::of(showing)
                            ),
                            search_box(t("查找", "Search"), "ballot-search", text, || ()),
                        ]
                    ),
                    live(move || match found.get().map(|page| page.items) {
                        Some(items) if items.is_empty() =>
                            paragraph("muted", t("没有这样的选票。", "There are none.")),
                        items => rows(
                            "ballots",
                            items.into_iter().flatten().map(|it| row(clerk, it, entry)).collect()
                        ),
                    }),
                    pager(page, found),
                ],
            )
        },
    )
}

fn written(lang: Lang, marks: &Marks) -> String {
    let marks: Vec<_> =
        marks.canonical().0.iter().map(|(code, votes)| format!("{code}\u{A0}=\u{A0}{votes}")).collect();
    if marks.is_empty() {
        lang.pick("空白票", "Blank").to_owned()
    } else {
        marks.join(lang.pick("；", "; "))
    }
}

fn row(
    clerk: Clerk,
    BallotRow { index, ballot, holder, fates }: BallotRow,
    entry: Option<RwSignal<Option<Entry>>>,
) -> AnyView {
    let lang = lang();
    let title = say!(
        lang,
        "第 {} 号 · {} · {}",
        "No. {} · {} · {}",
        index + 1,
        holder.name,
        if ballot.proof.is_some() {
            lang.pick("签名", "Signed")
        } else {
            names::channel(lang, ballot.channel)
        }
    );
    let fates = fates.into_iter().map(|(code, it)| {
        let class = if it.status == Status::Valid { "chip good" } else { "chip bad" };
        let article = if it.status == Status::Valid { "" } else { it.article.get(lang) };
        let reason = cited(it.reason.get(lang).to_owned(), article.to_owned());
        let status = format!("{code} {}", names::status(lang, it.status));
        view! { <span class=class>{status}</span><p>{reason}</p> }.into_any()
    });
    let votes = written(lang, &ballot.votes);
    let actions = entry.map(|entry| {
        let correction = Entry {
            holder,
            round: ballot.round,
            mode: Mode::Correct { ballot: index, channel: ballot.channel },
            written: ballot.votes,
        };
        vec![
            row_button("small", lang.pick("更正", "Correct"), &title, move || {
                entry.set(Some(correction.clone()))
            }),
            row_button("small", lang.pick("删除", "Remove"), &title, move || {
                clerk.run(Command::Remove { ballot: index })
            }),
        ]
    });
    let details = vec![paragraph("muted", votes.into()), block("findings", fates.collect())];
    titled_row(title, details, actions.unwrap_or_default())
}

pub fn set_aside(clerk: Clerk) -> AnyView {
    let kept = clerk.watch(|it| it.set_aside.clone());
    let row = move |(index, (who, ballot)): (usize, (Both, Ballot))| {
        let (lang, who) = (lang(), who.get(lang()).to_owned());
        let restore = row_button("small", lang.pick("恢复", "Restore"), &who, move || {
            clerk.run(Command::Restore { ballot: index })
        });
        let title = format!("{} · {who}", names::round(lang, ballot.round));
        titled_row(title, vec![paragraph("muted", written(lang, &ballot.votes).into())], vec![restore])
    };
    when(
        move || !kept.read().is_empty(),
        move || {
            card(
                t("暂存的选票（不计入）", "Ballots set aside (not counted)"),
                views![
                    paragraph(
                        "muted",
                        t(
                            "这些选票所在的轮次因更正而不再成立，或是被改动、删除的签名选票的原件。是否恢复，请先问见证律师。",
                            "A correction called their round off, or they are signed originals that were changed or removed. Ask the lawyer before restoring any.",
                        )
                    ),
                    live(move || rows("", kept.get().into_iter().enumerate().map(row).collect())),
                ],
            )
        },
    )
}
