//! Glyphs as lines of text.

use super::sheet::Glyph;

/// A gap of this many ems parts two cells or fields.
const WIDE_GAP: f64 = 1.4;

/// Glyphs on one baseline, from left to right. There is at least one.
#[derive(Clone, Debug)]
pub struct Line {
    pub glyphs: Vec<Glyph>,
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    /// That of most of its glyphs.
    pub size: f64,
}

/// From the top down.
pub fn lines_of(mut glyphs: Vec<Glyph>) -> Vec<Line> {
    glyphs.sort_by(|one, other| one.baseline.total_cmp(&other.baseline));
    let mut lines = Vec::new();
    let mut rest = &glyphs[..];
    while let Some(first) = rest.first() {
        let is_level = |glyph: &&Glyph| glyph.baseline - first.baseline <= 0.4 * glyph.size.max(first.size);
        let (level, below) = rest.split_at(rest.iter().take_while(is_level).count().max(1));
        lines.extend(Line::of(in_reading_order(level.to_vec())));
        rest = below;
    }
    lines
}

fn in_reading_order(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    glyphs.sort_by(|one, other| one.centre().total_cmp(&other.centre()));
    // Squeezed punctuation, such as 》《, shares one place, where only the order of drawing tells which is first.
    let shares_place = |one: &Glyph, other: &Glyph| {
        other.centre() - one.centre() < 0.3 * (one.right - one.left).min(other.right - other.left)
    };
    let mut kept = Vec::new();
    for place in glyphs.chunk_by_mut(shares_place) {
        // Bold is often made by drawing a glyph again, slightly shifted.
        place.sort_by_key(|glyph| (glyph.character, glyph.order));
        let mut distinct = place.to_vec();
        distinct.dedup_by_key(|glyph| glyph.character);
        distinct.sort_by_key(|glyph| glyph.order);
        kept.extend(distinct);
    }
    kept
}

/// What stands between two neighbours on a line.
fn gap_between(before: &Glyph, after: &Glyph) -> Option<char> {
    let ems = (after.left - before.right) / before.size.max(after.size);
    let is_latin = before.character.is_ascii() && after.character.is_ascii();
    // A justified line spreads its Chinese, so a gap there must be wider to be a space.
    let least = match (after.follows_space, is_latin) {
        (true, _) => 0.1,
        (false, true) => 0.24,
        (false, false) => 0.7,
    };
    if ems > WIDE_GAP { Some('\t') } else { (ems > least).then_some(' ') }
}

impl Line {
    pub fn of(glyphs: Vec<Glyph>) -> Option<Self> {
        let first = *glyphs.first()?;
        let mut text = String::from(first.character);
        for pair in glyphs.windows(2) {
            text.extend(gap_between(&pair[0], &pair[1]));
            text.push(pair[1].character);
        }
        let size = median(glyphs.iter().map(|glyph| glyph.size))?;
        Some(Self {
            text,
            left: first.left,
            right: glyphs.last()?.right,
            baseline: first.baseline,
            size,
            glyphs,
        })
    }

    /// The line cut wherever a gap is more than so many ems.
    pub fn pieces(&self, ems: f64) -> Vec<Self> {
        let pieces = self.glyphs.chunk_by(|before, after| after.left - before.right <= ems * self.size);
        pieces.filter_map(|glyphs| Self::of(glyphs.to_vec())).collect()
    }
}

pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// Adds what was carried over to the next line. Only Latin words had a space where the line broke.
pub fn carry_on(text: &mut String, more: &str) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let is_apart = text.ends_with(|c| is_letter(c) || c == ',') && more.starts_with(is_letter)
        || text.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with([':', '：'])
            && text.ends_with(|c: char| c.is_ascii_digit())
            && more.starts_with(|c: char| c.is_ascii_digit());
    text.extend(is_apart.then_some(' '));
    text.push_str(more);
}
