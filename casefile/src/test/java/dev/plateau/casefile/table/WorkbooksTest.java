package dev.plateau.casefile.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as other programs write them, spelled out as in ECMA-376. */
class WorkbooksTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsStrictWorkbooksIsoDatesAndEscapedLineBreaks(boolean strict) throws IOException {
        Path file = workbook(strict, 1, row -> """
                <c r="A2" t="s"><v>3</v></c><c r="B2" t="d" s="1"><v>2025-03-03T10:15:00</v></c><c r="C2"><v>0.5</v></c>""");

        assertThat(rows(file)).containsExactly("2 [Hill side, 2025-03-03 10:15:00, 0.5]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t="d" s="1"><v>2025-03-03T10:15:00Z</v>         | 2025-03-03T10:15:00Z
            t="d" s="1"><v>2025-03-03T10:14:59.999</v>      | 2025-03-03 10:15:00
            t="d" s="1"><v>2025-03-03</v>                   | 2025-03-03
            t="d" s="1"><v>10:15:00</v>                     | 10:15:00
            s="1"><v>45719.42708333333</v>                  | 2025-03-03 10:15:00
            s="1"><v>1</v>                                  | 24:00:00
            t="inlineStr"><is><t>a_x000D_b</t></is>         | a b
            t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is> | ab
            t="str"><f>A1</f><v>text</v>                    | text
            t="e"><f>1/0</f><v>#DIV/0!</v>                  | #DIV/0!
            t="e"><v>#N/A</v>                               | #N/A
            t="e"><v>#SPILL!</v>                            | #SPILL!
            t="b"><v>1</v>                                  | true
            t="b"><f>1=1</f><v>1</v>                        | true
            ><f>1+1</f>                                     | ''
            ><f>1+1</f><v></v>                              | ''
            t="n"><v></v>                                   | ''
            s="1">                                          | ''
            ><v>460001179231489</v>                         | 460001179231489
            """)
    void readsEachKindOfCellAndNeverAnEmptyOneAsZero(String cell, String text) throws IOException {
        Path file = workbook(false, 1, row -> "<c r=\"A2\"><v>7</v></c><c r=\"B2\" " + cell + "</c>");

        assertThat(rows(file)).containsExactly("2 [7, " + text + ", ]");
    }

    @Test
    void readsArrayFormulasAndFarEmptyCellsInEveryRow() throws IOException {
        Path file = workbook(false, 10_000, row -> """
                <c r="A#"><f t="array" ref="A#">SUM(1)</f><v>#</v></c><c r="XFD#" s="1"/>""".replace("#", "" + row));

        assertThat(rows(file)).hasSize(10_000).endsWith("10001 [10001, , ]");
    }

    @Test
    void refusesASheetThatWouldGrowBeyondTheLimit() throws IOException {
        Path file = workbook(false, 1200, row -> "<c r=\"XFD" + row + "\"><v>1</v></c>");

        assertThatThrownBy(() -> rows(file)).hasMessageContaining("over 500 times its size");
    }

    @Test
    void readsAnOldXlsFile() throws IOException {
        Path file = folder.resolve("old.xls");
        try (HSSFWorkbook book = new HSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            HSSFSheet sheet = book.createSheet();
            HSSFRow header = sheet.createRow(1);
            IntStream.range(0, 3)
                    .forEach(n -> header.createCell(n)
                            .setCellValue(List.of("cell", "time", "load").get(n)));
            HSSFRow row = sheet.createRow(2);
            CellStyle date = book.createCellStyle();
            date.setDataFormat((short) 22);
            row.createCell(0).setCellValue("МОСКВА_1");
            row.createCell(1).setCellValue(LocalDateTime.of(2025, 3, 3, 10, 15));
            row.getCell(1).setCellStyle(date);
            row.createCell(2).setCellValue(0.25);
            book.write(out);
        }

        assertThat(rows(file)).containsExactly("3 [МОСКВА_1, 2025-03-03 10:15:00, 0.25]");
    }

    private Path workbook(boolean strict, int rowCount, IntFunction<String> cells) throws IOException {
        String main = strict
                ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
                : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        String relation = strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String rows = IntStream.rangeClosed(2, rowCount + 1)
                .mapToObj(row -> "<row r=\"" + row + "\">" + cells.apply(row) + "</row>")
                .collect(Collectors.joining());
        Map<String, String> parts = Map.of(
                "[Content_Types].xml", """
                <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                <Override PartName="/xl/workbook.xml" ContentType="TYPE.sheet.main+xml"/>
                <Override PartName="/xl/worksheets/sheet1.xml" ContentType="TYPE.worksheet+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="TYPE.styles+xml"/>
                <Override PartName="/xl/sharedStrings.xml" ContentType="TYPE.sharedStrings+xml"/></Types>""",
                "_rels/.rels", """
                <Relationships xmlns="RELS">
                <Relationship Id="a" Type="RELATION/officeDocument" Target="xl/workbook.xml"/></Relationships>""",
                "xl/_rels/workbook.xml.rels", """
                <Relationships xmlns="RELS">
                <Relationship Id="a" Type="RELATION/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="b" Type="RELATION/styles" Target="styles.xml"/>
                <Relationship Id="c" Type="RELATION/sharedStrings" Target="sharedStrings.xml"/></Relationships>""",
                "xl/workbook.xml", """
                <workbook xmlns="MAIN" xmlns:r="RELATION"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>""",
                "xl/styles.xml", """
                <styleSheet xmlns="MAIN"><numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>""",
                "xl/sharedStrings.xml", """
                <sst xmlns="MAIN"><si><t>cell</t></si><si><t>time</t></si><si><t>load_x000D_</t></si>
                <si><t>Hill_x000D_side</t><rPh sb="0" eb="1"><t>ヒル</t></rPh></si></sst>""",
                "xl/worksheets/sheet1.xml", """
                <worksheet xmlns="MAIN"><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c>
                <c r="C1" t="s"><v>2</v></c></row>""" + rows + "</sheetData></worksheet>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue()
                        .replace("TYPE", "application/vnd.openxmlformats-officedocument.spreadsheetml")
                        .replace("RELS", "http://schemas.openxmlformats.org/package/2006/relationships")
                        .replace("RELATION", relation)
                        .replace("MAIN", main)
                        .getBytes(UTF_8));
            }
        }
        return file;
    }

    private static List<String> rows(Path file) {
        List<String> rows = new ArrayList<>();
        try (Table table = Table.open(file, List.of("cell", "time", "load"))) {
            assertThat(table.header()).containsExactly("cell", "time", "load");
            for (Row row = table.rows(); row.next(); ) {
                rows.add(row.line() + " " + List.of(row.text(0), row.text(1), row.text(2)));
            }
        }
        return rows;
    }
}
