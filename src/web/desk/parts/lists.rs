//! The long lists that several steps share: searching for a holder, and turning pages.

use leptos::html::{Input, Ul};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use crate::desk::requests::Holders;
use crate::desk::views::lists::{Among, HolderRow, Page};
use crate::rules::holder::Holder;
use crate::say;
use crate::text::Lang;
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{Text, t, text, words};
use crate::web::widgets::fields::{input_for, is_enter};
use crate::web::widgets::rows::Row;

#[component]
pub fn SearchBox(
    label: Text,
    name: &'static str,
    text: RwSignal<String>,
    #[prop(optional, into)] on_enter: Option<Callback<()>>,
    #[prop(optional)] node_ref: NodeRef<Input>,
) -> impl IntoView {
    let key = move |event: KeyboardEvent| {
        if is_enter(&event) {
            event.prevent_default();
            on_enter.inspect(|it| _ = it.try_run(()));
        }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="search"
                name=name
                autocomplete="off"
                node_ref=input_for(text.into(), node_ref)
                on:input=move |event| text.set(event_target_value(&event))
                on:keydown=key
            />
        </label>
    }
}

/// Holders found by name or account, a page at a time.
#[derive(Clone, Copy)]
pub struct HolderSearch {
    pub text: RwSignal<String>,
    found: RwSignal<Option<Page<HolderRow>>>,
    among: Signal<Among>,
    page: RwSignal<usize>,
    field: NodeRef<Input>,
    list: NodeRef<Ul>,
}

impl HolderSearch {
    pub fn new(among: impl Into<Signal<Among>>) -> Self {
        let (text, page, among) = (RwSignal::new(String::new()), RwSignal::new(0), among.into());
        Effect::watch(
            move || text.track(),
            move |_, _, _| page.maybe_update(|page| std::mem::take(page) > 0),
            false,
        );
        let found = expect_context::<OpenMeeting>().query(move || Holders {
            text: text.get(),
            among: among.get(),
            page: page.get(),
        });
        Self { text, found, among, page, field: NodeRef::new(), list: NodeRef::new() }
    }

    pub fn focus_field(self) {
        _ = self.field.try_get_untracked().flatten().map(|field| field.focus());
    }

    pub fn focus_first_row(self) {
        let first = self
            .list
            .try_get_untracked()
            .flatten()
            .and_then(|list| list.get_elements_by_tag_name("button").item(0));
        _ = first.map(|button| button.unchecked_into::<HtmlElement>().focus());
    }

    fn rows(self) -> Vec<HolderRow> {
        self.found.read().as_ref().map(|page| page.items.clone()).unwrap_or_default()
    }
}

/// Enter takes the holder, if there is only one.
#[component]
pub fn HolderSearchBox(
    search: HolderSearch,
    label: Text,
    on_take: impl Fn(HolderRow) + Copy + Send + Sync + 'static,
    #[prop(optional)] takes_focus: bool,
) -> impl IntoView {
    let (worker, problems) = (expect_context::<WorkerClient>(), expect_context::<Problems>());
    let enter = move || {
        let request =
            Holders { text: search.text.get_untracked(), among: search.among.get_untracked(), page: 0 };
        problems.attempt(async move {
            match worker.ask(request).await?.items.as_slice() {
                [only] if !search.text.is_disposed() => on_take(only.clone()),
                _ => search.focus_first_row(),
            }
            Ok(())
        });
    };
    if takes_focus {
        Effect::new(move || _ = search.field.get().map(|field| field.focus()));
    }
    view! { <SearchBox label name="search" text=search.text on_enter=enter node_ref=search.field /> }
}

/// The children draw one holder. A row stays while its holder is listed, so that its buttons keep the focus.
#[component]
pub fn HolderList<Draw, Drawn>(search: HolderSearch, children: Draw) -> impl IntoView
where
    Draw: Fn(Memo<HolderRow>) -> Drawn + Clone + Send + 'static,
    Drawn: IntoView + 'static,
{
    let row = move |first: HolderRow| {
        let latest = move |shown: Option<&HolderRow>| {
            let found = search.found.read();
            let listed = found.iter().flat_map(|page| &page.items).find(|it| it.holder.id == first.holder.id);
            listed.or(shown).unwrap_or(&first).clone()
        };
        children(Memo::new(latest))
    };
    let is_nobody = move || {
        !search.text.read().is_empty() && search.found.read().as_ref().is_some_and(|it| it.items.is_empty())
    };
    view! {
        <ul class="rows found" node_ref=search.list>
            <For each=move || search.rows() key=|row| row.holder.id.clone() children=row />
        </ul>
        <Show when=is_nobody>
            <p class="muted">{t("没有找到这位股东。", "No such holder is found.")}</p>
        </Show>
        <Pager page=search.page found=search.found />
    }
}

#[component]
pub fn Pager<T: Send + Sync + 'static>(
    page: RwSignal<usize>,
    found: RwSignal<Option<Page<T>>>,
) -> impl IntoView {
    let has_more = move || found.read().as_ref().is_some_and(|it| it.more);
    view! {
        <Show when=move || has_more() || page.get() != 0>
            <div class="actions">
                <button
                    class="small repeats"
                    on:click=move |_| page.update(|page| *page = page.saturating_sub(1))
                >
                    {t("上一页", "Previous")}
                </button>
                <p class="muted">{text!("第 {} 页", "Page {}", page.get() + 1)}</p>
                <button
                    class="small repeats"
                    on:click=move |_| page.set(page.get() + usize::from(has_more()))
                >
                    {t("下一页", "Next")}
                </button>
            </div>
        </Show>
    }
}

/// A list's row: who, their particulars, and as children what can be done.
#[component]
pub fn HolderLine(
    #[prop(into)] holder: Signal<Holder>,
    /// Further particulars.
    #[prop(optional, into)]
    remarks: Option<Callback<(Lang,), Vec<String>>>,
    children: Children,
) -> impl IntoView {
    let particulars = words(move |lang| {
        let own = holder.with(|it| [it.id.to_string(), say!(lang, "{} 股", "{} shares", it.shares)]);
        own.into_iter()
            .chain(remarks.map(|it| it.run((lang,))).unwrap_or_default())
            .collect::<Vec<_>>()
            .join(" · ")
    });
    view! {
        <Row title=name_of(holder) details=move || view! { <p class="muted">{particulars}</p> }>
            {children()}
        </Row>
    }
}

pub fn name_of(holder: Signal<Holder>) -> Text {
    Signal::derive(move || holder.read().name.to_string())
}

pub fn holder_of(row: Memo<HolderRow>) -> Signal<Holder> {
    Signal::derive(move || row.read().holder.clone())
}

/// The remarks that apply.
pub fn applying(remarks: impl IntoIterator<Item = (bool, String)>) -> Vec<String> {
    remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, remark)| remark).collect()
}

/// What the register says of a holder besides their shares.
pub fn marks(lang: Lang, holder: &Holder) -> Vec<String> {
    applying([
        (holder.accounts.len() > 1, say!(lang, "{} 个账户", "{} accounts", holder.accounts.len())),
        (!holder.restricted.is_zero(), say!(lang, "{} 股无表决权", "{} without a vote", holder.restricted)),
        (!holder.special.is_zero(), say!(lang, "{} 股特别表决权", "{} special", holder.special)),
        (holder.insider, say!(lang, "董事或高管", "insider")),
        (holder.nominee, say!(lang, "名义持有人", "nominee")),
        (
            holder.party().is_some(),
            say!(lang, "一致行动：{}", "in concert: {}", holder.party().unwrap_or_default()),
        ),
    ])
}

/// A key for a row that is drawn anew whenever anything in it changes.
pub fn by_contents(row: &impl serde::Serialize) -> String {
    crate::files::json::write(row)
}
