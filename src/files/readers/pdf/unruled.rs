//! The rows of a table of proposals that has no grid. Each has a code at its left, and the question is only which
//! of two codes a wrapped line belongs to.

use std::ops::Range;

use super::blocks::{Block, Cell, Page, Row, is_band, is_code};
use super::lines::Line;
use super::sheet::{Glyph, Rule};
use crate::files::readers::notice::words::{after_number, squeezed};

/// A gap of this many ems parts two columns.
const COLUMN_GAP: f64 = 0.75;
/// A row's lines are no more than this many ems apart.
const WIDEST_LEADING: f64 = 2.3;
const MOST_WRAPPED_LINES: usize = 12;
const HEADINGS: [&str; 8] =
    ["案名称", "填报", "打勾", "可以投票", "股东类型", "股股东", "表决意见", "选举票数"];

/// A line that begins with a code.
struct Anchor<'a> {
    /// Among the page's blocks.
    at: usize,
    line: &'a Line,
    code: Line,
    /// Whether any of the title is level with the code. It is not where two lines are centred beside it.
    has_title: bool,
}

pub fn find_rows(pages: &mut [Page]) {
    let mut open_code = None;
    for page in pages {
        open_code = find_rows_of(page, open_code);
    }
}

/// Takes the last code of the page before, if its table ran to that page's end, and gives this page's.
fn find_rows_of(page: &mut Page, open_code: Option<Line>) -> Option<Line> {
    let all = std::mem::take(&mut page.blocks);
    let anchors: Vec<_> =
        all.iter().enumerate().filter_map(|(at, block)| anchor(at, block.line()?)).collect();
    let mut done = 0;
    if let Some(code) = open_code {
        let end = anchors.first().map_or(all.len(), |first| first.at);
        let headings =
            all[..end].iter().map_while(Block::line).take_while(|line| is_heading(&line.text)).count();
        let rest = wrapped(&code, None, all[headings..end].iter());
        let taken = match anchors.first().filter(|first| first.at == headings + rest.len()) {
            Some(first) => rest.len() - rising(first, &Vec::from_iter(rest.iter().rev().copied())),
            None => rest.len(),
        };
        if taken > 0 {
            done = headings + taken;
            page.blocks.push(row(&code, false, &all[headings..done]));
        }
    }
    let mut is_centred = false;
    let mut is_parted = done > 0;
    for (index, anchor) in anchors.iter().enumerate() {
        let next = anchors.get(index + 1);
        let limit = next.map_or(all.len(), |next| next.at);
        let baseline = anchor.line.baseline;
        let above = wrapped(&anchor.code, Some(baseline), all[done..anchor.at].iter().rev());
        let below = wrapped(&anchor.code, Some(baseline), all[anchor.at + 1..limit].iter());
        let taken_above =
            if is_parted && done + above.len() == anchor.at { above.len() } else { rising(anchor, &above) };
        is_centred |= taken_above > 0;
        is_parted = anchor.at + 1 + below.len() == limit;
        let taken_below = match next {
            Some(next) if is_parted => parting(anchor, &below, next, &page.horizontals),
            // The page's last lines may belong to a code on the next page.
            None if is_parted && is_centred => {
                let rise = above[..taken_above].last().map_or(0.0, |first| baseline - first.baseline);
                below.iter().take_while(|line| line.baseline - baseline < rise + 0.4 * line.size).count()
            }
            _ => below.len(),
        };
        let first = anchor.at - taken_above;
        page.blocks.extend_from_slice(&all[done..first]);
        done = anchor.at + 1 + taken_below;
        page.blocks.push(row(&anchor.code, true, &all[first..done]));
    }
    let open_code = anchors.last().filter(|_| is_parted).map(|last| last.code.clone());
    match &open_code {
        Some(code) if done < all.len() => page.blocks.push(row(code, false, &all[done..])),
        _ => page.blocks.extend_from_slice(&all[done..]),
    }
    open_code
}

fn is_heading(text: &str) -> bool {
    let words = squeezed(text).replace("控股股东", "");
    HEADINGS.iter().any(|heading| words.contains(heading))
}

fn anchor(at: usize, line: &Line) -> Option<Anchor<'_>> {
    let word = line.text.split_whitespace().next().filter(|word| is_code(word))?;
    let (code, rest) = line.glyphs.split_at_checked(word.chars().count())?;
    let code = Line::of(code.to_vec())?;
    // A wrapped sentence may begin with a number too.
    let is_apart = rest.first().is_none_or(|next| next.left - code.right > 0.55 * line.size);
    let title = line.text[word.len()..].trim_start();
    let has_title = !title.is_empty()
        && !["√", "应选", "累积投票", "非累积投票"].iter().any(|mark| title.starts_with(mark));
    is_apart.then_some(Anchor { at, line, code, has_title })
}

/// The lines, going away from a code's baseline or from the page's top, that may be of the code's row.
fn wrapped<'a>(code: &Line, mut last: Option<f64>, blocks: impl Iterator<Item = &'a Block>) -> Vec<&'a Line> {
    let may_belong = |line: &&Line| {
        let words = squeezed(&line.text);
        let leading = last.replace(line.baseline).map_or(0.0, |last| (line.baseline - last).abs());
        line.left > code.right
            && leading < WIDEST_LEADING * line.size
            && (line.size - code.size).abs() < 0.2 * code.size
            && !is_band(&words)
            && !is_heading(&words)
            && !words.contains('。')
            && !["附件", "注:", "委托", "受托"].iter().any(|prose| words.starts_with(prose))
            && after_number(&words).is_none()
    };
    blocks.map_while(Block::line).take_while(may_belong).take(MOST_WRAPPED_LINES).collect()
}

/// How many of the lines above a code are its own. Most programs draw a row's code before the rest of it.
fn rising(anchor: &Anchor, above: &[&Line]) -> usize {
    let is_drawn_later = |line: &&&Line| line.glyphs[0].order > anchor.code.glyphs[0].order;
    let drawn_later = above.iter().take_while(is_drawn_later).count();
    drawn_later.max(usize::from(!anchor.has_title)).min(above.len())
}

/// How many of the lines between two codes belong to the upper one.
fn parting(upper: &Anchor, between: &[&Line], lower: &Anchor, rules: &[Rule]) -> usize {
    let lines = [&[upper.line], between, &[lower.line]].concat();
    let is_ruled = |pair: &[&Line]| {
        let gap = pair[0].baseline..pair[1].baseline - 0.5 * pair[1].size;
        rules.iter().any(|rule| gap.contains(&rule.at) && (rule.from..rule.to).contains(&upper.code.right))
    };
    let mut gaps: Vec<_> =
        lines.windows(2).map(|pair| pair[1].baseline - pair[0].baseline).enumerate().collect();
    gaps.sort_by(|one, other| other.1.total_cmp(&one.1));
    let upwards: Vec<_> = between.iter().rev().copied().collect();
    match (lines.windows(2).position(is_ruled), &gaps[..]) {
        (Some(ruled), _) => ruled,
        // A cell's padding makes the gap between rows the widest.
        (None, [(widest, gap), (_, second), ..]) if gap - second > 1.2 => *widest,
        _ => between.len() - rising(lower, &upwards),
    }
}

/// Pieces of lines that stand above one another are one cell. Without `has_code`, this is the part of a row that is
/// on another page than its code, and the code only shows where the columns begin.
fn row(code: &Line, has_code: bool, blocks: &[Block]) -> Block {
    let beside_code = |line: &Line| {
        Line::of(line.glyphs.iter().filter(|glyph| glyph.centre() > code.right).copied().collect())
    };
    let lines = blocks.iter().filter_map(Block::line).filter_map(beside_code);
    let mut pieces: Vec<_> = lines.flat_map(|line| line.pieces(COLUMN_GAP)).collect();
    pieces.sort_by(|one, other| one.left.total_cmp(&other.left));
    let mut columns: Vec<(Range<f64>, Vec<Glyph>)> = Vec::new();
    for piece in pieces {
        match columns.last_mut().filter(|(across, _)| piece.left < across.end) {
            Some((across, glyphs)) => {
                across.end = across.end.max(piece.right);
                glyphs.extend(piece.glyphs);
            }
            None => columns.push((piece.left..piece.right, piece.glyphs)),
        }
    }
    columns.insert(0, (code.left..code.right, if has_code { code.glyphs.clone() } else { Vec::new() }));
    let cell = |(across, glyphs): (Range<f64>, _)| {
        Cell::of(across.start - code.left..across.end - code.left, glyphs)
    };
    let cells = columns.into_iter().map(cell).collect();
    Block::Row(Row { top: code.baseline, bottom: code.baseline, cells })
}
