//! Copying the selected cells, and pasting a spreadsheet's.

use leptos::prelude::*;
use web_sys::ClipboardEvent;

use super::cursor::{Cursor, Sitting};
use crate::both;
use crate::preview::grid::{Column, for_spreadsheet, tab_separated};
use crate::preview::pasting::{self, Pasted, Target};
use crate::web::lang::lang;

/// Gives whether several cells were selected. One cell's text is the browser's to copy.
pub fn copy(cursor: Cursor, event: &ClipboardEvent) -> bool {
    let Some(((blocs, rows), clipboard)) = cursor.selection().zip(event.clipboard_data()) else {
        return false;
    };
    let fields = cursor.fields.read_value()[rows].to_vec();
    let cells = |column: Column| {
        fields.iter().zip(column.texts(&fields)).map(|(&field, text)| for_spreadsheet(field, &text)).collect()
    };
    let columns = Vec::from_iter(blocs.filter_map(|at| cursor.with_column(at, cells)));
    event.prevent_default();
    clipboard.set_data("text/plain", &tab_separated(&columns)).is_ok()
}

pub fn paste(cursor: Cursor, event: &ClipboardEvent) {
    let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok());
    let Some((text, stage)) = text.filter(|text| !pasting::is_one_cell(text)).zip(cursor.state.stage.get())
    else {
        return;
    };
    event.prevent_default();
    let (bloc, row) =
        cursor.selection().map_or(cursor.cell(), |(blocs, rows)| (*blocs.start(), *rows.start()));
    let Sitting { paper, needed } = cursor.sitting.get_value();
    let fields = cursor.fields.get_value();
    let anchored = stage.rehearsal().anchored();
    let rehearsal = stage.rehearsal().of(&anchored);
    match pasting::paste(
        lang(),
        Target { rehearsal, paper: &paper, needed: &needed, bloc, fields: &fields[row..] },
        &text,
    ) {
        Ok(Pasted { scenario, blocs, notes }) => {
            cursor.select_to(None);
            cursor.state.replace(scenario);
            cursor.state.report.done(both!("已粘贴 {blocs} 方。", "Blocs pasted: {blocs}."), &notes);
        }
        Err(problem) => cursor.state.report.refused(problem.at(&both!("没有粘贴", "Nothing was pasted"))),
    }
}
