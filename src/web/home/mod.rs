//! The home page, and the quick ballot's form. Both lead to an address that the ballot's own program opens.

mod quick;
mod welcome;

use leptos::prelude::*;

use self::quick::QuickBallot;
use self::welcome::Welcome;
use super::lang::t;
use super::{browser, shell};

pub fn start() {
    let title = || t("股东会累积投票", "Cumulative voting");
    match browser::fragment().as_str() {
        "quick" => shell::mount("narrow", title, || view! { <QuickBallot /> }.into_any()),
        _ => shell::mount("welcome", title, || view! { <Welcome /> }.into_any()),
    }
}
