//! A file of the secretary's choice, to which the open meeting is written after every step.

use gloo::timers::future::TimeoutFuture;
use js_sys::{JSON, Reflect};
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;
use wasm_bindgen::prelude::*;
use web_sys::{DomException, File};

use super::database;
use super::meeting::OpenMeeting;
use super::scenarios::StoredScenarios;
use super::store::Store;
use super::worker::{self, WorkerClient};
use crate::both;
use crate::desk::requests::{MeetingFile, Supersedes};
use crate::text::Both;
use crate::web::browser;

/// The screen's own requests go to the worker first, and steps in quick succession share one write.
const PAUSE_MS: u32 = 400;

// web-sys has no stable bindings for choosing a file or asking for permission.
#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    type Handle;
    type Writer;

    #[wasm_bindgen(js_name = showSaveFilePicker, catch)]
    async fn pick(options: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn name(this: &Handle) -> String;
    #[wasm_bindgen(method, js_name = queryPermission, catch)]
    async fn permission(this: &Handle, mode: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, js_name = requestPermission, catch)]
    async fn ask_permission(this: &Handle, mode: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, js_name = getFile, catch)]
    async fn contents(this: &Handle) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, js_name = createWritable, catch)]
    async fn writer(this: &Handle) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn write(this: &Writer, bytes: &JsValue) -> Result<JsValue, JsValue>;
    /// Only now does the new text take the place of the old, so the file is never half written.
    #[wasm_bindgen(method, catch)]
    async fn close(this: &Writer) -> Result<JsValue, JsValue>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keeping {
    /// No file is chosen.
    Off,
    /// The browser wants the secretary's leave again, as it does after a reload.
    Paused,
    Writing,
    /// The file has every step.
    Current,
    Failed,
    /// The file has steps that this meeting lacks, as when the meeting went on elsewhere. It is left as it is.
    Overtaken,
}

#[derive(Clone, Copy)]
pub struct BackupFile {
    pub keeping: RwSignal<Keeping>,
    /// With the id of the meeting that it belongs to.
    file: RwSignal<Option<(String, Handle)>, LocalStorage>,
    /// A step has been taken since the write under way read the meeting.
    is_behind: StoredValue<bool>,
    /// When the file was last changed, and its size, if that change was this page's.
    written: StoredValue<Option<(f64, f64)>>,
    meeting: OpenMeeting,
    store: Store,
    scenarios: StoredScenarios,
    worker: WorkerClient,
}

fn object(value: &serde_json::Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap_or_default()
}

fn for_writing() -> JsValue {
    object(&json!({ "mode": "readwrite" }))
}

impl BackupFile {
    pub(super) fn new() -> Self {
        let backup = Self {
            keeping: RwSignal::new(Keeping::Off),
            file: RwSignal::new_local(None),
            is_behind: StoredValue::default(),
            written: StoredValue::default(),
            meeting: expect_context(),
            store: expect_context(),
            scenarios: expect_context(),
            worker: expect_context(),
        };
        let opened = Memo::new(move |_| backup.meeting.overview.read().as_ref().map(|_| backup.store.id()));
        Effect::new(move || {
            backup.file.set(None);
            backup.written.set_value(None);
            backup.keeping.set(Keeping::Off);
            opened.get().into_iter().for_each(|id| spawn_local(backup.recall(id)));
        });
        Effect::new(move || {
            backup.meeting.overview.track();
            backup.scenarios.track();
            if !matches!(backup.keeping.get_untracked(), Keeping::Off | Keeping::Paused | Keeping::Overtaken)
            {
                backup.write();
            }
        });
        browser::warn_on_leaving(move || backup.keeping.get() == Keeping::Writing);
        backup
    }

    /// Chromium on a computer can, from a file, from loopback or over HTTPS.
    pub fn is_possible() -> bool {
        Reflect::get(&window(), &"showSaveFilePicker".into()).is_ok_and(|it| it.is_function())
    }

    pub fn name(self) -> String {
        self.file.read().as_ref().map(|(_, handle)| handle.name()).unwrap_or_default()
    }

    fn is_open(self, id: &str) -> bool {
        untrack(|| self.store.id()) == id
    }

    async fn recall(self, id: String) {
        let Some(handle) = database::backup_file(&id).await.map(JsCast::unchecked_into::<Handle>) else {
            return;
        };
        let is_allowed = handle.permission(&for_writing()).await.is_ok_and(|it| it == "granted");
        if self.is_open(&id) {
            self.file.set(Some((id, handle)));
            if is_allowed { self.write() } else { self.keeping.set(Keeping::Paused) }
        }
    }

    pub async fn choose(self, name: &str) -> Result<(), Both> {
        let id = untrack(|| self.store.id());
        let handle = match pick(&object(&json!({ "suggestedName": name }))).await {
            Ok(handle) => handle,
            Err(error) if is_exception(&error, "AbortError") => return Ok(()),
            Err(_) => {
                return Err(both!(
                    "浏览器不允许写入文件。请改用“下载备份”。",
                    "The browser will not write to a file. Download backups instead."
                ));
            }
        };
        // With storage blocked, the page has said so, and the file is chosen again after a reload.
        _ = database::set_backup_file(&id, &handle).await;
        if self.is_open(&id) {
            self.file.set(Some((id, handle.unchecked_into())));
            self.written.set_value(None);
            self.write();
        }
        Ok(())
    }

    pub async fn resume(self) {
        if let Some((_, handle)) = self.file.get_untracked() {
            // A refusal shows as a failed write.
            _ = handle.ask_permission(&for_writing()).await;
            self.write();
        }
    }

    fn write(self) {
        self.is_behind.set_value(true);
        if self.keeping.get_untracked() == Keeping::Writing {
            return;
        }
        let Some((id, _)) = self.file.get_untracked() else { return };
        self.keeping.set(Keeping::Writing);
        spawn_local(async move {
            let mut outcome = Keeping::Failed;
            while self.is_behind.get_value() && self.is_open(&id) {
                TimeoutFuture::new(PAUSE_MS).await;
                self.is_behind.set_value(false);
                outcome = self.write_once(&id).await.unwrap_or(Keeping::Failed);
            }
            if self.is_open(&id) && self.file.read_untracked().is_some() {
                self.keeping.set(outcome);
            }
        });
    }

    /// Another meeting may be opened at any await, and must not go into this one's file.
    fn handle_of(self, id: &str) -> Option<Handle> {
        self.file
            .get_untracked()
            .filter(|(owner, _)| owner == id && self.is_open(id))
            .map(|(_, handle)| handle)
    }

    async fn write_once(self, id: &str) -> Option<Keeping> {
        let handle = self.handle_of(id)?;
        if !self.may_replace(&handle).await? {
            return Some(Keeping::Overtaken);
        }
        let ((), bytes) = self.worker.exchange(MeetingFile {}, &self.scenarios.for_backup(id)).await.ok()?;
        self.handle_of(id)?;
        let writer: Writer = handle.writer().await.ok()?.unchecked_into();
        writer.write(&bytes).await.ok()?;
        writer.close().await.ok()?;
        let written = handle.contents().await.ok().map(|file| stamp(&file.unchecked_into()));
        self.written.set_value(written.filter(|_| self.is_open(id)));
        Some(Keeping::Current)
    }

    /// The file is read only where this page was not the last to write it.
    async fn may_replace(self, handle: &Handle) -> Option<bool> {
        let file: File = match handle.contents().await {
            Ok(file) => file.unchecked_into(),
            Err(error) => return is_exception(&error, "NotFoundError").then_some(true),
        };
        if self.written.get_value() == Some(stamp(&file)) {
            return Some(true);
        }
        let bytes = worker::contents(&file).await.ok()?;
        Some(self.worker.exchange(Supersedes {}, &[bytes]).await.ok()?.0)
    }
}

fn stamp(file: &File) -> (f64, f64) {
    (file.last_modified(), file.size())
}

fn is_exception(error: &JsValue, name: &str) -> bool {
    error.dyn_ref::<DomException>().is_some_and(|it| it.name() == name)
}
