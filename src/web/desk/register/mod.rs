//! Step 3: the register, imported or typed in, and each holder's marks.

pub mod attendance;
mod holder_form;
pub mod import;

use leptos::prelude::*;

use self::holder_form::HolderForm;
use self::import::RegisterImport;
use crate::desk::commands::Command;
use crate::desk::requests::Holders;
use crate::desk::views::lists::{Among, HolderRow};
use crate::preview::setting::roll::is_unmarked_buy_back;
use crate::rules::holder::Holder;
use crate::rules::quantity::{Shares, grouped};
use crate::web::desk::parts::lists::{
    HolderLine, HolderList, HolderSearch, HolderSearchBox, by_contents, holder_of, marks, name_of,
};
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{t, text};
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::RowButton;

#[component]
pub fn Register() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let search = HolderSearch::new(Among::Register);
    let holders = meeting.watch(|it| it.holders);
    let can_add = meeting.watch(|it| it.holders > 0);
    let import = move |layout, adding| meeting.carry_out(Command::ImportRegister { layout, adding });
    let editing = RwSignal::new(None::<Holder>);
    let close = move || {
        editing.set(None);
        search.focus_field();
    };
    let row = move |row: Memo<HolderRow>| {
        let holder = holder_of(row);
        view! {
            <HolderLine holder remarks=move |lang| marks(lang, &holder.read())>
                <RowButton
                    label=t("修改", "Edit")
                    row=name_of(holder)
                    on_press=move || editing.set(Some(holder.get_untracked()))
                />
            </HolderLine>
        }
    };
    let about = t(
        "请标出回购专户等没有表决权的股份、董事和高管、一致行动人以及名义持有人：它们影响计票基数和中小投资者的范围。",
        "Mark shares without a vote, insiders, parties in concert and nominees. They change the base and who is a minority investor.",
    );
    let take = move |found: HolderRow| editing.set(Some(found.holder));
    view! {
        <div class="stack">
            <Card title=t("导入名册", "Import the register")>
                <RegisterImport
                    worker=expect_context()
                    total=meeting.watch(|it| it.notice.total_shares)
                    can_add
                    import
                />
            </Card>
            <BuyBacks />
            <For each=move || editing.get() key=by_contents let:holder>
                <HolderForm holder on_close=close />
            </For>
            <Card title=text!(
                "名册上的 {} 名股东", "Holders on the register: {}", grouped(holders.get())
            )>
                <p class="muted">{about}</p>
                <button on:click=move |_| {
                    editing.set(Some(Holder::default()))
                }>{t("手工添加股东", "Type in a holder")}</button>
                <Show when=move || holders.get() != 0>
                    <div class="stack">
                        <HolderSearchBox
                            search
                            label=t("按名称或账户查找", "Search by name or account")
                            on_take=take
                        />
                        <HolderList search children=row />
                    </div>
                </Show>
            </Card>
        </div>
    }
}

#[component]
fn BuyBacks() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let found = meeting.query(|| Holders { text: "回购专".to_owned(), among: Among::Register, page: 0 });
    let with_votes = move || {
        let holders = found.get().into_iter().flat_map(|page| page.items).map(|row| row.holder);
        holders.filter(is_unmarked_buy_back)
    };
    let offer = move |holder: Holder| {
        let name = holder.name.clone();
        let marked = Command::SaveHolder {
            replacing: Some(holder.id.clone()),
            holder: Holder { restricted: holder.shares, special: Shares::ZERO, ..holder },
            attending: None,
        };
        let reason = text!(
            "“{name}”看来是公司的回购专户，其股份没有表决权。",
            "“{name}” looks like the company's buy-back account, whose shares have no vote."
        );
        view! {
            <div class="note warn actions ends">
                <p>{reason}</p>
                <button class="small fix" on:click=move |_| meeting.run(marked.clone())>
                    {t("标为无表决权", "Mark as without a vote")}
                </button>
            </div>
        }
    };
    view! { <For each=with_votes key=by_contents children=offer /> }
}
