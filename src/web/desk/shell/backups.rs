//! Where a meeting is kept, and its backups. Nothing is called backed up that the page cannot know to be so.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use crate::desk::commands::Action;
use crate::desk::requests::MeetingFile;
use crate::say;
use crate::web::desk::state::{BackupFile, Keeping, OpenMeeting, Problems, Store, StoredScenarios};
use crate::web::lang::{Text, lang, t, words};

/// Steps after which the reminder to back up grows louder.
const REMIND_AFTER: usize = 20;

#[component]
pub fn BackUpButton(
    label: Text,
    #[prop(into)] class: Signal<&'static str>,
    /// Set once the browser has been offered the file.
    #[prop(optional)]
    offered: RwSignal<bool>,
) -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let store = expect_context::<Store>();
    let scenarios = expect_context::<StoredScenarios>();
    let back_up = move |_| {
        let scenarios = scenarios.for_backup(&store.id());
        problems.attempt(async move {
            meeting
                .download_with(MeetingFile {}, &scenarios, lang().pick("会议备份.json", "meeting.json"))
                .await?;
            offered.set(true);
            Ok(())
        });
    };
    view! {
        <button class=class on:click=back_up>
            {label}
        </button>
    }
}

#[component]
pub fn BackupButtons(offered: RwSignal<bool>) -> impl IntoView {
    let (meeting, file) = (expect_context::<OpenMeeting>(), expect_context::<BackupFile>());
    let since = meeting.watch(|it| it.since_backup);
    let is_kept = move || matches!(file.keeping.get(), Keeping::Writing | Keeping::Current);
    let lacking = move || if is_kept() { 0 } else { since.get() };
    let label = words(move |lang| match lacking() {
        0 => say!(lang, "下载备份", "Back up"),
        steps => say!(lang, "下载备份（{steps} 步未备份）", "Back up ({steps} new)"),
    });
    let class = Signal::derive(move || if lacking() >= REMIND_AFTER { "small primary" } else { "small" });
    let automatic = words(move |lang| match file.keeping.get() {
        Keeping::Writing => say!(lang, "正在写入备份…", "Writing the backup…"),
        Keeping::Current => say!(lang, "已自动备份", "Backed up to a file"),
        _ => say!(lang, "自动备份", "Back up as I go"),
    });
    view! {
        <BackUpButton label class offered />
        {BackupFile::is_possible().then(|| view! { <ChooseFile label=automatic class="small" /> })}
    }
}

#[component]
fn ChooseFile(label: Text, class: &'static str) -> impl IntoView {
    let (meeting, file) = (expect_context::<OpenMeeting>(), expect_context::<BackupFile>());
    let problems = expect_context::<Problems>();
    let meeting_name = meeting.watch(|it| format!("{} {}", it.notice.company, it.notice.title));
    let choose = move |_| {
        let name = format!("{} {}", meeting_name.get(), lang().pick("自动备份.json", "backup.json"));
        problems.attempt(async move { file.choose(name.trim()).await });
    };
    view! {
        <button class=class title=move || file.name() on:click=choose>
            {label}
        </button>
    }
}

/// Asks whether a download arrived, and says when the chosen file has fallen behind.
#[component]
pub fn BackupNotes(offered: RwSignal<bool>) -> impl IntoView {
    let (meeting, file) = (expect_context::<OpenMeeting>(), expect_context::<BackupFile>());
    let problems = expect_context::<Problems>();
    // After another step, the download is no longer a backup of everything.
    Effect::new(move || {
        meeting.overview.track();
        offered.set(false);
    });
    let confirm = move |_| problems.attempt(async move { meeting.act(Action::NoteBackup).await.map(drop) });
    let question = t(
        "本页无法知道下载是否成功。请看一下下载文件夹里有没有这份备份。",
        "This page cannot tell whether the download worked. Look for the backup among your downloads.",
    );
    let behind = words(move |lang| match (file.keeping.get(), file.name()) {
        (Keeping::Paused, name) => say!(
            lang,
            "自动备份已暂停：浏览器要您再次允许写入“{name}”。",
            "Backups are paused: the browser wants your leave again to write “{name}”."
        ),
        (Keeping::Overtaken, name) => say!(
            lang,
            "自动备份已停止，没有改动“{name}”：它有这里没有的内容，会议可能已在别处继续。要接着那一份做，请在“全部会议”里从它恢复。",
            "Backups have stopped, and “{name}” is untouched: it has steps that are not here, so the meeting may have gone on elsewhere. To go on from there, restore it under “All meetings”."
        ),
        (_, name) => say!(
            lang,
            "自动备份失败：无法写入“{name}”。U 盘是否还插着？",
            "The backup failed: “{name}” cannot be written. Is its drive still there?"
        ),
    });
    view! {
        <Show when=move || offered.get()>
            <div class="note hint actions ends">
                <p>{question}</p>
                <button class="small" on:click=confirm>
                    {t("有，记为已备份", "It is there")}
                </button>
                <button class="small" on:click=move |_| offered.set(false)>
                    {t("没有", "It is not")}
                </button>
            </div>
        </Show>
        <Show when=move || {
            matches!(file.keeping.get(), Keeping::Paused | Keeping::Failed | Keeping::Overtaken)
        }>
            <div class="note warn actions ends" role="alert">
                <p>{behind}</p>
                <Show when=move || file.keeping.get() != Keeping::Overtaken>
                    <button class="small" on:click=move |_| spawn_local(file.resume())>
                        {t("继续自动备份", "Resume backups")}
                    </button>
                </Show>
                <ChooseFile label=t("换一个文件", "Choose another file") class="small" />
            </div>
        </Show>
    }
}

async fn is_persisted() -> Option<bool> {
    let storage = window().is_secure_context().then(|| window().navigator().storage())?;
    JsFuture::from(storage.persisted().ok()?).await.ok()?.as_bool()
}

/// What "saved" means in this browser.
#[component]
pub fn WhereKept() -> impl IntoView {
    let persisted = RwSignal::new(false);
    spawn_local(async move { persisted.set(is_persisted().await.unwrap_or(false)) });
    let in_a_file = window().location().protocol().is_ok_and(|it| it == "file:");
    let of_files = [
        t(
            "Firefox 按本文件所在的位置分开保存：移动或改名之后，会看不到原来的会议。",
            "Firefox keeps meetings by where this file is. Move or rename it, and they are out of sight.",
        ),
        t(
            "在 Chrome 和 Edge 里，本机上打开的其他网页文件也能读到这些会议。请勿打开来历不明的网页文件，会后请删除会议。",
            "In Chrome and Edge, any other page opened from a file can read these meetings. Open none that you do not trust, and delete the meeting afterwards.",
        ),
    ];
    let advice = match BackupFile::is_possible() {
        true => t(
            "在会议里点“自动备份”，选一个文件（最好在 U 盘上），此后每一步都会写进去。",
            "In a meeting, press “Back up as I go” and choose a file, best on another drive. Every step is then written to it.",
        ),
        false => t(
            "这里不能自动备份，请在导入名册后、每轮计票后点“下载备份”。",
            "Nothing can be backed up automatically here. Download a backup after the register and after each round.",
        ),
    };
    view! {
        <ul class="points">
            <li>
                {t(
                    "“已保存”只是存进了这个浏览器。清除浏览器数据会删掉它；无痕窗口一关闭，会议就没有了。",
                    "“Saved” means in this browser only. Clearing its data deletes the meeting, and so does closing a private window.",
                )}
            </li>
            <Show when=move || !persisted.get()>
                <li>
                    {t(
                        "这个浏览器没有答应长期保留：磁盘将满或长时间不用时，它可能自行清除。",
                        "This browser has not promised to keep it, and may clear it when the disk is nearly full or after long disuse.",
                    )}
                </li>
            </Show>
            {in_a_file.then(|| of_files.map(|line| view! { <li>{line}</li> }))}
            <li>{advice}</li>
        </ul>
    }
}
