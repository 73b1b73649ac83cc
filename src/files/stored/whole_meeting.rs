//! All of a meeting file, `leiji/1` to `/3`: the elections and the proposals.

use compact_str::CompactString;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::bounded;
use super::confirmed_orders::ConfirmedOrders;
use super::meeting_fields::{self, Fields, Private, Version, missing, not_in_first_version};
use crate::rules::agenda::Agenda;
use crate::rules::arrangements::Arrangements;
use crate::rules::election::Election;
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::{MAX_BALLOTS, MAX_HOLDERS};
use crate::rules::notice::Notice;
use crate::rules::order::Confirmed;
use crate::rules::quantity::Shares;
use crate::rules::register::{Attending, Register};
use crate::rules::whole_ballot::{Ballots, StoredBallot, StoredTotals, WholeTotals};
use crate::text::Both;

const LARGE_BYTES: usize = 1 << 20;

/// A holder's fields in a file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredHolder {
    id: Account,
    name: CompactString,
    shares: Shares,
    #[serde(default)]
    accounts: Vec<Account>,
    #[serde(default)]
    restricted: Shares,
    #[serde(default)]
    special: Shares,
    #[serde(default)]
    present: bool,
    #[serde(default)]
    insider: bool,
    #[serde(default)]
    nominee: bool,
    concert: Option<CompactString>,
    minority: Option<bool>,
    proxy: Option<CompactString>,
    attending: Option<Shares>,
}

#[derive(Default)]
struct ReadHolders(Vec<Holder>, Attending);

impl<'de> Deserialize<'de> for ReadHolders {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut read = Self::default();
        bounded::each(deserializer, MAX_HOLDERS, |it: StoredHolder| {
            let StoredHolder {
                id,
                name,
                shares,
                accounts,
                restricted,
                special,
                present,
                insider,
                nominee,
                ..
            } = it;
            let (concert, minority, proxy) = (it.concert, it.minority, it.proxy);
            read.1.extend(it.attending.map(|shares| (id.clone(), shares)));
            read.0.push(Holder {
                id,
                name,
                shares,
                accounts,
                restricted,
                special,
                present,
                insider,
                nominee,
                concert,
                minority,
                proxy,
            });
        })?;
        Ok(read)
    }
}

#[derive(Default)]
struct ReadBallots {
    ballots: Ballots,
    first_without_votes: Option<usize>,
}

impl<'de> Deserialize<'de> for ReadBallots {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut read = Self::default();
        bounded::each(deserializer, MAX_BALLOTS, |ballot: StoredBallot| {
            if ballot.votes.is_none() {
                read.first_without_votes.get_or_insert(read.ballots.len());
            }
            read.ballots.push(ballot.into());
        })?;
        Ok(read)
    }
}

impl ReadBallots {
    fn of_version(self, version: Version) -> Result<Ballots, Both> {
        match (version, self.first_without_votes) {
            (Version::First, _) if self.ballots.has_choices() => {
                Err(not_in_first_version("ballots[].choices"))
            }
            (Version::First, Some(at)) => Err(missing("votes").at_name(&format!("ballots[{at}]"))),
            _ => Ok(self.ballots),
        }
    }
}

/// Everything in a meeting file, not yet checked, with the desk's own records as `D`.
pub struct Contents<D> {
    pub notice: Notice,
    pub agenda: Agenda,
    pub arrangements: Arrangements,
    pub holders: Vec<Holder>,
    pub attending: Attending,
    pub ballots: Ballots,
    pub online: Option<WholeTotals>,
    pub desk: Option<D>,
}

impl<D: DeserializeOwned> Contents<D> {
    pub fn read(bytes: &[u8], newest: Version) -> Result<Self, Both> {
        let mut fields = meeting_fields::read::<_, ReadBallots, _, _>(bytes, newest)?;
        let ballots = fields.private.ballots.take().unwrap_or_default().of_version(fields.version)?;
        Ok(Self { ballots, ..Self::without_ballots(fields)? })
    }

    fn without_ballots<B>(fields: Fields<ReadHolders, B, StoredTotals, D>) -> Result<Self, Both> {
        let Fields { version, notice, agenda, arrangements, private } = fields;
        let ReadHolders(holders, attending) = private.holders.unwrap_or_default();
        let lacks_votes = private.online.as_ref().is_some_and(StoredTotals::lacks_votes);
        let online = private.online.map(WholeTotals::from);
        match version {
            Version::First if !attending.is_empty() => Err(not_in_first_version("holders[].attending")),
            Version::First if online.as_ref().is_some_and(WholeTotals::has_choices) => {
                Err(not_in_first_version("online.choices"))
            }
            Version::First if lacks_votes => Err(missing("votes").at_name("online")),
            _ => Ok(Self {
                notice,
                agenda,
                arrangements,
                holders,
                attending,
                ballots: Ballots::default(),
                online,
                desk: private.desk,
            }),
        }
    }
}

/// A meeting file's contents, each part checked.
pub struct WholeFile {
    pub election: Election,
    pub register: Register,
    pub ballots: Ballots,
    pub online: Option<WholeTotals>,
    /// The orders of voting that were confirmed at the desk.
    pub orders: Vec<Confirmed>,
}

impl WholeFile {
    pub fn read(bytes: &[u8], newest: Version) -> Result<Self, Both> {
        // A fault is left to the single pass, which names the first one in the file.
        let quickly = (bytes.len() > LARGE_BYTES).then(|| Self::read_on_two_threads(bytes, newest)).flatten();
        quickly.map_or_else(|| Self::checked(Contents::read(bytes, newest)?), Ok)
    }

    /// The ballots on one thread and all the rest on another. None on a fault, or where there are no threads.
    fn read_on_two_threads(bytes: &[u8], newest: Version) -> Option<Self> {
        std::thread::scope(|scope| {
            let rest = || {
                Self::checked(Contents::without_ballots::<IgnoredAny>(meeting_fields::read(bytes, newest)?)?)
            };
            let rest = std::thread::Builder::new().spawn_scoped(scope, rest).ok()?;
            let fields =
                meeting_fields::read::<IgnoredAny, ReadBallots, IgnoredAny, IgnoredAny>(bytes, newest)
                    .ok()?;
            let ballots = fields.private.ballots.unwrap_or_default().of_version(fields.version).ok()?;
            Some(Self { ballots, ..rest.join().ok()?.ok()? })
        })
    }

    fn checked(contents: Contents<ConfirmedOrders>) -> Result<Self, Both> {
        let election = Election::with_agenda(contents.notice, contents.agenda)?
            .with_arrangements(contents.arrangements)?;
        let mut register = Register::new(contents.holders)?;
        register.attending = contents.attending;
        Ok(Self {
            election,
            register,
            ballots: contents.ballots,
            online: contents.online,
            orders: contents.desk.unwrap_or_default().0,
        })
    }
}

struct WrittenHolders<'a>(&'a Register);

impl Serialize for WrittenHolders<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Written<'a> {
            #[serde(flatten)]
            holder: &'a Holder,
            #[serde(skip_serializing_if = "Option::is_none")]
            attending: Option<&'a Shares>,
        }
        let written = |holder| Written { holder, attending: self.0.attending.get(&holder.id) };
        serializer.collect_seq(self.0.holders().iter().map(written))
    }
}

/// In the first version, unless something needs the second.
pub fn write<D: Serialize>(
    (notice, agenda): (&Notice, &Agenda),
    register: &Register,
    ballots: &Ballots,
    online: Option<&WholeTotals>,
    desk: Option<D>,
) -> String {
    let is_second = !register.attending.is_empty()
        || ballots.has_choices()
        || online.is_some_and(WholeTotals::has_choices);
    let private = Private { holders: Some(WrittenHolders(register)), ballots: Some(ballots), online, desk };
    meeting_fields::write(
        notice,
        agenda,
        &Arrangements::default(),
        if is_second { Version::Second } else { Version::First },
        private,
    )
}
