//! How two meeting files differ: in their results, set-up, holders, ballots and online totals.

use std::collections::BTreeMap;

use crate::desk::book::Book;
use crate::desk::session::Desk;
use crate::desk::session::confirmation::Effect;
use crate::desk::session::differences::{self, Fields};
use crate::files::question_report::WholeReport;
use crate::files::{archive, json};
use crate::rules::ballot::Proof;
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::quantity::grouped;
use crate::rules::stance::Questions;
use crate::text::places::worded;
use crate::text::{Both, Lang, names, stances};
use crate::{both, say};

const MOST_LISTED: usize = 200;

/// A heading, and under it rows of what differs, with its value in each file.
pub type Section = (String, Vec<Vec<String>>);

/// It is there even where the ballots cannot be counted.
pub fn election(desk: &Desk) -> Result<Election, Both> {
    Election::with_agenda(desk.book.notice.clone(), desk.book.agenda.clone())
        .map_err(|defect| worded(&defect))
}

/// Only those in which something differs.
pub fn sections(lang: Lang, desks: [&Desk; 2]) -> Result<Vec<Section>, Both> {
    let books = desks.map(|it| &it.book);
    let [one, other] = [election(desks[0])?, election(desks[1])?];
    let counted = desks[0].counted().ok().zip(desks[1].counted().ok());
    let of_fields = |[one, other]: [Fields; 2]| {
        let row = |it: Effect| [it.subject, it.before, it.after].map(|it| it.get(lang).to_owned()).into();
        differences::changed(&one, &other).into_iter().map(row).collect::<Vec<_>>()
    };
    let sections = [
        (
            lang.pick("结果", "Results"),
            counted.map_or_else(Vec::new, |(one, other)| {
                of_fields([results(&one.report), results(&other.report)])
            }),
        ),
        (
            lang.pick("设置", "Set-up"),
            of_fields(books.map(|it| differences::set_up_fields(&it.notice, &it.agenda))),
        ),
        (lang.pick("股东", "Holders"), holders(lang, books)),
        (lang.pick("选票", "Ballots"), ballots(lang, books, [Questions::of(&one), Questions::of(&other)])),
        (
            lang.pick("网络投票汇总", "Online totals"),
            of_fields(books.map(|it| it.online.as_ref().map(differences::total_fields).unwrap_or_default())),
        ),
    ];
    let cut = |(heading, mut rows): (&str, Vec<Vec<String>>)| {
        let count = grouped(rows.len() as u64);
        let more = if rows.len() > MOST_LISTED {
            say!(lang, "，只列出前 {MOST_LISTED} 处", ", of which the first {MOST_LISTED}")
        } else {
            String::new()
        };
        rows.truncate(MOST_LISTED);
        (say!(lang, "{heading}：{count} 处不同{more}", "{heading}. Differences: {count}{more}"), rows)
    };
    Ok(sections.into_iter().filter(|(_, rows)| !rows.is_empty()).map(cut).collect())
}

fn results(report: &WholeReport) -> Fields {
    let all = &report.attendance.all;
    let mut fields = vec![(
        both!("出席", "Attendance"),
        both!("{} 人，{} 股", "{} holders, {} shares", all.holders, all.shares),
    )];
    for it in &report.proposals {
        let sides = crate::rules::choice::Split::of(it.all.sides().map(|(votes, _)| votes));
        fields.push((
            both!("{} {}", "{} {}", it.code, it.title),
            Both::of(|lang| stances::split(lang, sides)).at(&it.outcome()),
        ));
    }
    for (round, group) in
        report.rounds.iter().flat_map(|round| round.groups.iter().map(|it| (round.round, it)))
    {
        fields.extend(group.candidates.iter().map(|it| {
            let ending = Both::of(|lang| names::ending(lang, it.outcome, report.unseats(group)));
            (
                both!("第 {round} 轮 {} {}", "Round {round}, {} {}", it.code, it.name),
                both!("{} 票", "{} votes", it.votes).at(&ending),
            )
        }));
    }
    fields
}

fn holders(lang: Lang, books: [&Book; 2]) -> Vec<Vec<String>> {
    let fields = |book: &Book, holder: &Holder| {
        let mut fields = differences::holder_fields(holder, book.register.attending.get(&holder.id).copied());
        let checked_in = if holder.present {
            both!("已签到", "checked in")
        } else {
            both!("未签到", "not checked in")
        };
        fields.extend([
            (both!("签到", "Attendance"), checked_in),
            (both!("代理人", "Proxy"), Both::of(|_| holder.proxy.as_deref().unwrap_or_default())),
        ]);
        fields
    };
    let who = |holder: &Holder| format!("{} {}", holder.id, holder.name);
    let held = |holder: &Holder| say!(lang, "持股 {}", "{} shares", holder.shares);
    let (none, mut rows) = (say!(lang, "（不在名册）", "(not on the register)"), Vec::new());
    for holder in books[0].register.holders() {
        match books[1].register.get(&holder.id) {
            None => rows.push(vec![who(holder), held(holder), none.clone()]),
            Some(other)
                if books[0].as_attending(holder) == books[1].as_attending(other) && holder == other => {}
            Some(other) => rows.extend(
                differences::changed(&fields(books[0], holder), &fields(books[1], other)).into_iter().map(
                    |it| {
                        vec![
                            format!("{} · {}", who(holder), it.subject.get(lang)),
                            it.before.get(lang).to_owned(),
                            it.after.get(lang).to_owned(),
                        ]
                    },
                ),
            ),
        }
    }
    let added = books[1].register.holders().iter().filter(|it| books[0].register.get(&it.id).is_none());
    rows.extend(added.map(|it| vec![who(it), none.clone(), held(it)]));
    rows
}

/// By holder and round, since a removed ballot renumbers those after it.
fn ballots(lang: Lang, books: [&Book; 2], questions: [Questions; 2]) -> Vec<Vec<String>> {
    let mut cast: BTreeMap<(u32, String), [Vec<String>; 2]> = BTreeMap::new();
    for (side, book) in books.into_iter().enumerate() {
        for (ballot, choices) in book.ballots().iter().zip(book.ballots().choices()) {
            let id = book.register.get(&ballot.holder).map_or(&ballot.holder, |it| &it.id);
            let parts = [
                Some(names::channel(lang, ballot.channel).to_owned()),
                Some(stances::written(lang, &ballot.votes, &questions[side].spelt_out(choices))),
                ballot.at.as_ref().map(|at| {
                    at.to_string()
                        .replace('T', " ")
                        .replace("-00:00", lang.pick("（录入时间，UTC）", " (keyed in, UTC)"))
                }),
                ballot.refused.then(|| say!(lang, "拒绝重新确认", "refused to reconfirm")),
                ballot.proof.as_ref().map(|it| proof(lang, it)),
            ];
            cast.entry((ballot.round, id.to_string())).or_default()[side]
                .push(parts.into_iter().flatten().collect::<Vec<_>>().join(" · "));
        }
    }
    let row = |((round, id), each): ((u32, String), [Vec<String>; 2])| {
        let name = books.iter().find_map(|it| it.register.get(&id)).map_or("", |it| &it.name);
        let [one, other] = each.map(|all| {
            if all.is_empty() { say!(lang, "（没有选票）", "(no ballot)") } else { all.join("\n") }
        });
        vec![format!("{id} {name} · {}", names::round(lang, round)), one, other]
    };
    cast.into_iter().filter(|(_, [one, other])| one != other).map(row).collect()
}

/// The checksum is of all of it, the box's signature included.
fn proof(lang: Lang, proof: &Proof) -> String {
    let checksum = archive::checksum(json::write(proof).as_bytes());
    match proof.receipt {
        Some(_) => say!(
            lang,
            "有签名和票箱回执（{checksum:.12}）",
            "signed, with the box's receipt ({checksum:.12})"
        ),
        None => say!(lang, "有签名（{checksum:.12}）", "signed ({checksum:.12})"),
    }
}
