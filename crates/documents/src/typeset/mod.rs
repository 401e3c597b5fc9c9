//! Compiles a document with typst.

pub(crate) mod fonts;
pub mod proof;
mod world;

use std::collections::{BTreeMap, BTreeSet};

use typst::foundations::Bytes;
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};
use worksheet::{Remark, remark};

use crate::diagnostic::Diagnostic;
use crate::library::Library;
use world::World;

const MAIN: &str = "main.typ";
/// Stands for a character that the fonts lack.
const BLANK_BOX: &str = "□";
/// typst's cache keeps what any of this many last documents used.
const CACHED_DOCUMENTS: usize = 3;

/// Typst source, with the pictures that it names.
#[derive(Clone, Debug, Default)]
pub struct Document {
    main: String,
    files: BTreeMap<String, Bytes>,
    lacking: BTreeSet<char>,
    warnings: Vec<Diagnostic>,
}

impl Document {
    /// Adds a picture, and gives its path. Paths repeat between documents, since typst never frees one.
    pub(crate) fn attach(&mut self, extension: &str, bytes: Vec<u8>) -> String {
        let path = format!("picture-{}.{extension}", self.files.len() + 1);
        self.files.insert(path.clone(), Bytes::new(bytes));
        path
    }

    /// Sets the source. A character that the fonts lack becomes a box, and [`Document::warnings`] names it.
    pub fn with_main(self, main: String) -> Document {
        let lacking: BTreeSet<char> = main.chars().filter(|sign| !fonts::covers(*sign)).collect();
        let main = if lacking.is_empty() { main } else { main.replace(|sign| lacking.contains(&sign), BLANK_BOX) };
        Document { main, lacking, ..self }
    }

    pub fn source_bytes(&self) -> usize {
        self.main.len()
    }

    /// Notes something that could not be printed as a template asks.
    pub(crate) fn warn(&mut self, about: Remark) {
        self.warnings.push(Diagnostic::warning(about));
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let signs: Vec<String> =
            self.lacking.iter().map(|sign| format!("{sign} (U+{:04X})", u32::from(*sign))).collect();
        let lacking = (!signs.is_empty()).then(|| Diagnostic::warning(remark("glyphs-lacking").with("signs", signs)));
        self.warnings.iter().cloned().chain(lacking)
    }

    /// Lays the pages out, and hands them to `export`.
    pub fn compile<T>(
        &self,
        library: &Library,
        export: impl FnOnce(&PagedDocument) -> typst::diag::SourceResult<T>,
    ) -> Result<T, Diagnostic> {
        run(&World::new(self, library), export)
    }

    pub fn pdf(&self, library: &Library) -> Result<Vec<u8>, Diagnostic> {
        self.compile(library, pdf)
    }

    /// The files, by path, of a folder in which stock typst compiles `main.typ`.
    pub fn source(&self, library: &Library) -> Result<Vec<(String, Vec<u8>)>, Diagnostic> {
        let world = World::new(self, library);
        run(&world, |_| Ok(()))?;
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
    let _ = Document::default().with_main(main).compile(&Library::default(), |_| Ok(()));
}

/// An untagged PDF: tags make pages of tables about five times larger.
pub fn pdf(pages: &PagedDocument) -> typst::diag::SourceResult<Vec<u8>> {
    typst_pdf::pdf(pages, &PdfOptions { tagged: false, ..PdfOptions::default() })
}

/// As [`pdf`], in PDF/A-2b. The document must set its date.
pub(crate) fn archival_pdf(pages: &PagedDocument) -> typst::diag::SourceResult<Vec<u8>> {
    let standards = PdfStandards::new(&[PdfStandard::A_2b]).expect("one standard conflicts with none");
    typst_pdf::pdf(pages, &PdfOptions { tagged: false, standards, ..PdfOptions::default() })
}

fn run<T>(
    world: &World<'_>,
    export: impl FnOnce(&PagedDocument) -> typst::diag::SourceResult<T>,
) -> Result<T, Diagnostic> {
    let result = typst::compile::<PagedDocument>(world).output.and_then(|pages| export(&pages));
    comemo::evict(CACHED_DOCUMENTS);
    result.map_err(|errors| world.fault(&errors))
}
