//! The checks before the meeting, each in words with its article.

use super::overview::CheckRow;
use crate::desk::book::Book;
use crate::rules::cautions::{self, Caution};
use crate::rules::checks::dates::{NoticePeriod, RecordInterval};
use crate::rules::checks::{Clause, Standing, Subject, clauses, findings, percent_above_law};
use crate::rules::election::Election;
use crate::text::citation::meeting_rules;
use crate::text::{Both, Lang, checks};

fn row(standing: Standing, text: impl Fn(Lang) -> String, article: impl Fn(Lang) -> String) -> CheckRow {
    CheckRow { standing, text: Both::of(text), article: Both::of(article), duty: None, candidate: None }
}

pub(crate) fn of(book: &Book) -> Vec<CheckRow> {
    let Ok(election) = Election::with_agenda(book.notice.clone(), book.agenda.clone()) else {
        return Vec::new();
    };
    let period = NoticePeriod::of(&election, &book.records.facts.notice_date);
    let interval = RecordInterval::of(&election, &book.details.record_date);
    let mut rows = vec![
        row(period.standing(), |lang| checks::notice_period(lang, period), |lang| meeting_rules(lang, 16)),
        row(interval.standing(), |lang| checks::record_date(lang, interval), |lang| meeting_rules(lang, 19)),
    ];
    if election.groups().is_empty() {
        return rows;
    }
    let clauses = clauses::in_force(election.rulebook(), &book.details.checks);
    rows.extend(clauses.iter().flat_map(|clause| of_clause(book, &election, clause)));
    let percent = clauses.iter().filter_map(|clause| percent_above_law(&clause.check)).max();
    let cautions = percent.map(Caution::PercentAboveLaw).into_iter().chain(cautions::before_count(&election));
    rows.extend(cautions.map(|it| {
        row(Standing::Noted, |lang| checks::caution(lang, it), |lang| checks::caution_article(lang, it))
    }));
    rows
}

fn of_clause(book: &Book, election: &Election, clause: &Clause) -> Vec<CheckRow> {
    let article = |lang| checks::clause_article(lang, election.rulebook(), clause);
    let worded = |(subject, standing): (Subject, Standing)| CheckRow {
        duty: if let Subject::Duty(duty) = subject { Some(duty) } else { None },
        candidate: subject.candidate().map(|it| it.code.clone()),
        ..row(standing, |lang| checks::subject(lang, &subject), article)
    };
    findings(election, &book.register, &book.records.facts, &clause.check).into_iter().map(worded).collect()
}
