//! "What can my votes do?": the seats that this holding is sure of. It names no candidate.

use leptos::prelude::*;

use crate::rules::amount::read_shares;
use crate::rules::plan::{Contest, Rivals};
use crate::rules::quantity::Shares;
use crate::say;
use crate::text::{Lang, names, plan};
use crate::web::lang::{t, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::Binding;
use crate::web::widgets::form::Form;
use crate::web::widgets::layout::Fold;
use crate::web::widgets::text::Paragraph;

#[component]
pub fn Prospects(form: Form) -> impl IntoView {
    let expected = RwSignal::new(String::new());
    let label = match form.paper.read_value().notice().special_multiple {
        1 => t("预计出席的有表决权股份（含您的）", "Voting shares that you expect present, yours included"),
        _ => t(
            "预计出席的股份（含您的；假设别人没有特别表决权股份）",
            "Shares that you expect present, yours included (assuming that others have no special shares)",
        ),
    };
    let text = words(move |lang| prospects(lang, form, read_shares(&expected.read()).ok().flatten()));
    view! {
        <Fold class="fold help prospects" title=t("我的票能做到什么？", "What can my votes do?")>
            <AmountField label name="expected" unit=Unit::Shares value=Binding::of(expected) />
            <Paragraph class="note" text />
            <Paragraph class="muted" text=words(|lang| plan::assumptions(lang).to_owned()) />
        </Fold>
    }
}

fn prospects(lang: Lang, form: Form, expected: Option<Shares>) -> String {
    let Some((holding, expected)) =
        form.holding.get().zip(expected).filter(|(holding, all)| holding.voting() <= *all)
    else {
        return say!(
            lang,
            "请填写持股数，以及不少于它的预计出席股份。",
            "Enter your shares, and an expected turnout of at least as many."
        );
    };
    let (paper, mut text) = (form.paper.read_value(), String::new());
    for group in paper.groups() {
        let own = holding.weighted(group.kind, paper.notice().special_multiple);
        let (threshold, rivals) =
            (paper.rulebook().settings().threshold, Rivals::RestOf(group.candidates.len() as u64));
        let contest =
            Contest { threshold, seats: group.seats, present: expected - holding.voting() + own, rivals };
        text += &say!(
            lang,
            "{}：{}\n",
            "{}: {}\n",
            names::group(lang, group),
            plan::guarantee(lang, &contest, own)
        );
    }
    text
}
