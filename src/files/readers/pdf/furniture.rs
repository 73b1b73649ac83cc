//! Removes running headers, footers and page numbers, which would otherwise part a row or a sentence.

use super::blocks::{Block, Page};
use super::characters::TICK;
use super::lines::{Line, median};
use crate::files::readers::notice::words::squeezed;

/// Of the page's height: how far from its edge furniture may stand, and how far small print is furniture as such.
const MARGIN: f64 = 0.15;
const OUTER_MARGIN: f64 = 0.075;
const MOST_LINES: usize = 3;

#[derive(Clone, Copy)]
enum Edge {
    Top,
    Bottom,
}

impl Edge {
    fn distance(self, page: &Page, block: &Block) -> f64 {
        match self {
            Self::Top => block.top(),
            Self::Bottom => page.height - block.bottom(),
        }
    }

    /// From this edge inwards.
    fn blocks(self, page: &Page) -> impl Iterator<Item = &Block> {
        let count = page.blocks.len();
        (0..count).map(move |at| match self {
            Self::Top => &page.blocks[at],
            Self::Bottom => &page.blocks[count - 1 - at],
        })
    }

    /// The lines in this margin, each with its distance from the edge.
    fn margin(self, page: &Page) -> impl Iterator<Item = (&Line, f64)> {
        let lines =
            self.blocks(page).map_while(move |block| Some((block.line()?, self.distance(page, block))));
        lines.take(MOST_LINES).take_while(|(_, distance)| *distance < MARGIN * page.height)
    }
}

pub fn remove(pages: &mut [Page]) {
    let usual_size = median(pages.iter().flat_map(Page::lines).map(|line| line.size)).unwrap_or_default();
    for edge in [Edge::Top, Edge::Bottom] {
        let suspects: Vec<_> = (0..pages.len()).map(|at| suspects(pages, at, edge, usual_size)).collect();
        let nearest =
            |(page, &count): (&Page, &usize)| Some(edge.distance(page, edge.blocks(page).nth(count)?));
        let body = pages.iter().zip(&suspects).filter_map(nearest).fold(f64::INFINITY, f64::min);
        for (at, (page, suspects)) in pages.iter_mut().zip(suspects).enumerate() {
            // The first page's header may be all that gives the stock code or the company.
            let is_kept = at == 0 && matches!(edge, Edge::Top);
            // 附件1 and 附件2 repeat too, but they stand where other pages have their text.
            let is_furniture = |(rank, (line, distance)): &(usize, (&Line, f64))| {
                let is_outside = *distance < body - 0.5 * line.size;
                is_outside && !is_kept || is_page_number(&line.text) && (is_outside || *rank == 0)
            };
            let count = edge.margin(page).take(suspects).enumerate().take_while(is_furniture).count();
            match edge {
                Edge::Top => _ = page.blocks.drain(..count),
                Edge::Bottom => page.blocks.truncate(page.blocks.len() - count),
            }
        }
    }
}

/// How many of a page's outermost lines look like furniture.
fn suspects(pages: &[Page], at: usize, edge: Edge, usual_size: f64) -> usize {
    let is_suspect = |&(line, distance): &(&Line, f64)| {
        let words = unnumbered(&line.text);
        let is_same =
            |(other, apart): (&Line, f64)| (apart - distance).abs() < 3.0 && unnumbered(&other.text) == words;
        let mut neighbours = (at.saturating_sub(2)..pages.len().min(at + 3)).filter(|&other| other != at);
        let is_repeated = neighbours.any(|other| edge.margin(&pages[other]).any(is_same));
        let is_small_print = distance < OUTER_MARGIN * pages[at].height
            && line.size < usual_size - 0.4
            && ["公司", "公告", "通知", "页"].iter().any(|word| words.contains(word))
            && !["议案", "提案", "选举", "董事"].iter().any(|word| words.contains(word));
        is_page_number(&line.text) || !line.text.contains(TICK) && (is_repeated || is_small_print)
    };
    edge.margin(&pages[at]).take_while(is_suspect).count()
}

fn unnumbered(text: &str) -> String {
    squeezed(text).replace(|c: char| c.is_ascii_digit(), "")
}

/// Such as `3`, `- 3 -`, `3 / 10` or `第 3 页 共 10 页`.
fn is_page_number(text: &str) -> bool {
    let text = squeezed(text).to_ascii_lowercase().replace("page", "").replace("of", "/");
    let numbers: Vec<_> =
        text.split(|c| "-/第页共,()·".contains(c)).filter(|part| !part.is_empty()).collect();
    let is_number = |part: &&str| part.len() <= 3 && part.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&numbers.len()) && numbers.iter().all(is_number)
}
