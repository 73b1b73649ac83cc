//! The shareholder's holding: one number, or several accounts and special kinds of shares.

use leptos::prelude::*;

use crate::files::draft::{Draft, NoHolding};
use crate::web::browser;
use crate::web::lang::{t, text, words};
use crate::web::view_helpers::{button, card, each_time, fold, paragraph, views, when};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, bind};

pub fn view(draft: RwSignal<Draft>, special_multiple: u64) -> AnyView {
    let account = move |at: usize| {
        Binding::new(
            move || draft.read().accounts.get(at).cloned().unwrap_or_default(),
            move |text| draft.write().accounts[at] = text,
        )
    };
    let further = move |at: usize| {
        let label = text!("第 {} 个账户的股数", "Shares in account {}", at + 1);
        view! { <AmountField label name=format!("shares-{}", at + 1) unit=Unit::Shares value=account(at) /> }
            .into_any()
    };
    let add = move || {
        draft.write().accounts.push(String::new());
        browser::focus(format!("#in-shares-{}", draft.read_untracked().accounts.len()));
    };
    let unusual = move || draft.with(|it| it.accounts.len() > 1 || !it.restricted.is_empty() || it.nominee);
    let special = (special_multiple > 1).then(|| {
        let label = text!(
            "其中特别表决权股份（选非独立董事时每股 {special_multiple} 份表决权；没有则不填）",
            "Of which special shares, if any ({special_multiple} votes each for non-independent directors)"
        );
        view! { <AmountField label name="special" unit=Unit::Shares value=bind!(draft.special) /> }.into_any()
    });
    let total = words(move |lang| match draft.read().holding() {
        Ok(it) => crate::say!(lang, "有表决权股份合计 {} 股。", "Voting shares in all: {}.", it.voting()),
        Err(_) => String::new(),
    });
    card(
        t("您的持股", "Your holding"),
        views![
            view! { <AmountField label=t("股权登记日的持股数", "Shares held on the record date") name="shares" unit=Unit::Shares value=account(0) /> }.into_any(),
            special,
            fold(
                "fold",
                t("有多个账户，或其他情况", "Several accounts, or other cases"),
                untrack(unusual),
                views![
                    paragraph(
                        "muted",
                        t(
                            "同一股东各账户的股数合并计算，只投一次。",
                            "One holder's accounts add up, and vote once."
                        )
                    ),
                    each_time(
                        move || draft.read().accounts.len(),
                        move |count| (1..count).map(further).collect::<Vec<_>>().into_any()
                    ),
                    button("small", t("再加一个账户", "Add an account"), add),
                    view! { <AmountField label=t("其中没有表决权的股份", "Of which shares without a vote") name="restricted" unit=Unit::Shares value=bind!(draft.restricted) /> }.into_any(),
                    view! { <Checkbox label=t("我是名义持有人，代多位实际持有人投票", "I am a nominee, voting for many owners") name="nominee" value=bind!(draft.nominee) /> }.into_any(),
                ]
            ),
            when(unusual, move || paragraph("sum", total)),
            when(
                move || draft.read().holding() == Err(NoHolding::Impossible),
                || paragraph(
                    "note bad",
                    t(
                        "股数对不上：特别表决权股份与无表决权股份之和不能超过持股数，合计也不能超过 100 万亿股。",
                        "These do not add up: special and voteless shares cannot exceed the holding, nor the holding 100 trillion.",
                    )
                )
            ),
        ],
    )
}
