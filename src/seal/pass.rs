//! A voting pass, `leiji-pass/1` or `/2`. It travels in a link's fragment, which no server sees.

use serde::{Deserialize, Serialize};

use super::keys::text_of;
use crate::both;
use crate::files::{json, link, paper};
use crate::rules::election::Election;
use crate::rules::holder::{Account, Holder, Holding};
use crate::text::Both;

pub const FORMAT: &str = "leiji-pass/1";
/// Its paper is `leiji/2`, and tells of its own holder's recusals.
const FORMAT_2: &str = "leiji-pass/2";

/// A holder as their own page shows them. The count takes the holding from the register.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Voter {
    pub id: Account,
    pub name: String,
    pub holding: Holding,
    pub nominee: bool,
}

impl Voter {
    pub fn of(holder: &Holder) -> Self {
        Self {
            id: holder.id.clone(),
            name: holder.name.to_string(),
            holding: holder.holding(),
            nominee: holder.nominee,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pass {
    pub format: String,
    pub meeting: String,
    pub secret: String,
    pub voter: Voter,
    /// The ballot box's public key, or empty where there is no box.
    pub box_key: String,
    /// The ballot paper when the pass was printed, as a meeting file.
    pub paper: String,
}

impl Pass {
    pub(crate) fn format_for(paper: &Election) -> &'static str {
        if paper::is_first_version(paper) { FORMAT } else { FORMAT_2 }
    }

    pub fn fragment(&self) -> String {
        format!("p={}", text_of(&miniz_oxide::deflate::compress_to_vec(json::write(self).as_bytes(), 9)))
    }

    pub fn read(fragment: &str) -> Result<(Self, Election), Both> {
        let (pass, paper) = Self::read_any(fragment)?;
        let newer = || {
            both!(
                "格式是“{FORMAT_2}”，这里需要“{FORMAT}”。",
                "The format is “{FORMAT_2}”, where “{FORMAT}” is needed."
            )
        };
        (pass.format == FORMAT).then_some((pass, paper)).ok_or_else(newer)
    }

    /// Of either version.
    pub(crate) fn read_any(fragment: &str) -> Result<(Self, Election), Both> {
        let bytes = link::unpack(fragment.trim_start_matches("p="), true)?;
        let pass: Self = str::from_utf8(&bytes)
            .ok()
            .and_then(|text| serde_json::from_str(text).ok())
            .ok_or_else(link::damaged)?;
        let is_sound =
            |paper: &Election| pass.format == Self::format_for(paper) && pass.voter.holding.check().is_ok();
        paper::read_own(&pass.paper).filter(is_sound).map(|paper| (pass, paper)).ok_or_else(link::damaged)
    }
}
