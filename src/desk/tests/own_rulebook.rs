//! A company's own rulebook at the desk: its citations, its signatures, the lawyer's decision and its stored forms.

use serde_json::{Value, json};

use super::{Driver, HOLDERS, box_key, fixture, issue_pass, marks, meeting};
use crate::desk::commands::Command;
use crate::desk::papers::kind::Kind;
use crate::desk::{Desk, requests};
use crate::files::particulars::Particular;
use crate::files::rulebook_file::RulebookFile;
use crate::files::unapplied::Unapplied;
use crate::rules::checks::clauses;
use crate::rules::presets::{PRESETS, STATUTORY};
use crate::rules::rulebook::Decision;
use crate::seal::pass::Pass;
use crate::seal::signed::paper_digest;
use crate::text::Lang;

const WORDS: &str = "得票须超过出席股份的一半。";

fn own(base: &str) -> Value {
    json!({"base": base, "name": "样本细则", "threshold": "over_half", "articles": {"threshold": {"number": "第十二条", "text": WORDS}}})
}

fn under(rulebook: Value) -> Driver {
    let mut file = meeting("narui");
    (file["format"], file["rulebook"]) = (json!("leiji/2"), rulebook);
    Driver::of(&file)
}

impl Driver {
    fn text_of(&mut self, paper: Kind, lang: Lang) -> String {
        format!("{:?}", self.ask(requests::Filings { kind: paper, lang }))
    }

    fn digest(&self) -> String {
        paper_digest(&self.desk.counted().unwrap().paper(1))
    }
}

#[test]
fn no_paper_names_the_company_of_its_base() {
    for base in PRESETS.into_iter().chain([&STATUTORY]) {
        let mut driver = under(own(base.name));
        driver.record(0, &[("1.01", 1200), ("2.01", 1201)]);
        driver.record(1, &[("1.02", 1), ("1.03", 1), ("1.04", 1)]);
        let mut all = format!("{:?} {:?}", driver.overview.checks, driver.overview.report);
        for paper in [Kind::Ballots, Kind::ChairScript, Kind::CountReport, Kind::AnnouncementTables] {
            all.extend([Lang::Zh, Lang::En].map(|lang| driver.text_of(paper, lang)));
        }
        all.extend(super::filings::KINDS.map(|kind| driver.filed(kind)));
        assert!(all.contains("第十二条"));
        for name in PRESETS.iter().flat_map(|it| [it.short_name, it.english_name]) {
            assert!(!all.contains(name), "{name} under {}", base.name);
        }
    }
}

#[test]
fn the_chair_reads_the_rules_as_sentences() {
    let rules = json!({"base": "narui", "name": "样本细则", "fails_at_half": true, "reconvene_days": 45, "runoffs": 1});
    let script = under(rules).text_of(Kind::ChairScript, Lang::Zh);
    let said = [
        "任何一组无效",
        "必须超过出席股份的一半",
        "最多投 2 轮",
        "每组最多 1 次",
        "会后 45 日内",
        "本次选举失败",
    ];
    super::filings::assert_in_order(&script, &said);
}

#[test]
fn the_digest_covers_name_values_and_numbers_but_no_text() {
    let digest = |pointer: &str, value: &str| {
        let mut rulebook = own("statutory");
        *rulebook.pointer_mut(pointer).unwrap() = json!(value);
        under(rulebook).digest()
    };
    let plain = digest("/articles/threshold/text", "");
    assert_eq!(plain, under(own("statutory")).digest());
    for (pointer, value) in
        [("/name", "别的细则"), ("/threshold", "none"), ("/articles/threshold/number", "第一条")]
    {
        assert_ne!(digest(pointer, value), plain, "{pointer}");
    }
}

#[test]
fn a_pass_leaves_the_texts_out_and_its_ballot_verifies() {
    let mut driver = under(own("statutory"));
    driver.run(issue_pass(0, "entropy")).unwrap();
    let link =
        driver.ask(requests::PassLink { site: "https://example.test/".into(), holder: HOLDERS[0].into() });
    let (pass, paper) = Pass::read_any(link.split_once('#').unwrap().1).unwrap();
    assert!(pass.paper.contains("第十二条") && !pass.paper.contains(WORDS));
    assert_eq!(paper_digest(&paper), driver.digest());
}

#[test]
fn the_lawyer_decides_either_way_and_signed_ballots_still_verify() {
    let mut driver = under(json!("statutory"));
    driver.run(Command::UseBox(box_key().public())).unwrap();
    driver.run(issue_pass(0, "entropy")).unwrap();
    let signed = driver.sign(0, marks(&[("1.01", 1100), ("1.02", 100)])).unwrap();
    driver.pull(signed, "2027-05-20T14:31:00+08:00").unwrap();
    for (decision, elected) in [(Some(Decision::AsStated), 2), (Some(Decision::OtherReading), 1), (None, 2)] {
        driver.run(Command::DecideReading { id: "threshold".into(), decision }).unwrap();
        driver.reopen();
        let verified = driver.verified();
        assert_eq!((verified.faults, verified.count.readings.is_empty()), (Vec::new(), decision.is_some()));
        assert_eq!(2 - verified.count.rounds[0].groups[0].next.seats.people(), elected);
        assert_eq!(
            driver.text_of(Kind::AnnouncementTables, Lang::Zh).contains("请见证律师确认"),
            decision.is_none()
        );
    }
}

#[test]
fn a_failed_election_calls_nobody_elected() {
    let mut rulebook = own("statutory");
    rulebook["fails_at_half"] = json!(true);
    let mut driver = under(rulebook);
    driver.record(0, &[("1.01", 600), ("1.02", 600)]);
    assert!(driver.report().election_failed);
    for (paper, cell) in [(Kind::CountReport, "\"当选\""), (Kind::AnnouncementTables, "\"是\"")] {
        assert!(!driver.text_of(paper, Lang::Zh).contains(cell), "{paper:?}");
    }
    for kind in [Kind::Announcement, Kind::Minutes, Kind::ResultsScript, Kind::CountReport] {
        let text = driver.filed(kind);
        assert!(text.contains("无人就任") && !text.contains("当选为") && !text.contains("尚缺"), "{text}");
    }
    let written = marks(&[("1.01", 600), ("1.02", 600), ("2.01", 600)]).into();
    let asked = driver.run(Command::Correct { ballot: 0, written }).unwrap();
    assert!(asked.contains("Nobody → 甲, 乙"), "{asked}");
    assert!(driver.text_of(Kind::CountReport, Lang::Zh).contains("\"当选\""));
}

#[test]
fn each_shipped_rulebook_is_a_rulebook_file() {
    for preset in PRESETS.into_iter().chain([&STATUTORY]) {
        let file =
            RulebookFile::read(fixture(&format!("../../rulebooks/{}.json", preset.name)).as_bytes()).unwrap();
        assert_eq!(file.rulebook.preset(), preset);
        assert!(!clauses::of_preset(preset).is_empty(), "{}", preset.name);
    }
}

#[test]
fn the_rulebook_file_and_version_4_of_the_backup_and_of_the_log_open() {
    let file = RulebookFile::read(fixture("rulebook-1.json").as_bytes()).unwrap();
    assert_eq!((file.rulebook.name(), file.checks.len()), (Some("样本股份有限公司累积投票制实施细则"), 3));
    let restored = Driver::of(&serde_json::from_str(&fixture("desk-4.json")).unwrap()).overview;
    let log = fixture("log-4.jsonl").lines().map(Into::into).collect();
    let replayed = Desk::new(|_| ()).ask(requests::Open {}, log).unwrap().0;
    let Unapplied { special, recusals } = &restored.details.unapplied;
    assert_eq!([&*special[0], &*recusals[0].codes[0], &*recusals[0].holders[0]], ["3.00", "4.00", "股东一"]);
    assert_eq!(restored.details.checked_by_hand, "1: 1.01 1.02");
    for opened in [restored, replayed] {
        assert_eq!((&opened.notice.rulebook, &opened.details.checks), (&file.rulebook, &file.checks));
        assert_eq!(opened.details.record_date, "2027-05-13");
        assert_eq!(opened.details.particulars.get(Particular::StockCode), Some("300999"));
    }
}
