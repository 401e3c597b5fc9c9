//! A whole document as Typst source: its template, filled with ready code.

use jiff::civil::Date;
use minijinja::{Environment, UndefinedBehavior, Value, context};
use worksheet::remark;

use super::blocks::{BlockWriter, heading};
use super::markup::{array, content, contents, lines, optional, string};
use super::table::TableLayout;
use super::{Project, frame, last_page};
use crate::tree::{Block, Body, Document, Notice, NoticePlace, Page, Paper, Part, Section, TitleDate, TitlePage};
use texts::diagnostic::Diagnostic;
use texts::library::Library;

/// The instructions that a document's template may take: a department's own cannot loop for ever.
const FUEL: u64 = 20_000_000;

/// What every document starts with.
pub(super) const MAKEUP: &str = "#import \"/typst/makeup.typ\"\n#show: makeup.lettering\n";

/// Takes the tighter forms of the functions of `workbook.typ`, if that file has them.
const COMPACT: &str = "#import \"/typst/workbook.typ\" as roomy\n#let (book, leaves, part, work-out, verdict, signatures) = \
                       dictionary(roomy) + dictionary(roomy).at(\"compact\", default: (:))";

impl Project {
    /// Exports a document. The variables of each template are a promise to the departments that override it.
    pub fn new(document: &Document, library: &Library) -> Result<Project, Diagnostic> {
        let mut project = Project { warnings: document.warnings.clone(), ..Project::default() };
        let style = page_style(document);
        let author = array((!document.author.is_empty()).then(|| string(&document.author)));
        let page = format!("title: {}, author: {author}, {}", content(&document.title), page_arguments(&style));
        // What a department's older template may leave out.
        let mut asked = Vec::new();
        let (template, variables) = match &document.body {
            Body::Report { title_page, sections } => {
                let cover = project.title_page(title_page);
                ("report.typ.j2", context! { page, cover, sections => project.sections(sections, &style) })
            }
            Body::Volume { title_page, contents, reports } => {
                let (cover, reports) = (project.title_page(title_page), project.parts(reports, &style));
                let first_sheet = frame::first_sheet(&style);
                ("volume.typ.j2", context! { page, cover, first_sheet, contents => content(contents), reports })
            }
            Body::Workbook { title_page, verso, colophon, compact, date, contents, notes, front, works, back } => {
                let (page, cover) = (format!("date: {}, {page}", datetime(*date)), project.title_page(title_page));
                let [front, works, back] = [front, works, back].map(|parts| project.parts(parts, &style));
                let [contents, notes] = [contents, notes].map(content);
                let (verso, colophon) = (notices("verso", verso), notices("colophon", colophon));
                let compact = if *compact { COMPACT } else { "" };
                asked = [("verso", &*verso), ("colophon", &colophon), ("compact", compact)]
                    .map(|(name, code)| (name, code.to_owned()))
                    .into();
                (
                    "workbook.typ.j2",
                    context! { page, cover, verso, colophon, compact, contents, notes, front, works, back },
                )
            }
            Body::Key(blocks) => {
                let page = format!("title: {}, {}", content(&document.title), page_arguments(&style));
                ("key.typ.j2", context! { page, body => BlockWriter::new(&style, &mut project).blocks(blocks) })
            }
        };
        let main = prelude(document) + &render(library, template, variables)?;
        let lacking = asked.into_iter().filter(|(_, code)| !main.contains(code));
        let warning =
            |(name, _): (&str, _)| Diagnostic::warning(remark("workbook-template-lacks").with("name", name.to_owned()));
        project.warnings.extend(lacking.map(warning));
        Ok(project.with_main(main))
    }

    fn sections(&mut self, sections: &[Section], page: &Page) -> Vec<Value> {
        let mut writer = BlockWriter::new(page, self);
        let section = |(index, section): (usize, &Section)| {
            let start = if index == 0 { frame::first_sheet(page) } else { String::new() };
            // No text follows the rig's pictures, so floating would fill no gap.
            writer.may_shrink = section.id == "rig";
            let keeper = last_page::keeper(section, &sections[index + 1..]);
            let (free, kept) = section.blocks.split_at(section.blocks.len() - usize::from(keeper.is_some()));
            let mut body = start + &writer.blocks(free) + &writer.flush_floats();
            body.extend(keeper.map(|keeper| {
                format!(
                    "#{keeper}[{}]
",
                    writer.blocks(kept)
                )
            }));
            let title = heading(section.level, &section.heading);
            context! { id => section.id, heading => content(&section.heading), title, body }
        };
        sections.iter().enumerate().map(section).collect()
    }

    fn parts(&mut self, parts: &[Part], page: &Page) -> Vec<Value> {
        let part = |part: &Part| {
            let page = Page { language: part.language.unwrap_or(page.language), ..page.clone() };
            let language = part.language.map(|language| format!("#set text(lang: {})\n", string(language.code())));
            let body = language.unwrap_or_default() + &BlockWriter::new(&page, self).blocks(&part.blocks);
            context! { kind => optional(&part.kind), title => content(&part.title), body }
        };
        parts.iter().map(part).collect()
    }

    /// The arguments of `title-page` in `style.typ`.
    fn title_page(&mut self, page: &TitlePage) -> String {
        let logo = page.logo.as_ref().map_or("none".to_owned(), |logo| {
            let path = self.attach(logo.extension, logo.bytes.clone());
            format!("image({}, height: 20mm, width: 80mm, fit: \"contain\")", string(&path))
        });
        let date = match &page.date {
            TitleDate::Given(date) => string(date),
            TitleDate::Blank(word) => format!("[#{} #field(\"\", width: 40mm)]", string(word)),
            TitleDate::Year(year) => content(year),
        };
        // `title-page` has no arguments for these, so each shares a line's argument.
        let date = if page.place.is_empty() { date } else { format!("[#{date} \\ \\ #{}]", lines(&page.place)) };
        let university = match (&*page.ministry, &*page.faculty) {
            ("", "") => lines(&page.university),
            (ministry, faculty) => {
                let own = format!("field({}, width: 90%, hint: {})", lines(&page.university), string(&page.hints[0]));
                let line = |text: &str| (!text.is_empty()).then(|| lines(text));
                let all = [line(ministry), Some(own), line(faculty)].into_iter().flatten();
                format!("makeup.apart{}", array(all))
            }
        };
        let arguments = [
            ("university", university),
            ("department", lines(&page.department)),
            ("hints", array(page.hints.iter().map(|hint| string(hint)))),
            ("name", string(&page.name)),
            ("kind", content(&page.kind)),
            ("title", content(&page.title)),
            ("details", contents(&page.details)),
            ("people", array(page.people.iter().map(|(role, name)| array([lines(role), lines(name)])))),
            ("date", date),
        ];
        format!("logo: {logo},\n{}", arguments.map(|(name, value)| format!("  {name}: {value},\n")).concat())
    }
}

/// What comes before the template, so that it holds with a department's own too.
fn prelude(Document { page, body, .. }: &Document) -> String {
    let mut code = MAKEUP.to_owned();
    if matches!(body, Body::Report { sections, .. } if sections.iter().any(|section| section.id == "questions")) {
        code += "#import \"/typst/workbook.typ\": ruled\n";
    }
    code.extend(page.frame.iter().map(|own| frame::rule(own, matches!(body, Body::Workbook { .. }))));
    code
}

/// A key lies across the page if a line of any of its tables would wrap otherwise.
fn page_style(Document { page, body, .. }: &Document) -> Page {
    let wraps = |block: &Block| matches!(block, Block::Table(table) if !TableLayout::new(table, page).fits_unwrapped());
    match body {
        Body::Key(blocks) if blocks.iter().any(wraps) => Page { paper: Paper::A4Across, ..page.clone() },
        _ => page.clone(),
    }
}

/// The arguments of `pages` in `style.typ`, but for the title and the author.
pub(super) fn page_arguments(page: &Page) -> String {
    let [left, right, top, bottom] = page.margins;
    format!(
        "language: {}, paper: {}, flipped: {}, margin: (left: {left}mm, right: {right}mm, top: {top}mm, bottom: {bottom}mm), \
         size: {}pt, spacing: {}, number: {}",
        string(page.language.code()),
        string(if page.paper == Paper::A5 { "a5" } else { "a4" }),
        page.paper == Paper::A4Across,
        page.font_size,
        page.line_spacing,
        if page.number_on_top { "top + right" } else { "bottom + center" },
    )
}

/// The call of a page of `imprint.typ`; empty for a page with nothing on it.
fn notices(page: &str, notices: &[Notice]) -> String {
    let notice = |Notice { place, lines }: &Notice| {
        let place = match place {
            NoticePlace::Head => "head",
            NoticePlace::Middle => "middle",
            NoticePlace::Text => "text",
            NoticePlace::FootLeft => "foot-left",
            NoticePlace::FootRight => "foot-right",
        };
        array([string(place), array(lines.iter().map(|line| string(line)))])
    };
    let all = array(notices.iter().map(notice));
    if notices.is_empty() {
        String::new()
    } else {
        format!("#{{ import \"/typst/imprint.typ\": {page}; {page}({all}) }}")
    }
}

fn datetime(date: Date) -> String {
    format!("datetime(year: {}, month: {}, day: {})", date.year(), date.month(), date.day())
}

fn render(library: &Library, path: &str, variables: Value) -> Result<String, Diagnostic> {
    let source = library.file(path).ok_or_else(|| Diagnostic::template(path, None, "no such file"))?;
    let mut jinja = Environment::new();
    jinja.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    jinja.set_fuel(Some(FUEL));
    jinja.render_str(source, variables).map_err(|error| Diagnostic::template(path, error.line(), error.to_string()))
}
