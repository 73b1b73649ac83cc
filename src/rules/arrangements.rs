//! When and where the votes are cast, as the notice states it. The count reads none of this.

use serde::{Deserialize, Serialize};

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
