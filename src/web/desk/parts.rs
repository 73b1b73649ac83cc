//! Small parts that several steps share.

use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, KeyboardEvent};

use super::clerk::Clerk;
use crate::both;
use crate::desk::lists::{Among, HolderRow, Page};
use crate::desk::overview::Step;
use crate::desk::requests;
use crate::files::tables::MAX_TABLE_BYTES;
use crate::rules::holder::Holder;
use crate::say;
use crate::text::{Both, Lang};
use crate::web::browser;
use crate::web::lang::{Text, either, t, words};
use crate::web::widgets::amount::is_enter;
use crate::web::widgets::fields::follow;
use crate::web::widgets::rows::titled_row;
use crate::web::widgets::{block, button, each_time, link, paragraph, views, when};

pub fn address(clerk: Clerk, step: &str) -> String {
    format!("#desk/{}/{step}", clerk.id.get_untracked())
}

pub fn link_to(clerk: Clerk, class: &'static str, step: Step) -> AnyView {
    link(
        class,
        address(clerk, step.key()),
        words(move |lang| say!(lang, "前往：{}", "Go to: {}", step.name(lang))),
    )
}

/// A step that needs the count, or else what the set-up still lacks.
pub fn once_set_up(clerk: Clerk, draw: fn(Clerk) -> AnyView) -> AnyView {
    let lacking = clerk.watch(|it| it.report.as_ref().err().cloned());
    each_time(
        move || lacking.get(),
        move |lacking| match lacking {
            None => draw(clerk),
            Some(problem) => block(
                "stack",
                views![
                    paragraph(
                        "note warn",
                        either(problem.at(&both!("设置还不完整", "The set-up is not complete")))
                    ),
                    link_to(clerk, "button", Step::SetUp),
                ],
            ),
        },
    )
}

pub async fn contents(file: &File) -> Result<JsValue, Both> {
    let problem = if file.size() > MAX_TABLE_BYTES as f64 {
        both!("文件超过 {} MB 的上限。", "The file is above the limit of {} MB.", MAX_TABLE_BYTES >> 20)
    } else if let Ok(buffer) = JsFuture::from(file.array_buffer()).await {
        return Ok(buffer);
    } else {
        both!("无法读取这个文件。", "This file cannot be read.")
    };
    Err(problem.at_name(&file.name()))
}

/// Hands files to the worker, for the import that follows.
pub async fn load(clerk: Clerk, files: &[File]) -> Result<(), Both> {
    let mut buffers = Vec::new();
    for file in files {
        buffers.push(contents(file).await?);
    }
    clerk.exchange(requests::Load { names: files.iter().map(File::name).collect() }, &buffers).await.map(drop)
}

pub async fn load_text(clerk: Clerk, text: &str) -> Result<(), Both> {
    let name = crate::web::lang::lang().pick("粘贴的内容", "the pasted text").to_owned();
    clerk
        .exchange(requests::Load { names: vec![name] }, &[js_sys::Uint8Array::from(text.as_bytes()).into()])
        .await
        .map(drop)
}

/// Runs an import with its progress, and a button to cancel it, in view.
pub fn with_progress(clerk: Clerk, work: impl Future<Output = Result<(), Both>> + 'static) {
    clerk.progress.set(Some(0.0));
    clerk.attempt(async move {
        let outcome = work.await;
        clerk.progress.set(None);
        outcome
    });
}

/// Downloads the file that `request` gives, named after the company.
pub async fn save_file(
    clerk: Clerk,
    request: impl requests::Request<Reply = ()>,
    name: &str,
) -> Result<(), Both> {
    let ((), file) = clerk.exchange(request, &[]).await?;
    let company = clerk.overview.get_untracked().map(|it| it.notice.company.clone()).unwrap_or_default();
    browser::download(format!("{company} {name}").trim(), &file.to_vec())
}

pub fn search_box(
    label: Text,
    name: &'static str,
    text: RwSignal<String>,
    enter: impl Fn() + 'static,
) -> AnyView {
    let bound = follow(text.into());
    view! {
        <label class="field">
            <span>{label}</span>
            <input type="search" name=name autocomplete="off" use:bound
                on:input=move |event| text.set(event_target_value(&event))
                on:keydown=move |event: KeyboardEvent| if is_enter(&event) { event.prevent_default(); enter() } />
        </label>
    }
    .into_any()
}

/// Holders found by name or account, a page at a time.
#[derive(Clone, Copy)]
pub struct Search {
    pub text: RwSignal<String>,
    pub found: RwSignal<Option<Page<HolderRow>>>,
    clerk: Clerk,
    among: Signal<Among>,
    page: RwSignal<usize>,
}

impl Search {
    pub fn new(clerk: Clerk, among: Signal<Among>) -> Self {
        let (text, page) = (RwSignal::new(String::new()), RwSignal::new(0));
        Effect::watch(
            move || text.track(),
            move |_, _, _| _ = page.try_maybe_update(|page| (std::mem::take(page) > 0, ())),
            false,
        );
        let found =
            clerk.query(move || requests::Holders { text: text.get(), among: among.get(), page: page.get() });
        Self { text, found, clerk, among, page }
    }

    pub fn rows(self) -> Vec<HolderRow> {
        self.found.read().as_ref().map(|page| page.items.clone()).unwrap_or_default()
    }

    /// The field. Enter takes the holder, if there is only one.
    pub fn field(self, label: Text, take: impl Fn(HolderRow) + Copy + 'static) -> AnyView {
        search_box(label, "search", self.text, move || {
            let request = requests::Holders {
                text: self.text.get_untracked(),
                among: self.among.get_untracked(),
                page: 0,
            };
            self.clerk.attempt(async move {
                match self.clerk.ask(request).await?.items.as_slice() {
                    [only] if !self.text.is_disposed() => take(only.clone()),
                    _ => browser::focus(".found button"),
                }
                Ok(())
            });
        })
    }

    /// What follows the list: the pager, or that nobody was found.
    pub fn foot(self) -> AnyView {
        let nobody = move || {
            !self.text.read().is_empty()
                && self.found.read().as_ref().is_some_and(|page| page.items.is_empty())
        };
        views![
            when(nobody, || paragraph("muted", t("没有找到这位股东。", "No such holder is found."))),
            pager(self.page, self.found)
        ]
        .into_any()
    }
}

pub fn pager<T: Send + Sync + 'static>(page: RwSignal<usize>, found: RwSignal<Option<Page<T>>>) -> AnyView {
    let more = move || found.read().as_ref().is_some_and(|it| it.more);
    when(
        move || more() || page.get() > 0,
        move || {
            block(
                "actions",
                views![
                    button("small repeats", t("上一页", "Previous"), move || page
                        .update(|page| *page = page.saturating_sub(1))),
                    paragraph("muted", words(move |lang| say!(lang, "第 {} 页", "Page {}", page.get() + 1))),
                    button("small repeats", t("下一页", "Next"), move || page
                        .set(page.get() + usize::from(more()))),
                ],
            )
        },
    )
}

/// A list's row: who, their particulars, and what can be done.
pub fn holder_row(lang: Lang, holder: &Holder, remarks: Vec<String>, actions: Vec<AnyView>) -> AnyView {
    let particulars =
        [holder.id.to_string(), say!(lang, "{} 股", "{} shares", holder.shares)].into_iter().chain(remarks);
    let particulars = paragraph("muted", particulars.collect::<Vec<_>>().join(" · ").into());
    titled_row(holder.name.to_string(), vec![particulars], actions)
}
