//! Which of a holder's ballots came first: the time of voting in the room, and the questions that no time answers.

use leptos::html::Input;
use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::desk::commands::order::{OrderQuestion, OrderedBallot, VotingOrder};
use crate::desk::requests::OrderOfVoting;
use crate::text::{and_more, names};
use crate::web::desk::state::{OpenMeeting, Problems};
use crate::web::lang::{either, t, text, words};
use crate::web::widgets::fields::{Binding, SettledField};
use crate::web::widgets::layout::Card;

fn voting_order() -> Memo<VotingOrder> {
    let reply = expect_context::<OpenMeeting>().query(|| OrderOfVoting {});
    Memo::new(move |_| reply.get().unwrap_or_default())
}

fn questions(order: Memo<VotingOrder>, is_confirmed: bool) -> Vec<OrderQuestion> {
    order.get().questions.into_iter().filter(|it| it.is_confirmed == is_confirmed).collect()
}

#[component]
pub fn OpenOrderQuestions() -> impl IntoView {
    let order = voting_order();
    view! {
        <Show when=move || !questions(order, false).is_empty()>
            <Card title=t("须确认哪一张在先", "Which came first?")>
                <p class="note warn">
                    {t(
                        "重复投票以第一次为准，而这些股东的先后无法从时间判断。请向股东或计票人查明；确认之前，结果只是暂定。纸质票对网络票的，也可以在下面填上现场投票时间。",
                        "The first of repeated votes stands, and no time tells which that is. Ask the holder or the counters. Until then the result is provisional. Between a paper and an online vote, the time of voting in the room, below, settles it too.",
                    )}
                </p>
                <For each=move || questions(order, false) key=Clone::clone let:question>
                    <HolderOrder question />
                </For>
                {move || {
                    and_more(order.read().more).map(|more| view! { <p class="muted">{either(more)}</p> })
                }}
            </Card>
        </Show>
    }
}

/// With the orders that are confirmed already, which can be changed.
#[component]
pub fn RoomTime() -> impl IntoView {
    let (meeting, order) = (expect_context::<OpenMeeting>(), voting_order());
    let problems = expect_context::<Problems>();
    let field = move |round: u32| {
        let typed = move || order.read().room_times.get(round as usize - 1).cloned().unwrap_or_default();
        let label = text!(
            "第 {round} 轮现场投票的北京时间，如 14:30",
            "Beijing time of round {round} in the room, such as 14:30"
        );
        let name = if round == 1 { "onsite-time".to_owned() } else { format!("onsite-time-{round}") };
        let input = NodeRef::<Input>::new();
        let set = move |time| {
            problems.attempt(async move {
                let is_declined = !meeting.carry_out(Command::SetRoomTime { round, time }).await?;
                if let Some(input) = input.try_get_untracked().flatten().filter(|_| is_declined) {
                    input.set_value(&untrack(typed));
                }
                Ok(())
            })
        };
        view! { <SettledField label name value=Binding::new(typed, set) node_ref=input /> }
    };
    let open_round = meeting.watch(|it| it.round());
    view! {
        <Card title=t("投票时间与先后", "Time and order of voting")>
            <p class="muted">
                {t(
                    "填股东交票的时间，不是录入的时间。它用来判断纸质票和网络票哪一张在先。",
                    "When the papers were handed in, not when they were keyed in. It tells whether a paper or an online vote came first.",
                )}
            </p>
            <div class="columns pair">
                <For each=move || 1..=open_round.get() key=Clone::clone children=field />
            </div>
            <For each=move || questions(order, true) key=Clone::clone let:question>
                <HolderOrder question />
            </For>
        </Card>
    }
}

/// The ballots are picked from the earliest on, until one is left.
#[component]
fn HolderOrder(question: OrderQuestion) -> impl IntoView {
    let OrderQuestion { name, account, round, is_confirmed, ballots } = question;
    let (meeting, picked) = (expect_context::<OpenMeeting>(), RwSignal::new(Vec::<usize>::new()));
    let all = StoredValue::new(ballots.iter().map(|it| it.index).collect::<Vec<_>>());
    let pick = move |index: usize| {
        let mut order = picked.get_untracked();
        order.push(index);
        let rest: Vec<_> = all.get_value().into_iter().filter(|it| !order.contains(it)).collect();
        if rest.len() > 1 {
            return picked.set(order);
        }
        picked.set(Vec::new());
        meeting.run(Command::ConfirmOrder([order, rest].concat()));
    };
    let holder = StoredValue::new(name.clone());
    let row = move |(place, OrderedBallot { index, origin, votes }): (usize, OrderedBallot)| {
        let number = index + 1;
        let place_now = move || {
            let picked = picked.read();
            if picked.is_empty() {
                (is_confirmed && place == 0).then_some(0)
            } else {
                picked.iter().position(|&it| it == index)
            }
        };
        let label = words(move |lang| {
            let label = if picked.read().is_empty() {
                lang.pick("这张在先", "This came first")
            } else {
                lang.pick("然后是这张", "This came next")
            };
            label.to_owned()
        });
        let spoken = text!("{} {} 第 {number} 号", "{} {} no. {number}", label.get(), holder.get_value());
        view! {
            <li>
                <div>
                    <strong>{text!("第 {number} 号 · ", "No. {number} · ")}{either(origin)}</strong>
                    <p class="muted">{either(votes)}</p>
                </div>
                <div class="actions">
                    <Show
                        when=move || place_now().is_none()
                        fallback=move || {
                            view! {
                                <span class="chip good">
                                    {text!("第 {} 次投票", "Vote {}", place_now().unwrap_or(0) + 1)}
                                </span>
                            }
                        }
                    >
                        <button class="small fix" aria-label=spoken on:click=move |_| pick(index)>
                            {label}
                        </button>
                    </Show>
                </div>
            </li>
        }
    };
    view! {
        <fieldset class="proposal">
            <legend>
                {format!("{name} · {account} · ")}{words(move |lang| names::round(lang, round))}
            </legend>
            <ul class="rows">{ballots.into_iter().enumerate().map(row).collect_view()}</ul>
            <Show when=move || !picked.read().is_empty()>
                <button class="small" on:click=move |_| picked.set(Vec::new())>
                    {t("重新排", "Start again")}
                </button>
            </Show>
        </fieldset>
    }
}
