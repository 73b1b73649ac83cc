//! The pass's dealings with the box: it keeps a sent ballot until a receipt that it has checked comes back.

use gloo::net::http::Method;
use gloo::timers::callback::Interval;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::both;
use crate::files::draft::KEY_PREFIX;
use crate::files::{json, paper};
use crate::rules::election::Election;
use crate::seal::keys::Key;
use crate::seal::pass::{Pass, Voter};
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::SignedBallot;
use crate::seal::wire::{Enquiry, HolderStanding};
use crate::web::http::{self, Failure};
use crate::web::storage;
use crate::web::widgets::layout::Problem;

const EVERY_MS: u32 = 3000;

#[derive(Clone, Copy)]
pub struct BoxClient {
    pub pass: StoredValue<(Pass, Key)>,
    pub round: RwSignal<(Election, Voter)>,
    /// Counts the changes of `round`.
    pub edition: RwSignal<u32>,
    pub open: RwSignal<bool>,
    /// The last ballot sent from this page, answered or not.
    pub(super) sent: RwSignal<Option<SignedBallot>>,
    /// Only those that have been checked.
    pub(super) receipts: RwSignal<Vec<BoxReceipt>>,
    pub problem: Problem,
    /// The latest enquiry made, and the latest answered.
    enquiries: StoredValue<(u32, u32)>,
}

impl BoxClient {
    pub fn start(pass: Pass, paper: Election) -> Self {
        let (key, round) = (Key::of(&pass.secret), RwSignal::new((paper, pass.voter.clone())));
        let client = Self {
            pass: StoredValue::new((pass, key)),
            round,
            edition: RwSignal::new(0),
            open: RwSignal::new(true),
            sent: RwSignal::default(),
            receipts: RwSignal::default(),
            problem: Problem::default(),
            enquiries: StoredValue::default(),
        };
        if client.has_box() {
            // A damaged copy cannot be sent, so the page shows the draft as not yet submitted.
            client.sent.set(
                storage::get(&client.storage_key())
                    .ok()
                    .flatten()
                    .and_then(|text| serde_json::from_str(&text).ok()),
            );
            client.call();
            Interval::new(EVERY_MS, move || client.call()).forget();
        }
        client
    }

    pub fn has_box(self) -> bool {
        !self.pass.read_value().0.box_key.is_empty()
    }

    fn storage_key(self) -> String {
        format!("{KEY_PREFIX}sent.{}", self.pass.read_value().1.public())
    }

    /// A ballot has been sent, and no receipt for its paper has come.
    pub fn is_sending(self) -> bool {
        self.sent
            .read()
            .as_ref()
            .is_some_and(|sent| self.receipts.read().iter().all(|it| it.ballot.paper != sent.paper))
    }

    pub(super) fn submit(self, ballot: SignedBallot) {
        // With storage blocked, the page has said so, and the ballot lasts as long as the page.
        _ = storage::set(&self.storage_key(), &json::write(&ballot));
        self.problem.set(None);
        self.sent.set(Some(ballot));
        self.call();
    }

    /// Each call stands alone, so one that hangs holds up no other.
    fn call(self) {
        spawn_local(self.enquire());
        if let Some(ballot) = self.sent.get_untracked().filter(|_| untrack(|| self.is_sending())) {
            spawn_local(self.send(ballot));
        }
    }

    async fn send(self, ballot: SignedBallot) {
        match http::call(Method::POST, "ballots", "", Some(&json::write(&ballot))).await {
            Ok(text) => serde_json::from_str(&text).into_iter().for_each(|receipt| self.accept(receipt)),
            Err(Failure::Refused(cause)) if self.sent.get_untracked().as_ref() == Some(&ballot) => {
                _ = storage::remove_all(&self.storage_key());
                self.sent.set(None);
                self.problem.set(Some(cause.at(&both!(
                    "第 {} 轮的选票未被接收",
                    "Your round {} ballot was not accepted",
                    ballot.round
                ))));
            }
            Err(_) => {}
        }
    }

    fn accept(self, receipt: BoxReceipt) {
        let (pass, _) = &*self.pass.read_value();
        let ours = receipt.ballot.meeting == pass.meeting
            && receipt.ballot.holder == self.round.read_untracked().1.id;
        if ours && !self.receipts.read_untracked().contains(&receipt) {
            match receipt.check(&pass.box_key) {
                Ok(()) => self.receipts.write().push(receipt),
                Err(problem) => self.problem.set(Some(problem)),
            }
        }
    }

    async fn enquire(self) {
        let enquiry = self.pass.with_value(|(pass, key)| json::write(&Enquiry::new(key, &pass.meeting)));
        self.enquiries.write_value().0 += 1;
        let (turn, answer) =
            (self.enquiries.get_value().0, http::call(Method::POST, "standing", "", Some(&enquiry)).await);
        if turn < self.enquiries.get_value().1 {
            return;
        }
        self.enquiries.write_value().1 = turn;
        match answer.map(|text| serde_json::from_str::<HolderStanding>(&text)) {
            Ok(Ok(HolderStanding { paper, open, voter, receipts })) => {
                self.open.set(open);
                let round =
                    paper::read_own(&paper).filter(|_| voter.holding.check().is_ok()).zip(Some(voter));
                if let Some(round) = round.filter(|round| *round != *self.round.read_untracked()) {
                    self.round.set(round);
                    *self.edition.write() += 1;
                }
                receipts.into_iter().for_each(|receipt| self.accept(receipt));
            }
            Err(Failure::Refused(_)) => self.open.set(false),
            _ => {}
        }
    }
}
