package dev.plateau.casefile.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final List<String> COLUMNS = List.of("cell", "level_db");
    private static final String CLEAN = "cell,level_db\nZürich,-81.5\n007,3\n";

    @TempDir
    Path folder;

    static Stream<Named<byte[]>> savedForms() throws IOException {
        return Stream.of(
                text("clean", CLEAN),
                text("CRLF", CLEAN.replace("\n", "\r\n")),
                text("old Mac line ends", CLEAN.replace("\n", "\r")),
                text("no last line end", CLEAN.strip()),
                text("tabs", CLEAN.replace(",", "\t")),
                text("semicolons and decimal commas", CLEAN.replace(",", ";").replace(".", ",")),
                text("a quoted decimal comma", CLEAN.replace("-81.5", "\"-81,5\"")),
                text("a byte-order mark", "\ufeff" + CLEAN),
                text("decomposed accents", CLEAN.replace("ü", "u\u0308")),
                text("names as words", CLEAN.replace("cell,level_db", " Cell ,Level (dB)")),
                text("title rows", "sep=,\n\"Export\" of cell, 3 May\n\n" + CLEAN),
                text("empty rows", CLEAN.replace("\n", "\n\n , \n")),
                text("a row of dashes", CLEAN.replace("level_db\n", "level_db\n,-\n")),
                text("spaces and quotes", "\"cell\", \"level_db\"\n \"Zürich\" , \"-81.5\"\n007 ,\t3\n"),
                text("spare columns", "level_db,note,cell,\n-81.5,\"a\n\"\"b\"\"\",Zürich\n3,,007,,,\n"),
                text("a code fence", "```csv\n" + CLEAN + "```\n"),
                named("UTF-16 with a mark", ("\ufeff" + CLEAN).getBytes(UTF_16LE)),
                named("UTF-16 without a mark", CLEAN.getBytes(UTF_16BE)),
                named(
                        "quoted UTF-16 without a mark",
                        CLEAN.replace("007", "\"007\"").replace("\n", "\r\n").getBytes(UTF_16LE)),
                text("NULs that a crash left", CLEAN + "\0".repeat(50_000)),
                text("an end-of-file mark", CLEAN + "\u001a"),
                named("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                named("gzip", gzip(CLEAN)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void readsTheSameHoweverItWasSaved(byte[] bytes) throws IOException {
        assertThat(read(bytes)).containsExactly("Zürich=-81.5", "007=3.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5E+3|1500",
                "+4|4",
                ",5|0.5",
                "\u221281,4|-81.4",
                "(81,4)|-81.4",
                "81,4-|-81.4",
                "-81,125|-81.125",
                "1.234,5|1234.5",
                "1,234,567|1234567",
                "25\u00a0000|25000",
                "１２|12",
                "0,1234567890123456789012|0.1234567890123456789012"
            })
    void readsNumbersAsPeopleWriteThem(String written, double value) throws IOException {
        assertThat(read("cell;level_db\nA;" + written + "\n")).containsExactly("A=" + value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e999", "#DIV/0!", "12 dB", "1f", "0x10", "1.2.3", "-", "."})
    void refusesWhatIsNoFiniteNumber(String written) {
        assertThatThrownBy(() -> read("cell,level_db\nA," + written + "\n"))
                .hasMessageEndingWith("t.csv line 2: level_db is \"" + written + "\", which is not a number");
    }

    @Test
    void tellsThousandsFromDecimalsOnlyWhereTheFileShowsItsDecimalMark() throws IOException {
        assertThat(read("cell;level_db\nA;25,000\nB;1,5\n")).containsExactly("A=25.0", "B=1.5");
        assertThat(read("cell;level_db\nA;25.000\nB;1,5\n")).containsExactly("A=25000.0", "B=1.5");
        assertThat(read("cell,level_db\nA,\"25,000\"\nB,1.5\n")).containsExactly("A=25000.0", "B=1.5");
        for (String ambiguous : List.of(
                "cell;level_db\nA;25,000\n",
                "cell;level_db\nA;25.000\nB;1,5\nC;1.5\n",
                "cell,level_db\nA,\"25,000\"\n")) {
            assertThatThrownBy(() -> read(ambiguous)).hasMessageContainingAll("line 2", "thousands or a decimal");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "~|the file is empty",
                "a,b~1,2~|no header row was found",
                "cell,levle_db~A,1~|line 1: the column level_db is missing; should \"levle_db\" have that name?",
                "cell,level_db~,dB~A,1~|line 2: level_db is \"dB\", which is not a number (if this is a row of units",
                "cell,level_db~A,1~Total,~|(if this is a row of totals",
                "cell,level_db,CELL~|line 1: the column cell appears twice",
                "cell,level_db~A,1~B,-81,5~|line 3: the row has 3 fields but the header has 2",
                "cell,level_db~A,1~\"B,2~C,3~|line 3: a quote is opened here and never closed",
                "cell,level_db~A,1~B|line 3: the file stops in the middle of this row",
                "cell,level_db~\"A~a\",1~~B,~|line 5: level_db is empty"
            })
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 200_000})
    void saysThatAGzipIsTruncated(int rows) throws IOException {
        byte[] whole = gzip("cell,level_db\n" + "A,1\n".repeat(rows));
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 12)))
                .hasMessageContainingAll("t.csv", "truncated");
    }

    @Test
    void refusesAnEndlessRow() {
        assertThatThrownBy(() -> read("cell,level_db\nA,1\n" + "x".repeat(3_000_000)))
                .hasMessageContaining("line 3: the row is longer than 1 MB");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void keepsTextAndLineNumbersAcrossBlocks(int seed) throws IOException {
        Random random = new Random(seed);
        String[] pieces = {"a", "bcd", "é", ",", "\"", "\n", "\r\n"};
        String[] lineEnds = {"\n", "\r\n", "\r"};
        StringBuilder text = new StringBuilder("cell,level_db\n");
        List<String> expected = new ArrayList<>();
        for (long line = 2; text.length() < 2_500_000; line++) {
            StringBuilder name = new StringBuilder("x");
            random.ints(8, 0, seed == 1 ? 3 : pieces.length).forEach(piece -> name.append(pieces[piece]));
            name.append('x');
            expected.add(line + ":" + name);
            line += name.chars().filter(letter -> letter == '\n').count();
            text.append(seed == 1 ? name : '"' + name.toString().replace("\"", "\"\"") + '"');
            text.append(",1").append(lineEnds[random.nextInt(3)]);
        }
        List<String> rows = new ArrayList<>();
        try (Table table = Table.open(Files.writeString(folder.resolve("t.csv"), text), COLUMNS)) {
            for (Row row = table.rows(seed > 1); row.next(); ) {
                rows.add(row.line() + ":" + row.text(0));
            }
        }
        assertThat(rows).isEqualTo(expected);
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> rows = new ArrayList<>();
        try (Table table = Table.open(Files.write(folder.resolve("t.csv"), bytes), COLUMNS)) {
            int cell = table.require("cell");
            int level = table.require("level_db");
            for (Row row = table.rows(); row.next(); ) {
                rows.add(row.text(cell) + "=" + row.number(level));
            }
        }
        return rows;
    }

    private static Named<byte[]> text(String name, String text) {
        return named(name, text.getBytes(UTF_8));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
