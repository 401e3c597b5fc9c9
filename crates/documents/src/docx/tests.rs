//! Formulas against Office Math written out from ECMA-376, in a short notation: an element is `name(…)`, and a run is its
//! text.

use worksheet::{Language, Math};

use super::formula::FormulaWriter;
use super::omml::Omml;
use super::typst_formula::TypstFormula;
use super::xml::escape;
use crate::tree::MathStyle;
use crate::typeset::alone;
use crate::typeset::formula::MathWriter;
use texts::library::Library;

const OMML: Omml = Omml { size: None };

fn short(xml: &str) -> String {
    let piece = |piece: &str| {
        let (tag, text) = piece.split_once('>').unwrap();
        let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap();
        let is_shown = name.starts_with("m:") && !name.ends_with("Pr") && !["m:r", "m:t"].contains(&name);
        match (is_shown, tag.starts_with('/'), tag.ends_with('/')) {
            (true, true, _) => ")".to_owned(),
            (true, _, true) if name.ends_with("Chr") => format!("'{}'", tag.split('"').nth(1).unwrap()),
            (true, _, false) => format!("{}(", &name[2..]),
            _ => text.to_owned(),
        }
    };
    xml.split('<').skip(1).map(piece).collect()
}

fn lines(notation: &str, room: f64) -> Vec<String> {
    let language = Language::Russian;
    let writer = MathWriter { language, style: MathStyle::Textbook };
    let broken = writer.break_equalities(&Math::parse(notation).unwrap(), ".", room);
    broken.lines.iter().map(|line| short(&FormulaWriter { omml: OMML, language }.line(line))).collect()
}

#[test]
fn each_part_of_a_formula_is_its_own_element() {
    let cases = [
        ("a = b/c", "a=f(num(b)den(c))."),
        ("a = d_1^2", "a=sSubSup(e(d)sub(1)sup(2))."),
        ("a = sqrt(b + 1.5)", "a=rad(e(b+1,5))."),
        ("a = (b - c)^2", "a=sSup(e(d('('')'e(b-c)))sup(2))."),
        ("a = sin α", "a=func(fName(sin)e(α))."),
    ];
    for (notation, expected) in cases {
        assert_eq!(lines(notation, 30.0), [expected]);
    }
}

#[test]
fn a_broken_formula_repeats_its_operator_and_parts_its_brackets() {
    let lines = lines("a = (b + c + d + e + f + g + h)^2", 12.0);
    assert!(lines[0].starts_with("a=d('('''e(b+c") && lines[0].ends_with(" +))"), "{lines:?}");
    let last = lines.last().unwrap();
    assert!(last.starts_with("d(''''e(+ ))sSup(e(d(''')'e(") && last.ends_with("h)))sup(2))."), "{lines:?}");
}

#[test]
fn a_formula_in_typsts_notation_becomes_the_same_elements() {
    let convert = |code| {
        let mut writer = TypstFormula { omml: OMML, unknown: Vec::new() };
        let xml = writer.lines(&alone::formula(code, &Library::default()).unwrap()).concat();
        (short(&xml), writer.unknown)
    };
    let cases = [
        (r#"h_"тр" = lambda l/d"#, "sSub(e(h)sub(тр))=λf(num(l)den(d))"),
        ("a = (b - c)^2", "a=sSup(e(d('('')'e(b-c)))sup(2))"),
        ("x'_1", "sSub(e(x′)sub(1))"),
        ("a = root(3, upright(b))", "a=rad(deg(3)e(b))"),
        ("a = sum_1^n x_i + c", "a=nary(sub(1)sup(n)e(sSub(e(x)sub(i))))+c"),
        ("mat(1, 2; 3, hat(x))", "d('('')'e(m(mr(e(1)e(2))mr(e(3)e(acc(e(x)))))))"),
    ];
    for (code, expected) in cases {
        assert_eq!(convert(code), (expected.to_owned(), vec![]));
    }
    assert_eq!(convert("cancel(x)"), ("x".to_owned(), vec!["cancel"]));
}

#[test]
fn text_stays_text_in_xml() {
    assert_eq!(escape("</w:t> & \"a\"\0\u{ffff}"), "&lt;/w:t&gt; &amp; &quot;a&quot;  ");
}
