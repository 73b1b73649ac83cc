//! Adding accounts up into holders: by 一码通, never by name.

use foldhash::{HashMap, HashMapExt, HashSet};

use super::Imported;
use super::columns::Columns;
use super::rows::{Holding, blank};
use super::totals::Totals;
use crate::both;
use crate::files::tables::Row;
use crate::files::tables::accounts::{Shape, shape};
use crate::files::tables::notes::{Kind, Notes};
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::{MAX_HOLDERS, MAX_SHARES};
use crate::rules::quantity::{Shares, grouped};
use crate::text::Both;

pub struct Merger<'a> {
    columns: &'a Columns,
    read: Imported,
    /// Each id and account: its holder, and where in `rows` it first stood.
    seen: HashMap<Account, (usize, usize)>,
    rows: Vec<Row<'a>>,
    credit: HashSet<Account>,
    /// The holder of the row before.
    last: Option<usize>,
    /// For each holder, what the rows say that its accounts hold.
    in_accounts: HashMap<usize, Shares>,
    /// An account's second row with nothing to tell it from the first. Only the file's total can vouch for it.
    repeat: Option<Both>,
    /// A holder's further rows with the same whole holding, which were added but may only state it again.
    restated: Vec<(usize, Shares, Row<'a>)>,
    notes: Notes,
}

impl<'a> Merger<'a> {
    pub fn new(columns: &'a Columns, rows: usize) -> Self {
        // No more than a large register needs, since the rows may all prove faulty.
        let rows = rows.min(600_000);
        Self {
            columns,
            read: Imported { holders: Vec::with_capacity(rows), ..Imported::default() },
            seen: HashMap::with_capacity(rows),
            rows: Vec::with_capacity(rows),
            credit: HashSet::default(),
            last: None,
            in_accounts: HashMap::new(),
            repeat: None,
            restated: Vec::new(),
            notes: Notes::default(),
        }
    }

    pub fn add(&mut self, row: Row<'a>, holding: Holding) -> Result<(), Both> {
        let Holding { id, accounts, credit, name, shares, in_accounts } = holding;
        self.credit.extend(accounts.iter().rev().take(credit).cloned());
        let known = match &id {
            Some(id) => self.seen.get(id).copied(),
            None => self.last.and_then(|last| self.seen.get(&self.read.holders[last].id).copied()),
        };
        let at = known.map_or(self.read.holders.len(), |(at, _)| at);
        let shares = match known {
            Some((_, first)) => {
                self.check_name(at, &name, self.rows[first], row)?;
                self.further_shares(at, row, shares, in_accounts)
            }
            None => {
                let unknown = || blank(id.as_ref().or(accounts.first()).map_or("", Account::as_str));
                let (id, shares) = id.clone().zip(shares).ok_or_else(unknown)?;
                self.check_accounts(&accounts, at)?;
                self.seen.insert(id.clone(), (at, self.rows.len()));
                self.read.holders.push(Holder { id, name, ..Holder::default() });
                shares
            }
        };
        self.rows.push(row);
        self.last = Some(at);
        if let Some((_, first)) = known {
            self.check_accounts(&accounts, at)?;
            self.note_repeat(at, &accounts, self.rows[first], row, shares);
        }
        for account in accounts {
            if let std::collections::hash_map::Entry::Vacant(place) = self.seen.entry(account.clone()) {
                place.insert((at, self.rows.len() - 1));
                let theirs = &mut self.read.holders[at].accounts;
                theirs.reserve_exact(1);
                theirs.push(account);
                theirs.sort_by_key(|it| self.credit.contains(it));
            }
        }
        if let Some(in_accounts) = in_accounts {
            let sum = self.in_accounts.entry(at).or_default();
            sum.0 = sum.0.saturating_add(in_accounts.0);
        }
        self.count(at, shares)
    }

    fn count(&mut self, holder: usize, shares: Shares) -> Result<(), Both> {
        if (self.read.shares + shares).0 > MAX_SHARES || self.read.holders.len() > MAX_HOLDERS {
            let (holders, shares) = (grouped(MAX_HOLDERS as u64), grouped(MAX_SHARES));
            return Err(both!(
                "超过 {holders} 名股东或 {shares} 股的上限。",
                "Above the limit of {holders} holders or {shares} shares."
            ));
        }
        self.read.rows += 1;
        self.read.shares += shares;
        self.read.holders[holder].shares += shares;
        Ok(())
    }

    /// What a holder's further row adds.
    fn further_shares(
        &mut self,
        at: usize,
        row: Row<'a>,
        shares: Option<Shares>,
        in_accounts: Option<Shares>,
    ) -> Shares {
        let (shares, held) = (shares.unwrap_or_default(), self.read.holders[at].shares);
        let restates = !shares.is_zero()
            && (shares == held || self.restated.last().is_some_and(|it| (it.0, it.1) == (at, shares)));
        match in_accounts {
            Some(part)
                if restates
                    && self
                        .in_accounts
                        .get(&at)
                        .is_some_and(|&sum| sum.0.saturating_add(part.0) <= shares.0) =>
            {
                Shares::ZERO
            }
            None if restates && self.columns.whole_holding => {
                self.restated.push((at, shares, row));
                shares
            }
            _ => shares,
        }
    }

    fn check_accounts(&self, accounts: &[Account], holder: usize) -> Result<(), Both> {
        let taken = |account| self.seen.get(account).filter(|it| it.0 != holder).map(|it| (account, it.1));
        accounts.iter().find_map(taken).map_or(Ok(()), |(account, first)| {
            Err(both!(
                "账户 {account} 在第 {} 行属于另一个一码通账户。",
                "Account {account} belongs to another holder in row {}.",
                self.rows.get(first).map_or(0, |row| row.number)
            ))
        })
    }

    fn note_repeat(&mut self, at: usize, accounts: &[Account], first: Row, row: Row, adds: Shares) {
        let id = &self.read.holders[at].id;
        let (account, first) = match accounts.first().map(|it| (it, self.seen.get(it))) {
            Some((account, Some(&(_, first)))) => (account, self.rows[first]),
            // With no column of accounts, a 一码通 number has a row for each of them.
            None if shape(id) != Some(Shape::Yimatong) || first.cells().eq(row.cells()) => (id, first),
            _ => return,
        };
        let alike = self.columns.kinds.iter().all(|&at| first.cell(at) == row.cell(at));
        if alike && !adds.is_zero() && self.repeat.is_none() {
            self.repeat = Some(row.fault(both!(
                "账户 {account} 已在第 {} 行出现。是重复行请删去；是同一账户的两部分股份，请合并为一行。",
                "Account {account} is repeated from row {}. Delete a duplicate, or join two parts of one holding into one row.",
                first.number
            )));
        }
    }

    fn check_name(&mut self, at: usize, name: &str, first: Row, row: Row) -> Result<(), Both> {
        let (Holder { id, name: kept, .. }, number) = (&self.read.holders[at], first.number);
        if name.is_empty() || crate::text::search::is_same(kept, name) {
            return Ok(());
        }
        let differs = both!(
            "账户 {id} 在第 {number} 行叫“{kept}”，这里叫“{name}”。",
            "Account {id} is “{kept}” in row {number}, and “{name}” here."
        );
        // What is left of a number that Excel rounded and then wrote out in full.
        if id.ends_with("00000") || shape(id) != Some(Shape::Yimatong) {
            return Err(differs);
        }
        self.notes.add(Kind::Doubt, row.fault(differs.then(&both!("已按一码通合并。", "They are merged."))));
        Ok(())
    }

    /// The file's total tells whether a whole holding on two rows is one holding or two.
    fn settle_restated(&mut self, totals: &Totals) -> Result<(), Both> {
        let Some(&(holder, shares, row)) = self.restated.first() else { return Ok(()) };
        let once = self.read.shares - self.restated.iter().map(|it| it.1).sum();
        if totals.shares(once) == Some(once) {
            self.restated.iter().for_each(|&(at, shares, _)| {
                self.read.holders[at].shares = self.read.holders[at].shares - shares
            });
            self.read.shares = once;
        } else if totals.shares(self.read.shares) != Some(self.read.shares) {
            return Err(row.fault(both!(
                "{} 的总持股 {shares} 股写了两次，分不清是一份还是两份。请把各账户写在同一行。",
                "The whole holding of {}, {shares} shares, is written twice, and may be one holding or two. Put the accounts on one row.",
                self.read.holders[holder].id
            )));
        }
        Ok(())
    }

    pub fn finish(mut self, totals: &Totals) -> Result<(Imported, Notes), Both> {
        self.settle_restated(totals)?;
        let stated_shares = totals.shares(self.read.shares);
        if let Some(repeat) = self.repeat.filter(|_| stated_shares != Some(self.read.shares)) {
            return Err(repeat);
        }
        if self.read.holders.is_empty() {
            return Err(both!("表头下面没有股东。", "There are no holders under the headings."));
        }
        let holders = self.read.holders.iter().enumerate().filter(|_| !self.in_accounts.is_empty());
        for (at, Holder { id, name, shares, .. }) in holders {
            if let Some(sum) = self.in_accounts.get(&at).filter(|&sum| sum != shares) {
                self.notes.add(
                    Kind::Doubt,
                    both!(
                        "{name}（{id}）的持股按 {shares} 股读入，但其各账户合计 {sum} 股。",
                        "{name} ({id}) is read as holding {shares} shares, but its accounts add up to {sum}."
                    ),
                );
            }
        }
        // 总户数 may count holders, accounts or rows.
        let accounts = self.seen.keys().filter(|id| shape(id) == Some(Shape::Securities));
        let holders = self.read.holders.len() as u64;
        let stated_holders = totals.holders(holders).map(|it| {
            if it == accounts.count() as u64 && self.columns.credit.is_empty() { holders } else { it }
        });
        Ok((Imported { stated_shares, stated_holders, ..self.read }, self.notes))
    }
}
