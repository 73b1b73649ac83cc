//! Publishing the ballot with no developer: one HTML file with the meeting inside, and a poster that leads to it.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::poster::poster;
use crate::files::draft::Fnv;
use crate::files::link;
use crate::rules::election::Election;
use crate::text::{Both, names};
use crate::web::desk::state::{OpenMeeting, Problems, Store, UnsavedEdits};
use crate::web::lang::{lang, t, words};
use crate::web::widgets::fields::{Binding, Kind, TextField};
use crate::web::widgets::text::{Button, Paragraph, Status};
use crate::web::{browser, shell, storage};
use crate::{both, say};

const KEY_PREFIX: &str = "leiji.published.";

#[wasm_bindgen]
extern "C" {
    /// From src/boot/for-desk.js: the ballot's page with this meeting inside, or null.
    #[wasm_bindgen(js_name = leijiPublished)]
    fn published(meeting: &str, title: &str) -> js_sys::Promise;
}

pub fn forget(meeting: &str) {
    _ = storage::remove_all(&format!("{KEY_PREFIX}{meeting}"));
}

/// A text that this browser keeps for the open meeting. With storage blocked, it lasts as long as the screen.
fn kept(name: &str) -> Binding<String> {
    let key = format!("{KEY_PREFIX}{}.{name}", untrack(|| expect_context::<Store>().id()));
    let value = RwSignal::new(storage::get(&key).ok().flatten().unwrap_or_default());
    let set = move |text: String| {
        _ = storage::set(&key, &text);
        value.try_set(text);
    };
    Binding::new(move || value.get(), set)
}

fn digest(paper: &Election) -> String {
    format!("{:016x}", Fnv::of(&[&link::plain(paper)]).0)
}

/// The address as a browser writes it, with any Chinese escaped, since not every scanner reads that.
fn checked(address: &str) -> Result<String, Both> {
    let is_web = |url: &web_sys::Url| ["http:", "https:"].contains(&url.protocol().as_str());
    let url =
        web_sys::Url::new(address.trim()).ok().filter(|url| is_web(url) && !address.trim().contains(' '));
    url.map(|url| url.href()).ok_or_else(|| {
        both!(
            "请先填写网页放好之后的完整网址，以 http:// 或 https:// 开头。",
            "First enter the whole address at which the page was put, beginning http:// or https://."
        )
    })
}

#[component]
pub fn Publishing(paper: Memo<Option<Election>>) -> impl IntoView {
    let problems = expect_context::<Problems>();
    let meeting = expect_context::<OpenMeeting>();
    let edits = expect_context::<UnsavedEdits>();
    let address = kept("address");
    let downloaded = kept("digest");
    on_cleanup(|| shell::set_printed(Vec::new()));
    Effect::watch(
        move || (paper.track(), address.value.track()),
        |_, _, _| shell::set_printed(Vec::new()),
        false,
    );
    let current = move || async move {
        meeting.settled().await;
        let paper = paper.try_get_untracked().flatten().ok_or_else(|| {
            both!("页面已经换了，请再点一次。", "The screen has changed. Press the button again.")
        })?;
        untrack(|| edits.warning()).map_or(Ok(paper), Err)
    };
    let save = move || {
        problems.attempt(async move {
            let paper = current().await?;
            let page = JsFuture::from(published(&link::plain(&paper), &names::meeting(untrack(lang), &paper))).await;
            let page = page.ok().and_then(|page| page.as_string()).ok_or_else(|| {
                both!(
                    "没有取到选票程序，网页没有生成。请联网后再试，或改用离线版。",
                    "The ballot's program could not be fetched, so no page was made. Try again when online, or from the offline edition."
                )
            })?;
            browser::download("vote.html", page.as_bytes())?;
            downloaded.set.try_run(digest(&paper));
            Ok(())
        });
    };
    let print = move || {
        let address = checked(&address.value.get_untracked());
        problems.attempt(async move {
            shell::print(vec![poster(untrack(lang), &current().await?, &address?)]);
            Ok(())
        });
    };
    let outdated = words(move |lang| match downloaded.value.get() {
        earlier
            if !earlier.is_empty() && paper.read().as_ref().is_some_and(|paper| digest(paper) != earlier) =>
        {
            say!(
                lang,
                "选票在上次下载网页之后改过。请重新下载，替换网站上的旧文件；网址不变的，二维码仍可用。",
                "The ballot has changed since the page was last downloaded. Download it again, and replace the old file. The QR code holds while the address does."
            )
        }
        _ => String::new(),
    });
    let how = t(
        "一个文件就是整张选票：放到公司网站上，或双击直接打开。",
        "One file is the whole ballot. Put it on the company's website, or open it by double-click.",
    );
    view! {
        <h3>{t("放到公司网站上", "Put it on the company's website")}</h3>
        <Paragraph class="muted" text=how />
        <div class="actions">
            <Button label=t("下载选票网页", "Download the ballot's page") on_press=save />
            <a href="#guide/website" target="_blank">
                {t("给网站管理员的说明", "For whoever runs the website (in Chinese)")}
            </a>
        </div>
        <Status class="note warn" text=outdated />
        <TextField label=t("网页放好之后的网址", "The address at which it was put") name="published-at" kind=Kind::Url value=address />
        <Button label=t("打印二维码海报", "Print a poster with its QR code") on_press=print />
    }
}
