//! What is printed: reports, keys, workbooks and their charts, and the typesetting of them.

mod chart;
pub mod document;
pub mod docx;
pub mod key;
pub mod tree;
pub mod typeset;
pub mod workbook;
