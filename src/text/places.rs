//! Places in a meeting as a form labels them, for people who never see the file.

use super::invalid::reason;
use super::{Both, Lang};
pub use crate::compat::places::in_words;
use crate::rules::defect::{Defect, Place, Segment};
use crate::say;

/// The problem, with its place in words.
pub(crate) fn worded(defect: &Defect) -> Both {
    Both::of(|lang| reason(lang, &defect.cause)).at(&Both::of(|lang| place(lang, &defect.place)))
}

/// The label of a field of the meeting file.
pub fn label(lang: Lang, field: &str) -> &str {
    let (zh, en) = match field {
        "date" => ("会议日期", "Date of the meeting"),
        "total_shares" => ("公司总股本", "Total shares"),
        "special_multiple" => ("每份特别表决权股份的票数", "Votes per special share"),
        "rulebook" => ("投票规则", "Rules"),
        "reconvene_days" => ("再次开会的天数", "Days to the next meeting"),
        "voting" => ("投票安排", "Voting"),
        "record_date" => ("股权登记日", "Record date"),
        "online_from" => ("网络投票开始", "Online voting opens"),
        "online_until" => ("网络投票截止", "Online voting closes"),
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
        "proposals" => ("议案", "Proposal"),
        "items" => ("子议案", "Sub-proposal"),
        "title" => ("名称", "Title"),
        "recused" => ("回避股东", "Recused holder"),
        "requires" => ("前提议案", "Required proposal"),
        "matter" => ("互斥事项", "Matter"),
        "choices" => ("表决意见", "Choices"),
        "attending" => ("出席股数", "Attending shares"),
        "votes" => ("票数", "Votes"),
        "round" => ("轮次", "Round"),
        "at" => ("时间", "Time"),
        "online" => ("网络投票汇总", "Online totals"),
        "minority" => ("中小投资者", "Minority investors"),
        other => (other, other),
    };
    lang.pick(zh, en)
}

fn place(lang: Lang, place: &Place) -> String {
    let mut text = String::new();
    for segment in &place.0 {
        let (gap, words) = match segment {
            Segment::Field(name) => (" · ", label(lang, name).to_owned()),
            Segment::Item(list, index) => {
                let number = index + 1;
                (" · ", say!(lang, "第 {number} 个{}", "{} no. {number}", label(lang, list)))
            }
            Segment::Code(code) => (" ", code.clone()),
            Segment::OtherOnlineVoters => ("", other_online_voters(lang).to_owned()),
        };
        text.extend([if text.is_empty() { "" } else { gap }, &words]);
    }
    text
}

pub(crate) fn other_online_voters(lang: Lang) -> &'static str {
    lang.pick("中小投资者以外的网络投票", "Online voters other than minority investors")
}
