//! Asking once for what the papers state and the desk cannot know.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::desk::commands::particulars::Edit;
use crate::files::particulars::Particular::{self, *};
use crate::files::particulars::{Assurance, Market, Particulars};
use crate::say;
use crate::web::desk::set_up::checks::RecordDate;
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{t, words};
use crate::web::widgets::fields::{Binding, Checkbox, Kind, Select, SettledField};
use crate::web::widgets::layout::Fold;

const SHORT: [(Particular, &str); 12] = [
    (StockCode, "stock_code"),
    (ShortName, "short_name"),
    (Number, "announcement_number"),
    (AnnouncedOn, "announced_on"),
    (Time, "time"),
    (OnlineHours, "online_hours"),
    (Convener, "convener"),
    (Chair, "chair"),
    (Counters, "counters"),
    (Scrutineers, "scrutineers"),
    (LawFirm, "law_firm"),
    (Lawyers, "lawyers"),
];
const LONG: [(Particular, &str); 3] = [(Place, "place"), (Officers, "officers"), (Opinion, "opinion")];
const ASSURANCES: [Assurance; 2] = [Assurance::Lawful, Assurance::KeepsEarlierResolutions];
const MARKETS: [Option<Market>; 3] = [None, Some(Market::Shanghai), Some(Market::Shenzhen)];

#[component]
pub fn ParticularsForm() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let stored = meeting.watch(|it| it.details.particulars.clone());
    let set = move |edit| meeting.run(Command::SetParticular(edit));
    let field = move |(particular, name): (Particular, &'static str)| {
        let value = Binding::new(
            move || stored.read().get(particular).unwrap_or_default().to_owned(),
            move |text| set(Edit::Give(particular, text)),
        );
        let kind = if particular == AnnouncedOn { Kind::Date } else { Kind::Text };
        view! { <SettledField label=words(move |lang| particular.name(lang).to_owned()) name value kind /> }
    };
    let tick = move |assurance: Assurance| {
        let value = Binding::new(
            move || stored.read().assured.contains(&assurance),
            move |holds| set(Edit::Assure(assurance, holds)),
        );
        view! { <Checkbox label=words(move |lang| assurance.statement(lang).to_owned()) name="assurance" value /> }
    };
    let by_code = meeting.watch(|it| {
        Some(Particulars { market: None, ..it.details.particulars.clone() }.market(&it.notice.rulebook))
    });
    let option = move |market: Option<Market>| {
        words(move |lang| match market {
            Some(market) => market.name(lang).to_owned(),
            None => say!(
                lang,
                "按证券代码（现为{}）",
                "By the stock code (now {})",
                by_code.get().map_or("", |it| it.name(lang))
            ),
        })
    };
    let market = Binding::new(
        move || MARKETS.iter().position(|&it| it == stored.read().market).unwrap_or(0),
        move |at: usize| set(Edit::Market(MARKETS[at])),
    );
    let title = words(move |lang| {
        match SHORT.len() + LONG.len() + ASSURANCES.len()
            - stored.read().given.len()
            - ASSURANCES.iter().filter(|it| stored.read().assured.contains(it)).count()
        {
            0 => say!(
                lang,
                "公告和会议记录要用的信息（已填齐）",
                "Particulars for the announcement and minutes (complete)"
            ),
            left => say!(
                lang,
                "公告和会议记录要用的信息（还有 {left} 项未填）",
                "Particulars for the announcement and minutes ({left} to give)"
            ),
        }
    });
    view! {
        <Fold title>
            <p class="muted">
                {t(
                    "只填一次，各份文件共用。没有填的，在文件里用黄色标出。",
                    "Give each once, for all the papers. What is left out is highlighted there.",
                )}
            </p>
            <div class="columns pair">{SHORT.map(field)} <RecordDate /></div>
            {LONG.map(field)}
            {ASSURANCES.map(tick)}
            <Select
                label=t("公告格式", "Structure")
                name="market"
                options=MARKETS.map(option)
                value=market
            />
        </Fold>
    }
}

/// A count without the exchange's votes can seat the wrong people, so it is a draft until the secretary says that
/// there were none.
#[component]
pub fn NoOnlineVotes() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let is_awaited = meeting.watch(|it| it.has_votes && it.awaits_online_votes);
    let warning = t(
        "计票里还没有网络投票，结果可能改变，各份文件都标为草稿。请在“选票”一步导入。",
        "The count has no online votes yet, so the result may change, and the papers are drafts. Import them under Ballots.",
    );
    let assure =
        move |_| meeting.run(Command::SetParticular(Edit::Assure(Assurance::NobodyVotedOnline, true)));
    view! {
        <Show when=move || is_awaited.get()>
            <div class="note warn actions ends">
                <p>{warning}</p>
                <button class="small" on:click=assure>
                    {t("没有股东通过网络投票", "Nobody voted online")}
                </button>
            </div>
        </Show>
    }
}

/// Offered once the last round is counted, since the check is of the final result.
#[component]
pub fn CheckedByHand() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let result =
        meeting.watch(|it| it.unchecked_result.clone().filter(|_| it.has_votes && !it.can_open_round));
    let assure = move |_| {
        let seen = result.get_untracked().unwrap_or_default();
        meeting.run(Command::SetParticular(Edit::CheckedByHand(seen)));
    };
    view! {
        <Show when=move || result.read().is_some()>
            <button on:click=assure>
                {t("已人工核对，与细则相符", "Checked by hand against the bylaw")}
            </button>
        </Show>
    }
}
