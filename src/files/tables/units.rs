//! The unit of a table's figures. It comes only from a statement of the unit, never from a figure that has one.

use super::Row;
use crate::both;
use crate::rules::amount::plain;
use crate::rules::quantity::grouped;
use crate::text::Both;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counting {
    Shares,
    Votes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unit {
    /// What a 1 stands for.
    pub size: u64,
    /// None where only the size is said.
    pub of: Option<Counting>,
}

/// A longer word comes before its ending.
const SIZES: [(&str, u64); 8] = [
    ("千万", 10_000_000),
    ("百万", 1_000_000),
    ("十万", 100_000),
    ("亿", 100_000_000),
    ("万", 10_000),
    ("千", 1000),
    ("百", 100),
    ("", 1),
];

const ENGLISH: [(&[&str], u64); 5] = [
    (&["hundredmillion", "100million", "100m"], 100_000_000),
    (&["million", "mn", "mm", "m", "000000"], 1_000_000),
    (&["tenthousand", "10thousand", "10k", "10000", "0000", "wan"], 10_000),
    (&["thousand", "k", "1000", "000"], 1000),
    (&["hundred", "lot"], 100),
];

fn half_width(text: &str) -> String {
    text.chars().filter_map(plain).flat_map(char::to_lowercase).collect()
}

/// A text that is a unit and nothing else: `万股`, `票`, `手`, `'000 shares`.
pub(crate) fn exactly(text: &str) -> Option<Unit> {
    let word: String = half_width(text).chars().filter(|c| c.is_alphanumeric()).collect();
    if word == "手" {
        return Some(Unit { size: 100, of: Some(Counting::Shares) });
    }
    let nouns = [
        (["股", "份", "shares", "share"], Counting::Shares),
        (["票", "表决权", "votes", "vote"], Counting::Votes),
    ];
    let counted = |(nouns, of): &([&str; 4], Counting)| {
        nouns.iter().find_map(|noun| word.strip_suffix(noun)).map(|size| (size, Some(*of)))
    };
    let (size, of) = nouns.iter().find_map(counted).unwrap_or((&word, None));
    let english =
        size.trim_start_matches("in").trim_start_matches('x').trim_end_matches("of").trim_end_matches('s');
    let found = SIZES.iter().find(|(word, _)| *word == size && (of.is_some() || !size.is_empty()));
    let found =
        found.map(|it| it.1).or_else(|| ENGLISH.iter().find(|it| it.0.contains(&english)).map(|it| it.1));
    found.map(|size| Unit { size, of })
}

/// The unit that a column's heading states: `持股数（万股）`, `持股数/万股`, `持股万股`, `Shares in thousands`.
pub(crate) fn of_heading(heading: &str) -> Option<Unit> {
    let text = half_width(heading);
    let ending = || {
        let stem = text.trim_end().trim_end_matches('数').strip_suffix(['股', '票'])?;
        let (word, _) = SIZES.iter().find(|(word, _)| !word.is_empty() && stem.ends_with(word))?;
        let before = &stem[..stem.len() - word.len()];
        // 6,531万股 is a figure.
        let is_figure = before.trim_end().ends_with(|c: char| c.is_ascii_digit());
        exactly(text[before.len()..].trim_end().trim_end_matches('数')).filter(|_| !is_figure)
    };
    let after_name =
        || text.split_once(" in ").or_else(|| text.split_once(['/', '_', ' '])).and_then(|it| exactly(it.1));
    stated(&text).into_iter().next().or_else(after_name).or_else(ending)
}

/// The units that a title or a footnote states: `单位：万股`, `股东名册（万股）`, `以万股计`.
fn stated(text: &str) -> Vec<Unit> {
    let labelled = ["单位", "units", "unit"].iter().flat_map(|label| text.match_indices(label)).flat_map(
        |(at, label)| {
            let rest = text[at + label.len()..].trim_start_matches([' ', ':', '=', '均', '为', '是', '(']);
            let rest = rest.split([')', '.', ':']).next().unwrap_or_default();
            let whole = exactly(rest);
            // As in 单位：万元、万股. The list ends at the first word that is no unit.
            let words = rest.split([' ', ',', '、', '/', ';']).filter(|it| !it.is_empty());
            let listed =
                words.take_while(|it| exactly(it).is_some() || it.ends_with(['元', '%', '户', '人']));
            whole.into_iter().chain(listed.filter_map(exactly).filter(move |_| whole.is_none()))
        },
    );
    let between = |open: &'static [char], close: &'static [char]| {
        text.split(open).skip(1).filter_map(move |rest| rest.split_once(close)).map(|(inside, _)| inside)
    };
    // (1000) in a title is a number, so a bracket must have a word or a leading zero.
    let is_number = |it: &&str| it.bytes().all(|byte| byte.is_ascii_digit()) && !it.starts_with('0');
    let bracketed = between(&['(', '[', '【'], &[')', ']', '】']).filter(|it| !is_number(it));
    labelled
        .chain(bracketed.chain(between(&['以', '按'], &['计', '为', '列', '填'])).filter_map(exactly))
        .collect()
}

/// The units that a row states. A label and its unit may be in neighbouring cells.
pub(crate) fn of_row(row: Row) -> Vec<Unit> {
    let text = half_width(&row.filled().collect::<Vec<_>>().join(" "));
    let mut units = stated(&text);
    // In 总股本（万股）：6531, the unit is that figure's alone.
    let labels_a_figure = text
        .split(')')
        .skip(1)
        .any(|rest| rest.trim_start_matches([' ', ':']).starts_with(|c: char| c.is_ascii_digit()));
    if labels_a_figure {
        units = stated(&text.replace(['(', '[', '【'], " "));
    }
    units.extend(exactly(&text).filter(|unit| unit.of.is_some()));
    units
}

/// Where a unit is stated.
#[derive(Clone, Copy, Debug)]
enum StatedIn {
    SheetName,
    Row(usize),
}

impl StatedIn {
    fn words(self) -> Both {
        match self {
            Self::SheetName => both!("工作表的名称", "the sheet's name"),
            Self::Row(number) => both!("第 {number} 行", "row {number}"),
        }
    }
}

/// What the name, the titles and the footnotes of a sheet say of its unit.
#[derive(Debug, Default)]
pub(crate) struct Statements(Vec<(StatedIn, Unit)>);

impl Statements {
    pub fn of<'a>(sheet_name: &str, rows: impl Iterator<Item = Row<'a>>) -> Self {
        // A bare size, as in `Sheet M`, is too little to go by.
        let named = of_heading(sheet_name)
            .or_else(|| exactly(sheet_name))
            .filter(|it| it.of.is_some() || sheet_name.contains('万'));
        let in_rows =
            rows.flat_map(|row| of_row(row).into_iter().map(move |unit| (StatedIn::Row(row.number), unit)));
        Self(
            named
                .filter(|it| it.size != 1)
                .map(|unit| (StatedIn::SheetName, unit))
                .into_iter()
                .chain(in_rows)
                .collect(),
        )
    }

    /// The size stated for such figures, and where it is stated. Votes are often counted in 股.
    fn size(&self, of: Counting) -> Result<Option<(StatedIn, u64)>, Both> {
        let kinds = [Some(of), None, Some(Counting::Shares)];
        let Some(kind) = kinds.into_iter().find(|&kind| self.0.iter().any(|(_, unit)| unit.of == kind))
        else {
            return Ok(None);
        };
        let mut sizes =
            self.0.iter().filter(|(_, unit)| unit.of == kind).map(|&(place, unit)| (place, unit.size));
        let first = sizes.next();
        match first.zip(sizes.find(|&(_, size)| first.is_some_and(|first| first.1 != size))) {
            Some(((first, _), (second, _))) => {
                let differ = both!(
                    "写的单位不同。请删去不对的一处，或把单位写进表头。",
                    "They state different units. Remove the wrong one, or put the unit in the heading."
                );
                Err(differ.at(&Both::of(|lang| {
                    lang.list([first, second].map(|it| it.words().get(lang).to_owned()))
                })))
            }
            None => Ok(first),
        }
    }

    /// The size for a column: its heading's, or else the sheet's. Also gives a doubt where the two differ.
    pub fn for_column(&self, heading: &str, of: Counting) -> Result<(u64, Option<Both>), Both> {
        let Some(headed) = of_heading(heading) else {
            let stated = self.size(of)?;
            let is_borrowed = self.0.iter().all(|(_, unit)| unit.of.is_some_and(|theirs| theirs != of));
            let doubt = stated.filter(|&(_, size)| is_borrowed && size != 1).map(|(place, _)| {
                both!(
                    "写的是股数的单位，票数也按它换算。",
                    "It states a unit for shares, and the votes are read in it too."
                )
                .at(&place.words())
            });
            return Ok((stated.map_or(1, |(_, size)| size), doubt));
        };
        let other = self.size(of).ok().flatten().filter(|&(_, size)| size != headed.size);
        let doubt = other.map(|(place, _)| {
            both!(
                "写的单位与表头“{heading}”不同，以表头为准。",
                "It states another unit than the heading “{heading}”. The heading's applies."
            )
            .at(&place.words())
        });
        Ok((headed.size, doubt))
    }
}

pub(crate) fn stated_midway() -> Both {
    both!(
        "这里写了另一种单位，不知道它管哪些行。请把单位不同的部分分开导入。",
        "Another unit is stated here, and it is not clear for which rows. Import each part on its own."
    )
}

/// `万股`, or `10,000 shares`.
pub(crate) fn name(size: u64, of: Counting) -> Both {
    let (zh, en) = if of == Counting::Shares { ("股", "share") } else { ("票", "vote") };
    let (figure, plural) = (grouped(size), if size == 1 { "" } else { "s" });
    let word = SIZES.iter().find(|it| it.1 == size).map_or(format!("{figure} "), |it| it.0.to_owned());
    both!("{word}{zh}", "{figure} {en}{plural}")
}
