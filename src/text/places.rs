//! Places in a meeting as a form labels them, for people who never see the file.

use super::invalid::cause;
use super::{Both, Lang};
use crate::rules::invalid::Invalid;
use crate::say;

/// The problem, with its place in words.
pub fn in_words(invalid: &Invalid) -> Both {
    Both::of(|lang| cause(lang, &invalid.cause)).at(&Both::of(|lang| place(lang, &invalid.place)))
}

/// The label of a field of the meeting file.
pub fn label(lang: Lang, field: &str) -> &str {
    let (zh, en) = match field {
        "date" => ("会议日期", "Date of the meeting"),
        "total_shares" => ("公司总股本", "Total shares"),
        "special_multiple" => ("每份特别表决权股份的票数", "Votes per special share"),
        "board" => ("董事会", "Board"),
        "supervisory_board" => ("监事会", "Supervisory board"),
        "size" => ("章程规定人数", "Size in the articles"),
        "continuing" => ("留任人数", "Continuing members"),
        "continuing_independent" => ("其中独立董事", "Of whom independent"),
        "independent_min" => ("独立董事最少人数", "Fewest independents"),
        "groups" => ("议案组", "Group"),
        "code" => ("议案编号", "Proposal code"),
        "kind" => ("类别", "Kind"),
        "seats" => ("应选人数", "Seats"),
        "candidates" => ("候选人", "Candidates"),
        "name" => ("名称", "Name"),
        "holders" => ("股东", "Holders"),
        "holder" | "id" | "accounts" => ("账户", "Account"),
        "shares" => ("股数", "Shares"),
        "ballots" => ("选票", "Ballot"),
        "votes" => ("票数", "Votes"),
        "round" => ("轮次", "Round"),
        "at" => ("时间", "Time"),
        "online" => ("网络投票汇总", "Online totals"),
        "minority" => ("中小投资者", "Minority investors"),
        other => (other, other),
    };
    lang.pick(zh, en)
}

fn place(lang: Lang, path: &str) -> String {
    if let Some(rest) = path.strip_prefix("online - online.minority") {
        let others = lang.pick("中小投资者以外的网络投票", "Online voters other than minority investors");
        return format!("{others}{}", place(lang, rest));
    }
    let (path, code) =
        path.split_once("[\"").map_or((path, ""), |(path, code)| (path, code.trim_end_matches("\"]")));
    let step = |step: &str| match step.split_once('[') {
        Some((field, index)) => {
            let number = index.trim_end_matches(']').parse::<usize>().map_or(0, |index| index + 1);
            say!(lang, "第 {number} 个{}", "{} no. {number}", label(lang, field))
        }
        None => label(lang, step).to_owned(),
    };
    format!("{} {code}", path.split('.').map(step).collect::<Vec<_>>().join(" · ")).trim_end().to_owned()
}
