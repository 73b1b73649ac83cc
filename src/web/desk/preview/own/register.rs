//! The holders of a preview that has no meeting: a register's file, or a pasted list.

use leptos::prelude::*;

use crate::both;
use crate::desk::requests::ReadRoll;
use crate::files::register::Layout;
use crate::preview::pasting::paste_members;
use crate::preview::setting::roll::Roll;
use crate::rules::quantity::{Shares, grouped};
use crate::say;
use crate::text::Both;
use crate::web::desk::preview::state::State;
use crate::web::desk::register::import::RegisterImport;
use crate::web::desk::state::WorkerClient;
use crate::web::lang::{t, words};
use crate::web::widgets::fields::{Binding, TextArea};
use crate::web::widgets::layout::{Card, Fold, Problem, ProblemNote};
use crate::web::widgets::text::{Button, Status};

/// A total that the new holders exceed was of the old ones, and goes with them.
fn take(state: State, roll: Roll) {
    state.change_brief(|brief| {
        brief.notice.total_shares = brief.notice.total_shares.filter(|&total| total >= roll.shares());
        brief.take_roll(roll);
    });
}

#[component]
pub fn RegisterCard() -> impl IntoView {
    let state = expect_context::<State>();
    let worker = WorkerClient::default();
    let import = move |layout: Layout, _| async move {
        let roll = worker.ask(ReadRoll { layout }).await?;
        if !state.chosen.is_disposed() {
            take(state, roll);
        }
        Ok(true)
    };
    let pasted = RwSignal::new(String::new());
    let problem = Problem::new(None);
    let left_out = RwSignal::new(Both::default());
    let read_pasted = move || {
        let read =
            paste_members(&pasted.get_untracked()).and_then(|(members, notes)| match members.is_empty() {
                true => Err(both!("没有读到股东。", "No holder was found.")),
                false => Ok((Roll::of_list(&members)?, notes)),
            });
        problem.set(read.as_ref().err().cloned());
        if let Ok((roll, notes)) = read {
            take(state, roll);
            left_out.set(Both::lines(&notes));
        }
    };
    let taken = words(move |lang| {
        let roll = &state.brief.read().roll;
        let without_vote: Shares = roll.holders.iter().map(|holder| holder.restricted).sum();
        let without_vote = (!without_vote.is_zero()).then(|| {
            say!(lang, "其中 {without_vote} 股没有表决权。", "{without_vote} of them have no vote.")
        });
        let holders = grouped(roll.holders.len() as u64 + roll.smaller_holders);
        let all = say!(
            lang,
            "现有 {holders} 名股东，共 {} 股。",
            "There are {holders} holders, with {} shares.",
            roll.shares()
        );
        if roll.holders.is_empty() {
            String::new()
        } else {
            lang.then(&all, &without_vote.unwrap_or_default())
        }
    });
    let example = t(
        "示例控股集团有限公司\t1.2亿\n张三\t3,600,000",
        "Example Holdings\t120,000,000\nZhang San\t3,600,000",
    );
    view! {
        <Card title=t(
            "三、股东名册（也可以以后手填各方）",
            "3. The register (or type the blocs in later)",
        )>
            <RegisterImport
                worker
                total=Signal::derive(move || state.brief.read().notice.total_shares)
                can_add=false
                import
            >
                <Fold title=t("或粘贴主要股东的名单", "Or paste a list of the main holders")>
                    <TextArea
                        label=t(
                            "每行一位：名称、股数，可以带账户",
                            "One to a row: name and shares, with an account if you like",
                        )
                        name="holder-list"
                        example
                        value=Binding::of(pasted)
                    />
                    <Button label=t("读取名单", "Read the list") on_press=read_pasted />
                    <ProblemNote problem />
                    <Status class="note warn" text=words(move |lang| left_out.read().get(lang).to_owned()) />
                </Fold>
            </RegisterImport>
            <Status class="note good" text=taken />
        </Card>
    }
}
