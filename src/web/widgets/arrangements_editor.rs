//! Typing when and where to vote.

use leptos::prelude::*;

use super::fields::{Binding, Kind, Select, SettledField};
use crate::rules::arrangements::{Arrangements, Platform};
use crate::text::{arrangements, places};
use crate::web::lang::{Text, t, words};

/// What follows the minutes of a stored time.
const IN_BEIJING: &str = ":00+08:00";
const PLATFORMS: [Option<Platform>; 4] =
    [None, Some(Platform::Shanghai), Some(Platform::Shenzhen), Some(Platform::Chinaclear)];

#[component]
pub fn ArrangementsEditor(value: Binding<Arrangements>) -> impl IntoView {
    let change = move |edit: &dyn Fn(&mut Arrangements)| {
        let mut edited = value.value.get_untracked();
        edit(&mut edited);
        value.set.run(edited);
    };
    let field = move |label: Text,
                      name: &'static str,
                      kind: Kind,
                      of: fn(&mut Arrangements) -> &mut String| {
        let ending = if kind == Kind::DateAndTime { IN_BEIJING } else { "" };
        let shown = move || of(&mut value.value.get()).strip_suffix(ending).unwrap_or_default().to_owned();
        let set = move |typed: String| {
            let typed = if typed.trim().is_empty() { String::new() } else { [typed.trim(), ending].concat() };
            change(&|edited| of(edited).clone_from(&typed));
        };
        view! { <SettledField label name kind value=Binding::new(shown, set) /> }.into_any()
    };
    let named = |name: &'static str| words(move |lang| places::label(lang, name).to_owned());
    let platform = Binding::new(
        move || PLATFORMS.iter().position(|platform| *platform == value.value.read().platform).unwrap_or(0),
        move |at: usize| change(&|edited| edited.platform = PLATFORMS[at]),
    );
    let options = PLATFORMS.map(|platform| {
        words(move |lang| {
            platform
                .map_or(lang.pick("（未写明）", "(not stated)"), |it| arrangements::platform(lang, it))
                .to_owned()
        })
    });
    view! {
        <div class="columns pair">
            {field(named("record_date"), "voting-record-date", Kind::Date, |it| &mut it.record_date)}
            {field(t("投票代码", "Voting code"), "voting-code", Kind::Text, |it| &mut it.voting_code)}
            {field(t("网络投票开始（北京时间）", "Online voting opens, Beijing time"), "online-from", Kind::DateAndTime, |it| &mut it.online_from)}
            {field(t("网络投票截止（北京时间）", "Online voting closes, Beijing time"), "online-until", Kind::DateAndTime, |it| &mut it.online_until)}
            <Select label=t("投票平台", "Platform") name="platform" options value=platform />
            {field(t("平台网址", "Its website"), "voting-website", Kind::Text, |it| &mut it.website)}
            {field(t("交易系统（券商软件）的投票时段", "Hours in a broker's app"), "trading-hours", Kind::Text, |it| &mut it.trading_hours)}
        </div>
    }
}
