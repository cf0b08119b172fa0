package dev.plateau.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final List<Cell> CELLS = IntStream.range(0, 70)
            .mapToObj(index -> Cell.builder("C" + index, 100, 180, 40).build())
            .toList();

    @Test
    void givesBackEverySampleInTheOrderOfItsBatches() {
        Random random = new Random(1);
        Network.Builder builder = Network.builder(CELLS);
        List<SampleBatch> batches = List.of(builder.newBatch(), builder.newBatch());
        Map<Integer, Map<Integer, Float>> added = new HashMap<>();
        for (int sample = 0; sample < 3000; sample++) {
            int[] cells = {0, 1 + sample % 2, 3 + random.nextInt(60)};
            float[] gains = {random.nextFloat() + 1e-9f, random.nextFloat() + 1e-9f, random.nextFloat() + 1e-9f};
            int demand = (sample + 1500) % 3000;
            added.put(demand, Map.of(cells[0], gains[0], cells[1], gains[1], cells[2], gains[2]));
            batches.get(demand / 1500).add(demand, cells, gains, 0, 3);
        }
        batches.get(0).seal();
        Network network = builder.build();

        List<Integer> order = new ArrayList<>();
        network.forEachSample(0, (demandKbps, cells, gains, count) -> {
            order.add((int) demandKbps);
            assertThat(count).isEqualTo(3);
            assertThat(cells[0]).isZero();
            assertThat(Map.of(cells[0], gains[0], cells[1], gains[1], cells[2], gains[2]))
                    .isEqualTo(added.get((int) demandKbps));
        });

        assertThat(order).hasSize(3000).isSorted();
        assertThat(network.linkCount()).isEqualTo(9000);
        assertThat(network.withDemandScale(2).withDemandScale(3).demandKbps(0)).isEqualTo(6 * 2999 * 1500.0);
    }

    @Test
    void refusesSamplesThatMakeNoSense() {
        double[] gainsDb = {-90, -95, -99};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.builder(CELLS)
                        .addSample(1, new int[] {0, 1, 1}, gainsDb)
                        .build())
                .withMessage("a sample has two links to cell 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.builder(CELLS).addSample(1, new int[] {0, 1, 0}, gainsDb));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.builder(CELLS).addSample(1, new int[] {0, 1, 70}, gainsDb));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.builder(CELLS).addSample(-1, new int[] {0, 1, 2}, gainsDb));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Network.builder(CELLS).addSample(1, new int[] {0, 1}, new double[] {-90, Double.NaN}));
    }

    @Test
    void theFastConversionIsExactToSinglePrecision() {
        for (double db = -320; db < 50; db += 0.37) {
            assertThat((double) Decibels.toGain(db)).isCloseTo(Math.pow(10, db / 10), withinPercentage(1e-5));
        }
    }

    @Test
    void gridsRoundFromThePresentPowerAndStayWithinLimits() {
        Grid steps = Cell.builder("A", 100, 180, 43.3)
                .stepDb(0.5)
                .minPowerDbm(40)
                .maxPowerDbm(44)
                .build()
                .powerGrid();
        Grid list = Cell.builder("B", 100, 180, 43)
                .allowedPowersDbm(List.of(44.0, 38.23, 43.0, 41.23))
                .build()
                .powerGrid();

        assertThat(steps.lowest()).isCloseTo(40.3, within(1e-9));
        assertThat(steps.highest()).isCloseTo(43.8, within(1e-9));
        assertThat(steps.atOrAbove(43.9)).isInfinite();
        assertThat(list.highest()).isEqualTo(43);
        assertThat(list.nearest(40)).isEqualTo(41.23);
        assertThat(list.atOrBelow(40)).isEqualTo(38.23);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cell.builder("C", 100, 180, 43)
                        .allowedPowersDbm(List.of(50.0))
                        .build())
                .withMessage("cell \"C\" has no allowed power between its minimum and its maximum");
    }
}
