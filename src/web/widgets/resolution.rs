//! A question's result as a bar with its majority line. Every figure is also text.

use leptos::prelude::*;

use crate::files::documents::count_report::shown;
use crate::files::question_report::{QuestionReport, SidesReport};
use crate::rules::agenda::Majority;
use crate::rules::choice::Side;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Lang, stances};

/// With the outcome. A double majority has a second bar, for the minority investors.
#[component]
pub fn Resolution(lang: Lang, question: QuestionReport) -> impl IntoView {
    let chip = match (question.passed, question.effective) {
        (false, _) => "chip bad",
        (true, false) => "chip warn",
        (true, true) => "chip good",
    };
    let (outcome, majority) = (question.outcome().get(lang).to_owned(), question.majority);
    let recused =
        (!question.recused.is_zero()).then(|| say!(lang, "；回避 {} 票", "; {} recused", question.recused));
    let terms = format!("{}{}", stances::majority(lang, majority), recused.unwrap_or_default());
    let minority = (majority == Majority::SpecialAndMinority).then(|| {
        view! { <SidesBar lang who=say!(lang, "中小投资者", "Minority investors") votes=question.minority /> }
    });
    view! {
        <figure class="chart resolution" data-question=question.code.to_string()>
            <h3>
                <span>{format!("{} {} ", question.code, question.title)}</span>
                <span class=chip>{outcome}</span>
            </h3>
            <SidesBar lang who=terms votes=question.all />
            {minority}
        </figure>
    }
}

#[component]
fn SidesBar(lang: Lang, who: String, votes: SidesReport) -> impl IntoView {
    let width =
        |part: Votes| format!("{:.2}%", (part.0 as f64 * 100.0 / votes.base.0.max(1) as f64).min(100.0));
    let sides = || Side::ALL.into_iter().zip(votes.sides());
    let lengths =
        sides().map(|(side, (part, _))| view! { <div class=side.key() style:width=width(part)></div> });
    let figures = sides().map(|(side, (part, percent))| {
        let name = stances::side(lang, side);
        let text = say!(lang, "{name} {part}（{}%）", "{name} {part} ({}%)", shown(percent));
        view! { <span class=side.key()>{text}</span> }
    });
    view! {
        <p class="legend">{figures.collect_view()}</p>
        <div class="track">
            {lengths.collect_view()} <div class="threshold" style:left=width(votes.needed)></div>
        </div>
        <p class="muted">
            {say!(
                lang, "{who}。竖线是通过所需的 {} 票。", "{who}. The upright line is the {} needed.", votes.needed
            )}
        </p>
    }
}
