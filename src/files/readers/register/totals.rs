//! The totals that a register states about itself, above its rows or below them.

use crate::files::tables::{Row, cells, units};
use crate::rules::amount::plain;
use crate::rules::limits::MAX_SHARES;
use crate::rules::quantity::Shares;
use crate::text::Both;

const COUNTS: [&str; 12] = [
    "总户数",
    "股东总户数",
    "股东户数",
    "股东总数",
    "股东人数",
    "持有人总数",
    "持有人数",
    "持有人户数",
    "持有人总户数",
    "总人数",
    "户数",
    "numberofholders",
];

/// What one row states.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    pub shares: Option<Shares>,
    pub holders: Option<u64>,
}

impl Stated {
    pub fn is_empty(&self) -> bool {
        self.shares.is_none() && self.holders.is_none()
    }
}

/// Reads `合计 … 1,000`, `证券总数量：,1000` and `总户数：6`. `under_shares` is the row's cell in the shares' column.
pub fn read(row: Row, under_shares: &str, unit: u64) -> Result<Option<Stated>, Both> {
    let parts: Vec<_> = row.filled().flat_map(labels_and_figures).collect();
    // The figure follows its label, unless the two are alone in the row.
    let figure_of = |label: usize| {
        let figure = parts.get(label + 1).or(parts.first().filter(|_| parts.len() == 2));
        figure.copied().filter(|it| it.starts_with(char::is_numeric))
    };
    let count = parts.iter().position(|part| COUNTS.contains(&cells::heading(part).as_str()));
    let total = parts.iter().position(|part| cells::is_total(part));
    let holders = count
        .and_then(figure_of)
        .map(|it| cells::amount(it.trim_end_matches(['户', '人', '名']), 1, MAX_SHARES, ""));
    let holders = holders.transpose()?.flatten();
    let Some(total) = total else { return Ok(holders.map(|_| Stated { shares: None, holders })) };
    let own_column = Some(under_shares)
        .filter(|it| it.starts_with(char::is_numeric) && count.and_then(figure_of) != Some(it));
    let figure = own_column.or_else(|| figure_of(total)).filter(|it| !it.ends_with(['户', '人', '%']));
    let unit = units::of_heading(parts[total]).map_or(unit, |it| it.size);
    let shares = cells::amount(figure.unwrap_or_default(), unit, MAX_SHARES, parts[total])?;
    Ok(Some(Stated { shares: shares.map(Shares), holders }))
}

/// One cell may hold a whole line: `证券总数量：1,000　总户数：6`.
fn labels_and_figures(cell: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for piece in cell.split([':', '：']).map(str::trim) {
        let in_figure = |c: char| plain(c).is_some_and(|c| c.is_ascii_digit() || ",. 万亿".contains(c));
        let label = piece.trim_start_matches(in_figure);
        let label = label
            .strip_prefix(['股', '户', '人'])
            .filter(|it| it.starts_with(|c: char| !c.is_alphanumeric()))
            .unwrap_or(label);
        let figure = &piece[..piece.len() - label.len()];
        let apart = piece.starts_with(char::is_numeric)
            && label.chars().filter(|c| c.is_alphabetic()).count() > 1
            && (figure.ends_with(|c: char| !c.is_numeric()) || label.starts_with(['；', ';', '。']));
        if apart {
            parts.extend([figure.trim_end_matches([',', '，', '。', ' ', '　']), label]);
        } else if !piece.is_empty() {
            parts.push(piece);
        }
    }
    parts
}

/// Every total that a file states.
#[derive(Default)]
pub struct Totals {
    /// Above the headings, or in a field of their own: of the whole register.
    pub overall: Vec<Stated>,
    /// Among the rows. Sections may each have one, with or without one for all.
    pub below: Vec<Stated>,
}

impl Totals {
    /// The total to hold `read` against: one that differs from it, if any does.
    pub fn shares(&self, read: Shares) -> Option<Shares> {
        self.against(read.0, |it| it.shares.map(|shares| shares.0)).map(Shares)
    }

    pub fn holders(&self, read: u64) -> Option<u64> {
        self.against(read, |it| it.holders)
    }

    fn against(&self, read: u64, figure: fn(&Stated) -> Option<u64>) -> Option<u64> {
        let sections = self.below.iter().filter_map(figure).fold(0, u64::saturating_add);
        let below =
            self.below.iter().rev().find_map(figure).map(|last| if sections == read { read } else { last });
        let mut all = self.overall.iter().filter_map(figure).chain(below);
        all.clone().find(|&it| it != read).or_else(|| all.next())
    }
}
