//! The page that a voting pass opens: the same ballot, signed, and sent to the box or handed over.

mod box_client;
mod handing_in;
mod receipts;

use leptos::prelude::*;

use self::box_client::BoxClient;
use self::handing_in::{NotYetSent, OnItsWay};
use self::receipts::{EarlierReceipts, Received};
use super::fill::Filling;
use super::review::Review;
use super::state::{Given, Stage, State};
use crate::rules::election::Election;
use crate::seal::pass::{Pass, Voter};
use crate::seal::signed::paper_digest;
use crate::web::lang::{either, t, words};
use crate::web::widgets::layout::{Afresh, PageHeading, ProblemNote};
use crate::web::widgets::text::Paragraph;
use crate::web::{browser, shell};

pub fn start() {
    shell::mount("narrow", || t("股东会选票", "Ballot"), || view! { <Page /> }.into_any());
}

#[component]
fn Page() -> impl IntoView {
    match Pass::read_any(&browser::fragment()) {
        Ok((pass, paper)) => {
            let client = BoxClient::start(pass, paper);
            // Each round, and each change to its paper, is a ballot of its own.
            view! {
                <div class="stack">
                    <ProblemNote problem=client.problem />
                    <Afresh key=client.edition>
                        <Round client />
                    </Afresh>
                    <EarlierReceipts client />
                </div>
            }
            .into_any()
        }
        Err(problem) => view! {
            <div class="stack">
                <PageHeading text=t("无法打开凭证", "The pass cannot be opened") />
                <Paragraph class="note bad" text=either(problem) />
            </div>
        }
        .into_any(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Screen {
    Ballot(Stage),
    /// The ballot is on its way, and cannot be edited.
    Sending,
    Received,
}

#[component]
fn Round(client: BoxClient) -> impl IntoView {
    let (paper, voter): (Election, Voter) = client.round.get();
    let digest = paper_digest(&paper);
    let Voter { id, name, holding, nominee } = voter;
    let given = Given { name, account: id.to_string(), holding, nominee };
    let state = State::open(paper, &format!(".{id}"), Some(given));
    let digest = StoredValue::new(digest);
    let receipt =
        move || client.receipts.read().iter().find(|it| it.ballot.paper == *digest.read_value()).cloned();
    let screen = move || match receipt() {
        Some(_) => Screen::Received,
        None if client.is_sending() => Screen::Sending,
        None => Screen::Ballot(state.stage()),
    };
    let who = words(move |lang| state.holder(lang));
    let closed = words(move |lang| {
        let said = lang.pick(
            "现在不能提交：本轮还没有对您开放，或已经结束。",
            "You cannot submit now: the round is not open to you.",
        );
        if client.open.get() { "" } else { said }.to_owned()
    });
    let shown = move || match screen() {
        Screen::Ballot(Stage::Filling) => view! {
            <Filling state>
                <div class="card">
                    <Paragraph class="sum" text=who />
                    <Paragraph class="note warn" text=closed />
                </div>
            </Filling>
        }
        .into_any(),
        Screen::Ballot(Stage::Reviewing) => view! { <Review state /> }.into_any(),
        Screen::Ballot(Stage::Finished) => view! { <NotYetSent client state closed /> }.into_any(),
        Screen::Sending => view! { <OnItsWay client state closed /> }.into_any(),
        Screen::Received => receipt().map(|receipt| view! { <Received client state receipt /> }).into_any(),
    };
    view! { <Afresh key=Signal::derive(move || screen().key())>{untrack(shown)}</Afresh> }
}

impl Screen {
    fn key(self) -> u32 {
        match self {
            Self::Ballot(stage) => stage as u32,
            Self::Sending => 3,
            Self::Received => 4,
        }
    }
}
