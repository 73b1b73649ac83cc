//! What really happened at a meeting, and its tally by the rulebooks' own words. It shares no code with the count.

use std::collections::BTreeMap;

use crate::rules::notice::Notice;

/// The votes of a ballot, by candidate code, without zeros.
pub type Figures = BTreeMap<String, u64>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cast {
    pub holder: usize,
    pub round: u32,
    pub online: bool,
    /// The true second of the day, and the order within it.
    pub when: (u32, u32),
    pub votes: Figures,
    pub refused: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Truth {
    pub rulebook: &'static str,
    /// Each holder's voting shares, and whether they checked in.
    pub holders: Vec<(u64, bool)>,
    pub casts: Vec<Cast>,
    pub set_aside: Vec<Cast>,
    /// The exchange's totals: their shares, which all went to 1.01.
    pub totals: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Counts,
    Void,
    Waits,
}

impl Truth {
    pub fn present(&self) -> u64 {
        let has_voted = |holder| self.casts.iter().any(|it| it.holder == holder && it.round == 1);
        let present =
            self.holders.iter().enumerate().filter(|&(at, &(_, checked_in))| checked_in || has_voted(at));
        present.map(|(_, (shares, _))| shares).sum::<u64>() + self.totals.unwrap_or(0)
    }

    fn verdict(&self, cast: &Cast, marked: &[(&String, u64)], seats: u64) -> Verdict {
        let (budget, lenient) =
            (self.holders[cast.holder].0 * seats, self.rulebook == "jianan" && !cast.online);
        let over = marked.iter().map(|it| it.1).sum::<u64>() > budget;
        match () {
            () if budget == 0 || !lenient && (over || marked.len() as u64 > seats) => Verdict::Void,
            () if !over || marked.len() == 1 => Verdict::Counts,
            () if cast.refused => Verdict::Void,
            () => Verdict::Waits,
        }
    }

    /// Each candidate's votes in the round of `paper`.
    pub fn tally(&self, paper: &Notice) -> Figures {
        let mut casts: Vec<_> = self.casts.iter().filter(|it| it.round == paper.round).collect();
        casts.sort_by_key(|it| it.when);
        let (mut votes, mut closed) = (Figures::new(), Vec::new());
        votes.extend(self.totals.filter(|_| paper.round == 1).map(|shares| ("1.01".to_owned(), shares)));
        for cast in casts {
            let mut judged = Vec::new();
            for group in paper.groups.iter().filter(|group| !closed.contains(&(cast.holder, &group.code))) {
                let ours =
                    cast.votes.iter().filter(|(code, _)| group.candidates.iter().any(|it| it.code == code));
                let marked: Vec<_> = ours.map(|(code, &votes)| (code, votes)).collect();
                if !marked.is_empty() {
                    judged.push((group, self.verdict(cast, &marked, group.seats.0), marked));
                }
            }
            let all_fall = ["narui", "jianan"].contains(&self.rulebook)
                && !cast.online
                && judged.iter().any(|it| it.1 == Verdict::Void);
            for (group, verdict, marked) in judged {
                let verdict = if all_fall { Verdict::Void } else { verdict };
                let may_vote_again = ["jinlei", "jianan"].contains(&self.rulebook) && !cast.refused;
                if verdict == Verdict::Counts || verdict == Verdict::Void && !may_vote_again {
                    closed.push((cast.holder, &group.code));
                }
                for (code, given) in marked.into_iter().filter(|_| verdict == Verdict::Counts) {
                    *votes.entry(code.clone()).or_default() +=
                        given.min(self.holders[cast.holder].0 * group.seats.0);
                }
            }
        }
        votes
    }

    /// Whether so many votes win one of `seats` against the whole group's `all`.
    pub fn elects(&self, votes: u64, all: &[u64], seats: u64) -> bool {
        let passes = votes > 0 && (self.rulebook == "jianan" || 2 * votes > self.present());
        passes && all.iter().filter(|&&other| other >= votes).count() as u64 <= seats
    }
}
