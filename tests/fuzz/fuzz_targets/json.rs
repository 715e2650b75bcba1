#![no_main]

use const_schedule::{Missed, OwnedSchedule, Trigger, TriggerState, schedule};
use schedule_build::__private::{constants, decode, suites};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let _ = (suites(&text), constants(&text, "::const_schedule"));
    if let Ok(schedule) = serde_json::from_str::<OwnedSchedule>(&text) {
        let copy: OwnedSchedule =
            serde_json::from_str(&serde_json::to_string(&schedule).unwrap()).unwrap();
        assert_eq!(copy, schedule);
    }
    if let Ok(state) = serde_json::from_str::<TriggerState>(&text) {
        let drawn = schedule!("@every 1h-2h {jitter:1m, window:1h}").starting_at(0);
        for schedule in [
            drawn,
            schedule!("TZ=Europe/Dublin 0 1 L * * {stagger:1h}"),
            schedule!("@once +1h").starting_at(0),
        ] {
            schedule_fuzz::drive(
                Trigger::new(schedule, "job", 0)
                    .missed(Missed::Skip)
                    .resume(state),
            );
        }
    }
});
