//! When and where the votes are cast. Each fact is gathered from every place that states it, and is taken only if
//! they all agree.

mod hours;
mod prose;
mod record_date;
#[cfg(test)]
mod tests;

use self::hours::Hours;
use self::prose::{flattened, past};
pub(super) use self::record_date::record_dates;
use crate::both;
use crate::rules::arrangements::{Arrangements, Platform};
use crate::text::Both;

const BEFORE_CODE: &str =
    "为|是|:|“|\"|「|【|(|均|与|和|及|、|投票简称|表决事项数量|表决议案数量|投票股东|买卖方向|买入价格";
const BEFORE_SITE: &str = "(|:|,|“|的|网址|地址|网站|为|https|http|/";
const BEFORE_SYSTEM: &str =
    "的|上市公司|股东大会|股东会|持有人大会|(|)|“|”|\"|以下|简称|下称|深交所|上交所|中国结算";
const SYSTEMS: [&str; 5] = ["网络投票系统", "网络投票平台", "交易系统", "互联网投票", "系统进行网络投票"];
const PLATFORMS: [(Platform, &[&str]); 3] = [
    (Platform::Shanghai, &["上海证券交易所", "上交所"]),
    (Platform::Shenzhen, &["深圳证券交易所", "深交所"]),
    (Platform::Chinaclear, &["中国结算", "中国证券登记结算有限责任公司", "中国证券登记结算有限公司"]),
];
const VOTING_SITES: [&str; 3] = ["vote.sseinfo.com", "wltp.cninfo.com.cn", "inv.chinaclear.cn"];

/// `meeting_day` only serves to question a deadline on another day.
pub fn read(text: &str, meeting_day: Option<&str>, doubts: &mut Vec<Both>) -> Arrangements {
    let prose = flattened(text);
    let hours = Hours::read(&prose);
    doubts.extend(hours.unclear.iter().map(|words| {
        both!(
            "网络投票时间“{words}”读不明白，请对照通知。",
            "The hours of online voting in “{words}” are not clear. Check them in the notice."
        )
    }));
    let mut agreed = |values, zh, en| agreed(values, zh, en, doubts);
    let moment =
        |written: String| written.split_once(' ').map(|(day, time)| format!("{day}T{time}:00+08:00"));
    let platform = agreed(platforms(&prose), "网络投票系统", "the voting platform");
    let arrangements = Arrangements {
        record_date: agreed(record_dates(text), "股权登记日", "the record date"),
        voting_code: agreed(voting_codes(&prose), "投票代码", "the voting code"),
        online_from: moment(agreed(hours.starts, "网络投票的开始时间", "the start of online voting"))
            .unwrap_or_default(),
        online_until: moment(agreed(hours.ends, "网络投票的截止时间", "the end of online voting"))
            .unwrap_or_default(),
        trading_hours: agreed(hours.trading, "交易系统的投票时间", "the trading system's hours"),
        platform: PLATFORMS.iter().find(|(_, names)| names[0] == platform).map(|(platform, _)| *platform),
        website: agreed(websites(&prose), "投票网址", "the voting site"),
    };
    if let (Some(last_day), Some(day)) = (arrangements.online_until.get(..10), meeting_day)
        && last_day != day
    {
        doubts.push(both!(
            "通知写网络投票在 {last_day} 截止，会议却在 {day} 召开，请核对。",
            "Online voting is said to end on {last_day}, but the meeting is on {day}. Please check."
        ));
    }
    arrangements
}

/// The one value that all statements have, or else nothing.
fn agreed(mut values: Vec<String>, zh: &str, en: &str, doubts: &mut Vec<Both>) -> String {
    values.sort();
    values.dedup();
    if let [one, other, ..] = &values[..] {
        doubts.push(both!(
            "通知里的{zh}前后不一（{one}；{other}），没有读入。请向公司核实。",
            "The notice contradicts itself on {en} ({one}; {other}), so it is left blank. Ask the company."
        ));
        return String::new();
    }
    values.pop().unwrap_or_default()
}

fn voting_codes(prose: &str) -> Vec<String> {
    let code = |(at, label): (usize, &str)| {
        let is_of_other_shares =
            ["优先股", "B股"].iter().any(|shares| prose[..at].trim_end_matches('的').ends_with(shares));
        let rest = past(&prose[at + label.len()..], BEFORE_CODE);
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        (digits == 6 && !is_of_other_shares).then(|| rest[..digits].to_owned())
    };
    prose.match_indices("投票代码").filter_map(code).collect()
}

/// By their first names. An exchange is also named for its rules, so only a name before a voting system counts.
fn platforms(prose: &str) -> Vec<String> {
    let runs_voting = |name: &&str| {
        let mut rests =
            prose.match_indices(name).map(|(at, _)| past(&prose[at + name.len()..], BEFORE_SYSTEM));
        rests.any(|rest| SYSTEMS.iter().any(|system| rest.starts_with(system)))
    };
    PLATFORMS
        .iter()
        .filter(|(_, names)| names.iter().any(runs_voting))
        .map(|(_, names)| names[0].to_owned())
        .collect()
}

/// The platforms' own sites, or failing those, whatever is given as the address of the voting system.
fn websites(prose: &str) -> Vec<String> {
    let prose = prose.to_ascii_lowercase();
    let is_of_host = |c: char| c.is_ascii_alphanumeric() || c == '.' || c == '-';
    let known = prose.split(|c| !is_of_host(c)).map(|word| word.trim_matches('.'));
    let known: Vec<_> = known.filter(|word| VOTING_SITES.contains(word)).map(str::to_owned).collect();
    let address = |(at, label): (usize, &str)| {
        let host = past(&prose[at + label.len()..], BEFORE_SITE).split(|c| !is_of_host(c)).next()?;
        [".cn", ".com"].iter().any(|ending| host.ends_with(ending)).then(|| host.to_owned())
    };
    let labels = ["投票系统", "投票平台", "投票网址", "投票网站"]
        .into_iter()
        .flat_map(|label| prose.match_indices(label));
    if known.is_empty() { labels.filter_map(address).collect() } else { known }
}
