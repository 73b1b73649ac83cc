//! A ballot being filled in: typed text, read and judged as it stands.

use super::amount::{AmountError, read_votes};
use super::ballot::Marks;
use super::election::Election;
use super::holder::Holding;
use super::judge::{Casting, Spending, Verdict, judge};
use super::quantity::{Shares, Votes};

/// What is typed against each candidate of each group of a ballot paper.
pub type Typed = Vec<Vec<String>>;

/// Nothing typed, in the shape of `paper`.
pub fn blank(paper: &Election) -> Typed {
    paper.groups().iter().map(|group| vec![String::new(); group.candidates.len()]).collect()
}

/// `marks` as they would be typed on `paper`: in digits alone, which a Backspace cannot make unreadable.
pub fn typed(paper: &Election, marks: &Marks) -> Typed {
    let written =
        |code: &str| marks.0.iter().find(|(it, _)| it == code).map(|(_, votes)| votes.0.to_string());
    let groups = paper.groups().iter();
    groups
        .map(|group| group.candidates.iter().map(|it| written(&it.code).unwrap_or_default()).collect())
        .collect()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    pub groups: Vec<GroupSheet>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupSheet {
    pub fields: Vec<Result<Option<Votes>, AmountError>>,
    /// Of the fields that can be read.
    pub spending: Spending,
    /// None while a field is not an amount, or while there are marks and no holding.
    pub verdict: Option<Verdict>,
}

impl GroupSheet {
    /// The votes for each candidate, with zero where a field is blank or unreadable.
    pub fn votes(&self) -> Vec<Votes> {
        self.fields.iter().map(|field| field.ok().flatten().unwrap_or_default()).collect()
    }

    /// The `data-status` of the ballot page.
    pub fn status_key(&self) -> &'static str {
        self.verdict.map_or("unreadable", |verdict| verdict.status().key())
    }
}

impl Sheet {
    pub fn read(paper: &Election, holding: Option<Holding>, casting: Casting, typed: &Typed) -> Self {
        let multiple = paper.notice().special_multiple;
        let mut groups = Vec::new();
        for (index, (group, texts)) in paper.groups().iter().zip(typed).enumerate() {
            let fields: Vec<_> = texts.iter().map(|text| read_votes(text)).collect();
            let shares = holding.map_or(Shares::ZERO, |holding| holding.weighted(group.kind, multiple));
            let votes = fields.iter().filter_map(|field| field.ok().flatten());
            let spending = Spending::new(index, shares, group.seats, votes);
            groups.push(GroupSheet { fields, spending, verdict: None });
        }
        let readable = |group: &&GroupSheet| {
            group.fields.iter().all(Result::is_ok) && (holding.is_some() || group.spending.marked == 0)
        };
        let spendings: Vec<_> = groups.iter().filter(readable).map(|group| group.spending).collect();
        let mut verdicts = Vec::new();
        judge(paper.rulebook(), casting, &spendings, &mut verdicts);
        for verdict in verdicts {
            groups[verdict.spending.group].verdict = Some(verdict);
        }
        Self { groups }
    }

    pub fn is_readable(&self) -> bool {
        self.groups.iter().all(|group| group.verdict.is_some())
    }

    /// Every group is readable, and blank or valid.
    pub fn is_faultless(&self) -> bool {
        self.groups.iter().all(|group| group.verdict.is_some_and(|verdict| !verdict.is_faulty()))
    }

    /// The positive marks, by candidate code.
    pub fn marks(&self, paper: &Election) -> Marks {
        let groups = paper.groups().iter().zip(&self.groups);
        let all = groups.flat_map(|(group, sheet)| group.candidates.iter().zip(sheet.votes()));
        all.filter(|(_, votes)| !votes.is_zero()).map(|(who, votes)| (who.code.clone(), votes)).collect()
    }
}
