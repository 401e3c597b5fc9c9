//! The files of pictures in a zipped workbook.

use std::collections::HashMap;
use std::io::Read;
use std::sync::Arc;

use super::Archive;

/// Unpacks each file once, however many times a workbook shows it.
#[derive(Default)]
pub(super) struct Media(HashMap<usize, Arc<[u8]>>);

impl Media {
    pub(super) fn file(&mut self, archive: &mut Archive, index: usize) -> Option<Arc<[u8]>> {
        if let Some(known) = self.0.get(&index) {
            return Some(known.clone());
        }
        let mut bytes = Vec::new();
        archive.by_index(index).ok()?.read_to_end(&mut bytes).ok()?;
        Some(self.0.entry(index).or_insert(bytes.into()).clone())
    }
}
