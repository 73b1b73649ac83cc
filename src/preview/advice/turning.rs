//! Our seats as one bloc's turnout goes from nothing to all, with nothing else changed.

use serde::{Deserialize, Serialize};

use super::seating::Seating;
use crate::files::documents::filing::{Bar, StepChart};
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::scaling::{FULL_TURNOUT, written_turnout};
use crate::rules::quantity::Seats;
use crate::say;
use crate::text::{Both, Lang, numbers};

/// Votes and thresholds are straight lines in the turnout, so the first round's winners cannot come back once they
/// have changed. These even steps are for the later rounds, whose plans follow the threshold.
const STEPS: u64 = 16;
/// A chart has room for the captions of this many bars.
const MOST_BARS: usize = 7;

/// A range of turnouts that give us the same seats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stretch {
    /// The least turnout that can be typed at which it holds, in millionths.
    pub from: u64,
    pub in_first_round: usize,
    pub in_the_end: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sweep {
    /// The name of the bloc whose turnout varies.
    pub bloc: String,
    /// Its turnout in the scenario.
    pub expected: u64,
    /// In order, from nothing.
    pub stretches: Vec<Stretch>,
    /// How many of our slate stand.
    pub nominees: usize,
}

/// The round in which each candidate is seated, and our seats.
#[derive(Clone)]
struct Point {
    winners: Vec<Option<u32>>,
    seats: Stretch,
}

fn winners(forecast: &Forecast) -> Vec<Option<u32>> {
    let groups = forecast.first().iter().enumerate();
    let all = groups
        .flat_map(|(group, count)| (0..count.candidates.len()).map(move |candidate| (group, candidate)));
    let mut winners = Vec::from_iter(all.map(|(group, candidate)| forecast.elected_in(group, candidate)));
    winners.push(forecast.has_failed.then_some(0));
    winners
}

impl Sweep {
    /// Each point is the scenario with that turnout typed into the cell of the bloc `swing`, and counted.
    pub fn of(rehearsal: Rehearsal, ours: usize, swing: usize) -> Result<Self, Both> {
        let anchored = rehearsal.anchored();
        let point_at = |from: u64| -> Result<Point, Both> {
            let mut scenario = anchored.clone();
            scenario.bloc_mut(swing).turnout = written_turnout(from);
            let forecast = rehearsal.of(&scenario).forecast()?;
            let side = Seating::of(&scenario, &forecast, ours).sides.swap_remove(0);
            let seats = Stretch { from, in_first_round: side.in_first_round, in_the_end: side.in_the_end };
            Ok(Point { winners: winners(&forecast), seats })
        };
        let mut reached = point_at(0)?;
        let mut stretches = vec![reached.seats];
        // The points still to be reached, the nearest last.
        let mut ahead = (1..=STEPS)
            .rev()
            .map(|step| point_at(step * FULL_TURNOUT / STEPS))
            .collect::<Result<Vec<_>, _>>()?;
        while let Some(next) = ahead.pop() {
            if next.winners != reached.winners && next.seats.from - reached.seats.from > 1 {
                let middle = point_at(reached.seats.from.midpoint(next.seats.from))?;
                ahead.extend([next, middle]);
                continue;
            }
            let is_same = next.seats == Stretch { from: next.seats.from, ..reached.seats };
            stretches.extend((!is_same).then_some(next.seats));
            reached = next;
        }
        let party = rehearsal.party(swing)?;
        let nominees = rehearsal
            .paper
            .groups()
            .iter()
            .map(|group| rehearsal.scenario.blocs[ours].slate_in(group).len())
            .sum();
        Ok(Self { bloc: party.bloc.name.clone(), expected: party.means.turnout, stretches, nominees })
    }

    /// The place of the stretch that the expected turnout is in.
    fn current(&self) -> usize {
        self.stretches.iter().rposition(|stretch| stretch.from <= self.expected).unwrap_or(0)
    }

    /// The nearest turning points: the stretch above with its first turnout, and the one below with the first turnout
    /// that is not in it.
    pub fn turns(&self) -> [Option<(u64, Stretch)>; 2] {
        let current = self.current();
        let above = self.stretches.get(current + 1).map(|&above| (above.from, above));
        [above, current.checked_sub(1).map(|below| (self.stretches[current].from, self.stretches[below]))]
    }

    pub fn sentence(&self, lang: Lang) -> String {
        let bloc = &self.bloc;
        let now = written_turnout(self.expected);
        let [above, below] =
            self.turns().map(|turn| turn.map(|(at, stretch)| (written_turnout(at), stretch.seats(lang))));
        let above =
            above.map(|(at, seats)| say!(lang, "达到 {at}% 时，我方变为{seats}", "at {at}% we have {seats}"));
        let below = below.map(|(at, seats)| {
            say!(lang, "刚低于 {at}% 时，我方变为{seats}", "just below {at}% we have {seats}")
        });
        match Vec::from_iter(above.into_iter().chain(below)).join(lang.pick("；", "; ")) {
            turns if turns.is_empty() => {
                say!(
                    lang,
                    "{bloc}出席多少，我方的席位都不变。",
                    "Our seats are the same at any turnout of {bloc}."
                )
            }
            turns => say!(
                lang,
                "{bloc}的出席率现按 {now}% 算：{turns}。",
                "The turnout of {bloc} is taken as {now}%: {turns}."
            ),
        }
    }

    /// The stretches around the expected turnout. A narrow one is widened, to be read.
    pub fn chart(&self, lang: Lang) -> StepChart {
        let first =
            self.current().saturating_sub(MOST_BARS / 2).min(self.stretches.len().saturating_sub(MOST_BARS));
        let shown = first..self.stretches.len().min(first + MOST_BARS);
        let end = |at: usize| self.stretches.get(at + 1).map_or(FULL_TURNOUT + 1, |next| next.from);
        let bar = |at: usize| {
            let stretch = self.stretches[at];
            let from = written_turnout(stretch.from);
            let is_last = at + 1 == self.stretches.len();
            let range = match () {
                () if is_last => format!("{from}–100%"),
                () if at + 1 == shown.end => format!("{from}–{}%", written_turnout(end(at) - 1)),
                () => say!(lang, "{from}% 起", "from {from}%"),
            };
            Bar {
                weight: usize::try_from((end(at) - stretch.from) / 10_000).unwrap_or(0).max(24),
                height: stretch.in_the_end,
                solid: stretch.in_first_round,
                label: stretch.in_the_end.to_string(),
                caption: range,
                is_marked: at == self.current(),
            }
        };
        let legend = say!(
            lang,
            "我方席位随{}出席率的变化。深色是第一轮当选的，浅色是以后各轮的；▲ 是现在的假设。",
            "Our seats against the turnout of {}. Dark seats are won in round 1, and light ones later. ▲ is the assumption.",
            self.bloc
        );
        StepChart { most: self.nominees.max(1), bars: shown.clone().map(bar).collect(), legend }
    }
}

impl Stretch {
    fn seats(self, lang: Lang) -> String {
        let all = numbers::seats(lang, Seats::of(self.in_the_end));
        match self.in_first_round {
            first if first == self.in_the_end => say!(lang, " {all}", "{all}"),
            first => say!(lang, "第一轮 {first} 席、最终 {all}", "{all}, {first} of them in round 1"),
        }
    }
}
