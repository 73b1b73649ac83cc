//! Step 5: keying in papers, reconfirming, the scrutineer's second entry, and imports.

use leptos::prelude::*;

use super::ballot_entry::{self, Entry, Mode, OpenEntry};
use super::clerk::Clerk;
use super::parts::{Search, holder_row};
use super::voting_order::{OpenOrderQuestions, RoomTime};
use super::{ballot_import, ballot_list};
use crate::desk::actions::Command;
use crate::desk::lists::{Among, BallotRow, Difference, HolderRow, Showing};
use crate::desk::requests;
use crate::rules::attendance::Presence;
use crate::rules::ballot::Marks;
use crate::rules::judge::Status;
use crate::say;
use crate::text::citation::cited;
use crate::web::lang::{lang, t, text};
use crate::web::widgets::fields::{Binding, checkbox};
use crate::web::widgets::rows::{row_button, rows};
use crate::web::widgets::{block, card, each_time, live, paragraph, views, when};

pub fn view(clerk: Clerk) -> AnyView {
    let open_entry = expect_context::<OpenEntry>();
    let (entry, second) = (open_entry.entry, open_entry.second_entry);
    let round = clerk.watch(|it| it.round());
    let elsewhere = move || {
        block(
            "stack",
            views![
                differences(clerk, entry),
                ballot_import::view(clerk),
                view! { <RoomTime /> },
                ballot_list::view(clerk, round.into(), Some(entry)),
                ballot_list::set_aside(clerk),
            ],
        )
    };
    each_time(
        move || entry.get(),
        move |open| match open {
            Some(open) => ballot_entry::view(clerk, open, open_entry),
            None => block(
                "stack",
                views![
                    // The second entry is blind: nothing of the first is in view.
                    when(move || !second.get(), move || reconfirmations(clerk, entry)),
                    when(move || !second.get(), || view! { <OpenOrderQuestions /> }.into_any()),
                    chooser(clerk, entry, second),
                    when(move || !second.get(), elsewhere),
                ],
            ),
        },
    )
}

fn chooser(clerk: Clerk, entry: RwSignal<Option<Entry>>, second: RwSignal<bool>) -> AnyView {
    let search = Search::new(
        clerk,
        Signal::derive(move || if second.get() { Among::SecondEntry } else { Among::Voters }),
    );
    let (round, waiting) = (clerk.watch(|it| it.round()), clerk.watch(|it| it.waiting.clone()));
    let choose = move |found: HolderRow| {
        let mode = if second.get_untracked() { Mode::Second } else { Mode::First };
        entry.set(Some(Entry {
            holder: found.holder,
            round: round.get_untracked(),
            mode,
            written: Marks::default(),
        }));
    };
    let row = move |found: HolderRow| {
        let (lang, chosen) = (lang(), found.clone());
        let remarks = [
            (found.voted, say!(lang, "已有本轮选票", "has a ballot")),
            (found.presence == Presence::Online, say!(lang, "已网络投票", "voted online")),
            (found.presence == Presence::Absent, say!(lang, "未签到", "not checked in")),
        ];
        let button = row_button("small fix", lang.pick("录入", "Key in"), &found.holder.name, move || {
            choose(chosen.clone())
        });
        holder_row(
            lang,
            &found.holder,
            remarks.into_iter().filter(|it| it.0).map(|it| it.1).collect(),
            vec![button],
        )
    };
    let progress = crate::web::lang::words(move |lang| match (second.get(), waiting.get()) {
        (true, it) => say!(
            lang,
            "已复核 {} 张，还有 {} 张。关闭复核后显示差异。",
            "Entered again: {}, with {} to go. Differences show when you leave this mode.",
            it.second_entries[0],
            it.second_entries[1]
        ),
        (false, it) if it.without_ballot == 0 => {
            say!(lang, "本轮已有 {} 张选票。", "Ballots in this round: {}.", it.ballots)
        }
        (false, it) => say!(
            lang,
            "本轮已有 {} 张选票，现场还有 {} 名股东未录入。",
            "Ballots in this round: {}. Still to come from the room: {}.",
            it.ballots,
            it.without_ballot
        ),
    });
    card(
        t("录入纸质选票", "Key in a paper"),
        views![
            paragraph("muted", progress),
            search.field(t("股东名称或账户（回车选中）", "Name or account, then Enter"), choose),
            live(move || rows("found", search.rows().into_iter().map(row).collect())),
            search.foot(),
            checkbox(
                t("监票人复核：不看原录入，再录一遍", "Scrutineer's second entry, without seeing the first"),
                "second-entry",
                Binding::of(second)
            ),
        ],
    )
}

/// Jianan 7(2), one holder at a time.
fn reconfirmations(clerk: Clerk, entry: RwSignal<Option<Entry>>) -> AnyView {
    let round = clerk.watch(|it| it.round());
    let found = clerk.query(move || requests::Ballots {
        round: round.get(),
        showing: Showing::AwaitingReconfirmation,
        text: String::new(),
        page: 0,
    });
    let row = move |BallotRow { index, ballot, holder, fates }: BallotRow| {
        let (lang, name) = (lang(), holder.name.clone());
        let awaiting: Vec<_> =
            fates.into_iter().filter(|(_, fate)| fate.status == Status::NeedsReconfirmation).collect();
        let reasons = awaiting
            .iter()
            .map(|(code, it)| format!("{code} {}", cited(lang, it.reason.get(lang), it.article.get(lang))))
            .collect();
        let mode =
            Mode::Reconfirm { ballot: index, groups: awaiting.into_iter().map(|(code, _)| code).collect() };
        let again = Entry { holder: holder.clone(), round: ballot.round, mode, written: ballot.votes };
        holder_row(
            lang,
            &holder,
            reasons,
            vec![
                row_button(
                    "small fix",
                    lang.pick("股东重新确认", "The holder reconfirms"),
                    &name,
                    move || entry.set(Some(again.clone())),
                ),
                row_button("small", lang.pick("股东拒绝", "The holder refuses"), &name, move || {
                    clerk.run(Command::Refuse { ballot: index })
                }),
            ],
        )
    };
    when(
        move || found.read().as_ref().is_some_and(|page| !page.items.is_empty()),
        move || {
            card(
                t("须请股东重新确认", "To be reconfirmed"),
                views![
                    paragraph(
                        "note warn",
                        t(
                            "请计票人向股东指出超投，由股东重新分配票数；股东不愿更正的，记为拒绝。处理完之前，结果只是暂定。",
                            "Point the overvote out to the holder, and ask for new figures. If they will not give any, record a refusal. Until then the result is provisional.",
                        )
                    ),
                    live(move || rows(
                        "",
                        found.get().map(|page| page.items).unwrap_or_default().into_iter().map(row).collect()
                    )),
                ],
            )
        },
    )
}

fn differences(clerk: Clerk, entry: RwSignal<Option<Entry>>) -> AnyView {
    let (found, round) = (clerk.watch(|it| it.waiting.differences.clone()), clerk.watch(|it| it.round()));
    let row = move |Difference { holder, first, second }: Difference| {
        let (lang, name) = (lang(), holder.name.clone());
        let written = first.as_ref().map(|(_, marks)| marks.clone()).unwrap_or_default();
        let codes: std::collections::BTreeSet<_> = written
            .0
            .iter()
            .chain(&second.0)
            .map(|(code, _)| code)
            .filter(|code| written.get(code) != second.get(code))
            .collect();
        let mut remarks: Vec<_> = codes
            .iter()
            .map(|code| {
                say!(
                    lang,
                    "{code}：原录入 {}，复核 {}",
                    "{code}: first {}, second {}",
                    written.get(code),
                    second.get(code)
                )
            })
            .collect();
        remarks.extend(first.is_none().then(|| say!(lang, "没有原录入", "no first entry")));
        let adopt = match first {
            Some((ballot, _)) => Command::Correct { ballot, votes: second },
            None => Command::Record { holder: holder.id.clone(), votes: second },
        };
        let again = Entry {
            holder: holder.clone(),
            round: round.get(),
            mode: Mode::Second,
            written: Marks::default(),
        };
        holder_row(
            lang,
            &holder,
            remarks,
            vec![
                row_button("small", lang.pick("采用复核数", "Take the second"), &name, move || {
                    clerk.run(adopt.clone())
                }),
                row_button("small", lang.pick("重新复核", "Enter it again"), &name, move || {
                    entry.set(Some(again.clone()))
                }),
            ],
        )
    };
    when(
        move || !found.read().is_empty(),
        move || {
            card(
                text!(
                    "{} 张选票两次录入不一致，请对照票面",
                    "Papers to look at again, as their entries differ: {}",
                    found.read().len()
                ),
                views![live(move || rows("", found.get().into_iter().map(row).collect())),],
            )
        },
    )
}
