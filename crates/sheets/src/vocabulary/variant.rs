//! The fields of a sheet that choose a variant. They are read as quantities, and then taken out of the inputs.

use worksheet::{Language, Quantity, Variants, Work};

pub(crate) const CODE: Quantity = Quantity::text("variant-code");
pub(crate) const GIVEN_NAME: Quantity = Quantity::text("variant-name");
pub(crate) const NUMBER: Quantity = Quantity::count("variant-number", "");
pub(crate) const PARAMETER: Quantity = Quantity::new("variant-x", "x", "");
pub(crate) const ALL: [Quantity; 4] = [CODE, GIVEN_NAME, NUMBER, PARAMETER];

pub(crate) struct VariantField {
    pub quantity: Quantity,
    /// Russian first, then Ukrainian, then others, and English last.
    pub names: &'static [&'static str],
    /// The message beside it in the form.
    pub hint: &'static str,
}

const CODED: [VariantField; 2] = [
    VariantField {
        quantity: CODE,
        names: &[
            "Шифр",
            "Шифр",
            "Шифр студента",
            "Номер зачётной книжки",
            "Code",
            "Student ID",
            "Student number",
            "Student code",
        ],
        hint: "form-code-hint",
    },
    VariantField {
        quantity: GIVEN_NAME,
        names: &["Имя", "Ім’я", "Имя студента", "Первая буква имени", "First name", "Given name"],
        hint: "form-name-hint",
    },
];
const NUMBERED: [VariantField; 2] = [
    VariantField {
        quantity: NUMBER,
        names: &[
            "Вариант",
            "Варіант",
            "Номер варианта",
            "№ варианта",
            "Номер варіанта",
            "№ варіанта",
            "Вариант №",
            "Вар.",
            "№ по журналу",
            "Номер по списку",
            "Variant number",
            "Variant",
        ],
        hint: "form-number-hint",
    },
    VariantField {
        quantity: PARAMETER,
        names: &["Параметр варианта", "Параметр варіанта", "Variant parameter"],
        hint: "form-x-hint",
    },
];

/// The one of a field's names that a form prints.
pub(crate) fn label(names: &[&'static str], language: Language) -> &'static str {
    match language {
        Language::Russian => names[0],
        Language::Ukrainian => names[1],
        Language::English => names[names.len() - 1],
    }
}

pub(crate) fn fields(work: &Work) -> &'static [VariantField] {
    match work.variants {
        None => &[],
        Some(Variants::Coded(_)) => &CODED,
        Some(Variants::Numbered { x: None, .. }) => &NUMBERED[..1],
        Some(Variants::Numbered { .. }) => &NUMBERED,
    }
}
