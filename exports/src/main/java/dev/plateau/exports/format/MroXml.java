package dev.plateau.exports.format;

import dev.plateau.casefile.ReportPlace;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads measurement reports ({@code bulkPmMrDataFile}): an {@code object} is a report, each {@code v} a neighbour. */
final class MroXml {
    private static final int MAX_ROWS_PER_REPORT = 1024;
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,4}(\\.\\d{1,20})?");

    /** An index stands for a range of 1 dB (TS 36.133 and TS 38.133), and is read as the middle of it. */
    private enum Radio {
        LTE("MR.Lte", "RSRP", "Earfcn", -140.5, 97),
        NR("MR.NR", "SSRSRP", "Arfcn", -156.5, 126);

        final String prefix;
        final String level;
        final String channel;
        final double indexZeroDbm;
        final int topIndex;

        Radio(String prefix, String level, String channel, double indexZeroDbm, int topIndex) {
            this.prefix = prefix;
            this.level = level;
            this.channel = channel;
            this.indexZeroDbm = indexZeroDbm;
            this.topIndex = topIndex;
        }
    }

    /** Where one cell's values stand in a row; -1 for a column that the file lacks. */
    private record Columns(int level, int arfcn, int pci) {
        static Columns of(List<String> names, Radio radio, String role) {
            Function<String, Integer> find =
                    name -> names.indexOf((radio.prefix + role + name).toLowerCase(Locale.ROOT));
            return new Columns(find.apply(radio.level), find.apply(radio.channel), find.apply("Pci"));
        }
    }

    private record Layout(
            Radio radio, int width, Columns serving, Columns neighbour, int advance, int latitude, int longitude) {}

    private final XmlCursor xml;
    private final Times times;
    private final Contents contents;
    private Optional<Instant> fileStart = Optional.empty();
    private String lastStamp = "";
    private Optional<Instant> lastTime = Optional.empty();
    private long reports;

    MroXml(XmlCursor xml, Times times, Contents contents) {
        this.xml = xml;
        this.times = times;
        this.contents = contents;
    }

    void read() {
        while (xml.nextChild()) {
            if (xml.name().equals("fileHeader")) {
                String start = xml.attribute("startTime");
                fileStart = start.isEmpty() ? Optional.empty() : xml.time(times, "startTime", start);
                xml.skip();
            } else {
                readNode(xml.attribute("id", "MR.eNBId", "MR.gNBId"));
            }
        }
    }

    private void readNode(String node) {
        while (xml.nextChild()) {
            if (xml.name().equals("measurement")) {
                readMeasurement(node);
            } else {
                xml.skip();
            }
        }
    }

    /** Sections without a serving level, such as those on packet loss, are passed over. */
    private void readMeasurement(String node) {
        Optional<Layout> layout = Optional.empty();
        boolean named = false;
        while (xml.nextChild()) {
            if (xml.name().equals("smr")) {
                layout = layout(xml.words());
                named = true;
            } else if (xml.name().equals("object") && !named) {
                throw xml.error("an object comes before the smr that names its columns");
            } else if (xml.name().equals("object") && layout.isPresent()) {
                readReport(node, layout.get());
            } else {
                xml.skip();
            }
        }
    }

    private static Optional<Layout> layout(List<String> written) {
        List<String> names =
                written.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        return Stream.of(Radio.values())
                .map(radio -> new Layout(
                        radio,
                        names.size(),
                        Columns.of(names, radio, "Sc"),
                        Columns.of(names, radio, "Nc"),
                        // NR's advance has other steps.
                        radio == Radio.LTE ? names.indexOf("mr.ltesctadv") : -1,
                        names.indexOf("mr.latitude"),
                        names.indexOf("mr.longitude")))
                .filter(layout -> layout.serving().level() >= 0)
                .findFirst();
    }

    private void readReport(String node, Layout layout) {
        String event = xml.attribute("EventType", "MR.EventType");
        if (Report.isEvent(event)) {
            contents.skipped(InputFinding.EVENT_REPORT, event);
            xml.skip();
            return;
        }
        String cell = xml.attribute("id", "MR.objectId");
        String stamp = xml.attribute("TimeStamp", "MR.TimeStamp");
        String user = xml.attribute("MmeUeS1apId", "MR.MmeUeS1apId", "AMFUENGAPID");
        String tag = isMissing(user) || stamp.isEmpty() ? Long.toString(++reports) : user + " " + stamp;
        Optional<Instant> time = stamp.isEmpty() ? fileStart : timeOf(stamp);
        Report.Level serving = null;
        ReportPlace place = ReportPlace.UNKNOWN;
        List<Report.Level> neighbours = new ArrayList<>();
        while (xml.nextChild()) {
            if (!xml.name().equals("v")) {
                xml.skip();
                continue;
            }
            ElementWords row = xml.content().split();
            int width = row.count();
            if (width != layout.width()) {
                throw xml.error("a row has " + width + " values, but smr names " + layout.width());
            }
            if (serving == null) {
                serving = level(row, cell, layout.serving(), layout.radio());
                place = place(row, layout);
            }
            if (integer(row, layout.neighbour().pci()) != Report.UNKNOWN) {
                neighbours.add(level(row, "", layout.neighbour(), layout.radio()));
            }
            if (neighbours.size() > MAX_ROWS_PER_REPORT) {
                throw xml.error("one report has over " + MAX_ROWS_PER_REPORT + " neighbours");
            }
        }
        if (serving == null) {
            contents.skipped(InputFinding.NO_SERVING_LEVEL, cell);
        } else if (time.isEmpty() && !stamp.isEmpty()) {
            contents.skipped(InputFinding.DOUBTFUL_TIME, stamp);
        } else {
            contents.report(new Report(node, tag, time, Double.NaN, place, serving, neighbours));
        }
    }

    /** Reports come in bursts with one stamp, and parsing it costs more than the rest of a report. */
    private Optional<Instant> timeOf(String stamp) {
        if (!stamp.equals(lastStamp)) {
            lastTime = xml.time(times, "TimeStamp", stamp);
            lastStamp = stamp;
        }
        return lastTime;
    }

    private ReportPlace place(ElementWords row, Layout layout) {
        double advance = within(row, layout.advance(), 0, ReportPlace.MOST_ADVANCE);
        double north = within(row, layout.latitude(), -90, 90);
        double east = within(row, layout.longitude(), -180, 180);
        return Math.abs(north) + Math.abs(east) > 0
                ? ReportPlace.of(advance, north, east)
                : ReportPlace.of(advance, Double.NaN, Double.NaN);
    }

    private double within(ElementWords row, int column, double lowest, double highest) {
        if (column < 0) {
            return Double.NaN;
        }
        double value = row.wholeNumber(column);
        if (value < 0) {
            String text = row.word(column);
            if (isMissing(text)) {
                return Double.NaN;
            }
            value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        }
        if (value >= lowest && value <= highest) {
            return value;
        }
        contents.skipped(InputFinding.BAD_PLACE, row.word(column));
        return Double.NaN;
    }

    private Report.Level level(ElementWords row, String cell, Columns columns, Radio radio) {
        return new Report.Level(
                cell, integer(row, columns.arfcn()), integer(row, columns.pci()), rsrpDbm(row, columns.level(), radio));
    }

    private double rsrpDbm(ElementWords row, int column, Radio radio) {
        int index = column < 0 ? 0 : row.wholeNumber(column);
        if (index > 0 && index <= radio.topIndex) {
            return radio.indexZeroDbm + index;
        }
        // Index 0 says only that the level is below the scale.
        String text = column < 0 ? "NIL" : row.word(column);
        contents.skipped(
                isMissing(text) || index == 0 || index == 255 ? InputFinding.MISSING_LEVEL : InputFinding.BAD_LEVEL,
                text);
        return Double.NaN;
    }

    private int integer(ElementWords row, int column) {
        int value = column < 0 ? Report.UNKNOWN : row.wholeNumber(column);
        if (value < 0 && column >= 0 && !isMissing(row.word(column))) {
            throw xml.error(Spelling.quote(row.word(column)) + " stands where an ARFCN or a PCI should");
        }
        return value < 0 ? Report.UNKNOWN : value;
    }

    private static boolean isMissing(String text) {
        return text.isEmpty() || text.equalsIgnoreCase("NIL") || text.equalsIgnoreCase("NULL");
    }
}
