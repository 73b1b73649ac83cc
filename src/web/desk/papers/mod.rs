//! Step 7: every paper of the day, to view, print or download, and the archive.

pub mod particulars;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use self::particulars::{NoOnlineVotes, ParticularsForm};
use crate::both;
use crate::desk::papers::Office::{self, Docx, Xlsx};
use crate::desk::papers::kind::{Kind, audit_file_name, working_paper_name};
use crate::desk::requests;
use crate::text::Both;
use crate::web::desk::parts::filing::{self, FilingView};
use crate::web::desk::parts::share::Share;
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{Text, lang, t, words};
use crate::web::shell;
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::{Row, RowButton};

#[wasm_bindgen]
extern "C" {
    /// From src/boot/for-desk.js: the one-file edition's bytes, or null.
    #[wasm_bindgen(js_name = leijiEdition)]
    fn edition() -> js_sys::Promise;
}

/// What a press does to print a document. It stays ready for the browser's Print until its screen is left.
fn printing(kind: Kind) -> impl Fn() + Copy {
    let (worker, problems) = (expect_context::<WorkerClient>(), expect_context::<Problems>());
    on_cleanup(|| shell::set_printed(Vec::new()));
    move || {
        problems.attempt(async move {
            let filings = worker.ask(requests::Filings { kind, lang: lang() }).await?;
            if filings.is_empty() {
                return Err(nobody_yet());
            }
            filing::print(filings, "");
            Ok(())
        });
    }
}

fn nobody_yet() -> Both {
    both!("还没有股东签到。可以先打印空白表决票。", "Nobody is checked in yet. You can print blank papers.")
}

/// What a press does to download a document.
fn downloading(kind: Kind, office: Office) -> impl Fn() + Copy {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    move || {
        let (request, name) =
            (requests::FilingFile { kind, office, lang: lang() }, kind.file_name(lang(), office));
        problems.attempt(async move { meeting.download(request, &name).await });
    }
}

#[component]
pub fn PrintButton(kind: Kind, label: Text) -> impl IntoView {
    let print = printing(kind);
    view! { <button on:click=move |_| print()>{label}</button> }
}

#[component]
pub fn DownloadButton(kind: Kind, office: Office, label: Text) -> impl IntoView {
    let download = downloading(kind, office);
    view! { <button on:click=move |_| download()>{label}</button> }
}

#[component]
pub fn Documents() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let has_votes = meeting.watch(|it| it.has_votes);
    let first = if has_votes.get_untracked() { Kind::Announcement } else { Kind::ChairScript };
    let (shown, frame) = (RwSignal::new(first), NodeRef::<leptos::html::Div>::new());
    let filings = meeting.query(move || requests::Filings { kind: shown.get(), lang: lang() });
    let viewed = move || match filings.read().iter().flatten().next().cloned() {
        Some(filing) => view! { <FilingView filing /> }.into_any(),
        None => {
            view! { <p class="muted">{t("这份文件还不能生成。", "This paper cannot be drawn up yet.")}</p> }
                .into_any()
        }
    };
    let on_show = move |kind| {
        shown.set(kind);
        _ = frame.get_untracked().map(|frame| frame.focus());
    };
    let row =
        move |(kind, offices): (Kind, &'static [Office])| view! { <DocumentRow kind offices on_show /> };
    let before: [(_, &[_]); 3] =
        [(Kind::ProposalTable, &[Docx]), (Kind::ProxyForm, &[Docx]), (Kind::SignInBook, &[Docx, Xlsx])];
    let voting: [(_, &[_]); 4] = [
        (Kind::ChairScript, &[Docx]),
        (Kind::Entitlements, &[Xlsx]),
        (Kind::Ballots, &[]),
        (Kind::BlankBallot, &[Docx]),
    ];
    let after: [(_, &[_]); 6] = [
        (Kind::OnsiteVotes, &[Xlsx]),
        (Kind::CountReport, &[Docx, Xlsx]),
        (Kind::ResultsScript, &[Docx]),
        (Kind::Announcement, &[Docx]),
        (Kind::AnnouncementTables, &[Docx, Xlsx]),
        (Kind::Minutes, &[Docx]),
    ];
    let is_decided = meeting.watch(|it| it.steps.last().is_some_and(|step| step.done));
    let undecided = t(
        "表决还没有结束，公告、会议记录和宣读稿都标着“草稿”。",
        "The vote is not over, so the announcement, minutes and results are marked as drafts.",
    );
    view! {
        <div class="stack">
            <Card title=t("会前", "Before the meeting")>
                <ul class="rows">{before.map(row)}</ul>
            </Card>
            <Card title=t("投票之前", "Before the round")>
                <ul class="rows">{voting.map(row)}</ul>
            </Card>
            <Card title=t("计票之后", "After the count")>
                <Show when=move || has_votes.get() && !is_decided.get()>
                    <p class="note warn">{undecided}</p>
                </Show>
                <NoOnlineVotes />
                <ParticularsForm />
                <ul class="rows">{after.map(row)}</ul>
            </Card>
            <Card title=t("复核与存档", "To check and to keep")>
                <Records />
            </Card>
            <div class="card shown" tabindex="-1" node_ref=frame>
                {viewed}
            </div>
            <Share />
        </div>
    }
}

#[component]
fn DocumentRow(
    kind: Kind,
    offices: &'static [Office],
    on_show: impl Fn(Kind) + Send + 'static,
) -> impl IntoView {
    let row = words(move |lang| kind.name(lang).to_owned());
    let file = move |&office: &Office| {
        view! {
            <RowButton
                label=if office == Docx { "Word" } else { "Excel" }
                row
                on_press=downloading(kind, office)
            />
        }
    };
    view! {
        <Row title=row>
            {offices.iter().map(file).collect_view()}
            <RowButton label=t("查看", "View") row on_press=move || on_show(kind) />
            <RowButton label=t("打印", "Print") row is_main=true on_press=printing(kind) />
        </Row>
    }
}

#[component]
fn Records() -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let workbook = move || {
        problems
            .attempt(meeting.download(requests::WorkingPaper { lang: lang() }, working_paper_name(lang())))
    };
    let audit = move || problems.attempt(meeting.download(requests::AuditFile {}, audit_file_name(lang())));
    let archive = move || {
        problems.attempt(async move {
            let copy = Vec::from_iter(JsFuture::from(edition()).await.ok().filter(|it| !it.is_null()));
            meeting.download_with(requests::Archive { lang: lang() }, &copy, lang().pick("会议档案.zip", "archive.zip")).await?;
            let without = both!(
                "档案已下载，但没有取到离线版程序，所以未附上。联网后再下载一次，或改用离线版。",
                "The archive is downloaded, but without the offline edition, which could not be fetched. Download it again when online, or from that edition."
            );
            if copy.is_empty() { Err(without) } else { Ok(()) }
        });
    };
    view! {
        <ul class="rows">
            <FileRow
                title=t("计票底稿", "Working paper")
                about=t(
                    "Excel 文件。每张选票一行，合计和比例都是公式，供律师核对。",
                    "For the lawyer to check in Excel: a row for each ballot, with every sum a formula.",
                )
                on_press=workbook
            />
            <FileRow
                title=t("给律师的会议文件", "The lawyer's meeting file")
                about=t(
                    "律师在首页的“律师复算”里打开。含名册和选票，不含可以用来投票的凭证。",
                    "To open under “Recount, for lawyers” on the home page. It has the register and the ballots, but no pass that could vote.",
                )
                on_press=audit
            />
            <FileRow
                title=t("会议档案", "The meeting's archive")
                about=t(
                    "一个压缩包：会议文件、各份文件、校验值和可以复算的离线版。至少保存十年。",
                    "One zip to keep for ten years: the meeting file, the papers, checksums, and the offline edition that can recount it.",
                )
                on_press=archive
            />
        </ul>
    }
}

#[component]
fn FileRow(title: Text, about: Text, on_press: impl Fn() + Send + 'static) -> impl IntoView {
    view! {
        <Row title details=move || view! { <p class="muted">{about}</p> }>
            <RowButton label=t("下载", "Download") row=title on_press />
        </Row>
    }
}
