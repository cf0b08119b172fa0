package dev.plateau.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.casefile.RelationTable.Relation;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import dev.plateau.model.Periods;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts, a tilde stands for a line end. */
class PeriodsAndRelationsTest {
    private static final String CELL_HEADER = "cell,prbs,prb_bandwidth_khz,power_dbm";
    private static final String PERIODS = "time,cell,traffic_kbps,load~";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void twoCells() throws IOException {
        write("cells", CELL_HEADER + "~A,100,180,46~B,100,180,46~");
        write("samples", "sample,cell,rsrp_dbm,demand_kbps~1,A,-80,500~1,B,-85,~2,B,-70,250~");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-12-01T09:00:00Z|2026-12-14T21:00:00Z|Z",
                "2026-12-01 09:00+02:00|2026-12-14 21:00:00 +0200|+02:00",
                "01/12/2026 09:00|14/12/2026 21:00|Z",
                "12/1/26 9:00 AM|12/14/26 9:00 PM|Z",
                "01.12.26 09:00|14.12.26 21:00|Z",
                "202612010900-0500|202612142100-0500|-05:00"
            })
    void readsPeriodsInAnyOrderAndSpellingWithTheirGaps(String early, String late, String offset) throws IOException {
        write(
                "periods",
                PERIODS + late + ",B,70,50%~" + early + ",A,10,~" + late + ",A,NIL,0.25~" + late + ",B,70,0.5~");
        Periods periods = read(new CaseReader()).periods().orElseThrow();
        assertThat(List.of(periods.start(0).toString(), periods.start(1).toString()))
                .containsExactly("2026-12-01T09:00" + offset, "2026-12-14T21:00" + offset);
        assertThat(List.of(periods.trafficKbps(0, 0), periods.trafficKbps(1, 1), periods.measuredLoad(1, 1)))
                .containsExactly(10.0, 70.0, 0.5);
        assertThat(List.of(periods.trafficKbps(0, 1), periods.trafficKbps(1, 0), periods.measuredLoad(0, 0)))
                .containsOnly(Double.NaN);

        Periods one =
                read(new CaseReader().onlyPeriod("2026-12-14 21:00")).periods().orElseThrow();
        assertThat(one.count()).isOne();
        assertThat(one.trafficKbps(0, 1)).isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "periods|" + PERIODS
                        + "01/02/2026 09:00,A,1,~|line 2: the time \"01/02/2026 09:00\" does not show which is the day",
                "periods|" + PERIODS + "26-12-14 09:00,A,1,~|does not show which is the day",
                "periods|" + PERIODS + "2026-01-01,A,1,~noon,A,1,~|line 3: the time \"noon\" is not a time",
                "periods|" + PERIODS + "2026-01-01,a,1,~|did you mean \"A\"",
                "periods|" + PERIODS + "2026-01-01,A,-1,~|cannot be negative",
                "periods|" + PERIODS + "2026-01-01,A,1,45~|a load runs from 0 to 1",
                "periods|" + PERIODS
                        + "2026-01-01T01:00Z,A,1,~2026-01-01T02:00+01:00,A,2,~|line 3: cell \"A\" has other values for this time on line 2",
                "periods|" + PERIODS + "|no periods",
                "periods|time,cell,traffic_mbps~2026-01-01,A,1~|the column traffic_kbps is missing",
                "relations|cell,neighbour,offset_db~A,B,30~|line 2: offset_db is 30",
                "relations|cell,neighbour,offset_db~A,B,1~A,B,2~|already on line 2, with other values",
                "relations|cell,neighbour~A,B~B,a~|line 3: cell \"a\" is not in cells.csv",
                "relations|cell,neighbour,offset_db~A,B,N/A~|marked as unknown",
                "relations|cell,neighbour~A,A~|its own neighbour",
                "relations|cell,neighbour~X,Y~|no row joins two cells",
                "cells|" + CELL_HEADER + ",radio_max_dbm~A,100,180,46,49~|but no radio"
            })
    void namesTheLineAndTheCause(String file, String text, String message) throws IOException {
        write(file, text);
        assertThatThrownBy(() -> read(new CaseReader()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file + ".csv", message);
    }

    @Test
    void aLoadOfZeroUnderTrafficIsMissingAndSaid() throws IOException {
        write("cells", CELL_HEADER + ",load,traffic_kbps~A,100,180,46,0,~B,100,180,46,0,0~Idle,100,180,46,0,~");
        write("periods", PERIODS + "2026-01-01,A,0,0~2026-01-01,B,900,0~");
        Case read = read(new CaseReader());
        assertThat(read.network().cells())
                .extracting(cell -> cell.measuredLoad().isPresent())
                .containsExactly(false, true, true);
        assertThat(read.periods().orElseThrow().measuredLoad(0, 0)).isZero();
        assertThat(read.periods().orElseThrow().measuredLoad(0, 1)).isNaN();
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("periods.csv", "dead counter", "\"B\" on line 3"),
                        note -> assertThat(note).contains("cells.csv", "dead counter", "\"A\""));
    }

    /** The file spans several blocks. Each sample's demand is also its minute, which ties the two together. */
    @ParameterizedTest
    @ValueSource(strings = {"adjacent", "scattered", "wide"})
    void eachSampleKeepsItsOwnTime(String form) throws IOException {
        write("periods", PERIODS + "2026-01-01T00:00+01:00,A,1,~");
        OffsetDateTime start = OffsetDateTime.parse("2026-01-01T00:00+01:00");
        List<String> rows = new ArrayList<>();
        for (int sample = 0; sample < 60_000; sample++) {
            int minute = sample % 977;
            String time = minute == 0
                    ? ""
                    : start.plusMinutes(minute).toLocalDateTime().toString();
            String own = (sample % 3 == 0 ? "A" : "B") + ",-80," + minute + "," + time;
            String other = (sample % 3 == 0 ? "B" : "A") + ",-90";
            rows.addAll(
                    form.equals("wide")
                            ? List.of(own + "," + other)
                            : List.of(sample + "," + other + ",,", sample + "," + own));
        }
        if (form.equals("scattered")) {
            Collections.shuffle(rows, new Random(1));
        }
        String header = form.equals("wide")
                ? "serving_cell,serving_rsrp_dbm,demand_kbps,time,n1_cell,n1_rsrp_dbm~"
                : "sample,cell,rsrp_dbm,demand_kbps,time~";
        write("samples", header + String.join("~", rows) + "~");
        Case read = read(new CaseReader());
        for (int cell = 0; cell < 2; cell++) {
            List<Long> expected = new ArrayList<>();
            read.network()
                    .forEachSample(
                            cell,
                            (minute, cells, gains, count) -> expected.add(
                                    minute == 0 ? Periods.NO_TIME : start.toEpochSecond() + 60 * (long) minute));
            List<Long> times = new ArrayList<>();
            for (int sample = 0; sample < expected.size(); sample++) {
                times.add(read.periods().orElseThrow().sampleTime(cell, sample));
            }
            assertThat(times).hasSize(20_000 * (cell + 1)).isEqualTo(expected);
        }
    }

    @Test
    void samplesWithoutDemandShareThePeriodsTrafficAndMayBePredicted() throws IOException {
        assertThat(read(new CaseReader()).levels()).isEqualTo(Case.Levels.MEASURED_RSRP);
        write("samples", "sample,cell,rsrp_dbm,predicted~1,A,-80,~2,A,-81,1~");
        write("other", PERIODS + Instant.EPOCH + ",A,30,~2026-01-01,A,80,~");
        Case read = read(new CaseReader().periodsFrom(folder.resolve("other.csv")));
        assertThat(read.network().demandKbps(0)).isEqualTo(80);
        assertThat(read.levels()).isEqualTo(Case.Levels.PREDICTED);
    }

    @Test
    void readsRelationsAndLeavesOutThoseToOtherAreas() throws IOException {
        Network network = read(new CaseReader()).network();
        assertThat(RelationTable.joinedBySamples(network).all())
                .containsExactly(new Relation(0, 1, 0, 0, false), new Relation(1, 0, 0, 0, false));
        write("relations", "Cell;Neighbor;Offset (dB);Barred;q-OffsetCell~B;A;dB-3;yes;~A;Far;0;;~A;B;2;;dB1~");
        RelationTable relations = read(new CaseReader()).relations().orElseThrow();
        assertThat(relations.all()).containsExactly(new Relation(0, 1, 2, 1, false), new Relation(1, 0, -3, 3, true));
        assertThat(List.of(relations.carries(0, 1), relations.carries(1, 0))).containsExactly(true, false);
        assertThat(notes).singleElement().asString().contains("\"Far\" on line 3");
    }

    @Test
    void radiosProtectionAndOffsetsSurviveWritingAndReading() throws IOException {
        write("cells", CELL_HEADER + ",radio,radio_max_dbm,protected~A,100,180,46,R1,49,yes~B,100,180,46,,,~");
        Path copy = folder.resolve("copy.csv");
        CellsFile.write(copy, read(new CaseReader()).network().cells());
        List<Cell> cells = CellsFile.read(copy, notes::add);
        assertThat(cells)
                .extracting(cell -> cell.radio() + " " + cell.radioMaxDbm().orElse(0) + " " + cell.isProtected())
                .containsExactly("R1 49.0 true", " 0.0 false");

        Settings settings = Settings.of(new double[] {44.5, 46}, new double[] {-2, 3});
        Settings paired = settings.onlyOn(Pairs.of(List.of(new int[] {0, 1})));
        PlanFile.write(copy, cells, paired, new double[2], new double[2], false);
        assertThat(PlanFile.readSettings(copy, Network.builder(cells).build(), Lever.BUILT_IN, notes::add))
                .isEqualTo(paired);
        Settings sleeping = paired.withSleep(SleepSchedule.of(new long[] {0, 0b111L | 1L << 47}));
        PlanFile.write(copy, cells, sleeping, new double[2], new double[2], false);
        assertThat(Files.readString(copy)).contains("asleep_weekdays,asleep_weekends", "00:00-03:00,23:00-24:00");
        assertThat(PlanFile.readSettings(copy, Network.builder(cells).build(), Lever.BUILT_IN, notes::add))
                .isEqualTo(sleeping);
        PlanFile.write(copy, cells, settings, new double[2], new double[2], true);
        assertThat(PlanFile.readSettings(copy, Network.builder(cells).build(), Lever.BUILT_IN, notes::add))
                .isEqualTo(settings);
        write("copy", "cell,offset_db~A,-2~B,3~");
        assertThat(PlanFile.readSettings(copy, Network.builder(cells).build(), Lever.BUILT_IN, notes::add))
                .isEqualTo(settings.withPowersDbm(new double[] {46, 46}));
        assertThat(notes).isEmpty();
    }

    @Test
    void namesTheLimitOnCellsTimesPeriodsBeforeMemoryRunsOut() throws IOException {
        write(
                "cells",
                IntStream.range(0, 20_000)
                        .mapToObj(cell -> "~C" + cell + ",100,180,46")
                        .collect(Collectors.joining("", CELL_HEADER, "~")));
        write(
                "periods",
                IntStream.range(0, 9000)
                        .mapToObj(period -> Instant.EPOCH.plusSeconds(900L * period) + ",C0,5,0.5~")
                        .collect(Collectors.joining("", PERIODS, "")));

        assertThatThrownBy(() -> PeriodTable.ofCase(folder, notes::add))
                .hasMessageContainingAll("line 8402", "168,000,000 cells times periods");
    }

    @Test
    void passesOverRowsOfTotalsAndHeedsABanUnderAnyHeading() throws IOException {
        write("cells", CELL_HEADER + "~A,100,180,46~B,100,180,46~Total,200,360,92~");
        write("periods", PERIODS + "2026-12-01 09:00,A,500,0.5~Total,,500,0.5~");
        write("relations", "cell,neighbour,cio,ho_allowed~A,B,-2,no~Total,,-2,~");

        Case read = read(new CaseReader());

        assertThat(read.network().cellCount()).isEqualTo(2);
        assertThat(read.periods().orElseThrow().count()).isEqualTo(1);
        assertThat(read.relations().orElseThrow().all()).containsExactly(new Relation(0, 1, -2, 2, true));
        assertThat(notes).singleElement().asString().contains("barred by \"ho_allowed\"");
    }

    private Case read(CaseReader reader) {
        return reader.onNote(notes::add).read(folder);
    }

    private void write(String stem, String text) throws IOException {
        Files.writeString(folder.resolve(stem + ".csv"), text.replace('~', '\n'));
    }
}
