//! A meeting's set-up as typed into a form. What is left blank stays missing.

use super::typed_groups::{TypedGroup, whole_number};
use crate::rules::amount::read_shares;
use crate::rules::notice::{Board, Group, GroupKind, Notice, SupervisoryBoard};
use crate::rules::quantity::Seats;
use crate::rules::rulebook::Rulebook;
use crate::text::places::label;
use crate::text::{Both, numbers};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypedNotice {
    pub company: String,
    pub title: String,
    pub date: String,
    pub total_shares: String,
    pub special_multiple: String,
    pub size: String,
    pub continuing: String,
    pub continuing_independent: String,
    pub independent_min: String,
    pub supervisors: String,
    pub continuing_supervisors: String,
}

fn shown(value: Option<impl ToString>) -> String {
    value.map(|it| it.to_string()).unwrap_or_default()
}

fn place(body: &'static str, field: &'static str) -> Both {
    Both::of(|lang| [label(lang, body), label(lang, field)].join(" · ").trim_start_matches(" · ").to_owned())
}

fn required(text: &str, body: &'static str, field: &'static str) -> Result<Seats, Both> {
    whole_number(text).map(Seats).map_err(|problem| problem.at(&place(body, field)))
}

fn optional(text: &str, body: &'static str, field: &'static str) -> Result<Option<Seats>, Both> {
    (!text.trim().is_empty()).then(|| required(text, body, field)).transpose()
}

impl TypedNotice {
    pub fn of(notice: &Notice) -> Self {
        let (board, supervisors) = (notice.board, notice.supervisory_board);
        Self {
            company: notice.company.clone(),
            title: notice.title.clone(),
            date: shown(notice.date.as_ref()),
            total_shares: shown(notice.total_shares),
            special_multiple: shown(Some(notice.special_multiple).filter(|&it| it != 1)),
            size: shown(board.map(|it| it.size)),
            continuing: shown(board.map(|it| it.continuing)),
            continuing_independent: shown(board.map(|it| it.continuing_independent)),
            independent_min: shown(board.and_then(|it| it.independent_min)),
            supervisors: shown(supervisors.map(|it| it.size)),
            continuing_supervisors: shown(supervisors.map(|it| it.continuing)),
        }
    }

    /// `known` are the groups as last saved, whose withdrawn candidates stay so.
    pub fn read(&self, rulebook: Rulebook, groups: &[TypedGroup], known: &[Group]) -> Result<Notice, Both> {
        let known: Vec<_> = known.iter().flat_map(|group| group.candidates.clone()).collect();
        let begun = groups.iter().filter(|it| it.is_begun());
        let groups: Vec<_> = begun.map(|group| group.read(&known)).collect::<Result<_, _>>()?;
        let unreadable =
            |error| Both::of(|lang| numbers::amount_error(lang, error)).at(&place("", "total_shares"));
        Ok(Notice {
            company: self.company.trim().to_owned(),
            title: self.title.trim().to_owned(),
            date: Some(self.date.trim().to_owned()).filter(|date| !date.is_empty()),
            total_shares: read_shares(&self.total_shares).map_err(unreadable)?,
            special_multiple: optional(&self.special_multiple, "", "special_multiple")?.map_or(1, |it| it.0),
            board: self.board()?,
            supervisory_board: groups
                .iter()
                .any(|it| it.kind == GroupKind::Supervisor)
                .then(|| self.supervisory_board())
                .transpose()?,
            groups,
            ..Notice::blank(rulebook)
        })
    }

    /// The continuing members decide what follows a round, so a blank is not taken for none.
    fn board(&self) -> Result<Option<Board>, Both> {
        if [&self.size, &self.continuing, &self.continuing_independent, &self.independent_min]
            .iter()
            .all(|it| it.trim().is_empty())
        {
            return Ok(None);
        }
        let (size, continuing) =
            (required(&self.size, "board", "size")?, required(&self.continuing, "board", "continuing")?);
        let independent = if continuing.is_zero() && self.continuing_independent.trim().is_empty() {
            "0"
        } else {
            &self.continuing_independent
        };
        Ok(Some(Board {
            size,
            continuing,
            continuing_independent: required(independent, "board", "continuing_independent")?,
            independent_min: optional(&self.independent_min, "board", "independent_min")?,
        }))
    }

    fn supervisory_board(&self) -> Result<SupervisoryBoard, Both> {
        Ok(SupervisoryBoard {
            size: required(&self.supervisors, "supervisory_board", "size")?,
            continuing: required(&self.continuing_supervisors, "supervisory_board", "continuing")?,
        })
    }
}
