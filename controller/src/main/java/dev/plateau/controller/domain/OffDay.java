package dev.plateau.controller.domain;

import dev.plateau.controller.config.OnOffDays;

/** A day that a domain spends at its baseline, to show what control gains on the others. */
public final class OffDay {
    public static final String REASON = "This is an off day (policy.on_off_days).";

    private OffDay() {}

    /** An event in the calendar is prepared for on any day. */
    public static boolean isInForce(DomainState state) {
        OnOffDays days = state.policy().onOffDays();
        return days.enabled()
                && !days.isOn(days.dayOf(state.now()))
                && state.inForce(CalendarEntry.Kind.EVENT).isEmpty();
    }
}
