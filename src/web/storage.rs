//! The browser's local storage, which may be blocked or full.
//!
//! gloo-storage does not serve here. It throws where storage is blocked, and it stores every value as JSON, which
//! the values that are already in users' browsers are not.

use leptos::prelude::window;
use web_sys::Storage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unavailable;

fn open() -> Result<Storage, Unavailable> {
    window().local_storage().ok().flatten().ok_or(Unavailable)
}

pub fn get(key: &str) -> Result<Option<String>, Unavailable> {
    open()?.get_item(key).map_err(|_| Unavailable)
}

pub fn set(key: &str, value: &str) -> Result<(), Unavailable> {
    open()?.set_item(key, value).map_err(|_| Unavailable)
}

pub fn remove_all(prefix: &str) -> Result<(), Unavailable> {
    let storage = open()?;
    let keys =
        (0..storage.length().map_err(|_| Unavailable)?).filter_map(|at| storage.key(at).ok().flatten());
    let ours: Vec<_> = keys.filter(|key| key.starts_with(prefix)).collect();
    ours.iter().try_for_each(|key| storage.remove_item(key)).map_err(|_| Unavailable)
}
