package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.python;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Saves a made-up network's exports as an engineer would have them: workbooks with a title, real dates and percent cells, and a
 * folder of reports. {@code bench/run Workbooks 7 examples/city} writes the example that ships.
 */
public final class Workbooks {
    private static final int HEADER_ROW = 2;

    private Workbooks() {}

    public static void main(String[] arguments) throws IOException {
        try (Scratch scratch = new Scratch()) {
            python("city.py", "export", scratch.folder(), "--seed", arguments[0]);
            save(scratch.folder(), Path.of(arguments[1]));
        }
    }

    static void save(Path exports, Path folder) throws IOException {
        Files.createDirectories(folder.resolve("reports"));
        save(exports.resolve("sites.csv"), folder.resolve("sites.xlsx"), "Site list");
        save(exports.resolve("files/kpi.csv"), folder.resolve("kpi.xlsx"), "Hourly KPIs");
        Files.copy(
                exports.resolve("relations.csv"), folder.resolve("relations.csv"), StandardCopyOption.REPLACE_EXISTING);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("reports/reports.csv.gz")))) {
            Files.copy(exports.resolve("files/reports.csv"), out);
        }
    }

    private static void save(Path table, Path file, String title) throws IOException {
        List<String[]> rows =
                Files.readAllLines(table).stream().map(line -> line.split(",")).toList();
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Plateau", "1.0")) {
            Worksheet sheet = book.newWorksheet(title);
            sheet.value(0, 0, title + " of a made-up network");
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).length; column++) {
                    put(sheet, HEADER_ROW + row, column, rows.get(row)[column], rows.get(0)[column].endsWith("(%)"));
                }
            }
        }
    }

    private static void put(Worksheet sheet, int row, int column, String text, boolean percent) {
        if (text.isEmpty()) {
            return;
        } else if (text.matches("\\d{4}-.*")) {
            sheet.value(row, column, LocalDateTime.parse(text.replace(' ', 'T')));
            sheet.style(row, column).format("dd/mm/yyyy hh:mm").set();
        } else if (!text.matches("-?[\\d.]+")) {
            sheet.value(row, column, text);
        } else if (percent) {
            sheet.value(row, column, new BigDecimal(text).movePointLeft(2));
            sheet.style(row, column).format("0.0%").set();
        } else {
            sheet.value(row, column, new BigDecimal(text));
        }
    }
}
