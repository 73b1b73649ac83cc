//! Step 5: keying in papers, reconfirming, the scrutineer's second entry, and imports.

mod columns;
mod entry;
mod import;
pub mod list;
mod online_totals;
mod voting_order;

use std::collections::BTreeSet;

use leptos::prelude::*;

use self::entry::BallotEntry;
use self::import::BallotImport;
use self::list::{BallotList, SetAside};
use self::voting_order::{OpenOrderQuestions, RoomTime};
use crate::desk::commands::Command;
use crate::desk::requests;
use crate::desk::views::lists::WholeRow;
use crate::desk::views::lists::{Among, BallotRow, Difference, HolderRow, Showing};
use crate::rules::agenda::in_order;
use crate::rules::attendance::Presence;
use crate::rules::choice::Choices;
use crate::rules::judge::Status;
use crate::rules::whole_ballot::Written;
use crate::say;
use crate::text::citation::cited;
use crate::text::stances;
use crate::web::desk::parts::lists::{
    HolderLine, HolderList, HolderSearch, HolderSearchBox, applying, by_contents, holder_of, name_of,
};
use crate::web::desk::state::{Entry, Mode, OpenEntry, OpenMeeting};
use crate::web::lang::{t, text, words};
use crate::web::widgets::fields::{Binding, Checkbox};
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::RowButton;

#[component]
pub fn Ballots() -> impl IntoView {
    let open = expect_context::<OpenEntry>();
    // The second entry is blind: nothing of the first is in view.
    let is_first_entry = move || !open.is_second_entry.get();
    view! {
        <For each=move || open.current.get() key=|(entry, _)| entry.holder.id.clone() let((entry, paper))>
            <BallotEntry entry paper />
        </For>
        <Show when=move || open.current.read().is_none()>
            <div class="stack">
                <Show when=is_first_entry>
                    <Reconfirmations />
                    <OpenOrderQuestions />
                </Show>
                <NextPaper />
                <Show when=is_first_entry>
                    <div class="stack">
                        <Differences />
                        <BallotImport />
                        <RoomTime />
                        <BallotList is_editable=true />
                        <SetAside />
                    </div>
                </Show>
            </div>
        </Show>
    }
}

#[component]
fn NextPaper() -> impl IntoView {
    let (meeting, open) = (expect_context::<OpenMeeting>(), expect_context::<OpenEntry>());
    let is_second = open.is_second_entry;
    let search =
        HolderSearch::new(Signal::derive(
            move || if is_second.get() { Among::SecondEntry } else { Among::Voters },
        ));
    let (round, waiting) = (meeting.watch(|it| it.round()), meeting.watch(|it| it.waiting.clone()));
    let take = move |found: HolderRow| {
        let mode = if is_second.get_untracked() { Mode::Second } else { Mode::First };
        open.open(Entry {
            holder: found.holder,
            round: round.get_untracked(),
            mode,
            written: Written::default(),
        });
    };
    let row = move |row: Memo<HolderRow>| {
        let remarks = move |lang| {
            applying([
                (row.read().voted, say!(lang, "已有本轮选票", "has a ballot")),
                (row.read().presence == Presence::Online, say!(lang, "已网络投票", "voted online")),
                (row.read().presence == Presence::Absent, say!(lang, "未签到", "not checked in")),
            ])
        };
        let holder = holder_of(row);
        view! {
            <HolderLine holder remarks>
                <RowButton
                    label=t("录入", "Key in")
                    row=name_of(holder)
                    is_main=true
                    on_press=move || take(row.get_untracked())
                />
            </HolderLine>
        }
    };
    let progress = words(move |lang| match (is_second.get(), waiting.get()) {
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
    let takes_focus = std::mem::take(&mut *open.just_closed.write_value());
    let second = t("监票人复核：不看原录入，再录一遍", "Scrutineer's second entry, without seeing the first");
    view! {
        <Card title=t("录入纸质选票", "Key in a paper")>
            <p class="muted">{progress}</p>
            <HolderSearchBox
                search
                label=t("股东名称或账户（回车选中）", "Name or account, then Enter")
                on_take=take
                takes_focus
            />
            <HolderList search children=row />
            <Checkbox label=second name="second-entry" value=Binding::of(is_second) />
        </Card>
    }
}

/// Jianan 7(2), one holder at a time.
#[component]
fn Reconfirmations() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let round = meeting.watch(|it| it.round());
    let found = meeting.query(move || requests::Ballots {
        round: round.get(),
        showing: Showing::AwaitingReconfirmation,
        text: String::new(),
        page: 0,
    });
    let rows = move || found.get().map(|page| page.items).unwrap_or_default();
    let about = t(
        "请计票人向股东指出超投，由股东重新分配票数；股东不愿更正的，记为拒绝。处理完之前，结果只是暂定。",
        "Point the overvote out to the holder, and ask for new figures. If they will not give any, record a refusal. Until then the result is provisional.",
    );
    view! {
        <Show when=move || !rows().is_empty()>
            <Card title=t("须请股东重新确认", "To be reconfirmed")>
                <p class="note warn">{about}</p>
                <ul class="rows">
                    <For each=rows key=by_contents let:row>
                        <Reconfirmation row />
                    </For>
                </ul>
            </Card>
        </Show>
    }
}

#[component]
fn Reconfirmation(row: WholeRow) -> impl IntoView {
    let (meeting, open) = (expect_context::<OpenMeeting>(), expect_context::<OpenEntry>());
    let BallotRow { index, ballot, holder, mut fates } = row.row;
    fates.retain(|(_, fate)| fate.status == Status::NeedsReconfirmation);
    let mode =
        Mode::Reconfirm { ballot: index, groups: fates.iter().map(|(code, _)| code.clone()).collect() };
    let again = Entry { holder: holder.clone(), round: ballot.round, mode, written: ballot.votes.into() };
    let remarks = move |lang| {
        fates
            .iter()
            .map(|(code, it)| format!("{code} {}", cited(lang, it.reason.get(lang), it.article.get(lang))))
            .collect::<Vec<_>>()
    };
    let holder = Signal::stored(holder);
    let row = name_of(holder);
    view! {
        <HolderLine holder remarks>
            <RowButton
                label=t("股东重新确认", "The holder reconfirms")
                row
                is_main=true
                on_press=move || open.open(again.clone())
            />
            <RowButton
                label=t("股东拒绝", "The holder refuses")
                row
                on_press=move || meeting.run(Command::Refuse { ballot: index })
            />
        </HolderLine>
    }
}

#[component]
fn Differences() -> impl IntoView {
    let found = expect_context::<OpenMeeting>().watch(|overview| overview.waiting.differences.clone());
    let title = text!(
        "{} 张选票两次录入不一致，请对照票面",
        "Papers to look at again, as their entries differ: {}",
        found.read().len()
    );
    view! {
        <Show when=move || !found.read().is_empty()>
            <Card title>
                <ul class="rows">
                    <For each=move || found.get() key=by_contents let:difference>
                        <DifferingEntries difference />
                    </For>
                </ul>
            </Card>
        </Show>
    }
}

#[component]
fn DifferingEntries(difference: Difference) -> impl IntoView {
    let (meeting, open) = (expect_context::<OpenMeeting>(), expect_context::<OpenEntry>());
    let Difference { holder, first, second } = difference;
    let round = meeting.watch(|overview| overview.round());
    let written = second.clone();
    let adopt = match first {
        Some((ballot, _)) => Command::Correct { ballot, written },
        None => Command::Record { holder: holder.id.clone(), written },
    };
    let remarks = move |lang| {
        let entered = first.as_ref().map(|(_, written)| written.clone()).unwrap_or_default();
        let choices = [&entered.choices, &second.choices];
        let codes: BTreeSet<_> =
            entered.votes.0.iter().chain(&second.votes.0).map(|(code, _)| code).collect();
        let each = codes.into_iter().map(|code| {
            let [first, second] = [&entered.votes, &second.votes].map(|marks| marks.get(code));
            (
                first != second,
                say!(lang, "{code}：原录入 {first}，复核 {second}", "{code}: first {first}, second {second}"),
            )
        });
        let asked: BTreeSet<_> = choices.iter().flat_map(|it| &it.0).map(|(code, _)| code).collect();
        let chosen = in_order(asked, |code| code).into_iter().map(|code| {
            let shown = |it: &Choices| {
                it.get(code).map_or_else(|| say!(lang, "未填", "blank"), |it| stances::choice(lang, it))
            };
            let [first, second] = choices.map(shown);
            (
                first != second,
                say!(lang, "{code}：原录入{first}，复核{second}", "{code}: first {first}, second {second}"),
            )
        });
        applying(chosen.chain(each).chain([(first.is_none(), say!(lang, "没有原录入", "no first entry"))]))
    };
    let holder = Signal::stored(holder);
    let again = move || {
        open.open(Entry {
            holder: holder.get_untracked(),
            round: round.get_untracked(),
            mode: Mode::Second,
            written: Written::default(),
        })
    };
    let row = name_of(holder);
    view! {
        <HolderLine holder remarks>
            <RowButton
                label=t("采用复核数", "Take the second")
                row
                on_press=move || meeting.run(adopt.clone())
            />
            <RowButton label=t("重新复核", "Enter it again") row on_press=again />
        </HolderLine>
    }
}
