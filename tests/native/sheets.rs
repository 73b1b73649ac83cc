//! A ballot as it is being typed.

use leiji::files::meeting::read_paper;
use leiji::rules::ballot::Marks;
use leiji::rules::election::Election;
use leiji::rules::holder::Holding;
use leiji::rules::judge::Casting;
use leiji::rules::quantity::{Shares, Votes};
use leiji::rules::sheet::{Sheet, blank, typed};

use crate::support::small_meeting;

fn paper() -> Election {
    read_paper(small_meeting("jianan").to_string().as_bytes()).unwrap()
}

fn sheet(shares: Option<u64>, fields: [&str; 3]) -> Sheet {
    let holding = shares.map(|it| Holding::ordinary(Shares(it)));
    Sheet::read(&paper(), holding, Casting::default(), &vec![fields.map(String::from).to_vec()])
}

#[test]
fn only_a_readable_ballot_without_a_fault_can_be_finished() {
    let cases = [
        (None, ["", "0", ""], "blank", true, true),
        (None, ["1", "", ""], "unreadable", false, false),
        (Some(5), ["1", "x", ""], "unreadable", false, false),
        (Some(5), ["10", "", ""], "valid", true, true),
        (Some(5), ["11", "", ""], "capped", true, false),
        (Some(5), ["10", "1", ""], "needs_reconfirmation", true, false),
        (Some(0), ["1", "", ""], "void", true, false),
    ];
    for (shares, fields, status, readable, faultless) in cases {
        let sheet = sheet(shares, fields);
        let found = (sheet.groups[0].status_key(), sheet.is_readable(), sheet.is_faultless());
        assert_eq!(found, (status, readable, faultless), "{shares:?} {fields:?}");
    }
}

#[test]
fn spending_only_the_shares_is_noticed() {
    let noticed =
        |shares, first| sheet(Some(shares), [first, "", ""]).groups[0].spending.spends_only_the_shares();
    assert_eq!(
        [noticed(5, "5"), noticed(5, "4"), noticed(5, "10"), noticed(0, "")],
        [true, false, false, false]
    );
    let mut one_seat = sheet(Some(5), ["5", "", ""]).groups[0].spending;
    one_seat.seats.0 = 1;
    assert!(!one_seat.spends_only_the_shares());
    assert_eq!(sheet(Some(5), ["3", "4", ""]).groups[0].spending.remaining(), Votes(3));
}

#[test]
fn marks_go_from_the_fields_and_back() {
    let marks = |pairs: &[(&str, u64)]| pairs.iter().map(|&(code, it)| (code, Votes(it))).collect::<Marks>();
    let positive = marks(&[("1.01", 7), ("1.03", 2)]);
    assert_eq!(sheet(Some(5), ["７", "0", "2票"]).marks(&paper()), positive);
    assert_eq!(marks(&[("1.03", 2), ("1.02", 0), ("1.01", 7)]).canonical(), positive);
    assert_eq!(typed(&paper(), &positive), [["7", "", "2"]]);
    assert_eq!(blank(&paper()), [["", "", ""]]);
}
