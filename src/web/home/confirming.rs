//! What was read from the notice, on one short page, for the holder to confirm.

use leptos::prelude::*;

use super::editing::Editing;
use super::making::Making;
use crate::rules::election::Election;
use crate::rules::notice::Group;
use crate::text::{Both, Lang, names, numbers};
use crate::web::lang::{lang, t, words};
use crate::web::widgets::arrangements::{Facts, lateness};
use crate::web::widgets::layout::{Fold, PageHeading, Problem, ProblemNote};
use crate::web::widgets::text::{Button, Paragraph, Status};
use crate::{both, say};

#[component]
pub fn Confirming(making: Making) -> impl IntoView {
    let paper = Memo::new(move |_| {
        making.intake.read().as_ref().map_or(Err(Both::default()), |intake| intake.paper())
    });
    // What cannot be a ballot yet is shown as a form.
    let is_editing = RwSignal::new(paper.read_untracked().is_err());
    let problem = Problem::new(None);
    Effect::watch(move || paper.track(), move |_, _, _| problem.set(None), false);
    let doubts = words(move |lang| {
        let mut doubts =
            making.intake.read().as_ref().map(|intake| intake.doubts.clone()).unwrap_or_default();
        if !doubts.is_empty() {
            doubts.insert(0, both!("这几处请对照通知：", "Check these against the notice:"));
        }
        Both::lines(&doubts).get(lang).to_owned()
    });
    let start = move || problem.set(paper.get_untracked().map(|paper| Making::start(&paper)).err());
    let summary = move || paper.get().ok().map(|paper| view! { <Summary paper /> });
    view! {
        <div class="stack making">
            <PageHeading text=t("请核对选票内容", "Check the ballot against the notice") />
            <Paragraph class="note warn" text=doubts />
            <Show when=move || is_editing.get() fallback=move || summary>
                <Editing making />
            </Show>
            <ProblemNote problem />
            <Button class="primary wide" label=t("开始填票", "Start the ballot") on_press=start />
            <div class="actions ends">
                <Show when=move || !is_editing.get()>
                    <Button label=t("修改", "Edit") on_press=move || is_editing.set(true) />
                </Show>
                <Button class="quiet" label=t("换一份通知", "Use another notice") on_press=move || making.begin(None) />
            </div>
        </div>
    }
}

fn how_many_proposals(lang: Lang, paper: &Election) -> String {
    match (paper.agenda().proposals.len(), paper.agenda().questions().len()) {
        (proposals, questions) if proposals == questions => {
            say!(lang, "非累积投票议案 {proposals} 项", "Proposals: {proposals}")
        }
        (proposals, questions) => {
            say!(
                lang,
                "非累积投票议案 {proposals} 项，连子议案共表决 {questions} 项",
                "Proposals: {proposals}, with {questions} questions"
            )
        }
    }
}

#[component]
fn Summary(paper: Election) -> impl IntoView {
    let groups: Vec<_> = paper.groups().iter().cloned().map(|group| view! { <Candidates group /> }).collect();
    let line = |(code, title): (&str, &str)| view! { <li>{format!("{code} {title}")}</li> };
    let questions: Vec<_> = paper.agenda().questions().iter().map(|it| line((it.code, it.title))).collect();
    let notice = paper.notice().clone();
    let paper = StoredValue::new(paper);
    let late = lateness(paper);
    let date =
        words(move |lang| paper.read_value().date().map(|day| numbers::date(lang, day)).unwrap_or_default());
    let proposals = (!questions.is_empty()).then(|| {
        view! {
            <Fold class="fold read" title=words(move |lang| how_many_proposals(lang, &paper.read_value()))>
                <ul class="points">{questions}</ul>
            </Fold>
        }
    });
    let no_election = groups.is_empty().then(|| {
        view! { <Paragraph class="muted" text=t("这次会议没有累积投票的选举。", "This meeting has no cumulative election.") /> }
    });
    view! {
        <section class="card summary">
            <div class="title">
                <h2>{move || if notice.company.is_empty() { names::meeting(lang(), &paper.read_value()) } else { notice.company.clone() }}</h2>
                <Paragraph text=words(move |_| [paper.read_value().notice().title.clone(), date.get()].join(" ").trim().to_owned()) />
            </div>
            <Status class="note bad" text=words(move |lang| late.read().as_ref().map_or("", |said| said.get(lang)).to_owned()) />
            {groups}
            {no_election}
            {proposals}
            <Facts paper />
        </section>
    }
}

#[component]
fn Candidates(group: Group) -> impl IntoView {
    let name = |name: &String| view! { <li>{name.clone()}</li> };
    let listed: Vec<_> = group.candidates.iter().map(|candidate| name(&candidate.name)).collect();
    let title = words(move |lang| {
        let (kind, seats, candidates) = (names::kind(lang, group.kind), group.seats, group.candidates.len());
        say!(lang, "{kind}：{candidates} 人中选 {seats} 人", "{kind}: {seats} of {candidates}")
    });
    view! {
        <div class="read">
            <h3>{title}</h3>
            <ul class="names" translate="no">
                {listed}
            </ul>
        </div>
    }
}
