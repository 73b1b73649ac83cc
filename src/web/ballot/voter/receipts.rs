//! Receipts that have been checked, with the votes as the box stored them.

use leptos::prelude::*;

use super::box_client::BoxClient;
use crate::files::json;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::paper_digest;
use crate::text::{Both, names, stances};
use crate::web::ballot::frame::{DraftLine, Title};
use crate::web::ballot::review::VotesLine;
use crate::web::ballot::state::State;
use crate::web::browser::local_time;
use crate::web::lang::{either, t, text, words};
use crate::web::widgets::handing_out::{SaveOrCopy, SavedFile};
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::text::{Button, Paragraph, Status};

#[component]
pub fn Received(client: BoxClient, state: State, receipt: BoxReceipt) -> impl IntoView {
    let sent = client.sent.get().filter(|sent| sent.paper == receipt.ballot.paper);
    let (heading, class, note) = match sent
        .is_some_and(|sent| sent.votes != receipt.ballot.votes || sent.choices != receipt.ballot.choices)
    {
        false => (
            t("票箱已收到您的选票", "The box has your ballot"),
            "note good",
            t(
                "回执已核对无误，下面是票箱保存的票数。",
                "The receipt checks out, and these are the votes as stored.",
            ),
        ),
        true => (
            t("以先前的选票为准", "Your earlier ballot stands"),
            "note bad",
            t(
                "刚才这张没有被接收：票箱已有您本轮的另一张选票，见下。如非本人所投，请立即告知会务人员。",
                "This one was not taken: the box has another of yours for this round, shown below. If you did not cast it, tell the secretary at once.",
            ),
        ),
    };
    let news = words(move |lang| {
        match client.answered.get() {
            None => "",
            Some(true) => lang.pick("现在没有下一轮。", "There is no further round just now."),
            Some(false) => lang.pick("连不上票箱，正在重试。", "The box does not answer. Trying again."),
        }
        .to_owned()
    });
    view! {
        <div class="stack ballot">
            <Title state text=heading />
            <Paragraph class text=note />
            <ReceiptCard client receipt name="receipt" />
            <Button
                label=t("查看有没有下一轮", "Look for another round")
                on_press=move || client.look_again()
            />
            <Status text=news />
            <DraftLine state />
        </div>
    }
}

/// Those of other rounds than the one shown.
#[component]
pub fn EarlierReceipts(client: BoxClient) -> impl IntoView {
    move || {
        let shown = paper_digest(&client.round.read().0);
        let card = |receipt: &BoxReceipt| {
            view! { <ReceiptCard client receipt=receipt.clone() name="earlier-receipt" /> }.into_any()
        };
        client
            .receipts
            .read()
            .iter()
            .filter(|it| it.ballot.paper != shown)
            .map(card)
            .collect::<Vec<_>>()
            .into_any()
    }
}

#[component]
fn ReceiptCard(client: BoxClient, receipt: BoxReceipt, name: &'static str) -> impl IntoView {
    let (round, at, text) = (receipt.ballot.round, local_time(&receipt.at), json::write(&receipt).into());
    let (first, open) = (client.first_paper.read_value(), client.round.read());
    let paper = if paper_digest(&first) == receipt.ballot.paper { &*first } else { &open.0 };
    let mut lines = Vec::new();
    let questions = paper.agenda().questions();
    for (code, choice) in receipt.ballot.choices.0.iter().cloned() {
        let who = format!("{code} {}", questions.iter().find(|it| it.code == code).map_or("", |it| it.title));
        lines.push(
            view! { <VotesLine who votes=words(move |lang| stances::choice(lang, &choice)) /> }.into_any(),
        );
    }
    for (code, votes) in &receipt.ballot.votes.0 {
        let candidate = paper.groups().iter().flat_map(|group| &group.candidates).find(|it| it.code == code);
        let who = format!("{code} {}", candidate.map_or("", |it| &it.name));
        lines.push(view! { <VotesLine who votes=votes.to_string() /> }.into_any());
    }
    let whose = Both::of(|lang| {
        format!("{} · {} {}", names::meeting(lang, paper), open.1.name, receipt.ballot.holder)
    });
    let blank = if lines.is_empty() { t("空白票", "A blank ballot") } else { t("", "") };
    let file = SavedFile {
        label: t("下载回执", "Download the receipt"),
        name: t("投票回执.json", "receipt.json"),
        contents: text,
    };
    view! {
        <Card title=text!("第 {round} 轮回执 · {at}", "Round {round} receipt · {at}")>
            <Paragraph class="muted" text=either(whose) />
            <ul class="votes">{lines}</ul>
            <Paragraph class="sum" text=blank />
            <Fold title=t("保存回执，供日后核对", "Keep the receipt, to check the count later")>
                <SaveOrCopy name text file />
            </Fold>
        </Card>
    }
}
