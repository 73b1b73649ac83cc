//! What the chosen bloc is sure of, and its best reply to the others' votes, each applied in one tap.

use leptos::prelude::*;

use super::state::State;
use crate::files::documents::seat_plan::seat_plan;
use crate::rules::allocate::split_evenly;
use crate::rules::count::GroupCount;
use crate::rules::notice::Group;
use crate::rules::plan::{Contest, Field, Rivals};
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{names, plan};
use crate::web::lang::{lang, t, words};
use crate::web::view_helpers::{block, button, card, fold, live, paragraph, views};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::form::Form;
use crate::web::widgets::rows::ToggleButton;

#[derive(Clone, Copy)]
struct Adviser {
    form: Form,
    at: usize,
    /// The group's count with this bloc present but silent.
    others: Memo<Option<GroupCount>>,
    /// The bloc's candidates, the most wanted first.
    ranked: RwSignal<Vec<usize>>,
}

pub fn view(state: State, bloc: usize, form: Form) -> AnyView {
    // The bloc's own votes change nothing here, so typing them does not count again.
    let present = Memo::new(move |_| (form.holding.get(), state.edition.get()));
    let others = Memo::new(move |_| {
        present.track();
        state.scenario.read_untracked().forecast(Some(bloc)).ok()
    });
    let groups = form.paper.read_value().groups().to_vec();
    let cards = groups.into_iter().enumerate().map(|(at, group)| {
        let others = Memo::new(move |_| others.read().as_ref().and_then(|it| it.groups.get(at).cloned()));
        Adviser { form, at, others, ranked: RwSignal::default() }.card(group)
    });
    block("stack", cards.collect())
}

impl Adviser {
    fn card(self, group: Group) -> AnyView {
        let group = StoredValue::new(group);
        let choice = move |place: usize| {
            let rank = self.ranked.read().iter().position(|&it| it == place);
            let toggle = move || {
                self.ranked.update(|ranked| {
                    if ranked.contains(&place) {
                        ranked.retain(|&it| it != place)
                    } else {
                        ranked.push(place)
                    }
                })
            };
            let label = format!(
                "{}{}",
                rank.map(|rank| format!("{}. ", rank + 1)).unwrap_or_default(),
                group.read_value().candidates[place].name
            );
            view! { <ToggleButton label is_pressed=rank.is_some() on_press=toggle /> }.into_any()
        };
        card(
            words(move |lang| {
                say!(
                    lang,
                    "这一方能得几席：{}",
                    "What this bloc can win: {}",
                    names::group(lang, &group.read_value())
                )
            }),
            views![
                paragraph(
                    "muted",
                    t(
                        "按想要的先后，点选这一方的候选人：",
                        "Tap this bloc's candidates, the most wanted first:"
                    )
                ),
                live(move || block(
                    "actions choices",
                    (0..group.read_value().candidates.len()).map(choice).collect()
                )),
                live(move || self
                    .others
                    .get()
                    .map(|others| block(
                        "stack",
                        views![
                            self.sure(&group.read_value(), &others),
                            self.reply(&group.read_value(), &others)
                        ]
                    ))
                    .into_any()),
            ],
        )
    }

    fn apply(self, label: String, votes: Vec<Votes>) -> AnyView {
        button("small fix", label.into(), move || self.form.allocate(self.at, &votes))
    }

    fn sure(self, group: &Group, others: &GroupCount) -> AnyView {
        let (lang, paper, ranked) = (lang(), self.form.paper.read_value(), self.ranked.get());
        let shares =
            self.form.holding.get().unwrap_or_default().weighted(group.kind, paper.notice().special_multiple);
        let rivals = Rivals::RestOf(group.candidates.len() as u64);
        let contest = Contest {
            threshold: paper.rulebook().settings().threshold,
            seats: group.seats,
            present: others.tally.present,
            rivals,
        };
        let ours = &ranked[..contest.sure_seats(shares).people().min(ranked.len())];
        let ticked: Vec<_> = (0..group.candidates.len()).map(|at| ours.contains(&at)).collect();
        let label = say!(
            lang,
            "确保当选：{}",
            "Make sure of {}",
            lang.list(ours.iter().map(|&at| &group.candidates[at].name))
        );
        block(
            "stack",
            views![
                view! { <h3>{lang.pick("无论别人怎么投", "Whatever the others do")}</h3> },
                paragraph("", plan::guarantee(lang, &contest, shares).into()),
                (!ours.is_empty()).then(|| self.apply(label, split_evenly(shares * group.seats, &ticked))),
                fold(
                    "fold",
                    t("每一席需要多少股", "The shares for each seat"),
                    false,
                    views![
                        view! { <Blocks blocks=[seat_plan(lang, &contest, shares)] /> }.into_any(),
                        paragraph("muted", plan::assumptions(lang).to_owned().into()),
                    ]
                ),
            ],
        )
    }

    fn reply(self, group: &Group, others: &GroupCount) -> AnyView {
        let (lang, ranked) = (lang(), self.ranked.get());
        let shares = self
            .form
            .holding
            .get()
            .unwrap_or_default()
            .weighted(group.kind, self.form.paper.read_value().notice().special_multiple);
        let field = Field { seats: group.seats, needed: others.needed, votes: &others.tally.votes };
        let (seated, votes) = field.best_reply(shares * group.seats, &ranked);
        let names = lang.list(seated.iter().map(|&at| &group.candidates[at].name));
        let said = match (ranked.len(), seated.len()) {
            (0, _) => say!(lang, "请先点选候选人。", "Tap some candidates first."),
            (_, 0) => say!(lang, "所选的人都无法当选。", "None of those can be elected."),
            (_, most) => say!(
                lang,
                "最多可让 {most} 人当选：{names}。别人改了投法，就不一定了。",
                "At most {most} can be elected: {names}. If the others change their votes, that may not hold."
            ),
        };
        block(
            "stack",
            views![
                view! { <h3>{lang.pick("如果别人照现在这样投", "If the others vote as entered")}</h3> },
                paragraph("", said.into()),
                (!seated.is_empty()).then(|| self.apply(say!(lang, "按这个分法投", "Use this split"), votes)),
            ],
        )
    }
}
