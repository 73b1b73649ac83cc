//! A part of a group's votes, as a percentage or a fraction.

use crate::both;
use crate::preview::scaling::{scaled, written_turnout};
use crate::rules::amount::{plain, read_amount};
use crate::rules::quantity::Votes;
use crate::text::Both;

/// All of a group's votes. Four decimals of a percentage, and thirds to sixteenths, are whole numbers of parts.
pub const WHOLE: u64 = 9_009_000_000;
const PARTS_IN_A_MILLIONTH: u64 = WHOLE / 1_000_000;

/// Reads `40`, `33.5%` or `1/3`. A blank is none of the votes.
pub fn read_part(text: &str) -> Result<u64, Both> {
    let text: String = text.chars().filter_map(plain).collect();
    let part = match text.split_once('/') {
        Some((above, below)) => {
            let whole_number = |text: &str| text.trim().parse::<u8>().ok().map(u64::from);
            whole_number(above)
                .zip(whole_number(below))
                .and_then(|(above, below)| (WHOLE * above).checked_div(below))
        }
        None if text.contains(['万', '亿', '千', '百', '股', '票', ',']) => None,
        None => {
            let millionths = read_amount(text.trim().trim_end_matches('%'), 10_000, 1_000_000);
            millionths.ok().map(|millionths| millionths.unwrap_or(0) * PARTS_IN_A_MILLIONTH)
        }
    };
    let unreadable = || {
        both!(
            "请填 0 到 100 的百分比，或 1/3 这样的分数。",
            "Enter a percentage up to 100, or a fraction such as 1/3."
        )
    };
    part.filter(|&part| part <= WHOLE).ok_or_else(unreadable)
}

/// `33.3333`, rounded up so that an excess is never shown as none.
pub fn as_percent(part: u64) -> String {
    written_turnout(part.div_ceil(PARTS_IN_A_MILLIONTH))
}

/// That part of `votes`, rounded down.
pub fn of_votes(votes: Votes, part: u64) -> Votes {
    Votes(scaled(votes.0, part, WHOLE))
}
