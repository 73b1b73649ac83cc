//! Whom or what a cell names: a candidate by code, by name or by both, or something else on the agenda.

use crate::both;
use crate::files::tables::cells;
use crate::rules::agenda::GENERAL;
use crate::rules::amount::plain;
use crate::rules::election::Election;
use crate::rules::notice::Candidate;
use crate::text::Both;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Named<'a> {
    Candidate(&'a Candidate),
    /// Withdrawn, or not standing in this round.
    OffThePaper(&'a Candidate),
    /// A question, a proposal with items, or 总议案, by its code in the set-up.
    Proposal(&'a str),
    /// One of the elections as a whole.
    Group,
    /// A code that the set-up lacks, and the candidate whose name stands with it.
    OtherCode(String, Option<&'a Candidate>),
    Words,
}

/// The meeting's candidates, and which of them are on the ballot paper.
#[derive(Clone, Copy)]
pub(crate) struct Candidates<'a> {
    pub election: &'a Election,
    pub paper: &'a Election,
}

fn squeezed(text: &str) -> String {
    text.chars().filter_map(plain).filter(|c| !" .·•・".contains(*c)).flat_map(char::to_lowercase).collect()
}

fn letters(text: &str) -> String {
    text.chars().filter_map(plain).filter(|c| c.is_alphanumeric()).collect()
}

/// A code as the set-up would write it. A spreadsheet shows 1.10 as 1.1, and 2.00 as 2.
pub(crate) fn usual_code(code: &str) -> String {
    let (stem, serial) = code.split_once('.').unwrap_or((code, ""));
    let stem = Some(stem.trim_start_matches('0')).filter(|it| !it.is_empty()).unwrap_or("0");
    format!("{stem}.{:0<2}", serial.trim_end_matches('0'))
}

/// Whether `name` stands in `text` as a whole name, and not as the beginning of a longer one.
fn mentions(text: &str, name: &str) -> bool {
    let is_edge = |c: Option<char>, words: &str| {
        c.is_none_or(|c| !c.is_alphabetic() || words.contains(c) || c.is_ascii() && !name.is_ascii())
    };
    text.match_indices(name).any(|(at, _)| {
        is_edge(text[..at].chars().next_back(), "举人事名")
            && is_edge(text[at + name.len()..].chars().next(), "先女为得票的担任万")
    })
}

impl<'a> Candidates<'a> {
    fn all(self) -> impl Iterator<Item = &'a Candidate> + Clone {
        self.election.groups().iter().flat_map(|group| &group.candidates)
    }

    /// The index on the paper of a candidate's group.
    pub fn group_of(self, code: &str) -> Option<usize> {
        self.paper.groups().iter().position(|group| group.standing().any(|it| it.code == code))
    }

    fn placed(self, candidate: &'a Candidate) -> Named<'a> {
        if self.group_of(&candidate.code).is_some() {
            Named::Candidate(candidate)
        } else {
            Named::OffThePaper(candidate)
        }
    }

    /// The candidates whose names are in `text`.
    pub fn mentioned_in(self, text: &str) -> Vec<&'a Candidate> {
        let text = squeezed(text);
        self.all().filter(|it| mentions(&text, &squeezed(&it.name))).collect()
    }

    /// Every code that a choice can be under, with its title.
    fn proposals(self) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
        let proposals = &self.election.agenda().proposals;
        let own = proposals.iter().map(|it| (it.code.as_str(), it.title.as_str()));
        let items = proposals.iter().flat_map(|it| &it.items).map(|it| (it.code.as_str(), it.title.as_str()));
        own.chain(items).chain((!proposals.is_empty()).then_some((GENERAL, "总议案")))
    }

    /// The codes of the proposals whose title this is.
    fn titled(self, words: &str) -> Vec<&'a str> {
        let words = letters(words);
        let is_theirs = |&(code, title): &(&str, &str)| {
            letters(title) == words || code == GENERAL && words.starts_with(title)
        };
        self.proposals().filter(is_theirs).map(|(code, _)| code).collect()
    }

    /// Refuses a title that the set-up has under another code.
    pub fn check_title(self, code: &str, words: &str) -> Result<(), Both> {
        let is_above = |other: &str| {
            self.election.agenda().questions().iter().any(|it| it.code == code && it.answers_to(other))
        };
        match self.titled(words)[..] {
            [other] if other != code && !is_above(other) => Err(both!(
                "这里把“{}”写在编号 {code} 下，而设置里的编号是 {other}。请核对设置与会议通知是否一致。",
                "“{}” is under the code {code} here, but is {other} in the set-up. Check the set-up against the notice.",
                cells::short(words.trim())
            )),
            _ => Ok(()),
        }
    }

    /// A code of one of our groups that is no candidate's, or a code with another's name, is an error.
    pub fn named(self, cell: &str) -> Result<Named<'a>, Both> {
        cells::check_calculated(cell)?;
        if let Some(found) = self.all().find(|it| it.code == cell) {
            return Ok(self.placed(found));
        }
        if let Some((code, _)) = self.proposals().find(|(code, _)| *code == cell) {
            return Ok(Named::Proposal(code));
        }
        if let [only] = self.titled(cell)[..] {
            return Ok(Named::Proposal(only));
        }
        let text: String = cell.chars().filter_map(plain).collect();
        let text = text.trim_start_matches("议案").trim_start_matches("提案").trim_start_matches([' ', ':']);
        let (code, words) =
            text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        let strange =
            || both!("本轮没有候选人“{}”。", "“{}” is not a candidate in this round.", cells::short(cell));
        let mentioned = self.mentioned_in(words);
        if !code.contains(|c: char| c.is_ascii_digit()) {
            return match mentioned[..] {
                [] => Ok(Named::Words),
                [only] => Ok(self.placed(only)),
                _ => Err(both!(
                    "“{}”可以指不止一位候选人，请写编号。",
                    "“{}” may mean more than one candidate. Use their codes.",
                    cells::short(cell)
                )),
            };
        }
        let code = usual_code(code.trim_end_matches('.'));
        if let Some((own, _)) =
            self.proposals().find(|(own, _)| usual_code(own) == code && !words.starts_with('年'))
        {
            return self.check_title(own, words).map(|()| Named::Proposal(own));
        }
        if let Some(found) = self.all().find(|it| usual_code(&it.code) == code) {
            let heading = cells::heading(words);
            let unnamed = heading.is_empty() || super::contents::VOTES.contains(&heading.as_str());
            let is_theirs = mentioned.contains(&found)
                || mentioned.is_empty() && (unnamed || squeezed(words).contains(&squeezed(&found.name)));
            return if is_theirs { Ok(self.placed(found)) } else { Err(strange()) };
        }
        let stem = |code: &str| usual_code(code).split('.').next().map(str::to_owned);
        match self.election.groups().iter().find(|group| stem(&group.code) == stem(&code)) {
            Some(group) if usual_code(&group.code) == code && !words.starts_with([',', '-']) => {
                Ok(Named::Group)
            }
            Some(_) => Err(strange()),
            None => Ok(Named::OtherCode(code, mentioned.first().copied())),
        }
    }
}

pub(crate) fn miscoded(code: &str, candidate: &Candidate) -> Both {
    both!(
        "这里把{}写在编号 {code} 下，而设置里的编号是 {}。请核对设置与会议通知是否一致。",
        "{} is under the code {code} here, but is {} in the set-up. Check the set-up against the notice.",
        candidate.name,
        candidate.code
    )
}

pub(crate) fn off_the_paper(Candidate { code, name, .. }: &Candidate) -> Both {
    both!(
        "“{code} {name}”已退选或不在本轮，却有票数。请先问见证律师这些票如何处理。",
        "“{code} {name}” has votes, but is withdrawn or not a candidate in this round. Ask the lawyer what becomes of them."
    )
}
