//! Quotation marks that are opened and never closed. A CSV reader would let one swallow the rows after it.

use std::borrow::Cow;

use crate::both;
use crate::text::Both;

/// The text with a space for each such mark, and where they stood. A row has `usual` delimiters.
pub fn without_open_quotes(
    text: &str,
    delimiter: u8,
    usual: usize,
) -> Result<(Cow<'_, str>, Vec<usize>), (usize, Both)> {
    let (bytes, mut open, mut from) = (text.as_bytes(), Vec::new(), 0);
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|&it| it == delimiter || it == b'\n' || it == b'\r');
    while let Some(at) = text[from..].find('"').map(|at| at + from) {
        from = at + 1;
        if !is_edge(at.checked_sub(1).and_then(|before| bytes.get(before))) {
            continue;
        }
        let Some(close) = closing(text, from) else {
            open.push(at);
            continue;
        };
        let inside = &text[from..close];
        if inside.contains(['\n', '\r']) {
            // The mark that seems to close it may open a cell further down.
            if !is_edge(bytes[close + 1..].iter().find(|&&byte| byte != b' ')) {
                open.push(at);
                continue;
            }
            if holds_a_row(inside, delimiter, usual) {
                return Err((at, swallowed()));
            }
        }
        from = close + 1;
    }
    if open.is_empty() {
        return Ok((Cow::Borrowed(text), open));
    }
    let mut text = text.to_owned();
    open.iter().for_each(|&at| text.replace_range(at..=at, " "));
    Ok((Cow::Owned(text), open))
}

/// The next mark that is not doubled.
fn closing(text: &str, mut from: usize) -> Option<usize> {
    loop {
        let at = from + text[from..].find('"')?;
        if text.as_bytes().get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        from = at + 2;
    }
}

/// Whether a cell of several lines has a row's worth of delimiters, and the digits of an account after a break.
fn holds_a_row(cell: &str, delimiter: u8, usual: usize) -> bool {
    let after_break = cell.split_once(['\n', '\r']).map_or("", |(_, rest)| rest);
    let only_accounts = cell.split(|c: char| !c.is_alphanumeric()).all(|it| it.is_empty() || it.len() == 10);
    cell.bytes().filter(|&byte| byte == delimiter).count() >= usual.max(1)
        && after_break.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() >= 8)
        && !only_accounts
}

fn swallowed() -> Both {
    both!(
        "这一行的引号到后面的行才结束，会把中间的行并进一个单元格。请删去多余的引号。",
        "A quotation mark here is not closed until a later row, and would swallow the rows between. Remove it."
    )
}
