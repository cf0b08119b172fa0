package dev.plateau.exports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.plateau.casefile.CaseReader;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files of every format give a case that can be read, or a message that names a file. */
@Tag("long")
class MutatedFilesTest {
    private static final int MUTANTS = Integer.getInteger("plateau.mutants", 150);
    private static final String END = "2025-03-03T10:15:00Z";
    private static final String LIST_FORM =
            Exports.performance(Exports.block(1, END, 80, 900), Exports.block(2, END, 20, 900));
    private static final List<String> SPLINTERS = List.of(
            "<",
            ">",
            "&",
            "\"",
            ",",
            ";",
            "\n",
            " ",
            "-",
            ".",
            "=",
            "\\",
            "\0",
            "é",
            "&#0;",
            "NIL",
            "NaN",
            "1e999",
            "1e-320",
            "1e38",
            "99999999999999999999",
            "0",
            "<![CDATA[",
            "<!--",
            "<v/>",
            "<r/>",
            "<measValue/>",
            "<granPeriod/>",
            "<smr/>");

    @TempDir
    Path folder;

    static Stream<Arguments> formats() throws IOException {
        Map<String, String> texts = new TreeMap<>(Map.of(
                "list form",
                LIST_FORM,
                "positional form",
                LIST_FORM
                        .replace("measCollecFile", "measDataFile")
                        .replaceAll(
                                "<measTypes>(\\S+) (\\S+)</measTypes>",
                                "<measType p=\"1\">$1</measType><measType p=\"2\">$2</measType>")
                        .replaceAll(
                                "<measResults>(\\S+) (\\S+)</measResults>",
                                "<r p=\"1\">$1</r><r p=\"2\">$2</r><suspect>false</suspect>"),
                "MRO",
                Exports.mroOfBothCells("2025-03-03T10:05:00.000"),
                "counter table",
                "cell,end_time,duration_min,RRU.PrbTotDl,pmPrbUtilDl\nA," + END
                        + ",15,80,\"1,2,3\"\nB,14 Mar 2025 2:15 PM,5,20,\n",
                "sample rows",
                "time,serving_cell,serving_rsrp_dbm,demand_kbps,n1_pci,n1_rsrp_dbm\n202503031005,A,-80,64,2,-90\n,B,-70,5,1,-99\n",
                "link rows",
                "sample,cell,rsrp_dbm,serving,demand_kbps\nu,B,-90.5,0,\nv,B,-70,1,32\nu,A,-80,1,64\n",
                "cell list",
                Exports.CELLS));
        return Stream.concat(
                texts.entrySet().stream()
                        .map(text -> Arguments.of(text.getKey(), text.getValue().getBytes(UTF_8))),
                Stream.of(Arguments.of("gzip", Exports.gzip(LIST_FORM.getBytes(UTF_8)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("formats")
    void givesACaseOrAClearError(String format, byte[] sound) throws IOException {
        Path cells = Exports.write(folder.resolve("cells.csv"), Exports.CELLS);
        Exports.write(folder.resolve("in/a.xml"), LIST_FORM);
        Exports.write(folder.resolve("in/b.xml"), Exports.mroOfBothCells(END));
        Path mutant = format.equals("cell list") ? cells : folder.resolve("in/mutant");
        int refused = 0;
        for (int seed = 0; seed < MUTANTS; seed++) {
            Exports.write(mutant, mutate(sound, new SplittableRandom(seed)));
            Path out = folder.resolve("case");
            CaseImport work = new CaseImport(List.of(folder.resolve("in")), Optional.empty()).cellList(cells);
            Throwable failure = catchThrowable(() -> {
                if (work.writeCase(out).outcome() == ImportSummary.Outcome.CASE_TO_PLAN) {
                    new CaseReader().threads(1).read(out);
                }
            });
            if (failure != null) {
                assertThat(failure)
                        .as("seed %d", seed)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageStartingWith(mutant.toString());
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static byte[] mutate(byte[] sound, SplittableRandom random) {
        StringBuilder bytes = new StringBuilder(new String(sound, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            int end = Math.min(bytes.length(), at + 1 + random.nextInt(12));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            Matcher number = Pattern.compile("\\d+").matcher(bytes.toString());
            switch (random.nextInt(7)) {
                case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 1 -> bytes.delete(at, end);
                case 2 -> bytes.insert(at, splinter);
                case 3 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
                case 4 -> bytes.setLength(at);
                default -> {
                    if (number.find(at)) {
                        bytes.replace(number.start(), number.end(), splinter);
                    }
                }
            }
        }
        return bytes.toString().getBytes(ISO_8859_1);
    }
}
