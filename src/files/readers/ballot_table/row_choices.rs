//! The choices in a row of a ballot table.

use super::columns::Columns;
use super::contents::Content;
use super::context::Context;
use super::figures::Figures;
use super::opinions::{self, Mark, Opinion, is_tick, of_sides};
use crate::both;
use crate::files::tables::cells::Names;
use crate::files::tables::notes::{Kind, Reason, SheetNotes};
use crate::files::tables::{Grid, Row};
use crate::rules::choice::{Choice, Choices, Side, Split};
use crate::rules::holder::Holder;
use crate::rules::quantity::Votes;
use crate::rules::stance::Questions;
use crate::text::Both;

const SHARES: Names = &["股数", "表决股数", "股份数", "表决股份数", "股份数量", "数量", "shares"];
const NO_CHOICE: Reason = Reason(
    Kind::Assumed,
    "写了议案，但没有表决意见，按未表决处理。",
    "A proposal is named with no choice, and is taken as not voted.",
);
const OTHER_SHARES: Reason = Reason(
    Kind::Doubt,
    "表决的股数与名册不同，按名册上的全部股份计。如果是名义持有人的分拆投票，请先在名册里标出。",
    "The shares voted are not the register's, all of which count. If this is a nominee's split, first mark it as one on the register.",
);
const NOT_RECUSED: Reason = Reason(
    Kind::Doubt,
    "写着“回避”，但设置里这位股东在该议案上不回避，其股份将计为弃权。请核对设置。",
    "It says that the holder is recused, which the set-up does not, so their shares will abstain. Check the set-up.",
);

pub struct RowChoices<'a, 'r> {
    pub context: Context<'a>,
    pub questions: &'r Questions<'a>,
    pub grid: &'a Grid,
    pub columns: &'a Columns<'a>,
    pub figures: &'r Figures<'a>,
    pub row: Row<'a>,
    pub holder: &'a Holder,
}

impl RowChoices<'_, '_> {
    /// A row with a column for each proposal. It is one ballot, so its choices are spelt out.
    pub fn whole(&self, notes: &mut SheetNotes) -> Result<Choices, Both> {
        let mut choices = Choices::default();
        for (column, content) in self.columns.contents.iter().enumerate() {
            let (code, choice) = match content {
                Content::Choice(code) => (code, self.word(code, column, notes)?),
                Content::Side(code, _) if choices.get(code).is_none() => {
                    let columns = Side::ALL.map(|side| self.columns.find(&Content::Side(code.clone(), side)));
                    (code, self.sides(code, columns, notes)?)
                }
                _ => continue,
            };
            choices.0.extend(choice.map(|choice| (code.clone(), choice)));
        }
        self.check_round(&choices).map(|()| self.questions.spelt_out(&choices))
    }

    /// A row for one vote, under `code`.
    pub fn single(&self, code: &str, notes: &mut SheetNotes) -> Result<Choices, Both> {
        let filled =
            |content| self.columns.find(&content).filter(|&at| !self.grid.shown(self.row, at).is_empty());
        let by_sides = self.sides(code, self.columns.sides(), notes)?;
        let choice = match (filled(Content::Opinion), filled(Content::Votes)) {
            (Some(opinion), _) if by_sides.is_some() => {
                self.agreeing(by_sides, self.word(code, opinion, notes)?)?
            }
            _ if by_sides.is_some() => by_sides,
            (Some(opinion), Some(votes)) => match self.word(code, opinion, notes)? {
                Some(Choice::Side(side))
                    if opinions::read(self.row.cell(votes)) != Ok(Opinion::Chose(Choice::Side(side))) =>
                {
                    let columns = Side::ALL.map(|other| (other == side).then_some(votes));
                    self.sides(code, columns, notes)?.or(Some(Choice::Side(side)))
                }
                other => other,
            },
            (None, Some(votes))
                if opinions::side_of_heading(&self.columns.headings.text(votes)).is_some() =>
            {
                self.sides(code, [Some(votes), None, None], notes)?
            }
            (Some(opinion), None) | (None, Some(opinion)) => {
                match (self.word(code, opinion, notes)?, self.part_of_a_nominees()) {
                    (Some(Choice::Side(side)), Some(part)) => {
                        Some(Choice::Split(Box::new(Split::all_on(side, part))))
                    }
                    (whole, _) => whole,
                }
            }
            (None, None) => {
                notes.row(self.row, NO_CHOICE);
                None
            }
        };
        let choices = choice.map(|choice| (code, choice)).into_iter().collect();
        self.check_round(&choices).map(|()| choices)
    }

    /// A column headed only 股数 may be the holding. Where it is less than a nominee's, it is the shares on this side.
    fn part_of_a_nominees(&self) -> Option<Votes> {
        let column = self.holder.nominee.then(|| self.columns.headings.find(SHARES))?.into_iter().next()?;
        let part = self.figures.amount(self.row, column).ok()??;
        (part < self.context.register.taking_part(self.holder).voting().0).then_some(Votes(part))
    }

    fn agreeing(&self, by_sides: Option<Choice>, word: Option<Choice>) -> Result<Option<Choice>, Both> {
        match (&by_sides, &word) {
            (Some(Choice::Side(one)), Some(Choice::Side(other))) if one != other => Err(both!(
                "表决意见与股数所在的一栏不一致。",
                "The choice is not the side that the shares are under."
            )),
            _ => Ok(by_sides),
        }
    }

    fn check_round(&self, choices: &Choices) -> Result<(), Both> {
        match self.context.paper.notice().round {
            round if round > 1 && !choices.is_empty() => Err(both!(
                "非累积投票议案只在第 1 轮表决，现在是第 {round} 轮。",
                "Proposals are voted on in round 1 only, and this is round {round}."
            )),
            _ => Ok(()),
        }
    }

    fn word(&self, code: &str, column: usize, notes: &mut SheetNotes) -> Result<Option<Choice>, Both> {
        let opinion = opinions::read(self.grid.shown(self.row, column));
        match opinion.map_err(|problem| problem.at(&self.columns.headings.label(column)))? {
            Opinion::Chose(choice) => return Ok(Some(choice)),
            Opinion::Recused => {
                let recused =
                    self.questions.recusals_of(&|account| self.holder.ids().any(|id| id == account));
                if !recused.iter().any(|&at| self.questions.list[at].answers_to(code)) {
                    notes.row(self.row, NOT_RECUSED);
                }
            }
            Opinion::Nothing => {}
        }
        Ok(None)
    }

    fn sides(
        &self,
        code: &str,
        columns: [Option<usize>; 3],
        notes: &mut SheetNotes,
    ) -> Result<Option<Choice>, Both> {
        let mut marks = [None; 3];
        for (side, column) in Side::ALL.into_iter().zip(columns).filter_map(|(side, at)| Some((side, at?))) {
            let cell = self.row.cell(column);
            marks[side as usize] = match opinions::read(cell) {
                _ if is_tick(cell) => Some(Mark::Tick),
                Ok(Opinion::Recused) => return self.word(code, column, notes),
                Ok(Opinion::Chose(Choice::Side(named)))
                    if named == side && !cell.contains(char::is_numeric) =>
                {
                    Some(Mark::Tick)
                }
                _ => self
                    .figures
                    .amount(self.row, column)?
                    .filter(|&it| it > 0)
                    .map(|it| Mark::Shares(Votes(it))),
            };
        }
        let holding = self.context.register.taking_part(self.holder);
        let choice = of_sides(marks, self.holder.nominee);
        let at = self.questions.list.iter().position(|it| it.answers_to(code));
        let is_whole = |votes: Votes| {
            votes.0 == 1
                || votes.0 == holding.voting().0
                || at.is_some_and(|at| self.questions.votes(at, holding) == votes)
        };
        // The exchange may give the shares of just the account that voted.
        let has_several = self.holder.accounts.len() > 1;
        if matches!(choice, Some(Choice::Side(_)))
            && !has_several
            && marks.iter().any(|it| matches!(it, Some(Mark::Shares(votes)) if !is_whole(*votes)))
        {
            notes.row(self.row, OTHER_SHARES);
        }
        Ok(choice)
    }
}
