package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.energy.EnergyModel;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.evaluation.Displacement;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.solver.method.Judge.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts radios to sleep an hour or two at a time, by the watts saved for each flow that it adds to the network. It works from
 * {@link Displacement}s that were found one radio at a time, so it passes over those that its own steps have outdated.
 */
final class SleepRound {
    /** A displacement is outdated once this share of its load has gone to sleep where it lands, or been added where it starts. */
    private static final double OUTDATED = 0.25;

    private static final LoadCost FLOWS = new Cost.ActiveFlows();

    private final LikePeriods hours;
    private final EnergyModel energy;
    private final double[] powersWatts;
    private final double[][] ceilings;
    private final double[][] firstLoads;
    private final double[][] loads;
    private final long[] asleep;

    /** A radio that may sleep in some slots, and where its users would go. */
    record Option(int radio, long slots, Displacement displacement) {}

    /** A radio sleeps in some more slots. Flows, watts and the growth of shortfalls are summed over all periods. */
    record Step(int radio, long slots, double flows, double watts, double shortfall) {
        double price() {
            return flows / watts;
        }
    }

    private record Offer(Option option, Step step) {}

    /** Tables have a row for each of the hours. */
    SleepRound(LikePeriods hours, EnergyModel energy, Trial from, double[][] ceilings) {
        this.hours = hours;
        this.energy = energy;
        this.ceilings = ceilings;
        powersWatts = energy.powersWatts(from.settings());
        firstLoads = from.loads();
        loads = Arrays.stream(firstLoads).map(double[]::clone).toArray(double[][]::new);
        asleep = IntStream.range(0, powersWatts.length)
                .mapToLong(from.settings()::sleepSlots)
                .toArray();
    }

    /** The best steps, until they should have added this many flows. */
    List<Step> take(List<Option> options, double mostFlows) {
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(offer -> offer.step.price()));
        options.forEach(option -> best(option).ifPresent(offers::add));
        List<Step> steps = new ArrayList<>();
        double flows = 0;
        while (!offers.isEmpty() && flows <= mostFlows) {
            Offer offer = offers.remove();
            Optional<Offer> fresh = best(offer.option);
            if (fresh.isPresent() && fresh.get().step.price() <= offer.step.price()) {
                steps.add(fresh.get().step);
                flows += fresh.get().step.flows;
                apply(fresh.get());
                fresh = best(offer.option);
            }
            fresh.ifPresent(offers::add);
        }
        return steps;
    }

    private Optional<Offer> best(Option option) {
        long now = asleep[cellsOf(option).get(0)];
        @Nullable Step[] bySlot = new Step[SleepSchedule.SLOTS + 1];
        for (int row = 0; row < loads.length; row++) {
            if ((option.slots & ~now & bit(row)) != 0) {
                bySlot[Long.numberOfTrailingZeros(bit(row))] = step(option, row);
            }
        }
        Step best = null;
        for (int slot = 0; slot < SleepSchedule.SLOTS; slot++) {
            Step step = bySlot[slot];
            Step next = bySlot[slot + 1];
            if (step != null && next != null && !SleepWindows.allows(now | step.slots)) {
                step = new Step(
                        step.radio,
                        step.slots | next.slots,
                        step.flows + next.flows,
                        step.watts + next.watts,
                        step.shortfall + next.shortfall);
            }
            if (step != null
                    && SleepWindows.allows(now | step.slots)
                    && (best == null || step.price() < best.price())) {
                best = step;
            }
        }
        return Optional.ofNullable(best).map(step -> new Offer(option, step));
    }

    private @Nullable Step step(Option option, int row) {
        double growth = growth(option, row);
        double flows = 0;
        double watts = energy.awakeWatts(option.radio, powersWatts, loads[row])
                - energy.draw(option.radio).asleepWatts();
        double outdated = 0;
        double moved = 0;
        for (int cell : cellsOf(option)) {
            flows -= FLOWS.of(cell, row, loads[row][cell]);
        }
        for (Map.Entry<Integer, double[]> taker : option.displacement.loads().entrySet()) {
            int cell = taker.getKey();
            double gained = growth * taker.getValue()[row];
            if (gained > 0 && loads[row][cell] + gained > ceilings[row][cell]) {
                return null;
            }
            flows += FLOWS.of(cell, row, loads[row][cell] + gained) - FLOWS.of(cell, row, loads[row][cell]);
            watts -= energy.draw(energy.radios().radioOf(cell)).slope() * powersWatts[cell] * gained;
            outdated += (asleep[cell] & bit(row)) == 0 ? 0 : gained;
            moved += gained;
        }
        int count = hours.counts()[row];
        return watts > 0 && growth <= 1 + OUTDATED && outdated <= OUTDATED * moved
                ? new Step(
                        option.radio,
                        bit(row),
                        count * flows,
                        count * watts,
                        count * option.displacement.shortfalls()[row])
                : null;
    }

    private void apply(Offer offer) {
        for (int row = 0; row < loads.length; row++) {
            double growth = (offer.step.slots & bit(row)) == 0 ? 0 : growth(offer.option, row);
            for (Map.Entry<Integer, double[]> taker :
                    offer.option.displacement.loads().entrySet()) {
                loads[row][taker.getKey()] += growth * taker.getValue()[row];
            }
        }
        cellsOf(offer.option).forEach(cell -> asleep[cell] |= offer.step.slots);
    }

    /** The factor by which this round has raised the radio's load. */
    private double growth(Option option, int row) {
        double now = Double.MIN_NORMAL;
        double first = Double.MIN_NORMAL;
        for (int cell : cellsOf(option)) {
            now += loads[row][cell];
            first += firstLoads[row][cell];
        }
        return now / first;
    }

    private List<Integer> cellsOf(Option option) {
        return energy.radios().cells(option.radio);
    }

    private long bit(int row) {
        return 1L << hours.demand().periods().get(row).slot();
    }
}
