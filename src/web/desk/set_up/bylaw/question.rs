//! One question that the text does not plainly answer, beside its passages.

use leptos::prelude::*;

use super::parts::{Heading, Quotation, Under, by_statute, reply_in_words};
use crate::files::bylaw::interview::Reply;
use crate::files::bylaw::{Answer, Clarity, Finding, Matter};
use crate::files::typed_groups::whole_number;
use crate::rules::checks::{Base, Nominator, Requirement, StatedRight};
use crate::rules::topic::{Article, Provision, Topic};
use crate::text::Both;
use crate::text::checks::nominator;
use crate::web::lang::{Text, t, words};
use crate::web::widgets::fields::{Binding, Checkbox, Kind, Select, TextField, bind};
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::text::{Button, Paragraph};
use crate::{both, say};

fn clarity(finding: &Finding) -> (&'static str, Text) {
    match (&finding.clarity, finding.passages.is_empty()) {
        (Clarity::Clear(_), _) => {
            ("note good", t("原文写得明确。请对照后确认。", "The text is plain. Check it, and confirm."))
        }
        (Clarity::TwoWays, _) => (
            "note warn",
            t(
                "原文可以有两种理解，程序不作建议。拿不准请问律师。",
                "The text pulls both ways, so nothing is proposed. If in doubt, ask the lawyer.",
            ),
        ),
        (Clarity::Inexpressible, _) => (
            "note warn",
            t(
                "原文的规定与下面的选项不完全相同。请与律师商定最接近的一项；会上遇到这种情形时，须另行核对。",
                "The text's rule may be none of these. Agree the nearest with the lawyer, and check by hand if the case arises.",
            ),
        ),
        (Clarity::Unstated, false) => (
            "note hint",
            t(
                "没有找到明确的规定。这几段也许有关。",
                "No plain rule was found. These passages may bear on it.",
            ),
        ),
        (Clarity::Unstated, true) => (
            "note hint",
            t(
                "没有找到这方面的规定。程序可能漏读，请以原文为准。",
                "Nothing was found on this. The reader can miss things: go by the text.",
            ),
        ),
    }
}

#[component]
pub fn Question(
    interview: Under,
    finding: Finding,
    articles: Vec<Article>,
    /// The answer that was taken back, if the question is open again.
    earlier: Option<Reply>,
    number: usize,
    left: usize,
) -> impl IntoView {
    let (matter, (class, said)) = (finding.matter, clarity(&finding));
    let proposed = finding.proposal().map(|(answer, _)| answer.clone());
    let found = finding.passages.iter().map(|it| it.article.clone());
    let citable = StoredValue::new(found.chain(articles).collect::<Vec<_>>());
    let cited = RwSignal::new(usize::from(!finding.passages.is_empty()));
    let reply = move |reply| interview.update(|it| _ = it.as_mut().map(|it| it.reply(reply)));
    let answer = Callback::new(move |answer: Answer| {
        let article =
            cited.get_untracked().checked_sub(1).and_then(|at| citable.read_value().get(at).cloned());
        reply(Some((answer, article)));
    });
    let option = |Article { number, text }: &Article| {
        let label = format!("{number} {}…", text.chars().take(18).collect::<String>());
        words(move |_| label.clone())
    };
    let options: Vec<_> =
        [t("不注明条款", "No article")].into_iter().chain(citable.read_value().iter().map(option)).collect();
    let earlier = earlier.map(|reply| {
        let said = words(move |lang| {
            say!(lang, "您刚才的回答：{}", "You had answered: {}", reply_in_words(lang, matter, &reply))
        });
        view! { <Paragraph class="muted" text=said /> }
    });
    let answers = match matter {
        Matter::Nominators(kind) => {
            let blank =
                StatedRight { kind, bodies: Vec::new(), percent: 0, base: Base::Issued, capped: false };
            let right = if let Some(Answer::Requirement(Requirement::Nominators(it))) = proposed {
                it
            } else {
                blank
            };
            view! { <RightForm right answer /> }.into_any()
        }
        _ => view! { <Answers matter proposed answer /> }.into_any(),
    };
    view! {
        <p class="muted">
            {words(move |lang| match left {
                0 => say!(lang, "第 {number} 问，也是最后一问", "Question {number}, the last"),
                _ => {
                    say!(
                        lang, "第 {number} 问，后面最多还有 {left} 问", "Question {number}, with at most {left} to follow"
                    )
                }
            })}
        </p>
        <Heading text=words(move |lang| matter.question(lang)) />
        {earlier}
        <div class="beside">
            <div class="stack">
                <p class=class>{said}</p>
                {finding.passages.into_iter().map(|passage| view! { <Quotation passage /> }).collect_view()}
            </div>
            <div class="stack answers">
                {answers}
                <Button label=words(move |lang| by_statute(lang, matter)) on_press=move || reply(None) />
                <Select
                    label=t("引用的条款", "The article to cite")
                    name="article"
                    options
                    value=Binding::of(cited)
                />
            </div>
        </div>
    }
}

/// A button for each answer, the proposed one first.
#[component]
fn Answers(matter: Matter, proposed: Option<Answer>, answer: Callback<Answer>) -> impl IntoView {
    let offered = match matter {
        Matter::Topic(Topic::ReconveneDays) => vec![Answer::Provision(Provision::ReconveneDays(None))],
        Matter::Topic(topic) if topic.choices().is_empty() => vec![Answer::AsUsual],
        Matter::Topic(topic) => topic.choices().into_iter().map(Answer::Provision).collect(),
        _ => Vec::new(),
    };
    let button = |(offered, is_proposed): (Answer, bool)| {
        let said = offered.clone();
        let label = words(move |lang| {
            [if is_proposed { lang.pick("确认：", "Confirm: ") } else { "" }, &said.in_words(lang, matter)]
                .concat()
        });
        view! {
            <Button
                class=if is_proposed { "primary" } else { "" }
                label
                on_press=move || answer.run(offered.clone())
            />
        }
    };
    let others = offered.into_iter().filter(|it| Some(it) != proposed.as_ref()).map(|it| (it, false));
    let buttons = proposed.clone().map(|it| (it, true)).into_iter().chain(others).map(button).collect_view();
    let of_days: Option<fn(u32) -> Answer> = match matter {
        Matter::Topic(Topic::ReconveneDays) => {
            Some(|days| Answer::Provision(Provision::ReconveneDays(Some(days))))
        }
        Matter::NominationDays => Some(|days| Answer::Requirement(Requirement::NominationDays(days))),
        _ => None,
    };
    view! {
        {buttons}
        {of_days.map(|of_days| view! { <Days on_given=move |days| answer.run(of_days(days)) /> })}
    }
}

fn within(typed: &str, most: u32) -> Result<u32, Both> {
    let number = u32::try_from(whole_number(typed)?).ok().filter(|it| (1..=most).contains(it));
    number.ok_or_else(|| both!("应在 1 到 {most} 之间。", "It must be from 1 to {most}."))
}

#[component]
fn Days(on_given: impl Fn(u32) + Copy + Send + Sync + 'static) -> impl IntoView {
    let (typed, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let give = move || _ = problem.try_set(within(&typed.get_untracked(), 365).map(on_given).err());
    view! {
        <div class="actions figure-and-button">
            <TextField
                label=t("别的天数", "Another number of days")
                name="days"
                kind=Kind::Count
                value=Binding::of(typed)
            />
            <Button label=t("确认天数", "Confirm the days") on_press=give />
        </div>
        <ProblemNote problem />
    }
}

#[component]
fn RightForm(right: StatedRight, answer: Callback<Answer>) -> impl IntoView {
    let percent = RwSignal::new(if right.percent == 0 { String::new() } else { right.percent.to_string() });
    let (class, right, problem) =
        (if right.percent == 0 { "" } else { "primary" }, RwSignal::new(right), Problem::new(None));
    let body = move |body: Nominator| {
        let value = Binding::new(
            move || right.read().bodies.contains(&body),
            move |on| {
                right.update(
                    |it| if on { it.bodies.push(body) } else { it.bodies.retain(|&other| other != body) },
                )
            },
        );
        view! { <Checkbox label=words(move |lang| nominator(lang, body).to_owned()) name="nominator" value /> }
    };
    let base = Binding::new(
        move || right.read().base as usize,
        move |at| right.write().base = if at == 0 { Base::Issued } else { Base::Voting },
    );
    let confirm = move || {
        let percent = within(percent.get_untracked().trim_end_matches(['%', '％']), 100)
            .map(|it| u8::try_from(it).unwrap_or(100));
        let given =
            percent.map(|percent| Requirement::Nominators(StatedRight { percent, ..right.get_untracked() }));
        let refusal = given.map(|it| answer.run(Answer::Requirement(it))).err();
        problem.try_set(refusal.map(|it| it.at(&both!("股东须持股（%）", "Holders need (%)"))));
    };
    view! {
        <div class="actions">{StatedRight::BODIES.map(body)}</div>
        <div class="columns two">
            <TextField
                label=t("股东须持股（%）", "Holders need (%)")
                name="percent"
                kind=Kind::Count
                value=Binding::of(percent)
            />
            <Select
                label=t("按什么算", "Of what")
                name="base"
                options=[t("已发行股份", "Issued shares"), t("有表决权股份", "Voting shares")]
                value=base
            />
        </div>
        <Checkbox
            label=t("各自提名不得多于应选人数", "Nobody may name more than the seats")
            name="capped"
            value=bind!(right.capped)
        />
        <ProblemNote problem />
        <Button class label=t("确认：以上提名人", "Confirm: these may nominate") on_press=confirm />
    }
}
