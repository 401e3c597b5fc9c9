//! What JavaScript sees. `site/engine.d.ts` declares the same.

use js_sys::{Array, Function, Uint8Array};
use routes::{Refusal, Upload};
use wasm_bindgen::prelude::{JsError, JsValue, wasm_bindgen};
use worksheet::Language;

use crate::Page;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn error(text: &str);
}

#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
}

/// The fields of a request, or why one of them was refused.
#[wasm_bindgen]
pub struct Form(Result<Upload, Refusal>);

#[wasm_bindgen]
impl Form {
    pub fn empty() -> Form {
        Form(Ok(Upload::default()))
    }

    pub fn add(&mut self, name: &str, file_name: Option<String>, bytes: Vec<u8>) {
        if let Ok(Err(refusal)) = self.0.as_mut().map(|upload| upload.add(name, file_name.as_deref(), bytes)) {
            self.0 = Err(refusal);
        }
    }
}

/// Gives the status, the headers as pairs, and the body.
#[wasm_bindgen]
pub fn answer(path: &str, form: Form, language: &str, today: &str, send: &Function) -> Result<Array, JsError> {
    let page = Page {
        language: Language::ALL.into_iter().find(|known| known.code() == language).unwrap_or(Language::English),
        today: today.parse()?,
        send: &|bytes| drop(send.call1(&JsValue::NULL, &Uint8Array::from(bytes))),
    };
    let response = crate::answer(path, form.0, &page);
    let headers = response.headers().iter();
    let headers = headers.map(|(name, value)| Array::of2(&name.as_str().into(), &value.to_str().unwrap_or("").into()));
    let body = Uint8Array::from(response.body().as_slice());
    Ok(Array::of3(&response.status().as_u16().into(), &headers.collect::<Array>(), &body))
}
