//! The preview: blocs on one side, and the result that follows each keystroke on the other.

mod advice;
mod blocs;
mod election;
mod outcome;
mod scenarios;
mod state;
mod turnout;

use leptos::prelude::*;

use self::state::State;
pub use self::state::forget;
use super::lang::t;
use super::view_helpers::{block, heading, link, paragraph, views};
use crate::preview::scenario::Scenario;

/// `meeting` is the id of the meeting that `start` was drawn from, or empty.
pub fn view(meeting: &str, start: Scenario) -> AnyView {
    let state = State::open(meeting, start.clone());
    let back = if meeting.is_empty() { "#desk".to_owned() } else { format!("#desk/{meeting}/setup") };
    block(
        "stack preview",
        views![
            block(
                "actions ends",
                views![
                    heading(t("投票预演", "Preview allocations")),
                    link("button quiet", back, t("返回计票台", "Back to the desk"))
                ]
            ),
            paragraph(
                "note hint",
                t(
                    "按假设推算第一轮，用的是与正式计票相同的规则。这里的数字不会进入正式计票。",
                    "A first round worked out from your assumptions, by the same rules as the count. Nothing here can enter a real count.",
                )
            ),
            state.storage_warning(),
            block(
                "sides",
                views![
                    block(
                        "stack",
                        views![election::view(state, start), blocs::view(state), outcome::winners(state)]
                    ),
                    outcome::view(state),
                ]
            ),
            turnout::view(state),
            scenarios::view(state),
        ],
    )
}
