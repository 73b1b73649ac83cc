//! Taking signed ballots by hand: a scanner that types, pasted text, files, or pictures of QR codes.

use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, File, HtmlCanvasElement, ImageBitmap};

use super::lists::SearchBox;
use super::state::{OpenMeeting, Problems, Scanner, WorkerClient, contents};
use crate::both;
use crate::desk::actions::Command;
use crate::desk::requests;
use crate::text::Both;
use crate::web::lang::t;
use crate::web::widgets::files::FilePicker;
use crate::web::widgets::layout::Card;

/// A photograph is tried at each of these sizes, in pixels along its longer side.
const SIDES: [u32; 3] = [1600, 800, 3000];

#[component]
pub fn Scanning() -> impl IntoView {
    let (meeting, worker) = (expect_context::<OpenMeeting>(), expect_context::<WorkerClient>());
    let (problems, scanner) = (expect_context::<Problems>(), expect_context::<Scanner>());
    let pick = move |files: Vec<File>| {
        problems.attempt(async move {
            let mut buffers = Vec::new();
            for file in &files {
                buffers.push(if file.type_().starts_with("image/") {
                    codes_in(file).await?
                } else {
                    contents(file).await?
                });
            }
            worker
                .exchange(requests::Load { names: files.iter().map(File::name).collect() }, &buffers)
                .await?;
            meeting.carry_out(Command::TakeSigned).await.map(drop)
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
            <FilePicker label=files name="signed-files" multiple=true on_pick=pick />
        </Card>
    }
}

async fn codes_in(file: &File) -> Result<JsValue, Both> {
    let read = async {
        let picture: ImageBitmap =
            JsFuture::from(window().create_image_bitmap_with_blob(file)?).await?.unchecked_into();
        SIDES
            .into_iter()
            .map(|side| codes_at(&picture, side))
            .find(|found| !found.as_ref().is_ok_and(String::is_empty))
            .transpose()
    };
    let unreadable = || {
        both!("图片里找不到可读的二维码。", "No readable QR code is in this picture.").at_name(&file.name())
    };
    read.await
        .ok()
        .flatten()
        .map(|text| js_sys::Uint8Array::from(text.as_bytes()).into())
        .ok_or_else(unreadable)
}

fn codes_at(picture: &ImageBitmap, side: u32) -> Result<String, JsValue> {
    let longer = picture.width().max(picture.height()).max(1);
    let [width, height] = [picture.width(), picture.height()].map(|it| (it * side / longer).max(1));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width);
    canvas.set_height(height);
    let pen: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    pen.draw_image_with_image_bitmap_and_dw_and_dh(picture, 0.0, 0.0, width.into(), height.into())?;
    let (pixels, width) = (pen.get_image_data(0.0, 0.0, width.into(), height.into())?.data(), width as usize);
    // Green stands for brightness, and what is transparent is white.
    let grey = |x: usize, y: usize| pixels[(y * width + x) * 4 + 1].max(!pixels[(y * width + x) * 4 + 3]);
    let mut prepared = rqrr::PreparedImage::prepare_from_greyscale(width, height as usize, grey);
    Ok(prepared
        .detect_grids()
        .iter()
        .filter_map(|grid| grid.decode().ok())
        .map(|(_, text)| text + "\n")
        .collect())
}
