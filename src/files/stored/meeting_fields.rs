//! The top-level fields of a meeting file, in any version.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::json;
use crate::both;
use crate::rules::agenda::{Agenda, Proposal, Rounding};
use crate::rules::arrangements::Arrangements;
use crate::rules::ballot::{first_round, is_first_round};
use crate::rules::defaults::is_default;
use crate::rules::notice::{Board, Candidate, Code, Group, GroupKind, Notice, SupervisoryBoard};
use crate::rules::presets::STATUTORY;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::rulebook::Rulebook;
use crate::text::Both;

pub const FORMAT: &str = "leiji/1";
/// Adds proposals and choices, and is written only where something needs it.
pub const FORMAT_2: &str = "leiji/2";
/// Adds `voting`, and is written only on a paper for shareholders that has it.
pub const FORMAT_3: &str = "leiji/3";
pub const MAX_FILE_BYTES: u64 = 2 << 30;

/// The newest version that a caller can take the whole of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    First,
    /// And the third, whose one addition no count depends on.
    Second,
}

/// The private parts are generic, so that a reader compiles only what it needs.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File<H, B, O, D> {
    format: String,
    #[serde(default)]
    company: String,
    #[serde(default)]
    title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<String>,
    #[serde(default, skip_serializing_if = "Arrangements::is_empty")]
    voting: Arrangements,
    #[serde(default = "first_round", skip_serializing_if = "is_first_round")]
    round: u32,
    rulebook: Option<Rulebook>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_shares: Option<Shares>,
    #[serde(skip_serializing_if = "Option::is_none")]
    board: Option<Board>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisory_board: Option<SupervisoryBoard>,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    special_multiple: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    rounding: Rounding,
    groups: Option<Vec<StoredGroup>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    proposals: Vec<Proposal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    holders: Option<H>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ballots: Option<B>,
    #[serde(skip_serializing_if = "Option::is_none")]
    online: Option<O>,
    #[serde(skip_serializing_if = "Option::is_none")]
    desk: Option<D>,
}

fn one() -> u64 {
    1
}

fn is_one(number: &u64) -> bool {
    *number == 1
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredGroup {
    code: Code,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    title: String,
    kind: GroupKind,
    seats: Seats,
    candidates: Vec<StoredCandidate>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredCandidate {
    code: Code,
    name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    withdrawn: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    about: String,
}

impl StoredGroup {
    pub fn of(group: &Group, agenda: &Agenda) -> Self {
        let described = |code: &str| agenda.description(code).unwrap_or_default().to_owned();
        let candidate = |Candidate { code, name, withdrawn }: &Candidate| StoredCandidate {
            code: code.clone(),
            name: name.clone(),
            withdrawn: *withdrawn,
            about: described(code),
        };
        Self {
            code: group.code.clone(),
            title: described(&group.code),
            kind: group.kind,
            seats: group.seats,
            candidates: group.candidates.iter().map(candidate).collect(),
        }
    }

    fn apart(self, descriptions: &mut Vec<(Code, String)>) -> Group {
        let mut describe = |code: &Code, text: String| {
            if !text.is_empty() {
                descriptions.push((code.clone(), text));
            }
        };
        describe(&self.code, self.title);
        let mut group = Group { code: self.code, kind: self.kind, seats: self.seats, candidates: Vec::new() };
        for StoredCandidate { code, name, withdrawn, about } in self.candidates {
            describe(&code, about);
            group.candidates.push(Candidate { code, name, withdrawn });
        }
        group
    }
}

/// The parts of a meeting file that shareholders never get.
pub struct Private<H, B, O, D> {
    pub holders: Option<H>,
    pub ballots: Option<B>,
    pub online: Option<O>,
    pub desk: Option<D>,
}

pub struct Fields<H, B, O, D> {
    pub version: Version,
    pub notice: Notice,
    pub agenda: Agenda,
    pub arrangements: Arrangements,
    pub private: Private<H, B, O, D>,
}

pub fn needs_second_version(notice: &Notice, agenda: &Agenda) -> bool {
    !is_default(agenda) || !notice.rulebook.is_first_version()
}

pub fn missing(field: &str) -> Both {
    both!("缺少“{field}”。", "The field “{field}” is missing.")
}

pub fn not_in_first_version(what: &str) -> Both {
    needs_format(what, FORMAT_2)
}

fn needs_format(what: &str, format: &str) -> Both {
    both!(
        "文件用到了 {what}，格式应写作“{format}”。",
        "The file uses {what}, so its format must be “{format}”."
    )
    .at_name("format")
}

impl<H, B, O, D> File<H, B, O, D> {
    /// None for a format that is none of ours. What is left out gets the second version's default.
    pub fn apart(self) -> Option<Fields<H, B, O, D>> {
        let version = match self.format.as_str() {
            FORMAT => Version::First,
            FORMAT_2 | FORMAT_3 => Version::Second,
            _ => return None,
        };
        let mut agenda =
            Agenda { proposals: self.proposals, rounding: self.rounding, descriptions: Vec::new() };
        let notice = Notice {
            company: self.company,
            title: self.title,
            date: self.date,
            round: self.round,
            rulebook: self.rulebook.unwrap_or_else(|| Rulebook::of(&STATUTORY)),
            total_shares: self.total_shares,
            board: self.board,
            supervisory_board: self.supervisory_board,
            special_multiple: self.special_multiple,
            groups: self.groups.into_iter().flatten().map(|it| it.apart(&mut agenda.descriptions)).collect(),
        };
        let private =
            Private { holders: self.holders, ballots: self.ballots, online: self.online, desk: self.desk };
        Some(Fields { version, notice, agenda, arrangements: self.voting, private })
    }

    fn check_presence(&self) -> Result<(), Both> {
        let is_first = self.format == FORMAT;
        if !self.voting.is_empty() && self.format != FORMAT_3 {
            return Err(needs_format("voting", FORMAT_3));
        }
        if self.rulebook.is_none() && (is_first || self.groups.as_ref().is_some_and(|it| !it.is_empty())) {
            return Err(missing("rulebook"));
        }
        if is_first && self.groups.is_none() { Err(missing("groups")) } else { Ok(()) }
    }
}

pub fn check_size(bytes: u64) -> Result<(), Both> {
    if bytes > MAX_FILE_BYTES {
        return Err(both!(
            "文件超过 {} GiB 的上限。",
            "The file is above the limit of {} GiB.",
            MAX_FILE_BYTES >> 30
        ));
    }
    Ok(())
}

pub fn read<H, B, O, D>(bytes: &[u8], newest: Version) -> Result<Fields<H, B, O, D>, Both>
where
    File<H, B, O, D>: DeserializeOwned,
{
    check_size(bytes.len() as u64)?;
    let formats: &[&str] = if newest == Version::First { &[FORMAT] } else { &[FORMAT, FORMAT_2, FORMAT_3] };
    let file = json::read_any(&json::decode(bytes)?, formats, |file: &File<H, B, O, D>| &file.format)?;
    file.check_presence()?;
    let fields = file.apart().ok_or_else(|| missing("format"))?;
    if fields.version == Version::First && needs_second_version(&fields.notice, &fields.agenda) {
        return Err(not_in_first_version(
            "proposals / rounding / title / about / statutory / rulebook.name / articles / runoffs …",
        ));
    }
    Ok(fields)
}

/// `version` is the least that the private parts need.
pub fn write<H: Serialize, B: Serialize, O: Serialize, D: Serialize>(
    notice: &Notice,
    agenda: &Agenda,
    arrangements: &Arrangements,
    version: Version,
    Private { holders, ballots, online, desk }: Private<H, B, O, D>,
) -> String {
    let is_second = version == Version::Second || needs_second_version(notice, agenda);
    let format = match arrangements.is_empty() {
        false => FORMAT_3,
        true if is_second => FORMAT_2,
        true => FORMAT,
    };
    json::write(&File {
        format: format.to_owned(),
        voting: arrangements.clone(),
        company: notice.company.clone(),
        title: notice.title.clone(),
        date: notice.date.clone(),
        round: notice.round,
        rulebook: Some(notice.rulebook.clone()),
        total_shares: notice.total_shares,
        board: notice.board,
        supervisory_board: notice.supervisory_board,
        special_multiple: notice.special_multiple,
        rounding: agenda.rounding,
        groups: Some(notice.groups.iter().map(|group| StoredGroup::of(group, agenda)).collect()),
        proposals: agenda.proposals.clone(),
        holders,
        ballots,
        online,
        desk,
    })
}
