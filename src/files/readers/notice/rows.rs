//! A notice's text as runs of coded rows. A PDF breaks a cell anywhere, and puts page numbers between the pieces.

use super::words::{half_width, seats, squeezed};

const TICKS: [char; 4] = ['√', '✓', '✔', '☑'];
/// What follows a title in its row.
const MARKERS: [&str; 6] = ["√", "✓", "✔", "☑", "应选", "作为投票对象"];
const HEADING_WORDS: [&str; 23] = [
    "非累积投票",
    "该列打勾的栏目可以投票",
    "投票股东类型",
    "优先股股东",
    "普通股股东",
    "A股股东",
    "B股股东",
    "恢复表决权的",
    "议案",
    "提案",
    "编码",
    "编号",
    "序号",
    "名称",
    "内容",
    "类型",
    "备注",
    "同意",
    "反对",
    "弃权",
    "表决意见",
    "投票数",
    "表决事项",
];
const PROSE_STARTS: [&str; 10] =
    ["注", "备注", "说明", "上述", "以上", "特别提示", "委托人", "受托人", "附件", "其中"];

pub struct Row {
    /// From 1.
    pub line: usize,
    pub stem: u32,
    pub serial: u32,
    /// Written as `3` or `3、`, and not as `3.00`.
    pub is_bare: bool,
    /// Whether the band or the cell for its type says that it is voted cumulatively.
    pub cumulative: Option<bool>,
    pub title: String,
    /// From the first marker on.
    pub remark: String,
}

/// Rows with no prose between them.
#[derive(Default)]
pub struct Run {
    pub rows: Vec<Row>,
    pub has_headings: bool,
    /// Lines among the rows that belong to none, each with its number.
    pub strays: Vec<(usize, String)>,
}

impl Row {
    pub fn code(&self) -> String {
        format!("{}.{:02}", self.stem, self.serial)
    }

    /// Neither 总议案, nor a page number.
    pub fn is_real(&self) -> bool {
        self.stem != 100 && !self.title.starts_with("总议案") && !(self.is_bare && self.title.is_empty())
    }

    pub fn is_marked(&self) -> bool {
        !self.remark.is_empty()
    }

    /// A wrapped Chinese line joins without a gap; Latin words keep theirs.
    fn add(&mut self, word: &str) {
        let cut =
            if self.is_marked() { Some(0) } else { MARKERS.iter().filter_map(|it| word.find(it)).min() };
        let (title, remark) = word.split_at(cut.unwrap_or(word.len()));
        let is_latin = |c: char| c.is_ascii_alphanumeric();
        let begins_latin = title.starts_with(|c: char| c.is_ascii_alphabetic())
            || title.starts_with(is_latin)
                && self.title.ends_with(|c: char| c.is_ascii_alphabetic() || c == ',');
        if self.title.ends_with(|c: char| c.is_ascii()) && begins_latin {
            self.title.push(' ');
        }
        self.title.push_str(title);
        self.remark.push_str(remark);
        // A marker may itself be broken over two lines.
        if let Some(at) = MARKERS.iter().filter_map(|it| self.title.find(it)).min() {
            self.remark.insert_str(0, &self.title.split_off(at));
        }
    }

    fn awaits_remark(&self) -> bool {
        let remark = half_width(&self.remark);
        remark.contains('作') && !remark.contains(')')
            || remark.contains("应选") && (seats(&remark).is_none() || !remark.ends_with(['人', '名', '√']))
    }

    fn awaits_title(&self) -> bool {
        let is_open = self.title.matches('《').count() > self.title.matches('》').count();
        let has_ending = ["议案", "提案", "》", "报告", "摘要", "方案", "预案", ")", "）"]
            .iter()
            .any(|it| self.title.ends_with(it));
        is_open
            || !has_ending && self.title.starts_with("关于")
            || self.title.starts_with("选举") && !has_ending && !self.title.ends_with('事')
    }

    /// Takes the cell for the proposal's type off the end of the title.
    fn finish(&mut self) {
        for (cell, cumulative) in [
            ("非累积投票提案", false),
            ("非累积投票议案", false),
            ("累积投票提案", true),
            ("累积投票议案", true),
        ] {
            if let Some(title) = self.title.strip_suffix(cell) {
                (self.title, self.cumulative) = (title.to_owned(), Some(cumulative));
            }
        }
        self.title = self
            .title
            .trim_start_matches(['、', '.', '．', ':', '：'])
            .trim_end_matches(['(', '（', ',', '，', '；', ';', '。'])
            .to_owned();
    }
}

fn is_headings(bare: &str) -> bool {
    // A PDF may break a heading too, so each piece need only be part of one.
    let rest = HEADING_WORDS.iter().fold(bare.to_owned(), |rest, word| rest.replace(word, ""));
    rest.is_empty() || HEADING_WORDS.iter().any(|word| word.contains(&rest)) && !rest.is_ascii()
}

fn is_page_furniture(bare: &str) -> bool {
    let rest = bare.trim_matches(|c: char| c.is_ascii_digit() || "-/第页共,".contains(c));
    rest.is_empty() || ["证券代码", "股票代码", "公告编号"].iter().any(|it| bare.starts_with(it))
}

fn is_prose(bare: &str) -> bool {
    let after_numeral =
        bare.trim_start_matches('(').trim_start_matches(|c| "一二三四五六七八九十".contains(c));
    let is_section = after_numeral.len() + 1 < bare.len() && after_numeral.starts_with(['、', ')']);
    let is_numbered = bare
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .strip_prefix(['、', '.'])
        .is_some_and(|_| !bare.starts_with(['、', '.']));
    is_section
        || is_numbered
        || bare.contains('。')
        || bare.ends_with(':')
        || PROSE_STARTS.iter().any(|it| {
            bare.starts_with(it)
                && !bare.starts_with("注册")
                && !bare.starts_with("注销")
                && !bare.starts_with("说明书")
        })
}

#[derive(Default)]
struct Scanner {
    runs: Vec<Run>,
    run: Run,
    band: Option<bool>,
    /// The last row can take no more words.
    is_closed: bool,
    /// The last row came with its cells apart, so its title is not wrapped.
    is_whole: bool,
    has_ticks: bool,
}

pub fn runs(text: &str) -> Vec<Run> {
    let mut scanner = Scanner { has_ticks: text.contains(TICKS), ..Scanner::default() };
    for (at, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        scanner.line(at + 1, &line.replace(['|', '\u{FEFF}', '\u{200B}'], " "));
    }
    scanner.end_run();
    scanner.runs
}

impl Scanner {
    fn end_run(&mut self) {
        self.run.rows.iter_mut().for_each(Row::finish);
        self.runs.push(std::mem::take(&mut self.run));
    }

    fn last(&self) -> Option<&Row> {
        self.run.rows.iter().rfind(|row| !row.title.is_empty() && row.stem != 100)
    }

    /// The row that a word begins, and the rest of the word. `rest_of_line` is what follows it.
    fn row_at<'w>(
        &self,
        word: &'w str,
        begins_line: bool,
        rest_of_line: &str,
    ) -> Option<((u32, u32, bool), &'w str)> {
        let is_named = word.starts_with("议案") || word.starts_with("提案");
        let word =
            if begins_line { word.trim_start_matches("议案").trim_start_matches("提案") } else { word };
        let rest = word.trim_start_matches(|c: char| {
            half_width(&c.to_string()).starts_with(|c: char| c.is_ascii_digit() || c == '.')
        });
        let written = half_width(&word[..word.len() - rest.len()]);
        let is_punctuated = written.ends_with('.') || rest.starts_with('、');
        let (stem, serial) =
            written.trim_end_matches('.').split_once('.').unwrap_or((written.trim_end_matches('.'), ""));
        let (number, next) =
            (stem.parse::<u32>().ok().filter(|_| stem.len() <= 3)?, [rest, rest_of_line].concat());
        if next.trim_start().starts_with(['%', '％', '亿', '万', '元', '人', '名', ')', '）'])
            && !rest.is_empty()
            || !rest.is_empty()
                && rest.starts_with(['年', '月', '日', '届', '次', '股', '倍', ':', '/'])
                && !is_punctuated
                && serial.is_empty()
        {
            return None;
        }
        // 提案1.00为特别决议事项 speaks of a row, and is none.
        if is_named
            && (next.contains('。')
                || next.starts_with(['为', '是', '属', '需', '须', '已', '至', '和', '涉', '均']))
        {
            return None;
        }
        let last = self.last().map(|row| (row.stem, row.serial));
        let is_finished = self.is_closed
            || self.run.rows.last().is_none_or(|row| {
                row.is_marked()
                    || !self.has_ticks
                    || !self.run.rows.iter().any(Row::is_marked) && !row.awaits_title()
            });
        let place = (number, if serial.is_empty() { 0 } else { serial.parse().ok()? });
        let follows = last.is_none_or(|(stem, serial)| place == (stem, serial + 1) || place == (stem + 1, 0));
        let starts = match serial.len() {
            2 => begins_line || follows,
            1 => begins_line && follows && last.is_some(),
            0 if number == 100 => begins_line,
            // After a ticked table, the notice goes on with its own numbered paragraphs.
            0 if is_punctuated && self.run.rows.iter().any(Row::is_marked) => {
                begins_line && follows && rest_of_line.contains(TICKS) | rest.contains(TICKS)
            }
            0 => {
                begins_line
                    && follows
                    && (is_finished
                        || !next.trim().is_empty()
                            && rest.is_empty()
                            && next.trim_start().starts_with(['关', '《']))
            }
            _ => false,
        };
        starts.then_some(((place.0, place.1, serial.is_empty()), rest))
    }

    fn line(&mut self, number: usize, line: &str) {
        let (words, bare): (Vec<_>, _) = (line.split_whitespace().collect(), squeezed(line));
        let Some(first) = words.first() else { return };
        if self.row_at(first, true, &words[1..].concat()).is_none() && !self.goes_on(number, line, &bare) {
            return;
        }
        for (at, word) in words.iter().enumerate() {
            let rest = match self.row_at(word, at == 0, &words[at + 1..].concat()) {
                Some(((stem, serial, is_bare), rest)) => {
                    let (title, remark) = (String::new(), String::new());
                    self.run.rows.push(Row {
                        line: number,
                        stem,
                        serial,
                        is_bare,
                        cumulative: self.band,
                        title,
                        remark,
                    });
                    self.is_closed = false;
                    self.is_whole = line.contains("\t√");
                    rest
                }
                None => word,
            };
            if let Some(row) = self.run.rows.last_mut() {
                row.add(rest);
            }
        }
    }

    /// Deals with a line that begins no row. Gives whether its words go on with the last one.
    fn goes_on(&mut self, number: usize, line: &str, bare: &str) -> bool {
        let has_rows_within = line.split_whitespace().any(|word| self.row_at(word, false, "").is_some())
            && line.contains(TICKS);
        let is_closed = self.is_closed;
        let open = self.run.rows.last().filter(|_| !is_closed);
        let is_unfinished = open.is_some_and(|row| {
            !row.is_marked() && (self.has_ticks || row.awaits_title() || row.title.is_empty())
                || row.awaits_remark()
        });
        let band = ["累积投票", "非累积投票"]
            .iter()
            .position(|it| bare.starts_with(it) && bare[it.len()..].starts_with(['议', '提']));
        if has_rows_within || is_page_furniture(bare) && !open.is_some_and(|row| row.awaits_remark()) {
            return has_rows_within;
        } else if let Some(band) = band.filter(|_| !bare.contains("名称")) {
            self.band = Some(band == 0);
            self.is_closed = !(is_unfinished && self.has_ticks);
            return !self.is_closed;
        } else if is_headings(bare)
            && !is_unfinished
            && !open.is_some_and(|row| row.awaits_title() && bare.len() <= 6)
            || bare.contains("名称") && is_headings(bare)
        {
            if self.run.rows.iter().all(|row| !row.is_marked()) && !self.run.has_headings {
                self.end_run();
                self.band = None;
            }
            self.run.has_headings = true;
            return false;
        } else if is_prose(bare) && !(is_unfinished && self.has_ticks && line.contains(TICKS)) {
            self.end_run();
            return false;
        }
        let is_empty = self.run.rows.is_empty();
        match self.run.rows.last_mut().filter(|_| !is_closed) {
            Some(_) if is_unfinished => return true,
            Some(row)
                if bare.chars().all(|c| TICKS.contains(&c))
                    || row.is_marked() && MARKERS.iter().any(|it| bare.starts_with(it)) =>
            {
                return true;
            }
            Some(row) if row.is_marked() && row.awaits_title() && !self.is_whole => {
                row.title.extend(line.split_whitespace())
            }
            _ if is_empty && !line.contains(TICKS) => {}
            // The note beside the band of the elections may stand on a line of its own.
            _ if !line.contains(TICKS)
                && ["额选举", "填报", "选举票数"].iter().any(|note| bare.contains(note)) => {}
            _ => self.run.strays.push((number, line.trim().to_owned())),
        }
        false
    }
}
