//! The papers of the day, for a meeting with a failed proposal, a recusal, a void ballot and a second round.

use serde_json::{Value, json};

use super::{Driver, fixture};
use crate::desk::commands::particulars::Edit;
use crate::desk::commands::{Action, Command};
use crate::desk::papers::Office;
use crate::desk::papers::kind::Kind;
use crate::desk::requests;
use crate::desk::views::steps::Step;
use crate::files::documents::filing::{Filing, stretches};
use crate::files::documents::model::{Block, Document};
use crate::files::notice;
use crate::files::particulars::{Assurance, Market, Particular};
use crate::files::unapplied::{Recusal, Unapplied};
use crate::text::Lang;

pub const KINDS: [Kind; 15] = [
    Kind::Ballots,
    Kind::BlankBallot,
    Kind::Entitlements,
    Kind::ChairScript,
    Kind::BallotTemplate,
    Kind::CountReport,
    Kind::AnnouncementTables,
    Kind::ProposalTable,
    Kind::ProxyForm,
    Kind::SignInBook,
    Kind::OnsiteVotes,
    Kind::ResultsScript,
    Kind::Announcement,
    Kind::Minutes,
    Kind::RulebookSummary,
];

pub fn eventful() -> Value {
    serde_json::from_str(&fixture("eventful-meeting.json")).unwrap()
}

/// A line for each paragraph and row, with bars between cells.
pub fn text_of(document: &Document) -> String {
    let lines = document.blocks.iter().flat_map(|block| match block {
        Block::Heading(text) | Block::Text(text) | Block::Alert(text) => vec![text.clone()],
        Block::Notes(lines) => lines.clone(),
        Block::Fields(fields) => fields.iter().map(|(label, value)| format!("{label}|{value}")).collect(),
        Block::Table(table) => table.rows.iter().map(|row| row.join("|")).collect(),
        Block::Code { .. } => Vec::new(),
    });
    [vec![document.title.clone()], document.subtitles.clone(), lines.collect()].concat().join("\n")
}

impl Driver {
    pub fn filed(&mut self, kind: Kind) -> String {
        let filing: Filing = self.ask(requests::Filings { kind, lang: Lang::Zh }).remove(0);
        filing.above.join(" ") + &text_of(&filing.clone().flattened())
    }

    pub fn give(&mut self, edit: Edit) {
        self.run(Command::SetParticular(edit)).unwrap();
    }

    pub fn office_file(&mut self, kind: Kind, office: Office) -> Vec<u8> {
        self.desk.ask(requests::FilingFile { kind, office, lang: Lang::Zh }, Vec::new()).unwrap().1
    }
}

#[track_caller]
pub fn assert_in_order(text: &str, pieces: &[&str]) {
    pieces.iter().fold(text, |rest, piece| {
        rest.split_once(piece).unwrap_or_else(|| panic!("no {piece} in\n{rest}")).1
    });
}

#[test]
fn shanghais_announcement_has_its_parts_in_order() {
    let mut driver = Driver::of(&eventful());
    driver.give(Edit::Give(Particular::StockCode, "688000".into()));
    let pieces = [
        "证券代码：688000",
        "样本科技股份有限公司\n2026年年度股东会决议公告\n",
        "是否有否决议案：有\n议案 2.00“关于修订《公司章程》的议案”未获通过。",
        "2027年5月20日",
        "人数|5\n",
        "|693,145,901\n",
        "|58.7412\n",
        "（一）非累积投票议案",
        "2.00 议案名称：关于修订《公司章程》的议案\n审议结果：未通过\n普通股|430,000,000|62.0360|245,800,223|35.4615|17,345,678|2.5025",
        "（二）累积投票议案表决情况\n4.00 关于选举第四届董事会非独立董事的议案",
        "4.03|孙志刚|330,000,000|47.6090|否",
        "第 2 轮",
        "4.03|孙志刚|432,345,678|62.3744|是",
        "赵明远、=1+1、孙志刚当选为公司非独立董事。",
        "（三）5%以下股东",
        "3.01|与控股股东的交易|30,000,000|69.5317|13,145,778|30.4683|0|0.0000",
        "议案 2.00：属于特别决议事项",
        "议案 3.01：关联股东样本控股集团有限公司回避表决，其所持 420,000,000 股不计入有效表决权总数。关联股东高示例未出席会议。",
        "三、律师见证情况",
    ];
    assert_in_order(&driver.filed(Kind::Announcement), &pieces);
}

#[test]
fn the_minoritys_tables_are_not_given_everyones_base() {
    let text = Driver::of(&eventful()).filed(Kind::Announcement);
    let (all, minority) = text.split_once("5%以下股东").unwrap();
    assert!(all.contains("为基数") && minority.contains("第 2 轮") && !minority.contains("为基数"), "{text}");
}

#[test]
fn shenzhens_announcement_is_in_sentences() {
    let mut driver = Driver::of(&eventful());
    driver.give(Edit::Give(Particular::StockCode, "300000".into()));
    let pieces = [
        "特别提示\n1. 议案 2.00",
        "二、会议出席情况\n出席会议的股东和代理人共 5 人，代表有表决权股份 693,145,901 股，占公司有表决权股份总数的 58.7412%。",
        "现场出席的共 3 人",
        "网络投票出席的共 2 人",
        "中小投资者共 3 人",
        "回购专用证券账户 20,000,000 股",
        "3.01 与控股股东的交易\n同意 260,000,123 股，占出席会议非关联股东所持有效表决权的 95.1873%",
        "4.04 李思源：得票 292,400,300 票",
        "五、备查文件",
    ];
    assert_in_order(&driver.filed(Kind::Announcement), &pieces);
    driver.give(Edit::Market(Some(Market::Shanghai)));
    assert!(driver.filed(Kind::Announcement).contains("重要内容提示"));
}

#[test]
fn empty_parts_are_dropped_and_the_rest_renumbered() {
    let mut meeting = eventful();
    meeting["proposals"] = json!([]);
    meeting["ballots"].as_array_mut().unwrap().iter_mut().for_each(|it| it["choices"] = json!({}));
    let text = Driver::of(&meeting).filed(Kind::Announcement);
    assert_in_order(
        &text,
        &["是否有否决议案：无", "二、议案审议情况", "\n（一）累积投票", "（二）5%以下股东"],
    );
    assert!(!text.contains("有关情况说明"));
}

#[test]
fn what_is_not_given_is_a_gap_and_nothing_else_is() {
    use Particular::*;
    let mut driver = Driver::of(&eventful());
    let gaps = |driver: &mut Driver, kind| stretches(&driver.filed(kind)).iter().filter(|it| it.1).count();
    assert_eq!(gaps(&mut driver, Kind::Announcement), 14);
    let all = [
        StockCode,
        ShortName,
        Number,
        AnnouncedOn,
        Time,
        OnlineHours,
        Place,
        Convener,
        Chair,
        Officers,
        Counters,
        Scrutineers,
        LawFirm,
        Lawyers,
        Opinion,
    ];
    all.into_iter().for_each(|it| driver.give(Edit::Give(it, "2027-05-21".into())));
    [Assurance::Lawful, Assurance::KeepsEarlierResolutions]
        .into_iter()
        .for_each(|it| driver.give(Edit::Assure(it, true)));
    driver.run(Command::SetRecordDate("2027-05-13".into())).unwrap();
    driver.reopen();
    let mut restored = Driver::of(&driver.file());
    for market in [Market::Shanghai, Market::Shenzhen] {
        restored.give(Edit::Market(Some(market)));
        assert_eq!(gaps(&mut restored, Kind::Announcement), 0);
    }
    // The discussion of five entries, and the shareholders' questions.
    assert_eq!(gaps(&mut restored, Kind::Minutes), 6);
}

#[test]
fn it_is_a_draft_while_a_round_or_a_ballot_is_missing() {
    let mut driver = Driver::of(&eventful());
    assert!(!driver.filed(Kind::Announcement).contains("草稿"));
    driver.run(Command::Remove { ballot: 7 }).unwrap();
    for kind in [Kind::Announcement, Kind::Minutes, Kind::ResultsScript] {
        assert_in_order(&driver.filed(kind), &["（草稿）", "第 2 轮还有 1 名现场股东没有选票"]);
    }
    [6, 5].into_iter().for_each(|ballot| drop(driver.run(Command::Remove { ballot }).unwrap()));
    assert_in_order(&driver.filed(Kind::Announcement), &["（草稿）", "还须进行第 2 轮投票"]);
    let script = driver.filed(Kind::ResultsScript);
    assert_in_order(&script, &["现在宣布第 1 轮的表决结果", "进行第 2 轮投票"]);
    assert!(!script.contains("草稿") && !script.contains("计票已经结束"), "{script}");
    (0..3).for_each(|_| drop(driver.act(Action::Undo).unwrap()));
    assert!(!driver.filed(Kind::Announcement).contains("草稿"));
}

#[test]
fn it_is_a_draft_until_online_votes_are_in_or_said_to_be_none() {
    let mut meeting = eventful();
    meeting["ballots"].as_array_mut().unwrap().retain(|it| it["channel"] != "exchange" && it["round"] != 2);
    let mut driver = Driver::of(&meeting);
    for kind in [Kind::Announcement, Kind::Minutes, Kind::ResultsScript] {
        assert_in_order(&driver.filed(kind), &["（草稿）", "还没有网络投票"]);
    }
    driver.give(Edit::Assure(Assurance::NobodyVotedOnline, true));
    assert!(!driver.filed(Kind::Announcement).contains("还没有网络投票"));
}

#[test]
fn a_recusal_that_the_notice_states_holds_the_result_until_it_is_dealt_with() {
    let mut driver = Driver::of(&eventful());
    let set_up = |driver: &mut Driver, recusals| {
        let (notice, agenda) = (driver.overview.notice.clone(), driver.overview.agenda.clone());
        let unapplied = Unapplied { recusals, ..Unapplied::default() };
        driver.run(Command::SetUp(notice, agenda, Some((Vec::new(), unapplied)))).unwrap();
    };
    set_up(&mut driver, vec![Recusal { codes: vec!["1.00".into()], holders: vec!["甲公司".to_owned()] }]);
    let mut restored = Driver::of(&driver.file());
    assert_in_order(&restored.filed(Kind::ResultsScript), &["（草稿）", "通知写明议案 1.00"]);
    assert!(!restored.overview.steps[Step::Result as usize].done);
    set_up(&mut restored, Vec::new());
    assert!(
        restored.overview.steps[Step::Result as usize].done
            && !restored.filed(Kind::Announcement).contains("草稿")
    );
}

#[test]
fn slips_in_the_particulars_are_tidied_or_pointed_out() {
    let mut driver = Driver::of(&eventful());
    for (typed, code, part) in
        [("SH６０３９９９", "603999", "重要内容提示"), (" 002999.sz", "002999", "特别提示")]
    {
        driver.give(Edit::Give(Particular::StockCode, typed.to_owned()));
        assert_in_order(&driver.filed(Kind::Announcement), &[&format!("证券代码：{code}"), part]);
    }
    driver.give(Edit::Give(Particular::AnnouncedOn, "2027-05-19".to_owned()));
    assert!(driver.filed(Kind::Announcement).contains("【请核对：早于会议日期】"));
    driver.give(Edit::Give(Particular::Scrutineers, "样本控股集团有限公司的代表".to_owned()));
    assert_in_order(&driver.filed(Kind::Minutes), &["监票人：", "【请核对：样本控股集团有限公司是关联股东"]);
}

#[test]
fn no_result_is_drawn_up_before_there_is_a_vote() {
    let mut meeting = eventful();
    meeting["ballots"] = json!([]);
    let mut driver = Driver::of(&meeting);
    let refusal = driver
        .desk
        .ask(requests::Filings { kind: Kind::Announcement, lang: Lang::En }, Vec::new())
        .unwrap_err();
    assert!(refusal.en.contains("no ballots yet"));
    assert!(!driver.filed(Kind::ProxyForm).contains("总议案"));
    driver.give(Edit::Market(Some(Market::Shenzhen)));
    assert_in_order(
        &driver.filed(Kind::ProxyForm),
        &[
            "股份类别",
            "100|总议案",
            "3.00|关于2027年度日常关联交易预计的议案|子议案数（2）",
            "应选人数（3）人",
            "有效期至",
        ],
    );
}

#[test]
fn the_minutes_take_attendance_over_all_the_shares() {
    assert_in_order(
        &Driver::of(&eventful()).filed(Kind::Minutes),
        &["|5|693,145,901|57.7622", "2.00 关于修订", "表决结果：未通过", "董事会秘书"],
    );
}

#[test]
fn the_exchanges_table_has_the_rooms_votes_as_written() {
    let text = Driver::of(&eventful()).filed(Kind::OnsiteVotes);
    assert_in_order(
        &text,
        &[
            "没有对照过",
            "|1|3|3.01|同意|420,000,000|回避",
            "|1|5|2.00|废票|12,345,678|无效",
            "|1|5|4.03|孙志刚|40,000,000|无效",
            "|2|6|4.03|孙志刚|420,000,000|有效",
        ],
    );
    assert!(!text.contains("林示例"));
}

#[test]
fn every_paper_has_the_meetings_date() {
    let mut driver = Driver::of(&eventful());
    for kind in KINDS {
        assert!(driver.filed(kind).contains("2027年5月20日"), "{kind:?}");
    }
}

#[test]
fn the_notices_table_is_read_back_as_the_same_agenda() {
    let mut driver = Driver::of(&eventful());
    for market in [Market::Shanghai, Market::Shenzhen] {
        driver.give(Edit::Market(Some(market)));
        let read =
            notice::read(&notice::text_of(&driver.office_file(Kind::ProposalTable, Office::Docx)).unwrap())
                .unwrap();
        let questions = |agenda: &crate::rules::agenda::Agenda| {
            Vec::from_iter(agenda.questions().iter().map(|it| format!("{} {}", it.code, it.title)))
        };
        assert_eq!(questions(&read.agenda), questions(&driver.overview.agenda));
        assert_eq!(read.groups, driver.overview.notice.groups);
        assert_eq!(read.stated.special, ["2.00"]);
    }
}

#[test]
fn a_name_beginning_with_an_equals_sign_stays_text() {
    use calamine::{Data, Reader, Xlsx};

    let mut meeting = super::small_meeting("narui");
    meeting["groups"][0]["candidates"][0]["name"] = json!("=1+1 <w:b/>\u{1}");
    meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": "1200"}}]);
    let mut driver = Driver::of(&meeting);
    let mut book =
        Xlsx::new(std::io::Cursor::new(driver.office_file(Kind::AnnouncementTables, Office::Xlsx))).unwrap();
    assert!(book.worksheet_formula("Sheet1").unwrap().is_empty());
    let sheet = book.worksheet_range("Sheet1").unwrap();
    let row = sheet.rows().find(|row| row[0] == "1.01").unwrap();
    assert!(matches!(&row[1], Data::String(name) if name.starts_with("=1+1 <w:b/>")));
    assert_eq!(row[2..], [Data::Float(1200.0), Data::Float(200.0), Data::String("是".to_owned())]);

    let mut word = zip::ZipArchive::new(std::io::Cursor::new(
        driver.office_file(Kind::AnnouncementTables, Office::Docx),
    ))
    .unwrap();
    let text = std::io::read_to_string(word.by_name("word/document.xml").unwrap()).unwrap();
    assert!(text.contains(">=1+1 &lt;w:b/&gt; <") && text.contains(">200.0000<"));
}
