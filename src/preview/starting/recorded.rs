//! A scenario whose count is the meeting's own, as far as that has been voted. Only votes that counted are taken.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::register::{LARGEST, concerts, listed};
use crate::preview::counting::splitting::{Limits, split};
use crate::preview::model::bloc::{Holders, Position};
use crate::preview::model::plan::{Means, Plan};
use crate::preview::model::scenario::Scenario;
use crate::preview::scaling::FULL_TURNOUT;
use crate::rules::attendance::{Presence, minority_investors};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::choice::{ByCode, Side, Split};
use crate::rules::count::questions::positions;
use crate::rules::count::{Count, RoundCount};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::Finding;
use crate::rules::meeting::Meeting;
use crate::rules::quantity::Votes;
use crate::rules::stance::{Questions, Stance};
use crate::rules::whole_ballot::WholeTotals;
use crate::say;
use crate::text::Lang;

struct Copier<'a> {
    lang: Lang,
    meeting: &'a Meeting<'a>,
    count: &'a Count,
    /// One for each round of the count.
    papers: Vec<Election>,
    questions: Questions<'a>,
    /// For each holder of the register.
    ballots: Vec<Vec<usize>>,
    scenario: Scenario,
}

/// The largest parties present get a bloc each. The others are summed up by how they voted and by whether they are
/// minority investors, since the count tells those apart. Everyone else is absent.
pub fn of_count(lang: Lang, meeting: &Meeting, count: &Count) -> Scenario {
    let register = meeting.register();
    let election = meeting.election();
    let calls = |round: &RoundCount| Vec::from_iter(round.groups.iter().map(|group| group.call.clone()));
    let mut ballots = vec![Vec::new(); register.holders().len()];
    (0..meeting.ballots().len()).for_each(|ballot| ballots[meeting.holder_of(ballot)].push(ballot));
    let minority =
        Vec::from_iter(minority_investors(register, election.notice().total_shares.unwrap_or_default()));
    let present = (0..register.holders().len()).filter(|&at| meeting.presence()[at] != Presence::Absent);
    let concerts = concerts(register, present);
    let mut alike = BTreeMap::<(usize, bool, bool), Vec<usize>>::new();
    for (rank, concert) in concerts.iter().enumerate() {
        for &holder in &concert.holders {
            let has_voted_again = ballots[holder].iter().any(|&ballot| meeting.ballots()[ballot].round > 1);
            let is_online = meeting.presence()[holder] == Presence::Online && !has_voted_again;
            alike.entry((rank.min(LARGEST), is_online, minority[holder])).or_default().push(holder);
        }
    }
    let papers = count.rounds.iter().map(|round| election.paper(round.number, &calls(round))).collect();
    let mut copier = Copier {
        lang,
        meeting,
        count,
        papers,
        questions: Questions::of(election),
        ballots,
        scenario: Scenario::blank(lang),
    };
    for (&(rank, is_online, is_minority), holders) in &alike {
        let is_parted = alike.keys().filter(|(other, ..)| *other == rank).count() > 1;
        let name = if rank < LARGEST {
            concerts[rank].name
        } else {
            lang.pick("其他已出席的股东", "Others present")
        };
        let name = if is_parted { qualified(lang, name, is_online, is_minority) } else { name.to_owned() };
        copier.add_holders(&name, holders, is_online, rank == LARGEST);
    }
    meeting.online_totals().into_iter().for_each(|totals| copier.add_totals(totals));
    let mut scenario = copier.scenario;
    let rest = scenario.blocs.len() - 1;
    scenario.bloc_mut(rest).name = say!(lang, "未出席的股东", "The absent");
    scenario.bloc_mut(rest).turnout = "0".to_owned();
    scenario
}

fn qualified(lang: Lang, name: &str, is_online: bool, is_minority: bool) -> String {
    let how = if is_online { lang.pick("网络", "online") } else { lang.pick("现场", "in the room") };
    let who = if is_minority { lang.pick("，中小投资者", ", minority") } else { "" };
    say!(lang, "{name}（{how}{who}）", "{name} ({how}{who})")
}

impl Copier<'_> {
    fn add_holders(&mut self, name: &str, holders: &[usize], is_online: bool, is_crowd: bool) {
        let register = self.meeting.register();
        let holdings = holders.iter().map(|&at| register.taking_part(&register.holders()[at])).collect();
        let means = Means { holdings, turnout: FULL_TURNOUT, is_typed: false };
        let votes = Vec::from_iter(self.count.rounds.iter().map(|round| self.votes_of(holders, round)));
        let positions = self.positions_of(holders);
        let is_divisible = self.papers.iter().zip(&votes).all(|(paper, votes)| {
            paper.groups().iter().zip(votes).all(|(group, votes)| {
                let limits = means
                    .entitlements(paper, group)
                    .map(|entitlement| Limits { entitlement, marks: group.seats.people() });
                is_crowd || split(votes, &Vec::from_iter(limits)).is_ok()
            })
        });
        let is_united = positions.iter().all(|position| matches!(position, Position::Takes(_)));
        let at = self.scenario.add(self.lang, name, listed(register, holders));
        let bloc = self.scenario.bloc_mut(at);
        bloc.many = is_crowd || !is_divisible || !is_united;
        bloc.channel = if is_online { Channel::Exchange } else { Channel::Onsite };
        for (paper, votes) in self.papers.iter().zip(&votes).take(if is_online { 1 } else { usize::MAX }) {
            bloc.set_plan(paper, Some(Plan::of(&means, paper, votes)));
        }
        self.set_positions(at, positions);
    }

    fn votes_of(&self, holders: &[usize], round: &RoundCount) -> Vec<Vec<Votes>> {
        let meeting = self.meeting;
        let mut all = Vec::new();
        for count in &round.groups {
            let candidates = &meeting.election().groups()[count.call.group].candidates;
            let mut votes = vec![Votes::ZERO; count.call.candidates.len()];
            let theirs = holders.iter().flat_map(|&holder| &self.ballots[holder]);
            for &ballot in theirs.filter(|&&ballot| meeting.ballots()[ballot].round == round.number) {
                let verdict = count.verdict(meeting, ballot);
                for (sum, &candidate) in votes.iter_mut().zip(&count.call.candidates) {
                    if matches!(verdict.finding, Finding::Valid | Finding::Capped) {
                        *sum += meeting.ballots()[ballot]
                            .votes
                            .get(&candidates[candidate].code)
                            .min(verdict.spending.entitlement());
                    }
                }
            }
            all.push(votes);
        }
        all
    }

    /// On each question, of those who are not recused.
    fn positions_of(&self, holders: &[usize]) -> Vec<Position> {
        let register = self.meeting.register();
        let mut sums = vec![Split::default(); self.questions.list.len()];
        for &place in holders.iter().filter(|_| !self.questions.list.is_empty()) {
            let holder = &register.holders()[place];
            let recused = self.questions.recusals_of(&|account| holder.ids().any(|id| id == account));
            let taken = self.ballots[place]
                .first()
                .map(|&ballot| positions(self.meeting, &self.questions, ballot))
                .unwrap_or_default();
            for (at, sum) in sums.iter_mut().enumerate().filter(|(at, _)| !recused.contains(at)) {
                let votes = self.questions.votes(at, register.taking_part(holder));
                *sum += match taken.get(at).map(|position| position.stance) {
                    Some(Stance::Takes(side)) => Split::all_on(side, votes),
                    Some(Stance::Splits(split)) => split.out_of(votes),
                    _ => Split::all_on(Side::Abstain, votes),
                };
            }
        }
        sums.into_iter().map(Position::of).collect()
    }

    /// A side that several rival proposals have is a nominee's, or one holder's would have been spoilt. It is kept as
    /// a split, which the count takes from a nominee as it is.
    fn set_positions(&mut self, at: usize, mut positions: Vec<Position>) {
        let bloc = Arc::make_mut(&mut self.scenario.blocs[at]);
        for rivals in &self.questions.rivals {
            let backed = Vec::from_iter(
                rivals.iter().copied().filter(|&rival| positions[rival] == Position::Takes(Side::For)),
            );
            if backed.len() > 1 {
                bloc.many = true;
                backed.into_iter().for_each(|rival| {
                    positions[rival] = Position::Splits(Split::all_on(Side::For, Votes(1)))
                });
            }
        }
        for (question, position) in self.questions.list.iter().zip(positions) {
            bloc.set_position(
                question,
                Some(position).filter(|&position| position != Position::Takes(Side::Abstain)),
            );
        }
    }

    /// The exchange's totals name nobody, so their shares are typed.
    fn add_totals(&mut self, totals: &WholeTotals) {
        let small = totals.minority.clone().unwrap_or_default();
        let others = Holding { shares: totals.shares - small.shares, ..totals.holding() };
        let votes = totals.votes.0.iter().map(|(code, all)| (code.clone(), all.above(small.votes.get(code))));
        let choices = totals.choices.0.iter().map(|(code, all)| {
            let part = totals.minority_choices.get(code).copied().unwrap_or_default();
            (code.clone(), Split::of([0, 1, 2].map(|side| all.sides()[side].above(part.sides()[side]))))
        });
        self.add_block(others, false, &votes.collect(), &choices.collect());
        self.add_block(Holding::ordinary(small.shares), true, &small.votes, &totals.minority_choices);
    }

    fn add_block(&mut self, holding: Holding, is_minority: bool, marks: &Marks, choices: &ByCode<Split>) {
        if holding.shares.is_zero() {
            return;
        }
        let (shares, special) = crate::preview::member::written(holding);
        let name = qualified(self.lang, self.lang.pick("网络投票合计", "Online totals"), true, is_minority);
        let at = self.scenario.add(
            self.lang,
            &name,
            Holders::Typed { shares, special, minority: Some(is_minority) },
        );
        let paper = self.meeting.election().own_paper();
        let votes = paper
            .groups()
            .iter()
            .map(|group| group.candidates.iter().map(|who| marks.get(&who.code)).collect());
        let means = Means { holdings: vec![holding], turnout: FULL_TURNOUT, is_typed: true };
        let bloc = self.scenario.bloc_mut(at);
        bloc.many = true;
        bloc.channel = Channel::Exchange;
        bloc.plan = Plan::of(&means, &paper, &Vec::from_iter(votes));
        let position = |(place, question): (usize, &crate::rules::agenda::Question)| {
            Position::of(
                choices
                    .get(question.code)
                    .copied()
                    .unwrap_or_default()
                    .out_of(self.questions.votes(place, holding)),
            )
        };
        let positions = self.questions.list.iter().enumerate().map(position).collect();
        self.set_positions(at, positions);
    }
}
