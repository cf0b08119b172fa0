package dev.plateau.controller.verify;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Snapshot;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell's neighbours on the other carriers of its site. Users pass between them and it in numbers, and sorted by their
 * signal, so its own counters can change greatly while nobody is worse off.
 */
final class OtherCarriers {
    private final CellSnapshot cell;
    private final List<? extends CellSnapshot> others;

    OtherCarriers(CellSnapshot cell, Snapshot domain) {
        this.cell = cell;
        others = domain.neighbours(cell).stream()
                .filter(near -> !cell.site().isEmpty()
                        && near.site().equals(cell.site())
                        && !near.carrier().equals(cell.carrier()))
                .toList();
    }

    /** The traffic that they have gained, as far as their loads show that nobody foresaw it. */
    double unforeseenGainKbps(double trend) {
        return others.stream()
                .mapToDouble(other -> {
                    Measurement now = other.measurement();
                    double surplusKbps = now.trafficKbps() * (1 - trend * other.expectedLoad() / now.load());
                    double gainKbps = Moves.gainKbps(other, trend);
                    return surplusKbps < gainKbps ? surplusKbps : gainKbps;
                })
                .filter(gain -> gain > 0)
                .sum();
    }

    /**
     * How far a share would have risen in the cell, had all of its rise among them and the cell together been there.
     * Empty if there are no others.
     *
     * @param before gives null for a cell that has none, as does {@code now}
     */
    OptionalDouble riseAmongAll(
            Function<CellSnapshot, Measurement.@Nullable Rate> before,
            Function<CellSnapshot, Measurement.@Nullable Rate> now) {
        if (others.isEmpty()) {
            return OptionalDouble.empty();
        }
        Measurement.Rate all = pooled(now);
        return OptionalDouble.of((all.value() - pooled(before).value())
                * all.events()
                / Objects.requireNonNull(now.apply(cell)).events());
    }

    private Measurement.Rate pooled(Function<CellSnapshot, Measurement.@Nullable Rate> share) {
        double counted = 0;
        long events = 0;
        for (CellSnapshot each : Stream.concat(Stream.of(cell), others.stream()).toList()) {
            Measurement.Rate rate = share.apply(each);
            if (rate != null && rate.events() > 0) {
                counted += rate.value() * rate.events();
                events += rate.events();
            }
        }
        return new Measurement.Rate(counted / events, events);
    }
}
