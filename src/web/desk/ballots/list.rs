//! The ballots recorded, each with its fate, and those that were set aside.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::desk::requests::Ballots;
use crate::desk::views::lists::WholeRow;
use crate::desk::views::lists::{BallotRow, Showing};
use crate::files::question_report::ChoiceFate;
use crate::files::report::FateReport;
use crate::rules::ballot::{Ballot, Marks};
use crate::rules::choice::Choices;
use crate::rules::judge::Status;
use crate::rules::notice::Code;
use crate::rules::whole_ballot::WholeBallot;
use crate::rules::whole_ballot::Written;
use crate::say;
use crate::text::stances;
use crate::text::{Both, names};
use crate::web::desk::parts::lists::{Pager, SearchBox, by_contents};
use crate::web::desk::state::{Entry, Mode, OpenEntry, OpenMeeting};
use crate::web::lang::{Text, either, t, words};
use crate::web::widgets::fields::{Binding, Select};
use crate::web::widgets::layout::{Card, Cited};
use crate::web::widgets::rows::{Row, RowButton};

/// An editable list begins with every ballot, and the other with the faulty ones.
#[component]
pub fn BallotList(#[prop(optional)] is_editable: bool) -> impl IntoView {
    let open_round = expect_context::<OpenMeeting>().watch(|it| it.round());
    view! {
        <For each=move || [open_round.get()] key=Clone::clone let:open_round>
            <BallotsUpTo open_round is_editable />
        </For>
    }
}

#[component]
fn BallotsUpTo(open_round: u32, is_editable: bool) -> impl IntoView {
    let (text, page) = (RwSignal::new(String::new()), RwSignal::new(0));
    let (chosen, showing) =
        (RwSignal::new((open_round as usize).saturating_sub(1)), RwSignal::new(usize::from(!is_editable)));
    Effect::watch(move || (text.track(), chosen.track(), showing.track()), move |_, _, _| page.set(0), false);
    let found = expect_context::<OpenMeeting>().query(move || Ballots {
        round: (1..=open_round).nth(chosen.get()).unwrap_or(open_round),
        showing: [Showing::All, Showing::Exceptions][showing.get()],
        text: text.get(),
        page: page.get(),
    });
    let options: Vec<_> =
        (1..=open_round).map(|round| words(move |lang| names::round(lang, round))).collect();
    let rounds = (open_round > 1).then(
        || view! { <Select label=t("轮次", "Round") name="round" options value=Binding::of(chosen) /> },
    );
    let kinds = [t("全部选票", "All ballots"), t("有问题的选票", "Those with a fault")];
    view! {
        <Card title=t("每张选票的认定", "Each ballot's fate")>
            <div class="columns">
                {rounds}
                <Select label=t("显示", "Show") name="showing" options=kinds value=Binding::of(showing) />
                <SearchBox label=t("查找", "Search") name="ballot-search" text />
            </div>
            <Show when=move || found.read().as_ref().is_some_and(|page| page.items.is_empty())>
                <p class="muted">{t("没有这样的选票。", "There are none.")}</p>
            </Show>
            <ul class="rows ballots">
                <For each=move || found.get().into_iter().flat_map(|page| page.items) key=by_contents let:row>
                    <ListedBallot row is_editable />
                </For>
            </ul>
            <Pager page found />
        </Card>
    }
}

fn written(marks: &Marks, choices: &Choices) -> Text {
    let (marks, choices) = (marks.clone(), choices.clone());
    words(move |lang| stances::written(lang, &marks, &choices).replace(" = ", "\u{A0}=\u{A0}"))
}

#[component]
fn ListedBallot(row: WholeRow, is_editable: bool) -> impl IntoView {
    let (meeting, open) = (expect_context::<OpenMeeting>(), expect_context::<OpenEntry>());
    let WholeRow { row, choices, choice_fates } = row;
    let BallotRow { index, ballot: Ballot { round, channel, votes, proof, .. }, holder, fates } = row;
    let (name, account) = (holder.name.clone(), format!("{} · ", holder.id));
    let title = words(move |lang| {
        let how = if proof.is_some() { lang.pick("签名", "Signed") } else { names::channel(lang, channel) };
        say!(lang, "第 {} 号 · {name} · {how}", "No. {} · {name} · {how}", index + 1)
    });
    let shown = written(&votes, &choices);
    let details = move || {
        let fates = fates.into_iter().map(|(code, fate)| view! { <Fate code fate /> }).collect_view();
        view! {
            <p class="muted">{account} {shown}</p>
            <div class="findings">
                {choice_fates
                    .chunk_by(|a, b| a.remark == b.remark)
                    .map(|alike| view! { <ChoiceFates alike=alike.to_vec() /> })
                    .collect_view()} {fates}
            </div>
        }
    };
    let correction = Entry {
        holder,
        round,
        mode: Mode::Correct { ballot: index, channel },
        written: Written { votes, choices },
    };
    let actions = is_editable.then(|| {
        view! {
            <RowButton
                label=t("更正", "Correct")
                row=title
                on_press=move || open.open(correction.clone())
            />
            <RowButton
                label=t("删除", "Remove")
                row=title
                on_press=move || meeting.run(Command::Remove { ballot: index })
            />
        }
    });
    view! {
        <Row title details>
            {actions}
        </Row>
    }
}

#[component]
fn Fate(code: Code, fate: FateReport) -> impl IntoView {
    let FateReport { status, reason, article, .. } = fate;
    let (class, article) =
        if status == Status::Valid { ("chip good", Both::default()) } else { ("chip bad", article) };
    view! {
        <span class=class>{words(move |lang| format!("{code} {}", names::status(lang, status)))}</span>
        <p>
            <Cited text=either(reason) article=either(article) />
        </p>
    }
}

/// Questions on which a ballot's choice has the same fate. There is at least one.
#[component]
fn ChoiceFates(alike: Vec<ChoiceFate>) -> impl IntoView {
    let remark = either(alike[0].remark.clone());
    let label = words(move |lang| {
        format!("{} {}", lang.list(alike.iter().map(|it| &it.code)), alike[0].counted.get(lang))
    });
    view! {
        <span class="chip warn">{label}</span>
        <p>{remark}</p>
    }
}

#[component]
pub fn SetAside() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let kept = meeting.watch(|overview| overview.set_aside.clone());
    let row = move |(index, (who, ballot)): (usize, (Both, WholeBallot))| {
        let who = either(who);
        let shown = written(&ballot.votes, &ballot.choices);
        let title = words(move |lang| format!("{} · {}", names::round(lang, ballot.round), who.read()));
        view! {
            <Row title details=move || view! { <p class="muted">{shown}</p> }>
                <RowButton
                    label=t("恢复", "Restore")
                    row=who
                    on_press=move || meeting.run(Command::Restore { ballot: index })
                />
            </Row>
        }
    };
    let about = t(
        "这些选票所在的轮次因更正而不再成立，或是被改动、删除的签名选票的原件。是否恢复，请先问见证律师。",
        "A correction called their round off, or they are signed originals that were changed or removed. Ask the lawyer before restoring any.",
    );
    view! {
        <Show when=move || !kept.read().is_empty()>
            <Card title=t("暂存的选票（不计入）", "Ballots set aside (not counted)")>
                <p class="muted">{about}</p>
                <ul class="rows">
                    <For each=move || kept.get().into_iter().enumerate() key=by_contents children=row />
                </ul>
            </Card>
        </Show>
    }
}
