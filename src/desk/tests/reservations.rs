//! What a paper must say beside its result, so that it misleads nobody.

use serde_json::{Value, json};

use super::filings::{assert_in_order, eventful};
use super::{Driver, meeting};
use crate::desk::commands::Command;
use crate::desk::commands::particulars::Edit;
use crate::desk::papers::kind::Kind;
use crate::files::particulars::Assurance;
use crate::files::unapplied::{Recusal, Unapplied};
use crate::rules::checks::{Clause, Requirement};

const REPORT: Kind = Kind::CountReport;
const TABLES: Kind = Kind::AnnouncementTables;
const WITH_RESULTS: [Kind; 5] = [Kind::Announcement, Kind::Minutes, Kind::ResultsScript, REPORT, TABLES];

fn in_the_room_only() -> Value {
    let mut meeting = eventful();
    meeting["ballots"].as_array_mut().unwrap().retain(|it| it["channel"] != "exchange" && it["round"] != 2);
    meeting
}

fn beside(driver: &mut Driver, checks: Vec<Clause>, unapplied: Unapplied) {
    let (notice, agenda) = (driver.overview.notice.clone(), driver.overview.agenda.clone());
    driver.run(Command::SetUp(notice, agenda, Some((checks, unapplied)))).unwrap();
}

#[test]
fn every_paper_with_a_result_is_a_draft_without_the_online_votes() {
    let (mut early, mut whole) = (Driver::of(&in_the_room_only()), Driver::of(&eventful()));
    for kind in WITH_RESULTS {
        assert_in_order(&early.filed(kind), &["草稿，不可公告", "还没有网络投票"]);
        assert!(!whole.filed(kind).contains("草稿"), "{kind:?}");
    }
}

#[test]
fn nothing_has_failed_before_the_first_vote() {
    let mut meeting = eventful();
    meeting["ballots"] = json!([]);
    let text = Driver::of(&meeting).filed(TABLES);
    assert!(text.contains("还没有选票。") && !text.contains("特别提示"), "{text}");
    assert!(Driver::of(&eventful()).filed(TABLES).contains("特别提示：议案 2.00 未获通过"));
}

#[test]
fn what_online_totals_cannot_show_is_not_stated_as_known() {
    let mut meeting = in_the_room_only();
    meeting["online"] = json!({"holders": 2, "shares": "1000", "votes": {}});
    let text = Driver::of(&meeting).filed(Kind::Announcement);
    let pieces = [
        "（草稿）",
        "没有中小投资者部分",
        "【请核对：关联股东高示例未出席会议。】",
        "【请核对：网络投票只有汇总数",
    ];
    assert_in_order(&text, &pieces);
}

#[test]
fn special_shares_leave_a_gap_for_each_class_and_their_votes_are_not_called_shares() {
    let mut meeting = eventful();
    meeting["special_multiple"] = json!(5);
    let text = Driver::of(&meeting).filed(Kind::Announcement);
    let pieces =
        ["【待填：普通股股东和特别表决权股东", "693,145,901 票为基数", "【请核对：公司有特别表决权股份"];
    assert_in_order(&text, &pieces);
}

#[test]
fn a_deadline_that_later_rounds_have_overtaken_is_pointed_out() {
    let mut file = meeting("narui");
    file["format"] = json!("leiji/2");
    file["rulebook"] = json!({"base": "statutory", "threshold": "over_half", "runoffs": 1});
    file["board"] = json!({"size": 6, "continuing": 2});
    let mut driver = Driver::of(&file);
    driver.record(0, &[("1.01", 1200), ("2.01", 600), ("2.02", 600)]);
    driver.record(1, &[("2.03", 600)]);
    assert!(!driver.filed(REPORT).contains("其他组投完之后"));
    driver.run(Command::OpenRound).unwrap();
    driver.record(0, &[("2.01", 600), ("2.02", 600)]);
    let pieces = ["须在两个月内", "现有 3 人", "其他组投完之后，董事会有 5 人", "请见证律师确认"];
    assert_in_order(&driver.filed(REPORT), &pieces);
    assert!(driver.filed(Kind::Announcement).contains("【请核对：尚缺 1 席，须在两个月内"));
}

#[test]
fn a_holder_with_nothing_to_vote_on_is_not_waited_for() {
    let mut file = meeting("narui");
    (file["format"], file["groups"]) = (json!("leiji/2"), json!([]));
    file["proposals"] = json!([{"code": "1.00", "title": "关联交易", "recused": ["A000000001"]}]);
    (0..3).for_each(|at| file["holders"][at]["present"] = json!(true));
    file["ballots"] = json!([{"holder": "A000000002", "choices": {"1.00": "for"}}]);
    let mut driver = Driver::of(&file);
    driver.give(Edit::Assure(Assurance::NobodyVotedOnline, true));
    assert!(driver.filed(Kind::Announcement).contains("还有 1 名现场股东没有选票"));
}

#[test]
fn the_count_report_lists_the_choices_that_gave_way() {
    let mut meeting = eventful();
    assert!(!Driver::of(&meeting).filed(REPORT).contains("重复表决"));
    let mut again = meeting["ballots"][0].clone();
    (again["at"], again["votes"]) = (json!("2027-05-20T14:59:00+08:00"), json!({}));
    again["choices"] = json!({"1.00": "against", "2.00": "against"});
    meeting["ballots"].as_array_mut().unwrap().push(again);
    assert_in_order(
        &Driver::of(&meeting).filed(REPORT),
        &["重复投票\n9|", "|1.00、2.00|重复表决，以第 1 号选票为准"],
    );
}

#[test]
fn a_rule_that_the_count_does_not_apply_is_to_be_checked() {
    let mut driver = Driver::of(&eventful());
    let (number, text) = ("第八条".to_owned(), "抽签决定。".to_owned());
    beside(
        &mut driver,
        vec![Clause { check: Requirement::ByHand("tie".into()), law: None, number, text }],
        Unapplied::default(),
    );
    assert_in_order(
        &driver.filed(Kind::Announcement),
        &["【请核对：“最后席位出现同票”", "第八条 抽签决定。】"],
    );
    let recounted = super::recount::recounted(&[("m", driver.file().to_string().as_bytes())]).unwrap();
    assert!(recounted.contains("no setting holds all of this rule"), "{recounted}");
    driver.give(Edit::CheckedByHand(driver.overview.unchecked_result.clone().unwrap()));
    assert!(!driver.filed(Kind::Announcement).contains("人工核对"));
    assert!(driver.filed(REPORT).contains("已经人工核对") && !driver.filed(REPORT).contains("抽签"));
    assert_eq!(Driver::of(&driver.file()).overview.unchecked_result, None);
    driver.run(Command::Remove { ballot: 5 }).unwrap();
    assert!(driver.filed(REPORT).contains("抽签") && !driver.filed(REPORT).contains("已经人工核对"));
}

#[test]
fn the_notices_table_has_the_recusals_that_wait_for_the_register() {
    let mut driver = Driver::of(&eventful());
    let recusals = vec![Recusal { codes: vec!["1.00".into()], holders: vec!["甲公司".to_owned()] }];
    beside(&mut driver, Vec::new(), Unapplied { recusals, ..Unapplied::default() });
    assert!(driver.filed(Kind::ProposalTable).contains("【请核对：议案 1.00 应回避表决的关联股东：甲公司】"));
}

#[test]
fn another_reading_that_fails_the_election_says_so() {
    let mut file = meeting("narui");
    (file["format"], file["rulebook"]) =
        (json!("leiji/2"), json!({"base": "statutory", "fails_at_half": true}));
    let mut driver = Driver::of(&file);
    driver.record(0, &[("1.01", 1100), ("1.02", 100), ("2.01", 1100), ("2.02", 100)]);
    let reading = &driver.report().readings[0].reason.en;
    assert!(
        reading.contains("their election would fail") && !reading.contains("would be elected"),
        "{reading}"
    );
}

fn under(rulebook: Value, board: Value) -> Value {
    let mut file = meeting("narui");
    (file["format"], file["rulebook"], file["board"]) = (json!("leiji/2"), rulebook, board);
    file
}

#[test]
fn too_few_independents_are_pointed_out_and_the_losers_named() {
    for (continuing_independent, is_short) in [(1, true), (2, false)] {
        let board = json!({"size": 9, "continuing": 5, "continuing_independent": continuing_independent});
        let mut driver = Driver::of(&under(json!("statutory"), board));
        driver.record(0, &[("1.01", 600), ("1.02", 600), ("2.01", 1200)]);
        let text = driver.filed(Kind::Announcement);
        assert_in_order(&text, &["尚缺 1 人。2.02 己、2.03 庚未当选。"]);
        assert_eq!(text.contains("【请核对：独立董事只有"), is_short, "{text}");
        assert_eq!(driver.filed(REPORT).contains("只有 2 人，而 9 人的董事会至少应有 3 人"), is_short);
    }
}

#[test]
fn a_later_round_that_only_the_online_shares_decide_is_pointed_out() {
    for (votes, is_kept_out) in [(300, false), (301, true), (551, false)] {
        let rules = json!({"base": "statutory", "threshold": "over_half", "rounds": 2});
        let mut file = under(rules, json!({"size": 9, "continuing": 5, "continuing_independent": 1}));
        file["online"] = json!({"holders": 1, "shares": "500", "votes": {}});
        let mut driver = Driver::of(&file);
        driver.record(0, &[("1.01", 1200), ("2.01", 600), ("2.02", 600)]);
        driver.run(Command::OpenRound).unwrap();
        driver.record(0, &[("1.02", votes)]);
        assert_eq!(
            driver.filed(REPORT).contains("第 2 轮乙的得票超过现场出席股份的一半"),
            is_kept_out,
            "{votes}"
        );
    }
}

#[test]
fn between_rounds_the_chair_says_that_the_election_may_still_fail() {
    for (second, may_fail) in [(0, true), (600, false)] {
        let rules = json!({"base": "statutory", "rounds": 2, "fails_at_half": true});
        let mut driver = Driver::of(&under(rules, json!({"size": 9, "continuing": 5})));
        driver.record(0, &[("1.01", 600), ("1.02", second), ("2.01", 600)]);
        assert_eq!(driver.filed(Kind::ResultsScript).contains("已经选出的也不就任"), may_fail);
    }
}
