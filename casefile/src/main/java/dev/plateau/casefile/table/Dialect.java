package dev.plateau.casefile.table;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** How one file was saved, as its first rows show: its separator, its decimal mark and where its header is. */
record Dialect(byte separator, Numbers.Style numbers, long headerLine, List<String> header, int headingsFound) {
    private static final byte[] SEPARATORS = {',', ';', '\t', '|'};
    private static final int TITLE_ROWS = 100;

    /** The header is the row, under whichever separator, that names most of the expected columns. */
    static Optional<Dialect> find(
            Path file, byte[] head, Collection<String> expected, Predicate<String> isHeading, boolean isSheet) {
        Set<String> keys = new HashSet<>();
        for (String name : expected) {
            keys.add(Spelling.key(name));
        }
        Dialect best = null;
        int bestScore = 0;
        for (byte separator : isSheet ? new byte[] {','} : SEPARATORS) {
            Fields fields = split(file, head, separator);
            for (int row = 0; row < TITLE_ROWS && next(fields); row++) {
                List<String> names = new ArrayList<>();
                Set<String> found = new HashSet<>();
                for (int field = 0; field < fields.count; field++) {
                    names.add(fields.text(field));
                    String key = Spelling.key(names.get(field));
                    if (keys.contains(key) || (!key.isEmpty() && isHeading.test(names.get(field)))) {
                        found.add(key);
                    }
                }
                if (found.size() > bestScore) {
                    bestScore = found.size();
                    best = new Dialect(separator, Numbers.Style.UNKNOWN, fields.line, names, bestScore);
                }
            }
        }
        return best == null
                ? Optional.empty()
                : Optional.of(new Dialect(
                        best.separator,
                        best.findNumberStyle(file, head, isSheet),
                        best.headerLine,
                        best.header,
                        bestScore));
    }

    static BadInputException noHeader(Path file, byte[] head, Collection<String> expected) {
        return new BadInputException(
                file,
                Encodings.decode(head, 0, head.length).isBlank()
                        ? "the file is empty"
                        : "no header row was found; expected columns such as " + String.join(", ", expected)
                                + ", separated by commas, semicolons or tabs");
    }

    /** Text as one field on one line. */
    static String field(String text, char separator) {
        String flat = text.replace('\n', ' ').replace('\r', ' ');
        return flat.indexOf(separator) < 0 && flat.indexOf('"') < 0 ? flat : '"' + flat.replace("\"", "\"\"") + '"';
    }

    /** Semicolons are what spreadsheets use where the comma is the decimal mark, so they give no default. */
    private Numbers.Style findNumberStyle(Path file, byte[] head, boolean isSheet) {
        if (separator == ',' && new String(head, StandardCharsets.ISO_8859_1).indexOf('"') < 0) {
            return Numbers.Style.POINT;
        }
        boolean points = false;
        boolean commas = false;
        Fields fields = split(file, head, separator);
        while (next(fields)) {
            for (int field = 0; field < fields.count && fields.line > headerLine; field++) {
                String text = fields.text(field);
                points = points || Numbers.proves(text, (byte) '.');
                commas = commas || Numbers.proves(text, (byte) ',');
            }
        }
        if (isSheet && commas) {
            return Numbers.Style.EITHER;
        }
        // A mark that goes against the separator is too weak a sign to read the other as thousands.
        if (points && !commas) {
            return separator == ';' ? Numbers.Style.LIKELY_POINT : Numbers.Style.POINT;
        } else if (separator == ',' || (separator != ';' && !commas)) {
            return Numbers.Style.LIKELY_POINT;
        }
        return commas && !points ? Numbers.Style.COMMA : Numbers.Style.UNKNOWN;
    }

    /** Splits a copy, as unquoting writes to the bytes. */
    private static Fields split(Path file, byte[] head, byte separator) {
        TextBlock block = new TextBlock();
        block.bytes = Arrays.copyOf(head, head.length + TextBlock.SLACK_BYTES);
        block.bytes[head.length] = '\n';
        block.length = head.length + 1;
        block.firstLine = 1;
        Fields fields = new Fields(file, separator);
        fields.start(block);
        return fields;
    }

    /** The head may stop inside quotes, or be split on the wrong separator. Real faults are met again when reading. */
    private static boolean next(Fields fields) {
        try {
            return fields.next();
        } catch (BadInputException e) {
            return false;
        }
    }
}
