//! Names of files that are safe on any system.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use worksheet::{Variant, Work};

/// Leaves room for a number and an extension within the 255 bytes that file systems allow.
const LONGEST_STEM_BYTES: usize = 180;

/// The stem of a file that is named for a work.
pub fn work_stem(work: &Work) -> String {
    safe(&work.id.replace('/', "-"))
}

/// The folder and the name of a work's sample.
pub fn sample_path(work: &Work) -> [String; 2] {
    [safe(work.course()), format!("{}.xlsx", safe(work.number()))]
}

/// The stem of a file that is named for its work and variant.
pub(crate) fn variant_stem(work: &Work, variant: Option<Variant>) -> String {
    let variant = match variant {
        Some(Variant::Coded { code, initial, .. }) => {
            format!("-{code:02}-{}", Variant::letter_in(initial, work.language))
        }
        Some(Variant::Numbered { number, x: Some(x) }) => format!("-{number:02}-x{}", x.plain()),
        Some(Variant::Numbered { number, .. } | Variant::Own { number }) => format!("-{number:02}"),
        None => String::new(),
    };
    work_stem(work) + &variant
}

/// Gives out the stems of file names, each once, even where a file system ignores case.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// A safe stem made of the parts that are not empty.
    pub fn claim(&mut self, parts: &[&str]) -> String {
        let parts: Vec<&str> = parts.iter().copied().filter(|part| !part.trim().is_empty()).collect();
        let stem = safe(&parts.join(" - "));
        let numbered = (2..).map(|number| format!("{stem} ({number})"));
        [stem.clone()].into_iter().chain(numbered).find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}

/// A name that stays in its folder, is not hidden, and is lawful on Windows.
pub(crate) fn safe(name: &str) -> String {
    let unlawful = |character: char| {
        character.is_control() || "<>:\"/\\|?*".contains(character) || ('\u{202a}'..='\u{202e}').contains(&character)
    };
    let name: String = name.nfc().map(|character| if unlawful(character) { '_' } else { character }).collect();
    let name = name[..name.floor_char_boundary(LONGEST_STEM_BYTES)].replace("..", "_");
    let name = name.trim_start_matches(['.', ' ', '-']).trim_end_matches(['.', ' ']);
    let base = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let numbered = |prefix| {
        base.strip_prefix(prefix).is_some_and(|rest| rest.chars().count() == 1 && rest.chars().all(char::is_numeric))
    };
    let device = ["", "CON", "PRN", "AUX", "NUL"].contains(&base.as_str()) || numbered("COM") || numbered("LPT");
    format!("{}{name}", if device { "_" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_in_their_folder_and_suit_windows() {
        let cases = [
            ("../../etc/x", "____etc_x"),
            ("con.1", "_con.1"),
            ("LPT1", "_LPT1"),
            ("a:b? ", "a_b_"),
            (".", "_"),
            ("-rf", "rf"),
        ];
        for (name, expected) in cases {
            assert_eq!(safe(name), expected);
        }
        assert_eq!(safe(&"я".repeat(300)), "я".repeat(90));
    }

    #[test]
    fn namesakes_get_different_files() {
        let mut names = Names::default();
        let claimed = ["Анна", "анна", "Анна"].map(|name| names.claim(&["1.5", "", name]));
        assert_eq!(claimed, ["1.5 - Анна", "1.5 - анна (2)", "1.5 - Анна (3)"]);
    }
}
