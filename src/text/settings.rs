//! Each setting as a plain question, and each value as its answer.

use super::Lang;
use crate::rules::settings::{
    DeferOffice, Duplicates, Overvote, RevoteWhen, Rule, Setting, Threshold, Tie, TwoMonthsWhen, VoidScope,
};
use crate::say;

pub fn question(lang: Lang, setting: Setting) -> &'static str {
    let (zh, en) = match setting {
        Setting::Supervisors => ("监事选举", "Supervisors"),
        Setting::Overvote => ("投出的票数超过可投票数", "More votes than the entitlement"),
        Setting::CandidateLimit => ("所投人数多于应选人数", "More candidates marked than seats"),
        Setting::VoidScope => ("一组无效时", "When one group is void"),
        Setting::Threshold => ("当选的最低票数", "Votes needed to be elected"),
        Setting::Tie => ("最后席位出现同票", "A tie for the last seat"),
        Setting::Rounds => ("投票轮数", "Rounds of voting"),
        Setting::RunoffUntilDecided => ("同票始终未决时", "While a tie is undecided"),
        Setting::RevoteWhen => ("有缺额时当场再次投票", "Voting again on open seats"),
        Setting::RevoteUntilMinimum => ("成员始终不足三人时", "While fewer than three members sit"),
        Setting::TwoMonthsWhen => ("两个月内再次开会", "A meeting within two months"),
        Setting::DeferOffice => ("新任董事就任", "New directors take office"),
        Setting::Duplicates => ("同一股东重复投票", "A holder votes more than once"),
    };
    lang.pick(zh, en)
}

pub fn answer(lang: Lang, rule: Rule) -> String {
    let (zh, en) = match rule {
        Rule::Rounds(1) => ("只投一轮", "One round"),
        Rule::Rounds(rounds) => return say!(lang, "最多 {rounds} 轮", "At most {rounds} rounds"),
        Rule::Supervisors(true) => ("也采用累积投票", "Elected cumulatively too"),
        Rule::Supervisors(false) => ("不适用", "Not covered"),
        Rule::Overvote(Overvote::Void) | Rule::CandidateLimit(true) => {
            ("无效，视为弃权", "Void, as an abstention")
        }
        Rule::Overvote(Overvote::CapOrReconfirm) => (
            "只投一人的按可投票数计；分投数人的须重新确认，拒绝则无效",
            "Capped if for one candidate; if spread, to be reconfirmed, and void on refusal",
        ),
        Rule::CandidateLimit(false) => ("允许", "Allowed"),
        Rule::VoidScope(VoidScope::Group) => ("只有该组无效", "Only that group is void"),
        Rule::VoidScope(VoidScope::Ballot) => ("整张选票各组都无效", "The ballot is void in all groups"),
        Rule::Threshold(Threshold::OverHalf) => {
            ("超过出席股份的一半", "More than half of the shares present")
        }
        Rule::Threshold(Threshold::AtLeastHalf) => {
            ("达到出席股份的一半", "At least half of the shares present")
        }
        Rule::Threshold(Threshold::None) => ("不设门槛，只看名次", "No threshold: rank alone decides"),
        Rule::Tie(Tie::Runoff) => ("同票者再次选举", "A runoff among the tied"),
        Rule::Tie(Tie::NotElected) => ("同票者均不当选", "None of the tied is elected"),
        Rule::RunoffUntilDecided(true) => ("继续选举，直至选出", "Vote on until it is decided"),
        Rule::RunoffUntilDecided(false) | Rule::RevoteUntilMinimum(false) => {
            ("留待以后的股东会", "Left to a later meeting")
        }
        Rule::RevoteWhen(RevoteWhen::Always) => ("只要还有轮数", "Whenever a round is left"),
        Rule::RevoteWhen(RevoteWhen::BoardShort) | Rule::TwoMonthsWhen(TwoMonthsWhen::BoardShort) => (
            "仅当董事不足三人或不足章程人数的三分之二",
            "Only if the board is under three, or under two thirds of its size",
        ),
        Rule::RevoteUntilMinimum(true) => ("继续投票，直至达到三人", "Vote on until three sit"),
        Rule::TwoMonthsWhen(TwoMonthsWhen::Always) => ("只要有缺额", "Whenever a seat stays open"),
        Rule::TwoMonthsWhen(TwoMonthsWhen::BodyIncomplete) => {
            ("成员少于章程规定人数时", "If the body is below its size in the articles")
        }
        Rule::DeferOffice(DeferOffice::Never) => ("不推迟", "Without delay"),
        Rule::DeferOffice(DeferOffice::BelowMinimum) => {
            ("董事不足三人时推迟", "Deferred while fewer than three sit")
        }
        Rule::DeferOffice(DeferOffice::BelowMinimumOrStructure) => (
            "董事不足三人或独立董事不足时推迟",
            "Deferred while fewer than three sit, or too few independents",
        ),
        Rule::Duplicates(Duplicates::First) => ("以第一次投票为准", "The first vote stands"),
        Rule::Duplicates(Duplicates::FirstValid) => ("以第一次有效投票为准", "The first valid vote stands"),
    };
    lang.pick(zh, en).to_owned()
}

/// A question with its answer, as a sentence.
pub fn statement(lang: Lang, rule: Rule) -> String {
    let answer = answer(lang, rule);
    say!(lang, "{}：{}。", "{}: {}.", question(lang, rule.setting()), answer.to_ascii_lowercase())
}
