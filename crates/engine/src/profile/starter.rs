//! A profile to start from: every key is there, with its meaning, and commented out.

use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::messages::{format_message, plain_text};
use texts::text::Text;
use worksheet::{Column, Content, Language, Quantity, Role, Work, remark};

use super::FORMAT;

pub fn write(works: &[&'static Work], library: &Library, language: Language) -> Result<String, Diagnostic> {
    let note = |id| format_message(remark(id), language).lines().map(|line| format!("## {line}\n")).collect::<String>();
    let mut courses: Vec<&str> = works.iter().map(|work| work.course()).collect();
    courses.sort_unstable();
    courses.dedup();
    let numbers: String =
        works.iter().zip(1..).map(|(work, number)| format!("# \"{}\" = \"{number}\"\n", work.id)).collect();
    let mut profile = [
        note("starter-intro"),
        format!("format = {FORMAT}\n\n"),
        note("starter-names"),
        "university = \"\"\ndepartment = \"\"\nteacher = \"\"\n\n".to_owned(),
        note("starter-title-page"),
        "# ministry = \"\"\n# faculty = \"\"\n# teacher_position = \"\"\n# city = \"\"\n# year = \"\"\n# discipline = \"\"\n\n".to_owned(),
        note("starter-sources"),
        "# sources = []\n\n".to_owned(),
        note("starter-report-lang"),
        "# report_lang = \"en\"\n\n".to_owned(),
        note("starter-logo"),
        "# logo = \"logo.png\"\n\n".to_owned(),
        note("starter-templates"),
        "# templates = \"templates\"\n\n".to_owned(),
        note("starter-courses"),
        format!("# courses = {courses:?}\n\n"),
        note("starter-own-works"),
        "# own_works = \"works\"\n\n".to_owned(),
        note("starter-page"),
        "[page]\n# font_size = 14\n# line_spacing = 1.5\n# margins = { left = 30, right = 15, top = 20, bottom = 20 }\n".to_owned(),
        "# page_number = \"bottom-centre\"  ## \"top-right\"\n".to_owned(),
        note("starter-frame"),
        "# frame = false\n# designation = \"ЛР {number}\"\n\n".to_owned(),
        note("starter-report"),
        "[report]\n# brief = false\n# contents = false\n# procedure = false\n# questions = false\n\n".to_owned(),
        note("starter-workbook"),
        "[workbook]\n# udc = \"\"\n# bbk = \"\"\n# isbn = \"\"\n# approval = \"\"\n# compilers = []\n# reviewers = []\n".to_owned(),
        "# annotation = \"\"\n# imprint = \"\"\n# copies = 100\n\n".to_owned(),
        note("starter-constants"),
        "[constants]\n# gravity = 9.81\n# pi = 3.14\n\n".to_owned(),
        note("starter-marking"),
        super::Rule::default().starter(),
        note("starter-numbers"),
        format!("[numbers]\n{numbers}\n"),
        note("starter-headings"),
        "[headings]\n# time = [\"Секундомер\", \"Хронометр\"]\n".to_owned(),
        "# [headings.\"hydraulics/1.5\"]\n# tare_mass = \"Пустое ведро\"\n\n".to_owned(),
        note("starter-works"),
        note("starter-errors"),
    ]
    .concat();
    for work in works {
        profile += &section(work, &*library.text(work)?);
    }
    Ok(profile)
}

fn section(work: &'static Work, text: &Text) -> String {
    let line = |quantity: &Quantity, value: &str| {
        let options = if let Content::Choice(options) = quantity.content { options.join(" | ") } else { String::new() };
        let symbol = Some(quantity.symbol)
            .filter(|symbol| !symbol.is_empty())
            .map(|symbol| format!(" ${symbol}$"))
            .unwrap_or_default();
        let about = [
            plain_text(&format!("{}{symbol}", text.name(quantity))),
            quantity.unit().name(work.language).to_owned(),
            options,
        ];
        // TOML lets no key repeat a table's id.
        let is_taken =
            value != "[]" && work.tables.iter().any(|table| table.series.is_some() && table.id == quantity.id);
        format!(
            "# {} = {value}  ## {}\n",
            if is_taken { format!("\"{}\"", plain_text(text.name(quantity))) } else { key(quantity.id) },
            about.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
        )
    };
    let read = |column: &&Column| column.role != Role::Computed && column.quantity.content != Content::Text;
    let single = work.tables.iter().flat_map(|table| {
        table.columns.iter().filter(read).filter(|column| table.series.is_none() || column.role == Role::Reference)
    });
    let mut singles: Vec<Quantity> = Vec::new();
    // A value in an extra column says that the rig has that instrument, so the starter writes none.
    let offered = |column: &Column| {
        let mut quantity = column.quantity;
        quantity.default = quantity.default.filter(|_| !column.extra);
        quantity
    };
    for quantity in single.map(offered).chain(work.references.iter().copied()) {
        singles.extend(Some(quantity).filter(|_| singles.iter().all(|known| known.id != quantity.id)));
    }
    let mut lines: String = singles
        .iter()
        .map(|quantity| line(quantity, &format!("\"{}\"", quantity.default.unwrap_or_default())))
        .collect();
    for table in work.tables.iter().filter(|table| table.series.is_some()) {
        let columns: String = table.columns.iter().filter(read).map(|column| line(&column.quantity, "[]")).collect();
        if !columns.is_empty() {
            let caption = text.tables.get(table.id).map(|table| plain_text(&table.caption)).unwrap_or_default();
            lines += &format!("[works.\"{}\".{}]  ## {caption}\n{columns}", work.id, table.id);
        }
    }
    let errors: String =
        work.measured(&worksheet::Inputs::new()).iter().map(|quantity| line(quantity, "\"\"")).collect();
    if !errors.is_empty() {
        lines += &format!(
            "[works.\"{}\".{}]  ## {}\n{errors}",
            work.id,
            super::instruments::KEY,
            text.word("instruments-caption")
        );
    }
    if lines.is_empty() { lines } else { format!("\n[works.\"{}\"]  ## {}\n{lines}", work.id, plain_text(&text.title)) }
}

/// An id as a key of TOML, which takes a Greek or Cyrillic symbol only in quotes.
fn key(id: &str) -> String {
    let is_bare = id.chars().all(|character| character.is_ascii_alphanumeric() || "_-".contains(character));
    if is_bare { id.to_owned() } else { toml::Value::from(id).to_string() }
}
