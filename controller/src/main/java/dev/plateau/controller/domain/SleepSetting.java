package dev.plateau.controller.domain;

import dev.plateau.model.lever.Address;
import java.time.Instant;

/**
 * A cell's sleep as a {@link Setting}. Its value is the end of the sleep, in seconds since 1970 on the adapter's clock, at
 * which the adapter wakes the cell by itself. Its baseline is always {@link #AWAKE}.
 */
public final class SleepSetting {
    public static final LeverName LEVER = new LeverName("sleep", "s", "asleep_until");
    public static final double AWAKE = 0;

    private SleepSetting() {}

    public static boolean isAt(Address address) {
        return address.parameter().equals(LEVER.parameter());
    }

    /** Whether the controller has the cell asleep. */
    public static boolean isOurs(Setting setting) {
        return isAt(setting.address()) && setting.isMoved();
    }

    public static boolean wakes(Address address, double to) {
        return isAt(address) && to == AWAKE;
    }

    public static Instant end(double value) {
        return Instant.ofEpochSecond(Math.min(Math.round(value), Instant.MAX.getEpochSecond()));
    }
}
