//! Finding works by what a user calls them.

use texts::diagnostic::Diagnostic;
use worksheet::{Work, remark};

/// The work with this id, or an error that suggests the nearest.
pub fn find_work(id: &str) -> Result<&'static Work, Diagnostic> {
    // The books number the halves of a work with Cyrillic letters.
    let wanted = id.trim().to_lowercase().replace('а', "a").replace('б', "b").replace('\\', "/");
    hydraulics::work(&wanted).ok_or_else(|| {
        let distance = |work: &&Work| {
            (!work.id.starts_with(&wanted) && work.number() != wanted, strsim::levenshtein(work.id, &wanted))
        };
        let nearest = hydraulics::works().min_by_key(distance).map_or("", |work| work.id);
        Diagnostic::error(remark("work-unknown").with("id", id.to_owned()).with("nearest", nearest.to_owned()))
    })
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
}
