//! A work's sentences with lines to write on in place of an example's values.

use worksheet::{Arg, Remark};

use texts::text::Caption;

/// A line for a number or a short name.
pub(super) const LINE: &str = "_______";

/// Whether the options that a sentence names are printed, as those that define a problem are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Options {
    Kept,
    /// So are bare numbers, which count the parts of a rig.
    KeptWithCounts,
    Blank,
}

/// The template with a line for each expression that would print an argument of the remark.
pub(super) fn blanked(template: &str, remark: &Remark, options: Options) -> String {
    let mut pieces = template.split("{{");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (expression, rest) = piece.split_once("}}").unwrap_or((piece, ""));
        let mut words = expression.split(|character: char| !character.is_alphanumeric() && character != '_');
        let printed = words.find_map(|word| remark.arg(word));
        text += &match printed {
            None | Some(Arg::Quantity(_)) => format!("{{{{{expression}}}}}"),
            Some(Arg::Word(_)) if options != Options::Blank => format!("{{{{{expression}}}}}"),
            Some(Arg::Number(_)) if options == Options::KeptWithCounts => format!("{{{{{expression}}}}}"),
            Some(Arg::Value(_, symbol)) if !symbol.is_empty() => format!("${symbol}$\u{a0}=\u{a0}{LINE}"),
            Some(_) => LINE.to_owned(),
        };
        text += rest;
    }
    text
}

pub(super) fn blanked_caption(caption: &Caption, remark: &Remark, options: Options) -> Caption {
    Caption {
        caption: blanked(&caption.caption, remark, options),
        lead: caption.lead.as_ref().map(|lead| blanked(lead, remark, options)),
        ..caption.clone()
    }
}
