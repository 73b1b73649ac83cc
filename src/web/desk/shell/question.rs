//! The dialog that asks before a change.

use leptos::prelude::*;

use crate::desk::session::confirmation::{CandidateSum, Effect as Consequence, ImportSummary, Question};
use crate::files::documents::model::{ColumnKind, Table};
use crate::rules::choice::Side;
use crate::text::and_more;
use crate::text::stances;
use crate::web::desk::parts::import_notes::ImportNotes;
use crate::web::desk::state::Questions;
use crate::web::lang::lang;
use crate::web::lang::{either, t};
use crate::web::widgets::document::Blocks;

/// Escape declines.
#[component]
pub fn QuestionDialog() -> impl IntoView {
    let (questions, dialog) = (expect_context::<Questions>(), NodeRef::<leptos::html::Dialog>::new());
    Effect::new(move || match dialog.get() {
        Some(dialog) if questions.is_open() => _ = dialog.show_modal(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    let answer = move |yes: bool| {
        // Closed at once, so that what follows can take the focus.
        dialog.get_untracked().inspect(|dialog| dialog.close());
        questions.answer(yes);
    };
    view! {
        <dialog
            node_ref=dialog
            class="card"
            aria-labelledby="question"
            on:cancel=move |_: web_sys::Event| answer(false)
        >
            <h2 id="question">{t("请确认", "Please confirm")}</h2>
            <div class="asked stack" tabindex="0" role="group" aria-labelledby="question">
                {move || questions.open().map(|question| view! { <Asked question /> })}
            </div>
            <div class="actions ends">
                <button autofocus on:click=move |_| answer(false)>
                    {t("取消", "Cancel")}
                </button>
                <button class="primary" on:click=move |_| answer(true)>
                    {t("继续", "Continue")}
                </button>
            </div>
        </dialog>
    }
}

#[component]
fn Asked(question: Question) -> impl IntoView {
    let Question { import, cautions, unknown_order, effects, more_effects } = question;
    let order = (!unknown_order.is_empty()).then(|| {
        let holders = unknown_order.into_iter().map(|it| view! { <p>{either(it)}</p> }).collect_view();
        let next =
            t("继续之后，请在“选票”一步确认先后。", "Once you go on, confirm the order under Ballots.");
        view! { <div class="note warn">{holders}<p>{next}</p></div> }
    });
    view! {
        {import.map(|summary| view! { <Import summary /> })}
        {cautions.into_iter().map(|it| view! { <p class="note warn">{either(it)}</p> }).collect_view()}
        {order}
        {(!effects.is_empty()).then(|| view! { <BeforeAndAfter effects /> })}
        {and_more(more_effects).map(|more| view! { <p class="muted">{either(more)}</p> })}
    }
}

#[component]
fn Import(summary: ImportSummary) -> impl IntoView {
    let (totals, ImportSummary { headline, candidates, questions, notes, .. }) = (summary.totals(), summary);
    let has_no_candidates = candidates.is_empty();
    let row = |CandidateSum { candidate, written, new }| {
        view! {
            <tr>
                <td>{candidate}</td>
                <td class="figure">{written}</td>
                <td class="figure">{new}</td>
            </tr>
        }
    };
    let sides = move || {
        let [first, second, third] = Side::ALL.map(|side| (stances::side(lang(), side), ColumnKind::Figure));
        let table = Table::new(&[(lang().pick("议案", "Proposal"), ColumnKind::Short), first, second, third]);
        let rows = questions.0.iter().map(|(code, split)| {
            [code.to_string()].into_iter().chain(split.sides().map(|it| it.to_string())).collect()
        });
        (!questions.is_empty()).then(|| view! { <Blocks blocks=[table.with_rows(rows)] /> })
    };
    view! {
        <p class="sum">{either(headline)}</p>
        <p>{either(totals)}</p>
        {sides}
        <div class="table" hidden=has_no_candidates>
            <table>
                <thead>
                    <tr>
                        <th scope="col">{t("候选人", "Candidate")}</th>
                        <th scope="col" class="figure">
                            {t("票数", "Votes")}
                        </th>
                        <th scope="col" class="figure">
                            {t("其中新增", "Of which new")}
                        </th>
                    </tr>
                </thead>
                <tbody>{candidates.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
        <ImportNotes notes />
    }
}

#[component]
fn BeforeAndAfter(effects: Vec<Consequence>) -> impl IntoView {
    let row = |Consequence { subject, before, after }| {
        view! {
            <tr>
                <th scope="row">{either(subject)}</th>
                <td>{either(before)}</td>
                <td>{either(after)}</td>
            </tr>
        }
    };
    view! {
        <p class="sum">{t("这一步会改变：", "This step changes:")}</p>
        <div class="table effects">
            <table>
                <thead>
                    <tr>
                        <th scope="col">{t("项目", "What")}</th>
                        <th scope="col">{t("现在", "Now")}</th>
                        <th scope="col">{t("之后", "After")}</th>
                    </tr>
                </thead>
                <tbody>{effects.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}
