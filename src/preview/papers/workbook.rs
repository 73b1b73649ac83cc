//! The whole scenario for a spreadsheet: every bloc's votes in every round, and the proposals. Figures stand alone.

use super::{fault_alert, faults, subtitles};
use crate::files::documents::count_report::shown;
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::question_report::{QuestionReport, WholeReport};
use crate::preview::advice::doubts;
use crate::preview::advice::seating::ending;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::cast::Party;
use crate::preview::counting::forecast::{Forecast, Round};
use crate::preview::model::bloc::Position;
use crate::preview::scaling::written_turnout;
use crate::preview::setting::Setting;
use crate::rules::choice::Side;
use crate::rules::count::GroupCount;
use crate::rules::quantity::percent;
use crate::say;
use crate::text::{Both, Lang, names, stances};

pub fn workbook(lang: Lang, rehearsal: Rehearsal, setting: &Setting) -> Result<Document, Both> {
    let forecast = rehearsal.forecast()?;
    let parties = rehearsal.parties()?;
    let mut blocks = Vec::from_iter(fault_alert(lang, &faults(rehearsal, setting, &forecast)));
    let doubts = doubts::all(rehearsal, setting, &forecast);
    blocks.extend(doubts.iter().map(|doubt| Block::Text(doubt.get(lang).to_owned())));
    blocks.extend((!rehearsal.paper.groups().is_empty()).then(|| Block::Text(ending(lang, &forecast))));
    for (round, counted) in forecast.rounds.iter().zip(&forecast.count.rounds) {
        for (at, count) in counted.groups.iter().enumerate() {
            blocks.extend(group_blocks(lang, &parties, &forecast, (round, at), count));
        }
    }
    blocks.extend(proposal_blocks(lang, rehearsal, setting, &rehearsal.report(&forecast)?));
    blocks.extend([Block::Heading(say!(lang, "假设", "Assumptions")), assumptions(lang, &parties)]);
    Ok(Document {
        title: say!(lang, "投票预演明细", "The preview in full"),
        subtitles: subtitles(lang, rehearsal),
        blocks,
    })
}

/// Of the group at `at` on the round's paper.
fn group_blocks(
    lang: Lang,
    parties: &[Party],
    forecast: &Forecast,
    (round, at): (&Round, usize),
    count: &GroupCount,
) -> [Block; 2] {
    let group = &round.paper.groups()[at];
    let casts = Vec::from_iter(
        parties.iter().zip(&round.casts).filter_map(|(party, cast)| Some((party, &cast.as_ref()?[at]))),
    );
    let headings = Vec::from_iter(casts.iter().map(|(party, cast)| match cast.verdict.is_faulty() {
        true => {
            say!(lang, "{}（{}）", "{} ({})", party.bloc.name, names::status(lang, cast.verdict.status()))
        }
        false => party.bloc.name.clone(),
    }));
    let mut columns = vec![
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("得票合计", "Total votes"), Figure),
        (lang.pick("当选门槛", "Threshold"), Figure),
        (lang.pick("结果", "Outcome"), Short),
    ];
    columns.extend(headings.iter().map(|heading| (heading.as_str(), Figure)));
    let rows =
        group.candidates.iter().zip(&count.candidates).enumerate().map(|(place, (candidate, counted))| {
            let outcome = names::ending(lang, counted.placing.outcome(), forecast.unseats(count.call.group));
            let mut row = vec![
                format!("{} {}", candidate.code, candidate.name),
                counted.votes.to_string(),
                count.needed.to_string(),
                outcome.to_owned(),
            ];
            row.extend(casts.iter().map(|(_, cast)| cast.votes[place].to_string()));
            row
        });
    let title = format!("{} · {}", names::round(lang, round.paper.notice().round), names::group(lang, group));
    [Block::Heading(title), Table::new(&columns).with_rows(rows)]
}

/// A stance in a word, or as its percentages.
pub fn position(lang: Lang, position: Option<Position>) -> String {
    match position {
        None => stances::side(lang, Side::Abstain).to_owned(),
        Some(Position::Takes(side)) => stances::side(lang, side).to_owned(),
        Some(Position::Recused) => say!(lang, "假设回避", "Assumed recused"),
        Some(Position::Splits(split)) => {
            let sides = Side::ALL.into_iter().zip(split.sides()).filter(|(_, votes)| !votes.is_zero());
            let share = |votes: u64| percent(votes, split.total().0).unwrap_or_default().normalize();
            lang.list(sides.map(|(side, votes)| format!("{} {}%", stances::side(lang, side), share(votes.0))))
        }
    }
}

fn proposal_blocks(lang: Lang, rehearsal: Rehearsal, setting: &Setting, report: &WholeReport) -> Vec<Block> {
    if report.proposals.is_empty() {
        return Vec::new();
    }
    let blocs = &rehearsal.scenario.blocs;
    let mut columns = vec![(lang.pick("议案", "Proposal"), Text), (lang.pick("结果", "Outcome"), Short)];
    columns.extend(Side::ALL.map(|side| (stances::side(lang, side), Figure)));
    columns.extend([
        (lang.pick("回避", "Recused"), Figure),
        (lang.pick("通过所需", "Needed"), Figure),
        (lang.pick("同意（%）", "For (%)"), Figure),
        (lang.pick("中小投资者同意（%）", "Minority for (%)"), Figure),
    ]);
    columns.extend(blocs.iter().map(|bloc| (bloc.name.as_str(), Text)));
    let questions = rehearsal.paper.agenda().questions();
    let rows = report.proposals.iter().zip(&questions).map(|(counted, question): (&QuestionReport, _)| {
        let mut row = vec![
            format!("{} {}", counted.code, counted.title),
            doubts::outcome(lang, rehearsal, setting, counted),
        ];
        row.extend(counted.all.sides().map(|(votes, _)| votes.to_string()));
        row.extend([counted.recused, counted.all.needed].map(|votes| votes.to_string()));
        row.extend(
            [&counted.all, &counted.minority].map(|votes| shown(&votes.percent.in_favour).to_string()),
        );
        row.extend(blocs.iter().map(|bloc| position(lang, bloc.position(question))));
        row
    });
    vec![Block::Heading(say!(lang, "非累积投票议案", "Proposals")), Table::new(&columns).with_rows(rows)]
}

fn assumptions(lang: Lang, parties: &[Party]) -> Block {
    let table = Table::new(&[
        (lang.pick("股东", "Bloc"), Text),
        (lang.pick("有表决权股份", "Voting shares"), Figure),
        (lang.pick("出席率（%）", "Turnout (%)"), Figure),
        (lang.pick("出席股份", "Shares present"), Figure),
        (lang.pick("投票方式", "Votes"), Short),
        (lang.pick("名单", "Slate"), Text),
    ]);
    table.with_rows(parties.iter().map(|party| {
        vec![
            party.bloc.name.clone(),
            party.electorate.holding().shares.to_string(),
            written_turnout(party.means.turnout),
            party.present().to_string(),
            names::channel(lang, party.bloc.channel).to_owned(),
            lang.list(party.bloc.slate.iter().map(|who| &who.1)),
        ]
    }))
}
