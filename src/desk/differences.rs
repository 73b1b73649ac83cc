//! Which fields an edit changes, in words for the log.

use std::collections::BTreeSet;

use super::question::Effect;
use crate::both;
use crate::rules::ballot::Marks;
use crate::rules::checks::Facts;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::rules::settings::Setting;
use crate::text::places::label;
use crate::text::{Both, Lang, checks, names, settings};

/// Each field's name and value.
type Fields = Vec<(Both, Both)>;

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
    each.filter(|it| it.before != it.after).map(|it| it.line()).collect()
}

/// A step's name, with a single change on its line, and several on lines of their own.
pub fn after(what: Both, changed: &[Both]) -> Both {
    match changed {
        [only] => Both { zh: format!("{}，{}", what.zh, only.zh), en: format!("{}. {}", what.en, only.en) },
        _ => Both::lines(&[&[what], changed].concat()),
    }
}

pub fn marks(marks: &Marks) -> Both {
    Both::of(|lang| match marks.canonical().0.as_slice() {
        [] => lang.pick("空白票", "blank").to_owned(),
        marks => marks
            .iter()
            .map(|(code, votes)| format!("{code} = {votes}"))
            .collect::<Vec<_>>()
            .join(lang.pick("，", "; ")),
    })
}

pub fn holder(before: &Holder, after: &Holder) -> Vec<Both> {
    let fields = |it: &Holder| {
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
        ]
    };
    between(&fields(before), &fields(after))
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
    let chosen =
        |setting: Setting| Both::of(|lang| settings::answer(lang, notice.rulebook.settings().get(setting)));
    fields.extend(
        Setting::ALL
            .iter()
            .map(|&setting| (Both::of(|lang| settings::question(lang, setting)), chosen(setting))),
    );
    for group in &notice.groups {
        let code = &group.code;
        fields.push((both!("{code} 类别", "{code}, kind"), Both::of(|lang| names::kind(lang, group.kind))));
        fields.push((both!("{code} 应选人数", "{code}, seats"), text(group.seats)));
        fields.extend(
            group.candidates.iter().map(|it| (both!("候选人 {}", "Candidate {}", it.code), text(&it.name))),
        );
    }
    fields
}

pub fn notice(before: &Notice, after: &Notice) -> Vec<Both> {
    between(&notice_fields(before), &notice_fields(after))
}

pub fn totals(before: &OnlineTotals, after: &OnlineTotals) -> Vec<Both> {
    let fields = |it: &OnlineTotals| {
        let minority = it
            .minority
            .iter()
            .map(|it| (both!("中小投资者 ", "Minority, "), it.holders, it.shares, &it.votes));
        let parts = [(Both::default(), it.holders, it.shares, &it.votes)].into_iter().chain(minority);
        let each = parts.flat_map(|(of, holders, shares, votes)| {
            let figures =
                [(both!("股东人数", "holders"), text(holders)), (both!("股份数", "shares"), text(shares))];
            let all =
                figures.into_iter().chain(votes.0.iter().map(|(code, votes)| (text(code), text(votes))));
            all.map(move |(name, value)| (Both::of(|lang| [of.get(lang), name.get(lang)].concat()), value))
        });
        each.chain([(both!("特别表决权股份", "Special shares"), text(it.special))]).collect()
    };
    between(&fields(before), &fields(after))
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
