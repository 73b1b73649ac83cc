//! The desk's count is the command's, and its log loses nothing.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Driver, fixture, marks, small_meeting};
use crate::desk::commands::{Action, Command};
use crate::desk::papers::kind::Kind;
use crate::desk::session::confirmation::Agreement;
use crate::desk::views::overview::Overview;
use crate::desk::views::steps::Step;
use crate::dice::{Dice, dice, seeded};
use crate::files::meeting_fields::Version;
use crate::files::question_report::WholeReport;
use crate::files::report::Listing;
use crate::files::whole_meeting::WholeFile;
use crate::rules::holder::Holder;
use crate::rules::quantity::Shares;
use crate::rules::whole_ballot::Written;
use crate::tabulation::Tabulation;

/// As the command counts it. The date does not travel to the page.
fn recount(file: &Value) -> WholeReport {
    let file = WholeFile::read(file.to_string().as_bytes(), Version::Second).unwrap();
    WholeReport { date: None, ..Tabulation::of_file(&file, Listing::None).unwrap().report }
}

pub fn cases() -> Vec<std::path::PathBuf> {
    let folders = ["", "/proposals", "/own-rulebook"]
        .map(|name| format!("{}/tests/cases{name}", env!("CARGO_MANIFEST_DIR")));
    let entries = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("json".as_ref()))
        .collect();
    assert!(files.len() > 60);
    files
}

#[test]
fn every_case_counts_at_the_desk_as_in_its_file_and_its_backup() {
    for path in cases() {
        let case: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let mut driver = Driver::of(&case["meeting"]);
        assert_eq!(driver.report(), &recount(&case["meeting"]), "{}", path.display());
        assert_eq!(recount(&driver.file()), recount(&case["meeting"]), "{}", path.display());
    }
}

fn any_command(dice: &mut Dice, overview: &Overview) -> Command {
    let holder = ["A", "B", "C"][dice.index(3)].into();
    let votes = marks(
        &["1.01", "1.02", "1.03"].map(|code| (code, if dice.one_in(2) { 0 } else { 200 * dice.below(5) })),
    );
    let choice = ["for", "against", "abstain", "spoilt"][dice.index(4)];
    let choices = if overview.round() == 1 && dice.one_in(2) { json!({"2.00": choice}) } else { json!({}) };
    let written = Written { votes, choices: serde_json::from_value(choices).unwrap() };
    let ballot = dice.index(4);
    match dice.below(14) {
        _ if overview.can_open_round && dice.one_in(3) => Command::OpenRound,
        0 => Command::CheckIn { holder, present: dice.one_in(2), proxy: String::new() },
        1 | 2 => Command::Correct { ballot, written },
        3 => Command::Remove { ballot },
        4 => Command::Refuse { ballot },
        5 => Command::Restore { ballot: 0 },
        6 => Command::RemoveHolder(holder),
        7 => Command::Withdraw { candidate: "1.03".into(), withdrawn: dice.one_in(2) },
        8 => {
            let replacing = dice.one_in(2).then(|| holder.clone());
            Command::SaveHolder {
                replacing,
                attending: None,
                holder: Holder {
                    id: holder,
                    name: "某".into(),
                    shares: Shares(100 * dice.below(9)),
                    ..Holder::default()
                },
            }
        }
        _ => Command::Record { holder, written },
    }
}

#[test]
fn a_missing_paper_is_said_before_another_round_and_on_the_report() {
    let mut meeting = small_meeting("jinlei");
    meeting["holders"][1]["present"] = json!(true);
    let mut driver = Driver::of(&meeting);
    let mut record = |holder: &str, votes| {
        driver.run(Command::Record { holder: holder.into(), written: marks(votes).into() }).unwrap();
        let said = driver.filed(Kind::CountReport).contains("还有 1 名现场股东没有选票");
        (driver.overview.steps[Step::Result as usize].summary.en.clone(), said)
    };
    assert_eq!(record("A", &[("1.01", 1200)]), ("Ballots outstanding".to_owned(), true));
    assert_eq!(record("B", &[]), ("Another round is due".to_owned(), false));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_day_at_the_desk_recounts_replays_and_undoes(mut dice in dice()) {
        let mut meeting = small_meeting(["narui", "jinlei", "jianan", "zhenyou", "lanxun"][dice.index(5)]);
        meeting["format"] = json!("leiji/2");
        meeting["proposals"] = json!([{"code": "2.00", "title": "年度报告"}]);
        let mut driver = Driver::of(&meeting);
        let mut states = vec![driver.contents()];
        let size = |pile: &Value| pile.as_array().unwrap().len();
        let kept = |state: &Value| size(&state["ballots"]) + size(&state["desk"]["set_aside"]);
        for _ in 0..30 {
            let command = any_command(&mut dice, &driver.overview);
            let removes = matches!(command, Command::Remove { .. });
            let before = driver.contents();
            let action = Action::Run(Box::new(command));
            let is_done = match dice.one_in(5) {
                true => driver.attempt(action, Agreement::Nothing) == Ok(None),
                false => driver.act(action).is_ok(),
            };
            if !is_done {
                prop_assert_eq!(driver.contents(), before);
                continue;
            }
            prop_assert_eq!(&recount(&driver.file()), driver.report());
            prop_assert!(kept(&driver.contents()) + usize::from(removes) >= kept(&before));
            states.push(driver.contents());
        }
        driver.reopen();
        while let Some(state) = states.pop() {
            prop_assert_eq!(driver.contents(), state);
            prop_assert_eq!(driver.act(Action::Undo).is_ok(), !states.is_empty());
        }
    }
}

#[test]
fn a_correction_that_leaves_the_next_round_as_it_is_warns_and_keeps_its_ballots() {
    let mut driver = Driver::of(&small_meeting("narui"));
    driver.run(Command::Record { holder: "A".into(), written: marks(&[("1.01", 1200)]).into() }).unwrap();
    driver.run(Command::OpenRound).unwrap();
    driver.run(Command::Record { holder: "A".into(), written: marks(&[("1.02", 600)]).into() }).unwrap();
    let correction = Command::Correct { ballot: 0, written: marks(&[("1.01", 1100)]).into() };
    assert!(driver.run(correction).unwrap().contains("Round 2 has begun"));
    assert_eq!(driver.report().rounds.len(), 2);
    let absent = driver.run(Command::Record { holder: "B".into(), written: marks(&[("1.02", 1)]).into() });
    assert!(absent.unwrap_err().contains("股东二 (B)"));
}

#[test]
fn a_log_and_a_backup_of_the_first_release_open() {
    let mut replayed = Driver::replaying(fixture("log-1.jsonl").lines().map(Vec::from).collect());
    let backup = serde_json::from_str(&fixture("desk-1.json")).unwrap();
    let mut restored = Driver::of(&backup);
    assert_eq!([replayed.report(), restored.report()], [&recount(&backup); 2]);
    assert_eq!(replayed.contents(), restored.contents());
    assert_eq!((replayed.overview.set_aside.len(), replayed.overview.records.facts.confirmed.len()), (1, 1));
}
