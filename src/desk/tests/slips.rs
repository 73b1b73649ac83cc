//! A slip changes nothing unasked.

use serde_json::json;

use super::{Driver, HOLDERS, marks, meeting};
use crate::desk::commands::{Action, Command};
use crate::desk::requests;
use crate::desk::session::confirmation::Agreement;
use crate::desk::views::lists::Among;
use crate::rules::holder::Holder;
use crate::rules::quantity::Shares;

/// 股东一 spends every vote, and elects 甲 and 乙.
fn voted() -> Driver {
    let mut driver = Driver::of(&meeting("lanxun"));
    assert_eq!(driver.record(0, &[("1.01", 650), ("1.02", 550)]), "");
    assert_eq!(driver.record(1, &[("1.03", 520)]), "");
    driver
}

fn one_share_voteless(driver: &Driver) -> Command {
    let holder = Holder { restricted: Shares(1), ..driver.desk.book.register.holders()[0].clone() };
    Command::SaveHolder { replacing: Some(HOLDERS[0].into()), holder, attending: None }
}

#[test]
fn an_edit_shows_the_winners_and_verdicts_that_it_changes_and_the_log_names_the_field() {
    let mut driver = voted();
    let effects = "Elected, 1.00 Non-independent directors: 甲, 乙 → 丙\nBallot no. 1 of 股东一 (A000000001), 1.00: Valid → Void";
    assert_eq!(driver.run(one_share_voteless(&driver)).unwrap(), effects);
    assert_eq!(
        driver.overview.latest.clone().unwrap().en,
        format!("Edited 股东一 (A000000001). Shares without a vote: 0 → 1\n{effects}")
    );
    assert!(
        driver
            .act(Action::Undo)
            .unwrap()
            .ends_with("丙 → 甲, 乙\nBallot no. 1 of 股东一 (A000000001), 1.00: Void → Valid")
    );
}

#[test]
fn every_kind_of_edit_goes_through_the_same_question() {
    let commands = [
        (
            Command::CheckIn { holder: HOLDERS[3].into(), present: true, proxy: String::new() },
            "甲, 乙 → Nobody",
        ),
        (Command::Correct { ballot: 1, written: marks(&[("1.03", 600)]).into() }, "甲, 乙 → 甲, 丙"),
        (
            Command::Correct { ballot: 1, written: marks(&[("1.03", 520), ("2.01", 601)]).into() },
            "2.00: Blank → Void",
        ),
        (Command::Remove { ballot: 0 }, "甲, 乙 → 丙"),
    ];
    for (command, effect) in commands {
        let asked = voted().run(command).unwrap();
        assert!(asked.contains(effect), "{asked}");
    }
    assert_eq!(
        voted().run(Command::Correct { ballot: 1, written: marks(&[("1.03", 500)]).into() }).unwrap(),
        ""
    );
}

#[test]
fn candidates_retyped_in_another_order_show_whose_votes_would_move() {
    let mut driver = voted();
    let mut notice = driver.overview.notice.clone();
    (notice.groups[0].candidates[0].name, notice.groups[0].candidates[1].name) =
        ("乙".to_owned(), "甲".to_owned());
    let asked = driver.run(Command::SetUp(notice, Default::default(), None)).unwrap();
    assert!(
        asked.ends_with("Votes for 乙: 550 votes → 650 votes\nVotes for 甲: 650 votes → 550 votes"),
        "{asked}"
    );
    assert!(driver.overview.latest.clone().unwrap().en.contains("Candidate 1.01: 甲 → 乙"));
}

#[test]
fn a_yes_is_only_to_what_was_shown() {
    let mut driver = voted();
    let action = Action::Run(Box::new(one_share_voteless(&driver)));
    let shown = driver.attempt(action.clone(), Agreement::Nothing).unwrap().unwrap();
    driver.record(3, &[("1.01", 1000)]);
    assert!(driver.attempt(action, Agreement::To(Box::new(shown))).unwrap().is_some());
}

#[test]
fn a_refusal_after_new_figures_voids_all_of_the_holders_votes() {
    let second_tries: [&[(&str, u64)]; 3] =
        [&[], &[("1.01", 650), ("1.02", 650)], &[("1.01", 600), ("1.02", 600), ("2.01", 700), ("2.02", 700)]];
    for (again, second_group) in second_tries.into_iter().zip([500, 500, 800]) {
        let mut driver = Driver::of(&meeting("jianan"));
        driver.record(1, &[("1.03", 600)]);
        driver.record(0, &[("1.01", 700), ("1.02", 700), ("2.01", second_group), ("2.02", second_group)]);
        if !again.is_empty() {
            assert_eq!(driver.run(Command::Reconfirm { ballot: 1, votes: marks(again) }).unwrap(), "");
        }
        let asked = driver.run(Command::Refuse { ballot: 1 + usize::from(!again.is_empty()) }).unwrap();
        assert!(asked.contains("Nobody") || asked.contains("→ 丙"), "{asked}");
        assert_eq!(driver.votes(), [vec![0, 0, 600, 0], vec![0, 0, 0]]);
        let report = driver.report().elections.clone();
        assert_eq!((report.provisional, report.warnings), (false, Vec::new()));
    }
}

#[test]
fn search_ignores_spaces_width_dots_and_brackets_and_lists_the_whole_name_first() {
    let mut file = meeting("narui");
    for (at, name) in ["王芳菲", "王　芳", "阿卜杜•热合曼", "示例基金（ＬＯＦ）"].into_iter().enumerate()
    {
        file["holders"][at]["name"] = json!(name);
    }
    let mut driver = Driver::of(&file);
    let cases = [
        ("王芳", "王　芳 王芳菲"),
        ("王 芳 菲", "王芳菲"),
        ("阿卜杜·热合曼", "阿卜杜•热合曼"),
        ("阿卜杜.热", "阿卜杜•热合曼"),
        ("基金(lof)", "示例基金（ＬＯＦ）"),
        ("０００００００３", "阿卜杜•热合曼"),
    ];
    for ((text, expected), among) in
        cases.into_iter().flat_map(|it| [(it, Among::Register), (it, Among::Voters)])
    {
        let found = driver.ask(requests::Holders { text: text.to_owned(), among, page: 0 }).items;
        assert_eq!(found.iter().map(|it| it.holder.name.as_str()).collect::<Vec<_>>().join(" "), expected);
    }
}
