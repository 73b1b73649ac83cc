//! The text of a notice's file: a .docx, or plain text in any usual encoding.

use std::io::{BufReader, Cursor, Read};

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::Event;
use zip::ZipArchive;

use super::numbering::{Listing, Numbering};
use crate::both;
use crate::files::readers::notice::is_pdf;
use crate::files::tables;
use crate::text::Both;

const MOST_XML_BYTES: u64 = 64 << 20;

/// A PDF goes to `pdf::text_of` instead, so that only the programs that read one link its reader.
pub fn text_of(bytes: &[u8]) -> Result<String, Both> {
    match bytes {
        [b'P', b'K', ..] => from_docx(bytes).ok_or_else(|| {
            both!(
                "这不是完整的 Word 文档（.docx）。也可以复制文字粘贴。",
                "This is not a whole Word document (.docx). You can paste its text instead."
            )
        }),
        _ if is_pdf(bytes) => Err(both!(
            "这是 PDF，这里只读取文字或 Word 文档（.docx）。请打开它，全选复制后粘贴。",
            "This is a PDF, and only text or a Word document (.docx) is read here. Open it and paste its text."
        )),
        [0xD0, 0xCF, ..] | [b'{', b'\\', b'r', b't', b'f', ..] => Err(both!(
            "不能直接读取 RTF 或旧版的 .doc。请打开它，全选复制后粘贴，或另存为 .docx 或 PDF。",
            "An RTF or old .doc file cannot be read. Open it and paste its text, or save it as .docx or PDF."
        )),
        _ => tables::decode(bytes).map(Into::into),
    }
}

/// A paragraph is a line, and so is a table's row, with tabs between its cells. Deleted text is left out.
fn from_docx(bytes: &[u8]) -> Option<String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let (mut numbering, mut listing) = (Numbering::default(), Listing::default());
    for name in ["word/numbering.xml", "word/styles.xml"] {
        _ = archive.by_name(name).map(|part| numbering.read(BufReader::new(part.take(MOST_XML_BYTES))));
    }
    let part = archive.by_name("word/document.xml").ok()?;
    let mut reader = Reader::from_reader(BufReader::new(part.take(MOST_XML_BYTES)));
    let (mut text, mut buffer, mut in_text, mut cells) = (String::new(), Vec::new(), false, 0_usize);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "t" => in_text = true,
                "tc" => cells += 1,
                "p" => listing = Listing::default(),
                _ => {}
            },
            Event::Empty(tag) => match tag.local_name().as_ref() {
                "tab" => text.push(' '),
                "br" if cells == 0 => text.push('\n'),
                // In a notice's table, a symbol font has only the tick.
                "sym" => text.push('√'),
                _ => listing.take(&tag),
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "t" => in_text = false,
                "pPr" => {
                    text.extend(numbering.next(&std::mem::take(&mut listing)).map(|number| number + " "))
                }
                "p" => text.push(if cells == 0 { '\n' } else { ' ' }),
                "tc" => {
                    cells = cells.saturating_sub(1);
                    text.push('\t');
                }
                "tr" => text.push('\n'),
                "document" => return Some(text),
                _ => {}
            },
            Event::Text(part) if in_text => text.push_str(&part),
            Event::GeneralRef(name) if in_text => {
                text.extend(name.resolve_char_ref().ok()?);
                text.push_str(resolve_predefined_entity(&name).unwrap_or_default());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}
