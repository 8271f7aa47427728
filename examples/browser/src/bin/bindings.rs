//! Writes the JavaScript that loads the library, as `wasm-bindgen --target web` does.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path("target/wasm32-unknown-unknown/release/browser.wasm");
    bindgen.web(true)?.omit_default_module_path(false);
    Ok(bindgen.generate("target/page")?)
}
