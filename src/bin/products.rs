fn main() {
    #[cfg(target_arch = "wasm32")]
    leiji::web::ballot::products::start();
}
