package dev.plateau.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import dev.plateau.model.Sighting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Carriers, antennas and places, from an operator's files to a case. */
class WholeSitesImportTest {
    /** The sector's carriers share a PCI, which a far site reuses. */
    private static final String SITES = """
            Cell,ECI,EARFCN,PCI,Bandwidth,Tx Power (W),Latitude,Longitude,Priority,Threshold (dBm),Electrical Tilt,Height (m),Vertical Beamwidth,Pattern
            low,257,6300,7,10,40,48,11,4,,9,32,10,
            far,513,3050,7,20,40,48.1,11,6,-104,2,20,6,lost
            high,258,3050,7,20,40,48,11,6,-106,7,32,6,Panel
            """;

    private static final String PANEL = "VERTICAL 5\n0 3\n2 0\n4 3\n20 25\n345 25\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Electrical Tilt,Mechanical Tilt | 6,2 | 6 | 2
            Electrical Tilt,Tilt | 6,9 | 6 | 3
            Electrical Tilt,Tilt | 6,1 | 6 | 1
            RET (0.1deg) | 65 | 6.5 | 0
            tilt_deg,fixed_tilt_deg | 6,2 | 6 | 2
            Tilt (deg) | 6 | | 6
            Mechanical Tilt | 2 | | 2
            Electrical Tilt,Max Tilt | 12,10 | | 12
            Electrical Tilt,E-Tilt | 3,5 | | 0
            """)
    void onlyATiltThatIsCalledElectricalIsALever(String headings, String values, Double leverDeg, double fixedDeg)
            throws IOException {
        Cell cell = listed(headings, "a," + values).get(0);

        assertThat(cell.setting("tilt").orElse(-99)).isEqualTo(leverDeg == null ? -99 : leverDeg);
        assertThat(cell.antenna().fixedTiltDeg()).isEqualTo(fixedDeg);
    }

    @ParameterizedTest
    @CsvSource({
        "EARFCN,6300,806",
        "ARFCN,636666,3549.99",
        "Frequency (GHz),2.6,2600",
        "Band,B20,791",
        "Band,3,1805",
        "Band,n78,3500",
        "Band,L1800,1800",
        "Layer,L08,800",
        "Layer,2,0",
        "Layer,L1,0"
    })
    void theFrequencyFollowsFromTheChannelOrTheBand(String heading, String value, double megahertz) throws IOException {
        assertThat(listed(heading, "a," + value).get(0).frequencyMhz().orElse(0))
                .isEqualTo(megahertz);
    }

    @Test
    void aDoubtAboutAnAntennaOrALayerCostsTheValueAndNotTheCell() throws IOException {
        List<Cell> cells = listed(
                "Priority,Threshold,Beamwidth (deg),Electrical Tilt",
                "a,High,30,65,4",
                "a,High,30,65,6",
                "a,High,30,65,6");

        assertThat(cells).containsExactly(listed("Owner", "a,us").get(0));
        assertThat(String.join("\n", notes)).contains("\"High\"", "threshold", "another electrical tilt");
    }

    @Test
    void anAntennasModelTiesOnlyTheCellsThatFaceOneWay() throws IOException {
        List<Cell> cells =
                listed("Site,Azimuth,Antenna", "a,S,0,K74", "b,S,0,K74", "c,S,120,K74", "d,T,0,K74", "e,T,90,own");

        assertThat(cells)
                .extracting(cell -> cell.antenna().name())
                .containsExactly("S/0/K74", "S/0/K74", "S/120/K74", "T/0/K74", "own");
    }

    @Test
    void aTableOfReportsKeepsItsPlacesAndOtherCarriers() throws IOException {
        Exports.write(folder.resolve("in/reports.csv"), """
                serving_cell,serving_rsrp_dbm,timing_advance,lat,lon,n1_earfcn,n1_pci,n1_rsrp_dbm,n2_earfcn,n2_pci,n2_rsrp_dbm
                low,-95,4,48.001,11.002,3050,7,-110.5,1300,7,-100
                high,-80,9999,48.5,11,,,,,,
                """);

        assertImported();
    }

    @Test
    void soDoesMro() throws IOException {
        String time = "2025-03-18T20:10:00";
        Exports.write(
                folder.resolve("in/mro.xml"),
                Exports.mro(
                                Exports.report(
                                        257,
                                        1,
                                        time,
                                        "45 30 6300 7 3050 7 4 11.002 48.001",
                                        "45 40 6300 7 1300 7 4 11.002 48.001"),
                                Exports.report(258, 2, time, "60 NIL 3050 7 NIL NIL 9999 11 48.5"))
                        .replace("</smr>", " MR.LteScTadv MR.Longitude MR.Latitude</smr>"));

        assertImported();
    }

    private void assertImported() throws IOException {
        Exports.write(folder.resolve("in/panel.txt"), PANEL);
        Exports.write(
                folder.resolve("in/kpi.csv"),
                "Time,Period (min),Cell,DL PRB Usage (%),DL Traffic (Mbps)\n2025-03-18 20:00,60,low,50,9\n2025-03-18 20:00,60,high,50,20\n");

        ImportSummary summary = importTo("case", Exports.write(folder.resolve("in/sites.csv"), SITES));

        assertThat(summary.dropped())
                .extracting(ImportSummary.Item::key)
                .contains("bad_place", "other_carrier", "bad_list_value");
        Case read = new CaseReader().read(folder.resolve("case"));
        Sighting seen = read.sightings().of(0, 0);
        assertThat(new double[] {seen.distanceM(), seen.latitudeDeg(), seen.longitudeDeg()})
                .containsExactly(312.48, 48.001, 11.002);
        assertThat(seen.otherCells()).containsExactly(2);
        // 46.02 dBm over 1,200 subcarriers is 15.23 dBm on each.
        assertThat(10 * Math.log10(seen.otherGains()[0])).isCloseTo(-110.5 - 15.23, within(0.01));
        assertThat(read.sightings().of(2, 0).distanceM()).isNaN();
        assertThat(read.sightings().of(2, 0).latitudeDeg()).isEqualTo(48.5);
        Cell high = read.network().cell(2);
        assertThat(List.of(
                        high.priority(),
                        high.setting("threshold"),
                        high.setting("tilt"),
                        high.antenna().heightM()))
                .map(value -> value.orElse(0))
                .containsExactly(6.0, -106.0, 7.0, 32.0);
        assertThat(high.antenna().beam().orElseThrow().widthDeg()).isCloseTo(4, within(0.2));
        assertThat(read.network().cell(1).antenna().beam().orElseThrow().widthDeg())
                .isEqualTo(6);
        assertThat(folder.resolve("case/patterns/panel.txt")).hasContent(PANEL);
        assertThat(CellList.read(folder.resolve("case/cells.csv"), notes::add))
                .as("a case's cells are a site list too")
                .extracting(ListedCell::cell)
                .isEqualTo(read.network().cells());
    }

    private ImportSummary importTo(String name, Path list) throws IOException {
        return new CaseImport(List.of(folder.resolve("in")), Optional.empty())
                .cellList(list)
                .writeCase(folder.resolve(name));
    }

    private List<Cell> listed(String headings, String... rows) throws IOException {
        String text = "Bandwidth,Tx Power (W),Cell," + headings + "\n"
                + IntStream.range(0, rows.length)
                        .mapToObj(row -> "20,40," + rows[row] + "\n")
                        .collect(Collectors.joining());
        return CellList.read(Exports.write(folder.resolve("sites.csv"), text), notes::add).stream()
                .map(ListedCell::cell)
                .toList();
    }
}
