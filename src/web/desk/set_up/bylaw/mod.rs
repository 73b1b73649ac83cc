//! Confirming a bylaw that was read: one sheet of all that is plain, a question for each of the rest, and a last look.

mod parts;
mod question;
mod sheet;

use leptos::prelude::*;

use self::parts::{Heading, Quotation, Under, reply_in_words};
use self::question::Question;
use self::sheet::Sheet;
use crate::both;
use crate::files::bylaw::interview::{Interview, Reply};
use crate::files::bylaw::{Matter, Passage};
use crate::files::documents::rulebook_summary::summary;
use crate::files::rulebook_file::RulebookFile;
use crate::rules::topic::Article;
use crate::web::browser;
use crate::web::lang::{lang, t, words};
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::fields::{Binding, TextField};
use crate::web::widgets::layout::{Fold, Problem, ProblemNote};
use crate::web::widgets::rows::{Row, RowButton};
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn BylawQuestions(
    interview: Under,
    on_done: impl Fn(RulebookFile) + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let progress = Memo::new(move |_| {
        interview.read().as_ref().map(|it| (it.answered(), it.open().len(), it.sheet().is_empty()))
    });
    let is_begun = move || interview.read().as_ref().is_some_and(Interview::is_begun);
    let reopen = move |matter| interview.update(|it| it.iter_mut().for_each(|it| it.reopen(matter)));
    let screen = move || {
        let number = progress.get()?.0 + 1;
        let now = interview.get_untracked()?;
        Some(match now.open()[..] {
            _ if !now.sheet().is_empty() => view! { <Sheet interview now=now.clone() /> }.into_any(),
            [] => view! { <Conclusion interview=now.clone() on_reopen=reopen on_done /> }.into_any(),
            [finding, ref later @ ..] => {
                let (finding, articles, left) = (finding.clone(), now.bylaw.articles.clone(), later.len());
                let earlier = now.earlier_reply(finding.matter).cloned();
                view! { <Question interview finding articles earlier number left /> }.into_any()
            }
        })
    };
    let back = move || interview.update(|it| it.iter_mut().for_each(Interview::go_back));
    let give_up = move || {
        let question = lang().pick("放弃已确认的回答？", "Drop the answers so far?");
        if !untrack(is_begun) || browser::confirm(question) {
            interview.set(None);
        }
    };
    view! {
        <div class="stack interview">
            {screen}
            <WholeBylaw articles=interview.get_untracked().map(|it| it.bylaw.articles).unwrap_or_default() />
            <div class="actions">
                <Show when=is_begun>
                    <Button class="small" label=t("上一问", "Previous question") on_press=back />
                </Show>
                <Button class="small" label=t("放弃读入", "Give up") on_press=give_up />
            </div>
        </div>
    }
}

#[component]
fn WholeBylaw(articles: Vec<Article>) -> impl IntoView {
    let unnumbered = t(
        "没有找到条号，所以只能引用细则的名称。条号是 Word 自动编的话，请改为选择 Word 文件。",
        "No article numbers were found, so only the bylaw's name can be cited. If Word numbers them, pick the Word file instead.",
    );
    let note = articles
        .iter()
        .all(|it| it.number.is_empty())
        .then(|| view! { <p class="note hint">{unnumbered}</p> });
    let quoted = |article| {
        view! {
            <Quotation passage=Passage {
                article,
                marks: Vec::new(),
            } />
        }
    };
    view! {
        {note}
        <Fold title=t(
            "细则全文",
            "The whole bylaw",
        )>{articles.into_iter().map(quoted).collect_view()}</Fold>
    }
}

#[component]
fn Conclusion(
    interview: Interview,
    on_reopen: impl Fn(Matter) + Copy + Send + Sync + 'static,
    on_done: impl Fn(RulebookFile) + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let (name, problem) = (RwSignal::new(interview.bylaw.title.clone()), Problem::new(None));
    let row = |(matter, reply): (Matter, Reply)| {
        let question = words(move |lang| matter.question(lang));
        let answer = words(move |lang| reply_in_words(lang, matter, &reply));
        view! {
            <Row title=question details=move || view! { <Paragraph text=answer /> }>
                <RowButton label=t("重答", "Change") row=question on_press=move || on_reopen(matter) />
            </Row>
        }
    };
    let rows = interview.replies().cloned().map(row).collect_view();
    let interview = StoredValue::new(interview);
    let file = move || interview.read_value().rulebook(&name.read());
    let adopt = move || match name.read_untracked().trim().is_empty() {
        true => problem.set(Some(both!("请填写细则的名称。", "Give the bylaw's name."))),
        false => on_done(untrack(file)),
    };
    view! {
        <Heading text=t("都确认了。请再看一遍。", "That is all. Look it over once more.") />
        <Fold title=t("有答错的？重答其中一问", "A wrong answer? Change just that one")>
            <ul class="rows">{rows}</ul>
        </Fold>
        <TextField
            label=t(
                "细则的名称（会印在选票和公告上）",
                "The bylaw's name, as ballots and announcements will print it",
            )
            name="bylaw-name"
            value=Binding::of(name)
        />
        {move || view! { <DocumentView document=summary(lang(), &file()) /> }}
        <ProblemNote problem />
        <Button class="primary" label=t("采用这套规则", "Use these rules") on_press=adopt />
    }
}
