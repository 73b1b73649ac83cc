//! Amounts as people type them.

use leiji::rules::amount::AmountError::*;
use leiji::rules::amount::{read_amount, read_shares, read_votes};
use leiji::rules::limits::MAX_AMOUNT;
use leiji::rules::quantity::{Seats, Votes, grouped};
use leiji::text::Lang;
use leiji::text::numbers::in_units;
use proptest::prelude::*;

use crate::dice::seeded;

#[test]
fn every_usual_spelling_gives_the_same_number() {
    let four_million = [
        "4000000",
        "4,000,000",
        "4 000 000",
        "４００００００",
        "４，０００，０００",
        "400万",
        "400 万股",
        "0.04亿",
        "4000000票",
        " 4000000\u{a0}",
        "4\u{202f}000\u{202f}000",
        "\u{feff}400萬",
        "4000000.00",
        "04000000",
        "4百万",
    ];
    for text in four_million {
        assert_eq!(read_votes(text), Ok(Some(Votes(4_000_000))), "{text}");
    }
    for (text, value) in [
        ("1.5亿", 150_000_000),
        ("1亿2000万", 120_000_000),
        ("1万2345", 12_345),
        ("0", 0),
        ("1000.000", 1000),
        ("0.000", 0),
    ] {
        assert_eq!(read_votes(text), Ok(Some(Votes(value))), "{text}");
    }
    assert_eq!(read_votes(" 　"), Ok(None));
}

#[test]
fn what_is_unclear_is_refused_with_its_cause() {
    let refused = [
        ("-5", Negative),
        ("－５", Negative),
        ("(500)", Negative),
        ("1.5", NotWhole),
        ("0.00001万", NotWhole),
        ("5.4E+09", Exponent),
        ("1e6", Exponent),
        ("1,5", MisplacedSeparator),
        ("40 00", MisplacedSeparator),
        ("1,000,", MisplacedSeparator),
        ("1万5", Ambiguous),
        ("1.000", Ambiguous),
        ("999999999999999999999999999999999999999999", TooLarge),
        ("99999999999亿", TooLarge),
        ("万", NotANumber),
        ("1万2亿", Ambiguous),
        ("全部", NotANumber),
        ("(500", NotANumber),
        ("5e", NotANumber),
        ("xe5", NotANumber),
        ("1.5万3000", NotANumber),
        ("1万20000", NotANumber),
        ("1234,567", MisplacedSeparator),
        ("0,567", MisplacedSeparator),
    ];
    for (text, cause) in refused {
        assert_eq!(read_votes(text), Err(cause), "{text}");
    }
}

#[test]
fn a_heading_unit_applies_only_to_bare_numbers() {
    assert_eq!(read_amount("8,765.4321", 10_000, MAX_AMOUNT), Ok(Some(87_654_321)));
    assert_eq!(read_amount("300股", 10_000, MAX_AMOUNT), Ok(Some(300)));
    assert_eq!(read_amount("0.00001", 10_000, MAX_AMOUNT), Err(NotWhole));
}

#[test]
fn the_largest_company_is_exact() {
    let shares = read_shares("356,406,257,089").unwrap().unwrap();
    assert_eq!(shares * Seats(19), Votes(6_771_718_884_691));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn what_we_show_can_be_typed_back(mantissa in 0..=MAX_AMOUNT, shift in 0_u32..17, round in 0_u32..9) {
        let number = mantissa / 10_u64.pow(shift) / 10_u64.pow(round) * 10_u64.pow(round);
        for text in [Some(grouped(number)), in_units(Lang::Zh, number)].into_iter().flatten() {
            prop_assert_eq!(read_votes(&text), Ok(Some(Votes(number))), "{}", text);
        }
    }

    #[test]
    fn any_text_is_an_amount_within_the_limit_or_an_error(text in "[0-9０-９,，. 万亿千百股票eE+()\\-]{0,40}") {
        prop_assert!(read_votes(&text).ok().flatten().is_none_or(|votes| votes.0 <= MAX_AMOUNT));
    }
}
