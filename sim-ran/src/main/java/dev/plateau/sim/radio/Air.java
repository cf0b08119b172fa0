package dev.plateau.sim.radio;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.List;

/**
 * Settles the loads: a cell's load sets the interference it causes, which sets its neighbours' rates, which set their
 * loads. For one thread at a time.
 */
public final class Air {
    /** Half the users at this SINR, -10 dB, count as weak. */
    private static final double WEAK_SINR = 0.1;

    private final Network network;
    private final Physics physics;
    private final Attachment attachment;
    private final double[] noiseMw;
    private final double[] bandwidthsKhz;
    private final double[] standingLoads;

    /** By user, as the last pass left them. */
    private final float[] sinrs;

    /** By user, the time and bandwidth that a bit took at the start; empty until then, or if nothing refills. */
    private float[] startHzPerBit = {};

    private Users users;
    private List<GainBlock> blocks;
    private double[] radiatedLoads;
    private Equilibrium last;

    public Air(Network network, Physics physics, CarrierChoice carriers, Conditions start) {
        this.network = network;
        users = start.users();
        this.physics = physics;
        attachment = new Attachment(network, start, physics, carriers);
        blocks = GainBlock.cover(users);
        noiseMw = network.cells().stream()
                .mapToDouble(
                        cell -> Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb())))
                .toArray();
        bandwidthsKhz = network.cells().stream()
                .mapToDouble(cell -> cell.prbs() * cell.prbBandwidthKhz())
                .toArray();
        standingLoads = network.standingLoads();
        sinrs = new float[users.count()];
        radiatedLoads = new double[network.cellCount()];
        Arrays.fill(radiatedLoads, 1);
        last = new Settling(start).settle();
        if (physics.refillShare() > 0) {
            startHzPerBit = new float[users.count()];
            for (int user = 0; user < sinrs.length; user++) {
                boolean served = last.servingLinks()[user] >= 0;
                startHzPerBit[user] = served ? (float) (1 / physics.bitsPerHz(sinrs[user])) : 0;
            }
        }
    }

    public Equilibrium settle(Conditions conditions) {
        if (conditions.users() != users) {
            users = conditions.users();
            blocks = GainBlock.cover(users);
        }
        if (!conditions.sameAs(last.conditions())) {
            last = new Settling(conditions).settle();
        }
        return last;
    }

    /** The search for one equilibrium. */
    private final class Settling {
        private final Conditions conditions;
        private final int[] servingLinks;
        private final double[] blockPowersMw = new double[network.cellCount()];
        private final int[] servingCells = new int[users.count()];
        private final float[] signalsMw = new float[users.count()];
        private final double[] loads = new double[network.cellCount()];

        Settling(Conditions conditions) {
            this.conditions = conditions;
            servingLinks = attachment.servingLinks(conditions);
            blocks.forEach(block -> block.serveBy(servingLinks));
            for (int index = 0; index < blockPowersMw.length; index++) {
                Cell cell = network.cell(index);
                double powerMw =
                        conditions.isOnAir(index) ? Decibels.toLinear(conditions.powersDbm()[index]) : 0;
                blockPowersMw[index] = powerMw / cell.prbs();
            }
            for (int user = 0; user < servingLinks.length; user++) {
                int link = servingLinks[user];
                servingCells[user] = link < 0 ? link : users.cell(link);
                if (link >= 0) {
                    signalsMw[user] = (float) (blockPowersMw[users.cell(link)] * Decibels.toGain(users.gainDb(link)));
                }
            }
        }

        Equilibrium settle() {
            radiatedLoads = FixedPoint.find(this::pass, radiatedLoads, physics.highestRadiatedLoad());
            return tally();
        }

        /** The loads that cells radiate at next, if they radiate at these now. */
        private double[] pass(double[] radiated) {
            double always = network.referenceSignalShare();
            float[] radiatedMw = new float[loads.length];
            for (int cell = 0; cell < loads.length; cell++) {
                radiatedMw[cell] = (float) (blockPowersMw[cell] * (always + (1 - always) * radiated[cell]));
                loads[cell] = conditions.isOnAir(cell) ? standingLoads[cell] : 0;
            }
            float[] interferenceMw = new float[GainBlock.MAX_USERS];
            for (GainBlock block : blocks) {
                block.interference(radiatedMw, interferenceMw);
                addLoads(block, interferenceMw);
            }
            double[] next = new double[loads.length];
            Arrays.setAll(next, cell -> Math.min(loads[cell], physics.highestRadiatedLoad()));
            return next;
        }

        private void addLoads(GainBlock block, float[] interferenceMw) {
            for (int n = 0; n < block.userCount; n++) {
                int user = block.firstUser + n;
                int cell = servingCells[user];
                if (cell >= 0) {
                    sinrs[user] = (float) (signalsMw[user] / (interferenceMw[n] + noiseMw[cell]));
                    loads[cell] += neededKhz(user, physics.bitsPerHz(sinrs[user])) / bandwidthsKhz[cell];
                }
            }
        }

        /** Traffic that refills keeps the bandwidth it had at the start; the rest takes what its rate needs. */
        private double neededKhz(int user, double bitsPerHz) {
            double hzPerBit = 1 / bitsPerHz;
            if (startHzPerBit.length > 0 && startHzPerBit[user] > 0) {
                hzPerBit += physics.refillShare() * (startHzPerBit[user] - hzPerBit);
            }
            return users.demandKbps(user) * conditions.activity()[user] * hzPerBit;
        }

        private Equilibrium tally() {
            double[] trafficKbps = new double[loads.length];
            double[] served = new double[loads.length];
            double[] weak = new double[loads.length];
            double[] strained = new double[loads.length];
            double[] pingPonging = new double[loads.length];
            float[] carriedKbps = new float[users.count()];
            double unserved = 0;
            for (int user = 0; user < carriedKbps.length; user++) {
                int cell = servingCells[user];
                float activity = conditions.activity()[user];
                if (cell < 0) {
                    unserved += cell == Attachment.NONE ? activity : 0;
                    continue;
                }
                double bitsPerHz = physics.bitsPerHz(sinrs[user]);
                double overload = physics.saturates() ? Math.max(1, loads[cell]) : 1;
                double margin = sinrs[user] / WEAK_SINR;
                carriedKbps[user] = (float) (neededKhz(user, bitsPerHz) * bitsPerHz / overload);
                trafficKbps[cell] += carriedKbps[user];
                served[cell] += activity;
                weak[cell] += activity / (1 + margin * margin * margin * margin);
                strained[cell] += activity * attachment.failureShare(user, servingLinks[user]);
                pingPonging[cell] += attachment.pingPongs(user, servingLinks[user]) ? activity : 0;
            }
            return new Equilibrium(
                    conditions,
                    loads,
                    trafficKbps,
                    served,
                    weak,
                    strained,
                    pingPonging,
                    unserved,
                    servingLinks,
                    carriedKbps);
        }
    }
}
