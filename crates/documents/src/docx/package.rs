//! The zip archive of a Word document: its parts, their types and the links between them.

use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use super::xml::{DECLARATION, STANDARD, element, escape};

const MAIN: &str = "word/document.xml";
const PROPERTIES: &str = "docProps/core.xml";
/// The length of [`seal`].
const SEAL_BYTES: usize = 41;

/// A part that the document links to.
struct Part {
    /// From the folder `word`.
    path: String,
    /// The last word of the link's type.
    kind: &'static str,
    content_type: String,
    bytes: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Package {
    parts: Vec<Part>,
}

impl Package {
    /// Adds the styles, a footer or another part of such a `kind`, and gives the id of the link to it.
    pub(super) fn add_xml(&mut self, kind: &'static str, xml: String) -> String {
        let number =
            if matches!(kind, "header" | "footer") { self.next_number(kind).to_string() } else { String::new() };
        let (path, content_type) = match kind {
            "theme" => {
                ("theme/theme1.xml".to_owned(), "application/vnd.openxmlformats-officedocument.theme+xml".to_owned())
            }
            _ => (format!("{kind}{number}.xml"), word_type(kind)),
        };
        self.add(Part { path, kind, content_type, bytes: xml.into_bytes() })
    }

    /// Adds a picture unless it is there already, and gives the id of the link to it.
    pub(super) fn add_image(&mut self, extension: &str, bytes: Vec<u8>) -> String {
        if let Some(index) = self.parts.iter().position(|part| part.bytes == bytes) {
            return link_id(index);
        }
        let content_type = match extension {
            "svg" => "image/svg+xml".to_owned(),
            "jpg" => "image/jpeg".to_owned(),
            other => format!("image/{other}"),
        };
        let path = format!("media/image{}.{extension}", self.next_number("image"));
        self.add(Part { path, kind: "image", content_type, bytes })
    }

    fn next_number(&self, kind: &str) -> usize {
        1 + self.parts.iter().filter(|part| part.kind == kind).count()
    }

    fn add(&mut self, part: Part) -> String {
        self.parts.push(part);
        link_id(self.parts.len() - 1)
    }

    /// The file. It holds no date, so the same document gives the same bytes.
    pub(super) fn finish(self, main: &str, title: &str, author: &str) -> ZipResult<Vec<u8>> {
        let office = |kind: &str| format!("officeDocument/2006/relationships/{kind}");
        let top_links = links([
            (office("officeDocument"), MAIN),
            ("package/2006/relationships/metadata/core-properties".to_owned(), PROPERTIES),
        ]);
        let own_links = links(self.parts.iter().map(|part| (office(part.kind), part.path.as_str())));
        let (types, properties) = (self.content_types(), properties(title, author));
        let fixed = [
            ("[Content_Types].xml", types.as_str()),
            ("_rels/.rels", &top_links),
            (MAIN, main),
            ("word/_rels/document.xml.rels", &own_links),
            (PROPERTIES, &properties),
        ];
        let fixed = fixed.map(|(path, xml)| (path.to_owned(), xml.as_bytes()));
        let linked = self.parts.iter().map(|part| (format!("word/{}", part.path), &part.bytes[..]));

        let options = SimpleFileOptions::default().last_modified_time(DateTime::default()).system(System::Dos);
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, bytes) in fixed.into_iter().chain(linked) {
            let method = if path.ends_with(".jpg") { CompressionMethod::Stored } else { CompressionMethod::Deflated };
            archive.start_file(path, options.compression_method(method))?;
            archive.write_all(bytes)?;
        }
        // The archive's comment is its last bytes.
        archive.set_comment(" ".repeat(SEAL_BYTES))?;
        let mut bytes = archive.finish()?.into_inner();
        bytes.truncate(bytes.len() - SEAL_BYTES);
        bytes.extend(seal(&bytes));
        Ok(bytes)
    }

    fn content_types(&self) -> String {
        let core = "application/vnd.openxmlformats-package.core-properties+xml".to_owned();
        let linked = self.parts.iter().map(|part| (format!("word/{}", part.path), part.content_type.clone()));
        let parts = [(MAIN.to_owned(), word_type("document.main")), (PROPERTIES.to_owned(), core)].into_iter();
        let parts: String = parts
            .chain(linked)
            .map(|(path, kind)| format!(r#"<Override PartName="/{path}" ContentType="{kind}"/>"#))
            .collect();
        let defaults = concat!(
            r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#,
            r#"<Default Extension="xml" ContentType="application/xml"/>"#
        );
        format!(r#"{DECLARATION}<Types xmlns="{STANDARD}/package/2006/content-types">{defaults}{parts}</Types>"#)
    }
}

/// Whether a file is a Word document exactly as we wrote it. Such a file ends in a checksum of the rest.
pub fn is_unedited(bytes: &[u8]) -> bool {
    let (body, end) = bytes.split_at(bytes.len().saturating_sub(SEAL_BYTES));
    end == seal(body)
}

fn seal(body: &[u8]) -> Vec<u8> {
    format!("hydrolab {:032x}", typst::utils::hash128(body)).into_bytes()
}

fn word_type(kind: &str) -> String {
    format!("application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml")
}

fn link_id(index: usize) -> String {
    format!("rId{}", index + 1)
}

/// A part of links, each by its type and its target.
fn links<'a>(targets: impl IntoIterator<Item = (String, &'a str)>) -> String {
    let link = |(index, (kind, target))| {
        format!(r#"<Relationship Id="{}" Type="{STANDARD}/{kind}" Target="{target}"/>"#, link_id(index))
    };
    let links: String = targets.into_iter().enumerate().map(link).collect();
    format!(r#"{DECLARATION}<Relationships xmlns="{STANDARD}/package/2006/relationships">{links}</Relationships>"#)
}

fn properties(title: &str, author: &str) -> String {
    let namespaces = format!(
        r#"xmlns:cp="{STANDARD}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/""#
    );
    let fields = element("dc:title", &escape(title)) + &element("dc:creator", &escape(author));
    format!("{DECLARATION}<cp:coreProperties {namespaces}>{fields}</cp:coreProperties>")
}
