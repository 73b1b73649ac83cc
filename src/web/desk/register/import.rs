//! Importing a register: a file or pasted cells, its columns, and a preview before anything changes.

use leptos::prelude::*;
use web_sys::File;

use crate::desk::requests::{Load, PreviewRegister};
use crate::desk::session::loaded::{Choice, RegisterPreview, Summary};
use crate::files::documents::register_list::holders_table;
use crate::files::register::{Layout, Role};
use crate::files::tables::notes::Notes;
use crate::rules::quantity::{Shares, grouped};
use crate::text::Both;
use crate::web::desk::parts::import_notes::ImportNotes;
use crate::web::desk::state::{Progress, WorkerClient};
use crate::web::lang::{either, lang, t, text, words};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::fields::{Binding, Select, TextArea};
use crate::web::widgets::files::FilePicker;
use crate::web::widgets::layout::Fold;

const UNITS: [(u64, &str, &str); 8] = [
    (1, "股", "Shares"),
    (100, "手（百股）", "Hundreds"),
    (1000, "千股", "Thousands"),
    (10_000, "万股", "Ten thousands"),
    (100_000, "十万股", "Hundred thousands"),
    (1_000_000, "百万股", "Millions"),
    (10_000_000, "千万股", "Ten millions"),
    (100_000_000, "亿股", "Hundred millions"),
];

#[derive(Clone, Copy)]
struct Import {
    worker: WorkerClient,
    progress: Progress,
    preview: RwSignal<Option<(RegisterPreview, Notes)>>,
    total: Signal<Option<Shares>>,
    can_add: Signal<bool>,
}

impl Import {
    fn start(self, loading: impl Future<Output = Result<(), Both>> + 'static) {
        self.preview.set(None);
        self.progress.attempt(async move {
            self.worker.ensure()?;
            loading.await?;
            self.show(Choice::Detect).await
        });
    }

    async fn show(self, choice: Choice) -> Result<(), Both> {
        let preview = self.worker.ask(PreviewRegister { choice }).await;
        self.preview.set(preview.clone().ok());
        preview.map(drop)
    }

    fn layout(self) -> Option<Layout> {
        self.preview.read().as_ref().map(|(preview, _)| preview.layout.clone())
    }

    /// Binds a choice to one part of the layout. Choosing reads the file again.
    fn bind(
        self,
        get: impl Fn(&Layout) -> usize + Send + Sync + 'static,
        choose: impl Fn(Layout, usize) -> Choice + Send + Sync + 'static,
    ) -> Binding<usize> {
        Binding::new(
            move || self.layout().map_or(0, |layout| get(&layout)),
            move |at| {
                _ = untrack(|| self.layout())
                    .map(|layout| self.progress.attempt(self.show(choose(layout, at))))
            },
        )
    }
}

#[component]
pub fn RegisterImport<Importing: Future<Output = Result<bool, Both>> + 'static>(
    /// It reads the file, and holds it until `import` has taken it.
    worker: WorkerClient,
    /// The company's shares, as they are set up.
    #[prop(into)]
    total: Signal<Option<Shares>>,
    #[prop(into)] can_add: Signal<bool>,
    /// Takes the file in a layout, adding to the holders or not. It gives false if the user then declined.
    import: impl Fn(Layout, bool) -> Importing + Copy + Send + Sync + 'static,
    /// In place of the field for a register's pasted cells.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let take_in = import;
    let import = Import { worker, progress: expect_context(), preview: RwSignal::new(None), total, can_add };
    let confirm = Callback::new(move |adding: bool| {
        let Some(layout) = untrack(|| import.layout()) else { return };
        import.progress.attempt(async move {
            if take_in(layout, adding).await? {
                import.preview.set(None);
                worker.ask(Load { names: Vec::new() }).await?;
            }
            Ok(())
        });
    });
    let pick = move |files: Vec<File>| import.start(async move { worker.load(&files[..1]).await });
    let outcome = move || {
        import.preview.get().map(|(preview, notes)| match preview.outcome {
            Ok(summary) => view! { <WhatWasRead import summary notes confirm /> }.into_any(),
            Err(problem) => view! { <p class="note bad">{either(problem)}</p> }.into_any(),
        })
    };
    let about = t(
        "支持 Excel、CSV 和中国结算的 DBF。只读取账户、名称和股数；证件号码、电话和地址不会保存。",
        "Excel, CSV, or the depository's DBF. Only accounts, names and shares are read. ID numbers, phones and addresses are never kept.",
    );
    view! {
        <p class="muted">{about}</p>
        <FilePicker label=t("选择名册文件", "Pick the register") name="register-file" on_pick=pick />
        {children.map_or_else(|| view! { <PastedCells import /> }.into_any(), |children| children())}
        <Show when=move || import.preview.read().is_some()>
            <div class="stack">
                <Columns import />
                {outcome}
            </div>
        </Show>
    }
}

#[component]
fn PastedCells(import: Import) -> impl IntoView {
    let pasted = RwSignal::new(String::new());
    let paste = move |_| {
        let text = pasted.get_untracked();
        import.start(async move { import.worker.load_text(&text).await });
    };
    view! {
        <Fold title=t("或粘贴表格", "Or paste cells")>
            <TextArea
                label=t("连同表头一起粘贴", "With their headings")
                name="register-cells"
                value=Binding::of(pasted)
            />
            <button on:click=paste>{t("读取粘贴的表格", "Read the pasted cells")}</button>
        </Fold>
    }
}

#[component]
fn Columns(import: Import) -> impl IntoView {
    let part = move |of: fn(&RegisterPreview) -> &Vec<String>| {
        Memo::new(move |_| import.preview.read().as_ref().map(|(it, _)| of(it).clone()).unwrap_or_default())
    };
    let (sheets, headings, none) = (part(|it| &it.sheets), part(|it| &it.columns), t("（无）", "(none)"));
    let sheet =
        import.bind(|it| it.sheet.map_or(0, |at| at + 1), |_, at| Choice::Sheet(at.saturating_sub(1)));
    let sheet = move || {
        let options: Vec<_> = [none].into_iter().chain(sheets.get().into_iter().map(Into::into)).collect();
        (options.len() > 2)
            .then(|| view! { <Select label=t("工作表", "Sheet") name="sheet" options value=sheet /> })
    };
    let column = move |role: Role| {
        let choose = move |mut layout: Layout, at: usize| {
            layout.columns[role as usize] = at.checked_sub(1);
            if role == Role::Shares { Choice::Columns(layout) } else { Choice::Exactly(layout) }
        };
        let (label, value) = (
            words(move |lang| role.label(lang).to_owned()),
            import.bind(move |it| it.column(role).map_or(0, |at| at + 1), choose),
        );
        move || {
            let numbered = (1..)
                .zip(headings.get())
                .map(|(at, heading): (u32, _)| text!("第 {at} 列 {heading}", "{at}. {heading}"));
            let options: Vec<_> = [none].into_iter().chain(numbered).collect();
            view! { <Select label name=format!("column-{}", role as usize) options value /> }
        }
    };
    let unit = import.bind(
        |it| UNITS.iter().position(|unit| unit.0 == it.unit).unwrap_or(0),
        |layout, at| Choice::Exactly(Layout { unit: UNITS[at].0, ..layout }),
    );
    view! {
        <div class="columns">
            {sheet} {Role::ALL.into_iter().map(column).collect_view()}
            <Select
                label=t("股数的单位", "Unit of the shares")
                name="unit"
                options=UNITS.map(|(_, zh, en)| t(zh, en))
                value=unit
            />
        </div>
    }
}

#[component]
fn WhatWasRead(import: Import, summary: Summary, notes: Notes, confirm: Callback<bool>) -> impl IntoView {
    let Summary { first, holders, rows, shares, stated, mismatch, .. } = summary;
    let total = import.total;
    let (class, own_total) = match (mismatch, stated) {
        (Some(mismatch), _) => ("note bad", either(mismatch)),
        (None, Some(_)) => {
            ("note good", t("与文件自己记载的总数一致。", "This agrees with the file's own total."))
        }
        (None, None) => (
            "note",
            t("文件没有记载总数，请自行核对。", "The file states no total; please check it yourself."),
        ),
    };
    let read = text!(
        "读到 {} 行，合并为 {} 名股东，共 {shares} 股。",
        "Rows read: {}. Holders: {}, with {shares} shares.",
        grouped(rows),
        grouped(holders)
    );
    let other_total = text!(
        "与设置里的总股本 {} 股不同。",
        "This is not the {} total shares of the set-up.",
        total.get().unwrap_or_default()
    );
    view! {
        <div class="stack">
            {move || view! { <Blocks blocks=[holders_table(lang(), &first)] /> }} <p class="sum">{read}</p>
            <p class=class>{own_total}</p>
            <Show when=move || total.get().is_some_and(|total| total != shares)>
                <p class="note warn">{other_total}</p>
            </Show> <ImportNotes notes /> <div class="actions">
                <button class="primary" on:click=move |_| confirm.run(false)>
                    {t("确认导入", "Import")}
                </button>
                <Show when=move || import.can_add.get()>
                    <button on:click=move |_| {
                        confirm.run(true)
                    }>{t("追加到现有名册", "Add to the register")}</button>
                </Show>
                <button on:click=move |_| import.preview.set(None)>{t("放弃", "Discard")}</button>
            </div>
        </div>
    }
}
