//! The guarantee and the best reply, against exhaustive search through the real count.

use leiji::rules::ballot::{Ballot, Marks};
use leiji::rules::count::{GroupCount, count};
use leiji::rules::election::Election;
use leiji::rules::holder::Holder;
use leiji::rules::meeting::Meeting;
use leiji::rules::notice::{Board, Group, GroupKind, Notice};
use leiji::rules::plan::{Contest, Field, Rivals};
use leiji::rules::presets::PRESETS;
use leiji::rules::quantity::{Seats, Shares, Votes};
use leiji::rules::register::Register;
use leiji::rules::rulebook::Rulebook;
use leiji::rules::settings::{Rule, Threshold};
use proptest::prelude::*;

use crate::dice::seeded;

fn rulebooks() -> Vec<Rulebook> {
    let half = Rulebook::of(PRESETS[0]).with(Rule::Threshold(Threshold::AtLeastHalf));
    PRESETS.map(Rulebook::of).into_iter().chain([half]).collect()
}

/// Two holders, ours and theirs.
struct Duel {
    election: Election,
    register: Register,
}

impl Duel {
    fn new(rulebook: &Rulebook, seats: u64, candidates: usize, shares: [u64; 2]) -> Self {
        let groups = vec![Group::numbered(1, GroupKind::NonIndependent, Seats(seats), vec!["x"; candidates])];
        let board = Some(Board { size: Seats(seats), ..Board::default() });
        let notice =
            Notice { groups, board, total_shares: Some(Shares(100)), ..Notice::blank(rulebook.clone()) };
        let holder = |at: usize| Holder {
            id: at.to_string().into(),
            shares: Shares(shares[at]),
            present: true,
            ..Holder::default()
        };
        Self {
            election: Election::new(notice).unwrap(),
            register: Register::new(vec![holder(0), holder(1)]).unwrap(),
        }
    }

    fn count(&self, votes: [&[u64]; 2]) -> GroupCount {
        let marks = |at: usize| {
            self.election.groups()[0]
                .candidates
                .iter()
                .zip(votes[at])
                .map(|(it, &votes)| (it.code.clone(), Votes(votes)))
                .collect::<Marks>()
        };
        let ballots = [Ballot::new("0", marks(0)), Ballot::new("1", marks(1))];
        count(&Meeting::new(&self.election, &self.register, &ballots, None).unwrap())
            .unwrap()
            .rounds
            .remove(0)
            .groups
            .remove(0)
    }
}

/// Every way to give at most `votes` to `candidates`.
fn splits(votes: u64, candidates: usize) -> Vec<Vec<u64>> {
    if candidates == 0 {
        return vec![Vec::new()];
    }
    (0..=votes)
        .flat_map(|last| {
            splits(votes - last, candidates - 1).into_iter().map(move |split| [split, vec![last]].concat())
        })
        .collect()
}

/// Whether any ballot of ours seats all our candidates against every ballot of theirs.
fn sure_by_search(rulebook: &Rulebook, seats: u64, shares: [u64; 2], ours: usize, rivals: usize) -> bool {
    let duel = Duel::new(rulebook, seats, ours + rivals, shares);
    let replies = splits(shares[1] * seats, ours + rivals);
    // Our candidates are interchangeable, so only one order of each split is tried.
    splits(shares[0] * seats, ours).iter().filter(|own| own.is_sorted()).any(|own| {
        replies.iter().all(|reply| duel.count([own, reply]).elected().filter(|&at| at < ours).count() == ours)
    })
}

#[test]
fn the_guarantee_is_what_search_finds() {
    let mut found = [0, 0];
    for (rulebook, (seats, present)) in
        rulebooks().iter().flat_map(|it| [(1, 4), (2, 5), (3, 4)].map(|size| (it, size)))
    {
        for (ours, rivals) in
            (1..=seats).flat_map(|ours| (0..=seats + 1 - ours).map(move |rivals| (ours, rivals)))
        {
            let threshold = rulebook.settings().threshold;
            let contest = Contest {
                threshold,
                seats: Seats(seats),
                present: Shares(present),
                rivals: Rivals::Exactly(rivals),
            };
            let searched: Vec<_> = (0..=present)
                .map(|own| {
                    sure_by_search(
                        rulebook,
                        seats,
                        [own, present - own],
                        Seats(ours).people(),
                        Seats(rivals).people(),
                    )
                })
                .collect();
            let stated: Vec<_> = (0..=present).map(|own| contest.is_sure(Shares(own), Seats(ours))).collect();
            assert_eq!(stated, searched, "{contest:?}, {ours} of ours");
            assert_eq!(
                contest.shares_needed(Seats(ours)),
                (0..=present).zip(&searched).find(|it| *it.1).map(|it| Shares(it.0))
            );
            searched.iter().for_each(|&sure| found[usize::from(sure)] += 1);
        }
    }
    assert!(found.iter().all(|&cases| cases > 100), "{found:?}");
}

#[test]
fn sure_seats_grow_with_the_holding() {
    let sure = |rivals: Rivals| {
        let contest = Contest { threshold: Threshold::None, seats: Seats(3), present: Shares(1200), rivals };
        [300, 301, 600, 601, 900, 901].map(|shares| contest.sure_seats(Shares(shares)).0)
    };
    assert_eq!(sure(Rivals::Exactly(3)), [0, 1, 1, 2, 2, 3]);
    assert_eq!(sure(Rivals::RestOf(4)), [0, 1, 1, 2, 2, 3]);
    // With no more candidates than seats, one vote each is enough.
    assert_eq!(sure(Rivals::RestOf(2)), [2; 6]);
}

#[test]
fn the_best_reply_shares_what_it_does_not_need() {
    let field = Field { seats: Seats(2), needed: Votes(1), votes: &[Votes(10), Votes(0), Votes(30)] };
    assert_eq!(field.best_reply(Votes(73), &[0, 1]), (vec![0, 1], vec![Votes(31), Votes(41), Votes(0)]));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_best_reply_is_what_search_finds(
        seats in 1..=3_u64,
        own in 0..=3_u64,
        theirs in proptest::collection::vec(0..=4_u64, 4),
        order in Just(vec![0_usize, 1, 2, 3]).prop_shuffle(),
        wanted in 1..=4_usize,
    ) {
        for rulebook in rulebooks() {
            let duel = Duel::new(&rulebook, seats, 4, [own, theirs.iter().sum::<u64>().div_ceil(seats)]);
            let (silent, ranked) = (duel.count([&[], &theirs]), &order[..wanted]);
            // More seats first, and then the higher ranked.
            let worth = |split: &[u64]| {
                let elected: Vec<_> = duel.count([split, &theirs]).elected().collect();
                let seated: Vec<_> = ranked.iter().map(|it| elected.contains(it)).collect();
                (seated.iter().filter(|&&it| it).count(), seated)
            };
            let field = Field { seats: Seats(seats), needed: silent.needed, votes: &silent.tally.votes };
            let (seated, votes) = field.best_reply(Votes(own * seats), ranked);
            let reply = worth(&votes.iter().map(|it| it.0).collect::<Vec<_>>());
            prop_assert_eq!(reply.0, seated.len());
            prop_assert_eq!(Some(reply), splits(own * seats, 4).iter().map(|split| worth(split)).max());
        }
    }
}
