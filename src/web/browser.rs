//! What the pages ask of the browser: files, the clipboard, focus and the address.

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use leptos::html::Input;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{
    Element, File, HtmlAnchorElement, HtmlDocument, HtmlElement, HtmlTextAreaElement, ScrollIntoViewOptions,
    ScrollLogicalPosition,
};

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
    // A phone offers its calendar only for this type.
    let kind = if name.ends_with(".ics") { "text/calendar" } else { "application/octet-stream" };
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(kind)));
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

/// Copies `text`, through a field that is there only for the moment. Gives whether the browser allowed it.
pub fn copy(text: &str) -> bool {
    let (Ok(area), Some(body)) = (document().create_element("textarea"), document().body()) else {
        return false;
    };
    let (area, focused): (HtmlTextAreaElement, _) = (area.unchecked_into(), document().active_element());
    area.set_value(text);
    area.set_class_name("clipboard");
    // Or a phone would raise its keyboard.
    area.set_read_only(true);
    _ = body.append_child(&area);
    area.select();
    let is_copied = copy_selection();
    area.remove();
    _ = focused.map(|it| it.unchecked_into::<HtmlElement>().focus());
    is_copied
}

/// Whether the focus is on this element or within it.
pub fn holds_focus(element: &Element) -> bool {
    element.contains(document().active_element().as_deref())
}

/// Runs `act` once no pointer or key is holding anything down, and so after the click that it leads to.
pub fn after_any_press(act: Box<dyn FnOnce()>) {
    let is_pressed = || matches!(document().query_selector(":active"), Ok(Some(_)));
    Timeout::new(40, move || if is_pressed() { after_any_press(act) } else { act() }).forget();
}

/// Scrolls as little as brings the element into view.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    options.set_inline(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Focuses a field once the page has drawn what has just changed.
pub fn focus_when_drawn(field: NodeRef<Input>) {
    Timeout::new(0, move || _ = field.try_get_untracked().flatten().map(|field| field.focus())).forget();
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
