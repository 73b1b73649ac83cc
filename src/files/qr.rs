//! A text as a QR code.

use fast_qr::{ECL, QRBuilder};

use super::documents::model::Block;
use crate::text::Lang;

const QUIET_ZONE: usize = 4;

/// The code, or a line saying that the text is too long for one.
pub fn qr_code(lang: Lang, text: &str) -> Block {
    let Ok(code) = QRBuilder::new(text).ecl(ECL::L).build() else {
        return Block::Alert(
            lang.pick(
                "内容太长，无法生成二维码。请改用文字或文件。",
                "This is too long for a QR code. Use the text or the file.",
            )
            .to_owned(),
        );
    };
    let dark = code.data[..code.size * code.size].iter().enumerate().filter(|(_, module)| module.value());
    let path = dark
        .map(|(at, _)| format!("M{} {}h1v1h-1z", at % code.size + QUIET_ZONE, at / code.size + QUIET_ZONE))
        .collect();
    Block::Code { side: code.size + 2 * QUIET_ZONE, path }
}
