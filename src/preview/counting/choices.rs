//! What each of a bloc's ballots says on the proposals.

use super::cast::Party;
use super::splitting::{Limits, in_proportion};
use crate::preview::model::bloc::Position;
use crate::preview::scaling::scaled;
use crate::rules::choice::{Choice, Choices, Side, Split};
use crate::rules::quantity::Votes;
use crate::rules::stance::{Elector, Questions, Stance};

/// One caster's part in the proposals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chosen {
    /// The questions on which the meeting recuses them, or the scenario assumes that it does.
    pub recused: Vec<usize>,
    pub choices: Choices,
    /// How the count takes each question's choice.
    pub stances: Vec<Stance>,
}

impl Party<'_> {
    /// For each caster.
    pub fn chosen(&self, questions: &Questions) -> Vec<Chosen> {
        let casters = &self.electorate.casters;
        let holdings = Vec::from_iter(self.means.present());
        let mut all = Vec::from_iter(
            casters.iter().map(|caster| Chosen { recused: caster.recused.clone(), ..Chosen::default() }),
        );
        for (at, question) in questions.list.iter().enumerate() {
            let Some(position) = self.bloc.position(question) else { continue };
            let voting =
                Vec::from_iter((0..casters.len()).filter(|&caster| !casters[caster].recused.contains(&at)));
            let choices = match position {
                Position::Recused => {
                    voting.iter().for_each(|&caster| all[caster].recused.push(at));
                    continue;
                }
                Position::Takes(side) => vec![Choice::Side(side); voting.len()],
                Position::Splits(proportions) => shared_out(
                    proportions,
                    voting.iter().map(|&caster| questions.votes(at, holdings[caster])),
                ),
            };
            for (&caster, choice) in voting.iter().zip(choices) {
                all[caster].choices.set(question.code, Some(choice));
            }
        }
        for ((chosen, caster), holding) in all.iter_mut().zip(casters).zip(holdings) {
            let elector = Elector { holding, nominee: caster.nominee, recused: &chosen.recused };
            chosen.stances = questions.stances(elector, &chosen.choices);
            if !self.electorate.is_crowd {
                continue;
            }
            // A crowd is counted as a nominee, who may back rivals. A side that all of it takes is each holder's own.
            let as_one = questions.stances(Elector { nominee: false, ..elector }, &chosen.choices);
            for at in (0..as_one.len()).filter(|&at| as_one[at] == Stance::BacksRivals) {
                chosen.choices.set(questions.list[at].code, Some(Choice::Side(Side::Abstain)));
                chosen.stances[at] = Stance::BacksRivals;
            }
        }
        all
    }
}

/// Splits that together give each side its proportion of all the `votes`. What rounding leaves abstains.
fn shared_out(proportions: Split, votes: impl Iterator<Item = Votes>) -> Vec<Choice> {
    let holders = Vec::from_iter(votes.map(|entitlement| Limits { entitlement, marks: 2 }));
    let held: Votes = holders.iter().map(|holder| holder.entitlement).sum();
    let plan = [proportions.in_favour, proportions.against]
        .map(|side| Votes(scaled(held.0, side.0, proportions.total().0)));
    let choice = |sides: Vec<Votes>| Choice::Split(Box::new(Split::of([sides[0], sides[1], Votes::ZERO])));
    in_proportion(&plan, &holders).into_iter().map(choice).collect()
}
