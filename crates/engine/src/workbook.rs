//! What a workbook is ordered with: its student and its works.

use documents::workbook::Owner;
use sheets::roster::Student;
use texts::diagnostic::Diagnostic;
use worksheet::{Number, Variant, Variants, Work, remark};

use crate::task::find_work;

/// `x` gives a work's parameter. Where neither it nor the roster does, what depends on x stays blank.
pub fn owner(
    student: &Student,
    works: &[&'static Work],
    x: impl Fn(&Work) -> Option<Number>,
) -> Result<Owner, Diagnostic> {
    let mut variants = Vec::new();
    for work in works {
        let variant = match (work.variants, x(work)) {
            (Some(Variants::Numbered { x: Some(range), .. }), None) => {
                let [least, most] = [range.from, range.to].map(|x| student.variant(work, Some(Number::of(x))));
                let (least, most) = (least?, most?);
                if least == most { least } else { Some(Variant::Numbered { number: student.number()?, x: None }) }
            }
            (_, x) => student.variant(work, x)?,
        };
        variants.extend(variant.map(|variant| (work.id, variant)));
    }
    Ok(Owner { name: student.name.clone(), group: student.group.clone(), variants })
}

/// The works of a course that `names` give by number or id, in that order; all of them if there are no names.
pub fn chosen_works(course: &str, names: &[String]) -> Result<Vec<&'static Work>, Diagnostic> {
    let wanted = course.trim().trim_end_matches('/').to_lowercase();
    let all: Vec<_> = hydraulics::works().filter(|work| work.course() == wanted).collect();
    if all.is_empty() {
        let mut courses: Vec<String> = hydraulics::works().map(|work| work.course().to_owned()).collect();
        courses.dedup();
        let fault = remark("workbook-course").with("course", course.to_owned()).with("courses", courses.join(", "));
        return Err(Diagnostic::error(fault));
    }
    let mut works: Vec<&'static Work> = Vec::new();
    for name in names.iter().map(|name| name.trim()).filter(|name| !name.is_empty()) {
        let id = if name.contains('/') { name.to_owned() } else { format!("{wanted}/{name}") };
        // The book's number of a work in halves stands for both.
        let is_half = |work: &&Work| work.id.strip_prefix(&id).is_some_and(|rest| ["a", "b"].contains(&rest));
        let halves: Vec<_> = all.iter().copied().filter(is_half).collect();
        for work in if halves.is_empty() { vec![find_work(&id)?] } else { halves } {
            let fault =
                |id| Diagnostic::error(remark(id).with("id", work.id.to_owned()).with("course", wanted.clone()));
            if work.course() != wanted {
                return Err(fault("workbook-other-course"));
            }
            if works.iter().any(|known| known.id == work.id) {
                return Err(fault("workbook-work-twice"));
            }
            works.push(work);
        }
    }
    Ok(if works.is_empty() { all } else { works })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn works_are_chosen_by_number_in_the_order_given() {
        let ids = |course, list: &str| {
            let works = chosen_works(course, &list.split(',').map(str::to_owned).collect::<Vec<_>>());
            works
                .map(|works| works.iter().map(|work| work.number()).collect::<Vec<_>>())
                .map_err(|error| error.remark.id)
        };
        assert_eq!(ids("hydraulics", "2.2, 1.7,hydraulics/1.3б"), Ok(vec!["2.2", "1.7a", "1.7b", "1.3b"]));
        assert_eq!(ids("hydraulics", "1.1"), Ok(vec!["1.1"]));
        assert_eq!(ids("hydro", ""), Err("workbook-course"));
        assert_eq!(ids("drives", "pumps/duty"), Err("workbook-other-course"));
        assert_eq!(ids("drives", "1.1,1.1"), Err("workbook-work-twice"));
        assert_eq!(ids("drives", "9.9"), Err("work-unknown"));
    }

    #[test]
    fn an_owner_has_the_variant_of_the_roster_with_or_without_x() {
        let (students, _) =
            sheets::roster::read("№;ФИО;Шифр;Группа\n2;Иванова Анна;47;Г-1".as_bytes(), "group.csv").unwrap();
        let work = find_work("hydraulics/1.9").unwrap();
        for x in [Some(Number::of("1.5")), None] {
            let owner = owner(&students[0], &[work], |_| x).unwrap();
            assert_eq!((&*owner.name, &*owner.group, owner.lacks_x(work)), ("Иванова Анна", "Г-1", x.is_none()));
            assert_eq!(owner.variants, [(work.id, Variant::Numbered { number: 2, x })]);
        }
    }
}
