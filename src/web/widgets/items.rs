//! Everything on a ballot, in the agenda's order.

use leptos::prelude::*;

use super::form::{Form, Purpose};
use super::group::Group;
use super::questions::Proposals;
use crate::rules::election::Section;

#[component]
pub fn Items(form: Form, purpose: Purpose) -> impl IntoView {
    let (paper, mut is_first) = (form.paper.get_value(), true);
    let section = |section| match section {
        Section::Group(group) => view! { <Group form group purpose /> }.into_any(),
        Section::Proposals(run) => {
            let (run, is_first) = (run.into_iter().cloned().collect(), std::mem::take(&mut is_first));
            view! { <Proposals form purpose run is_first /> }.into_any()
        }
    };
    view! { <div class="groups">{paper.sections().into_iter().map(section).collect::<Vec<_>>()}</div> }
}
