//! Setting up a preview that has no meeting: its notice, its rules and its holders.

mod agenda;
mod file;
mod register;

use leptos::prelude::*;

use self::agenda::{BoardFields, NoticeCard};
use self::file::AsAFile;
use self::register::RegisterCard;
use super::state::State;
use crate::files::rulebook_file::RulebookFile;
use crate::web::desk::route::Route;
use crate::web::desk::set_up::rules::{RuleEdits, Rules};
use crate::web::lang::t;
use crate::web::widgets::layout::Card;
use crate::web::widgets::text::Button;

#[component]
pub fn OwnSetUp(
    /// The page's, so that a bylaw that is half confirmed outlasts a look at another tab.
    edits: RuleEdits,
    on_done: impl Fn() + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let state = expect_context::<State>();
    let lead = t(
        "放入会议通知、累积投票细则和股东名册，就能推算每一轮的结果。不需要网络，数据只在这台电脑上。",
        "Give it the notice, the bylaw and the register, and it works out every round. No network is needed, and the data stays on this computer.",
    );
    view! {
        <div class="stack own-set-up">
            <div class="actions ends">
                <p class="lead">{lead}</p>
                <a class="button" href=Route::SamplePreview.to_string()>
                    {t("先看示例", "See the sample first")}
                </a>
            </div>
            <NoticeCard />
            <Card title=t("二、累积投票细则", "2. The bylaw")>
                <OwnRules edits />
            </Card>
            <RegisterCard />
            <Show when=move || state.setting.read().is_ok()>
                <BoardFields />
            </Show>
            <Show when=move || state.setting.read().is_ok() && !edits.is_under_way()>
                <Button
                    class="primary wide"
                    label=t("下一步：组成各方", "Next: form the blocs")
                    on_press=on_done
                />
            </Show>
            <AsAFile />
        </div>
    }
}

/// The desk's own editor. It and the brief each follow the other.
#[component]
fn OwnRules(edits: RuleEdits) -> impl IntoView {
    let state = expect_context::<State>();
    let in_use = Memo::new(move |_| {
        let brief = state.brief.read();
        RulebookFile { rulebook: brief.notice.rulebook.clone(), checks: brief.checks.clone() }
    });
    let show = move |RulebookFile { rulebook, checks }: RulebookFile| {
        edits.rulebook.set(rulebook);
        edits.checks.set(checks);
    };
    show(in_use.get_untracked());
    Effect::watch(move || in_use.get(), move |file, _, _| show(file.clone()), false);
    Effect::watch(
        move || edits.file(),
        move |file, _, _| {
            if *file != *in_use.read_untracked() {
                state.change_brief(|brief| brief.take_rules(file.clone()));
            }
        },
        false,
    );
    view! { <Rules edits /> }
}
