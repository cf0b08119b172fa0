package dev.plateau.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Sites;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholeSitesTest {
    private static final TwoCarrierTown TOWN = new TwoCarrierTown(1500, 0);
    private static final Settings PRESENT = Settings.present(TOWN.network).including(Lever.OF_PLANS, TOWN.network);
    private static final LoadCost SQUARES = (cell, period, load) -> load * load;
    private static final int[] HIGH = {1, 3, 5, 7, 9, 11};

    @ParameterizedTest
    @CsvSource({"0,false", "1,false", "2,false", "3,false", "0,true", "1,true", "2,true", "3,true"})
    void eachLeversSlopeAgreesWithDifferencesOfTheCost(int number, boolean oneSleeps) {
        Lever lever = Lever.OF_PLANS.get(number);
        Evaluator evaluator = new Evaluator(threeHours(withBackground(TOWN.network)), TOWN.rule(), 1);
        List<EdgeShortfall> edges = List.of(
                new EdgeShortfall(evaluator, EdgeShortfall.Level.SINR, 0, new int[TwoCarrierTown.CELLS]),
                new EdgeShortfall(evaluator, EdgeShortfall.Level.RSRP, -95, new int[TwoCarrierTown.CELLS]));
        Settings settings = oneSleeps ? asleep(0b010, 5) : PRESENT;
        Random random = new Random(number);
        for (Lever moved : Lever.OF_PLANS) {
            settings = settings.with(
                    moved,
                    Arrays.stream(settings.values(moved))
                            .map(value -> value + random.nextDouble(-1.5, 1.5))
                            .toArray());
        }
        Slopes slopes = evaluator
                .at(settings, 3)
                .slopes(
                        SQUARES,
                        0,
                        edges.stream()
                                .<Evaluator.Term>map(
                                        edge -> sum -> edge.addSlopes(evaluator, 0.5, new double[] {1}, sum))
                                .toList());

        double largest = 0;
        for (int cell : lever == Lever.THRESHOLD
                ? HIGH
                : IntStream.range(0, TwoCarrierTown.CELLS).toArray()) {
            double difference = 0;
            for (double step : new double[] {0.03, -0.03}) {
                double[] values = settings.values(lever);
                values[cell] += step;
                double[][] loads = evaluator.at(settings.with(lever, values), 3).loads(1e-7);
                difference += (Arrays.stream(loads)
                                        .mapToDouble(row -> Vectors.dot(row, row))
                                        .sum()
                                + edges.stream()
                                        .mapToDouble(edge -> edge.valuesDb(evaluator, 0.5)[0])
                                        .sum())
                        / (2 * step);
            }
            largest = Math.max(largest, Math.abs(difference));
            assertThat(slopes.byUnit(lever, cell, evaluator.rule()))
                    .as("cell " + cell)
                    .isCloseTo(difference, within(3e-4 + 0.02 * Math.abs(difference)));
        }
        assertThat(largest).isGreaterThan(0.003);
    }

    @Test
    void atThePresentSettingsEveryUserIsWhereItWas() {
        double[] alone = new Evaluator(Demand.of(TOWN.network), HandoverRule.fixed(TOWN.network), 1).loads(1e-6)[0];
        double[] hairOff = PRESENT.values(Lever.THRESHOLD);
        hairOff[1] += 1e-7;

        double[] loads = new Evaluator(Demand.of(TOWN.network), TOWN.rule(), 1)
                .at(PRESENT.with(Lever.THRESHOLD, hairOff), 0)
                .loads(1e-6)[0];

        assertThat(loads).containsExactly(alone, within(1e-4));
    }

    @Test
    void usersOfACarrierThatIsOffAirGoToTheOther() {
        Evaluator evaluator = new Evaluator(Demand.of(TOWN.network), TOWN.rule(HIGH), 1);
        Demand.Period period = evaluator.demand().periods().get(0);

        double onLowKbps = IntStream.range(0, TwoCarrierTown.CELLS)
                .filter(cell -> cell % 2 == 0)
                .mapToDouble(cell -> evaluator.servedKbps().applyAsDouble(period, cell))
                .sum();

        assertThat(Arrays.stream(HIGH).map(TOWN.network::sampleCount).sum()).isBetween(300, 1200);
        assertThat(onLowKbps).isCloseTo(1500 * 60, withinPercentage(1));
    }

    @Test
    void aLowerThresholdTakesAboutTheUsersWhoHearTheCellAboveIt() {
        double[] lower = PRESENT.values(Lever.THRESHOLD);
        Arrays.stream(HIGH).forEach(cell -> lower[cell] -= 30);
        Evaluator evaluator =
                new Evaluator(Demand.of(TOWN.network), TOWN.rule(), 1).at(PRESENT.with(Lever.THRESHOLD, lower), 0);
        Demand.Period period = evaluator.demand().periods().get(0);

        assertThat(Arrays.stream(HIGH)
                        .mapToDouble(cell -> evaluator.servedKbps().applyAsDouble(period, cell))
                        .sum())
                .isGreaterThan(0.97 * 1500 * 60);
    }

    @Test
    void anAntennaThatPointsElsewhereIsNamedAndLeftAlone() {
        Sites sites = new TwoCarrierTown(4000, 6).rule().sites().orElseThrow();

        assertThat(sites.contradicted()).singleElement().satisfies(antenna -> {
            assertThat(antenna.cell()).isZero();
            assertThat(antenna.tiltDeg()).isBetween(4.0, 8.0);
        });
        assertThat(sites.canTilt(0)).isFalse();
        assertThat(sites.canTilt(1)).isTrue();
        assertThat(TOWN.rule().sites().orElseThrow().contradicted()).isEmpty();
    }

    @Test
    void inEachHourCellsThatSleepGiveTheLoadsOfTheSameCellsOffAir() {
        long[] slots = new long[TwoCarrierTown.CELLS];
        slots[1] = 0b011;
        slots[5] = 0b010;
        slots[7] = 0b110;
        Evaluator evaluator = new Evaluator(threeHours(TOWN.network), TOWN.rule(), 2)
                .at(PRESENT.withSleep(SleepSchedule.of(slots)), 0);

        double[][] loads = evaluator.loads(1e-6);

        int[][] offAir = {{1}, {1, 5, 7}, {7}};
        for (int hour = 0; hour < 3; hour++) {
            Evaluator outage = new Evaluator(threeHours(TOWN.network), TOWN.rule(offAir[hour]), 1);
            assertThat(loads[hour]).containsExactly(outage.loads(1e-6)[hour], within(2e-3));
            assertThat(evaluator
                            .servedKbps()
                            .applyAsDouble(evaluator.demand().periods().get(hour), offAir[hour][0]))
                    .isZero();
        }
    }

    @Test
    void usersWhoHearNoCellThatIsAwakeAreLost() {
        Evaluator evaluator = new Evaluator(threeHours(TOWN.network), TOWN.rule(), 1);

        assertThat(evaluator.at(asleep(0b100, HIGH), 0).lostShare()).isZero();
        assertThat(evaluator.stranded(asleep(0b100, HIGH))).containsOnly(0);
        assertThat(evaluator.stranded(
                        asleep(0b100, IntStream.range(0, TwoCarrierTown.CELLS).toArray())))
                .containsOnly(0b100);
        // The last hour has half of the traffic.
        assertThat(evaluator
                        .at(
                                asleep(
                                        0b100,
                                        IntStream.range(0, TwoCarrierTown.CELLS).toArray()),
                                0)
                        .lostShare())
                .isCloseTo(0.5, within(1e-6));
    }

    @Test
    void aFewSamplesGiveAboutTheLoadsOfAll() {
        TwoCarrierTown crowded = new TwoCarrierTown(15_000, 0);
        Evaluator all = new Evaluator(Demand.of(crowded.network), crowded.rule(), 1);
        double[] loads = all.loads(1e-6)[0];

        Evaluator few = all.thinned(new double[TwoCarrierTown.CELLS], Thinning.USUAL);

        assertThat(few.assigner.table.sampleCount()).isLessThan(3700);
        assertThat(Vectors.sumAbs(few.loads(1e-6)[0])).isCloseTo(Vectors.sumAbs(loads), withinPercentage(8));
    }

    /** Monday's first three hours, with one, two and three times the least traffic. */
    private static Demand threeHours(Network network) {
        OffsetDateTime monday = OffsetDateTime.parse("2026-12-14T00:00Z");
        Periods.Builder periods =
                Periods.builder(List.of(monday, monday.plusHours(1), monday.plusHours(2)), network.cellCount());
        for (int at = 0; at < 3 * network.cellCount(); at++) {
            periods.trafficKbps(at % 3, at / 3, network.demandKbps(at / 3) * (1 + at % 3) / 6);
        }
        return PeriodDemand.of(Demand.of(network), periods.build(), load -> false);
    }

    /** Each cell's samples also hear its twin on the next site, faintly. */
    private static Network withBackground(Network network) {
        int[][] heard = new int[TwoCarrierTown.CELLS][];
        float[][] gains = new float[heard.length][];
        Arrays.setAll(heard, cell -> new int[] {(cell + 4) % heard.length});
        Arrays.setAll(gains, cell -> new float[] {1e-12f});
        return network.withBackground(heard, gains);
    }

    private static Settings asleep(long slots, int... cells) {
        long[] all = new long[TwoCarrierTown.CELLS];
        Arrays.stream(cells).forEach(cell -> all[cell] = slots);
        return PRESENT.withSleep(SleepSchedule.of(all));
    }
}
