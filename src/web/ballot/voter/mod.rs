//! The page that a voting pass opens: the same ballot, signed, and sent to the box or handed over.

mod courier;
mod handing_in;
mod receipts;

use leptos::prelude::*;

use self::courier::Courier;
use super::state::{Stage, State};
use super::{fill, review};
use crate::rules::election::Election;
use crate::seal::pass::{Pass, Voter};
use crate::seal::signed::paper_digest;
use crate::web::lang::{either, t, text};
use crate::web::view_helpers::{block, each_time, heading, paragraph, views, when};
use crate::web::widgets::layout::ProblemNote;
use crate::web::{browser, shell};

pub fn start() {
    shell::mount("narrow", || t("累积投票选票", "Cumulative voting ballot"), page);
}

fn page() -> AnyView {
    match Pass::read(&browser::fragment()) {
        Ok((pass, paper)) => {
            let courier = Courier::start(pass, paper);
            let round =
                each_time(move || courier.round.get(), move |(paper, voter)| round(courier, paper, voter));
            block(
                "stack",
                views![
                    view! { <ProblemNote problem=courier.problem /> }.into_any(),
                    round,
                    receipts::earlier(courier)
                ],
            )
        }
        Err(problem) => block(
            "stack",
            views![
                heading(t("无法打开凭证", "The pass cannot be opened")),
                paragraph("note bad", either(problem))
            ],
        ),
    }
}

fn round(courier: Courier, paper: Election, voter: Voter) -> AnyView {
    let digest = paper_digest(&paper);
    let state = State::open(paper, Some((&voter.id, voter.holding, voter.nominee)));
    let receipt =
        Memo::new(move |_| courier.receipts.read().iter().find(|it| it.ballot.paper == digest).cloned());
    let Voter { id, name, holding, .. } = voter;
    let who =
        text!("{name}（{id}）· 有表决权股份 {} 股", "{name} ({id}) · {} voting shares", holding.voting());
    let closed = move || {
        when(
            move || !courier.open.get(),
            || {
                paragraph(
                    "note warn",
                    t(
                        "现在不能提交：本轮未开放，或您未出席第一轮。",
                        "You cannot submit now: the round is not open, or you missed the first.",
                    ),
                )
            },
        )
    };
    // A ballot that is on its way cannot be edited.
    let stage = move || {
        receipt.read().is_none().then(|| if courier.is_sending() { Stage::Finished } else { state.stage() })
    };
    each_time(stage, move |stage| match stage {
        Some(Stage::Filling) => fill::view(state, block("card", views![paragraph("sum", who), closed()])),
        Some(Stage::Reviewing) => review::view(state),
        Some(Stage::Finished) => block("stack", views![handing_in::view(courier, state), closed()]),
        None => receipt.get().map(|receipt| receipts::current(courier, state, receipt)).into_any(),
    })
}
