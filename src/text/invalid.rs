//! Why a meeting cannot be counted, in words.

use super::{Both, Lang};
use crate::rules::defect::{AgendaCause, Defect, Reason};
use crate::rules::invalid::{Cause, Invalid};
use crate::rules::quantity::grouped;
use crate::say;

impl From<Invalid> for Both {
    fn from(invalid: Invalid) -> Self {
        Self::of(|lang| cause(lang, &invalid.cause)).at_name(&invalid.place)
    }
}

impl From<Defect> for Both {
    fn from(defect: Defect) -> Self {
        Self::of(|lang| reason(lang, &defect.cause)).at_name(&defect.place.to_string())
    }
}

pub(crate) fn reason(lang: Lang, reason: &Reason) -> String {
    match reason {
        Reason::Any(found) => cause(lang, found),
        Reason::Agenda(found) => agenda_cause(lang, found),
    }
}

fn agenda_cause(lang: Lang, cause: &AgendaCause) -> String {
    match cause {
        AgendaCause::ReservedCode => {
            say!(lang, "编号 100 留给总议案。", "The code 100 is kept for the general proposal.")
        }
        AgendaCause::UnknownProposal(code) => {
            say!(lang, "没有编号为 {code} 的议案。", "Unknown proposal {code}.")
        }
        AgendaCause::NotBeijingTime(text) => say!(
            lang,
            "“{text}”应写成北京时间，如 2027-01-15T15:00:00+08:00。",
            "“{text}” must be a time in Beijing, such as 2027-01-15T15:00:00+08:00."
        ),
        AgendaCause::EndsBeforeStart => {
            say!(lang, "结束时间应在开始时间之后。", "The end must come after the start.")
        }
        AgendaCause::NotAQuestion(code) => say!(
            lang,
            "{code} 不是逐项表决的议案或子议案的编号。",
            "{code} is not the code of a single proposal or sub-proposal."
        ),
        AgendaCause::RequiresLater(code) => {
            say!(
                lang,
                "只能以排在前面的议案为前提，{code} 不是。",
                "Only an earlier proposal can be required, and {code} is not one."
            )
        }
        AgendaCause::MatterWithItems => {
            say!(lang, "有子议案的议案不能设为互斥。", "A proposal with sub-proposals cannot have rivals.")
        }
        AgendaCause::LaterRound(round) => {
            say!(
                lang,
                "非累积投票议案只在第 1 轮表决，这是第 {round} 轮。",
                "Proposals are voted on in round 1 only, and this is round {round}."
            )
        }
        AgendaCause::AttendingNeedsNominee => say!(
            lang,
            "只有不持特别表决权股份的名义持有人，才能以部分股份出席。",
            "Only a nominee with no special shares can attend with part of its holding."
        ),
        AgendaCause::AttendingAboveVoting { attending, voting } => say!(
            lang,
            "出席 {attending} 股，超过其有表决权的 {voting} 股。",
            "{attending} shares attend, more than its {voting} voting shares."
        ),
        AgendaCause::OnlineChoicesAboveVotes { chosen, votes } => say!(
            lang,
            "同意、反对、弃权合计 {chosen} 票，超过这些股份的 {votes} 票。",
            "For, against and abstain come to {chosen}, more than the {votes} that those shares carry."
        ),
    }
}

pub fn cause(lang: Lang, cause: &Cause) -> String {
    match cause {
        Cause::Missing => say!(lang, "缺少这一项。", "This is required, and missing."),
        Cause::Empty => say!(lang, "不能为空。", "This cannot be empty."),
        Cause::OutOfRange { found, least, most } => {
            let [found, least, most] = [*found, *least, *most].map(grouped);
            say!(
                lang,
                "应在 {least} 至 {most} 之间，现为 {found}。",
                "{found} is outside the limits, {least} to {most}."
            )
        }
        Cause::TooMany { most } => {
            say!(lang, "超过 {} 个的上限。", "More than the limit of {}.", grouped(*most as u64))
        }
        Cause::NotADate(text) => {
            say!(lang, "“{text}”不是日期，应写作 2026-05-20。", "“{text}” is not a date such as 2026-05-20.")
        }
        Cause::NotATime(text) => say!(
            lang,
            "“{text}”不是带时区的时间，应写作 2026-05-20T14:30:00+08:00。",
            "“{text}” is not a time with its zone, such as 2026-05-20T14:30:00+08:00."
        ),
        Cause::RepeatedCode(code) => say!(lang, "编号 {code} 重复。", "The code {code} is repeated."),
        Cause::NoSupervisors => {
            say!(lang, "所选细则不以累积投票选举监事。", "This rulebook does not elect supervisors.")
        }
        Cause::BodyOverfull { continuing, seats, size } => say!(
            lang,
            "留任 {continuing} 人加应选 {seats} 人，超过章程规定的 {size} 人。",
            "{continuing} continuing members and {seats} seats are more than the size of {size}."
        ),
        Cause::SharedAccount { account, first } => say!(
            lang,
            "账户 {account} 已属于名册中的第 {} 位股东。",
            "The id or account {account} already belongs to holder no. {}.",
            first + 1
        ),
        Cause::PartsAboveHolding { parts, shares } => say!(
            lang,
            "无表决权股份（restricted）与特别表决权股份（special）合计 {parts} 股，超过持股数 {shares} 股。",
            "Restricted and special shares come to {parts}, more than the holding of {shares}."
        ),
        Cause::HoldingsAboveTotal { held, total } => say!(
            lang,
            "股东持股合计 {held} 股，超过总股本 {total} 股。",
            "The holders' shares come to {held}, more than the total of {total}."
        ),
        Cause::UnknownHolder(id) => say!(lang, "名册中没有股东 {id}。", "Unknown holder {id}."),
        Cause::UnknownCandidate(code) => {
            say!(lang, "没有编号为 {code} 的候选人。", "Unknown candidate {code}.")
        }
        Cause::RoundNotCalled(round) => {
            say!(lang, "按计票结果，没有第 {round} 轮。", "The count did not call a round {round}.")
        }
        Cause::CandidateNotCalled { code, round } => {
            say!(
                lang,
                "{code} 不是第 {round} 轮的候选人。",
                "Candidate {code} does not stand in round {round}."
            )
        }
        Cause::NotPresent { holder, round } => say!(
            lang,
            "股东 {holder} 第 1 轮未出席，不能参加第 {round} 轮。",
            "Holder {holder} was not present in round 1, and cannot join in round {round}."
        ),
        Cause::AfterProvisional(round) => say!(
            lang,
            "上一轮仍有选票待重新确认，结果是暂定的，不能进行第 {round} 轮。",
            "Round {round} cannot follow a provisional round: a ballot still awaits reconfirmation."
        ),
        Cause::LaterRoundNotice => say!(
            lang,
            "这是发给股东的后续轮次选票，不是用于计票的会议文件。",
            "This is a later round's ballot paper, not the meeting file to count."
        ),
        Cause::OnlineVotesAboveEntitlement { group, votes, entitlement } => say!(
            lang,
            "议案 {group} 的网络得票合计 {votes} 票，超过这些股份可投的 {entitlement} 票。",
            "The online votes in {group} come to {votes}, more than the {entitlement} that those shares carry."
        ),
        Cause::OnlineSharesAboveAbsent { online, absent } => say!(
            lang,
            "网络投票股份 {online} 股，超过其余未出席的有表决权股份 {absent} 股。",
            "{online} shares voted online, but only {absent} voting shares are not otherwise present."
        ),
        Cause::OnlineHoldersAndShares { holders, shares } => {
            say!(
                lang,
                "{holders} 名股东不可能持有 {shares} 股。",
                "{holders} holders cannot hold {shares} shares."
            )
        }
        Cause::OnlineMinorityAboveAll => {
            say!(
                lang,
                "中小投资者的数字不能大于网络投票的总数。",
                "The minority figure is above the online total."
            )
        }
        Cause::OnlineMinorityTooLarge => say!(
            lang,
            "中小投资者每人持股不足 5%，这些人不可能持有这么多股份。",
            "So few minority investors, each under 5%, cannot hold so many shares."
        ),
    }
}

/// [`Cause::NotPresent`], for a ballot that is turned away before it enters a meeting.
pub fn absent_from_round_one() -> Both {
    crate::both!("第一轮未出席，不能参加本轮。", "Absent in round 1, so cannot vote in this one.")
}

/// For a ballot that was `made` for another round than the `open` one.
pub fn wrong_round(made: &dyn std::fmt::Display, open: u32) -> Both {
    crate::both!(
        "这是第 {made} 轮的选票，现在是第 {open} 轮。",
        "This ballot is for round {made}, not round {open}."
    )
}
