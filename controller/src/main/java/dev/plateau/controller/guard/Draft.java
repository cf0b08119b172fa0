package dev.plateau.controller.guard;

import dev.plateau.controller.decision.Estimate;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.observe.Facts;
import dev.plateau.model.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A move on its way through the guards. Arrays have an entry for each cell of the model, and nothing changes them.
 *
 * @param loads predicted at {@code powersDbm}; null if no load is finite there
 * @param plannedPeak what the planner predicted, before any guard
 */
public record Draft(
        Facts facts,
        Estimate estimate,
        Purpose purpose,
        String reason,
        double[] powersDbm,
        double @Nullable [] loads,
        double plannedPeak,
        List<Ruling> rulings) {

    /** Positive for a rise. */
    double moveDb(int cell) {
        return powersDbm[cell] - model(cell).powerDbm();
    }

    Cell model(int cell) {
        return facts.observation().network().cell(cell);
    }

    IntStream moving() {
        return IntStream.range(0, powersDbm.length).filter(cell -> moveDb(cell) != 0);
    }

    public List<PowerChange> changes() {
        return moving().mapToObj(cell ->
                        new PowerChange(model(cell).name(), facts.cell(cell).powerDbm(), powersDbm[cell]))
                .toList();
    }

    public double peakNow() {
        return facts.peak(estimate.loads());
    }

    public double peak() {
        return loads == null ? Double.POSITIVE_INFINITY : facts.peak(loads);
    }

    /** The draft at other powers, with its loads predicted again. */
    public Draft at(double[] otherDbm) {
        double[] predicted =
                Arrays.equals(otherDbm, facts.observation().network().powersDbm())
                        ? estimate.loads()
                        : estimate.loadsAt(
                                        otherDbm,
                                        facts.movesBorders(),
                                        facts.policy().model().handoverHysteresisDb())
                                .orElse(null);
        return new Draft(facts, estimate, purpose, reason, otherDbm, predicted, plannedPeak, rulings);
    }

    /** The draft at other powers, with its loads left as they were until the last guard has spoken. */
    Draft shrunkTo(double[] otherDbm) {
        return new Draft(facts, estimate, purpose, reason, otherDbm, loads, plannedPeak, rulings);
    }

    public Draft withoutRulings() {
        return new Draft(facts, estimate, purpose, reason, powersDbm, loads, plannedPeak, List.of());
    }

    Draft with(Ruling ruling) {
        List<Ruling> all = Stream.concat(rulings.stream(), Stream.of(ruling)).toList();
        return new Draft(
                facts, estimate, purpose, ruling.veto() ? ruling.reason() : reason, powersDbm, loads, plannedPeak, all);
    }
}
