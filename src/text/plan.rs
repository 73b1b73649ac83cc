//! What a bloc is sure of, in words.

use super::{Lang, numbers};
use crate::rules::plan::Contest;
use crate::rules::quantity::{Seats, Shares};
use crate::say;

/// The sure seats, how to get them, and what one more would take.
pub fn guarantee(lang: Lang, contest: &Contest, shares: Shares) -> String {
    let sure = contest.sure_seats(shares);
    let now = match sure.0 {
        0 => say!(lang, "单靠这些股份，不能确保任何一席。", "Alone, these shares are sure of no seat."),
        _ => say!(
            lang,
            "可确保 {}：只投 {sure} 人，每人 {} 票。",
            "Sure of {}: back exactly {sure}, with {} votes each.",
            numbers::seats(lang, sure),
            contest.each(shares, sure)
        ),
    };
    let more = sure + Seats(1);
    let next = contest.shares_needed(more).map(|needed| {
        say!(
            lang,
            "确保 {}需要 {needed} 股。",
            "To be sure of {} takes {needed} shares.",
            numbers::seats(lang, more)
        )
    });
    lang.then(&now, &next.unwrap_or_default())
}

pub fn assumptions(lang: Lang) -> &'static str {
    lang.pick(
        "“确保”是指：出席股份与预计相同，其余股份全部联手反对，仍能在第一轮当选且不出现同票。实际往往更容易。",
        "“Sure” means elected in round 1 with no tie, at the expected turnout, even if all the other shares vote as one against. It is often easier.",
    )
}
