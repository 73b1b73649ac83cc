//! The text of a document that the user has picked: a PDF, a Word file or plain text.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::both;
use crate::files::notice::{self, MOST_PDF_MIB, is_pdf};
use crate::text::Both;

#[wasm_bindgen]
extern "C" {
    /// From src/boot/for-workers.js.
    #[wasm_bindgen(js_name = leijiReadPdf)]
    fn read_pdf(bytes: Uint8Array) -> Promise;
}

/// A PDF goes to a program of its own, which is fetched only now.
pub async fn text_of(bytes: &[u8]) -> Result<String, Both> {
    if !is_pdf(bytes) {
        return notice::text_of(bytes);
    }
    if bytes.len() > (MOST_PDF_MIB as usize) << 20 {
        return Err(both!(
            "PDF 超过 {MOST_PDF_MIB} MB 的上限。请打开它，复制文字后粘贴。",
            "The PDF is above the limit of {MOST_PDF_MIB} MB. Open it, and paste its text instead."
        ));
    }
    let answer = JsFuture::from(read_pdf(bytes.into())).await.map_err(|_| {
        both!(
            "没能下载读取 PDF 的程序。请检查网络后再选一次；或打开 PDF，复制文字后粘贴。",
            "The PDF reader could not be fetched. Check the network and pick the file again, or paste its text."
        )
    })?;
    match answer.as_string().unwrap_or_default().as_str() {
        "slow" => Err(both!(
            "这个 PDF 一分钟还没有读完。请打开它，复制文字后粘贴。",
            "This PDF was not read within a minute. Open it, and paste its text instead."
        )),
        answer => serde_json::from_str(answer).unwrap_or_else(|_| {
            Err(both!(
                "读取这个 PDF 时出错，文件可能已损坏。请重新下载；或打开它，复制文字后粘贴。",
                "The reader stopped on this PDF, which may be damaged. Download it again, or paste its text."
            ))
        }),
    }
}
