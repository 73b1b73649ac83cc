//! A filing as HTML, for the screen and for print, with its gaps highlighted.

use leptos::prelude::*;

use crate::files::documents::filing::{Bar, Filing, Part, StepChart, stretches};
use crate::files::documents::model::{Block, whose};
use crate::web::shell;
use crate::web::widgets::document::{Blocks, TableView};

/// `class` is for a paper that is set in a way of its own.
pub fn set_printed(filings: Vec<Filing>, class: &'static str) {
    shell::set_printed_view(move || {
        filings.iter().cloned().map(|filing| view! { <FilingView filing class /> }).collect_view()
    });
}

pub fn print(filings: Vec<Filing>, class: &'static str) {
    set_printed(filings, class);
    shell::print_when_drawn();
}

fn marked(text: &str) -> impl IntoView + use<> {
    let stretch = |(text, is_gap): (&str, bool)| {
        let text = text.to_owned();
        if is_gap { view! { <mark>{text}</mark> }.into_any() } else { text.into_any() }
    };
    stretches(text).into_iter().map(stretch).collect::<Vec<_>>()
}

#[component]
pub fn FilingView(filing: Filing, #[prop(optional)] class: &'static str) -> impl IntoView {
    let Filing { above, title, subtitles, parts } = filing;
    let head =
        parts.first().and_then(|first| if let Part::Block(block) = first { whose(block) } else { None });
    let spans = above.iter().map(|text| view! { <span>{marked(text)}</span> }).collect_view();
    view! {
        <article class=format!("paper filing {class}") data-whose=head>
            {(!above.is_empty()).then(|| view! { <p class="above">{spans}</p> })}
            <h2>{marked(&title)}</h2>
            {subtitles.iter().map(|text| view! { <p class="subtitle">{marked(text)}</p> }).collect_view()}
            {parts.into_iter().map(part).collect_view()}
        </article>
    }
}

fn part(part: Part) -> AnyView {
    let paragraph = |class: &'static str, text: &str| view! { <p class=class>{marked(text)}</p> }.into_any();
    match part {
        Part::Block(Block::Text(text)) => paragraph("text", &text),
        Part::Block(block) => view! { <Blocks blocks=[block] /> }.into_any(),
        Part::Subheading(text) => paragraph("subheading", &text),
        Part::Prose(text) => paragraph("prose", &text),
        Part::Framed(text) => paragraph("framed", &text),
        Part::Closing(lines) => paragraph("closing", &lines.join("\n")),
        Part::Form(table) => view! {
            <div class="to-fill">
                <TableView table />
            </div>
        }
        .into_any(),
        Part::Chart(chart) => view! { <ChartView chart /> }.into_any(),
        Part::Room(lines) => {
            (0..lines).map(|_| view! { <div class="ruled"></div> }).collect_view().into_any()
        }
    }
}

#[component]
pub fn ChartView(chart: StepChart) -> impl IntoView {
    let StepChart { most, bars, legend } = chart;
    let bar = |bar: Bar| {
        let sizes = format!("--weight: {}; --height: {}; --solid: {}", bar.weight, bar.height, bar.solid);
        view! {
            <li prop:style=sizes class:assumed=bar.is_marked>
                <div>
                    <strong>{bar.label.clone()}</strong>
                    <span></span>
                </div>
                <small>{bar.marked_caption()}</small>
            </li>
        }
    };
    view! {
        <figure class="step-chart" prop:style=format!("--most: {most}")>
            <ol>{Vec::from_iter(bars.into_iter().map(bar))}</ol>
            <figcaption>{legend}</figcaption>
        </figure>
    }
}
