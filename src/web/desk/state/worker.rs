//! The page's side of the worker that holds the meeting: typed requests, and the files that go with them.

use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use super::link::{self, Link};
use crate::both;
use crate::desk::requests::{Load, Request};
use crate::files::tables::MAX_TABLE_BYTES;
use crate::text::Both;
use crate::web::lang::lang;

#[derive(Clone, Copy)]
pub struct WorkerClient(StoredValue<Option<Link>, LocalStorage>);

impl Default for WorkerClient {
    fn default() -> Self {
        Self(StoredValue::new_local(None))
    }
}

impl WorkerClient {
    /// In place of the one that is running, if any is.
    pub fn start(self, progress: impl Fn(f64) + 'static, crashed: impl Fn() + 'static) -> Result<(), Both> {
        Link::start(progress, crashed).map(|link| self.0.set_value(Some(link)))
    }

    /// Starts one that serves a single screen, unless it is running. It is started again after a crash.
    pub fn ensure(self) -> Result<(), Both> {
        let is_running = self.0.with_value(|link| link.as_ref().is_some_and(Link::is_running));
        if is_running { Ok(()) } else { self.start(|_| (), || ()) }
    }

    pub(super) fn stop(self) {
        self.0.set_value(None);
    }

    /// Gives the reply, and the file that comes with it.
    pub async fn exchange<R: Request>(
        self,
        request: R,
        files: &[JsValue],
    ) -> Result<(R::Reply, Uint8Array), Both> {
        let answer = self.0.try_with_value(|link| link.as_ref().map(|link| link.ask(request, files)));
        answer.flatten().ok_or_else(link::stopped)?.await
    }

    pub async fn ask<R: Request>(self, request: R) -> Result<R::Reply, Both> {
        self.exchange(request, &[]).await.map(|(reply, _)| reply)
    }

    /// Hands files to the worker, for the import that follows.
    pub async fn load(self, files: &[File]) -> Result<(), Both> {
        let mut buffers = Vec::new();
        for file in files {
            buffers.push(contents(file).await?);
        }
        self.exchange(Load { names: files.iter().map(File::name).collect() }, &buffers).await.map(drop)
    }

    pub async fn load_text(self, text: &str) -> Result<(), Both> {
        let names = vec![untrack(lang).pick("粘贴的内容", "the pasted text").to_owned()];
        self.exchange(Load { names }, &[Uint8Array::from(text.as_bytes()).into()]).await.map(drop)
    }
}

/// A file's bytes as a buffer for the worker. gloo's reader would copy up to 600 MB into this program's memory,
/// which never shrinks again.
pub async fn contents(file: &File) -> Result<JsValue, Both> {
    let problem = if file.size() > MAX_TABLE_BYTES as f64 {
        both!("文件超过 {} MB 的上限。", "The file is above the limit of {} MB.", MAX_TABLE_BYTES >> 20)
    } else if let Ok(buffer) = JsFuture::from(file.array_buffer()).await {
        return Ok(buffer);
    } else {
        both!("无法读取这个文件。", "This file cannot be read.")
    };
    Err(problem.at_name(&file.name()))
}
