//! The checks before a meeting, in words.

use super::{Lang, names, numbers};
use crate::rules::checks::{Base, Duty, Nominator, Remark, Right, Subject};
use crate::rules::quantity::Shares;
use crate::say;

pub fn nominator(lang: Lang, by: Nominator) -> &'static str {
    match by {
        Nominator::Board => lang.pick("董事会", "the board"),
        Nominator::Holders => lang.pick("股东", "shareholders"),
        Nominator::InvestorBody => lang.pick("投资者保护机构", "an investor-protection body"),
        Nominator::AuditCommittee => lang.pick("审计委员会", "the audit committee"),
        Nominator::SupervisoryBoard => lang.pick("监事会", "the supervisory board"),
    }
}

pub fn subject(lang: Lang, subject: &Subject) -> String {
    match *subject {
        Subject::Mandatory { by_seats: Some(seats), .. } => {
            say!(
                lang,
                "本次选举 {seats} 人，必须采用累积投票。",
                "With {seats} seats to fill, cumulative voting is mandatory."
            )
        }
        Subject::Mandatory { large_holder: Some((held, total)), .. } => say!(
            lang,
            "最大股东及其一致行动人持股 {}%，达到 30%，必须采用累积投票。",
            "The largest holder, with parties in concert, has {}%. From 30%, cumulative voting is mandatory.",
            numbers::ratio(held.0, total.0)
        ),
        Subject::Mandatory { register_needed: true, .. } => say!(
            lang,
            "是否必须采用累积投票，取决于有无持股 30% 以上的股东；导入名册后可以判断。",
            "Cumulative voting is mandatory if a holder has 30%. The register will tell."
        ),
        Subject::Mandatory { .. } => say!(
            lang,
            "细则不强制本次采用累积投票，由章程或股东会决定。",
            "The bylaw does not make cumulative voting mandatory here; the articles or the meeting decide."
        ),
        Subject::Contest { group, must } => say!(
            lang,
            "{}：候选人{}多于应选人数。现有 {} 人，应选 {} 人。",
            "{}: there {} be more candidates than seats. {} stand for {}.",
            names::group(lang, group),
            if must { lang.pick("必须", "must") } else { lang.pick("可以", "may") },
            group.standing().count(),
            group.seats
        ),
        Subject::Nominator { candidate, right, by, holding } => {
            say!(
                lang,
                "{}：{}{}",
                "{}: {} {}",
                candidate.name,
                nominated(lang, by, holding),
                who_may(lang, right)
            )
        }
        Subject::UnknownNominator { candidate, account } => {
            say!(
                lang,
                "{}：名册里没有提名股东的账户 {account}。",
                "{}: the nominating account {account} is not on the register.",
                candidate.name
            )
        }
        Subject::TooManyNominees { group, by, named } => say!(
            lang,
            "{}：同一提名人（{}）提名了 {named} 人，多于应选的 {} 人。",
            "{}: one nominator ({}) names {named} candidates, more than the {} seats.",
            names::group(lang, group),
            nominator(lang, by),
            group.seats
        ),
        Subject::Deadline { candidate, required, days } => {
            let rule = say!(
                lang,
                "{}：股东应在会前 {required} 日提名。",
                "{}: holders must nominate {required} days before the meeting.",
                candidate.name
            );
            lang.then(
                &rule,
                &days
                    .map(|days| say!(lang, "实际提前 {days} 日。", "It was {days} days before."))
                    .unwrap_or_default(),
            )
        }
        Subject::Consent { candidate, before_notice } => say!(
            lang,
            "{}：应在{}前书面承诺接受提名。",
            "{}: written consent is due before {}.",
            candidate.name,
            if before_notice {
                lang.pick("发出会议通知", "the notice")
            } else {
                lang.pick("会议召开", "the meeting")
            }
        ),
        Subject::Independents { sitting, required } => {
            say!(
                lang,
                "选满后独立董事为 {sitting} 人，至少需要 {required} 人。",
                "With every seat filled, {sitting} directors are independent; {required} must be."
            )
        }
        Subject::Duty(it) => duty(lang, it).to_owned(),
        Subject::Remark(Remark::TermOfOffice) => say!(
            lang,
            "补选的董事只任本届余下的任期；当选后即就任。",
            "A director elected to a vacancy serves the rest of the term, and takes office at once."
        ),
        Subject::Remark(Remark::ThreePercentPredatesTheLaw) => say!(
            lang,
            "细则的 3% 提名门槛早于 2023 年《公司法》，后者允许持股 1% 的股东提案。拒绝此类提名前，请先咨询律师。",
            "The bylaw's 3% predates the 2023 Company Law, which lets 1% propose. Ask the lawyer before refusing such a nomination."
        ),
    }
}

fn nominated(lang: Lang, by: Option<Nominator>, holding: Option<(Shares, Shares)>) -> String {
    match (by, holding) {
        (None, _) => say!(lang, "未填提名人。", "no nominator is entered."),
        (_, Some((held, base))) => {
            say!(
                lang,
                "提名股东持有 {held} 股，占 {}%。",
                "the nominators hold {held} shares, or {}%.",
                numbers::ratio(held.0, base.0)
            )
        }
        (Some(Nominator::Holders), None) => {
            say!(lang, "未填提名股东的账户。", "the nominators' accounts are not entered.")
        }
        (Some(by), None) => say!(lang, "由{}提名。", "nominated by {}.", nominator(lang, by)),
    }
}

fn who_may(lang: Lang, right: Right) -> String {
    let bodies = lang.list(right.bodies.iter().map(|&by| nominator(lang, by)));
    let base = if right.base == Base::Voting {
        lang.pick("有表决权", "voting")
    } else {
        lang.pick("已发行", "issued")
    };
    say!(
        lang,
        "可提名的有{bodies}和持有{base}股份 {}% 以上的股东。",
        "The right lies with {bodies}, and holders of {}% of the {base} shares.",
        right.percent
    )
}

pub(crate) fn duty(lang: Lang, duty: Duty) -> &'static str {
    let (zh, en) = match duty {
        Duty::NoticeSaysSo => ("会议通知已写明采用累积投票", "The notice says that voting is cumulative"),
        Duty::ConsentPublished => ("候选人的承诺已公告", "The candidates' consents are published"),
        Duty::AgreedBeforeNomination => {
            ("提名前已征得候选人同意", "Each candidate agreed before being nominated")
        }
        Duty::IndependenceStatement => (
            "独立董事候选人已就独立性作出公开声明",
            "Each independent candidate has publicly declared their independence",
        ),
        Duty::NoTiesToNominator => {
            ("独立董事候选人与提名人没有利害关系", "No independent candidate has ties to their nominator")
        }
        Duty::Particulars => ("候选人的详细资料已交公司", "The candidates' particulars are on file"),
        Duty::ParticularsInNotice => (
            "通知已分组列出候选人，并披露细则要求的四项资料",
            "The notice lists candidates by group, with the four particulars that the bylaw asks",
        ),
        Duty::FiledWithExchange => (
            "独立董事候选人的材料已在发通知前报交易所；董事会有异议的，已附书面意见",
            "Independent candidates were filed with the exchange by the notice date, with the board's view if it objects",
        ),
        Duty::ObjectionsExplained => (
            "交易所如有异议，已安排在会上说明",
            "Any objection of the exchange will be explained at the meeting",
        ),
        Duty::VettedByBoard => ("董事会已审核候选人的任职资格", "The board has vetted the candidates"),
        Duty::VettedByConvener => (
            "召集人已审核候选人；独立董事另经提名委员会审查和董事会决议",
            "The convener has vetted the candidates; independents passed the nomination committee and a board resolution",
        ),
        Duty::RefusalExplained => {
            ("如有提名未获接受，已安排在会上说明", "Any refused nomination will be explained at the meeting")
        }
        Duty::RulesExplained => (
            "投票前向股东说明规则（见“文件”里的主持词）",
            "The rules are explained before voting (see the chair's script)",
        ),
        Duty::EntitlementsAnnounced => (
            "每轮投票前宣布各股东的票数（见表决权清单）",
            "Entitlements are announced before each round (see the entitlement list)",
        ),
        Duty::PaperShowsShares => {
            ("表决票上写明持股数（本程序的表决票已写明）", "The paper shows the shares held (ours does)")
        }
        Duty::PaperShowsEntitlement => (
            "表决票上写明持股数和可投票数（本程序的表决票已写明）",
            "The paper shows shares and entitlement (ours does)",
        ),
        Duty::Accountant => {
            ("独立董事中至少有一名会计专业人士", "One independent director is an accounting professional")
        }
        Duty::NoExchangeObjection => (
            "交易所提出异议的候选人已退出选票",
            "Any candidate to whom the exchange objects is off the ballot",
        ),
    };
    lang.pick(zh, en)
}
