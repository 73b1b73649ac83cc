//! What stands on a page, upright, in points from its top left corner.

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub size: f64,
    /// Its place in the order of drawing.
    pub order: usize,
    /// Whether a space was drawn just before it. Spaces themselves are not kept.
    pub follows_space: bool,
}

impl Glyph {
    pub fn centre(&self) -> f64 {
        f64::midpoint(self.left, self.right)
    }

    /// Half way up the glyph.
    pub fn middle(&self) -> f64 {
        self.baseline - 0.35 * self.size
    }
}

/// A ruled line. A horizontal one is `at` a height and runs `from` left `to` right; a vertical one runs downwards.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub at: f64,
    pub from: f64,
    pub to: f64,
}

#[derive(Debug, Default)]
pub struct Sheet {
    pub width: f64,
    pub height: f64,
    pub glyphs: Vec<Glyph>,
    pub horizontals: Vec<Rule>,
    pub verticals: Vec<Rule>,
}
