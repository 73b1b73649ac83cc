//! The finished ballot, and the three ways to cast it.

use leptos::prelude::*;

use super::fill::{draft_line, title};
use super::state::{Stage, State};
use crate::files::ballot::BallotFile;
use crate::files::documents::ballot_paper::{Voter, ballot_paper};
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Document, Table};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::judge::Casting;
use crate::rules::sheet::Sheet;
use crate::say;
use crate::text::names;
use crate::web::lang::{lang, t, words};
use crate::web::view_helpers::{block, button, card, fold, live, paragraph, views};
use crate::web::widgets::document::{DocumentView, TableView};
use crate::web::widgets::fields::{TextField, bind};
use crate::web::widgets::files::Copyable;
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::verdict::VerdictNote;
use crate::web::{browser, shell};

pub fn view(state: State) -> AnyView {
    let draft = state.details;
    block(
        "stack",
        views![
            title(
                state,
                t("选票已填好，但还没有投出", "Your ballot is ready, but nothing has been cast yet")
            ),
            paragraph(
                "note warn",
                t(
                    "本页不会替您提交。请从下面选一种方式投出，只投一次：重复投票以在先的为准。",
                    "This page submits nothing. Cast the ballot in one of the ways below, and only once: of repeated votes, the earlier stands.",
                )
            ),
            card(
                t(
                    "股东信息（印在表决票上，也可以留空手写）",
                    "Your details (printed on the paper, or left to write in)"
                ),
                views![block(
                    "columns",
                    views![
                        view! { <TextField label=t("股东名称", "Shareholder") name="name" value=bind!(draft.name) /> }.into_any(),
                        view! { <TextField label=t("证券账户", "Account") name="account" value=bind!(draft.account) /> }.into_any(),
                        view! { <TextField label=t("代理人（如有）", "Proxy, if any") name="proxy" value=bind!(draft.proxy) /> }.into_any(),
                    ]
                ),]
            ),
            on_paper(state),
            card(
                t("方式二：在交易所网络投票", "Option 2: on the exchange's platform"),
                views![live(move || on_the_exchange(state))]
            ),
            as_a_file(state),
            button("wide", t("返回修改", "Back to the ballot"), move || state.go(Stage::Filling)),
            draft_line(state),
        ],
    )
}

fn marks(state: State) -> Marks {
    state.form.sheet.read().marks(&state.form.paper.read_value())
}

fn paper(state: State, instruction: bool) -> Document {
    let (draft, holding) = (state.details.get(), state.form.holding.get());
    let voter = Voter { name: &draft.name, account: &draft.account, proxy: &draft.proxy, holding };
    ballot_paper(lang(), &state.form.paper.read_value(), voter, Some(&marks(state)), instruction)
}

fn on_paper(state: State) -> AnyView {
    Effect::new(move || shell::set_printed(vec![paper(state, false)]));
    on_cleanup(|| shell::set_printed(Vec::new()));
    let print = move |instruction| shell::print(vec![paper(state, instruction)]);
    card(
        t("方式一：到会场，或委托他人", "Option 1: at the meeting, or by proxy"),
        views![
            paragraph(
                "muted",
                t(
                    "打印并签名后交给计票人；如公司另发表决票，请照此誊写。不能到场的，把授权委托书交给代理人。",
                    "Print it, sign it and hand it to the counters, or copy it onto the company's own paper. If you cannot attend, give your proxy the instruction.",
                )
            ),
            block(
                "actions",
                views![
                    button("primary", t("打印表决票", "Print the ballot"), move || print(false)),
                    button("", t("打印授权委托书", "Print a proxy instruction"), move || print(true)),
                ]
            ),
            fold(
                "fold",
                t("查看表决票", "See the paper"),
                false,
                views![live(move || view! { <DocumentView document=paper(state, false) /> }.into_any())]
            ),
        ],
    )
}

fn on_the_exchange(state: State) -> AnyView {
    let (lang, form) = (lang(), state.form);
    let (paper, marks) = (form.paper.read_value(), marks(state));
    if paper.notice().round > 1 {
        return paragraph(
            "muted",
            t(
                "网络投票只有第一轮，本轮请在会场投票。",
                "The exchange takes only the first round. Vote in the room.",
            ),
        );
    }
    let casting =
        Casting { channel: Channel::Exchange, nominee: state.details.read().nominee, refused: false };
    let there = Sheet::read(&paper, form.holding.get(), casting, &form.typed.read());
    let faults = there.groups.iter().filter_map(|group| group.verdict).filter(|found| found.is_faulty());
    let mut children = Vec::new();
    for found in faults {
        let group = names::group(lang, &paper.groups()[found.spending.group]);
        let warning = say!(
            lang,
            "“{group}”按公司细则有效，但在交易所平台上会无效。如要网络投票，请先返回修改：",
            "“{group}” is valid under the bylaw, but would be void on the exchange. To vote online, change it first:"
        );
        children.push(block(
            "stack",
            views![
                paragraph("sum", warning.into()),
                view! { <VerdictNote form verdict=Some(found) /> }.into_any()
            ],
        ));
    }
    if children.is_empty() {
        children.push(paragraph(
            "note good",
            t("这张选票也符合交易所的规则。", "This ballot meets the exchange's rule too."),
        ));
    }
    let mut table = Table::new(&[
        (lang.pick("议案编号", "Code"), Short),
        (lang.pick("候选人", "Candidate"), Text),
        (lang.pick("输入的票数", "Number to key in"), Figure),
    ]);
    for candidate in paper.groups().iter().flat_map(|group| &group.candidates) {
        table.rows.push(vec![
            candidate.code.to_string(),
            candidate.name.clone(),
            marks.get(&candidate.code).0.to_string(),
        ]);
    }
    let lines: Vec<_> = table.rows.iter().map(|row| row.join(" ")).collect();
    let list =
        view! { <Copyable label=t("清单文字", "The list as text") name="exchange-list" text=lines.join("\n") /> }.into_any();
    children.extend([
        paragraph("muted", t(
            "在通知载明的时间内，登录券商软件或交易所投票平台逐项输入；提交后请查询一次投票记录。",
            "Within the hours in the notice, key these into your broker's app or the exchange's site. Afterwards, look up your vote there.",
        )),
        view! { <TableView table /> }.into_any(),
        fold("fold", t("复制这张清单", "Copy this list"), false, vec![list]),
    ]);
    block("stack", children)
}

fn as_a_file(state: State) -> AnyView {
    let text = words(move |_| {
        let (draft, shares) = (state.details.get(), state.form.holding.get().unwrap_or_default().shares);
        let file = BallotFile::new(&state.form.paper.read_value(), shares, &marks(state));
        let [holder, name, proxy] = [draft.account, draft.name, draft.proxy].map(|it| it.trim().to_owned());
        BallotFile { holder, name, proxy, ..file }.write()
    });
    let problem = Problem::new(None);
    let save = move || {
        problem.set(browser::download(lang().pick("选票.json", "ballot.json"), text.get().as_bytes()).err())
    };
    card(
        t("方式三：把选票文件交给公司", "Option 3: hand the company a ballot file"),
        views![
            paragraph(
                "muted",
                t(
                    "仅在公司接受时使用，并请填上证券账户。在微信里无法下载时，复制文字发送即可。",
                    "Only if the company accepts it, and with your account filled in. If your app drops the download, send the text.",
                )
            ),
            view! { <Copyable label=t("选票文件的内容", "The ballot file as text") name="ballot-file" text>{views![button("", t("下载选票文件", "Download the file"), save)]}</Copyable> }.into_any(),
            view! { <ProblemNote problem /> }.into_any(),
        ],
    )
}
