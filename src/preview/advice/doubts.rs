//! What can make a forecast wrong: something that the notice states and the scenario lacks, or a plan left behind.

use crate::files::question_report::QuestionReport;
use crate::files::unapplied::Recusal;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::cast::{Cast, Party};
use crate::preview::counting::forecast::Forecast;
use crate::preview::model::bloc::Position;
use crate::preview::setting::Setting;
use crate::rules::agenda::Question;
use crate::rules::election::Election;
use crate::text::{Both, Lang, names};
use crate::{both, say};

/// The gravest first.
pub fn all(rehearsal: Rehearsal, setting: &Setting, forecast: &Forecast) -> Vec<Both> {
    let excess = rehearsal.roster.excess;
    let mut doubts = on_proposals(rehearsal, setting);
    doubts.extend(setting.cautions.iter().cloned());
    doubts.extend((!excess.is_zero()).then(|| {
        both!(
            "各方的股份合计比总股本多 {excess} 股。",
            "The blocs hold {excess} more shares than the company has."
        )
    }));
    doubts.extend(trusted_rivals(rehearsal));
    if let Some(ours) = rehearsal.scenario.ours() {
        let party = rehearsal.party(ours).ok();
        let cast = party.iter().zip(&forecast.rounds[0].casts[ours]);
        doubts.extend(
            cast.flat_map(|(party, cast)| unused(rehearsal.paper, party, cast))
                .map(|doubt| rehearsal.of_bloc(ours, doubt)),
        );
    }
    doubts
}

/// Who the notice says is recused.
pub fn related(lang: Lang, recusal: &Recusal) -> String {
    if recusal.holders.is_empty() {
        say!(lang, "关联股东", "related holders")
    } else {
        lang.list(&recusal.holders)
    }
}

/// Whether some bloc is assumed to be recused on the question, and so is every one with a member who is known to be.
fn is_assumed(rehearsal: Rehearsal, at: usize, question: &Question) -> bool {
    let blocs = || rehearsal.scenario.blocs.iter().zip(&rehearsal.roster.blocs);
    let assumes =
        |bloc: &crate::preview::model::bloc::Bloc| bloc.position(question) == Some(Position::Recused);
    let mut with_recused = blocs().filter(|(_, electorate)| {
        electorate
            .iter()
            .flat_map(|electorate| &electorate.casters)
            .any(|caster| caster.recused.contains(&at))
    });
    blocs().any(|(bloc, _)| assumes(bloc)) && with_recused.all(|(bloc, _)| assumes(bloc))
}

/// The recusals that the notice states, and that are in force neither in full nor by assumption.
fn open_recusals<'a>(rehearsal: Rehearsal, setting: &'a Setting) -> Vec<&'a Recusal> {
    let questions = rehearsal.paper.agenda().questions();
    let is_open = |recusal: &&Recusal| {
        let mut stated = questions
            .iter()
            .enumerate()
            .filter(|(_, question)| recusal.codes.iter().any(|code| question.answers_to(code)));
        stated.any(|(at, question)| !is_assumed(rehearsal, at, question))
    };
    setting.unmatched.iter().filter(is_open).collect()
}

pub fn on_proposals(rehearsal: Rehearsal, setting: &Setting) -> Vec<Both> {
    let special = setting.unapplied_special.iter().map(|code| {
        both!(
            "通知写明议案 {code} 是特别决议，会议的设置里还没有设上，结果可能不对。",
            "The notice makes {code} a special resolution. The meeting's set-up does not yet, so its result may be wrong."
        )
    });
    let recusals = open_recusals(rehearsal, setting).into_iter().map(|recusal| {
        Both::of(|lang| {
            say!(
                lang,
                "通知写明议案 {} 须回避（{}），这里还没有设全，结果可能不对。可以在“议案”页把关联的一方设为“假设回避”。",
                "The notice has recusals on {} ({}). They are not all set here, so its result may be wrong. Under Proposals, a related bloc can be assumed recused.",
                lang.list(&recusal.codes),
                related(lang, recusal)
            )
        })
    });
    special.chain(recusals).collect()
}

/// A question's outcome in a word, marked where it is among [`on_proposals`].
pub fn outcome(lang: Lang, rehearsal: Rehearsal, setting: &Setting, counted: &QuestionReport) -> String {
    let open = open_recusals(rehearsal, setting);
    let mut doubted = setting.unapplied_special.iter().chain(open.iter().flat_map(|recusal| &recusal.codes));
    let question =
        rehearsal.paper.agenda().questions().into_iter().find(|question| counted.code == question.code);
    let is_doubted = question.is_some_and(|question| doubted.any(|code| question.answers_to(code)));
    [counted.outcome().get(lang), if is_doubted { lang.pick("（存疑）", " (in doubt)") } else { "" }].concat()
}

/// The blocs that want somebody whom we do not, and are not among our opponents.
fn trusted_rivals(rehearsal: Rehearsal) -> Option<Both> {
    let scenario = rehearsal.scenario;
    let ours = scenario.ours()?;
    let opponents = scenario.opponents(ours);
    let trusted = scenario.rivals(ours).into_iter().filter(|rival| !opponents.contains(rival));
    let names = Vec::from_iter(trusted.map(|at| &scenario.blocs[at].name));
    let doubt = both!(
        "名单与我方不同，却没有列为对手。“稳”以它照所填的投为前提。",
        "Its slate is not ours, but it is not marked as an opponent. Seats are safe only if it votes as typed."
    );
    (!names.is_empty()).then(|| doubt.at(&Both::of(|lang| lang.list(&names))))
}

/// The groups in which a plan leaves more than a hundredth of the votes, as when the bloc has grown since.
pub fn unused(paper: &Election, party: &Party, cast: &Cast) -> Vec<Both> {
    let is_planned = !party.electorate.is_crowd && !party.bloc.plan.cells.is_empty();
    let left = paper.groups().iter().zip(cast).filter(|_| is_planned).filter_map(|(group, cast)| {
        let left = cast.verdict.spending.remaining();
        (left.0 > cast.verdict.spending.entitlement().0 / 100).then(|| {
            Both::of(|lang| {
                say!(
                    lang,
                    "{}还有 {left} 票没有用上，将视为弃权。",
                    "{} has {left} votes unused, which are waived.",
                    names::group(lang, group)
                )
            })
        })
    });
    left.collect()
}
