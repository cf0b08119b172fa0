package dev.plateau.casefile.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetsTest {
    private static final List<String> COLUMNS = List.of("cell", "time", "load");

    @TempDir
    Path folder;

    @Test
    void readsDatesPercentagesAndCodesAsAWorkbookShowsThem() throws IOException {
        Path file = workbook(book -> {
            book.newWorksheet("Notes").value(0, 0, "Exported for the cell review");
            Worksheet sheet = header(book.newWorksheet("KPI"), 2);
            sheet.value(0, 0, "Weekly report");
            sheet.value(4, 0, 7);
            sheet.style(4, 0).format("000").set();
            sheet.value(4, 1, LocalDateTime.of(2025, 3, 3, 10, 15));
            sheet.style(4, 1).format("dd/mm/yyyy hh:mm").set();
            sheet.value(4, 2, 0.1 + 0.2);
            sheet.style(4, 2).format("0%").set();
            sheet.value(5, 0, "Hill, \"north\"\nside");
            sheet.value(5, 2, 45.5);
            sheet.style(5, 2).format("0.0\" dBm %\"").set();
        });

        assertThat(rows(file)).containsExactly("5 [007, 2025-03-03 10:15:00, 30%]", "6 [Hill, \"north\" side, , 45.5]");
    }

    @Test
    void readsDecimalCommasInTextBesideTrueNumbers() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = header(book.newWorksheet("KPI"), 0);
            sheet.value(1, 0, "2,5");
            sheet.value(1, 1, "1,004");
            sheet.value(1, 2, 1.004);
        });

        try (Table table = Table.open(file, COLUMNS)) {
            Row row = table.rows();
            row.next();
            assertThat(IntStream.range(0, 3).mapToObj(row::number)).containsExactly(2.5, 1.004, 1.004);
        }
    }

    @Test
    void doesNotChooseBetweenTwoVisibleSheets() throws IOException {
        Path file = workbook(book -> {
            header(book.newWorksheet("Old"), 0).setVisibilityState(VisibilityState.HIDDEN);
            header(book.newWorksheet("May"), 0);
            header(book.newWorksheet("June"), 0);
        });

        assertThatThrownBy(() -> rows(file)).hasMessageContaining("book.xlsx[May] and book.xlsx[June]");
        try (Sheets sheets = Sheets.open(file, COLUMNS, heading -> false)) {
            assertThat(sheets.fitting(table -> true)).hasSize(2);
        }
    }

    @Test
    void namesAWorkbookThatWasCutShort() throws IOException {
        Path file = workbook(book -> header(book.newWorksheet("KPI"), 0));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));

        assertThatThrownBy(() -> rows(file)).hasMessageContaining("book.xlsx: the zip archive or workbook is damaged");
    }

    @Test
    void readsATableWithinArchivesAndNamesItsMember() throws IOException {
        byte[] inner = zip("../a.csv", "cell,time,load\nA,1,2\n".getBytes(UTF_8));
        Path file = folder.resolve("day.tar.gz");
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            TarArchiveEntry entry = new TarArchiveEntry("in.zip");
            entry.setSize(inner.length);
            tar.putArchiveEntry(entry);
            tar.write(inner);
            tar.closeArchiveEntry();
        }

        assertThat(rows(file)).containsExactly("2 [A, 1, 2]");
        try (Table table = Table.open(file, COLUMNS)) {
            assertThat(table.missing("x")).hasMessageContaining("day.tar.gz/in.zip/../a.csv line 1");
        }
    }

    @Test
    void refusesArchivesThatGrowOrNestBeyondTheLimits() throws IOException {
        byte[] nested = new byte[1];
        for (int depth = 0; depth < 5; depth++) {
            nested = zip("a.zip", nested);
        }
        Path deep = Files.write(folder.resolve("deep.zip"), nested);
        Path large = Files.write(folder.resolve("large.zip"), zip("a.csv", new byte[40 << 20]));
        Path book = Files.write(folder.resolve("large.xlsx"), zip("[Content_Types].xml", new byte[40 << 20]));

        assertThatThrownBy(() -> rows(deep)).hasMessageContaining("nested more than 4 deep");
        assertThatThrownBy(() -> rows(large)).hasMessageContaining("over 500 times its size");
        assertThatThrownBy(() -> rows(book)).hasMessageContaining("over 500 times its size");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK           | 海港一区 海港二区 FDD_北京西站L18
            Big5          | 台北車站一號 信義區
            windows-31j   | 東京タワー しんじゅく
            x-windows-949 | 서울강남역삼동 부산해운대구
            windows-1251  | Москва-Северная Тула
            windows-1252  | Réseau Müllerstraße
            windows-1252  | Estação Größe
            windows-1252  | Åre 5°
            UTF-8         | Åre
            """)
    void readsNamesInAnyUsualEncodingHoweverLateTheyCome(String page, String name) throws IOException {
        String text = "cell,time,load\n" + "A,1,2\n".repeat(20_000) + name + ",1,2\n";

        assertThat(rows(Files.write(folder.resolve("a.csv"), text.getBytes(Charset.forName(page))))
                        .get(20_000))
                .isEqualTo("20002 [" + name + ", 1, 2]");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, windows-1251", "UTF-8, windows-1251", "UTF-16LE, UTF-16LE"})
    void aNamedEncodingHoldsForTextThatIsNotPlainlyUnicode(String saved, String named) throws IOException {
        Path file =
                Files.write(folder.resolve("a.csv"), "cell,time,load\nМОСКВА_1,1,2\n".getBytes(Charset.forName(saved)));
        System.setProperty(EncodedText.ENCODING_PROPERTY, named);
        try {
            assertThat(rows(file)).containsExactly("2 [МОСКВА_1, 1, 2]");
        } finally {
            System.clearProperty(EncodedText.ENCODING_PROPERTY);
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE, МОСКВА_1", "ISO-8859-1, '\u00ef\u00bb\u00bf\u00ff'"})
    void refusesAFieldThatIsNotText(String page, String name) throws IOException {
        String text = (page.startsWith("ISO") ? name.substring(0, 3) : "") + "cell,time,load\n" + name + ",1,2\n";
        Path file = Files.write(folder.resolve("a.csv"), text.getBytes(Charset.forName(page)));

        assertThatThrownBy(() -> rows(file)).hasMessageContainingAll("a.csv line 2", "--encoding");
    }

    private static Worksheet header(Worksheet sheet, int row) {
        IntStream.range(0, COLUMNS.size()).forEach(column -> sheet.value(row, column, COLUMNS.get(column)));
        return sheet;
    }

    private Path workbook(Consumer<Workbook> fill) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            fill.accept(book);
        }
        return file;
    }

    private static byte[] zip(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        }
        return bytes.toByteArray();
    }

    private static List<String> rows(Path file) {
        List<String> rows = new ArrayList<>();
        try (Table table = Table.open(file, COLUMNS)) {
            for (Row row = table.rows(); row.next(); ) {
                rows.add(row.line() + " " + List.of(row.text(0), row.text(1), row.text(2)));
            }
        }
        return rows;
    }
}
