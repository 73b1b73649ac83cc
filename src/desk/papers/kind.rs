//! Which papers there are, and what they and their files are called.

use serde::{Deserialize, Serialize};

use crate::text::Lang;

/// In the order of the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    RulebookSummary,
    ProposalTable,
    ProxyForm,
    SignInBook,
    ChairScript,
    Entitlements,
    /// A ballot paper for each holder in the room who has a vote.
    Ballots,
    BlankBallot,
    /// The spreadsheet into which paper ballots can be typed.
    BallotTemplate,
    OnsiteVotes,
    CountReport,
    ResultsScript,
    Announcement,
    AnnouncementTables,
    Minutes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Office {
    Docx,
    Xlsx,
}

impl Kind {
    pub fn name(self, lang: Lang) -> &'static str {
        let (zh, en) = match self {
            Self::Ballots => ("各人的表决票", "Each holder's paper"),
            Self::BlankBallot => ("空白表决票", "A blank paper"),
            Self::Entitlements => ("表决权清单", "Entitlement list"),
            Self::ChairScript => ("主持词", "The chair's script"),
            Self::BallotTemplate => ("选票录入表", "Ballot spreadsheet"),
            Self::CountReport => ("计票报告", "Count report"),
            Self::AnnouncementTables => ("公告表格", "Announcement tables"),
            Self::ProposalTable => ("通知的议案表", "The notice's table"),
            Self::ProxyForm => ("授权委托书", "Proxy form"),
            Self::SignInBook => ("签名册", "Sign-in book"),
            Self::OnsiteVotes => ("现场投票数据", "Votes cast on site"),
            Self::ResultsScript => ("表决结果宣读稿", "Results to read out"),
            Self::Announcement => ("决议公告", "Announcement of resolutions"),
            Self::Minutes => ("会议记录", "Minutes"),
            Self::RulebookSummary => ("投票规则摘要", "Summary of the rules"),
        };
        lang.pick(zh, en)
    }

    pub fn file_name(self, lang: Lang, office: Office) -> String {
        format!("{}.{}", self.name(lang), if office == Office::Docx { "docx" } else { "xlsx" })
    }
}

pub(crate) fn working_paper_name(lang: Lang) -> &'static str {
    lang.pick("计票底稿.xlsx", "Working paper.xlsx")
}

pub(crate) fn audit_file_name(lang: Lang) -> &'static str {
    lang.pick("律师复算用.json", "for-the-lawyer.json")
}
