package dev.plateau.casefile.table;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;

/**
 * Copies a workbook's visible sheets to CSV files. Dates and percentages are spelled out, and a formula gives its stored
 * result. No other class names Apache POI, which is slow to load.
 */
final class Workbooks {
    /** A workbook keeps its texts in one list, which is held in memory, as is the whole of an .xls file. */
    private static final long MAX_HELD_BYTES = 128L << 20;

    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    private static final double LAST_DAY = 2_958_465;

    /** Excel shows 15 digits; the rest is the noise of binary fractions. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    static {
        // POI's own limits on expansion refuse real exports.
        ZipSecureFile.setMinInflateRatio(1.0 / Unpacked.MAX_RATIO);
        ZipSecureFile.setMaxFileCount(100_000);
    }

    private enum Look {
        NUMBER,
        PERCENT,
        /** A code with leading zeros, as 007 is under the format 000. */
        PADDED,
        DATE
    }

    private record Format(Look look, int width) {}

    private final Path name;
    private final long storedBytes;
    private final Map<Short, Format> formats = new HashMap<>();
    private long copiedBytes;

    private Workbooks(Path name, long storedBytes) {
        this.name = name;
        this.storedBytes = storedBytes;
    }

    static void forEachSheet(Path stored, Path name, IOSupplier<Path> newFile, FileArchive.Visitor visitor)
            throws IOException {
        Workbooks copier = new Workbooks(name, Files.size(stored));
        try (Workbook book = copier.open(stored)) {
            int[] visible = IntStream.range(0, book.getNumberOfSheets())
                    .filter(sheet -> !book.isSheetHidden(sheet) && !book.isSheetVeryHidden(sheet))
                    .toArray();
            for (int sheet : visible) {
                Path copy = newFile.get();
                copier.copy(book.getSheetAt(sheet), copy);
                visitor.visit(
                        copy,
                        visible.length == 1
                                ? name
                                : BadInputException.partOf(name, "[" + book.getSheetName(sheet) + "]"));
            }
        } catch (BadInputException e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw new BadInputException(name, "has a password; save it without one");
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name, "is not a sound workbook; save it again as .xlsx, or as CSV");
        }
    }

    private Workbook open(Path stored) throws IOException {
        if (FileMagic.valueOf(stored.toFile()) == FileMagic.OLE2) {
            checkHeld(storedBytes);
            try (InputStream in = Files.newInputStream(stored)) {
                return new HSSFWorkbook(in, false);
            }
        }
        FileArchive.checkExpansion(stored, part -> {
            if (!part.getName().contains("worksheets/") && part.getName().endsWith(".xml")) {
                checkHeld(part.getSize());
            }
        });
        return StreamingReader.builder()
                // The other kinds add the phonetic guide of a Japanese name to the name.
                .setSharedStringsImplementationType(SharedStringsImplementationType.CUSTOM_MAP_BACKED)
                .setReadSharedFormulas(false)
                .open(stored.toFile());
    }

    private void checkHeld(long bytes) {
        if (bytes > MAX_HELD_BYTES) {
            throw new BadInputException(name, "holds over " + (MAX_HELD_BYTES >> 20) + " MiB of text; save it as CSV");
        }
    }

    private void copy(Sheet sheet, Path copy) throws IOException {
        CountingOutputStream out = new CountingOutputStream(Files.newOutputStream(copy));
        try (NumberedRows rows = new NumberedRows(out, ',')) {
            for (org.apache.poi.ss.usermodel.Row row : sheet) {
                List<String> fields = new ArrayList<>();
                for (Cell cell : row) {
                    String text = text(cell);
                    int gap = Math.min(cell.getColumnIndex(), MAX_COLUMNS) - fields.size();
                    if (!text.isEmpty()) {
                        fields.addAll(Collections.nCopies(gap, ""));
                        fields.add(text);
                    }
                }
                rows.write(Math.min(row.getRowNum() + 1, MAX_ROWS), fields);
                Unpacked.check(name, copiedBytes + out.getByteCount(), storedBytes);
            }
        }
        copiedBytes += out.getByteCount();
    }

    private String text(Cell cell) {
        CellType type = cell.getCellType();
        try {
            return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
                case NUMERIC -> spelled(cell);
                case STRING -> unescaped(cell.getStringCellValue());
                case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
                case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
                default -> "";
            };
        } catch (IllegalStateException | NumberFormatException e) {
            // The library gives only as text an empty number, a time with an offset, and a formula's error.
            return cell.getStringCellValue().replace("ERROR:  ", "");
        }
    }

    /** A workbook writes a carriage return as _x000D_. */
    private static String unescaped(String text) {
        return text.contains("_x") ? new XSSFRichTextString(text).getString() : text;
    }

    private String spelled(Cell cell) {
        double value = cell.getNumericCellValue();
        CellStyle style = cell.getCellStyle();
        Format format = style == null
                ? new Format(Look.NUMBER, 0)
                : formats.computeIfAbsent(style.getIndex(), index -> formatOf(style));
        if (format.look == Look.DATE && value >= 0 && value <= LAST_DAY) {
            LocalDateTime time =
                    cell.getLocalDateTimeCellValue().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
            String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            if (value <= 1) {
                return value == 1 ? "24:00:00" : clock;
            }
            // A date alone may have its time in the next column.
            return time.toLocalDate() + (clock.equals("00:00:00") ? "" : " " + clock);
        } else if (!Double.isFinite(value) || (value != 0 && Math.abs(Math.getExponent(value)) > 100)) {
            return Double.toString(value);
        }
        BigDecimal shown = value == (long) value
                ? BigDecimal.valueOf((long) value)
                : BigDecimal.valueOf(value).round(SHOWN_DIGITS);
        if (format.look == Look.PERCENT) {
            return shown.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
        }
        String plain = shown.stripTrailingZeros().toPlainString();
        return format.look == Look.PADDED && plain.matches("\\d+")
                ? "0".repeat(Math.max(0, format.width - plain.length())) + plain
                : plain;
    }

    /** The numbered formats are ECMA-376's built-in ones; those from 27 on are East Asian dates. */
    private static Format formatOf(CellStyle style) {
        int id = style.getDataFormat();
        String format = Objects.requireNonNullElse(style.getDataFormatString(), "");
        String symbols = format.replaceAll("\"[^\"]*\"|\\\\.|_.|\\[[^]]*]|(?i)general|reserved.*", "")
                .toLowerCase(Locale.ROOT);
        if (symbols.contains("%")) {
            return new Format(Look.PERCENT, 0);
        } else if (symbols.matches("(?s).*[ydhms].*") || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return new Format(Look.DATE, 0);
        }
        return new Format(format.matches("0{2,20}") ? Look.PADDED : Look.NUMBER, format.length());
    }
}
