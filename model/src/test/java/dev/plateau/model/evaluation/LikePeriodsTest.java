package dev.plateau.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikePeriodsTest {
    @Test
    void busyHoursStayApartAndNoDemandIsLost() {
        double[] loads = DoubleStream.concat(
                        IntStream.range(0, 150).mapToDouble(hour -> 0.1 + hour / 1000.0),
                        DoubleStream.of(0.85, 0.87, 0.95, 0.96))
                .toArray();

        LikePeriods few = grouped(loads);

        assertThat(few.counts()).hasSize(LikePeriods.MOST);
        assertThat(Arrays.stream(few.counts()).sum()).isEqualTo(loads.length);
        assertThat(few.demand().periods())
                .extracting(period -> period.scales()[0])
                .contains(0.85, 0.87, 0.95, 0.96);
        assertThat(few.demand().periods().stream()
                        .mapToDouble(period -> few.counts()[period.number()] * period.scales()[0])
                        .sum())
                .isCloseTo(Arrays.stream(loads).sum(), within(1e-9));
    }

    @Test
    void equalPeriodsMakeOneGroup() {
        assertThat(grouped(new double[] {0.3, 0.5, 0.3, 0.3}).counts()).containsExactly(3, 1);
    }

    /** One cell, whose demand is scaled as its load is. */
    private static LikePeriods grouped(double[] loads) {
        Demand one = Demand.of(
                Network.builder(List.of(Cell.builder("A", 100, 180, 46).build()))
                        .addSample(1, new int[] {0}, new double[] {-100})
                        .build());
        double[][] rows =
                Arrays.stream(loads).mapToObj(load -> new double[] {load}).toArray(double[][]::new);
        return LikePeriods.of(
                one.withPeriods(Arrays.stream(rows)
                        .map(one.periods().get(0)::withScales)
                        .toList()),
                rows,
                LikePeriods.MOST);
    }
}
