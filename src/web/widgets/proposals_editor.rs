//! Typing the proposals that are voted for, against or abstaining.

use leptos::html::Input;
use leptos::prelude::*;

use super::fields::{Binding, Checkbox, Select, TextArea, TextField};
use super::layout::Fold;
use super::rows::RowButton;
use super::text::Button;
use crate::files::typed_agenda::{TypedAgenda, TypedProposal};
use crate::files::typed_groups::TypedGroup;
use crate::rules::agenda::Majority;
use crate::text::stances;
use crate::web::browser;
use crate::web::lang::{t, text, words};

#[component]
pub fn ProposalsEditor(
    agenda: RwSignal<TypedAgenda>,
    groups: RwSignal<Vec<TypedGroup>>,
    /// Further controls for the proposal at an index.
    #[prop(optional, into)]
    more: Option<Callback<(usize,), AnyView>>,
) -> impl IntoView {
    let is_adding = StoredValue::new(false);
    let add = move || {
        is_adding.set_value(true);
        let code = agenda.read_untracked().next_code(&groups.read_untracked());
        agenda.write().proposals.push(TypedProposal { code, ..TypedProposal::default() });
    };
    let editor = move |at: usize| {
        let title = NodeRef::new();
        if is_adding.try_update_value(std::mem::take) == Some(true) {
            browser::focus_when_drawn(title);
        }
        view! {
            <ProposalEditor agenda at title>
                {more.map(|more| more.run((at,)))}
            </ProposalEditor>
        }
    };
    view! {
        <div class="stack">
            <For each=move || 0..agenda.read().proposals.len() key=|&at| at children=editor />
            <div class="actions">
                <Button label=t("添加非累积投票议案", "Add a proposal") on_press=add />
            </div>
        </div>
    }
}

/// A proposal's controls outlive it for a moment once it is removed, so none takes it for granted.
fn bound<T: Clone + Default + Send + Sync>(
    agenda: RwSignal<TypedAgenda>,
    at: usize,
    of: fn(&mut TypedProposal) -> &mut T,
) -> Binding<T> {
    Binding::new(
        move || {
            agenda.read().proposals.get(at).cloned().map(|mut it| of(&mut it).clone()).unwrap_or_default()
        },
        move |value| _ = agenda.write().proposals.get_mut(at).map(|it| *of(it) = value),
    )
}

#[component]
fn ProposalEditor(
    agenda: RwSignal<TypedAgenda>,
    at: usize,
    title: NodeRef<Input>,
    children: Children,
) -> impl IntoView {
    let (code, majority) = (bound(agenda, at, |it| &mut it.code), bound(agenda, at, |it| &mut it.majority));
    let majority =
        Binding::new(move || majority.value.get() as usize, move |at| majority.set.run(Majority::ALL[at]));
    let majorities = Majority::ALL.map(|it| words(move |lang| stances::majority(lang, it).to_owned()));
    let name = move |field: &str| format!("{field}-{at}");
    let remove = move || agenda.update(|it| _ = (at < it.proposals.len()).then(|| it.proposals.remove(at)));
    let items = bound(agenda, at, |it| &mut it.items);
    let particulars =
        words(move |lang| match items.value.read().lines().filter(|it| !it.trim().is_empty()).count() {
            0 => lang.pick("子议案、前提和互斥", "Sub-proposals, dependencies and rivals").to_owned(),
            count => crate::say!(
                lang,
                "{count} 项子议案；前提和互斥",
                "{count} sub-proposals; dependencies and rivals"
            ),
        });
    view! {
        <fieldset class="proposal">
            <legend>{text!("议案 {}", "Proposal {}", code.value.read())}</legend>
            <div class="proposal-fields">
                <TextField label=t("编号", "Code") name=name("proposal-code") value=code />
                <TextField
                    label=t("名称", "Title")
                    name=name("proposal-title")
                    value=bound(agenda, at, |it| &mut it.title)
                    node_ref=title
                />
                <Select
                    label=t("通过标准", "Majority")
                    name=name("majority")
                    options=majorities
                    value=majority
                />
            </div>
            {children()}
            <Fold title=particulars>
                <TextArea
                    label=t(
                        "子议案（每行一项，不写编号则自动编号）",
                        "Sub-proposals, one a line (numbered for you unless you type codes)",
                    )
                    name=name("items")
                    value=items
                />
                <div class="columns">
                    <TextField
                        label=t("以哪些议案通过为前提（编号）", "Depends on these codes")
                        name=name("requires")
                        value=bound(agenda, at, |it| &mut it.requires)
                    />
                    <TextField
                        label=t(
                            "互斥事项（互斥的议案填同一个词）",
                            "Matter (the same word on each rival)",
                        )
                        name=name("matter")
                        value=bound(agenda, at, |it| &mut it.matter)
                    />
                </div>
                <Checkbox
                    label=t(
                        "特别表决权股份在这一项上每股只有一票",
                        "Special shares have one vote each on this",
                    )
                    name=name("one-vote")
                    value=bound(agenda, at, |it| &mut it.one_vote_per_share)
                />
            </Fold>
            <RowButton label=t("删除议案", "Remove") row=code.value on_press=remove />
        </fieldset>
    }
}
