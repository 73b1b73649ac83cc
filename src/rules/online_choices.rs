//! Refusing online totals of choices that cannot be true.

use super::choice::{ByCode, Split};
use super::defect::{AgendaCause, Defect, Place};
use super::holder::Holding;
use super::invalid::Cause;
use super::stance::Questions;
use super::whole_ballot::WholeTotals;

/// The holders and shares are known to be sound.
pub(super) fn check(online: &WholeTotals, questions: &Questions) -> Result<(), Defect> {
    let (whole, part) = (Place::of("online"), Place::of("online").field("minority"));
    check_block(&whole, &online.choices, online.holding(), questions)?;
    let Some(minority) = online.minority.as_ref().map(|it| Holding::ordinary(it.shares)) else {
        return Ok(());
    };
    check_block(&part, &online.minority_choices, minority, questions)?;
    for (at, question) in questions.list.iter().enumerate() {
        let sides = |choices: &ByCode<Split>, holding| {
            choices
                .get(question.code)
                .copied()
                .unwrap_or_default()
                .out_of(questions.votes(at, holding))
                .sides()
        };
        let (all, few) =
            (sides(&online.choices, online.holding()), sides(&online.minority_choices, minority));
        if few.iter().zip(&all).any(|(few, all)| few > all) {
            return Err(part.choice_on(question.code).defect(Cause::OnlineMinorityAboveAll));
        }
    }
    Ok(())
}

fn check_block(
    place: &Place,
    choices: &ByCode<Split>,
    holding: Holding,
    questions: &Questions,
) -> Result<(), Defect> {
    for (code, split) in &choices.0 {
        let refused = |cause| Err(place.choice_on(code).defect(cause));
        let Some(at) = questions.list.iter().position(|question| question.code == code) else {
            return refused(AgendaCause::NotAQuestion(code.to_string()));
        };
        let (chosen, votes) = (split.total(), questions.votes(at, holding));
        if chosen > votes {
            return refused(AgendaCause::OnlineChoicesAboveVotes { chosen, votes });
        }
    }
    Ok(())
}
