//! Importing ballot files, a ballot spreadsheet, and the exchange's details or totals.

use leptos::prelude::*;

use super::columns::{BallotColumns, TableImport};
use super::online_totals::OnlineTotals;
use crate::desk::papers::kind::{Kind, Office};
use crate::rules::ballot::Channel;
use crate::web::desk::papers::DownloadButton;
use crate::web::lang::t;
use crate::web::widgets::fields::{Binding, TextArea};
use crate::web::widgets::files::FilePicker;
use crate::web::widgets::layout::{Card, Fold};

#[component]
pub fn BallotImport() -> impl IntoView {
    let [papers, online] = [Channel::Onsite, Channel::Exchange].map(TableImport::new);
    let layouts = t(
        "每行一位股东、每列一位候选人，或每行一笔（证券账户、议案编号、投票数）；有“投票时间”一列更好。中途导出的和最终的文件可以先后导入，不会重复计算。",
        "A row for each holder with a column for each candidate, or a row for each vote (account, code, votes). A column of times helps. An interim file can be followed by the final one, and nothing counts twice.",
    );
    view! {
        <Card title=t("导入选票", "Import ballots")>
            <Fold title=t(
                "股东的选票文件，或选票录入表",
                "Ballot files, or a ballot spreadsheet",
            )>
                <FilePicker
                    label=t("选择文件（可多选）", "Pick the files")
                    name="ballot-files"
                    multiple=true
                    on_pick=move |files| papers.pick(files)
                />
                <DownloadButton
                    kind=Kind::BallotTemplate
                    office=Office::Xlsx
                    label=t("下载录入表模板", "Download the spreadsheet's template")
                />
                <TextArea
                    label=t("或粘贴股东发来的文字", "Or paste the text that a holder sent")
                    name="ballot-text"
                    value=Binding::of(papers.pasted)
                />
                <button on:click=move |_| {
                    papers.paste()
                }>{t("导入粘贴的内容", "Import the pasted text")}</button>
                <BallotColumns import=papers />
            </Fold>
            <Fold title=t("交易所的网络投票明细", "The exchange's online details")>
                <p class="muted">{layouts}</p>
                <FilePicker
                    label=t("选择明细文件", "Pick the details")
                    name="online-details"
                    multiple=true
                    on_pick=move |files| online.pick(files)
                />
                <BallotColumns import=online />
            </Fold>
            <Fold title=t("交易所的网络投票汇总", "The exchange's online totals")>
                <OnlineTotals />
            </Fold>
        </Card>
    }
}
