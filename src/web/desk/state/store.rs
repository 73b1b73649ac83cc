//! The open meeting's log in the browser's storage, and the entries that storage has not taken.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::database::{self, Failure, Listed};
use crate::both;
use crate::text::Both;
use crate::web::storage::Place;

/// Set to a meeting's id and at once removed, which tells the other tabs that the meeting has changed.
const CHANGED: &str = "leiji.changed";

#[derive(Clone, Copy)]
pub struct Store {
    /// Empty while no meeting is open.
    id: RwSignal<String>,
    /// How many of its entries are stored.
    stored: StoredValue<usize>,
    unsaved: RwSignal<Vec<JsValue>, LocalStorage>,
    /// Another tab has added to the log since it was read here.
    is_behind: RwSignal<bool>,
}

/// Another tab has added to the meeting, and the entry was dropped.
pub(super) struct Overtaken;

impl Store {
    pub(super) fn new() -> Self {
        let store = Self {
            id: RwSignal::default(),
            stored: StoredValue::default(),
            unsaved: RwSignal::new_local(Vec::new()),
            is_behind: RwSignal::new(false),
        };
        window_event_listener(leptos::ev::storage, move |event| {
            if event.key().as_deref() == Some(CHANGED) && event.new_value() == Some(store.id.get_untracked())
            {
                store.is_behind.set(true);
            }
        });
        store
    }

    pub(super) fn is_behind(self) -> bool {
        self.is_behind.get()
    }

    pub fn id(self) -> String {
        self.id.get()
    }

    pub fn has_unsaved(self) -> bool {
        !self.unsaved.read().is_empty()
    }

    pub(super) fn switch_to(self, id: String) {
        self.unsaved.set(Vec::new());
        self.stored.set_value(0);
        self.id.set(id);
    }

    /// The whole log: what is stored, and then what is not.
    pub(super) async fn entries(self) -> Result<Vec<JsValue>, Both> {
        self.is_behind.set(false);
        let unsaved = self.unsaved.get_untracked();
        let mut entries = database::entries(&self.id.get_untracked()).await.unwrap_or_default();
        if !unsaved.is_empty() {
            entries.truncate(self.stored.get_value());
        }
        if entries.len() < self.stored.get_value() || entries.len() + unsaved.len() == 0 {
            return Err(both!(
                "这个浏览器里找不到这次会议。可以从备份文件打开它。",
                "This meeting is not in this browser. Open it from its backup."
            ));
        }
        self.stored.set_value(entries.len());
        entries.extend(unsaved);
        Ok(entries)
    }

    /// Stores the entry after any that are waiting. Those that storage refuses wait for the next try.
    pub(super) async fn append(self, entry: JsValue, name: String, changed: String) -> Result<(), Overtaken> {
        let (listed, mut entries) =
            (Listed { id: self.id.get_untracked(), name, changed }, self.unsaved.get_untracked());
        entries.push(entry);
        match database::append(&listed, self.stored.get_value(), &entries).await {
            Ok(()) => {
                self.stored.update_value(|stored| *stored += std::mem::take(&mut entries).len());
                _ = Place::Device.set(CHANGED, &listed.id).and_then(|()| Place::Device.remove(CHANGED));
            }
            Err(Failure::Overtaken) if entries.len() == 1 => return Err(Overtaken),
            Err(_) => {}
        }
        self.unsaved.set(entries);
        Ok(())
    }

    /// Deletes any meeting, be it the open one or not.
    pub async fn remove(self, id: &str) -> Result<(), Both> {
        database::remove(id).await.map_err(|_| both!("无法删除。", "It could not be deleted."))?;
        if *self.id.read_untracked() == id {
            self.id.set(String::new());
        }
        Ok(())
    }
}
