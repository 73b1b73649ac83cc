//! Random meetings, small enough that ties and faults are common.

use leiji::files::meeting::MeetingFile;
use leiji::rules::ballot::{Ballot, Channel};
use leiji::rules::count::{Count, count};
use leiji::rules::election::{Call, Election};
use leiji::rules::holder::Holder;
use leiji::rules::notice::{Board, Group, GroupKind, Notice, SupervisoryBoard};
use leiji::rules::presets::PRESETS;
use leiji::rules::quantity::{Seats, Shares, Votes};
use leiji::rules::register::Register;
use leiji::rules::rulebook::Rulebook;
use leiji::rules::settings::Setting;

use crate::dice::Dice;

impl Dice {
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|at| items.swap(at, self.index(at + 1)));
    }

    fn notice(&mut self, unit: u64) -> Notice {
        let mut rulebook = Rulebook::of(PRESETS[self.index(5)]);
        while self.one_in(3) {
            let choices = Setting::ALL[self.index(Setting::ALL.len())].choices();
            rulebook = rulebook.with(choices[self.index(choices.len())]);
        }
        let kinds = 1 + self.index(if rulebook.settings().supervisors { 3 } else { 2 });
        let groups = (0..kinds).map(|at| {
            let names = ["甲", "乙", "丙", "丁", "戊"].into_iter().take(1 + self.index(5));
            Group::numbered(at + 1, GroupKind::ALL[at], Seats(1 + self.below(3)), names)
        });
        Notice {
            groups: groups.collect(),
            total_shares: Some(Shares((40 + self.below(60)) * unit)),
            board: Some(Board { size: Seats(9), continuing: Seats(self.below(4)), ..Board::default() }),
            supervisory_board: Some(SupervisoryBoard { size: Seats(5), continuing: Seats(self.below(3)) }),
            special_multiple: 1 + self.below(10),
            ..Notice::blank(rulebook)
        }
    }

    fn holder(&mut self, at: usize, unit: u64) -> Holder {
        let shares = self.below(7);
        let restricted = if self.one_in(6) { self.below(shares + 1) } else { 0 };
        Holder {
            id: format!("H{at}").into(),
            accounts: vec![format!("other{at}").into()],
            shares: Shares(shares * unit),
            restricted: Shares(restricted * unit),
            special: Shares(if self.one_in(6) { self.below(shares - restricted + 1) * unit } else { 0 }),
            present: self.one_in(2),
            insider: self.one_in(6),
            nominee: self.one_in(6),
            concert: self.one_in(4).then(|| "party".into()),
            ..Holder::default()
        }
    }

    fn ballot(&mut self, election: &Election, holder: &Holder, round: u32, calls: &[Call]) -> Ballot {
        let mut marks = Vec::new();
        for call in calls {
            for &candidate in &call.candidates {
                if self.one_in(2) {
                    let votes = Votes(holder.shares.0.max(1) * self.below(call.seats.0 * 2 + 1) / 2);
                    marks.push((election.groups()[call.group].candidates[candidate].code.clone(), votes));
                }
            }
        }
        Ballot {
            round,
            channel: if self.one_in(5) { Channel::Exchange } else { Channel::Onsite },
            at: self.one_in(2).then(|| format!("2026-05-20T09:0{}:00+08:00", self.below(4)).into()),
            refused: self.one_in(3),
            ..Ballot::new(
                if self.one_in(4) { &holder.accounts[0] } else { &holder.id },
                marks.into_iter().collect(),
            )
        }
    }

    /// A meeting of up to `rounds` rounds. One in four is at the limit of 10^14 shares.
    pub fn meeting(&mut self, rounds: u32) -> MeetingFile {
        let unit = if self.one_in(4) { 1_000_000_000_000 } else { 1 };
        let election = Election::new(self.notice(unit)).unwrap();
        let mut voters: Vec<_> = (0..1 + self.index(6)).map(|at| self.holder(at, unit)).collect();
        let register = Register::new(voters.clone()).unwrap();
        let mut calls = election.first_calls();
        let mut file = MeetingFile { election, register, ballots: Vec::new(), online: None };
        for round in 1..=rounds {
            for _ in 0..=self.index(voters.len() * 2) {
                let holder = &voters[self.index(voters.len())];
                file.ballots.push(self.ballot(&file.election, holder, round, &calls));
            }
            let result = counted(&file);
            calls = result.rounds.last().unwrap().next_calls();
            voters.retain(|holder| holder.present);
            if calls.is_empty() || voters.is_empty() || result.provisional {
                break;
            }
        }
        file
    }
}

pub fn counted(file: &MeetingFile) -> Count {
    count(&file.meeting().unwrap()).unwrap()
}
