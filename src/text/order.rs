//! The order of a holder's ballots, in words.

use super::Lang;
use crate::rules::holder::Holder;
use crate::rules::order::Repeated;
use crate::say;

/// The ballots' numbers, in the order of the count.
fn numbers(lang: Lang, repeated: &Repeated) -> String {
    lang.list(repeated.ballots.iter().map(|ballots| (ballots[0] + 1).to_string()))
}

pub fn unknown(lang: Lang, Holder { name, id, .. }: &Holder, repeated: &Repeated) -> String {
    let (round, numbers) = (repeated.round, numbers(lang, repeated));
    say!(
        lang,
        "{name}（{id}）第 {round} 轮的第 {numbers} 号选票内容不同，而记录的时间不能证明先后。暂按这个顺序计票；查明之前，结果不能作准。",
        "{name} ({id}) has ballots in round {round} that differ, nos. {numbers}, and their times do not prove which came first. They are counted in that order for now, and the result cannot be relied on until it is known."
    )
}

#[cfg(feature = "office")]
pub fn confirmed(lang: Lang, Holder { name, id, .. }: &Holder, repeated: &Repeated) -> String {
    let (round, numbers) = (repeated.round, numbers(lang, repeated));
    say!(
        lang,
        "{name}（{id}）第 {round} 轮重复投票，经计票台确认，先后依次为第 {numbers} 号选票。",
        "{name} ({id}) voted more than once in round {round}. The order confirmed at the desk is ballots {numbers}."
    )
}
