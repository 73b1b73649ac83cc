//! The home page, and the way from a notice to its ballot. That ends at an address which the ballot's own program opens.

mod confirming;
mod demonstration;
mod editing;
mod entrance;
mod making;
mod welcome;

use leptos::prelude::*;

use self::confirming::Confirming;
use self::entrance::Entrance;
use self::making::Making;
use self::welcome::Welcome;
use super::lang::t;
use super::shell;
use super::widgets::layout::Afresh;

pub fn start() {
    shell::mount("welcome", || t("股东会累积投票", "Cumulative voting"), || view! { <Home /> }.into_any());
}

#[component]
fn Home() -> impl IntoView {
    let making = Making::open();
    let screen = Memo::new(move |_| {
        u32::from(making.is_begun.get()) + u32::from(making.is_begun.get() && making.has_intake())
    });
    view! {
        <Afresh key=screen>
            {match screen.get_untracked() {
                0 => view! { <Welcome making /> }.into_any(),
                1 => view! { <Entrance making /> }.into_any(),
                _ => view! { <Confirming making /> }.into_any(),
            }}
        </Afresh>
    }
}
