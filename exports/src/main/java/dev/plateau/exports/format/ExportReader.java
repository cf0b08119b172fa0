package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.FileArchive;
import dev.plateau.casefile.table.Sheets;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.Times;
import dev.plateau.casefile.table.Unpacked;
import dev.plateau.exports.heading.Headings;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CheckedInputStream;

/**
 * Reads any supported file, which it tells by its content and not by its name. Every fault is a
 * {@link BadInputException}. Threads may share it.
 *
 * @param rowLength the interval of a table's rows, if it was configured; the table itself may say otherwise
 */
public record ExportReader(Times times, Optional<Duration> rowLength, Headings headings) {
    private static final int HEAD_BYTES = 8192;

    /** A declaration of UTF-16 that can be read here is stale, as editors leave it, and is passed over like a banner. */
    private static final Pattern XML_START = Pattern.compile(
            "<\\?xml\\s(?![^>]*(?i:utf-?16))|<!DOCTYPE|<!--|<(\\w+:)?(measCollecFile|measDataFile|bulkPmMrDataFile|OMeS|mdc)\\b|\\A\\s*<[A-Za-z]");

    public ExportReader withRowLength(Duration length) {
        return new ExportReader(times, Optional.of(length), headings);
    }

    /** Returns a fingerprint, which is equal for files with the same content, gzipped or not. */
    public String read(Path file, Contents contents) {
        Fingerprint fingerprint = new Fingerprint();
        try (InputStream in = new BufferedInputStream(new CheckedInputStream(Unpacked.open(file), fingerprint))) {
            FileArchive.Kind kind = FileArchive.kindOf(file);
            boolean streamed = kind == FileArchive.Kind.PLAIN && readStream(file, in, contents);
            // This also holds a table to the limits on expansion, before any of it is parsed.
            in.transferTo(OutputStream.nullOutputStream());
            if (kind == FileArchive.Kind.ZIP || kind == FileArchive.Kind.TAR) {
                FileArchive.forEachMember(file, (member, name) -> read(member, contents));
            } else if (!streamed) {
                readTables(file, contents);
            }
            contents.endOfFile();
            return Long.toHexString(fingerprint.getValue());
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    /** False for a table, of which nothing was used. */
    private boolean readStream(Path file, InputStream in, Contents contents) throws IOException {
        in.mark(HEAD_BYTES);
        String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
        in.reset();
        boolean wide = head.indexOf('\0') >= 0 && head.indexOf('\0') < 4;
        Matcher start = XML_START.matcher(wide ? head.replaceAll("[\\x00\\xfe\\xff]", "") : head);
        if (Perf3gpp.START.matcher(head).lookingAt()) {
            new Perf3gpp(file, contents).read(new FilterInputStream(in) {
                @Override
                public void close() {
                    // The rest of the stream is still to be fingerprinted.
                }
            });
        } else if (!start.find()) {
            return false;
        } else {
            // Transfer tools leave banners and blank lines before the declaration, where XML allows nothing.
            int offset = wide ? 0 : head.indexOf('<', start.start());
            in.readNBytes(offset);
            int lines = (int) head.chars().limit(offset).filter(c -> c == '\n').count();
            readXml(new XmlCursor(file, in, lines), contents);
        }
        return true;
    }

    private void readXml(XmlCursor xml, Contents contents) {
        xml.nextChild();
        switch (xml.name()) {
            case "measCollecFile", "measDataFile", "mdc" -> new PerformanceXml(xml, times, contents).read();
            case "OMeS" -> new OmesXml(xml, times, contents).read();
            case "bulkPmMrDataFile" -> new MroXml(xml, times, contents).read();
            default ->
                throw xml.error("the root element is " + Spelling.quote(xml.name())
                        + "; expected measCollecFile, measDataFile, mdc, OMeS or bulkPmMrDataFile");
        }
        xml.finish();
    }

    private void readTables(Path file, Contents contents) {
        List<String> expected = Stream.concat(CounterTable.HEADINGS.stream(), ReportTable.HEADINGS.stream())
                .toList();
        try (Sheets sheets =
                Sheets.open(file, expected, text -> headings.counters().knows(text) || RelationsFile.isHeading(text))) {
            List<Table> tables = sheets.fitting(
                    table -> ReportTable.fits(table) || listsRelations(table) || CounterTable.fits(table, headings));
            for (Table table : tables) {
                if (listsRelations(table)) {
                    contents.relations(table);
                } else if (ReportTable.fits(table)) {
                    if (!ReportTable.tellsSamplesApart(table)) {
                        StrayTables.refuse(table, headings);
                    }
                    new ReportTable(table, this, contents).read();
                } else {
                    StrayTables.refuse(table, headings);
                    new CounterTable(table, this, contents).read();
                }
            }
            sheets.others(tables).forEach(sheet -> contents.skipped(InputFinding.OTHER_SHEET, sheet.toString()));
        }
    }

    private boolean listsRelations(Table table) {
        return RelationsFile.fits(table, CounterTable.isTimed(table, headings.counters()));
    }
}
