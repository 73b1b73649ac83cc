//! The cell in hand, the cells selected, and the keys that move them.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use leptos::html::Input;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

use crate::preview::grid::{self, Column};
use crate::rules::election::Election;
use crate::web::browser;
use crate::web::preview::report::Report;
use crate::web::preview::state::{State, Typing};

/// A row, and a place in [`Column::all`].
pub type Cell = (usize, usize);

#[derive(Clone, Copy)]
pub struct Cursor {
    pub state: State,
    pub report: Report,
    pub paper: StoredValue<Election>,
    pub columns: StoredValue<Vec<Column>>,
    /// The row in hand is the state's chosen bloc.
    pub column: RwSignal<usize>,
    /// The corner opposite the cell in hand, while several are selected.
    pub corner: RwSignal<Option<Cell>>,
    inputs: StoredValue<HashMap<Cell, NodeRef<Input>>>,
}

impl Cursor {
    pub fn new(state: State, paper: Election, report: Report) -> Self {
        Self {
            state,
            report,
            columns: StoredValue::new(Column::all(&paper)),
            paper: StoredValue::new(paper),
            column: RwSignal::new(0),
            corner: RwSignal::new(None),
            inputs: StoredValue::default(),
        }
    }

    pub fn cell(self) -> Cell {
        (self.state.chosen.get(), self.column.get())
    }

    /// The style of a group's verdict, which stays at the right edge.
    pub fn pinned_right(self, group: usize) -> String {
        format!("--after: {}", self.paper.read_value().groups().len() - 1 - group)
    }

    pub fn new_input(self, cell: Cell) -> NodeRef<Input> {
        let input = NodeRef::new();
        self.inputs.write_value().insert(cell, input);
        input
    }

    fn input(self, cell: Cell) -> Option<HtmlInputElement> {
        self.inputs.try_with_value(|it| it.get(&cell).copied())??.try_get_untracked()?
    }

    /// A cell has taken the focus. Its text is selected, so that typing replaces it.
    pub fn arrive(self, (row, column): Cell) {
        self.state.end_step();
        if self.state.chosen.get_untracked() != row {
            self.state.chosen.set(row);
        }
        self.column.set(column);
        self.select_to(None);
        self.input((row, column)).inspect(|input| input.select());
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
        // Focus alone may leave it under the pinned rows and columns.
        browser::reveal(&input);
    }

    /// The rows and the columns, while several cells are selected.
    pub fn selection(self) -> Option<(RangeInclusive<usize>, RangeInclusive<usize>)> {
        let (far, near) = (self.corner.get()?, self.cell());
        Some((near.0.min(far.0)..=near.0.max(far.0), near.1.min(far.1)..=near.1.max(far.1)))
    }

    pub fn clear_selection(self) {
        let Some((rows, columns)) = self.selection() else { return };
        let blanks: Vec<_> =
            self.columns.read_value()[columns].iter().map(|&it| (it, String::new())).collect();
        self.state.change(None, |scenario| {
            let blocs = scenario.blocs.iter_mut().take(rows.end() + 1).skip(*rows.start());
            blocs.for_each(|bloc| grid::write(bloc, &self.paper.read_value(), &blanks));
        });
    }

    pub fn on_key(self, event: &KeyboardEvent) {
        // Safari ends a composition before its last key, and marks that key only by its code.
        if event.is_composing() || event.key_code() == 229 || event.alt_key() {
            return;
        }
        let (key, is_shifted, has_command) =
            (event.key(), event.shift_key(), event.ctrl_key() || event.meta_key());
        let (row, column) = self.cell();
        match key.as_str() {
            "z" | "Z" if has_command && !is_shifted => {
                self.report.clear();
                self.state.undo();
            }
            "Escape" if self.state.is_typing(Typing::Cell(row, self.columns.read_value()[column])) => {
                self.state.undo()
            }
            "Escape" => self.select_to(None),
            "Delete" | "Backspace" if self.corner.get().is_some() => self.clear_selection(),
            "F2" => _ = self.input((row, column)).map(|input| input.set_selection_range(u32::MAX, u32::MAX)),
            "Enter" => self.go(self.step((row, column), (if is_shifted { -1 } else { 1 }, 0), false)),
            _ => match self.arrow(&key) {
                None => return,
                Some(way) if is_shifted => {
                    let corner = self.step(self.corner.get().unwrap_or((row, column)), way, has_command);
                    self.select_to(Some(corner));
                    self.input(corner).inspect(|input| browser::reveal(input));
                }
                Some(way) => self.go(self.step((row, column), way, has_command)),
            },
        }
        event.prevent_default();
    }

    /// Left and right belong to the text while the caret can still move that way.
    fn arrow(self, key: &str) -> Option<(isize, isize)> {
        let input = self.input(self.cell())?;
        let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
        let (at_start, at_end) = (start == 0, end as usize == input.value().encode_utf16().count());
        let is_whole = at_start && at_end || self.corner.get().is_some();
        match key {
            "ArrowUp" => Some((-1, 0)),
            "ArrowDown" => Some((1, 0)),
            "ArrowLeft" if is_whole || at_start && start == end => Some((0, -1)),
            "ArrowRight" if is_whole || at_end && start == end => Some((0, 1)),
            _ => None,
        }
    }

    fn step(self, (row, column): Cell, (down, right): (isize, isize), to_the_edge: bool) -> Cell {
        let moved = |at: usize, by: isize, count: usize| {
            at.saturating_add_signed(if to_the_edge { by * isize::MAX } else { by })
                .min(count.saturating_sub(1))
        };
        (moved(row, down, self.state.blocs()), moved(column, right, self.columns.read_value().len()))
    }
}
