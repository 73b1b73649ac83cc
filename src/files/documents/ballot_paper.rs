//! The A4 ballot or proxy instruction: filled in by a shareholder, or blank for one at the door.

use super::model::ColumnKind::{Figure, Short, Text};
use super::model::{Block, Document, Table};
use crate::rules::agenda::Proposal;
use crate::rules::ballot::Marks;
use crate::rules::choice::{Choice, Choices, Side, Split};
use crate::rules::election::{Election, Section};
use crate::rules::holder::Holding;
use crate::rules::judge::Spending;
use crate::rules::notice::Group;
use crate::rules::settings::Setting;
use crate::rules::stance::{Questions, Stance};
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
    let mut fields = vec![
        (lang.pick("股东名称", "Shareholder"), voter.name.to_owned()),
        (lang.pick("证券账户", "Account"), voter.account.to_owned()),
        (lang.pick("有表决权股份", "Voting shares"), shares),
        (lang.pick("代理人", "Proxy"), voter.proxy.to_owned()),
    ];
    if instruction {
        fields.extend(proxy_blanks(lang, paper).into_iter().map(|label| (label, String::new())));
    }
    let mut blocks = vec![Block::fields(fields)];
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
            Section::Proposals(run) => {
                proposal_blocks(lang, paper, &run, voter.holding, written.map(|it| &it.choices))
            }
        });
    }
    let rules = [Setting::Overvote, Setting::CandidateLimit, Setting::VoidScope]
        .map(|setting| explain::rule_for(lang, paper, setting, nominee));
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
        [how]
            .into_iter()
            .chain(rules.map(|rule| {
                if rule.article.is_empty() { rule.text } else { cited(lang, &rule.text, &rule.article) }
            }))
            .filter(|_| elects),
    );
    notes.extend(instruction.then(|| seal_note(lang)));
    blocks.push(Block::Notes(notes));
    blocks.extend(instruction.then(|| Block::Text(discretion_line(lang))));
    blocks.push(Block::signatures(if instruction {
        lang.pick(
            &["委托人签名（盖章）", "代理人签名", "签发日期", "有效期至"],
            &["Shareholder's signature", "Proxy's signature", "Date of issue", "Valid until"],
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

/// 章程指引 67: what a proxy form must state that the page does not know. It must name its meeting too.
fn proxy_blanks(lang: Lang, paper: &Election) -> Vec<&'static str> {
    let notice = paper.notice();
    let blanks = [
        (true, lang.pick("股份类别", "Class of shares")),
        (true, lang.pick("委托人证件号码", "Shareholder's ID number")),
        (true, lang.pick("代理人证件号码", "Proxy's ID number")),
        (notice.company.is_empty(), lang.pick("公司名称", "Company")),
        (notice.title.is_empty(), lang.pick("会议名称", "Meeting")),
        (notice.date.is_none(), lang.pick("会议日期", "Date of the meeting")),
    ];
    blanks.into_iter().filter_map(|(is_needed, label)| is_needed.then_some(label)).collect()
}

pub(super) fn seal_note(lang: Lang) -> String {
    say!(
        lang,
        "委托人为法人的，须加盖法人单位印章。",
        "A shareholder that is a legal person must add its seal."
    )
}

pub(super) fn discretion_line(lang: Lang) -> String {
    say!(
        lang,
        "未作指示的提案，代理人：□ 可以　□ 不可以按自己的意思表决。",
        "Where no instruction is given, the proxy  □ may  □ may not  vote as they see fit."
    )
}

/// One table for the proposals that follow one another.
fn proposal_blocks(
    lang: Lang,
    paper: &Election,
    run: &[&Proposal],
    holding: Option<Holding>,
    choices: Option<&Choices>,
) -> [Block; 2] {
    let questions = Questions::of(paper);
    // What a split leaves over abstains, and the paper says so.
    let completed = |code: &str, split: Split| {
        let at = questions.list.iter().position(|question| question.code == code);
        let votes = at.zip(holding).map(|(at, holding)| questions.votes(at, holding));
        votes.filter(|&votes| split.total() <= votes).map_or(split, |votes| split.out_of(votes))
    };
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
                Some(Choice::Split(split)) => {
                    completed(question.code, **split).sides()[side as usize].to_string()
                }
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
