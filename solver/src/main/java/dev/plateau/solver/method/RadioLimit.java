package dev.plateau.solver.method;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.Radios;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** The cells of one radio transmit no more than its maximum together. */
public final class RadioLimit implements Limit {
    /** Sums of decibels carry about this much rounding. */
    private static final double ROUNDING_DB = 1e-9;

    /** How finely a radio that is over its maximum is turned down. */
    private static final double CUT_STEP_DB = 0.01;

    private final List<Radio> radios = new ArrayList<>();

    /** Takes the radios that have a maximum. A cell with a maximum and no radio is a radio of its own. */
    public RadioLimit(Network network) {
        Radios all = Radios.of(network.cells());
        for (int radio = 0; radio < all.count(); radio++) {
            String name = all.name(radio);
            List<Integer> cells = all.cells(radio);
            cells.stream()
                    .flatMapToDouble(cell -> network.cell(cell).radioMaxDbm().stream())
                    .min()
                    .ifPresent(maxDbm -> radios.add(new Radio(name, cells, maxDbm)));
        }
    }

    public boolean isEmpty() {
        return radios.isEmpty();
    }

    @Override
    public String name() {
        return "radio_max_dbm";
    }

    @Override
    public double[] excesses(Evaluator sharp, Settings settings, double[][] loads) {
        return radios.stream()
                .mapToDouble(radio -> radio.excessDb(settings::powerDbm))
                .toArray();
    }

    @Override
    public List<Integer> cellsOf(int condition) {
        return radios.get(condition).cells;
    }

    @Override
    public double addTo(Slopes slopes, Evaluator smooth, Settings settings, Penalty penalty) {
        for (int condition = 0; condition < radios.size(); condition++) {
            Radio radio = radios.get(condition);
            double excessDb = radio.excessDb(settings::powerDbm);
            double price = penalty.price(condition, excessDb);
            slopes.value += penalty.cost(condition, excessDb);
            for (int cell : radio.cells) {
                double share = Decibels.toLinear(settings.powerDbm(cell) - radio.maxDbm - excessDb);
                slopes.byReferenceDb[cell] += price * share;
                slopes.powerBend[cell] += price > 0 ? penalty.weight(condition) * share * share : 0;
            }
        }
        return 0;
    }

    /**
     * Turns down all cells alike on each radio that is over its maximum at an allowed point.
     *
     * @throws IllegalArgumentException if a radio is over it even at its cells' lowest powers
     */
    @Override
    public double[] mended(Space space, double[] point, double[] gradient) {
        double[] fitted = point.clone();
        for (Radio radio : radios) {
            if (radio.excessDb(cell -> space.lows[cell]) > 0) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "the cells of radio \"%s\" transmit %.2f dBm together at their lowest allowed powers, but its"
                                + " radio_max_dbm is %.2f",
                        radio.name,
                        radio.maxDbm + radio.excessDb(cell -> space.lows[cell]),
                        radio.maxDbm));
            }
            double cutDb = radio.excessDb(cell -> point[cell]) + 2 * ROUNDING_DB;
            for (; radio.excessDb(cell -> fitted[cell]) > 0; cutDb += CUT_STEP_DB) {
                for (int cell : radio.cells) {
                    fitted[cell] = space.nearest(cell, point[cell] - cutDb);
                }
            }
        }
        return fitted;
    }

    private record Radio(String name, List<Integer> cells, double maxDbm) {
        double excessDb(IntToDoubleFunction powerDbm) {
            double totalMw = 0;
            for (int cell : cells) {
                totalMw += Decibels.toLinear(powerDbm.applyAsDouble(cell));
            }
            return Decibels.fromLinear(totalMw) - maxDbm - ROUNDING_DB;
        }
    }
}
