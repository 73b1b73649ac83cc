//! Giving shareholders the open round's ballot: a link, its QR code, or a file. None holds the register.

use leptos::prelude::*;

use super::site::{Site, SiteField};
use crate::files::qr::qr_code;
use crate::files::{link, meeting};
use crate::web::browser;
use crate::web::desk::state::{OpenMeeting, Problems};
use crate::web::lang::{lang, t, text};
use crate::web::widgets::document::QrCode;
use crate::web::widgets::files::Copyable;
use crate::web::widgets::layout::Card;

#[component]
pub fn Share() -> impl IntoView {
    let (open, problems, site) = (expect_context::<OpenMeeting>(), expect_context::<Problems>(), Site::new());
    let paper = open.watch(|it| it.paper(it.round()));
    let round = open.watch(|it| it.round());
    let address = Memo::new(move |_| {
        let both = site.address().ok().zip(paper.get());
        both.map(|(site, paper)| format!("{site}#{}", link::packed(&paper))).unwrap_or_default()
    });
    let save = move |_| {
        let file = paper.read().as_ref().map(meeting::write_paper).unwrap_or_default();
        let saved = browser::download(lang().pick("股东选票文件.json", "ballot-paper.json"), file.as_bytes());
        problems.attempt(std::future::ready(saved));
    };
    let about = t(
        "链接、二维码和文件都只含议案和规则，不含名册。",
        "The link, the QR code and the file hold the proposals and rules, and no register.",
    );
    view! {
        <Show when=move || paper.read().is_some()>
            <Card title=text!(
                "把第 {} 轮选票发给股东", "Give shareholders the round {} ballot", round.get()
            )>
                <p class="muted">{about}</p>
                <SiteField site />
                <Show when=move || !address.read().is_empty()>
                    <div class="stack">
                        {move || view! { <QrCode block=qr_code(lang(), &address.read()) /> }}
                        <Copyable
                            label=t("选票链接", "Link to the ballot")
                            name="ballot-link"
                            text=address
                        />
                    </div>
                </Show>
                <button on:click=save>
                    {t("下载给股东的文件", "Download the shareholders' file")}
                </button>
            </Card>
        </Show>
    }
}
