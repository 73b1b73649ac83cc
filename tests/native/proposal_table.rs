//! Proposal tables as they are pasted from notices.

use leiji::files::proposal_table::read;
use proptest::prelude::*;

use crate::dice::seeded;

fn summary(pasted: &str) -> Vec<String> {
    let groups = read(pasted).unwrap();
    let lines = groups.iter().map(|group| {
        let names: Vec<_> = group.candidates.iter().map(|it| format!("{}={}", it.code, it.name)).collect();
        format!("{} {:?} {} {}", group.code, group.kind, group.seats, names.join(" "))
    });
    lines.collect()
}

#[test]
fn a_shanghai_table_with_ordinary_proposals_first() {
    let pasted = "序号\t议案名称\t投票股东类型\n非累积投票议案\n1\t关于修订《独立董事工作制度》的议案\t√\n\
        2.00\t关于发行股票方案的议案\t√\n2.01\t发行数量\t√\n累积投票议案\n\
        3.00\t关于选举第三届董事会非独立董事的议案\t应选董事（2）人\n3.01\t选举赵示例先生为第三届董事会非独立董事\t√\n\
        3.02\t钱示例\t√\n4.00\t关于选举独立董事的议案\t应选独立董事（１）人\n4.01\t《关于选举孙示例女士为公司独立董事的议案》\t√\n\
        注：以上议案已经董事会审议。";
    assert_eq!(
        summary(pasted),
        ["3.00 NonIndependent 2 3.01=赵示例 3.02=钱示例", "4.00 Independent 1 4.01=孙示例"]
    );
}

#[test]
fn a_shenzhen_table_wrapped_by_a_pdf() {
    let pasted = "100 总议案：除累积投票提案外的所有提案 √\r\n1.00 《关于监事会换届选举暨提名第五届\r\n监事会非职工代表监事候选人的议案》 应选人数两人\r\n\
        1.01 选举李 示例为公司第五届监事会\r\n非职工代表监事 √\r\n1.02 选举 Sample Name 先生为监事 √";
    assert_eq!(summary(pasted), ["1.00 Supervisor 2 1.01=李示例 1.02=Sample Name"]);
}

#[test]
fn unstated_seats_are_not_guessed() {
    assert_eq!(summary("1.00 选举第3届董事\n1.01 甲\n1.02 乙"), ["1.00 NonIndependent 0 1.01=甲 1.02=乙"]);
    assert!(read("1.00 关于利润分配的议案").unwrap_err().en.contains("No cumulative proposal"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_gives_named_candidates_or_a_message(
        pasted in "(1\\.0[0-3]|选举|应选|董事|先生|为第|十|[甲a(（)\\-:2 \n√]){0,30}",
    ) {
        let candidates = read(&pasted).unwrap_or_default().into_iter().flat_map(|group| group.candidates);
        prop_assert!(candidates.map(|it| it.name).all(|name| !name.is_empty()));
    }
}
