package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportReaderTest {
    private static final String END = "2025-03-03T10:15:00Z";
    private static final String SOUND = Exports.performance(Exports.block(1, END, 45, 5_000_000_000L));
    private static final String SOUND_LINE = "NRCellDU=1 {RRU.PrbTotDl=45, DRB.PdcpSduVolumeDL=5000000000}";

    @TempDir
    Path folder;

    static Stream<byte[]> dressedFiles() throws IOException {
        return Stream.of(
                ("\uFEFF" + SOUND).getBytes(UTF_8),
                ("226 Transfer <complete>\r\n\r\n" + SOUND).getBytes(UTF_8),
                SOUND.replace("UTF-8", "UTF-16").getBytes(UTF_16),
                SOUND.replace("UTF-8", "UTF-16").getBytes(UTF_8),
                ("\uFEFF" + SOUND).getBytes(UTF_16LE),
                SOUND.replaceAll("<(/?)(?=[a-z])", "<$1mc:").getBytes(UTF_8),
                SOUND.replace("45 ", "\n  45\t ").getBytes(UTF_8),
                Exports.gzip(SOUND.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("dressedFiles")
    void readsTheSameCountersHoweverTheFileIsDressed(byte[] bytes) throws IOException {
        assertThat(Recorded.of(Exports.write(folder.resolve("file"), bytes)).lines())
                .containsExactly(SOUND_LINE);
    }

    @Test
    void keepsMissingValuesApartFromZero() throws IOException {
        String positional = SOUND.replaceFirst(
                        "<measTypes>.*</measTypes>",
                        "<measType p='9'>a</measType><measType p='2'>b</measType><measType p='3'>c</measType>")
                .replaceFirst("<measResults>.*</measResults>", "<r p='2'>0</r><r p='9'> </r><r p='3'>NULL</r>");

        assertThat(read(positional).lines()).containsExactly("NRCellDU=1 {b=0, a=, c=}");
        assertThat(read(SOUND.replace("45 ", "NIL ")).rows.get(0).values()).containsEntry("RRU.PrbTotDl", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            45 5000000000     | 45                | line 7: measResults has 1 values for 2 counters
            </measCollecFile> | ''                | half-written
            PT900S            | PT0S              | line 5: granPeriod's duration is "PT0S"
            2025-03-03        | 2025-02-30        | line 5: granPeriod's endTime "2025-02-30T10:15:00Z" is not a time that exists
            measCollecFile    | html              | line 2: the root element is "html"
            </measCollecFile> | </measCollecFile><a/> | not valid XML
            """)
    void namesTheLineAndTheCauseOfAFault(String sound, String broken, String message) {
        assertThatThrownBy(() -> read(SOUND.replace(sound, broken)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsAnLteReportAndItsNeighboursAtTheMiddleOfEachIndex() throws IOException {
        Recorded file = read(Exports.mro(
                Exports.report(
                        257,
                        7,
                        "2025-03-03T11:00:05.120",
                        "41 97 100 1 100 2",
                        "41 NIL 100 1 100 3",
                        "41 120 100 1 200 4"),
                Exports.report(257, 8, "2025-10-26T02:30:00.000", "41 NIL 100 1 NIL NIL")));

        Report report = file.reports.get(0);
        assertThat(report.time()).contains(Instant.parse("2025-03-03T10:00:05Z"));
        assertThat(report.serving()).isEqualTo(new Report.Level("257", 100, 1, -99.5));
        assertThat(report.neighbours())
                .containsExactly(
                        new Report.Level("", 100, 2, -43.5),
                        new Report.Level("", 100, 3, Double.NaN),
                        new Report.Level("", 200, 4, Double.NaN));
        assertThat(file.reports).hasSize(1);
        assertThat(file.skipped)
                .containsExactly(InputFinding.MISSING_LEVEL, InputFinding.BAD_LEVEL, InputFinding.DOUBTFUL_TIME);
    }

    @Test
    void readsNrIndicesAndPassesOverSectionsWithoutLevels() throws IOException {
        Recorded file = read("""
                <bulkPmMrDataFile><fileHeader startTime="2025-03-03T11:00:00"/><gNB id="9">
                <measurement><smr>MR.LteScRIP</smr><object id="1"><v>63</v></object></measurement>
                <measurement><smr>MR.NRScSSRSRP MR.NRScPci</smr><object MR.objectId="48"><v>57 3</v></object></measurement>
                </gNB></bulkPmMrDataFile>""");

        assertThat(file.reports)
                .extracting(Report::serving)
                .containsExactly(new Report.Level("48", Report.UNKNOWN, 3, -99.5));
        assertThat(file.reports.get(0).time()).contains(Instant.parse("2025-03-03T10:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dn,end_time,load,bits\nCell=A,2025-03-03T10:15:00Z,45.5,NIL\n",
                "Weekly export\n\nDate;Time;Object Name;load (%);bits\n03.03.2025;11:00;Cell=A;45,5 %;\n",
                "Result Time,Granularity Period,Object Name,load,bits(bit)\n,Minutes,,None,bit\n2025-03-03 11:00,15,Cell=A,45.50,-\n"
            })
    void readsCounterTablesAsToolsSaveThem(String text) throws IOException {
        Recorded file = read(text);

        assertThat(file.lines()).containsExactly("Cell=A {load=45.5, bits=}");
        assertThat(file.rows.get(0).interval()).hasToString("2025-03-03T10:00:00Z to " + END);
    }

    @Test
    void takesAnUnreliableRowAsSuspect() throws IOException {
        Recorded file = read("""
                Result Time,Granularity Period,Object Name,Reliability,1526726740
                2025-07-03 11:00 DST,15,A,Reliable,41
                2025-07-03 11:00 DST,15,B,Unreliable,2
                """);

        assertThat(file.lines()).containsExactly("A {1526726740=41}", "B {1526726740=2} suspect");
    }

    @Test
    void readsATableWithARowForEachValue() throws IOException {
        assertThat(read("object,start_time,counter,value,suspect\nA,2025-03-03 11:00,util,\"1,2,3\",yes\n")
                        .lines())
                .containsExactly("A {util=1,2,3} suspect");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm,n2_cell,n2_rsrp_dbm\nA,-80,64,B,-90.5,,\nB,-70,32,,,,\n",
                "sample,cell,rsrp_dbm,serving,demand_kbps\nu,B,-90.5,0,\nv,B,-70,1,32\nu,A,-80,1,64\n",
                "Sample ID,Cell Name,RSRP,Is Serving,demand_kbps\n-,,-,-,-\nu,B,-90.5,no,\nv,B,-70,yes,32\nu,A,-80,yes,64\n",
                "serving_cell,serving_rsrp,demand_kbps,n1_cell_name,n1_rsrp\nA,-80,64,B,-90.5\nB,-70,32,,\n",
                "sample,cell,rsrp_dbm,demand_kbps\nu,B,-90.5,0\nu,A,-80,64\nv,B,-70,32\n"
            })
    void readsSamplesInBothLayouts(String text) throws IOException {
        assertThat(read(text).reports)
                .extracting(report ->
                        report.serving().cell() + " " + report.serving().rsrpDbm() + " " + report.demandKbps() + " "
                                + report.neighbours().stream()
                                        .map(level -> level.cell() + " " + level.rsrpDbm())
                                        .toList())
                .containsExactly("A -80.0 64.0 [B -90.5]", "B -70.0 32.0 []");
    }

    @Test
    void believesTheServingColumnOrSaysThatItIsMisspelt() throws IOException {
        String rows = "\nu,A,-90,1\nu,B,-80,0\n";

        Recorded marked = read("sample,cell,rsrp_dbm,is_serving" + rows);
        assertThat(marked.reports.get(0).serving().cell()).isEqualTo("A");
        assertThat(marked.skipped).isEmpty();
        assertThat(read("sample,cell,rsrp_dbm,serving_cell\nu,A,-90,A\nu,B,-80,A\n")
                        .reports
                        .get(0)
                        .serving()
                        .cell())
                .isEqualTo("A");
        assertThat(read("sample,cell,rsrp_dbm,servng" + rows).skipped).containsExactly(InputFinding.MISSPELT_COLUMN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serving_cell,serving_rsrp_dbm,n1_id,n1_rsrp_dbm | the column n1_cell or n1_pci is missing
            time,serving_rsrp_dbm                           | the column serving_cell is missing
            start_time,RRU.PrbTotDl                         | the column cell or dn is missing
            """)
    void namesTheColumnThatATableLacks(String header, String message) {
        assertThatThrownBy(() -> read(header + "\n")).hasMessageContaining("line 1: " + message);
    }

    private Recorded read(String text) throws IOException {
        return Recorded.of(Exports.write(folder.resolve("file"), text));
    }
}
