//! Each holder's votes in a round, for announcing before it.

use super::model::ColumnKind::{Figure, Short, Text};
use super::model::{Document, Table};
use crate::rules::election::Election;
use crate::rules::holder::{Holder, Holding};
use crate::say;
use crate::text::{Lang, names, numbers};

pub fn entitlements(lang: Lang, paper: &Election, holders: &[&Holder]) -> Document {
    let groups = paper.groups().iter();
    let headings: Vec<_> = groups
        .clone()
        .map(|it| say!(lang, "{}（{}）", "{} ({})", names::group(lang, it), numbers::seats(lang, it.seats)))
        .collect();
    let mut columns = vec![
        (lang.pick("账户", "Account"), Short),
        (lang.pick("股东", "Holder"), Text),
        (lang.pick("有表决权股份", "Voting shares"), Figure),
    ];
    columns.extend(headings.iter().map(|heading| (heading.as_str(), Figure)));
    let row = |id: &str, name: String, holding: Holding| {
        let votes = groups
            .clone()
            .map(|it| (holding.weighted(it.kind, paper.notice().special_multiple) * it.seats).to_string());
        [id.to_owned(), name, holding.voting().to_string()].into_iter().chain(votes).collect()
    };
    let mut total = Holding::default();
    holders.iter().for_each(|holder| total += holder.holding());
    let rows = holders.iter().map(|it| match &it.proxy {
        Some(proxy) => {
            row(&it.id, say!(lang, "{}（代理人：{proxy}）", "{} (proxy: {proxy})", it.name), it.holding())
        }
        None => row(&it.id, it.name.to_string(), it.holding()),
    });
    Document {
        title: lang.pick("现场股东表决权清单", "Entitlements of those in the room").to_owned(),
        subtitles: vec![names::meeting(lang, paper), names::occasion(lang, paper, paper.notice().round)],
        blocks: vec![Table::new(&columns).with_rows(rows.chain([row(
            "",
            say!(lang, "合计", "Total"),
            total,
        )]))],
    }
}
