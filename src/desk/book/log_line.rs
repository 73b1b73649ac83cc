//! One line of a meeting's log, as it is shown and as a backup keeps it.

use serde::{Deserialize, Serialize};

use crate::text::Both;

/// What changed, and when.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    /// RFC 3339.
    pub at: String,
    pub what: Both,
}
