//! Cells to and from a spreadsheet.

use super::{Case, members};
use crate::preview::grid::{Field, whole_table};
use crate::preview::pasting::{Pasted, Target, is_one_cell, paste, paste_members};
use crate::rules::presets::NARUI;
use crate::text::{Both, Lang};

fn start() -> Case {
    Case::new(&NARUI, &[(2, 3), (1, 2)]).with("甲", 100, 100, &[120, 80, 0, 100]).with(
        "乙",
        50,
        50,
        &[0, 0, 50],
    )
}

fn paste_at(case: &Case, (bloc, row): (usize, usize), text: &str) -> Result<Pasted, Both> {
    case.on(|rehearsal, _| {
        let fields = &Field::all(rehearsal.paper, None)[row..];
        paste(Lang::Zh, Target { rehearsal, paper: rehearsal.paper, needed: &[], bloc, fields }, text)
    })
}

fn pasted(cursor: (usize, usize), text: &str) -> Result<(Vec<String>, String), Both> {
    let Pasted { scenario, notes, .. } = paste_at(&start(), cursor, text)?;
    Ok((start().under(&scenario).columns(), Both::lines(&notes).en))
}

#[test]
fn cells_go_down_and_right_from_the_cursor_and_blanks_keep_their_place() {
    assert_eq!(pasted((0, 4), "1\t\r\n2\t-\r\n").unwrap().0, ["甲|100|100|120|1|2|100|", "乙|50|50|||||"]);
    assert_eq!(pasted((0, 3), "\t7\n").unwrap().0, ["甲|100|100||80||100|", "乙|50|50|7||50||"]);
    assert_eq!(
        pasted((1, 0), "丙\t丁\n30\t1,000\n100\t10%\n\t200\n").unwrap().0[1..],
        ["丙|30|100|||||", "丁|1,000|10%|200||||"]
    );
    assert!(is_one_cell("4,000\r\n") && !is_one_cell("4\t") && !is_one_cell("\n4\n"));
}

#[test]
fn what_cannot_be_placed_refuses_the_whole_paste() {
    let why = |cursor, text| pasted(cursor, text).unwrap_err().en;
    assert!(why((0, 7), "1\t1\n\t2").starts_with("column 2 of what was pasted: There are 1 rows"));
    assert!(why((0, 0), "股东\tA\n丙\t1").contains("The grid has no “丙”"));
    assert!(why((0, 0), "股东\tA\t1.01\n甲\t1\t2").contains("More than one"));
    assert!(
        why((0, 0), "股东\t持股（万股）\n甲\t1.00001").starts_with("row 2 of what was pasted: 持股（万股）")
    );
    assert!(why((0, 0), "股东\t持股\n甲\t1\n单位：万股").contains("Another unit"));
    assert!(why((0, 0), &("股东\t持股\n".to_owned() + &"甲\t1\n".repeat(501))).contains("500"));
}

#[test]
fn a_table_pasted_over_the_sample_keeps_nothing_of_it() {
    let text = "股东\t持股\t3.01\n甲\t100\t500\n乙\t10\t\n丙\t10\t\n丁\t10\t51";
    let pasted = Case::sample().under(&paste_at(&Case::sample(), (0, 0), text).unwrap().scenario);
    for bloc in &pasted.scenario.blocs {
        assert!(!bloc.many && bloc.members().is_empty() && bloc.slate.is_empty() && bloc.stances.is_empty());
    }
    assert_eq!(pasted.forecast().first()[0].tally.votes[0].0, 500);
}

#[test]
fn a_headed_table_is_read_by_its_headings_with_its_units() {
    let text = "预演表\n单位：万股\n序号\t股东名称\t２．０２ E\t持股数\tb（万票）\t王五\n\
                1\t\"丙\n公司\"\t0.5\t0.5\t1\t9\n\n2\t 甲\t\t2\t-\t9\n\t合计\t0.5\t2.5\t1\t18\n";
    let (rows, notes) = pasted((1, 5), text).unwrap();
    assert_eq!(rows, ["丙 公司|5,000|100||10,000|||5,000", "甲|20,000|100|24,000|||20,000|"]);
    for part in [
        "2 rows above",
        "“序号”",
        "“王五”",
        "read in it too",
        "row 7 of what was pasted: It is a total",
        "removed: 乙",
    ] {
        assert!(notes.contains(part), "{part}: {notes}");
    }
}

#[test]
fn names_without_shares_change_only_those_blocs() {
    assert_eq!(pasted((0, 0), "股东\tC\n乙\t7").unwrap().0, ["甲|100|100|120|80||100|", "乙|50|50|||7||"]);
    assert_eq!(pasted((0, 0), "1.03\n5\n6").unwrap().0, ["甲|100|100|120|80|5|100|", "乙|50|50|||6||"]);
}

#[test]
fn a_holder_with_a_candidates_name_is_no_heading() {
    assert_eq!(pasted((0, 0), "A\t乙\n100\t50").unwrap().0, ["A|100|100|||||", "乙|50|50|||50||"]);
}

#[test]
fn the_whole_table_comes_back_the_same_and_holds_no_formula() {
    let case =
        start().with("=HYPERLINK(1)", 7, 100, &[15]).with("\"甲\"", 0, 0, &[]).listing(0, members(&[60, 40]));
    let case = case.typing(1, &[(Field::Votes(0, 0), "1/3"), (Field::Votes(0, 2), "20%")]);
    for lang in [Lang::Zh, Lang::En] {
        let table = case
            .on(|rehearsal, _| whole_table(lang, rehearsal, rehearsal.paper, &[], Some(&case.forecast())));
        assert!(table.contains("\t'=HYPERLINK(1)\t") && table.contains("\t'1/3\t15\t"), "{table}");
        let Pasted { scenario, notes, blocs } = paste_at(&case, (2, 4), &table).unwrap();
        assert_eq!((case.under(&scenario).columns(), notes, blocs), (case.columns(), Vec::new(), 4));
        assert_eq!(scenario.blocs[0].members(), members(&[60, 40]));
    }
}

#[test]
fn members_are_read_by_heading_or_by_form_and_never_by_a_guess() {
    let read = |text| {
        let (members, notes) = paste_members(text)?;
        let lines: Vec<_> = members.iter().map(|it| [&*it.name, &it.account, &it.shares].join("|")).collect();
        Ok::<_, Both>((lines, notes.len()))
    };
    let expected = vec!["甲|0800000001|3,600".to_owned(), "乙|A000000002|450万".to_owned()];
    assert_eq!(read("甲\t0800000001\t3,600\n450万\t乙\tA000000002\n合计\t\t1"), Ok((expected, 1)));
    assert_eq!(
        read("证券账户\t股东名称\t持股数（万股）\n800000001\t甲\t1.5").unwrap().0,
        ["甲|800000001|15,000"]
    );
    assert_eq!(read("名称 股数\nZhang San  3,600\n乙　450万").unwrap().0, ["Zhang San||3,600", "乙||450万"]);
    assert!(read("甲 3 万").is_err() && read("甲 3 600").is_err() && read("名称 股数\n甲 3 600").is_err());
    assert!(read("甲\t800000001\t3600").unwrap_err().en.contains("It is not clear what “3600” is"));
    assert!(read("甲\t3600\n乙\t").unwrap_err().en.starts_with("row 2 of what was pasted: Please fill in"));
}
