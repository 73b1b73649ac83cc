//! What a reader of a forecast must know besides its result.

use crate::both;
use crate::files::question_report::{QuestionReport, SidesReport, WholeReport};
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::model::bloc::Bloc;
use crate::preview::setting::Setting;
use crate::rules::agenda::Majority;
use crate::say;
use crate::text::citation::cited;
use crate::text::{Both, Lang};

/// The count's warnings that bear on a plan. The others are about running the meeting.
const WARNINGS: [&str; 4] =
    ["threshold_out_of_reach", "too_few_independents", "kept_out_by_online_shares", "proposal_rivals_passed"];

/// How the meeting has changed under the scenario, each with its bloc.
pub fn changes(rehearsal: Rehearsal, setting: &Setting) -> Vec<Both> {
    let mut found: Vec<(Both, Vec<&str>)> = Vec::new();
    for (at, bloc) in rehearsal.scenario.blocs.iter().enumerate() {
        for change in rehearsal.changes(at, &setting.withdrawn) {
            match found.iter_mut().find(|(known, _)| *known == change) {
                Some((_, blocs)) => blocs.push(&bloc.name),
                None => found.push((change, vec![&bloc.name])),
            }
        }
    }
    found.into_iter().map(|(change, blocs)| change.at(&Both::of(|lang| lang.list(&blocs)))).collect()
}

/// The ballots that would not count as planned, each with its bloc.
pub fn slips(rehearsal: Rehearsal, forecast: &Forecast) -> Vec<Both> {
    let of_bloc =
        |at: usize| rehearsal.slips(forecast, at).into_iter().map(move |slip| rehearsal.of_bloc(at, slip));
    (0..rehearsal.scenario.blocs.len()).flat_map(of_bloc).collect()
}

/// The blocs that are assumed to be recused, each with its questions.
fn assumed_recusals(rehearsal: Rehearsal) -> impl Iterator<Item = Both> {
    rehearsal.scenario.blocs.iter().filter(|bloc| bloc.assumed_recusals().next().is_some()).map(|bloc| {
        let codes = |lang: Lang| lang.list(bloc.assumed_recusals());
        let assumed = Both::of(|lang| {
            say!(
                lang,
                "假设其全部成员对议案 {} 回避。请核对关联股东是否都在这一方里，也没有别人。",
                "All its members are assumed to be recused on {}. Check that they are just the related holders.",
                codes(lang)
            )
        });
        assumed.at_name(&bloc.name)
    })
}

/// The blocs that are taken to be present, and for which nothing is typed in the elections, or on the proposals.
fn blanks(rehearsal: Rehearsal) -> Vec<Both> {
    let present =
        Vec::from_iter(rehearsal.parties().into_iter().flatten().filter(|party| !party.means.is_absent()));
    let those = |is_blank: fn(&Bloc) -> bool| {
        let names =
            Vec::from_iter(present.iter().filter(|party| is_blank(party.bloc)).map(|party| &party.bloc.name));
        let listed = |lang: Lang| match names.len() {
            ..=3 => lang.list(&names),
            all => say!(lang, "{}等 {all} 方", "{} and the rest of {all} blocs", names[0]),
        };
        (!names.is_empty()).then(|| Both::of(listed))
    };
    let no_votes = both!(
        "还没有填票数，按出席但不投任何候选人计，只抬高门槛。",
        "No votes are typed, so these shares back nobody and only raise the threshold."
    );
    let no_stances = both!(
        "还没有填对议案的意见，按弃权计。",
        "No stance is typed, so these shares abstain on the proposals."
    );
    let paper = rehearsal.paper;
    let blanks = [
        (those(|bloc| bloc.plan.cells.is_empty()).filter(|_| !paper.groups().is_empty()), no_votes),
        (those(|bloc| bloc.stances.is_empty()).filter(|_| !paper.agenda().proposals.is_empty()), no_stances),
    ];
    blanks.into_iter().filter_map(|(blocs, what)| Some(what.at(&blocs?))).collect()
}

/// What the scenario assumes in silence, and what the count remarks on.
pub fn cautions(rehearsal: Rehearsal, report: &WholeReport) -> Vec<Both> {
    let mut cautions = Vec::from_iter(assumed_recusals(rehearsal));
    cautions.extend(blanks(rehearsal));
    cautions.extend(report.conclusions.iter().cloned());
    let readings = report.readings.iter();
    cautions
        .extend(readings.map(|reading| {
            Both::of(|lang| cited(lang, reading.reason.get(lang), reading.article.get(lang)))
        }));
    let warnings = report.warnings.iter().filter(|warning| WARNINGS.contains(&warning.id.as_str()));
    cautions.extend(warnings.map(|warning| warning.reason.clone()));
    cautions
}

/// By how much a question passes or fails.
pub fn margin(lang: Lang, question: &QuestionReport) -> String {
    let lacks =
        |votes: &SidesReport| Some(votes.needed.above(votes.in_favour)).filter(|lacking| !lacking.is_zero());
    let spare = |votes: &SidesReport| votes.in_favour.above(votes.needed);
    let minority = Some(&question.minority).filter(|_| question.majority == Majority::SpecialAndMinority);
    let lacking = [
        lacks(&question.all).map(|votes| say!(lang, "还差 {votes} 票", "{votes} more votes for are needed")),
        minority
            .and_then(lacks)
            .map(|votes| say!(lang, "中小投资者还差 {votes} 票", "{votes} more from minority investors")),
    ];
    match lang.list(lacking.into_iter().flatten()) {
        lacking if !lacking.is_empty() => lacking,
        _ if !question.effective => question.reason.get(lang).to_owned(),
        _ => {
            let among_minority = minority
                .map(|votes| say!(lang, "中小投资者余量 {} 票", "{} among minority investors", spare(votes)));
            lang.list(
                [say!(lang, "余量 {} 票", "{} votes to spare", spare(&question.all))]
                    .into_iter()
                    .chain(among_minority),
            )
        }
    }
}
