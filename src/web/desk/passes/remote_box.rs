//! The ballot box that served this page, as the desk talks to it.

use gloo::history::{BrowserHistory, History};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::both;
use crate::desk::commands::{Action, Command};
use crate::desk::requests;
use crate::files::json;
use crate::seal::wire::{Publication, Turnout};
use crate::text::Both;
use crate::web::desk::route::Route;
use crate::web::desk::state::{Acted, OpenMeeting, WorkerClient};
use crate::web::http::{Failure, Patience, Request};
use crate::web::{browser, storage};

const TOKEN_KEY: &str = "leiji.box";

#[derive(Clone, Copy)]
pub struct RemoteBox {
    /// The box's latest answer. None until it has been asked.
    pub turnout: RwSignal<Option<Result<Turnout, Both>>>,
    token: StoredValue<String>,
    is_looking: StoredValue<bool>,
    meeting: OpenMeeting,
    worker: WorkerClient,
}

impl RemoteBox {
    /// Takes the token out of the address, where a projector would show it.
    pub fn new() -> Self {
        let given = browser::fragment().strip_prefix("desk/box=").map(str::to_owned);
        if let Some(token) = &given {
            // With storage blocked, the link is opened again after a reload.
            _ = storage::set(TOKEN_KEY, token);
            BrowserHistory::new().replace(Route::Meetings.to_string());
        }
        let token = given.or_else(|| storage::get(TOKEN_KEY).ok().flatten()).unwrap_or_default();
        Self {
            turnout: RwSignal::new(None),
            token: StoredValue::new(token),
            is_looking: StoredValue::default(),
            meeting: expect_context(),
            worker: expect_context(),
        }
    }

    /// Whether the secretary's link has been opened in this browser.
    pub fn is_known(self) -> bool {
        !self.token.read_value().is_empty()
    }

    async fn call(self, route: &str, body: Option<&str>, patience: Patience) -> Result<String, Both> {
        let (method, address) = (if body.is_some() { "PUT" } else { "GET" }, &format!("api/desk/{route}"));
        Ok(Request { method, address, token: &self.token.get_value(), body, patience }.call().await?)
    }

    async fn round(self, publication: Option<&Publication>) -> Result<(), Both> {
        let patience = publication.map_or(Patience::Brief, |_| Patience::Long);
        let answer = self.call("round", publication.map(json::write).as_deref(), patience).await;
        let turnout =
            answer.and_then(|text| serde_json::from_str(&text).map_err(|_| Failure::Unreachable.into()));
        self.turnout.set(Some(turnout.clone()));
        turnout.map(drop)
    }

    /// Asks for the turnout again, unless the last answer is still awaited.
    pub fn look(self) {
        if !std::mem::replace(&mut *self.is_looking.write_value(), true) {
            spawn_local(async move {
                _ = self.round(None).await;
                self.is_looking.set_value(false);
            });
        }
    }

    /// Gives the box the open round's paper, passes and holdings.
    pub async fn publish(self, open: bool) -> Result<(), Both> {
        let publication = self.worker.ask(requests::Publish { open }).await?;
        if publication.meeting.is_empty() {
            return Err(both!("请先发放凭证。", "Issue the passes first."));
        }
        self.round(Some(&publication)).await
    }

    async fn take_ballots(self) -> Result<Acted, Both> {
        let id =
            self.meeting.overview.get_untracked().map(|it| it.records.meeting.clone()).unwrap_or_default();
        self.worker.load_text(&self.call(&format!("ballots/{id}"), None, Patience::Long).await?).await?;
        self.meeting.act(Action::Run(Box::new(Command::PullFromBox))).await
    }

    /// Takes the box's ballots into the count. Fails if none is new.
    pub async fn pull(self) -> Result<(), Both> {
        match self.take_ballots().await? {
            Acted::NothingToDo(reason) => Err(reason),
            Acted::Done | Acted::Declined => Ok(()),
        }
    }

    /// Closes the round, and takes whatever ballots are not in the count yet.
    pub async fn close(self) -> Result<(), Both> {
        self.publish(false).await?;
        self.take_ballots().await.map(drop)
    }
}
