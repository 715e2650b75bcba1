//! The frame of the programs whose sizes are compared.

/// A program that works out `$answers` from an instant that the compiler cannot know.
macro_rules! program {
    (|$now:ident| $answers:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            loop {
                let $now: i64 = core::hint::black_box(0);
                core::hint::black_box($answers);
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {
                core::hint::spin_loop();
            }
        }
    };
}
pub(crate) use program;
