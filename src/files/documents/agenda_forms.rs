//! The agenda as two tables for before the meeting: the notice's, and the proxy form's.

use super::ballot_paper::{discretion_line, seal_note};
use super::filing::{Filing, Part, to_check};
use super::model::ColumnKind::{Short, Text};
use super::model::{Block, Table};
use crate::files::stored::particulars::Market;
use crate::files::stored::unapplied::Unapplied;
use crate::rules::agenda::{GENERAL, Majority};
use crate::rules::choice::Side;
use crate::rules::election::{Election, Section};
use crate::rules::register::Register;
use crate::rules::stance::Questions;
use crate::say;
use crate::text::{Lang, names, stances};

enum Line {
    /// The kind of the proposals that follow.
    Band(&'static str),
    /// Code, title and remark of what only heads others.
    Parent([String; 3]),
    Question([String; 3]),
    Candidate([String; 3]),
}

fn lines(lang: Lang, paper: &Election, has_general: bool) -> Vec<Line> {
    let tick = |code: &str, title: &str| [code.to_owned(), title.to_owned(), "√".to_owned()];
    let general = lang.pick("总议案：除累积投票提案外的所有提案", "All proposals but the elections");
    // A vote for all would back two rivals.
    let has_general =
        has_general && !paper.agenda().proposals.is_empty() && Questions::of(paper).rivals.is_empty();
    let mut lines = Vec::from_iter(has_general.then(|| Line::Question(tick(GENERAL, general))));
    for section in paper.sections() {
        match section {
            Section::Proposals(run) => {
                lines.push(Line::Band(lang.pick("非累积投票提案", "Proposals without cumulative voting")));
                for proposal in run {
                    let items = say!(lang, "子议案数（{}）", "{} items", proposal.items.len());
                    let parent = Line::Parent([proposal.code.to_string(), proposal.title.clone(), items]);
                    lines.extend((!proposal.items.is_empty()).then_some(parent));
                    lines.extend(proposal.questions().map(|it| Line::Question(tick(it.code, it.title))));
                }
            }
            Section::Group(at) => {
                let group = &paper.groups()[at];
                let band = Line::Band(lang.pick("累积投票提案", "Elections by cumulative voting"));
                lines.extend((!matches!(lines.last(), Some(Line::Candidate(_)))).then_some(band));
                let seats = say!(lang, "应选人数（{}）人", "{} seats", group.seats);
                lines.push(Line::Parent([
                    group.code.to_string(),
                    names::election(lang, paper, group),
                    seats,
                ]));
                lines.extend(group.candidates.iter().map(|it| Line::Candidate(tick(&it.code, &it.name))));
            }
        }
    }
    lines
}

fn filing(lang: Lang, paper: &Election, title: &str, parts: Vec<Part>) -> Filing {
    Filing {
        title: title.to_owned(),
        subtitles: names::meeting_and_date(lang, paper),
        parts,
        ..Filing::default()
    }
}

/// 章程指引 67.
pub fn proxy_form(lang: Lang, paper: &Election, market: Market) -> Filing {
    let sides = Side::ALL.map(|side| (stances::side(lang, side), Short));
    let leading = [
        (lang.pick("提案编码", "Code"), Short),
        (lang.pick("提案名称", "Proposal"), Text),
        (lang.pick("备注", "Remark"), Short),
    ];
    let mut table = Table::new(&[leading, sides].concat());
    let blanks =
        |cells: [String; 3], count: usize| cells.into_iter().chain(vec![String::new(); count]).collect();
    table.rows.extend(lines(lang, paper, market == Market::Shenzhen).into_iter().map(|line| match line {
        Line::Band(kind) => vec![kind.to_owned()],
        Line::Parent(cells) => cells.into(),
        Line::Question(cells) => blanks(cells, 3),
        Line::Candidate(cells) => blanks(cells, 1),
    }));
    let appointment = say!(
        lang,
        "本人（本单位）委托上述代理人出席本次股东会，并按下表的指示行使表决权。备注栏打“√”的提案可以投票。",
        "The shareholder appoints the proxy above to attend this meeting, and to vote as instructed below on each line that has a tick."
    );
    let choosing = (!paper.agenda().proposals.is_empty()).then(|| {
        say!(
            lang,
            "非累积投票提案，请在同意、反对、弃权中选一个打“√”。",
            "On each proposal, tick one of for, against and abstain."
        )
    });
    let electing = (!paper.groups().is_empty()).then(|| {
        say!(
            lang,
            "累积投票提案，请在候选人右侧填写票数。每组可投的票数为有表决权股份数乘以该组应选人数，可以集中投给一人，也可以分散投给数人，合计不得超过该数。",
            "In an election, write votes beside the candidates. In each group you have your voting shares times its seats, to pile on one or spread, and no more."
        )
    });
    let parts = vec![
        Part::Block(Block::signatures(&lang.pick(
            ["委托人姓名或名称", "证券账户", "股份类别", "持股数量", "代理人姓名或名称", "代理人证件号码"],
            ["Shareholder", "Account", "Class of shares", "Number of shares", "Proxy", "Proxy's ID number"],
        ))),
        Part::Prose(appointment),
        Part::Block(Block::Table(table)),
        Part::Block(Block::Notes(choosing.into_iter().chain(electing).chain([seal_note(lang)]).collect())),
        Part::line(discretion_line(lang)),
        Part::Block(Block::signatures(&lang.pick(
            ["委托人签名（盖章）", "委托人证件号码", "签发日期", "有效期至"],
            ["Signature or seal", "Shareholder's ID number", "Date of issue", "Valid until"],
        ))),
    ];
    filing(lang, paper, lang.pick("授权委托书", "Proxy form"), parts)
}

/// With the special resolutions and recusals that a notice must point out.
pub fn proposal_table(
    lang: Lang,
    paper: &Election,
    register: &Register,
    unapplied: &Unapplied,
    market: Market,
) -> Filing {
    let row = |line| match line {
        Line::Band(kind) if market == Market::Shanghai => vec![kind.replace("提案", "议案")],
        Line::Band(kind) => vec![kind.to_owned()],
        Line::Parent(cells) | Line::Question(cells) | Line::Candidate(cells) => cells.into(),
    };
    let (code, title, remark) = match market {
        Market::Shanghai => ("序号", "议案名称", "可以投票的议案"),
        Market::Shenzhen => ("提案编码", "提案名称", "备注（打勾的栏目可以投票）"),
    };
    let columns = [
        (lang.pick(code, "Code"), Short),
        (lang.pick(title, "Proposal"), Text),
        (lang.pick(remark, "Open to votes"), Short),
    ];
    let mut parts = vec![Part::Block(
        Table::new(&columns).with_rows(lines(lang, paper, market == Market::Shenzhen).into_iter().map(row)),
    )];
    let proposals = &paper.agenda().proposals;
    let special =
        lang.list(proposals.iter().filter(|it| it.majority != Majority::Ordinary).map(|it| &it.code));
    parts.extend((!special.is_empty()).then(|| Part::line(special_line(lang, &special))));
    for proposal in proposals {
        let terms = stances::terms(lang, proposal, proposals);
        let is_plain = terms.is_empty() || terms == stances::majority(lang, Majority::Special);
        parts.extend(
            (!is_plain).then(|| Part::line(say!(lang, "议案 {}：{terms}", "{}: {terms}", proposal.code))),
        );
    }
    for question in paper.agenda().questions() {
        let related =
            lang.list(question.recused().map(|id| register.get(id).map_or(id.as_str(), |it| &it.name)));
        parts.extend((!related.is_empty()).then(|| Part::line(recusal_line(lang, question.code, &related))));
    }
    parts.extend(still_to_set(lang, unapplied).map(|line| Part::line(to_check(lang, &line))));
    filing(lang, paper, lang.pick("会议通知的议案表", "The notice's table of proposals"), parts)
}

/// What a pasted notice states and the set-up does not have yet, as is usual before the register comes.
fn still_to_set(lang: Lang, Unapplied { special, recusals }: &Unapplied) -> impl Iterator<Item = String> {
    let special = (!special.is_empty()).then(|| special_line(lang, &lang.list(special)));
    special.into_iter().chain(
        recusals.iter().map(move |it| recusal_line(lang, &lang.list(&it.codes), &lang.list(&it.holders))),
    )
}

fn special_line(lang: Lang, codes: &str) -> String {
    say!(lang, "特别决议议案：{codes}", "Special resolutions: {codes}")
}

fn recusal_line(lang: Lang, codes: &str, related: &str) -> String {
    say!(lang, "议案 {codes} 应回避表决的关联股东：{related}", "Recused on {codes}: {related}")
}
