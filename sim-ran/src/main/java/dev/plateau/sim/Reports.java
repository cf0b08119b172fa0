package dev.plateau.sim;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.proto.SamplePacker;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.sim.radio.Handsets;
import dev.plateau.sim.radio.Strongest;
import dev.plateau.sim.radio.Users;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One adapter's view of one period. Its table lists every cell of the network, in the network's order. Immutable. */
final class Reports implements Measurements {
    /** Far under any noise, and near the end of what the contract can carry. */
    private static final float FAINTEST_DBM = -300;

    /** The share of reports that also name the best cell of another carrier. */
    private static final double OTHER_CARRIER_SHARE = 0.1;

    /** LTE's step. Echoes make a path seem longer than it is, by this many steps, give or take. */
    private static final double ADVANCE_STEP_M = 78.12;

    private static final double ECHO_STEPS = 0.3;
    private static final double ECHO_SPREAD_STEPS = 0.6;

    private final FinishedPeriod period;
    private final @Nullable Handsets handsets;
    private final Users users;
    private final Realism realism;
    private final BitSet ownCells;

    Reports(FinishedPeriod period, @Nullable Handsets handsets, Realism realism, BitSet ownCells) {
        this.period = period;
        this.handsets = handsets;
        users = period.truth().conditions().users();
        this.realism = realism;
        this.ownCells = ownCells;
    }

    @Override
    public List<CellMeasurement> cells() {
        List<CellMeasurement> all = period.counters();
        return IntStream.range(0, all.size())
                .mapToObj(cell -> ownCells.get(cell)
                        ? all.get(cell)
                        : CellMeasurement.newBuilder()
                                .setCellId(all.get(cell).getCellId())
                                .build())
                .toList();
    }

    @Override
    public void samples(SampleSink sink) {
        Reporter handset = new Reporter();
        int[] servingLinks = period.truth().servingLinks();
        for (int user = 0; user < servingLinks.length; user++) {
            int link = servingLinks[user];
            if (link >= 0 && ownCells.get(users.cell(link)) && handset.isChosen()) {
                handset.report(user, link, sink);
            }
        }
    }

    /** Measures for one user after another. */
    private final class Reporter {
        private final SplittableRandom random = new SplittableRandom(period.reportSeed() + ownCells.nextSetBit(0));
        private final float[] referenceDbm = period.truth().conditions().referenceDbm();
        private final int mostNeighbours =
                Math.min(realism.neighbours(), Math.min(users.mostLinks(), SamplePacker.MAX_LINKS_PER_SAMPLE - 1));
        private final Strongest strongest = new Strongest(mostNeighbours);
        private final int[] cells = new int[mostNeighbours + 2];
        private final float[] rsrpDbm = new float[mostNeighbours + 2];
        private int count;

        boolean isChosen() {
            return realism.sampleShare() == 1 || random.nextDouble() < realism.sampleShare();
        }

        void report(int user, int servingLink, SampleSink sink) {
            int first = users.firstLink(user);
            int end = users.firstLink(user + 1);
            boolean mustChoose = end - first - 1 > mostNeighbours;
            count = 0;
            strongest.clear();
            add(users.cell(servingLink), Math.max(FAINTEST_DBM, trueDbm(servingLink)));
            for (int link = first; link < end; link++) {
                float levelDbm = trueDbm(link);
                if (link == servingLink || levelDbm < FAINTEST_DBM) {
                    continue;
                }
                if (mustChoose) {
                    strongest.offer(users.cell(link), levelDbm);
                } else {
                    add(users.cell(link), levelDbm);
                }
            }
            for (int rank = 0; rank < strongest.size(); rank++) {
                add(strongest.cell(rank), strongest.levelDb(rank));
            }
            double advanceM = Double.NaN;
            if (handsets != null) {
                int person = handsets.personOf(user);
                double metres = handsets.landscape()
                        .people()
                        .get(person)
                        .rays()
                        .get(cells[0])
                        .metres();
                double steps = metres / ADVANCE_STEP_M + random.nextGaussian(ECHO_STEPS, ECHO_SPREAD_STEPS);
                advanceM = ADVANCE_STEP_M * Math.max(0, Math.rint(steps));
                if (mostNeighbours > 0 && random.nextDouble() < OTHER_CARRIER_SHARE) {
                    int[] others = IntStream.of(handsets.usersOf(person))
                            .filter(twin -> twin != user)
                            .toArray();
                    addStrongestOf(others[random.nextInt(others.length)]);
                }
            }
            if (realism.rsrpNoiseDb() > 0 || realism.rsrpStepDb() > 0) {
                blur();
            }
            sink.add(period.truth().carriedKbps()[user], cells, rsrpDbm, count, advanceM);
        }

        private void addStrongestOf(int user) {
            IntStream.range(users.firstLink(user), users.firstLink(user + 1))
                    .filter(link -> trueDbm(link) >= FAINTEST_DBM)
                    .reduce((one, other) -> trueDbm(other) > trueDbm(one) ? other : one)
                    .ifPresent(link -> add(users.cell(link), trueDbm(link)));
        }

        private float trueDbm(int link) {
            return users.gainDb(link) + referenceDbm[users.cell(link)];
        }

        private void add(int cell, float levelDbm) {
            cells[count] = cell;
            rsrpDbm[count++] = levelDbm;
        }

        private void blur() {
            double stepDb = realism.rsrpStepDb();
            for (int n = 0; n < count; n++) {
                double noisyDbm = Math.max(FAINTEST_DBM, random.nextGaussian(rsrpDbm[n], realism.rsrpNoiseDb()));
                rsrpDbm[n] = (float) (stepDb == 0 ? noisyDbm : stepDb * Math.rint(noisyDbm / stepDb));
            }
        }
    }
}
