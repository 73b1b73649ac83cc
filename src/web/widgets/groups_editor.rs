//! Typing or pasting the groups and candidates of a notice.

use leptos::html::Input;
use leptos::prelude::*;

use super::fields::{Binding, Kind, Select, TextArea, TextField};
use super::layout::{Fold, Problem, ProblemNote};
use crate::files::proposal_table;
use crate::files::typed_groups::TypedGroup;
use crate::rules::notice::GroupKind;
use crate::text::names;
use crate::web::lang::{t, text, words};

#[component]
pub fn GroupsEditor(groups: RwSignal<Vec<TypedGroup>>) -> impl IntoView {
    let (count, just_added) = (Memo::new(move |_| groups.read().len()), StoredValue::new(false));
    let editor = move |at: usize| {
        let takes_focus = at + 1 == count.get_untracked() && std::mem::take(&mut *just_added.write_value());
        let is_removable = count.get_untracked() > 1;
        view! { <GroupEditor groups at is_removable takes_focus /> }.into_any()
    };
    let add = move |_| {
        just_added.set_value(true);
        groups.update(|groups| groups.push(TypedGroup::after(groups)));
    };
    view! {
        <div class="stack">
            <PastedTable groups />
            {move || (0..count.get()).map(editor).collect::<Vec<_>>().into_any()}
            <div class="actions">
                <button on:click=add>{t("再加一组", "Add a group")}</button>
            </div>
        </div>
    }
}

#[component]
fn PastedTable(groups: RwSignal<Vec<TypedGroup>>) -> impl IntoView {
    let (pasted, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let fill = move |_| {
        let read = proposal_table::read(&pasted.read_untracked());
        problem.set(read.map(|read| groups.set(read.iter().map(TypedGroup::of).collect())).err());
    };
    let example = t(
        "1.00 关于选举非独立董事的议案 应选2人\n1.01 张三\n1.02 李四",
        "1.00 Election of directors, 2 seats\n1.01 Zhang San\n1.02 Li Si",
    );
    let label = t("议案表（连同编号）", "The table, with its codes");
    view! {
        <Fold title=t("从会议通知粘贴议案表", "Paste the notice's proposal table")>
            <TextArea label name="proposal-table" example value=Binding::of(pasted) />
            <ProblemNote problem />
            <button on:click=fill>{t("填入下面各组", "Fill in the groups below")}</button>
        </Fold>
    }
}

/// Its controls outlive their group for a moment once it is removed, so none takes the group for granted.
#[component]
fn GroupEditor(
    groups: RwSignal<Vec<TypedGroup>>,
    at: usize,
    is_removable: bool,
    takes_focus: bool,
) -> impl IntoView {
    let field = move |of: fn(&mut TypedGroup) -> &mut String| {
        Binding::new(
            move || {
                groups.read().get(at).cloned().map(|mut group| of(&mut group).clone()).unwrap_or_default()
            },
            move |text| _ = groups.write().get_mut(at).map(|group| *of(group) = text),
        )
    };
    let kind = Binding::new(
        move || groups.read().get(at).map_or(0, |group| group.kind as usize),
        move |kind| _ = groups.write().get_mut(at).map(|group| group.kind = GroupKind::ALL[kind]),
    );
    let kinds = GroupKind::ALL.map(|kind| words(move |lang| names::kind(lang, kind).to_owned()));
    let remove = move |_| {
        groups.update(|groups| _ = (at < groups.len() && groups.len() > 1).then(|| groups.remove(at)))
    };
    let code = NodeRef::<Input>::new();
    if takes_focus {
        Effect::new(move || _ = code.get().map(|input| input.focus()));
    }
    let candidates = t(
        "候选人（每行一位，不写编号则自动编号）",
        "Candidates, one a line (numbered for you unless you type codes)",
    );
    view! {
        <fieldset class="proposal">
            <legend>{text!("第 {} 组", "Group {}", at + 1)}</legend>
            <div class="columns">
                <TextField
                    label=t("议案编号", "Proposal code")
                    name=format!("code-{at}")
                    value=field(|it| &mut it.code)
                    node_ref=code
                />
                <Select label=t("类别", "Kind") name=format!("kind-{at}") options=kinds value=kind />
                <TextField
                    label=t("应选人数", "Seats")
                    name=format!("seats-{at}")
                    kind=Kind::Count
                    value=field(|it| &mut it.seats)
                />
            </div>
            <TextArea label=candidates name=format!("candidates-{at}") value=field(|it| &mut it.candidates) />
            {is_removable
                .then(|| {
                    view! {
                        <button class="small" on:click=remove>
                            {t("删除本组", "Remove this group")}
                        </button>
                    }
                        .into_any()
                })}
        </fieldset>
    }
}
