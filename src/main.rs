use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // On Windows the shell leaves wildcards to the program.
    hydrolab::run(wild::args_os())
}
