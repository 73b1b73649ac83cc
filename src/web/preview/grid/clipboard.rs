//! Copying the selected cells, and pasting a spreadsheet's.

use leptos::prelude::*;
use web_sys::ClipboardEvent;

use super::cursor::Cursor;
use crate::both;
use crate::preview::grid::{self, for_spreadsheet, tab_separated};
use crate::preview::pasting::{self, Pasted};
use crate::web::lang::lang;

/// Gives whether several cells were selected. One cell's text is the browser's to copy.
pub fn copy(cursor: Cursor, event: &ClipboardEvent) -> bool {
    let Some(((rows, columns), clipboard)) = cursor.selection().zip(event.clipboard_data()) else {
        return false;
    };
    let (scenario, paper, all) =
        (cursor.state.scenario.read(), cursor.paper.read_value(), cursor.columns.read_value());
    let lines = scenario.blocs.iter().take(rows.end() + 1).skip(*rows.start()).map(|bloc| {
        let texts = grid::row(bloc, &paper);
        columns.clone().map(|at| for_spreadsheet(all[at], &texts[at])).collect()
    });
    event.prevent_default();
    clipboard.set_data("text/plain", &tab_separated(lines)).is_ok()
}

pub fn paste(cursor: Cursor, event: &ClipboardEvent) {
    let text = event.clipboard_data().and_then(|it| it.get_data("text/plain").ok());
    let Some(text) = text.filter(|text| !pasting::is_one_cell(text)) else { return };
    event.prevent_default();
    let corner =
        cursor.selection().map_or(cursor.cell(), |(rows, columns)| (*rows.start(), *columns.start()));
    let before = cursor.state.scenario.read().blocs.clone();
    match pasting::paste(lang(), &cursor.paper.read_value(), &before, corner, &text) {
        Ok(Pasted { blocs, rows, notes }) => {
            cursor.select_to(None);
            cursor.state.change(None, |scenario| scenario.blocs = blocs);
            cursor.report.done(both!("已粘贴 {rows} 行。", "Rows pasted: {rows}."), &notes);
        }
        Err(problem) => cursor.report.refused(problem.at(&both!("没有粘贴", "Nothing was pasted"))),
    }
}
