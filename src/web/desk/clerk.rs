//! Stands between the screens and the open meeting: asks the worker, and stores a change before it is shown.

use std::sync::Arc;

use futures_channel::oneshot;
use js_sys::{Date, Math, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::database::{self, Failure, Listed};
use super::link::{self, Link};
use crate::both;
use crate::desk::actions::{Action, Command};
use crate::desk::overview::Overview;
use crate::desk::question::{Agreement, Question};
use crate::desk::requests::{self, Changed, Request};
use crate::text::Both;
use crate::web::widgets::Problem;

#[derive(Clone, Copy)]
pub struct Clerk {
    /// Empty while no meeting is open.
    pub id: RwSignal<String>,
    pub overview: RwSignal<Option<Arc<Overview>>>,
    pub problem: Problem,
    /// Entries that storage has not taken.
    pub unsaved: RwSignal<Vec<JsValue>, LocalStorage>,
    pub changing: RwSignal<bool>,
    /// This tab has made a change that the ballot box may not have.
    pub changed_here: RwSignal<bool>,
    /// The rows that a long import has read.
    pub progress: RwSignal<Option<f64>>,
    pub question: RwSignal<Option<(Question, oneshot::Sender<()>)>>,
    stored: StoredValue<usize>,
    link: StoredValue<Option<Link>, LocalStorage>,
    /// Ends when the change before the next one has.
    queue: Queue,
    questions: Queue,
}

type Queue = StoredValue<Option<oneshot::Receiver<()>>>;

/// Waits for those before; those after wait until the result is dropped.
async fn take_turn(queue: Queue) -> oneshot::Sender<()> {
    let (mine, next) = oneshot::channel();
    let earlier = queue.write_value().replace(next);
    if let Some(earlier) = earlier {
        _ = earlier.await;
    }
    mine
}

impl Clerk {
    pub fn new() -> Self {
        let clerk = Self {
            id: RwSignal::default(),
            overview: RwSignal::default(),
            problem: Problem::default(),
            unsaved: RwSignal::new_local(Vec::new()),
            changing: RwSignal::default(),
            changed_here: RwSignal::default(),
            progress: RwSignal::default(),
            question: RwSignal::default(),
            stored: StoredValue::default(),
            link: StoredValue::new_local(None),
            queue: StoredValue::default(),
            questions: StoredValue::default(),
        };
        window_event_listener(leptos::ev::beforeunload, move |event| {
            if clerk.changing.get_untracked() || !clerk.unsaved.read_untracked().is_empty() {
                event.prevent_default();
            }
        });
        clerk
    }

    /// A part of the overview, which changes only when that part does.
    pub fn watch<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Overview) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| self.overview.read().as_deref().map(&part).unwrap_or_default())
    }

    /// Runs `work`, and shows its problem if it has one.
    pub fn attempt(self, work: impl Future<Output = Result<(), Both>> + 'static) {
        self.problem.set(None);
        spawn_local(async move {
            if let Err(problem) = work.await {
                self.problem.set(Some(problem));
            }
        });
    }

    pub async fn exchange<R: Request>(
        self,
        request: R,
        files: &[JsValue],
    ) -> Result<(R::Reply, Uint8Array), Both> {
        let answer = self.link.with_value(|link| link.as_ref().map(|link| link.ask(request, files)));
        answer.ok_or_else(link::stopped)?.await
    }

    pub async fn ask<R: Request>(self, request: R) -> Result<R::Reply, Both> {
        self.exchange(request, &[]).await.map(|(answer, _)| answer)
    }

    /// The answer to `request`, asked again whenever it or the meeting changes.
    pub fn query<R: Request<Reply: Send + Sync> + 'static>(
        self,
        request: impl Fn() -> R + 'static,
    ) -> RwSignal<Option<R::Reply>> {
        let (answer, asked) = (RwSignal::new(None), StoredValue::new(0_u32));
        Effect::new(move || {
            self.overview.track();
            asked.update_value(|asked| *asked += 1);
            let (request, turn) = (request(), asked.get_value());
            spawn_local(async move {
                // What a step lacks is said by the step, so a list that cannot be given is just empty.
                let found = self.ask(request).await.ok();
                if asked.try_get_value() == Some(turn) {
                    answer.set(found);
                }
            });
        });
        answer
    }

    /// Leaves the open meeting for another, unless that would lose changes that the user wants.
    async fn switch_to(self, id: String) -> Result<(), Both> {
        let warning = both!(
            "上一个会议还有未保存的改动，继续会丢失它们。请先回去下载备份。",
            "The last meeting has changes that are not stored, and they would be lost. Go back and download a backup first."
        );
        if !self.unsaved.read_untracked().is_empty() && !self.confirm(vec![warning.clone()]).await {
            return Err(warning);
        }
        self.unsaved.set(Vec::new());
        self.stored.set_value(0);
        self.overview.set(None);
        self.id.set(id);
        Ok(())
    }

    pub async fn open(self, id: String) -> Result<(), Both> {
        let _turn = take_turn(self.queue).await;
        if id != self.id.get_untracked() {
            self.switch_to(id).await?;
        } else if self.overview.read_untracked().is_some() {
            return Ok(());
        }
        self.reopen().await
    }

    /// Makes a meeting, and gives its id.
    pub async fn start(self, action: Action, files: &[JsValue]) -> Result<String, Both> {
        let id = format!("{}-{:.0}", Date::now(), Math::random() * 1e9);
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
        let progress = move |rows| self.progress.update(|progress| *progress = progress.and(Some(rows)));
        let crashed = move || {
            // A worker that fails on opening would fail again.
            if self.overview.read_untracked().is_some() {
                self.cancel();
            }
        };
        self.link.set_value(Some(Link::start(progress, crashed)?));
        Ok(())
    }

    /// Stops whatever the worker is doing, and opens the meeting again as it was.
    pub fn cancel(self) {
        spawn_local(async move {
            self.link.set_value(None);
            let _turn = take_turn(self.queue).await;
            if let Err(problem) = self.reopen().await {
                self.overview.set(None);
                self.problem.set(Some(problem));
            }
        });
    }

    async fn reopen(self) -> Result<(), Both> {
        let (unsaved, found) =
            (self.unsaved.get_untracked(), database::entries(&self.id.get_untracked()).await);
        let missing = || {
            both!(
                "这个浏览器里找不到这次会议。可以从备份文件打开它。",
                "This meeting is not in this browser. Open it from its backup."
            )
        };
        let mut entries = found.unwrap_or_default();
        if !unsaved.is_empty() {
            entries.truncate(self.stored.get_value());
        }
        if entries.len() < self.stored.get_value() || entries.len() + unsaved.len() == 0 {
            return Err(missing());
        }
        self.stored.set_value(entries.len());
        entries.extend(unsaved);
        self.restart_worker()?;
        self.overview.set(Some(Arc::new(self.exchange(requests::Open {}, &entries).await?.0)));
        Ok(())
    }

    /// Makes a change and stores it. Gives what must be confirmed first, if anything.
    pub async fn change(
        self,
        action: Action,
        agreement: Agreement,
        files: &[JsValue],
    ) -> Result<Option<Box<Question>>, Both> {
        let (_turn, now) = (take_turn(self.queue).await, String::from(Date::new_0().to_iso_string()));
        self.changing.set(true);
        let outcome =
            match self.exchange(requests::Change { action, agreement, now: now.clone() }, files).await {
                Ok((Changed::Done(overview), entry)) => {
                    self.store(*overview, entry.into(), now).await.map(|()| None)
                }
                Ok((Changed::NotYet(question), _)) => Ok(Some(question)),
                Err(problem) => Err(problem),
            };
        self.changing.set(false);
        outcome
    }

    async fn store(self, overview: Overview, entry: JsValue, changed: String) -> Result<(), Both> {
        let name = format!("{} {}", overview.notice.company, overview.notice.title).trim().to_owned();
        let mut entries = self.unsaved.get_untracked();
        entries.push(entry);
        match database::append(
            &Listed { id: self.id.get_untracked(), name, changed },
            self.stored.get_value(),
            &entries,
        )
        .await
        {
            Ok(()) => self.stored.update_value(|stored| *stored += std::mem::take(&mut entries).len()),
            Err(Failure::Overtaken) if entries.len() == 1 => {
                self.reopen().await?;
                return Err(both!(
                    "另一个标签页修改过这次会议，本页已更新为最新内容。刚才这一步没有生效，请核对后重做。",
                    "Another tab has changed this meeting, and this page now shows its changes. Your last step was not applied: check, and do it again."
                ));
            }
            Err(_) => {}
        }
        self.unsaved.set(entries);
        self.changed_here.set(true);
        self.overview.set(Some(Arc::new(overview)));
        Ok(())
    }

    pub async fn until_answered(self) {
        take_turn(self.questions).await;
    }

    pub async fn confirm(self, cautions: Vec<Both>) -> bool {
        self.put(Question { cautions, ..Question::default() }).await
    }

    /// Questions wait in line, so that none takes the place of one that is being read.
    async fn put(self, question: Question) -> bool {
        let (_turn, (yes, answer)) = (take_turn(self.questions).await, oneshot::channel());
        self.question.set(Some((question, yes)));
        answer.await.is_ok()
    }

    /// Carries out an action, asking first where the desk has a question. False if the user declined.
    pub async fn act(self, action: Action) -> Result<bool, Both> {
        let mut agreement = Agreement::Nothing;
        while let Some(question) = self.change(action.clone(), agreement, &[]).await? {
            if !self.put(*question.clone()).await {
                return Ok(false);
            }
            agreement = Agreement::To(question);
        }
        Ok(true)
    }

    pub async fn carry_out(self, command: Command) -> Result<bool, Both> {
        self.act(Action::Run(Box::new(command))).await
    }

    pub fn run(self, command: Command) {
        self.run_then(command, || ());
    }

    /// `done` may find its screen gone, so it only sets signals.
    pub fn run_then(self, command: Command, done: impl FnOnce() + 'static) {
        self.attempt(async move {
            self.carry_out(command).await.map(|carried| carried.then(done).unwrap_or_default())
        });
    }
}
