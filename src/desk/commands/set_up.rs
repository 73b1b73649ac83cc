//! Changes to the notice and its agenda.

use crate::both;
use crate::desk::book::change::Change;
use crate::desk::book::details::Details;
use crate::desk::book::gone;
use crate::desk::session::Desk;
use crate::desk::session::differences;
use crate::desk::session::plan::Plan;
use crate::files::unapplied::Unapplied;
use crate::rules::agenda::Agenda;
use crate::rules::checks::Clause;
use crate::rules::election::Election;
use crate::rules::notice::Notice;
use crate::rules::rulebook::Decision;
use crate::seal::signed::paper_digest;
use crate::text::places::worded;
use crate::text::{Both, outcome, settings};

pub fn save(
    desk: &Desk,
    notice: Notice,
    agenda: Agenda,
    beside: Option<(Vec<Clause>, Unapplied)>,
) -> Result<Plan, Both> {
    let book = &desk.book;
    let mut changed = differences::set_up((&book.notice, &book.agenda), (&notice, &agenda));
    let details = beside
        .map(|(checks, unapplied)| Details { checks, unapplied, ..book.details.clone() })
        .filter(|it| *it != book.details);
    if let Some(Details { checks, unapplied, .. }) = &details {
        changed.extend(
            (*checks != book.details.checks)
                .then(|| both!("会前核查的标准有改动", "The checks' figures changed")),
        );
        changed.extend((*unapplied != book.details.unapplied).then(|| {
            both!("通知里待设的回避和特别决议有改动", "What is still to be set from the notice changed")
        }));
    }
    let mut plan =
        set(desk, notice, agenda, differences::after(both!("保存会议设置", "Changed the set-up"), &changed))?;
    plan.changes.extend(details.map(|it| Change::Details(Box::new(it))));
    Ok(plan)
}

/// No signature covers a decision, so ballots that are in still verify.
pub fn decide_reading(desk: &Desk, id: &str, decision: Option<Decision>) -> Result<Plan, Both> {
    let notice = &desk.book.notice;
    let reading = notice.rulebook.doubts().find(|reading| reading.id.key() == id).ok_or_else(gone)?;
    let rulebook = notice.rulebook.clone().deciding(reading.id, decision);
    let what = match decision {
        Some(_) => Both::of(|lang| outcome::as_read(lang, &rulebook, reading))
            .at(&both!("记录见证律师的意见", "Recorded the lawyer's decision")),
        None => Both::of(|lang| settings::question(lang, reading.id))
            .at(&both!("撤回见证律师的意见", "Withdrew the lawyer's decision")),
    };
    Ok(Plan::new(what, vec![Change::Notice(Notice { rulebook, ..notice.clone() })]).bearing_on(Some(1)))
}

fn set(desk: &Desk, notice: Notice, agenda: Agenda, what: Both) -> Result<Plan, Both> {
    let book = &desk.book;
    let checked = |notice: &Notice, agenda: &Agenda| Election::with_agenda(notice.clone(), agenda.clone());
    // The agenda may wait; what is given must be sound.
    if !notice.groups.is_empty() || !agenda.proposals.is_empty() {
        checked(&notice, &agenda).map_err(|defect| worded(&defect))?;
    }
    let untitled = |notice: &Notice| Notice {
        company: String::new(),
        title: String::new(),
        rulebook: notice.rulebook.clone().without_texts(),
        ..notice.clone()
    };
    let matters = untitled(&notice) != untitled(&book.notice) || agenda.proposals != book.agenda.proposals;
    let recount = both!(
        "已有选票。选票按议案编号记票，改动议案、候选人、席位或规则后会全部重新计算。",
        "Ballots are recorded already. They go by proposal code, and will all be counted again under this set-up."
    );
    let paper = |notice, agenda| checked(notice, agenda).ok().map(|it| paper_digest(&it.own_paper()));
    let recusals = |agenda: &Agenda| {
        agenda.questions().iter().map(|it| it.recused().cloned().collect::<Vec<_>>()).collect::<Vec<_>>()
    };
    let passes = match () {
        () if book.passes.is_empty() => None,
        () if paper(&notice, &agenda) != paper(&book.notice, &book.agenda) => Some(both!(
            "签名涵盖会议名称、规则、议案和候选人。改动之后，按原样签名的选票不再被接收，已收到的也将无法通过核验；不用票箱时，凭证须重新打印。",
            "Signatures cover the meeting's name, rules, proposals and candidates. Ballots signed before this change will be refused, and those already in will fail verification. With no box, print the passes again."
        )),
        () => (recusals(&agenda) != recusals(&book.agenda)).then(|| {
            both!(
                "凭证上写着本人须回避的议案。不用票箱时，请为有变动的股东重新打印凭证。",
                "A pass tells its holder of their recusals. With no box, print it again for those whose recusal changes."
            )
        }),
    };
    let mut plan = Plan::new(what, vec![Change::Notice(notice)]).bearing_on(matters.then_some(1));
    plan.changes.extend((agenda != book.agenda).then_some(Change::Agenda(agenda)));
    Ok(plan.caution(passes).caution((matters && book.has_votes()).then_some(recount)))
}

pub fn withdraw(desk: &Desk, code: &str, withdrawn: bool) -> Result<Plan, Both> {
    let mut notice = desk.book.notice.clone();
    let mut candidates = notice.groups.iter_mut().flat_map(|group| &mut group.candidates);
    let candidate = candidates.find(|it| it.code == code).ok_or_else(gone)?;
    candidate.withdrawn = withdrawn;
    let name = &candidate.name;
    let what = if withdrawn {
        both!("{code} {name} 退出选票", "Took {code} {name} off the ballot")
    } else {
        both!("{code} {name} 恢复候选", "Put {code} {name} back on the ballot")
    };
    set(desk, notice, desk.book.agenda.clone(), what)
}
