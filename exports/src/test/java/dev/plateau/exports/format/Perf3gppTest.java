package dev.plateau.exports.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.testing.Exports;
import dev.plateau.exports.testing.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Perf3gppTest {
    /** 2000-03-01, 12:00 to 12:15. */
    private static final String EVENT = Messages.perf3gpp(951912000000L, 951912900000L, 900, "Cell=1", "a b", "7 NIL");

    @TempDir
    Path folder;

    @Test
    void thePublicEventHasTheCountersOfItsXmlTwin() {
        Path shared = Path.of(System.getProperty("plateau.shared", ""));
        assumeTrue(Files.isDirectory(shared.resolve("smo-files")), "the public messages are absent");

        List<String> json =
                Recorded.of(shared.resolve("smo-files/ranpm-pm_report.json")).lines();
        List<String> xml = Recorded.of(shared.resolve("pm-files/A20181002.0000-1000-0015-1000_5G.xml"))
                .lines();

        // The event's authors changed the values of its first row.
        assertThat(json.get(0)).startsWith("UtranCell=Gbg-997 {attTCHSeizures=813, succTCHSeizures=913,");
        assertThat(json.subList(1, 7)).isEqualTo(xml.subList(1, 7));
        assertThat(json).hasSameSizeAs(xml);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            milliseconds, from ONAP        | 951912000000    | 951912900000    | 900          | 12:00
            microseconds                   | 951912000000000 | 951912899999999 | 900          | 12:00
            one minute, from O-RAN SC      | 951912840000000 | 951912900000000 | 900          | 12:14
            an hour, from O-RAN SC         | 951909300000000 | 951912900000000 | 900          | 11:15
            a header that is a little off  | 951912030000000 | 951912900000000 | 900          | 12:00
            a header with one time         | 951912900000000 | 951912900000000 | 900          | 12:00
            a start that is years back     | 151912000000000 | 951912900000000 | 900          | 12:00
            a notice 2 minutes late        | 951913020000000 | 951913020000000 | 900          | 12:00
            a notice 14 minutes late       | 951913740000000 | 951913740000000 | 900          | 12:00
            both times 14 minutes late     | 951912840000000 | 951913740000000 | 900          | 12:00
            the true start, 5 minutes late | 951912000000000 | 951913200000000 | 900          | 12:00
            the true start, 14 late        | 951912000000    | 951913740000    | 900          | 12:00
            a clock that is 20 s slow      | 951911980000000 | 951912880000000 | 900          | 12:00
            five minutes, 2 late           | 951912720000000 | 951913020000000 | 900          | 12:10
            three minutes, in a lab        | 951912720000000 | 951912900000000 | 900          | 12:12
            a granularity that was read    | 951912000000    | 951912900000    | 300          | 12:10
            a time in place of granularity | 951912000000    | 951912900000    | 951912900000 | 12:00
            """)
    void findsTheInterval(String what, long start, long last, long granularity, String expected) throws IOException {
        Recorded file = read(Messages.perf3gpp(start, last, granularity, "Cell=1", "a", "7"));

        assertThat(file.rows.get(0).interval())
                .as(what)
                .hasToString("2000-03-01T" + expected + ":00Z to 2000-03-01T12:15:00Z");
    }

    @Test
    void onapsTimesAreTheFilesOwnEvenIfTheNodeClosedItEarly() throws IOException {
        Recorded file = read(EVENT.replace("951912900000", "951912840000, \"domain\": \"perf3gpp\""));

        assertThat(file.rows.get(0).interval()).hasToString("2000-03-01T12:00:00Z to 2000-03-01T12:15:00Z");
    }

    @Test
    void aTimeMayHaveAPointOrAnExponent() throws IOException {
        Recorded file = read(EVENT.replace("951912000000", "951912000000.0").replace("951912900000", "9.519129E14"));

        assertThat(file.rows.get(0).interval()).hasToString("2000-03-01T12:00:00Z to 2000-03-01T12:15:00Z");
    }

    @Test
    void readsBatchesNumbersAndPositionsWithGaps() throws IOException {
        String body = EVENT.strip().replaceAll("^\\{\"event\": |}$", "");
        String other = EVENT.replace("\"sValue\": \"7\"", "\"rValue\": 7.5")
                .replace("\"p\": 2, \"sValue\": \"NIL\"", "\"p\": 9, \"isNull\": \"true\"")
                .replace("\"false\"", "true");

        assertThat(read("\uFEFF[" + other + ", {\"eventList\": [" + body + "]}]")
                        .lines())
                .containsExactly("Cell=1 {a=7.5, b=} suspect", "Cell=1 {a=7, b=}");
    }

    @Test
    void refusesSeveralIntervalsInOneEvent() {
        String halfHour =
                EVENT.replace("951912000000", "951911100000").replaceAll("(?s)(\\{\"measTypes.*]})]", "$1, $1]");

        assertThatThrownBy(() -> read(halfHour)).hasMessageContaining("holds \"a\" for several intervals");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "p": 1             | "p": 3        | the position p=3, which no counter has
            "p": 1             | "p": "one"    | line 4: p has the wrong kind of value
            lastEpochMicrosec  | other         | its time is not known
            "measResults": [   | "measResults": [null, | holds null
            }}}}               | }}            | is not JSON, or is cut short
            """)
    void namesAFault(String sound, String broken, String message) {
        assertThatThrownBy(() -> read(EVENT.replace(sound, broken))).hasMessageContaining(message);
    }

    @Test
    void refusesWhatIsTooDeep() {
        assertThatThrownBy(() -> read("{\"a\":".repeat(100))).hasMessageContaining("32 levels");
    }

    @Test
    void aMutatedEventIsReadOrRefusedInPlainWords() throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of("null", "[]", "{}", "\"\"", "-1", "1e400", "99999999999999999999", "[null]");
        String[] parts = EVENT.split("(?<=: )|(?=[,}])");
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            String[] mutated = parts.clone();
            mutated[1 + random.nextInt(parts.length - 1)] = pieces.get(random.nextInt(pieces.size()));
            try {
                read(String.join("", mutated));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 499);
    }

    private Recorded read(String json) throws IOException {
        return Recorded.of(Exports.write(folder.resolve("event"), json));
    }
}
