//! What the memo, the workbook and the comparison say.

use super::{Case, Dice};
use crate::files::documents::filing::Filing;
use crate::files::documents::model::{Block, Document};
use crate::preview::model::bloc::Position;
use crate::preview::papers::comparison::{document, under_every_rulebook};
use crate::preview::papers::instructions::Instructions;
use crate::preview::papers::memo::memo;
use crate::preview::papers::workbook::workbook;
use crate::rules::agenda::Proposal;
use crate::rules::choice::Side;
use crate::rules::presets::NARUI;
use crate::text::Lang;

/// The sample's memo, and that of a meeting with far more of everything than fits, in both languages.
pub fn memos() -> Vec<Filing> {
    let crowded = Case::crowded();
    let of = |case: &Case, lang| case.on(|rehearsal, setting| memo(lang, rehearsal, setting).unwrap());
    [Lang::Zh, Lang::En]
        .into_iter()
        .flat_map(|lang| [of(&Case::sample(), lang), of(&crowded, lang)])
        .collect()
}

/// The pages for the sample's four members.
pub fn instruction_pages() -> Vec<Filing> {
    let all = Case::sample().on(|rehearsal, setting| Instructions::of(rehearsal, setting, 0).unwrap());
    all.pages(Lang::Zh).into_iter().map(Filing::from).collect()
}

impl Case {
    /// With 11-digit figures, 26 candidates, 30 proposals and 20 blocs, of which one overvotes.
    fn crowded() -> Self {
        let mut dice = Dice::new(8);
        let mut case = Self::new(&NARUI, &[(6, 18), (3, 8)]);
        case.brief.notice.company = "示例长江流域清洁能源开发股份有限公司".to_owned();
        case.brief.notice.title = "2027年第一次临时股东会".to_owned();
        let candidates = case.brief.notice.groups.iter_mut().flat_map(|group| &mut group.candidates);
        candidates.for_each(|candidate| candidate.name.insert_str(0, "欧阳示"));
        let proposal = |at| Proposal {
            code: format!("{at}.00").into(),
            title: "关于修订公司章程及其附件的议案".repeat(3),
            ..Proposal::default()
        };
        case.brief.agenda.proposals = (3..33).map(proposal).collect();
        for at in 0..20 {
            let shares = if at == 0 { 20_000_000_000 } else { 1_000_000_000 + dice.below(1_000_000_000) };
            let votes = [dice.ballot(shares * 6, 6, 18), dice.ballot(shares * 3, 3, 8)].concat();
            case = case.with(&format!("示例银行股份有限公司－示例成长混合型基金{at}"), shares, 100, &votes);
            for (question, side) in case.brief.agenda.questions().iter().zip(Side::ALL.into_iter().cycle()) {
                case.scenario.bloc_mut(at).set_position(question, Some(Position::Takes(side)));
            }
        }
        case.casting(5, &[90_000_000_000, 1])
            .wanting(0, &[0, 1, 2, 3, 4, 5, 18, 19, 20])
            .wanting(1, &[6, 7, 21])
            .wanting(2, &[8, 9])
    }
}

fn papers(case: &Case) -> [Document; 3] {
    case.on(|rehearsal, setting| {
        [
            memo(Lang::En, rehearsal, setting).unwrap().flattened(),
            workbook(Lang::En, rehearsal, setting).unwrap(),
            document(Lang::En, setting, &under_every_rulebook(Lang::En, rehearsal, setting)),
        ]
    })
}

#[test]
fn every_paper_has_the_proposals_and_the_sample_has_no_fault() {
    for paper in papers(&Case::sample()) {
        assert!(format!("{paper:?}").contains("2.00 关于向控股股东"), "{}", paper.title);
        assert!(!paper.blocks.iter().any(|block| matches!(block, Block::Alert(_))), "{paper:?}");
    }
}

#[test]
fn a_plan_that_cannot_be_divided_heads_every_paper_and_elects_nobody() {
    let case = Case::new(&NARUI, &[(2, 3)])
        .with("Bloc", 120, 100, &[80, 80, 80])
        .listing(0, super::members(&[100, 20]));
    for paper in papers(&case) {
        assert!(
            matches!(&paper.blocks[0], Block::Alert(alert) if alert.contains("cannot be cast")),
            "{paper:?}"
        );
    }
    assert_eq!(case.forecast().first()[0].elected().count(), 0);
}

#[test]
fn a_members_page_has_round_figures_and_its_stances_and_tells_of_no_other() {
    let all = Case::sample().on(|rehearsal, setting| Instructions::of(rehearsal, setting, 0).unwrap());
    for (page, own) in all.pages(Lang::En).iter().zip(&all.ballots) {
        let text = format!("{page:?}");
        for other in &all.ballots {
            assert_eq!(text.contains(&other.member.account), other == own);
        }
        assert!(text.contains("\"For\"") && text.contains("Recused: leave blank"), "{text}");
        assert!(own.votes.0.iter().all(|(_, votes)| votes.0 % 10_000 == 0));
    }
    assert_eq!(all.ballots.len(), 4);
}
