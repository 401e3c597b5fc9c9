//! Fills the title blocks of the ESKD frame.

use worksheet::symbol::escape;

use super::title::surname;
use crate::tree::{Frame, Prose, TitleBlock, TitleCell, TitleContent, TitlePage};
use texts::library::Library;
use texts::text::Text;

/// The columns for changes and signatures, with which both forms start; in millimetres.
const CHANGES: [f64; 5] = [7.0, 10.0, 23.0, 15.0, 10.0];
/// Sizes of type, in points.
const SMALL: f64 = 8.0;
const MIDDLE: f64 = 11.0;
const LARGE: f64 = 16.0;

/// The frame of a document, if the profile asks for one. `number` is that of its work, where it has one work. The people
/// of the title page are the student, the group, and last the teacher.
pub(crate) fn frame(text: &Text, library: &Library, page: &TitlePage, title: &Prose, number: &str) -> Option<Frame> {
    let style = Some(&library.department.page).filter(|style| style.frame)?;
    let word = |id| TitleContent::Text(text.word(id).into());
    let own = |text: &str| TitleContent::Text(escape(text).into());
    let person = |index: usize| page.people.get(index).map_or("", |(_, name)| name);
    let number = if number.is_empty() { "00" } else { number };
    let designation = own(style.designation.replace("{number}", number).trim());
    let changes = ["frame-change", "frame-sheet", "frame-document", "frame-signature", "date"].map(word);
    let changes = |row| (0..).zip(changes.clone()).map(move |(column, word)| cell((column, row), (1, 1), SMALL, word));

    let mut first: Vec<TitleCell> = changes(2).collect();
    let left = |cell| TitleCell { left_aligned: true, ..cell };
    for (row, role) in
        [(3, "frame-author"), (4, "frame-checker"), (5, ""), (6, "frame-inspector"), (7, "frame-approver")]
    {
        first.push(left(cell((0, row), (2, 1), SMALL, word(role))));
    }
    first.extend([
        left(cell((2, 3), (1, 1), SMALL, own(surname(person(0))))),
        left(cell((2, 4), (1, 1), SMALL, own(surname(person(page.people.len().saturating_sub(1)))))),
        cell((5, 0), (6, 3), LARGE, designation.clone()),
        cell((5, 3), (1, 5), MIDDLE, TitleContent::Text(title.clone())),
        cell((6, 3), (3, 1), SMALL, word("frame-letter")),
        cell((9, 3), (1, 1), SMALL, word("frame-sheet")),
        cell((10, 3), (1, 1), SMALL, word("frame-sheets")),
        cell((9, 4), (1, 1), SMALL, TitleContent::Sheet),
        cell((10, 4), (1, 1), SMALL, TitleContent::Sheets),
        cell((6, 5), (5, 3), MIDDLE, own(person(1))),
    ]);

    // The column of the sheet is parted at 7 mm, and so the second row of changes is two rows here.
    let mut later: Vec<TitleCell> = changes(3).collect();
    later.extend((0..CHANGES.len()).map(|column| cell((column, 1), (1, 2), SMALL, own(""))));
    later.extend([
        cell((5, 0), (1, 4), LARGE, designation),
        cell((6, 0), (1, 2), SMALL, word("frame-sheet")),
        cell((6, 2), (1, 2), MIDDLE, TitleContent::Sheet),
    ]);
    let block = |more: &[f64], rows, cells| TitleBlock { columns: [&CHANGES, more].concat(), rows, cells };
    Some(Frame {
        first: block(&[70.0, 5.0, 5.0, 5.0, 15.0, 20.0], vec![5.0; 8], first),
        later: block(&[110.0, 10.0], vec![5.0, 2.0, 3.0, 5.0], later),
    })
}

fn cell((column, row): (usize, usize), (across, down): (usize, usize), size: f64, content: TitleContent) -> TitleCell {
    TitleCell { column, row, across, down, size, left_aligned: false, content }
}
