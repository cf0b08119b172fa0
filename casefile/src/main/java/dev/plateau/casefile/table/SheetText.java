package dev.plateau.casefile.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * A workbook's sheet, streamed as CSV in which each row is on the line of its number. Dates and percentages are spelled
 * out, and a formula gives its stored result.
 */
final class SheetText extends ChunkedStream {
    private static final int CHUNK_CHARACTERS = 1 << 15;
    private static final int MAX_ROWS = 1 << 20;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    /** Excel shows 15 digits; the rest is the noise of binary fractions. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private enum Look {
        NUMBER,
        PERCENT,
        /** A code with leading zeros, as 007 is under the format 000. */
        PADDED,
        DATE
    }

    private final Stream<org.dhatim.fastexcel.reader.Row> source;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final LocalDateTime dayZero;
    private final Map<Integer, Look> looks = new HashMap<>();
    private int line = 1;

    SheetText(Sheet sheet, boolean from1904) throws IOException {
        source = sheet.openStream();
        rows = source.iterator();
        dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    @Override
    public void close() {
        source.close();
    }

    @Override
    String nextChunk() throws IOException {
        StringBuilder text = new StringBuilder();
        try {
            while (text.length() < CHUNK_CHARACTERS && rows.hasNext()) {
                append(rows.next(), text);
            }
        } catch (RuntimeException e) {
            throw new IOException("the sheet is damaged after row " + (line - 1) + "; save the workbook again", e);
        }
        return text.toString();
    }

    private void append(org.dhatim.fastexcel.reader.Row row, StringBuilder text) {
        for (; line < Math.min(row.getRowNum(), MAX_ROWS); line++) {
            text.append('\n');
        }
        for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            text.append(column > 0 ? "," : "").append(cell == null ? "" : field(cell));
        }
        text.append('\n');
        line++;
    }

    private String field(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return spelled(number, cell);
        }
        return Dialect.field(Objects.toString(cell.getValue(), ""), ',');
    }

    private String spelled(BigDecimal number, Cell cell) {
        double value = number.doubleValue();
        if (Math.abs(number.scale()) > 40) {
            return Double.toString(value);
        }
        Integer id = cell.getDataFormatId();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Look look = id == null ? Look.NUMBER : looks.computeIfAbsent(id, key -> lookOf(key, format));
        if (look == Look.DATE && value >= 0 && value <= LAST_DAY) {
            LocalDateTime time = dayZero.plusSeconds(Math.round(value * SECONDS_PER_DAY));
            String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            if (value <= 1) {
                return value == 1 ? "24:00:00" : clock;
            }
            // A date alone may have its time in the next column.
            return time.toLocalDate() + (clock.equals("00:00:00") ? "" : " " + clock);
        }
        BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS) : number;
        if (look == Look.PERCENT) {
            return shown.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
        }
        String plain = shown.stripTrailingZeros().toPlainString();
        return look == Look.PADDED && plain.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain
                : plain;
    }

    /** The numbered formats are ECMA-376's built-in ones; those from 27 on are East Asian dates. */
    private static Look lookOf(int id, String format) {
        String symbols = format.replaceAll("\"[^\"]*\"|\\\\.|_.|\\[[^]]*]|(?i)general", "")
                .toLowerCase(Locale.ROOT);
        if (symbols.contains("%")) {
            return Look.PERCENT;
        } else if (symbols.matches("(?s).*[ydhms].*") || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return Look.DATE;
        }
        return format.matches("0{2,20}") ? Look.PADDED : Look.NUMBER;
    }
}
