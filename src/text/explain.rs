//! How the vote works, generated from the rulebook in force.

use super::citation::authority;
use super::settings::statement;
use super::{Lang, names, numbers};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::rulebook::Basis;
use crate::rules::settings::{Rule, Setting, Threshold};
use crate::rules::topic::Topic;
use crate::say;

/// One point of an explanation, with its authority.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub text: String,
    pub article: String,
}

/// Puts a setting into a sentence.
pub(crate) type Wording = fn(Lang, Rule) -> String;

/// How to fill in the ballot: with the holder's own numbers if known, else with 100 shares.
pub fn voting(lang: Lang, paper: &Election, holding: Option<Holding>) -> Vec<Point> {
    voting_as(statement, lang, paper, holding)
}

pub(crate) fn voting_as(
    wording: Wording,
    lang: Lang,
    paper: &Election,
    holding: Option<Holding>,
) -> Vec<Point> {
    let holder = if holding.is_some() {
        lang.pick("您的票数", "Your votes")
    } else {
        lang.pick("以 100 股为例", "With 100 shares")
    };
    let holding = holding.unwrap_or(Holding::ordinary(Shares(100)));
    let shares = |kind| holding.weighted(kind, paper.notice().special_multiple);
    let sums: Vec<_> = (paper.groups().iter())
        .map(|it| {
            format!(
                "{} {}",
                names::kind(lang, it.kind),
                numbers::entitlement(lang, shares(it.kind), it.seats)
            )
        })
        .collect();
    let entitlement = say!(
        lang,
        "每一股的票数等于该组的应选人数。{holder}：{}。",
        "Each share carries one vote for each seat in a group. {holder}: {}.",
        sums.join(lang.pick("；", "; "))
    );
    let mut points = vec![point(lang, paper, entitlement, Topic::Entitlement)];
    if let Some(group) = paper.groups().iter().find(|group| group.seats.0 > 1) {
        let (kind, seats, each) = (names::kind(lang, group.kind), group.seats, Votes(shares(group.kind).0));
        let all = shares(group.kind) * seats;
        let spread = say!(
            lang,
            "可以集中，也可以分散。例如{kind}一组，可以把 {all} 票全部投给一人，可以给 {seats} 人各 {each} 票，也可以任意分配。票数不能跨组使用。",
            "Pile them up or spread them. In “{kind}”, all {all} can go to one candidate, {each} to each of {seats}, or any other way. Votes never cross groups."
        );
        points.push(point(lang, paper, spread, Topic::Entitlement));
    }
    let undervote = lang.pick(
        "只投同意票。少投有效，没用完的票视为弃权；填 0 和不填一样。",
        "Votes are only ever for a candidate. Using fewer is valid, and the rest are waived. A 0 is the same as a blank.",
    );
    points.push(point(lang, paper, undervote.to_owned(), Topic::Undervote));
    let scope = (paper.groups().len() > 1).then_some(Setting::VoidScope);
    let faults =
        [Setting::Overvote, Setting::CandidateLimit].into_iter().chain(scope).chain([Setting::Duplicates]);
    points.extend(faults.map(|setting| rule_as(wording, lang, paper, setting)));
    points
}

/// How winners are found.
pub fn winning(lang: Lang, paper: &Election) -> Vec<Point> {
    winning_as(statement, lang, paper)
}

pub(crate) fn winning_as(wording: Wording, lang: Lang, paper: &Election) -> Vec<Point> {
    let rulebook = paper.rulebook();
    let base = match rulebook.settings().threshold {
        Threshold::None => "",
        _ => lang.pick(
            "出席股份不乘以应选人数；无效票和弃权的股份也算在内。",
            "Shares present are not multiplied by seats, and include those of void and blank ballots.",
        ),
    };
    let ranking = lang.pick("候选人按得票多少依次当选。", "Candidates fill the seats in order of votes.");
    let mut threshold = rule_as(wording, lang, paper, Setting::Threshold);
    threshold.text = lang.then(&threshold.text, base);
    vec![
        point(lang, paper, ranking.to_owned(), Topic::Ranking),
        threshold,
        rule_as(wording, lang, paper, Setting::Tie),
    ]
}

/// One setting in force.
pub fn rule(lang: Lang, paper: &Election, setting: Setting) -> Point {
    rule_as(statement, lang, paper, setting)
}

/// The same as it bears on one holder.
pub(crate) fn rule_for(lang: Lang, paper: &Election, setting: Setting, nominee: bool) -> Point {
    if !(nominee && setting == Setting::CandidateLimit) {
        return rule(lang, paper, setting);
    }
    let text = say!(
        lang,
        "名义持有人汇总多位实际持有人的意见，所投人数可以多于应选人数。",
        "A nominee adds up many owners' choices, and so may mark more candidates than there are seats."
    );
    // It is our reading, for which no article can be cited.
    Point { text, article: String::new() }
}

pub(crate) fn rule_as(wording: Wording, lang: Lang, paper: &Election, setting: Setting) -> Point {
    let text = wording(lang, paper.rulebook().settings().get(setting));
    point(lang, paper, text, Topic::Setting(setting))
}

pub(crate) fn point(lang: Lang, paper: &Election, text: String, topic: Topic) -> Point {
    Point { text, article: authority(lang, paper.rulebook(), Basis::Topic(topic)) }
}
