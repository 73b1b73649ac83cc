//! The count's results in words: why each candidate stands where they do, and what happens next.

use chrono::NaiveDate;

use super::citation::{authority, cited, too_few_independents};
use super::settings::statement;
use super::{Lang, names, numbers};
use crate::rules::citation::{Law, Source};
use crate::rules::count::concerns::Concern;
use crate::rules::count::{
    Body, CandidateCount, Count, Divergence, Ground, GroupCount, Next, Placing, Step, Warning,
};
use crate::rules::election::Election;
use crate::rules::notice::Group;
use crate::rules::presets::Reading;
use crate::rules::rulebook::{Basis, Rulebook};
use crate::rules::settings::{Rule, Setting, Threshold, Tie};
use crate::rules::topic::Topic;
use crate::say;

pub fn placing(lang: Lang, threshold: Threshold, group: &GroupCount, candidate: &CandidateCount) -> String {
    let (votes, rank, needed) = (candidate.votes, candidate.rank, group.needed);
    let (present, seats) = (group.tally.present, numbers::seats(lang, group.call.seats));
    let ranked =
        say!(lang, "得 {votes} 票，排第 {rank}，应选 {seats}。", "{votes} votes: place {rank} for {seats}.");
    let why = match candidate.placing {
        Placing::NoVotes => return lang.pick("没有得票。", "No votes.").to_owned(),
        Placing::Seated if threshold == Threshold::None => String::new(),
        Placing::Seated => say!(lang, "达到当选所需的 {needed} 票。", "That meets the {needed} needed."),
        Placing::BelowThreshold => say!(
            lang,
            "出席 {present} 股，当选需 {needed} 票，还差 {} 票。",
            "With {present} shares present, {needed} are needed: {} short.",
            needed - votes
        ),
        Placing::Outranked => {
            lang.pick("名次在应选人数之外。", "Others with more votes fill the seats.").to_owned()
        }
        Placing::Straddles { equals, seats, rule } => {
            let end = match rule {
                Tie::Runoff => lang.pick("本轮不能确定当选者", "this round cannot choose between them"),
                Tie::NotElected => lang.pick("均不当选", "none of them is elected"),
            };
            let seats = numbers::seats(lang, seats);
            say!(
                lang,
                "{equals} 人同票而只余 {seats}，{end}。",
                "{equals} are equal with {seats} left, so {end}."
            )
        }
    };
    lang.then(&ranked, &why)
}

fn named(lang: Lang, group: &Group, candidates: impl IntoIterator<Item = usize>) -> String {
    lang.list(candidates.into_iter().map(|at| &group.candidates[at].name))
}

/// A group's next step after `round`. `due` is the last day for a meeting within two months.
pub fn next_step(
    lang: Lang,
    group: &Group,
    count: &GroupCount,
    round: u32,
    due: Option<NaiveDate>,
) -> String {
    next_step_within(lang, group, count, round, (due, None))
}

/// The same under a rulebook that may give so many `days` in place of two months.
pub(crate) fn next_step_within(
    lang: Lang,
    group: &Group,
    count: &GroupCount,
    round: u32,
    (due, days): (Option<NaiveDate>, Option<u32>),
) -> String {
    let period = match days {
        Some(days) => say!(lang, "会后 {days} 日", "{days} days"),
        None => say!(lang, "两个月", "two months"),
    };
    let next = &count.next;
    let (seats, who, again) =
        (numbers::seats(lang, next.seats), named(lang, group, next.candidates.clone()), round + 1);
    let by =
        due.map(|day| say!(lang, "（最迟 {}）", " (by {})", numbers::date(lang, day))).unwrap_or_default();
    let what = match next.step {
        Step::Complete => say!(lang, "应选席位已全部选出。", "Every seat is filled."),
        Step::Runoff => say!(
            lang,
            "{who}同票，须就剩余的 {seats}进行第 {again} 轮选举，票数按 {seats}重新计算。",
            "{who} are tied. Round {again} is a runoff for {seats}, with entitlements recomputed."
        ),
        Step::Revote => say!(
            lang,
            "尚缺 {seats}，须对{who}进行第 {again} 轮投票，票数按 {seats}重新计算。",
            "Round {again} is a re-vote on {who} for {seats}, with entitlements recomputed."
        ),
        Step::MeetingWithinTwoMonths => say!(
            lang,
            "尚缺 {seats}，须在{period}内{by}再次召开股东会补选。",
            "Another meeting must be held within {period}{by} to fill {seats}."
        ),
        Step::NextMeeting => {
            say!(lang, "尚缺 {seats}，由下次股东会补选。", "The next meeting fills {seats}.")
        }
    };
    lang.then(&what, &ground(lang, group, next.ground, next.body))
}

/// For a group whose rounds ended before another's, and whose step therefore rests on fewer members than now sit.
pub(crate) fn since_then(lang: Lang, group: &Group, next: &Next, now: Body) -> String {
    let rests_on_body = matches!(next.ground, Ground::BoardShort | Ground::BodyIncomplete | Ground::CanWait);
    if !rests_on_body || now == next.body {
        return String::new();
    }
    let (body, sitting) = (names::body(lang, group.kind), now.sitting);
    let count = say!(
        lang,
        "这是本组投票结束时的人数；其他组投完之后，{body}有 {sitting} 人。",
        "That was when this group's voting ended. After the other groups' later rounds, the {body} has {sitting}."
    );
    let is_mended = next.ground == Ground::BoardShort && !now.is_short();
    let doubt = lang.pick(
        "是否仍须限期开会，请见证律师确认。",
        "Ask the witnessing lawyer whether the deadline still holds.",
    );
    lang.then(&count, if is_mended { doubt } else { "" })
}

/// In place of the next step, which counts as sitting those who now take no office.
pub(crate) fn after_failure(lang: Lang, group: &Group, due: Option<NaiveDate>) -> String {
    let seats = numbers::seats(lang, group.seats);
    let when = match due.map(|day| numbers::date(lang, day)) {
        Some(day) => say!(lang, "须最迟在 {day}再次召开股东会。", "Another meeting must be held by {day}."),
        None => say!(lang, "再次开会的期限，请核对细则和章程。", "See the bylaw and the articles for when."),
    };
    lang.then(
        &say!(
            lang,
            "选举失败，本组的 {seats}须全部重新选举。",
            "The election has failed, so all of this group's {seats} must be elected anew."
        ),
        &when,
    )
}

fn ground(lang: Lang, group: &Group, ground: Ground, Body { size, sitting }: Body) -> String {
    let finding = match ground {
        Ground::Filled | Ground::RoundsLeft | Ground::UntilDecided | Ground::AnyVacancy => {
            return String::new();
        }
        Ground::RoundsLeftAndBoardShort | Ground::BoardShort => {
            lang.pick("，不足三人或不足三分之二", ", under three or under two thirds")
        }
        Ground::UntilMinimum => lang.pick("，低于法定最低的三人", ", under the legal minimum of three"),
        Ground::BodyIncomplete | Ground::CanWait => "",
    };
    let body = names::body(lang, group.kind);
    say!(
        lang,
        "{body}现有 {sitting} 人，章程规定 {size} 人{finding}。",
        "The {body} has {sitting} of its {size} members{finding}."
    )
}

fn statements(lang: Lang, rules: impl Iterator<Item = Rule>) -> String {
    rules.fold(String::new(), |all, rule| lang.then(&all, &statement(lang, rule)))
}

/// The rules that a reading concerns, as they are in force.
pub(crate) fn as_read(lang: Lang, rulebook: &Rulebook, reading: &Reading) -> String {
    statements(lang, reading.rules.iter().map(|rule| rulebook.settings().get(rule.setting())))
}

/// Each reading that the lawyer has chosen.
pub(crate) fn decisions(lang: Lang, rulebook: &Rulebook) -> Vec<String> {
    let decided = rulebook.doubts().filter(|reading| rulebook.decision(reading.id).is_some());
    let said = |reading: &Reading| {
        let lead = lang.pick(
            "规则有两种理解，按见证律师的意见采用以下一种。",
            "The rules can be read two ways, and the witnessing lawyer chose this one.",
        );
        let text = lang.then(lead, &as_read(lang, rulebook, reading));
        cited(lang, &text, &authority(lang, rulebook, reading.id.into()))
    };
    decided.map(said).collect()
}

/// What the other reading says, and how the round would end under it.
pub fn divergence(lang: Lang, election: &Election, divergence: &Divergence) -> String {
    other_ending(lang, election, divergence, false)
}

/// The same, knowing whether the election then `fails`.
pub(crate) fn other_ending(lang: Lang, election: &Election, divergence: &Divergence, fails: bool) -> String {
    let reading = statements(lang, divergence.reading.rules.iter().copied());
    let round = divergence.round;
    let mut text = say!(
        lang,
        "规则还有另一种理解。{reading}照此理解，第 {round} 轮的结果会不同。",
        "The rules have another reading. {reading} Read that way, round {round} ends differently."
    );
    if fails {
        let failure = say!(
            lang,
            "选出的董事不超过应选人数的一半，董事选举失败，无人就任。",
            "No more than half of the directors' seats would be filled, so their election would fail, and nobody take office."
        );
        text = lang.then(&text, &failure);
    }
    for count in &divergence.groups {
        let group = &election.groups()[count.call.group];
        if fails && group.kind.is_directors() {
            continue;
        }
        let elected = match named(lang, group, count.elected()) {
            nobody if nobody.is_empty() => lang.pick("无人", "nobody").to_owned(),
            names => names,
        };
        let days = election.rulebook().further().reconvene_days;
        let (name, next) =
            (names::group(lang, group), next_step_within(lang, group, count, round, (None, days)));
        text = lang.then(
            &text,
            &say!(lang, "{name}：{elected}当选。{next}", "{name}: {elected} would be elected. {next}"),
        );
    }
    lang.then(&text, lang.pick("请见证律师确认。", "Ask the witnessing lawyer."))
}

pub fn warning(lang: Lang, election: &Election, warning: Warning) -> String {
    match warning {
        Warning::RepeatsUndetectable => say!(
            lang,
            "网络投票只有汇总数，无法发现同一股东既在网络又在现场投票。请对照交易所的明细核实。",
            "The online vote is known only as totals, so a holder who voted both online and on site cannot be detected. Check against the exchange's details."
        ),
        Warning::OnlineMinorityMissing => say!(
            lang,
            "网络投票汇总没有中小投资者部分，中小投资者计票未包含这些网络投票。",
            "The online totals have no minority part, so the minority count leaves them out."
        ),
        Warning::OutOfReach { round, group, onsite, seats, needed, fillable } => {
            let (name, sum) =
                (names::group(lang, &election.groups()[group]), numbers::entitlement(lang, onsite, seats));
            let reach = match fillable.0 {
                0 => say!(lang, "无人能达到", "nobody can reach it"),
                _ => say!(lang, "最多 {fillable} 人能达到", "at most {fillable} can reach it"),
            };
            say!(
                lang,
                "{name}第 {round} 轮：网络投票的股东仍计入出席股份，却不能再次投票。现场只有 {sum}，当选需 {needed} 票，{reach}。",
                "{name}, round {round}: online voters stay in the base but cannot vote again. The room holds {sum}, and the threshold is {needed}: {reach}."
            )
        }
    }
}

pub(crate) fn concern(lang: Lang, election: &Election, concern: &Concern) -> String {
    match concern {
        Concern::TooFewIndependents { sitting, required, board } => {
            let shortfall = say!(
                lang,
                "独立董事只有 {sitting} 人，而 {board} 人的董事会至少应有 {required} 人。何时补选，请见证律师确认。",
                "Independent directors: only {sitting}, where a board of {board} needs {required}. Ask the lawyer when to fill the seat."
            );
            cited(lang, &shortfall, &too_few_independents(lang))
        }
        Concern::KeptOutByOnlineShares { round, group, candidates } => {
            let names =
                lang.list(candidates.iter().map(|&at| &election.groups()[*group].candidates[at].name));
            let reached = match election.rulebook().settings().threshold {
                Threshold::AtLeastHalf => lang.pick("达到", "at least"),
                Threshold::OverHalf | Threshold::None => lang.pick("超过", "more than"),
            };
            say!(
                lang,
                "第 {round} 轮{names}的得票{reached}现场出席股份的一半，仍未当选：网络投票的股东不能再投，却仍计入出席股份。这个基数请见证律师确认。",
                "In round {round}, the votes for {names} were {reached} half of the shares in the room, and still too few: online voters cannot vote again, but stay in the base. Ask the lawyer to confirm that base."
            )
        }
    }
}

/// What holds for the meeting as a whole.
pub fn conclusions(lang: Lang, election: &Election, count: &Count) -> Vec<String> {
    let rulebook = election.rulebook();
    let (sitting, independents) = (count.bodies.board.sitting, count.bodies.independents);
    let required = count.bodies.independents_required;
    let provisional = say!(
        lang,
        "结果是暂定的：有选票须由股东重新确认，此前不能宣布结果或进入下一轮。",
        "The result is provisional: a ballot awaits reconfirmation. It cannot be declared, and no further round can begin."
    );
    let deferred = say!(
        lang,
        "新当选董事推迟就任，待缺额补足；当选结果仍然有效。现有董事 {sitting} 人（至少须 3 人），其中独立董事 {independents} 人（须 {required} 人）。",
        "The new directors' office is deferred until the gap is filled; their election stands. Directors: {sitting} (3 required). Independents: {independents} ({required} required)."
    );
    let serve_on = say!(
        lang,
        "董事不足三人，原董事继续履行职务。",
        "Fewer than three directors sit, so the old directors serve on."
    );
    let has_failed = count.has_failed(election);
    let failed = say!(
        lang,
        "当选董事未超过应选董事人数的一半，本次董事选举失败：无人就任，原董事会继续履行职务。",
        "No more than half of the directors' seats are filled, so their election has failed: nobody takes office, and the old board serves on."
    );
    let article = |basis| authority(lang, rulebook, basis);
    let inferred =
        say!(lang, "据{}推断", "inferred from {}", article(Basis::Source(Source::Law(Law::Company, "70"))));
    let all = [
        (count.provisional, provisional, article(Setting::Overvote.into())),
        (has_failed, failed, article(Basis::Topic(Topic::FailsAtHalf))),
        (count.office_deferred && !has_failed, deferred, article(Setting::DeferOffice.into())),
        (count.old_directors_serve && !has_failed, serve_on, inferred),
    ];
    all.iter().filter(|(holds, ..)| *holds).map(|(_, text, article)| cited(lang, text, article)).collect()
}

/// That `holders` in the room have handed in nothing for `round`.
pub fn without_ballot(lang: Lang, round: u32, holders: usize) -> String {
    let (have, count) = if holders == 1 {
        ("holder in the room has", "counts")
    } else {
        ("holders in the room have", "count")
    };
    say!(
        lang,
        "第 {round} 轮还有 {holders} 名现场股东没有选票，按弃权计算。",
        "{holders} {have} no ballot in round {round}, and {count} as abstaining."
    )
}
