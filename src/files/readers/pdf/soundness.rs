//! Opens a file only if it is whole, and the work of reading it is bounded. The interpreter checks neither: it
//! passes over what is damaged, and a page that lacks its last rows would look complete.

use std::collections::HashSet;

use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::content::ops::TypedInstruction;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro_interpret::hayro_syntax::page::{Page, Resources};
use hayro_interpret::hayro_syntax::{DecryptionError, Filter, LoadPdfError, Pdf};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit};

use super::refusal::{MOST_PAGES, Refusal};
use crate::files::readers::notice::{MOST_PDF_MIB, pdf_header};

/// Of all streams but pictures. A Chinese font that is embedded whole takes some 20 MiB.
const MOST_UNPACKED_BYTES: usize = 128 << 20;
/// Of drawing instructions, counting a form each time that it is drawn.
const MOST_DRAWN_BYTES: usize = 24 << 20;
const MOST_NESTED_FORMS: usize = 12;
/// The interpreter copies its whole state for each one.
const MOST_SAVED_STATES: usize = 1000;
/// What loading a form costs, however short it is, in bytes of instructions.
const COST_OF_A_FORM: usize = 256;
const COST_OF_A_WIDTH: usize = 16;
/// Of one instruction, in bytes. The interpreter lays out all its glyphs before any can be counted.
const LONGEST_TEXT: usize = 1 << 16;

pub fn open(bytes: &[u8]) -> Result<Pdf, Refusal> {
    if bytes.len() > (MOST_PDF_MIB as usize) << 20 {
        return Err(Refusal::TooLarge);
    }
    let bytes = &bytes[pdf_header(bytes).ok_or(Refusal::NotPdf)?..];
    if last_place(bytes, b"%%EOF") <= last_place(bytes, b"endobj") {
        return Err(Refusal::Damaged);
    }
    let mut budget = Budget { unpacked: MOST_UNPACKED_BYTES, drawn: MOST_DRAWN_BYTES, fonts: HashSet::new() };
    budget.unpack_indexes(bytes)?;
    let file = Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => Refusal::Password,
        LoadPdfError::Decryption(_) => Refusal::Locked,
        LoadPdfError::Invalid => Refusal::Damaged,
    })?;
    let pages = file.pages().len();
    if pages > MOST_PAGES {
        return Err(Refusal::TooManyPages(pages));
    } else if stated_pages(&file).is_none_or(|stated| stated > pages) {
        return Err(Refusal::Damaged);
    }
    for stream in file.objects().into_iter().filter_map(Object::into_stream) {
        // A damaged stream matters only if the text needs it, which is checked with each page.
        if !is_of_kind(&stream, b"Image") && budget.unpack(&stream) == Err(Refusal::TooIntricate) {
            return Err(Refusal::TooIntricate);
        }
    }
    file.pages().iter().try_for_each(|page| budget.draw_page(page))?;
    Ok(file)
}

fn last_place(bytes: &[u8], word: &[u8]) -> Option<usize> {
    bytes.windows(word.len()).rposition(|window| window == word)
}

fn stated_pages(file: &Pdf) -> Option<usize> {
    let catalogue: Dict = file.xref().get(file.xref().root_id())?;
    catalogue.get::<Dict>(b"Pages")?.get(b"Count")
}

fn is_of_kind(stream: &Stream, kind: &[u8]) -> bool {
    stream.dict().get::<Name>(b"Subtype").as_deref() == Some(kind)
}

/// The bytes that may still be spent.
struct Budget {
    unpacked: usize,
    drawn: usize,
    /// Those that are paid for, by where each is in memory.
    fonts: HashSet<usize>,
}

fn spend(left: &mut usize, bytes: usize) -> Result<(), Refusal> {
    *left = left.checked_sub(bytes).ok_or(Refusal::TooIntricate)?;
    Ok(())
}

impl Budget {
    /// The streams that index a file are unpacked as it is opened, so they are found in its bytes beforehand.
    fn unpack_indexes(&mut self, bytes: &[u8]) -> Result<(), Refusal> {
        let mut is_index = false;
        for (at, _) in bytes.iter().enumerate().filter(|(_, byte)| matches!(byte, b'/' | b's')) {
            let rest = &bytes[at..];
            is_index |= rest.starts_with(b"/ObjStm") || rest.starts_with(b"/XRef");
            if let Some(data) = rest.strip_prefix(b"stream")
                && std::mem::take(&mut is_index)
            {
                let length = data.windows(9).position(|word| word == b"endstream").unwrap_or(data.len());
                spend(&mut self.unpacked, length)?;
                // An encrypted one cannot be unpacked yet, which is no sign of damage.
                if self.inflate(data[..length].trim_ascii_start()) == Err(Refusal::TooIntricate) {
                    return Err(Refusal::TooIntricate);
                }
            }
        }
        Ok(())
    }

    fn inflate(&mut self, packed: &[u8]) -> Result<(), Refusal> {
        let outcome =
            decompress_to_vec_zlib_with_limit(packed, self.unpacked).or_else(|error| match error.status {
                // Some writers leave the checksum out.
                TINFLStatus::FailedCannotMakeProgress => {
                    decompress_to_vec_with_limit(packed.get(2..).unwrap_or_default(), self.unpacked)
                }
                _ => Err(error),
            });
        match outcome {
            Ok(unpacked) => spend(&mut self.unpacked, unpacked.len()),
            Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Refusal::TooIntricate),
            Err(error) => spend(&mut self.unpacked, error.output.len()).and(Err(Refusal::Damaged)),
        }
    }

    fn unpack(&mut self, stream: &Stream) -> Result<(), Refusal> {
        let packed = stream.raw_data();
        let filters = stream.filters();
        if filters[..] == [Filter::FlateDecode] && !packed.trim_ascii().is_empty() {
            return self.inflate(&packed);
        }
        // Other filters cannot be stopped half way, so they run only if the worst case is affordable.
        let growth = |filter: &Filter| match filter {
            Filter::Ascii85Decode | Filter::AsciiHexDecode | Filter::Crypt => 1,
            _ => 1000,
        };
        if filters.iter().map(growth).fold(packed.len(), usize::saturating_mul) > 2 * MOST_UNPACKED_BYTES {
            return Err(Refusal::TooIntricate);
        }
        spend(&mut self.unpacked, stream.decoded_data().map_err(|_| Refusal::Damaged)?.len())
    }

    /// The interpreter keeps a width for every code of a range, however absurd the range is.
    fn load(&mut self, font: &Dict) -> Result<(), Refusal> {
        if !self.fonts.insert(font.data().as_ptr().addr()) {
            return Ok(());
        }
        let descendant = font.get::<Array>(b"DescendantFonts").and_then(|fonts| fonts.iter::<Dict>().next());
        for (key, numbers_in_range) in [("W", 3), ("W2", 5)] {
            let Some(widths) = descendant.as_ref().and_then(|font| font.get::<Array>(key)) else { continue };
            let entries: Vec<_> = widths
                .iter::<Object>()
                .map(|entry| entry.into_number().map(|number| number.as_i64()))
                .collect();
            for range in
                entries.split(Option::is_none).flat_map(|numbers| numbers.chunks_exact(numbers_in_range))
            {
                let codes = range[1].unwrap_or(0).saturating_sub(range[0].unwrap_or(0)).max(0);
                spend(
                    &mut self.unpacked,
                    usize::try_from(codes).unwrap_or(usize::MAX).saturating_mul(COST_OF_A_WIDTH),
                )?;
            }
        }
        Ok(())
    }

    fn show(&mut self, text: &[u8]) -> Result<(), Refusal> {
        if text.len() > LONGEST_TEXT {
            Err(Refusal::TooIntricate)
        } else {
            spend(&mut self.drawn, 2 * text.len())
        }
    }

    fn draw_page(&mut self, page: &Page) -> Result<(), Refusal> {
        if !page.raw().contains_key(b"Contents") {
            return Ok(());
        }
        let streams: Vec<Stream> = match page.raw().get::<Array>(b"Contents") {
            Some(parts) => Some(parts.iter::<Stream>().collect::<Vec<_>>())
                .filter(|streams| streams.len() == parts.raw_iter().count()),
            None => page.raw().get::<Stream>(b"Contents").map(|stream| vec![stream]),
        }
        .ok_or(Refusal::Damaged)?;
        streams.iter().try_for_each(|stream| self.unpack(stream))?;
        self.draw(page.page_stream().unwrap_or_default(), page.resources(), 0)
    }

    fn draw(&mut self, content: &[u8], resources: &Resources, depth: usize) -> Result<(), Refusal> {
        spend(&mut self.drawn, content.len() + COST_OF_A_FORM)?;
        let mut instructions = TypedIter::new(content);
        let mut saved_states = 0_usize;
        let mut is_in_text = false;
        while let Some(instruction) = instructions.next() {
            match instruction {
                TypedInstruction::SaveState(_) => saved_states += 1,
                TypedInstruction::RestoreState(_) => saved_states = saved_states.saturating_sub(1),
                TypedInstruction::BeginText(_) => is_in_text = true,
                TypedInstruction::EndText(_) => is_in_text = false,
                TypedInstruction::TextFont(font) => {
                    self.load(&resources.get_font(font.0).ok_or(Refusal::Damaged)?)?
                }
                TypedInstruction::ShowText(text) => self.show(text.0.as_bytes())?,
                TypedInstruction::ShowTexts(texts) => self.show(texts.0.data())?,
                TypedInstruction::NextLineAndShowText(text) => self.show(text.0.as_bytes())?,
                TypedInstruction::ShowTextWithParameters(text) => self.show(text.2.as_bytes())?,
                TypedInstruction::XObject(name) => {
                    let object = resources.get_x_object(name.0).ok_or(Refusal::Damaged)?;
                    if is_of_kind(&object, b"Form") {
                        self.unpack(&object)?;
                        let content = object.decoded_data().map_err(|_| Refusal::Damaged)?;
                        let own = object.dict().get::<Dict>(b"Resources").map(Resources::new);
                        if depth == MOST_NESTED_FORMS {
                            return Err(Refusal::TooIntricate);
                        }
                        self.draw(&content, own.as_ref().unwrap_or(resources), depth + 1)?;
                    }
                }
                _ => {}
            }
            if saved_states > MOST_SAVED_STATES {
                return Err(Refusal::TooIntricate);
            }
        }
        // The parser stops at the first thing that it cannot read, which is most often within a text object.
        if is_in_text { Err(Refusal::Damaged) } else { Ok(()) }
    }
}
