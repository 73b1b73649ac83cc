//! Something for a program to read, which a shareholder saves or copies without having to see it.

use leptos::html::Textarea;
use leptos::prelude::*;

use super::text::{Button, Status};
use crate::web::browser;
use crate::web::lang::{Text, t, words};

#[derive(Clone, Copy)]
pub struct SavedFile {
    /// Of its button.
    pub label: Text,
    pub name: Text,
    pub contents: Text,
}

/// The text itself is shown only where the browser refuses to copy it.
#[component]
pub fn SaveOrCopy(
    /// The name of the hidden field that holds the text.
    name: &'static str,
    #[prop(into)] text: Text,
    #[prop(optional)] file: Option<SavedFile>,
    #[prop(default = t("复制文字", "Copy as text"))] copy_label: Text,
    /// While this says anything, a press hands nothing out, and shows it.
    #[prop(optional)]
    obstacle: Text,
) -> impl IntoView {
    let (area, remark) = (NodeRef::<Textarea>::new(), RwSignal::new(None));
    let was_stopped = RwSignal::new(false);
    let is_stopped = move || {
        was_stopped.set(!obstacle.read_untracked().is_empty());
        was_stopped.get_untracked()
    };
    let copy = move || {
        if is_stopped() {
            return;
        }
        let is_copied = browser::copy(&text.get_untracked());
        remark.set(Some(match is_copied {
            true => ("已复制，可以粘贴发送了。", "Copied, and ready to paste."),
            false => (
                "无法自动复制。请长按下面的文字，全选后复制。",
                "It could not be copied. Select the text below and copy it.",
            ),
        }));
        area.get_untracked().inspect(|area| area.set_hidden(is_copied));
    };
    let save = file.map(|SavedFile { label, name, contents }| {
        let save = move || {
            if is_stopped() {
                return;
            }
            // An in-app browser drops a download without a word, so the remark is the same if it fails.
            _ = browser::download(&name.get_untracked(), contents.get_untracked().as_bytes());
            remark.set(Some((
                "如果没有看到下载的文件，请改用“复制文字”。",
                "If no file was saved, copy it as text instead.",
            )));
        };
        view! { <Button label on_press=save /> }.into_any()
    });
    let said = words(move |lang| match obstacle.get() {
        obstacle if was_stopped.get() && !obstacle.is_empty() => obstacle,
        _ => remark.get().map_or("", |(zh, en)| lang.pick(zh, en)).to_owned(),
    });
    view! {
        <div class="actions">{save} <Button label=copy_label on_press=copy /></div>
        <Status text=said />
        <textarea
            class="copyable"
            name=name
            aria-label=copy_label
            readonly
            hidden
            node_ref=area
            prop:value=text
        />
    }
}
