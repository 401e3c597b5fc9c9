//! Figures, and the pictures in them.

use texts::diagnostic::Diagnostic;
use worksheet::symbol::plain;

use super::styles::{Layout, Style};
use super::writer::Writer;
use super::xml::{STANDARD, element, emu, escape};
use crate::tree::{Figure, Placement};
use crate::typeset::alone::{self, Drawing};

/// Marks the extension by which Word 2016 and later take an SVG in place of the bitmap.
const SVG_EXTENSION: &str = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}";
const SVG_NAMESPACE: &str = "http://schemas.microsoft.com/office/drawing/2016/SVG/main";

impl Writer<'_> {
    pub(super) fn figure(&mut self, figure: &Figure) -> Result<(), Diagnostic> {
        let lead_style = if figure.placement == Placement::WithLead { Style::Lead } else { Style::Normal };
        figure.lead.iter().for_each(|lead| self.push_prose(lead_style, Layout::default(), lead));
        let words = [&figure.caption].into_iter().chain(&figure.parts).map(|prose| plain(&prose.spans()));
        let drawing = alone::figure(figure, &self.page, self.library)?;
        let picture = self.picture(drawing, &Vec::from_iter(words).join(". "));
        self.push(Style::Figure, Layout::default(), &picture);
        figure.parts.iter().for_each(|parts| self.push_prose(Style::FigureParts, Layout::default(), parts));
        self.push_prose(Style::Caption, Layout::default(), &figure.caption);
        Ok(())
    }

    /// A run with a picture in the line of text. `description` is for those who cannot see it.
    pub(super) fn picture(&mut self, drawing: Drawing, description: &str) -> String {
        self.pictures += 1;
        self.warnings.extend(drawing.warnings);
        let bitmap = self.package.add_image(drawing.extension, drawing.bitmap);
        let svg = drawing.svg.map(|svg| {
            let id = self.package.add_image("svg", svg.into_bytes());
            let blip = format!(r#"<asvg:svgBlip xmlns:asvg="{SVG_NAMESPACE}" r:embed="{id}"/>"#);
            format!(r#"<a:extLst><a:ext uri="{SVG_EXTENSION}">{blip}</a:ext></a:extLst>"#)
        });
        let names = format!(r#"id="{0}" name="Picture {0}" descr="{1}""#, self.pictures, escape(description));
        let fill = format!(r#"<a:blip r:embed="{bitmap}">{}</a:blip>"#, svg.unwrap_or_default());
        let picture = [
            element("pic:nvPicPr", &format!("<pic:cNvPr {names}/><pic:cNvPicPr/>")),
            element("pic:blipFill", &(fill + "<a:stretch><a:fillRect/></a:stretch>")),
            element("pic:spPr", &rectangle(drawing.width, drawing.height)),
        ];
        let inline = [
            format!("<wp:extent {}/><wp:docPr {names}/>", extent(drawing.width, drawing.height)),
            element("wp:cNvGraphicFramePr", r#"<a:graphicFrameLocks noChangeAspect="1"/>"#),
            graphic(&format!("{STANDARD}/drawingml/2006/picture"), &element("pic:pic", &picture.concat())),
        ];
        let no_margins = r#"distT="0" distB="0" distL="0" distR="0""#;
        format!("<w:r><w:drawing><wp:inline {no_margins}>{}</wp:inline></w:drawing></w:r>", inline.concat())
    }
}

/// The attributes of a size in points.
pub(super) fn extent(width: f64, height: f64) -> String {
    format!(r#"cx="{}" cy="{}""#, emu(width), emu(height))
}

/// The outline of a shape.
pub(super) fn rectangle(width: f64, height: f64) -> String {
    let place = element("a:xfrm", &format!(r#"<a:off x="0" y="0"/><a:ext {}/>"#, extent(width, height)));
    place + r#"<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>"#
}

pub(super) fn graphic(namespace: &str, inner: &str) -> String {
    format!(r#"<a:graphic><a:graphicData uri="{namespace}">{inner}</a:graphicData></a:graphic>"#)
}
