//! The form of every work reads back.

use super::*;
use crate::cover::Cover;
use crate::sheet::{Prefilled, form};

fn sample(work: &'static Work) -> Prefilled {
    let cover = Cover { synthetic: work.synthetic, ..Cover::default() };
    Prefilled { work, inputs: library().text(work).unwrap().sample(work), cover }
}

#[test]
fn every_sample_reads_back_from_its_form() {
    let mut faults = Vec::new();
    for work in hydraulics::works() {
        let sample = sample(work);
        let filled = only(&form(std::slice::from_ref(&sample), library()).unwrap(), None);
        let (read, written) = (entries(&filled.inputs), entries(&sample.inputs));
        faults.extend(
            written.iter().filter(|entry| !read.contains(entry)).map(|entry| format!("{}: lost {entry}", work.id)),
        );
        faults.extend(
            read.iter().filter(|entry| !written.contains(entry)).map(|entry| format!("{}: got {entry}", work.id)),
        );
        faults.extend(told(&diagnostics(&filled)));
        assert_eq!((filled.inputs.variant, filled.cover), (sample.inputs.variant, sample.cover), "{}", work.id);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
