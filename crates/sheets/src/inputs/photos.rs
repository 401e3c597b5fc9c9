//! A student's photos: the pictures of a sheet, and the cells that caption them.

use std::mem;

use crate::file::grid::{Address, Grid};
use crate::file::source::{Source, Spot};
use crate::inputs::account::Record;
use crate::inputs::filled::Filled;
use crate::usage::Use;
use texts::cover::Photo;
use texts::diagnostic::{Diagnostic, Place};

/// The words with which a caption starts.
const LABELS: [&str; 9] = ["фотография", "фотографія", "фото", "світлина", "рисунок", "рис", "photo", "figure", "fig"];
/// A picture with no caption and a side of fewer pixels is a logo or a formula.
const LEAST_SIDE: usize = 300;
/// More pictures of one sheet are not looked at. A report takes far fewer, and says so.
const MOST_PICTURES: usize = 50;

/// A picture, and the cell of its caption with its whole text.
pub(crate) struct Found {
    pub place: Place,
    photo: Photo,
    caption: Option<(Place, String)>,
}

/// Takes the pictures of the shown sheets, and their captions, out of a file that is not yet closed up.
pub(crate) fn take(source: &mut Source) -> Vec<Found> {
    let mut all = Vec::new();
    for (sheet, grid) in source.grids.iter_mut().enumerate() {
        let mut pictures = mem::take(&mut grid.pictures);
        pictures.sort_by_key(|(at, _)| *at);
        pictures.truncate(if grid.hidden { 0 } else { MOST_PICTURES });
        let corners: Vec<Address> = pictures.iter().map(|(at, _)| *at).collect();
        for ((at, bytes), cell) in pictures.into_iter().zip(captions(grid, &corners)) {
            let place = |at| source.names.cell(Spot { sheet, at });
            let caption = cell.and_then(|at| Some((place(at), grid.cells.remove(&at)?.words())));
            let own = caption.as_ref().and_then(|(_, text)| after_label(text)).unwrap_or_default().to_owned();
            all.push(Found { place: place(at), photo: Photo { caption: own, bytes }, caption });
        }
    }
    all
}

impl Found {
    fn is_large(&self) -> bool {
        imagesize::blob_size(&self.photo.bytes).is_ok_and(|size| size.width.min(size.height) >= LEAST_SIDE)
    }

    /// The photo with its caption's cell, or with its sheet alone. None for one that a report leaves out.
    pub(crate) fn into_photo(self) -> Option<(Place, Photo)> {
        let uncaptioned = self.is_large().then_some(Place { cell: None, ..self.place });
        Some((self.caption.map(|(place, _)| place).or(uncaptioned)?, self.photo))
    }

    pub(crate) fn add_to(self, work: &mut Filled) {
        let is_large = self.is_large();
        match self.caption {
            Some((place, text)) => work.skipped.push(Record { place, text, uses: vec![Use::TitlePage] }),
            None if is_large => work.problems.push(Diagnostic::warning("photo-uncaptioned").at(self.place)),
            None => return work.problems.push(Diagnostic::warning("photo-left-out").at(self.place)),
        }
        work.cover.photos.push(self.photo);
    }
}

/// The cell that captions each picture. As many captions as pictures go in their order; otherwise a caption belongs to
/// the nearest picture that starts above it.
fn captions(grid: &Grid, corners: &[Address]) -> Vec<Option<Address>> {
    let cells = grid.cells.iter().filter(|(_, cell)| !corners.is_empty() && after_label(cell.text()).is_some());
    let cells: Vec<Address> = cells.map(|(at, _)| *at).collect();
    let mut found = vec![None; corners.len()];
    for &cell in &cells {
        let free = (0..corners.len()).filter(|index| found[*index].is_none());
        let nearest = match cells.len() == corners.len() {
            // Side by side, pictures and captions seldom start in the same rows.
            true => free.min_by_key(|index| (corners[*index].column.abs_diff(cell.column) > 2, *index)),
            false => free.filter(|index| corners[*index].row <= cell.row + 1).min_by_key(|index| {
                corners[*index].row.abs_diff(cell.row) + 3 * corners[*index].column.abs_diff(cell.column)
            }),
        };
        nearest.into_iter().for_each(|index| found[index] = Some(cell));
    }
    found
}

/// What follows «Фото:», «Рисунок 2 —» and the like. «Фото установки» is a caption as it stands.
fn after_label(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at(text.find(|character: char| !character.is_alphabetic()).unwrap_or(text.len()));
    if !LABELS.contains(&&*word.to_lowercase()) {
        return None;
    }
    if rest.trim_start().starts_with(char::is_alphabetic) {
        return Some(text);
    }
    let rest = rest.trim_start_matches(|character: char| character.is_ascii_digit() || " .№".contains(character));
    Some(rest.trim_start_matches([':', '—', '–', '-', ' ']))
}
