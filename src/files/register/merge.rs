//! Adding accounts up into holders: by 一码通, never by name.

use foldhash::{HashMap, HashMapExt};

use super::Imported;
use super::rows::Holding;
use crate::both;
use crate::files::tables::{Row, cells};
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::{MAX_HOLDERS, MAX_SHARES};
use crate::rules::quantity::{Shares, grouped};
use crate::text::Both;

/// Columns by which one account's shares are split over several rows.
const PARTS: [&str; 8] =
    ["股份性质", "股份类别", "证券类别", "流通类型", "托管单元", "托管单元编码", "gfxz", "tgdy"];
const MOST_NOTES: usize = 10;

pub struct Merger<'a> {
    read: Imported,
    /// Each id and account: its holder, and the row where it first stood.
    seen: HashMap<Account, (usize, Row<'a>)>,
    part_columns: Vec<usize>,
    /// An account's second row with nothing to tell it from the first. Only the file's total can vouch for it.
    doubt: Option<Both>,
}

impl<'a> Merger<'a> {
    pub fn new(headings: Option<Row>, rows: usize) -> Self {
        let parts = |row: Row| {
            (0..row.width()).filter(|&at| PARTS.contains(&cells::heading(row.cell(at)).as_str())).collect()
        };
        let read = Imported { holders: Vec::with_capacity(rows), ..Imported::default() };
        Self {
            read,
            seen: HashMap::with_capacity(rows),
            part_columns: headings.map(parts).unwrap_or_default(),
            doubt: None,
        }
    }

    pub fn shares(&self) -> Shares {
        self.read.shares
    }

    pub fn add(&mut self, row: Row<'a>, Holding { id, account, name, shares }: Holding) -> Result<(), Both> {
        self.read.rows += 1;
        self.read.shares += shares;
        if self.read.shares.0 > MAX_SHARES || self.read.holders.len() == MAX_HOLDERS {
            let (holders, shares) = (grouped(MAX_HOLDERS as u64), grouped(MAX_SHARES));
            return Err(both!(
                "超过 {holders} 名股东或 {shares} 股的上限。",
                "Above the limit of {holders} holders or {shares} shares."
            ));
        }
        let own = account.as_ref().unwrap_or(&id);
        let (earlier, known) = (self.seen.get(own).copied(), self.seen.get(&id).copied());
        if let Some((holder, first)) = earlier {
            self.repeated(own, first, row, known.is_some_and(|known| known.0 == holder))?;
        }
        let name = name.split(char::is_control).collect::<compact_str::CompactString>();
        let at = known.map_or(self.read.holders.len(), |(at, _)| at);
        if let Some((_, first)) = known {
            self.renamed(at, &name, first, row)?;
        } else {
            self.seen.insert(id.clone(), (at, row));
            self.read.holders.push(Holder { id: id.clone(), name, ..Holder::default() });
        }
        self.read.holders[at].shares += shares;
        if let Some(account) = account.filter(|account| *account != id && earlier.is_none()) {
            self.seen.insert(account.clone(), (at, row));
            let accounts = &mut self.read.holders[at].accounts;
            accounts.reserve_exact(1);
            accounts.push(account);
        }
        Ok(())
    }

    fn repeated(&mut self, account: &str, first: Row, row: Row, same_holder: bool) -> Result<(), Both> {
        let number = first.number;
        if !same_holder {
            return Err(both!(
                "账户 {account} 在第 {number} 行属于另一个一码通账户。",
                "Account {account} belongs to another holder in row {number}."
            ));
        }
        // With no column of accounts, a 一码通 number has a row for each of them.
        let accounts_unlisted = account.len() == 12 && !first.cells().eq(row.cells());
        if !accounts_unlisted
            && self.doubt.is_none()
            && self.part_columns.iter().all(|&at| first.cell(at) == row.cell(at))
        {
            self.doubt = Some(row.fault(both!(
                "账户 {account} 已在第 {number} 行出现。是重复行请删去；是同一账户的两部分股份，请合并为一行。",
                "Account {account} is repeated from row {number}. Delete a duplicate, or join two parts of one holding into one row."
            )));
        }
        Ok(())
    }

    fn renamed(&mut self, at: usize, name: &str, first: Row, row: Row) -> Result<(), Both> {
        let (Holder { id, name: kept, .. }, number) = (&self.read.holders[at], first.number);
        if kept.split_whitespace().eq(name.split_whitespace()) {
            return Ok(());
        }
        let differs = both!(
            "账户 {id} 在第 {number} 行叫“{kept}”，这里叫“{name}”。",
            "Account {id} is “{kept}” in row {number}, and “{name}” here."
        );
        // What is left of a number that Excel rounded and then wrote out in full.
        if id.ends_with("00000") || id.len() != 12 {
            return Err(differs);
        }
        if self.read.notes.len() < MOST_NOTES {
            self.read.notes.push(row.fault(differs.then(&both!("已按一码通合并。", "They are merged."))));
        }
        Ok(())
    }

    pub fn finish(self, stated_shares: Option<Shares>) -> Result<Imported, Both> {
        if let Some(doubt) = self.doubt.filter(|_| stated_shares != Some(self.read.shares)) {
            return Err(doubt);
        }
        if self.read.holders.is_empty() {
            return Err(both!("表头下面没有股东。", "There are no holders under the headings."));
        }
        Ok(Imported { stated_shares, ..self.read })
    }
}
