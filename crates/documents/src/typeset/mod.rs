//! The Typst exporter: turns the tree of a document into Typst source, and compiles it. No other module writes Typst.

pub(crate) mod alone;
mod blanks;
mod blocks;
pub(crate) mod booklet;
pub(crate) mod breaks;
mod export;
mod figure;
pub(crate) mod fonts;
pub(crate) mod formula;
mod frame;
mod last_page;
mod markup;
mod outlines;
mod piecewise;
pub mod proof;
mod seal;
pub(crate) mod table;
mod world;

use std::collections::{BTreeMap, BTreeSet};

use typst::foundations::Bytes;
use typst::visualize::{ExchangeFormat, RasterImage, SvgImage};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};
use worksheet::remark;

pub use outlines::outlined;
pub use piecewise::SharedPages;
pub use seal::is_unedited;
use texts::diagnostic::{Diagnostic, line_at};
use texts::library::Library;
use world::World;

const MAIN: &str = "main.typ";
/// Stands for a character that the fonts lack.
const BLANK_BOX: &str = "□";
/// typst's cache keeps what any of this many last documents used.
const CACHED_DOCUMENTS: usize = 3;
/// A document with more source than this is laid out piece by piece.
const LONG_BYTES: usize = 3 * piecewise::PIECE_BYTES;

/// A document as Typst source, with the pictures that it names.
#[derive(Clone, Debug, Default)]
pub struct Project {
    main: String,
    files: BTreeMap<String, Bytes>,
    lacking: BTreeSet<char>,
    warnings: Vec<Diagnostic>,
}

impl Project {
    /// Adds a picture, and gives its path. Paths repeat between documents, since typst never frees one.
    fn attach(&mut self, extension: &str, bytes: Vec<u8>) -> String {
        let path = format!("picture-{}.{extension}", self.files.len() + 1);
        self.files.insert(path.clone(), Bytes::new(bytes));
        path
    }

    /// Sets the source. A character that the fonts lack becomes a box, and [`Project::warnings`] names it.
    pub fn with_main(self, main: String) -> Project {
        let lacking: BTreeSet<char> = main.chars().filter(|character| !fonts::covers(*character)).collect();
        let main =
            if lacking.is_empty() { main } else { main.replace(|character| lacking.contains(&character), BLANK_BOX) };
        Project { main, lacking, ..self }
    }

    #[cfg(test)]
    pub(crate) fn main(&self) -> &str {
        &self.main
    }

    pub fn source_bytes(&self) -> usize {
        self.main.len()
    }

    /// What could not be printed: the document's own warnings, and the characters that the fonts lack.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let characters: Vec<String> =
            self.lacking.iter().map(|character| format!("{character} (U+{:04X})", u32::from(*character))).collect();
        let lacking =
            (!characters.is_empty()).then(|| Diagnostic::warning(remark("glyphs-lacking").with("signs", characters)));
        self.warnings.iter().cloned().chain(lacking)
    }

    /// Lays the pages out, and hands them to `export`.
    pub fn compile<T>(
        &self,
        library: &Library,
        export: impl FnOnce(&PagedDocument) -> typst::diag::SourceResult<T>,
    ) -> Result<T, Diagnostic> {
        self.compile_sharing(library, None, export)
    }

    /// As [`Project::compile`], for one of several documents that have many pages in common.
    pub(crate) fn compile_sharing<T>(
        &self,
        library: &Library,
        shared: Option<&SharedPages>,
        export: impl FnOnce(&PagedDocument) -> typst::diag::SourceResult<T>,
    ) -> Result<T, Diagnostic> {
        run(&World::new(self, library), shared, export)
    }

    pub fn pdf(&self, library: &Library) -> Result<Vec<u8>, Diagnostic> {
        self.compile(library, pdf)
    }

    /// The files, by path, of a folder in which stock typst compiles `main.typ`.
    pub fn source(&self, library: &Library) -> Result<Vec<(String, Vec<u8>)>, Diagnostic> {
        let world = World::new(self, library);
        run(&world, None, |_| Ok(()))?;
        let templates = world.into_used().into_iter().map(|(path, source)| (path, source.text().into()));
        let pictures = self.files.iter().map(|(path, bytes)| (path.clone(), bytes.to_vec()));
        let fonts = fonts::FILES
            .iter()
            .chain(&fonts::LICENCES)
            .map(|name| (format!("fonts/{name}"), texts::built_in::font(name).to_vec()));
        Ok(templates.chain(pictures).chain(fonts).chain([(MAIN.to_owned(), self.main.clone().into())]).collect())
    }
}

/// Loads typst's library, the fonts and the templates, which the first document would otherwise wait for.
pub fn warm_up() {
    let main = "#import \"/typst/parts.typ\"\n#import \"/typst/style.typ\": pages\n#pages[я $x$]".to_owned();
    let _ = Project::default().with_main(main).compile(&Library::default(), |_| Ok(()));
}

/// The first syntax error of a department's Typst file, which is named `shown`.
pub fn check_syntax(source: &str, shown: &str) -> Result<(), Diagnostic> {
    let root = typst::syntax::parse(source);
    let mut nodes = vec![typst::syntax::LinkedNode::new(&root)];
    while let Some(node) = nodes.pop() {
        if node.kind().is_error() {
            let reason =
                node.errors_and_warnings().0.first().map(|error| error.message.to_string()).unwrap_or_default();
            return Err(Diagnostic::template(shown, Some(line_at(source, node.offset())), reason));
        }
        nodes.extend(node.children().rev());
    }
    Ok(())
}

/// The usual extension of a picture's format, if it is a PNG, a JPEG or an SVG that can be printed.
pub fn picture_format(bytes: &[u8]) -> Option<&'static str> {
    let raster = |format| RasterImage::plain(Bytes::new(bytes.to_vec()), format).ok();
    match ExchangeFormat::detect(bytes) {
        Some(format @ ExchangeFormat::Png) => raster(format).map(|_| "png"),
        Some(format @ ExchangeFormat::Jpg) => raster(format).map(|_| "jpg"),
        // A packed one could unpack to any size.
        _ => str::from_utf8(bytes).ok().and_then(|_| SvgImage::new(Bytes::new(bytes.to_vec())).ok()).map(|_| "svg"),
    }
}

/// An untagged PDF: tags make pages of tables about five times larger.
pub fn pdf(pages: &PagedDocument) -> typst::diag::SourceResult<Vec<u8>> {
    typst_pdf::pdf(pages, &PdfOptions { tagged: false, ..PdfOptions::default() }).map(seal::sealed)
}

/// As [`pdf`], in PDF/A-2b. The document must set its date.
pub(crate) fn archival_pdf(pages: &PagedDocument) -> typst::diag::SourceResult<Vec<u8>> {
    let standards = PdfStandards::new(&[PdfStandard::A_2b]).expect("one standard conflicts with none");
    typst_pdf::pdf(pages, &PdfOptions { tagged: false, standards, ..PdfOptions::default() }).map(seal::sealed)
}

fn run<T>(
    world: &World<'_>,
    shared: Option<&SharedPages>,
    export: impl FnOnce(&PagedDocument) -> typst::diag::SourceResult<T>,
) -> Result<T, Diagnostic> {
    let is_long = world.main_bytes() > LONG_BYTES || shared.is_some();
    let pieced = is_long.then(|| piecewise::lay_out(world, piecewise::PIECE_BYTES, shared)).flatten();
    let whole = || {
        world.load_main();
        typst::compile::<PagedDocument>(world).output
    };
    let result = pieced.map_or_else(whole, Ok).and_then(|pages| export(&pages));
    comemo::evict(CACHED_DOCUMENTS);
    result.map_err(|errors| world.fault(&errors))
}
