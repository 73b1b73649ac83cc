//! Bad meeting files: each is refused, with the place and the cause.

use leiji::rules::invalid::Cause;
use serde_json::{Value, json};

use crate::support::{small_meeting, try_report};

#[track_caller]
fn assert_refused(text: &str, words: &[&str]) {
    let message = try_report(text.as_bytes()).unwrap_err().en;
    for word in words {
        assert!(message.contains(word), "“{word}” is not in: {message}");
    }
}

#[track_caller]
fn refused(rulebook: &str, change: impl FnOnce(&mut Value), words: &[&str]) {
    let mut meeting = small_meeting(rulebook);
    change(&mut meeting);
    assert_refused(&meeting.to_string(), words);
}

#[track_caller]
fn refused_ballots(rulebook: &str, ballots: Value, words: &[&str]) {
    refused(rulebook, |it| it["ballots"] = ballots, words);
}

#[test]
fn misspelt_fields_and_settings() {
    refused("lanxun", |it| it["holders"][1]["share"] = json!("1"), &["holders[1].share", "Unknown field"]);
    refused("lanxun", |it| it["balots"] = json!([]), &["balots"]);
    refused("lanxun", |it| it["rulebook"] = json!({"base": "lanxun", "treshold": "none"}), &["treshold"]);
    refused(
        "lanxun",
        |it| it["rulebook"] = json!({"base": "lanxun", "tie": "lot"}),
        &["rulebook.tie", "runoff"],
    );
    refused("lanxu", |_| (), &["rulebook", "lanxun"]);
    refused("lanxun", |it| it["rulebook"] = json!(5), &["rulebook", "a preset's name"]);
    refused("lanxun", |it| it["format"] = json!("leiji/2"), &["format", "leiji/2"]);
}

#[test]
fn unknown_names() {
    refused_ballots("lanxun", json!([{"holder": "Z", "votes": {}}]), &["ballots[0].holder", "Z"]);
    refused_ballots(
        "lanxun",
        json!([{"holder": "A", "votes": {"1.09": "0"}}]),
        &["ballots[0].votes[\"1.09\"]"],
    );
}

#[test]
fn amounts_that_are_not_whole() {
    for amount in
        [json!("-1"), json!(-1), json!("1.5"), json!(1.5), json!(1e30), json!(""), json!("1".repeat(30))]
    {
        refused_ballots("lanxun", json!([{"holder": "A", "votes": {"1.01": amount}}]), &["votes[\"1.01\"]"]);
        refused("lanxun", |it| it["holders"][1]["shares"] = amount, &["holders[1].shares"]);
    }
}

#[test]
fn rounds_that_the_count_did_not_call() {
    let later = |holder: &str, code: &str| json!({"holder": holder, "round": 2, "votes": {code: "1"}});
    let both = json!({"holder": "A", "votes": {"1.01": "600", "1.02": "600"}});
    let one = json!({"holder": "A", "votes": {"1.01": "1200"}});
    let over = json!({"holder": "A", "votes": {"1.01": "900", "1.02": "900"}});
    refused_ballots("jinlei", json!([both, later("A", "1.03")]), &["ballots[1].round"]);
    refused_ballots("jinlei", json!([one, later("A", "1.01")]), &["ballots[1].votes[\"1.01\"]"]);
    refused_ballots("jinlei", json!([one, later("B", "1.02")]), &["ballots[1].holder", "present"]);
    refused_ballots("jinlei", json!([one, {"holder": "A", "round": 3, "votes": {}}]), &["ballots[1].round"]);
    refused_ballots("jinlei", json!([{"holder": "A", "round": 0, "votes": {}}]), &["ballots[0].round"]);
    refused_ballots("jianan", json!([over, later("A", "1.02")]), &["ballots[1].round", "provisional"]);
}

#[test]
fn repeats() {
    refused("lanxun", |it| it["holders"][1]["id"] = json!("A"), &["holders[1].id"]);
    refused("lanxun", |it| it["holders"][1]["accounts"] = json!(["A"]), &["holders[1].accounts"]);
    refused("lanxun", |it| it["groups"][0]["candidates"][2]["code"] = json!("1.01"), &["candidates[2].code"]);
    let twice = r#""ballots":[{"holder":"A","votes":{"1.01":"0","1.01":"2"}}]"#;
    let text = small_meeting("lanxun").to_string();
    assert_refused(&text.replace(r#""ballots":[]"#, twice), &["ballots[0].votes", "repeated"]);
    assert_refused(
        &text.replace(r#""ballots":[]"#, r#""ballots":[],"ballots":[]"#),
        &["ballots", "repeated"],
    );
}

#[test]
fn figures_that_do_not_fit() {
    refused("lanxun", |it| it["groups"][0]["kind"] = json!("supervisor"), &["groups[0].kind"]);
    refused("jianan", |it| it["groups"][0]["kind"] = json!("supervisor"), &["supervisory_board"]);
    refused("lanxun", |it| it["board"]["continuing"] = json!(8), &["board"]);
    refused("lanxun", |it| it["total_shares"] = json!("999"), &["total_shares", "1,000"]);
    refused("lanxun", |it| _ = it.as_object_mut().unwrap().remove("total_shares"), &["total_shares"]);
    refused("lanxun", |it| it["holders"][0]["restricted"] = json!("601"), &["holders[0]"]);
    refused("lanxun", |it| it["special_multiple"] = json!(11), &["special_multiple"]);
    refused_ballots("lanxun", json!([{"holder": "A", "votes": "600"}]), &["votes by candidate code"]);
    refused("lanxun", |it| it["groups"][0]["seats"] = json!(0), &["groups[0].seats"]);
    refused("lanxun", |it| it["date"] = json!("2026-02-30"), &["date"]);
    refused_ballots("lanxun", json!([{"holder": "A", "at": "9:30", "votes": {}}]), &["ballots[0].at"]);
}

#[test]
fn sizes_beyond_the_limits() {
    let many: Vec<_> = (0..151).map(|at| json!({"code": at.to_string(), "name": "甲"})).collect();
    refused("lanxun", |it| it["groups"][0]["candidates"] = json!(many), &["groups[0].candidates", "150"]);
    refused("lanxun", |it| it["total_shares"] = json!("100000000000001"), &["total_shares"]);
}

#[test]
fn files_that_are_no_meeting() {
    let text = small_meeting("lanxun").to_string();
    assert_refused("", &["not a leiji/1 file"]);
    assert_refused(&text[..text.len() - 1], &["cut short"]);
    assert_refused(&format!("{{\"desk\":{}", "[".repeat(100_000)), &["line 1"]);
}

#[test]
fn a_large_file_counts_and_fails_like_a_small_one() {
    let mut meeting = small_meeting("lanxun");
    meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": "1200"}}]);
    let padded = |meeting: &Value| meeting.to_string() + &" ".repeat(2 << 20);
    assert_eq!(try_report(padded(&meeting).as_bytes()), try_report(meeting.to_string().as_bytes()));
    for place in ["/holders/0/shares", "/ballots/0/votes/1.01"] {
        *meeting.pointer_mut(place).unwrap() = json!("-1");
        assert_eq!(
            try_report(padded(&meeting).as_bytes()).unwrap_err(),
            try_report(meeting.to_string().as_bytes()).unwrap_err()
        );
    }
}

#[test]
fn a_fault_knows_its_ballot() {
    let places = ["ballots[12].votes[\"1.01\"]", "ballots", "holders[12]"];
    assert_eq!(places.map(|place| Cause::Missing.at(place).ballot()), [Some(12), None, None]);
}
