//! The proposals of a ballot being filled in: choices as ticked or typed, read and judged as they stand.
// Only the pages fill in ballots, and their build is checked for dead code.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]

use super::amount::read_votes;
use super::choice::{Choice, Choices, Split};
use super::election::Election;
use super::stance::{Elector, Questions, Stance};

/// For each question: nothing, the key of a choice, or the three amounts of a split.
pub type TypedChoices = Vec<Vec<String>>;

pub fn blank(paper: &Election) -> TypedChoices {
    vec![Vec::new(); paper.agenda().questions().len()]
}

pub fn fits(typed: &TypedChoices, paper: &Election) -> bool {
    typed.len() == blank(paper).len() && typed.iter().all(|it| matches!(it.len(), 0 | 1 | 3))
}

/// `choices` as they would be entered on `paper`.
pub fn typed(paper: &Election, choices: &Choices) -> TypedChoices {
    let questions = Questions::of(paper);
    let choices = questions.spelt_out(choices);
    let entered = |code| match choices.get(code) {
        Some(Choice::Split(split)) => split.sides().map(|votes| votes.0.to_string()).into(),
        choice => choice.and_then(Choice::key).map(str::to_owned).into_iter().collect(),
    };
    questions.list.iter().map(|question| entered(question.code)).collect()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answers {
    /// Those that can be read, under their questions' own codes.
    pub choices: Choices,
    /// For each question. None while a split has a field that is not an amount.
    pub stances: Vec<Option<Stance>>,
}

impl Answers {
    pub fn read(questions: &Questions, elector: Elector, typed: &TypedChoices) -> Self {
        let (mut choices, mut is_readable) = (Choices::default(), Vec::new());
        for (question, texts) in questions.list.iter().zip(typed) {
            let amount = |at: usize| read_votes(&texts[at]).ok().map(Option::unwrap_or_default);
            let split = || Some(Choice::Split(Box::new(Split::of([amount(0)?, amount(1)?, amount(2)?]))));
            let choice =
                if texts.len() == 3 { split() } else { texts.first().and_then(|key| Choice::named(key)) };
            is_readable.push(choice.is_some() || texts.is_empty());
            choices.0.extend(choice.map(|choice| (question.code.into(), choice)));
        }
        let stances = questions.stances(elector, &choices).into_iter().zip(is_readable);
        Self {
            choices,
            stances: stances
                .map(|(it, is_readable)| (is_readable || it == Stance::Recused).then_some(it))
                .collect(),
        }
    }

    pub fn is_faultless(&self) -> bool {
        self.stances.iter().all(|stance| stance.is_some_and(|it| !it.is_faulty()))
    }

    pub fn unanswered(&self) -> usize {
        self.stances.iter().filter(|&&stance| stance == Some(Stance::Unanswered)).count()
    }
}
