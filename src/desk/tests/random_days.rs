//! Random days with every command. The test knows when each ballot was really cast, tells the desk only what a
//! secretary would, and answers its questions truthfully. The desk's result must then be the plain tally's.

use std::collections::BTreeSet;
use std::fmt::Write;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::plain_tally::{Cast, Figures, Truth};
use super::{Driver, HOLDERS, box_key, issue_pass, meeting};
use crate::desk::book::change::Pile;
use crate::desk::commands::{Action, Command};
use crate::desk::requests;
use crate::desk::session::loaded::Choice;
use crate::desk::views::lists::Showing;
use crate::rules::ballot::{Ballot, Channel, Marks};
use crate::rules::checks::Facts;
use crate::rules::count::Outcome;
use crate::rules::holder::Holder;
use crate::rules::judge::Status;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::rules::quantity::{Shares, Votes};

/// 14:30, when every paper is handed in.
const ROOM: u32 = 52_200;

struct Day {
    dice: TestRng,
    driver: Driver,
    truth: Truth,
    /// The truth before each step that can be undone.
    earlier: Vec<Truth>,
    /// Each vote that the exchange has taken: its ballot so far, and the rows that no file has had yet.
    exchange: Vec<(Cast, Vec<(String, u64)>)>,
    exchange_gives_times: bool,
    box_is_slow: bool,
    serial: u32,
    /// The kinds of step that took effect.
    done: BTreeSet<String>,
}

fn figures(marks: &Marks) -> Figures {
    marks.canonical().0.iter().map(|(code, votes)| (code.to_string(), votes.0)).collect()
}

fn marks(votes: &Figures) -> Marks {
    votes.iter().map(|(code, &votes)| (code.as_str(), Votes(votes))).collect()
}

fn is(cast: &Cast, ballot: &Ballot) -> bool {
    (HOLDERS[cast.holder], cast.round, cast.online)
        == (ballot.holder.as_str(), ballot.round, ballot.channel == Channel::Exchange)
        && cast.votes == figures(&ballot.votes)
}

impl Day {
    fn below(&mut self, end: u32) -> u32 {
        self.dice.next_u32() % end
    }

    fn index(&mut self, length: usize) -> usize {
        self.dice.next_u32() as usize % length.max(1)
    }

    /// Runs a command, and changes the truth if it takes effect.
    fn step(&mut self, command: Command, change: impl FnOnce(&mut Truth)) -> Result<(), String> {
        let (kind, before) = (format!("{command:?}"), self.driver.file());
        if let Err(problem) = self.driver.run(command) {
            assert_eq!(self.driver.file(), before, "{problem}");
            return Err(problem);
        }
        self.done.insert(kind.split(|c: char| !c.is_alphabetic()).next().unwrap().to_owned());
        self.earlier.push(self.truth.clone());
        change(&mut self.truth);
        let open = self.driver.overview.round();
        let called_off: Vec<_> = self.truth.casts.extract_if(.., |it| it.round > open).collect();
        self.truth.set_aside.extend(called_off);
        Ok(())
    }

    /// Figures that no other ballot has, so that the test can tell which of the desk's ballots is which.
    fn some_votes(&mut self, holder: usize, paper: &Notice) -> Figures {
        let mut votes = Figures::new();
        for group in &paper.groups {
            let (budget, skipped) = (self.truth.holders[holder].0 * group.seats.0, self.below(5) == 0);
            for candidate in group.candidates.iter().filter(|it| it.code != "1.04" && !skipped) {
                let share = [0, 0, 0, 0, 2, 3, 4, 5, 7, 9][self.index(10)];
                votes.extend((share > 0).then(|| (candidate.code.to_string(), 200 + budget * share / 12)));
            }
        }
        self.serial += 1;
        if votes.is_empty() {
            votes.insert(paper.groups[0].candidates[0].code.to_string(), 200);
        }
        votes.values_mut().for_each(|it| *it = (*it - 200) / 200 * 200 + u64::from(self.serial));
        votes
    }

    fn in_the_room(&mut self, holder: usize) -> Cast {
        let paper = self.driver.overview.papers.last().unwrap().clone();
        let votes = self.some_votes(holder, &paper);
        Cast {
            holder,
            round: paper.round,
            online: false,
            when: (ROOM, self.serial * 10),
            votes,
            refused: false,
        }
    }

    fn cast_in_the_room(&mut self, holder: usize) -> Result<(), String> {
        let mut cast = self.in_the_room(holder);
        let (votes, signed) = (marks(&cast.votes), self.driver.sign(holder, marks(&cast.votes)));
        let command = match (self.below(6), signed) {
            (0, Some(signed)) => Command::TakeScanned(signed.line()),
            (1, Some(signed)) => {
                self.driver.load(signed.line());
                Command::TakeSigned
            }
            (2 | 3, Some(signed)) => {
                cast.when = (ROOM - 299 + 600 * self.below(2) + 2 * self.serial, 0);
                let (day, second) = (if self.box_is_slow { 19 } else { 20 }, cast.when.0);
                let at = format!(
                    "2027-05-{day}T{:02}:{:02}:{:02}+08:00",
                    second / 3600,
                    second / 60 % 60,
                    second % 60
                );
                let receipt = crate::seal::receipt::BoxReceipt::new(&box_key(), signed, at);
                self.driver.load(crate::files::json::write(&[receipt]));
                Command::PullFromBox
            }
            (4, _) => {
                let groups = &self.driver.overview.papers.last().unwrap().groups;
                let codes: Vec<_> =
                    groups.iter().flat_map(|it| &it.candidates).map(|it| it.code.as_str()).collect();
                let cells: Vec<_> = codes
                    .iter()
                    .map(|code| cast.votes.get(*code).map_or(String::new(), u64::to_string))
                    .collect();
                let table = format!("账号,{}\n{},{}", codes.join(","), HOLDERS[holder], cells.join(","));
                self.driver.load(&table);
                Command::ImportBallots { channel: Channel::Onsite, choices: Default::default() }
            }
            _ => Command::Record { holder: HOLDERS[holder].into(), written: votes.into() },
        };
        self.step(command, |truth| truth.casts.push(cast))
    }

    /// The exchange takes another vote, and sends all that it has so far. The last may still lack some of its rows.
    fn import_online(&mut self, holder: usize) {
        let (group, second) = (1 + self.below(2), [36_000, 53_400][self.index(2)] + 4 * self.serial);
        let is_repeat = self.exchange.iter().any(|(it, _)| it.holder == holder);
        let paper = self.driver.overview.papers[0].clone();
        let votes = self.some_votes(holder, &paper);
        let figure =
            |at| (format!("{group}.0{at}"), votes.get(&format!("{group}.0{at}")).copied().unwrap_or(0));
        let mut rows: Vec<_> = (1..=3).map(figure).collect();
        rows[0].1 = rows[0].1.max(self.serial.into());
        if self.exchange_gives_times || !is_repeat {
            let cast = Cast {
                holder,
                round: 1,
                online: true,
                when: (second, 0),
                votes: Figures::new(),
                refused: false,
            };
            self.exchange.push((cast, rows));
        }
        let (mut file, sent) = ("证券账户,议案编号,投票数,投票时间\n".to_owned(), 1 + self.index(3));
        let (mut casts, last) = (Vec::new(), self.exchange.len() - 1);
        for (at, (cast, rows)) in self.exchange.iter().enumerate() {
            let rows =
                &rows[..if at == last && (self.exchange_gives_times || !is_repeat) { sent } else { 3 }];
            let time = |second: u32| match (self.exchange_gives_times, second / 3600) {
                (false, _) => String::new(),
                (_, hour @ 13..) => {
                    format!("5月20日 下午{}:{:02}:{:02}", hour - 12, second / 60 % 60, second % 60)
                }
                (_, hour) => format!("{hour}{:02}{:02}", second / 60 % 60, second % 60),
            };
            writeln!(file, "{},9.00,同意,{}", HOLDERS[cast.holder], time(33_300)).unwrap();
            for ((code, votes), second) in rows.iter().zip(cast.when.0..) {
                writeln!(file, "{},{code},{votes},{}", HOLDERS[cast.holder], time(second)).unwrap();
            }
            casts.push(Cast { votes: rows.iter().filter(|it| it.1 > 0).cloned().collect(), ..cast.clone() });
        }
        self.driver.load(&file);
        let outcome = self.step(
            Command::ImportBallots { channel: Channel::Exchange, choices: Default::default() },
            |truth| {
                truth.casts.retain(|it| !it.online);
                truth.casts.extend(casts);
            },
        );
        assert!(
            outcome.as_ref().err().is_none_or(|it| it.contains("count twice") || it.contains("Nothing new")),
            "{outcome:?}\n{file}"
        );
    }

    fn mend_a_paper(&mut self) -> Result<(), String> {
        let index = self.index(self.driver.desk.book.ballots().len());
        let ballot = self
            .driver
            .desk
            .book
            .ballots()
            .get(index)
            .filter(|it| it.channel == Channel::Onsite)
            .cloned()
            .ok_or("none")?;
        let at = self.truth.casts.iter().position(|it| is(it, &ballot)).unwrap();
        let paper = self.driver.overview.papers[ballot.round as usize - 1].clone();
        let votes = (self.below(2) == 0).then(|| self.some_votes(self.truth.casts[at].holder, &paper));
        let command = votes.as_ref().map_or(Command::Remove { ballot: index }, |it| Command::Correct {
            ballot: index,
            written: marks(it).into(),
        });
        self.step(command, |truth| {
            let old = truth.casts.remove(at);
            truth.casts.extend(votes.map(|votes| Cast { votes, refused: false, ..old.clone() }));
            truth.set_aside.extend(ballot.proof.map(|_| old));
        })
    }

    /// The holder gives new figures, perhaps too many again, or refuses to.
    fn reconfirm(&mut self) -> Result<(), String> {
        let round = self.driver.overview.round();
        let awaiting = requests::Ballots {
            round,
            showing: Showing::AwaitingReconfirmation,
            text: String::new(),
            page: 0,
        };
        let row = self.driver.ask(awaiting).items.pop().ok_or("none")?.row;
        let cast = self.truth.casts.iter().find(|it| is(it, &row.ballot)).unwrap().clone();
        let mut paper = self.driver.overview.papers.last().unwrap().clone();
        paper.groups.retain(|group| {
            row.fates
                .iter()
                .any(|(code, fate)| *code == group.code && fate.status == Status::NeedsReconfirmation)
        });
        if self.below(3) > 0 {
            let again = Cast {
                votes: self.some_votes(cast.holder, &paper),
                when: (cast.when.0, cast.when.1 + 1),
                ..cast
            };
            return self
                .step(Command::Reconfirm { ballot: row.index, votes: marks(&again.votes) }, |truth| {
                    truth.casts.push(again)
                });
        }
        self.step(Command::Refuse { ballot: row.index }, |_| ())?;
        // Which ballot bears the refusal is the desk's affair. The examples in `slips` hold it to its effect.
        let refused: Vec<_> = self.driver.desk.book.ballots().iter().filter(|it| it.refused).collect();
        self.truth.casts.iter_mut().for_each(|cast| cast.refused = refused.iter().any(|it| is(cast, it)));
        Ok(())
    }

    fn answer_order_questions(&mut self) {
        while let Some(question) =
            self.driver.ask(requests::OrderOfVoting {}).questions.into_iter().find(|it| !it.is_confirmed)
        {
            assert!(!self.driver.overview.can_open_round && !self.driver.overview.steps[5].done);
            let mut order: Vec<_> = question.ballots.iter().map(|it| it.index).collect();
            order.sort_by_key(|&index| {
                self.truth
                    .casts
                    .iter()
                    .find(|it| is(it, &self.driver.desk.book.ballots()[index]))
                    .unwrap()
                    .when
            });
            let outcome = self.step(Command::ConfirmOrder(order), |_| ());
            assert_eq!(outcome, Ok(()), "{}", self.log());
        }
    }

    fn edit_the_register(&mut self, holder: usize) -> Result<(), String> {
        let (id, shares) = (HOLDERS[holder], 100 * u64::from(self.below(9)));
        let known = self.driver.desk.book.register.get(id).cloned().unwrap();
        match self.below(4) {
            0 => {
                let holder_now = Holder { shares: Shares(shares + 50), restricted: Shares(50), ..known };
                self.step(
                    Command::SaveHolder { replacing: Some(id.into()), holder: holder_now, attending: None },
                    |it| it.holders[holder].0 = shares,
                )
            }
            1 => {
                let stranger =
                    Holder { id: "A000000009".into(), name: "股东九".into(), ..Holder::default() };
                self.step(
                    Command::SaveHolder { replacing: None, holder: stranger, attending: None },
                    |_| (),
                )?;
                self.step(Command::RemoveHolder("A000000009".into()), |_| ())
            }
            other => {
                let adding = other == 2;
                let all = self.driver.desk.book.register.holders().iter().filter(|it| !adding || it.id == id);
                let wan = |it: &Holder| if adding { 7 } else { it.shares.0 };
                let rows: Vec<_> = all.map(|it| format!("{},{},0.{:04}", it.id, it.name, wan(it))).collect();
                self.driver.load(format!("单位：万股\n账号,姓名,持股数\n{}", rows.join("\n")));
                let layout = self.driver.ask(requests::PreviewRegister { choice: Choice::Detect }).0.layout;
                self.step(Command::ImportRegister { layout, adding }, |it| {
                    it.holders[holder].0 += 7 * u64::from(adding)
                })
            }
        }
    }

    fn restore(&mut self) -> Result<(), String> {
        let ballot = self.driver.desk.book.pile(Pile::SetAside).last().cloned().ok_or("none")?;
        let at = self.truth.set_aside.iter().position(|it| is(it, &ballot)).unwrap();
        // A signed original and its correction were one act, and so have no order.
        if self.truth.casts.iter().any(|it| it.when == self.truth.set_aside[at].when) {
            return Ok(());
        }
        self.step(Command::Restore { ballot: self.driver.overview.set_aside.len() - 1 }, |truth| {
            let cast = truth.set_aside.remove(at);
            truth.casts.push(cast);
        })
    }

    /// Steps that must leave the result as it is.
    fn paperwork(&mut self, holder: usize) -> Result<(), String> {
        let (overview, serial) = (self.driver.overview.clone(), self.serial);
        let command = match self.below(7) {
            0 => Command::SetUp(
                Notice { title: format!("股东会 {serial}"), ..overview.notice.clone() },
                overview.agenda,
                None,
            ),
            1 => Command::SetFacts(Facts { notice_date: "2027-04-30".to_owned(), ..Facts::default() }),
            2 => Command::Withdraw { candidate: "1.04".into(), withdrawn: self.below(2) == 0 },
            3 => Command::RecordSecond { holder: HOLDERS[holder].into(), written: Default::default() },
            4 => Command::RevokePass(HOLDERS[holder].into()),
            _ => Command::SetRoomTime {
                round: overview.round(),
                time: ["", "14:30", "下午2点半"][self.index(3)].to_owned(),
            },
        };
        self.step(command, |_| ())
    }

    fn any_step(&mut self) -> Result<(), String> {
        let holder = self.index(HOLDERS.len());
        match self.below(20) {
            _ if self.driver.overview.waiting.reconfirmations > 0 && self.below(2) == 0 => self.reconfirm(),
            _ if self.driver.overview.can_open_round && self.below(8) == 0 => {
                self.step(Command::OpenRound, |_| ())
            }
            0..=5 => self.cast_in_the_room(holder),
            6..=8 => {
                self.import_online(holder);
                Ok(())
            }
            9 | 10 => self.mend_a_paper(),
            11 => self.edit_the_register(holder),
            12 => self.restore(),
            13 | 14 => self.paperwork(holder),
            15 | 16 => self.step(issue_pass(holder, self.driver.seconds), |_| ()),
            17 => {
                let present = self.below(4) > 0;
                self.step(
                    Command::CheckIn { holder: HOLDERS[holder].into(), present, proxy: String::new() },
                    |it| it.holders[holder].1 = present,
                )
            }
            18 => {
                let shares = Some(400).filter(|_| self.below(3) == 0);
                let totals = |shares| OnlineTotals {
                    holders: 1,
                    shares: Shares(shares),
                    votes: super::marks(&[("1.01", shares)]),
                    ..Default::default()
                };
                self.step(Command::SetOnline(shares.map(totals).map(Into::into)), |it| it.totals = shares)
            }
            _ if self.earlier.len() < 2 => Ok(()),
            _ => {
                self.driver.reopen();
                self.driver.act(Action::Undo)?;
                self.truth = self.earlier.pop().unwrap();
                self.done.insert("Undo".to_owned());
                Ok(())
            }
        }
    }

    fn log(&self) -> String {
        self.driver.desk.lines().map(|line| line.what.en.replace('\n', " | ") + "\n").collect()
    }

    fn check(&self, seed: u8) {
        let overview = &self.driver.overview;
        for (round, paper) in overview.report.as_ref().unwrap().rounds.iter().zip(&overview.papers) {
            let tally = self.truth.tally(paper);
            for group in &round.groups {
                let votes: Vec<_> = group
                    .candidates
                    .iter()
                    .map(|it| tally.get(it.code.as_str()).copied().unwrap_or(0))
                    .collect();
                let expected = votes.iter().map(|&it| (it, self.truth.elects(it, &votes, group.seats.0)));
                let found = group.candidates.iter().map(|it| (it.votes.0, it.outcome == Outcome::Elected));
                let [expected, found] = [
                    (self.truth.present(), expected.collect::<Vec<_>>()),
                    (group.present.0, found.collect()),
                ];
                assert_eq!(found, expected, "seed {seed}, round {}:\n{}", round.round, self.log());
            }
        }
    }
}

#[test]
fn any_day_at_the_desk_gives_the_plain_tally() {
    let mut done = BTreeSet::new();
    for seed in 0..std::env::var("DAYS").map_or(36, |days| days.parse().unwrap()) {
        let rulebook = ["narui", "jianan", "jinlei", "jianan", "zhenyou", "lanxun"][usize::from(seed) % 6];
        let mut day = Day {
            dice: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
            driver: Driver::of(&meeting(rulebook)),
            truth: Truth {
                rulebook,
                holders: [600, 300, 100, 500].map(|it| (it, false)).into(),
                ..Truth::default()
            },
            earlier: Vec::new(),
            exchange: Vec::new(),
            exchange_gives_times: seed % 5 > 0,
            box_is_slow: seed % 4 == 1,
            serial: 0,
            done,
        };
        day.step(Command::UseBox(box_key().public()), |_| ()).unwrap();
        let scenario = day.driver.planned();
        for step in 0..45 {
            let kinds_done = day.done.len();
            // A step that the desk refuses has changed nothing, which `step` has checked.
            _ = day.any_step();
            if day.below(2) == 0 {
                day.answer_order_questions();
            }
            if day.driver.overview.waiting.untimed_repeats == 0 {
                day.check(seed);
            }
            if step % 9 == 8 || day.done.len() > kinds_done {
                day.driver.check_the_copy(&format!("seed {seed}"));
                day.driver.check_the_instructions(&scenario, &format!("seed {seed}"));
            }
        }
        day.answer_order_questions();
        day.check(seed);
        assert_eq!(Driver::of(&day.driver.file()).overview.report, day.driver.overview.report);
        done = day.done;
    }
    let every = "CheckIn ConfirmOrder Correct ImportBallots ImportRegister IssuePasses OpenRound PullFromBox Reconfirm Record \
        RecordSecond Refuse Remove RemoveHolder Restore RevokePass SaveHolder SetFacts SetOnline SetRoomTime SetUp \
        TakeScanned TakeSigned Undo UseBox Withdraw";
    assert_eq!(Vec::from_iter(done).join(" "), every);
}
