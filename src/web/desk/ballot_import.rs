//! Importing ballot files, a ballot spreadsheet, and the exchange's details or totals.

use leptos::prelude::*;

use super::ballot_columns::{BallotColumns, TableImport};
use super::clerk::Clerk;
use super::documents::office_button;
use super::online_totals;
use crate::desk::papers::{Office, Paper};
use crate::rules::ballot::Channel;
use crate::web::lang::t;
use crate::web::widgets::fields::{Binding, text_area};
use crate::web::widgets::files::file_picker;
use crate::web::widgets::{button, card, fold, paragraph, views};

pub fn view(clerk: Clerk) -> AnyView {
    let [papers, online] =
        [Channel::Onsite, Channel::Exchange].map(|channel| TableImport::new(clerk, channel));
    card(
        t("导入选票", "Import ballots"),
        views![
            fold(
                "fold",
                t("股东的选票文件，或选票录入表", "Ballot files, or a ballot spreadsheet"),
                false,
                views![
                    file_picker(
                        t("选择文件（可多选）", "Pick the files"),
                        "ballot-files",
                        true,
                        move |files| papers.pick(files)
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
                        Binding::of(papers.pasted)
                    ),
                    button("", t("导入粘贴的内容", "Import the pasted text"), move || papers.paste()),
                    view! { <BallotColumns import=papers /> },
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
                            "每行一位股东、每列一位候选人，或每行一笔（证券账户、议案编号、投票数）；有“投票时间”一列更好。中途导出的和最终的文件可以先后导入，不会重复计算。",
                            "A row for each holder with a column for each candidate, or a row for each vote (account, code, votes). A column of times helps. An interim file can be followed by the final one, and nothing counts twice.",
                        )
                    ),
                    file_picker(
                        t("选择明细文件", "Pick the details"),
                        "online-details",
                        true,
                        move |files| online.pick(files)
                    ),
                    view! { <BallotColumns import=online /> },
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
