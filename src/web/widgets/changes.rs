//! Which parts of a ballot a change has touched.
//!
//! Whatever reads a signal is woken by every write to it, even through a memo that then finds nothing new. A ballot has
//! one signal for all its fields, so each key would wake every row of every group. Its views follow these instead.

use leptos::prelude::*;

use crate::rules::sheet::{GroupSheet, Sheet, Typed};

type Trigger = RwSignal<()>;

/// For each group: one for the group as a whole, and one for each of its fields.
#[derive(Clone, Copy)]
pub struct Changes(StoredValue<Vec<(Trigger, Vec<Trigger>)>>);

impl Changes {
    /// `shape` has a field for each candidate.
    pub fn follow(shape: &Typed, typed: RwSignal<Typed>, sheet: Memo<Sheet>) -> Self {
        let of_group =
            |fields: &Vec<String>| (RwSignal::new(()), fields.iter().map(|_| RwSignal::new(())).collect());
        let changes = Self(StoredValue::new(shape.iter().map(of_group).collect()));
        let mut shown = (typed.get_untracked(), sheet.get_untracked());
        Effect::new(move || {
            let now = (typed.get(), sheet.get());
            for (at, (group, fields)) in changes.0.read_value().iter().enumerate() {
                let [before, after] =
                    [&shown, &now].map(|(typed, sheet)| (typed.get(at), sheet.groups.get(at)));
                if before == after {
                    continue;
                }
                group.notify();
                // A field shows its share of the entitlement.
                let entitlement =
                    |sheet: Option<&GroupSheet>| sheet.map(|sheet| sheet.spending.entitlement());
                for (place, field) in fields.iter().enumerate() {
                    let [was, is] = [before, after]
                        .map(|(texts, sheet)| (texts.and_then(|texts| texts.get(place)), entitlement(sheet)));
                    if was != is {
                        field.notify();
                    }
                }
            }
            shown = now;
        });
        changes
    }

    pub fn track_group(self, group: usize) {
        self.0.read_value()[group].0.track();
    }

    pub fn track_field(self, group: usize, place: usize) {
        self.0.read_value()[group].1[place].track();
    }
}
