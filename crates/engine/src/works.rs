//! Finding works by what a user calls them.

use texts::diagnostic::Diagnostic;
use worksheet::{Work, remark};

/// The work of the books with this id, or an error that suggests the nearest.
pub fn find_work(id: &str) -> Result<&'static Work, Diagnostic> {
    find_among(&[], id)
}

/// As [`find_work`], among a department's `own` works too.
pub(crate) fn find_among(own: &[&'static Work], id: &str) -> Result<&'static Work, Diagnostic> {
    // The books number the halves of a work with Cyrillic letters.
    let folded = |id: &str| id.trim().to_lowercase().replace('а', "a").replace('б', "b").replace('\\', "/");
    let (wanted, all) = (folded(id), || hydraulics::works().chain(own.iter().copied()));
    all().find(|work| folded(work.id) == wanted).ok_or_else(|| {
        let distance = |work: &&Work| {
            (!work.id.starts_with(&wanted) && work.number() != wanted, strsim::levenshtein(work.id, &wanted))
        };
        let nearest = all().min_by_key(distance).map_or("", |work| work.id);
        Diagnostic::error(remark("work-unknown").with("id", id.to_owned()).with("nearest", nearest.to_owned()))
    })
}

/// Whether a user's name for a work is the path of its file.
pub fn is_file(name: &str) -> bool {
    name.trim().to_lowercase().ends_with(".toml")
}

/// The works of a workbook, among `all`. `names` are numbers in the `course`, or whatever `find` takes, in their order.
/// With no names, they are the whole course; a work may stand in the place of a course.
pub(crate) fn chosen_works<E: From<Diagnostic>>(
    all: &[&'static Work],
    course: &str,
    names: &[String],
    find: impl Fn(&str) -> Result<&'static Work, E>,
) -> Result<Vec<&'static Work>, E> {
    let wanted = course.trim().trim_end_matches('/').to_lowercase();
    let is_work = |name: &str| name.contains('/') || is_file(name);
    let whole: Vec<_> = all.iter().copied().filter(|work| work.course().to_lowercase() == wanted).collect();
    let mut names: Vec<&str> = names.iter().map(|name| name.trim()).filter(|name| !name.is_empty()).collect();
    if is_work(&wanted) {
        names.insert(0, course.trim());
    } else if whole.is_empty() && (names.is_empty() || !names.iter().all(|name| is_work(name))) {
        let mut courses: Vec<String> = all.iter().map(|work| work.course().to_owned()).collect();
        courses.dedup();
        let fault = remark("workbook-course").with("course", course.to_owned()).with("courses", courses.join(", "));
        return Err(Diagnostic::error(fault).into());
    }
    let mut works: Vec<&'static Work> = Vec::new();
    for name in names {
        let id = if is_work(name) { name.to_owned() } else { format!("{wanted}/{name}") };
        // The book's number of a work in halves stands for both.
        let is_half = |work: &&Work| work.id.strip_prefix(&id).is_some_and(|rest| ["a", "b"].contains(&rest));
        let halves: Vec<_> = hydraulics::works().filter(is_half).collect();
        for work in if halves.is_empty() { vec![find(&id)?] } else { halves } {
            if works.iter().any(|known| known.id == work.id) {
                return Err(Diagnostic::error(remark("workbook-work-twice").with("id", work.id.to_owned())).into());
            }
            works.push(work);
        }
    }
    Ok(if works.is_empty() { whole } else { works })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn works_are_chosen_by_number_in_the_order_given() {
        let all: Vec<_> = hydraulics::works().collect();
        let ids = |course, list: &str| {
            let works = chosen_works(&all, course, &list.split(',').map(str::to_owned).collect::<Vec<_>>(), find_work);
            works
                .map(|works| works.iter().map(|work| work.number()).collect::<Vec<_>>())
                .map_err(|error| error.remark.id)
        };
        assert_eq!(ids("hydraulics", "2.2, 1.7,hydraulics/1.3б"), Ok(vec!["2.2", "1.7a", "1.7b", "1.3b"]));
        assert_eq!(ids("hydraulics", "1.1"), Ok(vec!["1.1"]));
        assert_eq!(ids("hydro", ""), Err("workbook-course"));
        assert_eq!(ids("drives", "1.2,pumps/duty"), Ok(vec!["1.2", "duty"]));
        assert_eq!(ids("drives", "1.1,1.1"), Err("workbook-work-twice"));
        assert_eq!(ids("drives", "9.9"), Err("work-unknown"));
    }
}
