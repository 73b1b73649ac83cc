//! The desk in a browser's worker.
//! It takes `[request, ...files]` and posts `[json, file]`, `[problem]` or a count of rows.
//! Given `[width, pixels]`, it posts `[text]`, with the QR codes of that picture.

#[cfg(feature = "pictures")]
mod pictures;
#[cfg(feature = "pdf")]
#[doc(hidden)]
pub mod reader;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::both;
use crate::desk::Desk;
use crate::files::json;

pub fn serve() {
    // A release traps at once, with no message to print.
    #[cfg(not(panic = "immediate-abort"))]
    console_error_panic_hook::set_once();
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    let mut desk = Desk::new(move |rows| _ = scope().post_message(&rows.into()));
    let answer = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let parts = Array::from(&event.data());
        #[cfg(feature = "pictures")]
        if let Some(width) = parts.get(0).as_f64() {
            #[expect(
                clippy::cast_possible_truncation,
                clippy::cast_sign_loss,
                reason = "it is a canvas's width"
            )]
            let codes = pictures::codes_in(&Uint8Array::new(&parts.get(1)).to_vec(), width as u32);
            _ = scope().post_message(&Array::of1(&codes.unwrap_or_default().into()));
            return;
        }
        let request = serde_json::from_str(&parts.shift().as_string().unwrap_or_default());
        let files = parts.iter().map(|file| Uint8Array::new(&file).to_vec()).collect();
        let answer = request
            .map_err(|error| both!("请求有误（{error}）。", "Bad request: {error}."))
            .and_then(|it| desk.respond(it, files));
        _ = match answer {
            Ok(answer) => {
                let file = Uint8Array::from(answer.file.as_slice());
                scope().post_message_with_transfer(
                    &Array::of2(&answer.json.into(), &file),
                    &Array::of1(&file.buffer()),
                )
            }
            Err(problem) => scope().post_message(&Array::of1(&json::write(&problem).into())),
        };
    });
    scope().set_onmessage(Some(answer.into_js_value().unchecked_ref()));
}
