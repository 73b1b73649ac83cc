//! The A4 ballot or proxy instruction: filled in by a shareholder, or blank for one at the door.

use super::model::ColumnKind::{Figure, Short, Text};
use super::model::{Block, Document, Table};
use crate::rules::agenda::Proposal;
use crate::rules::ballot::Marks;
use crate::rules::choice::{Choice, Choices, Side};
use crate::rules::election::{Election, Section};
use crate::rules::holder::Holding;
use crate::rules::judge::Spending;
use crate::rules::notice::Group;
use crate::rules::settings::Setting;
use crate::rules::stance::Stance;
use crate::rules::whole_ballot::Written;
use crate::say;
use crate::text::citation::cited;
use crate::text::stances;
use crate::text::{Lang, explain, names, numbers};

/// Whose paper it is. Whatever is blank becomes a line to write on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Voter<'a> {
    pub name: &'a str,
    pub account: &'a str,
    pub proxy: &'a str,
    pub holding: Option<Holding>,
}

/// The paper for one voter, with `marks` written in if given. `instruction` makes it a proxy instruction.
pub fn ballot_paper(
    lang: Lang,
    paper: &Election,
    voter: Voter,
    marks: Option<&Marks>,
    instruction: bool,
) -> Document {
    whole_paper(lang, paper, voter, false, marks.cloned().map(Written::from).as_ref(), instruction)
}

/// The same with the proposals. Any recusal that `paper` tells of is this voter's.
pub(crate) fn whole_paper(
    lang: Lang,
    paper: &Election,
    voter: Voter,
    nominee: bool,
    written: Option<&Written>,
    instruction: bool,
) -> Document {
    let (elects, proposes) = (!paper.groups().is_empty(), !paper.agenda().proposals.is_empty());
    let shares = voter.holding.map(|it| say!(lang, "{} 股", "{}", it.voting())).unwrap_or_default();
    let mut blocks = vec![Block::fields([
        (lang.pick("股东名称", "Shareholder"), voter.name.to_owned()),
        (lang.pick("证券账户", "Account"), voter.account.to_owned()),
        (lang.pick("有表决权股份", "Voting shares"), shares),
        (lang.pick("代理人", "Proxy"), voter.proxy.to_owned()),
    ])];
    if instruction {
        blocks.push(Block::Text(say!(
            lang,
            "本股东委托上述代理人出席本次股东会，并按下列指示投票。",
            "The shareholder appoints the proxy above to attend this meeting and to vote as instructed below."
        )));
    }
    for section in paper.sections() {
        blocks.extend(match section {
            Section::Group(at) => {
                group_blocks(lang, paper, &paper.groups()[at], voter.holding, written.map(|it| &it.votes))
            }
            Section::Proposals(run) => proposal_blocks(lang, paper, &run, written.map(|it| &it.choices)),
        });
    }
    let rules = [Setting::Overvote, Setting::CandidateLimit, Setting::VoidScope]
        .map(|it| explain::rule(lang, paper, it));
    let how = say!(
        lang,
        "每组的票可以集中投给一人，也可以分散投给数人，不能跨组使用；少投有效，差额视为弃权。",
        "In each group, votes may go to one candidate or several, and never to another group. Using fewer is valid; the rest are waived."
    );
    let (choosing, article) = stances::how_to_choose(lang);
    let split = say!(
        lang,
        "名义持有人可以在三栏里分别写上票数。",
        "A nominee may write an amount under each of the three."
    );
    let mut notes = Vec::new();
    notes.extend(
        proposes.then(|| lang.then(&cited(lang, &choosing, &article), if nominee { &split } else { "" })),
    );
    notes.extend(
        [how].into_iter().chain(rules.map(|it| cited(lang, &it.text, &it.article))).filter(|_| elects),
    );
    blocks.push(Block::Notes(notes));
    blocks.push(Block::signatures(if instruction {
        lang.pick(
            &["委托人签名（盖章）", "代理人签名", "委托日期", "有效期至"],
            &["Shareholder's signature", "Proxy's signature", "Date", "Valid until"],
        )
    } else {
        lang.pick(&["股东或代理人签名", "日期"], &["Signature", "Date"])
    }));
    let title = match (instruction, proposes) {
        (true, false) => lang.pick("授权委托书（累积投票指示）", "Proxy instruction for cumulative voting"),
        (true, true) => lang.pick("授权委托书", "Proxy instruction"),
        (false, false) => lang.pick("累积投票表决票", "Cumulative voting ballot"),
        (false, true) => lang.pick("股东会表决票", "Ballot"),
    };
    let subtitles = vec![names::meeting(lang, paper), names::occasion(lang, paper, paper.notice().round)];
    Document { title: title.to_owned(), subtitles, blocks }
}

/// One table for the proposals that follow one another.
fn proposal_blocks(lang: Lang, paper: &Election, run: &[&Proposal], choices: Option<&Choices>) -> [Block; 2] {
    let mut rows = Vec::new();
    let mut row = |code: &str, title: String, cells: [String; 3]| {
        rows.push([code.to_owned(), title].into_iter().chain(cells).collect())
    };
    for proposal in run {
        let title = match stances::terms(lang, proposal, &paper.agenda().proposals) {
            terms if terms.is_empty() => proposal.title.clone(),
            terms => say!(lang, "{}（{terms}）", "{} ({terms})", proposal.title),
        };
        if !proposal.items.is_empty() {
            row(&proposal.code, title.clone(), ["—"; 3].map(str::to_owned));
        }
        for question in proposal.questions() {
            let cell = |side: Side| match choices.and_then(|it| it.get(question.code)) {
                _ if question.recused().next().is_some() => stances::name(lang, Stance::Recused),
                Some(Choice::Side(chosen)) if *chosen == side => "√".to_owned(),
                Some(Choice::Split(split)) => split.sides()[side as usize].to_string(),
                _ => String::new(),
            };
            row(question.code, question.item.map_or(&title, |it| &it.title).clone(), Side::ALL.map(cell));
        }
    }
    let [first, second, third] = Side::ALL.map(|side| (stances::side(lang, side), Short));
    let columns = [
        (lang.pick("议案编号", "Code"), Short),
        (lang.pick("议案名称", "Proposal"), Text),
        first,
        second,
        third,
    ];
    [Block::Heading(say!(lang, "非累积投票议案", "Proposals")), Table::new(&columns).with_rows(rows)]
}

pub(crate) fn group_blocks(
    lang: Lang,
    paper: &Election,
    group: &Group,
    holding: Option<Holding>,
    marks: Option<&Marks>,
) -> [Block; 2] {
    let shares = holding.map(|it| it.weighted(group.kind, paper.notice().special_multiple));
    let entitlement = match shares {
        Some(shares) => numbers::entitlement(lang, shares, group.seats),
        None => say!(
            lang,
            "________ 股 × {} = ________ 票",
            "________ shares × {} = ________ votes",
            numbers::seats(lang, group.seats)
        ),
    };
    let written = |code: &str| marks.map(|marks| marks.get(code).to_string()).unwrap_or_default();
    let mut rows: Vec<_> = group
        .candidates
        .iter()
        .map(|it| vec![it.code.to_string(), it.name.clone(), written(&it.code)])
        .collect();
    if let (Some(marks), Some(shares)) = (marks, shares) {
        let spending =
            Spending::new(0, shares, group.seats, group.candidates.iter().map(|it| marks.get(&it.code)));
        let total = say!(lang, "合计（弃权 {} 票）", "Total ({} waived)", spending.remaining());
        rows.push(vec![String::new(), total, spending.used.to_string()]);
    }
    let columns = [
        (lang.pick("议案编号", "Code"), Short),
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("投票数", "Votes"), Figure),
    ];
    [
        Block::Heading(say!(
            lang,
            "{}　{entitlement}",
            "{}: {entitlement}",
            names::titled_group(lang, paper, group)
        )),
        Table::new(&columns).with_rows(rows),
    ]
}
