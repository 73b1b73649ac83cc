//! The preview against the desk's own count: of the recorded ballots, and of the instructions that it prints.

use serde_json::{Value, json};

use super::{Driver, HOLDERS, fixture, random_proposals};
use crate::desk::audit::Verification;
use crate::desk::commands::{Action, Command};
use crate::desk::requests::{Archive, AuditFile, Briefing, MeetingFile, RecordedScenario, ScenariosIn};
use crate::dice::{Dice, dice, seeded};
use crate::files::meeting_fields::Version;
use crate::files::question_report::WholeReport;
use crate::preview::counting::Rehearsal;
use crate::preview::model::bloc::Position;
use crate::preview::model::plan::Plan;
use crate::preview::model::scenario::Scenario;
use crate::preview::papers::instructions::Instructions;
use crate::preview::setting::Setting;
use crate::preview::setting::roster::memberships;
use crate::preview::starting::register::listed;
use crate::preview::stored::Work;
use crate::rules::agenda::Majority;
use crate::rules::choice::Side;
use crate::rules::holder::Holder;
use crate::rules::presets::PRESETS;
use crate::rules::quantity::{Seats, Shares, Votes};
use crate::rules::rulebook::Rulebook;
use crate::rules::stance::Stance;
use crate::text::Lang;

/// Every figure and outcome of the first `rounds`, and of the proposals.
fn figures(report: &WholeReport, rounds: usize) -> Value {
    let groups = report.rounds.iter().take(rounds).flat_map(|round| &round.groups).map(|group| {
        let candidates =
            group.candidates.iter().map(|it| json!([it.code, it.votes, it.minority_votes, it.outcome]));
        json!([group.present, group.needed, Vec::from_iter(candidates)])
    });
    let proposals = report
        .proposals
        .iter()
        .map(|it| json!([it.code, it.recused, it.all, it.minority, it.passed, it.effective]));
    json!([Vec::from_iter(groups), Vec::from_iter(proposals)])
}

impl Driver {
    /// As the page does it: the scenario goes through storage, and the meeting is asked for afresh.
    fn rehearsing<T>(&mut self, scenario: &Scenario, look: impl FnOnce(Rehearsal, &Setting) -> T) -> T {
        let stored = Work { current: scenario.clone(), ..Work::default() }.write();
        let scenario = Work::read(&stored, true).unwrap().0.current;
        let brief = self.ask(Briefing { accounts: scenario.accounts().map(str::to_owned).collect() });
        let setting = Setting::new(&brief, true).unwrap();
        let roster = setting.roster(&memberships(&scenario));
        look(Rehearsal { paper: &setting.paper, roster: &roster, scenario: &scenario }, &setting)
    }

    fn previewed(&mut self, scenario: &Scenario) -> WholeReport {
        self.rehearsing(scenario, |rehearsal, _| rehearsal.report(&rehearsal.forecast().unwrap()).unwrap())
    }

    /// The recorded ballots, copied into a scenario, give the count's own result.
    pub(super) fn check_the_copy(&mut self, context: &str) {
        let scenario = self.ask(RecordedScenario { lang: Lang::En });
        let rounds = self.report().rounds.len();
        assert_eq!(figures(&self.previewed(&scenario), rounds), figures(self.report(), rounds), "{context}");
    }

    /// Two blocs of two holders each, who spend all their votes as amounts. Nobody else comes.
    pub(super) fn planned(&mut self) -> Scenario {
        let mut scenario = Scenario::default();
        let register = &self.desk.book.register;
        for holders in [[0, 2], [1, 3]] {
            scenario.add(
                Lang::En,
                "",
                listed(register, &holders.map(|at| register.find(HOLDERS[at]).unwrap())),
            );
        }
        self.rehearsing(&scenario.clone(), |rehearsal, _| {
            for (at, side) in [Side::For, Side::Against].into_iter().enumerate() {
                let means = rehearsal.party(at).unwrap().means;
                let votes = rehearsal.paper.groups().iter().map(|group| {
                    let half = Votes(means.entitlement(rehearsal.paper, group).0 / 2);
                    (0..group.candidates.len())
                        .map(|place| if (at..at + 2).contains(&place) { half } else { Votes(0) })
                        .collect()
                });
                scenario.bloc_mut(at).plan = Plan::of(&means, rehearsal.paper, &Vec::from_iter(votes));
                for question in rehearsal.paper.agenda().questions().iter().take(4) {
                    scenario.bloc_mut(at).set_position(question, Some(Position::Takes(side)));
                }
            }
        });
        scenario
    }

    /// Casts the scenario's instructions in the meeting as it is now. None may be void, and where every bloc has
    /// them, they give the preview's figures. Gives whether every bloc has.
    pub(super) fn check_the_instructions(&mut self, scenario: &Scenario, context: &str) -> bool {
        let mut ballots = Vec::new();
        let is_whole = self.rehearsing(scenario, |rehearsal, setting| {
            let instructed =
                Vec::from_iter((0..2).filter_map(|at| Instructions::of(rehearsal, setting, at).ok()));
            for ballot in instructed.iter().flat_map(|instructions| &instructions.ballots) {
                let questions = rehearsal.paper.agenda().questions();
                let taken =
                    questions.iter().zip(&ballot.stances).filter_map(|(question, stance)| match stance {
                        Stance::Takes(side) => Some((question.code.to_owned(), json!(side.key()))),
                        _ => None,
                    });
                let choices = Value::Object(taken.collect());
                let mut cast = json!({"holder": ballot.member.account, "votes": ballot.votes});
                (!questions.is_empty()).then(|| cast["choices"] = choices);
                ballots.push(cast);
            }
            instructed.len() == 2
        });
        let mut file = self.file();
        file.as_object_mut().unwrap().retain(|key, _| !["desk", "online", "passes"].contains(&key.as_str()));
        file["holders"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|holder| holder["present"] = json!(false));
        file["ballots"] = json!(ballots);
        let counted = Verification::of(file.to_string().as_bytes(), Version::Second, None).unwrap().count;
        assert!(counted.rounds[0].groups.iter().all(|group| group.exceptions.is_empty()), "{context}");
        let previewed = self.previewed(scenario);
        let codes = |report: &WholeReport| {
            Vec::from_iter(
                report.rounds[0].groups.iter().flat_map(|group| &group.candidates).map(|it| it.code.clone()),
            )
        };
        assert_eq!(codes(&previewed), codes(&counted), "{context}");
        assert!(!is_whole || figures(&previewed, 1) == figures(&counted, 1), "{context}");
        is_whole
    }
}

#[test]
fn a_random_meeting_copied_into_a_scenario_gives_the_counts_own_result() {
    random_proposals::for_many_meetings(|mut file, dice| {
        file["holders"][dice.below(4)]["insider"] = json!(true);
        Driver::of(&file).check_the_copy(&file.to_string());
    });
}

#[test]
fn every_case_copied_into_a_scenario_gives_the_counts_own_result() {
    for path in super::any_day::cases() {
        let case: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        Driver::of(&case["meeting"]).check_the_copy(&path.display().to_string());
    }
}

/// One that changes what a scenario rests on. The commands about ballots are tried in the random days.
fn any_change(dice: &mut Dice, driver: &Driver) -> Command {
    let mut notice = driver.overview.notice.clone();
    let mut agenda = driver.overview.agenda.clone();
    let id = HOLDERS[dice.index(4)];
    let holder = driver.desk.book.register.get(id).cloned();
    let saving = |edit: &dyn Fn(Holder) -> Holder| {
        let new = Holder { id: id.into(), name: "某".into(), shares: Shares(5), ..Holder::default() };
        Command::SaveHolder {
            replacing: holder.as_ref().map(|it| it.id.clone()),
            holder: holder.clone().map_or(new, edit),
            attending: None,
        }
    };
    let shares = Shares(1 + dice.below(9));
    match dice.below(12) {
        0 => return Command::Withdraw { candidate: "1.03".into(), withdrawn: dice.one_in(2) },
        1 => return Command::RemoveHolder(id.into()),
        2 | 3 => return saving(&|holder| Holder { shares, restricted: Shares(0), ..holder }),
        4 => return saving(&|holder| Holder { insider: !holder.insider, ..holder }),
        5 => return saving(&|holder| Holder { restricted: Shares(holder.shares.0 / 2), ..holder }),
        6 => agenda.proposals[dice.index(4)].recused = vec![id.into()],
        7 => {
            agenda.proposals[dice.index(4)].majority =
                [Majority::Ordinary, Majority::Special, Majority::SpecialAndMinority][dice.index(3)]
        }
        8 => notice.rulebook = Rulebook::of(PRESETS[dice.index(5)]),
        9 => notice.groups[0].seats = Seats(1 + dice.below(3)),
        10 => agenda.proposals[0].title.push('改'),
        _ => {
            let [first, second, ..] = &mut notice.groups[0].candidates[..] else { unreachable!() };
            std::mem::swap(&mut first.name, &mut second.name);
        }
    }
    Command::SetUp(notice, agenda, None)
}

proptest::proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_scenario_follows_every_change_of_its_meeting(mut dice in dice()) {
        let mut file = random_proposals::Dice::new(u8::try_from(dice.below(256)).unwrap()).meeting();
        file["ballots"] = json!([]);
        let mut driver = Driver::of(&file);
        let mut scenario = driver.planned();
        assert!(driver.check_the_instructions(&scenario, "at first"));
        for _ in 0..12 {
            let action = if dice.one_in(5) { Action::Undo } else { Action::Run(Box::new(any_change(&mut dice, &driver))) };
            let context = format!("{action:?}");
            _ = driver.act(action);
            if driver.overview.report.is_ok() && !driver.check_the_instructions(&scenario, &context) && dice.one_in(2) {
                scenario = driver.rehearsing(&scenario, |rehearsal, setting| rehearsal.mended(&setting.withdrawn, dice.one_in(2)));
                driver.rehearsing(&scenario, |rehearsal, setting| assert_eq!(rehearsal.changes(0, &setting.withdrawn), []));
                driver.check_the_instructions(&scenario, &context);
            }
        }
    }
}

#[test]
fn a_smaller_holding_or_a_withdrawal_stops_the_instructions_and_says_why() {
    let mut driver = Driver::of(&super::meeting("narui"));
    let scenario = driver.planned();
    let refusal = |driver: &mut Driver| {
        driver.rehearsing(&scenario, |rehearsal, setting| {
            Instructions::of(rehearsal, setting, 0).unwrap_err().en
        })
    };
    driver.run(Command::Withdraw { candidate: "1.02".into(), withdrawn: true }).unwrap();
    assert_eq!(refusal(&mut driver), "1.02 乙 has withdrawn.");
    driver.act(Action::Undo).unwrap();
    let holder = Holder { shares: Shares(590), ..driver.desk.book.register.holders()[0].clone() };
    driver.run(Command::SaveHolder { replacing: Some(holder.id.clone()), holder, attending: None }).unwrap();
    assert!(refusal(&mut driver).contains("1,380"), "{}", refusal(&mut driver));
}

#[test]
fn scenarios_travel_in_the_backup_and_in_nothing_else() {
    let backup = fixture("desk-6.json").into_bytes();
    let mut driver = Driver::of(&serde_json::from_slice(&backup).unwrap());
    let scenarios = driver.desk.ask(ScenariosIn {}, vec![backup]).unwrap().0.unwrap();
    assert_eq!(Work::read(&scenarios, true).unwrap().0.current, driver.planned());
    let written = driver.desk.ask(MeetingFile {}, vec![scenarios.clone().into_bytes()]).unwrap().1;
    assert_eq!(driver.desk.ask(ScenariosIn {}, vec![written]).unwrap().0, Some(scenarios));
    driver.record(0, &[("1.01", 600), ("1.02", 600), ("2.01", 600), ("2.02", 600)]);
    let audit = driver.desk.ask(AuditFile {}, Vec::new()).unwrap().1;
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(
        driver.desk.ask(Archive { lang: Lang::En }, Vec::new()).unwrap().1,
    ))
    .unwrap();
    let archived = (0..archive.len())
        .map(|at| std::io::read_to_string(archive.by_index(at).unwrap()).unwrap_or_default());
    for text in archived.chain([String::from_utf8(audit).unwrap()]) {
        assert!(!text.contains("leiji-preview"));
    }
}
