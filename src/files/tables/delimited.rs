//! CSV, TSV and pasted cells, in UTF-8, UTF-16 or GB18030.

use std::borrow::Cow;

use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE};

use super::grid::{Grid, Progress};
use super::notes::RowNumbers;
use super::other_files;
use super::quotes::without_open_quotes;
use crate::both;
use crate::text::Both;

pub fn read(bytes: &[u8], progress: Progress) -> Result<Grid, Both> {
    let text = decode(bytes)?;
    other_files::check_text(&text)?;
    let (delimiter, usual) = delimiter(&text);
    let (text, delimiter) = match u8::try_from(delimiter) {
        Ok(byte) => (text, byte),
        Err(_) => (Cow::Owned(text.replace(delimiter, "\t")), b'\t'),
    };
    let text = without_space_before_quotes(text, delimiter);
    let (text, open) = without_open_quotes(&text, delimiter, usual).map_err(|(at, problem)| {
        problem.at(&both!("第 {} 行", "row {}", 1 + line_ends(text.as_bytes(), 0, at)))
    })?;
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let (mut grid, mut record) = (Grid::default(), csv::StringRecord::new());
    let (mut number, mut counted) = (1, 0);
    while reader
        .read_record(&mut record)
        .map_err(|error| both!("无法按 CSV 读取（{error}）。", "Cannot be read as CSV: {error}."))?
    {
        // The reader skips blank lines, and counts only line feeds.
        let end = usize::try_from(reader.position().byte()).unwrap_or(text.len());
        let read = &text.as_bytes()[counted..end];
        let blank = read.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        number += line_ends(text.as_bytes(), counted, counted + blank);
        grid.push_row(number, &record, progress)?;
        number += line_ends(text.as_bytes(), counted + blank, end);
        counted = end;
    }
    grid.notes.doubts.extend(open_quotes(&text, &open));
    Ok(grid)
}

fn open_quotes(text: &str, places: &[usize]) -> Option<Both> {
    let (mut rows, mut number, mut counted) = (RowNumbers::default(), 1, 0);
    for &at in places {
        number += line_ends(text.as_bytes(), std::mem::replace(&mut counted, at), at);
        rows.push(number);
    }
    let ignored = both!(
        "有一个没有配对的引号，已忽略，其后各行照常读入。",
        "A quotation mark is not closed. It was ignored, and the rows after it are read."
    );
    (!places.is_empty()).then(|| ignored.at(&rows.words()))
}

fn line_ends(text: &[u8], from: usize, to: usize) -> usize {
    (from..to)
        .filter(|&at| {
            text[at] == b'\n' || text[at] == b'\r' && !matches!(text.get(at + 1), Some(b'\n' | b'\r'))
        })
        .count()
}

/// People type `a, "b, c"`, where a strict reader would split the quoted cell.
fn without_space_before_quotes(mut text: Cow<'_, str>, delimiter: u8) -> Cow<'_, str> {
    for gap in ["  ", " "] {
        let spaced = format!("{}{gap}\"", char::from(delimiter));
        if text.contains(&spaced) {
            text = Cow::Owned(text.replace(&spaced, &spaced.replace(' ', "")));
        }
    }
    text
}

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Both> {
    let zeros =
        |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (encodings, body): (&[&Encoding], _) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (&[encoding], &bytes[mark..]),
        None if zeros(1) > 4 * zeros(0) + 4 => (&[UTF_16LE], bytes),
        None if zeros(0) > 4 * zeros(1) + 4 => (&[UTF_16BE], bytes),
        None => (&[UTF_8, GB18030], bytes),
    };
    encodings.iter().find_map(|it| it.decode_without_bom_handling_and_without_replacement(body)).ok_or_else(|| {
        let sound = |it: &&'static Encoding| {
            let (text, _) = it.decode_without_bom_handling(body);
            text.lines().take_while(|line| !line.contains('\u{FFFD}')).count()
        };
        let row = encodings.iter().map(sound).max().unwrap_or(0) + 1;
        both!(
            "第 {row} 行：编码无法识别或已损坏。请另存为 xlsx 或 UTF-8 编码的 CSV。",
            "row {row}: Not UTF-8, UTF-16 or GB18030, or damaged. Save the file as xlsx, or as CSV in UTF-8."
        )
    })
}

/// The separator that the most of the first lines hold equally often, and how often that is.
/// A comma may be a number's, so it yields.
fn delimiter(text: &str) -> (char, usize) {
    let lines = || text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).take(60);
    let agreement = |delimiter: char| {
        let unquoted =
            |line: &str| line.split('"').step_by(2).map(|part| part.matches(delimiter).count()).sum();
        let counts: Vec<usize> = lines().map(unquoted).filter(|&count| count > 0).collect();
        let agreeing = |&count: &usize| (counts.iter().filter(|&&other| other == count).count(), count);
        (delimiter, counts.iter().map(agreeing).max().unwrap_or_default())
    };
    let best = ['，', ',', '|', ';', '\t'].map(agreement).into_iter().max_by_key(|(_, (lines, _))| *lines);
    best.map_or((',', 0), |(delimiter, (_, usual))| (delimiter, usual))
}
