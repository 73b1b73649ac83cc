//! A scenario on paper. Each is worked out from the scenario as it is when it is asked for.

pub mod comparison;
pub mod instructions;
pub mod memo;
pub mod workbook;

use crate::files::documents::model::Block;
use crate::preview::advice::risks;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::setting::Setting;
use crate::say;
use crate::text::{Both, Lang, names};

fn subtitles(lang: Lang, rehearsal: Rehearsal) -> Vec<String> {
    let not_a_count = lang.pick("按假设推算，不是计票结果", "worked out from assumptions, and not a count");
    let rulebook = names::rulebook(lang, rehearsal.paper.rulebook());
    vec![names::meeting_and_date(lang, rehearsal.paper).join(" · "), format!("{rulebook} · {not_a_count}")]
}

/// All that keeps the scenario's plans from being cast as they stand.
fn faults(rehearsal: Rehearsal, setting: &Setting, forecast: &Forecast) -> Vec<Both> {
    [risks::changes(rehearsal, setting), risks::slips(rehearsal, forecast)].concat()
}

fn fault_alert(lang: Lang, faults: &[Both]) -> Option<Block> {
    let first = faults.first()?.get(lang);
    let more = match faults.len() - 1 {
        0 => String::new(),
        more => say!(lang, "另有 {more} 处。", "There are {more} more."),
    };
    Some(Block::Alert(
        lang.then(
            &say!(lang, "有方案不能照投。{first}", "A plan cannot be cast as it stands. {first}"),
            &more,
        ),
    ))
}
