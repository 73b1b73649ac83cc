//! One policy for many holders: parts of the votes for each candidate, turned into a valid ballot for each holder.

use super::counting::splitting::{Limits, NoSplit, split};
use super::member::{Member, holdings};
use super::model::part::{WHOLE, as_percent, read_part};
use crate::files::documents::ballot_paper::{Voter, whole_paper};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::choice::Choices;
use crate::rules::election::{Election, Entry};
use crate::rules::holder::Holding;
use crate::rules::judge::Casting;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::sheet::{self, Sheet, Typed};
use crate::rules::whole_ballot::Written;
use crate::text::{Both, Lang, names, stances};
use crate::{both, say};

/// The parts of one group, unless a field is unreadable or they come to more than all.
pub fn read_parts(paper: &Election, group: usize, typed: &[String]) -> Result<Vec<u64>, Both> {
    let candidates = paper.groups()[group].candidates.iter().zip(typed);
    let parts = candidates.map(|(who, text)| read_part(text).map_err(|problem| problem.at_name(&who.name)));
    let parts: Vec<_> = parts.collect::<Result<_, _>>()?;
    match parts.iter().sum::<u64>() {
        sum if sum > WHOLE => Err(both!(
            "合计超过 100%，多了 {}%。",
            "These come to {}% more than 100%.",
            as_percent(sum - WHOLE)
        )),
        _ => Ok(parts),
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HolderBallot {
    pub holder: Member,
    pub holding: Holding,
    pub votes: Marks,
}

/// A ballot for each holder that is valid in the room and on the exchange. Together they give each candidate that
/// part of all their votes, rounded down. Where the policy backs more candidates than one ballot may, they differ.
pub fn ballots(paper: &Election, holders: &[Member], policy: &Typed) -> Result<Vec<HolderBallot>, Both> {
    let holdings = holdings(holders)?;
    let mut marks = vec![Marks::default(); holders.len()];
    for (at, group) in paper.groups().iter().enumerate() {
        let in_group = |problem: Both| problem.at(&Both::of(|lang| names::group(lang, group)));
        let limits = |holding: &Holding| Limits {
            entitlement: holding.weighted(group.kind, paper.notice().special_multiple) * group.seats,
            marks: group.seats.people(),
        };
        let limits: Vec<_> = holdings.iter().map(limits).collect();
        let held: u128 = limits.iter().map(|limits| u128::from(limits.entitlement.0)).sum();
        let votes =
            |part: u64| Votes(u64::try_from(held * u128::from(part) / u128::from(WHOLE)).unwrap_or(u64::MAX));
        let plan: Vec<_> =
            read_parts(paper, at, &policy[at]).map_err(in_group)?.into_iter().map(votes).collect();
        let fits_one_ballot = plan.iter().filter(|votes| !votes.is_zero()).count() <= group.seats.people();
        let fair = (!fits_one_ballot).then(|| split(&plan, &fair_shares(&plan, &limits)).ok()).flatten();
        let divided = fair.map_or_else(|| split(&plan, &limits), Ok);
        let divided = divided.map_err(|cause| in_group(undivided(cause, group.seats.0)))?;
        for (marks, votes) in marks.iter_mut().zip(divided) {
            let given = group.candidates.iter().zip(votes).filter(|(_, votes)| !votes.is_zero());
            marks.0.extend(given.map(|(candidate, votes)| (candidate.code.clone(), votes)));
        }
    }
    let ballot = |((holder, holding), votes): ((&Member, Holding), Marks)| {
        let is_valid = |channel| {
            let casting = Casting { channel, ..Casting::default() };
            Sheet::read(paper, Some(holding), casting, &sheet::typed(paper, &votes)).is_faultless()
        };
        let invalid = || both!("分不出有效的选票。", "No valid ballot was found.").at_name(&holder.name);
        let are_both_valid = is_valid(Channel::Onsite) && is_valid(Channel::Exchange);
        are_both_valid.then(|| HolderBallot { holder: holder.clone(), holding, votes }).ok_or_else(invalid)
    };
    holders.iter().zip(holdings).zip(marks).map(ballot).collect()
}

/// Limits under which each holder waives the same part of its votes, so that none bears what the policy leaves unused.
fn fair_shares(plan: &[Votes], holders: &[Limits]) -> Vec<Limits> {
    let used: u128 = plan.iter().map(|votes| u128::from(votes.0)).sum();
    let held: u128 = holders.iter().map(|holder| u128::from(holder.entitlement.0)).sum();
    let share = |holder: &Limits| {
        let part = (u128::from(holder.entitlement.0) * used).div_ceil(held.max(1));
        Limits { entitlement: u64::try_from(part).map_or(holder.entitlement, Votes), ..*holder }
    };
    holders.iter().map(share).collect()
}

fn undivided(cause: NoSplit, seats: u64) -> Both {
    let found = match cause {
        NoSplit::NotFound => both!("没有找到分法", "no way was found to divide them"),
        NoSplit::Impossible | NoSplit::Overvote { .. } => {
            both!("这些产品分不出来", "these holders cannot divide them")
        }
    };
    Both::of(|lang| {
        say!(
            lang,
            "每张选票最多投 {seats} 人，按这个比例{}。请少投几位。",
            "One ballot marks at most {seats}, and {}. Back fewer candidates.",
            found.get(lang)
        )
    })
}

/// Each holder's own paper, to print and sign.
pub fn papers(lang: Lang, paper: &Election, ballots: &[HolderBallot], choices: &Choices) -> Vec<Document> {
    let own = |HolderBallot { holder, holding, votes }: &HolderBallot| {
        let voter =
            Voter { name: &holder.name, account: &holder.account, proxy: "", holding: Some(*holding) };
        whole_paper(
            lang,
            paper,
            voter,
            false,
            Some(&Written { votes: votes.clone(), choices: choices.clone() }),
            false,
        )
    };
    ballots.iter().map(own).collect()
}

/// A row for each holder, and a column for each question and candidate.
pub fn table(lang: Lang, paper: &Election, ballots: &[HolderBallot], choices: &Choices) -> Document {
    let mut columns = vec![
        (say!(lang, "股东名称", "Name"), Text),
        (say!(lang, "证券账户", "Account"), Short),
        (say!(lang, "持股数", "Shares"), Figure),
    ];
    let who = |ballot: &HolderBallot| {
        vec![ballot.holder.name.clone(), ballot.holder.account.clone(), ballot.holding.voting().to_string()]
    };
    let mut rows: Vec<_> = ballots.iter().map(who).collect();
    let mut totals = vec![say!(lang, "合计", "Total"), String::new()];
    totals.push(ballots.iter().map(|ballot| ballot.holding.voting()).sum::<Shares>().to_string());
    for entry in paper.entries() {
        match entry {
            Entry::Group(_, group) => {
                for candidate in &group.candidates {
                    columns.push((format!("{} {}", candidate.code, candidate.name), Figure));
                    let votes = ballots.iter().map(|ballot| ballot.votes.get(&candidate.code));
                    rows.iter_mut().zip(votes.clone()).for_each(|(row, votes)| row.push(votes.to_string()));
                    totals.push(votes.sum::<Votes>().to_string());
                }
            }
            Entry::Proposal(proposal) => {
                for question in proposal.questions() {
                    columns.push((format!("{} {}", question.code, question.title), Short));
                    let choice = choices.get(question.code).map(|choice| stances::choice(lang, choice));
                    rows.iter_mut().for_each(|row| row.push(choice.clone().unwrap_or_default()));
                    totals.push(String::new());
                }
            }
        }
    }
    let columns: Vec<_> = columns.iter().map(|(heading, kind)| (heading.as_str(), *kind)).collect();
    let note = say!(
        lang,
        "各产品须分别投票。没有选的议案计为弃权。",
        "Each holder casts its own ballot. A proposal that is left blank abstains."
    );
    Document {
        title: say!(lang, "各产品的选票", "Each holder's ballot"),
        subtitles: names::meeting_and_date(lang, paper),
        blocks: vec![
            Table::new(&columns).with_rows(rows.into_iter().chain([totals])),
            Block::Notes(vec![note]),
        ],
    }
}
