//! The quick ballot: a paper made from the meeting notice alone.

use leptos::prelude::*;

use crate::files::link;
use crate::files::typed_groups::TypedGroup;
use crate::rules::election::Election;
use crate::rules::notice::Notice;
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::Both;
use crate::text::places::worded;
use crate::web::browser;
use crate::web::lang::t;
use crate::web::view_helpers::{block, button, card, heading, paragraph, views};
use crate::web::widgets::fields::{Binding, TextField};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::rulebook::PresetPicker;

pub fn view() -> AnyView {
    let (company, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let (rulebook, groups) =
        (RwSignal::new(Rulebook::of(PRESETS[0])), RwSignal::new(vec![TypedGroup::after(&[])]));
    let paper = move || -> Result<Election, Both> {
        let groups = groups.get().iter().map(|group| group.read(&[])).collect::<Result<_, _>>()?;
        let notice =
            Notice { company: company.get().trim().to_owned(), groups, ..Notice::blank(rulebook.get()) };
        Election::checked(notice).map_err(|defect| worded(&defect))
    };
    let open = move || problem.set(paper().map(|paper| browser::go(&link::plain(&paper))).err());
    block(
        "stack",
        views![
            heading(t("按会议通知建一张选票", "Make a ballot from the notice")),
            card(
                t("公司与规则", "Company and rules"),
                views![
                    view! { <TextField label=t("公司名称（可不填）", "Company (optional)") name="company" value=Binding::of(company) /> }.into_any(),
                    view! { <PresetPicker rulebook /> }.into_any(),
                    paragraph(
                        "muted",
                        t(
                            "您的公司不在其中？纳睿雷达的填票规则最严：在它之下有效的选票，在其余四家和交易所也有效。",
                            "Is your company not listed? Narui is strictest on ballots: one that is valid there is valid under the other four and on the exchange.",
                        )
                    ),
                ]
            ),
            card(t("议案与候选人", "Proposals and candidates"), views![view! { <GroupsEditor groups /> }.into_any()]),
            view! { <ProblemNote problem /> }.into_any(),
            button("primary wide", t("开始填票", "Start the ballot"), open),
        ],
    )
}
