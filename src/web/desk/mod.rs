//! The secretary's pages. The meeting itself lives in a worker.

mod attendance;
mod ballot_box;
mod ballot_columns;
mod ballot_entry;
mod ballot_import;
mod ballot_list;
mod ballots;
mod checks;
mod clerk;
mod database;
mod documents;
mod double_click;
mod history;
mod holder_form;
mod home;
mod import_notes;
mod link;
mod online_totals;
mod parts;
mod passes;
mod previewing;
mod question;
mod register;
mod register_import;
mod result;
mod scanner;
mod scanning;
mod set_up;
mod share;
mod site;
mod status;
mod voting_order;
mod workspace;

use leptos::prelude::*;

use self::clerk::Clerk;
use super::lang::t;
use super::widgets::{each_time, views};
use super::{browser, shell};

pub fn start() {
    shell::mount("desk", || t("计票台", "Secretary's desk"), page);
}

/// `#desk` lists the meetings, and `#desk/ID/STEP` is one step of one of them. `#preview` may take an id too.
fn page() -> AnyView {
    let clerk = Clerk::new();
    let remote = ballot_box::Remote::new(clerk);
    provide_context(clerk);
    provide_context(scanner::Scanner::new(clerk));
    provide_context(ballot_entry::OpenEntry::new(clerk));
    double_click::count_as_one();
    let fragment = RwSignal::new(browser::fragment());
    window_event_listener(leptos::ev::hashchange, move |_| {
        fragment.set(browser::fragment());
        browser::start_at_top();
    });
    let part = move |at: usize| fragment.read().split('/').nth(at).unwrap_or_default().to_owned();
    let screen = each_time(
        move || (part(0), part(1)),
        move |(page, id)| {
            if page == "preview" {
                previewing::view(clerk, id)
            } else if id.is_empty() {
                home::view(clerk)
            } else {
                workspace::view(clerk, remote, id, Memo::new(move |_| part(2)))
            }
        },
    );
    views![screen, view! { <question::QuestionDialog /> }].into_any()
}
