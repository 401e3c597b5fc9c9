//! Lays a long document out piece by piece, so that typst's cache holds a few pieces and not the whole.
//!
//! The source is evaluated once. Its content is cut where a page starts anyway, so the pages are those that typst would
//! give. Each piece sees the pages of the others, and so has its true page and section numbers. A piece is laid out
//! again if later pages change the answer to anything that it asked, as they do for a table of contents.

mod flow;
mod tags;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use comemo::Track;
use typst::diag::SourceResult;
use typst::engine::{Engine, Route, Sink, Traced};
use typst::foundations::{Bytes, Content, NativeElement, Output, StyleChain, Target, TargetElem};
use typst::introspection::{EmptyIntrospector, Introspection, Introspector, Location, Locator, MAX_ITERS, analyze};
use typst::layout::PagebreakElem;
use typst::model::{Document, DocumentInfo};
use typst::utils::{Protected, hash128};
use typst_layout::{Page, PagedDocument, PagedIntrospector, layout_document_for_bundle};

use super::world::World;
use flow::Flow;

/// The source of one piece of running text: about twenty pages.
pub(super) const PIECE_BYTES: usize = 60_000;

/// Pages with their tags alone.
type Outline = Arc<[Page]>;

/// The pieces of earlier documents, for later ones that have them on the same pages. All must be of one library.
#[derive(Default)]
pub struct SharedPages(Mutex<HashMap<Place, (u128, Arc<Laid>)>>);

/// Which piece of its document it is, and how many pages come before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    index: usize,
    pages_before: usize,
}

struct Piece {
    place: Place,
    elements: Range<usize>,
    laid: Arc<Laid>,
}

/// Some content as pages.
struct Laid {
    pages: Vec<Page>,
    outline: Outline,
    info: DocumentInfo,
    /// What it asked about the document, and the document that answered.
    questions: Vec<Introspection>,
    answered_by: Vec<Outline>,
    pictures: BTreeMap<String, Bytes>,
    has_errors: bool,
}

/// The rest of the document, as far as it is known.
struct Around {
    before: Vec<Outline>,
    after: Vec<Outline>,
}

impl Around {
    fn place(&self) -> Place {
        Place { index: self.before.len(), pages_before: self.before.iter().map(|pages| pages.len()).sum() }
    }

    fn with(&self, own: &Outline) -> Vec<Outline> {
        self.before.iter().chain([own]).chain(&self.after).cloned().collect()
    }
}

/// None if there is any error, whose place only a plain compile can tell.
pub(super) fn lay_out(world: &World<'_>, piece_bytes: usize, shared: Option<&SharedPages>) -> Option<PagedDocument> {
    world.load_main_without_places();
    let flow = Flow::new(&typst::compile::<Evaluated>(world).output.ok()?.0);
    world.unload_main();
    let piece_len = (flow.len() / world.main_bytes().div_ceil(piece_bytes).max(1)).max(1);
    let mut layout = Layout { world, flow, piece_len, shared, done: Vec::new(), earlier: VecDeque::new() };
    for _ in 0..MAX_ITERS {
        if layout.round()? {
            break;
        }
        layout.shared = None;
    }
    layout.done.iter().all(|piece| !piece.laid.has_errors).then(|| joined(&layout.done)).flatten()
}

struct Layout<'a> {
    world: &'a World<'a>,
    flow: Flow,
    /// The count of elements in a piece of running text.
    piece_len: usize,
    shared: Option<&'a SharedPages>,
    done: Vec<Piece>,
    /// The last round's pieces that this one has not passed yet.
    earlier: VecDeque<Piece>,
}

impl Layout<'_> {
    /// Goes through the document once, and tells whether every piece could stay as it was.
    fn round(&mut self) -> Option<bool> {
        self.earlier = std::mem::take(&mut self.done).into();
        let (mut start, mut is_settled) = (0, true);
        while start < self.flow.len() {
            self.earlier.retain(|piece| piece.elements.start >= start);
            let old = self.earlier.pop_front_if(|piece| piece.elements.start == start);
            let piece = match old {
                Some(old) if self.holds(&old.laid, old.place, &self.around(old.elements.end)) => old,
                old => {
                    is_settled = false;
                    let piece = self.piece(start, old.map(|old| old.laid.outline.clone()).unwrap_or_default())?;
                    // The cache keeps only what this piece has used.
                    comemo::evict(1);
                    piece
                }
            };
            start = piece.elements.end;
            self.done.push(piece);
        }
        Some(is_settled)
    }

    /// What surrounds the next piece, if it ends at `end`.
    fn around(&self, end: usize) -> Around {
        let outline = |piece: &Piece| piece.laid.outline.clone();
        let after = self.earlier.iter().filter(|piece| piece.elements.start >= end);
        Around { before: self.done.iter().map(outline).collect(), after: after.map(outline).collect() }
    }

    /// Whether pages that were laid out for `place` would come out the same now.
    fn holds(&self, laid: &Laid, place: Place, around: &Around) -> bool {
        let (then, now) = (introspector(&laid.answered_by), introspector(&around.with(&laid.outline)));
        // typst compares the answers of its last two passes.
        let mut passes = [&EmptyIntrospector as &dyn Introspector; MAX_ITERS + 1];
        (passes[MAX_ITERS - 1], passes[MAX_ITERS]) = (&then, &now);
        place == around.place()
            && analyze((self.world as &dyn typst::World).track(), passes, &laid.questions).is_empty()
    }

    /// Lays out the piece that begins at `start`. A good `guess` of its pages saves a pass.
    fn piece(&self, start: usize, guess: Outline) -> Option<Piece> {
        let (end, guess) = self.end(start, guess)?;
        let (elements, mut around) = (start..end, self.around(end));
        if let Some(headings) = self.flow.headings(&elements).filter(|_| self.earlier.is_empty()) {
            let rest = Around { before: around.with(&guess), after: Vec::new() };
            around.after.extend(self.lay(&headings, &rest, Outline::default()).map(|laid| laid.outline));
        }
        let (content, place) = (self.flow.slice(&elements), around.place());
        let Some(shared) = self.shared else {
            return Some(Piece { place, elements, laid: Arc::new(self.lay(&content, &around, guess)?) });
        };
        let (hash, known) = (hash128(&content), || shared.0.lock().unwrap_or_else(PoisonError::into_inner));
        let found = known().get(&place).filter(|(own, _)| *own == hash).map(|(_, laid)| laid.clone());
        let laid =
            match found.filter(|laid| self.world.has_pictures(&laid.pictures) && self.holds(laid, place, &around)) {
                Some(laid) => laid,
                None => Arc::new(self.lay(&content, &around, guess)?),
            };
        known().entry(place).or_insert_with(|| (hash, laid.clone()));
        Some(Piece { place, elements, laid })
    }

    /// Where the piece that begins at `start` ends, and the best guess of its pages. Running text is laid out on
    /// trial, to find a page that opens with a whole block.
    fn end(&self, start: usize, guess: Outline) -> Option<(usize, Outline)> {
        let (limit, mut len) = (self.flow.next_break(start), self.piece_len);
        while start + 2 * len < limit {
            let trial = self.lay(&self.flow.marked(&(start..start + len)), &self.around(start + len), guess.clone())?;
            match flow::last_cut(&trial.outline) {
                Some((pages, end)) => return Some((end, trial.outline[..pages].into())),
                None => len *= 2,
            }
        }
        Some((limit, guess))
    }

    /// Lays content out until its pages answer its questions as they did in the pass before, as typst does.
    fn lay(&self, content: &Content, around: &Around, guess: Outline) -> Option<Laid> {
        let (world, Place { index, pages_before }) = (self.world as &dyn typst::World, around.place());
        // An empty page puts the first one on its side of the leaf.
        let skipped = pages_before % 2;
        let content =
            Content::sequence((skipped > 0).then(|| PagebreakElem::new().pack()).into_iter().chain([content.clone()]));
        let (base, target) = (StyleChain::new(&world.library().styles), TargetElem::target.set(Target::Paged).wrap());
        self.world.take_pictures();
        let (mut known, mut pass) = (introspector(&around.with(&guess)), 0);
        loop {
            let (asked, traced, mut sink) = (comemo::Constraint::new(), Traced::default(), Sink::new());
            let mut engine = Engine {
                library: world.library(),
                world: world.track(),
                introspector: Protected::new((&known as &dyn Introspector).track_with(&asked)),
                traced: traced.track(),
                sink: sink.track_mut(),
                route: Route::default(),
            };
            let locator = Locator::synthesize(Location::new(index as u128));
            let document = layout_document_for_bundle(&mut engine, &content, locator, base.chain(&target)).ok()?;
            let pages = document.pages().get(skipped..)?;
            let outline: Outline = tags::without_ink(pages).into();
            let answered_by = around.with(&outline);
            let next = introspector(&answered_by);
            pass += 1;
            if pass == MAX_ITERS || asked.validate(&next as &dyn Introspector) {
                return Some(Laid {
                    pages: tags::lightened(pages),
                    outline,
                    info: document.info().clone(),
                    questions: sink.introspections().to_vec(),
                    answered_by,
                    pictures: self.world.take_pictures(),
                    has_errors: !sink.delayed().is_empty(),
                });
            }
            known = next;
        }
    }
}

fn introspector(outlines: &[Outline]) -> PagedIntrospector {
    PagedIntrospector::new(&outlines.concat())
}

fn joined(pieces: &[Piece]) -> Option<PagedDocument> {
    let (mut pages, mut number) = (Vec::new(), 0);
    for Piece { place, laid, .. } in pieces {
        for (counted, page) in (1 + place.pages_before as u64 % 2..).zip(&laid.pages) {
            // A piece counts from its own start, unless it sets the number.
            number = if page.number == counted { number + 1 } else { page.number };
            pages.push(Page { number, ..page.clone() });
        }
    }
    Some(PagedDocument::new(pages.into(), pieces.first()?.laid.info.clone()))
}

/// Stops a compile before the layout.
struct Evaluated(Content);

impl Output for Evaluated {
    fn target() -> Target {
        Target::Paged
    }

    fn create(_: &mut Engine<'_>, content: &Content, _: StyleChain<'_>) -> SourceResult<Evaluated> {
        Ok(Evaluated(content.clone()))
    }

    fn introspector(&self) -> &dyn Introspector {
        &EmptyIntrospector
    }
}
