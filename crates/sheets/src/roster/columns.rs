//! Which column of a roster holds what.

use crate::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    FullName,
    Surname,
    GivenName,
    Patronymic,
    Code,
    /// The number in the register.
    Number,
    /// A variant given outright, which comes before the number in the register.
    Variant,
    X,
    Group,
}

/// The starts of headings, without spaces and punctuation. The first that fits holds.
const HEADINGS: [(Part, &str); 9] = [
    (Part::Code, "шифр код code studentid зачет залік №зач номерзач №зал номерзал №студ номерстуд"),
    (Part::Variant, "вариант варіант variant №вар номервар"),
    (Part::Group, "групп груп group №груп номергруп"),
    (Part::Number, "№ номер number no пп порядков"),
    (
        Part::FullName,
        "фио піб піп фамилияи прізвищеі прізвищета имяифам студент обучающ полноеимя fullname student name",
    ),
    (Part::Surname, "фамилия прізвище surname lastname"),
    (Part::GivenName, "имя імя givenname firstname"),
    (Part::Patronymic, "отчество побатькові patronymic"),
    (Part::X, "параметр"),
];

fn part(field: &Field<'_>) -> Option<Part> {
    let text = field.text().ok()?.to_lowercase().replace('ё', "е");
    let text: String = text.chars().filter(|sign| (sign.is_alphanumeric() && *sign != 'ʼ') || *sign == '№').collect();
    match text.as_str() {
        "x" | "х" => Some(Part::X),
        "n" => Some(Part::Number),
        _ if text.contains(|sign: char| sign.is_ascii_digit()) => None,
        _ => HEADINGS
            .iter()
            .find(|(_, starts)| starts.split(' ').any(|start| text.starts_with(start)))
            .map(|(part, _)| *part),
    }
}

/// The parts of a table, each with its column.
pub(super) type Columns = Vec<(Part, u32)>;

/// The columns that a row of headings names; None for any other row. A student's name may start like a heading, so a
/// row with a number in it is never one.
pub(super) fn headed(row: &[Field<'_>]) -> Option<Columns> {
    let columns: Columns = row.iter().filter_map(|field| Some((part(field)?, field.at.column))).collect();
    let has_name = columns.iter().any(|(part, _)| matches!(part, Part::FullName | Part::Surname | Part::GivenName));
    let is_short = |field: &Field<'_>| {
        field.text().is_ok_and(|text| {
            text.split(' ').count() == 1
                || text.contains(',')
                || part(field) == Some(Part::FullName) && text.to_lowercase().starts_with('ф')
        })
    };
    (has_name && !row.iter().any(has_digits) && (columns.len() > 1 || row.iter().any(is_short))).then_some(columns)
}

pub(super) fn has_digits(field: &Field<'_>) -> bool {
    field.text().is_ok_and(|text| text.contains(|sign: char| sign.is_ascii_digit()))
}

/// The columns of a list without headings, by what most of its rows hold: the names, a number before them, and a code
/// after them. A lone column of numbers after the names serves as both.
pub(super) fn guessed(rows: &[Vec<Field<'_>>]) -> Columns {
    let mut columns: Vec<u32> = rows.iter().flatten().map(|field| field.at.column).collect();
    columns.sort_unstable();
    columns.dedup();
    let mostly = |column: u32, holds: &dyn Fn(&Field<'_>) -> bool| {
        2 * rows.iter().flatten().filter(|field| field.at.column == column && holds(field)).count() >= rows.len()
    };
    let is_name = |field: &Field<'_>| field.text().is_ok_and(|text| super::given_name(&text).is_some());
    let Some(name) = columns.iter().copied().find(|column| mostly(*column, &is_name)) else { return Columns::new() };
    let (before, after): (Vec<u32>, Vec<u32>) = columns
        .into_iter()
        .filter(|column| *column != name && mostly(*column, &has_digits))
        .partition(|column| *column < name);
    let numbers = match (&before[..], &after[..]) {
        ([only], []) | ([], [only]) => vec![(Part::Number, *only), (Part::Code, *only)],
        ([number], [code]) => vec![(Part::Number, *number), (Part::Code, *code)],
        ([], []) => Vec::new(),
        _ => return Columns::new(),
    };
    [vec![(Part::FullName, name)], numbers].concat()
}
