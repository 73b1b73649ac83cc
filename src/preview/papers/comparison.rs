//! Scenarios side by side, or one under each rulebook, to the meeting's end.

use super::{fault_alert, faults};
use crate::files::documents::model::ColumnKind::{Figure, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::question_report::WholeReport;
use crate::preview::advice::doubts;
use crate::preview::advice::seating::{Seating, ending, fate};
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::setting::Setting;
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Rule;
use crate::say;
use crate::text::citation::company;
use crate::text::{Both, Lang, names};

/// One scenario's result, as labelled cells.
pub struct Column {
    name: String,
    /// With a fault that keeps it from being cast, or the reason why it has no result.
    alert: Option<Block>,
    outcomes: Vec<(String, String)>,
    votes: Vec<(String, String)>,
    /// What follows each round in each group, with the article.
    steps: Vec<(String, String, String)>,
}

impl Column {
    pub fn failed(lang: Lang, name: &str, problem: &Both) -> Self {
        let alert = Some(Block::Alert(problem.at_name(name).get(lang).to_owned()));
        Self { name: name.to_owned(), alert, outcomes: Vec::new(), votes: Vec::new(), steps: Vec::new() }
    }

    pub fn of(lang: Lang, name: &str, rehearsal: Rehearsal, setting: &Setting) -> Self {
        let counted = rehearsal.forecast().and_then(|forecast| Ok((rehearsal.report(&forecast)?, forecast)));
        match counted {
            Ok((report, forecast)) => Self::counted(lang, name, rehearsal, &forecast, &report, setting),
            Err(problem) => Self::failed(lang, name, &problem),
        }
    }

    fn counted(
        lang: Lang,
        name: &str,
        rehearsal: Rehearsal,
        forecast: &Forecast,
        report: &WholeReport,
        setting: &Setting,
    ) -> Self {
        let scenario = rehearsal.scenario;
        let mut outcomes = Vec::new();
        if let Some(ours) = scenario.ours().filter(|_| !rehearsal.paper.groups().is_empty()) {
            outcomes.push((
                say!(lang, "席位", "Seats"),
                Seating::of(scenario, forecast, ours).headline(lang, scenario),
            ));
            outcomes.push((say!(lang, "会议的结局", "How it ends"), ending(lang, forecast)));
        }
        let mut votes = Vec::new();
        for (at, (group, count)) in rehearsal.paper.groups().iter().zip(forecast.first()).enumerate() {
            for (candidate, counted) in group.candidates.iter().zip(&count.candidates) {
                let label = format!("{} {}", candidate.code, candidate.name);
                outcomes.push((label.clone(), fate(lang, forecast, at, counted.candidate)));
                votes.push((label, counted.votes.to_string()));
            }
        }
        for question in &report.proposals {
            let label = format!("{} {}", question.code, question.title);
            outcomes.push((label.clone(), doubts::outcome(lang, rehearsal, setting, question)));
            votes.push((label, question.all.in_favour.to_string()));
        }
        let mut steps = Vec::new();
        for round in &report.rounds {
            for group in &round.groups {
                let label =
                    say!(lang, "{}，第 {} 轮之后", "{}, after round {}", group.title(lang), round.round);
                steps.push((
                    label,
                    names::step(lang, group.next.step).to_owned(),
                    group.next.article.get(lang).to_owned(),
                ));
            }
        }
        let faults =
            Vec::from_iter(faults(rehearsal, setting, forecast).iter().map(|fault| fault.at_name(name)));
        Self { name: name.to_owned(), alert: fault_alert(lang, &faults), outcomes, votes, steps }
    }
}

/// The scenario under its own rulebook and each preset. Supervisors are counted even where a bylaw has none.
pub fn under_every_rulebook(lang: Lang, rehearsal: Rehearsal, setting: &Setting) -> Vec<Column> {
    let own = rehearsal.paper.rulebook();
    let is_preset = PRESETS.iter().any(|preset| *own == Rulebook::of(preset));
    let own = (!is_preset)
        .then(|| Column::of(lang, lang.pick("现用的规则", "The rules in use"), rehearsal, setting));
    let under = |preset| match setting.paper_under(Rulebook::of(preset).with(Rule::Supervisors(true))) {
        Ok(paper) => {
            Column::of(lang, company(lang, preset), Rehearsal { paper: &paper, ..rehearsal }, setting)
        }
        Err(problem) => Column::failed(lang, company(lang, preset), &problem),
    };
    own.into_iter().chain(PRESETS.map(under)).collect()
}

/// A row for each label that any column has, in the order in which they first come.
fn rows<'a>(cells: &[Vec<(&'a str, &'a str)>]) -> Vec<(&'a str, Vec<&'a str>)> {
    let mut labels = Vec::new();
    for &(label, _) in cells.iter().flatten() {
        labels.extend((!labels.contains(&label)).then_some(label));
    }
    let cell = |column: &Vec<(&str, &'a str)>, label| {
        column.iter().find(|(known, _)| *known == label).map_or("—", |cell| cell.1)
    };
    labels
        .into_iter()
        .map(|label| (label, cells.iter().map(|column| cell(column, label)).collect()))
        .collect()
}

fn differs(cells: &[&str]) -> bool {
    cells.iter().any(|cell| *cell != cells[0])
}

fn labelled(cells: &[(String, String)]) -> Vec<(&str, &str)> {
    cells.iter().map(|(label, cell)| (label.as_str(), cell.as_str())).collect()
}

/// The rows in which the columns part come first.
pub fn document(lang: Lang, setting: &Setting, columns: &[Column]) -> Document {
    let not_a_count = say!(lang, "按假设推算，不是计票结果", "Worked out from assumptions, and not a count");
    let mut blocks = Vec::from_iter(columns.iter().filter_map(|column| column.alert.clone()));
    let table = |kind| {
        let headings = columns.iter().map(|column| (column.name.as_str(), kind));
        Table::new(&Vec::from_iter([(lang.pick("事项", "Point"), Text)].into_iter().chain(headings)))
    };
    let as_row = |(label, cells): (&str, Vec<&str>)| {
        Vec::from_iter([label].into_iter().chain(cells).map(str::to_owned))
    };
    let outcomes = rows(&Vec::from_iter(columns.iter().map(|column| labelled(&column.outcomes))));
    let (apart, alike): (Vec<_>, Vec<_>) = outcomes.into_iter().partition(|(_, cells)| differs(cells));
    let steps =
        |part: fn(&(String, String, String)) -> &String| {
            rows(&Vec::from_iter(columns.iter().map(|column| {
                column.steps.iter().map(|step| (step.0.as_str(), part(step).as_str())).collect()
            })))
        };
    let parting =
        steps(|step| &step.1).into_iter().zip(steps(|step| &step.2)).filter(|((_, steps), _)| differs(steps));
    let parting = parting.map(|((label, steps), (_, articles))| {
        let cited = steps.into_iter().zip(articles).map(|(step, article)| {
            if step == article { step.to_owned() } else { format!("{step}\n{article}") }
        });
        Vec::from_iter([label.to_owned()].into_iter().chain(cited))
    });
    let apart = Vec::from_iter(apart.into_iter().map(as_row).chain(parting));
    blocks.push(Block::Heading(say!(lang, "不同之处", "Where they part")));
    blocks.push(match apart.is_empty() {
        true => Block::Text(say!(
            lang,
            "当选的人、各轮的走向和议案的结果都相同。",
            "The winners, the rounds and the proposals end the same."
        )),
        false => table(Text).with_rows(apart),
    });
    if !alike.is_empty() {
        let same = Table::new(&[(lang.pick("事项", "Point"), Text), (lang.pick("结果", "Outcome"), Text)]);
        blocks.push(Block::Heading(say!(lang, "相同之处", "Where they agree")));
        blocks.push(
            same.with_rows(alike.into_iter().map(|(label, cells)| as_row((label, cells[..1].to_vec())))),
        );
    }
    blocks.push(Block::Heading(say!(
        lang,
        "第一轮得票和议案的同意票",
        "Votes in round 1, and votes for each proposal"
    )));
    blocks.push(table(Figure).with_rows(
        rows(&Vec::from_iter(columns.iter().map(|column| labelled(&column.votes)))).into_iter().map(as_row),
    ));
    Document {
        title: say!(lang, "投票预演比较", "Scenarios compared"),
        subtitles: vec![names::meeting_and_date(lang, &setting.paper).join(" · "), not_a_count],
        blocks,
    }
}
