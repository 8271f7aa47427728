//! The audit is a library, so that it can build itself again as a user's project is built.

fn main() -> std::process::ExitCode {
    ct_audit::main()
}
