//! Taking whatever the holder has: a notice as a file or as pasted text, or the company's own file.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use super::making::Making;
use crate::both;
use crate::files::intake::Intake;
use crate::files::{link, notice, paper};
use crate::rules::election::Election;
use crate::say;
use crate::text::{Both, names};
use crate::web::lang::{t, words};
use crate::web::widgets::fields::{Binding, TextArea};
use crate::web::widgets::files::DocumentPicker;
use crate::web::widgets::layout::{Card, PageHeading, Problem, ProblemNote};
use crate::web::widgets::text::{Button, Paragraph};
use crate::web::{browser, reading};

/// A desk's backup may be this large, and has the ballot in it too.
const MOST_MIB: u32 = 200;
/// What comes before the meeting in a page that a company has published.
const PUBLISHED: &str = r#"<meta name="leiji-meeting" content=""#;

enum Found {
    /// From the company, and so nothing to confirm.
    Paper(Election),
    Notice(Intake),
}

fn is_results(text: &str) -> bool {
    let head: String = text.chars().filter(|character| !character.is_whitespace()).take(150).collect();
    ["股东会决议公告", "股东大会决议公告"].iter().any(|title| head.contains(title)) && !head.contains("通知")
}

fn in_text(text: &str) -> Result<Found, Both> {
    if text.trim_start().starts_with('{') {
        return paper::read(text.as_bytes()).map(Found::Paper);
    }
    let fragment = text.split_once(PUBLISHED).or_else(|| text.trim().strip_prefix("http")?.split_once('#'));
    match fragment.and_then(|(_, fragment)| link::file_in(fragment)) {
        Some(file) => paper::read(&file?).map(Found::Paper),
        None if is_results(text) => Err(both!(
            "这是会后的决议公告，不是会议通知。请找标题为“关于召开……股东会的通知”的那一份。",
            "This announces a meeting's results. Its notice has a title such as “关于召开……股东会的通知”."
        )),
        None => notice::read(text).map(|read| Found::Notice(Intake::of_notice(read))),
    }
}

async fn in_file(bytes: Vec<u8>) -> Result<Found, Both> {
    // A meeting file in another encoding is refused with that cause, and never read as a notice.
    let is_json = bytes.starts_with(b"{") && !bytes.starts_with(br"{\rtf");
    if is_json { paper::read(&bytes).map(Found::Paper) } else { in_text(&reading::text_of(&bytes).await?) }
}

fn go_on(making: Making, found: Found) {
    match found {
        // The paper goes into the address, so that a reload finds it again.
        Found::Paper(paper) => browser::go(&link::plain(&paper)),
        Found::Notice(intake) => making.begin(Some(intake)),
    }
}

#[component]
pub fn Picker(making: Making) -> impl IntoView {
    let problem = Problem::new(None);
    view! {
        <DocumentPicker
            label=t("选择会议通知（PDF、Word），或公司发来的文件", "Pick the notice (PDF or Word), or the company's file")
            name="meeting-file"
            most_mib=MOST_MIB
            problem
            read=in_file
            on_read=move |found| go_on(making, found)
        />
        <ProblemNote problem />
    }
}

/// Offers the ballot that was last made on this device.
#[component]
pub fn Latest(making: Making) -> impl IntoView {
    Making::latest().map(|paper| {
        let paper = StoredValue::new(paper);
        let name = words(move |lang| say!(lang, "上次的选票：{}", "Last time: {}", names::meeting(lang, &paper.read_value())));
        view! {
            <div class="note latest">
                <Paragraph text=name />
                <Button class="small" label=t("接着填", "Go on with it") on_press=move || making.take_up(&paper.get_value()) />
            </div>
        }
    })
}

#[component]
pub fn Entrance(making: Making) -> impl IntoView {
    let problem = Problem::new(None);
    let read = move || {
        if let Some(text) = making.pasted.try_get_untracked().filter(|_| !problem.is_disposed()) {
            problem.set(in_text(&text).map(|found| go_on(making, found)).err());
        }
    };
    let example = t(
        "1.00 关于修订《公司章程》的议案\n2.00 关于选举非独立董事的议案 应选2人\n2.01 张三\n2.02 李四",
        "1.00 Amendment of the articles\n2.00 Election of directors, 2 seats\n2.01 Zhang San\n2.02 Li Si",
    );
    let label = t("通知全文，或其中的议案表（连同编号）", "The whole notice, or its table with the codes");
    view! {
        <div class="stack making">
            <PageHeading text=t("按会议通知建一张选票", "Make a ballot from the notice") />
            <Card title=t("粘贴通知的文字", "Paste the notice's text")>
                <div on:paste=move |_| _ = Timeout::new(0, read).forget()>
                    <TextArea label name="proposal-table" example value=Binding::of(making.pasted) />
                </div>
                <ProblemNote problem />
                <Button class="primary wide" label=t("读取通知", "Read the notice") on_press=read />
            </Card>
            <Picker making />
            <Latest making />
            <Button
                class="quiet"
                label=t("没有通知？手工填写议案", "No notice? Type the agenda in")
                on_press=move || making.begin(Some(Intake::default()))
            />
        </div>
    }
}
