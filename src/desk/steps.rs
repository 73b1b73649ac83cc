//! The steps of the secretary's day, and what each still lacks.

use serde::{Deserialize, Serialize};

use super::overview::Overview;
use crate::both;
use crate::rules::checks::Standing;
use crate::rules::quantity::grouped;
use crate::text::{Both, Lang};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    SetUp,
    Check,
    Register,
    Attendance,
    Ballots,
    Result,
    Documents,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StepState {
    pub done: bool,
    pub summary: Both,
}

impl Step {
    pub const ALL: [Self; 7] = [
        Self::SetUp,
        Self::Check,
        Self::Register,
        Self::Attendance,
        Self::Ballots,
        Self::Result,
        Self::Documents,
    ];

    /// Its name in the page's address.
    pub fn key(self) -> &'static str {
        ["setup", "check", "register", "attendance", "ballots", "result", "documents"][self as usize]
    }

    pub fn name(self, lang: Lang) -> &'static str {
        let names = lang.pick(
            ["设置", "核查", "名册", "签到", "选票", "结果", "文件"],
            ["Set up", "Check", "Register", "Attendance", "Ballots", "Result", "Documents"],
        );
        names[self as usize]
    }

    pub(super) fn state(self, overview: &Overview) -> StepState {
        let state = match self {
            Self::SetUp => set_up(overview),
            Self::Check => check(overview),
            Self::Register if overview.holders == 0 => Err(both!("未导入", "Not imported")),
            Self::Register => Ok(both!("{} 名股东", "{} holders", grouped(overview.holders))),
            Self::Attendance => {
                match overview.report.as_ref().map_or(0, |report| report.attendance.all.holders) {
                    0 => Err(both!("尚无人出席", "Nobody yet")),
                    present => Ok(both!("{} 人出席", "{} present", grouped(present))),
                }
            }
            Self::Ballots => ballots(overview),
            Self::Result => result(overview),
            Self::Documents => result(overview)
                .map(|_| both!("可以公告", "Ready to announce"))
                .map_err(|_| both!("公告须等结果", "Awaits the result")),
        };
        StepState { done: state.is_ok(), summary: state.unwrap_or_else(|lacking| lacking) }
    }
}

fn set_up(overview: &Overview) -> Result<Both, Both> {
    let notice = &overview.notice;
    let lacks = [
        (notice.company.is_empty(), both!("缺公司名称", "No company")),
        (notice.date.is_none(), both!("缺会议日期", "No date")),
        (notice.total_shares.is_none(), both!("缺总股本", "No total shares")),
        (notice.board.is_none(), both!("缺董事会人数", "No board size")),
        (notice.groups.is_empty(), both!("缺候选人", "No candidates")),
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
