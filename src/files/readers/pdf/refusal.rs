//! Why a PDF is not read, and what to do instead.

use crate::both;
use crate::files::readers::notice::MOST_PDF_MIB;
use crate::text::Both;

pub const MOST_PAGES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NotPdf,
    TooLarge,
    TooManyPages(usize),
    TooIntricate,
    Password,
    /// Encrypted for a certificate or a rights-management program.
    Locked,
    Damaged,
    Scan,
    NoText,
    UnknownCharacters,
}

impl Refusal {
    pub fn in_words(self) -> Both {
        match self {
            Self::NotPdf => both!(
                "这不是 PDF 文件。请重新下载，或复制文字粘贴。",
                "This is not a PDF. Download it again, or paste its text."
            ),
            Self::TooLarge => both!(
                "这份 PDF 超过了 {MOST_PDF_MIB} MiB 的上限。请使用交易所网站上的原文件，或复制文字粘贴。",
                "The PDF is over the limit of {MOST_PDF_MIB} MiB. Use the original from the exchange's site, or paste its text."
            ),
            Self::TooManyPages(pages) => both!(
                "这份 PDF 有 {pages} 页，超过了 {MOST_PAGES} 页的上限。请只把需要的几页另存为 PDF，或复制文字粘贴。",
                "The PDF has {pages} pages, over the limit of {MOST_PAGES}. Save only the pages that matter, or paste their text."
            ),
            Self::TooIntricate => both!(
                "这份 PDF 里的文字或图形太多，超过了读取的上限。请只把需要的几页另存为 PDF，或复制文字粘贴。",
                "The PDF holds more text or drawing than the limit allows. Save only the pages that matter, or paste their text."
            ),
            Self::Password => both!(
                "这份 PDF 设有打开密码。请用密码打开后另存为不带密码的 PDF，或复制文字粘贴。",
                "The PDF needs a password. Open it and save a copy with none, or paste its text."
            ),
            Self::Locked => both!(
                "这份 PDF 用证书或文档保护软件加了密。请使用交易所网站上的原文件，或打开后复制文字粘贴。",
                "The PDF is encrypted for a certificate or a protection program. Use the original from the exchange's site, or open it and paste its text."
            ),
            Self::Damaged => both!(
                "这份 PDF 已损坏，或没有下载完整。请重新下载，或复制文字粘贴。",
                "The PDF is damaged, or was not downloaded whole. Download it again, or paste its text."
            ),
            Self::Scan => both!(
                "这份 PDF 是扫描件或图片，没有可靠的文字可读。请使用交易所网站上的原文件或 Word 文件，或手工录入。",
                "The PDF is a scan or a picture, with no reliable text. Use the original from the exchange's site or the Word file, or type it in."
            ),
            Self::NoText => both!(
                "这份 PDF 里没有文字：它是空白的，或文字已转成图形。请使用交易所网站上的原文件或 Word 文件，或手工录入。",
                "The PDF has no text: it is blank, or its letters are drawings. Use the original from the exchange's site or the Word file, or type it in."
            ),
            Self::UnknownCharacters => both!(
                "这份 PDF 的字体没有说明各个字形是什么字，读出来会是乱码。请使用 Word 文件，或从公告的网页复制文字粘贴。",
                "The PDF's fonts do not say which characters they draw, so its text would be garbled. Use the Word file, or paste the text from a web page."
            ),
        }
    }
}
