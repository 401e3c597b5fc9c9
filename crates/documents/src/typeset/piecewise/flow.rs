//! A document's content as a row of elements, and the places where that row can be cut.

use std::ops::Range;

use typst::foundations::{Content, NativeElement, SequenceElem, StyleChain, StyledElem, Styles, Value};
use typst::introspection::{MetadataElem, Tag};
use typst::layout::{Abs, BlockElem, Frame, FrameItem, PagebreakElem};
use typst::math::EquationElem;
use typst::model::{DocumentElem, HeadingElem, OutlineElem, ParElem, ParbreakElem};
use typst::text::SpaceElem;
use typst_layout::Page;

/// The label of the marks by which a trial layout shows where it could be cut.
const CUT: &str = "hydrolab-cut";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Space,
    /// A paragraph, a formula or any other block.
    Block,
    Heading,
    Contents,
    /// A page break that makes no empty page, and one that goes on to a right-hand or a left-hand page.
    Break,
    BreakToSide,
    ForcedBreak,
    Other,
}

impl Kind {
    fn of(element: &Content) -> Kind {
        let plain = StyleChain::default();
        match element.to_packed::<PagebreakElem>() {
            Some(own) if !own.weak.get(plain) => Kind::ForcedBreak,
            Some(own) if own.to.get(plain).is_some() => Kind::BreakToSide,
            Some(_) => Kind::Break,
            None if element.is::<SpaceElem>() || element.is::<ParbreakElem>() => Kind::Space,
            None if element.is::<ParElem>() || element.is::<BlockElem>() => Kind::Block,
            None if element.to_packed::<EquationElem>().is_some_and(|own| own.block.get(plain)) => Kind::Block,
            None if element.is::<HeadingElem>() => Kind::Heading,
            None if element.is::<OutlineElem>() => Kind::Contents,
            None => Kind::Other,
        }
    }
}

/// Content, with the count of elements in each branch.
enum Node {
    Element(Content),
    Sequence(Vec<Node>, usize),
    Styled(Box<Node>, Styles),
}

impl Node {
    fn new(content: &Content, kinds: &mut Vec<Kind>) -> Node {
        // A rule may select by the label, so what has one stays whole.
        let (start, unlabelled) = (kinds.len(), content.label().is_none().then_some(content));
        if let Some(sequence) = unlabelled.and_then(Content::to_packed::<SequenceElem>) {
            let children = sequence.children.iter().map(|child| Node::new(child, kinds)).collect();
            Node::Sequence(children, kinds.len() - start)
        } else if let Some(styled) = unlabelled.and_then(Content::to_packed::<StyledElem>) {
            Node::Styled(Box::new(Node::new(&styled.child, kinds)), styled.styles.clone())
        } else {
            kinds.push(Kind::of(content));
            Node::Element(content.clone())
        }
    }

    fn len(&self) -> usize {
        match self {
            Node::Element(_) => 1,
            Node::Sequence(_, len) => *len,
            Node::Styled(child, _) => child.len(),
        }
    }

    /// What `map` makes of the elements in `range`, in their styles. The node's own first element is `first`.
    fn slice(&self, first: usize, range: &Range<usize>, map: &impl Fn(usize, &Content) -> Content) -> Option<Content> {
        if first >= range.end || first + self.len() <= range.start {
            return None;
        }
        Some(match self {
            Node::Element(element) => map(first, element),
            Node::Sequence(children, _) => {
                let mut next = first;
                Content::sequence(children.iter().filter_map(|child| {
                    next += child.len();
                    child.slice(next - child.len(), range, map)
                }))
            }
            Node::Styled(child, styles) => {
                // The file's properties name the author, which would make every piece of every student differ.
                let is_needed = |element| range.start == 0 || element != Some(DocumentElem::ELEM);
                let styles = styles.as_slice().iter().filter(|style| is_needed(style.element())).cloned();
                StyledElem::new(child.slice(first, range, map)?, styles.collect()).pack()
            }
        })
    }
}

pub(super) struct Flow {
    root: Node,
    kinds: Vec<Kind>,
}

impl Flow {
    pub(super) fn new(content: &Content) -> Flow {
        let mut kinds = Vec::new();
        Flow { root: Node::new(content, &mut kinds), kinds }
    }

    pub(super) fn len(&self) -> usize {
        self.kinds.len()
    }

    pub(super) fn slice(&self, range: &Range<usize>) -> Content {
        self.root.slice(0, range, &|_, element| element.clone()).unwrap_or_default()
    }

    /// The first place after `start` at which the source itself starts a page, or else the end. A book for both
    /// sides is cut between its leaves alone, since a running head looks as far as the end of its work.
    pub(super) fn next_break(&self, start: usize) -> usize {
        let wanted = if self.kinds.contains(&Kind::BreakToSide) { Kind::BreakToSide } else { Kind::Break };
        let is_gap = |kind: &Kind| matches!(kind, Kind::Space | Kind::Break | Kind::BreakToSide | Kind::ForcedBreak);
        // A piece with no block in it could come out as an empty page.
        let (mut end, mut has_block) = (start, false);
        for run in self.kinds[start..].chunk_by(|one, next| is_gap(one) && is_gap(next)) {
            end += run.len();
            has_block |= run[0] == Kind::Block;
            if has_block && run.contains(&wanted) && !run.contains(&Kind::ForcedBreak) {
                return if self.kinds[end..].contains(&Kind::Block) { end } else { self.len() };
            }
        }
        end
    }

    /// A slice with a mark wherever a block follows a block, and a last page with a mark at its top.
    pub(super) fn marked(&self, range: &Range<usize>) -> Content {
        let mark = |index: usize| {
            MetadataElem::new(Value::Array([Value::Str(CUT.into()), Value::Int(index as i64)].into_iter().collect()))
                .pack()
        };
        let with_marks = |index: usize, element: &Content| {
            let is_cut = matches!(self.kinds[index], Kind::Block | Kind::Heading)
                && self.before(index) == Some(Kind::Block)
                && index > range.start;
            let last = (index + 1 == range.end)
                .then(|| [PagebreakElem::shared_weak().clone(), mark(range.end), BlockElem::new().pack()]);
            let all = is_cut.then(|| mark(index)).into_iter().chain([element.clone()]);
            Content::sequence(all.chain(last.into_iter().flatten()))
        };
        self.root.slice(0, range, &with_marks).unwrap_or_default()
    }

    /// The headings after `range` with no text under them, if it has a table of contents. They give that table
    /// its length before the text is laid out, so that the pages after it need not be numbered anew.
    pub(super) fn headings(&self, range: &Range<usize>) -> Option<Content> {
        if !self.kinds[range.clone()].contains(&Kind::Contents) || self.kinds.contains(&Kind::BreakToSide) {
            return None;
        }
        let heading = |index: usize, element: &Content| match (self.kinds[index], self.before(index)) {
            (Kind::Heading, _) | (Kind::Other, Some(Kind::Break)) => element.clone(),
            _ => Content::empty(),
        };
        self.root.slice(0, &(range.end..self.len()), &heading)
    }

    fn before(&self, index: usize) -> Option<Kind> {
        self.kinds[..index].iter().copied().rfind(|kind| *kind != Kind::Space)
    }
}

/// In the pages of [`Flow::marked`], the last page that opens with a marked block: its index, and the block's.
pub(super) fn last_cut(pages: &[Page]) -> Option<(usize, usize)> {
    let (last, others) = pages.split_last()?;
    let (top, _) = first_mark(&last.frame)?;
    let cut = |(index, page): (usize, &Page)| {
        first_mark(&page.frame).filter(|(y, _)| y.approx_eq(top)).map(|(_, element)| (index, element))
    };
    others.iter().enumerate().skip(1).rev().find_map(cut)
}

/// How far down the first mark stands, and before which element.
fn first_mark(frame: &Frame) -> Option<(Abs, usize)> {
    frame.items().find_map(|(at, item)| match item {
        FrameItem::Group(group) => first_mark(&group.frame).map(|(y, element)| (at.y + y, element)),
        FrameItem::Tag(Tag::Start(element, _)) => match &element.to_packed::<MetadataElem>()?.value {
            Value::Array(mark) => match mark.as_slice() {
                [Value::Str(name), Value::Int(index)] if name.as_str() == CUT => Some((at.y, *index as usize)),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    })
}
