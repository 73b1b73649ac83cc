//! Typing the groups and candidates of a notice.

use leptos::html::Input;
use leptos::prelude::*;

use super::fields::{Binding, Kind, Select, TextArea, TextField};
use crate::files::typed_agenda::TypedAgenda;
use crate::files::typed_groups::TypedGroup;
use crate::rules::notice::GroupKind;
use crate::text::names;
use crate::web::lang::{t, text, words};

#[component]
pub fn GroupsEditor(groups: RwSignal<Vec<TypedGroup>>, agenda: RwSignal<TypedAgenda>) -> impl IntoView {
    let (count, just_added) = (Memo::new(move |_| groups.read().len()), StoredValue::new(false));
    let editor = move |at: usize| {
        let takes_focus = at + 1 == count.get_untracked() && std::mem::take(&mut *just_added.write_value());
        view! { <GroupEditor groups at takes_focus /> }.into_any()
    };
    let add = move |_| {
        just_added.set_value(true);
        let code = agenda.read_untracked().next_code(&groups.read_untracked());
        groups.update(|groups| groups.push(TypedGroup { code, ..TypedGroup::after(groups) }));
    };
    view! {
        <div class="stack">
            {move || (0..count.get()).map(editor).collect::<Vec<_>>().into_any()} <div class="actions">
                <button on:click=add>
                    {words(move |lang| {
                        if count.get() == 0 {
                            lang.pick("添加一组选举", "Add an election")
                        } else {
                            lang.pick("再加一组", "Add a group")
                        }
                            .to_owned()
                    })}
                </button>
            </div>
        </div>
    }
}

/// Its controls outlive their group for a moment once it is removed, so none takes the group for granted.
#[component]
fn GroupEditor(groups: RwSignal<Vec<TypedGroup>>, at: usize, takes_focus: bool) -> impl IntoView {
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
    let remove = move |_| groups.update(|groups| _ = (at < groups.len()).then(|| groups.remove(at)));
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
            <legend>{text!("第 {} 组选举", "Election {}", at + 1)}</legend>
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
            <button class="small" on:click=remove>
                {t("删除本组", "Remove this group")}
            </button>
        </fieldset>
    }
}
