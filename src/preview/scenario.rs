//! A scenario, its first round, and the stored format `leiji-preview/1`.

use serde::{Deserialize, Serialize};

use super::bloc::Bloc;
use crate::files::json;
use crate::files::report::{Listing, Report};
use crate::rules::ballot::Ballot;
use crate::rules::count::{GroupCount, checked_count};
use crate::rules::election::Election;
use crate::rules::holder::{Holder, Holding};
use crate::rules::judge::Casting;
use crate::rules::meeting::Meeting;
use crate::rules::notice::{Board, Group, GroupKind, Notice, SupervisoryBoard};
use crate::rules::presets::PRESETS;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::rules::sheet::Sheet;
use crate::text::invalid::cause;
use crate::text::places::worded;
use crate::text::{Both, Lang};
use crate::{both, say};

pub const FORMAT: &str = "leiji-preview/1";
/// The holders or parties of a register that get a bloc of their own.
const LARGEST: usize = 8;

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
        Self { format: FORMAT.to_owned(), current, kept }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read(text, FORMAT, |it: &Self| &it.format)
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

    /// The largest holders, with parties in concert as one, and the rest.
    pub fn of_meeting(lang: Lang, notice: &Notice, register: &Register) -> Self {
        let mut parties = std::collections::BTreeMap::<&str, Holding>::new();
        let (mut all, mut voteless) = (Vec::new(), Shares::ZERO);
        for holder in register.holders() {
            voteless += holder.restricted;
            match holder.party() {
                Some(label) => *parties.entry(label).or_default() += holder.holding(),
                None => all.push((holder.name.as_str(), holder.holding(), holder.nominee)),
            }
        }
        all.extend(parties.into_iter().map(|(label, holding)| (label, holding, false)));
        all.retain(|(_, holding, _)| !holding.voting().is_zero());
        all.sort_by_key(|(_, holding, _)| std::cmp::Reverse(holding.voting()));
        let (largest, others) = all.split_at(all.len().min(LARGEST));
        let listed: Shares = largest.iter().map(|(_, holding, _)| holding.voting()).sum();
        let shares = notice.total_shares.unwrap_or_default().max(register.held()).above(listed + voteless);
        let rest = Holding {
            special: others.iter().map(|(_, holding, _)| holding.special).sum(),
            ..Holding::ordinary(shares)
        };
        let blocs = largest.iter().map(|&(name, holding, many)| Bloc::new(name, holding, 100, many));
        let rest = (!shares.is_zero()).then(|| Bloc::new(lang.pick("其余股东", "The rest"), rest, 10, true));
        Self { name: String::new(), notice: notice.clone(), blocs: blocs.chain(rest).collect() }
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
                let sheet = Sheet::read(
                    &paper,
                    Some(Holding::ordinary(shares)),
                    Casting::default(),
                    &bloc.typed(&paper),
                );
                if !sheet.is_readable() {
                    return Err(both!("有一栏还不是完整的数量。", "One field is not yet an amount.")
                        .at_name(&bloc.name));
                }
                ballots.push(Ballot::new(&id, sheet.marks(&paper)));
            }
            holders.push(Holder {
                id: id.into(),
                name: bloc.name.as_str().into(),
                shares,
                special,
                present: true,
                nominee: bloc.many,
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
