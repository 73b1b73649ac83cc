//! Where a table of online totals has the votes for, against and abstaining.

use super::ballot_table::opinions::{self, Opinion, side_of_heading};
use crate::both;
use crate::files::tables::Row;
use crate::files::tables::headings::Headings;
use crate::rules::choice::{Choice, Side};
use crate::text::Both;

pub struct ChoiceColumns {
    /// For each side, the column of all online voters and that of the minority investors.
    pub sides: [[Option<usize>; 2]; 3],
    /// Where each side has a row instead.
    opinion: Option<usize>,
}

impl ChoiceColumns {
    pub fn of(headings: &Headings) -> Self {
        let mut sides = [[None; 2]; 3];
        for column in 0..headings.width() {
            let text = headings.text(column);
            if let Some(side) = side_of_heading(&text) {
                sides[side as usize][usize::from(text.contains("中小") || text.contains("inority"))]
                    .get_or_insert(column);
            }
        }
        Self {
            sides, opinion: headings.find(&["表决意见", "投票意见", "意见", "choice"]).first().copied()
        }
    }

    pub fn has_sides(&self) -> bool {
        self.sides[0][0].is_some() && self.sides[1][0].is_some()
    }

    pub fn uses(&self, column: usize) -> bool {
        self.sides.as_flattened().contains(&Some(column)) || self.opinion == Some(column)
    }

    /// A row's figures: each one's side, 1 for the minority's and else 0, and its column. `figures` are the columns of
    /// votes. A row for the minority has its figures where the others have the whole.
    pub fn cells(
        &self,
        row: Row,
        figures: [Option<usize>; 2],
        is_minority: bool,
    ) -> Result<Vec<(Side, usize, usize)>, Both> {
        let sides = match opinions::read(row.cell(self.opinion)) {
            _ if self.has_sides() => self.sides,
            Ok(Opinion::Chose(Choice::Side(chosen))) => {
                Side::ALL.map(|side| if side == chosen { figures } else { [None; 2] })
            }
            _ if row.cell(figures[0]).is_empty() => return Ok(Vec::new()),
            _ => {
                return Err(both!(
                    "看不出这个数是同意、反对还是弃权。",
                    "It is not clear whether this figure is for, against or abstaining."
                ));
            }
        };
        let parts = Side::ALL
            .into_iter()
            .zip(sides)
            .flat_map(|(side, pair)| (usize::from(is_minority)..2).zip(pair).map(move |it| (side, it)));
        Ok(parts.filter_map(|(side, (part, column))| Some((side, part, column?))).collect())
    }
}
