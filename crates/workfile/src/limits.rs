//! What a file may not exceed. A formula has no loop and no recursion, so these bound its time and memory.

pub const FILE_BYTES: usize = 256 << 10;
pub const PICTURE_BYTES: usize = 5 << 20;
/// Of each list: inputs, steps, tables, charts, findings, aims, questions, and the formulas of a passage.
pub(crate) const ITEMS: usize = 100;
/// Of a symbol or a unit.
pub(crate) const NAME_CHARACTERS: usize = 40;
/// Of a title, a name, an item of a list or a finding.
pub(crate) const PHRASE_CHARACTERS: usize = 1000;
pub(crate) const ID_CHARACTERS: usize = 60;
pub(crate) const FORMULA_CHARACTERS: usize = 500;
/// Of brackets, calls and powers within one another.
pub(crate) const DEPTH: usize = 20;
/// Numbers, symbols and signs in all formulas together.
pub(crate) const TERMS: usize = 2000;
pub(crate) const RUNS: usize = 200;
pub(crate) const TABLE_POINTS: usize = 200;
pub(crate) const CHARTS: usize = 10;
pub(crate) const TRACES: usize = 8;
/// A work lasts as long as the program. This is for all different works and pictures that one process reads.
pub(crate) const KEPT_BYTES: usize = 256 << 20;
