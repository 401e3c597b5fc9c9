//! `binder MODULE.wasm FOLDER NAME` does what `wasm-bindgen --target web` does.
//!
//! That program must be of the very version of the library in the module. Built here, it shares Cargo.lock with it.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, module, folder, name] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: binder MODULE.wasm FOLDER NAME".into());
    };
    Ok(Bindgen::new().input_path(module).out_name(name).web(true)?.generate(folder)?)
}
