//! Everything on a ballot, in the agenda's order.

use leptos::prelude::*;

use super::form::{Form, Purpose};
use super::group::Group;
use super::questions::Proposals;
use crate::rules::election::Section;

#[component]
pub fn Items(
    form: Form,
    purpose: Purpose,
    /// Further help, for the foot of the group with this index.
    #[prop(optional_no_strip)]
    help: Option<Callback<usize, AnyView>>,
) -> impl IntoView {
    in_order(form, purpose, &|group| {
        let help = help.map(|help| help.run(group)).into_any();
        view! { <Group form group purpose help /> }.into_any()
    })
}

/// The proposals, with each group as `group` draws it.
pub fn in_order(form: Form, purpose: Purpose, group: &dyn Fn(usize) -> AnyView) -> AnyView {
    let paper = form.paper.get_value();
    let mut is_first = true;
    let section = |section| match section {
        Section::Group(at) => group(at),
        Section::Proposals(run) => {
            let run = run.into_iter().cloned().collect();
            let is_first = std::mem::take(&mut is_first);
            view! { <Proposals form purpose run is_first /> }.into_any()
        }
    };
    view! { <div class="groups">{paper.sections().into_iter().map(section).collect::<Vec<_>>()}</div> }
        .into_any()
}
