//! Typing in a holder, or changing one.

use leptos::prelude::*;

use super::clerk::Clerk;
use crate::desk::actions::Command;
use crate::files::typed_holder::TypedHolder;
use crate::rules::holder::Holder;
use crate::web::browser;
use crate::web::lang::t;
use crate::web::widgets::amount::{Unit, amount_field};
use crate::web::widgets::fields::{Binding, bind, checkbox, select, text_field};
use crate::web::widgets::{block, button, card, views};

/// `editing` is cleared when the form is done with.
pub fn view(clerk: Clerk, holder: Holder, editing: RwSignal<Option<Holder>>) -> AnyView {
    let (typed, replacing) =
        (RwSignal::new(TypedHolder::of(&holder)), Some(holder.id).filter(|id| !id.is_empty()));
    let close = move || {
        editing.set(None);
        browser::focus("[name=search]");
    };
    let remove = replacing.clone().map(|id| {
        button("", t("从名册删除", "Remove from the register"), move || {
            clerk.run_then(Command::RemoveHolder(id.clone()), close)
        })
    });
    let title = if replacing.is_some() {
        t("修改股东", "Edit a holder")
    } else {
        t("添加股东", "Add a holder")
    };
    let save = move || match typed.read_untracked().read() {
        Ok(holder) => clerk.run_then(Command::SaveHolder { replacing: replacing.clone(), holder }, close),
        Err(problem) => clerk.problem.set(Some(problem)),
    };
    let choices = [None, Some(true), Some(false)];
    let minority = Binding::new(
        move || choices.iter().position(|&it| it == typed.read().minority).unwrap_or(0),
        move |at| typed.write().minority = choices[at],
    );
    card(
        title,
        views![
            block(
                "columns pair",
                views![
                    text_field(
                        t("一码通账户或证券账户", "Unified number or account"),
                        "holder-id",
                        bind!(typed.id)
                    ),
                    text_field(t("股东名称", "Name"), "holder-name", bind!(typed.name)),
                    amount_field(t("持股数", "Shares"), "holder-shares", Unit::Shares, bind!(typed.shares)),
                    text_field(
                        t("名下其他账户（空格分开）", "Other accounts, with spaces between"),
                        "holder-accounts",
                        bind!(typed.accounts)
                    ),
                    amount_field(
                        t("其中没有表决权的", "Of which without a vote"),
                        "holder-restricted",
                        Unit::Shares,
                        bind!(typed.restricted)
                    ),
                    amount_field(
                        t("其中特别表决权股份", "Of which special shares"),
                        "holder-special",
                        Unit::Shares,
                        bind!(typed.special)
                    ),
                    text_field(
                        t("一致行动人（同一组填同一个名称）", "In concert (one label for the whole party)"),
                        "holder-concert",
                        bind!(typed.concert)
                    ),
                    select(
                        t("是否中小投资者", "Minority investor"),
                        "holder-minority",
                        vec![t("按规则判断", "By the rule"), t("是", "Yes"), t("否", "No")],
                        minority
                    ),
                ]
            ),
            checkbox(
                t("董事或高级管理人员", "Director or senior manager"),
                "holder-insider",
                bind!(typed.insider)
            ),
            checkbox(
                t("名义持有人，代多位实际持有人投票", "Nominee, voting for many owners"),
                "holder-nominee",
                bind!(typed.nominee)
            ),
            block(
                "actions",
                views![
                    button("primary after-amounts", t("保存股东", "Save the holder"), save),
                    button("", t("取消", "Cancel"), close),
                    remove
                ]
            ),
        ],
    )
}
