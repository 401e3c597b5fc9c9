//! The pictures of a sheet, and their captions.

use super::{only, writing};

/// The captions and the files of the photos of an ods sheet with these rows under its readings.
fn photos(rows: &[String]) -> Vec<(String, Vec<u8>)> {
    let readings = ["d = 22 мм", "T = 18 °C", "V = 1,2 л", "t = 60 с"].map(text);
    let rows: String =
        readings.iter().chain(rows).map(|row| format!("<table:table-row>{row}</table:table-row>")).collect();
    let content = format!("<office:spreadsheet><table:table table:name='1'>{rows}</table:table></office:spreadsheet>");
    let parts = [
        ("META-INF/manifest.xml", &b""[..]),
        ("content.xml", content.as_bytes()),
        ("Pictures/a", b"a"),
        ("Pictures/b", b"b"),
    ];
    let filled = only(&writing::zipped(&parts), Some("hydraulics/1.5"));
    filled.cover.photos.into_iter().map(|photo| (photo.caption, photo.bytes.to_vec())).collect()
}

fn text(text: &str) -> String {
    format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>")
}

fn picture(name: &str) -> String {
    format!("<table:table-cell><draw:frame><draw:image xlink:href='Pictures/{name}'/></draw:frame></table:table-cell>")
}

#[test]
fn a_caption_goes_to_its_own_picture() {
    let photo = |caption: &str, file: &str| (caption.to_owned(), file.as_bytes().to_vec());
    let gap = "<table:table-cell table:number-columns-repeated='5'/>";
    let stacked = [picture("a"), text("Рис. 1. Бак"), picture("b"), text("Фото трубы")];
    assert_eq!(photos(&stacked), [photo("Бак", "a"), photo("Фото трубы", "b")]);
    // The right one starts a row higher.
    let beside =
        [format!("{gap}{}", picture("b")), picture("a"), [&text("Фото: бак"), gap, &text("Фото: труба")].concat()];
    assert_eq!(photos(&beside), [photo("труба", "b"), photo("бак", "a")]);
    assert_eq!(photos(&[picture("a"), gap.to_owned(), picture("b"), text("Рисунок 2 — Труба")]), [photo("Труба", "b")]);
}
