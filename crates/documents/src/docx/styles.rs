//! The named styles, the numbering of headings and lists, and the settings. They repeat the look of `style.typ`.

use worksheet::Language;

use super::fonts::{MATH_FONT, TEXT_FONT};
use super::xml::{borders, element, mm_twips, part, twips, type_size, value};
use crate::tree::{POINTS_IN_MM, Page};
use crate::typeset::table::largest_size;

pub(super) const INDENT_MM: f64 = 12.5;
/// The height of a line in single spacing, in ems.
pub(super) const LINE: f64 = 1.15;
/// The space under a table, in ems.
pub(super) const AFTER_TABLE: f64 = 1.0;
/// The space after each line of the title page, in ems.
pub(super) const TITLE_GAP: f64 = 0.75;
/// Of most words in the title block of a frame, in points.
const TITLE_BLOCK_SIZE: f64 = 8.0;
pub(super) const TABLE_STYLE: &str = "TableGrid";

/// The ids of the numberings. Those of the numbered lists follow.
const HEADINGS: usize = 1;
const DASHES: usize = 2;
const NUMBERS: usize = 3;

/// The style of a paragraph. Its id in the file is the name of its variant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Normal,
    /// Single-spaced, with no indent: what captions, tables and the title page start from.
    NoSpacing,
    Heading1,
    Heading2,
    Heading3,
    UnnumberedHeading,
    RunHeading,
    Lead,
    StrongLead,
    Continuation,
    Centred,
    ListNumber,
    ListBullet,
    Formula,
    FormulaNumber,
    Legend,
    Figure,
    FigureParts,
    Caption,
    TableCaption,
    TableText,
    TableHead,
    TitleText,
    TitleHint,
    Title,
    Subtitle,
    TOCHeading,
    TOC1,
    TOC2,
    TitleBlock,
    Header,
    Footer,
    /// Next to nothing high: it parts two tables, which Word would join.
    Separator,
}

impl Style {
    /// The style of a heading at so many levels below the top.
    pub(super) fn heading(depth: usize) -> Style {
        [Style::Heading1, Style::Heading2, Style::Heading3][depth]
    }

    /// The size of its type against that of the text.
    pub(super) fn scale(self) -> f64 {
        match self {
            Style::Title => 1.3,
            Style::Subtitle => 1.15,
            Style::FigureParts => 0.857,
            Style::TitleHint => 0.65,
            _ => 1.0,
        }
    }
}

/// The properties of a paragraph, in a style or in the paragraph itself.
#[derive(Clone, Default)]
pub(super) struct Layout {
    pub keep_with_next: bool,
    pub keep_together: bool,
    pub starts_page: bool,
    /// The id of a numbering, and the level in it.
    pub numbering: Option<(usize, usize)>,
    /// Each tab stop's alignment, leader and place in points.
    pub tabs: Vec<(&'static str, &'static str, f64)>,
    pub no_hyphens: bool,
    /// In points.
    pub before: Option<f64>,
    pub after: Option<f64>,
    pub line: Option<Line>,
    /// Left, right, and that of the first line, in points.
    pub indents: Option<[f64; 3]>,
    pub align: Option<&'static str>,
    pub outline_level: Option<usize>,
    /// The size of its type in points, where that is not its style's.
    pub size: Option<f64>,
    /// The properties of the section that it ends.
    pub section: String,
}

/// The distance between baselines.
#[derive(Clone, Copy)]
pub(super) enum Line {
    Multiple(f64),
    Points(f64),
}

impl Layout {
    pub(super) fn kept(keep_with_next: bool) -> Layout {
        Layout { keep_with_next, ..Layout::default() }
    }

    /// In the order that the schema requires.
    pub(super) fn xml(&self) -> String {
        let flag = |is_set: bool, name: &str| if is_set { format!("<w:{name}/>") } else { String::new() };
        let mut xml = flag(self.keep_with_next, "keepNext")
            + &flag(self.keep_together, "keepLines")
            + &flag(self.starts_page, "pageBreakBefore");
        xml.extend(self.numbering.map(|(id, level)| element("w:numPr", &(value("ilvl", level) + &value("numId", id)))));
        let tab = |(align, leader, place): &(&str, &str, f64)| {
            format!(r#"<w:tab w:val="{align}" w:leader="{leader}" w:pos="{}"/>"#, twips(*place))
        };
        xml.extend((!self.tabs.is_empty()).then(|| element("w:tabs", &self.tabs.iter().map(tab).collect::<String>())));
        xml += &flag(self.no_hyphens, "suppressAutoHyphens");
        let mut spacing = String::new();
        spacing.extend(self.before.map(|points| format!(r#" w:before="{}""#, twips(points))));
        spacing.extend(self.after.map(|points| format!(r#" w:after="{}""#, twips(points))));
        spacing.extend(self.line.map(|line| match line {
            Line::Multiple(times) => format!(r#" w:line="{}" w:lineRule="auto""#, (times * 240.0).round()),
            Line::Points(points) => format!(r#" w:line="{}" w:lineRule="exact""#, twips(points)),
        }));
        xml.extend((!spacing.is_empty()).then(|| format!("<w:spacing{spacing}/>")));
        xml.extend(self.indents.map(|indents| {
            let [left, right, first] = indents.map(twips);
            let kind = if first < 0 { "hanging" } else { "firstLine" };
            format!(r#"<w:ind w:left="{left}" w:right="{right}" w:{kind}="{}"/>"#, first.abs())
        }));
        xml.extend(self.align.map(|align| value("jc", align)));
        xml.extend(self.outline_level.map(|level| value("outlineLvl", level)));
        xml.extend(self.size.map(|size| element("w:rPr", &type_size(size))));
        xml + &self.section
    }
}

/// The property of a run that sets its language for spelling.
pub(super) fn spelling(language: Language) -> String {
    let tag = match language {
        Language::Russian => "ru-RU",
        Language::Ukrainian => "uk-UA",
        Language::English => "en-GB",
    };
    value("lang", tag)
}

/// The [`Layout::indents`] of a table's caption.
pub(super) fn caption_indents(page: &Page) -> [f64; 3] {
    [0.0, 0.0, if page.indents_captions() { INDENT_MM * POINTS_IN_MM } else { 0.0 }]
}

/// A style's name, the style that it starts from, and its own properties of paragraphs and of runs. Word knows its
/// built-in styles by their English names, and shows them in the user's language.
type Definition = (Style, &'static str, Style, Layout, &'static str);

/// `parts` is 1 where the top headings are those of a volume's reports, and 0 otherwise.
fn definitions(page: &Page, parts: usize) -> Vec<Definition> {
    use Style::*;
    const BOLD: &str = "<w:b/><w:bCs/>";
    let (em, indent) = (page.font_size, INDENT_MM * POINTS_IN_MM);
    let none = Layout::default;
    let spaced = |before: f64, after: f64| Layout { before: Some(before * em), after: Some(after * em), ..none() };
    let centred = |layout| Layout { align: Some("center"), ..layout };
    let kept = |layout| Layout { keep_with_next: true, keep_together: true, ..layout };
    let flush = || Layout { indents: Some([0.0; 3]), ..none() };
    let single = Layout { no_hyphens: true, line: Some(Line::Multiple(1.0)), align: Some("left"), ..flush() };
    let text = Layout {
        line: Some(Line::Multiple(page.line_spacing)),
        indents: Some([0.0, 0.0, indent]),
        align: Some("both"),
        ..none()
    };
    let heading = |depth: usize, name| {
        let (base, layout) = match depth < parts {
            true => (NoSpacing, Layout { starts_page: true, ..centred(spaced(0.0, 1.2)) }),
            false => (Normal, Layout { no_hyphens: true, align: Some("left"), ..spaced(0.9, 0.2) }),
        };
        let layout = Layout { numbering: Some((HEADINGS, depth)), outline_level: Some(depth), ..kept(layout) };
        (Style::heading(depth), name, base, layout, BOLD)
    };
    let unnumbered = Layout { numbering: Some((0, 0)), outline_level: Some(parts), ..centred(flush()) };
    let table_caption = Layout { align: Some("left"), indents: Some(caption_indents(page)), ..kept(spaced(0.5, 0.4)) };
    let entry = |left: f64, before: f64| Layout {
        tabs: vec![("right", "dot", page.width())],
        indents: Some([left * em, 0.0, 0.0]),
        ..spaced(before, 0.0)
    };
    let number_align = if page.number_on_top { "right" } else { "center" };
    vec![
        (Normal, "Normal", Normal, text, ""),
        (NoSpacing, "No Spacing", Normal, single, ""),
        heading(0, "heading 1"),
        heading(1, "heading 2"),
        heading(2, "heading 3"),
        (UnnumberedHeading, "Unnumbered Heading", Style::heading(parts), unnumbered, ""),
        (RunHeading, "Run Heading", Normal, kept(none()), "<w:b/><w:bCs/><w:i/><w:iCs/>"),
        (Lead, "Lead-in", Normal, Layout::kept(true), ""),
        (StrongLead, "Strong Lead-in", Lead, none(), BOLD),
        (Continuation, "Continuation", Normal, flush(), ""),
        (Centred, "Centred", NoSpacing, centred(spaced(0.0, 0.6)), ""),
        (ListNumber, "List Number", Normal, Layout { numbering: Some((NUMBERS, 0)), ..none() }, ""),
        (ListBullet, "List Bullet", Normal, Layout { numbering: Some((DASHES, 0)), ..none() }, ""),
        (Formula, "Formula", NoSpacing, centred(spaced(0.2, 0.6)), ""),
        (FormulaNumber, "Formula Number", Formula, Layout { align: Some("right"), ..none() }, ""),
        (Legend, "Formula Legend", Normal, flush(), ""),
        (Figure, "Figure", NoSpacing, kept(centred(spaced(0.5, 0.5))), ""),
        (FigureParts, "Figure Parts", NoSpacing, kept(centred(spaced(0.0, 0.5))), ""),
        (Caption, "caption", NoSpacing, Layout { keep_together: true, ..centred(spaced(0.0, 1.1)) }, ""),
        (TableCaption, "Table Caption", Caption, table_caption, ""),
        (TableText, "Table Text", NoSpacing, centred(Layout { before: Some(3.0), after: Some(3.0), ..none() }), ""),
        (TableHead, "Table Head", TableText, Layout::kept(true), ""),
        (TitleText, "Title Page", NoSpacing, centred(spaced(0.0, TITLE_GAP)), ""),
        (TitleHint, "Title Page Hint", TitleText, none(), ""),
        (Title, "Title", TitleText, none(), "<w:b/><w:bCs/><w:caps/>"),
        (Subtitle, "Subtitle", TitleText, none(), BOLD),
        (TOCHeading, "TOC Heading", NoSpacing, kept(centred(spaced(0.0, 1.2))), BOLD),
        (TOC1, "toc 1", NoSpacing, entry(0.0, 0.5), ""),
        (TOC2, "toc 2", NoSpacing, entry(1.5, if parts > 0 { 0.1 } else { 0.5 }), ""),
        (TitleBlock, "Title Block", NoSpacing, centred(none()), ""),
        (Header, "header", NoSpacing, Layout { align: Some(number_align), ..none() }, ""),
        (Footer, "footer", NoSpacing, Layout { align: Some(number_align), ..none() }, ""),
        (Separator, "Separator", NoSpacing, Layout { line: Some(Line::Points(1.0)), ..none() }, ""),
    ]
}

pub(super) fn styles(page: &Page, parts: usize) -> String {
    let fonts = ["ascii", "hAnsi", "cs", "eastAsia"].map(|script| format!(r#" w:{script}="{TEXT_FONT}""#)).concat();
    let run = format!("<w:rFonts{fonts}/>{}{}", type_size(page.font_size), spelling(page.language));
    let defaults = element("w:rPrDefault", &element("w:rPr", &run))
        + &element("w:pPrDefault", &element("w:pPr", "<w:widowControl/>"));
    let mut xml = element("w:docDefaults", &defaults);
    for (style, name, base, layout, run) in definitions(page, parts) {
        let is_heading = layout.outline_level.is_some() || style == Style::RunHeading;
        let size = match style {
            Style::TitleBlock => Some(TITLE_BLOCK_SIZE),
            Style::TableText => Some(largest_size(page)),
            Style::Heading1 if parts > 0 => Some(Style::Subtitle.scale() * page.font_size),
            _ => (style.scale() != 1.0).then(|| style.scale() * page.font_size),
        };
        let (default, base) = if style == base {
            (r#" w:default="1""#, String::new())
        } else {
            ("", value("basedOn", format!("{base:?}")))
        };
        xml += &format!(
            r#"<w:style w:type="paragraph"{default} w:styleId="{style:?}">{}{base}{}<w:qFormat/>{}{}</w:style>"#,
            value("name", name),
            if is_heading || style == Style::Caption { value("next", "Normal") } else { String::new() },
            element("w:pPr", &layout.xml()),
            element("w:rPr", &(run.to_owned() + &size.map(type_size).unwrap_or_default())),
        );
    }
    let lines = element("w:tblBorders", &borders(&["top", "left", "bottom", "right", "insideH", "insideV"], 0.5));
    xml += &format!(
        r#"<w:style w:type="table" w:styleId="{TABLE_STYLE}">{}{}</w:style>"#,
        value("name", "Table Grid"),
        element("w:tblPr", &lines)
    );
    part("styles", &xml)
}

/// The numbering of the numbered list with this index, which starts from 1 again.
pub(super) fn list_numbering(index: usize) -> (usize, usize) {
    (NUMBERS + 1 + index, 0)
}

/// The numberings of the headings, and of so many numbered lists.
pub(super) fn numbering(parts: usize, lists: usize) -> String {
    let level = |depth: usize, format: &str, style: Style, text: &str| {
        let (suffix, indent) = if text.is_empty() { ("nothing", 0) } else { ("space", mm_twips(INDENT_MM)) };
        let properties = [
            value("start", 1),
            value("numFmt", format),
            value("pStyle", format!("{style:?}")),
            value("suff", suffix),
            value("lvlText", text),
            value("lvlJc", "left"),
            format!(r#"<w:pPr><w:ind w:left="0" w:firstLine="{indent}"/></w:pPr>"#),
        ];
        format!(r#"<w:lvl w:ilvl="{depth}">{}</w:lvl>"#, properties.concat())
    };
    // A volume's report has no number, and starts those of its sections afresh.
    let heading = |depth: usize| {
        let text = Vec::from_iter((parts..=depth).map(|level| format!("%{}", level + 1))).join(".");
        level(depth, if text.is_empty() { "none" } else { "decimal" }, Style::heading(depth), &text)
    };
    let kinds = [
        (HEADINGS, "multilevel", (0..3).map(heading).collect()),
        (DASHES, "singleLevel", level(0, "bullet", Style::ListBullet, "–")),
        (NUMBERS, "singleLevel", level(0, "decimal", Style::ListNumber, "%1.")),
    ];
    let mut xml = String::new();
    for (id, kind, levels) in &kinds {
        xml += &format!(
            r#"<w:abstractNum w:abstractNumId="{id}">{}{levels}</w:abstractNum>"#,
            value("multiLevelType", kind)
        );
    }
    let restart = format!(r#"<w:lvlOverride w:ilvl="0">{}</w:lvlOverride>"#, value("startOverride", 1));
    let restarted = (0..lists).map(|index| (list_numbering(index).0, NUMBERS, restart.as_str()));
    for (id, kind, changes) in kinds.iter().map(|(id, ..)| (*id, *id, "")).chain(restarted) {
        xml += &format!(r#"<w:num w:numId="{id}">{}{changes}</w:num>"#, value("abstractNumId", kind));
    }
    part("numbering", &xml)
}

/// With `updates_fields`, Word offers on opening to count the pages of the contents.
pub(super) fn settings(updates_fields: bool) -> String {
    // Without this, Word opens the file in the mode of Word 2007.
    let mode =
        r#"<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>"#;
    // A formula that the user lengthens repeats its operator on the next line, as ours do.
    let math = format!(r#"<m:mathFont m:val="{MATH_FONT}"/><m:brkBin m:val="repeat"/><m:dispDef/>"#);
    let update = if updates_fields { value("updateFields", true) } else { String::new() };
    let rest = element("w:compat", &format!("<w:doNotExpandShiftReturn/>{mode}")) + &element("m:mathPr", &math);
    part("settings", &format!("<w:autoHyphenation/>{update}{rest}"))
}
