//! Figures under codes and headings that the set-up lacks. They are another proposal's, or votes about to be lost.

use std::collections::BTreeMap;

use super::columns::{Columns, named_by};
use super::contents::Content;
use super::context::Context;
use super::naming::{Named, miscoded, off_the_paper, usual_code};
use crate::both;
use crate::files::tables::notes::{Kind, Notes, RowNumbers};
use crate::files::tables::{Row, cells};
use crate::rules::amount::read_votes;
use crate::rules::quantity::Shares;
use crate::text::Both;

/// A heading with one of these is no person's name.
const FIELD_CHARACTERS: &str = "数号码股票额量率比例类别期间计址话注态式道型单余权";
/// Columns of figures that are plainly not votes.
const NOT_VOTES: [&str; 17] = [
    "序号",
    "编号",
    "流水",
    "持股",
    "持有",
    "股份",
    "表决权",
    "可投",
    "剩余",
    "合计",
    "总",
    "比例",
    "证件",
    "电话",
    "代码",
    "shares",
    "total",
];

pub fn is_opinion(cell: &str) -> bool {
    let word = cells::heading(cell);
    ["同意", "赞成", "反对", "弃权", "回避"].iter().any(|it| word.contains(it))
        || ["for", "against", "abstain"].contains(&word.as_str())
}

/// Whether a figure under this code can be a choice on an ordinary proposal: 1, 2 or 3, or the holder's shares.
/// A nominee splits its shares, which under a sub-proposal's code cannot be told from a candidate's votes.
fn can_be_a_choice(code: &str, figure: u64, holding: Shares) -> bool {
    let is_whole_proposal = code.strip_suffix(".00").is_some_and(|stem| stem.len() < 3 || stem == "100");
    // 201 is 2.01 with its point left out.
    let is_no_proposal = code.strip_suffix(".00").is_some() && !is_whole_proposal;
    figure <= 3 || figure == holding.0 && !is_no_proposal || is_whole_proposal && figure < holding.0
}

#[derive(Default)]
struct Use {
    rows: RowNumbers,
    has_figures: bool,
    /// Some figure cannot be a choice.
    has_votes: bool,
}

/// The rows of one sheet that are under other codes.
#[derive(Default)]
pub struct OtherCodes(BTreeMap<String, Use>);

impl OtherCodes {
    /// `figure` is None where the row has a word for its choice.
    pub fn add(&mut self, code: String, row: Row, figure: Option<u64>, holding: Shares) {
        let has_votes = figure.is_some_and(|figure| !can_be_a_choice(&code, figure, holding));
        let found = self.0.entry(code).or_default();
        found.rows.push(row.number);
        found.has_figures |= figure.is_some_and(|figure| figure > 3);
        found.has_votes |= has_votes;
    }

    /// The codes that have figures and that the user has not vouched for.
    pub fn with_figures(&self, context: Context) -> impl Iterator<Item = &String> {
        self.0
            .iter()
            .filter(move |(code, it)| it.has_figures && !context.is_other_proposal(code))
            .map(|(code, _)| code)
    }

    /// A sub-proposal with no other of its proposal beside it, such as `20.3` for 2.03.
    fn is_stray(&self, code: &str) -> bool {
        let Some((stem, serial)) = code.split_once('.') else { return false };
        let is_sibling =
            |other: &String| other != code && other.split_once('.').is_some_and(|it| it.0 == stem);
        !["00", "01"].contains(&serial) && !self.0.keys().any(is_sibling)
    }

    pub fn check(&self, context: Context) -> Result<(), Both> {
        let is_suspect = |code: &str, it: &Use| it.has_votes || it.has_figures && self.is_stray(code);
        let suspects =
            self.0.iter().filter(|(code, it)| is_suspect(code, it) && !context.is_other_proposal(code));
        let faults: Vec<_> = suspects.map(|(code, it)| unknown_code(code).at(&it.rows.words())).collect();
        if faults.is_empty() { Ok(()) } else { Err(Both::lines(&crate::text::first_few(faults, 10))) }
    }

    pub fn note(&self, context: Context, notes: &mut Notes) {
        for (code, Use { rows, has_figures, .. }) in &self.0 {
            let code = if code == "100.00" { "100" } else { code };
            let note = both!(
                "议案 {code} 不在本次累积投票之列，其表决不计入；这些股东算作出席。",
                "Proposal {code} is no part of the elections, so its votes are not counted. Those holders are present."
            );
            if !context.election.agenda().proposals.is_empty()
                && !context.is_other_proposal(&usual_code(code))
            {
                let lacking = both!(
                    "设置里没有议案 {code}，其表决不计入。请核对设置与会议通知。",
                    "The set-up has no proposal {code}, so its votes are not counted. Check the set-up against the notice."
                );
                notes.add(Kind::Doubt, lacking.at(&rows.words()));
                continue;
            }
            let check =
                both!("请核对它不是写错的候选人编号。", "Check that it is not a candidate's code, mistyped.");
            let (kind, note) =
                if *has_figures { (Kind::Doubt, note.then(&check)) } else { (Kind::LeftOut, note) };
            notes.add(kind, note.at(&rows.words()));
        }
    }
}

fn unknown_code(code: &str) -> Both {
    both!(
        "编号 {code} 下面像是候选人的票数，但设置里没有这个编号。请核对设置与会议通知；确属其他议案的，请注明。",
        "The code {code} seems to have a candidate's votes, but the set-up lacks it. Check the set-up against the notice, or say that it is another proposal."
    )
}

/// A column that is not read, and what its heading names.
pub struct OtherColumn<'a> {
    pub column: usize,
    pub named: Result<Named<'a>, Both>,
    /// Its heading could be a person's name.
    personal: bool,
    /// Its heading says that its figures are not votes.
    harmless: bool,
}

impl<'a> OtherColumn<'a> {
    /// Those that the user has not spoken for.
    pub fn all(columns: &Columns, context: Context<'a>) -> Vec<Self> {
        let unread = (0..columns.contents.len())
            .filter(|&at| columns.contents[at] == Content::Unused && !columns.chosen[at]);
        let first_candidate = columns.candidates().map(|(at, _)| at).min();
        let other = |column: usize| {
            let text = columns.headings.parts(column).last().map_or(String::new(), |it| it.to_lowercase());
            let harmless = NOT_VOTES.iter().any(|it| text.contains(it))
                || text.contains(['%', '％'])
                || ["no", "no.", "#"].contains(&text.as_str());
            let among_candidates = first_candidate.is_some_and(|first| column + 1 >= first);
            let personal = among_candidates && !harmless && !text.contains(|c| FIELD_CHARACTERS.contains(c));
            Self { column, named: named_by(&columns.headings, column, context), personal, harmless }
        };
        unread.map(other).collect()
    }

    /// Refuses a cell that holds a candidate's votes. Says whether it holds a figure that might.
    pub fn check(&self, row: Row, holding: Shares, codes: &mut OtherCodes) -> Result<bool, Both> {
        let cell = row.cell(self.column);
        let figure = match read_votes(cell) {
            Ok(Some(votes)) if !votes.is_zero() => Some(votes.0),
            Err(_) if cells::is_figure(cell) || cell.starts_with('#') => Some(u64::MAX),
            Err(_) if is_opinion(cell) => None,
            _ => return Ok(false),
        };
        match (&self.named, figure) {
            (Ok(Named::OtherCode(code, Some(candidate))), Some(4..)) => {
                return Err(miscoded(code, candidate));
            }
            (Ok(Named::OtherCode(code, _)), _) => codes.add(usual_code(code), row, figure, holding),
            (Ok(Named::OffThePaper(candidate)), Some(_)) => return Err(off_the_paper(candidate)),
            (Err(problem), Some(_)) => return Err(problem.clone()),
            (Ok(Named::Words), Some(_)) if self.personal => {
                return Err(both!(
                    "这一列有票数，但它不是本轮的候选人。请改正表头，或指定不读入这一列。",
                    "This column has votes, but is not a candidate in this round. Correct its heading, or choose not to read it."
                ));
            }
            (Ok(Named::Words), Some(_)) => return Ok(!self.harmless),
            _ => {}
        }
        Ok(false)
    }
}
