//! The plans that are on offer in each group, and the opponent's replies to ours. Each is applied with one press.

use leptos::prelude::*;

use super::answer::nobody;
use super::choosers::OursSelect;
use super::state::{Stage, State};
use crate::files::documents::model::ColumnKind::{Short, Text};
use crate::files::documents::model::Table;
use crate::preview::advice::offers::{Adviser, Kind, Offer};
use crate::rules::notice::Group;
use crate::text::{Both, Lang, names, numbers};
use crate::web::lang::{lang, t, words};
use crate::web::widgets::document::TableView;
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::RowButton;
use crate::web::widgets::text::Paragraph;
use crate::{both, say};

#[component]
pub fn Plans() -> impl IntoView {
    let state = expect_context::<State>();
    let about = words(move |lang| {
        let work = state.work.read();
        let opponents = work.current.ours().map(|ours| work.current.opponents(ours)).unwrap_or_default();
        let opponents = match opponents.len() {
            0 => say!(lang, "未指定", "none is chosen"),
            1..=5 => lang.list(opponents.iter().map(|&at| &work.current.blocs[at].name)),
            all => say!(lang, "共 {all} 方", "{all} blocs"),
        };
        say!(
            lang,
            "“稳”是指对手（{opponents}）无论怎么投，都在第一轮当选；其他各方照所填的投。对手和名单的先后在“股东”页改。",
            "Safe means elected in round 1 whatever the opponent ({opponents}) casts, with the other blocs voting as typed. Change the opponent and the slate's order under Holders."
        )
    });
    view! {
        <div class="stack plans">
            <div class="actions">
                <OursSelect />
                <Paragraph class="muted" text=about />
            </div>
            {state.drawn(move |stage| groups(lang(), state, stage))}
        </div>
    }
}

fn groups(lang: Lang, state: State, stage: &Stage) -> Result<AnyView, Both> {
    let forecast = stage.forecast()?;
    let ours = stage.scenario.ours().ok_or_else(nobody)?;
    let mut cards = Vec::new();
    for (at, group) in stage.setting.paper.groups().iter().enumerate() {
        let adviser = Adviser { rehearsal: stage.rehearsal(), ours, group: at };
        let plans = adviser.plans(forecast)?;
        let title = format!("{} · {}", names::group(lang, group), numbers::seats(lang, group.seats));
        let shown = Shown { lang, state, group, slate: stage.scenario.blocs[ours].slate_in(group) };
        let body = match plans.is_empty() {
            true => {
                let why = t(
                    "我方在这一组没有名单，或没有出席的股份。请到“股东”页设定。",
                    "Our side has no slate in this group, or no shares present. Set them under Holders.",
                );
                view! { <Paragraph class="muted" text=why /> }.into_any()
            }
            false => shown.tables(plans, adviser.replies(forecast)?),
        };
        cards.push(view! { <Card title>{body}</Card> });
    }
    Ok(view! { <div class="stack">{cards}</div> }.into_any())
}

struct Shown<'a> {
    lang: Lang,
    state: State,
    group: &'a Group,
    slate: Vec<usize>,
}

impl Shown<'_> {
    fn tables(&self, plans: Vec<Offer>, replies: Vec<Offer>) -> AnyView {
        let lang = self.lang;
        let as_typed = plans[0].votes.clone();
        let is_among_them = plans[1..].iter().any(|plan| plan.votes == as_typed);
        let no_safe_plan = plans.iter().all(|plan| !matches!(plan.kind, Kind::Safe { .. })).then(|| {
            say!(
                lang,
                "我方的票不足以让名单上的第一位稳当选，所以没有稳妥方案。",
                "Our votes cannot make even the first of the slate safe, so there is no safe plan."
            )
        });
        let ours = Table::new(&[
            (lang.pick("方案", "Plan"), Text),
            (lang.pick("我方所投", "Our votes"), Text),
            (lang.pick("稳的", "Safe"), Text),
            (lang.pick("别人照现在投", "Others as typed"), Text),
            (lang.pick("对手应对后", "After a reply"), Short),
            (lang.pick("操作", "Action"), Short),
        ]);
        let plan_row = |plan: Offer| {
            let unless = plan.may_fail && !plan.safe.is_empty();
            let unless = if unless {
                lang.pick("（除非整个选举失败）", " (unless the whole election fails)")
            } else {
                ""
            };
            let safe = self.names(&plan.safe) + unless;
            let texts = [
                self.name(&plan),
                self.votes(&plan),
                safe,
                self.seats(&plan),
                match (plan.after_reply, plan.first_after_reply) {
                    (all, first) if first == all => say!(lang, "{all} 席", "{all}"),
                    (all, first) => say!(lang, "{all} 席（第一轮 {first} 席）", "{all} ({first} in round 1)"),
                },
            ];
            let action = match plan.votes == as_typed {
                true => view! { <span class="chip good">{say!(lang, "正在用", "In use")}</span> }.into_any(),
                false => self.button(say!(lang, "采用", "Apply"), plan),
            };
            texts.map(IntoAny::into_any).into_iter().chain([action]).collect()
        };
        let plans = plans.into_iter().skip(is_among_them.into()).map(plan_row).collect();
        view! {
            <div class="stack">
                <p class="note warn">{no_safe_plan}</p>
                <TableView table=ours cells=plans />
                {self.replies(replies)}
            </div>
        }
        .into_any()
    }

    fn replies(&self, replies: Vec<Offer>) -> AnyView {
        let lang = self.lang;
        if replies.is_empty() {
            let none = say!(
                lang,
                "对现在的投法，对手没有能改变结果的应对。",
                "The opponent has no reply that changes the result of the plan in use."
            );
            return view! { <p class="muted">{none}</p> }.into_any();
        }
        let table = Table::new(&[
            (lang.pick("对现在的投法，对手可以", "Against the plan in use"), Text),
            (lang.pick("对手所投", "Their votes"), Text),
            (lang.pick("我方当选", "We elect"), Text),
            (lang.pick("操作", "Action"), Short),
        ]);
        let row = |reply: Offer| {
            let texts = [self.name(&reply), self.votes(&reply), self.seats(&reply)];
            texts
                .map(IntoAny::into_any)
                .into_iter()
                .chain([self.button(say!(lang, "试算", "Try it"), reply)])
                .collect()
        };
        view! { <TableView table cells=replies.into_iter().map(row).collect() /> }.into_any()
    }

    fn name(&self, offer: &Offer) -> String {
        offer.kind.name(self.lang, |at| self.group.candidates[at].name.clone())
    }

    fn names(&self, places: &[usize]) -> String {
        match places {
            [] => say!(self.lang, "无", "Nobody"),
            _ => self.lang.list(places.iter().map(|&at| &self.group.candidates[at].name)),
        }
    }

    /// Our slate first, in its order.
    fn votes(&self, offer: &Offer) -> String {
        let others = (0..offer.votes.len()).filter(|at| !self.slate.contains(at));
        let marked = self.slate.iter().copied().chain(others).filter(|&at| !offer.votes[at].is_zero());
        let lines = Vec::from_iter(
            marked.map(|at| format!("{}\u{a0}{}", self.group.candidates[at].name, offer.votes[at])),
        );
        if lines.is_empty() {
            say!(self.lang, "不投", "None")
        } else {
            lines.join(self.lang.pick("；", "; "))
        }
    }

    fn seats(&self, offer: &Offer) -> String {
        let lang = self.lang;
        let all = say!(lang, "{} 席：{}", "{}: {}", offer.seated.len(), self.names(&offer.seated));
        match offer.first.len() {
            first if first == offer.seated.len() => all,
            first => say!(lang, "{all}（第一轮 {first} 席）", "{all} ({first} in round 1)"),
        }
    }

    fn button(&self, label: String, offer: Offer) -> AnyView {
        let state = self.state;
        let name = Both::of(|lang| offer.kind.name(lang, |at| self.group.candidates[at].name.clone()));
        let row = format!("{} {}", self.group.code, name.get(self.lang));
        let apply = move || {
            state.replace(offer.scenario.clone());
            state.report.done(
                both!("已按此改写票数。点“撤销”可以回去。", "The votes are rewritten. Undo takes them back.")
                    .at(&name),
                &[],
            );
        };
        view! { <RowButton label row is_main=true on_press=apply /> }.into_any()
    }
}
