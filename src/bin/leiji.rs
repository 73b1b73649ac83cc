/// A count makes many small allocations, and this allocator maps memory for them in large pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    leiji::cli::main()
}
