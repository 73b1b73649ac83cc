//! The questions that turn a bylaw into a rulebook. Nothing is settled until the secretary has confirmed it:
//! first all that was plainly read, together, and then each of the rest.

use super::{Answer, Clarity, Finding, Matter, ReadBylaw};
use crate::files::stored::rulebook_file::RulebookFile;
use crate::rules::checks::{Clause, Requirement};
use crate::rules::notice::GroupKind;
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::{Setting, Tie};
use crate::rules::topic::{Article, Topic};

/// An answer with the article that gives it. None where the bylaw is silent, and the statutory rule applies.
pub type Reply = Option<(Answer, Option<Article>)>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interview {
    pub bylaw: ReadBylaw,
    /// In the order answered.
    replies: Vec<(Matter, Reply)>,
    /// The matters that were confirmed together. None until they have been.
    together: Option<Vec<Matter>>,
    /// The last answer that was taken back.
    withdrawn: Option<(Matter, Reply)>,
}

impl Interview {
    pub fn of(bylaw: ReadBylaw) -> Self {
        Self { bylaw, ..Self::default() }
    }

    /// The questions still to come, without those that earlier answers have made idle.
    pub fn open(&self) -> Vec<&Finding> {
        let is_answered = |matter| self.replies.iter().any(|(answered, _)| *answered == matter);
        let rulebook = self.rulebook("").rulebook;
        let settled =
            |setting| is_answered(Matter::Topic(Topic::Setting(setting))).then_some(rulebook.settings());
        let has_no_runoff = settled(Setting::Tie).is_some_and(|it| it.tie == Tie::NotElected);
        let is_idle = |matter| match matter {
            Matter::Topic(Topic::Setting(Setting::RevoteWhen)) => {
                settled(Setting::Rounds).is_some_and(|it| it.rounds == 1)
            }
            Matter::Topic(Topic::Setting(Setting::RunoffUntilDecided)) => has_no_runoff,
            Matter::Topic(Topic::Runoffs) => has_no_runoff || rulebook.settings().runoff_until_decided,
            Matter::Nominators(GroupKind::Supervisor) => !rulebook.settings().supervisors,
            _ => false,
        };
        self.bylaw.findings.iter().filter(|it| !is_answered(it.matter) && !is_idle(it.matter)).collect()
    }

    /// What is waiting to be confirmed together: each open question that has a proposal.
    pub fn sheet(&self) -> Vec<&Finding> {
        let mut trial = self.clone();
        let is_taken = |finding: &&Finding| {
            let is_open =
                self.together.is_none() && trial.open().iter().any(|open| open.matter == finding.matter);
            let proposed = proposed(finding).filter(|_| is_open);
            proposed.map(|reply| trial.replies.push(reply)).is_some()
        };
        self.bylaw.findings.iter().filter(is_taken).collect()
    }

    /// Takes the sheet's proposals. Those that are `doubted` stay open, to be asked singly.
    pub fn confirm(&mut self, doubted: &[Matter]) {
        let confirmed = self.sheet().into_iter().filter(|finding| !doubted.contains(&finding.matter));
        let replies = Vec::from_iter(confirmed.filter_map(proposed));
        self.together = Some(replies.iter().map(|(matter, _)| *matter).collect());
        self.replies.extend(replies);
    }

    fn was_on_sheet(&self, matter: Matter) -> bool {
        self.together.iter().flatten().any(|&confirmed| confirmed == matter)
    }

    /// How many questions have been answered singly.
    pub fn answered(&self) -> usize {
        self.replies.iter().filter(|(matter, _)| !self.was_on_sheet(*matter)).count()
    }

    pub fn is_begun(&self) -> bool {
        self.together.is_some() || !self.replies.is_empty()
    }

    /// Answers the first open question.
    pub fn reply(&mut self, reply: Reply) {
        self.replies.extend(self.open().first().map(|it| (it.matter, reply)));
    }

    /// Opens the last question again, or before the first the sheet.
    pub fn go_back(&mut self) {
        match self.answered() {
            0 => *self = Self::of(std::mem::take(&mut self.bylaw)),
            _ => self.withdrawn = self.replies.pop(),
        }
    }

    /// Opens one question again, and leaves the other answers standing.
    pub fn reopen(&mut self, matter: Matter) {
        self.together.iter_mut().for_each(|together| together.retain(|&confirmed| confirmed != matter));
        self.withdrawn = self.replies.iter().position(|it| it.0 == matter).map(|at| self.replies.remove(at));
    }

    /// What was answered to a question that is open again.
    pub fn earlier_reply(&self, matter: Matter) -> Option<&Reply> {
        self.withdrawn.as_ref().filter(|it| it.0 == matter).map(|(_, reply)| reply)
    }

    /// In the bylaw's order of questions, whenever each was answered.
    pub fn replies(&self) -> impl Iterator<Item = &(Matter, Reply)> {
        self.bylaw.findings.iter().filter_map(|finding| self.replies.iter().find(|it| it.0 == finding.matter))
    }

    /// A reminder of a rule that no answer can hold, whichever was given.
    fn by_hand(&self, matter: Matter) -> Option<Clause> {
        let finding = self
            .bylaw
            .findings
            .iter()
            .find(|it| it.matter == matter && it.clarity == Clarity::Inexpressible)?;
        let Article { number, text } = unspaced(finding.passages.first()?.article.clone());
        Some(Clause { check: Requirement::ByHand(matter.key().to_owned()), law: None, number, text })
    }

    /// Of the answers so far.
    pub fn rulebook(&self, name: &str) -> RulebookFile {
        let mut file = RulebookFile {
            rulebook: Rulebook::of(&STATUTORY).named(name.trim().to_owned()),
            checks: Vec::new(),
        };
        for (matter, reply) in self.replies() {
            file.checks.extend(self.by_hand(*matter));
            let Some((answer, article)) = reply.clone() else { continue };
            let article = article.map(unspaced);
            if let Matter::Topic(topic) = *matter {
                file.rulebook.set_article(topic, article.clone());
            }
            match answer {
                Answer::Provision(provision) => file.rulebook = file.rulebook.providing(provision),
                Answer::Requirement(check) => {
                    let Article { number, text } = article.unwrap_or_default();
                    file.checks.push(Clause { check, law: None, number, text });
                }
                Answer::AsUsual => {}
            }
        }
        file
    }
}

fn proposed(finding: &Finding) -> Option<(Matter, Reply)> {
    let (answer, article) = finding.proposal()?;
    Some((finding.matter, Some((answer.clone(), Some(article.clone())))))
}

/// A PDF spreads 第八条 out to fill its line.
fn unspaced(article: Article) -> Article {
    Article { number: article.number.replace(' ', ""), ..article }
}
