package dev.plateau.adapter.o1.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.Times;
import dev.plateau.casefile.table.Unpacked;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads any supported file, which it tells by its content and not by its name. Every fault is a
 * {@link BadInputException}.
 *
 * @param usualLength the interval of CSV rows that give only one time
 */
public record ExportReader(Times times, Duration usualLength) {
    private static final int HEAD_BYTES = 8192;
    private static final Pattern XML_START = Pattern.compile(
            "<\\?xml|<!DOCTYPE|<!--|<(\\w+:)?(measCollecFile|measDataFile|bulkPmMrDataFile)\\b|\\A\\s*<[A-Za-z]");

    /** Equal for files with the same content, gzipped or not. It also finds a damaged archive before any parsing. */
    public static String fingerprint(Path file) {
        try (InputStream in = Unpacked.open(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    public void read(Path file, Contents contents) {
        try (InputStream in = Unpacked.open(file)) {
            in.mark(HEAD_BYTES);
            String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
            in.reset();
            boolean wide = head.indexOf('\0') >= 0 && head.indexOf('\0') < 4;
            Matcher start = XML_START.matcher(wide ? head.replaceAll("[\\x00\\xfe\\xff]", "") : head);
            if (head.startsWith("PK\3\4")) {
                throw new BadInputException(file, "this is a zip archive or a workbook; unzip it, or save it as CSV");
            } else if (Perf3gpp.START.matcher(head).lookingAt()) {
                new Perf3gpp(file, contents).read(in);
            } else if (!start.find()) {
                readTable(file, contents);
            } else if (wide) {
                readXml(new XmlCursor(file, in, 0), contents);
            } else {
                // Transfer tools leave banners and blank lines before the declaration, where XML allows nothing.
                int offset = head.indexOf('<', start.start());
                in.skipNBytes(offset);
                int lines =
                        (int) head.chars().limit(offset).filter(c -> c == '\n').count();
                readXml(new XmlCursor(file, in, lines), contents);
            }
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    private void readXml(XmlCursor xml, Contents contents) {
        xml.nextChild();
        switch (xml.name()) {
            case "measCollecFile", "measDataFile" -> new PerformanceXml(xml, times, contents).read();
            case "bulkPmMrDataFile" -> new MroXml(xml, times, contents).read();
            default ->
                throw xml.error("the root element is " + Spelling.quote(xml.name())
                        + "; expected measCollecFile, measDataFile or bulkPmMrDataFile");
        }
        xml.finish();
    }

    private void readTable(Path file, Contents contents) {
        List<String> headings = Stream.concat(CounterTable.HEADINGS.stream(), SampleTable.HEADINGS.stream())
                .toList();
        try (Table table = Table.open(file, headings)) {
            if (SampleTable.fits(table)) {
                new SampleTable(table, times, contents).read();
            } else {
                new CounterTable(table, times, usualLength, contents).read(table.rows());
            }
        }
    }
}
