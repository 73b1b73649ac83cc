//! What a whole notice says beside its table. None of it is applied until the secretary has confirmed it.

use serde::Serialize;

#[cfg(feature = "office")]
use super::circumstances::Circumstances;
use super::sentences::sentences;
use super::words::{day_after, half_width, squeezed};
use crate::both;
use crate::files::stored::unapplied::Recusal;
use crate::rules::agenda::{Agenda, place_of};
use crate::rules::arrangements::Arrangements;
use crate::rules::notice::Code;
use crate::say;
use crate::text::{Both, Lang};

const DATE_LABELS: [&str; 9] = [
    "现场会议时间",
    "现场会议召开时间",
    "现场会议召开日期",
    "召开的日期时间",
    "会召开日期",
    "会议召开时间",
    "会议召开日期",
    "召开时间",
    "会议时间",
];

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Stated {
    pub company: Option<String>,
    pub title: Option<String>,
    /// `YYYY-MM-DD`.
    pub date: Option<String>,
    /// The proposals that need two thirds.
    pub special: Vec<Code>,
    pub recusals: Vec<Recusal>,
    #[serde(flatten)]
    pub arrangements: Arrangements,
    #[cfg(feature = "office")]
    #[serde(skip)]
    pub circumstances: Circumstances,
}

impl Stated {
    pub fn read(text: &str, agenda: &Agenda, unplaced: &mut Vec<Both>) -> Self {
        let all = squeezed(text);
        let mut stated = Self {
            company: company(text),
            title: title(&all),
            date: day_after(&all, &DATE_LABELS),
            #[cfg(feature = "office")]
            circumstances: Circumstances::read(text),
            ..Self::default()
        };
        for sentence in sentences(text, agenda) {
            stated.read_sentence(&sentence, agenda, unplaced);
        }
        stated
    }

    pub fn lines(&self, lang: Lang) -> Vec<String> {
        let special = (!self.special.is_empty()).then(|| lang.list(&self.special));
        let facts = [
            (lang.pick("公司", "Company"), &self.company),
            (lang.pick("会议", "Meeting"), &self.title),
            (lang.pick("日期", "Date"), &self.date),
            (lang.pick("特别决议", "Special resolutions"), &special),
        ];
        let facts = facts
            .into_iter()
            .filter_map(|(label, value)| Some(say!(lang, "{label}：{}", "{label}: {}", value.as_ref()?)));
        let recusals = self.recusals.iter().map(|Recusal { codes, holders }| {
            let who = if holders.is_empty() {
                say!(lang, "没有写是谁", "nobody is named")
            } else {
                lang.list(holders)
            };
            say!(lang, "议案 {} 须回避：{who}", "Recused on {}: {who}", lang.list(codes))
        });
        facts.chain(recusals).collect()
    }

    fn read_sentence(&mut self, sentence: &str, agenda: &Agenda, unplaced: &mut Vec<Both>) {
        let is_understood = match sentence.split_once("关联股东名称:") {
            // 议案1:甲;议案2:乙 pairs them in a way that is not read.
            Some((_, names)) if names.contains("议案") || names.contains("提案") => false,
            Some((_, names)) => {
                let (names, last) = (listed_names(names), self.recusals.last_mut());
                names.is_empty() || last.map(|last| last.holders.extend(names)).is_some()
            }
            None => {
                let bears =
                    sentence.contains("特别决议") || sentence.contains("回避") && sentence.contains('案');
                self.read_clauses(sentence, agenda, unplaced) || !bears || is_denied(sentence)
            }
        };
        if !is_understood {
            let unclear: String = sentence.chars().take(60).collect();
            unplaced
                .push(both!("“{unclear}”请自行对照设置。", "Check “{unclear}” against the set-up yourself."));
        }
    }

    /// Gives whether the sentence said anything of a proposal's majority or recusals.
    fn read_clauses(&mut self, sentence: &str, agenda: &Agenda, unplaced: &mut Vec<Both>) -> bool {
        if sentence.contains('除') && sentence.contains('外') {
            return false;
        }
        let mut has_read = false;
        let (mut codes, mut goes_on) = (Vec::new(), false);
        for clause in sentence.split(',') {
            let named = codes_in(clause, agenda, goes_on && !codes.is_empty());
            if !named.is_empty() && !goes_on
                || named.is_empty() && (clause.contains("其余") || clause.contains("其他议案"))
            {
                codes.clear();
            }
            codes.extend(named);
            goes_on = clause.ends_with(|c: char| c.is_ascii_digit());
            let is_special = ["特别决议", "三分之二", "2/3"].iter().any(|it| clause.contains(it));
            if codes.is_empty() || is_denied(clause) || !is_special && !clause.contains("回避") {
                continue;
            } else if is_special {
                self.add_special(&codes, agenda, unplaced);
            } else if self.recusals.last().is_none_or(|last| last.codes != codes) {
                self.recusals.push(Recusal { codes: codes.clone(), holders: related_names(clause) });
            }
            has_read = true;
        }
        has_read
    }

    /// Items share their proposal's majority, so it is special only if all of them are.
    fn add_special(&mut self, codes: &[Code], agenda: &Agenda, unplaced: &mut Vec<Both>) {
        for proposal in &agenda.proposals {
            let (named, others): (Vec<_>, Vec<_>) =
                proposal.questions().partition(|it| codes.iter().any(|code| it.answers_to(code)));
            if named.is_empty() || self.special.contains(&proposal.code) {
                continue;
            } else if others.is_empty() {
                self.special.push(proposal.code.clone());
                continue;
            }
            let (whole, named) = (&proposal.code, Vec::from_iter(named.iter().map(|it| it.code)).join(", "));
            let mixed = both!(
                "{whole} 的子议案里只有 {named} 是特别决议，而一项议案只有一个通过标准。请删除 {whole}，把各子议案按原编号添加为单独的议案，分别选通过标准。",
                "Of the items of {whole}, only {named} is special, but a proposal has one majority. Remove {whole}, and add each item as a proposal under its own code."
            );
            unplaced.extend((!unplaced.contains(&mixed)).then_some(mixed));
        }
    }
}

fn is_denied(text: &str) -> bool {
    ["不涉及", "无需", "不属于", "不需", "不适用", "不存在"].iter().any(|it| text.contains(it))
        || text.ends_with(":无")
}

/// The agenda's codes in `议案1、3至5`, `第2项议案` or `特别决议议案:1、2.01`. `is_list` says that a list goes on here.
fn codes_in(clause: &str, agenda: &Agenda, is_list: bool) -> Vec<Code> {
    let all: Vec<&Code> = agenda
        .proposals
        .iter()
        .flat_map(|it| [&it.code].into_iter().chain(it.items.iter().map(|it| &it.code)))
        .collect();
    if clause.ends_with(":全部") || clause.contains(":全部议案") {
        return agenda.proposals.iter().map(|it| it.code.clone()).collect();
    }
    let (mut found, mut rest, mut previous) = (Vec::<Code>::new(), clause, is_list.then_some((0, 0)));
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let (before, from) = rest.split_at(start);
        let (number, after) =
            from.split_at(from.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(from.len()));
        let link = before
            .trim_end_matches("议案")
            .trim_end_matches("提案")
            .trim_end_matches('第')
            .trim_start_matches('项');
        let is_linked =
            previous.is_some() && ["", "、", "和", "及", "与", "以及", "至", "到", "-", "~"].contains(&link);
        let is_led = ["议案", "提案", "议案:", "提案:", "事项:", "编码"].iter().any(|it| before.ends_with(it))
                // In `…的议案2.00关于…`, one title has ended and the next row begun.
                && !["的议案", "的提案"].iter().any(|it| before.ends_with(it))
            || before.ends_with('第') && after.contains('项') && after.contains('案');
        let place = place_of(number.trim_end_matches('.'));
        let is_code =
            (is_linked || is_led) && !after.starts_with(['年', '月', '日', '届', '次', '/', '%', '条', '人']);
        let first = previous.filter(|_| is_linked && ["至", "到", "-", "~"].contains(&link)).unwrap_or(place);
        let is_meant = |code: &&&Code| {
            (first..=place).contains(&place_of(code)) && (place.1 > 0 || place_of(code).1 == 0)
        };
        for &code in all.iter().filter(is_meant).filter(|_| is_code) {
            found.extend((!found.contains(code)).then(|| code.clone()));
        }
        (previous, rest) = (is_code.then_some(place), after);
    }
    found
}

/// `甲及其一致行动人` leaves a name that no register has, so that the secretary is asked who they are.
fn listed_names(names: &str) -> Vec<String> {
    let mut parted = names.replace("以及", "、").replace("及其", "、其");
    for ending in ["先生", "女士", "公司", "合伙)", "企业", "基金"] {
        for and in ['和', '及', '与'] {
            parted = parted.replace(&format!("{ending}{and}"), &format!("{ending}、"));
        }
    }
    let names = parted.split(['、', ',']).map(|name| {
        let named = ["其一致行动人", "其关联方", "其关联人"].iter().find_map(|it| name.strip_prefix(it));
        named.filter(|it| !it.is_empty()).unwrap_or(name).trim_end_matches("先生").trim_end_matches("女士")
    });
    names.filter(|name| name.chars().count() > 1 && *name != "不适用").map(str::to_owned).collect()
}

/// The names in `关联股东甲、乙需回避表决`.
fn related_names(clause: &str) -> Vec<String> {
    let after = clause.split_once("关联股东").map_or("", |(_, after)| after);
    let end = ["需", "须", "应", "将", "对该", "对此", "对上述", "对议案", "对本", "在股东", "回避"]
        .iter()
        .filter_map(|it| after.find(it))
        .min();
    listed_names(&after[..end.unwrap_or(0)])
}

fn company(text: &str) -> Option<String> {
    text.lines().map(half_width).filter(|line| !line.trim().is_empty()).take(15).find_map(|line| {
        let end = ["股份有限公司", "股份公司"].iter().find_map(|it| Some(line.find(it)? + it.len()))?;
        let name = line[..end].rsplit([' ', ':', '|']).next()?;
        let is_own =
            ["关于", "出席", "与", "向"].iter().all(|word| !name.contains(word)) && name.chars().count() > 7;
        is_own.then(|| name.replace('(', "（").replace(')', "）"))
    })
}

fn title(all: &str) -> Option<String> {
    all.match_indices("召开").find_map(|(at, word)| {
        let after = all[at + word.len()..].trim_start_matches("公司").trim_start_matches('的');
        let end = ["股东会", "股东大会"].iter().filter_map(|it| Some(after.find(it)? + it.len())).min()?;
        Some(&after[..end])
            .filter(|it| it.starts_with(['2', '二']) && it.chars().count() <= 20 && !it.contains('月'))
            .map(str::to_owned)
    })
}
