//! The customary wordings of the three markets, with made-up days.

use super::read;
use crate::rules::arrangements::{Arrangements, Platform};

const SHENZHEN: &str = "（1）现场会议时间：2027年5月20日（星期四）下午14:30\n\
    （2）网络投票时间：通过深圳证券交易所交易系统进行网络投票的时间为2027年5月20日9:15-9:25，9:30-11:30，13:00-15:00；\
    通过深圳证券交易所互联网投票系统投票的时间为2027年5月20日9:15至15:00。\n\
    5、股权登记日：2027年5月13日\n6、登记时间：2027年5月18日9:00-17:00\n\
    1、投票代码为“362999”，网址是 http://wltp.cninfo.com.cn\n";
const SHANGHAI: &str = "网络投票系统：上海证券交易所股东会网络投票系统\n网络投票起止时间：自2027年5月20日\n至2027年5月20日\n\
    通过交易系统投票平台的投票时间为股东会召开当日的交易时间段，即9:15-9:25,9:30-11:30，13:00-15:00；\
    通过互联网投票平台（网址：vote.sseinfo.com）的投票时间为股东会召开当日的9:15-15:00。\n\
    股份类别\t股票代码\t股票简称\t股权登记日\nＡ股\t603999\t示例科技\t2027/5/13\nＢ股\t900999\t示例Ｂ股\t2027/5/18";

fn outcome(text: &str) -> (Arrangements, String) {
    let mut doubts = Vec::new();
    let arrangements = read(text, None, &mut doubts);
    (arrangements, doubts.iter().map(|doubt| doubt.en.as_str()).collect())
}

fn usual(platform: Platform, voting_code: &str, website: &str) -> (Arrangements, String) {
    let arrangements = Arrangements {
        record_date: "2027-05-13".into(),
        voting_code: voting_code.into(),
        online_from: "2027-05-20T09:15:00+08:00".into(),
        online_until: "2027-05-20T15:00:00+08:00".into(),
        trading_hours: "9:15-9:25, 9:30-11:30, 13:00-15:00".into(),
        platform: Some(platform),
        website: website.into(),
    };
    (arrangements, String::new())
}

#[test]
fn each_exchanges_wording_is_read_in_either_width() {
    let widened = |text: &str| -> String {
        text.chars()
            .map(|c| char::from_u32(c as u32 + 0xFEE0).filter(|_| c.is_ascii_graphic()).unwrap_or(c))
            .collect()
    };
    for form in [str::to_owned, widened] {
        assert_eq!(outcome(&form(SHENZHEN)), usual(Platform::Shenzhen, "362999", "wltp.cninfo.com.cn"));
        assert_eq!(outcome(&form(SHANGHAI)), usual(Platform::Shanghai, "", "vote.sseinfo.com"));
    }
}

#[test]
fn a_line_that_breaks_anywhere_gives_no_other_value() {
    let (whole, _) = outcome(SHENZHEN);
    for (at, _) in SHENZHEN.char_indices() {
        let (before, after) = SHENZHEN.split_at(at);
        let (found, _) = outcome(&format!("{before}\n{after}"));
        let is_within_number = before.ends_with(|c: char| c.is_ascii_digit());
        for (found, whole) in [
            (found.record_date, &whole.record_date),
            (found.voting_code, &whole.voting_code),
            (found.online_until, &whole.online_until),
        ] {
            assert!(found == *whole || is_within_number && found.is_empty(), "{before}: {found}");
        }
    }
}

#[test]
fn beijings_voting_runs_through_chinaclear_from_the_day_before() {
    let (found, doubts) = outcome(
        "1、现场会议召开时间：2027年5月20日10:00。\n2、网络投票起止时间：2027年5月19日15:00—2027年5月20日15:00。\n\
        股东可通过中国证券登记结算有限责任公司（以下简称“中国结算”）持有人大会网络投票系统投票，网址：inv.chinaclear.cn。\n\
        股份类别 证券代码 证券简称 股权登记日\n普通股 920999 示例科技 2027 年 5 月 13 日",
    );
    let expected = Arrangements {
        online_from: "2027-05-19T15:00:00+08:00".into(),
        trading_hours: String::new(),
        ..usual(Platform::Chinaclear, "", "inv.chinaclear.cn").0
    };
    assert_eq!((found, doubts.as_str()), (expected, ""));
}

#[test]
fn hours_are_read_however_they_are_written() {
    for (words, from, until) in [
        (
            "互联网投票系统开始投票的时间为2027年5月19日（现场股东大会召开前一日）下午3：00，结束时间为2027年5月20日（现场股东大会结束当日）下午3：00。",
            "19T15:00",
            "20T15:00",
        ),
        ("网络投票时间：2027年5月19日15:00至5月20日15:00", "19T15:00", "20T15:00"),
        ("网络投票时间：2027年5月19日下午3点至次日下午3点", "19T15:00", "20T15:00"),
        ("网络投票时间：2027年5月20日上午9时15分至下午3时，现场会议于16:00开始", "20T09:15", "20T15:00"),
        ("网络投票时间：2027-05-20 09:15:00 至 2027-05-20 15:00:00", "20T09:15", "20T15:00"),
        (
            "网络投票时间：2027年5月19日-20日。通过互联网投票的时间为会议召开前一日15:00至当日15:00",
            "19T15:00",
            "20T15:00",
        ),
        (
            "网络投票时间：2027年5月20日\n（1）交易系统：9:30-11:30，13:00-15:00\n（2）互联网投票系统：9:15-15:00",
            "20T09:15",
            "20T15:00",
        ),
        ("通过互联网投票系统投票的时间为9:15-15:00，日期为2027年5月20日", "20T09:15", "20T15:00"),
        ("互联网开始投票时间为2027年5月20日9:15，结束投票时间为2027年5月20日15:00", "20T09:15", "20T15:00"),
        ("网络投票时间：2027年5月20日9:15-15:00，会议于当日14:30召开", "20T09:15", "20T15:00"),
        ("网络投票的截止时间为2027年5月20日15:00", "", "20T15:00"),
        ("会议时间：2027年5月20日14:30。通过互联网投票平台的投票时间为股东会召开当日的9:15-15:00。", "", ""),
        ("网络投票时间：2027年5月20日", "", ""),
        ("征集投票权的时间：2027年5月17日9:00-17:00", "", ""),
        ("参加网络投票的股东无需登记，其他股东的登记时间为2027年5月17日9:00-17:00", "", ""),
    ] {
        let moment =
            |short: &str| if short.is_empty() { String::new() } else { format!("2027-05-{short}:00+08:00") };
        let (found, doubts) = outcome(words);
        assert_eq!(
            (found.online_from, found.online_until, doubts.as_str()),
            (moment(from), moment(until), ""),
            "{words}"
        );
    }
}

#[test]
fn nothing_is_derived() {
    let notice = "证券代码：002999\n依照《深圳证券交易所股票上市规则》，会议于2027年5月20日14:30召开，可以网络投票。\n\
        投票代码：不适用，邮编 518000。详见 www.cninfo.com.cn。股权登记日收市后，2027年5月18日起登记。";
    assert_eq!(outcome(notice), Default::default());
}

#[test]
fn what_is_contradicted_is_left_blank_and_named() {
    let until: fn(Arrangements) -> String = |found| found.online_until;
    for (text, field, doubt) in [
        (format!("{SHENZHEN}2、互联网投票系统的结束时间为2027年5月20日下午4:00。"), until, "16:00"),
        (SHENZHEN.replace("2027年5月20日9:15至", "2026年5月20日9:15至"), until, "2026-05-20"),
        (SHENZHEN.replace("9:15至15:00", "9:15至3:00"), until, "9:15至3:00"),
        (format!("{SHENZHEN}2、投票代码：362998"), |found| found.voting_code, "362998; 362999"),
        (format!("{SHANGHAI}\n股权登记日为2027年5月14日"), |found| found.record_date, "2027-05-14"),
    ] {
        let (found, doubts) = outcome(&text);
        assert!(field(found).is_empty() && doubts.contains(doubt), "{text}: {doubts}");
    }
    let mut doubts = Vec::new();
    read(SHENZHEN, Some("2027-05-21"), &mut doubts);
    assert!(doubts[0].en.contains("the meeting is on 2027-05-21"));
}
