package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.Cycles;
import dev.plateau.controller.store.Frame;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Place;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link CellStatus}. */
public record CellDocument(
        String name,
        String adapter,
        List<LeverValue> levers,
        double measuredLoad,
        double predictedLoad,
        boolean offAir,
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
        public static Point of(Cycles.CellPoint stored) {
            Frame.Point point = stored.point();
            return new Point(
                    stored.cycle(),
                    stored.periodEnd(),
                    List.of(LeverValue.of(Lever.POWER, point.powerDbm(), Double.NaN, point.plannedDbm())),
                    point.measuredLoad(),
                    point.predictedLoad());
        }
    }

    public static CellDocument of(CellStatus cell) {
        Frame.Point latest = cell.offAir() ? Frame.Point.UNKNOWN : cell.latest();
        // A cycle's frame has the power that it planned, even if that was written or is the present one.
        List<LeverValue> levers = cell.levers().stream()
                .map(own -> new LeverValue(
                        own.lever(),
                        own.unit(),
                        own.value(),
                        own.baseline(),
                        own.lever().equals(Lever.POWER.id()) ? latest.plannedDbm() : own.planned()))
                .toList();
        return new CellDocument(
                cell.name(),
                cell.adapter(),
                levers,
                latest.measuredLoad(),
                latest.predictedLoad(),
                cell.offAir(),
                cell.place(),
                cell.holds().stream().map(Held::of).toList());
    }
}
