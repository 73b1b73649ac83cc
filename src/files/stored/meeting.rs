//! The meeting file, `leiji/1`. docs/formats.md describes it, and docs/meeting.schema.json is its schema.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeOwned, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::json;
use crate::both;
use crate::rules::ballot::{Ballot, first_round, is_first_round};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::limits::{MAX_BALLOTS, MAX_HOLDERS};
use crate::rules::meeting::Meeting;
use crate::rules::notice::{Board, Group, Notice, SupervisoryBoard};
use crate::rules::online::OnlineTotals;
use crate::rules::quantity::{Shares, grouped};
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::text::Both;

pub const FORMAT: &str = "leiji/1";
pub const MAX_FILE_BYTES: u64 = 2 << 30;
const LARGE_BYTES: usize = 1 << 20;

/// The file's fields. The private parts are generic, so that a reader compiles only what it needs.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<H, B, O, D> {
    format: String,
    #[serde(default)]
    company: String,
    #[serde(default)]
    title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<String>,
    #[serde(default = "first_round", skip_serializing_if = "is_first_round")]
    round: u32,
    rulebook: Rulebook,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_shares: Option<Shares>,
    #[serde(skip_serializing_if = "Option::is_none")]
    board: Option<Board>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisory_board: Option<SupervisoryBoard>,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    special_multiple: u64,
    groups: Vec<Group>,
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

/// The parts of a meeting file that shareholders never get.
pub struct Private<H, B, O, D> {
    pub holders: Option<H>,
    pub ballots: Option<B>,
    pub online: Option<O>,
    pub desk: Option<D>,
}

impl<H, B, O, D> File<H, B, O, D> {
    fn split(self) -> (Notice, Private<H, B, O, D>) {
        let Self {
            company,
            title,
            date,
            round,
            rulebook,
            total_shares,
            board,
            supervisory_board,
            groups,
            ..
        } = self;
        let special_multiple = self.special_multiple;
        (
            Notice {
                company,
                title,
                date,
                round,
                rulebook,
                total_shares,
                board,
                supervisory_board,
                special_multiple,
                groups,
            },
            Private { holders: self.holders, ballots: self.ballots, online: self.online, desk: self.desk },
        )
    }
}

/// A list that is refused as soon as it passes `MOST` items, before the rest is read.
pub struct Bounded<T, const MOST: usize>(pub Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for Bounded<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(BoundedVisitor(PhantomData))
    }
}

struct BoundedVisitor<T, const MOST: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Visitor<'de> for BoundedVisitor<T, MOST> {
    type Value = Bounded<T, MOST>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut sequence: S) -> Result<Self::Value, S::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            if items.len() == MOST {
                return Err(de::Error::custom(format_args!(
                    "more than the limit of {}",
                    grouped(MOST as u64)
                )));
            }
            items.push(item);
        }
        Ok(Bounded(items))
    }
}

type Parts<H, B, O, D> = (Notice, Private<H, B, O, D>);

/// Everything in a meeting file, not yet checked, with the desk's own records as `D`.
pub type Contents<D> = Parts<Bounded<Holder, MAX_HOLDERS>, Bounded<Ballot, MAX_BALLOTS>, OnlineTotals, D>;

fn read_file<H, B, O, D>(bytes: &[u8]) -> Result<Parts<H, B, O, D>, Both>
where
    File<H, B, O, D>: DeserializeOwned,
{
    check_size(bytes.len() as u64)?;
    json::read(&json::decode(bytes)?, FORMAT, |file: &File<H, B, O, D>| &file.format).map(File::split)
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

pub fn read_contents<D: DeserializeOwned>(bytes: &[u8]) -> Result<Contents<D>, Both> {
    read_file(bytes)
}

/// Reads only what a ballot paper needs.
pub fn read_paper(bytes: &[u8]) -> Result<Election, Both> {
    let (notice, _) = read_file::<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny>(bytes)?;
    Ok(Election::new(notice)?.own_paper())
}

/// Reads a paper that the desk wrote. Nobody typed it, so a pass's page need not carry the words for its faults.
pub fn read_own_paper(text: &str) -> Option<Election> {
    let file: File<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny> = serde_json::from_str(text).ok()?;
    Election::new(Some(file).filter(|file| file.format == FORMAT)?.split().0)
        .ok()
        .map(|election| election.own_paper())
}

/// A meeting file's contents, each part checked.
#[derive(Debug)]
pub struct MeetingFile {
    pub election: Election,
    pub register: Register,
    pub ballots: Vec<Ballot>,
    pub online: Option<OnlineTotals>,
}

impl MeetingFile {
    pub fn read(bytes: &[u8]) -> Result<Self, Both> {
        // A fault is left to the single pass, which names the first one in the file.
        if let Some(file) = (bytes.len() > LARGE_BYTES).then(|| Self::read_on_two_threads(bytes)).flatten() {
            return Ok(file);
        }
        let (notice, mut private) = read_contents::<IgnoredAny>(bytes)?;
        let ballots = private.ballots.take().map(|list| list.0).unwrap_or_default();
        Ok(Self { ballots, ..Self::without_ballots((notice, private))? })
    }

    /// The ballots on one thread and all the rest on another. None on a fault, or where there are no threads.
    fn read_on_two_threads(bytes: &[u8]) -> Option<Self> {
        std::thread::scope(|scope| {
            let rest = || Self::without_ballots::<IgnoredAny>(read_file(bytes)?);
            let rest = std::thread::Builder::new().spawn_scoped(scope, rest).ok()?;
            let (_, private) =
                read_file::<IgnoredAny, Bounded<Ballot, MAX_BALLOTS>, IgnoredAny, IgnoredAny>(bytes).ok()?;
            Some(Self {
                ballots: private.ballots.map(|list| list.0).unwrap_or_default(),
                ..rest.join().ok()?.ok()?
            })
        })
    }

    fn without_ballots<B>(
        (notice, private): Parts<Bounded<Holder, MAX_HOLDERS>, B, OnlineTotals, IgnoredAny>,
    ) -> Result<Self, Both> {
        Ok(Self {
            election: Election::new(notice)?,
            register: Register::new(private.holders.map(|list| list.0).unwrap_or_default())?,
            ballots: Vec::new(),
            online: private.online,
        })
    }

    /// The parts checked against each other.
    pub fn meeting(&self) -> Result<Meeting<'_>, Both> {
        Ok(Meeting::new(&self.election, &self.register, &self.ballots, self.online.as_ref())?)
    }
}

pub fn write<H: Serialize, B: Serialize, O: Serialize, D: Serialize>(
    notice: &Notice,
    private: Private<H, B, O, D>,
) -> String {
    let Notice {
        company,
        title,
        date,
        round,
        rulebook,
        total_shares,
        board,
        supervisory_board,
        special_multiple,
        groups,
    } = notice.clone();
    let Private { holders, ballots, online, desk } = private;
    json::write(&File {
        format: FORMAT.to_owned(),
        company,
        title,
        date,
        round,
        rulebook,
        total_shares,
        board,
        supervisory_board,
        special_multiple,
        groups,
        holders,
        ballots,
        online,
        desk,
    })
}

/// The file that shareholders get: no register and no ballots.
pub fn write_paper(paper: &Election) -> String {
    write(
        paper.notice(),
        Private::<(), (), (), ()> { holders: None, ballots: None, online: None, desk: None },
    )
}
