//! A made-up meeting for each rulebook.

use crate::rules::notice::{Board, Group, GroupKind, Notice, SupervisoryBoard};
use crate::rules::presets::Preset;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::rulebook::Rulebook;

/// A contested election of a board of nine, with supervisors where the preset elects them.
pub fn notice(preset: &'static Preset) -> Notice {
    let rulebook = Rulebook::of(preset);
    let supervisors = rulebook.settings().supervisors;
    let mut groups = vec![
        Group::numbered(1, GroupKind::NonIndependent, Seats(3), ["赵明远", "钱慧敏", "孙志刚", "李思源"]),
        Group::numbered(2, GroupKind::Independent, Seats(2), ["周立言", "吴静安", "郑文博"]),
    ];
    if supervisors {
        groups.push(Group::numbered(3, GroupKind::Supervisor, Seats(2), ["王守正", "冯清和", "陈知行"]));
    }
    Notice {
        company: "示例科技股份有限公司".to_owned(),
        title: "2027年第一次临时股东会".to_owned(),
        date: Some("2027-05-20".to_owned()),
        total_shares: Some(Shares(120_000_000)),
        board: Some(Board {
            size: Seats(9),
            continuing: Seats(4),
            continuing_independent: Seats(1),
            independent_min: None,
        }),
        supervisory_board: supervisors.then_some(SupervisoryBoard { size: Seats(3), continuing: Seats(1) }),
        groups,
        ..Notice::blank(rulebook)
    }
}
