//! Choosing from the register who is recused on a proposal.

use leptos::prelude::*;

use crate::desk::requests::Party;
use crate::desk::views::lists::{Among, HolderRow};
use crate::files::typed_agenda::TypedAgenda;
use crate::rules::holder::{Account, Holder};
use crate::say;
use crate::web::desk::parts::lists::{
    HolderLine, HolderList, HolderSearch, HolderSearchBox, holder_of, marks, name_of,
};
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{Text, t, text, words};
use crate::web::widgets::fields::{Binding, Select};
use crate::web::widgets::rows::{Row, RowButton};
use crate::web::widgets::text::{Button, Paragraph};

#[derive(Clone, Copy)]
pub struct Recusing {
    pub agenda: RwSignal<TypedAgenda>,
    /// The names of those who have been chosen since the set-up was shown.
    chosen: RwSignal<Vec<(Account, String)>>,
    /// The proposal whose search is open.
    searching: RwSignal<Option<usize>>,
}

impl Recusing {
    pub fn new(agenda: RwSignal<TypedAgenda>) -> Self {
        Self { agenda, chosen: RwSignal::default(), searching: RwSignal::default() }
    }

    /// `item` is the code of the sub-proposal that it is confined to, or empty.
    pub fn recuse(self, at: usize, item: &str, holder: &Holder) {
        self.chosen.try_update(|names| names.push((holder.id.clone(), holder.name.to_string())));
        self.agenda.try_update(|it| it.proposals.get_mut(at).map(|it| it.recuse(item, holder.id.clone())));
    }
}

#[component]
pub fn Recusals(recusing: Recusing, at: usize) -> impl IntoView {
    let (meeting, Recusing { agenda, chosen, searching }) = (expect_context::<OpenMeeting>(), recusing);
    let saved = meeting.watch(|it| it.recused_names.clone());
    let recused = move || agenda.read().proposals.get(at).map(|it| it.recused.clone()).unwrap_or_default();
    let row = move |recusal: (String, Account)| {
        let (item, id) = recusal.clone();
        let title = words(move |lang| {
            let name =
                chosen.get().into_iter().chain(saved.get()).find(|it| it.0 == id).unwrap_or_default().1;
            let only = if item.is_empty() {
                String::new()
            } else {
                say!(lang, "，只在 {item}", ", on {item} only")
            };
            say!(lang, "回避：{name}（{id}）{only}", "Recused: {name} ({id}){only}")
        });
        let remove =
            move || _ = agenda.write().proposals.get_mut(at).map(|it| it.recused.retain(|it| *it != recusal));
        view! {
            <Row title>
                <RowButton label=t("取消", "Remove") row=title on_press=remove />
            </Row>
        }
    };
    let is_open = move || searching.get() == Some(at);
    let label = words(move |lang| {
        if is_open() {
            lang.pick("选好了", "Done")
        } else {
            lang.pick("选择回避表决的股东", "Choose who is recused")
        }
        .to_owned()
    });
    view! {
        <ul class="rows">
            <For each=recused key=Clone::clone children=row />
        </ul>
        <Show when=is_open>
            <Search recusing at />
        </Show>
        <div class="actions">
            <Button class="small" label on_press=move || searching.set((!is_open()).then_some(at)) />
        </div>
    }
}

#[component]
fn Search(recusing: Recusing, at: usize) -> impl IntoView {
    let (worker, problems) = (expect_context::<WorkerClient>(), expect_context::<Problems>());
    let (search, scope) = (HolderSearch::new(Among::Register), RwSignal::new(0));
    let items =
        recusing.agenda.read_untracked().proposals.get(at).map(|it| it.items(&[])).unwrap_or_default();
    let codes = StoredValue::new(
        [String::new()].into_iter().chain(items.iter().map(|it| it.code.to_string())).collect::<Vec<_>>(),
    );
    let item = move || codes.read_value()[scope.get_untracked()].clone();
    let scopes = (!items.is_empty()).then(|| {
        let each = items.iter().map(|it| Text::from(format!("{} {}", it.code, it.title)));
        let options: Vec<_> = [t("全部子议案", "Every sub-proposal")].into_iter().chain(each).collect();
        view! {
            <Select
                label=t("在哪一项上回避", "Recused on")
                name="recusal-scope"
                options
                value=Binding::of(scope)
            />
        }
    });
    let row = move |row: Memo<HolderRow>| {
        let holder = holder_of(row);
        let party = holder.get_untracked().party().map(str::to_owned).map(|label| {
            let name = text!("一致行动人“{}”", "the party “{}”", holder.read().party().unwrap_or_default());
            let recuse_all = move || {
                let (request, item) = (Party { label: label.clone() }, item());
                problems.attempt(async move {
                    worker
                        .ask(request)
                        .await
                        .map(|members| members.iter().for_each(|it| recusing.recuse(at, &item, it)))
                });
            };
            view! {
                <RowButton
                    label=t("一致行动人都回避", "Recuse the whole party")
                    row=name
                    is_main=true
                    on_press=recuse_all
                />
            }
        });
        view! {
            <HolderLine holder remarks=move |lang| marks(lang, &holder.read())>
                {party}
                <RowButton
                    label=t("回避", "Recuse")
                    row=name_of(holder)
                    on_press=move || recusing.recuse(at, &item(), &holder.get_untracked())
                />
            </HolderLine>
        }
    };
    let is_empty = expect_context::<OpenMeeting>().watch(|it| it.holders == 0);
    let first = t(
        "回避的股东从名册里选。请先保存设置、导入名册，再回到这里。",
        "Recused holders are chosen from the register. Save the set-up and import that first.",
    );
    view! {
        <div class="stack">
            <Paragraph
                class="note warn"
                text=words(move |_| if is_empty.get() { first.get() } else { String::new() })
            />
            {scopes}
            <HolderSearchBox
                search
                label=t("股东名称或账户", "Name or account")
                on_take=move |_| search.focus_first_row()
                takes_focus=true
            />
            <HolderList search children=row />
        </div>
    }
}
