//! One small program for each kind of mistake. `TRYBUILD=overwrite` accepts new messages.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
