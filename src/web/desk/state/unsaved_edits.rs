//! Whether the set-up's form differs from the meeting, for the screens that hand the meeting out.

use leptos::prelude::*;

use crate::both;
use crate::text::Both;

#[derive(Clone, Copy)]
pub struct UnsavedEdits(pub Signal<bool>);

impl UnsavedEdits {
    pub fn warning(self) -> Option<Both> {
        self.0.get().then(|| {
            both!(
                "“设置”里有未保存的修改，这里的选票还没有这些修改。请先点“保存设置”。",
                "The set-up has unsaved edits, which this ballot lacks. Save the set-up first."
            )
        })
    }
}
