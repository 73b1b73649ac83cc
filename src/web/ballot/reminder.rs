//! A reminder to vote, for the holder's calendar.

use leptos::prelude::*;

use super::state::State;
use crate::files::documents::reminder;
use crate::web::lang::{t, words};
use crate::web::widgets::handing_out::{SaveOrCopy, SavedFile};

/// Offered while there is a time to be reminded of.
#[component]
pub fn Reminder(state: State) -> impl IntoView {
    let paper = state.form.paper;
    let now = String::from(js_sys::Date::new_0().to_iso_string());
    let contents = words(move |lang| reminder::calendar(lang, &paper.read_value(), &now).unwrap_or_default());
    let file = SavedFile {
        label: t("加入日历提醒", "Add to my calendar"),
        name: t("投票提醒.ics", "vote.ics"),
        contents,
    };
    let text = words(move |lang| reminder::text(lang, &paper.read_value()));
    view! {
        <Show when=move || state.lateness.read().is_none() && !contents.read().is_empty()>
            <div class="stack">
                <SaveOrCopy name="reminder" text file copy_label=t("复制提醒", "Copy the reminder") />
            </div>
        </Show>
    }
}
