//! What holds for every meeting.

use std::collections::BTreeMap;

use leiji::files::meeting::{self, MeetingFile, Private};
use leiji::files::report::{Listing, Report};
use leiji::rules::ballot::{Ballot, Marks};
use leiji::rules::election::Election;
use leiji::rules::judge::{Casting, Finding};
use leiji::rules::presets::PRESETS;
use leiji::rules::quantity::Votes;
use leiji::rules::register::Register;
use leiji::rules::settings::Setting;
use leiji::rules::sheet::{Sheet, typed};
use proptest::prelude::*;

use crate::dice::{dice, seeded};
use crate::generate::counted;
use crate::support::try_report;

/// Every figure and outcome, by round and code, so that order plays no part.
fn outcome(file: &MeetingFile) -> BTreeMap<String, String> {
    let report = Report::new(&file.meeting().unwrap(), &counted(file), Listing::None);
    let readings: Vec<_> = report.readings.iter().map(|it| &it.id).collect();
    let whole = format!("{:?}", (report.provisional, report.office_deferred, &report.attendance, readings));
    let mut facts = BTreeMap::from([(String::new(), whole)]);
    for (round, group) in report.rounds.iter().flat_map(|it| it.groups.iter().map(|group| (it.round, group)))
    {
        let next = (group.next.step, group.next.seats, group.reconciliation);
        facts.insert(format!("{round} {}", group.code), format!("{next:?}"));
        for it in &group.candidates {
            let fact = (it.votes, it.minority_votes, it.outcome, group.next.candidates.contains(&it.code));
            facts.insert(format!("{round} {}", it.code), format!("{fact:?}"));
        }
    }
    facts
}

fn written(file: &MeetingFile) -> String {
    let (holders, ballots) = (Some(file.register.holders()), Some(&file.ballots));
    meeting::write(file.election.notice(), Private { holders, ballots, online: None::<()>, desk: None::<()> })
}

#[test]
fn each_preset_states_every_setting_once() {
    for preset in PRESETS {
        assert_eq!(preset.rules.map(|(rule, _)| rule.setting()), Setting::ALL, "{}", preset.name);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_votes_reconcile(mut dice in dice()) {
        for group in counted(&dice.meeting(4)).rounds.iter().flat_map(|round| &round.groups) {
            let it = group.tally.reconciliation;
            prop_assert_eq!(it.entitlement, group.tally.present * group.call.seats);
            prop_assert_eq!(it.entitlement, it.counted + it.waived + it.void + it.awaiting_reconfirmation + it.not_cast);
            prop_assert_eq!(it.counted, group.candidates.iter().map(|candidate| candidate.votes).sum());
        }
    }

    #[test]
    fn never_more_winners_than_seats(mut dice in dice()) {
        let file = dice.meeting(4);
        let result = counted(&file);
        for (at, group) in file.election.groups().iter().enumerate() {
            let counts = result.rounds.iter().flat_map(|round| &round.groups).filter(|it| it.call.group == at);
            let mut winners: Vec<_> = counts.flat_map(|it| it.elected()).collect();
            let elected = winners.len();
            winners.sort_unstable();
            winners.dedup();
            prop_assert!(elected == winners.len() && elected <= group.seats.people());
        }
    }

    #[test]
    fn order_changes_nothing(mut dice in dice()) {
        let file = dice.meeting(4);
        let (mut notice, mut holders) = (file.election.notice().clone(), file.register.holders().to_vec());
        notice.groups.iter_mut().for_each(|group| dice.shuffle(&mut group.candidates));
        dice.shuffle(&mut notice.groups);
        dice.shuffle(&mut holders);
        let register = Register::new(holders).unwrap();
        // A stable sort: each holder's own ballots keep their order.
        let mut ballots = file.ballots.clone();
        ballots.sort_by_key(|ballot| register.find(&ballot.holder));
        let shuffled = MeetingFile { election: Election::new(notice).unwrap(), register, ballots, online: None };
        prop_assert_eq!(outcome(&file), outcome(&shuffled));
    }

    #[test]
    fn more_valid_votes_never_unseat_a_candidate(mut dice in dice()) {
        let mut file = dice.meeting(1);
        let mut holders = file.register.holders().to_vec();
        // A holder who is present, and so in the base, but has not voted yet.
        let late = holders[0].clone();
        holders[0].present = true;
        file.ballots.retain(|ballot| !late.ids().any(|id| *id == ballot.holder));
        file.register = Register::new(holders).unwrap();
        for before in counted(&file).rounds.remove(0).groups {
            for winner in before.elected() {
                let code = file.election.groups()[before.call.group].candidates[winner].code.clone();
                let votes = Votes(dice.below((late.holding().voting() * before.call.seats).0 + 1));
                file.ballots.push(Ballot::new(&late.id, Marks(vec![(code, votes)])));
                prop_assert!(counted(&file).rounds[0].groups[before.call.group].elected().any(|it| it == winner));
                file.ballots.pop();
            }
        }
    }

    #[test]
    fn the_pages_verdict_is_the_counts(mut dice in dice()) {
        let mut file = dice.meeting(1);
        file.ballots.truncate(1);
        let (ballot, paper) = (&file.ballots[0], file.election.own_paper());
        let holder = file.register.get(&ballot.holder).unwrap();
        let casting = Casting { channel: ballot.channel, nominee: holder.nominee, refused: ballot.refused };
        let sheet = Sheet::read(&paper, Some(holder.holding()), casting, &typed(&paper, &ballot.votes));
        for (page, group) in sheet.groups.iter().zip(&counted(&file).rounds[0].groups) {
            let verdict = group.verdict(&file.meeting().unwrap(), 0);
            prop_assert_eq!(page.verdict, Some(verdict));
            if verdict.finding == Finding::Valid {
                prop_assert_eq!(&page.votes(), &group.tally.votes);
            }
        }
    }

    #[test]
    fn a_listed_ballot_names_the_holder_who_cast_it(mut dice in dice()) {
        let file = dice.meeting(4);
        let report = Report::new(&file.meeting().unwrap(), &counted(&file), Listing::Every);
        let groups = report.rounds.iter().flat_map(|round| &round.groups);
        for fate in groups.flat_map(|group| group.ballots.as_ref().unwrap()) {
            let holder = file.register.get(&file.ballots[fate.ballot].holder).unwrap();
            prop_assert_eq!(&fate.holder, &holder.id);
        }
    }

    #[test]
    fn a_written_meeting_reads_back_the_same(mut dice in dice()) {
        let file = dice.meeting(3);
        let again = MeetingFile::read(written(&file).as_bytes()).unwrap();
        prop_assert_eq!((again.election, again.ballots), (file.election, file.ballots));
        prop_assert_eq!(again.register.holders(), file.register.holders());
    }

    #[test]
    fn a_damaged_file_gives_a_count_or_a_message(mut dice in dice()) {
        const HOSTILE: [&str; 8] =
            ["0", "99", "4294967295", "100000000000000", "100000000000000000", "18446744073709551615", "-1", "\""];
        let mut bytes = written(&dice.meeting(3)).into_bytes();
        for _ in 0..=dice.below(3) {
            let digits: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at].is_ascii_digit()).collect();
            let at = if dice.one_in(5) { dice.index(bytes.len()) } else { digits[dice.index(digits.len())] };
            bytes.splice(at..=at, HOSTILE[dice.index(HOSTILE.len())].bytes());
        }
        match try_report(&bytes) {
            Ok(report) => prop_assert!(!report.rounds.is_empty()),
            Err(problem) => prop_assert!(problem.en.contains(": ") && problem.zh.contains('。')),
        }
    }
}
