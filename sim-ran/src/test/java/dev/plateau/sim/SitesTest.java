package dev.plateau.sim;

import static dev.plateau.proto.OfferedParameters.ASLEEP_UNTIL;
import static dev.plateau.proto.OfferedParameters.THRESHOLD;
import static dev.plateau.proto.OfferedParameters.TILT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.model.Network;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.scenario.Sites;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SitesTest {
    private static final Sites SITES = new Sites().sites(2);
    private static final Network NETWORK = SITES.build();

    /** The first sector's cells. */
    private static final int LOW = 0;

    private static final int MIDDLE = 1;
    private static final int HIGH = 2;

    private final Simulator simulator = simulator(Realism.exact());

    @Test
    void theListedNetworkIsWhereEveryoneStarts() {
        Truth whole = simulator.truth();
        Truth listed = Simulator.builder(NETWORK).build().truth();

        assertThat(whole.users()).containsExactly(listed.users());
        assertThat(whole.loads()).containsExactly(listed.loads(), within(1e-3));
        assertThat(NETWORK.cell(HIGH).name()).isEqualTo("S1_L26_1");
        assertThat(simulator.coveringCell(HIGH)).isEqualTo(LOW);
    }

    @Test
    void aHigherThresholdSendsUsersDownAndRestoringItBringsThemBack() {
        double[] before = simulator.truth().users();

        simulator.set(THRESHOLD, HIGH, -96);

        double[] after = simulator.truth().users();
        assertThat(after[HIGH]).isLessThan(before[HIGH]);
        assertThat(after[MIDDLE]).isGreaterThan(before[MIDDLE]);
        assertThat(Arrays.stream(after).sum()).isEqualTo(NETWORK.sampleCount());
        simulator.set(THRESHOLD, HIGH, -106);
        assertThat(simulator.truth().users()).containsExactly(before);
    }

    @Test
    void tiltingFarDownShrinksACell() {
        Truth before = simulator.truth();

        simulator.set(TILT, HIGH, 15);

        assertThat(simulator.truth().users()[HIGH]).isLessThan(before.users()[HIGH]);
        simulator.set(TILT, HIGH, NETWORK.cell(HIGH).setting("tilt").orElseThrow());
        assertThat(simulator.truth().loads()).containsExactly(before.loads(), within(1e-4));
    }

    @Test
    void aBeamHasHalfItsPowerAtHalfItsWidth() {
        Landscape.Person person = new Landscape.Person(0, List.of(new Landscape.Ray(-100, 0, 6, 300)), new double[1]);
        Landscape landscape = new Landscape(List.of(person), List.of(new Landscape.Equipment(0, 8, 2, 150, 3, 100)));

        assertThat(landscape.gainDb(person, 0, 4)).isCloseTo(-100, within(0.1));
        assertThat(landscape.gainDb(person, 0, 8)).isCloseTo(-103, within(0.2));
    }

    @Test
    void aSleepSavesEnergyLosesNobodyAndEndsByItself() throws IOException {
        Truth awake = simulator.truth();
        write(ASLEEP_UNTIL, HIGH, Sleep.until(simulator.now().plus(Duration.ofMinutes(20))));

        Truth asleep = simulator.advance();

        assertThat(asleep.users()[HIGH]).isZero();
        assertThat(asleep.unservedUsers()).isZero();
        assertThat(asleep.watts()[HIGH]).isCloseTo(100, within(15.0)).isLessThan(awake.watts()[HIGH] - 30);
        CellMeasurement counters = newest(simulator).cells().get(HIGH);
        assertThat(counters.getState()).isEqualTo(CellState.CELL_STATE_ASLEEP);
        assertThat(counters.getKpis(0).getValue()).isCloseTo(asleep.watts()[HIGH] / 4000, within(1e-9));
        assertThat(simulator.advance().watts()[HIGH]).isStrictlyBetween(asleep.watts()[HIGH], awake.watts()[HIGH]);
        assertThat(reading(HIGH).getValue()).isZero();
        assertThat(simulator.advance().users()).containsExactly(awake.users());
    }

    @Test
    void aRadioThatWillNotWakeKeepsItsEnd() throws IOException {
        double end = Sleep.until(simulator.now().plus(Duration.ofMinutes(15)));
        simulator.inject(HIGH, CellFault.WILL_NOT_WAKE);
        write(ASLEEP_UNTIL, HIGH, end);
        write(ASLEEP_UNTIL, HIGH, Sleep.AWAKE);

        simulator.advance(Duration.ofHours(1));

        assertThat(reading(HIGH).getValue()).isEqualTo(end);
        simulator.clear(HIGH, CellFault.WILL_NOT_WAKE);
        assertThat(simulator.advance().users()[HIGH]).isPositive();
    }

    @Test
    void someoneElsesSleepIsFixedAndTheLowestCarrierHasNone() throws IOException {
        simulator.setState(HIGH, CellState.CELL_STATE_ASLEEP);

        assertThat(reading(HIGH).getFixed()).isTrue();
        assertThat(simulator.adapter().readParameter(ASLEEP_UNTIL, List.of("S1_L08_1")))
                .isEmpty();
    }

    @Test
    void usersLoseServiceWhenTheCellsThatCoverForSleepersFail() {
        Simulator one = Simulator.builder(new Sites().sites(1))
                .realism(Realism.exact().minLevelDbm(-124).build())
                .build();
        List.of(0, 3, 6).forEach(low -> one.setState(low, CellState.CELL_STATE_FAILED));
        double alone = one.truth().unservedUsers();

        one.set(ASLEEP_UNTIL, MIDDLE, Sleep.until(one.now().plusSeconds(900)));
        one.set(ASLEEP_UNTIL, HIGH, Sleep.until(one.now().plusSeconds(900)));

        assertThat(one.truth().unservedUsers()).isGreaterThan(alone);
    }

    @Test
    void reportsCarryATimingAdvanceAndSometimesAnotherCarrier() throws IOException {
        Simulator poor = simulator(Realism.exact().neighbours(2));
        poor.advance();
        List<Double> advancesM = new ArrayList<>();
        List<Long> otherCarriers = new ArrayList<>();

        newest(poor).samples(new SampleSink() {
            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links) {
                throw new AssertionError("no timing advance");
            }

            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links, double timingAdvanceM) {
                advancesM.add(timingAdvanceM);
                long others = IntStream.range(1, links)
                        .filter(link -> cells[link] % 3 != cells[0] % 3)
                        .count();
                assertThat(links - others).isEqualTo(3);
                otherCarriers.add(others);
            }
        });

        assertThat(advancesM).hasSize((int) NETWORK.sampleCount()).allMatch(metres -> metres >= 0 && metres < 1_600);
        assertThat(advancesM.stream().mapToDouble(metres -> metres).average().orElseThrow())
                .isBetween(250.0, 450.0);
        assertThat(otherCarriers.stream().mapToLong(count -> count).average().orElseThrow())
                .isBetween(0.07, 0.13);
    }

    @Test
    void aWeekdayHasOverloadsAndAQuietNight() {
        Simulator week = simulator(Realism.realistic().weeklyTraffic(true).outagesPerCellDay(0));

        double[] peaks =
                IntStream.range(0, 96).mapToDouble(n -> week.advance().peak()).toArray();

        assertThat(Arrays.stream(peaks).max().orElseThrow()).isBetween(1.0, 1.8);
        assertThat(peaks[4 * 4]).isLessThan(0.45);
    }

    private static Simulator simulator(Realism.Builder realism) {
        return Simulator.builder(SITES, NETWORK).realism(realism.build()).build();
    }

    private static Measurements newest(Simulator simulator) throws IOException {
        SimulatedAdapter adapter = simulator.adapter();
        List<Period> periods = adapter.periods();
        return adapter.measurements(periods.get(periods.size() - 1)).orElseThrow();
    }

    private ParameterReading reading(int cell) throws IOException {
        return simulator
                .adapter()
                .readParameter(ASLEEP_UNTIL, List.of(NETWORK.cell(cell).name()))
                .get(0);
    }

    private void write(String parameter, int cell, double value) throws IOException {
        simulator
                .adapter()
                .writeParameter(SetParameterRequest.newBuilder()
                        .setParameter(parameter)
                        .addSetpoints(ParameterSetpoint.newBuilder()
                                .setCellId(NETWORK.cell(cell).name())
                                .setValue(value))
                        .build());
    }
}
