//! Issuing, printing, mailing and revoking voting passes.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::{Search, holder_row, save_file};
use super::site::Site;
use crate::both;
use crate::desk::actions::Command;
use crate::desk::lists::{Among, HolderRow};
use crate::desk::requests;
use crate::rules::holder::Account;
use crate::seal::keys::text_of;
use crate::web::lang::{lang, t, text};
use crate::web::widgets::files::copyable;
use crate::web::widgets::rows::{row_button, rows};
use crate::web::widgets::{block, button, card, each_time, live, paragraph, views};
use crate::web::{browser, shell};

fn issue(clerk: Clerk, holder: Option<Account>) {
    clerk.attempt(async move {
        let mut entropy = [0; 32];
        let drawn = window().crypto().and_then(|crypto| crypto.get_random_values_with_u8_array(&mut entropy));
        drawn.map_err(|_| both!("浏览器无法生成随机数。", "The browser cannot make random numbers."))?;
        clerk.carry_out(Command::IssuePasses { holder, entropy: text_of(&entropy) }).await.map(drop)
    });
}

pub fn view(clerk: Clerk) -> AnyView {
    on_cleanup(|| shell::set_printed(Vec::new()));
    let (site, search, shown) =
        (Site::new(), Search::new(clerk, Among::Register.into()), RwSignal::new(None::<(String, String)>));
    let issued = clerk.watch(|it| it.passes);
    Effect::watch(move || clerk.overview.track(), move |_, _, _| shown.set(None), false);
    let print = move |only: Option<Account>| {
        let site = site.address();
        clerk.attempt(async move {
            clerk.ask(requests::Slips { site: site?, only, lang: lang() }).await.map(shell::print)
        });
    };
    let mail = move || {
        let site = site.address();
        clerk.attempt(async move {
            save_file(
                clerk,
                requests::MailingList { site: site?, lang: lang() },
                lang().pick("投票凭证.xlsx", "passes.xlsx"),
            )
            .await
        });
    };
    let show = move |holder: Account, name: String| {
        let site = site.address();
        clerk.attempt(async move {
            shown.set(Some((name, clerk.ask(requests::PassLink { site: site?, holder }).await?)));
            browser::focus("[name=pass-link]");
            Ok(())
        });
    };
    let row = move |HolderRow { holder, has_pass, .. }| {
        let (lang, name) = (lang(), holder.name.to_string());
        let action = |label: &str, act: Box<dyn Fn(Account)>| {
            let id = holder.id.clone();
            row_button("small", label, &holder.name, move || act(id.clone()))
        };
        let actions = match has_pass {
            false => vec![action(lang.pick("发放", "Issue"), Box::new(move |id| issue(clerk, Some(id))))],
            true => vec![
                action(lang.pick("链接", "Link"), Box::new(move |id| show(id, name.clone()))),
                action(lang.pick("打印", "Print"), Box::new(move |id| print(Some(id)))),
                action(lang.pick("重发", "Reissue"), Box::new(move |id| issue(clerk, Some(id)))),
                action(lang.pick("作废", "Revoke"), Box::new(move |id| clerk.run(Command::RevokePass(id)))),
            ],
        };
        holder_row(lang, &holder, Vec::new(), actions)
    };
    card(
        text!("投票凭证（已发 {} 张）", "Voting passes ({} issued)", issued.get()),
        views![
            paragraph(
                "muted",
                t(
                    "股东用凭证打开的选票已填好名称和持股，并带有签名。不用票箱时，每一轮都要重新打印或发送。",
                    "A pass opens the ballot with name and holding filled in, and signs it. With no box, print or send the passes again for each round.",
                )
            ),
            site.field(),
            block(
                "actions",
                views![
                    button(
                        "primary",
                        t("给已签到的股东发放", "Issue to all checked in"),
                        move || issue(clerk, None)
                    ),
                    button("", t("打印全部入场凭证", "Print all admission slips"), move || print(
                        None
                    )),
                    button("", t("导出链接，供邮寄", "Export the links for mailing"), mail),
                ]
            ),
            search.field(
                t("查找股东，单独发放或作废", "Find a holder, to issue or revoke one"),
                |_| browser::focus(".found button")
            ),
            each_time(
                move || shown.get(),
                |shown| shown
                    .map(|(name, link)| copyable(
                        text!("{name}的链接，只发给本人", "The link of {name}, for them alone"),
                        "pass-link",
                        link.into(),
                        Vec::new()
                    ))
                    .into_any()
            ),
            live(move || rows("found", search.rows().into_iter().map(row).collect())),
            search.foot(),
        ],
    )
}
