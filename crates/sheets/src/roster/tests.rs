use super::*;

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
    students.iter().map(variant).chain(errors.into_iter().map(cell)).collect()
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
    let roster = "ФИО;Шифр\nИванова;47\nПетров Борис;\nSmith John;11\n;12\nСидоров Глеб;4x\nОрлова Дарья;13\n";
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
