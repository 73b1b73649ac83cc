//! Step 4: checking in, with the totals in view and each holder's entitlement.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::documents::print_button;
use super::parts::{Search, holder_row};
use super::register::marks;
use crate::desk::actions::Command;
use crate::desk::lists::{Among, HolderRow};
use crate::desk::papers::Paper;
use crate::desk::requests;
use crate::files::documents::count_report::shown;
use crate::rules::attendance::Presence;
use crate::rules::holder::Account;
use crate::rules::quantity::grouped;
use crate::say;
use crate::web::browser;
use crate::web::lang::{lang, t, text};
use crate::web::widgets::document::block_view;
use crate::web::widgets::fields::{Binding, text_field};
use crate::web::widgets::rows::{row_button, rows};
use crate::web::widgets::{block, card, live, views};

pub fn view(clerk: Clerk) -> AnyView {
    let mut cards = vec![door(clerk), entitlements(clerk)];
    // Nobody joins after round 1, and the new entitlements are what the room is waiting for.
    if clerk.overview.get_untracked().is_some_and(|it| it.round() > 1) {
        cards.reverse();
    }
    cards.insert(0, totals(clerk));
    block("stack", cards)
}

fn door(clerk: Clerk) -> AnyView {
    let (search, proxy) = (Search::new(clerk, Among::Register.into()), RwSignal::new(String::new()));
    let check_in = move |holder: Account, present: bool| {
        let (proxy_typed, searched) = (proxy.get_untracked(), search.text.get_untracked());
        clerk.run_then(Command::CheckIn { holder, present, proxy: proxy_typed }, move || {
            proxy.set(String::new());
            // Unless the next name is being typed already.
            if !searched.is_empty() && search.text.try_get_untracked() == Some(searched) {
                search.text.set(String::new());
                browser::focus_now("[name=search]");
            }
        });
    };
    let row = move |HolderRow { holder, presence, .. }| {
        let (lang, id, here) = (lang(), holder.id.clone(), presence == Presence::Onsite);
        let mut remarks = marks(lang, &holder);
        remarks.extend(holder.proxy.iter().map(|proxy| say!(lang, "代理人 {proxy}", "proxy {proxy}")));
        remarks.extend((presence == Presence::Online).then(|| say!(lang, "已网络投票", "voted online")));
        let arrived = here.then(|| view! { <span class="chip good">{lang.pick("已签到", "Present")}</span> });
        let amend = (here && !proxy.read().trim().is_empty()).then(|| {
            let id = id.clone();
            row_button(
                "small fix",
                lang.pick("记下代理人", "Record the proxy"),
                &holder.name,
                move || check_in(id.clone(), true),
            )
        });
        let (class, label) = if here {
            ("small", lang.pick("取消签到", "Check out"))
        } else {
            ("small fix", lang.pick("签到", "Check in"))
        };
        holder_row(
            lang,
            &holder,
            remarks,
            views![
                arrived,
                amend,
                row_button(class, label, &holder.name, move || check_in(id.clone(), !here))
            ],
        )
    };
    let enter = move |found: HolderRow| {
        if found.presence != Presence::Onsite || !proxy.read_untracked().trim().is_empty() {
            check_in(found.holder.id, true);
        }
    };
    card(
        t("签到", "Check in"),
        views![
            block(
                "columns pair",
                views![
                    search.field(
                        t(
                            "股东名称或账户（只有一位时，回车即签到）",
                            "Name or account (Enter checks in a single match)"
                        ),
                        enter
                    ),
                    text_field(
                        t("代理人（本人出席则不填）", "Proxy (blank if in person)"),
                        "proxy",
                        Binding::of(proxy)
                    ),
                ]
            ),
            live(move || rows("found", search.rows().into_iter().map(row).collect())),
            search.foot(),
        ],
    )
}

fn entitlements(clerk: Clerk) -> AnyView {
    let (round, listed) = (
        clerk.watch(|it| it.round()),
        clerk.query(|| requests::Documents { paper: Paper::Entitlements, lang: lang() }),
    );
    card(
        text!(
            "第 {} 轮的表决权（投票前宣布）",
            "Entitlements in round {}, to announce before it",
            round.get()
        ),
        views![
            live(move || listed
                .read()
                .iter()
                .flatten()
                .flat_map(|it| &it.blocks)
                .map(block_view)
                .collect::<Vec<_>>()
                .into_any()),
            block(
                "actions",
                views![
                    print_button(clerk, Paper::Entitlements, t("打印清单", "Print the list")),
                    print_button(clerk, Paper::Ballots, t("打印各人的表决票", "Print each holder's paper")),
                ]
            ),
        ],
    )
}

fn totals(clerk: Clerk) -> AnyView {
    let attendance = clerk.watch(|it| it.report.as_ref().ok().map(|report| report.attendance.clone()));
    live(move || {
        let (lang, Some(it)) = (lang(), attendance.get()) else { return ().into_any() };
        let figures = [
            (
                lang.pick("现场 + 网络", "In the room + online"),
                format!("{} + {}", grouped(it.onsite.holders), grouped(it.online.holders)),
            ),
            (lang.pick("有表决权股份", "Voting shares"), it.all.shares.to_string()),
            (lang.pick("占公司（%）", "% of the company"), shown(&it.all.percent)),
        ];
        let figures = figures.map(|(name, figure)| view! { <div><dt>{name}</dt><dd>{figure}</dd></div> });
        view! { <dl class="card totals">{Vec::from(figures)}</dl> }.into_any()
    })
}
