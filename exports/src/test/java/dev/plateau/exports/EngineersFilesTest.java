package dev.plateau.exports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.casefile.CellsFile;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In every sound file here, cell A is at load 0.8 with 24,000 kbit/s: 10.8 GB in an hour, or 2.7 in a quarter. */
class EngineersFilesTest {
    private static final String EXPECTED = "0.8 24000.0";
    private static final String DURING = "2025-03-18T20:05:00Z";

    private static final String QUARTER =
            "Time,Period (min),Cell,DL PRB Usage (%),DL Volume (GB)\n2025-03-18 20:00,15,A,80,2.7\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void writeListAndReports() throws IOException {
        Exports.write(
                folder.resolve("sites"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,pci,eci\nA,100,180,46,1,257\nB,100,180,46,2,513\n");
        add("mro.xml", Exports.mroOfBothCells(DURING));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start Time,eNodeB Name,Cell Name,DL PRB Utilization (%),DL Traffic Volume (GB)\n2025-03-18 20:00,S,A,80,10.8\n2025-03-18 21:00,S,A,40,5\n",
                "Time,Cell,Avg. PRB Usage Downlink,dl_traffic_mb\n01/03/2025 20:00,A,0.8,10800\n01/03/2025 21:00,A,0.4,5\n14/03/2025 21:00,A,0.4,5\n",
                "Begin Time,End Time,Granularity,E-UTRAN FDD Cell ID,E-UTRAN FDD Cell Name,DL PRB Utilization Rate(%),DL Volume(MB)\n2025-03-18 20:00,2025-03-18 20:15,15 minutes,1,A,80%,2700\n",
                "Time,Granularity,Cell,DL PRB Utilisation [%],UL PRB Utilisation [%],DL Traffic (Mbit/s)\n2025-03-18 20:00,1 hour,A,80,5,24\n",
                "PERIOD_START_TIME;PERIOD_DURATION;LNBTS name;LNCEL name;Mean PRB use (M8011C37);Bytes (M8012C20)\n03.18.2025 20:00:00;60;S;A;800;10800000000\n",
                "DATE_ID,HOUR_ID,MIN_ID,EUtranCellFDD,pmPrbUtilDl,pmPdcpVolDlDrb\n2025-03-18 00:00:00,9,0,A,\"0,0,0,0,0,0,0,1,1,0\",21600000\n2025-03-18 00:00:00,9,15,A,,1\n",
                "开始时间,周期 (分钟),小区,下行PRB平均利用率,下行流量MB\n2025年3月18日 20:00,60,\"eNodeB名称=海港, 小区名称=A\",80,10800\n",
                "Start Time,Period (min),Cell,N.PRB.DL.Used.Avg,N.PRB.DL.Avail.Avg,N.ThpVol.DL(kbit),DL Traffic\n2025-03-18 20:00,60,NR DU Cell Name=A,80,100,86400000,1\n",
                "Time,ECI,DL PRB Usage (%),DL Volume (GB)\n45734.8333333333,257,80,10.8\n45734.875,257,8,1\nTotal,,88,11.8\n",
                "Time,Period (min),Cell,Downlink Resource Block Utilizing Rate (%),Total_Data_Vol_GB,Data_Vol_DL_Bearer_GB\n2025-03-18 20:00,60,A,80,12,10.8\n",
                "Time,Period (min),eNodeB ID,Cell ID,[FDD]DL PRB Utilization Rate,DL Data Total Volume (Gbyte)_ITBBU\n2025-03-18 20:00,60,1,1,0.8,10.8\n2025-03-18 20:00,60,2,1,0.1,1\n",
                "Time,Period (min),Cell,Avg DL PRB Used,DL PRB Available,DL Volume (GB)\n2025-03-18 20:00,60,A,40,50,10.8\n",
                "Time,Period (min),Cell,QCI,DL PRB Usage (%),DL Volume (GB),Throughput\n2025-03-18 20:00,60,A,8,80,5.4,1\n2025-03-18 20:00,60,A,9,80,5.4,2\n",
                "Date,Cell,BH DL PRB Usage (%),BH DL Volume (GB)\n2025-03-18,A,80,10.8\n2025-03-19,A,70,9\n",
                "Start Time,End Time,Cell,DL PRB Usage (%),DL Volume (GB)\n2025-03-18 20:00,2025-03-18 20:59,A,80,10.8\n",
                "Period start time;LNCEL name;PDCP SDU Volume, DL;E-UTRAN Avg PRB usage per TTI DL\n2025-03-18 20:00;A;10800;80\n2025-03-18 21:00;A;9;8\n",
                "Start Time,End Time,Cell,DL PRB Usage (%),DL Volume (TB)\n2025-03-18,2025-03-18,A,80,0.2592\n",
                "Date,Busy Hour,Cell,DL PRB Usage (%),DL Volume (GB)\n2025-03-18,19,A,80,10.8\n2025-03-19,21,A,70,9\n",
                "Date,Time,Cell,DL PRB Usage (%),DL Volume (GB)\n2025-03-18,10:00-11:00,A,80,10.8\n2025-03-18,11:00-12:00,A,70,9\n",
                "Day,Cell Name,DL PRB Utilization (%),DL Payload (TB)\n2025-03-18,A,80,0.2592\n2025-03-19,A,8,0.1\n",
                "<OMeS><PMSetup startTime='2025-03-18T15:00:00.000-05:00:00' interval='15'><PMMOResult><MO><DN>PLMN-PLMN/MRBTS-1/LNBTS-1/LNCEL-A</DN></MO>"
                        + "<MO><DN>PLMN-PLMN/MCC-262/MNC-01</DN></MO><PMTarget><M8011C37>800</M8011C37><M8012C20>2700000000</M8012C20></PMTarget></PMMOResult></PMSetup></OMeS>",
                "<?xml-stylesheet href='a.xsl'?>\n<?xml version='1.0'?><!DOCTYPE mdc SYSTEM 'MeasDataCollection.dtd'><mdc><mfh><ffv>32.401</ffv></mfh><md><neid><neun>S</neun><nedn>MeContext=S</nedn></neid>"
                        + "<mi><mts>20250318201500Z</mts><gp>900</gp><mt>RRU.PrbTotDl</mt><mt>DRB.PdcpSduVolumeDL</mt><mv><moid>NRCellDU=A</moid><r>80</r><r>21600</r><sf>FALSE</sf></mv></mi></md></mdc>"
            })
    void findsLoadAndTrafficWithoutSettings(String text) throws IOException {
        Exports.write(folder.resolve("in/kpi"), text.getBytes(Charset.forName("GBK")));
        if (text.startsWith("<OMeS")) {
            Exports.write(
                    folder.resolve("sites"),
                    "cell,prbs,prb_bandwidth_khz,power_dbm,eci,dn\nA,100,180,46,257,LNBTS-1/LNCEL-A\n");
        }

        assertThat(firstCell(work())).isEqualTo(EXPECTED);
    }

    @Test
    void takesTheLengthOfRowsFromTheSpacingOfFiles() throws IOException {
        String header = "Time,Cell,DL PRB Utilization (%),DL Volume (GB)\n";
        add("20.csv", header + "2025-03-18 20:00,A,80,10.8\n");

        assertThatThrownBy(() -> firstCell(work())).hasMessageContainingAll("20.csv", "give --period");
        assertThat(firstCell(work().period("1h"))).isEqualTo(EXPECTED);

        add("21.csv", header + "2025-03-18 21:00,A,40,5\n");
        assertThat(firstCell(work())).isEqualTo(EXPECTED);

        add("22.csv", header + "2025-03-18 22:00,A,40,5\n");
        assertThatThrownBy(() -> firstCell(work().period("15m")))
                .hasMessageContainingAll("most of the counters", "fit in no period");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DL PRB Usage (%),PRB Utilization DL (%),DL Volume (GB) | 80,3,10.8 | load could be "DL PRB Usage (%)" or "PRB Utilization DL (%)" | load | dl prb usage
            DL PRB Usage (%),DL Volume (GB) | 0.8,10.8 | could hold fractions or percent | load   | DL PRB Usage (ratio)
            DL PRB Usage (%),DL Volume (GB) | ０．８,10.8 | could hold fractions or percent | load | DL PRB Usage (ratio)
            DL PRB Usage (%),DL Volume      | 80,10.8  | "DL Volume" has no clear unit   | volume | DL Volume (GB)
            DL PRB Usage (%),DL Volume (Mb) | 80,86400 | has no clear unit               | traffic_kbps | DL Volume (Mbit)
            """)
    void refusesWhatIsAmbiguousUntilTheUserChooses(
            String headings, String values, String message, String field, String chosen) throws IOException {
        add("kpi.csv", "Time,Period (min),Cell," + headings + "\n2025-03-18 20:00,60,A," + values + "\n");

        assertThatThrownBy(() -> firstCell(work())).hasMessageContainingAll("kpi.csv line", message, "--column");
        assertThat(firstCell(work().column(field, chosen))).isEqualTo(EXPECTED);
    }

    @Test
    void doesNotTakeBusyHoursForDays() throws IOException {
        add(
                "kpi.csv",
                "Time,Cell,DL PRB Usage (%),DL Volume (GB)\n2025-03-18 20:00,A,80,10.8\n2025-03-19 20:00,A,70,9\n");

        assertThatThrownBy(() -> firstCell(work())).hasMessageContaining("24 h apart");
        assertThat(firstCell(work().period("1h"))).isEqualTo(EXPECTED);
        assertThatThrownBy(() -> firstCell(work().period("1h").column("load", "Nothing")))
                .hasMessageContaining("\"Nothing\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[DL PRB Utilization (%)]", "[DL PRB Utilization]"})
    void letsAFormulaNameAHeadingWithOrWithoutItsUnit(String counter) throws IOException {
        add("kpi.csv", "Time,Cell,DL PRB Utilization (%),DL Volume (GB)\n2025-03-18 20:00,A,40,2.7\n");
        Path settings = Exports.write(
                folder.resolve("o1.yaml"),
                "cells: sites\ninput: {folder: in, period: 15m}\ncounters: {load: '" + counter + " / 50'}");

        assertThat(firstCell(new CaseImport(List.of(), Optional.of(settings)))).isEqualTo(EXPECTED);
    }

    @Test
    void readsEverySheetOfAWorkbookAndWritesThroughputAndEnergy() throws IOException {
        List<String> header = List.of(
                "Time", "Cell Name", "DL PRB Usage", "DL Volume (GB)", "DL User Throughput (Mbps)", "Energy (Wh)");
        try (OutputStream out = Files.newOutputStream(folder.resolve("in/kpi.xlsx"));
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Date");
            for (int hour = 20; hour <= 21; hour++) {
                Worksheet sheet = book.newWorksheet("Hour " + hour);
                sheet.value(0, 0, "Hourly KPIs");
                IntStream.range(0, header.size()).forEach(column -> sheet.value(2, column, header.get(column)));
                sheet.value(3, 0, LocalDateTime.of(2025, 3, 18, hour, 0));
                sheet.style(3, 0).format("m/d/yy h:mm").set();
                sheet.value(3, 1, "A");
                sheet.value(3, 2, 0.8);
                sheet.style(3, 2).format("0.0%").set();
                sheet.value(3, 3, 10.8);
                sheet.value(3, 4, 12.5);
                sheet.value(3, 5, 450);
            }
        }

        ImportSummary summary = work().timeZone(ZoneId.of("Europe/Paris")).writeCase(folder.resolve("case"));

        assertThat(Files.readAllLines(folder.resolve("case/periods.csv")))
                .containsExactly(
                        "time,cell,traffic_kbps,load,throughput_kbps,energy_kwh",
                        "2025-03-18T20:00:00+01:00,A,24000.000,0.800000,12500.000,0.450000",
                        "2025-03-18T21:00:00+01:00,A,24000.000,0.800000,12500.000,0.450000");
        assertThat(summary.dropped()).extracting(ImportSummary.Item::key).contains("other_sheet");
        assertThat(summary.mappings().get(1).headings()).containsEntry("volume", "\"DL Volume (GB)\"");
    }

    @Test
    void leavesOutEventReportsAndReadsZippedOnes() throws IOException {
        add("kpi.csv", QUARTER);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("in/day.zip")))) {
            for (String event : List.of("EventType='A3'", "")) {
                zip.putNextEntry(new ZipEntry("day/" + event.length() + ".xml"));
                zip.write(Exports.mro(Exports.report(257, 70 + event.length(), DURING, "20 25 100 1 100 2"))
                        .replace("<object", "<object " + event)
                        .getBytes(UTF_8));
            }
        }

        ImportSummary summary = work().writeCase(folder.resolve("case"));

        assertThat(summary.used())
                .filteredOn(item -> item.key().equals("report"))
                .extracting(ImportSummary.Item::count)
                .containsExactly(2L);
        assertThat(summary.dropped())
                .filteredOn(item -> item.key().equals("event_report"))
                .extracting(ImportSummary.Item::count)
                .containsExactly(1L);
    }

    @Test
    void namesTheChecksThatHuaweisNumberedCountersCannotSupport() throws IOException {
        add(
                "pm.csv",
                "Time,Cell,1526726740,1526728433,1526728261,1526726658,1526726659,1526727546,1526727547\n2025-03-18 20:00,A,80,100,21600000000,9,9,1,9\n");

        assertThat(work().period("15m").writeCase(folder.resolve("case")).unsupportedChecks())
                .containsExactly("handover_success_rate", "time_off_air");
    }

    @Test
    void keepsBandsApartByTheirArfcn() throws IOException {
        Exports.write(
                folder.resolve("sites"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,pci,arfcn,eci\nA,100,180,46,1,100,257\nB,100,180,46,2,6300,513\n");
        add("kpi.csv", QUARTER);

        work().writeCase(folder.resolve("case"));

        assertThat(CellsFile.read(folder.resolve("case/cells.csv"), notes::add))
                .extracting(cell -> cell.carrier())
                .containsExactly("100", "6300");
        assertThat(Files.readString(folder.resolve("case/samples.csv"))).doesNotContain(",B,");
    }

    @Test
    void givesTheSameCaseFromOneLargeFileAsFromManySmallOnes() throws IOException {
        add("kpi.csv", QUARTER);
        List<String> parts = IntStream.range(0, 50)
                .mapToObj(part -> IntStream.range(0, 1000)
                        .mapToObj(user ->
                                Exports.report(257, 1000 * part + user, DURING, (30 + user % 50) + " 25 100 1 100 2"))
                        .collect(Collectors.joining()))
                .toList();
        add("mro.xml", Exports.mro(String.join("", parts)));
        work().writeCase(folder.resolve("one"));
        Files.delete(folder.resolve("in/mro.xml"));
        for (int part = 0; part < parts.size(); part++) {
            add(part + ".xml", Exports.mro(parts.get(part)));
        }

        work().writeCase(folder.resolve("many"));

        assertThat(Files.readAllLines(folder.resolve("many/samples.csv")))
                .hasSize(1 + 2 * 2000)
                .isEqualTo(Files.readAllLines(folder.resolve("one/samples.csv")));
    }

    private CaseImport work() {
        return new CaseImport(List.of(folder.resolve("in")), Optional.empty())
                .cellList(folder.resolve("sites"))
                .onNote(notes::add);
    }

    private void add(String name, String text) throws IOException {
        Exports.write(folder.resolve("in").resolve(name), text);
    }

    private String firstCell(CaseImport work) throws IOException {
        work.writeCase(folder.resolve("case"));
        return CellsFile.read(folder.resolve("case/cells.csv"), note -> {}).stream()
                .map(cell -> (float) cell.measuredLoad().orElse(Double.NaN) + " "
                        + (float) cell.trafficKbps().orElse(Double.NaN))
                .findFirst()
                .orElseThrow();
    }
}
