//! Which fields an edit changes, in words for the log.

use std::collections::BTreeSet;

use super::confirmation::Effect;
use crate::both;
use crate::rules::agenda::{Agenda, Item, Rounding};
use crate::rules::ballot::Marks;
use crate::rules::checks::Facts;
use crate::rules::choice::{ByCode, Choices, Side, Split};
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::quantity::Shares;
use crate::rules::rulebook::Decision;
use crate::rules::topic::Topic;
use crate::rules::whole_ballot::WholeTotals;
use crate::text::places::label;
use crate::text::stances;
use crate::text::{Both, Lang, checks, names, settings};

/// Each field's name and value.
pub type Fields = Vec<(Both, Both)>;

fn text(value: impl ToString) -> Both {
    Both::of(|_| value.to_string())
}

fn optional(value: Option<impl ToString>) -> Both {
    value.map(text).unwrap_or_default()
}

fn yes_or_no(value: bool) -> Both {
    if value { both!("是", "yes") } else { both!("否", "no") }
}

fn between(before: &Fields, after: &Fields) -> Vec<Both> {
    changed(before, after).iter().map(Effect::line).collect()
}

pub fn changed(before: &Fields, after: &Fields) -> Vec<Effect> {
    let value = |fields: &Fields, name: &Both| {
        let found = fields.iter().find(|(field, value)| field == name && !value.zh.is_empty());
        found.map_or_else(|| both!("（空）", "(none)"), |(_, value)| value.clone())
    };
    let mut seen = BTreeSet::new();
    let names = after.iter().chain(before).map(|(name, _)| name).filter(|name| seen.insert(&name.zh));
    let each = names.map(|name| Effect {
        subject: name.clone(),
        before: value(before, name),
        after: value(after, name),
    });
    each.filter(|it| it.before != it.after).collect()
}

/// A step's name, with a single change on its line, and several on lines of their own.
pub fn after(what: Both, changed: &[Both]) -> Both {
    match changed {
        [only] => Both { zh: format!("{}，{}", what.zh, only.zh), en: format!("{}. {}", what.en, only.en) },
        _ => Both::lines(&[&[what], changed].concat()),
    }
}

/// A ballot's votes and choices.
pub fn written(marks: &Marks, choices: &Choices) -> Both {
    Both::of(|lang| stances::written(lang, marks, choices))
}

/// Each with its attending shares.
pub fn holder(before: (&Holder, Option<Shares>), after: (&Holder, Option<Shares>)) -> Vec<Both> {
    between(&holder_fields(before.0, before.1), &holder_fields(after.0, after.1))
}

pub fn holder_fields(it: &Holder, attending: Option<Shares>) -> Fields {
    vec![
        (both!("账户", "Account"), text(&it.id)),
        (both!("名称", "Name"), text(&it.name)),
        (both!("持股数", "Shares"), text(it.shares)),
        (both!("其他账户", "Other accounts"), text(it.accounts.join(" "))),
        (both!("无表决权股份", "Shares without a vote"), text(it.restricted)),
        (both!("特别表决权股份", "Special shares"), text(it.special)),
        (both!("一致行动人", "In concert"), optional(it.party())),
        (
            both!("中小投资者", "Minority investor"),
            it.minority.map_or_else(|| both!("按规则判断", "by the rule"), yes_or_no),
        ),
        (both!("董事或高管", "Insider"), yes_or_no(it.insider)),
        (both!("名义持有人", "Nominee"), yes_or_no(it.nominee)),
        (both!("出席股数", "Attending shares"), optional(attending)),
    ]
}

/// A candidate's or an item's parent, unless its code says so already.
fn misplaced(code: &str, parent: &str) -> Option<(Both, Both)> {
    let is_plain = code.split_once('.').is_some_and(|(stem, _)| parent.strip_suffix(".00") == Some(stem));
    (!is_plain).then(|| (both!("{code} 所属的议案", "{code}, listed under"), text(parent)))
}

fn notice_fields(notice: &Notice) -> Fields {
    let named = |path: &[&'static str]| {
        Both::of(|lang| path.iter().map(|it| label(lang, it)).collect::<Vec<_>>().join(" · "))
    };
    let (board, supervisors) = (notice.board, notice.supervisory_board);
    let mut fields = vec![
        (both!("公司名称", "Company"), text(&notice.company)),
        (both!("会议名称", "Meeting"), text(&notice.title)),
        (named(&["date"]), optional(notice.date.as_ref())),
        (named(&["total_shares"]), optional(notice.total_shares)),
        (named(&["special_multiple"]), text(notice.special_multiple)),
        (named(&["board", "size"]), optional(board.map(|it| it.size))),
        (named(&["board", "continuing"]), optional(board.map(|it| it.continuing))),
        (named(&["board", "continuing_independent"]), optional(board.map(|it| it.continuing_independent))),
        (named(&["board", "independent_min"]), optional(board.and_then(|it| it.independent_min))),
        (named(&["supervisory_board", "size"]), optional(supervisors.map(|it| it.size))),
        (named(&["supervisory_board", "continuing"]), optional(supervisors.map(|it| it.continuing))),
        (both!("投票规则", "Rules"), Both::of(|lang| names::rulebook(lang, &notice.rulebook))),
    ];
    for topic in Topic::all() {
        let name = Both::of(|lang| settings::topic(lang, topic));
        let number = notice.rulebook.article(topic).map(|it| &it.number);
        fields.push((name.clone(), Both::of(|lang| settings::in_force(lang, &notice.rulebook, topic))));
        fields.push((
            Both { zh: format!("{}的条款", name.zh), en: format!("{}, article", name.en) },
            optional(number),
        ));
    }
    for reading in notice.rulebook.doubts() {
        let point = Both::of(|lang| settings::question(lang, reading.id));
        let decision = notice.rulebook.decision(reading.id).map(|it| match it {
            Decision::AsStated => both!("维持原来的理解", "the reading as stated"),
            Decision::OtherReading => both!("改用另一种理解", "the other reading"),
        });
        fields.push((
            point.at(&both!("见证律师的意见", "The lawyer's decision")),
            decision.unwrap_or_default(),
        ));
    }
    for group in &notice.groups {
        let code = &group.code;
        fields.extend(group.candidates.iter().filter_map(|it| misplaced(&it.code, code)));
        fields.push((both!("{code} 类别", "{code}, kind"), Both::of(|lang| names::kind(lang, group.kind))));
        fields.push((both!("{code} 应选人数", "{code}, seats"), text(group.seats)));
        fields.extend(group.candidates.iter().map(|it| {
            let name = if it.withdrawn {
                both!("{}（已退选）", "{} (withdrawn)", it.name)
            } else {
                text(&it.name)
            };
            (both!("候选人 {}", "Candidate {}", it.code), name)
        }));
    }
    fields
}

fn agenda_fields(agenda: &Agenda) -> Fields {
    let mut fields =
        vec![(both!("百分比截尾", "Percentages cut off"), yes_or_no(agenda.rounding == Rounding::Truncate))];
    fields.extend(
        agenda
            .descriptions
            .iter()
            .map(|(code, about)| (both!("{code} 说明", "{code}, description"), text(about))),
    );
    for it in &agenda.proposals {
        let code = &it.code;
        let majority = Both::of(|lang| stances::majority(lang, it.majority));
        fields.extend([
            (both!("议案 {code}", "Proposal {code}"), text(&it.title)),
            (both!("{code} 通过标准", "{code}, majority"), majority),
            (both!("{code} 回避股东", "{code}, recused"), text(it.recused.join(" "))),
            (both!("{code} 前提议案", "{code}, requires"), text(it.requires.join(" "))),
            (both!("{code} 互斥事项", "{code}, matter"), optional(it.rivalry())),
        ]);
        fields.extend(
            it.one_vote_per_share
                .then(|| (both!("{code} 每股一票", "{code}, one vote a share"), yes_or_no(true))),
        );
        for Item { code, title, recused } in &it.items {
            fields.extend(misplaced(code, &it.code));
            fields.push((both!("议案 {code}", "Proposal {code}"), text(title)));
            fields.push((both!("{code} 回避股东", "{code}, recused"), text(recused.join(" "))));
        }
    }
    fields
}

pub fn set_up(before: (&Notice, &Agenda), after: (&Notice, &Agenda)) -> Vec<Both> {
    between(&set_up_fields(before.0, before.1), &set_up_fields(after.0, after.1))
}

pub fn set_up_fields(notice: &Notice, agenda: &Agenda) -> Fields {
    [notice_fields(notice), agenda_fields(agenda)].concat()
}

fn choice_fields(of: Both, choices: &ByCode<Split>) -> Fields {
    let sides = choices
        .0
        .iter()
        .flat_map(|(code, split)| Side::ALL.into_iter().zip(split.sides()).map(move |it| (code, it)));
    let name = |code, side| Both::of(|lang| format!("{}{code} {}", of.get(lang), stances::side(lang, side)));
    sides.map(|(code, (side, votes))| (name(code, side), text(votes))).collect()
}

pub fn totals(before: &WholeTotals, after: &WholeTotals) -> Vec<Both> {
    between(&total_fields(before), &total_fields(after))
}

pub fn total_fields(it: &WholeTotals) -> Fields {
    let minority =
        it.minority.iter().map(|it| (both!("中小投资者 ", "Minority, "), it.holders, it.shares, &it.votes));
    let parts = [(Both::default(), it.holders, it.shares, &it.votes)].into_iter().chain(minority);
    let each = parts.flat_map(|(of, holders, shares, votes)| {
        let figures =
            [(both!("股东人数", "holders"), text(holders)), (both!("股份数", "shares"), text(shares))];
        let all = figures.into_iter().chain(votes.0.iter().map(|(code, votes)| (text(code), text(votes))));
        all.map(move |(name, value)| (Both::of(|lang| [of.get(lang), name.get(lang)].concat()), value))
    });
    each.chain([(both!("特别表决权股份", "Special shares"), text(it.special))])
        .chain(choice_fields(Both::default(), &it.choices))
        .chain(choice_fields(both!("中小投资者 ", "Minority, "), &it.minority_choices))
        .collect()
}

pub fn facts(before: &Facts, after: &Facts) -> Vec<Both> {
    let fields = |facts: &Facts| {
        let mut fields = vec![(both!("通知日期", "Date of the notice"), text(&facts.notice_date))];
        for (code, it) in &facts.nominations {
            fields.extend([
                (
                    both!("{code} 提名人", "{code}, nominated by"),
                    it.by.map(|by| Both::of(|lang| checks::nominator(lang, by))).unwrap_or_default(),
                ),
                (both!("{code} 提名股东", "{code}, nominating holders"), text(it.accounts.join(" "))),
                (both!("{code} 提名日期", "{code}, date of nomination"), text(&it.date)),
                (both!("{code} 承诺日期", "{code}, date of consent"), text(&it.consent_date)),
            ]);
        }
        fields.extend(
            facts
                .confirmed
                .iter()
                .map(|&duty| (Both::of(|lang: Lang| checks::duty(lang, duty)), both!("已勾选", "ticked"))),
        );
        fields
    };
    between(&fields(before), &fields(after))
}
