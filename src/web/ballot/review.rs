//! Reviewing every group before finishing.

use leptos::prelude::*;

use super::fill::title;
use super::state::{Stage, State};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::Table;
use crate::rules::judge::Finding;
use crate::say;
use crate::text::{names, numbers};
use crate::web::browser;
use crate::web::lang::{lang, t};
use crate::web::view_helpers::{block, button, card, live, paragraph, views};
use crate::web::widgets::document::TableView;
use crate::web::widgets::verdict::VerdictNote;

pub fn view(state: State) -> AnyView {
    let groups = state.form.paper.read_value().groups().len();
    let back =
        move |class| button(class, t("返回修改", "Back to the ballot"), move || state.go(Stage::Filling));
    let (obstacle, actions) = if state.can_finish() {
        let finish = button("primary", t("确认无误，完成选票", "Finish the ballot"), move || {
            state.go(Stage::Finished)
        });
        (None, views![back(""), finish])
    } else if state.form.holding.get().is_none() {
        (
            Some(t("还不能完成：请先正确填写持股数。", "Not ready to finish: enter your shares first.")),
            views![back("primary")],
        )
    } else {
        (
            Some(t(
                "还不能完成：请先改正下面标出的问题。",
                "Not ready to finish: mend the faults marked below.",
            )),
            views![back("primary")],
        )
    };
    block(
        "stack",
        views![
            title(state, t("核对选票", "Review your ballot")),
            obstacle.map(|text| paragraph("note bad", text)),
            (0..groups).map(|at| live(move || group(state, at))).collect::<Vec<_>>(),
            block("actions ends", actions),
        ],
    )
}

fn group(state: State, at: usize) -> AnyView {
    let (lang, form) = (lang(), state.form);
    let (group, sheet) = (form.paper.read_value().groups()[at].clone(), form.sheet.read().groups[at].clone());
    let mut table = Table::new(&[
        (lang.pick("编号", "Code"), Short),
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("票数", "Votes"), Figure),
    ]);
    for (candidate, field) in group.candidates.iter().zip(&sheet.fields) {
        let votes = field
            .map_or_else(|_| say!(lang, "无法识别", "Unreadable"), |it| it.unwrap_or_default().to_string());
        table.rows.push(vec![candidate.code.to_string(), candidate.name.clone(), votes]);
    }
    let (known, spending) = (form.holding.get().is_some(), sheet.spending);
    let note = match sheet.verdict {
        _ if !known => ().into_any(),
        None => paragraph("note bad", t("有一栏不是可识别的数量。", "A field is not an amount.")),
        Some(found) if found.finding == Finding::Blank => {
            let held = spending.entitlement();
            paragraph(
                "note warn",
                say!(
                    lang,
                    "本组未填写，{held} 票全部视为弃权。",
                    "This group is blank: all {held} votes are waived."
                )
                .into(),
            )
        }
        Some(found) => view! { <VerdictNote form verdict=Some(found) /> }.into_any(),
    };
    let hint =
        spending.spends_only_the_shares().then(|| crate::text::verdict::shares_only_hint(lang, &spending));
    let change = move || {
        state.go(Stage::Filling);
        browser::focus(format!(".group:nth-of-type({}) .amount input", at + 1));
    };
    card(
        names::group(lang, &group).into(),
        views![
            known.then(|| paragraph(
                "sum",
                numbers::entitlement(lang, spending.shares, spending.seats).into()
            )),
            view! { <TableView table /> }.into_any(),
            note,
            hint.map(|hint| paragraph("note hint", hint.into())),
            button("small", t("修改本组", "Change this group"), change),
        ],
    )
}
