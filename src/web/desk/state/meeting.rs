//! The open meeting. A change is made in the worker and stored before it is shown.

use std::sync::Arc;

use js_sys::{Date, Math};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::problems::Problems;
use super::progress::Progress;
use super::questions::Questions;
use super::store::Store;
use super::turns::Turns;
use super::worker::WorkerClient;
use crate::both;
use crate::desk::commands::{Action, Command};
use crate::desk::requests::{self, Changed, Request};
use crate::desk::session::confirmation::Agreement;
use crate::desk::views::overview::Overview;
use crate::text::Both;
use crate::web::browser;

#[derive(Clone, Copy)]
pub struct OpenMeeting {
    pub overview: RwSignal<Option<Arc<Overview>>>,
    pub is_changing: RwSignal<bool>,
    /// This tab has made a change that the ballot box may not have.
    pub changed_here: RwSignal<bool>,
    turns: Turns,
    worker: WorkerClient,
    store: Store,
    questions: Questions,
    problems: Problems,
    progress: Progress,
}

pub enum Acted {
    Done,
    Declined,
    /// With the reason, such as that every ballot is recorded already.
    NothingToDo(Both),
}

impl OpenMeeting {
    pub(super) fn new() -> Self {
        let meeting = Self {
            overview: RwSignal::default(),
            is_changing: RwSignal::default(),
            changed_here: RwSignal::default(),
            turns: Turns::default(),
            worker: expect_context(),
            store: expect_context(),
            questions: expect_context(),
            problems: expect_context(),
            progress: expect_context(),
        };
        browser::warn_on_leaving(move || meeting.is_changing.get() || meeting.store.has_unsaved());
        meeting
    }

    /// A part of the overview, which changes only when that part does.
    pub fn watch<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Overview) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| self.overview.read().as_deref().map(&part).unwrap_or_default())
    }

    /// The reply to `request`, asked again whenever it or the meeting changes.
    pub fn query<R: Request<Reply: Send + Sync> + 'static>(
        self,
        request: impl Fn() -> R + 'static,
    ) -> RwSignal<Option<R::Reply>> {
        let (reply, asked) = (RwSignal::new(None), StoredValue::new(0_u32));
        Effect::new(move || {
            self.overview.track();
            asked.update_value(|asked| *asked += 1);
            let (request, turn) = (request(), asked.get_value());
            spawn_local(async move {
                // What a step lacks is said by the step, so a list that cannot be given is just empty.
                let found = self.worker.ask(request).await.ok();
                if asked.try_get_value() == Some(turn) {
                    reply.set(found);
                }
            });
        });
        reply
    }

    /// Downloads the file that `request` gives, named after the company.
    pub async fn download(self, request: impl Request<Reply = ()>, name: &str) -> Result<(), Both> {
        self.download_with(request, &[], name).await
    }

    pub async fn download_with(
        self,
        request: impl Request<Reply = ()>,
        files: &[JsValue],
        name: &str,
    ) -> Result<(), Both> {
        let ((), file) = self.worker.exchange(request, files).await?;
        let company = self.overview.get_untracked().map(|it| it.notice.company.clone()).unwrap_or_default();
        browser::download(format!("{company} {name}").trim(), &file.to_vec())
    }

    /// Waits for the changes that are under way, such as that of a field which a click has just left.
    pub async fn settled(self) {
        self.turns.take().await;
    }

    /// Leaves the open meeting for another, unless that would lose changes that the user wants.
    async fn switch_to(self, id: String) -> Result<(), Both> {
        let warning = both!(
            "上一个会议还有未保存的改动，继续会丢失它们。请先回去下载备份。",
            "The last meeting has changes that are not stored, and they would be lost. Go back and download a backup first."
        );
        if untrack(|| self.store.has_unsaved()) && !self.questions.confirm(warning.clone()).await {
            return Err(warning);
        }
        self.overview.set(None);
        self.store.switch_to(id);
        Ok(())
    }

    pub async fn open(self, id: String) -> Result<(), Both> {
        let _turn = self.turns.take().await;
        if id != untrack(|| self.store.id()) {
            self.switch_to(id).await?;
        } else if self.overview.read_untracked().is_some() {
            return Ok(());
        }
        self.reopen().await
    }

    /// Whether another tab has changed the meeting, and this one can follow without losing steps of its own.
    pub fn is_behind(self) -> bool {
        self.store.is_behind() && !self.store.has_unsaved()
    }

    pub async fn catch_up(self) -> Result<(), Both> {
        let _turn = self.turns.take().await;
        if untrack(|| self.is_behind()) { self.reopen().await } else { Ok(()) }
    }

    /// Makes a meeting, and gives its id.
    pub async fn start(self, action: Action, files: &[JsValue]) -> Result<String, Both> {
        let (_turn, id) = (self.turns.take().await, format!("{}-{:.0}", Date::now(), Math::random() * 1e9));
        self.switch_to(id.clone()).await?;
        self.restart_worker()?;
        self.change(action, Agreement::Nothing, files).await?;
        // Asks the browser not to clear the meeting when it runs short of space. Backups cover a refusal.
        if window().is_secure_context() {
            _ = window().navigator().storage().persist();
        }
        Ok(id)
    }

    fn restart_worker(self) -> Result<(), Both> {
        // A worker that fails on opening would fail again.
        let crashed = move || _ = self.overview.read_untracked().is_some().then(|| self.cancel());
        self.worker.start(move |rows| self.progress.advance(rows), crashed)
    }

    /// Stops whatever the worker is doing, and opens the meeting again as it was.
    pub fn cancel(self) {
        spawn_local(async move {
            self.worker.stop();
            let _turn = self.turns.take().await;
            if let Err(problem) = self.reopen().await {
                self.overview.set(None);
                self.problems.show(problem);
            }
        });
    }

    async fn reopen(self) -> Result<(), Both> {
        let entries = self.store.entries().await?;
        self.restart_worker()?;
        self.overview.set(Some(Arc::new(self.worker.exchange(requests::Open {}, &entries).await?.0)));
        Ok(())
    }

    /// Asks the worker for a change, and stores it if it is made. The caller holds the turn.
    async fn change(self, action: Action, agreement: Agreement, files: &[JsValue]) -> Result<Changed, Both> {
        let now = String::from(Date::new_0().to_iso_string());
        self.is_changing.set(true);
        let made = async {
            let (changed, entry) =
                self.worker.exchange(requests::Change { action, agreement, now: now.clone() }, files).await?;
            if let Changed::Done(overview) = &changed {
                self.keep(overview, entry.into(), now).await?;
            }
            Ok(changed)
        };
        let outcome = made.await;
        self.is_changing.set(false);
        outcome
    }

    async fn keep(self, overview: &Overview, entry: JsValue, now: String) -> Result<(), Both> {
        let name = format!("{} {}", overview.notice.company, overview.notice.title).trim().to_owned();
        if self.store.append(entry, name, now).await.is_err() {
            self.reopen().await?;
            return Err(both!(
                "另一个标签页修改过这次会议，本页已更新为最新内容。刚才这一步没有生效，请核对后重做。",
                "Another tab has changed this meeting, and this page now shows its changes. Your last step was not applied: check, and do it again."
            ));
        }
        self.changed_here.set(true);
        self.overview.set(Some(Arc::new(overview.clone())));
        Ok(())
    }

    /// Carries out an action, asking first where the desk has a question.
    pub async fn act(self, action: Action) -> Result<Acted, Both> {
        let mut agreement = Agreement::Nothing;
        loop {
            let turn = self.turns.take().await;
            let question = match self.change(action.clone(), agreement, &[]).await? {
                Changed::Done(_) => return Ok(Acted::Done),
                Changed::NothingToDo(reason) => return Ok(Acted::NothingToDo(reason)),
                Changed::NotYet(question) => question,
            };
            drop(turn);
            if !self.questions.ask(*question.clone()).await {
                return Ok(Acted::Declined);
            }
            agreement = Agreement::To(question);
        }
    }

    /// False if the user declined. A command with nothing to do fails, and says why.
    pub async fn carry_out(self, command: Command) -> Result<bool, Both> {
        match self.act(Action::Run(Box::new(command))).await? {
            Acted::Done => Ok(true),
            Acted::Declined => Ok(false),
            Acted::NothingToDo(reason) => Err(reason),
        }
    }

    pub fn run(self, command: Command) {
        self.run_then(command, || ());
    }

    /// `done` may find its screen gone, so it only sets signals.
    pub fn run_then(self, command: Command, done: impl FnOnce() + 'static) {
        self.problems.attempt(async move {
            self.carry_out(command).await.map(|carried| carried.then(done).unwrap_or_default())
        });
    }
}
