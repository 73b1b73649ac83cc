//! What makes an agenda impossible to count.

use super::agenda::{Agenda, GENERAL, MAX_QUESTIONS, Proposal, place_of};
use super::defect::{AgendaCause, Defect, Place};
use super::invalid::{Cause, at_most};
use super::notice::Notice;

/// The groups' own codes are known to differ from one another.
pub(super) fn check(notice: &Notice, agenda: &Agenda) -> Result<(), Defect> {
    if agenda.proposals.is_empty() {
        return Ok(());
    }
    let whole = Place::of("proposals");
    if notice.round != 1 {
        return Err(whole.defect(AgendaCause::LaterRound(notice.round)));
    }
    let questions = agenda.proposals.iter().map(|proposal| proposal.items.len().max(1)).sum();
    at_most(questions, MAX_QUESTIONS).map_err(|cause| whole.defect(cause))?;
    let mut codes = Vec::new();
    for (index, group) in notice.groups.iter().enumerate() {
        let here = Place::default().item("groups", index);
        claim(&mut codes, &here, &group.code)?;
        for (at, candidate) in group.candidates.iter().enumerate() {
            claim(&mut codes, &here.item("candidates", at), &candidate.code)?;
        }
    }
    for (index, proposal) in agenda.proposals.iter().enumerate() {
        let here = Place::default().item("proposals", index);
        claim(&mut codes, &here, &proposal.code)?;
        titled(&here, &proposal.title)?;
        for (at, item) in proposal.items.iter().enumerate() {
            claim(&mut codes, &here.item("items", at), &item.code)?;
            titled(&here.item("items", at), &item.title)?;
        }
        if proposal.rivalry().is_some() && !proposal.items.is_empty() {
            return Err(here.field("matter").defect(AgendaCause::MatterWithItems));
        }
        for (at, code) in proposal.requires.iter().enumerate() {
            is_earlier(agenda, code, proposal).map_err(|cause| here.item("requires", at).defect(cause))?;
        }
    }
    Ok(())
}

fn claim<'a>(codes: &mut Vec<&'a str>, place: &Place, code: &'a str) -> Result<(), Defect> {
    let place = place.field("code");
    match code.trim() {
        "" => Err(place.defect(Cause::Empty)),
        GENERAL => Err(place.defect(AgendaCause::ReservedCode)),
        code if codes.contains(&code) => Err(place.defect(Cause::RepeatedCode(code.to_owned()))),
        code => {
            codes.push(code);
            Ok(())
        }
    }
}

fn titled(place: &Place, title: &str) -> Result<(), Defect> {
    if title.trim().is_empty() { Err(place.field("title").defect(Cause::Empty)) } else { Ok(()) }
}

fn is_earlier(agenda: &Agenda, code: &str, dependent: &Proposal) -> Result<(), AgendaCause> {
    let required = agenda.proposals.iter().flat_map(Proposal::questions).filter(|it| it.answers_to(code));
    let last = required.map(|it| (it.proposal.code == dependent.code, place_of(it.code))).max();
    match last {
        None => Err(AgendaCause::UnknownProposal(code.to_owned())),
        Some((false, last)) if dependent.questions().all(|it| last < place_of(it.code)) => Ok(()),
        Some(_) => Err(AgendaCause::RequiresLater(code.to_owned())),
    }
}
