//! Step 7: the papers to print, and the announcement's files.

use leptos::prelude::*;

use super::share::Share;
use super::state::{OpenMeeting, Problems, WorkerClient};
use crate::both;
use crate::desk::papers::{Office, Paper};
use crate::desk::requests;
use crate::text::Lang;
use crate::web::lang::{Text, lang, t, words};
use crate::web::shell;
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::{Row, RowButton};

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

/// What a press does to print a document. It stays ready for the browser's Print until its screen is left.
fn printing(paper: Paper) -> impl Fn() + Copy {
    let (worker, problems) = (expect_context::<WorkerClient>(), expect_context::<Problems>());
    on_cleanup(|| shell::set_printed(Vec::new()));
    move || {
        problems.attempt(async move {
            let documents = worker.ask(requests::Documents { paper, lang: lang() }).await?;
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
}

/// What a press does to download a document.
fn downloading(paper: Paper, office: Office) -> impl Fn() + Copy {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    move || {
        let file =
            format!("{}.{}", name(lang(), paper), if office == Office::Docx { "docx" } else { "xlsx" });
        problems.attempt(async move {
            meeting.download(requests::OfficeFile { paper, office, lang: lang() }, &file).await
        });
    }
}

#[component]
pub fn PrintButton(paper: Paper, label: Text) -> impl IntoView {
    let print = printing(paper);
    view! { <button on:click=move |_| print()>{label}</button> }
}

#[component]
pub fn DownloadButton(paper: Paper, office: Office, label: Text) -> impl IntoView {
    let download = downloading(paper, office);
    view! { <button on:click=move |_| download()>{label}</button> }
}

#[component]
pub fn Documents() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let (shown, frame) = (RwSignal::new(Paper::Script), NodeRef::<leptos::html::Div>::new());
    let documents = meeting.query(move || requests::Documents { paper: shown.get(), lang: lang() });
    let first = move || {
        documents.read().iter().flatten().next().cloned().map(|document| view! { <DocumentView document /> })
    };
    let on_show = move |paper| {
        shown.set(paper);
        _ = frame.get_untracked().map(|frame| frame.focus());
    };
    let is_decided = meeting.watch(|it| it.steps.last().is_some_and(|step| step.done));
    let undecided = || {
        view! {
            <p class="note warn">
                {t(
                    "表决还没有结束，这些文件的内容还会变化。",
                    "The vote is not over, so these will still change.",
                )}
            </p>
        }
    };
    view! {
        <div class="stack">
            <Card title=t("投票之前", "Before the round")>
                <ul class="rows">
                    <DocumentRow paper=Paper::Script offices=&[Office::Docx] on_show />
                    <DocumentRow paper=Paper::Entitlements offices=&[Office::Xlsx] on_show />
                    <DocumentRow paper=Paper::Ballots on_show />
                    <DocumentRow paper=Paper::BlankBallot on_show />
                </ul>
            </Card>
            <Card title=t("计票之后", "After the count")>
                <Show when=move || is_decided.get() fallback=undecided>
                    <p class="note hint">
                        {t("会后请下载备份存档。", "Download a backup for the records.")}
                    </p>
                </Show>
                <ul class="rows">
                    <DocumentRow paper=Paper::Report offices=&[Office::Docx, Office::Xlsx] on_show />
                    <DocumentRow paper=Paper::Announcement offices=&[Office::Docx, Office::Xlsx] on_show />
                    <LawyersFile />
                </ul>
            </Card>
            <div class="card shown" tabindex="-1" node_ref=frame>
                {first}
            </div>
            <Share />
        </div>
    }
}

#[component]
fn DocumentRow(
    paper: Paper,
    #[prop(optional)] offices: &'static [Office],
    on_show: impl Fn(Paper) + Send + 'static,
) -> impl IntoView {
    let row = words(move |lang| name(lang, paper).to_owned());
    let file = move |&office: &Office| {
        view! {
            <RowButton
                label=if office == Office::Docx { "Word" } else { "Excel" }
                row
                on_press=downloading(paper, office)
            />
        }
    };
    view! {
        <Row title=row>
            {offices.iter().map(file).collect_view()}
            <RowButton label=t("查看", "View") row on_press=move || on_show(paper) />
            <RowButton label=t("打印", "Print") row is_main=true on_press=printing(paper) />
        </Row>
    }
}

#[component]
fn LawyersFile() -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let title = t("给律师的会议文件", "The lawyer's meeting file");
    let about = t(
        "供见证律师用 leiji verify 独立复算。含名册和选票，不含可以用来投票的凭证。",
        "For a recount with leiji verify. It has the register and the ballots, but no pass that could vote.",
    );
    let download = move || {
        problems.attempt(
            meeting.download(requests::AuditFile {}, lang().pick("律师复算用.json", "for-the-lawyer.json")),
        )
    };
    view! {
        <Row title details=move || view! { <p class="muted">{about}</p> }>
            <RowButton label=t("下载", "Download") row=title on_press=download />
        </Row>
    }
}
