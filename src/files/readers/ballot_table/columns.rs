//! What each column of a ballot table holds, by its heading or as the user chooses.

use super::contents::{ChosenColumn, Content};
use super::context::Context;
use super::naming::Named;
use super::opinions::side_of_heading;
use crate::both;
use crate::files::tables::cells;
use crate::files::tables::headings::{Headings, TITLE_ROWS};
use crate::files::tables::{Grid, Row};
use crate::rules::notice::Code;
use crate::text::Both;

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
        let is_sided =
            |content: &Content| matches!(content, Content::InFavour | Content::Against | Content::Abstain);
        // Alone, a column of shares for is a column of votes.
        let has_sides =
            Content::FIXED.iter().any(|it| it.0 == Content::Against && !headings.find(it.2).is_empty());
        let (sided, others): (Vec<_>, Vec<_>) = Content::FIXED.into_iter().partition(|it| is_sided(&it.0));
        for (content, _, names) in sided.into_iter().filter(|_| has_sides).chain(others) {
            let per_vote = is_sided(&content)
                || matches!(content, Content::Code | Content::Title | Content::Votes | Content::Opinion);
            for at in headings.find(names).into_iter().filter(|_| !(per_vote && by_candidate)) {
                if contents[at] == Content::Unused {
                    contents[at] = content.clone();
                }
            }
        }
        let texts = (0..width).map(text).collect();
        let mut columns = Self { body: headings.body, headings, texts, contents, chosen: vec![false; width] };
        context.choices.columns.iter().for_each(|it| columns.choose(it, context));
        columns
    }

    fn choose(&mut self, ChosenColumn { headings, column, content }: &ChosenColumn, context: Context) {
        // The command takes any code for a candidate's.
        let content = &match content {
            Content::Candidate(code) => match context.candidates().named(code) {
                Ok(Named::Proposal(code)) => Content::Choice(code.into()),
                _ => content.clone(),
            },
            _ => content.clone(),
        };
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

    /// Whether a row is a whole ballot, with a column for each candidate or proposal.
    pub fn is_wide(&self) -> bool {
        self.contents
            .iter()
            .any(|it| matches!(it, Content::Candidate(_) | Content::Choice(_) | Content::Side(..)))
    }

    /// In a row for each vote, the columns of shares for, against and abstaining.
    pub fn sides(&self) -> [Option<usize>; 3] {
        [Content::InFavour, Content::Against, Content::Abstain].map(|it| self.find(&it))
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
            // A title may name a candidate.
            (Named::Proposal(code), Named::Candidate(_))
                if !part.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                Named::Proposal(code)
            }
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
        Ok(Named::Proposal(code))
            if !text.ends_with(['%', '％']) && !["比例", "%)", "%）"].iter().any(|it| text.ends_with(it)) =>
        {
            side_of_heading(&text)
                .map_or(Content::Choice(code.into()), |side| Content::Side(code.into(), side))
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
