//! Articles, as each language cites them.

use super::Lang;
use crate::rules::citation::{Citation, Law, Source};
use crate::rules::presets::Preset;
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
        Source::Law(law, "") => law_name(lang, law).to_owned(),
        Source::Law(law, articles) => {
            say!(lang, "{}{}", "{}, {}", law_name(lang, law), numbered(lang, articles))
        }
        Source::Silent if citation.preset.is_statutory() => {
            say!(lang, "法规未作规定", "statute has no such rule")
        }
        Source::Silent => say!(lang, "{company}细则未作规定", "{company} bylaw has no such rule"),
        Source::Override => lang.pick("本次会议自定的规则", "this meeting's own setting").to_owned(),
    }
}

/// A sentence with its authority in brackets after it.
pub fn cited(lang: Lang, sentence: &str, article: &str) -> String {
    say!(lang, "{sentence}〔{article}〕", "{sentence} [{article}]")
}

fn law_name(lang: Lang, law: Law) -> &'static str {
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
fn numbered(lang: Lang, articles: &str) -> String {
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
