//! Giving shareholders the open round's ballot: a link, its QR code, or a file. None holds the register.

use leptos::prelude::*;

use super::session::Session;
use crate::files::{link, meeting};
use crate::rules::election::Election;
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::fields::{Binding, typed_field};
use crate::web::widgets::files::copyable;
use crate::web::widgets::qr::qr_code;
use crate::web::widgets::{block, button, card, live, paragraph, views, when};
use crate::web::{browser, storage};

const SITE_KEY: &str = "leiji.site";

/// Where shareholders can reach this app: as last typed, or else here, unless here is only this computer.
fn site() -> String {
    let location = window().location();
    let private =
        ["", "localhost", "127.0.0.1", "[::1]"].contains(&location.hostname().unwrap_or_default().as_str());
    let here = || location.origin().unwrap_or_default() + &location.pathname().unwrap_or_default();
    storage::get(SITE_KEY).ok().flatten().unwrap_or_else(|| if private { String::new() } else { here() })
}

pub fn view(session: Session) -> AnyView {
    let paper = session.watch(|it| it.papers.last().cloned().and_then(|notice| Election::new(notice).ok()));
    let (site, round) = (RwSignal::new(site()), session.watch(|it| it.round()));
    let typed = Binding::new(
        move || site.get(),
        move |text: String| {
            // With storage blocked, it is typed again next time.
            _ = storage::set(SITE_KEY, &text);
            site.set(text);
        },
    );
    let address = Memo::new(move |_| {
        let site = site.read().trim().split('#').next().unwrap_or_default().to_owned();
        let site = Some(site).filter(|it| it.starts_with("http://") || it.starts_with("https://"))?;
        Some(format!("{site}#{}", link::packed(paper.read().as_ref()?)))
    });
    let save = move || {
        let file = paper.read().as_ref().map(meeting::write_paper).unwrap_or_default();
        session.problem.set(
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
                    typed_field(
                        t(
                            "股东能打开的本程序网址（以 https:// 开头，填后生成链接）",
                            "Where shareholders can open this app (https://…), to make a link"
                        ),
                        "site",
                        "url",
                        typed
                    ),
                    when(
                        move || address.read().is_some(),
                        move || block(
                            "stack",
                            views![
                                live(move || qr_code(&address.get().unwrap_or_default())),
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
