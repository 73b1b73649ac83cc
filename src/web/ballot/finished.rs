//! The finished ballot: the way to cast it that fits this holder, and the other ways folded below.

use leptos::prelude::*;

use super::exchange::{self, OnTheExchange};
use super::frame::{DraftLine, Title};
use super::reminder::Reminder;
use super::review::BackButton;
use super::state::State;
use crate::files::documents::ballot_paper::{Voter, whole_paper};
use crate::files::documents::model::Document;
use crate::files::json;
use crate::files::whole_ballot::WholeBallotFile;
use crate::rules::whole_ballot::Written;
use crate::web::lang::{Text, lang, t, words};
use crate::web::shell;
use crate::web::widgets::arrangements::Facts;
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::fields::{TextField, bind};
use crate::web::widgets::handing_out::{SaveOrCopy, SavedFile};
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::text::{Button, Paragraph};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Exchange,
    Paper,
    File,
}

impl Way {
    /// The ways that are open, the best first. Most holders vote online, unless the exchange would void the ballot,
    /// its hours are over, or they have named a proxy. It takes only the first round.
    fn in_order(state: State) -> &'static [Self] {
        if state.form.paper.read_value().notice().round > 1 {
            &[Self::Paper, Self::File]
        } else if has_proxy(state)
            || state.lateness.read_untracked().is_some()
            || !exchange::faults(state.form).is_empty()
        {
            &[Self::Paper, Self::Exchange, Self::File]
        } else {
            &[Self::Exchange, Self::Paper, Self::File]
        }
    }

    fn title(self) -> Text {
        match self {
            Self::Exchange => t("在交易所网络投票", "Vote on the exchange's platform"),
            Self::Paper => t("到会场投票，或委托他人", "Vote at the meeting, or by proxy"),
            Self::File => t("把选票文件交给公司", "Hand the company a ballot file"),
        }
    }
}

#[component]
pub fn Finished(state: State) -> impl IntoView {
    Effect::new(move || shell::set_printed(vec![paper(state, false)]));
    on_cleanup(|| shell::set_printed(Vec::new()));
    let ways = Way::in_order(state);
    let folded = |&way: &Way| {
        view! {
            <Fold class="card fold" title=way.title()>
                <Steps state way />
            </Fold>
        }
        .into_any()
    };
    let has_time = state.form.paper.with_value(|paper| {
        let is_ahead = paper.date().is_some() && state.lateness.read_untracked().is_none();
        (is_ahead || !paper.arrangements().is_empty()) && paper.notice().round == 1
    });
    let when = has_time.then(|| {
        view! {
            <Card title=t("什么时候、到哪里投", "When and where")>
                <Facts paper=state.form.paper />
                <Reminder state />
            </Card>
        }
    });
    let only_once = t(
        "本页不会替您提交。请照下面的办法投出，只投一次：重复投票以在先的为准。",
        "This page submits nothing. Cast the ballot as below, and only once: of repeated votes, the earlier stands.",
    );
    view! {
        <div class="stack ballot">
            <Title
                state
                text=t(
                    "选票已填好，但还没有投出",
                    "Your ballot is ready, but nothing has been cast yet",
                )
            />
            <Paragraph class="note warn" text=only_once />
            {when.into_any()}
            <div class="leading">
                <Card title=ways[0].title()>
                    <Steps state way=ways[0] />
                </Card>
            </div>
            <h2 class="other-ways">{t("也可以改用其他方式", "Or cast it another way")}</h2>
            {ways[1..].iter().map(folded).collect::<Vec<_>>()}
            <BackButton state />
            <DraftLine state />
        </div>
    }
}

#[component]
fn Steps(state: State, way: Way) -> impl IntoView {
    match way {
        Way::Exchange => view! { <OnTheExchange state /> }.into_any(),
        Way::Paper => view! { <OnPaper state /> }.into_any(),
        Way::File => view! { <AsFile state /> }.into_any(),
    }
}

fn has_proxy(state: State) -> bool {
    !state.details.read().proxy.trim().is_empty()
}

fn paper(state: State, instruction: bool) -> Document {
    let (draft, holding) = (state.details.get(), state.form.holding.get());
    let voter = Voter { name: &draft.name, account: &draft.account, proxy: &draft.proxy, holding };
    whole_paper(
        lang(),
        &state.form.paper.read_value(),
        voter,
        draft.nominee,
        Some(&state.form.written()),
        instruction,
    )
}

#[component]
fn OnPaper(state: State) -> impl IntoView {
    let draft = state.details;
    let print = move |instruction| shell::print(vec![paper(state, instruction)]);
    let how = t(
        "打印并签名后交给计票人；如公司另发表决票，请照此誊写。不能到场的，把授权委托书交给代理人。下面几项也可以留空手写。",
        "Print it, sign it and hand it to the counters, or copy it onto the company's own paper. If you cannot attend, give your proxy the instruction. These details can be left to write in.",
    );
    let (own, by_proxy) = if has_proxy(state) { ("", "primary") } else { ("primary", "") };
    view! {
        <Paragraph text=how />
        <div class="columns">
            <TextField label=t("股东名称", "Shareholder") name="name" value=bind!(draft.name) />
            <TextField label=t("证券账户", "Account") name="account" value=bind!(draft.account) />
            <TextField
                label=t("代理人（如有）", "Proxy, if any")
                name="proxy"
                value=bind!(draft.proxy)
            />
        </div>
        <div class="actions">
            <Button class=own label=t("打印表决票", "Print the ballot") on_press=move || print(false) />
            <Button
                class=by_proxy
                label=t("打印授权委托书", "Print a proxy instruction")
                on_press=move || print(true)
            />
        </div>
        <Fold title=t(
            "查看表决票",
            "See the paper",
        )>{move || view! { <DocumentView document=paper(state, false) /> }.into_any()}</Fold>
    }
}

#[component]
fn AsFile(state: State) -> impl IntoView {
    let draft = state.details;
    let text = words(move |_| {
        let (draft, shares) = (draft.get(), state.form.holding.get().unwrap_or_default().shares);
        let Written { votes, choices } = state.form.written();
        let file = WholeBallotFile::new(&state.form.paper.read_value(), shares, &votes, &choices);
        let [holder, name, proxy] = [draft.account, draft.name, draft.proxy].map(|it| it.trim().to_owned());
        json::write(&WholeBallotFile { holder, name, proxy, ..file })
    });
    let how = t(
        "仅在公司接受时使用。公司凭证券账户认出您，请先填上。在微信里无法下载时，复制文字发送即可。",
        "Only if the company accepts it. It knows you by your account, so fill that in first. If your app drops the download, send the text.",
    );
    let file = SavedFile {
        label: t("下载选票文件", "Download the file"),
        name: t("选票.json", "ballot.json"),
        contents: text,
    };
    let obstacle = words(move |lang| {
        let lacking = lang.pick(
            "请先填写证券账户，否则公司无法收下这张选票。",
            "Enter your account first, or the company cannot take this ballot.",
        );
        if draft.read().account.trim().is_empty() { lacking } else { "" }.to_owned()
    });
    view! {
        <Paragraph text=how />
        <TextField
            label=t("您的证券账户", "Your account")
            name="file-account"
            value=bind!(draft.account)
        />
        <SaveOrCopy name="ballot-file" text file obstacle />
    }
}
