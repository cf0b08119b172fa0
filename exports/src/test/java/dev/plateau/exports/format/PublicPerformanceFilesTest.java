package dev.plateau.exports.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.plateau.exports.CaseImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public sample files. Every expected value was read off the file's text. */
class PublicPerformanceFilesTest {
    private static final Path FOLDER = Path.of(System.getProperty("plateau.shared", ""), "pm-files");

    @BeforeEach
    void needTheFiles() {
        assumeTrue(Files.isDirectory(FOLDER), FOLDER + " is absent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nokia-omes.xml              | MRBTS-1111/LNBTS-1111 | M00001       | 0        | 2029-03-16T02:00:00Z
            ranpm-keysight-28532.xml    | NRCellCU=1            | DRB.EstabAtt | 0.000000 | 2024-12-11T09:33:23Z
            ranpm-ericsson-32435.xml.gz | EUtranCellFDD=1       | pmCellDowntimeMan | 900 | 2022-04-18T19:00:00Z
            """)
    void readsVendorsFiles(String name, String object, String counter, String value, String start) {
        Path file = FOLDER.resolveSibling("smo-files").resolve(name);
        assumeTrue(Files.exists(file), file + " is absent");

        CounterRow row = Recorded.of(file).rows.stream()
                .filter(any -> any.values().containsKey(counter)
                        && any.object().toString().endsWith(object))
                .findFirst()
                .orElseThrow();

        assertThat(row.values()).containsEntry(counter, value);
        assertThat(row.interval().start()).hasToString(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ts32.435-meas_results.xml    | objLdn {a=76, b=27, c=98}
            ts28.532-meas_results.xml    | objLdn {a=76, b=27, c=98}
            ts32.435-meas_type_and_r.xml | some measObjLdn {a=86, b=67, c=14}
            ts28.532-meas_type_and_r.xml | some measObjLdn {a=86, b=67, c=14}
            """)
    void readsBothFormsOfBothStandards(String name, String line) {
        Recorded file = Recorded.of(FOLDER.resolve(name));

        assertThat(file.lines()).containsExactly(line);
        assertThat(file.rows.get(0).object().toString()).startsWith("some dnPrefix,Dublin,");
        assertThat(file.rows.get(0).interval()).hasToString("2018-10-02T12:00:00Z to 2018-10-02T12:15:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A20181002.0000-1000-0015-1000_5G.xml",
                "A20181002.0000-1000-0015-1000_5G.xml.gz",
                "A20181004.0000-1000-0015-1000_5G.xml"
            })
    void readsHistogramsSuspectFlagsAndOffsets(String name) {
        Recorded file = Recorded.of(FOLDER.resolve(name));

        String first =
                "UtranCell=Gbg-%d {attTCHSeizures=%d, succTCHSeizures=%d, attImmediateAssignProcs=%d, succImmediateAssignProcs=%d}";
        String third =
                "UtranCell=Gbg-%d {attTCHSeizures5=%d, succTCHSeizures6=%d, attImmediateAssignProcs7=%d, succImmediateAssignProcs8=%d}";
        assertThat(file.lines())
                .containsExactly(
                        first.formatted(997, 234, 345, 567, 789),
                        first.formatted(998, 890, 901, 123, 234),
                        first.formatted(999, 456, 567, 678, 789) + " suspect",
                        "ENodeBFunction=1 {attTCHSeizures1=4, succTCHSeizures2=86,87,2,6,77,96,75,33,24,"
                                + " attImmediateAssignProcs3=40, succImmediateAssignProcs4=90}",
                        third.formatted(997, 238, 344, 563, 787),
                        third.formatted(998, 898, 905, 127, 238),
                        third.formatted(999, 454, 569, 672, 785) + " suspect");
        assertThat(file.rows)
                .allSatisfy(
                        row -> assertThat(row.interval()).hasToString("2000-03-01T11:59:30Z to 2000-03-01T12:14:30Z"));
        assertThat(file.rows.get(3).object())
                .hasToString("DC=a1.companyNN.com,SubNetwork=1,IRPAgent=1,SubNetwork=CountryNN,MeContext=MEC-Gbg-1,"
                        + "ManagedElement=RNC-Gbg-1,ENodeBFunction=1");
    }

    @ParameterizedTest
    @CsvSource({
        "C20190328.0000-0015.xml, z2, a2, b3",
        "C20190329.0000-0015.xml, attTCHSeizures, succTCHSeizures2, succImmediateAssignProcs8"
    })
    void readsSeveralElementsEachWithItsOwnPeriod(String name, String z2, String a2, String b3) {
        Recorded file = Recorded.of(FOLDER.resolve(name));

        assertThat(file.lines())
                .containsExactly(
                        "objLdn {z1=1, a1=11, zz1=111, b1=1111}",
                        "objLdn {" + z2 + "=2, " + a2 + "=22, zz2=222, b2=2222}",
                        "objLdn {z3=3, a3=33, zz3=333, " + b3 + "=3333}");
        assertThat(file.rows)
                .extracting(row -> row.object().parts().get(1) + " " + row.interval())
                .containsExactly(
                        "Dublin1 2001-10-02T12:13:20Z to 2001-10-02T12:15:00Z",
                        "Dublin2 2002-10-02T12:11:40Z to 2002-10-02T12:15:00Z",
                        "Dublin3 2003-10-02T12:10:00Z to 2003-10-02T12:15:00Z");
    }

    @Test
    void namesTheLineOfAnInvalidDuration() {
        assertThatThrownBy(() -> Recorded.of(FOLDER.resolve("A_no_managed_element.xml")))
                .hasMessageContaining("A_no_managed_element.xml line 11: granPeriod's duration is \"some duration\"");
    }

    @Test
    void saysThatAFileHoldsNothing() throws IOException {
        List<String> notes = new ArrayList<>();

        long values = new CaseImport(List.of(FOLDER.resolve("A_no_measdata.xml")), Optional.empty())
                .onNote(notes::add)
                .listCounters((object, start, end, counter, value, suspect) -> {});

        assertThat(values).isZero();
        assertThat(notes).singleElement().asString().endsWith("A_no_measdata.xml: it holds no counters");
    }
}
