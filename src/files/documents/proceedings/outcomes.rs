//! The results in sentences, fit for the public: figures and conclusions, with none of the working.

use super::Proceedings;
use crate::files::documents::filing::{Part, gap, to_check};
use crate::files::stored::question_report::{QuestionReport, SidesReport};
use crate::files::stored::report::{
    CandidateReport, GroupReport, READING_DECIDED, TurnoutReport, WarningReport,
};
use crate::rules::agenda::{Majority, Proposal};
use crate::rules::attendance::Presence;
use crate::rules::choice::Side;
use crate::rules::count::{Outcome, Step};
use crate::rules::election::Entry;
use crate::rules::notice::Group;
use crate::rules::quantity::grouped;
use crate::say;
use crate::text::citation::cited;
use crate::text::{Lang, names, stances};

/// The warnings that bear on a figure or a result, and that nothing at the desk can record an answer to.
const TO_CHECK: [&str; 6] = [
    "online_repeats_undetectable",
    "proposal_class_meeting",
    "proposal_rivals_passed",
    "proposal_spoilt_choice_gave_way",
    "proposal_recusal_needs_details",
    "proposal_rivals_need_details",
];

fn percent(figure: &Option<String>) -> String {
    figure.as_ref().map_or_else(|| "—".to_owned(), |figure| format!("{figure}%"))
}

impl Proceedings<'_> {
    /// A special share has several votes, so the results are then not in shares.
    fn unit(&self) -> &'static str {
        let is_weighted = self.election().notice().special_multiple > 1;
        if is_weighted { self.lang.pick("票", "votes") } else { self.lang.pick("股", "shares") }
    }

    pub(super) fn turnout(&self, who: &str, turnout: &TurnoutReport) -> String {
        say!(
            self.lang,
            "{who}共 {} 人，代表有表决权股份 {} 股，占公司有表决权股份总数的 {}。",
            "{who}: {}, with {} voting shares, or {} of the company's voting shares.",
            grouped(turnout.holders),
            turnout.shares,
            percent(&turnout.percent)
        )
    }

    pub(super) fn questions_of(&self, proposal: &Proposal) -> Vec<&QuestionReport> {
        let is_its =
            |it: &&QuestionReport| it.under.as_ref().map_or(&it.code, |(code, _)| code) == proposal.code;
        self.report.proposals.iter().filter(is_its).collect()
    }

    fn sides(&self, votes: &SidesReport, whose: &str) -> String {
        let (lang, unit) = (self.lang, self.unit());
        let side = |(side, (votes, figure)): (Side, _)| {
            let base = if side == Side::For {
                say!(lang, "{whose}所持有效表决权的", " of the votes of {whose}")
            } else {
                String::new()
            };
            let (side, figure) = (stances::side(lang, side), percent(figure));
            say!(lang, "{side} {votes} {unit}，占{base} {figure}", "{side}: {votes} {unit}, {figure}{base}")
        };
        let sides: Vec<_> = Side::ALL.into_iter().zip(votes.sides()).map(side).collect();
        sides.join(lang.pick("；", ". ")) + lang.pick("。", ".")
    }

    /// The related holders by name, if the question has any.
    pub(super) fn recusal(&self, question: &QuestionReport) -> Option<String> {
        let (lang, register) = (self.lang, self.meeting.register());
        let asked = self.election().agenda().questions().into_iter().find(|it| it.code == question.code)?;
        let mut related: Vec<_> = asked.recused().filter_map(|id| register.find(id)).collect();
        related.sort_unstable();
        related.dedup();
        let named = |is_present: bool| {
            let those =
                related.iter().filter(|&&at| (self.meeting.presence()[at] != Presence::Absent) == is_present);
            Some(lang.list(those.map(|&at| &register.holders()[at].name))).filter(|it| !it.is_empty())
        };
        let present = named(true).map(|who| {
            say!(
                lang,
                "关联股东{who}回避表决，其所持 {} {}不计入有效表决权总数。",
                "The related holders {who} were recused, and their {} {} are left out of the base.",
                question.recused,
                self.unit()
            )
        });
        let has_totals = self.meeting.online_totals().is_some_and(|it| it.holders > 0);
        let absent = named(false).map(|who| {
            let said = say!(lang, "关联股东{who}未出席会议。", "The related holders {who} did not attend.");
            // Totals do not say who voted online.
            if has_totals { to_check(lang, &said) } else { said }
        });
        present.into_iter().chain(absent).reduce(|first, second| lang.then(&first, &second))
    }

    /// What the question needed, and whether it passed.
    pub(super) fn decision(&self, question: &QuestionReport) -> String {
        let lang = self.lang;
        let needs = match question.majority {
            Majority::Ordinary => "",
            Majority::Special => lang.pick(
                "属于特别决议事项，须经出席会议股东所持有效表决权的三分之二以上通过。",
                "This is a special resolution, which needs two thirds of the votes present.",
            ),
            Majority::SpecialAndMinority => lang.pick(
                "属于特别决议事项，须经出席会议股东及其中的中小投资者所持有效表决权各三分之二以上通过。",
                "This is a special resolution, which needs two thirds of the votes present, and of minority investors' too.",
            ),
        };
        lang.then(needs, &say!(lang, "表决结果：{}。", "Result: {}.", self.ending(question)))
    }

    pub(super) fn ending(&self, question: &QuestionReport) -> &'static str {
        match question.passed && !question.effective {
            true => self.lang.pick(
                "通过，但因作为前提的议案未生效而不生效",
                "Passed, but without effect, as a proposal that it depends on has none",
            ),
            false => crate::text::resolutions::outcome(self.lang, question.passed, true),
        }
    }

    fn question_in_words(&self, question: &QuestionReport) -> Vec<Part> {
        let lang = self.lang;
        let whose = match question.recused.is_zero() {
            true => lang.pick("出席会议股东", "those present"),
            false => lang.pick("出席会议非关联股东", "the unrelated holders present"),
        };
        let minority = match question.minority.base.is_zero() {
            true => say!(lang, "没有中小投资者参加本议案的表决。", "No minority investor voted on it."),
            false => {
                let sides = self.sides(
                    &question.minority,
                    lang.pick("出席会议中小投资者", "the minority investors present"),
                );
                say!(lang, "其中，中小投资者{sides}", "Minority investors. {sides}")
            }
        };
        let all = [
            Some(self.sides(&question.all, whose)),
            Some(minority),
            self.recusal(question),
            Some(self.decision(question)),
        ];
        all.into_iter().flatten().map(Part::Prose).collect()
    }

    pub(super) fn group_title(&self, group: &Group) -> String {
        format!("{} {}", group.code, names::election(self.lang, self.election(), group))
    }

    /// Each round in which the group voted, with a line to introduce it.
    pub(super) fn rounds_of(&self, group: &Group) -> Vec<(String, &GroupReport)> {
        let each = self
            .report
            .rounds
            .iter()
            .filter_map(|it| Some((it.round, it.groups.iter().find(|it| it.code == group.code)?)));
        let (lang, rounds) = (self.lang, each.collect::<Vec<_>>());
        let introduced = |&(round, count): &(u32, _)| {
            let count: &GroupReport = count;
            let which = if rounds.len() > 1 {
                say!(lang, "第 {round} 轮：", "Round {round}. ")
            } else {
                String::new()
            };
            let needed = say!(lang, "，当选至少需 {} 票", "; votes needed: {}", count.needed);
            let needed = if count.needed.0 > 1 { needed.as_str() } else { "" };
            let base = say!(
                lang,
                "比例以出席会议的 {} {}为基数，本轮没有投票的股东也计在内。",
                " Percentages are of the {} {} present, whether or not they voted in this round.",
                count.present,
                self.unit()
            );
            let base = if round > 1 { base.as_str() } else { "" };
            (
                say!(
                    lang,
                    "{which}采用累积投票制，应选 {} 人{needed}。{base}",
                    "{which}Cumulative voting. Seats: {}{needed}.{base}",
                    count.seats
                ),
                count,
            )
        };
        rounds.iter().map(introduced).collect()
    }

    fn candidate_in_words(&self, group: &GroupReport, it: &CandidateReport) -> Part {
        let (lang, (code, name)) = (self.lang, (&it.code, &it.name));
        let minority = say!(
            lang,
            "；其中中小投资者 {} 票，占出席会议中小投资者所持有效表决权的 {}",
            "; from minority investors {}, or {} of their voting rights present",
            it.minority_votes,
            percent(&it.minority_percent)
        );
        let minority = if group.minority_present.is_zero() { "" } else { &minority };
        let ending = match it.outcome {
            Outcome::Tied => lang.pick("得票相同，本轮未当选", "Tied, and not elected in this round"),
            outcome => names::ending(lang, outcome, self.report.unseats(group)),
        };
        Part::Prose(say!(
            lang,
            "{code} {name}：得票 {} 票，占出席会议股东所持有效表决权的 {}{minority}。{ending}。",
            "{code} {name}: {} votes, or {} of the voting rights present{minority}. {ending}.",
            it.votes,
            percent(&it.percent)
        ))
    }

    /// Who was elected over all its rounds, and what becomes of any open seat.
    pub(super) fn group_outcome(&self, group: &Group) -> String {
        let (lang, rounds) = (self.lang, self.rounds_of(group));
        let Some(&(_, last)) = rounds.last() else { return String::new() };
        let elected =
            rounds.iter().flat_map(|(_, it)| &it.candidates).filter(|it| it.outcome == Outcome::Elected);
        let (who, kind) =
            (lang.list(elected.map(|it| &it.name)), names::kind(lang, group.kind).to_lowercase());
        let result = match () {
            () if self.report.unseats(last) => say!(
                lang,
                "本次董事选举失败，无人就任{kind}。",
                "The election failed, and no {kind} take office."
            ),
            () if who.is_empty() => say!(lang, "没有候选人当选{kind}。", "No {kind} were elected."),
            () => say!(lang, "{who}当选为公司{kind}。", "Elected as {kind}: {who}."),
        };
        let next = cited(lang, last.next.reason.get(lang), last.next.article.get(lang));
        let next = match last.next.step {
            _ if self.report.unseats(last) && self.report.meeting_due.is_none() => {
                gap(lang, lang.pick("重新选举的安排", "when the election is held anew"))
            }
            Step::Complete if !self.report.unseats(last) => String::new(),
            _ if last.next.body != self.report.body_at_the_end(last) => to_check(lang, &next),
            _ => next,
        };
        lang.then(&result, &next)
    }

    /// Every entry of the agenda in its order, each followed by what `after_title` gives.
    pub(super) fn agenda_in_words(&self, after_title: &[Part]) -> Vec<Part> {
        let mut parts = Vec::new();
        for entry in self.election().entries() {
            parts.push(Part::Subheading(self.entry_title(entry)));
            parts.extend_from_slice(after_title);
            match entry {
                Entry::Proposal(proposal) => {
                    for question in self.questions_of(proposal) {
                        parts.extend(
                            question
                                .under
                                .as_ref()
                                .map(|_| Part::line(format!("{} {}", question.code, question.title))),
                        );
                        parts.extend(self.question_in_words(question));
                    }
                }
                Entry::Group(_, group) => {
                    for (introduction, count) in self.rounds_of(group) {
                        parts.push(Part::Prose(introduction));
                        parts.extend(count.candidates.iter().map(|it| self.candidate_in_words(count, it)));
                    }
                    parts.push(Part::Prose(say!(
                        self.lang,
                        "表决结果：{}",
                        "Result: {}",
                        self.group_outcome(group)
                    )));
                }
            }
        }
        parts
    }

    pub(super) fn entry_title(&self, entry: Entry) -> String {
        match entry {
            Entry::Proposal(proposal) => format!("{} {}", proposal.code, proposal.title),
            Entry::Group(_, group) => self.group_title(group),
        }
    }

    /// 股东会规则 41: whatever failed. It is empty where nothing did.
    pub(super) fn failures(&self) -> Vec<String> {
        let lang = self.lang;
        let titled = |wanted: &dyn Fn(&QuestionReport) -> bool| {
            let each = self.report.proposals.iter().filter(|it| wanted(it));
            Some(lang.list(each.map(|it| say!(lang, "{}“{}”", "{} “{}”", it.code, it.title))))
                .filter(|it| !it.is_empty())
        };
        let failed = titled(&|it| !it.passed).map(|it| say!(lang, "议案 {it}未获通过。", "Failed: {it}."));
        let idle = titled(&|it| it.passed && !it.effective).map(|it| {
            say!(
                lang,
                "议案 {it}虽获通过，但因作为前提的议案未生效而不生效。",
                "Passed, but without effect for want of an earlier proposal: {it}."
            )
        });
        let standing = || {
            self.election()
                .groups()
                .iter()
                .zip(self.report.latest())
                .filter(|(_, it)| !self.report.unseats(it))
        };
        let losers = |group: &Group| {
            let counted = self.rounds_of(group).into_iter().flat_map(|(_, it)| &it.candidates);
            let winners: Vec<_> = counted.filter(|it| it.outcome == Outcome::Elected).collect();
            let lost = group.standing().filter(|it| winners.iter().all(|winner| winner.code != it.code));
            let names = lang.list(lost.map(|it| format!("{} {}", it.code, it.name)));
            (!names.is_empty()).then(|| say!(lang, "{names}未当选。", "Not elected: {names}."))
        };
        let elections = standing().filter_map(|(group, last)| match last.next.seats.is_zero() {
            true => losers(group).map(|losers| {
                say!(lang, "议案 {} 为差额选举，{losers}", "{} was contested. {losers}", group.code)
            }),
            false => {
                let open = say!(
                    lang,
                    "议案 {}：应选 {} 人，尚缺 {} 人。",
                    "{}: of {} seats, {} stayed open.",
                    self.group_title(group),
                    group.seats,
                    last.next.seats
                );
                // With a round to come, they have not lost yet.
                let losers = losers(group).filter(|_| !last.next.step.is_another_round());
                Some(lang.then(&open, &losers.unwrap_or_default()))
            }
        });
        let whole = self
            .report
            .conclusions
            .iter()
            .skip(usize::from(self.report.provisional))
            .map(|it| it.get(lang).to_owned());
        failed
            .into_iter()
            .chain(idle)
            .chain(elections)
            .chain(whole)
            .chain(self.may_still_fail.clone())
            .collect()
    }

    /// The lawyer's choice between two readings, and what somebody must still look into.
    pub(super) fn remarks(&self) -> Vec<String> {
        let remark = |warning: &WarningReport| match (warning.id.as_str(), warning.reason.get(self.lang)) {
            (READING_DECIDED, reason) => Some(reason.to_owned()),
            (id, reason) => {
                (TO_CHECK.contains(&id) || warning.is_for_the_lawyer()).then(|| to_check(self.lang, reason))
            }
        };
        self.report
            .warnings
            .iter()
            .filter_map(remark)
            .chain(self.to_check.iter().map(|point| to_check(self.lang, point)))
            .collect()
    }
}

pub(super) fn all_present(lang: Lang) -> &'static str {
    lang.pick("出席会议的股东和代理人", "Holders and proxies present")
}
