//! A QR code.

use fast_qr::{ECL, QRBuilder};
use leptos::prelude::*;

use super::paragraph;
use crate::web::lang::t;

const QUIET_ZONE: usize = 4;

pub fn qr_code(text: &str) -> AnyView {
    let Ok(code) = QRBuilder::new(text).ecl(ECL::L).build() else {
        return paragraph(
            "note warn",
            t(
                "内容太长，无法生成二维码。请改用链接或文件。",
                "This is too long for a QR code. Use the link or the file.",
            ),
        );
    };
    let dark = code.data[..code.size * code.size].iter().enumerate().filter(|(_, module)| module.value());
    let path: String = dark
        .map(|(at, _)| format!("M{} {}h1v1h-1z", at % code.size + QUIET_ZONE, at / code.size + QUIET_ZONE))
        .collect();
    let side = code.size + 2 * QUIET_ZONE;
    view! { <svg class="qr" role="img" aria-label=t("二维码", "QR code") viewBox=format!("0 0 {side} {side}")><path d=path /></svg> }.into_any()
}
