//! A register as a table.

use super::model::ColumnKind::{Figure, Short, Text};
use super::model::{Block, Document, Table};
use crate::rules::holder::Holder;
use crate::rules::quantity::{Shares, grouped};
use crate::say;
use crate::text::Lang;

pub fn register_list(lang: Lang, holders: &[Holder]) -> Document {
    let (count, shares) = (grouped(holders.len() as u64), holders.iter().map(|it| it.shares).sum::<Shares>());
    let total = say!(lang, "共 {count} 名股东，{shares} 股。", "{count} holders, {shares} shares.");
    let blocks = vec![holders_table(lang, holders), Block::Text(total)];
    Document { title: lang.pick("股东名册", "Share register").to_owned(), subtitles: Vec::new(), blocks }
}

pub fn holders_table(lang: Lang, holders: &[Holder]) -> Block {
    Table::new(&[
        (lang.pick("账户", "Id"), Short),
        (lang.pick("股东名称", "Name"), Text),
        (lang.pick("持股数", "Shares"), Figure),
        (lang.pick("名下证券账户", "Accounts"), Text),
    ])
    .with_rows(
        holders.iter().map(|it| {
            vec![it.id.to_string(), it.name.to_string(), it.shares.to_string(), it.accounts.join(" ")]
        }),
    )
}
