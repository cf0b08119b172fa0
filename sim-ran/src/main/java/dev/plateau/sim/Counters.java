package dev.plateau.sim;

import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.sim.radio.Equilibrium;
import java.util.List;
import java.util.SplittableRandom;

/** What the cells' counters say about one period. The KPIs are plausible shapes, not fitted to any real network. */
final class Counters {
    private static final KpiDefinition DROPS = definition("drop_rate", false);
    private static final KpiDefinition ACCESS = definition("access_success_rate", true);
    private static final KpiDefinition HANDOVERS = definition("handover_success_rate", true);
    private static final KpiDefinition PING_PONGS = definition("ping_pong_rate", false);
    private static final KpiDefinition THROUGHPUT = definition("throughput_kbps", true);
    static final KpiDefinition ENERGY = definition("energy_kwh", false);
    static final List<KpiDefinition> KPIS = List.of(DROPS, ACCESS, HANDOVERS, PING_PONGS, THROUGHPUT);

    private static final double CONNECTIONS_PER_USER = 20;
    private static final double HANDOVERS_PER_USER = 4;
    private static final double HARMED_FAILURE_RATE = 0.15;

    /** A user who is handed back and forth makes this many times the usual handovers. */
    private static final double PING_PONG_EXCESS = 5;

    /** Past this load a queue has no steady length, so it is taken to grow on in a straight line. */
    private static final double STEADY_LOAD = 0.95;

    private final Equilibrium truth;
    private final NeighbourTable relations;
    private final double loadNoise;
    private final SplittableRandom random;
    private final SplittableRandom pingPongRandom;

    /** Ping-pongs have their own noise, so that a seed gives the other counters what it gave in every release. */
    Counters(
            Equilibrium truth,
            NeighbourTable relations,
            double loadNoise,
            SplittableRandom random,
            SplittableRandom pingPongRandom) {
        this.relations = relations;
        this.pingPongRandom = pingPongRandom;
        this.truth = truth;
        this.loadNoise = loadNoise;
        this.random = random;
    }

    /** {@code energyKwh} is NaN for a cell without a meter. */
    CellMeasurement read(int cell, Transmitter transmitter, double energyKwh) {
        CellMeasurement.Builder counters = CellMeasurement.newBuilder()
                .setCellId(transmitter.name())
                .setState(transmitter.periodState())
                .setPowerDbm(transmitter.powerDbm())
                .setPowerChanged(transmitter.periodPowerChanged())
                .setOffsetsChanged(relations.changedInPeriod(cell))
                .addAllChangedParameters(transmitter.periodChanged())
                .setReferenceSignalDbm(transmitter.referenceDbm(transmitter.powerDbm()));
        if (transmitter.has(CellFault.MISSING_COUNTERS)) {
            return counters.build();
        }
        double load = truth.loads()[cell];
        double error = loadNoise * random.nextGaussian();
        double share = transmitter.has(CellFault.SUSPECT_COUNTERS) ? 0.1 : 1;
        counters.setLoad(
                        load == 0 || transmitter.has(CellFault.ZERO_LOAD)
                                ? 0
                                : share * Math.max(0, Math.min(1, load + error)))
                .setTrafficKbps(share * truth.trafficKbps()[cell])
                .setUsers(share * truth.users()[cell])
                .setSuspect(transmitter.has(CellFault.SUSPECT_COUNTERS));
        if (transmitter.has(CellFault.IMPLAUSIBLE_COUNTERS)) {
            counters.setLoad(42.9).setTrafficKbps(-1);
        }
        addKpis(counters, cell, transmitter);
        if (!Double.isNaN(energyKwh)) {
            counters.addKpis(Kpi.newBuilder()
                    .setName(ENERGY.getName())
                    .setValue(share * energyKwh * Math.exp(loadNoise * random.nextGaussian()))
                    .setEventCount(1));
        }
        return counters.build();
    }

    /** Failures grow with the share of users on weak links, and access also fails in an overloaded cell. */
    private void addKpis(CellMeasurement.Builder counters, int cell, Transmitter transmitter) {
        double users = truth.users()[cell];
        if (users == 0) {
            return;
        }
        double harm = transmitter.isHarmedBy(CellFault.DROPS_CALLS_ON_CHANGE) ? HARMED_FAILURE_RATE : 0;
        double offsetHarm = truth.strainedUsers()[cell] / users
                + (transmitter.isHarmedBy(relations.offsetsDb(cell)) ? HARMED_FAILURE_RATE : 0);
        double bounces = PING_PONG_EXCESS * truth.pingPongUsers()[cell];
        double weakShare = truth.weakUsers()[cell] / users;
        double blockedShare = 1 - 1 / Math.max(1, truth.loads()[cell]);
        addKpi(counters, DROPS, CONNECTIONS_PER_USER * users, 0.004 + 0.2 * weakShare + harm);
        addKpi(counters, ACCESS, CONNECTIONS_PER_USER * users, 0.005 + 0.2 * (weakShare + blockedShare) + harm);
        addKpi(counters, HANDOVERS, HANDOVERS_PER_USER * users, 0.01 + 0.4 * weakShare + harm + offsetHarm);
        addKpi(
                counters,
                PING_PONGS,
                HANDOVERS_PER_USER * (users + bounces),
                (0.02 * users + bounces) / (users + bounces));
        addThroughput(counters, cell);
    }

    /** Users who share a cell's blocks equally number load / (1 − load) on average, and split its traffic. */
    private void addThroughput(CellMeasurement.Builder counters, int cell) {
        double load = truth.loads()[cell];
        double steady = Math.min(load, STEADY_LOAD);
        double flows = steady / (1 - steady) + (load - steady) / ((1 - steady) * (1 - steady));
        if (flows > 0 && Double.isFinite(flows)) {
            counters.addKpis(Kpi.newBuilder()
                    .setName(THROUGHPUT.getName())
                    .setValue(truth.trafficKbps()[cell] / flows)
                    .setEventCount((long) Math.ceil(CONNECTIONS_PER_USER * truth.users()[cell])));
        }
    }

    private void addKpi(CellMeasurement.Builder counters, KpiDefinition kpi, double meanEvents, double rawFailureRate) {
        double failureRate = Math.min(1, rawFailureRate);
        long events = Math.round(meanEvents);
        if (events == 0) {
            return;
        }
        double failures = events * failureRate;
        if (loadNoise > 0) {
            failures = Math.rint((kpi.equals(PING_PONGS) ? pingPongRandom : random)
                    .nextGaussian(failures, Math.sqrt(failures * (1 - failureRate))));
        }
        double measured = Math.max(0, Math.min(1, failures / events));
        counters.addKpis(Kpi.newBuilder()
                .setName(kpi.getName())
                .setValue(kpi.getHigherIsBetter() ? 1 - measured : measured)
                .setEventCount(events));
    }

    private static KpiDefinition definition(String name, boolean higherIsBetter) {
        return KpiDefinition.newBuilder()
                .setName(name)
                .setHigherIsBetter(higherIsBetter)
                .build();
    }
}
