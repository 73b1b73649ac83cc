//! Articles, as each language cites them.

use super::Lang;
use crate::rules::citation::{Citation, Law, Source};
use crate::rules::presets::Preset;
use crate::rules::rulebook::{Authority, Basis, Rulebook};
use crate::say;

pub fn company(lang: Lang, preset: &Preset) -> &'static str {
    lang.pick(preset.short_name, preset.english_name)
}

pub fn cite(lang: Lang, citation: Citation) -> String {
    let company = company(lang, citation.preset);
    match citation.source {
        Source::Article(articles) => {
            say!(lang, "{company}细则{}", "{company} bylaw, {}", numbered(lang, articles))
        }
        Source::Law(Law::SzseOnlineVoting, _) => {
            let rule = first_vote(lang, citation.preset);
            say!(lang, "{rule}；“有效”二字以会议通知为准", "{rule}; “valid” only if the notice says so")
        }
        // The presets give Shanghai's article, since a `Law` has no variant for the others.
        Source::Law(Law::SseGuideline, "2.1.16") => first_vote(lang, citation.preset),
        Source::Law(Law::SseGuideline, _) if citation.preset.is_in_shenzhen() => {
            law_name(lang, Law::SzseOnlineVoting).to_owned()
        }
        Source::Law(law, "") => law_name(lang, law).to_owned(),
        Source::Law(law, articles) => statute(lang, law, articles),
        Source::Silent if citation.preset.is_statutory() => {
            say!(lang, "法规未作规定", "statute has no such rule")
        }
        Source::Silent => say!(lang, "{company}细则未作规定", "{company} bylaw has no such rule"),
        Source::Override => lang.pick("本次会议自定的规则", "this meeting's own setting").to_owned(),
    }
}

/// The authority for a finding, under the rulebook in force.
pub(crate) fn authority(lang: Lang, rulebook: &Rulebook, basis: Basis) -> String {
    match rulebook.authority(basis) {
        Authority::Cited(citation) => cite(lang, citation),
        Authority::Bylaw(article) => own_article(lang, rulebook, article.map_or("", |it| &it.number)),
    }
}

/// An article of the company's own bylaw, by its number as written, which may be empty.
pub(crate) fn own_article(lang: Lang, rulebook: &Rulebook, number: &str) -> String {
    let gap = if number.is_empty() { "" } else { lang.pick("", ", ") };
    [&bylaw(lang, rulebook), gap, number].concat()
}

/// The name of the bylaw that a rulebook stands for.
pub(crate) fn bylaw(lang: Lang, rulebook: &Rulebook) -> String {
    match rulebook.name() {
        Some(name) if lang == Lang::En || name.contains('《') => name.to_owned(),
        Some(name) => ["《", name, "》"].concat(),
        None if rulebook.preset().is_statutory() => lang.pick("公司细则", "the company's bylaw").to_owned(),
        None => [company(lang, rulebook.preset()), lang.pick("细则", " bylaw")].concat(),
    }
}

pub(crate) fn meeting_rules(lang: Lang, article: u8) -> String {
    say!(lang, "《上市公司股东会规则》第{article}条", "Shareholders' Meeting Rules, art. {article}")
}

pub(super) fn too_few_independents(lang: Lang) -> String {
    statute(lang, Law::IndependentDirectors, "5")
}

pub(crate) fn chinext(lang: Lang, article: &str) -> String {
    say!(lang, "深交所自律监管指引第2号第{article}条", "SZSE Guideline No. 2, art. {article}")
}

/// That the first of a holder's votes stands.
fn first_vote(lang: Lang, preset: &Preset) -> String {
    if preset.is_statutory() {
        meeting_rules(lang, 36)
    } else if preset.is_in_shenzhen() {
        lang.list([meeting_rules(lang, 36), chinext(lang, "2.1.13")])
    } else {
        statute(lang, Law::SseGuideline, "2.1.16")
    }
}

fn statute(lang: Lang, law: Law, articles: &str) -> String {
    say!(lang, "{}{}", "{}, {}", law_name(lang, law), numbered(lang, articles))
}

/// A sentence with its authority in brackets after it.
pub fn cited(lang: Lang, sentence: &str, article: &str) -> String {
    say!(lang, "{sentence}〔{article}〕", "{sentence} [{article}]")
}

pub(super) fn law_name(lang: Lang, law: Law) -> &'static str {
    match law {
        Law::Company => lang.pick("《公司法》", "Company Law"),
        Law::SseGuideline => lang.pick("上交所自律监管指引第1号", "SSE Guideline No. 1"),
        Law::SseListing => lang.pick("上交所股票上市规则", "SSE Listing Rules"),
        Law::SzseOnlineVoting => lang
            .pick("深交所网络投票规则（请律师核实）", "SZSE online-voting rules (for the lawyer to confirm)"),
        Law::IndependentDirectors => {
            lang.pick("《上市公司独立董事管理办法》", "Independent Directors Measures")
        }
    }
}

/// `8, 9(2)` as `第8条、第9条（二）` or `art. 8, 9(2)`.
pub(super) fn numbered(lang: Lang, articles: &str) -> String {
    match lang {
        Lang::En => format!("art. {articles}"),
        Lang::Zh => lang.list(articles.split(", ").map(chinese_article)),
    }
}

fn chinese_article(article: &str) -> String {
    let end = article.find(['(', 'a', 'b']).unwrap_or(article.len());
    let (number, rest) = article.split_at(end);
    let mut text = format!("第{number}条");
    let mut bracketed = false;
    for character in rest.chars() {
        match (character, character.to_digit(10)) {
            ('a', _) => text.push_str("·投票"),
            ('b', _) => text.push_str("·当选"),
            ('(' | ')', _) => {
                bracketed = character == '(';
                text.push(if bracketed { '（' } else { '）' });
            }
            ('-', _) => text.push('至'),
            (_, Some(digit)) if bracketed => text.extend("〇一二三四五六七八九".chars().nth(digit as usize)),
            _ => text.push(character),
        }
    }
    text
}
