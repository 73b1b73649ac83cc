//! The tables that a page's ruled lines make, and the cell in which each glyph stands.

use std::collections::BTreeMap;

use super::blocks::{Block, Cell, Page, Row, is_code};
use super::lines::lines_of;
use super::refusal::Refusal;
use super::sheet::{Glyph, Rule, Sheet};

/// Lines this close are one, as in a double border, and lines this close to meeting meet.
const NEAR: f64 = 3.0;
/// Of each direction on a page, once their pieces are joined.
const MOST_RULES: usize = 1000;

/// Lines that meet one another.
struct Grid {
    horizontals: Vec<Rule>,
    verticals: Vec<Rule>,
    /// The edges of its columns and of its rows, in order.
    columns: Vec<f64>,
    rows: Vec<f64>,
}

pub fn page_of(sheet: Sheet) -> Result<Page, Refusal> {
    let horizontals = joined(sheet.horizontals);
    let verticals = joined(sheet.verticals);
    if horizontals.len().max(verticals.len()) > MOST_RULES {
        return Err(Refusal::TooIntricate);
    }
    let mut grids = grids(&horizontals, verticals);
    // A table within a frame, or within another's cell, takes its glyphs first.
    grids.sort_by(|one, other| one.height().total_cmp(&other.height()));
    let mut free = sheet.glyphs;
    let mut blocks = Vec::new();
    for grid in grids {
        let within = free.extract_if(.., |glyph| grid.place_of(glyph).is_some()).collect();
        blocks.extend(grid.blocks(within));
    }
    blocks.extend(lines_of(free).into_iter().map(Block::Line));
    blocks.sort_by(|one, other| one.top().total_cmp(&other.top()));
    Ok(Page { width: sheet.width, height: sheet.height, blocks, horizontals })
}

/// Word draws a border one cell at a time.
fn joined(mut rules: Vec<Rule>) -> Vec<Rule> {
    rules.sort_by(|one, other| one.at.total_cmp(&other.at));
    let mut whole = Vec::new();
    for level in rules.chunk_by_mut(|one, other| other.at - one.at <= NEAR) {
        let at = f64::midpoint(level[0].at, level[level.len() - 1].at);
        level.sort_by(|one, other| one.from.total_cmp(&other.from));
        let mut current = Rule { at, ..level[0] };
        for piece in &level[1..] {
            if piece.from > current.to + NEAR {
                whole.push(std::mem::replace(&mut current, Rule { at, ..*piece }));
            }
            current.to = current.to.max(piece.to);
        }
        whole.push(current);
    }
    whole
}

fn reaches(rule: &Rule, place: f64) -> bool {
    (rule.from - NEAR..=rule.to + NEAR).contains(&place)
}

fn grids(horizontals: &[Rule], mut verticals: Vec<Rule>) -> Vec<Grid> {
    let meet = |one: &Rule, other: &Rule| reaches(one, other.at) && reaches(other, one.at);
    let mut horizontals = horizontals.to_vec();
    let mut grids = Vec::new();
    while let Some(seed) = verticals.pop() {
        let mut across = Vec::new();
        let mut down = vec![seed];
        let mut followed = 0;
        while let Some(&vertical) = down.get(followed) {
            followed += 1;
            for horizontal in horizontals.extract_if(.., |horizontal| meet(horizontal, &vertical)) {
                down.extend(verticals.extract_if(.., |other| meet(other, &horizontal)));
                across.push(horizontal);
            }
        }
        let grid = Grid {
            columns: edges(&down, &across),
            rows: edges(&across, &down),
            horizontals: across,
            verticals: down,
        };
        // A frame around prose has a single column.
        grids.extend((grid.columns.len() > 2 && grid.rows.len() > 1).then_some(grid));
    }
    grids
}

/// Where the rules stand, and where the crossing ones end: a table may be open at its sides, or at a page's edge.
fn edges(rules: &[Rule], crossing: &[Rule]) -> Vec<f64> {
    let mut edges: Vec<_> = rules.iter().map(|rule| rule.at).collect();
    let first = crossing.iter().map(|rule| rule.from).min_by(f64::total_cmp);
    let last = crossing.iter().map(|rule| rule.to).max_by(f64::total_cmp);
    for end in first.into_iter().chain(last) {
        if edges.iter().all(|edge| (edge - end).abs() > 2.0 * NEAR) {
            edges.push(end);
        }
    }
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    edges
}

/// For each edge, and each strip between the crossing edges, whether a rule is drawn there.
fn walls(rules: &[Rule], edges: &[f64], crossing: &[f64]) -> Vec<Vec<bool>> {
    let mut walls = vec![vec![false; crossing.len() - 1]; edges.len()];
    walls[0].fill(true);
    for rule in rules {
        let edge = edges.partition_point(|&edge| edge < rule.at);
        for (wall, strip) in walls[edge].iter_mut().zip(crossing.windows(2)) {
            *wall |= (rule.from..=rule.to).contains(&f64::midpoint(strip[0], strip[1]));
        }
    }
    walls
}

impl Grid {
    fn height(&self) -> f64 {
        self.rows[self.rows.len() - 1] - self.rows[0]
    }

    /// The row and the column.
    fn place_of(&self, glyph: &Glyph) -> Option<(usize, usize)> {
        let strip = |edges: &[f64], place: f64| {
            edges
                .partition_point(|&edge| edge <= place)
                .checked_sub(1)
                .filter(|strip| strip + 1 < edges.len())
        };
        // A closing bracket may hang over its cell's right border, so a glyph counts from nearer its left.
        let across = f64::midpoint(glyph.left, glyph.centre());
        Some((strip(&self.rows, glyph.middle())?, strip(&self.columns, across)?))
    }

    fn blocks(&self, glyphs: Vec<Glyph>) -> Vec<Block> {
        let left_walls = walls(&self.verticals, &self.columns, &self.rows);
        let top_walls = walls(&self.horizontals, &self.rows, &self.columns);
        // A merged cell's text goes to its first row and column.
        let mut rows: BTreeMap<usize, BTreeMap<usize, Vec<Glyph>>> = BTreeMap::new();
        for glyph in glyphs {
            let Some((row, column)) = self.place_of(&glyph) else { continue };
            let column = (0..=column).rfind(|&column| left_walls[column][row]).unwrap_or(0);
            let row = (0..=row).rfind(|&row| top_walls[row][column]).unwrap_or(0);
            rows.entry(row).or_default().entry(column).or_default().push(glyph);
        }
        let mut blocks = Vec::new();
        for (row, mut cells) in rows {
            if cells.get(&0).is_some_and(|first| has_several_codes(first)) {
                blocks.extend(lines_of(cells.into_values().flatten().collect()).into_iter().map(Block::Line));
                continue;
            }
            for column in (0..self.columns.len() - 1).filter(|&column| left_walls[column][row]) {
                cells.entry(column).or_default();
            }
            let from_left = |column: usize| self.columns[column] - self.columns[0];
            let ends: Vec<_> = cells.keys().skip(1).copied().chain([self.columns.len() - 1]).collect();
            let cell = |((column, glyphs), end)| Cell::of(from_left(column)..from_left(end), glyphs);
            let cells = cells.into_iter().zip(ends).map(cell).collect();
            blocks.push(Block::Row(Row { top: self.rows[row], bottom: self.rows[row + 1], cells }));
        }
        blocks
    }
}

/// Then the table has no lines between its rows, which must be found from the text.
fn has_several_codes(cell: &[Glyph]) -> bool {
    let lines = lines_of(cell.to_vec());
    // A narrow column breaks 100 into 10 and 0.
    lines.iter().filter(|line| is_code(&line.text) && !line.text.starts_with('0')).count() > 1
}
