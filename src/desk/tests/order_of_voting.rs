//! Which vote came first is a fact, never a default.

use serde_json::json;

use super::{Driver, box_key, issue_pass, marks, meeting};
use crate::desk::commands::{Action, Command};
use crate::desk::papers::kind::Kind;
use crate::desk::requests;
use crate::desk::views::steps::Step;
use crate::rules::ballot::Channel;
use crate::text::Lang;

const HEADINGS: &str = "证券账户,议案编号,投票数,投票时间\n";

impl Driver {
    fn document(&mut self, paper: Kind) -> String {
        format!("{:?}", self.ask(requests::Filings { kind: paper, lang: Lang::En }))
    }

    fn is_ready(&self) -> bool {
        self.overview.waiting.untimed_repeats == 0
            && self.overview.steps[Step::Result as usize].summary.en != "Provisional"
    }

    fn with_box(rulebook: &str) -> Self {
        let mut driver = Self::of(&meeting(rulebook));
        driver.run(Command::UseBox(box_key().public())).unwrap();
        driver.run(issue_pass(0, "entropy")).unwrap();
        driver
    }
}

#[test]
fn an_untimed_online_vote_against_a_paper_holds_up_the_result_until_the_order_is_confirmed() {
    for (order, votes) in [([0, 1], [1200, 0, 0, 0]), ([1, 0], [0, 1200, 0, 0])] {
        let mut driver = Driver::of(&meeting("narui"));
        driver.run(Command::SetRoomTime { round: 1, time: "14:30".to_owned() }).unwrap();
        driver.record(0, &[("1.01", 1200)]);
        let file = format!("{HEADINGS}A000000001,1.02,1200,");
        assert!(
            driver
                .import(Channel::Exchange, &file)
                .unwrap()
                .contains("股东一 (A000000001): Has ballots that differ")
        );
        assert!(!driver.is_ready() && driver.run(Command::OpenRound).unwrap_err().contains("not confirmed"));
        assert!(
            driver
                .document(Kind::CountReport)
                .contains("股东一 (A000000001) has ballots in round 1 that differ")
        );
        assert!(driver.document(Kind::AnnouncementTables).contains("not for publication"));

        driver.run(Command::ConfirmOrder(order.into())).unwrap();
        assert!(
            driver.is_ready() && driver.document(Kind::CountReport).contains("order confirmed at the desk")
        );
        let recounted = super::recount::recounted(&[("m", driver.file().to_string().as_bytes())]).unwrap();
        assert!(recounted.contains("order confirmed at the desk"));
        assert_eq!(driver.votes()[0], votes);
        assert!(driver.import(Channel::Exchange, &file).unwrap_err().contains("Nothing new"));
        let audit = driver.verified();
        assert_eq!(
            (audit.count.elections.warnings, audit.count.elections.rounds[0].groups[0].candidates[0].votes.0),
            (Vec::new(), votes[0])
        );
        driver.reopen();
        driver.act(Action::Undo).unwrap();
        assert!(!driver.is_ready());
        assert_eq!(driver.file()["desk"]["format"], "leiji-desk/1");
    }
}

#[test]
fn a_later_phone_ballot_does_not_replace_a_paper_in_any_round() {
    let mut driver = Driver::with_box("narui");
    for (round, [paper, phone]) in [(1, ["1.01", "1.02"]), (2, ["1.03", "1.02"])] {
        driver.record(0, &[(paper, 600), ("1.02", 0)]);
        let signed = driver.sign(0, marks(&[(phone, 600)])).unwrap();
        driver.pull(signed, "2027-05-20T07:30:00Z").unwrap();
        assert!(!driver.is_ready());
        let first = 2 * round - 2;
        assert!(driver.file()["ballots"][first]["at"].is_string());
        assert!(!driver.run(Command::ConfirmOrder(vec![first, first + 1])).unwrap().contains('→'));
        assert_eq!(driver.votes()[0][round - 1], 600);
        _ = driver.run(Command::OpenRound);
    }
}

#[test]
fn a_box_whose_clock_is_a_day_slow_decides_nothing_and_its_receipts_still_verify() {
    let mut driver = Driver::with_box("lanxun");
    let file = format!("{HEADINGS}A000000001,1.01,1200,09:30");
    driver.import(Channel::Exchange, &file).unwrap();
    let signed = driver.sign(0, marks(&[("1.02", 1200)])).unwrap();
    driver.pull(signed, "2027-05-19T06:30:00Z").unwrap();
    assert!(!driver.is_ready());
    assert!(
        driver
            .run(Command::ConfirmOrder(vec![0, 1]))
            .unwrap()
            .contains("Elected, 1.00 Non-independent directors: 乙 → 甲")
    );
    assert_eq!(driver.votes()[0], [1200, 0, 0, 0]);
    assert_eq!(driver.verified().faults, []);
    assert!(driver.import(Channel::Exchange, &file).unwrap_err().contains("Nothing new"));
    driver.run(Command::ConfirmOrder(vec![1, 0])).unwrap();
    assert_eq!(driver.file()["ballots"][0]["at"], "2027-05-20T09:30:00+08:00");
}

#[test]
fn each_group_is_timed_by_its_own_rows() {
    let mut driver = Driver::of(&meeting("lanxun"));
    driver.record(0, &[("1.01", 1200), ("2.01", 1200)]);
    let rows = "A000000001,5.00,同意,09:15\nA000000001,2.02,1200,09:16\nA000000001,1.02,1200,14:50";
    driver.import(Channel::Exchange, &format!("{HEADINGS}{rows}")).unwrap();
    assert!(!driver.is_ready());
    driver.run(Command::SetRoomTime { round: 1, time: "下午2:30".to_owned() }).unwrap();
    assert!(driver.is_ready());
    assert_eq!(driver.votes(), [vec![1200, 0, 0, 0], vec![0, 1200, 0]]);
}

#[test]
fn an_answer_covers_only_the_ballots_that_it_was_about_and_cannot_contradict_their_times() {
    let mut driver = Driver::of(&meeting("lanxun"));
    driver.record(0, &[("1.01", 1200), ("2.01", 1200)]);
    driver.import(Channel::Exchange, &format!("{HEADINGS}A000000001,1.02,1200,09:30")).unwrap();
    driver.run(Command::ConfirmOrder(vec![1, 0])).unwrap();
    driver.import(Channel::Exchange, &format!("{HEADINGS}A000000001,2.02,1200,14:00")).unwrap();
    assert!(!driver.is_ready());
    assert!(
        driver.run(Command::ConfirmOrder(vec![2, 1, 0])).unwrap_err().contains("no. 2 came before no. 3")
    );
    driver.run(Command::ConfirmOrder(vec![1, 0, 2])).unwrap();
    assert_eq!(driver.votes(), [vec![0, 1200, 0, 0], vec![1200, 0, 0]]);
}

#[test]
fn ballots_that_agree_or_mark_different_groups_raise_no_question() {
    let mut driver = Driver::of(&meeting("narui"));
    driver.record(0, &[("1.01", 1200)]);
    driver
        .import(Channel::Exchange, &format!("{HEADINGS}A000000001,1.01,1200,\nA000000001,2.01,1200,"))
        .unwrap();
    assert!(driver.is_ready());
    assert_eq!(driver.votes(), [vec![1200, 0, 0, 0], vec![1200, 0, 0]]);
}

#[test]
fn version_2_of_the_backup_and_of_the_log_opens() {
    let fixture = |name: &str| {
        std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let mut restored = Driver::of(&serde_json::from_str(&fixture("desk-2.json")).unwrap());
    let mut desk = crate::desk::Desk::new(|_| ());
    let replayed =
        desk.ask(requests::Open {}, fixture("log-2.jsonl").lines().map(Into::into).collect()).unwrap().0;
    assert_eq!(replayed.report, restored.overview.report);
    assert_eq!((restored.is_ready(), &restored.votes()[0]), (true, &vec![0, 1200, 0, 0]));
    let order = restored.ask(requests::OrderOfVoting {});
    assert_eq!(json!(order.room_times), json!(["", "15:30:00"]));
    assert_eq!(desk.ask(requests::OrderOfVoting {}, Vec::new()).unwrap().0, order);
}
