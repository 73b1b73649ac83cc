//! What a proposal's title suggests, where the set-up says otherwise. Nothing here changes a count.

use super::agenda::{Agenda, Majority, Proposal};
use super::notice::{Code, Notice};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suggested {
    /// ChiNext 2.1.18.
    SpecialMajority,
    /// The same, for a spin-off or leaving the exchange.
    MinorityToo,
    Recusal,
    /// SSE Listing Rules 4.6.10.
    OneVotePerShare,
    /// A director whom a proposal elects sits only if entered as continuing.
    ContinuingDirector,
}

impl Suggested {
    pub fn key(self) -> &'static str {
        match self {
            Self::SpecialMajority => "proposal_may_be_special",
            Self::MinorityToo => "proposal_may_need_minority",
            Self::Recusal => "proposal_may_need_recusal",
            Self::OneVotePerShare => "proposal_may_be_one_vote_per_share",
            Self::ContinuingDirector => "proposal_elects_director",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub kind: Suggested,
    pub codes: Vec<Code>,
}

/// Each is a list of alternatives, and a title must hold one word of every list.
type Pattern = &'static [&'static [&'static str]];

const AMENDS: &[&str] = &["修订", "修改", "变更", "制定"];
const ELECTS: &[&str] = &["选举", "补选", "增补", "增选", "提名", "更换", "罢免", "免去", "解聘"];
const SPECIAL: &[Pattern] = &[
    &[AMENDS, &["章程", "会议事规则"]],
    &[&[
        "注册资本",
        "减资",
        "回购注销",
        "吸收合并",
        "分立",
        "解散",
        "公司形式",
        "重大资产",
        "股权激励",
        "激励计划",
    ]],
    &[&["发行"], &["股票", "股份", "可转换", "可转债", "优先股", "存托凭证"]],
];
const DOUBLE: &[Pattern] = &[&[&["分拆"], &["上市"]], &[&["主动", "撤回"], &["退市", "上市"]]];
const RELATED: &[Pattern] = &[&[&["关联交易", "关联方", "关联担保", "关联人", "关连交易"]]];
const ONE_VOTE: &[Pattern] = &[
    &[AMENDS, &["章程", "特别表决权"]],
    &[ELECTS, &["独立董事", "监事", "审计委员会"]],
    &[&["聘", "变更"], &["会计师事务所", "审计机构"]],
    &[&["吸收合并", "分立", "分拆", "解散", "清算"]],
];
const DIRECTOR: &[Pattern] = &[&[&["选举", "补选", "增补", "增选", "提名"], &["董事"]]];

fn fits(proposal: &Proposal, patterns: &[Pattern]) -> bool {
    let titles = proposal.items.iter().map(|item| &item.title).chain([&proposal.title]);
    // A policy on related-party dealings is not one, and 非独立董事 are not 独立董事.
    let mut titles = titles.map(|title| {
        title.replace("非独立董事", "董事").replace("董事会议事", "会议事").replace("董事会", "")
    });
    titles.any(|title| {
        let is_policy =
            ["制度", "管理办法", "细则"].iter().any(|word| title.contains(word)) && !title.contains("章程");
        let holds =
            |pattern: &Pattern| pattern.iter().all(|words| words.iter().any(|word| title.contains(word)));
        !is_policy && patterns.iter().any(holds)
    })
}

pub fn suggestions(notice: &Notice, agenda: &Agenda) -> Vec<Suggestion> {
    let elects_directors = notice.groups.iter().any(|group| group.kind.is_directors());
    let applies = |kind, it: &Proposal| match kind {
        Suggested::SpecialMajority => {
            it.majority == Majority::Ordinary && fits(it, SPECIAL) && !fits(it, DOUBLE)
        }
        Suggested::MinorityToo => it.majority != Majority::SpecialAndMinority && fits(it, DOUBLE),
        Suggested::Recusal => {
            it.questions().all(|question| question.recused().next().is_none()) && fits(it, RELATED)
        }
        Suggested::OneVotePerShare => {
            notice.special_multiple > 1 && !it.one_vote_per_share && fits(it, ONE_VOTE)
        }
        Suggested::ContinuingDirector => elects_directors && fits(it, DIRECTOR),
    };
    let of_kind = |kind| {
        let codes = agenda.proposals.iter().filter(|it| applies(kind, it)).map(|it| it.code.clone());
        Some(Suggestion { kind, codes: codes.collect() }).filter(|it| !it.codes.is_empty())
    };
    use Suggested::*;
    [SpecialMajority, MinorityToo, Recusal, OneVotePerShare, ContinuingDirector]
        .into_iter()
        .filter_map(of_kind)
        .collect()
}
