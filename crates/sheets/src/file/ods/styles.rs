//! What the styles of an OpenDocument file say about the meaning of its cells.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use crate::file::attribute;
use crate::file::format::{Clock, Condition};
use crate::file::rich::{Font, Script};
use crate::file::skipped::LEAST_SIZE;

/// A style is followed through so many parents, since they could form a ring.
const MOST_PARENTS: usize = 8;

/// What is None is the parent's.
#[derive(Default)]
struct Style {
    parent: Option<String>,
    script: Option<Script>,
    struck: Option<bool>,
    data_style: Option<String>,
    /// Of a sheet, a row or a column.
    is_hidden: bool,
}

/// What a number's shown text does not tell of its format.
#[derive(Default)]
pub(super) struct DataStyle {
    pub thousands: i32,
    pub clock: Clock,
    pub second_places: usize,
    /// Other styles that hold for some values.
    maps: Vec<(Condition, String)>,
}

#[derive(Default)]
pub(super) struct Styles {
    /// By family, then by name.
    styles: HashMap<String, HashMap<String, Style>>,
    data_styles: HashMap<String, DataStyle>,
    /// The family and the name of the style being read. A data style has no family.
    open: Option<(Option<String>, String)>,
}

impl Styles {
    /// Takes what an element that has just started says about styles.
    pub(super) fn note(&mut self, tag: &BytesStart) {
        let name = || attribute(tag, "style:name").unwrap_or_default();
        match (tag.name().as_ref(), &self.open) {
            ("style:style", _) => {
                let family = attribute(tag, "style:family").unwrap_or_else(|| "table".into());
                let (parent, data_style) =
                    (attribute(tag, "style:parent-style-name"), attribute(tag, "style:data-style-name"));
                self.styles
                    .entry(family.clone())
                    .or_default()
                    .insert(name(), Style { parent, data_style, ..Style::default() });
                self.open = Some((Some(family), name()));
            }
            ("number:number-style" | "number:currency-style" | "number:time-style", _) => {
                let elapsed = attribute(tag, "number:truncate-on-overflow").as_deref() == Some("false");
                self.data_styles
                    .insert(name(), DataStyle { clock: Clock { elapsed, ..Clock::default() }, ..DataStyle::default() });
                self.open = Some((None, name()));
            }
            (other, _) if other.ends_with("-style") || other.ends_with("styles") || other == "office:body" => {
                self.open = None
            }
            (_, Some((Some(family), name))) => {
                self.styles
                    .get_mut(family)
                    .and_then(|styles| styles.get_mut(name))
                    .into_iter()
                    .for_each(|style| style.note(tag));
            }
            (_, Some((None, name))) => self.data_styles.get_mut(name).into_iter().for_each(|style| style.note(tag)),
            (_, None) => {}
        }
    }

    /// A style, and then its parents.
    fn lineage(&self, family: &str, name: Option<&str>) -> impl Iterator<Item = &Style> + use<'_> {
        let styles = self.styles.get(family);
        let first = styles.zip(name).and_then(|(styles, name)| styles.get(name));
        std::iter::successors(first, move |style| styles?.get(style.parent.as_ref()?)).take(MOST_PARENTS)
    }

    /// Whether the style of a sheet, a row or a column hides it.
    pub(super) fn hides(&self, family: &str, tag: &BytesStart) -> bool {
        self.lineage(family, attribute(tag, "table:style-name").as_deref()).any(|style| style.is_hidden)
    }

    /// The font of a style that stands within text in the font `around`.
    pub(super) fn font(&self, family: &str, name: Option<&str>, around: Font) -> Font {
        Font {
            script: self.lineage(family, name).find_map(|style| style.script).unwrap_or(around.script),
            struck: self.lineage(family, name).find_map(|style| style.struck).unwrap_or(around.struck),
        }
    }

    pub(super) fn data_style(&self, cell_style: Option<&str>, value: f64) -> Option<&DataStyle> {
        let name = self.lineage("table-cell", cell_style).find_map(|style| style.data_style.as_ref())?;
        let own = self.data_styles.get(name)?;
        let mapped = own.maps.iter().find(|(condition, _)| condition.holds(value));
        mapped.map_or(Some(own), |(_, name)| self.data_styles.get(name))
    }
}

impl Style {
    fn note(&mut self, tag: &BytesStart) {
        let is_tiny = |name| attribute(tag, name).and_then(|size| points(&size)).is_some_and(|size| size < LEAST_SIZE);
        match tag.name().as_ref() {
            "style:table-properties" => self.is_hidden = attribute(tag, "table:display").as_deref() == Some("false"),
            "style:table-column-properties" => self.is_hidden = is_tiny("style:column-width"),
            "style:table-row-properties" => {
                self.is_hidden = is_tiny("style:row-height")
                    && attribute(tag, "style:use-optimal-row-height").as_deref() != Some("true");
            }
            "style:text-properties" => {
                let line =
                    ["style:text-line-through-style", "style:text-line-through-type"].map(|name| attribute(tag, name));
                self.struck = line.into_iter().flatten().map(|line| line != "none").min();
                self.script = attribute(tag, "style:text-position").map(|position| script(&position));
            }
            _ => {}
        }
    }
}

impl DataStyle {
    fn note(&mut self, tag: &BytesStart) {
        let number = |name| attribute(tag, name).and_then(|number| number.parse::<f64>().ok());
        match tag.name().as_ref() {
            "number:number" => {
                self.thousands = number("number:display-factor")
                    .map_or(0, |factor| ((factor.log10() / 3.0).round() as i32).clamp(0, 5));
            }
            "number:hours" => self.clock.hours = true,
            "number:seconds" => {
                self.clock.seconds = true;
                self.second_places = number("number:decimal-places").map_or(0, |places| places as usize);
            }
            "style:map" if self.maps.len() < 3 => {
                let condition =
                    attribute(tag, "style:condition").and_then(|text| Condition::parse(text.strip_prefix("value()")?));
                self.maps.extend(condition.zip(attribute(tag, "style:apply-style-name")));
            }
            _ => {}
        }
    }
}

/// Of a position such as `super 58%` or `-33% 58%`.
fn script(position: &str) -> Script {
    let height = position.split(['%', ' ']).next().unwrap_or_default();
    match (height, height.parse::<f64>().unwrap_or(0.0)) {
        ("super", _) | (_, 1.0..) => Script::Raised,
        ("sub", _) | (_, ..=-1.0) => Script::Lowered,
        _ => Script::Baseline,
    }
}

fn points(length: &str) -> Option<f64> {
    let units = [("cm", 28.35), ("mm", 2.835), ("in", 72.0), ("pt", 1.0)];
    units.into_iter().find_map(|(unit, points)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * points))
}
