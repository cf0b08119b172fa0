package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.Cycles;
import dev.plateau.controller.store.Frame;
import dev.plateau.plugin.Place;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link CellStatus}. */
public record CellDocument(
        String name,
        String adapter,
        String site,
        String sector,
        String carrier,
        List<LeverValue> levers,
        double measuredLoad,
        double predictedLoad,
        boolean offAir,
        Optional<Instant> asleepUntil,
        @JsonUnwrapped Place place,
        List<Held> holds)
        implements NamedMembers.OfCell {
    /** A hold from the configuration or the calendar has no time of its own, and no release ends it. */
    public record Held(
            Hold.Kind kind,
            String reason,
            String actor,
            boolean releasable,
            @Nullable Instant since,
            @Nullable Instant expiresAt) {
        static Held of(Hold hold) {
            return new Held(
                    hold.kind(),
                    hold.reason(),
                    hold.actor(),
                    hold.isStored(),
                    hold.isStored() ? hold.since() : null,
                    hold.expiresAt());
        }
    }

    /** The cell in one cycle. */
    public record Point(
            long cycle, Instant periodEnd, List<LeverValue> levers, double measuredLoad, double predictedLoad)
            implements NamedMembers.OfPoint {
        public static Point of(Cycles.CellPoint stored, Map<String, String> units) {
            Frame.Point point = stored.point();
            return new Point(
                    stored.cycle(),
                    stored.periodEnd(),
                    point.levers().entrySet().stream()
                            .map(lever -> new LeverValue(
                                    lever.getKey(),
                                    units.getOrDefault(lever.getKey(), ""),
                                    lever.getValue().value(),
                                    Double.NaN,
                                    lever.getValue().planned()))
                            .toList(),
                    point.measuredLoad(),
                    point.predictedLoad());
        }
    }

    public static CellDocument of(CellStatus cell) {
        Frame.Point latest = cell.offAir() ? Frame.Point.UNKNOWN : cell.latest();
        List<LeverValue> levers = cell.levers().stream()
                .map(own -> new LeverValue(
                        own.lever(),
                        own.unit(),
                        own.value(),
                        own.baseline(),
                        latest.lever(own.lever()).planned()))
                .toList();
        return new CellDocument(
                cell.name(),
                cell.adapter(),
                cell.placement().site(),
                cell.placement().sector(),
                cell.placement().carrier(),
                levers,
                latest.measuredLoad(),
                latest.predictedLoad(),
                cell.offAir(),
                cell.asleepUntil(),
                cell.placement().place(),
                cell.holds().stream().map(Held::of).toList());
    }
}
