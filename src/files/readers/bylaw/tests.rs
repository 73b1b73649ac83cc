//! Single sentences, untidy copies of a whole bylaw, and damaged ones. Whole bylaws are among the conformance tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::interview::Interview;
use super::{Answer, Clarity, Finding, Matter, read};
use crate::files::rulebook_file::RulebookFile;
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::rules::topic::Topic;

const BYLAW: &str = include_str!("../../../../tests/bylaws/sample.txt");

fn finding(text: &str, key: &str) -> Finding {
    read(text).unwrap().findings.into_iter().find(|it| it.matter.key() == key).unwrap()
}

/// As a meeting file writes it.
fn drafted(text: &str, key: &str) -> Value {
    let Clarity::Clear(Answer::Provision(provision)) = finding(text, key).clarity else { return Value::Null };
    json!(Rulebook::of(&STATUTORY).providing(provision))[key].take()
}

fn answers(text: &str) -> Vec<(Clarity, Option<String>)> {
    let each = read(text).unwrap().findings.into_iter();
    each.map(|it| (it.clarity.clone(), it.proposal().map(|(_, article)| article.number.clone()))).collect()
}

#[test]
fn the_words_for_half_decide_whether_exactly_half_elects() {
    let base = "出席股东会股东所持有效表决权股份总数";
    let cases = [
        (format!("当选董事的得票数应超过{base}的二分之一。"), json!("over_half")),
        (format!("当选董事的得票数应为{base}的二分之一以上。"), json!("at_least_half")),
        (format!("当选董事的得票数应为{base}的1/2以上（不含本数）。"), json!("over_half")),
        (format!("当选董事的得票数不得少于{base}的50%。"), json!("at_least_half")),
        (format!("候选人得票未超过{base}的半数的，不得当选。"), json!("over_half")),
        (format!("候选人得票低于{base}的半数的，不得当选。"), json!("at_least_half")),
        (format!("当选董事的得票数应为{base}的半数以上。本细则所称“以上”不含本数。"), json!("over_half")),
        (format!("当选董事的得票数应超过{base}的二分之一以上。"), Value::Null),
        (format!("当选董事的得票数应超过{base}的三分之二。"), Value::Null),
        (format!("本细则的修改须经{base}的过半数投票通过。"), Value::Null),
        ("董事长由全体董事的过半数选举产生，得票多者当选。".to_owned(), Value::Null),
    ];
    for (text, expected) in cases {
        assert_eq!(drafted(&format!("第一条 {text}"), "threshold"), expected, "{text}");
    }
}

#[test]
fn silence_doubt_and_a_rule_without_a_setting_are_told_apart() {
    let two_ways = "第一条 当选董事的得票数应超过出席股东所持股份的半数。\n第二条 候选人得票达到出席股东所持股份的半数即可当选。";
    let found = finding(two_ways, "threshold");
    assert_eq!((found.clarity, found.passages.len()), (Clarity::TwoWays, 2));
    assert_eq!(finding(two_ways, "tie").clarity, Clarity::Unstated);
    assert_eq!(finding("第一条 候选人得票相同的，抽签决定当选者。", "tie").clarity, Clarity::Inexpressible);
}

#[test]
fn the_deciding_words_are_marked() {
    let stretches = finding(BYLAW, "threshold").passages[0].stretches();
    let marked: Vec<_> = stretches.iter().filter(|it| it.1).map(|it| it.0.as_str()).collect();
    assert_eq!(marked, ["超过", "二分之一"]);
}

#[test]
fn another_spelling_is_read_and_marked_as_it_is_written() {
    assert!(
        super::articles::spellings().all(|(written, usual)| written.chars().count() == usual.chars().count())
    );
    let found = finding("第一條 入選董事的得票數須超過出席股東所持表決權的半數。", "threshold");
    let marked: Vec<_> = found.passages[0].stretches().into_iter().filter(|it| it.1).map(|it| it.0).collect();
    assert_eq!(
        (found.proposal().unwrap().1.number.as_str(), marked.join(" ")),
        ("第一條", "超過 半數".to_owned())
    );
}

#[test]
fn a_reference_to_an_article_begins_none() {
    let read = read("第一条 选举依照本细则\n第三条规定办理。\n第二条 投票记名。").unwrap();
    assert_eq!(Vec::from_iter(read.articles.iter().map(|it| it.number.as_str())), ["第一条", "第二条"]);
}

#[test]
fn what_is_no_bylaw_is_refused() {
    for text in ["", "Minutes of the board", &"选举".repeat(200_000)] {
        assert!(read(text).is_err());
    }
}

#[test]
fn an_interview_settles_only_what_was_answered() {
    let mut interview = Interview::of(read(BYLAW).unwrap());
    assert_eq!(json!(interview.rulebook("细则").rulebook), json!({"base": "statutory", "name": "细则"}));
    while let Some(finding) = interview.open().first().copied() {
        let is_refused = finding.matter == Matter::Topic(Topic::named("rounds").unwrap());
        let reply = finding.proposal().map(|(answer, article)| (answer.clone(), Some(article.clone())));
        interview.reply(reply.filter(|_| !is_refused));
    }
    let file = interview.rulebook(&interview.bylaw.title);
    let stored = json!(file.rulebook);
    assert_eq!([&stored["threshold"], &stored["rounds"]], [&json!("over_half"), &Value::Null]);
    assert_eq!(stored["articles"]["threshold"]["number"], "第十条");
    assert_eq!(RulebookFile::read(file.write().as_bytes()), Ok(file));
    let threshold = Matter::Topic(Topic::named("threshold").unwrap());
    let before = interview.rulebook("细则");
    interview.reopen(threshold);
    assert_eq!(Vec::from_iter(interview.open().iter().map(|it| it.matter)), [threshold]);
    assert_eq!(json!(interview.rulebook("细则").rulebook)["threshold"], Value::Null);
    interview.reply(interview.earlier_reply(threshold).unwrap().clone());
    assert_eq!(interview.rulebook("细则"), before);
    let answered = interview.answered();
    interview.go_back();
    assert_eq!((interview.open().len(), interview.answered()), (1, answered - 1));
}

#[test]
fn the_sheet_confirms_all_that_is_plain_but_what_is_doubted() {
    let fresh = Interview::of(read(BYLAW).unwrap());
    let mut singly = fresh.clone();
    let mut together = fresh.clone();
    together.confirm(&[]);
    assert!(fresh.sheet().len() > 10 && together.sheet().is_empty() && together.answered() == 0);
    assert!(together.open().iter().all(|finding| finding.proposal().is_none()));
    for interview in [&mut singly, &mut together] {
        while let Some(finding) = interview.open().first().copied() {
            interview
                .reply(finding.proposal().map(|(answer, article)| (answer.clone(), Some(article.clone()))));
        }
    }
    assert_eq!(together.rulebook("细则"), singly.rulebook("细则"));
    let threshold = Matter::Topic(Topic::named("threshold").unwrap());
    let mut doubting = fresh.clone();
    doubting.confirm(&[threshold]);
    assert!(doubting.open().iter().any(|finding| finding.matter == threshold));
    assert_eq!(json!(doubting.rulebook("细则").rulebook)["threshold"], Value::Null);
    doubting.go_back();
    assert!(doubting == fresh && !fresh.is_begun() && together.is_begun());
}

#[test]
fn a_rule_that_no_setting_holds_is_kept_as_a_reminder() {
    let mut interview = Interview::of(read("第 八 条 候选人得票相同的，抽签决定当选者。").unwrap());
    while !interview.open().is_empty() {
        interview.reply(None);
    }
    let reminder = json!([{"check": {"by_hand": "tie"}, "number": "第八条", "text": "候选人得票相同的，抽签决定当选者。"}]);
    assert_eq!(json!(interview.rulebook("细则").checks), reminder);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("FUZZ_CASES").map_or(24, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(20_261_224),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_pdfs_lines_and_page_numbers_change_nothing(width in 18_usize..60, page in 8_usize..30, end in "\n|\r\n| \n\n") {
        let (title, articles) = BYLAW.split_at(BYLAW.find("第一条").unwrap());
        let paragraphs = articles.lines().map(|line| line.chars().collect::<Vec<_>>());
        let lines = paragraphs.flat_map(|it| it.chunks(width).map(String::from_iter).collect::<Vec<_>>());
        let paged = |(line, at): (String, usize)| match at % page {
            0 => format!("{line}{end}- {} -{end}", at / page),
            _ => format!("{line}{end}"),
        };
        let text = title.to_owned() + &lines.zip(1..).map(paged).collect::<String>();
        prop_assert_eq!(answers(&text), answers(BYLAW));
    }

    #[test]
    fn fuzz_a_damaged_bylaw_gives_passages_of_its_own(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0_usize..40, "(第[一0９]条|[（）()。；：\n不未]|[0-9]{1,12}轮?|\\PC){0,4}"), 1..12),
    ) {
        let mut characters: Vec<_> = BYLAW.chars().collect();
        for (at, length, piece) in edits {
            let at = at.index(characters.len());
            characters.splice(at..(at + length).min(characters.len()), piece.chars());
        }
        let bylaw = read(&String::from_iter(characters)).unwrap();
        for passage in bylaw.findings.iter().flat_map(|it| &it.passages) {
            prop_assert!(bylaw.articles.iter().any(|it| it.text.contains(&passage.article.text)));
            prop_assert!(passage.marks.iter().all(|mark| mark.end <= passage.article.text.chars().count()));
        }
    }
}
