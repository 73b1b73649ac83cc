//! The memo for the chairman. Its lists are cut, and say so, to keep it within two pages.

use super::{fault_alert, faults, subtitles};
use crate::files::documents::count_report::shown;
use crate::files::documents::filing::{Filing, Outline, Part};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Table};
use crate::files::question_report::{QuestionReport, WholeReport};
use crate::preview::advice::answer::{Answer, Security};
use crate::preview::advice::offers::Safest;
use crate::preview::advice::seating::{ending, fate};
use crate::preview::advice::turning::Sweep;
use crate::preview::advice::{doubts, risks};
use crate::preview::counting::Rehearsal;
use crate::preview::counting::cast::Party;
use crate::preview::counting::forecast::Forecast;
use crate::preview::model::bloc::Position;
use crate::preview::scaling::written_turnout;
use crate::preview::setting::Setting;
use crate::rules::quantity::{Shares, Votes};
use crate::text::{Both, Lang, names, numbers, stances};
use crate::{both, say};

/// The rows that its three tables share, and the most of them that the candidates take.
const ROWS: usize = 31;
const CANDIDATE_ROWS: usize = 22;
/// The risks have these lines, and one more for each row that the tables do not need.
const RISK_LINES: usize = 9;
/// In characters of Chinese.
const LINE_LENGTH: usize = 45;

pub fn memo(lang: Lang, rehearsal: Rehearsal, setting: &Setting) -> Result<Filing, Both> {
    let scenario = rehearsal.scenario;
    let nobody = || both!("还没有股东。", "There are no blocs yet.");
    let (ours, swing) = scenario.ours().zip(scenario.swing()).ok_or_else(nobody)?;
    let forecast = rehearsal.forecast()?;
    let report = rehearsal.report(&forecast)?;
    let answer = Answer::of(rehearsal, &forecast, ours)?;
    let mut outline = Outline::new(lang);
    let mut parts =
        Vec::from_iter(fault_alert(lang, &faults(rehearsal, setting, &forecast)).map(Part::Block));
    let mut rows_left = ROWS;
    if !rehearsal.paper.groups().is_empty() {
        let seats = lang.then(&answer.seating.headline(lang, scenario), &ending(lang, &forecast));
        parts.extend([outline.heading("结论", "Conclusion"), Part::line(seats)]);
        let sweep = (!answer.prospects.is_empty()).then(|| Sweep::of(rehearsal, ours, swing)).transpose()?;
        parts.extend(
            sweep
                .iter()
                .map(|sweep| Part::line(lang.then(&answer.safety(lang, rehearsal), &sweep.sentence(lang)))),
        );
        parts.extend(
            Safest::of(rehearsal, &forecast, &answer)?.map(|safest| Part::line(safest.sentence(lang))),
        );
        let table = candidates(lang, &forecast, &answer);
        rows_left -= table.rows.len().min(CANDIDATE_ROWS);
        parts.push(Part::Block(Block::Table(table)));
        parts.extend(sweep.map(|sweep| Part::Chart(sweep.chart(lang))));
    }
    let lines = RISK_LINES + rows_left.saturating_sub(report.proposals.len() + 2 * scenario.blocs.len());
    let worded = |texts: Vec<Both>| Vec::from_iter(texts.iter().map(|text| text.get(lang).to_owned()));
    let risks = [
        worded(doubts::all(rehearsal, setting, &forecast)),
        risks_of(lang, rehearsal, &forecast, &answer),
        worded(risks::cautions(rehearsal, &report)),
    ];
    let risks = within(lang, risks.concat(), lines);
    if !risks.is_empty() {
        parts.extend([outline.heading("风险", "Risks"), Part::Block(Block::Notes(risks))]);
    }
    let for_proposals = report.proposals.len().min(rows_left - scenario.blocs.len().min(rows_left / 2));
    if !report.proposals.is_empty() {
        parts.extend([
            outline.heading("非累积投票议案", "Proposals"),
            Part::Block(proposals(lang, rehearsal, setting, &report, for_proposals)),
        ]);
    }
    parts.push(outline.heading("假设", "Assumptions"));
    parts.extend(
        assumptions(lang, &rehearsal.parties()?, &answer, &report, rows_left - for_proposals)
            .map(Part::Block),
    );
    let title = say!(lang, "投票预演备忘录", "Memo on the vote");
    Ok(Filing { above: Vec::new(), title, subtitles: subtitles(lang, rehearsal), parts })
}

/// At most `most` characters.
fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// Each group by rank. Where there are too many, those who are on our slate or near the last seat are kept.
fn candidates(lang: Lang, forecast: &Forecast, answer: &Answer) -> Table {
    let groups = forecast.rounds[0].paper.groups();
    let mut table = Table::new(&[
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("我方所投", "Our votes"), Figure),
        (lang.pick("第一轮得票", "Round 1"), Figure),
        (lang.pick("结果", "Outcome"), Short),
        (lang.pick("我方名单", "Our slate"), Short),
    ]);
    let all: usize = groups.iter().map(|group| group.candidates.len()).sum();
    let room = CANDIDATE_ROWS.saturating_sub(groups.len());
    for (at, (group, count)) in groups.iter().zip(forecast.first()).enumerate() {
        let prospect =
            |candidate: usize| answer.prospects.iter().find(|it| (it.group, it.candidate) == (at, candidate));
        let mut ranked = count.candidates.clone();
        ranked.sort_by_key(|counted| {
            (prospect(counted.candidate).is_none(), counted.rank.abs_diff(group.seats.people()))
        });
        ranked.truncate((group.candidates.len() * room / all).max(1));
        ranked.sort_by_key(|counted| (counted.rank, counted.candidate));
        let left_out = match group.candidates.len() - ranked.len() {
            0 => String::new(),
            more => say!(lang, "（另 {more} 人见 Excel）", " ({more} more are in the workbook)"),
        };
        let title = names::group(lang, group);
        let seats = numbers::seats(lang, group.seats);
        table.rows.push(vec![say!(
            lang,
            "{title}：应选 {seats}，至少 {} 票当选{left_out}",
            "{title}: {seats}, at least {} votes{left_out}",
            count.needed
        )]);
        let ours = forecast.rounds[0].casts[answer.ours].as_ref().map(|cast| &cast[at].votes);
        table.rows.extend(ranked.into_iter().map(|counted| {
            let candidate = &group.candidates[counted.candidate];
            vec![
                clipped(&format!("{} {}", candidate.code, candidate.name), 18),
                ours.map_or(Votes::ZERO, |votes| votes[counted.candidate]).to_string(),
                counted.votes.to_string(),
                fate(lang, forecast, at, counted.candidate),
                prospect(counted.candidate)
                    .map_or("", |prospect| prospect.standing(lang, forecast))
                    .to_owned(),
            ]
        }));
    }
    table
}

/// Candidates in the same danger are named together.
fn risks_of(lang: Lang, rehearsal: Rehearsal, forecast: &Forecast, answer: &Answer) -> Vec<String> {
    let mut dangers: Vec<(String, Vec<&str>)> = Vec::new();
    for prospect in answer.prospects.iter().filter(|prospect| prospect.security != Security::Safe) {
        let danger = prospect.danger(lang, forecast, &answer.standoffs[prospect.group]);
        let name = rehearsal.paper.groups()[prospect.group].candidates[prospect.candidate].name.as_str();
        match dangers.iter_mut().find(|(known, _)| *known == danger) {
            Some((_, names)) => names.push(name),
            None => dangers.push((danger, vec![name])),
        }
    }
    let dangers = dangers
        .into_iter()
        .map(|(danger, names)| say!(lang, "{}：{danger}", "{}: {danger}", lang.list(names)));
    dangers
        .chain(answer.shortfalls.iter().map(|shortfall| shortfall.sentence(lang, rehearsal.paper)))
        .collect()
}

/// As many as fit in these lines, and how many more there are.
fn within(lang: Lang, mut risks: Vec<String>, lines: usize) -> Vec<String> {
    let mut used = 0;
    let fits = |risk: &&String| {
        used += (risk.chars().count() / lang.pick(1, 2)).div_ceil(LINE_LENGTH);
        used <= lines
    };
    let kept = risks.iter().take_while(fits).count().max(1).min(risks.len());
    let more = risks.split_off(kept).len();
    risks.extend((more > 0).then(|| {
        say!(lang, "另有 {more} 项，见预演的“结论”页。", "There are {more} more, on the preview's answer.")
    }));
    risks
}

/// Where they do not all fit in `rows`, those that fail or are closest.
fn proposals(
    lang: Lang,
    rehearsal: Rehearsal,
    setting: &Setting,
    report: &WholeReport,
    rows: usize,
) -> Block {
    let mut listed = Vec::from_iter(report.proposals.iter().enumerate());
    listed
        .sort_by_key(|(_, question)| (question.effective, question.all.in_favour.above(question.all.needed)));
    let left_out = listed.split_off(if listed.len() > rows { rows.saturating_sub(1) } else { listed.len() });
    listed.sort_by_key(|&(at, _)| at);
    let row = |(_, question): (usize, &QuestionReport)| {
        let title = clipped(&format!("{} {}", question.code, question.title), lang.pick(24, 28));
        let margin =
            if question.passed == question.effective { risks::margin(lang, question) } else { String::new() };
        vec![
            title,
            shown(&question.all.percent.in_favour).to_string(),
            doubts::outcome(lang, rehearsal, setting, question),
            margin,
        ]
    };
    let adopted = left_out.iter().filter(|(_, question)| question.effective).count();
    let more = (!left_out.is_empty()).then(|| {
        vec![say!(
            lang,
            "另 {} 项中有 {adopted} 项通过，见 Excel。",
            "Of {} more, {adopted} pass. They are in the workbook.",
            left_out.len()
        )]
    });
    let table = Table::new(&[
        (lang.pick("议案", "Proposal"), Text),
        (lang.pick("同意（%）", "For (%)"), Figure),
        (lang.pick("结果", "Outcome"), Short),
        (lang.pick("差距", "Margin"), Text),
    ]);
    table.with_rows(listed.into_iter().map(row).chain(more))
}

/// How many questions the bloc takes each position on. The workbook has them one by one.
fn stances(lang: Lang, party: &Party) -> String {
    let mut counts: Vec<(String, usize)> = Vec::new();
    for (_, position) in &party.bloc.stances {
        let word = match position {
            Position::Splits(_) => say!(lang, "按比例", "Split"),
            Position::Recused => say!(lang, "回避", "Recused"),
            Position::Takes(side) => stances::side(lang, *side).to_owned(),
        };
        match counts.iter_mut().find(|(known, _)| *known == word) {
            Some((_, count)) => *count += 1,
            None => counts.push((word, 1)),
        }
    }
    let counts =
        lang.list(counts.iter().map(|(word, count)| say!(lang, "{word} {count} 项", "{word} {count}")));
    if counts.is_empty() { "—".to_owned() } else { counts }
}

fn assumptions(
    lang: Lang,
    parties: &[Party],
    answer: &Answer,
    report: &WholeReport,
    rows: usize,
) -> [Block; 2] {
    let mut listed = Vec::from_iter(0..parties.len());
    listed.sort_by_key(|&at| (at != answer.ours, std::cmp::Reverse(parties[at].present())));
    let left_out = listed.split_off(if listed.len() > rows { rows.saturating_sub(1) } else { listed.len() });
    listed.sort_unstable();
    let row = |at: usize| {
        let party = &parties[at];
        let role = match () {
            () if at == answer.ours => lang.pick("我方", "Ours"),
            () if answer.opponents.contains(&at) => lang.pick("对手", "Opponent"),
            () if party.bloc.plan.cells.is_empty() => lang.pick("不投", "Blank"),
            () => lang.pick("照所填", "As typed"),
        };
        vec![
            clipped(&party.bloc.name, 12),
            party.electorate.holding().shares.to_string(),
            written_turnout(party.means.turnout),
            names::channel(lang, party.bloc.channel).to_owned(),
            role.to_owned(),
            stances(lang, party),
        ]
    };
    let present: Shares = left_out.iter().map(|&at| parties[at].present()).sum();
    let more = (!left_out.is_empty()).then(|| {
        vec![say!(
            lang,
            "另 {} 方共出席 {present} 股，见 Excel。",
            "{} more blocs bring {present} shares. They are in the workbook.",
            left_out.len()
        )]
    });
    let table = Table::new(&[
        (lang.pick("股东", "Bloc"), Text),
        (lang.pick("有表决权股份", "Voting shares"), Figure),
        (lang.pick("出席率（%）", "Turnout (%)"), Figure),
        (lang.pick("投票方式", "Votes"), Short),
        (lang.pick("立场", "Role"), Short),
        (lang.pick("对议案", "On proposals"), Text),
    ]);
    let note = say!(
        lang,
        "共出席 {} 股。再次投票时，网络投票的股份不能再投，但仍计入门槛。",
        "{} shares are present. Those that vote online cannot vote in a later round, but stay in its threshold.",
        report.attendance.all.shares
    );
    [table.with_rows(listed.into_iter().map(row).chain(more)), Block::Notes(vec![note])]
}
