//! The desk's first screen: the meetings kept in this browser, and the ways to start one.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

use super::clerk::Clerk;
use super::database::{self, Failure, Listed};
use super::parts::contents;
use super::status;
use crate::both;
use crate::desk::actions::Action;
use crate::desk::overview::Step;
use crate::web::browser::local_time;
use crate::web::lang::{lang, t};
use crate::web::widgets::files::{file_picker, offline_download};
use crate::web::widgets::rows::{row_button, rows, titled_row};
use crate::web::widgets::{block, button, card, heading, link, live, paragraph, views};

type Kept = RwSignal<Option<Result<Vec<Listed>, Failure>>>;

pub fn view(clerk: Clerk) -> AnyView {
    let kept = Kept::new(None);
    spawn_local(async move { kept.set(Some(database::list().await)) });
    let start = move |action: Action, file: Option<File>, step: Step| {
        clerk.attempt(async move {
            let id = match &file {
                Some(file) => clerk
                    .start(action, &[contents(file).await?])
                    .await
                    .map_err(|it| it.at_name(&file.name()))?,
                None => clerk.start(action, &[]).await?,
            };
            _ = window().location().set_hash(&format!("desk/{id}/{}", step.key()));
            Ok(())
        });
    };
    block(
        "stack home",
        views![
            heading(t("从会议通知到结果公告", "From the notice to the announcement")),
            paragraph(
                "lead",
                t(
                    "设置、核查、名册、签到、录票、计票、出文件，全程不需要网络，数据只在这台电脑上。",
                    "Set up, check, take attendance, key in ballots, count and print. No network is needed, and the data stays on this computer.",
                )
            ),
            status::problem(clerk),
            block(
                "actions",
                views![
                    button("primary", t("新建会议", "New meeting"), move || start(
                        Action::StartBlank,
                        None,
                        Step::SetUp
                    )),
                    button("", t("用示例会议试一试", "Try the sample meeting"), move || start(
                        Action::StartSample,
                        None,
                        Step::Ballots
                    )),
                    link("button", "#preview", t("投票预演", "Preview allocations")),
                ]
            ),
            live(move || meetings(clerk, kept)),
            card(
                t("从备份恢复", "Restore a backup"),
                views![file_picker(
                    t("选择会议文件", "Pick a meeting file"),
                    "meeting-file",
                    false,
                    move |files| { start(Action::StartFromFile, files.into_iter().next(), Step::SetUp) }
                ),]
            ),
            offline_download(),
        ],
    )
}

fn meetings(clerk: Clerk, kept: Kept) -> AnyView {
    let row = |Listed { id, name, changed }: Listed| {
        let name = if name.is_empty() {
            lang().pick("未命名的会议", "Untitled meeting").to_owned()
        } else {
            name
        };
        let (open, caution) = (
            format!("#desk/{id}/setup"),
            both!(
                "从这个浏览器删除“{name}”？没有备份就无法恢复。",
                "Delete “{name}” from this browser? Only a backup can bring it back."
            ),
        );
        let remove = move || {
            let (id, caution) = (id.clone(), caution.clone());
            clerk.attempt(async move {
                if clerk.confirm(vec![caution]).await {
                    database::remove(&id)
                        .await
                        .map_err(|_| both!("无法删除。", "It could not be deleted."))?;
                    crate::web::preview::forget(&id);
                    clerk.id.update(|open| {
                        if *open == id {
                            open.clear()
                        }
                    });
                    kept.set(Some(database::list().await));
                }
                Ok(())
            });
        };
        let remove = row_button("small", lang().pick("删除", "Delete"), &name, remove);
        titled_row(
            link("", open, name.into()),
            vec![paragraph("muted", local_time(&changed).into())],
            vec![remove],
        )
    };
    match kept.get() {
        Some(Ok(listed)) if !listed.is_empty() => card(
            t("这个浏览器里的会议", "Meetings in this browser"),
            views![rows("", listed.into_iter().map(row).collect())],
        ),
        Some(Err(_)) => paragraph(
            "note bad",
            t(
                "浏览器不允许保存数据。仍可使用，但关闭页面前必须下载备份；最好换一个浏览器，或退出无痕模式。",
                "This browser will not store data. The desk works, but download a backup before you close it. Better, leave private mode or use another browser.",
            ),
        ),
        _ => ().into_any(),
    }
}
