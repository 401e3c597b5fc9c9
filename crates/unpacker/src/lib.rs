//! Unpacks the static site's engine in the browser.
//!
//! A static host may send files as they are, and the only format that every browser unpacks on request is gzip, which
//! leaves the engine a third larger than Brotli does.

#![cfg(target_arch = "wasm32")]

use wasm_bindgen::prelude::{JsError, wasm_bindgen};

#[wasm_bindgen]
pub fn unpack(mut packed: &[u8], size: usize) -> Result<Vec<u8>, JsError> {
    let mut bytes = Vec::with_capacity(size);
    brotli_decompressor::BrotliDecompress(&mut packed, &mut bytes)?;
    Ok(bytes)
}
