//! Issuing, printing, mailing and revoking voting passes.

pub mod ballot_box;
pub mod remote_box;
pub mod scanning;

use leptos::prelude::*;

use crate::both;
use crate::desk::commands::Command;
use crate::desk::requests;
use crate::desk::views::lists::{Among, HolderRow};
use crate::rules::holder::{Account, Holder};
use crate::seal::keys::text_of;
use crate::web::desk::parts::lists::{
    HolderLine, HolderList, HolderSearch, HolderSearchBox, holder_of, name_of,
};
use crate::web::desk::parts::site::{Site, SiteField};
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{lang, t, text};
use crate::web::shell;
use crate::web::widgets::files::Copyable;
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::RowButton;

/// What the buttons of this card do. Where a holder is optional, none means all.
#[derive(Clone, Copy)]
struct PassActions {
    meeting: OpenMeeting,
    worker: WorkerClient,
    problems: Problems,
    site: Site,
    /// A holder's name, and their link.
    shown: RwSignal<Option<(String, String)>>,
}

impl PassActions {
    fn issue(self, holder: Option<Account>) {
        self.problems.attempt(async move {
            let mut entropy = [0; 32];
            let drawn =
                window().crypto().and_then(|crypto| crypto.get_random_values_with_u8_array(&mut entropy));
            drawn.map_err(|_| both!("浏览器无法生成随机数。", "The browser cannot make random numbers."))?;
            self.meeting
                .carry_out(Command::IssuePasses { holder, entropy: text_of(&entropy) })
                .await
                .map(drop)
        });
    }

    fn print(self, only: Option<Account>) {
        let site = self.site.address();
        self.problems.attempt(async move {
            self.worker.ask(requests::Slips { site: site?, only, lang: lang() }).await.map(shell::print)
        });
    }

    fn export(self) {
        let (site, file) = (self.site.address(), lang().pick("投票凭证.xlsx", "passes.xlsx"));
        self.problems.attempt(async move {
            self.meeting.download(requests::MailingList { site: site?, lang: lang() }, file).await
        });
    }

    fn show(self, Holder { id, name, .. }: Holder) {
        let site = self.site.address();
        self.problems.attempt(async move {
            let link = self.worker.ask(requests::PassLink { site: site?, holder: id }).await?;
            self.shown.set(Some((name.into(), link)));
            Ok(())
        });
    }
}

#[component]
pub fn Passes() -> impl IntoView {
    on_cleanup(|| shell::set_printed(Vec::new()));
    let (meeting, site, shown) = (expect_context::<OpenMeeting>(), Site::new(), RwSignal::new(None));
    let actions = PassActions { meeting, worker: expect_context(), problems: expect_context(), site, shown };
    let (search, issued) = (HolderSearch::new(Among::Register), meeting.watch(|it| it.passes));
    Effect::watch(move || meeting.overview.track(), move |_, _, _| shown.set(None), false);
    let about = t(
        "股东用凭证打开的选票已填好名称和持股，并带有签名。不用票箱时，每一轮都要重新打印或发送。",
        "A pass opens the ballot with name and holding filled in, and signs it. With no box, print or send the passes again for each round.",
    );
    let label = t("查找股东，单独发放或作废", "Find a holder, to issue or revoke one");
    view! {
        <Card title=text!("投票凭证（已发 {} 张）", "Voting passes ({} issued)", issued.get())>
            <p class="muted">{about}</p>
            <SiteField site />
            <div class="actions">
                <button class="primary" on:click=move |_| actions.issue(None)>
                    {t("给已签到的股东发放", "Issue to all checked in")}
                </button>
                <button on:click=move |_| {
                    actions.print(None)
                }>{t("打印全部入场凭证", "Print all admission slips")}</button>
                <button on:click=move |_| {
                    actions.export()
                }>{t("导出链接，供邮寄", "Export the links for mailing")}</button>
            </div>
            <HolderSearchBox search label on_take=move |_| search.focus_first_row() />
            <For each=move || shown.get() key=Clone::clone let((name, link))>
                <PassLink name link />
            </For>
            <HolderList search let:row>
                <PassRow row actions />
            </HolderList>
        </Card>
    }
}

#[component]
fn PassLink(name: String, link: String) -> impl IntoView {
    let area = NodeRef::<leptos::html::Textarea>::new();
    Effect::new(move || _ = area.get().map(|area| area.focus()));
    view! {
        <Copyable
            label=text!("{name}的链接，只发给本人", "The link of {name}, for them alone")
            name="pass-link"
            text=link
            node_ref=area
        />
    }
}

#[component]
fn PassRow(row: Memo<HolderRow>, actions: PassActions) -> impl IntoView {
    let holder = holder_of(row);
    let (name, id) = (name_of(holder), move || holder.get_untracked().id);
    let issue = move || actions.issue(Some(id()));
    view! {
        <HolderLine holder>
            <Show
                when=move || row.read().has_pass
                fallback=move || view! { <RowButton label=t("发放", "Issue") row=name on_press=issue /> }
            >
                <RowButton
                    label=t("链接", "Link")
                    row=name
                    on_press=move || actions.show(holder.get_untracked())
                />
                <RowButton label=t("打印", "Print") row=name on_press=move || actions.print(Some(id())) />
                <RowButton label=t("重发", "Reissue") row=name on_press=issue />
                <RowButton
                    label=t("作废", "Revoke")
                    row=name
                    on_press=move || actions.meeting.run(Command::RevokePass(id()))
                />
            </Show>
        </HolderLine>
    }
}
