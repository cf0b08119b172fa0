package dev.plateau.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeSitesTest {
    private static final TwoCarrierTown TOWN = new TwoCarrierTown(1500, 0);
    private static final Settings PRESENT = Settings.present(TOWN.network).including(Lever.OF_PLANS, TOWN.network);
    private static final LoadCost SQUARES = (cell, period, load) -> load * load;
    private static final int[] HIGH = {1, 3, 5, 7, 9, 11};

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void eachLeversSlopeAgreesWithDifferencesOfTheCost(int number) {
        Lever lever = Lever.OF_PLANS.get(number);
        Evaluator evaluator = new Evaluator(Demand.of(TOWN.network), TOWN.rule(), 1);
        List<EdgeShortfall> edges = List.of(
                new EdgeShortfall(evaluator, EdgeShortfall.Level.SINR, 0, new int[TwoCarrierTown.CELLS]),
                new EdgeShortfall(evaluator, EdgeShortfall.Level.RSRP, -95, new int[TwoCarrierTown.CELLS]));
        Settings settings = PRESENT;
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
            for (double step : new double[] {0.05, -0.05}) {
                double[] values = settings.values(lever);
                values[cell] += step;
                double[] loads = evaluator.at(settings.with(lever, values), 3).loads(1e-7)[0];
                difference += (Vectors.dot(loads, loads)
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
}
