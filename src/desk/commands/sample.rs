//! A made-up meeting to try the desk on: all but one paper are in, and one of them is void.

use crate::desk::book::change::{Change, Pile};
use crate::desk::book::details::Details;
use crate::desk::book::records::Records;
use crate::files::samples;
use crate::rules::agenda::{Agenda, Majority, Proposal};
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::checks::{Facts, Nomination, Nominator};
use crate::rules::choice::Side::{Abstain, Against, For};
use crate::rules::choice::{Choice, Side};
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::presets::JINLEI;
use crate::rules::quantity::{Shares, Votes};

/// Figures are in 万.
const WAN: u64 = 10_000;

/// The elections, and after them a report, a special resolution, and a dealing on which the controller is recused.
pub fn whole() -> Vec<Change> {
    let proposal = |code: &str, title: &str| Proposal {
        code: code.into(),
        title: title.to_owned(),
        ..Proposal::default()
    };
    let proposals = vec![
        proposal("3.00", "关于续聘会计师事务所的议案"),
        Proposal {
            majority: Majority::Special, ..proposal("4.00", "关于修订《公司章程》的议案")
        },
        Proposal {
            recused: vec!["0800000001".into(), "0100000002".into()],
            ..proposal("5.00", "关于向控股股东购买厂房暨关联交易的议案")
        },
    ];
    let about = |code: &str, text: &str| (code.into(), text.to_owned());
    let descriptions = vec![
        about("1.00", "关于选举第四届董事会非独立董事的议案"),
        about("1.01", "现任公司董事长，持有公司 300 万股，与控股股东为一致行动人。"),
        about("1.04", "由示例成长股权投资基金提名，现任该基金合伙人，未持有公司股份。"),
        about("2.00", "关于选举第四届董事会独立董事的议案"),
    ];
    // In the order of the ballots.
    let chosen: [&[Side]; 7] = [
        &[For, Against, Against],
        &[For, For, For],
        &[For, For],
        &[For, For],
        &[For, For, Against],
        &[For, Abstain, For],
        &[For, For],
    ];
    let mut changes = under(samples::own_notice());
    let cast = changes
        .iter_mut()
        .filter_map(|it| if let Change::Ballots { insert, .. } = it { Some(insert) } else { None });
    for (ballot, sides) in cast.flatten().zip(chosen) {
        ballot.choices =
            proposals.iter().zip(sides).map(|(it, &side)| (it.code.clone(), Choice::Side(side))).collect();
    }
    changes.push(Change::Agenda(Agenda { proposals, descriptions, ..Agenda::default() }));
    changes.push(Change::Details(Box::new(Details {
        record_date: "2027-05-13".to_owned(),
        ..Details::default()
    })));
    changes
}

/// As released: under a preset, and with no proposals.
pub fn elections() -> Vec<Change> {
    under(samples::notice(&JINLEI))
}

fn under(notice: Notice) -> Vec<Change> {
    let holder = |serial: u32, name: &str, shares: u64| Holder {
        id: format!("{serial:010}").into(),
        name: name.into(),
        shares: Shares(shares * WAN),
        ..Holder::default()
    };
    let present = |serial, name, shares| Holder { present: true, ..holder(serial, name, shares) };
    let holders = vec![
        Holder {
            proxy: Some("何建国".into()),
            concert: Some("控股股东".into()),
            ..present(800_000_001, "示例控股集团有限公司", 4200)
        },
        Holder {
            insider: true, concert: Some("控股股东".into()), ..present(100_000_002, "赵明远", 300)
        },
        Holder {
            proxy: Some("许文静".into()), ..present(800_000_003, "示例成长股权投资基金", 1800)
        },
        present(800_000_004, "示例资产管理有限公司", 500),
        present(100_000_005, "张示例", 120),
        present(100_000_006, "林示例", 80),
        holder(100_000_007, "黄示例", 200),
        holder(100_000_008, "高示例", 150),
        holder(100_000_009, "罗示例", 60),
        Holder {
            restricted: Shares(200 * WAN),
            ..holder(899_000_010, "示例科技股份有限公司回购专用证券账户", 200)
        },
    ];
    let ballot = |holder: usize, votes: &[(&str, u64)]| {
        Ballot::new(
            &holders[holder].id,
            votes.iter().map(|&(code, votes)| (code, Votes(votes * WAN))).collect(),
        )
    };
    let online = |holder, votes| Ballot {
        channel: Channel::Exchange,
        at: Some("2027-05-20T10:05:00+08:00".into()),
        ..ballot(holder, votes)
    };
    let ballots = [
        online(6, &[("1.04", 600), ("2.03", 400)]),
        online(7, &[("1.01", 150), ("1.02", 150), ("1.04", 150), ("2.01", 150), ("2.02", 150)]),
        ballot(0, &[("1.01", 4400), ("1.02", 4200), ("1.03", 4000), ("2.01", 4200), ("2.02", 4200)]),
        ballot(1, &[("1.01", 900), ("2.01", 300), ("2.02", 300)]),
        ballot(2, &[("1.04", 5400), ("2.03", 3600)]),
        ballot(4, &[("1.03", 360), ("1.04", 120), ("2.03", 240)]),
        ballot(5, &[("1.02", 80), ("2.01", 80)]),
    ];
    vec![
        Change::Notice(notice),
        Change::Ballots {
            pile: Pile::Cast,
            at: 0,
            remove: 0,
            insert: ballots.into_iter().map(Into::into).collect(),
        },
        Change::Records(Records { facts: facts(), ..Records::default() }),
        Change::Register(holders),
    ]
}

/// The fund nominates the last candidate of each group, and the board the others.
fn facts() -> Facts {
    let nomination = |by, accounts| Nomination {
        by: Some(by),
        accounts,
        date: "2027-04-20".to_owned(),
        consent_date: "2027-04-25".to_owned(),
    };
    let board = ["1.01", "1.02", "1.03", "2.01", "2.02"]
        .map(|code| (code.into(), nomination(Nominator::Board, Vec::new())));
    let fund =
        ["1.04", "2.03"].map(|code| (code.into(), nomination(Nominator::Holders, vec!["0800000003".into()])));
    Facts {
        notice_date: "2027-04-30".to_owned(),
        nominations: board.into_iter().chain(fund).collect(),
        ..Facts::default()
    }
}
