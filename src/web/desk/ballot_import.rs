//! Importing ballot files, a ballot spreadsheet, and the exchange's details or totals.

use leptos::prelude::*;
use web_sys::File;

use super::clerk::Clerk;
use super::documents::office_button;
use super::online_totals;
use super::parts::{load, load_text, with_progress};
use crate::desk::command::Command;
use crate::desk::papers::{Office, Paper};
use crate::rules::ballot::Channel;
use crate::web::lang::{t, text};
use crate::web::widgets::fields::{Binding, settled_field, text_area};
use crate::web::widgets::files::file_picker;
use crate::web::widgets::{button, card, fold, paragraph, views, when};

pub fn view(clerk: Clerk) -> AnyView {
    let pick = move |channel| {
        move |files: Vec<File>| {
            with_progress(clerk, async move {
                load(clerk, &files).await?;
                clerk.carry_out(Command::ImportBallots(channel)).await.map(drop)
            });
        }
    };
    let pasted = RwSignal::new(String::new());
    let paste = move || {
        let text = pasted.get_untracked();
        clerk.attempt(async move {
            load_text(clerk, &text).await?;
            if clerk.carry_out(Command::ImportBallots(Channel::Onsite)).await? {
                pasted.set(String::new());
            }
            Ok(())
        });
    };
    let (repeats, stored) =
        (clerk.watch(|it| it.waiting.untimed_repeats), clerk.watch(|it| it.records.onsite_at.clone()));
    let typed_time =
        move || stored.get().map(|it| it.trim_end_matches("+08:00").replace('T', " ")).unwrap_or_default();
    let time = Binding::new(typed_time, move |text| clerk.run(Command::SetOnsiteTime(text)));
    card(
        t("导入选票", "Import ballots"),
        views![
            when(
                move || repeats.get() > 0,
                move || paragraph(
                    "note warn",
                    text!(
                        "{} 名股东既投了网络票又交了纸质票。请在“网络投票明细”里填上现场投票时间，否则视为网络票在先。",
                        "Holders who voted both online and on paper: {}. Enter the time of voting in the room under the online details, or the online vote is taken as first.",
                        repeats.get()
                    )
                )
            ),
            fold(
                "fold",
                t("股东的选票文件，或选票录入表", "Ballot files, or a ballot spreadsheet"),
                false,
                views![
                    file_picker(
                        t("选择文件（可多选）", "Pick the files"),
                        "ballot-files",
                        true,
                        pick(Channel::Onsite)
                    ),
                    office_button(
                        clerk,
                        Paper::BallotTemplate,
                        Office::Xlsx,
                        t("下载录入表模板", "Download the spreadsheet's template")
                    ),
                    text_area(
                        t("或粘贴股东发来的文字", "Or paste the text that a holder sent"),
                        "ballot-text",
                        t("", ""),
                        Binding::of(pasted)
                    ),
                    button("", t("导入粘贴的内容", "Import the pasted text"), paste),
                ]
            ),
            fold(
                "fold",
                t("交易所的网络投票明细", "The exchange's online details"),
                false,
                views![
                    paragraph(
                        "muted",
                        t(
                            "每行一位股东、每列一位候选人，或每行一笔（证券账户、议案编号、投票数）；有“投票时间”一列更好。",
                            "A row for each holder with a column for each candidate, or a row for each vote (account, code, votes). A column of times helps.",
                        )
                    ),
                    file_picker(
                        t("选择明细文件", "Pick the details"),
                        "online-details",
                        true,
                        pick(Channel::Exchange)
                    ),
                    settled_field(
                        t(
                            "第一轮现场投票的北京时间，如 14:30（用于判断重复投票的先后）",
                            "Beijing time of round 1 in the room, such as 14:30 (orders repeated votes)"
                        ),
                        "onsite-time",
                        "text",
                        time
                    ),
                ]
            ),
            fold(
                "fold",
                t("交易所的网络投票汇总", "The exchange's online totals"),
                false,
                views![online_totals::view(clerk)]
            ),
        ],
    )
}
