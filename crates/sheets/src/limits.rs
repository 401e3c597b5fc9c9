//! How large a file may be. Each limit is far above real use and keeps reading well under 1 GiB.

const MIB: usize = 1024 * 1024;

/// The size of a file, in bytes.
pub const MAX_FILE_BYTES: usize = 20 * MIB;
/// The size of everything inside a zipped workbook, in bytes.
pub(super) const MAX_UNPACKED_BYTES: usize = 64 * MIB;
/// The text of all cells together, in bytes. A workbook can show one stored string in many cells.
pub(super) const MAX_TEXT_BYTES: usize = 16 * MIB;
/// Filled cells and merged ranges, on all sheets together.
pub(super) const MAX_CELLS: usize = 200_000;
/// Cells with words, in a file of readings. Each is compared with the work's headings.
pub(super) const MAX_WORDED_CELLS: usize = 30_000;
/// Cells on one sheet that are the work's headings or state its values.
pub(super) const MAX_HEADINGS: usize = 2000;
/// Sheets in a workbook.
pub(super) const MAX_SHEETS: usize = 200;
/// Runs in a table.
pub(super) const MAX_RUNS: usize = worksheet::MOST_ROWS;

/// The limit that a file went past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    File,
    Unpacked,
    Text,
    Cells,
    Sheets,
}

impl Limit {
    /// The message that explains this limit, and the figure that it quotes.
    pub(super) fn message(self) -> (&'static str, usize) {
        match self {
            Self::File => ("sheet-file-too-large", MAX_FILE_BYTES / MIB),
            Self::Unpacked => ("sheet-unpacks-too-large", MAX_UNPACKED_BYTES / MIB),
            Self::Text => ("sheet-too-much-text", MAX_TEXT_BYTES / MIB),
            Self::Cells => ("sheet-too-many-cells", MAX_CELLS),
            Self::Sheets => ("sheet-too-many-sheets", MAX_SHEETS),
        }
    }
}
