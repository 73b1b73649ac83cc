//! A lock for asynchronous work: those who ask for it get it one at a time, in order.

use futures_channel::oneshot;
use leptos::prelude::*;

/// Holds what ends when the latest turn does.
#[derive(Clone, Copy, Default)]
pub struct Turns(StoredValue<Option<oneshot::Receiver<()>>>);

/// The next in line waits until this is dropped.
pub struct Turn {
    _ends_when_dropped: oneshot::Sender<()>,
}

impl Turns {
    pub async fn take(self) -> Turn {
        let (mine, next) = oneshot::channel();
        let earlier = self.0.write_value().replace(next);
        if let Some(earlier) = earlier {
            _ = earlier.await;
        }
        Turn { _ends_when_dropped: mine }
    }
}
