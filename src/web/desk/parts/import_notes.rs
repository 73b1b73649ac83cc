//! What an import doubts, assumed and left out.

use leptos::prelude::*;

use crate::files::tables::notes::Notes;
use crate::text::Both;
use crate::web::lang::{Text, either, t};

#[component]
pub fn ImportNotes(notes: Notes) -> impl IntoView {
    let Notes { doubts, assumed, left_out } = notes;
    view! {
        <div class="import-notes">
            <NoteList class="note warn" title=t("请核对", "Please check") notes=doubts />
            <NoteList class="note" title=t("这样读的", "How it was read") notes=assumed />
            <NoteList class="note" title=t("没有读入的", "Left out") notes=left_out />
        </div>
    }
}

#[component]
fn NoteList(class: &'static str, title: Text, notes: Vec<Both>) -> impl IntoView {
    (!notes.is_empty()).then(|| {
        let items = notes.into_iter().map(|note| view! { <li>{either(note)}</li> }).collect_view();
        view! {
            <div class=class>
                <strong>{title}</strong>
                <ul>{items}</ul>
            </div>
        }
    })
}
