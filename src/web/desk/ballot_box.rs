//! Working the ballot box: opening and closing a round, its turnout, and pulling its ballots.

use gloo::timers::callback::Interval;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::clerk::Clerk;
use super::parts::load_text;
use crate::both;
use crate::desk::actions::Command;
use crate::desk::requests;
use crate::desk::signed_ballots::nothing_new;
use crate::files::json;
use crate::seal::wire::{Publication, Turnout};
use crate::text::Both;
use crate::web::http::{self, Failure};
use crate::web::lang::{either, t, text};
use crate::web::widgets::{block, button, card, live, paragraph, views, when};
use crate::web::{browser, storage};

const TOKEN_KEY: &str = "leiji.box";
const EVERY_MS: u32 = 2000;

/// The box that served this page, if the secretary's link has been opened here.
#[derive(Clone, Copy)]
pub struct Remote {
    clerk: Clerk,
    token: StoredValue<String>,
    turnout: RwSignal<Option<Result<Turnout, Both>>>,
}

impl Remote {
    /// Takes the token out of the address, where a projector would show it.
    pub fn new(clerk: Clerk) -> Self {
        let given = browser::fragment().strip_prefix("desk/box=").map(str::to_owned);
        if let Some(token) = &given {
            // With storage blocked, the link is opened again after a reload.
            _ = storage::set(TOKEN_KEY, token);
            _ = window()
                .history()
                .and_then(|it| it.replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some("#desk")));
        }
        let token = given.or_else(|| storage::get(TOKEN_KEY).ok().flatten()).unwrap_or_default();
        Self { clerk, token: StoredValue::new(token), turnout: RwSignal::new(None) }
    }

    async fn call(self, method: &str, route: &str, body: Option<&str>) -> Result<String, Both> {
        Ok(http::call(method, route, &self.token.get_value(), body).await?)
    }

    async fn round(self, publication: Option<&Publication>) -> Result<Turnout, Both> {
        let answer = self
            .call(publication.map_or("GET", |_| "PUT"), "desk/round", publication.map(json::write).as_deref())
            .await;
        let turnout =
            answer.and_then(|text| serde_json::from_str(&text).map_err(|_| Failure::Unreachable.into()));
        self.turnout.set(Some(turnout.clone()));
        turnout
    }

    async fn publish(self, open: bool) -> Result<(), Both> {
        let publication: Publication = self.clerk.ask(requests::Publish { open }).await?;
        if publication.meeting.is_empty() {
            return Err(both!("请先发放凭证。", "Issue the passes first."));
        }
        self.round(Some(&publication)).await.map(drop)
    }

    async fn pull(self) -> Result<(), Both> {
        let meeting =
            self.clerk.overview.get_untracked().map(|it| it.records.meeting.clone()).unwrap_or_default();
        load_text(self.clerk, &self.call("GET", &format!("desk/ballots/{meeting}"), None).await?).await?;
        self.clerk.carry_out(Command::PullFromBox).await.map(drop)
    }

    async fn close(self) -> Result<(), Both> {
        self.publish(false).await?;
        self.pull().await.or_else(|problem| if problem == nothing_new() { Ok(()) } else { Err(problem) })
    }

    /// Watches the box while a meeting is open, and keeps it to the meeting's passes, holdings and paper.
    /// Gives a warning for as long as the count may lack ballots that are in the box.
    pub fn watch(self) -> AnyView {
        let Self { clerk, turnout, .. } = self;
        if self.token.read_value().is_empty() {
            return ().into_any();
        }
        let look = move || spawn_local(async move { _ = self.round(None).await });
        look();
        StoredValue::new_local(Interval::new(EVERY_MS, look));
        let (meeting, round) = (clerk.watch(|it| it.records.meeting.clone()), clerk.watch(|it| it.round()));
        let ours = Memo::new(move |_| {
            turnout
                .get()
                .and_then(Result::ok)
                .filter(|it| !it.meeting.is_empty() && it.meeting == *meeting.read())
        });
        let (wanted, pulled) =
            (clerk.query(|| requests::Publish { open: false }), clerk.watch(|it| it.receipted));
        let stale = Memo::new(move |_| {
            ours.get()
                .zip(wanted.get())
                .filter(|(there, here)| there.published != here.digest())
                .map(|(there, _)| there.open && there.round == round.get())
        });
        Effect::new(move || {
            // An idle second tab has an old list, and must not publish it.
            if let (Some(open), true) = (stale.get(), clerk.changed_here.get()) {
                spawn_local(async move {
                    let outcome = self.publish(open).await;
                    clerk.changed_here.set(false);
                    if let Err(problem) = outcome {
                        clerk
                            .problem
                            .set(Some(problem.at(&both!("票箱还没有更新", "The box is not up to date"))));
                    }
                });
            }
        });
        let update = move || clerk.attempt(self.publish(stale.get_untracked().unwrap_or(false)));
        let behind = when(
            move || stale.get().is_some() && !clerk.changed_here.get(),
            move || {
                block(
                    "note warn actions ends",
                    views![
                        paragraph(
                            "",
                            t(
                                "票箱里的凭证或选票与本页不同。",
                                "The box's passes or paper are not the ones on this page."
                            )
                        ),
                        button("small", t("按本页更新票箱", "Update the box from this page"), update),
                    ],
                )
            },
        );
        let waiting = live(move || match ours.get() {
            Some(it) if it.open || it.all_ballots > pulled.get() => paragraph(
                "note hint",
                text!(
                    "票箱第 {} 轮{}，有 {} 张选票还没有收入计票。",
                    "The box is on round {} and {}. {} of its ballots are not in the count yet.",
                    it.round,
                    if it.open { t("正在收票", "open") } else { t("已结束", "closed") }.get(),
                    it.all_ballots.saturating_sub(pulled.get())
                ),
            ),
            _ => ().into_any(),
        });
        views![behind, waiting].into_any()
    }

    pub fn view(self) -> AnyView {
        let clerk = self.clerk;
        let (state, turnout) = (
            clerk.watch(|it| (it.records.box_key.clone(), it.records.meeting.clone(), it.round())),
            Memo::new(move |_| self.turnout.get()),
        );
        let body = live(move || match (turnout.get(), state.get()) {
            (None, _) => paragraph(
                "muted",
                t(
                    "可选。在这台电脑上运行 leiji serve，并用它显示的董秘链接打开计票台，股东就能用手机直接提交并得到回执。",
                    "Optional. Run leiji serve on this computer and open the desk by its link. Holders can then submit from their phones, and get a receipt.",
                ),
            ),
            (Some(Err(problem)), _) => paragraph("note bad", either(problem)),
            (Some(Ok(it)), (key, ..)) if it.box_key != key => button(
                "primary",
                t("本次会议使用这个票箱", "Use this box for the meeting"),
                move || clerk.run(Command::UseBox(it.box_key.clone())),
            ),
            (Some(Ok(it)), (_, meeting, _)) if it.open && it.meeting != meeting => block(
                "stack",
                views![
                    paragraph(
                        "note warn",
                        t(
                            "票箱正在为另一次会议收票。停止之后，已收的选票仍留在票箱里。",
                            "The box is open for another meeting. If you stop that, its ballots stay in the box."
                        )
                    ),
                    button(
                        "",
                        t("停止那次会议的收票", "Stop taking that meeting's ballots"),
                        move || clerk.attempt(self.publish(false))
                    ),
                ],
            ),
            (Some(Ok(it)), (_, meeting, round)) => {
                self.controls(Some(it).filter(|it| it.meeting == meeting && it.round == round), round)
            }
        });
        card(t("票箱", "Ballot box"), views![body])
    }

    fn controls(self, turnout: Option<Turnout>, round: u32) -> AnyView {
        let (clerk, Turnout { open, ballots, voters, .. }) = (self.clerk, turnout.unwrap_or_default());
        let state = if open { t("正在收票", "open") } else { t("未开放", "not open") };
        let switch = move || {
            clerk.attempt(async move { if open { self.close().await } else { self.publish(true).await } })
        };
        block(
            "stack",
            views![
                paragraph(
                    "sum",
                    text!(
                        "第 {round} 轮{}：已收 {ballots} 张，可投 {voters} 人。",
                        "Round {round} is {}: {ballots} received, of {voters} who may vote.",
                        state.get()
                    )
                ),
                block(
                    "actions",
                    views![
                        button(
                            "primary",
                            if open {
                                t("结束本轮并收票", "Close the round and pull")
                            } else {
                                t("开放本轮投票", "Open this round")
                            },
                            switch
                        ),
                        button("", t("收入计票", "Pull ballots into the count"), move || clerk
                            .attempt(self.pull())),
                    ]
                ),
            ],
        )
    }
}
