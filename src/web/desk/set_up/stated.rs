//! Offering what a pasted notice states: the company, the date, special resolutions and recusals.

use leptos::prelude::*;

use super::recusals::Recusing;
use crate::desk::commands::Command;
use crate::desk::commands::particulars::Edit;
use crate::desk::requests::Holders;
use crate::desk::views::lists::Among;
use crate::desk::views::steps::Step;
use crate::files::notice::circumstances::Circumstances;
use crate::files::notice::stated::Stated;
use crate::files::typed_notice::TypedNotice;
use crate::files::unapplied::Recusal;
use crate::rules::arrangements::Arrangements;
use crate::rules::holder::Holder;
use crate::text::search::is_same;
use crate::text::{Both, arrangements};
use crate::web::browser;
use crate::web::desk::route::StepLink;
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{either, t, words};
use crate::web::widgets::text::{Button, Paragraph};

/// Recusals that cannot be applied yet stay on offer.
#[component]
pub fn StatedOffer(
    stated: RwSignal<Stated>,
    typed: RwSignal<TypedNotice>,
    recusing: Recusing,
) -> impl IntoView {
    let (worker, problems) = (expect_context::<WorkerClient>(), expect_context::<Problems>());
    let meeting = expect_context::<OpenMeeting>();
    let is_tried = RwSignal::new(false);
    let offer = NodeRef::<leptos::html::Div>::new();
    Effect::new(move || offer.get().iter().for_each(|offer| browser::reveal(offer)));
    let take = move || {
        let Stated { company, title, date, special, recusals, circumstances, arrangements } =
            stated.get_untracked();
        if circumstances != Circumstances::default() || !arrangements.is_empty() {
            meeting.run(Command::SetParticular(Edit::Take(circumstances, arrangements)));
        }
        typed.update(|it| {
            let fields = [(&mut it.company, company), (&mut it.title, title), (&mut it.date, date)];
            fields.into_iter().for_each(|(field, stated)| *field = stated.unwrap_or(std::mem::take(field)));
        });
        recusing.agenda.write().mark_special(&special);
        problems.attempt(async move {
            let mut left = Vec::new();
            for recusal in recusals {
                left.extend(apply(worker, recusing, recusal).await?);
            }
            is_tried.try_set(!left.is_empty());
            stated.try_set(Stated { recusals: left, ..Stated::default() });
            Ok(())
        });
    };
    let lead = words(move |lang| {
        let said = match is_tried.get() && stated.read().company.is_none() {
            false => lang.pick("通知里还写着这些，请核对：", "The notice also states these. Please check them:"),
            true => lang.pick(
                "这些回避还没有设上：名册里找不到同名的股东。导入名册后再点一次；或在该议案下自己选好，再点“不采用”。",
                "These recusals are not set, as no one holder of that name is on the register. Press again once it is imported, or choose under the proposal and press “Leave them”.",
            ),
        };
        said.to_owned()
    });
    view! {
        <Show when=move || *stated.read() != Stated::default()>
            <div class="note hint stack stated" node_ref=offer>
                <Paragraph class="sum" text=lead />
                <Paragraph text=words(move |lang| {
                    let stated = stated.read();
                    let voting = Arrangements { record_date: String::new(), ..stated.arrangements.clone() };
                    [stated.lines(lang), stated.circumstances.lines(lang), arrangements::lines(lang, &voting)].concat().join("\n")
                }) />
                <div class="actions">
                    <Button class="fix" label=t("无误，采用", "Correct: use them") on_press=take />
                    <Button
                        label=t("不采用", "Leave them")
                        on_press=move || stated.set(Stated::default())
                    />
                </div>
            </div>
        </Show>
    }
}

/// Gives what is left of the recusal, if anything.
async fn apply(worker: WorkerClient, recusing: Recusing, recusal: Recusal) -> Result<Option<Recusal>, Both> {
    let mut missing = Vec::new();
    for name in &recusal.holders {
        let found = worker.ask(Holders { text: name.clone(), among: Among::Register, page: 0 }).await?.items;
        match &found.into_iter().map(|it| it.holder).filter(|it| is_same(&it.name, name)).collect::<Vec<_>>()
            [..]
        {
            [holder] => recusal.codes.iter().for_each(|code| recuse_on(recusing, code, holder)),
            _ => missing.push(name.clone()),
        }
    }
    Ok((recusal.holders.is_empty() || !missing.is_empty()).then_some(Recusal { holders: missing, ..recusal }))
}

fn recuse_on(recusing: Recusing, code: &str, holder: &Holder) {
    for (at, proposal) in recusing.agenda.try_get_untracked().unwrap_or_default().proposals.iter().enumerate()
    {
        if proposal.whole_code() == code {
            recusing.recuse(at, "", holder);
        } else if proposal.items(&[]).iter().any(|item| item.code == code) {
            recusing.recuse(at, code, holder);
        }
    }
}

/// Once there is a register to choose the recused holders from.
#[component]
pub fn NoticeNotApplied() -> impl IntoView {
    let warning =
        expect_context::<OpenMeeting>().watch(|it| it.details.unapplied_warning().filter(|_| it.holders > 0));
    move || {
        let warning = either(warning.get()?);
        Some(view! {
            <div class="note warn actions ends">
                <p>{warning}</p>
                <StepLink step=Step::SetUp class="button small" />
            </div>
        })
    }
}
