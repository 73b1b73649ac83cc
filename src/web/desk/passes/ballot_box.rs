//! Working the ballot box: opening and closing a round, its turnout, and pulling its ballots.

use gloo::timers::callback::Interval;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::remote_box::RemoteBox;
use crate::both;
use crate::desk::commands::Command;
use crate::desk::requests;
use crate::seal::wire::Turnout;
use crate::web::desk::state::{OpenMeeting, Problems, Questions};
use crate::web::lang::{either, t, text};
use crate::web::widgets::layout::Card;

const EVERY_MS: u32 = 2000;

/// Watches the box while a meeting is open.
#[component]
pub fn BoxWatch() -> impl IntoView {
    let remote = expect_context::<RemoteBox>();
    remote.is_known().then(|| {
        remote.look();
        StoredValue::new_local(Interval::new(EVERY_MS, move || remote.look()));
        let id = expect_context::<OpenMeeting>().watch(|it| it.records.meeting.clone());
        let is_ours = move |it: &Turnout| !it.meeting.is_empty() && it.meeting == *id.read();
        let turnout = Memo::new(move |_| remote.turnout.get().and_then(Result::ok).filter(is_ours));
        view! {
            <KeepCurrent turnout />
            <NotPulled turnout />
        }
    })
}

/// Keeps the box to the meeting's passes, holdings and paper.
#[component]
fn KeepCurrent(turnout: Memo<Option<Turnout>>) -> impl IntoView {
    let (remote, meeting) = (expect_context::<RemoteBox>(), expect_context::<OpenMeeting>());
    let problems = expect_context::<Problems>();
    let (wanted, round) =
        (meeting.query(|| requests::Publish { open: false }), meeting.watch(|it| it.round()));
    // Where the box differs from this page: whether it is to stay open.
    let stale = Memo::new(move |_| {
        let differing =
            turnout.get().zip(wanted.get()).filter(|(there, here)| there.published != here.digest());
        differing.map(|(there, _)| there.open && there.round == round.get())
    });
    Effect::new(move || {
        // An idle second tab has an old list, and must not publish it.
        if let (Some(open), true) = (stale.get(), meeting.changed_here.get()) {
            spawn_local(async move {
                let outcome = remote.publish(open).await;
                meeting.changed_here.set(false);
                if let Err(problem) = outcome {
                    problems.show(problem.at(&both!("票箱还没有更新", "The box is not up to date")));
                }
            });
        }
    });
    let update = move |_| problems.attempt(remote.publish(stale.get_untracked().unwrap_or(false)));
    let differs =
        t("票箱里的凭证或选票与本页不同。", "The box's passes or paper are not the ones on this page.");
    view! {
        <Show when=move || stale.get().is_some() && !meeting.changed_here.get()>
            <div class="note warn actions ends">
                <p>{differs}</p>
                <button class="small" on:click=update>
                    {t("按本页更新票箱", "Update the box from this page")}
                </button>
            </div>
        </Show>
    }
}

/// A warning, for as long as the count may lack ballots that are in the box.
#[component]
fn NotPulled(turnout: Memo<Option<Turnout>>) -> impl IntoView {
    let pulled = expect_context::<OpenMeeting>().watch(|it| it.receipted);
    move || {
        let it = turnout.get().filter(|it| it.open || it.all_ballots > pulled.get())?;
        let (round, waiting) = (it.round, it.all_ballots.saturating_sub(pulled.get()));
        let state = match it.open {
            true => text!(
                "票箱第 {round} 轮正在收票，结果还不是最终的。",
                "The box is open for round {round}, so no result is final."
            ),
            false => text!("票箱第 {round} 轮已结束。", "The box has closed round {round}."),
        };
        let lacking = (waiting > 0).then(|| {
            text!(
                "有 {waiting} 张选票还没有收入计票。",
                " {waiting} of its ballots are not in the count yet."
            )
        });
        Some(view! { <p class="note hint">{state}{lacking}</p> })
    }
}

#[component]
pub fn BallotBox() -> impl IntoView {
    let (remote, meeting) = (expect_context::<RemoteBox>(), expect_context::<OpenMeeting>());
    let here = meeting.watch(|it| (it.records.box_key.clone(), it.records.meeting.clone(), it.round()));
    let turnout = Memo::new(move |_| remote.turnout.get());
    let contents = move || match (turnout.get(), here.get()) {
        (None, _) => view! { <NoBox /> }.into_any(),
        (Some(Err(problem)), _) => view! { <p class="note bad">{either(problem)}</p> }.into_any(),
        (Some(Ok(it)), (key, ..)) if it.box_key != key => {
            let label = t("本次会议使用这个票箱", "Use this box for the meeting");
            let adopt = move |_| meeting.run(Command::UseBox(it.box_key.clone()));
            view! {
                <button class="primary" on:click=adopt>
                    {label}
                </button>
            }
            .into_any()
        }
        (Some(Ok(it)), (_, id, _)) if it.open && it.meeting != id => view! { <OpenForAnother /> }.into_any(),
        (Some(Ok(it)), (_, id, round)) => {
            let turnout = Some(it).filter(|it| it.meeting == id && it.round == round).unwrap_or_default();
            view! { <RoundControls round turnout /> }.into_any()
        }
    };
    view! { <Card title=t("票箱", "Ballot box")>{contents}</Card> }
}

#[component]
fn NoBox() -> impl IntoView {
    let hint = t(
        "可选。在这台电脑上运行 leiji serve，并用它显示的董秘链接打开计票台，股东就能用手机直接提交并得到回执。",
        "Optional. Run leiji serve on this computer and open the desk by its link. Holders can then submit from their phones, and get a receipt.",
    );
    view! { <p class="muted">{hint}</p> }
}

#[component]
fn OpenForAnother() -> impl IntoView {
    let (remote, problems) = (expect_context::<RemoteBox>(), expect_context::<Problems>());
    let warning = t(
        "票箱正在为另一次会议收票。停止之后，已收的选票仍留在票箱里。",
        "The box is open for another meeting. If you stop that, its ballots stay in the box.",
    );
    view! {
        <div class="stack">
            <p class="note warn">{warning}</p>
            <button on:click=move |_| {
                problems.attempt(remote.publish(false))
            }>{t("停止那次会议的收票", "Stop taking that meeting's ballots")}</button>
        </div>
    }
}

#[component]
fn RoundControls(round: u32, turnout: Turnout) -> impl IntoView {
    let (remote, problems) = (expect_context::<RemoteBox>(), expect_context::<Problems>());
    let Turnout { open, ballots, voters, .. } = turnout;
    let (questions, is_over) = (expect_context::<Questions>(), !open && ballots > 0);
    let (summary, switch_label) = match () {
        () if open => (
            text!(
                "第 {round} 轮正在收票：已收 {ballots} 张，可投 {voters} 人。",
                "Round {round} is open: {ballots} received, of {voters} who may vote."
            ),
            t("结束本轮并收票", "Close the round and pull"),
        ),
        () if is_over => (
            text!("第 {round} 轮已结束：已收 {ballots} 张。", "Round {round} is closed: {ballots} received."),
            t("重新开放本轮", "Open this round again"),
        ),
        () => (
            text!("第 {round} 轮未开放。", "Round {round} is not open."),
            t("开放本轮投票", "Open this round"),
        ),
    };
    let switch = move |_| {
        let caution = both!(
            "本轮已经结束。重新开放后，还没有投票的股东可以再投，结果可能改变。",
            "This round has closed. If it opens again, holders who have not voted can, and the result may change."
        );
        problems.attempt(async move {
            match open {
                true => remote.close().await,
                false if is_over && !questions.confirm(caution).await => Ok(()),
                false => remote.publish(true).await,
            }
        })
    };
    view! {
        <div class="stack">
            <p class="sum">{summary}</p>
            <div class="actions">
                <button class:primary=!is_over on:click=switch>
                    {switch_label}
                </button>
                <button on:click=move |_| {
                    problems.attempt(remote.pull())
                }>{t("收入计票", "Pull ballots into the count")}</button>
            </div>
        </div>
    }
}
