//! The zip archive that an xlsx, xlsb or ods file is, and the XML in it.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::{ZipArchive, ZipWriter};

use super::{damaged, too_large};
use crate::both;
use crate::text::Both;

const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// Of one text or one row, which a reader holds whole. Excel allows a cell 32,767 characters.
pub const LONGEST_TEXT: usize = 16 << 20;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Both> {
        Ok(Self { zip: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)? })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.zip.file_names()
    }

    /// The memory that the parts which are loaded whole will take.
    /// Unpacks everything to nowhere, since the sizes that an archive declares can be false.
    pub fn measure(&mut self) -> Result<usize, Both> {
        let (mut left, mut memory) = (MAX_UNPACKED_BYTES, 0_usize);
        for at in 0..self.zip.len() {
            let part = self.zip.by_index(at).map_err(damaged)?;
            let name = part.name().to_lowercase();
            let mut meter = Meter { counts_texts: name.ends_with("sharedstrings.xml"), ..Meter::default() };
            let size = if part.size() > left {
                part.size()
            } else {
                io::copy(&mut part.take(left + 1), &mut meter).map_err(damaged)?
            };
            left = left.checked_sub(size).ok_or_else(|| {
                both!(
                    "这个工作簿解压后超过 1 GiB 的上限。",
                    "The workbook unpacks to more than the limit of 1 GiB."
                )
            })?;
            if name.ends_with(".xml") && meter.longest > LONGEST_TEXT {
                return Err(too_large());
            }
            let size = usize::try_from(size).unwrap_or(usize::MAX);
            let loaded = ["sharedstrings.bin", "styles.", "workbook."].iter().any(|it| name.contains(it));
            memory = memory.saturating_add(match (meter.counts_texts, loaded) {
                (true, _) => size.saturating_add(meter.texts.saturating_mul(2 * size_of::<String>())),
                (_, true) => size.saturating_mul(4),
                _ => 0,
            });
        }
        Ok(memory)
    }

    /// The archive written again, for calamine. Some web exports give a part two different times, which the zip
    /// reader that calamine uses refuses, and Excel and the older one used here accept.
    pub fn repacked(&mut self) -> Result<Cursor<Vec<u8>>, Both> {
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for at in 0..self.zip.len() {
            self.zip.by_index_raw(at).and_then(|part| copy.raw_copy_file(part)).map_err(damaged)?;
        }
        copy.finish().map_err(damaged)
    }

    /// The part whose name ends so. Writers differ in capitals, slashes and folders.
    pub fn part(&mut self, ending: &str) -> Result<impl BufRead + use<'_, 'a>, Both> {
        let ending = ending.trim_start_matches('/').to_lowercase();
        let found = self.names().filter(|name| name.replace('\\', "/").to_lowercase().ends_with(&ending));
        let name = found.min_by_key(|name| name.len()).unwrap_or(&ending).to_owned();
        Ok(BufReader::new(self.zip.by_name(&name).map_err(damaged)?))
    }

    /// Gives `visit` each opening tag of an XML part.
    pub fn each_tag(
        &mut self,
        ending: &str,
        mut visit: impl FnMut(&BytesStart) -> Result<(), Both>,
    ) -> Result<(), Both> {
        let (mut xml, mut buffer) = (quick_xml::Reader::from_reader(self.part(ending)?), Vec::new());
        loop {
            match xml.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) | Event::Empty(tag) => visit(&tag)?,
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }

    /// The part that each of a workbook's relationship ids stands for.
    pub fn targets(&mut self, ending: &str) -> Result<HashMap<String, String>, Both> {
        let mut targets = HashMap::new();
        self.each_tag(ending, |tag| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
            Ok(())
        })?;
        Ok(targets)
    }
}

/// The first attribute of this name, whatever its namespace.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes.with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}

pub fn number(tag: &BytesStart, name: &str) -> Option<usize> {
    attribute(tag, name)?.trim().parse().ok()
}

/// Takes the measure of a part as it is unpacked.
#[derive(Default)]
struct Meter {
    counts_texts: bool,
    texts: usize,
    /// Bytes since the last tag, to within a buffer's length, and the most that there have been.
    run: usize,
    longest: usize,
}

impl Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.run = if bytes.contains(&b'<') { 0 } else { self.run + bytes.len() };
        self.longest = self.longest.max(self.run);
        if self.counts_texts {
            self.texts += bytes.windows(3).filter(|it| matches!(*it, b"<si" | b":si")).count();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// `C7` is column 2 of row 7.
pub fn cell_place(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) =
        name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).filter(|&at| at <= 3)?);
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1);
    column.checked_sub(1).zip(digits.parse().ok())
}
