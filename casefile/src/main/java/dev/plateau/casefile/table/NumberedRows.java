package dev.plateau.casefile.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Copies rows as UTF-8 CSV, each on the line of its number, so that a fault in the copy names the right row. */
final class NumberedRows implements Closeable {
    private final CsvWriter csv;
    private long nextLine = 1;

    NumberedRows(OutputStream out, char separator) {
        csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
    }

    void write(long line, List<String> fields) {
        for (; nextLine < line; nextLine++) {
            csv.writeRecord("");
        }
        CsvWriter.CsvWriterRecord record = csv.writeRecord();
        for (String field : fields) {
            record.writeField(field.replace('\n', ' ').replace('\r', ' '));
        }
        record.endRecord();
        nextLine++;
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
