//! Step 4: checking in, with the totals in view and each holder's entitlement.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::desk::papers::kind::Kind;
use crate::desk::requests::Filings;
use crate::desk::views::lists::{Among, HolderRow};
use crate::files::documents::count_report::shown;
use crate::rules::attendance::Presence;
use crate::rules::holder::Account;
use crate::rules::quantity::grouped;
use crate::say;
use crate::web::desk::papers::PrintButton;
use crate::web::desk::parts::lists::{
    HolderLine, HolderList, HolderSearch, HolderSearchBox, holder_of, marks, name_of,
};
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{Text, lang, t, text, words};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::fields::{Binding, TextField};
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::RowButton;

#[component]
pub fn Attendance() -> impl IntoView {
    let round = expect_context::<OpenMeeting>().watch(|it| it.round());
    // Nobody joins after round 1, and the new entitlements are what the room is waiting for.
    view! {
        <div class="stack">
            <Totals />
            <Show
                when=move || round.get() == 1
                fallback=|| {
                    view! {
                        <Entitlements />
                        <Door />
                    }
                }
            >
                <Door />
                <Entitlements />
            </Show>
        </div>
    }
}

#[component]
fn Door() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let (search, proxy) = (HolderSearch::new(Among::Register), RwSignal::new(String::new()));
    let check_in = move |holder: Account, present: bool| {
        let (proxy_typed, searched) = (proxy.get_untracked(), search.text.get_untracked());
        meeting.run_then(Command::CheckIn { holder, present, proxy: proxy_typed }, move || {
            proxy.set(String::new());
            // Unless the next name is being typed already.
            if !searched.is_empty() && search.text.try_get_untracked() == Some(searched) {
                search.text.set(String::new());
                search.focus_field();
            }
        });
    };
    let has_proxy = Signal::derive(move || !proxy.read().trim().is_empty());
    let take = move |found: HolderRow| {
        if found.presence != Presence::Onsite || has_proxy.get_untracked() {
            check_in(found.holder.id, true);
        }
    };
    let label =
        t("股东名称或账户（只有一位时，回车即签到）", "Name or account (Enter checks in a single match)");
    view! {
        <Card title=t("签到", "Check in")>
            <div class="columns pair">
                <HolderSearchBox search label on_take=take />
                <TextField
                    label=t("代理人（本人出席则不填）", "Proxy (blank if in person)")
                    name="proxy"
                    value=Binding::of(proxy)
                />
            </div>
            <HolderList search let:row>
                <Arrival row has_proxy check_in />
            </HolderList>
        </Card>
    }
}

#[component]
fn Arrival(
    row: Memo<HolderRow>,
    has_proxy: Signal<bool>,
    check_in: impl Fn(Account, bool) + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let (holder, is_here) = (holder_of(row), Signal::derive(move || row.read().presence == Presence::Onsite));
    let remarks = move |lang| {
        let HolderRow { holder, presence, .. } = row.get();
        let mut remarks = marks(lang, &holder);
        remarks.extend(holder.proxy.iter().map(|proxy| say!(lang, "代理人 {proxy}", "proxy {proxy}")));
        remarks.extend((presence == Presence::Online).then(|| say!(lang, "已网络投票", "voted online")));
        remarks
    };
    let label = words(move |lang| {
        if is_here.get() { say!(lang, "取消签到", "Check out") } else { say!(lang, "签到", "Check in") }
    });
    let (name, mark) = (name_of(holder), move |present| check_in(holder.get_untracked().id, present));
    view! {
        <HolderLine holder remarks>
            <Show when=move || is_here.get()>
                <span class="chip good">{t("已签到", "Present")}</span>
            </Show>
            <Show when=move || is_here.get() && has_proxy.get()>
                <RowButton
                    label=t("记下代理人", "Record the proxy")
                    row=name
                    is_main=true
                    on_press=move || mark(true)
                />
            </Show>
            <RowButton
                label
                row=name
                is_main=Signal::derive(move || !is_here.get())
                on_press=move || mark(!is_here.get_untracked())
            />
        </HolderLine>
    }
}

#[component]
fn Entitlements() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let (round, listed) = (
        meeting.watch(|it| it.round()),
        meeting.query(|| Filings { kind: Kind::Entitlements, lang: lang() }),
    );
    let blocks = move || {
        listed.get().into_iter().flatten().flat_map(|filing| filing.flattened().blocks).collect::<Vec<_>>()
    };
    view! {
        <Card title=text!(
            "第 {} 轮的表决权（投票前宣布）", "Entitlements in round {}, to announce before it", round.get()
        )>
            {move || view! { <Blocks blocks=blocks() /> }} <div class="actions">
                <PrintButton kind=Kind::Entitlements label=t("打印清单", "Print the list") />
                <PrintButton
                    kind=Kind::Ballots
                    label=t("打印各人的表决票", "Print each holder's paper")
                />
            </div>
        </Card>
    }
}

#[component]
fn Totals() -> impl IntoView {
    let attendance = expect_context::<OpenMeeting>()
        .watch(|it| it.report.as_ref().ok().map(|report| report.attendance.clone()));
    let figure = |name: Text, figure: String| {
        view! {
            <div>
                <dt>{name}</dt>
                <dd>{figure}</dd>
            </div>
        }
    };
    move || {
        attendance.get().map(|it| {
            let holders = format!("{} + {}", grouped(it.onsite.holders), grouped(it.online.holders));
            view! {
                <dl class="card totals">
                    {figure(t("现场 + 网络", "In the room + online"), holders)}
                    {figure(t("有表决权股份", "Voting shares"), it.all.shares.to_string())}
                    {figure(t("占公司（%）", "% of the company"), shown(&it.all.percent))}
                </dl>
            }
        })
    }
}
