//! The question that the dialog shows. Others wait in line, so that none takes the place of one that is being read.

use futures_channel::oneshot;
use leptos::prelude::*;

use super::turns::Turns;
use crate::desk::session::confirmation::Question;
use crate::text::Both;

#[derive(Clone, Copy, Default)]
pub struct Questions {
    open: RwSignal<Option<(Question, oneshot::Sender<bool>)>>,
    turns: Turns,
}

impl Questions {
    pub fn open(self) -> Option<Question> {
        self.open.read().as_ref().map(|(question, _)| question.clone())
    }

    pub fn is_open(self) -> bool {
        self.open.read().is_some()
    }

    /// Whether the user says yes.
    pub async fn ask(self, question: Question) -> bool {
        let (_turn, (asker, answer)) = (self.turns.take().await, oneshot::channel());
        self.open.set(Some((question, asker)));
        answer.await.unwrap_or(false)
    }

    pub async fn confirm(self, caution: Both) -> bool {
        self.ask(Question { cautions: vec![caution], ..Question::default() }).await
    }

    pub fn answer(self, yes: bool) {
        let asked = self.open.write().take();
        _ = asked.map(|(_, asker)| asker.send(yes));
    }

    pub(super) async fn until_answered(self) {
        self.turns.take().await;
    }
}
