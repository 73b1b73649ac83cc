//! Giving shareholders the open round's ballot: a link, its QR code, or a file. None holds the register.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::site::Site;
use crate::files::qr::qr_code;
use crate::files::{link, meeting};
use crate::rules::election::Election;
use crate::web::browser;
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::document::code_view;
use crate::web::widgets::files::copyable;
use crate::web::widgets::{block, button, card, live, paragraph, views, when};

pub fn view(clerk: Clerk) -> AnyView {
    let paper = clerk.watch(|it| it.papers.last().cloned().and_then(|notice| Election::new(notice).ok()));
    let (site, round) = (Site::new(), clerk.watch(|it| it.round()));
    let address = Memo::new(move |_| {
        Some(format!("{}#{}", site.address().ok()?, link::packed(paper.read().as_ref()?)))
    });
    let save = move || {
        let file = paper.read().as_ref().map(meeting::write_paper).unwrap_or_default();
        clerk.problem.set(
            browser::download(lang().pick("股东选票文件.json", "ballot-paper.json"), file.as_bytes()).err(),
        );
    };
    when(
        move || paper.read().is_some(),
        move || {
            card(
                text!("把第 {} 轮选票发给股东", "Give shareholders the round {} ballot", round.get()),
                views![
                    paragraph(
                        "muted",
                        t(
                            "链接、二维码和文件都只含议案和规则，不含名册。",
                            "The link, the QR code and the file hold the proposals and rules, and no register."
                        )
                    ),
                    site.field(),
                    when(
                        move || address.read().is_some(),
                        move || block(
                            "stack",
                            views![
                                live(move || code_view(&qr_code(lang(), &address.get().unwrap_or_default()))),
                                copyable(
                                    t("选票链接", "Link to the ballot"),
                                    "ballot-link",
                                    words(move |_| address.get().unwrap_or_default()),
                                    Vec::new()
                                ),
                            ]
                        )
                    ),
                    button("", t("下载给股东的文件", "Download the shareholders' file"), save),
                ],
            )
        },
    )
}
