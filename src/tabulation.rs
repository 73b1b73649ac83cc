//! The one way to count a meeting. The desk, the command and other programs all come through here.

use crate::files::json;
use crate::files::meeting_fields::Version;
use crate::files::question_report::WholeReport;
use crate::files::report::Listing;
use crate::files::whole_meeting::WholeFile;
use crate::rules::count::resolutions::{Resolutions, resolutions};
use crate::rules::count::{Count, Outcome, checked_count};
use crate::rules::defect::Defect;
use crate::rules::meeting::Meeting;
use crate::rules::order::{self, Confirmed, Repeated};
use crate::text::Both;

/// A meeting, counted: its elections, round by round, and its proposals.
///
/// ```
/// let counted = leiji::Tabulation::read(br#"{
///     "format": "leiji/2", "rulebook": "statutory", "total_shares": "100",
///     "board": {"size": 9, "continuing": 7},
///     "proposals": [{"code": "1.00", "title": "The annual report"}],
///     "groups": [{"code": "2.00", "kind": "non_independent", "seats": 2, "candidates":
///         [{"code": "2.01", "name": "A"}, {"code": "2.02", "name": "B"}, {"code": "2.03", "name": "C"}]}],
///     "holders": [{"id": "H1", "name": "Holder", "shares": "100"}],
///     "ballots": [{"holder": "H1", "votes": {"2.01": "140", "2.03": "60"}, "choices": {"1.00": "for"}}]
/// }"#)?;
/// assert_eq!(counted.elected(), ["2.01", "2.03"]);
/// assert_eq!(counted.adopted(), ["1.00"]);
/// assert!(!counted.is_provisional());
/// # Ok::<(), leiji::text::Both>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tabulation {
    pub(crate) count: Count,
    pub(crate) resolved: Resolutions,
    /// Holders whose order of voting is a question, answered or not.
    pub(crate) repeated: Vec<Repeated>,
    pub(crate) report: WholeReport,
}

impl Tabulation {
    /// Reads and counts a meeting file of any version, or a backup from the desk.
    ///
    /// # Errors
    ///
    /// Where the file cannot be read or counted. The message names the place and the cause, in Chinese and English.
    pub fn read(file: &[u8]) -> Result<Self, Both> {
        Self::of_file(&WholeFile::read(file, Version::Second)?, Listing::Exceptions)
    }

    /// The whole result, with every figure, reason and warning, as `leiji count --json` prints it.
    pub fn to_json(&self) -> String {
        json::write(&self.report)
    }

    /// The codes of the candidates elected in the rounds voted so far, round by round in the notice's order.
    /// Where the bylaw makes the directors' election fail as a whole, no director is among them.
    pub fn elected(&self) -> Vec<&str> {
        let groups = self.report.rounds.iter().flat_map(|round| &round.groups);
        let candidates =
            groups.filter(|group| !self.report.unseats(group)).flat_map(|group| &group.candidates);
        let elected = candidates.filter(|candidate| candidate.outcome == Outcome::Elected);
        elected.map(|candidate| candidate.code.as_str()).collect()
    }

    /// The codes of the proposals and items that have passed and can take effect.
    pub fn adopted(&self) -> Vec<&str> {
        let adopted = self.report.proposals.iter().filter(|question| question.effective);
        adopted.map(|question| question.code.as_str()).collect()
    }

    /// Whether the ballots already cast could still give another result: one awaits its holder's reconfirmation,
    /// or it is not known which of a holder's ballots came first.
    pub fn is_provisional(&self) -> bool {
        self.count.provisional || self.unknown_orders().next().is_some()
    }

    pub(crate) fn of_file(file: &WholeFile, listing: Listing) -> Result<Self, Both> {
        let meeting = Meeting::whole(&file.election, &file.register, &file.ballots, file.online.as_ref())?;
        Ok(Self::of(&meeting, &file.orders, listing)?)
    }

    /// `orders` are the orders of voting that somebody has confirmed. The report lists the ballots of `listing`.
    pub(crate) fn of(meeting: &Meeting, orders: &[Confirmed], listing: Listing) -> Result<Self, Defect> {
        let count = checked_count(meeting)?;
        let resolved = resolutions(meeting)?;
        let repeated = order::repeated(meeting, &count, orders);
        let report = WholeReport::new(meeting, (&count, &resolved), listing, &repeated);
        Ok(Self { count, resolved, repeated, report })
    }

    /// The report again with the ballots that are not valid, from the meeting that was counted.
    pub(crate) fn report_with_exceptions(&self, meeting: &Meeting) -> WholeReport {
        WholeReport::new(meeting, (&self.count, &self.resolved), Listing::Exceptions, &self.repeated)
    }

    pub(crate) fn unknown_orders(&self) -> impl Iterator<Item = &Repeated> {
        self.repeated.iter().filter(|repeated| !repeated.is_confirmed)
    }
}
