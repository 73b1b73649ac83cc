//! A candidate's name, among the offices and the verbs of its row.

const COURTESIES: [&str; 5] = ["先生", "女士", "博士", "教授", "同志"];
/// What may stand between a name and the office that it is put up for.
const VERBS: &str =
    "继续担任|继续出任|继续当选|继续为|连选连任|当选|担任|出任|连任|续任|留任|作为|任公司|任本公司|任第|为";
/// What may stand just before a name.
const LEADS: &str = "选举|提名|补选|增补|增选|改选|推选|推荐|提名的|推荐的|候选人|候选人之|现任|新任|公司|股东|代表|\
    董事|董事长|董事会|监事|监事长|监事会|主席|秘书|书记|经理|总裁|行长|总监|负责人|工程师|会计师|执行官|财务官|技术官|运营官|\
    CEO|CFO|:|-|Elect ";
/// No chairman is called so, and a 长 after these begins the surname 长孙.
const PLAIN_OFFICES: [&str; 7] =
    ["独立董事", "执行董事", "职工董事", "代表董事", "外部董事", "代表监事", "外部监事"];
const PUNCTUATION: &str = "《》“”\"、,;。";

/// The name in `选举董事长张三先生为第三届董事会非独立董事`, or in a bare `张三`. The words are half-width.
pub fn name(words: &str) -> String {
    let words = words.split(['√', '✓', '✔']).next().unwrap_or(words);
    let words = without_offices_in_brackets(words);
    let words = words.split("的议案").next().unwrap_or(&words);
    let end = COURTESIES
        .iter()
        .filter_map(|courtesy| words.find(courtesy))
        .filter(|&at| is_long_enough(after_leads(&words[..at])));
    let end = end.min().or_else(|| verb_in(words)).unwrap_or(words.len());
    after_leads(&words[..end]).to_owned()
}

/// Whether the name is too odd to be taken on trust.
pub fn is_doubtful(name: &str) -> bool {
    let plain = name.split('(').next().unwrap_or(name);
    let is_foreign = plain.contains(|c: char| c.is_ascii_alphabetic() || "·•・.".contains(c));
    let has_office =
        ["董事", "监事", "选举", "议案", "先生", "女士", "候选"].iter().any(|word| name.contains(word));
    let has_marks = plain.contains(|c: char| c.is_ascii_digit() || "、?□".contains(c));
    has_office || has_marks || !is_foreign && !(2..=4).contains(&plain.chars().count())
}

fn is_long_enough(name: &str) -> bool {
    name.chars().nth(1).is_some()
}

/// Other brackets stay, since they may tell two people of one name apart.
fn without_offices_in_brackets(words: &str) -> String {
    let mut kept = String::new();
    let mut rest = words;
    while let Some((before, (inner, after))) =
        rest.split_once('(').and_then(|(before, open)| Some((before, open.split_once(')')?)))
    {
        kept.push_str(before);
        if !["董事", "监事", "连任", "续任", "现任", "新任", "提名", "经理", "专业"]
            .iter()
            .any(|word| inner.contains(word))
        {
            kept.extend(["(", inner, ")"]);
        }
        rest = after;
    }
    kept + rest
}

/// Where the words after the name begin. 为 and 连任 are in names too, as in 王大为 and 李连任.
fn verb_in(words: &str) -> Option<usize> {
    let places = VERBS.split('|').flat_map(|verb| words.match_indices(verb)).filter(|&(at, verb)| {
        let after = &words[at + verb.len()..];
        let names_office =
            after.contains("董事") || after.contains("监事") || after.starts_with(['第', '公', '本']);
        let is_last = !after.chars().take(2).any(|c| c == '为');
        let is_verb = if verb == "为" { names_office && is_last && after != "本" } else { true };
        let before = after_leads(&words[..at]);
        is_verb && is_long_enough(before) && !LEADS.split('|').any(|lead| before.ends_with(lead))
    });
    places.map(|(at, _)| at).min()
}

fn after_leads(words: &str) -> &str {
    let trimmed =
        |at: usize| words[at..].trim_matches(|c: char| c.is_whitespace() || PUNCTUATION.contains(c));
    let end_of = |lead: &str| {
        let end = words.rfind(lead)? + lead.len();
        let is_hyphen = lead == "-" && words[end..].starts_with(|c: char| c.is_ascii_alphabetic());
        let is_surname = words[..end].strip_suffix('长').is_some_and(|office| {
            words[end..].starts_with('孙') && PLAIN_OFFICES.iter().any(|plain| office.ends_with(plain))
        });
        (!is_hyphen && !is_surname).then_some(end)
    };
    trimmed(LEADS.split('|').filter_map(end_of).max().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_among_offices_and_verbs() {
        for (words, expected) in [
            ("选举董事长孙七先生连任", "孙七"),
            ("选举董事长孙七连任", "孙七"),
            ("选举副董事长周八女士续任非独立董事", "周八"),
            ("选举董事长兼总经理孙七先生为第五届董事会董事", "孙七"),
            ("选举公司现任董事长、总裁孙七继续担任董事", "孙七"),
            ("选举董事兼董事会秘书吴九为执行董事", "吴九"),
            ("选举监事会主席郑十先生连任监事", "郑十"),
            ("选举监事长郑十为股东代表监事", "郑十"),
            ("选举职工代表监事冯一女士", "冯一"),
            ("关于选举现任独立董事陈二连任的议案", "陈二"),
            ("选举长孙明先生为董事", "长孙明"),
            ("选举独立董事长孙明先生连任", "长孙明"),
            ("选举董事长长孙明先生连任", "长孙明"),
            ("非独立董事候选人长孙明", "长孙明"),
            ("选举董事董明女士连任", "董明"),
            ("选举董长江为公司董事", "董长江"),
            ("选举王大为为公司第五届董事会董事", "王大为"),
            ("选举张为民为独立董事", "张为民"),
            ("选举欧阳为民为独立董事", "欧阳为民"),
            ("选举王志成为第五届监事会监事", "王志成"),
            ("选举李连任为董事", "李连任"),
            ("李为本", "李为本"),
            ("王大为", "王大为"),
            ("王博士先生", "王博士"),
            ("选举股东示例公司提名的赵甲博士为董事", "赵甲"),
            ("赵甲(连任)", "赵甲"),
            ("赵甲(1975年生)", "赵甲(1975年生)"),
            ("独立董事候选人:赵甲", "赵甲"),
            ("Elect Anne-Marie Li", "Anne-Marie Li"),
        ] {
            assert_eq!((name(words).as_str(), is_doubtful(expected)), (expected, false), "{words}");
        }
    }

    #[test]
    fn what_is_hardly_a_name_is_doubted() {
        for words in ["选举赵先生为董事", "选举赵甲、钱乙为董事", "选举工会干事赵甲先生为监事"]
        {
            assert!(is_doubtful(&name(words)), "{words}");
        }
    }
}
