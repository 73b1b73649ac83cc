//! The browser's storage, which may be blocked or full.
//!
//! gloo-storage does not serve here. It throws where storage is blocked, and it stores every value as JSON, which
//! the values that are already in users' browsers are not.

use leptos::prelude::window;
use web_sys::Storage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unavailable;

/// Where something is kept.
#[derive(Clone, Copy)]
pub enum Place {
    /// For every tab, and for good.
    Device,
    /// For this tab alone, across its reloads.
    Tab,
}

impl Place {
    fn open(self) -> Result<Storage, Unavailable> {
        let storage = match self {
            Self::Device => window().local_storage(),
            Self::Tab => window().session_storage(),
        };
        storage.ok().flatten().ok_or(Unavailable)
    }

    pub fn get(self, key: &str) -> Result<Option<String>, Unavailable> {
        self.open()?.get_item(key).map_err(|_| Unavailable)
    }

    pub fn set(self, key: &str, value: &str) -> Result<(), Unavailable> {
        self.open()?.set_item(key, value).map_err(|_| Unavailable)
    }

    pub fn remove(self, key: &str) -> Result<(), Unavailable> {
        self.open()?.remove_item(key).map_err(|_| Unavailable)
    }

    pub fn keys(self, prefix: &str) -> Result<Vec<String>, Unavailable> {
        let storage = self.open()?;
        let keys =
            (0..storage.length().map_err(|_| Unavailable)?).filter_map(|at| storage.key(at).ok().flatten());
        Ok(keys.filter(|key| key.starts_with(prefix)).collect())
    }

    pub fn remove_all(self, prefix: &str) -> Result<(), Unavailable> {
        self.keys(prefix)?.iter().try_for_each(|key| self.remove(key))
    }
}

pub fn get(key: &str) -> Result<Option<String>, Unavailable> {
    Place::Device.get(key)
}

pub fn set(key: &str, value: &str) -> Result<(), Unavailable> {
    Place::Device.set(key, value)
}

pub fn remove_all(prefix: &str) -> Result<(), Unavailable> {
    Place::Device.remove_all(prefix)
}
