//! A preview without a meeting, saved as a file, opened from one, or cleared.

use std::sync::Arc;

use leptos::prelude::*;

use crate::both;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::Brief;
use crate::preview::stored::Work;
use crate::web::browser;
use crate::web::desk::preview::state::State;
use crate::web::lang::{lang, t};
use crate::web::widgets::files::DocumentPicker;
use crate::web::widgets::layout::{Card, Problem, ProblemNote};
use crate::web::widgets::text::{Button, Paragraph};

const MOST_MIB: u32 = 50;

#[component]
pub fn AsAFile() -> impl IntoView {
    let state = expect_context::<State>();
    let problem = Problem::new(None);
    let has_work = move || **state.brief.read() != Brief::blank() || !state.work.read().kept.is_empty();
    let may_replace = move || {
        !untrack(has_work)
            || browser::confirm(lang().pick(
                "现有的通知、股东和全部方案都会被换掉。要留着的话，请先存为文件。继续？",
                "This replaces the notice, the holders and every scenario. To keep them, save them as a file first. Go on?",
            ))
    };
    let save = move || {
        let name =
            format!("{} {}", state.brief.read().notice.company, lang().pick("投票预演.json", "preview.json"));
        problem.set(browser::download(name.trim(), state.work.read().write().as_bytes()).err());
    };
    let read = |bytes: Vec<u8>| async move { Work::open(&bytes) };
    let open = move |(opened, notes): (Work, Vec<_>)| {
        if may_replace() {
            state.revise(None, |work| *work = opened);
            state.report.done(both!("已打开。", "Opened."), &notes);
        }
    };
    let clear = move || {
        if may_replace() {
            let blank = Work {
                own: Some(Arc::new(Brief::blank())),
                current: Scenario::blank(lang()),
                kept: Vec::new(),
            };
            state.revise(None, |work| *work = blank);
        }
    };
    let about = t(
        "预演自动保存在这个浏览器里。要换电脑或留底，请存为文件：里面有股东的名称、账户和持股，请妥善保管。",
        "The preview is stored in this browser as you go. To move or keep it, save it as a file, and keep that safe: it has the holders' names, accounts and shares.",
    );
    view! {
        <Card title=t("预演文件", "The preview's file")>
            <Paragraph class="muted" text=about />
            <Show when=has_work>
                <div class="actions">
                    <Button label=t("存为文件", "Save as a file") on_press=save />
                    <Button label=t("全部清空", "Clear everything") on_press=clear />
                </div>
            </Show>
            <DocumentPicker
                label=t("打开以前存的预演文件", "Open a preview that was saved before")
                name="preview-file"
                most_mib=MOST_MIB
                problem
                read
                on_read=open
            />
            <ProblemNote problem />
        </Card>
    }
}
