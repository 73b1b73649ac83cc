//! A scenario after its blocs, or what they vote on, have changed.

use super::Case;
use crate::files::unapplied::Recusal;
use crate::preview::advice::doubts;
use crate::preview::model::bloc::{Holders, Position};
use crate::preview::papers::instructions::Instructions;
use crate::preview::papers::memo::memo;
use crate::text::{Both, Lang};

fn doubts(case: &Case) -> String {
    Both::lines(&case.on(|rehearsal, setting| doubts::all(rehearsal, setting, &case.forecast()))).en
}

#[test]
fn a_vote_follows_a_new_name_only_where_that_is_a_correction() {
    let mut case = Case::sample();
    case.brief.agenda.proposals[0].title = "关于罢免董事长的议案".to_owned();
    case.brief.notice.groups[0].candidates[0].name = "赵明运".to_owned();
    for (is_corrected, stances, slate) in [(true, 2, 8), (false, 1, 7)] {
        let ours = case.on(|rehearsal, _| rehearsal.mended(&[], is_corrected)).blocs.remove(0);
        assert_eq!((ours.stances.len(), ours.slate.len(), ours.plan.cells.len()), (stances, slate, slate));
    }
}

#[test]
fn a_bloc_that_is_formed_of_whole_blocs_takes_their_place() {
    let mut scenario = Case::sample().scenario;
    let [ours, theirs, funds] = [0, 1, 2].map(|at| scenario.blocs[at].clone());
    scenario.bloc_mut(0).opponents = Some(vec![theirs.id]);
    let at = scenario.add(Lang::En, "Allied", Holders::Listed(Default::default()));
    let id = scenario.blocs[at].id;
    scenario.enlist(Some(id), [theirs.members(), funds.members(), &ours.members()[3..]].concat());
    assert_eq!(Vec::from_iter(scenario.blocs.iter().map(|bloc| bloc.members().len())), [3, 7, 0]);
    assert_eq!((&scenario.blocs[1].slate, scenario.opponents(0)), (&theirs.slate, vec![1]));
    scenario.remove(1);
    assert_eq!(scenario.blocs[0].opponents, None);
}

#[test]
fn a_trusted_rival_and_votes_that_a_plan_leaves_are_pointed_out() {
    let mut case = Case::sample();
    assert_eq!(doubts(&case), "");
    let funds = case.scenario.blocs[2].id;
    case.scenario.bloc_mut(0).opponents = Some(vec![funds]);
    let case = case.casting(0, &[1_000_000_000, 0, 0, 0, 0]);
    assert!(
        doubts(&case).starts_with("远山投资: Its slate is not ours")
            && doubts(&case).contains("20,000,000 votes unused")
    );
    assert!(
        case.on(|rehearsal, setting| Instructions::of(rehearsal, setting, 0).unwrap()).cautions[0]
            .en
            .contains("20,000,000")
    );
}

#[test]
fn what_the_notice_states_and_the_scenario_lacks_marks_the_result_and_the_instructions() {
    let mut case = Case::sample();
    case.brief.agenda.proposals[1].recused.clear();
    case.brief.stated_special = vec!["1.00".into()];
    let holders = ["示例控股集团有限公司", "其一致行动人"].map(str::to_owned).to_vec();
    case.brief.stated_recusals = vec![Recusal { codes: vec!["2.00".into()], holders }];
    let printed = format!("{:?}", case.on(|rehearsal, setting| memo(Lang::En, rehearsal, setting).unwrap()));
    assert_eq!((printed.matches("(in doubt)").count(), printed.matches("may be wrong").count()), (2, 2));
    let pages =
        case.on(|rehearsal, setting| Instructions::of(rehearsal, setting, 0).unwrap()).pages(Lang::En);
    assert!(pages.iter().all(|page| format!("{page:?}").contains("The notice has recusals on 2.00")));
    for (bloc, is_open) in [(1, true), (0, false)] {
        case.scenario.bloc_mut(bloc).set_position(&case.brief.agenda.questions()[1], Some(Position::Recused));
        assert_eq!(doubts(&case).contains("recusals on 2.00"), is_open);
    }
}
