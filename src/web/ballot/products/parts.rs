//! One group of a policy: each candidate's part of the votes.

use leptos::prelude::*;

use crate::preview::model::part::{WHOLE, as_percent, read_part};
use crate::preview::policy::read_parts;
use crate::say;
use crate::text::names;
use crate::web::lang::{t, words};
use crate::web::widgets::fields::input_for;
use crate::web::widgets::form::Form;
use crate::web::widgets::text::{Button, Paragraph, Span, Status};

#[component]
pub fn Parts(form: Form, group: usize) -> impl IntoView {
    let listed = form.paper.read_value().groups()[group].clone();
    let seats = listed.seats.people();
    let parts = Memo::new(move |_| read_parts(&form.paper.read_value(), group, &form.typed.read()[group]));
    let used = move || parts.read().as_ref().ok().map(|parts| parts.iter().sum::<u64>());
    let status =
        words(move |_| used().map_or("void", |used| if used == 0 { "blank" } else { "valid" }).to_owned());
    let left = words(move |lang| match used() {
        Some(used) => say!(lang, "剩余 {}%", "{}% left", as_percent(WHOLE - used)),
        None => say!(lang, "须改正", "To mend"),
    });
    let problem =
        words(move |lang| parts.read().as_ref().err().map_or("", |problem| problem.get(lang)).to_owned());
    let spread = words(move |lang| match parts.read().iter().flatten().filter(|&&part| part > 0).count() {
        backed if backed > seats => say!(
            lang,
            "投了 {backed} 人，而每张选票最多投 {seats} 人：各产品的选票会不一样，合起来才是这个比例。",
            "You back {backed}, but one ballot marks at most {seats}. The ballots will differ, and only together make these percentages."
        ),
        _ => String::new(),
    });
    let is_backed = |text: &String| read_part(text) != Ok(0);
    let even = move || {
        let typed = &mut form.typed.write()[group];
        let among = typed.iter().filter(|text| is_backed(text)).count();
        let share =
            if 100_usize.is_multiple_of(among) { (100 / among).to_string() } else { format!("1/{among}") };
        typed.iter_mut().filter(|text| is_backed(text)).for_each(|text| text.clone_from(&share));
    };
    let even_label =
        words(move |lang| match form.typed.read()[group].iter().filter(|text| is_backed(text)).count() {
            0 | 1 => String::new(),
            among => say!(lang, "在这 {among} 位之间平均分", "Split evenly among these {among}"),
        });
    let row = |place: usize| {
        let candidate = form.candidate(group, place);
        let id = format!("in-{}", candidate.code);
        let input = input_for(Signal::derive(move || form.typed_in(group, place)), NodeRef::new());
        let sign = words(move |_| {
            if form.typed_in(group, place).contains(['/', '%', '％']) { "" } else { "%" }.to_owned()
        });
        view! {
            <div class="candidate part">
                <label for=id.clone() translate="no">
                    <span class="code">{format!("{} ", candidate.code)}</span>
                    {candidate.name}
                </label>
                <input
                    type="text"
                    inputmode="decimal"
                    autocomplete="off"
                    id=id
                    name=candidate.code.to_string()
                    node_ref=input
                    on:input=move |event| form.type_in(group, place, event_target_value(&event))
                />
                <Span text=sign />
            </div>
        }
        .into_any()
    };
    view! {
        <section class="card group" data-group=listed.code.to_string() data-status=status>
            <div class="budget">
                <h2>{words(move |lang| names::group(lang, &form.paper.read_value().groups()[group]))}</h2>
                <Span class="chip" text=left />
            </div>
            <Paragraph
                class="described"
                text=t(
                    "每位候选人得本组票数的百分之几。也可以写 1/3。",
                    "Each candidate's percentage of this group's votes. A fraction such as 1/3 will do.",
                )
            />
            {(0..listed.candidates.len()).map(row).collect::<Vec<_>>()}
            <Status class="note bad" text=problem />
            <Status class="note warn" text=spread />
            <Button label=even_label on_press=even />
        </section>
    }
}
