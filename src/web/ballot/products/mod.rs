//! Many holders, one policy: a fund's products, one ballot in percentages, and a valid ballot for each product.

mod parts;
mod results;

use leptos::prelude::*;

use self::parts::Parts;
use self::results::Results;
use super::fill::StorageWarning;
use super::frame::{DraftLine, Title};
use super::state::State;
use super::{Page, source};
use crate::preview::member::{self, Member};
use crate::preview::pasting::paste_members;
use crate::rules::election::Election;
use crate::rules::quantity::Shares;
use crate::say;
use crate::text::Both;
use crate::web::lang::{t, words};
use crate::web::shell;
use crate::web::widgets::arrangements::Facts;
use crate::web::widgets::fields::{Binding, TextArea};
use crate::web::widgets::form::Purpose;
use crate::web::widgets::items;
use crate::web::widgets::layout::Card;
use crate::web::widgets::text::{Paragraph, Status};

pub fn start() {
    shell::mount(
        "narrow",
        || t("多个产品，一套意见", "Many holders, one policy"),
        || view! { <Page page=|paper| view! { <Products paper /> }.into_any() /> }.into_any(),
    );
}

/// The holders that were pasted, and what was left out of the paste.
type Pasted = Result<(Vec<Member>, Vec<Both>), Both>;

/// It is stored as a draft of its own, which has the pasted list as its name and the percentages as its votes.
#[component]
fn Products(paper: Election) -> impl IntoView {
    let state = State::open(paper, ".products", None);
    let form = state.form;
    let list = Binding::new(
        move || state.details.read().name.clone(),
        move |text| state.details.write().name = text,
    );
    let pasted = Memo::new(move |_| match list.value.get() {
        text if text.trim().is_empty() => Ok(Default::default()),
        text => paste_members(&text).and_then(|read| member::holdings(&read.0).map(|_| read)),
    });
    let lead = t(
        "粘贴各产品的持股，按比例填一次，就得到每个产品的选票。",
        "Paste what each product holds, fill in one ballot in percentages, and get a ballot for each.",
    );
    view! {
        <div class="stack ballot">
            <Title state />
            <StorageWarning state />
            <Facts paper=form.paper />
            <Paragraph class="lead" text=lead />
            <Holders list pasted />
            {items::in_order(form, Purpose::Deciding, &|group| view! { <Parts form group /> }.into_any())}
            <Results form pasted />
            <a class="button wide" href=format!("#{}", source::named())>
                {t("只有一位股东？回到普通选票", "Only one holder? Back to the ordinary ballot")}
            </a>
            <DraftLine state />
        </div>
    }
}

#[component]
fn Holders(list: Binding<String>, pasted: Memo<Pasted>) -> impl IntoView {
    let found = words(move |lang| match &*pasted.read() {
        Ok((holders, _)) if !holders.is_empty() => {
            let shares: Shares =
                holders.iter().filter_map(|it| it.holding().ok()).map(|it| it.voting()).sum();
            say!(
                lang,
                "读到 {} 个产品，共 {shares} 股。",
                "Holders read: {}, with {shares} shares in all.",
                holders.len()
            )
        }
        _ => String::new(),
    });
    let left_out = words(move |lang| {
        pasted.read().as_ref().map(|(_, notes)| Both::lines(notes).get(lang).to_owned()).unwrap_or_default()
    });
    let problem =
        words(move |lang| pasted.read().as_ref().err().map_or("", |problem| problem.get(lang)).to_owned());
    let label = t(
        "从 Excel 复制：名称、证券账户、股权登记日的持股数（不含信用账户里的）",
        "Copied from Excel: name, account, and shares on the record date (none in a margin account)",
    );
    let example = t(
        "示例一号基金\tB880000001\t1,200,000\n示例二号基金\tB880000002\t35万",
        "Fund One\tB880000001\t1,200,000\nFund Two\tB880000002\t350,000",
    );
    view! {
        <Card title=t("各产品的持股", "What each holds")>
            <TextArea label name="products" example value=list />
            <Status class="note good" text=found />
            <Status class="note warn" text=left_out />
            <Status class="note bad" text=problem />
        </Card>
    }
}
