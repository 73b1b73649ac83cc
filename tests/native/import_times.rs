//! Times and units as people and spreadsheets write them.

use chrono::NaiveDate;
use leiji::files::tables::cells;
use leiji::rules::amount::{AmountError, read_votes};
use leiji::rules::meeting::read_time;
use proptest::prelude::*;

use crate::dice::seeded;

fn time(text: &str) -> Result<String, String> {
    cells::time(text, NaiveDate::from_ymd_opt(2027, 5, 20)).map_err(|problem| problem.en)
}

#[test]
fn every_usual_way_to_write_half_past_two_gives_that_time() {
    let forms = "14:30|14:30:00|１４：３０|14.30|1430|143000|14时30分|14点30|下午2:30|下午 02:30:00|下午2点半|2:30 PM|2:30pm|\
        2:30:00 下午|2:30 p.m.|5月20日 14:30|5月20日14时30分|5月20号 下午2点30分|2027年5月20日 星期四 14:30|2027/5/20 14:30|\
        2027.5.20 14:30|2027-05-20T14:30:00|20270520143000|202705201430|20270520 143000|20270520 14:30:00|5/20 14:30|\
        05-20 14:30|20/5/2027 14:30|5/20/2027 2:30:00 PM|5/20/27 2:30 PM|27-05-20 14:30|20.05.2027 14:30|May 20, 2027 2:30 PM|\
        20-May-27 14:30|14:30 2027-05-20|2027-05-20 14:30:00.000|2027-05-20 06:30:00Z|2027-05-20 14:30 +0800|\
        2027-05-20 14:30:00 GMT+8|北京时间 14:30|46527.604167|0.604166667|2027/5/20 下午 2:30:00";
    for form in forms.split('|') {
        assert_eq!(time(form).map(|it| read_time(&it)), Ok(read_time("2027-05-20T14:30:00+08:00")), "{form}");
    }
    for (form, expected) in [
        ("中午12:05", "12:05"),
        ("12:05 PM", "12:05"),
        ("上午9:30", "09:30"),
        ("93000", "09:30"),
        ("凌晨2:30", "02:30"),
    ] {
        assert_eq!(time(form), Ok(format!("2027-05-20T{expected}:00+08:00")));
    }
    assert_eq!(time("5月19日 15:30"), Ok("2027-05-19T15:30:00+08:00".to_owned()));
}

#[test]
fn a_time_with_two_readings_or_none_is_refused() {
    let faults = [
        ("2:30", "afternoon"),
        ("2027-05-20 02:30:00", "afternoon"),
        ("3/4/2027 14:30", "day from the month"),
        ("5月20日", "cannot be read"),
        ("25:00", "cannot be read"),
        ("14:30-15:00", "cannot be read"),
        ("上午14:30", "cannot be read"),
        ("9.3", "cannot be read"),
        ("30:05.0", "cannot be read"),
        ("46527.6", "cannot be read"),
        ("2月30日 14:30", "cannot be read"),
        ("约14:30", "cannot be read"),
    ];
    for (form, cause) in faults {
        assert!(time(form).is_err_and(|it| it.contains(cause)), "{form}: {:?}", time(form));
    }
}

#[test]
fn only_a_statement_of_a_unit_is_one() {
    let stated = [
        ("持股数（万股）", 10_000),
        ("持股数/万股", 10_000),
        ("持股数量万股", 10_000),
        ("票数(万)", 10_000),
        ("单位：万票", 10_000),
        ("金额单位：万元、亿股", 100_000_000),
        ("以千股为单位", 1000),
        ("Shares ('000)", 1000),
        ("Shares in millions", 1_000_000),
        ("数量（手）", 100),
        ("持股数（股）", 1),
    ];
    for (text, size) in stated {
        assert_eq!(cells::unit(text), Some(size), "{text}");
    }
    for text in [
        "总股本：6,531万股",
        "编制单位：万股科技公司",
        "单位：万元",
        "业务单号：202605130100001",
        "持股数（10万股以上）",
        "1.01 王万",
    ] {
        assert_eq!(cells::unit(text), None, "{text}");
    }
}

#[test]
fn thousands_after_yi_have_two_readings() {
    for text in ["3亿5千", "3亿5百", "3亿5千200"] {
        assert_eq!(read_votes(text), Err(AmountError::Ambiguous), "{text}");
    }
    assert_eq!(read_votes("3亿5千万").unwrap().unwrap().0, 350_000_000);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_moment_of_the_day_reads_the_same_in_each_form(hour in 7..23_u32, minute in 0..60_u32, second in 0..60_u32) {
        let (half, twelve) = (usize::from(hour >= 12), (hour + 11) % 12 + 1);
        let days = 46_527.0 + f64::from(hour * 3600 + minute * 60 + second) / 86_400.0;
        for form in [
            format!("{hour}{minute:02}{second:02}"),
            format!("5月20日 {hour}:{minute:02}:{second:02}"),
            format!("{}{twelve}点{minute}分{second}秒", ["上午", "下午"][half]),
            format!("5/20/2027 {twelve}:{minute:02}:{second:02} {}", ["AM", "PM"][half]),
            format!("{days:.8}"),
        ] {
            prop_assert_eq!(time(&form), Ok(format!("2027-05-20T{hour:02}:{minute:02}:{second:02}+08:00")), "{}", form);
        }
    }
}
