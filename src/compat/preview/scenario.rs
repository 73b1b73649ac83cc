//! A scenario, its first round, and the stored format `leiji-preview`.

use serde::{Deserialize, Serialize};

use super::bloc::Bloc;
use crate::both;
use crate::files::json;
use crate::files::report::{GroupReport, Listing, Report};
use crate::rules::agenda::Proposal;
use crate::rules::ballot::Ballot;
use crate::rules::count::{GroupCount, checked_count, has_failed};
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
/// Adds the members of blocs and the proposals, and is written only where there are any.
const FORMAT_2: &str = "leiji-preview/2";

#[deprecated(note = "plans the first round of a copy of the meeting; the app no longer does")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    pub notice: Notice,
    pub blocs: Vec<Bloc>,
}

/// The scenario being worked on, and those kept.
#[deprecated(note = "plans the first round of a copy of the meeting; the app no longer does")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenarios {
    format: String,
    pub current: Scenario,
    pub kept: Vec<Scenario>,
    /// Those of all the scenarios.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    proposals: Vec<Proposal>,
}

impl Scenarios {
    pub fn new(current: Scenario, kept: Vec<Scenario>) -> Self {
        let is_new = |bloc: &Bloc| !bloc.members.is_empty() || !bloc.leanings.is_empty();
        let is_second = kept.iter().chain([&current]).flat_map(|it| &it.blocs).any(is_new);
        Self {
            format: if is_second { FORMAT_2 } else { FORMAT }.to_owned(),
            current,
            kept,
            proposals: Vec::new(),
        }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read_any(text, &[FORMAT, FORMAT_2], |it: &Self| &it.format)
    }
}

/// A scenario's first round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forecast {
    pub groups: Vec<GroupCount>,
    pub report: Report,
}

/// One group of a forecast.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ended {
    pub group: GroupReport,
    /// The election fails, so its winners take no office.
    pub has_failed: bool,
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

    /// For each group of the forecast, whether its winners take no office because the election fails.
    fn unseated(&self, forecast: &Forecast) -> Vec<bool> {
        let fails = self.notice.rulebook.further().fails_at_half
            && self.paper().is_ok_and(|paper| has_failed(&paper, &forecast.groups));
        forecast.report.latest().iter().map(|group| fails && group.kind.is_directors()).collect()
    }

    pub(super) fn endings(&self, forecast: &Forecast) -> Vec<Ended> {
        let groups = forecast.report.latest().into_iter().cloned().zip(self.unseated(forecast));
        groups.map(|(group, has_failed)| Ended { group, has_failed }).collect()
    }

    /// Counts the first round. The bloc `silent` is present but casts nothing.
    pub fn forecast(&self, silent: Option<usize>) -> Result<Forecast, Both> {
        let (paper, mut holders, mut ballots) = (self.paper()?, Vec::new(), Vec::new());
        for (at, bloc) in self.blocs.iter().enumerate() {
            let Holding { shares, special, .. } =
                bloc.present().map_err(|problem| match bloc.name.trim() {
                    "" => problem.at(&both!("第 {} 行", "row {}", at + 1)),
                    name => problem.at_name(name),
                })?;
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
