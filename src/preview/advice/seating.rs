//! Seats by side over all the groups, and how the meeting ends.

use crate::preview::counting::forecast::{Forecast, Halt};
use crate::preview::model::scenario::Scenario;
use crate::rules::count::{Outcome, Step};
use crate::rules::notice::Candidate;
use crate::say;
use crate::text::{Lang, names, numbers};

/// The seats that one side's slate wins and keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side {
    /// None for the winners who are on no slate.
    pub bloc: Option<usize>,
    pub in_first_round: usize,
    pub in_the_end: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seating {
    /// Ours first, and then any other that wins a seat.
    pub sides: Vec<Side>,
    /// How many of our slate stand.
    pub nominees: usize,
    /// The seats that are up for election, and those of them that stay open.
    pub seats: usize,
    pub open: usize,
}

/// A candidate is on our side if on our slate, and else on the side of the first bloc that wants them.
pub fn side_of(scenario: &Scenario, ours: usize, candidate: &Candidate) -> Option<usize> {
    let wants = |&at: &usize| scenario.blocs[at].slate.iter().any(|who| who.is(candidate));
    [ours].into_iter().chain(0..scenario.blocs.len()).find(wants)
}

impl Seating {
    pub fn of(scenario: &Scenario, forecast: &Forecast, ours: usize) -> Self {
        let groups = forecast.rounds[0].paper.groups();
        let mut sides = vec![Side { bloc: Some(ours), in_first_round: 0, in_the_end: 0 }];
        let mut nominees = 0;
        for (at, group) in groups.iter().enumerate() {
            for (place, candidate) in group.candidates.iter().enumerate() {
                let bloc = side_of(scenario, ours, candidate);
                nominees += usize::from(bloc == Some(ours));
                let Some(round) = forecast.seated_in(at, place) else { continue };
                let known = sides.iter().position(|side| side.bloc == bloc).unwrap_or_else(|| {
                    sides.push(Side { bloc, in_first_round: 0, in_the_end: 0 });
                    sides.len() - 1
                });
                sides[known].in_first_round += usize::from(round == 1);
                sides[known].in_the_end += 1;
            }
        }
        sides[1..].sort_by_key(|side| side.bloc.unwrap_or(usize::MAX));
        let seats: usize = groups.iter().map(|group| group.seats.people()).sum();
        let open = seats - sides.iter().map(|side| side.in_the_end).sum::<usize>();
        Self { sides, nominees, seats, open }
    }

    /// Our seats, and the others'.
    pub fn headline(&self, lang: Lang, scenario: &Scenario) -> String {
        let seats = |count: usize| numbers::seats(lang, crate::rules::quantity::Seats::of(count));
        let won =
            |side: &Side| format!("{} {}", side_name(lang, scenario, side.bloc), seats(side.in_the_end));
        let open = (self.open > 0).then(|| say!(lang, "空缺 {}", "{} open", seats(self.open)));
        let ours = &self.sides[0];
        let name = side_name(lang, scenario, ours.bloc);
        if self.nominees == 0 {
            let elected = self.seats - self.open;
            return say!(
                lang,
                "应选 {}，选出 {elected} 人。{name}还没有名单。",
                "Of {}, {elected} are filled. {name} has no slate yet.",
                seats(self.seats)
            );
        }
        let others = lang.list(self.sides[1..].iter().map(won).chain(open));
        let others = if others.is_empty() { others } else { say!(lang, "；{others}", "; {others}") };
        say!(
            lang,
            "{name}的名单 {} 人，当选 {} 人{others}。",
            "{name} has a slate of {}, and elects {}{others}.",
            self.nominees,
            ours.in_the_end
        )
    }
}

pub fn side_name(lang: Lang, scenario: &Scenario, bloc: Option<usize>) -> String {
    bloc.map_or_else(|| say!(lang, "其他候选人", "Other candidates"), |at| scenario.blocs[at].name.clone())
}

/// How the meeting ends, in a few words.
pub fn ending(lang: Lang, forecast: &Forecast) -> String {
    let rounds = forecast.rounds.len();
    let last_steps = (0..forecast.first().len())
        .filter_map(|group| Some(forecast.counts_of(group).next_back()?.1.next.step));
    let last_steps = Vec::from_iter(last_steps);
    let end = match forecast.halt {
        Some(Halt::Provisional) => lang.pick("有选票须重新确认，结果暂定", "a ballot awaits reconfirmation"),
        Some(Halt::NobodyInTheRoom) => {
            lang.pick("须再投一轮，但没有人在现场", "another round is due, but nobody is in the room")
        }
        Some(Halt::Deadlock) => {
            lang.pick("僵持不下，投法不变就选不出", "deadlocked until somebody votes otherwise")
        }
        None if forecast.has_failed => {
            lang.pick("董事选举失败，无人就任", "the directors' election fails, and nobody takes office")
        }
        None if forecast.count.office_deferred => {
            lang.pick("有缺额，新董事推迟就任", "seats stay open, and office is deferred")
        }
        None if last_steps.contains(&Step::MeetingWithinTwoMonths) => {
            lang.pick("有缺额，须限期再次开会", "seats stay open, and another meeting is due")
        }
        None if last_steps.contains(&Step::NextMeeting) => {
            lang.pick("有缺额，留待下次股东会", "seats are left to the next meeting")
        }
        None => lang.pick("选举完成", "the election is complete"),
    };
    match rounds {
        1 => say!(lang, "投一轮，{end}。", "After one round, {end}."),
        _ => say!(lang, "投 {rounds} 轮，{end}。", "After {rounds} rounds, {end}."),
    }
}

/// What becomes of one candidate by the meeting's end, in a word or two.
pub fn fate(lang: Lang, forecast: &Forecast, group: usize, candidate: usize) -> String {
    let mut counted = forecast.counts_of(group).flat_map(|(_, count)| &count.candidates);
    let last = counted.rfind(|counted| counted.candidate == candidate);
    match forecast.elected_in(group, candidate) {
        Some(round) if round > 1 && !forecast.unseats(group) => {
            say!(lang, "第 {round} 轮当选", "Elected in round {round}")
        }
        _ => {
            let outcome = last.map_or(Outcome::NotElected, |counted| counted.placing.outcome());
            match last.map(|counted| counted.placing) {
                Some(crate::rules::count::Placing::Straddles { .. }) => {
                    say!(lang, "同票，未当选", "Tied, not elected")
                }
                _ => names::ending(lang, outcome, forecast.unseats(group)).to_owned(),
            }
        }
    }
}
