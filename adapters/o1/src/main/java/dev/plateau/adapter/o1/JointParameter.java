package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Results;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number that several attributes carry, as a threshold has levels to enter and to leave. Clients see the leader, and
 * the followers keep their distance from it. Where a follower stands depends only on where the leader does, not on the
 * way there, so restoring the leader restores them all.
 */
final class JointParameter implements Parameter {
    private final String name;
    private final ServedParameter leader;
    private final Map<String, ServedParameter> followers;
    private final Alignments alignments;

    /** A cell's parts as they read now, and their values by name when they were last in line. */
    private final class Parts {
        final ParameterReading lead;
        final Map<String, ParameterReading> following = new LinkedHashMap<>();

        Parts(ParameterReading lead) {
            this.lead = lead;
        }

        String cell() {
            return lead.getCellId();
        }

        Stream<ParameterReading> all() {
            return Stream.concat(Stream.of(lead), following.values().stream());
        }

        Map<String, Double> alignment() {
            Map<String, Double> values = new HashMap<>(Map.of(name, lead.getValue()));
            following.forEach((part, reading) -> values.put(part, reading.getValue()));
            alignments.of(cell()).ifPresent(values::putAll);
            return values;
        }

        ParameterReading of(String part) {
            return Objects.requireNonNull(following.get(part));
        }

        /** A follower with coarser steps rounds up, so that it never lets in a user whom the leader would not. */
        double target(String part, double leaderValue, Map<String, Double> alignment) {
            double step = of(part).getAllowed().getStep();
            double from = Objects.requireNonNull(alignment.get(name));
            return Objects.requireNonNull(alignment.get(part))
                    + step
                            * (Math.ceil(leaderValue / step - Values.TOLERANCE)
                                    - Math.ceil(from / step - Values.TOLERANCE));
        }

        boolean isAt(String part, double leaderValue) {
            ParameterReading reading = of(part);
            return !reading.hasPendingValue()
                    && Values.same(reading.getAllowed(), reading.getValue(), target(part, leaderValue, alignment()));
        }

        boolean isReadable() {
            return all().allMatch(ParameterReading::hasValue);
        }

        boolean isInLine() {
            return following.keySet().stream().allMatch(part -> isAt(part, lead.getValue()));
        }

        /** It allows only the values that every follower can follow to, and is pending until they have. */
        ParameterReading reading() {
            ParameterReading.Builder reading = lead.toBuilder();
            if (!isReadable()) {
                return reading.clearValue().build();
            }
            AllowedValues own = lead.getAllowed();
            Map<String, Double> alignment = alignment();
            DoubleSummaryStatistics reach = DoubleStream.iterate(
                            own.getMax(), value -> Values.allows(own, value), value -> value - own.getStep())
                    .filter(value -> following.keySet().stream()
                            .allMatch(part -> Values.allows(of(part).getAllowed(), target(part, value, alignment))))
                    .summaryStatistics();
            if (reach.getCount() > 0) {
                reading.getAllowedBuilder().setMin(reach.getMin()).setMax(reach.getMax());
            }
            if (!lead.hasPendingValue() && !isInLine()) {
                reading.setPendingValue(lead.getValue());
            }
            return reading.setFixed(reach.getCount() == 0 || all().anyMatch(ParameterReading::getFixed))
                    .build();
        }
    }

    JointParameter(String name, ServedParameter leader, Map<String, ServedParameter> followers, Alignments alignments) {
        this.name = name;
        this.leader = leader;
        this.followers = followers;
        this.alignments = alignments;
    }

    @Override
    public synchronized List<ParameterReading> readings(Collection<String> cells) {
        return read(cells).values().stream().map(Parts::reading).toList();
    }

    /** The leader rises first and falls last, so the gap that keeps users from bouncing never narrows on the way. */
    @Override
    public synchronized List<SetpointResult> write(List<ParameterSetpoint> setpoints) {
        Map<String, Parts> before =
                read(setpoints.stream().map(ParameterSetpoint::getCellId).toList());
        Map<String, SetpointResult> results = new HashMap<>();
        Map<String, Map<String, Double>> starts = new HashMap<>();
        Map<Parts, Double> targets = new LinkedHashMap<>();
        for (ParameterSetpoint setpoint : setpoints) {
            Parts parts = Objects.requireNonNull(before.get(setpoint.getCellId()));
            if (parts.isReadable()
                    && Values.same(parts.lead.getAllowed(), parts.lead.getValue(), setpoint.getExpectedValue())) {
                results.put(parts.cell(), Results.applied(parts.cell()));
                starts.put(parts.cell(), parts.alignment());
                targets.put(parts, setpoint.getValue());
            } else {
                results.put(parts.cell(), Results.failed(parts.cell(), "it changed or became unreadable just now"));
            }
        }
        alignments.keep(starts);

        moveLeader(targets, true, results);
        List<Parts> risen = targets.keySet().stream()
                .filter(parts -> rises(parts, targets) && isAccepted(results.get(parts.cell())))
                .toList();
        moveFollowers(targets, results);
        moveLeader(targets, false, results);

        leader.write(risen.stream()
                .filter(parts -> !isAccepted(results.get(parts.cell())))
                .map(parts -> Parameter.setpoint(
                        parts.cell(), Objects.requireNonNull(targets.get(parts)), parts.lead.getValue()))
                .toList());
        Map<String, Parts> after = realign(starts.keySet());
        results.replaceAll((cell, result) -> result.getOutcome() == Outcome.OUTCOME_REJECTED
                        && (alignments.of(cell).isPresent() || !sameLead(before.get(cell), after.get(cell)))
                ? Results.failed(cell, result.getDetail() + "; its other parts are not yet back")
                : result);
        return List.copyOf(results.values());
    }

    @Override
    public Set<String> changedDuring(TimeSpan period) {
        return leader.changedDuring(period);
    }

    @Override
    public synchronized void mend() {
        realign(alignments.cells());
    }

    /** Brings followers to where the leader is, once nothing is pending. Returns what it read first. */
    private Map<String, Parts> realign(Set<String> cells) {
        Map<String, Parts> now = read(cells);
        Map<Parts, Double> targets = new LinkedHashMap<>();
        Map<String, SetpointResult> results = new HashMap<>();
        for (Parts parts : now.values()) {
            if (parts.isReadable() && parts.all().noneMatch(ParameterReading::hasPendingValue)) {
                targets.put(parts, parts.lead.getValue());
                results.put(parts.cell(), Results.applied(parts.cell()));
            }
        }
        moveFollowers(targets, results);
        results.values().removeIf(result -> result.getOutcome() != Outcome.OUTCOME_APPLIED);
        alignments.forget(results.keySet());
        return now;
    }

    private void moveLeader(Map<Parts, Double> targets, boolean rising, Map<String, SetpointResult> results) {
        List<ParameterSetpoint> setpoints = new ArrayList<>();
        targets.forEach((parts, value) -> {
            boolean there = value == parts.lead.getValue() && !parts.lead.hasPendingValue();
            if (!there && rises(parts, targets) == rising && isAccepted(results.get(parts.cell()))) {
                setpoints.add(Parameter.setpoint(parts.cell(), parts.lead.getValue(), value));
            }
        });
        note(leader.write(setpoints), results);
    }

    private void moveFollowers(Map<Parts, Double> targets, Map<String, SetpointResult> results) {
        followers.forEach((part, follower) -> {
            List<ParameterSetpoint> setpoints = new ArrayList<>();
            targets.forEach((parts, value) -> {
                if (parts.following.containsKey(part)
                        && !parts.isAt(part, value)
                        && isAccepted(results.get(parts.cell()))) {
                    setpoints.add(Parameter.setpoint(
                            parts.cell(), parts.of(part).getValue(), parts.target(part, value, parts.alignment())));
                }
            });
            note(follower.write(setpoints), results);
        });
    }

    private Map<String, Parts> read(Collection<String> cells) {
        Map<String, Parts> byCell = new LinkedHashMap<>();
        leader.readings(cells).forEach(reading -> byCell.put(reading.getCellId(), new Parts(reading)));
        followers.forEach((part, follower) -> follower.readings(byCell.keySet())
                .forEach(reading -> Objects.requireNonNull(byCell.get(reading.getCellId()))
                        .following
                        .put(part, reading)));
        return byCell;
    }

    /** A cell's result is the last of its parts' that is not APPLIED. */
    private static void note(List<SetpointResult> latest, Map<String, SetpointResult> results) {
        latest.stream()
                .filter(result -> result.getOutcome() != Outcome.OUTCOME_APPLIED)
                .forEach(result -> results.put(result.getCellId(), result));
    }

    private static boolean rises(Parts parts, Map<Parts, Double> targets) {
        return Objects.requireNonNull(targets.get(parts)) > parts.lead.getValue();
    }

    private static boolean sameLead(@Nullable Parts one, @Nullable Parts other) {
        return one != null && other != null && one.lead.equals(other.lead);
    }

    private static boolean isAccepted(@Nullable SetpointResult result) {
        return result != null
                && (result.getOutcome() == Outcome.OUTCOME_APPLIED || result.getOutcome() == Outcome.OUTCOME_PENDING);
    }
}
