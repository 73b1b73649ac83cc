//! What the pages ask of the browser: files, the clipboard, focus and the address.

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, File, HtmlAnchorElement, HtmlDocument, HtmlElement};

use crate::both;
use crate::text::Both;

pub async fn read_file(file: &File, most_mib: u32) -> Result<Vec<u8>, Both> {
    if file.size() > f64::from(most_mib) * 1_048_576.0 {
        return Err(both!(
            "文件超过 {most_mib} MB 的上限。",
            "The file is above the limit of {most_mib} MB."
        ));
    }
    read_as_bytes(&web_sys::Blob::from(file.clone()).into())
        .await
        .map_err(|_| both!("无法读取这个文件。", "This file cannot be read."))
}

/// Offers a file. An in-app browser may drop it without a word, so callers offer text beside it.
pub fn download(name: &str, bytes: &[u8]) -> Result<(), Both> {
    let link = document().create_element("a");
    let link = link.map_err(|_| both!("浏览器无法保存文件。", "The browser cannot save the file."))?;
    let link: HtmlAnchorElement = link.unchecked_into();
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some("application/octet-stream")));
    link.set_href(&url);
    link.set_download(name);
    link.click();
    // The address is revoked when it is dropped, and the browser may still be saving.
    Timeout::new(60_000, move || drop(url)).forget();
    Ok(())
}

/// Copies the selection. The clipboard API would be missing on a venue's plain-HTTP network.
pub fn copy_selection() -> bool {
    document().unchecked_into::<HtmlDocument>().exec_command("copy").unwrap_or(false)
}

/// Focuses the first match, once the page has drawn what has just changed.
pub fn focus(selector: impl Into<String>) {
    let selector = selector.into();
    Timeout::new(0, move || focus_now(&selector)).forget();
}

pub fn focus_now(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Focuses whatever follows `from` among the matches of `selector`.
pub fn focus_after(from: &Element, selector: &str) {
    let Ok(all) = document().query_selector_all(selector) else { return };
    let mut all = (0..all.length()).filter_map(|at| all.item(at));
    all.find(|node| node.is_same_node(Some(from)));
    // A field inside a closed fold takes no focus.
    all.map(JsCast::unchecked_into::<HtmlElement>)
        .any(|next| next.focus().is_ok() && next.matches(":focus") == Ok(true));
}

/// Shows a new screen from its top, and tells a screen reader of it.
pub fn start_at_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    focus("h1");
}

/// The address's fragment, without its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// Goes to this page with another fragment and no query.
pub fn go(fragment: &str) {
    let location = window().location();
    _ = location.set_href(&format!("{}#{fragment}", location.pathname().unwrap_or_default()));
}

/// Has the browser ask before the page is closed or reloaded, for as long as the calling component lives.
pub fn warn_on_leaving(would_lose_work: impl Fn() -> bool + 'static) {
    let listener = window_event_listener(leptos::ev::beforeunload, move |event| {
        if untrack(&would_lose_work) {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
}

pub fn confirm(question: &str) -> bool {
    window().confirm_with_message(question).unwrap_or(false)
}

/// A stored time, on this computer's clock.
pub fn local_time(at: &str) -> String {
    let it = js_sys::Date::new(&at.into());
    let date = format!("{}-{:02}-{:02}", it.get_full_year(), it.get_month() + 1, it.get_date());
    format!("{date} {:02}:{:02}:{:02}", it.get_hours(), it.get_minutes(), it.get_seconds())
}
