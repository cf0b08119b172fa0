package dev.plateau.exports.format;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.network.DistinguishedName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads Nokia's {@code OMeS} performance files, in which each counter is an element of its own name. */
final class OmesXml {
    private static final int MAX_COUNTERS = 100_000;
    private static final int MAX_OBJECTS = 16;

    private final XmlCursor xml;
    private final Times times;
    private final Contents contents;

    OmesXml(XmlCursor xml, Times times, Contents contents) {
        this.xml = xml;
        this.times = times;
        this.contents = contents;
    }

    void read() {
        while (xml.nextChild()) {
            if (xml.name().equals("PMSetup")) {
                readInterval();
            } else {
                xml.skip();
            }
        }
    }

    private void readInterval() {
        String start = xml.attribute("startTime");
        String minutes = xml.attribute("interval");
        if (!minutes.matches("[1-9]\\d{0,3}|10080")) {
            throw xml.error("PMSetup's interval is " + Spelling.quote(minutes) + "; expected minutes, such as 15");
        }
        Optional<TimeSpan> interval = xml.time(times, "PMSetup's startTime", start)
                .map(from -> new TimeSpan(from, from.plus(Duration.ofMinutes(Long.parseLong(minutes)))));
        while (xml.nextChild()) {
            if (!xml.name().equals("PMMOResult")) {
                xml.skip();
            } else if (interval.isPresent()) {
                readResult(interval.get());
            } else {
                contents.skipped(InputFinding.DOUBTFUL_TIME, start);
                xml.skip();
            }
        }
    }

    /** A second object narrows the first, as a neighbour does a cell. The network's own code adds nothing. */
    private void readResult(TimeSpan interval) {
        List<String> objects = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        while (xml.nextChild()) {
            if (xml.name().equals("MO")) {
                String object = readObject();
                if (objects.isEmpty() || !object.matches(".*MCC-\\d+/MNC-\\d+")) {
                    objects.add(object);
                }
            } else {
                readCounters(values);
            }
            if (objects.size() > MAX_OBJECTS) {
                throw xml.error("a PMMOResult has over " + MAX_OBJECTS + " objects");
            }
        }
        contents.counters(new CounterRow(DistinguishedName.parse(String.join(" ", objects)), interval, false, values));
    }

    /** Files straight from a base station split the name into a {@code baseId} and a {@code localMoid}. */
    private String readObject() {
        String base = "";
        String name = "";
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "DN" -> name = xml.text();
                case "baseId" -> base = xml.text().replaceFirst("^NE-", "");
                case "localMoid" -> name = xml.text().replaceFirst("^DN:(NE-)?", "");
                default -> xml.skip();
            }
        }
        return base.isEmpty() || name.startsWith(base) ? name : name.isEmpty() ? base : base + "/" + name;
    }

    private void readCounters(Map<String, String> values) {
        while (xml.nextChild()) {
            String counter = xml.name();
            if (!contents.wants(counter)) {
                xml.skip();
            } else if (values.put(counter, PerformanceXml.valueOf(xml.text())) != null) {
                contents.skipped(InputFinding.REPEATED_VALUE, counter);
            } else if (values.size() > MAX_COUNTERS) {
                throw xml.error("a PMMOResult has over " + MAX_COUNTERS + " counters");
            }
        }
    }
}
