//! The memo, the workbook and the members' instructions. Each is worked out afresh when it is asked for.

use leptos::prelude::*;

use super::answer::nobody;
use super::choosers::InHandSelect;
use super::printing::{Printer, save};
use super::state::{Stage, State};
use crate::files::documents::filing::Filing;
use crate::files::documents::{docx, xlsx};
use crate::preview::papers::instructions::Instructions;
use crate::preview::papers::memo::memo;
use crate::preview::papers::workbook::workbook;
use crate::say;
use crate::text::{Both, Lang};
use crate::web::desk::parts::filing::FilingView;
use crate::web::lang::{lang, t};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::layout::LazyFold;
use crate::web::widgets::rows::{Row, RowButton};
use crate::web::widgets::text::{Button, Paragraph};

/// A button's action, which says so if it fails.
fn action(state: State, act: impl Fn(Lang, &Stage) -> Result<(), Both>) -> impl Fn() {
    move || {
        let done = state.stage.get_untracked().map(|stage| act(untrack(lang), &stage));
        done.and_then(Result::err)
            .map_or_else(|| state.report.clear(), |problem| state.report.refused(problem));
    }
}

#[component]
pub fn Papers() -> impl IntoView {
    let state = expect_context::<State>();
    let printer = expect_context::<Printer>();
    state.chosen.set(state.work.read_untracked().current.ours().unwrap_or(0));
    let memo_of = |lang: Lang, stage: &Stage| memo(lang, stage.rehearsal(), &stage.setting);
    let print = action(state, move |lang, stage| memo_of(lang, stage).map(|memo| printer.print_memo(memo)));
    let to_word = action(state, move |lang, stage| {
        let memo = memo_of(lang, stage)?;
        save(&memo.title, "docx", docx::write_filing(&memo))
    });
    let to_excel = action(state, |lang, stage| {
        let workbook = workbook(lang, stage.rehearsal(), &stage.setting)?;
        save(&workbook.title, "xlsx", xlsx::write(&workbook))
    });
    view! {
        <div class="stack">
            <section class="card">
                <h2>{t("给董事长的备忘录", "The memo for the chairman")}</h2>
                <div class="actions">
                    <Button class="primary" label=t("打印备忘录", "Print the memo") on_press=print />
                    <Button label=t("备忘录存为 Word", "Memo as Word") on_press=to_word />
                    <Button label=t("全部数字存为 Excel", "All figures as Excel") on_press=to_excel />
                </div>
                <LazyFold title=t(
                    "先看一看",
                    "Read it first",
                )>
                    {state
                        .drawn(move |stage| Ok(
                            view! { <FilingView filing=memo_of(lang(), stage)? class="memo" /> }.into_any(),
                        ))}
                </LazyFold>
            </section>
            <section class="card instructions">
                <div class="actions ends">
                    <h2>{t("投票指示", "Voting instructions")}</h2>
                    <InHandSelect />
                </div>
                {state.drawn(move |stage| instructions(lang(), state, printer, stage))}
            </section>
        </div>
    }
}

fn of_chosen(state: State, stage: &Stage) -> Result<Instructions, Both> {
    let at = Some(state.chosen.get()).filter(|&at| at < stage.scenario.blocs.len()).ok_or_else(nobody)?;
    Instructions::of(stage.rehearsal(), &stage.setting, at)
}

fn instructions(lang: Lang, state: State, printer: Printer, stage: &Stage) -> Result<AnyView, Both> {
    let shown = of_chosen(state, stage)?;
    let fresh = move |stage: &Stage| untrack(|| of_chosen(state, stage));
    let print = action(state, move |lang, stage| fresh(stage).map(|all| printer.print(all.pages(lang))));
    let to_word = action(state, move |lang, stage| {
        let all = fresh(stage)?;
        let pages = Vec::from_iter(all.pages(lang).into_iter().map(Filing::from));
        save(&all.summary(lang).title, "docx", docx::write_filings(&pages))
    });
    let to_excel = action(state, move |lang, stage| {
        let summary = fresh(stage)?.summary(lang);
        save(&summary.title, "xlsx", xlsx::write(&summary))
    });
    let member = |(place, name): (usize, String)| {
        let own_file = action(state, move |lang, stage| {
            let page = fresh(stage)?.pages(lang).into_iter().nth(place).ok_or_else(nobody)?;
            save(&page.title, "docx", docx::write(&page))
        });
        view! {
            <Row title=name.clone()>
                <RowButton
                    label=say!(lang, "单独存为 Word", "Own Word file")
                    row=name
                    on_press=own_file
                />
            </Row>
        }
    };
    let members =
        Vec::from_iter(shown.ballots.iter().map(|ballot| ballot.member.name.clone()).enumerate().map(member));
    let about = t(
        "每位成员一页，只有本人的账户和票数。每一页都是有效的选票，加起来正好是这一方的方案。",
        "Each member has a page, with only their own account and votes. Each is a valid ballot, and together they are exactly the plan.",
    );
    Ok(view! {
        <div class="stack">
            <Paragraph class="muted" text=about />
            <Paragraph class="note warn" text=Both::lines(&shown.cautions).get(lang).to_owned() />
            <div class="actions">
                <Button
                    class="primary"
                    label=t("打印投票指示", "Print the instructions")
                    on_press=print
                />
                <Button label=t("指示存为 Word", "Instructions as Word") on_press=to_word />
                <Button label=t("指示存为 Excel", "Instructions as Excel") on_press=to_excel />
            </div>
            <Blocks blocks=shown.tables(lang) />
            <h3>{t("分别发给各位成员", "To send to each member")}</h3>
            <ul class="rows">{members}</ul>
        </div>
    }
    .into_any())
}
