//! The exchange's online totals from a table: a row for each candidate, and perhaps for 股东人数 and 股份数.

use super::ballot_table::contents::{CODE, TITLE, VOTES};
use super::ballot_table::naming::{Candidates, Named, miscoded, off_the_paper};
use super::totals_columns::ChoiceColumns;
use crate::both;
use crate::files::forms::typed_totals::{TypedTotals, TypedWholeTotals};
use crate::files::tables::cells::{self, Names};
use crate::files::tables::headings::Headings;
use crate::files::tables::notes::{self, Kind, Notes, Reason, SheetNotes, sheet_left_out};
use crate::files::tables::units::{self, Counting, Statements};
use crate::files::tables::{Grid, Row, each_row};
use crate::rules::election::Election;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::grouped;
use crate::text::Both;

const MINORITY: Names = &[
    "中小投资者票数",
    "中小投资者得票数",
    "中小股东票数",
    "中小股东得票数",
    "中小投资者",
    "中小股东",
    "minorityvotes",
    "minority",
];
const NOT_OURS: Reason = Reason(
    Kind::Doubt,
    "有数字，但不是设置里的候选人，没有读入。",
    "It has a figure but is no candidate of the set-up, and was left out.",
);

impl TypedTotals {
    /// From a table with a row for each candidate, and perhaps for 股东人数 and 股份数.
    pub fn from_table(paper: &Election, grid: &Grid) -> Result<Self, Both> {
        read(paper, paper, std::slice::from_ref(grid)).map(|(typed, _)| typed.totals)
    }
}

/// Fills in the form from every sheet that has the headings. `election` is the whole set-up.
pub(crate) fn read(
    election: &Election,
    paper: &Election,
    sheets: &[Grid],
) -> Result<(TypedWholeTotals, Notes), Both> {
    let mut typed = TypedWholeTotals::of(paper, None);
    let (mut notes, mut any) = (sheets.first().map(|it| it.notes.clone()).unwrap_or_default(), false);
    for grid in sheets {
        let has_both = |it: &Headings| {
            !it.find(CODE).is_empty() && (!it.find(VOTES).is_empty() || ChoiceColumns::of(it).has_sides())
        };
        let Some((_, headings)) = Headings::best(grid, |it| usize::from(has_both(it))) else {
            notes.add(Kind::LeftOut, sheet_left_out(grid, no_columns()));
            continue;
        };
        let name = (sheets.len() > 1).then_some(grid.name.as_str());
        let read =
            Reader::new(Candidates { election, paper }, &headings).and_then(|it| it.read(grid, &mut typed));
        notes.absorb(read.map_err(|it| name.map_or(it.clone(), |name| it.at_name(name)))?, name);
        any = true;
    }
    if any { Ok((typed, notes.shortened())) } else { Err(no_columns()) }
}

fn no_columns() -> Both {
    both!("找不到“议案编号”和“得票数”两列。", "No columns are headed “Code” and “Votes”.")
}

struct Reader<'a> {
    candidates: Candidates<'a>,
    headings: &'a Headings<'a>,
    statements: Statements,
    code: Option<usize>,
    title: Option<usize>,
    /// Of all online voters, and of the minority investors among them.
    figures: [Option<usize>; 2],
    choices: ChoiceColumns,
}

impl<'a> Reader<'a> {
    fn new(candidates: Candidates<'a>, headings: &'a Headings<'a>) -> Result<Self, Both> {
        let only = |names| match headings.find(names)[..] {
            [first, _, ..] => Err(headings.fault(both!(
                "有不止一列叫“{}”。",
                "More than one column is headed “{}”.",
                headings.text(first)
            ))),
            ref found => Ok(found.first().copied()),
        };
        let (code, title, choices) = (only(CODE)?, only(TITLE)?, ChoiceColumns::of(headings));
        // With a column for each side, a candidate's votes are under the first, unless they have their own.
        let figures = match choices.sides[0] {
            [Some(all), minority] if choices.has_sides() => {
                let own = |names| headings.find(names).into_iter().find(|at| !choices.uses(*at));
                [own(VOTES).or(Some(all)), own(MINORITY).or(minority)]
            }
            _ => [only(VOTES)?, only(MINORITY)?],
        };
        Ok(Self { candidates, headings, statements: headings.statements(), code, title, figures, choices })
    }

    fn read(&self, grid: &Grid, typed: &mut TypedWholeTotals) -> Result<Notes, Both> {
        let mut notes = SheetNotes::new(grid);
        self.headings.titles().for_each(|row| notes.row(row, notes::TITLE));
        let mut last = None;
        each_row(grid.rows(self.headings.body), |row| {
            let is_choice = self.fill_choices(row, &mut last, typed)?;
            match if is_choice { None } else { self.fill(row, &mut typed.totals)? } {
                Some(reason) => notes.row(row, reason),
                None => notes.read(row),
            }
            Ok(())
        })?;
        let unit = self.unit(self.figures[0], Counting::Votes)?;
        notes.others.assumed.extend(
            (unit != 1)
                .then(|| units::name(unit, Counting::Votes).at(&both!("票数的单位", "Unit of the votes"))),
        );
        let used = [self.code, self.title, self.figures[0], self.figures[1]];
        Ok(notes.finish(
            |column| self.headings.label(column),
            |column| used.contains(&Some(column)) || self.choices.uses(column),
        ))
    }

    fn unit(&self, column: Option<usize>, of: Counting) -> Result<u64, Both> {
        Ok(self.statements.for_column(&self.headings.text(column), of)?.0)
    }

    /// Gives whether the row is a proposal's. `last` is the question of the row before, which the minority's may follow.
    fn fill_choices(
        &self,
        row: Row,
        last: &mut Option<&'a str>,
        typed: &mut TypedWholeTotals,
    ) -> Result<bool, Both> {
        let cell = Some(row.cell(self.code)).filter(|it| !it.is_empty()).unwrap_or(row.cell(self.title));
        let is_minority = row.filled().any(|it| it.contains("中小") && it.chars().count() < 16);
        let goes_on = cell.is_empty() || is_minority && cell.contains("中小") && !cell.contains('数');
        *last = match self.candidates.named(cell)? {
            Named::Proposal(code) => {
                self.candidates.check_title(code, row.cell(self.title)).map(|()| Some(code))?
            }
            _ => last.filter(|_| goes_on && row.filled().any(cells::is_figure)),
        };
        let Some(code) = *last else { return Ok(false) };
        let mut slots = typed.choices.iter_mut().find(|(own, _)| own == code).map(|(_, sides)| sides);
        let cells = self.choices.cells(row, self.figures, is_minority)?;
        for (side, part, column) in cells {
            self.headings.check_unsplit(row, column)?;
            let unit = self.unit(Some(column), Counting::Shares)?;
            let Some(figure) = cells::amount(row.cell(column), unit, MAX_AMOUNT, "")? else { continue };
            // The row of a proposal with items, or of 总议案, only repeats its questions' figures.
            let Some(text) = slots.as_mut().map(|sides| &mut sides[side as usize][part]) else {
                return Ok(false);
            };
            if !text.is_empty() {
                return Err(both!("“{code}”出现了两次。", "“{code}” appears twice."));
            }
            *text = grouped(figure);
        }
        Ok(true)
    }

    /// Gives the reason, for a row that is left out.
    fn fill(&self, row: Row, typed: &mut TypedTotals) -> Result<Option<Reason>, Both> {
        let cell = Some(row.cell(self.code)).filter(|it| !it.is_empty()).unwrap_or(row.cell(self.title));
        let (label, written) = (cells::heading(cell), row.cell(self.figures[0]));
        let has_figure = cells::is_figure(written) && written.contains(|c: char| c.is_numeric() && c != '0');
        let titled = self.candidates.mentioned_in(row.cell(self.title));
        let is_ratio = label.contains(['占', '比']) || cell.contains(['%', '％']);
        let (pair, counting) = match self.candidates.named(cell)? {
            Named::Candidate(it) if !titled.is_empty() && !titled.contains(&it) => {
                return Err(miscoded(&it.code, titled[0]));
            }
            Named::Candidate(found) => {
                let pair = typed.votes.iter_mut().find(|(code, _)| *code == found.code).map(|(_, pair)| pair);
                (pair, Some(Counting::Votes))
            }
            Named::OffThePaper(it) if has_figure => return Err(off_the_paper(it)),
            Named::OtherCode(code, Some(it)) if has_figure => return Err(miscoded(&code, it)),
            Named::Words if cells::is_total(cell) && !label.contains("股") => {
                return Ok(Some(notes::UNUSABLE_TOTAL));
            }
            Named::Words
                if !is_ratio
                    && (label.ends_with("人数") || label.ends_with("户数") || label == "holders") =>
            {
                (Some(&mut typed.holders), None)
            }
            Named::Words if !is_ratio && (label.contains("股份") || label == "shares") => {
                (Some(&mut typed.shares), Some(Counting::Shares))
            }
            _ => (None, None),
        };
        let Some(pair) = pair else { return Ok(Some(if has_figure { NOT_OURS } else { notes::REMARK })) };
        // A row for the minority has its figure where the others have the whole.
        let skipped = usize::from(counting != Some(Counting::Votes) && label.contains("中小"));
        for (text, column) in pair[skipped..].iter_mut().zip(self.figures) {
            // People are never counted in 万.
            let own = units::of_heading(cell).map(|it| Ok(it.size));
            let unit = counting.map_or(Ok(1), |of| own.unwrap_or_else(|| self.unit(column, of)))?;
            column.map_or(Ok(()), |column| self.headings.check_unsplit(row, column))?;
            let written = row.cell(column).trim_end_matches(['人', '户', '名']);
            let Some(figure) = cells::amount(written, unit, MAX_AMOUNT, "")? else { continue };
            if !text.is_empty() {
                return Err(both!("“{cell}”出现了两次。", "“{cell}” appears twice."));
            }
            *text = grouped(figure);
        }
        Ok(None)
    }
}
