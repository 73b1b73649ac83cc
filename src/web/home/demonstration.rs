//! A small ballot to try, which needs no notice, and what each of five companies' bylaws makes of it.

use leptos::prelude::*;

use crate::rules::allocate::split_evenly;
use crate::rules::amount::read_shares;
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::{Casting, Verdict};
use crate::rules::notice::{Group, GroupKind, Notice};
use crate::rules::presets::{PRESETS, Preset, STATUTORY};
use crate::rules::quantity::{Seats, Votes};
use crate::rules::rulebook::Rulebook;
use crate::rules::sheet::{Sheet, Typed};
use crate::text::{Lang, citation, names, verdict};
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Select};
use crate::web::widgets::form::{Form, Purpose};
use crate::web::widgets::items::Items;
use crate::web::widgets::layout::{Afresh, Cited, LazyFold};
use crate::web::widgets::text::{Button, Paragraph, Span};

const MOST: usize = 9;

fn paper(lang: Lang, preset: &'static Preset, seats: usize, candidates: usize) -> Option<Election> {
    let names = lang.pick("甲乙丙丁戊己庚辛壬", "ABCDEFGHI").chars().take(candidates).map(String::from);
    let names: Vec<_> = names.collect();
    let group =
        Group::numbered(1, GroupKind::NonIndependent, Seats::of(seats), names.iter().map(String::as_str));
    Election::checked(Notice { groups: vec![group], ..Notice::blank(Rulebook::of(preset)) }).ok()
}

#[component]
pub fn Demonstration() -> impl IntoView {
    let shares = RwSignal::new("1000".to_owned());
    let seats = RwSignal::new(2);
    let candidates = RwSignal::new(3);
    let typed = StoredValue::new(vec!["1200".to_owned(), "500".to_owned()]);
    let count = |label, name: &'static str, value: RwSignal<usize>| {
        let options: Vec<_> = (1..=MOST).map(|count| text!("{count} 人", "{count}")).collect();
        let value = Binding::new(move || value.get() - 1, move |at: usize| value.set(at + 1));
        view! { <Select label name options value /> }
    };
    let shape = Signal::derive(move || {
        u32::try_from(seats.get() * 100 + candidates.get() * 2).unwrap_or(0) + lang().pick(0, 1)
    });
    view! {
        <section class="demonstration stack">
            <div class="card">
                <h2>{t("先试一试：改一个数，马上见分晓", "Try it: change a number, and see the verdict")}</h2>
                <div class="terms-of-trial">
                    <AmountField label=t("持股数", "Shares") name="shares" unit=Unit::Shares value=Binding::of(shares) />
                    {count(t("应选", "Seats"), "seats", seats)}
                    {count(t("候选人", "Candidates"), "candidates", candidates)}
                </div>
            </div>
            <Afresh key=shape>
                {paper(untrack(lang), &STATUTORY, seats.get_untracked(), candidates.get_untracked())
                    .map(|paper| view! { <Trial paper shares kept=typed /> })}
            </Afresh>
        </section>
    }
}

/// `kept` holds the votes while the ballot takes another shape.
#[component]
fn Trial(paper: Election, shares: RwSignal<String>, kept: StoredValue<Vec<String>>) -> impl IntoView {
    let candidates = paper.groups()[0].candidates.len();
    let mut votes = kept.get_value();
    votes.resize(candidates, String::new());
    let typed: RwSignal<Typed> = RwSignal::new(vec![votes]);
    Effect::new(move || kept.set_value(typed.read()[0].clone()));
    let holding = Signal::derive(move || read_shares(&shares.read()).ok().flatten().map(Holding::ordinary));
    let form = Form::new(
        StoredValue::new(paper),
        holding,
        Signal::stored(Casting::default()),
        typed,
        RwSignal::default(),
    );
    let help = Callback::new(move |_| {
        view! {
            <LazyFold class="fold bylaws" title=t("同一张票，五家公司的细则各怎么判？", "How five companies' bylaws judge this ballot")>
                <Bylaws form />
            </LazyFold>
        }
        .into_any()
    });
    view! { <Items form purpose=Purpose::Deciding help=Some(help) /> }
}

#[component]
fn Bylaws(form: Form) -> impl IntoView {
    let overvote = move |among: usize| {
        let backed: Vec<_> = (0..form.votes(0).len()).map(|at| at < among).collect();
        let mut votes = split_evenly(form.spending(0).entitlement(), &backed);
        let left = form.spending(0).entitlement().above(votes.iter().copied().sum());
        votes[0] += left + Votes(1);
        form.allocate(0, &votes);
    };
    let line = |preset| view! { <Judged form preset /> };
    view! {
        <div class="actions">
            <Button class="small" label=t("都给一人，多投一票", "One too many, for one") on_press=move || overvote(1) />
            <Button class="small" label=t("分给两人，多投一票", "One too many, spread") on_press=move || overvote(2) />
        </div>
        <ul class="judged">{PRESETS.map(line)}</ul>
        <Paragraph
            class="muted"
            text=t(
                "细则管的是会场里的选票。在交易所网络投票，多投一票，这一组一律无效。",
                "A bylaw governs ballots in the room. On the exchange, one vote too many always voids the group.",
            )
        />
    }
}

#[component]
fn Judged(form: Form, preset: &'static Preset) -> impl IntoView {
    let group = form.paper.read_value().groups()[0].clone();
    let found = paper(untrack(lang), preset, group.seats.people(), group.candidates.len());
    found.map(|paper| {
        let paper = StoredValue::new(paper);
        let sheet = Memo::new(move |_| Sheet::read(&paper.read_value(), form.holding.get(), Casting::default(), &form.typed.read()));
        let said = move |word: fn(Lang, &Election, &Verdict) -> String| {
            words(move |lang| sheet.read().groups[0].verdict.map(|found| word(lang, &paper.read_value(), &found)).unwrap_or_default())
        };
        view! {
            <li data-status=move || sheet.read().groups[0].status_key()>
                <Span class="sum" text=words(move |lang| citation::company(lang, preset).to_owned()) />
                <Span class="chip" text=said(|lang, _, found| names::status(lang, found.status()).to_owned()) />
                <p>
                    <Cited text=said(verdict::reason) article=said(verdict::article) />
                </p>
            </li>
        }
    })
}
