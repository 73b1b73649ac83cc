fn main() {
    #[cfg(target_arch = "wasm32")]
    leiji::worker::reader::serve();
}
