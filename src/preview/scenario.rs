//! A scenario, its first round, and the stored format `leiji-preview`.

use serde::{Deserialize, Serialize};

use super::bloc::Bloc;
use crate::files::json;
use crate::files::report::{Listing, Report};
use crate::rules::ballot::Ballot;
use crate::rules::count::{GroupCount, checked_count};
use crate::rules::election::Election;
use crate::rules::holder::{Holder, Holding};
use crate::rules::meeting::Meeting;
use crate::rules::notice::{Board, Group, GroupKind, Notice, SupervisoryBoard};
use crate::rules::presets::PRESETS;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::say;
use crate::text::invalid::cause;
use crate::text::places::worded;
use crate::text::{Both, Lang};

pub const FORMAT: &str = "leiji-preview/1";
/// Adds the members of blocs, and is written only where there are any.
const FORMAT_2: &str = "leiji-preview/2";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    pub notice: Notice,
    pub blocs: Vec<Bloc>,
}

/// The scenario being worked on, and those kept.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenarios {
    format: String,
    pub current: Scenario,
    pub kept: Vec<Scenario>,
}

impl Scenarios {
    pub fn new(current: Scenario, kept: Vec<Scenario>) -> Self {
        let has_members =
            kept.iter().chain([&current]).flat_map(|it| &it.blocs).any(|it| !it.members.is_empty());
        Self { format: if has_members { FORMAT_2 } else { FORMAT }.to_owned(), current, kept }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read(text, FORMAT, |it: &Self| if it.format == FORMAT_2 { FORMAT } else { &it.format })
    }
}

/// A scenario's first round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forecast {
    pub groups: Vec<GroupCount>,
    pub report: Report,
}

impl Scenario {
    /// Three blocs with made-up shares, and no votes.
    pub fn example(lang: Lang) -> Self {
        let names =
            ["A", "B", "C", "D", "E"].map(|letter| say!(lang, "候选人 {letter}", "Candidate {letter}"));
        let group = Group::numbered(1, GroupKind::NonIndependent, Seats(3), names.iter().map(String::as_str));
        let bloc =
            |name, shares, turnout, many| Bloc::new(name, Holding::ordinary(Shares(shares)), turnout, many);
        let blocs = vec![
            bloc(lang.pick("控股股东", "The controller"), 42_000_000, 100, false),
            bloc(lang.pick("基金", "A fund"), 18_000_000, 100, false),
            bloc(lang.pick("公众股东", "The public"), 40_000_000, 10, true),
        ];
        Self {
            name: String::new(),
            notice: with_bodies(
                Notice { groups: vec![group], ..Notice::blank(Rulebook::of(PRESETS[0])) },
                Seats(9),
            ),
            blocs,
        }
    }

    pub fn paper(&self) -> Result<Election, Both> {
        Election::checked(self.notice.clone())
            .map(|election| election.own_paper())
            .map_err(|defect| worded(&defect))
    }

    /// Counts the first round. The bloc `silent` is present but casts nothing.
    pub fn forecast(&self, silent: Option<usize>) -> Result<Forecast, Both> {
        let (paper, mut holders, mut ballots) = (self.paper()?, Vec::new(), Vec::new());
        for (at, bloc) in self.blocs.iter().enumerate() {
            let Holding { shares, special, .. } =
                bloc.present().map_err(|problem| problem.at_name(&bloc.name))?;
            let id = at.to_string();
            if silent != Some(at) {
                let sheet = bloc.readable_sheet(&paper).map_err(|problem| problem.at_name(&bloc.name))?;
                ballots.push(Ballot::new(&id, sheet.marks(&paper)));
            }
            holders.push(Holder {
                id: id.into(),
                name: bloc.name.as_str().into(),
                shares,
                special,
                present: true,
                nominee: bloc.casting().nominee,
                ..Holder::default()
            });
        }
        let register =
            Register::new(holders).map_err(|invalid| Both::of(|lang| cause(lang, &invalid.cause)))?;
        let counted = || {
            let total_shares = Some(register.held().max(self.notice.total_shares.unwrap_or_default()));
            let election = Election::checked(Notice { total_shares, ..paper.notice().clone() })?;
            let meeting = Meeting::checked(&election, &register, &ballots, None)?;
            let count = checked_count(&meeting)?;
            let report = Report::new(&meeting, &count, Listing::Exceptions);
            Ok(Forecast { groups: count.rounds.into_iter().flat_map(|round| round.groups).collect(), report })
        };
        counted().map_err(|defect| worded(&defect))
    }
}

/// Takes every member who is not up for election to continue.
pub fn with_bodies(notice: Notice, board: Seats) -> Notice {
    let seats = |wanted: &[GroupKind]| {
        notice.groups.iter().filter(|it| wanted.contains(&it.kind)).map(|it| it.seats).sum::<Seats>()
    };
    let [directors, independents, supervisors] =
        [&GroupKind::ALL[..2], &[GroupKind::Independent], &[GroupKind::Supervisor]].map(seats);
    let size = board.max(directors);
    let (continuing, third) = (size - directors, Board { size, ..Board::default() }.statutory_independents());
    let supervisory = supervisors.max(crate::rules::count::LEGAL_MINIMUM);
    Notice {
        board: Some(Board {
            size,
            continuing,
            continuing_independent: third.above(independents).min(continuing),
            independent_min: None,
        }),
        supervisory_board: Some(SupervisoryBoard {
            size: supervisory,
            continuing: supervisory - supervisors,
        }),
        ..notice
    }
}
