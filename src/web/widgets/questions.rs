//! The proposals of a ballot: three choices on each question, or a nominee's split.

use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::amount::{AmountField, STOPS, Unit};
use super::fields::Binding;
use super::form::{Form, Purpose};
use super::text::{Button, Paragraph, Span, Status};
use crate::rules::agenda::Proposal;
use crate::rules::answers::TypedChoices;
use crate::rules::choice::{Choice, Side};
use crate::rules::stance::{Questions, Stance};
use crate::say;
use crate::text::stances;
use crate::web::browser;
use crate::web::lang::{Text, t, words};

/// Proposals that follow one another on the agenda. The first such card has the buttons for all of the ballot's.
#[component]
pub fn Proposals(form: Form, purpose: Purpose, run: Vec<Proposal>, is_first: bool) -> impl IntoView {
    let left = words(move |lang| match form.answers.read().unanswered() {
        0 => say!(lang, "都已选好", "All answered"),
        left => say!(lang, "还有 {left} 项未选", "{left} unanswered"),
    });
    let mut rows: Vec<_> =
        is_first.then(|| view! { <AllAtOnce form purpose /> }.into_any()).into_iter().collect();
    for proposal in &run {
        let own = proposal.clone();
        let terms =
            words(move |lang| stances::terms(lang, &own, &form.paper.read_value().agenda().proposals));
        if !proposal.items.is_empty() {
            let title = format!("{} {}", proposal.code, proposal.title);
            rows.push(view! { <Paragraph class="parent" text=title /> }.into_any());
            rows.push(view! { <Paragraph class="terms" text=terms /> }.into_any());
        }
        for question in proposal.questions() {
            let (code, title) = (question.code.to_owned(), question.title.to_owned());
            let terms = if question.item.is_some() { t("", "") } else { terms };
            rows.push(view! { <Question form purpose code title terms /> }.into_any());
        }
    }
    view! {
        <section class="card group proposals">
            <div class="budget">
                <h2 prop:textContent=t("非累积投票议案", "Proposals") />
                <Status class="chip" text=left />
            </div>
            {rows}
        </section>
    }
}

/// Sets every question on which the holder is not recused, or only those that are unanswered. A side leaves the splits
/// as they are, since each took three amounts to type.
fn choose_all(form: Form, side: Option<Side>, only_unanswered: bool) {
    let stances = form.answers.read_untracked().stances.clone();
    for (typed, stance) in form.choices.write().iter_mut().zip(stances) {
        let is_kept = stance == Some(Stance::Recused) || is_typed_split(typed);
        if (side.is_none() || !is_kept) && (!only_unanswered || typed.is_empty()) {
            *typed = side.map(|side| side.key().to_owned()).into_iter().collect();
        }
    }
}

fn is_typed_split(typed: &[String]) -> bool {
    typed.len() == 3 && typed.iter().any(|text| !text.is_empty())
}

#[component]
fn AllAtOnce(form: Form, purpose: Purpose) -> impl IntoView {
    // The choices before the latest press, and after it. Any other change since then ends the offer to undo it.
    let latest = RwSignal::new(None::<[TypedChoices; 2]>);
    let press = move |side| {
        let before = form.choices.get_untracked();
        choose_all(form, side, false);
        let after = form.choices.get_untracked();
        if before != after || latest.read_untracked().is_none() {
            latest.set(Some([before, after]));
        }
    };
    let standing = move || latest.get().filter(|[_, after]| *after == *form.choices.read());
    let button = |side: Side| {
        let label = words(move |lang| say!(lang, "全部{}", "All: {}", stances::side(lang, side)));
        view! { <Button label on_press=move || press(Some(side)) /> }.into_any()
    };
    let mut buttons: Vec<_> = Side::ALL.into_iter().map(button).collect();
    buttons.push(
        view! { <Button class="quiet" label=t("重选", "Reset") on_press=move || press(None) /> }.into_any(),
    );
    let kept = words(move |lang| {
        match standing().is_some_and(|[_, after]| after.iter().any(|typed| is_typed_split(typed))) {
            true => say!(
                lang,
                "已经分拆的议案没有改动。",
                "The questions that you have split are left as they were."
            ),
            false => String::new(),
        }
    });
    let undo_label = words(move |lang| {
        let has_replaced = |[before, after]: [TypedChoices; 2]| {
            before != after && before.iter().any(|typed| !typed.is_empty())
        };
        if standing().is_some_and(has_replaced) {
            lang.pick("恢复刚才的选择", "Bring back my choices")
        } else {
            ""
        }
        .to_owned()
    });
    let undo = move || _ = untrack(standing).map(|[before, _]| form.choices.set(before));
    let keys = match purpose {
        Purpose::Deciding => t("", ""),
        Purpose::Recording => t(
            "键盘：1 同意，2 反对，3 弃权，4 废票，0 未填；A 把其余各项都记为同意。",
            "Keys: 1 for, 2 against, 3 abstain, 4 spoilt, 0 blank. A records all the rest as for.",
        ),
    };
    view! {
        <div class="actions all-at-once">{buttons}</div>
        <Status text=kept />
        <Button class="quiet" label=undo_label on_press=undo />
        <Paragraph class="muted" text=keys />
    }
}

/// By the key's place, so that an input method or Caps Lock makes no difference.
fn key_in(form: Form, at: usize, event: &KeyboardEvent) {
    let (target, code) = (event_target::<Element>(event), event.code());
    if !target.matches("[type=radio]").unwrap_or(false)
        || event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
    {
        return;
    }
    let mut stops = STOPS;
    match code.trim_start_matches("Digit").trim_start_matches("Numpad") {
        "KeyA" | "Add" => {
            choose_all(form, Some(Side::For), true);
            stops = ":focus, .amount input, .after-amounts";
        }
        "Enter" => {}
        digit => {
            let Some(place) = ["1", "2", "3", "4", "0"].iter().position(|&it| it == digit) else { return };
            form.choices.write()[at] =
                options(Purpose::Recording)[place].iter().filter_map(Choice::key).map(Into::into).collect();
        }
    }
    event.prevent_default();
    browser::focus_after(&target, stops);
}

fn options(purpose: Purpose) -> Vec<Option<Choice>> {
    let sides = Side::ALL.into_iter().map(|side| Some(Choice::Side(side)));
    sides.chain([Some(Choice::Spoilt), None].into_iter().filter(|_| purpose == Purpose::Recording)).collect()
}

#[component]
fn Question(form: Form, purpose: Purpose, code: String, title: String, terms: Text) -> impl IntoView {
    let at = form.question(&code);
    // A paper is keyed in as written, even by someone who should not have marked it.
    let is_barred = purpose == Purpose::Deciding && untrack(|| form.stance(at)) == Some(Stance::Recused);
    let radio = |choice| view! { <Radio form at code=code.clone() choice /> }.into_any();
    let radios: Vec<_> = options(purpose).into_iter().filter(|_| !is_barred).map(radio).collect();
    let remark = words(move |lang| match form.stance(at) {
        Some(Stance::Splits(split)) => {
            let votes =
                Questions::of(&form.paper.read_value()).votes(at, form.holding.get().unwrap_or_default());
            say!(lang, "剩余 {} 票，计为弃权。", "{} remain, and abstain.", votes.above(split.total()))
        }
        stance => stance.map(|it| stances::explained(lang, &form.paper.read_value(), it)).unwrap_or_default(),
    });
    let status = words(move |_| form.stance(at).map_or("unreadable", Stance::key).to_owned());
    let is_split = move || form.choices.read().get(at).is_some_and(|it| it.len() == 3);
    let split = words(move |lang| {
        let is_offered = form.casting.get().nominee && !is_barred && !is_split();
        if is_offered { lang.pick("分拆投票", "Split the votes") } else { "" }.to_owned()
    });
    let key = move |event| _ = (purpose == Purpose::Recording).then(|| key_in(form, at, &event));
    let name = code.clone();
    view! {
        <fieldset class="question" data-question=code.clone() data-status=status on:keydown=key>
            <legend>
                <Span class="code" text=format!("{code} ") />
                <Span text=title />
            </legend>
            <Paragraph class="terms" text=terms />
            <div class="choices">{radios}</div>
            <Button
                class="quiet"
                label=split
                on_press=move || form.choices.write()[at] = vec![String::new(); 3]
            />
            <Show when=move || is_split()>
                <SplitFields form at code=name.clone() />
            </Show>
            <Status class="note" text=remark />
        </fieldset>
    }
}

#[component]
fn Radio(form: Form, at: usize, code: String, choice: Option<Choice>) -> impl IntoView {
    let key = choice.as_ref().and_then(Choice::key);
    let is_checked = Signal::derive(move || form.choices.read().get(at).is_some_and(|it| it.iter().eq(key)));
    let label = words(move |lang| {
        choice.as_ref().map_or_else(|| say!(lang, "未填", "Blank"), |it| stances::choice(lang, it))
    });
    let choose = move |_| form.choices.write()[at] = key.map(str::to_owned).into_iter().collect();
    view! {
        <label>
            <input
                type="radio"
                class=if key == Some(Side::For.key()) { "stop" } else { "" }
                name=code
                value=key.unwrap_or("blank")
                prop:checked=is_checked
                on:change=choose
            />
            <Span text=label />
        </label>
    }
}

#[component]
fn SplitFields(form: Form, at: usize, code: String) -> impl IntoView {
    let field = |side: Side| {
        let value = Binding::new(
            move || {
                form.choices
                    .read()
                    .get(at)
                    .filter(|it| it.len() == 3)
                    .map(|it| it[side as usize].clone())
                    .unwrap_or_default()
            },
            move |text| _ = form.choices.write()[at].get_mut(side as usize).map(|it| *it = text),
        );
        let (label, name) =
            (words(move |lang| stances::side(lang, side).to_owned()), format!("{code}-{}", side.key()));
        view! { <AmountField label name unit=Unit::Votes value /> }.into_any()
    };
    Side::ALL.into_iter().map(field).collect::<Vec<_>>()
}
