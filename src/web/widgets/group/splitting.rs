//! The controls that act on a whole group: an even split, clearing, and undo.

use leptos::prelude::*;

use super::shortcuts::{Remark, Shortcuts};
use crate::rules::quantity::Votes;
use crate::web::lang::{t, text, words};
use crate::web::widgets::layout::LazyFold;
use crate::web::widgets::text::{Button, Status};

/// Among all, where there is a seat for each, or among those that the holder picks. Nothing is picked beforehand.
#[component]
pub fn EvenSplit(shortcuts: Shortcuts, candidates: usize) -> impl IntoView {
    let Shortcuts { form, group, remark, .. } = shortcuts;
    let seats = form.paper.read_value().groups()[group].seats.people();
    let among_all = (candidates <= seats).then(|| {
        let label = match candidates {
            1 => t("全部投给这位候选人", "All to this candidate"),
            _ => text!("平均分给全部 {candidates} 人", "Evenly among all {candidates}"),
        };
        view! { <Button class="offer" label on_press=move || shortcuts.split_among(&vec![true; candidates]) /> }
            .into_any()
    });
    let among_some = (candidates > 2 && seats > 1).then(|| {
        let choice = move |place| view! { <Choice shortcuts place /> }.into_any();
        view! {
            <LazyFold title=t("选几位，平均分", "Split evenly among a few")>
                <div class="actions">{(0..candidates).map(choice).collect::<Vec<_>>()}</div>
            </LazyFold>
        }
        .into_any()
    });
    view! {
        <div class="even-split">
            {among_all.into_iter().chain(among_some).collect::<Vec<_>>()}
            <Status text=words(move |lang| remark.get().map(|it| it.words(lang)).unwrap_or_default()) />
        </div>
    }
}

/// Pressed while the candidate has votes. A press splits the votes anew at once, so no pick is ever less than a vote.
#[component]
fn Choice(shortcuts: Shortcuts, place: usize) -> impl IntoView {
    let Shortcuts { form, group, remark, .. } = shortcuts;
    let toggle = move |_| {
        let mut chosen: Vec<_> = form.votes(group).iter().map(|votes| !votes.is_zero()).collect();
        chosen[place] ^= true;
        let spending = form.spending(group);
        if chosen[place] && spending.marked >= spending.seats.people() && form.limits_candidates() {
            remark.set(Some(Remark::TooMany));
        } else {
            shortcuts.split_among(&chosen);
        }
    };
    let is_pressed = words(move |_| (!form.votes_for(group, place).is_zero()).to_string());
    view! {
        <button aria-pressed=is_pressed translate="no" on:click=toggle>
            {form.candidate(group, place).name}
        </button>
    }
}

/// They appear with the first mark, and then stay, so that neither goes while it has the focus.
#[component]
pub fn ClearAndUndo(shortcuts: Shortcuts, candidates: usize) -> impl IntoView {
    let Shortcuts { form, group, remark, .. } = shortcuts;
    let is_used = Memo::new(move |was: Option<&bool>| {
        was == Some(&true)
            || form.with_group(group, |sheet| sheet.fields.iter().any(|field| *field != Ok(None)))
    });
    let clear = move || {
        remark.set(None);
        form.allocate(group, &vec![Votes::ZERO; candidates]);
    };
    let undo = move || {
        remark.set(None);
        form.undo(group);
    };
    let is_spent = words(move |_| (!form.can_undo(group)).to_string());
    view! {
        <Show when=move || is_used.get()>
            <div class="actions undoing">
                {(candidates > 1)
                    .then(|| view! { <Button class="quiet" label=t("清空", "Clear") on_press=clear /> })}
                <button class="quiet" aria-disabled=is_spent on:click=move |_| undo()>
                    {t("撤销", "Undo")}
                </button>
            </div>
        </Show>
    }
}
