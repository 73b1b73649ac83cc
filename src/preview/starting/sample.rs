//! A made-up contest: a controller who wants the whole board, a challenger, some funds and the public.

use super::register::listed;
use crate::files::samples;
use crate::preview::model::bloc::{Bloc, Position};
use crate::preview::model::named::Named;
use crate::preview::model::plan::Plan;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::Brief;
use crate::preview::setting::roll::Roll;
use crate::rules::agenda::{Agenda, Majority, Proposal};
use crate::rules::ballot::Channel;
use crate::rules::choice::{Side, Split};
use crate::rules::holder::Holder;
use crate::rules::notice::{Board, Group, GroupKind, Notice};
use crate::rules::quantity::{Seats, Shares, Votes};
use crate::rules::register::Register;
use crate::text::Lang;

const WAN: u64 = 10_000;
const TOTAL: u64 = 60_000 * WAN;

/// With their shares in 万. The first four are the controller's, the next two the challenger's, and then come funds.
const HOLDERS: [(&str, u64); 11] = [
    ("示例控股集团有限公司", 15_600),
    ("赵明远", 2_700),
    ("示例员工持股合伙企业（有限合伙）", 1_500),
    ("钱慧敏", 600),
    ("示例远山投资有限公司", 5_400),
    ("示例远山一号私募基金", 2_400),
    ("示例成长混合型基金", 1_900),
    ("示例价值精选基金", 1_300),
    ("示例养老金一号组合", 900),
    ("示例量化对冲基金", 400),
    ("示例科技股份有限公司回购专用证券账户", 450),
];

pub fn brief() -> Brief {
    let holders = (1..).zip(HOLDERS).map(|(serial, (name, shares)): (u32, _)| Holder {
        id: format!("08{serial:08}").into(),
        name: name.into(),
        shares: Shares(shares * WAN),
        restricted: Shares(if name.contains("回购") { shares * WAN } else { 0 }),
        insider: matches!(serial, 2 | 4),
        concert: [(serial <= 4, HOLDERS[0].0), (serial <= 6, HOLDERS[4].0)]
            .into_iter()
            .find_map(|(is_in, party)| is_in.then(|| party.into())),
        ..Holder::default()
    });
    let holders = Vec::from_iter(holders);
    let proposal = |code: &str, title: &str| Proposal {
        code: code.into(),
        title: title.to_owned(),
        ..Proposal::default()
    };
    let proposals = vec![
        Proposal {
            majority: Majority::Special, ..proposal("1.00", "关于修订《公司章程》的议案")
        },
        Proposal {
            recused: holders[..4].iter().map(|holder| holder.id.clone()).collect(),
            ..proposal("2.00", "关于向控股股东购买厂房暨关联交易的议案")
        },
    ];
    let groups = vec![
        Group::numbered(
            3,
            GroupKind::NonIndependent,
            Seats(5),
            ["赵明远", "钱慧敏", "孙志刚", "李思源", "冯清和", "王守正", "陈知行"],
        ),
        Group::numbered(4, GroupKind::Independent, Seats(3), ["周立言", "吴静安", "郑文博", "褚望舒"]),
    ];
    let board = Board { size: Seats(9), continuing: Seats(1), ..Board::default() };
    let notice =
        Notice { total_shares: Some(Shares(TOTAL)), board: Some(board), groups, ..samples::own_notice() };
    let mut brief = Brief::of(notice, Agenda { proposals, ..Agenda::default() });
    brief.roll = Roll { holders, ..Roll::default() };
    brief
}

/// The controller spreads its votes evenly over the whole slate, which is the usual mistake.
pub fn scenario(lang: Lang, brief: &Brief) -> Scenario {
    let register = Register::new(brief.roll.holders.clone()).unwrap_or_default();
    let candidates =
        Vec::from_iter(brief.notice.groups.iter().flat_map(|group| &group.candidates).map(Named::candidate));
    let questions = brief.agenda.questions();
    let fill = |bloc: &mut Bloc, slate: &[usize], cells: [&str; 11], positions: [Position; 2]| {
        bloc.slate = slate.iter().map(|&at| candidates[at].clone()).collect();
        let cells = candidates.iter().cloned().zip(cells.map(str::to_owned));
        bloc.plan = Plan { cells: cells.filter(|(_, text)| !text.is_empty()).collect(), basis: None };
        questions
            .iter()
            .zip(positions)
            .for_each(|(question, position)| bloc.set_position(question, Some(position)));
    };
    let split = |in_favour, against| {
        Position::Splits(Split::of([in_favour, against, 100 - in_favour - against].map(Votes)))
    };
    let mut scenario = Scenario::blank(lang);
    let names = lang.pick(["控股股东", "远山投资", "基金"], ["The controller", "The challenger", "Funds"]);
    for (name, holders) in names.into_iter().zip([&[0, 1, 2, 3][..], &[4, 5], &[6, 7, 8, 9]]) {
        scenario.add(lang, name, listed(&register, holders));
    }
    let evenly = ["20%", "20%", "20%", "20%", "20%", "", "", "1/3", "1/3", "1/3", ""];
    fill(scenario.bloc_mut(0), &[0, 1, 2, 3, 4, 7, 8, 9], evenly, [Position::Takes(Side::For); 2]);
    let piled = ["", "", "", "", "", "50%", "50%", "", "", "", "100%"];
    fill(scenario.bloc_mut(1), &[5, 6, 10], piled, [Position::Takes(Side::Against); 2]);
    let funds = ["30%", "20%", "15%", "10%", "5%", "12%", "8%", "35%", "30%", "20%", "15%"];
    fill(scenario.bloc_mut(2), &[], funds, [split(80, 10), split(70, 20)]);
    let public = ["8%", "5%", "4%", "3%", "2%", "42%", "36%", "15%", "12%", "10%", "63%"];
    fill(scenario.bloc_mut(3), &[], public, [split(55, 35), split(35, 55)]);
    let funds = scenario.bloc_mut(2);
    funds.many = true;
    funds.turnout = "80".to_owned();
    funds.channel = Channel::Exchange;
    scenario.bloc_mut(3).turnout = "5".to_owned();
    scenario
}
