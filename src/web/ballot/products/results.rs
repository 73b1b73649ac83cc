//! Each holder's ballot, to read, print or keep as a spreadsheet.

use leptos::prelude::*;

use super::Pasted;
use crate::files::documents::model::{Block, Document};
use crate::files::documents::xlsx;
use crate::preview::policy::{self, HolderBallot};
use crate::text::{Both, Lang, stances};
use crate::web::ballot::review::VotesLine;
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::form::Form;
use crate::web::widgets::handing_out::SaveOrCopy;
use crate::web::widgets::layout::{Card, LazyFold, Problem, ProblemNote};
use crate::web::widgets::text::{Button, Paragraph, Status};
use crate::web::{browser, shell};
use crate::{both, say};

fn worked_out(form: Form, pasted: Memo<Pasted>) -> Result<Vec<HolderBallot>, Both> {
    let (holders, _) = pasted.get()?;
    if holders.is_empty() {
        return Err(both!("请先在上面粘贴各产品的持股。", "First paste what each holds, above."));
    }
    let paper = form.paper.read_value();
    let stances = form.answers.read().stances.clone();
    for (question, stance) in paper.agenda().questions().iter().zip(stances.into_iter().flatten()) {
        if stance.is_faulty() {
            return Err(Both::of(|lang| stances::explained(lang, &paper, stance)).at_name(question.code));
        }
    }
    policy::ballots(&paper, &holders, &form.typed.read())
}

/// Cells between tabs, which a spreadsheet takes in one paste. A name that it would take for a formula is made text.
fn as_cells(document: &Document) -> String {
    let Some(Block::Table(table)) = document.blocks.first() else { return String::new() };
    let headings = table.columns.iter().map(|column| column.heading.clone()).collect();
    let cell = |text: &String| {
        let guard = if text.starts_with(['=', '+', '-', '@', '"']) { "'" } else { "" };
        [guard, &text.replace(['\t', '\r', '\n'], " ")].concat()
    };
    let line = |row: &Vec<String>| row.iter().map(cell).collect::<Vec<_>>().join("\t") + "\n";
    [&headings].into_iter().chain(&table.rows).map(line).collect()
}

#[component]
pub fn Results(form: Form, pasted: Memo<Pasted>) -> impl IntoView {
    let ballots = Memo::new(move |_| worked_out(form, pasted));
    let ready = move || ballots.get().unwrap_or_default();
    let choices = move || form.answers.read().choices.clone();
    let table = move |lang: Lang| policy::table(lang, &form.paper.read_value(), &ready(), &choices());
    // They are drawn when the browser is about to print, so that they are never out of date.
    let papers = move || policy::papers(lang(), &form.paper.read_value(), &ready(), &choices());
    window_event_listener_untyped("beforeprint", move |_| shell::set_printed(untrack(papers)));
    let problem = Problem::new(None);
    let save = move || {
        let name = lang().pick("各产品的选票.xlsx", "ballots.xlsx");
        problem.set(xlsx::write(&table(lang())).and_then(|file| browser::download(name, &file)).err());
    };
    let obstacle =
        words(move |lang| ballots.read().as_ref().err().map_or("", |problem| problem.get(lang)).to_owned());
    let blank = words(move |lang| match form.answers.read().unanswered() {
        0 => String::new(),
        left => say!(
            lang,
            "还有 {left} 项议案没有选，将计为弃权。",
            "Proposals left unanswered, and so abstaining: {left}."
        ),
    });
    let not_cast = t(
        "本页不会替您提交。每个产品用自己的账户分别投出。",
        "This page submits nothing. Cast each ballot from its own account.",
    );
    view! {
        <Card title=t("各产品的选票", "Each holder's ballot")>
            <Status class="note" text=obstacle />
            <Show when=move || ballots.read().is_ok()>
                <div class="stack">
                    <Paragraph
                        class="note good"
                        text=text!("{} 张选票，都没有多投。", "Ballots: {}, and none overvotes.", ready().len())
                    />
                    <Paragraph class="note warn" text=blank />
                    <LazyFold title=t("逐张查看票数", "See each one's votes")>
                        {move || ready().into_iter().map(|ballot| view! { <Votes form ballot /> }).collect_view()}
                    </LazyFold>
                    <div class="actions">
                        <Button class="primary" label=t("下载 Excel", "Download as Excel") on_press=save />
                        <Button label=t("打印全部选票", "Print every ballot") on_press=move || shell::print(papers()) />
                    </div>
                    <SaveOrCopy name="products-table" text=words(move |lang| as_cells(&table(lang))) />
                    <ProblemNote problem />
                    <Paragraph class="muted" text=not_cast />
                </div>
            </Show>
        </Card>
    }
}

#[component]
fn Votes(form: Form, ballot: HolderBallot) -> impl IntoView {
    let paper = form.paper.read_value();
    let candidates = paper.groups().iter().flat_map(|group| &group.candidates);
    let marked =
        candidates.map(|who| (who, ballot.votes.get(&who.code))).filter(|(_, votes)| !votes.is_zero());
    let lines: Vec<_> = marked
        .map(|(who, votes)| view! { <VotesLine who=format!("{} {}", who.code, who.name) votes=votes.to_string() /> })
        .collect();
    let HolderBallot { holder, holding, .. } = ballot;
    view! {
        <div>
            <h3>{text!("{} {} · {} 股", "{} {} · {} shares", holder.name, holder.account, holding.voting())}</h3>
            <ul class="votes">{lines}</ul>
        </div>
    }
}
