//! `bindgen WASM FOLDER` writes what `wasm-bindgen --target no-modules --no-typescript` does.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [wasm, folder] = &arguments[..] else { return Err("usage: bindgen WASM FOLDER".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.no_modules(true)?.omit_default_module_path(false).input_path(wasm).generate(folder)?;
    Ok(())
}
