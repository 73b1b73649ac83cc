//! The page's line to a worker, which answers requests in the order in which they were sent.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use futures_channel::oneshot;
use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use crate::both;
use crate::desk::requests::{Message, Request};
use crate::files::json;
use crate::text::Both;

#[wasm_bindgen]
extern "C" {
    /// From src/boot/for-desk.js.
    #[wasm_bindgen(js_name = leijiWorker, catch)]
    fn start_worker() -> Result<Worker, JsValue>;
}

/// None once the worker has stopped.
type Waiting = Rc<RefCell<Option<VecDeque<oneshot::Sender<Array>>>>>;

pub struct Link {
    worker: Worker,
    waiting: Waiting,
    _listeners: [EventListener; 2],
}

pub fn stopped() -> Both {
    both!(
        "处理已中止，这一步没有生效。已保存的内容都在；如反复出现，请刷新页面。",
        "The work was stopped, and this step changed nothing. What was saved is safe. If it recurs, reload."
    )
}

impl Link {
    pub fn start(progress: impl Fn(f64) + 'static, crashed: impl Fn() + 'static) -> Result<Self, Both> {
        let worker = start_worker().map_err(|_| stopped())?;
        let waiting: Waiting = Rc::new(RefCell::new(Some(VecDeque::new())));
        let (answered, abandoned) = (waiting.clone(), waiting.clone());
        let message = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            if let Some(rows) = data.as_f64() {
                progress(rows);
            } else if let Some(asker) = answered.borrow_mut().as_mut().and_then(VecDeque::pop_front) {
                _ = asker.send(data.unchecked_into());
            }
        });
        let error = EventListener::new(&worker, "error", move |_| {
            if abandoned.take().is_some() {
                crashed();
            }
        });
        Ok(Self { worker, waiting, _listeners: [message, error] })
    }

    pub fn is_running(&self) -> bool {
        self.waiting.borrow().is_some()
    }

    /// The answer is cancelled if the worker stops first.
    pub fn post(&self, message: &Array) -> oneshot::Receiver<Array> {
        let (asker, answer) = oneshot::channel();
        if let Some(waiting) =
            self.waiting.borrow_mut().as_mut().filter(|_| self.worker.post_message(message).is_ok())
        {
            waiting.push_back(asker);
        }
        answer
    }

    /// Sends at once. `files` are buffers of bytes, and stay out of this program's memory.
    pub fn ask<R: Request>(
        &self,
        request: R,
        files: &[JsValue],
    ) -> impl Future<Output = Result<(R::Reply, Uint8Array), Both>> + use<R> {
        let answer = self
            .post(&[JsValue::from(json::write::<Message>(&request.into()))].iter().chain(files).collect());
        async move {
            let answer = answer.await.map_err(|_| stopped())?;
            let text = answer.get(0).as_string().unwrap_or_default();
            if answer.length() == 1 {
                return Err(serde_json::from_str(&text).unwrap_or_else(|_| stopped()));
            }
            Ok((serde_json::from_str(&text).map_err(|_| stopped())?, answer.get(1).unchecked_into()))
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
