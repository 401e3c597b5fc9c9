//! Which work a sheet is, where it does not say.

use super::*;
use crate::Conventions;

fn recognised(sheet: &str, conventions: Conventions) -> Result<&'static str, &'static str> {
    let (text, context) =
        (writing::text(&writing::rows(sheet), b';'), crate::Context::default().with_conventions(conventions));
    read(text.as_bytes(), "test", None, &context).map(|all| all[0].work.id).map_err(|errors| errors[0].remark.id)
}

#[test]
fn a_title_or_a_tables_number_tells_two_books_apart() {
    for (title, work) in [
        ("Таблица 1.11", "hydraulics/1.6"),
        ("Таблица 1.7", "drives/1.3"),
        ("Лабораторная работа № 1.3", "drives/1.3"),
        ("1.6. Лабораторная работа", "hydraulics/1.6"),
        ("Гидро- и пневмопривод", "drives/1.3"),
    ] {
        assert_eq!(
            recognised(&format!("{title}\n\n{}", books::BERNOULLI), Conventions::default()),
            Ok(work),
            "{title}"
        );
    }
}

#[test]
fn the_language_counts() {
    let sheet = |title| format!("{title}\nd = 20 мм\n№ | V, л | t, с | T, °С\n1 | 1 | 48 | 20");
    assert_eq!(recognised(&sheet("Перевірка з рідиною"), Conventions::default()), Ok("mechanics/3"));
    assert_ne!(recognised(&sheet("Опыты с водой"), Conventions::default()), Ok("mechanics/3"));
}

#[test]
fn a_departments_courses_numbers_and_headings_count() {
    let courses = Conventions { courses: vec!["drives".into()], ..Conventions::default() };
    assert_eq!(recognised(books::BERNOULLI, courses), Ok("drives/1.3"));
    let numbers = Conventions { numbers: [("hydraulics/1.6", "4".into())].into(), ..Conventions::default() };
    assert_eq!(recognised(&format!("ЛР 4\n\n{}", books::BERNOULLI), numbers), Ok("hydraulics/1.6"));
    let headings = [(("hydraulics/1.5", "gross_mass"), vec!["Весы после, кг".into()])].into();
    let context = crate::Context::default().with_conventions(Conventions { headings, ..Conventions::default() });
    let sheet = "d = 25 мм\nTв, °С;mт, кг;Весы после, г;t, с\n20;0,215;950;26,4";
    let filled = read(sheet.as_bytes(), "test", None, &context).unwrap().remove(0);
    assert_has(&filled, "gross_mass[1]=950 g");
    assert_eq!(brief(&filled), [""; 0]);
}

#[test]
fn a_sheet_of_another_lab_is_sent_to_none() {
    for sheet in [
        "Вращение сосуда\nn = 120 об/мин\nz0 = 50 мм\n№ | r, мм | z, мм\n1 | 20 | 53,2\n2 | 40 | 62,9\n3 | 60 | 79",
        "Закон Ома\n№ | U, В | I, А | R, Ом\n1 | 2 | 0,1 | 20\n2 | 4 | 0,2 | 20\n3 | 6 | 0,3 | 20",
        "Маятник\n№ | l, м | N | t, с | T, с\n1 | 0,5 | 20 | 28,4 | 1,42\n2 | 1 | 20 | 40,1 | 2,01",
        "Метод Стокса\nρш = 7800 кг/м3\nρж = 1260 кг/м3\n№ | d, мм | L, см | t, с\n1 | 2 | 30 | 21,4\n2 | 3 | 30 | 9,6",
    ] {
        let found = recognised(sheet, Conventions::default());
        assert!(matches!(found, Err("sheet-work-unknown" | "sheet-work-unclear")), "{sheet}: {found:?}");
    }
}

#[test]
fn one_pipe_with_fittings_is_a_short_one() {
    let sheet = "Н, м | d, м | l, м | λ | Σζ\n6 | 0,05 | 24 | 0,03 | 4,2";
    assert_eq!(recognised(sheet, Conventions::default()), Ok("pipelines/short"));
}
