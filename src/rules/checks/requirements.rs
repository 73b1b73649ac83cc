//! What each bylaw asks before the meeting, as data.

use serde::{Deserialize, Serialize};

use self::Duty::*;
use self::Nominator::{AuditCommittee, Board, InvestorBody, SupervisoryBoard};
use self::Requirement::*;
use crate::rules::citation::Law::{Company, IndependentDirectors};
use crate::rules::citation::Source::{self, Article, Law};
use crate::rules::notice::GroupKind::{self, Independent, NonIndependent, Supervisor};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Nominator {
    Board,
    Holders,
    InvestorBody,
    AuditCommittee,
    SupervisoryBoard,
}

impl Nominator {
    pub const ALL: [Self; 5] = [Board, Self::Holders, InvestorBody, AuditCommittee, SupervisoryBoard];
}

/// What a holding is measured against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Issued,
    Voting,
}

/// Who may nominate for a kind of seat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Right {
    pub kind: GroupKind,
    pub bodies: &'static [Nominator],
    /// Holders with this much, alone or together.
    pub percent: u64,
    pub base: Base,
    /// No nominator may name more candidates than there are seats.
    pub capped: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// Cumulative voting is mandatory for two or more seats of one of these sets of kinds, or with a 30% holder.
    Mandatory {
        seats_of: &'static [&'static [GroupKind]],
        large_holder: bool,
    },
    Contest {
        must: bool,
    },
    Nominators(Right),
    /// Holders nominate this many days before the meeting.
    NominationDeadline(u32),
    Consent {
        before_notice: bool,
    },
    IndependentThird,
    /// Something that only a person can confirm.
    Confirm(Duty),
    Mind(Remark),
}

/// A meeting file stores these names when the secretary ticks them off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Duty {
    NoticeSaysSo,
    ConsentPublished,
    AgreedBeforeNomination,
    IndependenceStatement,
    NoTiesToNominator,
    Particulars,
    ParticularsInNotice,
    FiledWithExchange,
    ObjectionsExplained,
    VettedByBoard,
    VettedByConvener,
    RefusalExplained,
    RulesExplained,
    EntitlementsAnnounced,
    PaperShowsShares,
    PaperShowsEntitlement,
    Accountant,
    NoExchangeObjection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    TermOfOffice,
    ThreePercentPredatesTheLaw,
}

pub type Requirements = &'static [(Requirement, Source)];

const DIRECTORS: &[GroupKind] = &[NonIndependent, Independent];

const fn right(
    kind: GroupKind,
    bodies: &'static [Nominator],
    percent: u64,
    base: Base,
    capped: bool,
) -> Requirement {
    Nominators(Right { kind, bodies, percent, base, capped })
}

/// For every company, whatever its bylaw says.
pub const STATUTORY: Requirements = &[
    (IndependentThird, Law(IndependentDirectors, "5")),
    (Confirm(Accountant), Law(IndependentDirectors, "5")),
    (Confirm(NoTiesToNominator), Law(IndependentDirectors, "9")),
    (Confirm(IndependenceStatement), Law(IndependentDirectors, "10")),
    (Confirm(NoExchangeObjection), Law(IndependentDirectors, "11")),
];

pub const NARUI: Requirements = &[
    (Mandatory { seats_of: &[DIRECTORS], large_holder: true }, Article("3")),
    (Confirm(NoticeSaysSo), Article("3")),
    (right(NonIndependent, &[Board], 1, Base::Issued, false), Article("5")),
    (right(Independent, &[Board, InvestorBody], 1, Base::Issued, false), Article("5")),
    (Consent { before_notice: false }, Article("7")),
    (Confirm(ConsentPublished), Article("7")),
    (Confirm(IndependenceStatement), Article("7")),
    (Confirm(Particulars), Article("6")),
    (Confirm(FiledWithExchange), Article("8")),
    (Confirm(ObjectionsExplained), Article("9")),
    (Confirm(RulesExplained), Article("13")),
    (Confirm(EntitlementsAnnounced), Article("10(1)3")),
    (Confirm(PaperShowsShares), Article("10(3)1")),
];

pub const JINLEI: Requirements = &[
    (Mandatory { seats_of: &[DIRECTORS], large_holder: false }, Article("3")),
    (Contest { must: false }, Article("10")),
    (right(NonIndependent, &[Board], 1, Base::Voting, false), Article("5(1)")),
    (right(Independent, &[Board, InvestorBody], 1, Base::Issued, false), Article("5")),
    (NominationDeadline(10), Article("6")),
    (Consent { before_notice: true }, Article("9")),
    (Confirm(AgreedBeforeNomination), Article("7")),
    (Confirm(Particulars), Article("8")),
    (Confirm(VettedByBoard), Article("10")),
    (Confirm(RulesExplained), Article("14")),
];

pub const JIANAN: Requirements = &[
    (Mandatory { seats_of: &[DIRECTORS, &[Supervisor]], large_holder: true }, Article("3")),
    (Confirm(NoticeSaysSo), Article("3")),
    (right(NonIndependent, &[Board], 3, Base::Voting, false), Article("5")),
    (right(Independent, &[Board, SupervisoryBoard], 1, Base::Voting, true), Article("5")),
    (right(Supervisor, &[SupervisoryBoard], 3, Base::Voting, false), Article("5")),
    (Mind(Remark::ThreePercentPredatesTheLaw), Law(Company, "115")),
    (NominationDeadline(10), Article("5")),
    (Confirm(Particulars), Article("5")),
    (Confirm(VettedByConvener), Article("5")),
    (Confirm(RulesExplained), Article("9")),
];

pub const ZHENYOU: Requirements = &[
    (Mandatory { seats_of: &[DIRECTORS, &[Supervisor]], large_holder: false }, Article("2, 4")),
    (Confirm(NoticeSaysSo), Article("4")),
    (Contest { must: true }, Article("3")),
    (Confirm(ParticularsInNotice), Article("5, 6")),
    (Confirm(RulesExplained), Article("11")),
    (Confirm(PaperShowsEntitlement), Article("9(1)")),
];

pub const LANXUN: Requirements = &[
    (Mandatory { seats_of: &[&[Independent]], large_holder: true }, Article("4")),
    (Confirm(NoticeSaysSo), Article("4")),
    (Contest { must: false }, Article("8")),
    (right(NonIndependent, &[Board], 1, Base::Issued, true), Article("7")),
    (right(Independent, &[Board, AuditCommittee, InvestorBody], 1, Base::Issued, false), Article("7")),
    (Confirm(NoTiesToNominator), Article("7")),
    (Consent { before_notice: false }, Article("9")),
    (Confirm(IndependenceStatement), Article("9")),
    (Confirm(Particulars), Article("7(3)")),
    (Confirm(VettedByBoard), Article("7, 8")),
    (Confirm(RefusalExplained), Article("7, 8")),
    (Confirm(RulesExplained), Article("10")),
    (Confirm(EntitlementsAnnounced), Article("11(3), 16")),
    (Mind(Remark::TermOfOffice), Article("5, 17")),
];

impl Duty {
    pub fn concerns_independents(self) -> bool {
        matches!(
            self,
            IndependenceStatement
                | NoTiesToNominator
                | FiledWithExchange
                | ObjectionsExplained
                | NoExchangeObjection
        )
    }
}

/// The requirements of the preset of this name. Kept apart from the presets, which every shareholder downloads.
pub const BY_PRESET: [(&str, Requirements); 5] =
    [("narui", NARUI), ("jinlei", JINLEI), ("jianan", JIANAN), ("zhenyou", ZHENYOU), ("lanxun", LANXUN)];
