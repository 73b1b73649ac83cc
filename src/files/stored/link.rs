//! A ballot paper inside a link's fragment, which no server sees.
//!
//! `#m=` is followed by the meeting file, deflated, in URL-safe Base64. `#j=` is the same without
//! deflating: the ballot page writes that one, and so need not carry a compressor.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::meeting::{read_paper, write_paper};
use crate::both;
use crate::rules::election::Election;
use crate::text::Both;

const MAX_INFLATED_BYTES: usize = 1 << 20;

/// The short form, for links and QR codes.
pub fn packed(paper: &Election) -> String {
    let deflated = miniz_oxide::deflate::compress_to_vec(
        write_paper(&paper.clone().without_particulars()).as_bytes(),
        9,
    );
    format!("m={}", URL_SAFE_NO_PAD.encode(deflated))
}

pub fn plain(paper: &Election) -> String {
    format!("j={}", URL_SAFE_NO_PAD.encode(write_paper(paper)))
}

/// The paper in a fragment (without its `#`), or none if the fragment is not such a link.
pub fn read(fragment: &str) -> Option<Result<Election, Both>> {
    file_in(fragment).map(|bytes| read_paper(&bytes?))
}

/// The meeting file in a fragment, of either version.
pub(crate) fn file_in(fragment: &str) -> Option<Result<Vec<u8>, Both>> {
    let (kind, rest) = fragment.split_once('=').filter(|(kind, _)| matches!(*kind, "m" | "j"))?;
    Some(unpack(rest, kind == "m"))
}

/// The JSON in a fragment's value.
pub fn unpack(value: &str, deflated: bool) -> Result<Vec<u8>, Both> {
    // Chat apps append their own parameters or punctuation.
    let end = value.find(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').unwrap_or(value.len());
    let bytes = URL_SAFE_NO_PAD.decode(&value[..end]).ok().and_then(|bytes| match deflated {
        true => miniz_oxide::inflate::decompress_to_vec_with_limit(&bytes, MAX_INFLATED_BYTES).ok(),
        false => Some(bytes),
    });
    bytes.filter(|bytes| bytes.ends_with(b"}")).ok_or_else(damaged)
}

pub fn damaged() -> Both {
    both!(
        "链接不完整或已损坏。请复制完整的链接，或向公司重新索取。",
        "The link is cut short or damaged. Copy all of it, or ask the company for it again."
    )
}
