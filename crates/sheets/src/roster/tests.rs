use super::*;
use texts::library::Library;

/// Each student's variant of a work, or the cell of the error.
fn variants(roster: &str, work: &str) -> Vec<String> {
    let (students, errors) = read(roster.as_bytes(), "group.csv").unwrap();
    let cell = |error: Diagnostic| error.place.cell.unwrap();
    let variant = |student: &Student| match student.variant(hydraulics::work(work).unwrap(), Some(Number::from(5))) {
        Ok(Some(Variant::Coded { code, letter, .. })) => format!("{code}{letter}"),
        Ok(Some(Variant::Numbered { number, x })) => {
            format!("{number}/{}", x.unwrap().text(worksheet::Language::Russian))
        }
        other => cell(other.unwrap_err()),
    };
    students.iter().map(variant).chain(errors.into_iter().filter(Diagnostic::is_error).map(cell)).collect()
}

#[test]
fn a_saved_roster_reads_whole() {
    let roster = include_str!("../../../../tests/saved/roster-1.csv");
    assert_eq!(variants(roster, "hydraulics/1.1"), ["47А", "5Б", "90Е"]);
    assert_eq!(variants(roster, "hydraulics/1.8"), ["1/5", "2/12", "3/5"]);
    assert_eq!(read(roster.as_bytes(), "a").unwrap().0[0].group, "Г-1");
}

#[test]
fn a_bad_row_is_named_and_the_rest_go_on() {
    let roster = "ФИО;Шифр\nИванова;47\nПетров Борис;\nСмирнов 4нна;11\n;12\nСидоров Глеб;4x\nОрлова Дарья;13\n";
    assert_eq!(variants(roster, "hydraulics/1.1"), ["A2", "A3", "A4", "B6", "13Д", "B5"]);
    assert_eq!(variants("№;ФИО\n31;Орлова Дарья\n2;Петров Борис\n", "hydraulics/1.8"), ["A2", "2/5"]);
}

#[test]
fn columns_are_found_with_any_headings_or_none() {
    for roster in [
        "Список группы\n\nФамилия\tИмя\tОтчество\tНомер зачётной книжки\nИванова\tАнна\tПетровна\t2147\n",
        "ПІБ,Шифр\nИванова Анна,47\n",
        "1;Иванова Анна;47\n",
        "Иванова Анна;47\nИванова Анна;47\n",
    ] {
        assert_eq!(variants(roster, "hydraulics/1.1")[0], "47А", "{roster}");
    }
    assert_eq!(variants("Студентова Анна\nПетров Борис\n", "hydraulics/1.8"), ["1/5", "2/5"]);
    assert_eq!(read(b"1;2\n3;4\n", "a").unwrap_err().remark.id, "roster-no-names");
}

#[test]
fn whole_numbers_may_show_zeros_and_a_dash_is_an_empty_cell() {
    let roster = "№;ФИО;Шифр;x\n-;;-;-\n1.0;Иванова Анна;47.0;–\n2,00;Петров Борис;2105,00;7\n";
    assert_eq!(variants(roster, "hydraulics/1.1"), ["47А", "5Б"]);
    assert_eq!(variants(roster, "hydraulics/1.8"), ["1/5", "2/7"]);
}

/// A list in which `<1>`, `<2>` and `<3>` stand for three students.
fn filled(roster: &str) -> String {
    roster
        .replace("<1>", "Иванова Анна Петровна")
        .replace("<2>", "Петров Борис Иванович")
        .replace("<3>", "Сидорова Вера Олеговна")
}

/// The id and the cell of each message after the account of the columns.
fn messages(roster: &str) -> Vec<String> {
    let (_, all) = read(filled(roster).as_bytes(), "group.csv").unwrap();
    let brief = |diagnostics: &Diagnostic| {
        Some(format!("{} {}", diagnostics.remark.id.strip_prefix("roster-")?, diagnostics.place.cell.as_ref()?))
    };
    all.iter().filter_map(brief).collect()
}

#[test]
fn the_code_is_the_students_own() {
    for roster in [
        "№;Ф.И.О. студента;Код направления;Номер зачётной книжки\n1;<1>;20.03.02;24-1107\n2;<2>;20.03.02;24-1114",
        "ФИО;Код;№ зач. кн.\n<1>;20.03.02;1107\n<2>;08.03.01;1114",
        "ФИО;Шифр;Зачётка\n<1>;20.03.02;1107\n<2>;08.03.01;1114",
        "ФИО;Шифр специальности;Шифр группы;Шифр студента\n<1>;192;21-01;1107\n<2>;194;21-02;1114",
        "№;ФИО;Шифр;ЛР 1;ЛР 2;12.09;3\n1;<1>;2107;5;4;н;\n2;<2>;2114;4;4;;н",
        "ФИО;Зачёт;Дата зачёта;Номер телефона;№ студ. билета\n<1>;5;12.01.2025;89001234567;1107\n<2>;4;12.01.2025;89001234568;1114",
        "ФИО преподавателя;ФИО обучающегося;Шифр\nОрлов Олег Ильич;<1>;07\nОрлов Олег Ильич;<2>;14",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты,Группы\nАнна,Иванова,241107,s1@example.org,21-М\nБорис,Петров,241114,s2@example.org,21-М",
        "First name,Last name,ID number,Username,Roles\nАнна,Иванова,241107,s1,Student\nОлег,Орлов,,t1,Teacher\nБорис,Петров,241114,s2,Student",
        "Идентификатор,Полное имя,Индивидуальный номер,Статус\nУчастник 5501,Анна Иванова,1107,Нет ответа\nУчастник 5502,Борис Петров,1114,Нет ответа",
        "№ з/п;Прізвище, ім’я та по батькові здобувача;Код спеціальності;№ залікової книжки\n1;Коваль Анна Петрівна;192;КВ 1107\n2;Бондар Богдан Ілліч;192;КВ 1114",
        "Surname;Name;Student ID\nИванова;Анна;1107\nПетров;Борис;1114",
        "Фамилия;И.О.;Шифр\nИванова;А. П.;1107\nПетров;Б. И.;1114",
        "№;ФИО;;;Шифр\n1;Иванова;Анна;Петровна;1107\n2;Петров;Борис;Иванович;1114",
        "№;Студент;;Номер\nп/п;Фамилия;Имя;зачётной книжки\n1;2;3;4\n1;Иванова;Анна;1107\n2;Петров;Борис;1114",
        "№;Личные данные;;Шифр\n;Фамилия;Имя;\n1;Иванова;Анна;1107\n2;Петров;Борис;1114",
        "№;Кто;Шифр\n1;<1>;1107\n2;<2>;1114",
        "№;ФИО;Шифр;;№;ФИО;Шифр\n1;<1>;1107;;2;<2>;1114",
        "Министерство образования\nСписок студентов группы 21-М\n\n1;<1>;20.03.02;+7 900 123-45-67;1107;01.02.2005\n2;<2>;20.03.02;+7 900 123-45-68;1114;03.04.2005\nВсего: 2",
        "1;Иванова;Анна;Петровна;21-М;1107;5\n2;Петров;Борис;Иванович;21-М;1114;4",
        "Анна;Иванова;s1@example.org;1107\nБорис;Петров;s2@example.org;1114",
        "ФИО;Шифр\n<1>;241-11-07\n<2>;241-11-14\nЧисло студентов;2\nВ том числе девушек;1",
        "№;ФИО;Шифр\n1;<1>;1107\n2;<2>;1114\nЧисло не явившихся;;1\n;Ст. преподаватель Орлов О. И.",
        "ФИО;Шифр\n<1>;2,107\n<2>;2 114",
        "<1>;студент;1107\n<2>;студент;1114",
    ] {
        assert_eq!(variants(&filled(roster), "hydraulics/1.1"), ["7А", "14Б"], "{roster}");
    }
}

#[test]
fn the_number_is_that_of_the_register() {
    for (roster, expected) in [
        ("ФИО;№ приказа о зачислении\n<1>;12\n<2>;12", "1 2"),
        ("ФИО;№ комнаты;Номер договора;№ подгруппы\n<1>;12;7;2\n<2>;14;9;1", "1 2"),
        ("ФИО;Номер\n<1>;241107\n<2>;241114", "1 2"),
        ("№ приказа;№ п/п;ФИО\n12;3.;<1>\n12;5.;<2>", "3 5"),
        (";ФИО\n3;<1>\n5;<2>", "3 5"),
        ("№;ФИО;№ варианта\n1;<1>;7\n2;<2>;7", "7 7"),
        ("№;ФИО;Вариант\n1;<1>;\n2;<2>;\n3;;", "1 2"),
        ("3. <1>\n5) <2>", "3 5"),
        ("<1>;241107\n<2>;241114", "1 2"),
        ("ФИО\nГруппа 21-М\n<1>\n<2>\nИтого по группе 21-М: 2\nГруппа 22-М\n<3>", "1 2 1"),
        (
            "Фамилия, имя, отчество;Форма обучения\n<1>;бюджет\n<2>;бюджет\n\nИтого: 2 чел.\nСтароста группы;Петров Б. И.\nДекан факультета\nОрлов Олег Ильич",
            "1 2",
        ),
        (
            "СПИСОК ГРУППЫ\nБюджет\n<1> (староста)\nНгуен Ван Ань\nПлатное обучение\nДеканова Вера\n\nОрлов О. И.;декан\n«__» ______ 2025 г.",
            "1 2 3",
        ),
        ("№;ПІБ;Примітка\n1;Староста Анна;\n2;Коваль Богдан;староста\n;Разом;2\nКуратор;Бондар О. І.", "1 2"),
        ("Статус;ФИО\nСтароста;<1>\nСтудент;<2>\nПрофорг;<3>\nСтароста;Иванова А. П.", "1 2 3"),
        ("<1>\n<2>\nПетров Б. И.", "1 2"),
        ("№;ФИО\n1;<1>\n2;Резерв\n3;<2>", "1 3"),
        ("Группа 21-М;Группа 22-М\n<1>;<3>\n<2>", "1 2 1"),
        (";Группа 21-М;;Группа 22-М\n1;<1>;4;<3>\n2;<2>", "1 2 4"),
        ("№;ФИО\n1;Студент 1\n2;Студент 2", "1 2"),
    ] {
        assert_eq!(variants(&filled(roster), "hydraulics/1.8").join(" ").replace("/5", ""), expected, "{roster}");
    }
}

#[test]
fn whatever_is_not_taken_is_named() {
    for (roster, expected) in [
        ("ФИО\n<1>\nИтого: 1\nСтароста;Иванова А. П.\nОрлов О. И.", "aside A3, aside A4, aside-doubtful A5"),
        ("<1>\nФИО;Шифр\n<2>;14\n;;<3>", "no-headings-above A1, aside-doubtful C4"),
        ("ФИО;№ зачётки;№ студенческого билета\n<1>;1107;5531", "column-rivals B1"),
        ("ФИО;№ зачётки;№ студенческого билета\n<1>;1107;5507", ""),
        ("ФИО;Шифр\n<1>;192\n<2>;192\n<3>;192", "column-refused B1"),
        ("ФИО;Вариант ЛР 1;Вариант ЛР 2\n<1>;3;4", "column-refused B1, column-refused C1"),
        ("<1>;1107;5531\n<2>;1114;5532", "code-unclear B1"),
        ("ФИО;Шифр\n<1>;1107/24\n<2>;1114/24\n<3>;1121/24", "codes-end-alike B1"),
        ("ФИО;ID;Шифр\n<1>;1\n<2>;2", "column-rivals B1"),
        ("ФИО;Примечание\n<1>;отчислена\n<2>\n<2>", "may-have-left B2, twice A4"),
    ] {
        assert_eq!(messages(roster).join(", "), expected, "{roster}");
    }
    let spoilt = filled("ФИО;Шифр\n<1>;1107\n<2>;2,41107E+11\n<3>;1121");
    assert_eq!(variants(&spoilt, "hydraulics/1.1"), ["7А", "B3", "21В"]);
}

#[test]
fn the_columns_and_the_count_are_told() {
    let roster = filled("ФИО;Код направления;Шифр\n<1>;20.03.02;1107\n<2>;20.03.02;1114");
    let (_, diagnostics) = read(roster.as_bytes(), "group.csv").unwrap();
    assert_eq!(
        diagnostics[0].text(worksheet::Language::English, &Library::default()),
        "note: group.csv: Students read: 2. Taken: the name from column A «ФИО», the code from column C «Шифр», \
         the number from the place in the list. Columns not used: B «Код направления»."
    );
}

#[test]
fn each_of_several_groups_keeps_its_name() {
    let groups =
        |bytes: &[u8]| read(bytes, "a").unwrap().0.into_iter().map(|student| student.group).collect::<Vec<_>>();
    let stacked = filled("Список группы 21-М\n№;ФИО\n1;<1>\n\nГруппа:;22-М\n№;ФИО\n1;<2>");
    assert_eq!(groups(stacked.as_bytes()), ["21-М", "22-М"]);
    let merged = workbook(&["ФИО", "<1>", "<2>", "<3>"], |sheet| {
        sheet.write(0, 1, "Группа").unwrap().merge_range(1, 1, 2, 1, "21-М", &Default::default()).unwrap();
    });
    assert_eq!(groups(&merged), ["21-М", "21-М", ""]);
}

fn workbook(column: &[&str], amend: impl FnOnce(&mut rust_xlsxwriter::Worksheet)) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    amend(book.add_worksheet().write_column(0, 0, column.iter().map(|text| filled(text))).unwrap());
    book.save_to_buffer().unwrap()
}

#[test]
fn a_student_who_is_struck_out_is_named_and_the_others_keep_their_numbers() {
    let struck = rust_xlsxwriter::Format::new().set_font_strikethrough();
    let bytes = workbook(&["ФИО", "<1>", "<2>", "<3>"], |sheet| _ = sheet.set_cell_format(2, 0, &struck));
    let (students, diagnostics) = read(&bytes, "a").unwrap();
    assert_eq!(students.iter().map(|student| student.number().unwrap()).collect::<Vec<_>>(), [1, 3]);
    assert_eq!((diagnostics[1].remark.id, diagnostics[1].place.cell.as_deref()), ("sheet-struck-out", Some("A3")));
}

#[test]
fn the_limit_counts_students_and_not_rows() {
    let roster = |count| {
        format!("Список\n№;ФИО\n{}Итого", (1..=count).map(|n| format!("{n};Иванова Анна\n")).collect::<String>())
    };
    assert_eq!(read(roster(MOST_STUDENTS).as_bytes(), "a").unwrap().0.len(), MOST_STUDENTS);
    assert_eq!(read(roster(MOST_STUDENTS + 1).as_bytes(), "a").unwrap_err().remark.id, "roster-too-long");
}

#[test]
fn no_name_is_dropped_in_silence_whatever_stands_around_it() {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    const CELLS: [&str; 18] = [
        "",
        "",
        "",
        "1",
        "2",
        "1107",
        "20.03.02",
        "№",
        "ФИО",
        "Шифр",
        "Имя",
        "Студент",
        "Группа 21-М",
        "Итого",
        "Декан",
        "бюджет",
        "<1>",
        "<2>",
    ];
    let rows = prop::collection::vec(prop::collection::vec(prop::sample::select(&CELLS[..]), 1..4), 1..7);
    let config = Config { cases: 1000, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() };
    let check = |(rows, at): (Vec<Vec<&str>>, usize)| {
        let mut lines: Vec<String> = rows.iter().map(|row| row.join(";")).collect();
        let at = at % (lines.len() + 1);
        lines.insert(at, format!("{}<3>;", ";".repeat(rows[0].len() - 1)));
        let Ok((students, diagnostics)) = read(filled(&lines.join("\n")).as_bytes(), "a") else { return Ok(()) };
        let is_its_row = |cell: &String| cell[1..] == (at + 1).to_string();
        let names = |one: &Diagnostic| {
            one.place.cell.as_ref().is_some_and(is_its_row) || one.remark.id == "roster-no-headings-above"
        };
        prop_assert!(
            students.iter().any(|student| student.name.contains("Сидорова")) || diagnostics.iter().any(names),
            "{lines:?}"
        );
        Ok(())
    };
    TestRunner::new(config).run(&(rows, 0..7usize), check).unwrap();
}
