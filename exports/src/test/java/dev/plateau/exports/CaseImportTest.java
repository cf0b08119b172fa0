package dev.plateau.exports;

import static dev.plateau.exports.testing.Exports.block;
import static dev.plateau.exports.testing.Exports.performance;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.CaseReader;
import dev.plateau.casefile.CellsFile;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseImportTest {
    private static final String QUIET = "2025-03-03T10:30:00Z";
    private static final String BUSY = "2025-03-03T10:15:00Z";
    private static final String DURING = "2025-03-03T10:05:00Z";

    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void writeFiles() throws IOException {
        in = folder.resolve("in");
        out = folder.resolve("case");
        Exports.write(in.resolve("cells.csv"), Exports.CELLS);
        Exports.write(in.resolve("mro.xml"), Exports.mroOfBothCells(DURING));
    }

    @Test
    void writesACaseWithEveryPeriodAndTheReportedLevels() throws IOException {
        add("a.xml", performance(block(1, BUSY, 80, 9000), block(1, QUIET, 10, 900), block(2, QUIET, 30, 900)));
        add("b.xml", performance(block(2, "2025-03-03T15:44:30+05:30", 20, 1800)));

        ImportSummary summary = work().writeCase(out);

        assertThat(summary.periodEnd()).contains(Instant.parse(BUSY));
        assertThat(loadsAndTraffic()).containsExactly("0.8 10000.0", "0.2 2000.0");
        assertThat(Files.readAllLines(out.resolve("samples.csv")))
                .containsExactly(
                        "sample,cell,rsrp_dbm,serving,demand_kbps,time",
                        "1,A,-80.50,1,,2025-03-03T10:00:00Z",
                        "1,B,-90.50,0,,",
                        "2,B,-85.50,1,,2025-03-03T10:00:00Z",
                        "2,A,-95.50,0,,");
        assertThat(Files.readAllLines(out.resolve("periods.csv")))
                .containsExactly(
                        "time,cell,traffic_kbps,load",
                        "2025-03-03T10:00:00Z,A,10000.000,0.800000",
                        "2025-03-03T10:00:00Z,B,2000.000,0.200000",
                        "2025-03-03T10:15:00Z,A,1000.000,0.100000",
                        "2025-03-03T10:15:00Z,B,1000.000,0.300000");
        assertThat(new CaseReader().read(out).network().demandKbps(0)).isCloseTo(10_000, within(0.01));
        assertThat(work().latest(true).writeCase(out).periodEnd()).contains(Instant.parse(QUIET));
        assertThat(out.resolve("periods.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "ManagedElement=1,NRCellDU=A" | "ManagedElement=1,NRCellDU=B" | true
                                          |                               | false
            """)
    void aManagedElementsEnergyIsSharedAmongItsCells(String dnOfA, String dnOfB, boolean ownFile) throws IOException {
        add(
                "cells.csv",
                "cell,prbs,prb_bandwidth_khz,power_dbm,pci,eci,dn\nA,100,180,46,1,257,%s\nB,100,180,43,2,513,%s\n"
                        .formatted(Objects.toString(dnOfA, ""), Objects.toString(dnOfB, "")));
        String energy = "";
        String cells = "";
        for (String end : List.of(BUSY, QUIET)) {
            energy += block(1, end, 3, "")
                    .replace("RRU.PrbTotDl DRB.PdcpSduVolumeDL", "PEE.Energy")
                    .replace("NRCellDU=1", "ManagedElement=1");
            cells += block(1, end, 80, 900).replace("NRCellDU=1", "NRCellDU=A")
                    + block(1, end, 20, 900).replace("NRCellDU=1", "NRCellDU=B");
        }
        add("a.xml", performance(ownFile ? "" : energy, cells));
        add("b.xml", performance(ownFile ? energy : ""));

        work().writeCase(out);

        List<String> periods = Files.readAllLines(out.resolve("periods.csv"));
        assertThat(periods).hasSize(5).first().asString().endsWith(",energy_kwh");
        assertThat(periods.subList(1, 5)).allMatch(row -> row.matches(".*,1\\.50*"));
    }

    @Test
    void leavesGapsAndDeadCountersEmpty() throws IOException {
        add("a.xml", performance(block(1, BUSY, 80, 9000), block(1, QUIET, 0, 900), block(2, QUIET, 0, 0)));

        ImportSummary summary = work().writeCase(out);

        assertThat(Files.readAllLines(out.resolve("periods.csv")))
                .endsWith(
                        "2025-03-03T10:00:00Z,A,10000.000,0.800000",
                        "2025-03-03T10:15:00Z,A,1000.000,",
                        "2025-03-03T10:15:00Z,B,0.000,0.000000");
        assertThat(counts(summary.dropped())).isEqualTo(Map.of("dead_counter", 1L));
    }

    @Test
    void combinesShorterIntervalsOnlyWhenTheyCoverThePeriod() throws IOException {
        add("a.csv", """
                cell,start_time,duration_min,RRU.PrbTotDl,DRB.PdcpSduVolumeDL
                A,2025-03-03 10:00,5,10,300
                A,2025-03-03 10:05,5,20,600
                A,2025-03-03 10:10,5,60,900
                B,2025-03-03 10:00,5,10,
                B,2025-03-03 10:05,5,20,
                B,2025-03-03 10:00,15,,450
                """);

        work().writeCase(out);

        assertThat(loadsAndTraffic()).containsExactly("0.3 2000.0", "NaN 500.0");
    }

    @Test
    void saysWhatItDroppedAndCouldNotMatch() throws IOException {
        String first = performance(
                block(1, BUSY, 80, 900),
                block(2, BUSY, 20, 900).replace("</measValue>", "<suspect>true</suspect></measValue>"),
                block(3, BUSY, 5, 9));
        add("a.xml", first);
        Exports.write(in.resolve("a2.xml.gz"), Exports.gzip(first.getBytes(UTF_8)));
        add("b-correction.xml", performance(block(1, BUSY, 70, "NIL")));
        add("empty.xml", performance());
        add("half.xml.tmp", "<measCollecFile>");
        add(
                "more.xml",
                Exports.mro(
                        Exports.report(257, 3, DURING, "60 50 100 1 100 9", "60 50 100 1 300 2"),
                        Exports.report(999, 4, DURING, "60 NIL 100 1 NIL NIL")));

        ImportSummary summary = work().writeCase(out);

        assertThat(loadsAndTraffic()).containsExactly("0.7 1000.0", "NaN NaN");
        assertThat(counts(summary.used())).containsEntry("file", 4L).containsEntry("report", 2L);
        assertThat(counts(summary.dropped()))
                .isEqualTo(Map.of(
                        "empty_file",
                        1L,
                        "repeated_file",
                        1L,
                        "repeated_value",
                        1L,
                        "missing_value",
                        1L,
                        "suspect",
                        1L,
                        "other_carrier",
                        1L,
                        "no_traffic",
                        1L));
        assertThat(counts(summary.unmatched()))
                .isEqualTo(Map.of("unknown_object", 1L, "unknown_serving", 1L, "unknown_neighbour", 1L, "no_load", 1L));
    }

    @Test
    void countsASpreadsheetsErrorAsOneBadValue() throws IOException {
        add(
                "a.csv",
                "cell,end_time,RRU.PrbTotDl,DRB.PdcpSduVolumeDL\nA," + BUSY + ",80,900\nB," + BUSY + ",#DIV/0!,1800\n");

        assertThat(counts(work().period("15m").writeCase(out).dropped())).isEqualTo(Map.of("bad_value", 1L));
        assertThat(loadsAndTraffic()).containsExactly("0.8 1000.0", "NaN 2000.0");
    }

    @Test
    void neverRoundsALevelUpToZero() throws IOException {
        add("s.csv", "serving_cell,serving_rsrp_dbm,demand_kbps\nA,-0.001,64\n");
        Files.delete(in.resolve("mro.xml"));

        work().writeCase(out);

        assertThat(new CaseReader().read(out).network().demandKbps(0)).isEqualTo(64);
    }

    @Test
    void takesNothingFromAHalfWrittenFile() throws IOException {
        add("a.xml", performance(block(1, BUSY, 80, 900)));
        add("b.xml", performance(block(2, BUSY, 20, 900)).replace("</measCollecFile>", ""));

        assertThatThrownBy(() -> work().writeCase(out))
                .hasMessageContaining("b.xml line")
                .hasMessageContaining("half-written");
        assertThat(out).doesNotExist();
        assertThat(counts(work().skipBadFiles(true).writeCase(out).dropped())).containsEntry("bad_file", 1L);
        assertThat(loadsAndTraffic()).containsExactly("0.8 1000.0", "NaN NaN");
    }

    @Test
    void doesNotChooseBetweenTwoObjectsThatFitOneCell() throws IOException {
        add(
                "cells.csv",
                Exports.CELLS.replace("ManagedElement=1,NRCellDU", "NRCellDU").replace("2,NRCellDU=1", "2,NRCellDU=2"));
        add("a.xml", performance(block(1, BUSY, 80, 900), block(7, BUSY, 20, 900), block(1, QUIET, 0, 0)));

        assertThat(counts(work().writeCase(out).unmatched())).containsEntry("shared_name", 1L);
        assertThat(loadsAndTraffic()).first().isEqualTo("NaN 1000.0");
    }

    @Test
    void thinsSamplesFairlyAndKeepsTheirDemand() throws IOException {
        Files.delete(in.resolve("mro.xml"));
        add(
                "s.csv",
                IntStream.range(0, 20_000)
                        .mapToObj(n -> "A," + (n < 5000 ? -110 : -70) + "," + (1 + n % 3) + "\n")
                        .collect(Collectors.joining("", "serving_cell,serving_rsrp_dbm,demand_kbps\n", "")));

        assertThat(counts(work().writeCase(out).dropped())).containsEntry("thinned", 18_000L);
        assertThat(new CaseReader().read(out).network().demandKbps(0)).isCloseTo(39_999, within(2.0));
        // A quarter of 2,000, to within four standard deviations.
        assertThat(Files.readAllLines(out.resolve("samples.csv")).stream()
                        .filter(line -> line.contains("-110"))
                        .count())
                .isBetween(423L, 577L);
    }

    @Test
    void keepsToTheTimesAskedFor() throws IOException {
        add("a.xml", performance(block(1, BUSY, 80, 900), block(1, QUIET, 10, 900)));

        ImportSummary summary =
                work().timeZone(ZoneId.of("+01:00")).from("2025-03-03 11:15").writeCase(out);

        assertThat(summary.periodEnd()).contains(Instant.parse(QUIET));
        assertThat(summary.outcome()).isEqualTo(ImportSummary.Outcome.CASE_TO_ASSESS);
        assertThat(counts(summary.dropped())).containsEntry("outside_window", 3L);
    }

    @Test
    void neverWritesOverTheCellList() {
        assertThatThrownBy(() -> work().writeCase(in)).hasMessageContaining("is an input");
        assertThat(in.resolve("cells.csv")).hasContent(Exports.CELLS);
    }

    private CaseImport work() {
        return new CaseImport(List.of(in), Optional.empty()).cellList(in.resolve("cells.csv"));
    }

    private void add(String name, String text) throws IOException {
        Exports.write(in.resolve(name), text);
    }

    private List<String> loadsAndTraffic() {
        return CellsFile.read(out.resolve("cells.csv"), note -> {}).stream()
                .map(cell -> (float) cell.measuredLoad().orElse(Double.NaN) + " "
                        + (float) cell.trafficKbps().orElse(Double.NaN))
                .toList();
    }

    private static Map<String, Long> counts(List<ImportSummary.Item> items) {
        return items.stream().collect(Collectors.toMap(ImportSummary.Item::key, ImportSummary.Item::count));
    }
}
