//! What a filled cell was taken for, or why it gives the work nothing.

use worksheet::{Entry, Quantity, Row};

use crate::file::skipped;

/// What a cell was taken for. A cell that states several things has several uses.
#[derive(Clone, Debug, PartialEq)]
pub enum Use {
    /// It names a quantity whose values stand in other cells.
    Heading(Quantity),
    /// Its words or its unit tell of a quantity that another cell names.
    Label(Quantity),
    /// It gives the work a value.
    Reading {
        quantity: Quantity,
        row: Option<Row>,
        entry: Entry,
    },
    /// The student's own result, which a report computes afresh and a check marks.
    OwnResult {
        quantity: Quantity,
        row: Option<Row>,
    },
    /// It tells how exactly a quantity was measured.
    Error(Quantity),
    /// It numbers or names the runs.
    RunNumber,
    TitlePage,
    /// The text by which a form names its work.
    FormMark,
    Aside(Reason),
}

/// Why a cell is set aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It starts with `›`, or is a dash or a line to write on.
    Note,
    /// Words with no amount in them: a title, a caption, a remark.
    Text,
    /// A row of means or totals.
    Summary,
    /// The row that numbers the columns.
    ColumnNumbers,
    /// A row among the runs that is none: errors, limits, a model.
    NotARun,
    /// The same value again, in another unit or in a line that is not the value's.
    Repeat,
    /// A heading that is no quantity of the work, or a value under it.
    Unknown,
    /// It fits a quantity that a surer heading gives.
    Superseded,
    /// A number under a table that belongs to no run.
    Stray,
    /// A number with no heading.
    Unlabelled,
    /// An amount inside a text that does not state it as a quantity's value.
    Mention,
    /// An amount in the label of another value, or one that is only guessed to be the student's own result.
    LeftOver,
    /// Words that could change a value, but stand by none.
    Qualifier,
    /// A table of another work.
    ForeignTable,
    /// A sheet that holds nothing of this work.
    OtherSheet,
    /// It is hidden or struck out.
    Skipped(skipped::Reason),
    /// An error or a warning at this cell or at its heading tells why.
    Faulty,
}

impl Reason {
    /// The message that states it.
    pub(crate) fn message(self) -> &'static str {
        match self {
            Self::Note => "account-note",
            Self::Text => "account-text",
            Self::Summary => "account-summary",
            Self::ColumnNumbers => "account-column-numbers",
            Self::NotARun => "account-not-a-run",
            Self::Repeat => "account-repeat",
            Self::Unknown => "account-unknown",
            Self::Superseded => "account-superseded",
            Self::Stray => "account-stray",
            Self::Unlabelled => "account-unlabelled",
            Self::Mention | Self::LeftOver => "account-mention",
            Self::Qualifier => "account-qualifier",
            Self::ForeignTable => "account-foreign-table",
            Self::OtherSheet => "account-other-sheet",
            Self::Skipped(reason) => reason.remark().id,
            Self::Faulty => "account-faulty",
        }
    }

    /// Its name in JSON.
    pub fn id(self) -> &'static str {
        self.message().split_once('-').map_or("", |(_, id)| id)
    }

    /// The warning that it calls for. None where nothing that the work could use is lost.
    pub(crate) fn warning(self) -> Option<&'static str> {
        match self {
            Self::Note | Self::Text | Self::Summary | Self::ColumnNumbers | Self::Repeat => None,
            // Each has had a message that says more.
            Self::Faulty | Self::LeftOver | Self::Skipped(_) => None,
            Self::NotARun => Some("sheet-not-a-run"),
            Self::Unknown => Some("sheet-unread"),
            Self::Superseded => Some("sheet-superseded"),
            Self::Stray => Some("sheet-stray-number"),
            Self::Unlabelled => Some("sheet-unlabelled-number"),
            Self::Mention => Some("sheet-mention"),
            Self::Qualifier => Some("sheet-loose-qualifier"),
            Self::ForeignTable => Some("sheet-foreign-table"),
            Self::OtherSheet => Some("sheet-other-sheet"),
        }
    }
}
