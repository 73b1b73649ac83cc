//! The lawyer's recount. It has a worker of its own, and stores nothing.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

use crate::desk::papers::kind::working_paper_name;
use crate::desk::requests::{Recount, RecountedWorkingPaper};
use crate::files::documents::model::Document;
use crate::web::desk::state::WorkerClient;
use crate::web::lang::{lang, t};
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::files::FilePicker;
use crate::web::widgets::layout::{PageHeading, Problem, ProblemNote};
use crate::web::widgets::rows::{Row, RowButton};
use crate::web::widgets::text::{Button, Paragraph};
use crate::web::{browser, shell};

#[component]
pub fn Recounting() -> impl IntoView {
    let (worker, files) = (WorkerClient::default(), RwSignal::new_local(Vec::<File>::new()));
    let (documents, problem) = (RwSignal::new(Vec::<Document>::new()), Problem::new(None));
    let (asked, is_busy) = (StoredValue::new(0_u32), RwSignal::new(false));
    Effect::new(move || {
        let (files, lang) = (files.get(), lang());
        asked.update_value(|asked| *asked += 1);
        let turn = asked.get_value();
        documents.set(Vec::new());
        problem.set(None);
        is_busy.set(!files.is_empty());
        if files.is_empty() {
            return;
        }
        let started = worker.start(|_| (), || ());
        spawn_local(async move {
            let recounted = async {
                started?;
                worker.load(&files).await?;
                worker.ask(Recount { lang }).await
            };
            let recounted = recounted.await;
            if asked.try_get_value() == Some(turn) {
                problem.set(recounted.map(|found| documents.set(found)).err());
                is_busy.set(false);
            }
        });
    });
    Effect::new(move || shell::set_printed(documents.get()));
    on_cleanup(|| shell::set_printed(Vec::new()));
    let add = move |picked: Vec<File>| {
        let is_same = |one: &File, other: &File| {
            (one.name(), one.size(), one.last_modified())
                == (other.name(), other.size(), other.last_modified())
        };
        files.update(|files| {
            files.retain(|file| !picked.iter().any(|other| is_same(file, other)));
            files.extend(picked);
        });
    };
    let save = move || {
        spawn_local(async move {
            let written = worker.exchange(RecountedWorkingPaper { lang: lang() }, &[]).await;
            problem.try_set(
                written
                    .and_then(|((), file)| browser::download(working_paper_name(lang()), &file.to_vec()))
                    .err(),
            );
        });
    };
    let listed = move |(at, file): (usize, File)| {
        let name = file.name();
        view! {
            <Row title=name.clone()>
                <RowButton
                    label=t("移除", "Remove")
                    row=name
                    on_press=move || files.update(|it| _ = (at < it.len()).then(|| it.remove(at)))
                />
            </Row>
        }
    };
    let lead = t(
        "选择公司给的会议文件或会议档案，程序核验签名并重新计票；可以再加上股东的回执。选两个会议文件，则列出它们的不同。文件只在本页读取，不会修改、保存或上传。",
        "Pick the company's meeting file or archive, and any holders' receipts, to check the signatures and count again. With two meeting files, their differences are listed. Nothing is changed, stored or sent.",
    );
    view! {
        <div class="stack home recount">
            <PageHeading text=t("律师复算", "Recount, for lawyers") />
            <p class="lead">{lead}</p>
            <FilePicker
                label=t("选择会议文件、档案或回执", "Pick meeting files, an archive or receipts")
                name="recount-files"
                multiple=true
                on_pick=add
            />
            <ul class="rows">{move || files.get().into_iter().enumerate().map(listed).collect_view()}</ul>
            <ProblemNote problem />
            <div role="status">
                <Show when=move || is_busy.get()>
                    <Paragraph class="note" text=t("正在复算……", "Counting…") />
                </Show>
            </div>
            <Show when=move || !documents.read().is_empty()>
                <div class="actions">
                    <Button
                        class="primary"
                        label=t("打印并签名", "Print, to sign")
                        on_press=move || shell::print(documents.get_untracked())
                    />
                    <Show when=move || documents.read().len() == 1>
                        <Button
                            label=t("下载计票底稿（Excel）", "Download the working paper (Excel)")
                            on_press=save
                        />
                    </Show>
                </div>
            </Show>
            {move || {
                documents
                    .get()
                    .into_iter()
                    .map(|document| {
                        view! {
                            <div class="card shown">
                                <DocumentView document />
                            </div>
                        }
                    })
                    .collect_view()
            }}
        </div>
    }
}
