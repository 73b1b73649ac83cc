//! Step 3: the register, imported or typed in, and each holder's marks.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::{Search, holder_row};
use super::{holder_form, register_import};
use crate::desk::actions::Command;
use crate::desk::lists::{Among, HolderRow};
use crate::desk::requests;
use crate::rules::holder::Holder;
use crate::rules::quantity::{Shares, grouped};
use crate::say;
use crate::text::Lang;
use crate::web::browser;
use crate::web::lang::{lang, t, text};
use crate::web::widgets::rows::{row_button, rows};
use crate::web::widgets::{block, button, card, each_time, live, paragraph, views, when};

pub fn view(clerk: Clerk) -> AnyView {
    let (search, holders) = (Search::new(clerk, Among::Register.into()), clerk.watch(|it| it.holders));
    let editing = RwSignal::new(None::<Holder>);
    let edit = move |holder: Holder| {
        editing.set(Some(holder));
        browser::focus("[name=holder-id]");
    };
    let row = move |HolderRow { holder, .. }| {
        let chosen = holder.clone();
        let button =
            row_button("small", lang().pick("修改", "Edit"), &holder.name, move || edit(chosen.clone()));
        holder_row(lang(), &holder, marks(lang(), &holder), vec![button])
    };
    block(
        "stack",
        views![
            register_import::view(clerk),
            buy_backs(clerk),
            each_time(
                move || editing.get(),
                move |holder| holder.map(|it| holder_form::view(clerk, it, editing)).into_any()
            ),
            card(
                text!("名册上的 {} 名股东", "Holders on the register: {}", grouped(holders.get())),
                views![
                    paragraph(
                        "muted",
                        t(
                            "请标出回购专户等没有表决权的股份、董事和高管、一致行动人以及名义持有人：它们影响计票基数和中小投资者的范围。",
                            "Mark shares without a vote, insiders, parties in concert and nominees. They change the base and who is a minority investor.",
                        )
                    ),
                    button("", t("手工添加股东", "Type in a holder"), move || edit(Holder::default())),
                    when(
                        move || holders.get() > 0,
                        move || block(
                            "stack",
                            views![
                                search.field(
                                    t("按名称或账户查找", "Search by name or account"),
                                    move |found| edit(found.holder)
                                ),
                                live(move || rows("found", search.rows().into_iter().map(row).collect())),
                                search.foot(),
                            ]
                        )
                    ),
                ]
            ),
        ],
    )
}

/// 公司法 116: the company's own shares have no vote. The depository says which they are only by the account's name.
fn buy_backs(clerk: Clerk) -> AnyView {
    let named = || requests::Holders { text: "回购专".to_owned(), among: Among::Register, page: 0 };
    let found = clerk.query(named);
    let offer = move |holder: Holder| {
        let name = holder.name.clone();
        let marked = Command::SaveHolder {
            replacing: Some(holder.id.clone()),
            holder: Holder { restricted: holder.shares, special: Shares::ZERO, ..holder },
        };
        let said = text!(
            "“{name}”看来是公司的回购专户，其股份没有表决权。",
            "“{name}” looks like the company's buy-back account, whose shares have no vote."
        );
        let mark = move || clerk.run(marked.clone());
        let mark = button("small fix", t("标为无表决权", "Mark as without a vote"), mark);
        block("note warn actions ends", views![paragraph("", said), mark])
    };
    live(move || {
        let holders = found.get().into_iter().flat_map(|page| page.items).map(|row| row.holder);
        holders.filter(|it| !it.holding().voting().is_zero()).map(offer).collect::<Vec<_>>().into_any()
    })
}

pub fn marks(lang: Lang, holder: &Holder) -> Vec<String> {
    let marks = [
        (holder.accounts.len() > 1, say!(lang, "{} 个账户", "{} accounts", holder.accounts.len())),
        (!holder.restricted.is_zero(), say!(lang, "{} 股无表决权", "{} without a vote", holder.restricted)),
        (!holder.special.is_zero(), say!(lang, "{} 股特别表决权", "{} special", holder.special)),
        (holder.insider, say!(lang, "董事或高管", "insider")),
        (holder.nominee, say!(lang, "名义持有人", "nominee")),
        (
            holder.party().is_some(),
            say!(lang, "一致行动：{}", "in concert: {}", holder.party().unwrap_or_default()),
        ),
    ];
    marks.into_iter().filter(|(set, _)| *set).map(|(_, mark)| mark).collect()
}
