//! Takes down the glyphs and the ruled lines that a page draws.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::font::{Glyph as FontGlyph, GlyphId, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{self, Dict, Name};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath, PathEl, PathSeg, Point, Rect, Shape, Size};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, InterpreterWarning, Paint, RenderContent, SoftMask, TransformExt, interpret_page,
};

use super::characters::{self, UNREADABLE};
use super::refusal::Refusal;
use super::sheet::{Glyph, Rule, Sheet};

/// Of glyphs, and of lines, on one page.
const MOST_MARKS: usize = 50_000;
const UNITS_PER_EM: f64 = 1000.0;
const THICKEST_RULE: f64 = 3.2;
/// Pale text of this size or more is a watermark.
const WATERMARK_SIZE: f64 = 20.0;

/// A glyph as it lies on the page, which may be sideways.
#[derive(Clone, Copy)]
struct Mark {
    character: char,
    start: Point,
    end: Point,
    size: f64,
    /// Quarter turns clockwise from upright.
    turns: usize,
}

/// A stretch of marked content.
struct Span {
    first_mark: usize,
    is_watermark: bool,
    /// What its glyphs stand for, where the file says so.
    actual_text: Option<String>,
}

#[derive(Default)]
pub struct Drawing {
    size: Size,
    marks: Vec<Mark>,
    /// Each ruled line, as a rectangle with little or no thickness.
    strokes: Vec<Rect>,
    pictures: Vec<Rect>,
    clips: Vec<Rect>,
    spans: Vec<Span>,
    /// By glyph and code, for those that need a look at their font.
    looked_up: HashMap<(u128, u32), char>,
}

impl Drawing {
    pub fn of<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Result<Self, Refusal> {
        let (width, height) = page.render_dimensions();
        let mut drawing = Self { size: Size::new(width.into(), height.into()), ..Self::default() };
        // The interpreter draws nothing for Chinese in a font that it could not load.
        let lacks_font = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&lacks_font);
        let settings = InterpreterSettings {
            render_content: RenderContent::PAGE,
            warning_sink: Arc::new(move |warning| {
                flag.fetch_or(matches!(warning, InterpreterWarning::UnsupportedFont), Ordering::Relaxed);
            }),
            ..InterpreterSettings::default()
        };
        let transform = page.initial_transform(true).to_kurbo();
        let mut context = Context::new(transform, drawing.size.to_rect(), cache, page.xref(), settings);
        interpret_page(page, &mut context, &mut drawing);
        if lacks_font.load(Ordering::Relaxed) {
            Err(Refusal::UnknownCharacters)
        } else if drawing.marks.len().max(drawing.strokes.len()) >= MOST_MARKS {
            Err(Refusal::TooIntricate)
        } else {
            Ok(drawing)
        }
    }

    pub fn is_mostly_picture(&self) -> bool {
        self.pictures.iter().map(Rect::area).sum::<f64>() > 0.25 * self.size.area()
    }

    /// Whether a picture may be of a table: it is larger than a seal, and is no background to text.
    pub fn has_bare_picture(&self) -> bool {
        let large = self.pictures.iter().filter(|picture| picture.area() > 0.06 * self.size.area());
        large.take(20).any(|picture| !self.marks.iter().any(|mark| picture.inset(-5.0).contains(mark.start)))
    }

    /// One for each direction in which a fair share of the page's text runs.
    pub fn into_sheets(self) -> Vec<Sheet> {
        let share = |turns: usize| self.marks.iter().filter(|mark| mark.turns == turns).count();
        (0..4).filter(|&turns| share(turns) * 5 > self.marks.len()).map(|turns| self.sheet(turns)).collect()
    }

    fn sheet(&self, turns: usize) -> Sheet {
        let mut size = self.size;
        let mut upright = Affine::IDENTITY;
        for _ in 0..turns {
            upright = Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, size.width]) * upright;
            size = Size::new(size.height, size.width);
        }
        let mut sheet = Sheet { width: size.width, height: size.height, ..Sheet::default() };
        let mut follows_space = false;
        for (order, mark) in self.marks.iter().enumerate().filter(|(_, mark)| mark.turns == turns) {
            let Mark { character, size, .. } = *mark;
            let Point { x: left, y: baseline } = upright * mark.start;
            let right = (upright * mark.end).x;
            if character != ' ' {
                sheet.glyphs.push(Glyph { character, left, right, baseline, size, order, follows_space });
            }
            follows_space = character == ' ';
        }
        for stroke in self.strokes.iter().map(|&stroke| upright.transform_rect_bbox(stroke)) {
            if stroke.width() > stroke.height() {
                sheet.horizontals.push(Rule { at: stroke.center().y, from: stroke.x0, to: stroke.x1 });
            } else {
                sheet.verticals.push(Rule { at: stroke.center().x, from: stroke.y0, to: stroke.y1 });
            }
        }
        sheet
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or(self.size.to_rect())
    }

    fn add_stroke(&mut self, bounds: Rect) {
        let is_seen = bounds.is_finite() && bounds.overlaps(self.clip().inflate(1.0, 1.0));
        let bounds = bounds.intersect(self.clip().inflate(1.0, 1.0));
        let is_line = bounds.size().min_side() <= THICKEST_RULE && bounds.size().max_side() > THICKEST_RULE;
        if is_seen && is_line && self.strokes.len() < MOST_MARKS {
            self.strokes.push(bounds);
        }
    }

    /// The characters share the width of the whole evenly.
    fn add_text(&mut self, text: &str, whole: Mark) {
        let count = text.chars().count() as f64;
        for (at, character) in text.chars().enumerate().take(MOST_MARKS - self.marks.len()) {
            let start = whole.start.lerp(whole.end, at as f64 / count);
            let end = whole.start.lerp(whole.end, (at + 1) as f64 / count);
            self.marks.push(Mark { character, start, end, ..whole });
        }
    }

    fn text_of(&mut self, glyph: &FontGlyph) -> String {
        let reported = match glyph.as_unicode() {
            Some(BfString::String(text)) if !text.is_empty() => {
                return text.chars().map(characters::seen).collect();
            }
            Some(BfString::Char(character)) => Some(character),
            _ => None,
        };
        let FontGlyph::Outline(glyph) = glyph else {
            return reported.map_or(UNREADABLE, characters::seen).into();
        };
        if !characters::depends_on_font(reported) {
            return reported.map_or(UNREADABLE, characters::seen).into();
        }
        let look_up = || {
            let font_name = glyph.font_data().and_then(|font| font.postscript_name).unwrap_or_default();
            let is_narrow = glyph.advance_width().is_some_and(|width| f64::from(width) < 0.6 * UNITS_PER_EM);
            let is_blank = || glyph.glyph_id() != GlyphId::NOTDEF && glyph.outline().is_empty();
            match characters::in_font(reported, &font_name) {
                UNREADABLE if is_narrow && is_blank() => ' ',
                character => character,
            }
        };
        let key = (glyph.identifier().cache_key(), glyph.char_code());
        (*self.looked_up.entry(key).or_insert_with(look_up)).into()
    }
}

/// How much the paint darkens white paper, from 0 to 1.
fn darkness(paint: &Paint) -> f32 {
    let Paint::Color(colour) = paint else { return 1.0 };
    let [red, green, blue, opacity] = colour.to_rgba().components();
    (1.0 - red.min(green).min(blue)) * opacity
}

/// The quarter turns of text that runs along this transform's x axis, unless it runs diagonally.
fn turns_of(transform: Affine) -> Option<usize> {
    let [across, down, ..] = transform.as_coeffs();
    let length = across.hypot(down);
    [across, down, -across, -down].iter().position(|part| part / length > 0.996)
}

fn decoded(text: &object::String) -> Option<String> {
    match text.as_bytes() {
        [0xFE, 0xFF, wide @ ..] => {
            let units = wide.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair));
            char::decode_utf16(units).map(|unit| unit.ok().map(characters::seen)).collect()
        }
        _ => None,
    }
}

impl<'a> Device<'a> for Drawing {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        // Invisible text is what a program guessed from a scan, and a name in it may be wrong.
        if matches!(mode, DrawMode::Invisible) || self.spans.last().is_some_and(|span| span.is_watermark) {
            return;
        }
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let Some(turns) = turns_of(transform) else { continue };
            let advance = match &**glyph {
                FontGlyph::Outline(glyph) => glyph.advance_width(),
                FontGlyph::Type3(glyph) => glyph.advance_width(),
            };
            let advance = advance.map(f64::from).filter(|&width| width > 0.0).unwrap_or(UNITS_PER_EM / 2.0);
            let start = transform * Point::ZERO;
            let end = transform * Point::new(advance, 0.0);
            let size = start.distance(transform * Point::new(0.0, UNITS_PER_EM));
            let is_sound = end.is_finite() && (0.5..1000.0).contains(&size);
            let is_seen = self.clip().inflate(0.3 * size, 0.3 * size).contains(start.midpoint(end));
            if is_sound && is_seen && !(size >= WATERMARK_SIZE && darkness(&props.paint) < 0.5) {
                let text = self.text_of(glyph);
                self.add_text(&text, Mark { character: ' ', start, end, size, turns });
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if darkness(&props.paint) < 0.03 {
            return;
        }
        let path = props.transform * path;
        if matches!(mode, DrawMode::Stroke(_) | DrawMode::FillAndStroke(..)) {
            for segment in path.segments().filter(|segment| matches!(segment, PathSeg::Line(_))) {
                self.add_stroke(segment.bounding_box());
            }
        } else if matches!(mode, DrawMode::Fill(_)) {
            for figure in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
                let corners = figure.iter().filter_map(PathEl::end_point).map(|at| Rect::from_points(at, at));
                if let Some(bounds) = corners.reduce(|all, corner| all.union(corner)) {
                    self.add_stroke(bounds);
                }
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let bounds = props.transform.transform_rect_bbox(pixels);
        self.pictures.push(bounds.intersect(self.clip()));
        // Word draws a dotted border as a thin picture.
        self.add_stroke(bounds);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        let kind = properties.and_then(|properties| properties.get::<Name>(b"Subtype"));
        let is_within = self.spans.last().is_some_and(|span| span.is_watermark);
        self.spans.push(Span {
            first_mark: self.marks.len(),
            is_watermark: is_within || kind.as_deref() == Some(b"Watermark"),
            actual_text: properties.and_then(|properties| decoded(&properties.get(b"ActualText")?)),
        });
    }

    fn end_marked_content(&mut self) {
        let Some(Span { first_mark, actual_text: Some(text), .. }) = self.spans.pop() else { return };
        // Only a single glyph is replaced, since the places of several would be lost.
        if let Some(&[mark]) = self.marks.get(first_mark..).filter(|_| !text.is_empty()) {
            self.marks.pop();
            self.add_text(&text, mark);
        }
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}
