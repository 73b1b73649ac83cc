//! The address at which shareholders can open this app, which links and passes begin with.

use leptos::prelude::*;

use crate::both;
use crate::text::Both;
use crate::web::lang::t;
use crate::web::storage;
use crate::web::widgets::fields::{Binding, Kind, TextField};

const KEY: &str = "leiji.site";

#[derive(Clone, Copy)]
pub struct Site(RwSignal<String>);

impl Site {
    /// As last typed, or else here, unless here is only this computer.
    pub fn new() -> Self {
        let location = window().location();
        let private = ["", "localhost", "127.0.0.1", "[::1]"]
            .contains(&location.hostname().unwrap_or_default().as_str());
        let here = || location.origin().unwrap_or_default() + &location.pathname().unwrap_or_default();
        Self(RwSignal::new(
            storage::get(KEY).ok().flatten().unwrap_or_else(|| if private { String::new() } else { here() }),
        ))
    }

    pub fn address(self) -> Result<String, Both> {
        let site = self.0.read().trim().split('#').next().unwrap_or_default().to_owned();
        let lacking = || {
            both!(
                "请先填写股东能打开的网址，以 http:// 或 https:// 开头。",
                "First enter where shareholders can open this app, beginning http:// or https://."
            )
        };
        Some(site).filter(|it| it.starts_with("http://") || it.starts_with("https://")).ok_or_else(lacking)
    }
}

#[component]
pub fn SiteField(site: Site) -> impl IntoView {
    let value = Binding::new(
        move || site.0.get(),
        move |text: String| {
            // With storage blocked, it is typed again next time.
            _ = storage::set(KEY, &text);
            site.0.set(text);
        },
    );
    let label =
        t("股东能打开的本程序网址（用于生成链接）", "Where shareholders can open this app, to make links");
    view! { <TextField label name="site" kind=Kind::Url value /> }
}
