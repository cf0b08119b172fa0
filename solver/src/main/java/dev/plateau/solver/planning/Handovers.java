package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import java.util.Optional;

/**
 * A network in which samples change cell when powers move the borders. Immutable.
 *
 * @deprecated use a {@link Planner} with {@link PlanOptions.Builder#movesBorders}
 */
@Deprecated
public final class Handovers {
    final Network network;
    private final boolean[] movesBorders;
    private final Planner planner;

    private Handovers(Network network, boolean[] movesBorders, double hysteresisDb) {
        this.network = network;
        this.movesBorders = movesBorders;
        planner = planner(hysteresisDb);
    }

    /** Takes, for each cell, whether its reference signal follows its power. */
    public static Handovers of(Network network, boolean[] movesBorders, double hysteresisDb) {
        if (movesBorders.length != network.cellCount()) {
            throw new IllegalArgumentException(network.cellCount() + " cells, but " + movesBorders.length + " knobs");
        }
        return new Handovers(network, movesBorders.clone(), hysteresisDb);
    }

    /** The loads at these powers once samples have handed over; empty when they are not finite. */
    public Optional<double[]> loads(double[] powersDbm) {
        return planner.loadsAt(powersDbm);
    }

    /** The same. The guess is not needed. */
    public Optional<double[]> loads(double[] powersDbm, double[] guessedLoads) {
        return loads(powersDbm);
    }

    Planner planner() {
        return planner;
    }

    Planner planner(double hysteresisDb) {
        return Planner.of(
                network,
                PlanOptions.builder()
                        .calibrate(false)
                        .movesBorders(movesBorders)
                        .hysteresisDb(hysteresisDb)
                        .build());
    }
}
