//! Typing in a holder, or changing one.

use leptos::html::Input;
use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::files::tables::cells;
use crate::files::typed_holder::TypedHolder;
use crate::rules::holder::Holder;
use crate::rules::limits::MAX_SHARES;
use crate::rules::quantity::Shares;
use crate::text::Both;
use crate::web::desk::state::{OpenMeeting, Problems};
use crate::web::lang::t;
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, Select, TextField, bind};
use crate::web::widgets::layout::Card;

const MINORITY: [Option<bool>; 3] = [None, Some(true), Some(false)];

/// A holder with no id is a new one.
#[component]
pub fn HolderForm(holder: Holder, on_close: impl Fn() + Copy + Send + 'static) -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let attending =
        meeting.overview.get_untracked().and_then(|it| it.attending.get(&holder.id).map(ToString::to_string));
    let attending = RwSignal::new(attending.unwrap_or_default());
    let (typed, replacing) =
        (RwSignal::new(TypedHolder::of(&holder)), Some(holder.id).filter(|id| !id.is_empty()));
    let title = if replacing.is_some() {
        t("修改股东", "Edit a holder")
    } else {
        t("添加股东", "Add a holder")
    };
    let remove = replacing.clone().map(|id| {
        let remove = move |_| meeting.run_then(Command::RemoveHolder(id.clone()), on_close);
        view! { <button on:click=remove>{t("从名册删除", "Remove from the register")}</button> }
    });
    let read = move || -> Result<_, Both> {
        let holder = typed.get_untracked().read()?;
        let shares = cells::amount(&attending.read_untracked(), 1, MAX_SHARES, "");
        let attending = if holder.nominee { shares?.map(Shares) } else { None };
        Ok((holder, attending))
    };
    let save = move |_| match read() {
        Ok((holder, attending)) => meeting
            .run_then(Command::SaveHolder { replacing: replacing.clone(), holder, attending }, on_close),
        Err(problem) => problems.show(problem),
    };
    let minority = Binding::new(
        move || MINORITY.iter().position(|&it| it == typed.read().minority).unwrap_or(0),
        move |at| typed.write().minority = MINORITY[at],
    );
    let first = NodeRef::<Input>::new();
    Effect::new(move || _ = first.get().map(|field| field.focus()));
    let unit = Unit::Shares;
    view! {
        <Card title>
            <div class="columns pair">
                <TextField
                    label=t("一码通账户或证券账户", "Unified number or account")
                    name="holder-id"
                    value=bind!(typed.id)
                    node_ref=first
                />
                <TextField label=t("股东名称", "Name") name="holder-name" value=bind!(typed.name) />
                <AmountField
                    label=t("持股数", "Shares")
                    name="holder-shares"
                    unit
                    value=bind!(typed.shares)
                />
                <TextField
                    label=t("名下其他账户（空格分开）", "Other accounts, with spaces between")
                    name="holder-accounts"
                    value=bind!(typed.accounts)
                />
                <AmountField
                    label=t("其中没有表决权的", "Of which without a vote")
                    name="holder-restricted"
                    unit
                    value=bind!(typed.restricted)
                />
                <AmountField
                    label=t("其中特别表决权股份", "Of which special shares")
                    name="holder-special"
                    unit
                    value=bind!(typed.special)
                />
                <TextField
                    label=t(
                        "一致行动人（同一组填同一个名称）",
                        "In concert (one label for the whole party)",
                    )
                    name="holder-concert"
                    value=bind!(typed.concert)
                />
                <Select
                    label=t("是否中小投资者", "Minority investor")
                    name="holder-minority"
                    options=[t("按规则判断", "By the rule"), t("是", "Yes"), t("否", "No")]
                    value=minority
                />
            </div>
            <Checkbox
                label=t("董事或高级管理人员", "Director or senior manager")
                name="holder-insider"
                value=bind!(typed.insider)
            />
            <Checkbox
                label=t("名义持有人，代多位实际持有人投票", "Nominee, voting for many owners")
                name="holder-nominee"
                value=bind!(typed.nominee)
            />
            <Show when=move || typed.read().nominee>
                <AmountField
                    label=t(
                        "其中参加本次会议的股数（实际持有人给了指示的；不填为全部）",
                        "Of which attending, by their owners' instructions (blank: all)",
                    )
                    name="holder-attending"
                    unit
                    value=Binding::of(attending)
                />
            </Show>
            <div class="actions">
                <button class="primary after-amounts" on:click=save>
                    {t("保存股东", "Save the holder")}
                </button>
                <button on:click=move |_| on_close()>{t("取消", "Cancel")}</button>
                {remove}
            </div>
        </Card>
    }
}
