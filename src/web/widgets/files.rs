//! Taking files in, and handing text out.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{DragEvent, File, FileList, HtmlInputElement};

use super::layout::Problem;
use super::text::Status;
use crate::say;
use crate::text::Both;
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

/// A place to pick a document, which may take a while to read. It says so, and names the file in any problem.
#[component]
pub fn DocumentPicker<Read, Reading, Found>(
    label: Text,
    name: &'static str,
    most_mib: u32,
    problem: Problem,
    read: Read,
    /// Gets what the latest file held, unless the picker has gone in the meantime.
    on_read: impl Fn(Found) + Copy + 'static,
) -> impl IntoView
where
    Read: Fn(Vec<u8>) -> Reading + Copy + 'static,
    Reading: Future<Output = Result<Found, Both>>,
{
    let picks = StoredValue::new(0_u32);
    let waiting = RwSignal::new(None);
    let pick = move |files: Vec<File>| {
        *picks.write_value() += 1;
        let pick = picks.get_value();
        problem.set(None);
        waiting.set(Some(files[0].name()));
        spawn_local(async move {
            let found = async { read(browser::read_file(&files[0], most_mib).await?).await }.await;
            if picks.try_get_value() == Some(pick) {
                waiting.set(None);
                match found {
                    Ok(found) => on_read(found),
                    Err(cause) => problem.set(Some(cause.at_name(&files[0].name()))),
                }
            }
        });
    };
    let said = words(move |lang| {
        waiting.get().map(|name| say!(lang, "正在读取 {name}…", "Reading {name}…")).unwrap_or_default()
    });
    view! {
        <FilePicker label name on_pick=pick />
        <Status class="note hint" text=said />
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
