//! The cell in hand, the cells selected, and the keys that move them.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use leptos::html::Input;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

use crate::preview::grid::{Column, Field};
use crate::rules::election::Election;
use crate::rules::quantity::Votes;
use crate::web::browser;
use crate::web::desk::preview::state::{State, Typing};

/// A bloc, and a place among the fields.
pub type Cell = (usize, usize);

/// The round that the grid shows.
#[derive(Clone, PartialEq)]
pub struct Sitting {
    pub paper: Election,
    pub needed: Vec<Votes>,
}

#[derive(Clone, Copy)]
pub struct Cursor {
    pub state: State,
    pub sitting: StoredValue<Sitting>,
    pub fields: StoredValue<Vec<Field>>,
    /// The column in hand is the state's chosen bloc.
    pub row: RwSignal<usize>,
    /// The corner opposite the cell in hand, while several are selected.
    corner: RwSignal<Option<Cell>>,
    inputs: StoredValue<HashMap<Cell, NodeRef<Input>>>,
}

impl Cursor {
    pub fn new(state: State, sitting: Sitting) -> Self {
        Self {
            state,
            fields: StoredValue::new(Field::all(&sitting.paper, None)),
            sitting: StoredValue::new(sitting),
            row: RwSignal::new(0),
            corner: RwSignal::new(None),
            inputs: StoredValue::default(),
        }
    }

    pub fn cell(self) -> Cell {
        (self.state.chosen.get(), self.row.get())
    }

    pub fn field(self) -> Field {
        self.fields.read_value()[self.row.get()]
    }

    /// Of a bloc as it is now. None once it has been removed.
    pub fn with_column<T>(self, at: usize, read: impl FnOnce(Column) -> T) -> Option<T> {
        let stage = self.state.stage.get().filter(|stage| at < stage.scenario.blocs.len())?;
        let sitting = self.sitting.try_read_value()?;
        Some(read(stage.rehearsal().column(at, &sitting.paper, &sitting.needed)))
    }

    /// Writes the same cells in each of these blocs, where they can be edited.
    pub fn write(self, blocs: RangeInclusive<usize>, typing: Option<Typing>, cells: &[(Field, String)]) {
        let Some(stage) = self.state.stage.get_untracked() else { return };
        let sitting = self.sitting.get_value();
        self.state.revise(typing, |work| {
            for at in blocs.take_while(|&at| at < stage.scenario.blocs.len()) {
                let column = stage.rehearsal().of(&work.current).column(at, &sitting.paper, &sitting.needed);
                let cells =
                    Vec::from_iter(cells.iter().filter(|(field, _)| column.can_edit(*field)).cloned());
                *work.current.bloc_mut(at) = column.written(&cells);
            }
        });
    }

    pub fn new_input(self, cell: Cell) -> NodeRef<Input> {
        let input = NodeRef::new();
        self.inputs.write_value().insert(cell, input);
        input
    }

    fn input(self, cell: Cell) -> Option<HtmlInputElement> {
        self.inputs.try_with_value(|inputs| inputs.get(&cell).copied())??.try_get_untracked()?
    }

    /// A cell has taken the focus. Its text is selected, so that typing replaces it.
    pub fn arrive(self, (bloc, row): Cell) {
        self.state.end_step();
        if self.state.chosen.get_untracked() != bloc {
            self.state.chosen.set(bloc);
        }
        self.row.set(row);
        self.select_to(None);
        let Some(input) = self.input((bloc, row)) else { return };
        input.select();
        // Focus alone may leave it under the pinned names and totals, or under the bar that is then drawn.
        request_animation_frame(move || browser::reveal(&input));
    }

    pub fn select_to(self, corner: Option<Cell>) {
        let corner = corner.filter(|&corner| corner != untrack(|| self.cell()));
        if self.corner.get_untracked() != corner {
            self.corner.set(corner);
        }
    }

    pub fn go(self, cell: Cell) {
        let Some(input) = self.input(cell) else { return };
        _ = input.focus();
        self.arrive(cell);
    }

    /// The blocs and the rows, while several cells are selected.
    pub fn selection(self) -> Option<(RangeInclusive<usize>, RangeInclusive<usize>)> {
        let far = self.corner.get()?;
        let near = self.cell();
        Some((near.0.min(far.0)..=near.0.max(far.0), near.1.min(far.1)..=near.1.max(far.1)))
    }

    pub fn clear_selection(self) {
        let Some((blocs, rows)) = self.selection() else { return };
        let blanks =
            Vec::from_iter(self.fields.read_value()[rows].iter().map(|&field| (field, String::new())));
        self.write(blocs, None, &blanks);
    }

    /// Puts the caret after an amount, which loses its commas so that a digit can be added or taken.
    fn edit_in_place(self) {
        let Some(input) = self.input(self.cell()) else { return };
        if self.field() != Field::Name && !input.read_only() {
            input.set_value(&input.value().replace(',', ""));
        }
        _ = input.set_selection_range(u32::MAX, u32::MAX);
    }

    pub fn on_key(self, event: &KeyboardEvent) {
        // Safari ends a composition before its last key, and marks that key only by its code.
        if event.is_composing() || event.key_code() == 229 || event.alt_key() {
            return;
        }
        let key = event.key();
        let is_shifted = event.shift_key();
        let has_command = event.ctrl_key() || event.meta_key();
        let cell = self.cell();
        match key.as_str() {
            "z" | "Z" if has_command && !is_shifted => self.state.undo(),
            "Escape" if self.state.is_typing(Typing::Cell(cell.0, self.field())) => self.state.undo(),
            "Escape" => self.select_to(None),
            "Delete" | "Backspace" if self.corner.get().is_some() => self.clear_selection(),
            "F2" => self.edit_in_place(),
            "Enter" => self.go(self.step(cell, (0, if is_shifted { -1 } else { 1 }), false)),
            _ => match self.arrow(&key) {
                None => return,
                Some(way) if is_shifted => {
                    let corner = self.step(self.corner.get().unwrap_or(cell), way, has_command);
                    self.select_to(Some(corner));
                    self.input(corner).inspect(|input| browser::reveal(input));
                }
                Some(way) => self.go(self.step(cell, way, has_command)),
            },
        }
        event.prevent_default();
    }

    /// Right and down. Left and right belong to the text while the caret can still move that way.
    fn arrow(self, key: &str) -> Option<(isize, isize)> {
        let input = self.input(self.cell())?;
        let start = input.selection_start().ok()??;
        let end = input.selection_end().ok()??;
        let at_start = start == 0;
        let at_end = end as usize == input.value().encode_utf16().count();
        let is_whole = at_start && at_end || self.corner.get().is_some() || input.read_only();
        match key {
            "ArrowUp" => Some((0, -1)),
            "ArrowDown" => Some((0, 1)),
            "ArrowLeft" if is_whole || at_start && start == end => Some((-1, 0)),
            "ArrowRight" if is_whole || at_end && start == end => Some((1, 0)),
            _ => None,
        }
    }

    fn step(self, (bloc, row): Cell, (right, down): (isize, isize), to_the_edge: bool) -> Cell {
        let moved = |at: usize, by: isize, count: usize| {
            at.saturating_add_signed(if to_the_edge { by * isize::MAX } else { by })
                .min(count.saturating_sub(1))
        };
        (moved(bloc, right, self.state.blocs()), moved(row, down, self.fields.read_value().len()))
    }
}
