//! Prints the report: by semihosting on a Cortex-M, and to standard output on the host.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod device {
    use cortex_m_semihosting::debug::{EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};
    use cortex_m_semihosting::hio::hstdout;

    #[cortex_m_rt::entry]
    fn main() -> ! {
        let written = hstdout().is_ok_and(|mut out| firmware::report(&mut out).is_ok());
        exit(if written { EXIT_SUCCESS } else { EXIT_FAILURE })
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
        exit(EXIT_FAILURE)
    }

    fn exit(status: ExitStatus) -> ! {
        loop {
            cortex_m_semihosting::debug::exit(status);
        }
    }
}

#[cfg(not(target_os = "none"))]
fn main() -> std::fmt::Result {
    let mut report = String::new();
    firmware::report(&mut report)?;
    print!("{report}");
    Ok(())
}
