//! The desk's first screen: the meetings kept in this browser, and the ways to start one.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use web_sys::File;

use super::backups::WhereKept;
use super::status::ProblemBar;
use crate::both;
use crate::desk::commands::Action;
use crate::desk::requests::ScenariosIn;
use crate::desk::views::steps::Step;
use crate::web::browser::local_time;
use crate::web::desk::parts::publishing;
use crate::web::desk::route::{Route, Screen};
use crate::web::desk::state::database::{self, Failure, Listed};
use crate::web::desk::state::{
    OpenMeeting, Problems, Questions, Store, StoredScenarios, WorkerClient, contents,
};
use crate::web::lang::{t, words};
use crate::web::widgets::files::{FilePicker, OfflineDownload};
use crate::web::widgets::layout::{Card, PageHeading};
use crate::web::widgets::rows::RowButton;

#[component]
pub fn Home(#[prop(optional)] opens_sample: bool) -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let worker = expect_context::<WorkerClient>();
    let scenarios = expect_context::<StoredScenarios>();
    let start = move |action: Action, file: Option<File>, step: Step| {
        problems.attempt(async move {
            let id = match &file {
                Some(file) => {
                    let backup = [contents(file).await?];
                    let id = meeting.start(action, &backup).await.map_err(|it| it.at_name(&file.name()))?;
                    // What storage refuses stays in the page, which then warns on leaving.
                    _ = worker
                        .exchange(ScenariosIn {}, &backup)
                        .await?
                        .0
                        .map(|text| scenarios.set(&id, text));
                    id
                }
                None => meeting.start(action, &[]).await?,
            };
            Route::Meeting(id, Screen::Step(step)).go();
            Ok(())
        });
    };
    if opens_sample {
        // Or Back would start another.
        _ = window().history().map(|it| it.replace_state_with_url(&JsValue::NULL, "", Some("#desk")));
        start(Action::StartSample, None, Step::Ballots);
    }
    let restore = move |files: Vec<File>| start(Action::StartFromFile, files.into_iter().next(), Step::SetUp);
    let lead = t(
        "设置、核查、名册、签到、录票、计票、出文件，全程不需要网络，数据只在这台电脑上。",
        "Set up, check, take attendance, key in ballots, count and print. No network is needed, and the data stays on this computer.",
    );
    view! {
        <div class="stack home">
            <PageHeading text=t("从会议通知到结果公告", "From the notice to the announcement") />
            <p class="lead">{lead}</p>
            <ProblemBar />
            <div class="actions">
                <button class="primary" on:click=move |_| start(Action::StartNew, None, Step::SetUp)>
                    {t("新建会议", "New meeting")}
                </button>
                <button on:click=move |_| start(
                    Action::StartSample,
                    None,
                    Step::Ballots,
                )>{t("用示例会议试一试", "Try the sample meeting")}</button>
                <a class="button" href=Route::Preview(None).to_string()>
                    {t("投票预演", "Preview allocations")}
                </a>
                <a class="button" href=Route::Recount.to_string()>
                    {t("律师复算", "Recount, for lawyers")}
                </a>
            </div>
            <KeptMeetings />
            <Card title=t("从备份恢复", "Restore a backup")>
                <FilePicker
                    label=t("选择会议文件", "Pick a meeting file")
                    name="meeting-file"
                    on_pick=restore
                />
            </Card>
            <Card title=t("会议存在哪里", "Where meetings are kept")>
                <WhereKept />
            </Card>
            <OfflineDownload />
        </div>
    }
}

#[component]
fn KeptMeetings() -> impl IntoView {
    let kept = RwSignal::new(Ok::<Vec<Listed>, Failure>(Vec::new()));
    let list = move || spawn_local(async move { kept.set(database::list().await) });
    list();
    let blocked = t(
        "浏览器不允许保存数据。仍可使用，但关闭页面前必须下载备份；最好换一个浏览器，或退出无痕模式。",
        "This browser will not store data. The desk works, but download a backup before you close it. Better, leave private mode or use another browser.",
    );
    view! {
        <Show when=move || kept.read().is_err()>
            <p class="note bad">{blocked}</p>
        </Show>
        <Show when=move || kept.read().as_ref().is_ok_and(|it| !it.is_empty())>
            <Card title=t("这个浏览器里的会议", "Meetings in this browser")>
                <ul class="rows">
                    <For each=move || kept.get().unwrap_or_default() key=|it| it.id.clone() let:listed>
                        <KeptMeeting listed on_removed=list />
                    </For>
                </ul>
            </Card>
        </Show>
    }
}

#[component]
fn KeptMeeting(listed: Listed, on_removed: impl Fn() + Copy + 'static) -> impl IntoView {
    let (problems, questions, store) =
        (expect_context::<Problems>(), expect_context::<Questions>(), expect_context::<Store>());
    let scenarios = expect_context::<StoredScenarios>();
    let Listed { id, name, changed } = listed;
    let name = words(move |lang| {
        if name.is_empty() {
            lang.pick("未命名的会议", "Untitled meeting").to_owned()
        } else {
            name.clone()
        }
    });
    let address = Route::Meeting(id.clone(), Screen::Step(Step::SetUp)).to_string();
    let remove = move || {
        let (id, name) = (id.clone(), name.get_untracked());
        let caution = both!(
            "从这个浏览器删除“{name}”？没有备份就无法恢复。",
            "Delete “{name}” from this browser? Only a backup can bring it back."
        );
        problems.attempt(async move {
            if questions.confirm(caution).await {
                store.remove(&id).await?;
                scenarios.forget(&id);
                publishing::forget(&id);
                on_removed();
            }
            Ok(())
        });
    };
    view! {
        <li>
            <div>
                <strong>
                    <a href=address>{name}</a>
                </strong>
                <p class="muted">{local_time(&changed)}</p>
            </div>
            <div class="actions">
                <RowButton label=t("删除", "Delete") row=name on_press=remove />
            </div>
        </li>
    }
}
