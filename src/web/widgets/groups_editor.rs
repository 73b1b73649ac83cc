//! Typing or pasting the groups and candidates of a notice.

use leptos::prelude::*;

use super::fields::{Binding, select, text_area, text_field, typed_field};
use super::{Problem, block, button, each_time, fold, problem_view, views};
use crate::files::proposal_table;
use crate::files::typed_groups::TypedGroup;
use crate::rules::notice::GroupKind;
use crate::text::names;
use crate::web::browser;
use crate::web::lang::{t, text, words};

pub fn groups_editor(groups: RwSignal<Vec<TypedGroup>>) -> AnyView {
    let editors = each_time(
        move || groups.read().len(),
        move |count| (0..count).map(|at| group_editor(groups, at, count > 1)).collect::<Vec<_>>().into_any(),
    );
    let add = move || {
        groups.update(|groups| groups.push(TypedGroup::after(groups)));
        browser::focus("fieldset.proposal:last-of-type input");
    };
    block(
        "stack",
        views![
            paste(groups),
            editors,
            block("actions", views![button("", t("再加一组", "Add a group"), add)])
        ],
    )
}

fn paste(groups: RwSignal<Vec<TypedGroup>>) -> AnyView {
    let (pasted, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let fill = move || {
        let read = proposal_table::read(&pasted.read_untracked());
        problem.set(read.map(|read| groups.set(read.iter().map(TypedGroup::of).collect())).err());
    };
    let example = t(
        "1.00 关于选举非独立董事的议案 应选2人\n1.01 张三\n1.02 李四",
        "1.00 Election of directors, 2 seats\n1.01 Zhang San\n1.02 Li Si",
    );
    fold(
        "fold",
        t("从会议通知粘贴议案表", "Paste the notice's proposal table"),
        false,
        views![
            text_area(
                t("议案表（连同编号）", "The table, with its codes"),
                "proposal-table",
                example,
                Binding::of(pasted)
            ),
            problem_view(problem),
            button("", t("填入下面各组", "Fill in the groups below"), fill),
        ],
    )
}

fn group_editor(groups: RwSignal<Vec<TypedGroup>>, at: usize, removable: bool) -> AnyView {
    // A group's fields may be asked once more after it is removed.
    let field = move |of: fn(&mut TypedGroup) -> &mut String| {
        Binding::new(
            move || {
                groups.read().get(at).cloned().map(|mut group| of(&mut group).clone()).unwrap_or_default()
            },
            move |text| *of(&mut groups.write()[at]) = text,
        )
    };
    let kind = Binding::new(
        move || groups.read().get(at).map_or(0, |group| group.kind as usize),
        move |kind| groups.write()[at].kind = GroupKind::ALL[kind],
    );
    let kinds = GroupKind::ALL.map(|kind| words(move |lang| names::kind(lang, kind).to_owned())).to_vec();
    let children = views![
        block(
            "columns",
            views![
                text_field(t("议案编号", "Proposal code"), &format!("code-{at}"), field(|it| &mut it.code)),
                select(t("类别", "Kind"), &format!("kind-{at}"), kinds, kind),
                typed_field(
                    t("应选人数", "Seats"),
                    &format!("seats-{at}"),
                    "numeric",
                    field(|it| &mut it.seats)
                ),
            ]
        ),
        text_area(
            t(
                "候选人（每行一位，不写编号则自动编号）",
                "Candidates, one a line (numbered for you unless you type codes)"
            ),
            &format!("candidates-{at}"),
            t("", ""),
            field(|it| &mut it.candidates),
        ),
        removable
            .then(|| button("small", t("删除本组", "Remove this group"), move || _ =
                groups.write().remove(at))),
    ];
    let legend = text!("第 {} 组", "Group {}", at + 1);
    view! { <fieldset class="proposal"><legend>{legend}</legend>{children}</fieldset> }.into_any()
}
