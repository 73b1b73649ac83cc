//! Pasting a list of members: a name, the shares and perhaps an account in each row.

use super::table::{self, Headed, Lay, SHARES, SPECIAL, is_headed};
use crate::both;
use crate::files::tables::units::Counting;
use crate::files::tables::{accounts, cells};
use crate::preview::member::Member;
use crate::text::{Both, first_few};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    Account,
    Shares,
    Special,
}

/// What a fund heads its names with, the fullest first.
const PRODUCT: cells::Names = &[
    "产品名称",
    "产品全称",
    "基金名称",
    "基金全称",
    "组合名称",
    "资管计划名称",
    "产品简称",
    "基金简称",
    "组合简称",
    "产品",
    "基金",
    "组合",
    "productname",
    "fundname",
    "product",
    "fund",
    "portfolio",
];

/// A list with no column of holders' names may name its products, and in more ways than one.
fn product_heading(rows: &[Vec<String>]) -> Option<&str> {
    let is_headings = |row: &&Vec<String>| row.iter().any(|cell| field(cell).is_some());
    let headings = rows.iter().find(is_headings)?;
    if headings.iter().any(|cell| matches!(field(cell), Some((Field::Name, _)))) {
        return None;
    }
    PRODUCT.chunks(1).find_map(|name| headings.iter().find(|cell| is_headed(cell, name))).map(String::as_str)
}

fn field(heading: &str) -> Option<(Field, Option<Counting>)> {
    let all = [
        (cells::NAME, Field::Name, None),
        (&["成员", "member"], Field::Name, None),
        (cells::ACCOUNT, Field::Account, None),
        (SHARES, Field::Shares, Some(Counting::Shares)),
        (SPECIAL, Field::Special, Some(Counting::Shares)),
    ];
    all.into_iter().find(|(names, ..)| is_headed(heading, names)).map(|(_, field, of)| (field, of))
}

fn is_account(cell: &str) -> bool {
    accounts::shape(cell).is_some() && !cell.starts_with(|c: char| matches!(c, '1'..='9'))
}

/// No tab can be typed in a field, so a line is also parted at its spaces: one of headings, or one that has a single
/// amount and ends in a figure.
fn as_typed(row: Vec<String>) -> Vec<String> {
    let [line] = &row[..] else { return row };
    let words = Vec::from_iter(line.split_whitespace().map(str::to_owned));
    let is_figure = |word: &String| cells::is_figure(word) || is_account(word);
    let amounts = words.iter().filter(|word| cells::is_figure(word) && !is_account(word)).count();
    if words.len() > 1 && words.iter().all(|word| field(word).is_some()) {
        return words;
    } else if words.len() < 2 || amounts != 1 || !words.last().is_some_and(is_figure) {
        return row;
    }
    let parts = words.chunk_by(|one, next| !is_figure(one) && !is_figure(next));
    parts.map(|words| words.join(" ")).collect()
}

/// With no headings, each cell is known by its form. Two figures in a row are not guessed between.
fn by_form(row: &[String], at: usize) -> Result<Vec<(Field, String)>, Both> {
    let mut found: Vec<(Field, String)> = Vec::new();
    for cell in row.iter().filter(|cell| !cell.is_empty()) {
        let field = match () {
            () if is_account(cell) => Field::Account,
            () if cells::is_figure(cell) => Field::Shares,
            () => Field::Name,
        };
        if found.iter().any(|(earlier, _)| *earlier == field) {
            let unclear = both!(
                "看不出“{}”是哪一项。请连表头（名称、证券账户、持股数）一起复制。",
                "It is not clear what “{}” is. Copy the headings too: name, account and shares.",
                cells::short(cell)
            );
            return Err(unclear.at(&Lay::Down.place(at)));
        }
        found.push((field, cell.clone()));
    }
    Ok(found)
}

/// The members, and what was left out.
pub fn paste_members(text: &str) -> Result<(Vec<Member>, Vec<Both>), Both> {
    let rows = Vec::from_iter(table::rows(text)?.into_iter().map(as_typed));
    let product = product_heading(&rows);
    let known =
        |heading: &str| if product == Some(heading) { Some((Field::Name, None)) } else { field(heading) };
    let headed = Headed::find(&rows, Lay::Down, known)?;
    let (mut members, mut notes) =
        (Vec::new(), headed.as_ref().map(|it| it.notes.clone()).unwrap_or_default());
    for at in
        (headed.as_ref().map_or(0, |it| it.row + 1)..rows.len()).filter(|&at| !table::is_blank(&rows[at]))
    {
        if let Some(total) = rows[at].iter().find_map(|cell| table::as_total(cell, &Lay::Down.place(at))) {
            notes.push(total);
            continue;
        }
        let mut member = Member::default();
        for (field, text) in
            headed.as_ref().map_or_else(|| by_form(&rows[at], at), |it| it.cells(&rows, at))?
        {
            match field {
                Field::Name => member.name = text,
                Field::Account => member.account = text,
                Field::Shares => member.shares = text,
                Field::Special if table::is_nothing(&text) => {}
                Field::Special => member.special = text,
            }
        }
        member.holding().map_err(|problem| problem.at(&Lay::Down.place(at)))?;
        members.push(member);
    }
    Ok((members, first_few(notes, 12)))
}

#[cfg(test)]
mod tests {
    use super::paste_members;

    #[test]
    fn a_product_is_named_by_the_fullest_heading_unless_its_holder_is() {
        for (headings, name) in [
            ("产品名称\t备注", "甲"),
            ("基金简称\t基金名称", "乙"),
            ("产品名称\t股东名称", "乙"),
            ("Fund\tDesk", "甲"),
        ] {
            let (members, _) = paste_members(&format!("{headings}\t持股数\n甲\t乙\t100\n")).unwrap();
            assert_eq!((members[0].name.as_str(), members[0].shares.as_str()), (name, "100"), "{headings}");
        }
    }
}
