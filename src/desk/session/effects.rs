//! What a change does to the winners and to the recorded ballots' verdicts. Every command and every undo comes here.

use std::collections::{BTreeMap, BTreeSet};

use super::confirmation::{Effect, Question};
use super::counting::Counted;
use super::plan::Intent;
use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::{Change, Changes, Pile};
use crate::files::question_report::QuestionReport;
use crate::files::question_report::WholeReport;
use crate::files::report::GroupReport;
use crate::rules::ballot::Ballot;
use crate::rules::count::Outcome;
use crate::rules::judge::Status;
use crate::rules::notice::{Code, Group};
use crate::rules::quantity::Votes;
use crate::text::{Both, first_few, names};

const MOST_LISTED: usize = 12;

/// A change that has been applied to `book`, and the counts on either side of it.
pub struct Edit<'a> {
    pub before: &'a Counted,
    pub after: &'a Counted,
    pub book: &'a Book,
    pub changes: &'a Changes,
    pub back: &'a Changes,
}

/// By ballot and group code, each verdict other than valid or blank.
type Faults<'a> = BTreeMap<(usize, &'a Code), Status>;

fn faults(counted: &Counted) -> Faults<'_> {
    let groups = counted.count.rounds.iter().flat_map(|round| &round.groups);
    let each = groups.flat_map(|count| {
        let code = &counted.election.groups()[count.call.group].code;
        count.tally.exceptions.iter().map(move |fate| ((fate.ballot, code), fate.verdict.status()))
    });
    each.collect()
}

/// Where a ballot is after these changes. None if they take it out.
fn moved(index: usize, changes: &Changes) -> Option<usize> {
    changes.list.iter().try_fold(index, |index, change| match change {
        Change::Ballots { pile: Pile::Cast, at, remove, insert }
            if index >= *at && insert.len() != *remove =>
        {
            (index >= at + remove).then(|| index - remove + insert.len())
        }
        _ => Some(index),
    })
}

impl Edit<'_> {
    /// Adds to `question` whatever the change does beyond its intent.
    pub fn describe(&self, intent: Intent, had_votes: bool, question: &mut Question) {
        question.unknown_order = self.newly_unknown_orders();
        self.note_faulty_additions(question);
        if !had_votes {
            return;
        }
        let (winners, votes) = (self.winners(), self.votes_by_name());
        let verdicts = self.verdicts(matches!(intent, Intent::Reconfirm | Intent::Refuse));
        let adds_votes = matches!(intent, Intent::AddVotes | Intent::Reconfirm);
        if verdicts.is_empty() && adds_votes {
            return;
        }
        question.more_effects = verdicts.len().saturating_sub(MOST_LISTED);
        let verdicts = verdicts.into_iter().take(MOST_LISTED).map(|it| self.verdict_effect(it));
        question.effects =
            winners.into_iter().chain(self.resolutions()).chain(votes).chain(verdicts).collect();
    }

    fn winners(&self) -> Vec<Effect> {
        let elected = |report: &WholeReport, code: &Code| {
            let groups = report
                .rounds
                .iter()
                .flat_map(|round| &round.groups)
                .filter(|group| group.code == *code && !report.unseats(group));
            let all = groups.flat_map(|group| &group.candidates).filter(|it| it.outcome == Outcome::Elected);
            all.map(|it| it.name.clone()).collect::<Vec<_>>()
        };
        let listed = |names: &[String]| {
            if names.is_empty() { both!("无人", "Nobody") } else { Both::of(|lang| lang.list(names)) }
        };
        let sorted = |names: &[String]| names.iter().cloned().collect::<BTreeSet<_>>();
        let reports = [&self.before.report, &self.after.report];
        let groups: BTreeMap<_, &GroupReport> =
            reports.iter().flat_map(|it| &it.rounds[0].groups).map(|it| (&it.code, it)).collect();
        let changed = groups.into_iter().filter_map(|(code, group)| {
            let [before, after] = reports.map(|report| elected(report, code));
            let subject = Both::of(|lang| crate::say!(lang, "{}当选人", "Elected, {}", group.title(lang)));
            (sorted(&before) != sorted(&after)).then(|| Effect {
                subject,
                before: listed(&before),
                after: listed(&after),
            })
        });
        changed.collect()
    }

    fn resolutions(&self) -> Vec<Effect> {
        let changed = self.before.report.proposals.iter().filter_map(|old| {
            let new = self.after.report.proposals.iter().find(|it| it.code == old.code)?;
            let subject = both!("议案 {} {}", "Proposal {} {}", new.code, new.title);
            Some(Effect { subject, before: old.outcome(), after: new.outcome() })
                .filter(|it| it.before != it.after)
        });
        changed.chain(self.choices_by_title()).collect()
    }

    /// Choices go by code too, so a title that moves to another code has that code's choices.
    fn choices_by_title(&self) -> impl Iterator<Item = Effect> {
        let shown =
            |it: &QuestionReport| both!("{}，同意 {} 票", "{}, {} votes for", it.code, it.all.in_favour);
        let after = &self.after.report.proposals;
        let moved = self
            .before
            .report
            .proposals
            .iter()
            .filter(|old| !after.iter().any(|it| (&it.code, &it.title) == (&old.code, &old.title)));
        moved.filter_map(move |old| {
            let new = after.iter().find(|it| it.title == old.title)?;
            Some(Effect {
                subject: both!("议案“{}”", "Proposal “{}”", old.title),
                before: shown(old),
                after: shown(new),
            })
        })
    }

    /// Ballots go by code, so a name under another code has another's votes.
    fn votes_by_name(&self) -> Vec<Effect> {
        let [before, after] = [self.before, self.after]
            .map(|it| it.report.rounds[0].groups.iter().flat_map(|group| &group.candidates));
        let renamed = before.clone().filter_map(|old| {
            Some((old, after.clone().find(|it| it.code == old.code && it.name != old.name)?))
        });
        let names: BTreeSet<_> = renamed.flat_map(|(old, new)| [&old.name, &new.name]).collect();
        let shown = |votes: Option<Votes>| {
            votes.map_or_else(|| both!("不是候选人", "Not a candidate"), |it| both!("{it} 票", "{it} votes"))
        };
        let changed = names.into_iter().filter_map(|name| {
            let [old, new] = [before.clone(), after.clone()]
                .map(|mut all| all.find(|it| it.name == *name).map(|it| it.votes));
            let subject = both!("{name}的得票", "Votes for {name}");
            (old.unwrap_or_default() != new.unwrap_or_default()).then(|| Effect {
                subject,
                before: shown(old),
                after: shown(new),
            })
        });
        changed.collect()
    }

    /// For each recorded ballot whose verdict changes: its index afterwards, the group, and the two verdicts.
    fn verdicts(&self, settles_reconfirmation: bool) -> Vec<(usize, &Code, [Option<Status>; 2])> {
        let mut both_sides: BTreeMap<_, [Option<Status>; 2]> = BTreeMap::new();
        for ((index, code), status) in faults(self.before) {
            if let Some(index) = moved(index, self.changes) {
                both_sides.entry((index, code)).or_default()[0] = Some(status);
            }
        }
        for ((index, code), status) in
            faults(self.after).into_iter().filter(|((index, _), _)| moved(*index, self.back).is_some())
        {
            both_sides.entry((index, code)).or_default()[1] = Some(status);
        }
        let is_meant = |before| settles_reconfirmation && before == Some(Status::NeedsReconfirmation);
        let changed =
            both_sides.into_iter().filter(|&(_, [before, after])| before != after && !is_meant(before));
        changed.map(|((index, code), statuses)| (index, code, statuses)).collect()
    }

    fn verdict_effect(&self, (index, code, [before, after]): (usize, &Code, [Option<Status>; 2])) -> Effect {
        let ballot = &self.book.ballots()[index];
        let shown = |status: Option<Status>, ballot: &Ballot, counted: &Counted| {
            let marks = |group: &Group| {
                group.code == *code && group.candidates.iter().any(|it| !ballot.votes.get(&it.code).is_zero())
            };
            let sound =
                if counted.election.groups().iter().any(marks) { Status::Valid } else { Status::Blank };
            Both::of(|lang| names::status(lang, status.unwrap_or(sound)))
        };
        let (who, number) = (self.book.who(&ballot.holder), moved(index, self.back).unwrap_or(index) + 1);
        Effect {
            subject: Both {
                zh: format!("{}的第 {number} 号选票，{code}", who.zh),
                en: format!("Ballot no. {number} of {}, {code}", who.en),
            },
            before: shown(before, self.as_it_was(index).unwrap_or(ballot), self.before),
            after: shown(after, ballot, self.after),
        }
    }

    /// The ballot that the change rewrote at this index, if it did.
    fn as_it_was(&self, index: usize) -> Option<&Ballot> {
        self.back.list.iter().find_map(|change| match change {
            Change::Ballots { pile: Pile::Cast, at, remove, insert } if *remove == insert.len() => {
                insert.get(index.checked_sub(*at)?).map(|it| &it.ballot)
            }
            _ => None,
        })
    }

    fn newly_unknown_orders(&self) -> Vec<Both> {
        let involved: BTreeSet<_> = self
            .before
            .unknown_orders()
            .flat_map(|it| &it.ballots)
            .filter_map(|it| moved(it[0], self.changes))
            .collect();
        let new = self
            .after
            .unknown_orders()
            .filter(|it| it.ballots.iter().any(|ballots| !involved.contains(&ballots[0])));
        let unknown = both!(
            "有不止一张内容不同的选票，而记录的时间不能证明哪一张在先。",
            "Has ballots that differ, and their times do not prove which came first."
        );
        first_few(
            new.map(|it| unknown.at(&self.book.who(&self.book.register.holders()[it.holder].id))).collect(),
            MOST_LISTED,
        )
    }

    /// Void ballots in an import are often the sign of a wrong unit or column.
    fn note_faulty_additions(&self, question: &mut Question) {
        let Some(import) = &mut question.import else { return };
        let is_new_fault = |((index, _), status): &((usize, &Code), Status)| {
            *status != Status::Superseded && moved(*index, self.back).is_none()
        };
        let mut faulty: BTreeSet<_> =
            faults(self.after).into_iter().filter(is_new_fault).map(|((index, _), _)| index).collect();
        let choices = self.after.resolved.questions.iter().flat_map(|it| &it.exceptions);
        faulty.extend(
            choices.filter(|(index, it)| it.is_faulty() && moved(*index, self.back).is_none()).map(|it| it.0),
        );
        let names = first_few(
            faulty.iter().map(|&index| self.book.who(&self.book.ballots()[index].holder)).collect(),
            MOST_LISTED,
        );
        if !faulty.is_empty() {
            let count = both!(
                "其中 {} 张超投或无效，照原样记录",
                "Overvoted or void, and recorded as written ({})",
                faulty.len()
            );
            import
                .notes
                .doubts
                .push(Both::of(|lang| lang.list(names.iter().map(|it| it.get(lang)))).at(&count));
        }
    }
}
