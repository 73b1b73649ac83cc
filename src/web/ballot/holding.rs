//! The shareholder's holding: one number, or several accounts and special kinds of shares.

use leptos::prelude::*;

use super::source;
use super::state::State;
use crate::files::draft::{Draft, NoHolding};
use crate::say;
use crate::web::browser;
use crate::web::lang::{t, text, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, bind};
use crate::web::widgets::layout::{Afresh, Fold};
use crate::web::widgets::text::{Button, Paragraph};

/// Stands for the shares voted apart, once the holder has said that there are some, until their number is typed.
const UNANSWERED: &str = " ";

fn account(draft: RwSignal<Draft>, at: usize) -> Binding<String> {
    Binding::new(
        move || draft.read().accounts.get(at).cloned().unwrap_or_default(),
        move |text| draft.write().accounts[at] = text,
    )
}

#[component]
pub fn HoldingCard(state: State) -> impl IntoView {
    let (draft, multiple) = (state.details, state.form.paper.read_value().notice().special_multiple);
    let is_unusual =
        move || draft.with(|it| it.accounts.len() > 1 || !it.restricted.is_empty() || it.nominee);
    let special = (multiple > 1).then(|| {
        let label = text!(
            "其中特别表决权股份（选非独立董事时每股 {multiple} 份表决权；没有则不填）",
            "Of which special shares, if any ({multiple} votes each for non-independent directors)"
        );
        view! { <AmountField label name="special" unit=Unit::Shares value=bind!(draft.special) /> }.into_any()
    });
    let total = words(move |lang| match draft.read().holding() {
        Ok(it) if !draft.read().apart.trim().is_empty() => {
            say!(
                lang,
                "减去之后，本票按 {} 股计算。",
                "Without those, this ballot is for {} shares.",
                it.voting()
            )
        }
        Ok(it) if is_unusual() => {
            say!(lang, "有表决权股份合计 {} 股。", "Voting shares in all: {}.", it.voting())
        }
        _ => String::new(),
    });
    let impossible = words(move |lang| match draft.read().holding() {
        Err(NoHolding::Impossible) => say!(
            lang,
            "股数对不上：“其中”各项之和不能超过持股数，合计也不能超过 100 万亿股。",
            "These do not add up: the parts cannot exceed the holding, nor the holding 100 trillion.",
        ),
        _ => String::new(),
    });
    view! {
        <section class="card holding">
            <AmountField
                label=t("您在股权登记日的持股数", "Your shares on the record date")
                name="shares"
                unit=Unit::Shares
                value=account(draft, 0)
            />
            {special}
            <Fold
                title=t("有多个账户，或其他情况", "Several accounts, or other cases")
                open=is_unusual()
            >
                <OtherCases draft />
            </Fold>
            <VotedApart draft />
            <Paragraph class="sum" text=total />
            <Paragraph class="note bad" text=impossible />
        </section>
    }
}

/// Asks about the shares that would make an overvote if they were added in.
#[component]
fn VotedApart(draft: RwSignal<Draft>) -> impl IntoView {
    let has_any = Memo::new(move |_| !draft.read().apart.is_empty());
    let answer = move |has_any| draft.write().apart = if has_any { UNANSWERED } else { "" }.to_owned();
    let label = t(
        "其中有信用账户（融资融券）里的股份，或 B 股、H 股、优先股",
        "Some are in a margin account, or are B, H or preference shares",
    );
    let why = t(
        "信用账户里的股份登记在券商名下，由券商征求您的意见后代投，请向券商办理。只有同一类别的股份才合并，别的类别另行投票。把它们算进本票，就会多投而作废。",
        "Margin shares are registered to your broker, who votes them as you instruct: ask the broker. Only shares of one class add up, and each other class votes apart. Counted here, they would make an overvote.",
    );
    let amount = t("上面填的股数里，这些有多少股", "How many of the shares above");
    let typed = Binding::new(
        move || Some(draft.read().apart.clone()).filter(|text| text != UNANSWERED).unwrap_or_default(),
        move |text: String| draft.write().apart = if text.is_empty() { UNANSWERED.to_owned() } else { text },
    );
    let lacking = words(move |lang| {
        let said = lang.pick(
            "填上这个数才能算出票数；没有的，请去掉上面的勾。",
            "Your votes depend on this figure. If you have none, untick the box above.",
        );
        if draft.read().apart.trim().is_empty() { said } else { "" }.to_owned()
    });
    view! {
        <Checkbox label name="has-apart" value=Binding::new(move || has_any.get(), answer) />
        <Show when=move || has_any.get()>
            <div class="stack">
                <Paragraph class="note hint" text=why />
                <AmountField label=amount name="apart" unit=Unit::Shares value=typed />
                <Paragraph class="muted" text=lacking />
            </div>
        </Show>
    }
}

#[component]
fn OtherCases(draft: RwSignal<Draft>) -> impl IntoView {
    let is_adding = StoredValue::new(false);
    let add = move || {
        is_adding.set_value(true);
        draft.write().accounts.push(String::new());
    };
    let further = move |at: usize| {
        let (label, name) =
            (text!("第 {} 个账户的股数", "Shares in account {}", at + 1), format!("shares-{}", at + 1));
        let node_ref = NodeRef::new();
        if is_adding.get_value() {
            browser::focus_when_drawn(node_ref);
        }
        view! { <AmountField label name unit=Unit::Shares value=account(draft, at) node_ref /> }
    };
    let accounts = Signal::derive(move || u32::try_from(draft.read().accounts.len()).unwrap_or(0));
    let products = source::products_address().map(|address| {
        let label = t(
            "管理多个基金或产品？按比例一次填好",
            "Managing many funds? Fill in all at once, in percentages",
        );
        view! { <a class="onward" href=address prop:textContent=label /> }
    });
    view! {
        <Paragraph
            class="muted"
            text=t(
                "同一股东各普通账户里同一类别的股份合并计算，只投一次。信用账户不合并。",
                "One holder's ordinary accounts add up within a class of shares, and vote once. A margin account does not.",
            )
        />
        <Afresh key=accounts>{Vec::from_iter((1..draft.read().accounts.len()).map(further))}</Afresh>
        <Button label=t("再加一个账户", "Add an account") on_press=add />
        <AmountField
            label=t("其中没有表决权的股份", "Of which shares without a vote")
            name="restricted"
            unit=Unit::Shares
            value=bind!(draft.restricted)
        />
        <Checkbox
            label=t(
                "我是名义持有人，代多位实际持有人投票",
                "I am a nominee, voting for many owners",
            )
            name="nominee"
            value=bind!(draft.nominee)
        />
        {products.into_any()}
    }
}
