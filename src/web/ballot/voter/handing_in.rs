//! The signed ballot: submitted to the box, or shown to the counters.

use leptos::prelude::*;

use super::box_client::BoxClient;
use crate::files::json;
use crate::files::qr::qr_code;
use crate::rules::whole_ballot::Written;
use crate::seal::signed::SignedBallot;
use crate::web::ballot::frame::{DraftLine, Title};
use crate::web::ballot::review::BackButton;
use crate::web::ballot::state::State;
use crate::web::lang::{Text, lang, t};
use crate::web::widgets::document::QrCode;
use crate::web::widgets::handing_out::{SaveOrCopy, SavedFile};
use crate::web::widgets::layout::Fold;
use crate::web::widgets::text::{Button, Paragraph};

/// Leads with the box where the pass has one, and else with the code for the counters.
#[component]
pub fn NotYetSent(
    client: BoxClient,
    state: State,
    /// Says that the round is not open, or is empty.
    closed: Text,
) -> impl IntoView {
    let ballot = sign(client, state);
    let (text, note) = match client.has_box() {
        true => (
            t("选票已填好，还没有提交", "Your ballot is ready, but not submitted"),
            t("提交后不能更改。", "Once submitted, it cannot be changed."),
        ),
        false => (
            t("选票已签名，还没有投出", "Your ballot is signed, but not yet cast"),
            t("交给计票人之后才算投出。", "It is cast only once the counters have it."),
        ),
    };
    let submit = client.has_box().then(|| {
        let (ballot, label) = (ballot.clone(), t("提交选票", "Submit the ballot"));
        view! { <Button class="primary wide" label on_press=move || client.submit(ballot.clone()) /> }
            .into_any()
    });
    view! {
        <div class="stack ballot">
            <Title state text />
            <Paragraph class="note warn" text=note />
            <Paragraph class="note warn" text=closed />
            {submit}
            <ByHand ballot open=!client.has_box() />
            <BackButton state />
            <DraftLine state />
        </div>
    }
}

#[component]
pub fn OnItsWay(client: BoxClient, state: State, closed: Text) -> impl IntoView {
    let note = t(
        "选票还没有送到票箱，本页会不断重试。请不要关闭，直到看见“票箱已收到”。",
        "It has not reached the box, and this page keeps trying. Keep it open until it says that the box has it.",
    );
    view! {
        <div class="stack ballot">
            <Title state text=t("还没有送达", "Your ballot has not arrived yet") />
            <Paragraph class="note warn" text=note />
            <Paragraph class="note warn" text=closed />
            {client.sent.get().map(|ballot| view! { <ByHand ballot open=false /> }.into_any())}
        </div>
    }
}

#[component]
fn ByHand(ballot: SignedBallot, open: bool) -> impl IntoView {
    let how = t(
        "向计票人出示二维码，或把文字、文件发给公司。请对方当面确认已收到。",
        "Show the counters this code, or send the company the text or the file. Have them confirm that it is in.",
    );
    let file = SavedFile {
        label: t("下载选票文件", "Download the file"),
        name: t("ballot.json", "ballot.json"),
        contents: json::write(&ballot).into(),
    };
    view! {
        <Fold class="card fold" title=t("当面交给计票人", "Hand it to the counters") open>
            <Paragraph text=how />
            <QrCode block=qr_code(lang(), &ballot.line()) />
            <SaveOrCopy name="signed-ballot" text=ballot.line() file />
        </Fold>
    }
}

fn sign(client: BoxClient, state: State) -> SignedBallot {
    let ((pass, key), paper) = (&*client.pass.read_value(), state.form.paper.read_value());
    let Written { votes, choices } = state.form.written();
    SignedBallot::new(key, &pass.meeting, &paper, &client.round.read().1.id, votes, choices)
}
