//! docs/meeting.schema.json says what the reader does.

use leiji::files::meeting::MeetingFile;
use leiji::rules::presets::PRESETS;
use leiji::rules::rulebook::Rulebook;
use leiji::rules::settings::Setting;
use serde_json::{Value, json};

use crate::support::{json_files, path, read_json};

fn schema() -> Value {
    read_json(&path("docs/meeting.schema.json"))
}

fn fixture() -> Value {
    read_json(&path("tests/fixtures/meeting-1.json"))
}

/// Each kind of object in the fixture, and in the schema.
const OBJECTS: [(&str, &str); 10] = [
    ("", ""),
    ("/rulebook", "/properties/rulebook/oneOf/1"),
    ("/board", "/properties/board"),
    ("/supervisory_board", "/properties/supervisory_board"),
    ("/groups/0", "/properties/groups/items"),
    ("/groups/0/candidates/3", "/properties/groups/items/properties/candidates/items"),
    ("/holders/0", "/properties/holders/items"),
    ("/ballots/1", "/properties/ballots/items"),
    ("/online", "/properties/online"),
    ("/online/minority", "/properties/online/properties/minority"),
];

#[test]
fn every_case_and_every_setting_fits() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    for file in ["tests/cases", "tests/cases/proposals", "tests/cases/own-rulebook"]
        .iter()
        .flat_map(|it| json_files(&path(it)))
    {
        assert!(validator.is_valid(&read_json(&file)["meeting"]), "{}", file.display());
    }
    for (preset, rule) in PRESETS.iter().cycle().zip(Setting::ALL.iter().flat_map(|it| it.choices())) {
        let mut meeting = fixture();
        meeting["rulebook"] = json!(Rulebook::of(preset).with(rule));
        assert!(validator.is_valid(&meeting), "{rule:?}");
    }
}

#[test]
fn the_schema_has_exactly_the_fields_that_the_reader_knows() {
    for (object, described) in OBJECTS {
        let mut meeting = fixture();
        meeting.pointer_mut(object).unwrap()["unheard_of"] = json!(1);
        let message = MeetingFile::read(meeting.to_string().as_bytes()).unwrap_err().en;
        let mut known: Vec<_> =
            message.split_once("are: ").unwrap().1.trim_end_matches('.').split(", ").collect();
        known.sort_unstable();
        let schema = schema();
        let fields = schema.pointer(described).unwrap()["properties"].as_object().unwrap();
        let mut listed: Vec<_> = fields.keys().collect();
        listed.sort_unstable();
        assert_eq!(listed, known, "{object}");
    }
}

#[test]
fn the_schema_requires_what_the_reader_requires() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    for (object, _) in OBJECTS {
        for field in fixture().pointer(object).unwrap().as_object().unwrap().keys() {
            let mut meeting = fixture();
            meeting.pointer_mut(object).unwrap().as_object_mut().unwrap().remove(field);
            let missing = MeetingFile::read(meeting.to_string().as_bytes())
                .is_err_and(|it| it.en.contains("is missing"));
            assert_eq!(validator.is_valid(&meeting), !missing, "{object}/{field}");
        }
    }
}

#[test]
fn the_schema_keeps_the_second_versions_fields_out_of_the_first() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    assert!(validator.is_valid(&read_json(&path("tests/fixtures/meeting-2.json"))));
    let additions = [
        ("", "proposals", json!([{"code": "9.00", "title": "议案"}])),
        ("", "rounding", json!("truncate")),
        ("/groups/0", "title", json!("选举")),
        ("/groups/0/candidates/0", "about", json!("简历")),
        ("/holders/0", "attending", json!("1")),
        ("/ballots/0", "choices", json!({"100": "for"})),
        ("/online", "choices", json!({"9.00": {"for": "1"}})),
        ("/online/minority", "choices", json!({"9.00": {"for": "1"}})),
    ];
    for (object, field, value) in additions {
        let mut meeting = fixture();
        meeting.pointer_mut(object).unwrap()[field] = value;
        assert!(!validator.is_valid(&meeting), "{object}/{field}");
        let refusal = MeetingFile::read(meeting.to_string().as_bytes()).unwrap_err().en;
        assert!(refusal.contains("leiji/2"), "{object}/{field}: {refusal}");
        meeting["format"] = json!("leiji/2");
        assert!(validator.is_valid(&meeting), "{object}/{field}");
    }
}

#[test]
fn only_the_third_version_says_when_and_where_to_vote() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    let mut paper = read_json(&path("tests/fixtures/meeting-3.json"));
    assert!(validator.is_valid(&paper));
    paper["format"] = json!("leiji/2");
    assert!(!validator.is_valid(&paper));
}
