//! Scenarios side by side, as a document that is marked as a preview.

use super::scenario::{Ended, Scenario};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Rule;
use crate::say;
use crate::text::citation::company;
use crate::text::{Lang, names};

/// The same votes under each preset. Supervisors are counted even where a bylaw has none.
pub fn under_every_rulebook(lang: Lang, scenario: &Scenario) -> Document {
    let under = |preset| {
        let mut other = Scenario { name: company(lang, preset).to_owned(), ..scenario.clone() };
        other.notice.rulebook = Rulebook::of(preset).with(Rule::Supervisors(true));
        other
    };
    document(lang, &PRESETS.map(under), assumptions(lang, scenario, false))
}

pub fn side_by_side(lang: Lang, scenarios: &[Scenario]) -> Document {
    document(lang, scenarios, scenarios.iter().flat_map(|it| assumptions(lang, it, true)).collect())
}

fn document(lang: Lang, scenarios: &[Scenario], assumptions: Vec<Block>) -> Document {
    let mut blocks = vec![Block::Alert(say!(
        lang,
        "这是按假设推算的第一轮，不是计票结果。",
        "This is a first round worked out from assumptions. It is not a count."
    ))];
    let mut columns: Vec<(&str, Vec<Ended>)> = Vec::new();
    for scenario in scenarios {
        match scenario.forecast(None) {
            Ok(forecast) => columns.push((&scenario.name, scenario.endings(&forecast))),
            Err(problem) => blocks.push(Block::Alert(problem.at_name(&scenario.name).get(lang).to_owned())),
        }
    }
    for title in distinct(columns.iter().flat_map(|(_, groups)| groups).map(|it| it.group.title(lang))) {
        let found: Vec<_> = columns
            .iter()
            .map(|(name, groups)| (*name, groups.iter().find(|it| it.group.title(lang) == title)))
            .collect();
        blocks.extend([Block::Heading(title), group_table(lang, &found)]);
    }
    blocks.extend(assumptions);
    let company =
        scenarios.first().map(|it| format!("{} {}", it.notice.company, it.notice.title).trim().to_owned());
    Document {
        title: lang.pick("投票预演", "Preview of allocations").to_owned(),
        subtitles: company.into_iter().filter(|it| !it.is_empty()).collect(),
        blocks,
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend(Some(item).filter(|item| !kept.contains(item)));
        kept
    })
}

fn group_table(lang: Lang, columns: &[(&str, Option<&Ended>)]) -> Block {
    let row = |label: String, cell: &dyn Fn(&Ended) -> Option<String>| {
        [label]
            .into_iter()
            .chain(columns.iter().map(|(_, group)| group.and_then(cell).unwrap_or_else(|| "—".to_owned())))
            .collect::<Vec<_>>()
    };
    let candidates = distinct(
        columns
            .iter()
            .flat_map(|(_, group)| *group)
            .flat_map(|it| &it.group.candidates)
            .map(|it| (&it.code, &it.name)),
    );
    let candidates = candidates.into_iter().map(|(code, name)| {
        row(format!("{code} {name}"), &|Ended { group, has_failed }| {
            let found = group.candidates.iter().find(|it| it.code == code && it.name == *name)?;
            Some(format!("{}\n{}", names::ending(lang, found.outcome, *has_failed), found.votes))
        })
    });
    let summary = [
        row(say!(lang, "当选至少需要", "Least to be elected"), &|it| Some(it.group.needed.to_string())),
        row(say!(lang, "有问题的选票", "Faulty ballots"), &|Ended { group, .. }| {
            Some(lang.list(
                group.exceptions.iter().map(|it| format!("{} {}", it.name, names::status(lang, it.status))),
            ))
            .filter(|it| !it.is_empty())
        }),
        row(say!(lang, "下一步", "Next step"), &|it| {
            Some(names::sequel(lang, it.group.next.step, it.has_failed).to_owned())
        }),
    ];
    let headings = [(lang.pick("候选人", "Candidate"), Short)]
        .into_iter()
        .chain(columns.iter().map(|&(name, _)| (name, Text)));
    Table::new(&headings.collect::<Vec<_>>()).with_rows(candidates.chain(summary))
}

fn assumptions(lang: Lang, scenario: &Scenario, named: bool) -> Vec<Block> {
    let paper = scenario.paper();
    let row = |bloc: &super::bloc::Bloc| {
        let codes = paper
            .iter()
            .flat_map(|paper| paper.groups())
            .flat_map(|group| &group.candidates)
            .map(|it| &it.code);
        let typed = paper.iter().flat_map(|paper| bloc.typed(paper)).flatten();
        let votes: Vec<_> = codes
            .zip(typed)
            .filter(|(_, text)| !text.is_empty())
            .map(|(code, text)| format!("{code} = {text}"))
            .collect();
        let figures =
            [bloc.holding(), bloc.present()].map(|it| it.map(|it| it.shares.to_string()).unwrap_or_default());
        [bloc.name.clone()].into_iter().chain(figures).chain([votes.join("\n")]).collect()
    };
    let table = Table::new(&[
        (lang.pick("股东", "Bloc"), Text),
        (lang.pick("持股", "Shares"), Figure),
        (lang.pick("预计出席", "Expected"), Figure),
        (lang.pick("投票", "Votes"), Text),
    ]);
    let title = match named {
        true => say!(
            lang,
            "假设：{}（{}）",
            "Assumptions: {} ({})",
            scenario.name,
            names::rulebook(lang, &scenario.notice.rulebook)
        ),
        false => say!(lang, "假设", "Assumptions"),
    };
    vec![Block::Heading(title), table.with_rows(scenario.blocs.iter().map(row))]
}
