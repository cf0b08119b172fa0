package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.kernel.NatsSweep;
import dev.plateau.model.kernel.Workers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a radio's users would go if it slept too, and the load that they would bring while all else radiates as it does.
 *
 * @param loads for each cell that takes any, what it gains in each period
 * @param unserved the slots in which a user would lose service
 * @param shortfalls for each period, its users' traffic times the decibels by which they would fall further under the floors
 */
public record Displacement(Map<Integer, double[]> loads, long unserved, double[] shortfalls) {
    /** A radio's cells, and the slots to try. */
    public record Candidate(List<Integer> cells, long slots) {}

    /** Negative infinity stands for no minimum. */
    public record Floors(double rsrpDbm, double sinrDb) {}

    /** For each candidate alone, at the sharp settings where an evaluator stands and at their loads. No two periods share a slot. */
    public static List<Displacement> of(
            Evaluator evaluator, double[][] loads, List<Candidate> candidates, Floors floors) {
        Finder[] finders = new Finder[evaluator.threads];
        Displacement[] found = new Displacement[candidates.size()];
        Workers.run(finders.length, found.length, (worker, task) -> {
            finders[worker] = finders[worker] == null ? new Finder(evaluator, loads, floors) : finders[worker];
            found[task] = finders[worker].of(candidates.get(task));
        });
        return List.of(found);
    }

    /** Serves one thread. Its rows have a column for each period, and a last one in which every cell is full. */
    private static final class Finder {
        private final Assignment assignment;
        private final SampleTable table;
        private final Radiators radiators;
        private final List<Demand.Period> periods;
        private final long[] asleep;
        private final Contest contest;
        private final Entries found = new Entries(SleepSchedule.SLOTS);
        private final double[] referenceMw;
        private final double leastRsrpMw;
        private final double leastSinr;
        private final int full;
        private final float[][] radiatedMw;
        private final float[][] backgroundMw;
        private final float[] sinrs;

        Finder(Evaluator evaluator, double[][] loads, Floors floors) {
            assignment = evaluator.assignment;
            table = assignment.table;
            radiators = evaluator.radiators;
            periods = evaluator.demand.periods();
            asleep = radiators.radio.asleep.clone();
            contest = new Contest(
                    evaluator.assigner, evaluator.assigner.gapsDb(), radiators.radio, assignment.gains, 0, asleep);
            referenceMw = radiators.referenceMw();
            leastRsrpMw = Decibels.toLinear(floors.rsrpDbm);
            leastSinr = Decibels.toLinear(floors.sinrDb);
            full = periods.size();
            sinrs = new float[full + 1];
            radiatedMw = new float[asleep.length][full + 1];
            backgroundMw = new float[asleep.length][full + 1];
            double[] sentMw = new double[asleep.length];
            for (int column = 0; column <= full; column++) {
                for (int cell = 0; cell < asleep.length; cell++) {
                    double activity = column == full
                            ? 1
                            : holds(asleep[cell], column) ? 0 : radiators.curve.activity(loads[column][cell]);
                    sentMw[cell] = radiators.dataMw[cell] * activity;
                    radiatedMw[cell][column] = (float) sentMw[cell];
                }
                double[] floorsMw = radiators.floorsMw(sentMw);
                for (int cell = 0; cell < asleep.length; cell++) {
                    backgroundMw[cell][column] = (float) (floorsMw[cell] - radiators.noiseMw[cell]);
                }
            }
        }

        Displacement of(Candidate radio) {
            Map<Integer, double[]> loads = new TreeMap<>();
            double[] shortfalls = new double[full];
            long unserved = 0;
            radio.cells.forEach(cell -> asleep[cell] = Entries.ALWAYS);
            for (int cell : radio.cells) {
                for (int entry = assignment.cellStarts[cell]; entry < assignment.cellStarts[cell + 1]; entry++) {
                    unserved |= move(entry, assignment.slots(entry) & radio.slots, loads, shortfalls);
                }
            }
            radio.cells.forEach(cell -> asleep[cell] = radiators.radio.asleep[cell]);
            return new Displacement(loads, unserved, shortfalls);
        }

        /** Returns the slots in which nothing serves the entry's user. */
        private long move(int entry, long slots, Map<Integer, double[]> loads, double[] shortfalls) {
            int from = assignment.samples[entry];
            if (slots == 0 || table.demandsKbps[from] == 0) {
                return 0;
            }
            found.count = 0;
            contest.hold(table.sampleOf(from), slots, found);

            listen(from, assignment.links[entry], assignment.slots(entry), full);
            double shortfallDb = shortfallDb(assignment.links[entry]);
            long unserved = slots;
            for (int other = 0; other < found.count; other++) {
                int cell = table.linkCells[found.links[other]];
                unserved &= ~found.slots(other);
                listen(found.rows[other], found.links[other], found.slots(other), 0);
                double growthDb = shortfallDb(found.links[other]) - shortfallDb;
                double[] gained = loads.computeIfAbsent(cell, absent -> new double[full]);
                for (int column = 0; column < full; column++) {
                    if (holds(found.slots(other), column)) {
                        double kbps = table.demandsKbps[from]
                                * periods.get(column).scale(table.homes[from], table.kinds[from]);
                        gained[column] += kbps
                                * radiators.loadPerKbps[cell]
                                / Math.min(NatsSweep.of(sinrs[column]), radiators.curve.topNats());
                        shortfalls[column] += kbps * growthDb;
                    }
                }
            }
            return unserved;
        }

        /** Finds the SINRs from this column on, without the cells that sleep in all these slots. */
        private void listen(int row, int serving, long slots, int first) {
            int cell = table.linkCells[serving];
            float factor = table.backgroundFactor(row, cell);
            for (int column = first; column <= full; column++) {
                sinrs[column] = (float) radiators.noiseMw[cell] + factor * backgroundMw[cell][column];
            }
            for (int link = table.linkStarts[row]; link < table.linkStarts[row + 1]; link++) {
                float gain = link == serving || (slots & ~asleep[table.linkCells[link]]) == 0
                        ? 0
                        : assignment.gains.gains[link];
                float[] heardMw = radiatedMw[table.linkCells[link]];
                for (int column = first; column <= full; column++) {
                    sinrs[column] += gain * heardMw[column];
                }
            }
            float signalMw = (float) (assignment.gains.gains[serving] * radiators.dataMw[cell]);
            for (int column = first; column <= full; column++) {
                sinrs[column] = signalMw / sinrs[column];
            }
        }

        /** Of the link that was last listened to. */
        private double shortfallDb(int link) {
            double rsrpMw = assignment.gains.gains[link] * referenceMw[table.linkCells[link]];
            return (rsrpMw < leastRsrpMw ? Decibels.fromLinear(leastRsrpMw / rsrpMw) : 0)
                    + (sinrs[full] < leastSinr ? Decibels.fromLinear(leastSinr / sinrs[full]) : 0);
        }

        private boolean holds(long slots, int column) {
            return (slots >>> periods.get(column).slot() & 1) != 0;
        }
    }
}
