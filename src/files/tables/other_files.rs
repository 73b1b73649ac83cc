//! Files that people take for tables, each refused with what it really is.

use crate::both;
use crate::text::Both;

pub fn archive() -> Both {
    both!(
        "这是压缩包，不是表格。请先解压，再选择里面的文件。",
        "This is a zip or other archive, not a table. Unpack it, and pick the file inside."
    )
}

pub fn document() -> Both {
    both!(
        "这是文档（Word、PDF 等），不是表格。请使用原始的 Excel 或 DBF 文件，或把其中的表格复制到 Excel。",
        "This is a document (Word, PDF or the like), not a table. Use the original Excel or DBF file, or copy its table into Excel."
    )
}

pub fn password() -> Both {
    both!(
        "这个工作簿设有密码。请用 Excel 打开，另存为不带密码的 xlsx。",
        "The workbook has a password. Open it in Excel, and save it as xlsx with none."
    )
}

pub fn check_bytes(bytes: &[u8]) -> Result<(), Both> {
    let begins = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    if begins(&[b"Rar!\x1A", b"7z\xBC\xAF", b"\x1F\x8B", b"\xFD7zXZ", b"BZh9", b"PK\x05\x06", b"PK\x07\x08"])
    {
        Err(archive())
    } else if begins(&[b"%PDF", b"{\\rtf"]) {
        Err(document())
    } else if begins(&[b"\x89PNG", b"\xFF\xD8\xFF", b"GIF8"]) {
        Err(both!(
            "这是图片，不是表格。请使用原始的 Excel 或 DBF 文件。",
            "This is a picture, not a table. Use the original Excel or DBF file."
        ))
    } else if begins(&[b"bplist"]) {
        Err(web_page())
    } else {
        Ok(())
    }
}

fn web_page() -> Both {
    both!(
        "这是网页或网页存档（HTML、MHT、XML），即使名字叫 .xls 也不是工作簿。请用 Excel 打开，另存为 xlsx 或 CSV。",
        "This is a web page or web archive (HTML, MHT or XML), even if it is named .xls. Open it in Excel, and save it as xlsx or CSV."
    )
}

pub fn check_text(text: &str) -> Result<(), Both> {
    let head = text.trim_start().chars().take(1000).collect::<String>().to_lowercase();
    let archived =
        head.lines().any(|line| line.starts_with("mime-version:")) || head.contains("multipart/related");
    if head.starts_with('<') || archived { Err(web_page()) } else { Ok(()) }
}
