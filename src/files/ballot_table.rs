//! Ballots from a table: a row for each ballot, or a row for each vote as the exchanges list them.

use foldhash::HashMap;

use super::documents::model::{ColumnKind, Table};
use super::tables::cells::{self, ACCOUNT, Names, YIMATONG};
use super::tables::{Grid, Row, each_row};
use crate::both;
use crate::rules::amount::plain;
use crate::rules::ballot::{Ballot, Channel, Marks};
use crate::rules::election::Election;
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::meeting::read_time;
use crate::rules::notice::Candidate;
use crate::rules::quantity::Votes;
use crate::rules::register::Register;
use crate::text::invalid::wrong_round;
use crate::text::{Both, Lang};

pub(super) const CODE: Names = &[
    "议案编号",
    "议案编码",
    "提案编码",
    "提案编号",
    "议案序号",
    "候选人编号",
    "proposalcode",
    "proposal",
    "code",
];
pub(super) const VOTES: Names = &[
    "投票数",
    "投票数量",
    "选举票数",
    "表决票数",
    "得票数",
    "票数",
    "同意票数",
    "同意股数",
    "投票股数",
    "表决意见",
    "votes",
];
const TIME: Names = &["投票时间", "表决时间", "申报时间", "时间", "time"];
const DATE: Names = &["投票日期", "日期", "date"];
const ROUND: Names = &["轮次", "round"];

/// The spreadsheet to fill in: a row for each of `holders`, and a column for each candidate.
pub fn template<'a>(lang: Lang, paper: &Election, holders: impl Iterator<Item = &'a Holder>) -> Table {
    let own = lang.pick(["证券账户", "股东名称", "轮次"], ["Account", "Name", "Round"]).map(str::to_owned);
    let headings: Vec<_> =
        own.into_iter().chain(candidates(paper).map(|it| format!("{} {}", it.code, it.name))).collect();
    let mut table =
        Table::new(&headings.iter().map(|it| (it.as_str(), ColumnKind::Text)).collect::<Vec<_>>());
    table.rows = holders
        .map(|it| vec![it.id.to_string(), it.name.to_string(), paper.notice().round.to_string()])
        .collect();
    table
}

fn candidates(paper: &Election) -> impl Iterator<Item = &Candidate> {
    paper.groups().iter().flat_map(|group| &group.candidates)
}

/// The candidate whom a cell names: by code, by name, or by both. A code of ours that is no candidate's is an error.
pub(super) fn candidate<'a>(paper: &'a Election, cell: &str) -> Result<Option<&'a Candidate>, Both> {
    let squeezed = |text: &str| text.chars().filter_map(plain).filter(|&c| c != ' ').collect::<String>();
    let text: String = cell.chars().filter_map(plain).collect();
    let text = text.trim_start_matches("议案").trim_start();
    let (code, name) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let name = squeezed(name);
    // A spreadsheet shows 1.10 as 1.1.
    let coded = candidates(paper).find(|it| {
        !code.is_empty() && (it.code == code || code.contains('.') && it.code == format!("{code}0"))
    });
    let strange =
        || both!("本轮没有候选人“{}”。", "“{}” is not a candidate in this round.", cells::short(cell));
    if let Some(found) = coded {
        let unnamed = cells::heading(&name).is_empty();
        return if unnamed || name.contains(&squeezed(&found.name)) {
            Ok(Some(found))
        } else {
            Err(strange())
        };
    }
    let (stem, serial) = code.split_once('.').unwrap_or((code, ""));
    let ours = paper.groups().iter().any(|group| group.code.split('.').next() == Some(stem));
    let mut named = candidates(paper).filter(|it| code.is_empty() && squeezed(&it.name) == name);
    match (named.next(), named.next()) {
        (Some(_), Some(_)) => Err(both!(
            "有两位候选人叫“{name}”，请写编号。",
            "Two candidates are called “{name}”. Use their codes."
        )),
        (None, _) if ours && serial.contains(|c| c != '0') => Err(strange()),
        (found, _) => Ok(found),
    }
}

/// The ballots of every sheet that has headings for them.
pub fn read(
    sheets: &[Grid],
    paper: &Election,
    register: &Register,
    channel: Channel,
) -> Result<Vec<Ballot>, Both> {
    let mut ballots = None::<Vec<Ballot>>;
    for grid in sheets {
        let is_headings =
            |row: Row| [ACCOUNT, YIMATONG].iter().any(|names| !cells::columns(row, names).is_empty());
        if let Some((at, headings)) = grid.rows(0).take(50).enumerate().find(|&(_, row)| is_headings(row)) {
            let read = Reader::new(headings, paper, register, channel)
                .and_then(|reader| reader.read(grid.rows(at + 1)));
            let read =
                read.map_err(|problem| if sheets.len() > 1 { problem.at_name(&grid.name) } else { problem })?;
            ballots.get_or_insert_default().extend(read);
        }
    }
    ballots.ok_or_else(|| {
        both!(
            "找不到“证券账户”一列。请照模板填写。",
            "No column is headed “Account”. Please follow the template."
        )
    })
}

enum Shape<'a> {
    RowPerBallot(Vec<(usize, &'a Candidate)>),
    RowPerVote { code: usize, votes: usize },
}

struct Reader<'a> {
    headings: Row<'a>,
    paper: &'a Election,
    register: &'a Register,
    channel: Channel,
    shape: Shape<'a>,
    /// Account, 一码通, date, time and round.
    columns: [Option<usize>; 5],
}

impl<'a> Reader<'a> {
    fn new(
        headings: Row<'a>,
        paper: &'a Election,
        register: &'a Register,
        channel: Channel,
    ) -> Result<Self, Both> {
        let mut named: Vec<(usize, &Candidate)> = Vec::new();
        for (at, cell) in headings.cells().enumerate() {
            let Some(found) = candidate(paper, cell).map_err(|it| headings.fault(it))? else { continue };
            if named.iter().any(|&(_, earlier)| earlier == found) {
                return Err(headings.fault(both!(
                    "候选人 {} 有两列。",
                    "Candidate {} has two columns.",
                    found.code
                )));
            }
            named.push((at, found));
        }
        let missing = candidates(paper).find(|&it| named.iter().all(|&(_, named)| named != it));
        let shape = match (cells::column(headings, CODE)?.zip(cells::column(headings, VOTES)?), missing) {
            (Some((code, votes)), _) if named.is_empty() => Shape::RowPerVote { code, votes },
            (_, None) => Shape::RowPerBallot(named),
            // A misspelt heading would otherwise lose that candidate's votes.
            (_, Some(Candidate { code, name, .. })) => {
                return Err(headings.fault(both!(
                    "没有候选人“{code} {name}”的一列。请照模板填写。",
                    "No column is headed “{code} {name}”. Please follow the template."
                )));
            }
        };
        let [account, unified, date, time, round] =
            [ACCOUNT, YIMATONG, DATE, TIME, ROUND].map(|it| cells::column(headings, it));
        Ok(Self {
            headings,
            paper,
            register,
            channel,
            shape,
            columns: [account?, unified?, date?, time?, round?],
        })
    }

    fn read(&self, rows: impl Iterator<Item = Row<'a>>) -> Result<Vec<Ballot>, Both> {
        let mut ballots = Vec::new();
        let rows = rows.filter(|row| !row.cells().eq(self.headings.cells()));
        each_row(rows, |row| self.ballot(row).map(|ballot| ballots.extend(ballot)))?;
        match self.shape {
            Shape::RowPerBallot(_) => Ok(ballots),
            Shape::RowPerVote { .. } => Ok(joined(ballots)),
        }
    }

    fn ballot(&self, row: Row) -> Result<Option<Ballot>, Both> {
        let [account, unified, date, time, round] = self.columns.map(|column| row.cell(column));
        let accounts: Vec<Account> =
            [cells::account(account)?, cells::account(unified)?].into_iter().flatten().collect();
        let Some(holder) =
            accounts.iter().map(Account::as_str).chain([account]).find(|it| self.register.find(it).is_some())
        else {
            return match accounts.first() {
                Some(account) => {
                    Err(both!("名册里没有账户 {account}。", "Account {account} is not on the register."))
                }
                None if row.cells().any(cells::is_total)
                    || self.marks(row)?.is_none_or(|it| it.0.is_empty()) =>
                {
                    Ok(None)
                }
                None => Err(both!("这一行有票数，但没有账户。", "The row has votes but no account.")),
            };
        };
        let ours = self.paper.notice().round;
        if !round.is_empty() && round.trim_matches(['第', '轮', ' ']) != ours.to_string() {
            return Err(wrong_round(&round, ours));
        }
        let Some(votes) = self.marks(row)? else { return Ok(None) };
        let day = date.trim_end_matches("00:00:00");
        let when = match (time, date) {
            ("", "") => None,
            ("", _) if day == date && date.contains(':') => Some(date.to_owned()),
            ("", _) => None,
            _ if day.is_empty() || time.len() > 12 => Some(time.to_owned()),
            _ => Some(format!("{day} {time}")),
        };
        let at = when.map(|when| cells::time(&when, self.paper.date())).transpose()?.map(Into::into);
        Ok(Some(Ballot { round: ours, channel: self.channel, at, ..Ballot::new(holder, votes) }))
    }

    /// None where a template's row was left untouched. An online vote on another proposal is a blank ballot,
    /// which makes its holder present (SSE 2.1.18).
    fn marks(&self, row: Row) -> Result<Option<Marks>, Both> {
        let mark = |candidate: &Candidate, column: usize| {
            let unit = cells::unit(self.headings.cell(column)).unwrap_or(1);
            let votes = cells::amount(row.cell(column), unit, MAX_AMOUNT, &format!("{} ", candidate.code));
            votes.map(|votes| votes.map(|votes| (candidate.code.clone(), Votes(votes)))).transpose()
        };
        match &self.shape {
            Shape::RowPerBallot(columns) => {
                let marks = columns
                    .iter()
                    .filter_map(|&(column, it)| mark(it, column))
                    .collect::<Result<Marks, _>>()?;
                Ok(Some(marks).filter(|marks| !marks.0.is_empty() || self.channel == Channel::Exchange))
            }
            &Shape::RowPerVote { code, votes } => match candidate(self.paper, row.cell(code))? {
                None if !row.cell(code).contains(char::is_numeric)
                    && row.cell(votes).starts_with(char::is_numeric) =>
                {
                    Err(both!(
                        "“{}”不是议案编号或候选人。",
                        "“{}” is neither a proposal code nor a candidate.",
                        cells::short(row.cell(code))
                    ))
                }
                found => found.and_then(|it| mark(it, votes)).into_iter().collect::<Result<_, _>>().map(Some),
            },
        }
    }
}

/// An account's votes are sent one candidate at a time.
/// They are one ballot, timed by the first, until a candidate repeats.
fn joined(mut votes: Vec<Ballot>) -> Vec<Ballot> {
    votes.sort_by_cached_key(|it| (it.at.is_none(), it.at.as_deref().and_then(read_time)));
    let (mut ballots, mut latest) = (Vec::<Ballot>::new(), HashMap::<Account, usize>::default());
    for vote in votes {
        let repeats = |ballot: &Ballot| {
            ballot.votes.0.iter().any(|(code, _)| vote.votes.0.iter().any(|(it, _)| it == code))
        };
        match latest.get(&vote.holder).filter(|&&at| !repeats(&ballots[at])) {
            Some(&at) => ballots[at].votes.0.extend(vote.votes.0),
            None => {
                latest.insert(vote.holder.clone(), ballots.len());
                ballots.push(vote);
            }
        }
    }
    ballots
}
