//! The ballot that this tab is making from a notice. It lasts through a reload, and a look at the ballot and back.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::files::draft::{self, KEY_PREFIX};
use crate::files::intake::Intake;
use crate::files::outline::{self, Outline};
use crate::files::{json, link, paper};
use crate::rules::election::Election;
use crate::web::browser;
use crate::web::storage::Place::{self, Device, Tab};

const FRAGMENT: &str = "quick";

/// Each goes when the drafts are wiped. With storage blocked, each lasts as long as the page.
#[derive(Clone, Copy)]
enum Kept {
    Pasted,
    Intake,
    /// The paper that this intake was last opened as.
    Started,
    /// The paper that was last opened from a notice, in any tab.
    Latest,
}

impl Kept {
    fn address(self) -> (Place, String) {
        let (place, name) = match self {
            Self::Pasted => (Tab, "pasted"),
            Self::Intake => (Tab, "intake"),
            Self::Started => (Tab, "started"),
            Self::Latest => (Device, "quick"),
        };
        (place, [KEY_PREFIX, name].concat())
    }

    fn get(self) -> Option<String> {
        let (place, key) = self.address();
        place.get(&key).ok()?
    }

    fn paper(self) -> Option<Election> {
        paper::read(self.get()?.as_bytes()).ok()
    }

    fn set(self, text: Option<&str>) {
        let (place, key) = self.address();
        _ = text.map_or_else(|| place.remove(&key), |text| place.set(&key, text));
    }
}

#[derive(Clone, Copy)]
pub struct Making {
    /// Whether the address has left the first screen.
    pub is_begun: RwSignal<bool>,
    pub pasted: RwSignal<String>,
    pub intake: RwSignal<Option<Intake>>,
}

impl Making {
    pub fn open() -> Self {
        let making = Self {
            is_begun: RwSignal::new(browser::fragment() == FRAGMENT),
            pasted: RwSignal::new(Kept::Pasted.get().unwrap_or_default()),
            intake: RwSignal::new(Kept::Intake.get().and_then(|text| Intake::read(&text))),
        };
        // Whoever comes by the first screen starts afresh.
        if !making.is_begun.get_untracked() {
            making.pasted.set(String::new());
        }
        Effect::new(move || {
            Kept::Pasted.set(Some(making.pasted.read().as_str()).filter(|text| !text.is_empty()))
        });
        Effect::new(move || Kept::Intake.set(making.intake.read().as_ref().map(json::write).as_deref()));
        making
    }

    pub fn has_intake(self) -> bool {
        self.intake.read().is_some()
    }

    /// Goes on to confirm `intake`, or with none, to give a notice. Nothing of an earlier one stays.
    pub fn begin(self, intake: Option<Intake>) {
        Kept::Started.set(None);
        self.intake.set(intake);
        if !self.is_begun.get_untracked() {
            // Setting the fragment would reload the page, and with storage blocked, lose the notice.
            _ = window().history().and_then(|history| {
                history.push_state_with_url(&JsValue::NULL, "", Some(&format!("#{FRAGMENT}")))
            });
            self.is_begun.set(true);
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    pub fn latest() -> Option<Election> {
        Kept::Latest.paper()
    }

    /// Takes up a paper that was made earlier, with whatever was filled in on it.
    pub fn take_up(self, paper: &Election) {
        self.begin(Some(Intake::of_paper(paper)));
        Kept::Started.set(Some(&paper::write(paper)));
    }

    /// Opens the ballot. If it is a correction of one that was opened before, that one's draft follows it.
    pub fn start(paper: &Election) {
        if let Some(earlier) = Kept::Started.paper().filter(|earlier| earlier != paper) {
            let [from, to] = [&earlier, paper].map(outline::key);
            let stored = Device.get(&from).ok().flatten();
            let outline = stored.unwrap_or_else(|| Outline::of(&earlier, &draft::key(&earlier)).write());
            _ = Device.set(&to, &outline);
            // The page for many holders has a draft of its own, whose outline has a longer key.
            for key in Device.keys(&from).unwrap_or_default() {
                _ = Device
                    .get(&key)
                    .ok()
                    .flatten()
                    .map(|outline| Device.set(&key.replacen(&from, &to, 1), &outline));
            }
        }
        [Kept::Started, Kept::Latest].iter().for_each(|kept| kept.set(Some(&paper::write(paper))));
        browser::go(&link::plain(paper));
    }
}
