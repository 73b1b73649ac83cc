//! The previews' stored text: one for each meeting, and one under an empty id for the preview that has none.

use std::collections::BTreeMap;

use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::web::browser;
use crate::web::storage::{self, Unavailable};

#[derive(Clone, Copy)]
pub struct StoredScenarios {
    /// What storage refused. It is touched at every change, stored or not.
    unsaved: RwSignal<BTreeMap<String, String>>,
}

impl StoredScenarios {
    pub(super) fn new() -> Self {
        let unsaved = RwSignal::new(BTreeMap::new());
        browser::warn_on_leaving(move || !unsaved.read().is_empty());
        window_event_listener(leptos::ev::storage, move |event| {
            if event.key().is_some_and(|key| key.starts_with(&Self::key(""))) {
                unsaved.notify();
            }
        });
        Self { unsaved }
    }

    fn key(id: &str) -> String {
        format!("leiji.preview.{id}")
    }

    /// Follows every change, in this tab or another.
    pub fn track(self) {
        self.unsaved.track();
    }

    pub fn get(self, id: &str) -> Option<String> {
        let unsaved = self.unsaved.read_untracked().get(id).cloned();
        unsaved.or_else(|| storage::get(&Self::key(id)).ok()?)
    }

    /// What storage refuses is held for as long as the page is open.
    pub fn set(self, id: &str, text: String) -> Result<(), Unavailable> {
        let stored = storage::set(&Self::key(id), &text);
        match stored {
            Ok(()) => self.unsaved.write().remove(id),
            Err(Unavailable) => self.unsaved.write().insert(id.to_owned(), text),
        };
        stored
    }

    /// Keeps a text that the next change would write over. `why` ends its key.
    pub fn set_aside(id: &str, why: &str, text: &str) {
        _ = storage::set(&format!("{}.{why}", Self::key(id)), text);
    }

    /// The files that go with the request for a meeting's backup.
    pub fn for_backup(self, id: &str) -> Vec<JsValue> {
        self.get(id).iter().map(|text| Uint8Array::from(text.as_bytes()).into()).collect()
    }

    /// Removes a meeting's scenarios, which name its largest holders.
    pub fn forget(self, id: &str) {
        self.unsaved.write().remove(id);
        _ = storage::remove_all(&Self::key(id));
    }
}
