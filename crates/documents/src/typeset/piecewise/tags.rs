//! Makes finished pages light. typst leaves a tag with the whole source of each paragraph, formula and cell in them.

use std::collections::HashSet;

use typst::foundations::{Content, StyleChain};
use typst::introspection::{Location, Tag, TagFlags};
use typst::layout::{Frame, FrameItem, GridCell, GroupItem, LayoutElem};
use typst::math::EquationElem;
use typst::model::{EmphElem, ParElem, StrongElem, TableCell, TableElem};
use typst_layout::Page;

/// The pages without the tags that no counter and no query needs.
pub(super) fn lightened(pages: &[Page]) -> Vec<Page> {
    with_needed_tags(pages, true)
}

/// The same with no ink, which leaves all that other pages can ask about.
pub(super) fn without_ink(pages: &[Page]) -> Vec<Page> {
    with_needed_tags(pages, false)
}

fn with_needed_tags(pages: &[Page], keeps_ink: bool) -> Vec<Page> {
    let mut dropped = HashSet::new();
    let mut keeps = |item: &FrameItem| match item {
        FrameItem::Tag(Tag::Start(_, flags) | Tag::End(_, _, flags)) if !flags.introspectable => false,
        FrameItem::Tag(tag @ Tag::Start(element, _)) if is_idle(element) => {
            dropped.insert(tag.location());
            false
        }
        FrameItem::Tag(tag) => !dropped.contains(&tag.location()),
        _ => keeps_ink,
    };
    pages.iter().map(|page| Page { frame: filtered(&page.frame, &mut keeps), ..page.clone() }).collect()
}

fn is_idle(element: &Content) -> bool {
    let is_unnumbered = |own: &EquationElem| own.numbering.get_ref(StyleChain::default()).is_none();
    element.label().is_none()
        && (element.is::<ParElem>()
            || element.is::<EmphElem>()
            || element.is::<StrongElem>()
            || element.is::<TableElem>()
            || element.is::<TableCell>()
            || element.is::<GridCell>()
            || element.is::<LayoutElem>()
            || element.to_packed::<EquationElem>().is_some_and(|own| is_unnumbered(own)))
}

fn filtered(frame: &Frame, keeps: &mut impl FnMut(&FrameItem) -> bool) -> Frame {
    let mut items = Vec::new();
    for (at, item) in frame.items() {
        match item {
            FrameItem::Group(group) => {
                // The tags of a group whose parent is gone would be lost with it.
                let parent = group.parent.filter(|parent| keeps(&end_of(parent.location)));
                let frame = filtered(&group.frame, keeps);
                if !frame.is_empty() {
                    items.push((*at, FrameItem::Group(GroupItem { frame, parent, ..group.clone() })));
                }
            }
            _ if keeps(item) => items.push((*at, item.clone())),
            _ => {}
        }
    }
    let mut own = Frame::new(frame.size(), frame.kind());
    own.push_multiple(items);
    own
}

fn end_of(location: Location) -> FrameItem {
    FrameItem::Tag(Tag::End(location, 0, TagFlags { introspectable: true, tagged: false }))
}
