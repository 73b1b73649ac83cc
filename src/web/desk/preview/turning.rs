//! Our seats against one bloc's turnout. It takes hundreds of counts, so the preview's own worker does it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::choosers::BlocSelect;
use super::state::{Shared, Stage, State};
use crate::desk::requests::SweepTurnout;
use crate::preview::advice::turning::Sweep;
use crate::preview::scaling::written_turnout;
use crate::say;
use crate::text::{Both, Lang};
use crate::web::desk::parts::filing::ChartView;
use crate::web::desk::state::WorkerClient;
use crate::web::lang::{lang, t};
use crate::web::widgets::fields::Binding;
use crate::web::widgets::text::Button;

/// With the stage that it is of.
type Found = (Shared<Stage>, Result<Sweep, Both>);

#[derive(Clone, Copy)]
pub struct Sweeper {
    worker: WorkerClient,
    is_busy: RwSignal<bool>,
    found: RwSignal<Option<Found>>,
}

impl Sweeper {
    pub fn new() -> Self {
        Self { worker: WorkerClient::default(), is_busy: RwSignal::new(false), found: RwSignal::new(None) }
    }

    /// None until it has been worked out for this very stage.
    fn of(self, stage: &Shared<Stage>) -> Option<Result<Sweep, Both>> {
        self.found.read().as_ref().filter(|(of, _)| of == stage).map(|(_, sweep)| sweep.clone())
    }

    fn ask(self, stage: Shared<Stage>) {
        self.is_busy.set(true);
        let started = self.worker.ensure();
        spawn_local(async move {
            let request = SweepTurnout {
                notice: Box::new(stage.setting.paper.notice().clone()),
                agenda: stage.setting.paper.agenda().clone(),
                roster: (*stage.roster).clone(),
                scenario: stage.scenario.clone(),
            };
            let sweep = async { started.map(|()| self.worker.ask(request))?.await }.await;
            self.found.try_set(Some((stage, sweep)));
            self.is_busy.try_set(false);
        });
    }
}

#[component]
pub fn Turning() -> impl IntoView {
    let state = expect_context::<State>();
    let sweeper = expect_context::<Sweeper>();
    let wanted = Memo::new(move |_| {
        let has_slate = |stage: &Stage| {
            stage.scenario.ours().is_some_and(|at| !stage.scenario.blocs[at].slate.is_empty())
        };
        state.settled.get().filter(|stage| stage.forecast.is_ok() && has_slate(stage))
    });
    Effect::new(move || {
        if let Some(stage) =
            wanted.get().filter(|stage| !sweeper.is_busy.get() && sweeper.of(stage).is_none())
        {
            sweeper.ask(stage);
        }
    });
    let swing = Binding::new(
        move || state.work.read().current.swing().unwrap_or(0),
        move |at: usize| state.change(|scenario| scenario.swing = scenario.blocs.get(at).map(|bloc| bloc.id)),
    );
    let shown = move || match wanted.get().and_then(|stage| sweeper.of(&stage)) {
        None => view! { <p class="muted working">{t("正在推算…", "Working it out…")}</p> }.into_any(),
        Some(Err(problem)) => view! { <p class="note warn">{problem.get(lang()).to_owned()}</p> }.into_any(),
        Some(Ok(sweep)) => found(lang(), state, &sweep),
    };
    view! {
        <section class="card turning" hidden=move || wanted.read().is_none()>
            <div class="actions ends">
                <h2>{t("转折点", "The turning point")}</h2>
                <BlocSelect
                    label=t("只改谁的出席率", "Whose turnout varies")
                    name="swing"
                    value=swing
                />
            </div>
            {shown}
        </section>
    }
}

fn found(lang: Lang, state: State, sweep: &Sweep) -> AnyView {
    let [above, below] = sweep.turns().map(|turn| turn.map(|(at, _)| at));
    let trial = |millionths: u64| {
        let turnout = written_turnout(millionths);
        let label = say!(lang, "按 {turnout}% 试算", "Try {turnout}%");
        let apply = move || {
            let swing = state.work.read_untracked().current.swing();
            swing
                .into_iter()
                .for_each(|at| state.change_bloc(at, None, |bloc| bloc.turnout.clone_from(&turnout)));
        };
        view! { <Button class="small" label on_press=apply /> }
    };
    let trials = Vec::from_iter([below.map(|at| at - 1), above].into_iter().flatten().map(trial));
    view! {
        <div class="stack">
            <p class="sum turn">{sweep.sentence(lang)}</p>
            <ChartView chart=sweep.chart(lang) />
            <div class="actions">{trials}</div>
        </div>
    }
    .into_any()
}
