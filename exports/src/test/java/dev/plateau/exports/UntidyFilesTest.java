package dev.plateau.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.PeriodTable;
import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are not quite what they should be. 9 GB in an hour is 20,000 kbit/s. */
class UntidyFilesTest {
    private static final String SITE_HEADER =
            "Cell Name,Bandwidth (MHz),Tx Power (W),EARFCN,Latitude,Longitude,Azimuth";
    private static final String SITES = SITE_HEADER + "~A,20,40,1300,47.1,8.2,30~B,20,40,1300,47.1,8.2,150";
    private static final String HEADER = "Cell,Time,DL PRB Usage (%),DL Volume (GB)";
    private static final String KPIS =
            HEADER + "~A,2026-05-12 20:00,70,9~B,2026-05-12 20:00,25,2.7~A,2026-05-12 21:00,7,1";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @Test
    void endsAnHourThatIsWrittenToItsLastSecond() throws IOException {
        write(
                work(
                        SITES,
                        HEADER
                                + ",End Time~A,2026-05-12 10:00:00,70,9,2026-05-12 10:59:59~A,2026-05-12 11:00:00,70,9,2026-05-12 11:59:59"));

        assertThat(periods())
                .containsExactly(
                        "2026-05-12T10:00:00Z,A,20000.000,0.700000", "2026-05-12T11:00:00Z,A,20000.000,0.700000");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesDaysAsLocalOnesAcrossAChangeOfTheClocks(boolean periodGiven) throws IOException {
        CaseImport work = work(SITES, HEADER + "~A,2026-10-24,70,216~A,2026-10-25,70,225~A,2026-10-26,70,216")
                .timeZone(ZoneId.of("Europe/Berlin"));

        write(periodGiven ? work.period("24h") : work);

        assertThat(periods())
                .containsExactly(
                        "2026-10-24T00:00:00+02:00,A,20000.000,0.700000",
                        "2026-10-25T00:00:00+02:00,A,20000.000,0.700000",
                        "2026-10-26T00:00:00+01:00,A,20000.000,0.700000");
    }

    @Test
    void joinsEachDaysBusyHours() throws IOException {
        ImportSummary summary = write(work(SITES, HEADER + "~A,2026-05-22 21:00,85,9~B,2026-05-22 22:00,90,11"));

        assertThat(cells())
                .extracting(cell -> cell.measuredLoad().orElseThrow())
                .containsExactly(0.85, 0.9);
        assertThat(count(summary.used(), "busy_hour")).isEqualTo(1);
    }

    @Test
    void findsTheBusiestPeriodByTrafficWhereThereIsNoLoad() throws IOException {
        write(work(SITES, "Cell,Time,DL Volume (GB)~A,2026-05-12 20:00,7~A,2026-05-12 21:00,9~A,2026-05-12 22:00,1"));

        assertThat(cells().get(0).trafficKbps()).hasValue(20_000);
    }

    @Test
    void leavesOutAnIncompleteRowAndOneThatIsContradicted() throws IOException {
        String whole = IntStream.range(10, 16)
                .mapToObj(hour -> "~B,2026-05-12 " + hour + ":00,70,9,100%")
                .collect(Collectors.joining());

        ImportSummary summary = write(work(
                SITES,
                HEADER
                        + ",Integrity~A,2026-05-12 10:00,62,2.25,25%~A,2026-05-12 11:00,5,1,100%~A,2026-05-12 11:00,6,2,100%"
                        + whole));

        assertThat(periods()).hasSize(6).allMatch(line -> line.contains(",B,"));
        assertThat(List.of(count(summary.dropped(), "suspect"), count(summary.dropped(), "conflict")))
                .containsExactly(1L, 2L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Layer,DL PRB Usage (%),DL Volume (GB)     | L700,92,3~A,2026-05-12 20:00,60,L1800,60,9 | they differ in "Layer"
            QCI,DL PRB Usage (%),DL Volume (GB)       | 8,20,3~A,2026-05-12 20:00,60,9,50,6        | they differ in "QCI"
            DL PRB Usage (%),DL Volume (GB)           | 700,9                                      | loads outside 0 to 1
            DL PRB Usage (%),DL Volume (GB)           | 70,9000                                    | is the unit right?
            DL PRB Usage (%),DL Volume (MB)           | 70,9                                       | such as GB for MB
            Volume (GB),Vol DL Shared (GB)            | 11,9                                       | "Vol DL Shared (GB)" may hold the volume
            Air DL PRB Usage (%),DL Volume (GB)       | 70,9                                       | "Air DL PRB Usage (%)" may hold the load
            DL PRB Used,DL Volume (GB)                | 35,9                                       | "DL PRB Used" may count blocks
            lat,lon,rsrp_dbm                          | 47.1,8.2,-90                               | seems to be a drive-test log
            Latitude,Longitude,RSRP                   | 47.1,8.2,-90                               | seems to be a drive-test log
            """)
    void refusesWhatWouldGiveAWrongValue(String headings, String values, String message) {
        assertThatThrownBy(() ->
                        write(work(SITES, "Cell,Time,Period (min)," + headings + "~A,2026-05-12 20:00,60," + values)))
                .hasMessageContaining(message);
        assertThat(folder.resolve("case")).doesNotExist();
    }

    @Test
    void goesOnPastBlemishesInTheListAndCountsThem() throws IOException {
        String sites = SITE_HEADER
                + ",Height,RAT~A,20,40,1300,47.1,8.2,30,32,LTE~B,20,40,1300,47.1,8.2,150,32,LTE~B,20,40,1300,47.1,8.2,150,32,LTE"
                + "~Subway,20,10,1300,47.2,8.3,0,underground,LTE~Planned,20,tbd,1300,47.2,8.3,0,9,LTE~Old,0.2,20,62,47.2,8.3,0,9,GSM";

        ImportSummary summary = write(work(sites, KPIS).predict(true));

        assertThat(cells()).extracting(Cell::name).containsExactly("A", "B", "Subway");
        assertThat(Stream.of("repeated_row", "bad_list_value", "unusable_cell", "other_technology"))
                .allMatch(key -> count(summary.dropped(), key) == 1);
        assertThat(notes).singleElement().asString().contains("line 6", "tbd", "left out");
    }

    @Test
    void goesOnPastOneBadRowOfCountersButNotPastMany() throws IOException {
        String good = IntStream.range(10, 16)
                .mapToObj(hour -> "~B,2026-05-12 " + hour + ":00,70,9")
                .collect(Collectors.joining());
        String bad = "~A,2026-05-12 10:00,7O,9";

        assertThat(count(write(work(SITES, HEADER + bad + good)).dropped(), "bad_row"))
                .isEqualTo(1);
        assertThat(periods()).hasSize(6);
        assertThatThrownBy(() -> write(work(SITES, HEADER + bad + good + bad))).hasMessageContainingAll("line 2", "7O");
    }

    @Test
    void refusesAListThatContradictsItself() {
        assertThatThrownBy(() -> write(work(SITES + "~B,20,20,1300,47.1,8.2,150", KPIS)))
                .hasMessageContaining("line 4: cell \"B\" is already on line 3, with another power");
    }

    @Test
    void addsBothTiltsWhateverTheirHeadingsAndUnits() throws IOException {
        String rows = "~A,20,40,1300,47.1,8.2,30,%s~B,20,40,1300,47.1,8.2,150,%s";
        write(work(SITE_HEADER + ",Tilt" + rows.formatted(8, 7), KPIS).predict(true));
        String summed = Files.readString(folder.resolve("case/samples.csv"));

        for (String parts : List.of(
                ",Mech. Tilt,LTE Etilt" + rows.formatted("0,8", "1,6"),
                ",Tilt,E-Tilt" + rows.formatted("0,8", "1,6"),
                ",Total Tilt,MDT,RET" + rows.formatted(",0,80", ",1,60"))) {
            write(work(SITE_HEADER + parts, KPIS).predict(true));
            assertThat(folder.resolve("case/samples.csv")).hasContent(summed);
        }
        assertThatThrownBy(() -> write(work(SITE_HEADER + ",M Tilt,Remote Tilt" + rows.formatted("0,8", "1,6"), KPIS)
                        .predict(true)))
                .hasMessageContaining("\"Remote Tilt\" may hold the electrical tilt");
    }

    @Test
    void takesWhatTheListLacksFromTheUserBandByBand() throws IOException {
        String sites = "Cell,EARFCN~A,1300~B,6300";

        write(work(sites, KPIS)
                .assume("bandwidth=20")
                .assume("B20:bandwidth=10")
                .assume("power=46dBm")
                .assume("6300:power=20W"));

        assertThat(cells())
                .extracting(cell -> cell.prbs() + " " + cell.powerDbm())
                .containsExactly("100 46.0", "50 43.01");
        assertThatThrownBy(() -> work(sites, KPIS).assume("power=40")).hasMessageContaining("dBm");
        assertThatThrownBy(() -> write(work(sites, KPIS).assume("bandwidth=20").assume("B7:power=40W")))
                .hasMessageContaining("no cell is on the band \"B7\"");
    }

    @Test
    void joinsListsByNameIdentityOrSite() throws IOException {
        CaseImport work = work("Site,Cell Name,eNodeB ID,Cell ID,Azimuth~Mill,A,7,1,30~Mill,B,7,2,150", KPIS)
                .cellList(save(
                        "dump.csv", "ECI;Bandwidth;Tx Power (dBm);protected~1794;10;43,5;yes~1793;20;46;~9999;20;46;"))
                .cellList(save("masts.csv", "Site,Lat,Lon~Mill,47.125,8.2"));

        ImportSummary summary = write(work);

        assertThat(cells())
                .extracting(cell -> cell.prbs() + " " + cell.powerDbm() + " " + cell.isProtected() + " "
                        + cell.latitudeDeg().orElseThrow())
                .containsExactly("100 46.0 false 47.125", "50 43.5 true 47.125");
        assertThat(count(summary.unmatched(), "unlisted_row")).isEqualTo(1);
    }

    @Test
    void namesCellsByTheirNumbersWhereTheListHasNoNames() throws IOException {
        write(work(
                "eNodeB ID,Cell ID,BW,Power (W)~7,1,20,40~8,1,20,40",
                "eNodeB ID,Cell ID,Time,Period (min),DL Volume (GB)~8,1,2026-05-12 20:00,60,9"));

        assertThat(periods()).containsExactly("2026-05-12T20:00:00Z,8-1,20000.000,");
    }

    @Test
    void countersAloneMakeACaseThatCanBeAssessed() throws IOException {
        ImportSummary summary = write(new CaseImport(List.of(save("kpi.csv", KPIS)), Optional.empty()));

        PeriodTable table = PeriodTable.ofCase(folder.resolve("case"), notes::add);
        assertThat(summary.outcome()).isEqualTo(ImportSummary.Outcome.CASE_TO_ASSESS);
        assertThat(table.cells()).extracting(Cell::name).containsExactly("A", "B");
        assertThat(table.value(PeriodTable.Counter.LOAD, 0, 1)).isEqualTo(0.25);
    }

    @Test
    void neverLeavesEarlierSamplesBesideNewCells() throws IOException {
        write(work(SITES, KPIS).predict(true));

        assertThatThrownBy(() -> write(work(SITES, KPIS))).hasMessageContainingAll("samples.csv", "another folder");
    }

    private CaseImport work(String sites, String kpis) throws IOException {
        return new CaseImport(List.of(save("kpi.csv", kpis)), Optional.empty())
                .cellList(save("sites.csv", sites))
                .onNote(notes::add);
    }

    private Path save(String name, String rows) throws IOException {
        return Exports.write(folder.resolve(name), rows.replace('~', '\n') + "\n");
    }

    private ImportSummary write(CaseImport work) throws IOException {
        return work.writeCase(folder.resolve("case"));
    }

    private List<Cell> cells() {
        return CellsFile.read(folder.resolve("case/cells.csv"), note -> {});
    }

    private List<String> periods() throws IOException {
        return Files.readAllLines(folder.resolve("case/periods.csv")).stream()
                .skip(1)
                .toList();
    }

    private static long count(List<ImportSummary.Item> items, String key) {
        return items.stream()
                .filter(item -> item.key().equals(key))
                .mapToLong(ImportSummary.Item::count)
                .sum();
    }
}
