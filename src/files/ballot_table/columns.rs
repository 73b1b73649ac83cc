//! What each column of a ballot table holds, by its heading or as the user chooses.

use serde::{Deserialize, Serialize};

use super::naming::Named;
use super::reading::Context;
use crate::both;
use crate::files::tables::cells::{self, ACCOUNT, NAME, Names, YIMATONG};
use crate::files::tables::headings::{Headings, TITLE_ROWS};
use crate::files::tables::{Grid, Row};
use crate::rules::notice::Code;
use crate::text::{Both, Lang};

pub(crate) const CODE: Names = &[
    "议案编号",
    "议案编码",
    "提案编码",
    "提案编号",
    "议案序号",
    "议案代码",
    "候选人编号",
    "候选人编码",
    "委托价格",
    "申报价格",
    "proposalcode",
    "proposal",
    "code",
];
pub(crate) const TITLE: Names =
    &["候选人", "候选人姓名", "候选人名称", "议案名称", "提案名称", "议案内容", "议案", "提案", "candidate"];
pub(crate) const VOTES: Names = &[
    "投票数",
    "投票数量",
    "选举票数",
    "表决票数",
    "得票数",
    "票数",
    "同意票数",
    "同意股数",
    "投票股数",
    "委托数量",
    "申报股数",
    "得票",
    "votes",
    "表决意见",
    "投票意见",
];
const OPINION: Names = &["表决意见", "投票意见", "意见", "choice"];
const TIME: Names =
    &["投票时间", "表决时间", "申报时间", "委托时间", "提交时间", "投票日期时间", "时间", "time", "datetime"];
const DATE: Names = &["投票日期", "表决日期", "申报日期", "委托日期", "日期", "date"];
const ROUND: Names = &["轮次", "round"];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Content {
    /// Nothing that is read.
    Unused,
    Account,
    Yimatong,
    Name,
    Code,
    /// A proposal's title, or a candidate's name.
    Title,
    Votes,
    /// For, against or abstain.
    Opinion,
    Date,
    Time,
    Round,
    Candidate(Code),
}

impl Content {
    /// All but the candidates, each with its name for the command and the headings that it goes by.
    pub const FIXED: [(Self, &str, Names); 11] = [
        (Self::Unused, "unused", &[]),
        (Self::Account, "account", ACCOUNT),
        (Self::Yimatong, "yimatong", YIMATONG),
        (Self::Name, "name", NAME),
        (Self::Code, "code", CODE),
        (Self::Title, "title", TITLE),
        (Self::Votes, "votes", VOTES),
        (Self::Opinion, "opinion", OPINION),
        (Self::Date, "date", DATE),
        (Self::Time, "time", TIME),
        (Self::Round, "round", ROUND),
    ];

    pub fn label(&self, lang: Lang) -> &str {
        match self {
            Self::Unused => lang.pick("不读入", "Not read"),
            Self::Account => lang.pick("证券账户", "Account"),
            Self::Yimatong => lang.pick("一码通账户", "Unified account"),
            Self::Name => lang.pick("股东名称", "Holder's name"),
            Self::Code => lang.pick("议案编号", "Proposal code"),
            Self::Title => lang.pick("议案名称或候选人", "Title or candidate"),
            Self::Votes => lang.pick("投票数", "Votes"),
            Self::Opinion => lang.pick("表决意见", "For or against"),
            Self::Date => lang.pick("投票日期", "Date"),
            Self::Time => lang.pick("投票时间", "Time"),
            Self::Round => lang.pick("轮次", "Round"),
            Self::Candidate(code) => code,
        }
    }
}

/// What the user has said about the tables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Choices {
    /// The votes that a 1 stands for, whatever the tables state.
    pub unit: Option<u64>,
    /// A later one overrides an earlier.
    pub columns: Vec<ChosenColumn>,
    /// Codes that are no part of the elections, though their figures look like votes.
    pub other_proposals: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ChosenColumn {
    /// Of the sheets that it is for. None for every sheet.
    pub headings: Option<Vec<String>>,
    pub column: usize,
    pub content: Content,
}

/// A sheet's columns, for the user to check and change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TableLayout {
    /// The file and the sheet.
    pub place: String,
    /// Or the cells of the first row, where there are no headings.
    pub headings: Vec<String>,
    pub contents: Vec<Content>,
}

#[derive(Clone)]
pub(super) struct Columns<'a> {
    pub headings: Headings<'a>,
    /// The index of the first row of ballots.
    pub body: usize,
    pub texts: Vec<String>,
    pub contents: Vec<Content>,
    /// For each column, whether the user has said what it holds.
    pub chosen: Vec<bool>,
}

impl<'a> Columns<'a> {
    pub fn of(grid: &'a Grid, context: Context) -> Self {
        let headings = find_headings(grid, context);
        let width =
            grid.rows(headings.body).take(TITLE_ROWS).map(|it| it.width()).fold(headings.width(), usize::max);
        let first = grid.rows(0).next().filter(|_| headings.tiers.is_empty());
        let text = |at: usize| cells::short(&first.map_or(headings.text(at), |row| row.cell(at).to_owned()));
        let mut contents: Vec<_> = (0..width).map(|at| candidate_column(&headings, at, context)).collect();
        let by_candidate = contents.iter().any(|it| *it != Content::Unused);
        for (content, _, names) in Content::FIXED {
            let per_vote =
                matches!(content, Content::Code | Content::Title | Content::Votes | Content::Opinion);
            for at in headings.find(names).into_iter().filter(|_| !(per_vote && by_candidate)) {
                if contents[at] == Content::Unused {
                    contents[at] = content.clone();
                }
            }
        }
        let texts = (0..width).map(text).collect();
        let mut columns = Self { body: headings.body, headings, texts, contents, chosen: vec![false; width] };
        context.choices.columns.iter().for_each(|it| columns.choose(it));
        columns
    }

    fn choose(&mut self, ChosenColumn { headings, column, content }: &ChosenColumn) {
        if *column < self.contents.len() && headings.as_ref().is_none_or(|it| *it == self.texts) {
            self.contents.iter_mut().filter(|it| *it == content).for_each(|it| *it = Content::Unused);
            (self.contents[*column], self.chosen[*column]) = (content.clone(), true);
        }
    }

    pub fn find(&self, content: &Content) -> Option<usize> {
        self.contents.iter().position(|it| it == content)
    }

    pub fn candidates(&self) -> impl Iterator<Item = (usize, &Code)> {
        self.contents.iter().enumerate().filter_map(|(at, it)| match it {
            Content::Candidate(code) => Some((at, code)),
            _ => None,
        })
    }

    pub fn used(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.contents.len()).filter(|&at| self.contents[at] != Content::Unused)
    }

    pub fn check_distinct(&self) -> Result<(), Both> {
        let repeated =
            self.used().find_map(|at| Some((self.find(&self.contents[at]).filter(|&first| first < at)?, at)));
        repeated.map_or(Ok(()), |(first, second)| {
            let label = Both::of(|lang| self.contents[first].label(lang));
            Err(self.headings.fault(Both {
                zh: format!(
                    "第 {} 列和第 {} 列都像是“{}”，请指定用哪一列。",
                    first + 1,
                    second + 1,
                    label.zh
                ),
                en: format!(
                    "Two columns, {} and {}, are headed as “{}”. Please choose one.",
                    first + 1,
                    second + 1,
                    label.en
                ),
            }))
        })
    }
}

/// The candidate whose column this is. Each tier may have a part of the heading.
pub(super) fn named_by<'a>(
    headings: &Headings,
    column: usize,
    context: Context<'a>,
) -> Result<Named<'a>, Both> {
    let mut found = Named::Words;
    for part in headings.parts(column) {
        found = match (found, context.candidates().named(part)?) {
            (earlier, Named::Words) => earlier,
            (Named::OtherCode(code, _), Named::Candidate(it)) if !code.ends_with(".00") => {
                Named::OtherCode(code, Some(it))
            }
            (Named::Candidate(one), Named::Candidate(other)) if one != other => {
                return Err(both!(
                    "“{}”的编号和姓名不是同一位候选人。",
                    "The code and the name in “{}” are not one candidate's.",
                    headings.text(column)
                ));
            }
            (_, lower) => lower,
        };
    }
    Ok(found)
}

fn candidate_column(headings: &Headings, column: usize, context: Context) -> Content {
    let text = headings.text(column);
    match named_by(headings, column, context) {
        Ok(Named::Candidate(it)) if !text.contains(['%', '％']) && !text.contains("比例") => {
            Content::Candidate(it.code.clone())
        }
        _ => Content::Unused,
    }
}

/// The row that has the most known headings, or else the one above the first holder.
fn find_headings<'a>(grid: &'a Grid, context: Context) -> Headings<'a> {
    let first_holder = grid.rows(0).take(TITLE_ROWS).position(|row| context.has_holder(row));
    let known = |headings: &Headings| {
        let fixed = Content::FIXED.iter().filter(|(_, _, names)| !headings.find(names).is_empty()).count();
        let by_candidate =
            (0..headings.width()).any(|at| candidate_column(headings, at, context) != Content::Unused);
        let is_above = first_holder.is_none_or(|first| headings.body <= first);
        usize::from(is_above) * (fixed + usize::from(by_candidate))
    };
    let above = || {
        first_holder?
            .checked_sub(1)
            .filter(|&at| grid.rows(at).next().is_some_and(|row: Row| row.filled().count() > 1))
    };
    match Headings::best(grid, known) {
        Some((_, headings)) if known(&headings) > 1 || above().is_none() => headings,
        _ => above()
            .map_or_else(|| Headings::none(grid, first_holder.unwrap_or(0)), |at| Headings::at(grid, at)),
    }
}
