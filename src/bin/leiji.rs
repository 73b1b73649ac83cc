fn main() -> std::process::ExitCode {
    leiji::cli::main()
}
