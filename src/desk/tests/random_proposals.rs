//! Seeded properties of the proposals' count, and a plain tally of them that shares no code with it.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Map, Value, json};

use super::{HOLDERS, meeting};
use crate::desk::audit::Verification;
use crate::files::meeting_fields::Version;
use crate::files::paper;
use crate::files::question_report::{QuestionReport, WholeReport};
use crate::rules::answers::{self, Answers};
use crate::rules::choice::Split;
use crate::rules::holder::Holding;
use crate::rules::quantity::Shares;
use crate::rules::stance::{Elector, Questions, Stance};

/// Each question, and its proposal. The last two are rivals.
const QUESTIONS: [(&str, &str); 5] =
    [("3.00", "3.00"), ("4.01", "4.00"), ("4.02", "4.00"), ("5.00", "5.00"), ("6.00", "6.00")];
const NOMINEE: usize = 3;

pub struct Dice(TestRng);

impl Dice {
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.0.next_u32() as usize % end
    }

    fn ballot(&mut self, holder: usize) -> Value {
        let mut choices = Map::new();
        for code in ["100", "3.00", "4.00", "4.01", "4.02", "5.00", "6.00"] {
            let choice = match self.below(12) {
                0 => json!({"for": self.below(5), "against": self.below(4), "abstain": self.below(2)}),
                at @ 1..=6 => json!(["for", "for", "for", "against", "abstain", "spoilt"][at - 1]),
                _ => continue,
            };
            choices.insert(code.to_owned(), choice);
        }
        json!({"holder": HOLDERS[holder], "votes": {"1.01": self.below(14), "2.02": self.below(9)}, "choices": choices})
    }

    /// Holdings are small, so that exact halves and two thirds are common.
    pub fn meeting(&mut self) -> Value {
        let mut file = meeting(["lanxun", "jinlei", "narui"][self.below(3)]);
        let mut recused = || Vec::from_iter(HOLDERS.into_iter().filter(|_| self.below(5) == 0));
        file["proposals"] = json!([
            {"code": "3.00", "title": "三", "majority": "special", "recused": recused()},
            {"code": "4.00", "title": "四", "recused": recused(), "requires": ["3.00"], "items": [
                {"code": "4.01", "title": "之一", "recused": recused()}, {"code": "4.02", "title": "之二"}]},
            {"code": "5.00", "title": "五", "matter": "同一事项", "recused": recused()},
            {"code": "6.00", "title": "六", "matter": "同一事项"},
        ]);
        (file["format"], file["total_shares"]) = (json!("leiji/2"), json!(100));
        for holder in file["holders"].as_array_mut().unwrap() {
            (holder["shares"], holder["present"]) = (json!(1 + self.below(7)), json!(self.below(4) == 0));
        }
        file["holders"][NOMINEE]["nominee"] = json!(true);
        let holders: Vec<_> = (0..self.below(8)).map(|_| self.below(4)).collect();
        file["ballots"] = holders.into_iter().map(|holder| self.ballot(holder)).collect();
        file
    }
}

pub fn for_many_meetings(check: impl Fn(Value, &mut Dice)) {
    let mut dice = Dice::new(14);
    (0..400).for_each(|_| check(dice.meeting(), &mut dice));
}

fn counted(file: &Value) -> WholeReport {
    Verification::of(file.to_string().as_bytes(), Version::Second, None).unwrap().count
}

fn figures(question: &QuestionReport) -> [u64; 4] {
    [question.recused, question.all.in_favour, question.all.against, question.all.abstain].map(|it| it.0)
}

fn endings(file: &Value) -> Vec<([u64; 4], bool)> {
    counted(file).proposals.iter().map(|it| (figures(it), it.effective)).collect()
}

fn is_recused(file: &Value, holder: usize, question: usize) -> bool {
    let proposal = &file["proposals"][[0, 1, 1, 2, 3][question]];
    let lists =
        [&proposal["recused"], if question == 1 { &proposal["items"][0]["recused"] } else { &Value::Null }];
    lists.iter().filter_map(|it| it.as_array()).flatten().any(|it| it == HOLDERS[holder])
}

/// The holder's votes for and against, before rivals are considered.
fn first_choice(file: &Value, holder: usize, (code, parent): (&str, &str)) -> [u64; 2] {
    let shares = file["holders"][holder]["shares"].as_u64().unwrap();
    for ballot in file["ballots"].as_array().unwrap().iter().filter(|it| it["holder"] == HOLDERS[holder]) {
        let Some(choice) = [code, parent, "100"].iter().find_map(|it| ballot["choices"].get(it)) else {
            continue;
        };
        let side = |key: &str| choice[key].as_u64().unwrap_or(0);
        match choice.as_str() {
            Some("for") => return [shares, 0],
            Some("against") => return [0, shares],
            Some("abstain") => break,
            None if holder == NOMINEE && side("for") + side("against") + side("abstain") <= shares => {
                return [side("for"), side("against")];
            }
            _ if file["rulebook"] == "jinlei" => {}
            _ => break,
        }
    }
    [0, 0]
}

fn plain_tally(file: &Value, question: usize) -> [u64; 4] {
    let mut sums = [0; 4];
    for (holder, fields) in file["holders"].as_array().unwrap().iter().enumerate() {
        let has_voted = file["ballots"].as_array().unwrap().iter().any(|it| it["holder"] == HOLDERS[holder]);
        let shares = fields["shares"].as_u64().unwrap() * u64::from(has_voted || fields["present"] == true);
        let backs =
            |at: usize| !is_recused(file, holder, at) && first_choice(file, holder, QUESTIONS[at])[0] > 0;
        let backs_both = question >= 3 && holder != NOMINEE && backs(3) && backs(4);
        let own = match first_choice(file, holder, QUESTIONS[question]) {
            _ if is_recused(file, holder, question) => [shares, 0, 0, 0],
            _ if backs_both => [0, 0, 0, shares],
            [in_favour, against] => [0, in_favour, against, shares - in_favour - against],
        };
        (0..4).for_each(|at| sums[at] += own[at]);
    }
    sums
}

#[test]
fn the_count_is_the_plain_tally_and_its_sides_add_up_to_the_base() {
    for_many_meetings(|file, _| {
        let found = counted(&file).proposals;
        for (at, question) in found.iter().enumerate() {
            assert_eq!(figures(question), plain_tally(&file, at), "{} of {file}", question.code);
            for sides in [&question.all, &question.minority] {
                assert_eq!(sides.in_favour + sides.against + sides.abstain, sides.base);
            }
            let (in_favour, base) = (question.all.in_favour.0, question.all.base.0);
            let passes =
                in_favour > 0 && if at == 0 { 3 * in_favour >= 2 * base } else { 2 * in_favour > base };
            let is_effective = passes && (!(1..=2).contains(&at) || found[0].passed);
            assert_eq!((question.passed, question.effective), (passes, is_effective), "{file}");
        }
    });
}

#[test]
fn a_recused_holders_choice_changes_nothing() {
    for_many_meetings(|file, dice| {
        let mut changed = file.clone();
        for ballot in changed["ballots"].as_array_mut().unwrap() {
            let holder = HOLDERS.iter().position(|it| ballot["holder"] == *it).unwrap();
            for at in (0..QUESTIONS.len()).filter(|&at| is_recused(&file, holder, at)) {
                ballot["choices"][QUESTIONS[at].0] = json!(["for", "against", "spoilt"][dice.below(3)]);
            }
        }
        assert_eq!(endings(&changed), endings(&file), "{file}");
    });
}

#[test]
fn the_order_of_different_holders_changes_nothing() {
    for_many_meetings(|file, _| {
        let mut reordered = file.clone();
        reordered["holders"].as_array_mut().unwrap().reverse();
        reordered["ballots"].as_array_mut().unwrap().sort_by_key(|it| it["holder"].to_string());
        assert_eq!(endings(&reordered), endings(&file), "{file}");
    });
}

#[test]
fn proposals_change_no_election() {
    for_many_meetings(|file, _| {
        let mut bare = file.clone();
        bare.as_object_mut().unwrap().remove("proposals");
        bare["ballots"].as_array_mut().unwrap().iter_mut().for_each(|it| it["choices"] = json!({}));
        let [with, without] = [&file, &bare].map(|it| counted(it).elections);
        assert_eq!((with.rounds, with.conclusions), (without.rounds, without.conclusions), "{file}");
    });
}

#[test]
fn the_pages_verdict_is_the_counts() {
    for_many_meetings(|mut file, dice| {
        let holder = dice.below(4);
        file["ballots"] = json!([dice.ballot(holder)]);
        let paper = paper::read(file.to_string().as_bytes()).unwrap();
        let questions = Questions::of(&paper);
        let recused = questions.recusals_of(&|id| id == HOLDERS[holder]);
        let holding = Holding::ordinary(Shares(file["holders"][holder]["shares"].as_u64().unwrap()));
        let typed =
            answers::typed(&paper, &serde_json::from_value(file["ballots"][0]["choices"].clone()).unwrap());
        let page = Answers::read(
            &questions,
            Elector { holding, nominee: holder == NOMINEE, recused: &recused },
            &typed,
        );
        for (at, (shown, counted)) in page.stances.iter().flatten().zip(counted(&file).proposals).enumerate()
        {
            let promised = match *shown {
                Stance::Takes(side) => Split::all_on(side, questions.votes(at, holding)),
                Stance::Splits(split) => split,
                _ => Split::default(),
            };
            assert_eq!((counted.all.in_favour, counted.all.against), (promised.in_favour, promised.against));
            assert_eq!(
                shown.is_faulty(),
                counted.exceptions.iter().any(|it| it.status != "recused"),
                "{file}"
            );
        }
        assert!(page.stances.iter().all(Option::is_some));
    });
}
