//! Giving shareholders the open round's ballot: a page to publish, a link, its QR code, or a file. None holds the register.

use leptos::prelude::*;

use super::publishing::Publishing;
use super::site::{Site, SiteField};
use crate::desk::commands::Command;
use crate::desk::commands::particulars::Edit;
use crate::files::qr::qr_code;
use crate::files::{link, meeting};
use crate::rules::election::Election;
use crate::say;
use crate::text::arrangements;
use crate::web::browser;
use crate::web::desk::state::{OpenMeeting, Problems, UnsavedEdits};
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::arrangements_editor::ArrangementsEditor;
use crate::web::widgets::document::QrCode;
use crate::web::widgets::fields::Binding;
use crate::web::widgets::files::Copyable;
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::text::Paragraph;

#[component]
pub fn Share() -> impl IntoView {
    let (open, problems, site) = (expect_context::<OpenMeeting>(), expect_context::<Problems>(), Site::new());
    let paper = open.watch(|overview| {
        let paper = overview.paper(overview.round())?.telling(&|_| None);
        // A record date that is not a date is pointed out among the checks, and holds nothing up here.
        Some(paper.clone().with_arrangements(overview.details.arrangements()).unwrap_or(paper).own_paper())
    });
    let stated = open.watch(|overview| overview.details.arrangements());
    let arrange = Binding::new(
        move || stated.get(),
        move |given| open.run(Command::SetParticular(Edit::Arrange(given))),
    );
    let when = words(move |lang| match stated.read().closes() {
        Some(_) => {
            say!(lang, "投票的时间和平台（会印在选票上）", "When and where to vote, as the ballot shows it")
        }
        None => say!(lang, "投票的时间和平台（还没有填）", "When and where to vote (not given yet)"),
    });
    let mismatch = words(move |lang| {
        arrangements::mismatch(lang, &stated.read(), paper.read().as_ref().and_then(Election::date))
    });
    let edits = expect_context::<UnsavedEdits>();
    let unsaved =
        words(move |lang| edits.warning().map_or_else(String::new, |said| said.get(lang).to_owned()));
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
        "网页、链接、二维码和文件都只含议案和规则，不含名册。",
        "The page, the link, the QR code and the file hold the proposals and rules, and no register.",
    );
    view! {
        <Show when=move || paper.read().is_some()>
            <Card title=text!(
                "把第 {} 轮选票发给股东", "Give shareholders the round {} ballot", round.get()
            )>
                <p class="muted">{about}</p>
                <Fold title=when>
                    <ArrangementsEditor value=arrange />
                </Fold>
                <Paragraph class="note warn" text=mismatch />
                <Paragraph class="note warn" text=unsaved />
                <Publishing paper />
                <h3>{t("已经架设了本程序的：发链接", "If you host this app: send a link")}</h3>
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
