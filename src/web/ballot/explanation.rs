//! "How this works", from the rulebook in force and the holder's own numbers.

use leptos::prelude::*;

use crate::text::explain;
use crate::web::lang::{lang, t};
use crate::web::widgets::form::Form;
use crate::web::widgets::{fold, live, points, views};

pub fn view(form: Form) -> AnyView {
    fold(
        "card fold",
        t("这张票怎么投、怎么算", "How this works"),
        false,
        views![
            live(move || points(explain::voting(lang(), &form.paper.read_value(), form.holding.get()))),
            live(move || points(explain::winning(lang(), &form.paper.read_value()))),
        ],
    )
}
