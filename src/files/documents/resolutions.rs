//! The proposals' results, as the count report, the announcement and the desk show them.

use super::model::ColumnKind::{Figure, Short, Text};
use super::model::{Block, Table};
use crate::files::question_report::{QuestionReport, SidesReport};
use crate::rules::choice::Side;
use crate::say;
use crate::text::citation::cited;
use crate::text::{Lang, stances};

/// All those present and the minority investors, down; for, against and abstain, across.
pub fn figures(lang: Lang, question: &QuestionReport) -> Block {
    let headings = Side::ALL
        .map(|it| stances::side(lang, it))
        .map(|it| [it.to_owned(), say!(lang, "{it}比例（%）", "{it} (%)")]);
    let columns = [(lang.pick("股东", "Who"), Text)]
        .into_iter()
        .chain(headings.iter().flatten().map(|it| (it.as_str(), Figure)));
    let row = |who: &str, votes: &SidesReport| {
        let sides = votes
            .sides()
            .map(|(votes, percent)| [votes.to_string(), percent.as_deref().unwrap_or("—").to_owned()]);
        [who.to_owned()].into_iter().chain(sides.into_iter().flatten()).collect()
    };
    let rows = [
        row(lang.pick("全体", "All"), &question.all),
        row(lang.pick("中小投资者", "Minority"), &question.minority),
    ];
    Table::new(&columns.collect::<Vec<_>>()).with_rows(rows)
}

/// Each question's figures and reason, with an item under its proposal's title.
pub fn blocks(lang: Lang, questions: &[QuestionReport]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (at, question) in questions.iter().enumerate() {
        let is_new = at == 0 || questions[at - 1].under != question.under;
        let under = question.under.as_ref().filter(|_| is_new);
        blocks.extend(under.map(|(code, title)| Block::Heading(format!("{code} {title}"))));
        let (majority, outcome) = (stances::majority(lang, question.majority), question.outcome());
        blocks.extend([
            Block::Text(say!(
                lang,
                "{} {}（{majority}）：{}",
                "{} {} ({majority}): {}",
                question.code,
                question.title,
                outcome.get(lang)
            )),
            figures(lang, question),
            Block::Notes(vec![cited(lang, question.reason.get(lang), question.article.get(lang))]),
        ]);
    }
    blocks
}

/// The choices that do not count as they were written, if any.
pub fn exceptions(lang: Lang, questions: &[QuestionReport]) -> Option<Block> {
    let each = questions.iter().flat_map(|question| question.exceptions.iter().map(move |it| (question, it)));
    let rows: Vec<_> = each
        .map(|(question, it)| {
            let reason = cited(lang, it.reason.get(lang), it.article.get(lang));
            vec![
                question.code.to_string(),
                (it.ballot + 1).to_string(),
                format!("{} {}", it.holder, it.name),
                reason,
            ]
        })
        .collect();
    let columns = [
        (lang.pick("议案", "Proposal"), Short),
        (lang.pick("选票号", "Ballot no."), Figure),
        (lang.pick("股东", "Holder"), Text),
        (lang.pick("原因", "Reason"), Text),
    ];
    (!rows.is_empty()).then(|| Table::new(&columns).with_rows(rows))
}
