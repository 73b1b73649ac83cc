//! A double click on a button is one press. Its second click would land on whatever the first had put there:
//! 取消签到 in place of 签到, the next holder's row, or a dialog's 继续.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, UiEvent};

/// A button of the class `repeats`, such as a pager's, takes every click.
pub fn count_as_one() {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    let listener = EventListener::new_with_options(&window(), "click", options, |event| {
        let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
        let is_button = target.is_some_and(|it| matches!(it.closest("button:not(.repeats)"), Ok(Some(_))));
        if is_button && event.dyn_ref::<UiEvent>().is_some_and(|click| click.detail() > 1) {
            event.stop_propagation();
        }
    });
    listener.forget();
}
