//! Importing a register: a file or pasted cells, its columns, and a preview before anything changes.

use leptos::prelude::*;
use web_sys::File;

use super::clerk::Clerk;
use super::import_notes::ImportNotes;
use super::parts::{load, load_text, with_progress};
use crate::desk::actions::Command;
use crate::desk::loaded::{Choice, RegisterPreview, Summary};
use crate::desk::requests;
use crate::files::documents::register_list::holders_table;
use crate::files::register::{Layout, Role};
use crate::files::tables::notes::Notes;
use crate::rules::quantity::{Shares, grouped};
use crate::say;
use crate::text::Both;
use crate::web::lang::{either, lang, t, text, words};
use crate::web::widgets::document::block_view;
use crate::web::widgets::fields::{Binding, select, text_area};
use crate::web::widgets::files::file_picker;
use crate::web::widgets::{block, button, card, fold, live, paragraph, views, when};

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
    clerk: Clerk,
    preview: RwSignal<Option<RegisterPreview>>,
    notes: RwSignal<Notes>,
}

pub fn view(clerk: Clerk) -> AnyView {
    let (import, pasted) = (
        Import { clerk, preview: RwSignal::new(None), notes: RwSignal::default() },
        RwSignal::new(String::new()),
    );
    let pick = move |files: Vec<File>| import.start(async move { load(clerk, &files[..1]).await });
    let paste = move || {
        let text = pasted.get_untracked();
        import.start(async move { load_text(clerk, &text).await });
    };
    let total = clerk.watch(|it| it.notice.total_shares);
    card(
        t("导入名册", "Import the register"),
        views![
            paragraph(
                "muted",
                t(
                    "支持 Excel、CSV 和中国结算的 DBF。只读取账户、名称和股数；证件号码、电话和地址不会保存。",
                    "Excel, CSV, or the depository's DBF. Only accounts, names and shares are read. ID numbers, phones and addresses are never kept.",
                )
            ),
            file_picker(t("选择名册文件", "Pick the register"), "register-file", false, pick),
            fold(
                "fold",
                t("或粘贴表格", "Or paste cells"),
                false,
                views![
                    text_area(
                        t("连同表头一起粘贴", "With their headings"),
                        "register-cells",
                        t("", ""),
                        Binding::of(pasted)
                    ),
                    button("", t("读取粘贴的表格", "Read the pasted cells"), paste),
                ]
            ),
            when(
                move || import.preview.read().is_some(),
                move || block(
                    "stack",
                    views![
                        import.columns(),
                        live(move || match import.preview.read().as_ref().map(|it| &it.outcome) {
                            Some(Ok(summary)) => import.summary(summary, total.get()),
                            Some(Err(problem)) => paragraph("note bad", either(problem.clone())),
                            None => ().into_any(),
                        }),
                    ]
                )
            ),
        ],
    )
}

impl Import {
    fn start(self, loading: impl Future<Output = Result<(), Both>> + 'static) {
        self.preview.set(None);
        with_progress(self.clerk, async move {
            loading.await?;
            self.show(Choice::Detect).await
        });
    }

    async fn show(self, choice: Choice) -> Result<(), Both> {
        let preview = self.clerk.ask(requests::PreviewRegister { choice }).await;
        let (shown, notes) = preview.clone().ok().unzip();
        self.notes.set(notes.unwrap_or_default());
        self.preview.set(shown);
        preview.map(drop)
    }

    fn columns(self) -> AnyView {
        let Some(shown) = self.preview.get_untracked() else { return ().into_any() };
        let bound = move |get: Box<dyn Fn(&Layout) -> usize + Send + Sync>,
                          set: Box<dyn Fn(Layout, usize) -> Choice + Send + Sync>| {
            let layout = move || self.preview.get().map(|it| it.layout);
            Binding::new(
                move || layout().map_or(0, |it| get(&it)),
                move |at| {
                    if let Some(layout) = untrack(layout) {
                        with_progress(self.clerk, self.show(set(layout, at)));
                    }
                },
            )
        };
        let none = || [t("（无）", "(none)")].into_iter();
        let sheet = (shown.sheets.len() > 1).then(|| {
            let chosen = bound(
                Box::new(|it| it.sheet.map_or(0, |at| at + 1)),
                Box::new(|_, at| Choice::Sheet(at.saturating_sub(1))),
            );
            select(
                t("工作表", "Sheet"),
                "sheet",
                none().chain(shown.sheets.iter().map(|it| it.clone().into())).collect(),
                chosen,
            )
        });
        let headings = Memo::new(move |_| self.preview.get().map(|it| it.columns).unwrap_or_default());
        let role = |role: Role| {
            let chosen = bound(
                Box::new(move |it| it.column(role).map_or(0, |at| at + 1)),
                Box::new(move |mut layout, at| {
                    layout.columns[role as usize] = at.checked_sub(1);
                    if role == Role::Shares { Choice::Columns(layout) } else { Choice::Exactly(layout) }
                }),
            );
            crate::web::widgets::each_time(
                move || headings.get(),
                move |headings| {
                    let options = headings
                        .into_iter()
                        .zip(1..)
                        .map(|(heading, at): (String, u32)| text!("第 {at} 列 {heading}", "{at}. {heading}"));
                    select(
                        words(move |lang| role.label(lang).to_owned()),
                        &format!("column-{}", role as usize),
                        none().chain(options).collect(),
                        chosen,
                    )
                },
            )
        };
        let unit = bound(
            Box::new(|it| UNITS.iter().position(|unit| unit.0 == it.unit).unwrap_or(0)),
            Box::new(|layout, at| Choice::Exactly(Layout { unit: UNITS[at].0, ..layout })),
        );
        block(
            "columns",
            views![
                sheet,
                Vec::from(Role::ALL.map(role)),
                select(
                    t("股数的单位", "Unit of the shares"),
                    "unit",
                    UNITS.map(|(_, zh, en)| t(zh, en)).into(),
                    unit
                )
            ],
        )
    }

    fn summary(self, summary: &Summary, total: Option<Shares>) -> AnyView {
        let (lang, shares) = (lang(), summary.shares);
        let read = say!(
            lang,
            "读到 {} 行，合并为 {} 名股东，共 {shares} 股。",
            "Rows read: {}. Holders: {}, with {shares} shares.",
            grouped(summary.rows),
            grouped(summary.holders)
        );
        let own = match (&summary.mismatch, summary.stated) {
            (Some(mismatch), _) => paragraph("note bad", either(mismatch.clone())),
            (None, Some(_)) => paragraph(
                "note good",
                t("与文件自己记载的总数一致。", "This agrees with the file's own total."),
            ),
            (None, None) => paragraph(
                "note",
                t("文件没有记载总数，请自行核对。", "The file states no total; please check it yourself."),
            ),
        };
        let company = total.filter(|&total| total != shares).map(|total| {
            paragraph(
                "note warn",
                text!(
                    "与设置里的总股本 {total} 股不同。",
                    "This is not the {total} total shares of the set-up."
                ),
            )
        });
        let has_holders = self.clerk.overview.read().as_ref().is_some_and(|it| it.holders > 0);
        let confirm = move |adding: bool| {
            let Some(layout) = self.preview.get_untracked().map(|it| it.layout) else { return };
            with_progress(self.clerk, async move {
                if self.clerk.carry_out(Command::ImportRegister { layout, adding }).await? {
                    self.preview.set(None);
                    self.clerk.ask(requests::Load { names: Vec::new() }).await?;
                }
                Ok(())
            });
        };
        block(
            "stack",
            views![
                block_view(&holders_table(lang, &summary.first)),
                paragraph("sum", read.into()),
                own,
                company,
                view! { <ImportNotes notes=self.notes.get() /> },
                block(
                    "actions",
                    views![
                        button("primary", t("确认导入", "Import"), move || confirm(false)),
                        has_holders.then(|| button(
                            "",
                            t("追加到现有名册", "Add to the register"),
                            move || confirm(true)
                        )),
                        button("", t("放弃", "Discard"), move || self.preview.set(None))
                    ]
                ),
            ],
        )
    }
}
