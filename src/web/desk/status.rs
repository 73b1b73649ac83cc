//! What is always in view: whether the work is saved, undo, backup, problems and questions.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::save_file;
use crate::desk::actions::Action;
use crate::desk::requests;
use crate::say;
use crate::web::lang::{either, lang, t, text, words};
use crate::web::widgets::{block, button, live, paragraph, views, when};

/// Steps after which the reminder to back up grows louder.
const REMIND_AFTER: usize = 20;

pub fn back_up(clerk: Clerk) {
    clerk.attempt(async move {
        save_file(clerk, requests::MeetingFile {}, lang().pick("会议备份.json", "meeting.json")).await?;
        clerk.act(Action::NoteBackup).await.map(drop)
    });
}

pub fn problem(clerk: Clerk) -> AnyView {
    let note = live(move || {
        let close = || button("small", t("知道了", "Dismiss"), move || clerk.problem.set(None));
        clerk
            .problem
            .get()
            .map(|it| block("note bad actions ends", views![paragraph("", either(it)), close()]))
            .into_any()
    });
    let unsaved = when(
        move || !clerk.unsaved.read().is_empty(),
        move || {
            block(
                "note bad actions ends",
                views![
                    paragraph(
                        "sum",
                        t(
                            "没有保存！浏览器的存储已满、被禁用，或另一个标签页改动了这次会议。关闭页面会丢失改动。请立即下载备份。",
                            "Not saved! The browser's storage is full or blocked, or another tab has changed this meeting. Closing the page would lose your changes. Download a backup now.",
                        )
                    ),
                    button("primary", t("立即下载备份", "Download a backup now"), move || back_up(
                        clerk
                    )),
                ],
            )
        },
    );
    view! { <div class="announce stack" role="alert">{unsaved}{note}</div> }.into_any()
}

pub fn bar(clerk: Clerk) -> AnyView {
    let (latest, undoable) = (clerk.watch(|it| it.latest.clone()), clerk.watch(|it| it.undoable.clone()));
    let since = clerk.watch(|it| it.since_backup);
    let state = words(move |lang| {
        // The second entry is blind, so the votes of the last ballot stay in the log.
        let what = latest
            .read()
            .as_ref()
            .map(|it| it.get(lang).lines().next().unwrap_or_default().to_owned())
            .unwrap_or_default();
        match (clerk.changing.get(), clerk.unsaved.read().is_empty()) {
            (true, _) => say!(lang, "正在保存…", "Saving…"),
            (_, true) => say!(lang, "已保存 · {what}", "Saved · {what}"),
            _ => say!(lang, "未保存 · {what}", "Not saved · {what}"),
        }
    });
    let undo = move || {
        if undoable.read_untracked().is_some() {
            clerk.attempt(async move { clerk.act(Action::Undo).await.map(drop) });
        }
    };
    let backup = words(move |lang| match since.get() {
        0 => say!(lang, "下载备份", "Back up"),
        steps => say!(lang, "下载备份（{steps} 步未备份）", "Back up ({steps} new)"),
    });
    let spent = move || undoable.read().is_none().to_string();
    let overdue = move || since.get() >= REMIND_AFTER;
    let reading = when(
        move || clerk.progress.read().is_some(),
        move || {
            block(
                "note hint actions ends",
                views![
                    paragraph(
                        "",
                        text!(
                            "正在读取… {:.0} 行",
                            "Reading… {:.0} rows",
                            clerk.progress.get().unwrap_or(0.0)
                        )
                    ),
                    button("small", t("取消导入", "Cancel the import"), move || clerk.cancel()),
                ],
            )
        },
    );
    view! {
        <div class="status-bar stack">
            {problem(clerk)}
            {reading}
            <div class="actions">
                <p class="saved" role="status">{state}</p>
                <button type="button" class="small" aria-disabled=spent on:click=move |_| undo()>
                    {t("撤销", "Undo")}
                </button>
                <button type="button" class="small" class:primary=overdue on:click=move |_| back_up(clerk)>
                    {backup}
                </button>
            </div>
        </div>
    }
    .into_any()
}
