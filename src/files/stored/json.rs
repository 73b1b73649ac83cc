//! Reading JSON files, with errors that name the place and the cause in both languages.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::error::Category;

use crate::both;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::{EXPECTED_AMOUNT, EXPECTED_SMALLER, grouped};
use crate::text::Both;

/// The text of a UTF-8 file, or of one with a UTF-16 byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Both> {
    let wide = |body: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = body.as_chunks::<2>();
        let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
        let damaged = || both!("文件的 UTF-16 编码已损坏。", "The file's UTF-16 is damaged.");
        text.ok().filter(|_| odd.is_empty()).map(Cow::Owned).ok_or_else(damaged)
    };
    match bytes {
        [0xFF, 0xFE, body @ ..] => wide(body, u16::from_le_bytes),
        [0xFE, 0xFF, body @ ..] => wide(body, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, body @ ..] | body => {
            std::str::from_utf8(body).map(Cow::Borrowed).map_err(|error| {
                let line = body[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
                both!(
                    "第 {line} 行不是 UTF-8 文本。请以 UTF-8 编码保存。",
                    "line {line}: Not UTF-8. Save the file as UTF-8."
                )
            })
        }
    }
}

/// Reads a JSON object whose `format` field must be `format`. `stated` gives the field of the result.
pub fn read<'a, T: Deserialize<'a>>(text: &'a str, format: &str, stated: fn(&T) -> &str) -> Result<T, Both> {
    read_any(text, &[format], stated)
}

/// The same for any of a format's versions, of which there is at least one.
pub(crate) fn read_any<'a, T: Deserialize<'a>>(
    text: &'a str,
    formats: &[&str],
    stated: fn(&T) -> &str,
) -> Result<T, Both> {
    #[derive(Deserialize)]
    struct Marked {
        format: String,
    }
    let format = formats.join(", ");
    if !text.trim_start().starts_with('{') {
        return Err(both!(
            "内容不是 {format} 文件：它应当是以 {{ 开头的 JSON。",
            "line 1: This is not a {format} file, which is JSON and begins with {{."
        ));
    }
    let other = |found: &str| {
        both!("格式是“{found}”，这里需要“{format}”。", "The format is “{found}”, where “{format}” is needed.")
            .at_name("format")
    };
    match serde_json::from_str(text) {
        Ok(value) if formats.contains(&stated(&value)) => Ok(value),
        Ok(value) => Err(other(stated(&value))),
        // Another format's fields are no news: its name is the cause.
        Err(error) => match error.is_data().then(|| serde_json::from_str::<Marked>(text)) {
            Some(Ok(marked)) if !formats.contains(&marked.format.as_str()) => Err(other(&marked.format)),
            _ => Err(describe(text, &error)),
        },
    }
}

fn describe(text: &str, error: &serde_json::Error) -> Both {
    let (line, column) = (error.line(), error.column());
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let path = path_at(&text.as_bytes()[..(start + column).min(text.len())]);
    let place = match path.as_str() {
        "" => both!("第 {line} 行", "line {line}"),
        _ => both!("{path}（第 {line} 行）", "{path} (line {line})"),
    };
    let full = error.to_string();
    let message = full.rsplit_once(" at line ").map_or(full.as_str(), |(message, _)| message);
    let cause = match error.classify() {
        Category::Eof => both!("文件不完整，在中途结束。", "The file is cut short."),
        Category::Data => data_cause(&message.chars().take(600).collect::<String>()),
        Category::Syntax | Category::Io => both!(
            "JSON 语法有误，请检查此处的逗号、引号和括号。",
            "Not valid JSON at column {column}: {message}."
        ),
    };
    cause.at(&place)
}

/// Rewords one of serde's messages.
fn data_cause(message: &str) -> Both {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let name = quoted.next().unwrap_or_default();
    let known = quoted.collect::<Vec<_>>().join(", ");
    let found =
        message.split_once(": ").and_then(|(_, rest)| rest.rsplit_once(", expected")).map_or("", |it| it.0);
    let value = found.find(['`', '"']).map_or(found, |at| &found[at..]).trim_matches('`');
    if message.starts_with("unknown field") {
        both!(
            "没有“{name}”这一项，请检查拼写。可用的有：{known}。",
            "Unknown field “{name}”. The fields here are: {known}."
        )
    } else if message.starts_with("unknown variant") {
        both!("不能是“{name}”。可用的有：{known}。", "Unknown value “{name}”. The choices are: {known}.")
    } else if message.starts_with("missing field") {
        both!("缺少“{name}”。", "The field “{name}” is missing.")
    } else if message.starts_with("duplicate field") {
        both!("“{name}”重复出现。", "The key “{name}” is repeated.")
    } else if let Some(limit) = message.strip_prefix("more than the limit of ") {
        both!("超过 {limit} 个的上限。", "More than the limit of {limit}.")
    } else if message.ends_with(EXPECTED_SMALLER) {
        both!("{value} 超过 {} 的上限。", "{value} is above the limit of {}.", grouped(MAX_AMOUNT))
    } else if message.ends_with(EXPECTED_AMOUNT) {
        both!(
            "{value} 不是有效的数量：应为不带符号、小数点和分隔符的整数，如 \"1000000\"。",
            "{value} is not an amount: it must be whole, not negative, and in digits alone, such as \"1000000\"."
        )
    } else {
        let message = message.replace("u64", "a whole number").replace("u32", "a whole number");
        both!("这一项的类型不对。", "Wrong kind of value: {message}.")
    }
}

/// The path, such as `ballots[3].votes["1.01"]`, of the value in which `head` breaks off.
///
/// serde_path_to_error would add 3.7 KB, compressed, to every shareholder's download.
fn path_at(head: &[u8]) -> String {
    enum Level<'a> {
        Array(usize),
        Object(Option<&'a [u8]>),
    }
    let mut levels = Vec::new();
    let mut bytes = head.iter().enumerate();
    while let Some((at, byte)) = bytes.next() {
        // An error on an opening bracket or after a number is about the value so far.
        let last = at + 1 == head.len();
        match (byte, levels.last_mut()) {
            (b'[', _) if !last => levels.push(Level::Array(0)),
            (b'{', _) if !last => levels.push(Level::Object(None)),
            (b']' | b'}', _) => _ = levels.pop(),
            (b',', Some(Level::Array(index))) if !last => *index += 1,
            (b',', Some(Level::Object(key))) if !last => *key = None,
            (b'"', level) => {
                let mut escaped = false;
                let closing = bytes.find(|&(_, &byte)| {
                    let closes = byte == b'"' && !escaped;
                    escaped = byte == b'\\' && !escaped;
                    closes
                });
                if let (Some(Level::Object(key @ None)), Some((end, _))) = (level, closing) {
                    *key = Some(&head[at + 1..end]);
                }
            }
            _ => {}
        }
    }
    let step = |level: &Level| match level {
        Level::Array(index) => format!("[{index}]"),
        Level::Object(None) => String::new(),
        Level::Object(Some(key)) => match String::from_utf8_lossy(&key[..key.len().min(80)]) {
            word if word.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_') => format!(".{word}"),
            code => format!("[\"{code}\"]"),
        },
    };
    levels.iter().take(8).map(step).collect::<String>().trim_start_matches('.').to_owned()
}

/// A value as JSON. The types written here have only string keys, so writing cannot fail.
pub fn write<T: serde::Serialize>(value: &T) -> String {
    serde_json::to_string(value).unwrap_or_default()
}
