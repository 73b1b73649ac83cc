//! Notices of our own, written to look like real ones.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{ReadNotice, read};
use crate::rules::agenda::in_order;
use crate::text::Lang;

const WHOLE: &str = include_str!("../../../../tests/notices/shenzhen-whole.txt");
const FROM_PDF: &str = include_str!("../../../../tests/notices/shenzhen-pdf.txt");
const SHANGHAI: &str = include_str!("../../../../tests/notices/shanghai-whole.txt");

/// What all three come to.
const AGENDA: &str = "1.00 关于修订《公司章程》的议案|2.00 关于2027年度日常关联交易预计的议案|2.01 与控股股东的交易|\
    2.02 与联营企业的交易|3.00 关于续聘会计师事务所的议案|4.00 NonIndependent 2|4.01 赵甲|4.02 钱乙|4.03 欧阳丙丁|\
    5.00 Independent 1|5.01 孙戊";

fn outline(ReadNotice { groups, agenda, .. }: &ReadNotice) -> String {
    let mut rows = Vec::new();
    for group in groups {
        rows.push((group.code.to_string(), format!("{:?} {}", group.kind, group.seats)));
        rows.extend(group.candidates.iter().map(|it| (it.code.to_string(), it.name.clone())));
    }
    for proposal in &agenda.proposals {
        rows.push((proposal.code.to_string(), proposal.title.clone()));
        rows.extend(proposal.items.iter().map(|it| (it.code.to_string(), it.title.clone())));
    }
    in_order(rows, |row| &row.0)
        .iter()
        .map(|(code, words)| format!("{code} {words}"))
        .collect::<Vec<_>>()
        .join("|")
}

fn unplaced(notice: &ReadNotice) -> String {
    notice.unplaced.iter().map(|it| it.en.clone() + "\n").collect()
}

#[test]
fn each_layout_gives_the_same_agenda() {
    for text in [WHOLE, FROM_PDF, SHANGHAI] {
        let one_cell_a_line = text.replace('\t', "\n");
        for text in [text, &text.replace('\n', "\r\n"), &text.replace('\t', "\u{3000}"), &one_cell_a_line] {
            let notice = read(text).unwrap();
            assert_eq!((outline(&notice).as_str(), unplaced(&notice).as_str()), (AGENDA, ""), "{text}");
        }
    }
}

#[test]
fn a_whole_notice_states_its_meeting_its_special_resolutions_and_its_recusals() {
    for text in [WHOLE, SHANGHAI, &SHANGHAI.replace('\n', "\r")] {
        assert_eq!(
            read(text).unwrap().stated.lines(Lang::Zh),
            [
                "公司：示例科技股份有限公司",
                "会议：2027年第一次临时股东会",
                "日期：2027-05-20",
                "特别决议：1.00",
                "议案 2.01 须回避：示例控股有限公司、赵甲"
            ]
        );
    }
    assert_eq!(read(FROM_PDF).unwrap().stated.lines(Lang::Zh), [""; 0]);
}

#[test]
fn what_the_prose_says_is_read_whole_or_left_to_the_secretary() {
    let sentences = [
        ("提案1.00、2.01、2.02为特别决议事项。", "特别决议：1.00、2.00", ""),
        ("提案1.00、2.01属于特别决议事项。", "特别决议：1.00", "only 2.01 is special"),
        ("议案一为特别决议议案。", "", "Check “议案一"),
        ("除提案1.00为普通决议外，其余均为特别决议事项。", "", "Check “除提案"),
        ("本次没有议案不属于普通决议，不涉及特别决议。", "", ""),
        (
            "提案3.00，关联股东赵甲先生、钱乙女士及示例公司需回避表决。",
            "议案 3.00 须回避：赵甲、钱乙、示例公司",
            "",
        ),
        ("提案3.00，关联股东示例公司及其一致行动人赵甲需回避表决。", "议案 3.00 须回避：示例公司、赵甲", ""),
        (
            "提案3.00，关联股东示例公司及其一致行动人需回避表决。",
            "议案 3.00 须回避：示例公司、其一致行动人",
            "",
        ),
        (
            "涉及回避表决的议案：1、3\n应回避表决的关联股东名称：议案1：赵甲；议案3：钱乙",
            "议案 1.00、3.00 须回避：没有写是谁",
            "Check “应回避",
        ),
    ];
    for (sentence, stated, doubt) in sentences {
        let notice = read(&format!("{FROM_PDF}{sentence}")).unwrap();
        assert_eq!(
            (outline(&notice).as_str(), notice.stated.lines(Lang::Zh).concat().as_str()),
            (AGENDA, stated)
        );
        let said = unplaced(&notice);
        assert!(said.contains(doubt) && said.is_empty() == doubt.is_empty(), "{sentence}: {said}");
        assert_eq!(notice.ballot_doubts, []);
    }
}

#[test]
fn a_list_that_was_typed_is_read_too() {
    let notice =
        read("1、关于年度报告的议案\n2、关于利润分配的议案\n3.00 选举董事 应选两人\n3.01 赵甲\n3.02 钱乙")
            .unwrap();
    assert_eq!(
        outline(&notice),
        "1.00 关于年度报告的议案|2.00 关于利润分配的议案|3.00 NonIndependent 2|3.01 赵甲|3.02 钱乙"
    );
}

#[test]
fn the_line_after_a_table_is_no_part_of_its_last_name() {
    let notice = read("1.00\t选举董事\t应选（1）人\n1.01\t选举赵甲\t√\n附：简历").unwrap();
    assert_eq!(outline(&notice), "1.00 NonIndependent 1|1.01 赵甲");
}

#[test]
fn supervisors_are_a_group_of_their_own() {
    for (heading, candidate) in [
        ("关于选举监事的议案", "赵甲"),
        ("关于监事会换届选举的议案", "赵甲"),
        ("关于选举第四届监事会非职工代表监事的议案", "选举监事会主席赵甲先生连任"),
        ("关于董事会、监事会换届选举的议案", "选举赵甲为第四届监事会股东代表监事"),
    ] {
        let notice = read(&format!("1.00\t{heading}\t应选人数（1）人\n1.01\t{candidate}\t√")).unwrap();
        assert_eq!(outline(&notice), "1.00 Supervisor 1|1.01 赵甲", "{heading}");
    }
}

#[test]
fn a_director_elected_by_a_proposal_is_no_group() {
    let notice =
        read("非累积投票提案\n1.00 关于补选赵甲为公司非独立董事的议案 √\n2.00 关于年度报告的议案 √").unwrap();
    assert_eq!((notice.groups.len(), notice.agenda.proposals.len()), (0, 2));
}

#[test]
fn what_is_missing_or_at_odds_is_named() {
    let without =
        |row: &str| SHANGHAI.lines().filter(|line| !line.starts_with(row)).collect::<Vec<_>>().join("\n");
    let doubts = [
        (without("3\t"), "4 follows 2"),
        (without("4.02"), "4.03 follows 4.01"),
        (without("4.00"), "4.00, was not found"),
        (SHANGHAI.replace("应选董事（2）人", ""), "4.00 does not state its seats"),
        (WHOLE.replace("子议案数（2）", "子议案数（3）"), "states 3 sub-proposals"),
        (WHOLE.replacen("续聘", "改聘", 1), "3.00 is “关于续聘"),
        (WHOLE.replacen("应选人数（2）", "应选人数（3）", 1), "4.00 is “应选人数（2）人” here"),
        (WHOLE.replacen("4.03\t选举欧阳丙丁为公司第四届董事会非独立董事\t√\n", "", 1), "is in only one of"),
        (SHANGHAI.replace("（2）人", "（4）人"), "4.00 has 4 seats, but only 3"),
        (SHANGHAI.replace("钱乙", "钱乙、李己"), "4.02 is read as “钱乙、李己”"),
        (
            format!("{SHANGHAI}序号\t累积投票议案名称\t投票数\n4.01\t赵申\n"),
            "4.01 is “赵申” here, but “赵甲”",
        ),
        (format!("{WHOLE}股权登记日：2027年5月14日"), "contradicts itself on the record date"),
    ];
    for (text, doubt) in doubts {
        let notice = read(&text).unwrap();
        let said = unplaced(&notice);
        assert!(said.contains(doubt), "{doubt}: {said}");
        assert!(notice.ballot_doubts.iter().any(|said| said.en.contains(doubt)), "{doubt}");
    }
    assert!(read("各位股东：\n会议改期。").unwrap_err().en.contains("No proposal was found"));
}

#[cfg(feature = "office")]
#[test]
fn a_word_document_reads_as_its_text_does() {
    use docx_rs::{Docx, Paragraph, Run, Table, TableCell, TableRow};

    // Word cuts text into runs anywhere.
    let paragraph =
        |text: &str| text.chars().fold(Paragraph::new(), |all, c| all.add_run(Run::new().add_text(c)));
    let document = WHOLE.lines().fold(Docx::new(), |document, line| {
        let cells: Vec<_> =
            line.split('\t').map(|it| TableCell::new().add_paragraph(paragraph(it))).collect();
        if cells.len() > 1 {
            document.add_table(Table::new(vec![TableRow::new(cells)]))
        } else {
            document.add_paragraph(paragraph(line))
        }
    });
    let mut bytes = std::io::Cursor::new(Vec::new());
    document.build().pack(&mut bytes).unwrap();
    assert_eq!(read(&super::text_of(bytes.get_ref()).unwrap()), read(WHOLE));
    assert!(super::text_of(&bytes.get_ref()[..2000]).unwrap_err().en.contains("not a whole Word document"));
    assert_eq!(super::text_of(&encoding_rs::GB18030.encode(WHOLE).0).unwrap(), WHOLE);
}

#[test]
fn a_statement_with_no_number_or_full_stop_takes_in_no_neighbours_codes() {
    for table in [
        "1.00 关于修订《公司章程》的议案\n2.00 关于购买资产的议案\n3.00 关于利润分配方案的议案\n",
        "1.00 章程修订议案\n2.00 购买资产议案\n3.00 利润分配议案\n",
    ] {
        for said in [
            "特别决议议案：1\n对中小投资者单独计票的议案：2、3\n涉及关联股东回避表决的议案：2\n应回避表决的关联股东名称：甲公司",
            "特别决议议案：议案1 对中小投资者单独计票的议案：无 涉及关联股东回避表决的议案：2\n应回避表决的关联股东名称：甲公司",
            "议案1为特别决议议案。\n议案2涉及关联交易，关联股东甲公司须回避表决。",
            "议案1为特别决议议案\n议案2涉及关联交易，关联股东甲公司须回避表决",
        ] {
            let lines = super::read(&format!("{table}{said}")).unwrap().stated.lines(crate::text::Lang::Zh);
            assert_eq!(lines, ["特别决议：1.00", "议案 2.00 须回避：甲公司"], "{table}{said}");
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_notice_is_read_or_refused(
        text in prop::sample::select(vec![WHOLE, FROM_PDF, SHANGHAI]),
        cuts in prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index)>(), 1..30),
    ) {
        let pieces = ["", "\n", " ", "１", "²", "99999999999", ".", "、", "(", "√", "应选", "第", "至", "100", "年", "-"];
        let mut parts: Vec<_> = text.chars().map(String::from).collect();
        for (at, piece) in cuts {
            *at.get_mut(&mut parts) = (*piece.get(&pieces)).to_owned();
        }
        if let Ok(notice) = read(&parts.concat()) {
            let mut codes: Vec<_> = notice.agenda.questions().iter().map(|it| it.code).collect();
            let all = codes.len();
            codes.dedup();
            prop_assert_eq!(codes.len(), all);
        }
    }
}
