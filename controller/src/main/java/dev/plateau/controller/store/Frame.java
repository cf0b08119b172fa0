package dev.plateau.controller.store;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.model.lever.Lever;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Four single-precision numbers for each cell of one cycle, packed by slot, so that history stays small. */
public final class Frame {
    static final int SLOT_BYTES = 4 * Float.BYTES;

    /**
     * One cell in one cycle. What is not known is NaN.
     *
     * @param powerDbm as read back at the start of the cycle
     * @param plannedDbm the power that the cycle wrote, proposed or planned; otherwise the present one
     * @param predictedLoad at the planned powers
     */
    public record Point(double powerDbm, double measuredLoad, double plannedDbm, double predictedLoad) {
        public static final Point UNKNOWN = new Point(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private final ByteBuffer content;

    /** A frame in which nothing is known yet. */
    public Frame(int slots) {
        this(new byte[slots * SLOT_BYTES]);
        for (int slot = 0; slot < slots; slot++) {
            put(slot, Point.UNKNOWN);
        }
    }

    Frame(byte[] content) {
        this.content = ByteBuffer.wrap(content);
    }

    /** Of a domain's own cells, given the cycle's changes and the loads that it predicts for the modelled ones. */
    public static Frame of(
            List<ObservedCell> members,
            ToDoubleFunction<ObservedCell> loads,
            List<Change> changes,
            double[] predictedLoads) {
        Map<String, Double> plannedDbm = changes.stream()
                .filter(change -> change.lever().equals(Lever.POWER.id()))
                .collect(Collectors.toMap(Change::cell, Change::to));
        ToIntFunction<ObservedCell> slot =
                cell -> Objects.requireNonNull(cell.managed()).slot();
        Frame frame = new Frame(1 + members.stream().mapToInt(slot).max().orElse(-1));
        for (ObservedCell cell : members) {
            frame.put(
                    slot.applyAsInt(cell),
                    new Point(
                            cell.powerDbm(),
                            loads.applyAsDouble(cell),
                            plannedDbm.getOrDefault(cell.name(), cell.powerDbm()),
                            cell.index() < predictedLoads.length ? predictedLoads[cell.index()] : Double.NaN));
        }
        return frame;
    }

    public void put(int slot, Point point) {
        content.position(slot * SLOT_BYTES)
                .putFloat((float) point.powerDbm())
                .putFloat((float) point.measuredLoad())
                .putFloat((float) point.plannedDbm())
                .putFloat((float) point.predictedLoad());
    }

    public Point get(int slot) {
        if (slot >= content.limit() / SLOT_BYTES) {
            return Point.UNKNOWN;
        }
        content.position(slot * SLOT_BYTES);
        return new Point(content.getFloat(), content.getFloat(), content.getFloat(), content.getFloat());
    }

    byte[] bytes() {
        return content.array();
    }
}
