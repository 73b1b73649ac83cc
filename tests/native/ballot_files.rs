//! What shareholders get and keep: links, drafts and ballot files, each with a stored fixture.

use leiji::files::draft::{Draft, key};
use leiji::files::link;
use leiji::files::meeting::{read_paper, write_paper};
use leiji::rules::count::Outcome::{Elected, NotElected};
use leiji::rules::election::Election;
use leiji::rules::notice::Notice;
use leiji::rules::quantity::{Shares, Votes};

use crate::support::{path, try_report};

fn fixture(name: &str) -> String {
    std::fs::read_to_string(path("tests/fixtures").join(name)).unwrap()
}

fn paper() -> Election {
    read_paper(fixture("meeting-1.json").as_bytes()).unwrap()
}

fn changed(change: impl FnOnce(&mut Notice)) -> Election {
    let mut notice = paper().notice().clone();
    change(&mut notice);
    Election::new(notice).unwrap()
}

#[test]
fn the_stored_meeting_counts() {
    let report = try_report(fixture("meeting-1.json").as_bytes()).unwrap();
    let group = &report.rounds[0].groups[0];
    // 5,000 voting shares of which 1,000 count twice, 3,000, and 500 online.
    assert_eq!(group.present, Shares(6000 + 3000 + 500));
    assert_eq!(
        group.candidates.iter().map(|it| it.outcome).collect::<Vec<_>>(),
        [Elected, NotElected, Elected]
    );
}

#[test]
fn a_paper_holds_no_register_and_no_withdrawn_candidate() {
    let written = write_paper(&paper());
    assert!(["股东一", "holders", "ballots", "online", "丁"].iter().all(|word| !written.contains(word)));
}

#[test]
fn a_link_carries_the_paper_and_a_cut_one_says_so() {
    for fragment in [link::packed(&paper()), link::plain(&paper()), fixture("link-1.txt").trim().to_owned()] {
        assert_eq!(link::read(&format!("{fragment}?from=chat")), Some(Ok(paper())));
        for end in 2..fragment.len() - 2 {
            assert!(link::read(&fragment[..end]).unwrap().is_err(), "{end}");
        }
    }
    assert_eq!(link::read("desk"), None);
}

#[test]
fn a_draft_belongs_to_one_meeting_and_round() {
    let draft = Draft::read(&fixture("draft-1.json"), &paper()).unwrap();
    assert_eq!(draft.holding().unwrap().shares, Shares(5000 + 1000));
    assert_eq!(draft.votes, [["0.7万", "", "1,"]]);
    assert_eq!(key(&paper()), "leiji.draft.73bf46055df486e2.1");
    assert_ne!(key(&paper()), key(&changed(|it| it.round = 2)));
    assert_ne!(key(&paper()), key(&changed(|it| it.groups[0].candidates.swap(0, 1))));
    assert_eq!(Draft::read(&fixture("draft-1.json"), &changed(|it| it.groups[0].nominate("戊"))), None);
}

#[test]
#[expect(deprecated, reason = "it is the test of that adapter")]
fn a_ballot_file_passes_only_for_its_own_paper() {
    let ballot = leiji::files::ballot::BallotFile::read(&fixture("ballot-1.json")).unwrap();
    assert_eq!(ballot.write(), fixture("ballot-1.json").trim());
    assert_eq!(ballot.marks_for(&paper()).unwrap().get("1.01"), Votes(7000));
    let cause = |paper: Election| ballot.marks_for(&paper).unwrap_err().en;
    assert!(cause(changed(|it| it.round = 2)).contains("round 1"));
    assert!(cause(changed(|it| it.company = "另一公司".to_owned())).contains("another meeting"));
    assert!(cause(changed(|it| it.groups[0].candidates[0].name = "戊".to_owned())).contains("1.01 甲"));
}
