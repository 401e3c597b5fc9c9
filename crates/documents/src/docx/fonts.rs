//! The fonts that a document names. None is embedded.

use super::xml::{DECLARATION, STANDARD, element, part, value};

/// It has the measures of the PDF's Liberation Serif, and every Word has it.
pub(super) const TEXT_FONT: &str = "Times New Roman";
pub(super) const MATH_FONT: &str = "Cambria Math";

/// Names what may stand in for each font on a computer that lacks it.
pub(super) fn font_table() -> String {
    let font = |(name, other)| {
        format!(r#"<w:font w:name="{name}">{}{}</w:font>"#, value("altName", other), value("family", "roman"))
    };
    part("fonts", &[(TEXT_FONT, "Liberation Serif"), (MATH_FONT, "STIX Two Math")].map(font).concat())
}

/// What the user's own shapes and charts start from: the text's font, in black and greys.
pub(super) fn theme() -> String {
    let greys = [
        ("dk1", 0x00),
        ("lt1", 0xff),
        ("dk2", 0x40),
        ("lt2", 0xe4),
        ("accent1", 0x20),
        ("accent2", 0x80),
        ("accent3", 0xc0),
        ("accent4", 0x50),
        ("accent5", 0xa0),
        ("accent6", 0xd8),
        ("hlink", 0x00),
        ("folHlink", 0x00),
    ];
    let colour = |(name, grey): (&str, u8)| {
        element(&format!("a:{name}"), &format!(r#"<a:srgbClr val="{grey:02X}{grey:02X}{grey:02X}"/>"#))
    };
    let font = format!(r#"<a:latin typeface="{TEXT_FONT}"/><a:ea typeface=""/><a:cs typeface=""/>"#);
    let fill = r#"<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>"#;
    // The schema asks for three of each.
    let formats = [
        ("a:fillStyleLst", fill),
        ("a:lnStyleLst", &format!(r#"<a:ln w="9525">{fill}</a:ln>"#)),
        ("a:effectStyleLst", "<a:effectStyle><a:effectLst/></a:effectStyle>"),
        ("a:bgFillStyleLst", fill),
    ];
    let schemes = [
        ("clrScheme", greys.map(colour).concat()),
        ("fontScheme", element("a:majorFont", &font) + &element("a:minorFont", &font)),
        ("fmtScheme", formats.map(|(list, one)| element(list, &one.repeat(3))).concat()),
    ];
    let schemes = schemes.map(|(name, inner)| format!(r#"<a:{name} name="hydrolab">{inner}</a:{name}>"#)).concat();
    let elements = element("a:themeElements", &schemes);
    format!(r#"{DECLARATION}<a:theme xmlns:a="{STANDARD}/drawingml/2006/main" name="hydrolab">{elements}</a:theme>"#)
}
