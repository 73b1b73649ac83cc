//! What each step of the day still lacks.

use super::overview::Overview;
use super::steps::{Step, StepState};
use crate::both;
use crate::rules::checks::Standing;
use crate::rules::quantity::grouped;
use crate::text::Both;

pub(crate) fn state(step: Step, overview: &Overview) -> StepState {
    let elects_nobody = !overview.agenda.proposals.is_empty() && overview.notice.groups.is_empty();
    let state = match step {
        Step::SetUp | Step::Result | Step::Documents
            if overview.holders > 0 && overview.details.unapplied_warning().is_some() =>
        {
            Err(both!("通知的要求还没设上", "The notice is not all applied"))
        }
        Step::SetUp => set_up(overview, elects_nobody),
        Step::Check => check(overview),
        Step::Register if overview.holders == 0 => Err(both!("未导入", "Not imported")),
        Step::Register => Ok(both!("{} 名股东", "{} holders", grouped(overview.holders))),
        Step::Attendance => {
            match overview.report.as_ref().map_or(0, |report| report.attendance.all.holders) {
                0 => Err(both!("尚无人出席", "Nobody yet")),
                present => Ok(both!("{} 人出席", "{} present", grouped(present))),
            }
        }
        Step::Ballots => ballots(overview),
        Step::Result => result(overview),
        Step::Documents
            if result(overview).is_ok() && overview.report.iter().any(|it| !it.readings.is_empty()) =>
        {
            Err(both!("待律师的意见", "Awaits the lawyer"))
        }
        Step::Documents if result(overview).is_ok() && overview.awaits_online_votes => {
            Err(both!("待网络投票", "Awaits online votes"))
        }
        Step::Documents => result(overview)
            .map(|_| both!("可以公告", "Ready to announce"))
            .map_err(|_| both!("公告须等结果", "Awaits the result")),
    };
    StepState { done: state.is_ok(), summary: state.unwrap_or_else(|lacking| lacking) }
}

fn set_up(overview: &Overview, elects_nobody: bool) -> Result<Both, Both> {
    let notice = &overview.notice;
    let lacks = [
        (notice.company.is_empty(), both!("缺公司名称", "No company")),
        (notice.date.is_none(), both!("缺会议日期", "No date")),
        (notice.total_shares.is_none(), both!("缺总股本", "No total shares")),
        (notice.board.is_none() && !elects_nobody, both!("缺董事会人数", "No board size")),
        (notice.groups.is_empty() && !elects_nobody, both!("缺议案", "No agenda")),
        (overview.report.is_err(), both!("有待更正", "Needs correcting")),
    ];
    lacks
        .into_iter()
        .find(|(lacking, _)| *lacking)
        .map_or_else(|| Ok(both!("已完成", "Complete")), |(_, what)| Err(what))
}

fn check(overview: &Overview) -> Result<Both, Both> {
    match [Standing::Failed, Standing::Open]
        .map(|standing| overview.checks.iter().filter(|it| it.standing == standing).count())
    {
        _ if overview.checks.is_empty() => Err(both!("须先设置", "Awaits the set-up")),
        [0, 0] => Ok(both!("全部通过", "All met")),
        [0, open] => Err(both!("{open} 项待办", "{open} open")),
        [failed, _] => Err(both!("{failed} 项不符", "{failed} not met")),
    }
}

fn ballots(overview: &Overview) -> Result<Both, Both> {
    let waiting = &overview.waiting;
    match (waiting.reconfirmations, waiting.differences.len(), waiting.without_ballot) {
        (0, ..) if waiting.untimed_repeats > 0 => {
            Err(both!("{} 人先后待确认", "{} to put in order", waiting.untimed_repeats))
        }
        (0, 0, 0) if !is_voted(overview) => Err(both!("尚无选票", "None yet")),
        (0, 0, 0) => Ok(both!("{} 张", "{} recorded", grouped(waiting.ballots as u64))),
        (0, 0, missing) => Err(both!("还差 {missing} 张", "{missing} to come")),
        (0, differences, _) => Err(both!("{differences} 张复核不符", "{differences} to look at again")),
        (awaiting, ..) => Err(both!("{awaiting} 张待确认", "{awaiting} to reconfirm")),
    }
}

fn is_voted(overview: &Overview) -> bool {
    overview.waiting.ballots > 0 || overview.round() == 1 && overview.has_votes
}

fn result(overview: &Overview) -> Result<Both, Both> {
    match &overview.report {
        Ok(report) if report.provisional || report.has_unknown_order() => Err(both!("暂定", "Provisional")),
        Ok(_) if is_voted(overview) && ballots(overview).is_err() => {
            Err(both!("选票未齐", "Ballots outstanding"))
        }
        Ok(_) if overview.can_open_round => Err(both!("须再投一轮", "Another round is due")),
        Ok(_) if is_voted(overview) => Ok(both!("已得出", "Decided")),
        _ => Err(both!("等待第 {} 轮选票", "Awaits round {}", overview.round())),
    }
}
