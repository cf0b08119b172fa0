package dev.plateau.solver.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MiniatureTest {
    private static final int SIDE = 6;
    private static final int CENTRE = 14;

    /** Each of 36 cells has 600 users who hear all the others, so samples and links are both left out. */
    @Test
    void itForeseesAChangeAsTheWholeModelDoes() {
        Network network = grid();
        PlanOptions options = PlanOptions.builder().borders(Borders.FOLLOW).build();
        Source source = Source.of(network, null, options);
        Model whole = new Model(source.demand(), List.of(), source, options);
        Miniature small = Miniature.of(whole, new int[] {CENTRE}, Vicinity.WIDE, new int[] {0}, whole.present());
        double[] powersDbm = network.powersDbm();
        powersDbm[CENTRE] -= 3;
        powersDbm[CENTRE + 1] -= 1;
        Settings changed = Settings.present(network).withPowersDbm(powersDbm);

        double before = whole.present().load(0, CENTRE);
        double after = whole.forecast(changed).load(0, CENTRE);

        assertThat(small.model.demand.network().linkCount()).isLessThan(network.linkCount() / 10);
        assertThat(small.model.present().load(0, small.placeOf(CENTRE))).isCloseTo(before, within(1e-4));
        assertThat(before - after).isGreaterThan(0.08);
        assertThat(small.model.forecast(small.own(changed)).load(0, small.placeOf(CENTRE)))
                .isCloseTo(after, within(0.03));
    }

    @Test
    void cellsAreTriedInGroupsOfABoundedSize() {
        Network network = grid();
        Source source = Source.of(network, null, PlanOptions.defaults());
        Model whole = new Model(source.demand(), List.of(), source, PlanOptions.defaults());
        int[] all = IntStream.range(0, SIDE * SIDE).toArray();

        List<int[]> groups = Vicinity.groups(whole, all);

        assertThat(groups).extracting(group -> group.length).containsExactly(16, 16, 4);
        assertThat(groups.stream().flatMapToInt(Arrays::stream).toArray()).containsExactlyInAnyOrder(all);
    }

    @Test
    void theItemsThatArePickedWeighAsMuchAsAll() {
        double[] sizes = new SplittableRandom(1).doubles(500).map(Math::exp).toArray();
        sizes[7] = 300;

        double[] factors = Thinned.factors(sizes, 20);

        assertThat(IntStream.range(0, 500).filter(item -> factors[item] > 0).count())
                .isBetween(10L, 20L);
        assertThat(factors[7]).isCloseTo(1, within(0.2));
        assertThat(IntStream.range(0, 500)
                        .mapToDouble(item -> factors[item] * sizes[item])
                        .sum())
                .isCloseTo(Arrays.stream(sizes).sum(), within(1e-9));
    }

    private static Network grid() {
        SplittableRandom random = new SplittableRandom(1);
        Network.Builder builder = Network.builder(IntStream.range(0, SIDE * SIDE)
                .mapToObj(cell -> Cell.builder("C" + cell, 100, 180, 46).build())
                .toList());
        for (int home = 0; home < SIDE * SIDE; home++) {
            int first = home;
            int[] cells = IntStream.range(0, SIDE * SIDE)
                    .map(step -> (first + step) % (SIDE * SIDE))
                    .toArray();
            for (int user = 0; user < 600; user++) {
                double x = home % SIDE + random.nextDouble(-0.5, 0.5);
                double y = home / SIDE + random.nextDouble(-0.5, 0.5);
                builder.addSample(
                        home == CENTRE ? 45 : 28,
                        cells,
                        IntStream.of(cells)
                                .mapToDouble(cell ->
                                        -110 - 30 * Math.log10(Math.hypot(x - cell % SIDE, y - cell / SIDE)))
                                .toArray());
            }
        }
        return builder.build();
    }
}
