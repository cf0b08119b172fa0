package dev.plateau.controller.store;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.SleepSetting;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Each cell's loads and levers in one cycle, as single-precision numbers packed by slot, so that history stays small. A
 * slot holds the first lever's value, the measured load, that lever's planned value, the predicted load, and then both
 * values of each further lever.
 */
public final class Frame {
    /**
     * One lever of one cell.
     *
     * @param value as read back at the start of the cycle
     * @param planned what the cycle wrote, proposed or planned; otherwise the present value
     */
    public record Step(double value, double planned) {
        static final Step UNKNOWN = new Step(Double.NaN, Double.NaN);
    }

    /**
     * One cell in one cycle. What is not known is NaN.
     *
     * @param levers by id, those that are known
     * @param predictedLoad at the planned values
     */
    public record Point(Map<String, Step> levers, double measuredLoad, double predictedLoad) {
        public static final Point UNKNOWN = new Point(Map.of(), Double.NaN, Double.NaN);

        public Step lever(String id) {
            return levers.getOrDefault(id, Step.UNKNOWN);
        }
    }

    private static final int MEASURED = 1;
    private static final int PREDICTED = 3;

    final List<String> levers;
    private final ByteBuffer content;

    /** A frame in which nothing is known yet. */
    public Frame(List<String> levers, int slots) {
        this(levers, new byte[slots * slotBytes(levers)]);
        while (content.hasRemaining()) {
            content.putFloat(Float.NaN);
        }
    }

    Frame(List<String> levers, byte[] content) {
        this.levers = levers;
        this.content = ByteBuffer.wrap(content);
    }

    /** Of a domain's own cells, given the cycle's changes and the loads that it predicts for the modelled ones. */
    public static Frame of(
            List<ObservedCell> members,
            ToDoubleFunction<ObservedCell> loads,
            List<Change> changes,
            double[] predictedLoads) {
        Map<String, List<Change>> byCell = changes.stream().collect(Collectors.groupingBy(Change::cell));
        ToIntFunction<ObservedCell> slot =
                cell -> Objects.requireNonNull(cell.managed()).slot();
        // The end of a sleep does not fit single precision, and its writes tell of it.
        Frame frame = new Frame(
                members.stream()
                        .flatMap(cell -> cell.levers().keySet().stream())
                        .distinct()
                        .filter(lever -> !lever.equals(SleepSetting.LEVER.id()))
                        .toList(),
                1 + members.stream().mapToInt(slot).max().orElse(-1));
        for (ObservedCell cell : members) {
            Map<String, Step> steps = new HashMap<>();
            cell.levers().forEach((lever, state) -> steps.put(lever, new Step(state.value(), state.value())));
            byCell.getOrDefault(cell.name(), List.of())
                    .forEach(change -> steps.put(
                            change.lever(),
                            new Step(steps.getOrDefault(change.lever(), Step.UNKNOWN).value, change.to())));
            frame.put(
                    slot.applyAsInt(cell),
                    new Point(
                            steps,
                            loads.applyAsDouble(cell),
                            cell.index() < predictedLoads.length ? predictedLoads[cell.index()] : Double.NaN));
        }
        return frame;
    }

    public void put(int slot, Point point) {
        put(slot, MEASURED, point.measuredLoad);
        put(slot, PREDICTED, point.predictedLoad);
        for (int lever = 0; lever < levers.size(); lever++) {
            Step step = point.lever(levers.get(lever));
            put(slot, valuePlace(lever), step.value);
            put(slot, plannedPlace(lever), step.planned);
        }
    }

    public Point get(int slot) {
        if (slot >= content.limit() / slotBytes(levers)) {
            return Point.UNKNOWN;
        }
        Map<String, Step> steps = new LinkedHashMap<>();
        for (int lever = 0; lever < levers.size(); lever++) {
            Step step = new Step(get(slot, valuePlace(lever)), get(slot, plannedPlace(lever)));
            if (!step.equals(Step.UNKNOWN)) {
                steps.put(levers.get(lever), step);
            }
        }
        return new Point(steps, get(slot, MEASURED), get(slot, PREDICTED));
    }

    byte[] bytes() {
        return content.array();
    }

    static int slotBytes(List<String> levers) {
        return 2 * Float.BYTES * (1 + Math.max(1, levers.size()));
    }

    private static int valuePlace(int lever) {
        return lever == 0 ? 0 : 2 * lever + 2;
    }

    private static int plannedPlace(int lever) {
        return lever == 0 ? 2 : 2 * lever + 3;
    }

    private void put(int slot, int place, double number) {
        content.putFloat(slot * slotBytes(levers) + place * Float.BYTES, (float) number);
    }

    private double get(int slot, int place) {
        return content.getFloat(slot * slotBytes(levers) + place * Float.BYTES);
    }
}
