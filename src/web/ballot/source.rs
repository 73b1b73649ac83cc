//! The ballot paper that the address names, or that the page has inside it.

use leptos::prelude::{document, window};
use web_sys::Url;

use crate::both;
use crate::files::{link, paper, samples};
use crate::rules::election::Election;
use crate::rules::presets::Preset;
use crate::text::Both;
use crate::text::places::worded;
use crate::web::browser;
use crate::web::http::{Patience, Request};

fn meeting_address(here: &str) -> Option<String> {
    Url::new(here).ok().and_then(|url| url.search_params().get("meeting"))
}

/// Begins the fragment of the page for many holders. The ballot's own fragment follows it.
const PRODUCTS: &str = "products&";

/// The meeting inside a file that a company has published, in a fragment's form.
fn published() -> Option<String> {
    document().query_selector("meta[name=leiji-meeting]").ok()??.get_attribute("content")
}

/// Where that file is.
pub fn published_at() -> Option<String> {
    published().and_then(|_| window().location().pathname().ok())
}

/// What names the paper, as a fragment does. It is empty where the query does.
pub fn named() -> String {
    published().unwrap_or_else(|| browser::fragment().trim_start_matches(PRODUCTS).to_owned())
}

/// The page for many holders, on the same paper. A published file does not have it.
pub fn products_address() -> Option<String> {
    published().is_none().then(|| ["#", PRODUCTS, &named()].concat())
}

/// `src/boot/first.js` tells the same, to choose the program.
pub fn is_named() -> bool {
    let (fragment, here) = (browser::fragment(), window().location().href().unwrap_or_default());
    ["m=", "j=", "sample="].iter().any(|kind| fragment.starts_with(kind)) || meeting_address(&here).is_some()
}

pub async fn find() -> Result<Election, Both> {
    let (fragment, here) = (named(), window().location().href().unwrap_or_default());
    if let Some(file) = link::file_in(&fragment) {
        read(&file?)
    } else if let Some(name) = fragment.strip_prefix("sample=") {
        let notice = if name == "own" {
            Some(samples::own_notice())
        } else {
            Preset::named(name).map(samples::notice)
        };
        let notice = notice.ok_or_else(|| both!("没有这个示例。", "There is no such sample."))?;
        Election::checked(notice).map_err(|defect| worded(&defect))
    } else {
        let address = meeting_address(&here).ok_or_else(link::damaged)?;
        let paper = fetch(&address, &here).await.and_then(|bytes| read(&bytes));
        paper.map_err(|problem| {
            problem.at(&both!("无法打开会议文件 {address}", "Cannot open the meeting file {address}"))
        })
    }
}

/// The page does not know who its holder is, so it tells of nobody's recusal.
fn read(bytes: &[u8]) -> Result<Election, Both> {
    paper::read(bytes).map(|paper| paper.telling(&|_| None))
}

async fn fetch(address: &str, here: &str) -> Result<Vec<u8>, Both> {
    let ours = |url: &Url| window().location().origin().is_ok_and(|origin| origin == url.origin());
    let url = Url::new_with_base(address, here).ok().filter(ours).ok_or_else(|| {
        both!(
            "只能打开本网站上的文件。请先下载该文件，再到首页选择它。",
            "Only a file on this site can be opened. Download it first, then pick it on the home page."
        )
    })?;
    let request =
        Request { method: "GET", address: &url.href(), token: "", body: None, patience: Patience::Long };
    match request.send().await {
        None => Err(both!("无法连接。请检查网络后刷新。", "No connection. Check the network and reload.")),
        Some((200..300, body)) => Ok(body),
        Some((status, _)) => Err(both!(
            "网站没有给出这个文件（HTTP {status}）。请向公司核对链接。",
            "The site did not give this file (HTTP {status}). Check the link with the company."
        )),
    }
}
