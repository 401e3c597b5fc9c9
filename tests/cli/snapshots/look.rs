//! A page's look as a thumbnail in characters: each stands for the ink in a square of the page.

use super::*;

/// With fewer, the ink of a hairline depends on which dots it falls on, and on how its path is written.
const DOTS_PER_INCH: &str = "144";
/// The side of a square, in dots: 8.5 mm.
const SQUARE: usize = 48;
/// From no ink to much, a step being [`STEP`] of the square.
const SHADES: &[u8] = b" .123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const STEP: f64 = 0.01;
/// How many steps a square may be off, since poppler's versions smooth edges differently.
const TOLERANCE: usize = 1;

/// The thumbnail of each page.
pub(super) fn of_pages(pdf: &Path) -> Vec<String> {
    let flags = ["-gray", "-r", DOTS_PER_INCH];
    let output = Command::new("pdftoppm").args(flags).arg(pdf).output().expect("poppler's pdftoppm");
    let (mut rest, mut looks) = (output.stdout.as_slice(), Vec::new());
    while !rest.is_empty() {
        // A PGM picture has three lines before its dots: "P5", the size, and the value of white.
        let lines: Vec<&[u8]> = rest.splitn(4, |byte| *byte == b'\n').collect();
        let size: Vec<usize> = str::from_utf8(lines[1]).unwrap().split(' ').map(|side| side.parse().unwrap()).collect();
        let dots;
        (dots, rest) = lines[3].split_at(size[0] * size[1]);
        looks.push(format!("{} × {} dots\n{}", size[0], size[1], thumbnail(dots, size[0])));
    }
    looks
}

fn thumbnail(dots: &[u8], width: usize) -> String {
    let line = |band: &[u8]| {
        let mut ink = vec![0; width.div_ceil(SQUARE)];
        for (square, run) in band.chunks(width).flat_map(|row| row.chunks(SQUARE).enumerate()) {
            if run != [u8::MAX; SQUARE] {
                ink[square] += run.iter().map(|dot| usize::from(u8::MAX - dot)).sum::<usize>();
            }
        }
        let steps = ink.iter().map(|ink| (*ink as f64 / (255 * SQUARE * SQUARE) as f64 / STEP).round() as usize);
        let shades: String = steps.map(|steps| char::from(SHADES[steps.min(SHADES.len() - 1)])).collect();
        format!("|{}\n", shades.trim_end())
    };
    dots.chunks(width * SQUARE).map(line).collect()
}

pub(super) fn are_alike(one: &str, other: &str) -> bool {
    let steps = |line: &str, square: usize| {
        line.as_bytes().get(square).and_then(|own| SHADES.iter().position(|shade| shade == own)).unwrap_or(0)
    };
    let near = |(one, other): (&str, &str)| match one.starts_with('|') {
        true => (1..one.len().max(other.len())).all(|at| steps(one, at).abs_diff(steps(other, at)) <= TOLERANCE),
        false => one == other,
    };
    one.lines().count() == other.lines().count() && one.lines().zip(other.lines()).all(near)
}

#[test]
fn a_lost_marker_shows_and_a_softer_edge_does_not() {
    let page = |side: usize, shade: u8| {
        let dot = |index: usize| if index % SQUARE < side && index / SQUARE < side { shade } else { u8::MAX };
        thumbnail(&Vec::from_iter((0..SQUARE * SQUARE).map(dot)), SQUARE)
    };
    // A marker is 10 dots across.
    assert!(!are_alike(&page(10, 0), &page(0, 0)));
    assert!(are_alike(&page(10, 0), &page(10, 40)));
}
