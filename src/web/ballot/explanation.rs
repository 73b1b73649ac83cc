//! "How this works", from the rulebook in force and the holder's own numbers.

use leptos::prelude::*;

use crate::text::explain;
use crate::web::lang::{lang, t};
use crate::web::view_helpers::{fold, live, views};
use crate::web::widgets::form::Form;
use crate::web::widgets::layout::Points;

pub fn view(form: Form) -> AnyView {
    fold(
        "card fold",
        t("这张票怎么投、怎么算", "How this works"),
        false,
        views![
            live(move || {
                view! { <Points points=explain::voting(lang(), &form.paper.read_value(), form.holding.get()) /> }.into_any()
            }),
            live(move || view! { <Points points=explain::winning(lang(), &form.paper.read_value()) /> }
                .into_any()),
        ],
    )
}
