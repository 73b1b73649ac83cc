//! What is always in view: whether the work is saved, undo, backup and problems.

use leptos::prelude::*;

use super::backups::{BackUpButton, BackupButtons, BackupNotes, WhereKept};
use crate::desk::commands::Action;
use crate::say;
use crate::web::desk::state::{OpenMeeting, Problems, Progress, Questions, Store};
use crate::web::lang::{t, text, words};

#[component]
pub fn ProblemBar() -> impl IntoView {
    let (problems, store) = (expect_context::<Problems>(), expect_context::<Store>());
    let unsaved = t(
        "没有保存！浏览器的存储已满、被禁用，或另一个标签页改动了这次会议。关闭页面会丢失改动。请立即下载备份。",
        "Not saved! The browser's storage is full or blocked, or another tab has changed this meeting. Closing the page would lose your changes. Download a backup now.",
    );
    view! {
        <div class="announce stack" role="alert">
            <Show when=move || store.has_unsaved()>
                <div class="note bad actions ends">
                    <p class="sum">{unsaved}</p>
                    <BackUpButton label=t("立即下载备份", "Download a backup now") class="primary" />
                </div>
            </Show>
            <Show when=move || problems.latest().is_some()>
                <div class="note bad actions ends">
                    <p>{words(move |lang| problems.latest().unwrap_or_default().get(lang).to_owned())}</p>
                    <button class="small" on:click=move |_| problems.clear()>
                        {t("知道了", "Dismiss")}
                    </button>
                </div>
            </Show>
        </div>
    }
}

#[component]
fn ProgressBar() -> impl IntoView {
    let (meeting, progress, questions) =
        (expect_context::<OpenMeeting>(), expect_context::<Progress>(), expect_context::<Questions>());
    view! {
        <Show when=move || progress.rows().is_some() && !questions.is_open()>
            <div class="note hint actions ends">
                <p>
                    {text!(
                        "正在读取… {:.0} 行", "Reading… {:.0} rows", progress.rows().unwrap_or(0.0)
                    )}
                </p>
                <button class="small" on:click=move |_| meeting.cancel()>
                    {t("取消导入", "Cancel the import")}
                </button>
            </div>
        </Show>
    }
}

#[component]
pub fn StatusBar(
    /// The set-up has been edited, and not saved.
    has_edits: Signal<bool>,
) -> impl IntoView {
    let (meeting, problems, store) =
        (expect_context::<OpenMeeting>(), expect_context::<Problems>(), expect_context::<Store>());
    let latest = meeting.watch(|it| it.latest.clone().unwrap_or_default());
    let can_undo = meeting.watch(|it| it.undoable.is_some());
    let state = words(move |lang| {
        // The second entry is blind, so the votes of the last ballot stay in the log.
        let what = latest.read().get(lang).lines().next().unwrap_or_default().to_owned();
        match (meeting.is_changing.get(), store.has_unsaved()) {
            (true, _) => say!(lang, "正在保存…", "Saving…"),
            (_, false) => say!(lang, "已保存 · {what}", "Saved · {what}"),
            _ => say!(lang, "未保存 · {what}", "Not saved · {what}"),
        }
    });
    let undo = move |_| {
        if can_undo.get_untracked() {
            problems.attempt(async move { meeting.act(Action::Undo).await.map(drop) });
        }
    };
    let (offered, explains) = (RwSignal::new(false), RwSignal::new(false));
    view! {
        <div class="status-bar stack">
            <ProblemBar />
            <ProgressBar />
            <BackupNotes offered />
            <Show when=move || explains.get()>
                <div class="note hint">
                    <WhereKept />
                </div>
            </Show>
            <div class="actions">
                <p class="saved" role="status">
                    {state}
                </p>
                <Show when=move || has_edits.get()>
                    <strong class="unsaved">{t("设置未保存", "Set-up not saved")}</strong>
                </Show>
                <button
                    class="small quiet"
                    aria-expanded=move || explains.get().to_string()
                    on:click=move |_| explains.update(|it| *it = !*it)
                >
                    {t("仅在本浏览器", "In this browser only")}
                </button>
                <button class="small" aria-disabled=move || (!can_undo.get()).to_string() on:click=undo>
                    {t("撤销", "Undo")}
                </button>
                <BackupButtons offered />
            </div>
        </div>
    }
}
