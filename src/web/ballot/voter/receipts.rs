//! Receipts that have been checked, with the votes as the box stored them.

use leptos::prelude::*;

use super::courier::Courier;
use super::handing_in::save;
use crate::files::json;
use crate::seal::receipt::Receipt;
use crate::seal::signed::paper_digest;
use crate::web::ballot::fill::{draft_line, title};
use crate::web::ballot::state::State;
use crate::web::browser::{self, local_time};
use crate::web::lang::{t, text};
use crate::web::view_helpers::{block, card, fold, live, paragraph, views};
use crate::web::widgets::files::Copyable;

pub fn current(courier: Courier, state: State, receipt: Receipt) -> AnyView {
    let differs = courier
        .sent
        .get()
        .is_some_and(|sent| sent.paper == receipt.ballot.paper && sent.votes != receipt.ballot.votes);
    let (heading, note) = match differs {
        false => (
            t("票箱已收到您的选票", "The box has your ballot"),
            paragraph(
                "note good",
                t(
                    "回执已核对无误，下面是票箱保存的票数。如有下一轮，本页会自动显示。",
                    "The receipt checks out, and these are the votes as stored. If another round follows, it will appear here.",
                ),
            ),
        ),
        true => (
            t("以先前的选票为准", "Your earlier ballot stands"),
            paragraph(
                "note bad",
                t(
                    "刚才这张没有被接收：票箱已有您本轮的另一张选票，见下。如非本人所投，请立即告知会务人员。",
                    "This one was not taken: the box has another of yours for this round, shown below. If you did not cast it, tell the secretary at once.",
                ),
            ),
        ),
    };
    browser::start_at_top();
    block("stack", views![title(state, heading), note, view(courier, &receipt, "receipt"), draft_line(state)])
}

/// Those of other rounds than the one shown.
pub fn earlier(courier: Courier) -> AnyView {
    live(move || {
        let shown = paper_digest(&courier.round.read().0);
        courier
            .receipts
            .read()
            .iter()
            .filter(|it| it.ballot.paper != shown)
            .map(|it| view(courier, it, "earlier-receipt"))
            .collect::<Vec<_>>()
            .into_any()
    })
}

fn view(courier: Courier, receipt: &Receipt, name: &'static str) -> AnyView {
    let (round, at, text) = (receipt.ballot.round, local_time(&receipt.at), json::write(receipt));
    let (paper, mut lines) = (courier.round.read().0.clone(), String::new());
    for (code, votes) in &receipt.ballot.votes.0 {
        let candidate = paper.groups().iter().flat_map(|group| &group.candidates).find(|it| it.code == code);
        lines += &format!("{code} {}\u{3000}{votes}\n", candidate.map_or("", |it| &it.name));
    }
    card(
        text!("第 {round} 轮回执 · {at}", "Round {round} receipt · {at}"),
        views![
            paragraph(
                "note sum",
                if lines.is_empty() { t("空白票", "A blank ballot") } else { lines.into() }
            ),
            fold(
                "fold",
                t("保存回执，供日后核对", "Keep the receipt, to check the count later"),
                false,
                views![view! { <Copyable label=t("回执的文字", "The receipt as text") name text=text.clone()>{views![save(courier, t("下载回执", "Download the receipt"), "receipt.json", text)]}</Copyable> }.into_any(),]
            ),
        ],
    )
}
