//! When and where the votes are cast, as the notice states it. The count reads none of this.

// Only the pages compare these with the meeting's day, and their build is checked for dead code.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};

use super::days::read_date;
use super::defect::{AgendaCause, Defect, Place};
use super::invalid::Cause;

/// The law's seven working days, with room for the longest holiday.
const MOST_DAYS_FROM_RECORD: i32 = 21;

/// Whatever the notice does not state is blank. Nothing here is derived from anything else.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Arrangements {
    /// `YYYY-MM-DD`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub record_date: String,
    /// The six digits under which a broker's app takes the votes.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub voting_code: String,
    /// The earliest start of online voting, as `2027-01-15T09:15:00+08:00`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub online_from: String,
    /// The latest end of online voting, in the same form.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub online_until: String,
    /// When the trading system, and so a broker's app, takes votes: `9:15-9:25, 9:30-11:30, 13:00-15:00`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub trading_hours: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub platform: Option<Platform>,
    /// The host name of the platform's voting site.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub website: String,
}

/// Who runs the online voting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Platform {
    Shanghai,
    Shenzhen,
    /// 中国结算, which Beijing's companies use.
    Chinaclear,
}

/// A day and a time of day in Beijing, where every exchange is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    pub day: NaiveDate,
    pub hour: u8,
    pub minute: u8,
}

impl Moment {
    /// Reads `2027-01-15T15:00:00+08:00`, and no other zone or form.
    pub fn read(text: &str) -> Option<Self> {
        let (day, time) = text.strip_suffix(":00+08:00")?.split_once('T')?;
        let (hour, minute) = time.split_once(':')?;
        let below = |end: u8, digits: &str| match digits.as_bytes() {
            &[tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
                Some((tens - b'0') * 10 + (units - b'0')).filter(|&number| number < end)
            }
            _ => None,
        };
        Some(Self { day: read_date(day)?, hour: below(24, hour)?, minute: below(60, minute)? })
    }
}

impl Arrangements {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn opens(&self) -> Option<Moment> {
        Moment::read(&self.online_from)
    }

    pub fn closes(&self) -> Option<Moment> {
        Moment::read(&self.online_until)
    }

    /// Whether the online hours leave out the meeting's day, as when it is put off and they are not. By 股东会规则 21
    /// they begin on that day at the latest, and end on it at the earliest.
    pub fn hours_miss(&self, day: NaiveDate) -> bool {
        self.opens().is_some_and(|opens| opens.day > day)
            || self.closes().is_some_and(|closes| closes.day < day)
    }

    /// Whether the record date cannot be that of a meeting on `day`.
    pub fn record_date_misses(&self, day: NaiveDate) -> bool {
        read_date(&self.record_date).is_some_and(|record| {
            !(1..=MOST_DAYS_FROM_RECORD).contains(&(day.num_days_from_ce() - record.num_days_from_ce()))
        })
    }

    pub fn check(&self) -> Result<(), Defect> {
        let field = |name| Place::of("voting").field(name);
        if !self.record_date.is_empty() && read_date(&self.record_date).is_none() {
            return Err(field("record_date").defect(Cause::NotADate(self.record_date.clone())));
        }
        for (name, text) in [("online_from", &self.online_from), ("online_until", &self.online_until)] {
            if !text.is_empty() && Moment::read(text).is_none() {
                return Err(field(name).defect(AgendaCause::NotBeijingTime(text.clone())));
            }
        }
        match self.opens().zip(self.closes()) {
            Some((opens, closes)) if closes <= opens => {
                Err(field("online_until").defect(AgendaCause::EndsBeforeStart))
            }
            _ => Ok(()),
        }
    }
}
