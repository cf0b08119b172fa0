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
        Measurement earlier = cell.previous();
        Measurement later = cell.measurement();
        boolean sameFloor = earlier.floorDbm() == later.floorDbm() || Double.isNaN(earlier.floorDbm());
        double weak = sameFloor
                ? later.weakSamples()
                : Arrays.stream(cell.rsrpDbm())
                        .filter(level -> level < earlier.floorDbm())
                        .count();
        double before = (double) earlier.weakSamples() / earlier.samples();
        double now = weak / later.samples();
        return now - before > limit && Chance.differ(before, earlier.samples(), now, later.samples())
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "its samples under the coverage floor went from %.0f%% to %.0f%%",
                        100 * before,
                        100 * now))
                : Optional.empty();
    }
}
