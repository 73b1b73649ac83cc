//! The signed ballot: submitted to the box, or shown to the counters.

use leptos::prelude::*;

use super::courier::Courier;
use crate::files::json;
use crate::files::qr::qr_code;
use crate::seal::signed::Signed;
use crate::web::ballot::fill::{draft_line, title};
use crate::web::ballot::state::{Stage, State};
use crate::web::browser;
use crate::web::lang::{Text, lang, t};
use crate::web::view_helpers::{block, button, each_time, fold, paragraph, views};
use crate::web::widgets::document::QrCode;
use crate::web::widgets::files::Copyable;

pub fn view(courier: Courier, state: State) -> AnyView {
    each_time(
        move || courier.is_sending(),
        move |sending| {
            let ballot = courier.sent.get().filter(|_| sending).unwrap_or_else(|| sign(courier, state));
            let download =
                save(courier, t("下载选票文件", "Download the file"), "ballot.json", json::write(&ballot));
            let (label, line) = (t("签名选票的文字", "The signed ballot as text"), ballot.line());
            let by_hand = block(
                "stack",
                views![
                    paragraph(
                        "muted",
                        t(
                            "向计票人出示二维码，或把文字、文件发给公司。请对方当面确认已收到。",
                            "Show the counters this code, or send the company the text or the file. Have them confirm that it is in."
                        )
                    ),
                    view! { <QrCode block=qr_code(lang(), &ballot.line()) /> }.into_any(),
                    view! { <Copyable label name="signed-ballot" text=line>{download}</Copyable> }.into_any(),
                ],
            );
            let (heading, note, action) = match (sending, courier.has_box()) {
                (true, _) => (
                    t("还没有送达", "Your ballot has not arrived yet"),
                    t(
                        "选票还没有送到票箱，本页会不断重试。请不要关闭，直到看见“票箱已收到”。",
                        "It has not reached the box, and this page keeps trying. Keep it open until it says that the box has it.",
                    ),
                    None,
                ),
                (false, true) => (
                    t("选票已填好，还没有提交", "Your ballot is ready, but not submitted"),
                    t("提交后不能更改。", "Once submitted, it cannot be changed."),
                    Some(button("primary wide", t("提交选票", "Submit the ballot"), move || {
                        courier.submit(ballot.clone())
                    })),
                ),
                _ => (
                    t("选票已签名，还没有投出", "Your ballot is signed, but not yet cast"),
                    t("交给计票人之后才算投出。", "It is cast only once the counters have it."),
                    None,
                ),
            };
            browser::start_at_top();
            block(
                "stack",
                views![
                    title(state, heading),
                    paragraph("note warn", note),
                    action,
                    fold(
                        "card fold",
                        t("当面交给计票人", "Hand it to the counters"),
                        !courier.has_box(),
                        views![by_hand]
                    ),
                    (!sending).then(|| views![
                        button("wide", t("返回修改", "Back to the ballot"), move || state
                            .go(Stage::Filling)),
                        draft_line(state)
                    ]),
                ],
            )
        },
    )
}

fn sign(courier: Courier, state: State) -> Signed {
    let ((pass, key), paper) = (&*courier.pass.read_value(), state.form.paper.read_value());
    Signed::new(key, &pass.meeting, &paper, &courier.round.read().1.id, state.form.sheet.read().marks(&paper))
}

pub fn save(courier: Courier, label: Text, name: &'static str, text: String) -> AnyView {
    button("", label, move || courier.problem.set(browser::download(name, text.as_bytes()).err()))
}
