//! Step 7: the papers to print, and the announcement's files.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::save_file;
use super::share;
use crate::both;
use crate::desk::papers::{Office, Paper};
use crate::desk::requests;
use crate::files::documents::model::Document;
use crate::text::Lang;
use crate::web::lang::{Text, lang, t};
use crate::web::widgets::document::document_view;
use crate::web::widgets::rows::{row_button, rows, titled_row};
use crate::web::widgets::{block, button, card, live, paragraph, views};
use crate::web::{browser, shell};

fn name(lang: Lang, paper: Paper) -> &'static str {
    match paper {
        Paper::Ballots => lang.pick("各人的表决票", "Each holder's paper"),
        Paper::BlankBallot => lang.pick("空白表决票", "A blank paper"),
        Paper::Entitlements => lang.pick("表决权清单", "Entitlement list"),
        Paper::Script => lang.pick("主持词", "The chair's script"),
        Paper::BallotTemplate => lang.pick("选票录入表", "Ballot spreadsheet"),
        Paper::Report => lang.pick("计票报告", "Count report"),
        Paper::Announcement => lang.pick("公告表格", "Announcement tables"),
    }
}

fn print(clerk: Clerk, paper: Paper) {
    clerk.attempt(async move {
        let documents: Vec<Document> = clerk.ask(requests::Documents { paper, lang: lang() }).await?;
        if documents.is_empty() {
            return Err(both!(
                "还没有股东签到。可以先打印空白表决票。",
                "Nobody is checked in yet. You can print blank papers."
            ));
        }
        shell::print(documents);
        Ok(())
    });
}

fn save(clerk: Clerk, paper: Paper, office: Office) {
    let file = format!("{}.{}", name(lang(), paper), if office == Office::Docx { "docx" } else { "xlsx" });
    clerk.attempt(async move {
        save_file(clerk, requests::OfficeFile { paper, office, lang: lang() }, &file).await
    });
}

pub fn print_button(clerk: Clerk, paper: Paper, label: Text) -> AnyView {
    on_cleanup(|| shell::set_printed(Vec::new()));
    button("", label, move || print(clerk, paper))
}

pub fn office_button(clerk: Clerk, paper: Paper, office: Office, label: Text) -> AnyView {
    button("", label, move || save(clerk, paper, office))
}

fn audit_row(clerk: Clerk) -> AnyView {
    let lang = lang();
    let name = lang.pick("给律师的会议文件", "The lawyer's meeting file");
    let about = t(
        "供见证律师用 leiji verify 独立复算。含名册和选票，不含可以用来投票的凭证。",
        "For a recount with leiji verify. It has the register and the ballots, but no pass that could vote.",
    );
    let file = lang.pick("律师复算用.json", "for-the-lawyer.json");
    let save = move || clerk.attempt(save_file(clerk, requests::AuditFile {}, file));
    let save = row_button("small", lang.pick("下载", "Download"), name, save);
    titled_row(name, vec![paragraph("muted", about)], vec![save])
}

pub fn view(clerk: Clerk) -> AnyView {
    on_cleanup(|| shell::set_printed(Vec::new()));
    let shown = RwSignal::new(Paper::Script);
    let documents = clerk.query(move || requests::Documents { paper: shown.get(), lang: lang() });
    let row = move |paper: Paper, offices: &[Office]| {
        let (lang, name) = (lang(), name(lang(), paper));
        let show = move || {
            shown.set(paper);
            browser::focus(".shown");
        };
        let file = |&office: &Office| {
            row_button("small", if office == Office::Docx { "Word" } else { "Excel" }, name, move || {
                save(clerk, paper, office)
            })
        };
        let actions = views![
            offices.iter().map(file).collect::<Vec<_>>(),
            row_button("small", lang.pick("查看", "View"), name, show),
            row_button("small fix", lang.pick("打印", "Print"), name, move || print(clerk, paper)),
        ];
        titled_row(name, Vec::new(), actions)
    };
    let decided = clerk.watch(|it| it.steps.last().is_some_and(|step| step.done));
    let first = live(move || documents.read().iter().flatten().next().map(document_view).into_any());
    let both = &[Office::Docx, Office::Xlsx];
    block(
        "stack",
        views![
            card(
                t("投票之前", "Before the round"),
                views![live(move || rows(
                    "",
                    vec![
                        row(Paper::Script, &[Office::Docx]),
                        row(Paper::Entitlements, &[Office::Xlsx]),
                        row(Paper::Ballots, &[]),
                        row(Paper::BlankBallot, &[]),
                    ]
                ))]
            ),
            card(
                t("计票之后", "After the count"),
                views![
                    live(move || match decided.get() {
                        true => paragraph(
                            "note hint",
                            t("会后请下载备份存档。", "Download a backup for the records.")
                        ),
                        false => paragraph(
                            "note warn",
                            t(
                                "选举还没有结束，这些文件的内容还会变化。",
                                "The election is not over, so these will still change."
                            )
                        ),
                    }),
                    live(move || {
                        rows(
                            "",
                            vec![row(Paper::Report, both), row(Paper::Announcement, both), audit_row(clerk)],
                        )
                    }),
                ]
            ),
            view! { <div class="card shown" tabindex="-1">{first}</div> },
            share::view(clerk),
        ],
    )
}
