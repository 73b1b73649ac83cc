//! The steps of the secretary's day.

use serde::{Deserialize, Serialize};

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
}
