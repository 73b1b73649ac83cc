//! `leiji rulebook`

use std::path::PathBuf;

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{Failure, Output, read, text_of, within};
use crate::files::bylaw::{self, Answer, Clarity, Finding, Matter, ReadBylaw};
use crate::files::documents::model::ColumnKind::{Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::documents::rulebook_summary::summary;
use crate::files::rulebook_file::RulebookFile;
use crate::rules::checks::Clause;
use crate::rules::topic::{Article, Provision};
use crate::say;
use crate::text::Lang;

/// Draft the settings that a company's bylaw states plainly, or summarise a rulebook file
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A bylaw as text, Markdown, .docx or PDF, or a rulebook file; - for standard input
    file: PathBuf,
}

const AFTER_HELP: &str = "\
Examples:
  leiji rulebook 累积投票制实施细则.docx      Each rule that is plain, with its article, and what is left open
  leiji rulebook bylaw.pdf --json           The same, for programs
  leiji rulebook 投票规则.json                Check and summarise a file that the desk saved

A draft is a proposal. The desk asks for each answer to be confirmed, and saves the rulebook file.";

#[derive(Default, Serialize)]
struct Draft {
    name: String,
    settings: Map<String, Value>,
    /// For what every bylaw says alike.
    articles: Map<String, Value>,
    checks: Vec<Clause>,
    /// Left out although the text speaks of it.
    doubts: Vec<Value>,
}

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let in_file = within(&arguments.file);
    let bytes = read(&arguments.file).map_err(&in_file)?;
    if RulebookFile::is_one(&bytes) {
        let file = RulebookFile::read(&bytes).map_err(in_file)?;
        return output
            .print(&json!({"rulebook": file.rulebook, "checks": file.checks}), |lang| summary(lang, &file));
    }
    let found = text_of(&bytes).and_then(|text| bylaw::read(&text)).map_err(in_file)?;
    output.print(&draft(&found), |lang| document(lang, &found))
}

fn draft(bylaw: &ReadBylaw) -> Draft {
    let mut draft = Draft { name: bylaw.title.clone(), ..Draft::default() };
    for finding in &bylaw.findings {
        let key = finding.matter.key().to_owned();
        match (finding.proposal(), &finding.clarity) {
            // Two months is the absence of a setting.
            (Some((Answer::Provision(Provision::ReconveneDays(None)), _)), _) => {}
            (Some((Answer::Provision(provision), Article { number, text })), _) => {
                draft
                    .settings
                    .insert(key, json!({"value": provision.value(), "number": number, "text": text}));
            }
            (Some((Answer::AsUsual, article)), _) => _ = draft.articles.insert(key, json!(article)),
            (Some((Answer::Requirement(check), Article { number, text })), _) => {
                draft.checks.push(Clause {
                    check: check.clone(),
                    law: None,
                    number: number.clone(),
                    text: text.clone(),
                });
            }
            (None, Clarity::TwoWays | Clarity::Inexpressible) => {
                let why = if finding.clarity == Clarity::TwoWays { "two_ways" } else { "inexpressible" };
                let passages: Vec<_> = finding.passages.iter().map(|it| &it.article).collect();
                draft.doubts.push(json!({"id": key, "why": why, "passages": passages}));
            }
            (None, _) => {}
        }
    }
    draft
}

fn document(lang: Lang, bylaw: &ReadBylaw) -> Document {
    let row = |finding: &Finding| {
        let said = match (&finding.clarity, finding.matter) {
            (Clarity::Clear(answer), matter) => answer.in_words(lang, matter),
            (Clarity::TwoWays, _) => say!(lang, "（有两种理解）", "(can be read two ways)"),
            (Clarity::Inexpressible, _) => {
                say!(lang, "（有规定，但程序无法表达）", "(has a rule that no setting holds)")
            }
            (Clarity::Unstated, _) => say!(lang, "（没有找到明确的规定）", "(no plain rule was found)"),
        };
        let shown = if finding.proposal().is_some() { 1 } else { finding.passages.len() };
        let mut numbers: Vec<_> = finding.passages[..shown].iter().map(|it| &it.article.number).collect();
        numbers.dedup();
        vec![Matter::name(finding.matter, lang), said, lang.list(numbers)]
    };
    let columns = [
        (lang.pick("事项", "Point"), Text),
        (lang.pick("草拟的规则", "Draft"), Text),
        (lang.pick("条款", "Article"), Short),
    ];
    let confirm = say!(
        lang,
        "以上只是草拟。请在计票台的“设置”里逐项对照原文确认。",
        "This is only a draft. Confirm each answer beside its passage, in the desk's set-up."
    );
    Document {
        title: say!(lang, "细则的草拟结果", "The bylaw, as drafted"),
        subtitles: Vec::from_iter(Some(bylaw.title.clone()).filter(|it| !it.is_empty())),
        blocks: vec![Table::new(&columns).with_rows(bylaw.findings.iter().map(row)), Block::Text(confirm)],
    }
}
