//! Taking signed ballots by hand: a scanner that types, pasted text, files, or pictures of QR codes.

use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::File;

use crate::both;
use crate::desk::commands::Command;
use crate::desk::requests;
use crate::text::Both;
use crate::web::desk::parts::lists::SearchBox;
use crate::web::desk::state::{OpenMeeting, Problems, Scanner, WorkerClient, codes_in, contents};
use crate::web::lang::{t, words};
use crate::web::widgets::files::FilePicker;
use crate::web::widgets::layout::Card;
use crate::web::widgets::text::Status;

#[component]
pub fn Scanning() -> impl IntoView {
    let (meeting, worker) = (expect_context::<OpenMeeting>(), expect_context::<WorkerClient>());
    let (problems, scanner) = (expect_context::<Problems>(), expect_context::<Scanner>());
    scanner.taken.set(Both::default());
    let pick = move |files: Vec<File>| {
        problems.attempt(async move {
            let (mut names, mut buffers, mut faults) = (Vec::new(), Vec::new(), Vec::new());
            for file in &files {
                match ballots_in(file).await {
                    Ok(buffer) => {
                        names.push(file.name());
                        buffers.push(buffer);
                    }
                    Err(problem) => faults.push(problem),
                }
            }
            // A file that cannot be read does not hold up the others.
            if !names.is_empty() {
                worker.exchange(requests::Load { names }, &buffers).await?;
                faults.extend(meeting.carry_out(Command::TakeSigned).await.err());
            }
            if faults.is_empty() { Ok(()) } else { Err(Both::lines(&faults)) }
        });
    };
    let scan = t(
        "用扫码枪扫描（请先切换到英文输入），或粘贴文字后回车",
        "Scan here with the input method off, or paste the text and press Enter",
    );
    let files = t("选择选票文件或二维码图片（可多选）", "Pick ballot files, or pictures of their codes");
    view! {
        <Card title=t("当面收签名选票", "Take signed ballots by hand")>
            <SearchBox
                label=scan
                name="scanner"
                text=scanner.field
                on_enter=move || scanner.take(scanner.field.get_untracked())
            />
            <Status class="note good" text=words(move |lang| scanner.taken.read().get(lang).to_owned()) />
            <FilePicker label=files name="signed-files" multiple=true on_pick=pick />
        </Card>
    }
}

async fn ballots_in(file: &File) -> Result<JsValue, Both> {
    if !file.type_().starts_with("image/") {
        return contents(file).await;
    }
    let unreadable = both!(
        "图片里找不到可读的二维码，这张没有收入。请正对屏幕、避开反光重拍，或请股东发截图。",
        "No readable QR code is in this picture, so it was not taken. Shoot it square on and without glare, or ask for a screenshot."
    );
    let text = codes_in(file).await.ok_or_else(|| unreadable.at_name(&file.name()))?;
    Ok(js_sys::Uint8Array::from(text.as_bytes()).into())
}
