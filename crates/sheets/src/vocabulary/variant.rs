//! The fields of a sheet that choose a variant. They are read as quantities, and then taken out of the inputs.

use worksheet::{Quantity, Variants, Work};

pub(crate) const CODE: Quantity = Quantity::text("variant-code");
pub(crate) const GIVEN_NAME: Quantity = Quantity::text("variant-name");
pub(crate) const NUMBER: Quantity = Quantity::count("variant-number", "");
pub(crate) const PARAMETER: Quantity = Quantity::new("variant-x", "x", "");
pub(crate) const ALL: [Quantity; 4] = [CODE, GIVEN_NAME, NUMBER, PARAMETER];

pub(crate) struct VariantField {
    pub quantity: Quantity,
    /// Russian first, then Ukrainian, then others.
    pub names: &'static [&'static str],
    /// The message beside it in the form.
    pub hint: &'static str,
}

const CODED: [VariantField; 2] = [
    VariantField {
        quantity: CODE,
        names: &["Шифр", "Шифр", "Шифр студента", "Номер зачётной книжки", "Code"],
        hint: "form-code-hint",
    },
    VariantField {
        quantity: GIVEN_NAME,
        names: &["Имя", "Ім’я", "Имя студента", "Первая буква имени", "Given name"],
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
            "Variant",
        ],
        hint: "form-number-hint",
    },
    VariantField {
        quantity: PARAMETER, names: &["Параметр варианта", "Параметр варіанта"], hint: "form-x-hint"
    },
];

pub(crate) fn fields(work: &Work) -> &'static [VariantField] {
    match work.variants {
        None => &[],
        Some(Variants::Coded(_)) => &CODED,
        Some(Variants::Numbered { x: None, .. }) => &NUMBERED[..1],
        Some(Variants::Numbered { .. }) => &NUMBERED,
    }
}
