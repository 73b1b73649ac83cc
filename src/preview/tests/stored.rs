//! Each version of the stored scenarios opens whole.
#![allow(deprecated)]

use serde_json::{Value, json};

use super::Case;
use crate::preview::model::bloc::Position;
use crate::preview::scenario::Scenarios;
use crate::preview::stored::Work;

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn released() -> Vec<String> {
    let browsers: Value = serde_json::from_str(&fixture("release-0.2.0/browsers.json")).unwrap();
    let stored = browsers["desk"]["local"]
        .as_object()
        .unwrap()
        .iter()
        .filter(|(key, _)| key.starts_with("leiji.preview."));
    stored
        .map(|(_, text)| text.as_str().unwrap().to_owned())
        .chain(["preview-1.json", "preview-2.json"].map(fixture))
        .collect()
}

#[test]
fn released_scenarios_count_as_they_did() {
    assert!(released().len() > 2);
    for text in released() {
        let before = Scenarios::read(&text).unwrap();
        let (mut work, _) = Work::read(&text, false).unwrap();
        assert_eq!(Work::read(&work.write(), false).unwrap().0, work);
        assert_eq!(work.kept.len(), before.kept.len());
        for (at, was) in [&before.current].into_iter().chain(&before.kept).enumerate() {
            at.checked_sub(1).into_iter().for_each(|kept| work.load(kept));
            let case = Case { brief: (**work.own.as_ref().unwrap()).clone(), scenario: work.current.clone() };
            let tallies = |groups: &[crate::rules::count::GroupCount]| {
                Vec::from_iter(groups.iter().map(|it| (it.tally.votes.clone(), it.needed)))
            };
            assert_eq!(tallies(case.forecast().first()), tallies(&was.forecast(None).unwrap().groups));
            for (now, was) in case.scenario.blocs.iter().zip(&was.blocs) {
                assert_eq!((&now.name, &now.turnout), (&was.name, &was.turnout));
                assert_eq!(json!(now.members()), *json!(was).get("members").unwrap_or(&json!([])));
            }
        }
    }
}

#[test]
fn a_released_stance_is_kept_and_what_cannot_be_is_said() {
    let (work, notes) = Work::read(&fixture("preview-2.json"), false).unwrap();
    assert!(
        matches!(work.current.blocs[1].stances[..], [(_, Position::Splits(split))] if split.in_favour.0 == 3 * split.against.0)
    );
    assert!(notes[0].en.starts_with("基金: Some of its shares were recused on 2.00"), "{notes:?}");
}

#[test]
fn the_third_version_opens_as_it_was_written() {
    let (work, notes) = Work::read(&fixture("preview-3.json"), false).unwrap();
    assert_eq!((work.write().trim(), &notes[..]), (fixture("preview-3.json").trim(), &[][..]));
    let (of_a_meeting, _) = Work::read(&fixture("preview-3.json"), true).unwrap();
    assert!(Work::read(&of_a_meeting.write(), false).unwrap_err().en.contains("belong to a meeting"));
}

#[test]
fn another_tabs_scenarios_are_taken_in_once_each() {
    let sample = Case::sample().scenario;
    let at = |turnout: &str, name: &str| {
        let mut scenario = sample.clone();
        scenario.bloc_mut(3).turnout = turnout.to_owned();
        scenario.name = name.to_owned();
        scenario
    };
    let mut work = Work { own: None, current: at("1", ""), kept: vec![at("2", "Low"), at("3", "High")] };
    work.take_in(
        Work { own: None, current: at("5", ""), kept: vec![at("2", "Low"), at("4", "High")] },
        "Theirs".to_owned(),
    );
    assert_eq!(work.kept, [at("2", "Low"), at("3", "High"), at("4", "High (2)"), at("5", "Theirs")]);
}
