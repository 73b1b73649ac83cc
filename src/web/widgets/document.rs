//! Documents and tables as HTML, for the screen and for print.

use leptos::prelude::*;

use super::paragraph;
use crate::files::documents::model::{Block, ColumnKind, Document, Table};

pub fn document_view(document: &Document) -> AnyView {
    let subtitles: Vec<_> =
        document.subtitles.iter().map(|it| paragraph("subtitle", it.clone().into())).collect();
    let blocks: Vec<_> = document.blocks.iter().map(block_view).collect();
    view! { <article class="paper"><h2>{document.title.clone()}</h2>{subtitles}{blocks}</article> }.into_any()
}

pub fn block_view(block: &Block) -> AnyView {
    match block {
        Block::Heading(text) => view! { <h3>{text.clone()}</h3> }.into_any(),
        Block::Text(text) => paragraph("text", text.clone().into()),
        Block::Alert(text) => paragraph("note warn", text.clone().into()),
        Block::Notes(notes) => {
            let notes: Vec<_> = notes.iter().map(|it| view! { <li>{it.clone()}</li> }.into_any()).collect();
            view! { <ul class="small-print">{notes}</ul> }.into_any()
        }
        Block::Fields(fields) => {
            let field = |(label, value): &(String, String)| {
                view! { <div><dt>{label.clone()}</dt><dd>{value.clone()}</dd></div> }.into_any()
            };
            view! { <dl class="lines">{fields.iter().map(field).collect::<Vec<_>>()}</dl> }.into_any()
        }
        Block::Table(table) => table_view(table),
        Block::Code { .. } => code_view(block),
    }
}

/// A QR code, or the line that stands in for one.
pub fn code_view(block: &Block) -> AnyView {
    match block {
        Block::Code { side, path } => {
            let (label, square) = (crate::web::lang::t("二维码", "QR code"), format!("0 0 {side} {side}"));
            view! { <svg class="qr" role="img" aria-label=label viewBox=square><path d=path.clone() /></svg> }
                .into_any()
        }
        Block::Alert(text) => paragraph("note warn", text.clone().into()),
        _ => ().into_any(),
    }
}

pub fn table_view(table: &Table) -> AnyView {
    let cells = |row: &Vec<String>| row.iter().map(|cell| cell.clone().into_any()).collect();
    table_of(table, table.rows.iter().map(cells).collect())
}

/// A table with the columns of `table` and any views as its cells.
pub fn table_of(table: &Table, rows: Vec<Vec<AnyView>>) -> AnyView {
    let class = |kind| match kind {
        ColumnKind::Short => "short",
        ColumnKind::Text => "text",
        ColumnKind::Figure => "figure",
    };
    let headings: Vec<_> = (table.columns.iter())
        .map(|it| view! { <th scope="col" class=class(it.kind)>{it.heading.clone()}</th> }.into_any())
        .collect();
    let row = |cells: Vec<AnyView>| {
        let cells: Vec<_> = (cells.into_iter().zip(&table.columns))
            .map(|(cell, column)| {
                view! { <td class=class(column.kind) data-label=column.heading.clone()>{cell}</td> }
                    .into_any()
            })
            .collect();
        view! { <tr>{cells}</tr> }.into_any()
    };
    let rows: Vec<_> = rows.into_iter().map(row).collect();
    let frame = if table.columns.len() > 3 { "table many" } else { "table" };
    view! {
        <div class=frame tabindex="0"><table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table></div>
    }
    .into_any()
}
