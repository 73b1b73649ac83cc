//! Taking files in, and handing text out.

use leptos::prelude::*;
use web_sys::{DragEvent, File, FileList, HtmlInputElement};

use crate::web::browser;
use crate::web::lang::{Text, t, words};

fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|at| files.item(at))).collect()
}

/// A place to pick or drop files.
#[component]
pub fn FilePicker(
    label: Text,
    name: &'static str,
    #[prop(optional)] multiple: bool,
    /// Gets at least one file.
    on_pick: impl Fn(Vec<File>) + Copy + 'static,
) -> impl IntoView {
    let take = move |files: Vec<File>| {
        if !files.is_empty() {
            on_pick(files);
        }
    };
    let picked = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        take(listed(input.files()));
        // Or the same file, once corrected, could not be picked again.
        input.set_value("");
    };
    let dropped = move |event: DragEvent| {
        event.prevent_default();
        take(listed(event.data_transfer().and_then(|data| data.files())));
    };
    view! {
        <label class="drop" on:dragover=|event| event.prevent_default() on:drop=dropped>
            <input type="file" name=name multiple=multiple on:change=picked />
            <strong>{label}</strong>
            <span>{t("或拖到这里", "or drop it here")}</span>
        </label>
    }
}

/// Text that can be copied by a button, or by hand where the button is not allowed to.
#[component]
pub fn Copyable(
    label: Text,
    name: &'static str,
    #[prop(into)] text: Text,
    #[prop(optional)] node_ref: NodeRef<leptos::html::Textarea>,
    /// Further buttons.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let (area, copied) = (node_ref, RwSignal::new(None));
    let copy = move |_| {
        area.get_untracked().inspect(|area| area.select());
        copied.set(Some(browser::copy_selection()));
    };
    let said = words(move |lang| {
        let said = match copied.get() {
            None => "",
            Some(true) => lang.pick("已复制。", "Copied."),
            Some(false) => {
                lang.pick("请长按或选中上面的文字，自行复制。", "Select the text above and copy it yourself.")
            }
        };
        said.to_owned()
    });
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea class="copyable" name=name rows="3" readonly node_ref=area prop:value=text />
        </label>
        <div class="actions">
            {children.map(|buttons| buttons())}
            <button on:click=copy>{t("复制文字", "Copy the text")}</button>
        </div>
        <p class="remark" role="status">
            {said}
        </p>
    }
}

/// Offers the one-file edition, unless this is it.
#[component]
pub fn OfflineDownload() -> impl IntoView {
    let hosted = window().location().protocol().is_ok_and(|protocol| protocol != "file:");
    let label = t(
        "下载离线版（一个文件，双击即用）",
        "Download the offline edition (one file, opened by double-click)",
    );
    hosted.then(|| {
        view! {
            <p>
                <a href="leiji-offline.html" download="leiji-offline.html">
                    {label}
                </a>
            </p>
        }
    })
}
