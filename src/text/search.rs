//! Comparing names as people type them: spaces, width, capitals, and the forms of · and of brackets do not matter.

use crate::rules::amount::plain;

fn folded(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().filter_map(|character| match character {
        '萬' | '億' => plain(character),
        '\u{4E00}'..='\u{9FFF}' => Some(character),
        _ => match plain(character)? {
            ' ' | '.' | '·' | '•' | '・' | '･' | '‧' | '∙' | '⋅' | '●' | '▪' | '﹒' | '․' => {
                None
            }
            '(' | ')' | '[' | ']' | '{' | '}' | '【' | '】' | '〔' | '〕' | '〖' | '〗' | '﹙' | '﹚' => {
                None
            }
            '-' | '‐' | '‑' | '―' | '─' => None,
            other => Some(other.to_ascii_lowercase()),
        },
    })
}

pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one == other || folded(one).eq(folded(other))
}

/// What was typed into a search.
pub(crate) struct Query {
    text: String,
    /// A character that every match has just as it is. Looking for it rules most names out cheaply.
    sure: Option<char>,
}

impl Query {
    pub fn new(typed: &str) -> Self {
        let text: String = folded(typed).collect();
        let sure = text.chars().rfind(|c| ('\u{4E00}'..='\u{9FFF}').contains(c) && !"万亿".contains(*c));
        Self { text, sure }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// An id has no spaces or marks to leave out.
    pub fn is_part_of_id(&self, id: &str) -> bool {
        let (wanted, id) = (self.text.as_bytes(), id.as_bytes());
        let matches = |it: &[u8]| it[0] | 0x20 == wanted[0] | 0x20 && it.eq_ignore_ascii_case(wanted);
        self.sure.is_none() && !wanted.is_empty() && id.windows(wanted.len()).any(matches)
    }

    pub fn is_all_of(&self, name: &str) -> bool {
        folded(name).eq(self.text.chars())
    }

    pub fn is_part_of(&self, name: &str) -> bool {
        let Some(first) = self.text.chars().next() else { return true };
        if self.sure.is_some_and(|sure| !name.contains(sure)) {
            return false;
        }
        let mut rest = folded(name);
        while rest.any(|it| it == first) {
            let mut after = rest.clone();
            if self.text.chars().skip(1).all(|wanted| after.next() == Some(wanted)) {
                return true;
            }
        }
        false
    }
}
