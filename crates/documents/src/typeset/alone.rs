//! What another exporter needs typst for: a picture by itself, a formula in Typst's notation, and where headings fall.

use typst::diag::SourceResult;
use typst::foundations::{Bytes, Content, NativeElement, StyleChain, Value};
use typst::introspection::{Introspector, MetadataElem};
use typst::layout::{Frame, FrameItem};
use typst::model::HeadingElem;
use typst::visualize::{ExchangeFormat, ImageKind, RasterFormat, SvgImage};
use typst_layout::PagedDocument;
use typst_render::RenderOptions;
use typst_svg::SvgOptions;

use super::Project;
use super::blocks::BlockWriter;
use super::export::{MAKEUP, page_arguments};
use super::markup::string;
use crate::tree::{Document, Figure, Logo, Page};
use texts::diagnostic::Diagnostic;
use texts::library::Library;

/// Of a bitmap that stands in for a drawing: enough for a laser printer.
const DOTS_PER_INCH: f64 = 240.0;

/// A picture as large as it is in the PDF.
pub(crate) struct Drawing {
    /// In points.
    pub width: f64,
    pub height: f64,
    /// That of `bitmap`: `png` or `jpg`.
    pub extension: &'static str,
    pub bitmap: Vec<u8>,
    /// Plain paths, letters too, which need no font. None for a picture that is a bitmap itself.
    pub svg: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) fn figure(figure: &Figure, page: &Page, library: &Library) -> Result<Drawing, Diagnostic> {
    let mut project = Project::default();
    let code = BlockWriter::new(page, &mut project).picture(figure);
    draw(project, &code, page, library)
}

pub(crate) fn logo(logo: &Logo, page: &Page, library: &Library) -> Result<Drawing, Diagnostic> {
    let mut project = Project::default();
    let path = string(&project.attach(logo.extension, logo.bytes.clone()));
    let code = format!(
        "context {{ let own = measure(image({path})); \
         image({path}, width: own.width * calc.min(80mm / own.width, 20mm / own.height)) }}"
    );
    draw(project, &code, page, library)
}

/// Lays a picture out in the room of a page's text, and cuts the paper to its size.
fn draw(project: Project, code: &str, page: &Page, library: &Library) -> Result<Drawing, Diagnostic> {
    let room = format!("width: {}pt, height: {}pt", page.width(), page.height());
    let project = project.with_main(format!(
        r#"{MAKEUP}#import "/typst/style.typ": *
        #show: pages.with({})
        #set page(margin: 0pt, header: none, footer: none, background: none, foreground: none)
        #context {{
          let drawing = block(plain({code}))
          let size = measure(drawing, {room})
          page(width: calc.max(size.width, 1pt), height: calc.max(size.height, 1pt),
            place(top + center, block({room}, align(top + center, drawing))))
        }}"#,
        page_arguments(page)
    ));
    let drawing = project.compile(library, exported)?;
    Ok(Drawing { warnings: project.warnings().collect(), ..drawing })
}

fn exported(laid: &PagedDocument) -> SourceResult<Drawing> {
    let page = laid.pages().last().expect("a document has a page");
    let drawing = |extension, bitmap, svg| {
        let (width, height) = (page.frame.width().to_pt(), page.frame.height().to_pt());
        Ok(Drawing { width, height, extension, bitmap, svg, warnings: Vec::new() })
    };
    let items = seen(&page.frame);
    let svg = match items[..] {
        [FrameItem::Image(image, ..)] => match image.kind() {
            // A word processor may not turn a photo as its camera asks.
            ImageKind::Raster(raster) if raster.exif_rotation().is_none_or(|rotation| rotation == 1) => {
                match raster.format() {
                    RasterFormat::Exchange(ExchangeFormat::Png) => return drawing("png", raster.data().to_vec(), None),
                    RasterFormat::Exchange(ExchangeFormat::Jpg) => return drawing("jpg", raster.data().to_vec(), None),
                    _ => None,
                }
            }
            ImageKind::Svg(svg) => Some(as_paths(svg)),
            _ => None,
        },
        _ if items.iter().any(|item| matches!(item, FrameItem::Image(..))) => None,
        _ => {
            SvgImage::new(Bytes::from_string(typst_svg::svg(page, &SvgOptions::default()))).ok().as_ref().map(as_paths)
        }
    };
    let options = RenderOptions { pixel_per_pt: (DOTS_PER_INCH / 72.0).into(), ..RenderOptions::default() };
    drawing("png", typst_render::render(page, &options).encode_png().expect("a bitmap that is not empty"), svg)
}

/// The texts, shapes and images of a frame.
fn seen(frame: &Frame) -> Vec<&FrameItem> {
    let seen = frame.items().flat_map(|(_, item)| match item {
        FrameItem::Group(group) => seen(&group.frame),
        FrameItem::Link(..) | FrameItem::Tag(_) => Vec::new(),
        other => vec![other],
    });
    seen.collect()
}

/// The picture as typst has understood it: with no text, style sheet, symbol or script, which word processors read each
/// in its own way.
fn as_paths(image: &SvgImage) -> String {
    let view = format!(r#"<svg viewBox="0 0 {} {}" "#, image.width() as f32, image.height() as f32);
    image.tree().to_string(&Default::default()).replacen("<svg ", &view, 1)
}

/// The elements of a formula in Typst's notation.
pub(crate) fn formula(code: &str, library: &Library) -> Result<Content, Diagnostic> {
    let project = Project::default().with_main(format!("#import \"/typst/style.typ\": *\n#metadata(${code}$.body)"));
    project.compile(library, |laid| {
        let found = laid.introspector().query_first(&MetadataElem::ELEM.select());
        Ok(found.and_then(|found| found.field_by_name("value").ok()).map(Value::display).unwrap_or_default())
    })
}

/// The page of the PDF on which each heading stands that may have a line in the contents.
pub(crate) fn heading_pages(document: &Document, library: &Library) -> Result<Vec<usize>, Diagnostic> {
    Project::new(document, library)?.compile(library, |laid| {
        let page = |found: &Content| {
            found.to_packed::<HeadingElem>().filter(|heading| heading.outlined.get(StyleChain::default()))?;
            laid.introspector().page(found.location()?).map(usize::from)
        };
        Ok(laid.introspector().query(&HeadingElem::ELEM.select()).iter().filter_map(page).collect())
    })
}
