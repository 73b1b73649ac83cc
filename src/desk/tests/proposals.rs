//! Proposals at the desk: every way in for a choice, the edits that bear on them, and the stored formats.

use serde_json::{Value, json};

use super::{Driver, HOLDERS, box_key, fixture, issue_pass, marks, meeting};
use crate::desk::audit::Verification;
use crate::desk::commands::{Action, Command};
use crate::desk::papers::kind::Kind;
use crate::desk::{Desk, requests};
use crate::files::draft::Draft;
use crate::files::json;
use crate::files::meeting_fields::Version;
use crate::rules::agenda::Agenda;
use crate::rules::ballot::Channel;
use crate::rules::whole_ballot::Written;
use crate::seal::pass::Pass;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::SignedBallot;
use crate::text::Lang;

/// 股东一 is recused on 4.00. 股东四 is a nominee.
fn with_proposals() -> Driver {
    let mut file = meeting("lanxun");
    file["format"] = json!("leiji/2");
    file["holders"][3]["nominee"] = json!(true);
    file["proposals"] = json!([
        {"code": "3.00", "title": "修订章程", "majority": "special"},
        {"code": "4.00", "title": "关联交易", "recused": [HOLDERS[0]]},
    ]);
    Driver::of(&file)
}

fn chosen(choices: Value) -> Written {
    Written { votes: marks(&[]), choices: serde_json::from_value(choices).unwrap() }
}

impl Driver {
    fn choose(&mut self, holder: usize, choices: Value) -> String {
        self.run(Command::Record { holder: HOLDERS[holder].into(), written: chosen(choices) }).unwrap()
    }

    /// For, against and abstaining, on each question.
    fn sides(&self) -> Vec<[u64; 3]> {
        self.report()
            .proposals
            .iter()
            .map(|it| [it.all.in_favour.0, it.all.against.0, it.all.abstain.0])
            .collect()
    }

    fn amend(&mut self, change: impl FnOnce(&mut Agenda)) -> Result<String, String> {
        let mut agenda = self.overview.agenda.clone();
        change(&mut agenda);
        self.run(Command::SetUp(self.overview.notice.clone(), agenda, None))
    }
}

fn voted() -> Driver {
    let mut driver = with_proposals();
    driver.choose(0, json!({"3.00": "for", "4.00": "for"}));
    driver.choose(1, json!({"3.00": "against", "4.00": "against"}));
    driver
}

#[test]
fn papers_phones_and_the_exchange_add_up_and_survive_reopening() {
    let mut driver = voted();
    driver.run(Command::UseBox(box_key().public())).unwrap();
    driver.run(issue_pass(3, "entropy")).unwrap();
    let signed =
        driver.sign(3, chosen(json!({"3.00": {"for": "200", "against": "50"}, "4.00": "for"}))).unwrap();
    driver.pull(signed, "2027-05-20T14:31:00+08:00").unwrap();
    driver.import(Channel::Exchange, "证券账户,议案编号,表决意见\nA000000003,100,同意").unwrap();
    assert_eq!(driver.sides(), [[900, 350, 250], [600, 300, 0]]);
    driver.reopen();
    let verified = driver.verified();
    assert_eq!((verified.faults, verified.signed), (Vec::new(), 1));
    assert!(
        verified.count.proposals.iter().map(|it| &it.all).eq(driver
            .report()
            .proposals
            .iter()
            .map(|it| &it.all))
    );
    assert_eq!(Driver::of(&driver.file()).report().proposals, driver.report().proposals);

    let mut forged = driver.file();
    forged["ballots"][2]["choices"]["4.00"] = json!("against");
    let faults = Verification::of(forged.to_string().as_bytes(), Version::Second, None).unwrap().faults;
    assert!(faults[0].en.contains("Ballot no. 3"), "{faults:?}");
}

#[test]
fn an_edit_that_changes_a_proposals_result_says_so_first_and_can_be_undone() {
    let mut driver = voted();
    let asked = driver.amend(|it| it.proposals[1].recused.clear()).unwrap();
    assert!(asked.contains("4.00") && asked.contains("Passed"), "{asked}");
    assert_eq!(driver.sides()[1], [600, 300, 0]);
    driver.act(Action::Undo).unwrap();
    assert_eq!(driver.sides()[1], [0, 300, 0]);
    let asked = driver.run(Command::Correct { ballot: 1, written: chosen(json!({"4.00": "for"})) }).unwrap();
    assert!(asked.contains("4.00") && asked.contains("Passed"), "{asked}");
}

#[test]
fn nothing_that_a_choice_or_a_recusal_rests_on_goes_in_silence() {
    let mut driver = voted();
    let before = driver.file();
    assert!(driver.amend(|it| drop(it.proposals.remove(0))).unwrap_err().contains("3.00"));
    assert!(
        driver
            .amend(|it| it.proposals[0].recused.push("A999999999".into()))
            .unwrap_err()
            .contains("A999999999")
    );
    assert_eq!(driver.file(), before);
    let swapped = driver
        .amend(|it| (it.proposals[0].title, it.proposals[1].title) = ("关联交易".into(), "修订章程".into()));
    assert!(swapped.unwrap().contains("“修订章程”: 3.00, 600 votes for → 4.00, 0 votes for"));
    assert!(with_proposals().run(Command::RemoveHolder(HOLDERS[0].into())).unwrap().contains("Was recused"));
}

#[test]
fn a_recusal_follows_a_holder_whose_account_is_corrected() {
    let mut driver = with_proposals();
    let mut holder = driver.desk.book.register.holders()[0].clone();
    holder.id = "A000000009".into();
    driver.run(Command::SaveHolder { replacing: Some(HOLDERS[0].into()), holder, attending: None }).unwrap();
    assert_eq!(driver.overview.agenda.proposals[1].recused, ["A000000009"]);
}

#[test]
fn the_second_entry_differs_on_a_choice_alone() {
    let mut driver = voted();
    let second = |choices| Command::RecordSecond { holder: HOLDERS[1].into(), written: chosen(choices) };
    driver.run(second(json!({"3.00": "against", "4.00": "spoilt"}))).unwrap();
    assert_eq!(driver.overview.waiting.differences.len(), 1);
    driver.run(second(json!({"4.00": "against", "3.00": "against"}))).unwrap();
    assert_eq!(driver.overview.waiting.differences.len(), 0);
}

#[test]
fn an_untimed_online_choice_against_a_paper_is_a_question_and_its_answer_decides() {
    let mut driver = voted();
    driver.import(Channel::Exchange, "证券账户,议案编号,表决意见\nA000000002,4.00,同意").unwrap();
    assert_eq!(driver.overview.waiting.untimed_repeats, 1);
    for (order, sides) in [([1, 2], [0, 300, 0]), ([2, 1], [300, 0, 0])] {
        driver.run(Command::ConfirmOrder(order.into())).unwrap();
        assert_eq!((driver.overview.waiting.untimed_repeats, driver.sides()[1]), (0, sides));
    }
}

#[test]
fn a_pass_tells_its_own_holders_recusal_and_no_others() {
    let mut driver = with_proposals();
    let recused = [0, 1].map(|holder| {
        driver.run(issue_pass(holder, holder)).unwrap();
        let link = driver
            .ask(requests::PassLink { site: "https://example.test/".into(), holder: HOLDERS[holder].into() });
        let (pass, paper) = Pass::read_any(link.split_once('#').unwrap().1).unwrap();
        assert_eq!(pass.paper.contains(HOLDERS[0]), holder == 0);
        paper.agenda().proposals[1].recused.len()
    });
    assert_eq!(recused, [1, 0]);
}

#[test]
fn every_paper_covers_the_proposals() {
    let mut driver = voted();
    driver.run(Command::CheckIn { holder: HOLDERS[2].into(), present: true, proxy: String::new() }).unwrap();
    for paper in [
        Kind::Ballots,
        Kind::BlankBallot,
        Kind::ChairScript,
        Kind::BallotTemplate,
        Kind::CountReport,
        Kind::AnnouncementTables,
    ] {
        let text = format!("{:?}", driver.ask(requests::Filings { kind: paper, lang: Lang::Zh }));
        assert!(text.contains("3.00") && text.contains("4.00"), "{paper:?}: {text}");
    }
}

#[test]
fn version_3_of_the_backup_and_of_the_log_opens() {
    let mut restored = Driver::of(&serde_json::from_str(&fixture("desk-3.json")).unwrap());
    let log = fixture("log-3.jsonl").lines().map(Into::into).collect();
    let replayed = Desk::new(|_| ()).ask(requests::Open {}, log).unwrap().0;
    assert_eq!(replayed.report.as_ref().unwrap().proposals, restored.report().proposals);
    assert_eq!(restored.sides(), [[800, 350, 250], [500, 300, 0]]);
    assert_eq!((restored.overview.waiting.differences.len(), restored.verified().faults), (1, Vec::new()));
}

#[test]
fn version_2_of_what_a_shareholder_holds_opens() {
    let (pass, paper) = Pass::read_any(fixture("pass-2.txt").trim()).unwrap();
    let signed = SignedBallot::read(&fixture("signed-2.txt")).unwrap();
    let receipt: BoxReceipt = serde_json::from_str(&fixture("receipt-2.json")).unwrap();
    assert_eq!((signed.check(), receipt.check(&pass.box_key), &receipt.ballot), (Ok(()), Ok(()), &signed));
    let verified =
        Verification::of(fixture("desk-3.json").as_bytes(), Version::Second, Some(&receipt)).unwrap();
    assert_eq!(verified.receipt_choices.iter().filter(|it| it.stands).count(), 2);
    assert_eq!(
        Draft::read(&fixture("draft-2.json"), &paper).unwrap().choices,
        [vec!["200", "50", ""], vec!["for"]]
    );
    let mut driver = with_proposals();
    driver.import(Channel::Onsite, &fixture("ballot-2.json")).unwrap();
    assert_eq!(driver.sides(), [[200, 50, 250], [500, 0, 0]]);
    assert!(json::write(&receipt).contains("leiji-receipt/2"));
}

#[test]
fn online_totals_are_read_from_a_table_and_join_the_base() {
    let mut driver = voted();
    let candidates =
        ["1.01", "1.02", "1.03", "1.04", "2.01", "2.02", "2.03"].map(|code| format!("{code},0,,\n")).concat();
    driver.load(format!(
        "议案编号,同意,反对,弃权\n股东人数,3\n股份总数,90\n{candidates}3.00,50,30,10\n4.00,90,0,0"
    ));
    let totals = driver.ask(requests::ReadTotals {}).0.read().unwrap();
    driver.run(Command::SetOnline(Some(totals))).unwrap();
    assert_eq!(driver.sides(), [[650, 330, 10], [90, 300, 0]]);
    driver.reopen();
}
