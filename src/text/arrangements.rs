//! When and where to vote, in words.

use chrono::NaiveDate;

use super::{Lang, numbers};
use crate::rules::arrangements::{Arrangements, Moment, Platform};
use crate::rules::election::read_date;
use crate::say;

pub fn platform(lang: Lang, platform: Platform) -> &'static str {
    match platform {
        Platform::Shanghai => lang.pick("上海证券交易所", "Shanghai Stock Exchange"),
        Platform::Shenzhen => lang.pick("深圳证券交易所", "Shenzhen Stock Exchange"),
        Platform::Chinaclear => lang.pick("中国结算", "ChinaClear"),
    }
}

fn time(moment: Moment) -> String {
    format!("{}:{:02}", moment.hour, moment.minute)
}

pub fn day_and_time(lang: Lang, moment: Moment) -> String {
    format!("{} {}", numbers::date(lang, moment.day), time(moment))
}

/// Empty where the notice gives no hours.
fn online_hours(lang: Lang, arrangements: &Arrangements) -> String {
    let hours = match (arrangements.opens(), arrangements.closes()) {
        (Some(opens), Some(closes)) => match opens.day == closes.day {
            true => format!("{}-{}", day_and_time(lang, opens), time(closes)),
            false => {
                say!(lang, "{} 至 {}", "{} to {}", day_and_time(lang, opens), day_and_time(lang, closes))
            }
        },
        (None, Some(closes)) => say!(lang, "{} 截止", "until {}", day_and_time(lang, closes)),
        (Some(opens), None) => say!(lang, "{} 开始", "from {}", day_and_time(lang, opens)),
        (None, None) => return String::new(),
    };
    say!(lang, "{hours}", "{hours}, Beijing time")
}

/// A label and a value for each thing that is stated.
pub fn facts(lang: Lang, arrangements: &Arrangements) -> Vec<(&'static str, String)> {
    let record_date = read_date(&arrangements.record_date).map(|day| numbers::date(lang, day));
    let operator = arrangements.platform.map_or("", |it| platform(lang, it));
    let mut facts = vec![
        (lang.pick("股权登记日", "Record date"), record_date.unwrap_or_default()),
        (lang.pick("网络投票", "Online voting"), online_hours(lang, arrangements)),
        (lang.pick("券商软件", "In a broker's app"), arrangements.trading_hours.clone()),
        (lang.pick("投票代码", "Voting code"), arrangements.voting_code.clone()),
        (lang.pick("投票平台", "Platform"), [operator, &arrangements.website].join(" ").trim().to_owned()),
    ];
    facts.retain(|(_, value)| !value.is_empty());
    facts
}

pub fn lines(lang: Lang, arrangements: &Arrangements) -> Vec<String> {
    facts(lang, arrangements)
        .iter()
        .map(|(label, value)| say!(lang, "{label}：{value}", "{label}: {value}"))
        .collect()
}

/// Empty unless something that is stated cannot belong to a meeting on `day`.
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]
pub fn mismatch(lang: Lang, arrangements: &Arrangements, day: Option<NaiveDate>) -> String {
    let Some(day) = day else { return String::new() };
    let what = match (arrangements.record_date_misses(day), arrangements.hours_miss(day)) {
        (false, false) => return String::new(),
        (true, false) => lang.pick("股权登记日", "the record date"),
        (false, true) => lang.pick("网络投票时间", "the online hours"),
        (true, true) => lang.pick("股权登记日、网络投票时间", "the record date or the online hours"),
    };
    say!(
        lang,
        "{what}与会议日期（{}）对不上。会议可能改过期，请对照公司最新的公告。",
        "A meeting on {} does not fit {what}. It may have been moved: check the company's latest announcement.",
        numbers::date(lang, day)
    )
}
