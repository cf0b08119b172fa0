package dev.plateau.controller.verify;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Snapshot;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Clearly more of a cell's samples are under the coverage floor. Both periods are counted under the earlier one's floor. */
record CoverageDecline(double limit) implements HarmCheck {
    @Override
    public Optional<String> harm(CellSnapshot cell, Snapshot domain) {
        Measurement.Rate before = weakBefore(cell);
        Measurement.Rate now = weakNow(cell);
        return now.value() - before.value() > limit
                        && Chance.differ(before.value(), before.events(), now.value(), now.events())
                        && new OtherCarriers(cell, domain)
                                .riseAmongAll(CoverageDecline::weakBefore, CoverageDecline::weakNow).stream()
                                        .allMatch(rise -> rise > limit)
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "its samples under the coverage floor went from %.0f%% to %.0f%%",
                        100 * before.value(),
                        100 * now.value()))
                : Optional.empty();
    }

    private static Measurement.Rate weakBefore(CellSnapshot cell) {
        Measurement earlier = cell.previous();
        return new Measurement.Rate((double) earlier.weakSamples() / earlier.samples(), earlier.samples());
    }

    private static Measurement.Rate weakNow(CellSnapshot cell) {
        double floorDbm = cell.previous().floorDbm();
        Measurement later = cell.measurement();
        double weak = floorDbm == later.floorDbm() || Double.isNaN(floorDbm)
                ? later.weakSamples()
                : Arrays.stream(cell.rsrpDbm())
                        .filter(level -> level < floorDbm)
                        .count();
        return new Measurement.Rate(weak / later.samples(), later.samples());
    }
}
