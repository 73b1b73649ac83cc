//! A meeting notice, or just its table of proposals: pasted from a web page, Word or a PDF, or as a .docx.

mod arrangements;
mod candidate;
#[cfg(feature = "office")]
pub mod circumstances;
#[cfg(feature = "office")]
mod docx;
mod doubts;
#[cfg(feature = "office")]
mod numbering;
mod rows;
mod sentences;
pub mod stated;
pub(super) mod table;
#[cfg(test)]
mod tests;
pub(super) mod words;

#[cfg(feature = "office")]
pub use self::docx::text_of;
use self::stated::Stated;
use crate::both;
use crate::rules::agenda::Agenda;
use crate::rules::notice::Group;
use crate::text::Both;

const MOST_BYTES: usize = 4 << 20;
pub const MOST_PDF_MIB: u32 = 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadNotice {
    /// Seats are zero where the table does not state them.
    pub groups: Vec<Group>,
    pub agenda: Agenda,
    /// For the secretary to confirm.
    pub stated: Stated,
    pub unplaced: Vec<Both>,
    /// Those of `unplaced` that could change what a shareholder's ballot has on it.
    pub ballot_doubts: Vec<Both>,
}

pub fn is_pdf(bytes: &[u8]) -> bool {
    pdf_header(bytes).is_some()
}

/// Where a PDF begins. A download may put junk before it, but an archive that holds one is no PDF.
pub(super) fn pdf_header(bytes: &[u8]) -> Option<usize> {
    let header = bytes.windows(5).take(4096).position(|window| window == b"%PDF-");
    header.filter(|_| !bytes.starts_with(b"PK") && !bytes.starts_with(&[0xD0, 0xCF]))
}

pub fn read(text: &str) -> Result<ReadNotice, Both> {
    if text.len() > MOST_BYTES {
        return Err(both!("文字太长，不像一份会议通知。", "The text is too long for a meeting notice."));
    }
    let text = &text.replace("\r\n", "\n").replace('\r', "\n");
    let table::Table { groups, agenda, mut unplaced } = table::read(text)?;
    unplaced.extend(unreadable(text));
    if groups.is_empty() && agenda.proposals.is_empty() {
        let nothing = both!(
            "没有找到议案。请连同编号一起粘贴，例如“1.00 关于修订章程的议案”，或“2.00 关于选举董事的议案 应选 2 人”和“2.01 张三”。",
            "No proposal was found. Paste the table with its codes, such as “1.00 Amendment of the articles”, or “2.00 Election of directors, 2 seats” and “2.01 Zhang San”."
        );
        return Err(Both::lines(&[vec![nothing], unplaced].concat()));
    }
    let mut of_resolutions = Vec::new();
    let mut stated = Stated::read(text, &agenda, &mut of_resolutions);
    stated.arrangements = arrangements::read(text, stated.date.as_deref(), &mut unplaced);
    let ballot_doubts = unplaced.clone();
    unplaced.extend(of_resolutions);
    Ok(ReadNotice { groups, agenda, stated, unplaced, ballot_doubts })
}

/// The first few lines in which a character is lost, each quoted around it.
fn unreadable(text: &str) -> impl Iterator<Item = Both> {
    let lost = text
        .lines()
        .filter_map(|line| line.chars().position(|c| c == char::REPLACEMENT_CHARACTER).zip(Some(line)));
    lost.take(5).map(|(at, line)| {
        let words: String = line.replace('\t', " ").chars().skip(at.saturating_sub(20)).take(45).collect();
        both!(
            "“{words}”里有读不出的内容（\u{FFFD}），请对照原文。",
            "Something in “{words}” could not be read (\u{FFFD}). Check it in the original."
        )
    })
}
