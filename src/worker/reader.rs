//! The PDF reader, in a worker of its own. It takes a file's bytes, and posts its text or the problem as JSON.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::files::{json, pdf};

pub fn serve() {
    // A release traps at once, with no message to print.
    #[cfg(not(panic = "immediate-abort"))]
    console_error_panic_hook::set_once();
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    let answer = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let text = pdf::text_of(&Uint8Array::new(&event.data()).to_vec());
        _ = scope().post_message(&json::write(&text).into());
    });
    scope().set_onmessage(Some(answer.into_js_value().unchecked_ref()));
}
