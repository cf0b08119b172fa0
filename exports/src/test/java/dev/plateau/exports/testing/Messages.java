package dev.plateau.exports.testing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** VES messages as SMOs write them. */
public final class Messages {
    private static final Pattern BLOCK = Pattern.compile(
            "<measTypes>(.*?)</measTypes>\\s*<measValue measObjLdn=\"(.*?)\"><measResults>(.*?)</measResults>");

    private Messages() {}

    /** One object's counters, with the names and the values each between spaces. */
    public static String perf3gpp(long start, long last, long granularity, String object, String names, String values) {
        String[] all = values.split(" ");
        String results = IntStream.range(0, all.length)
                .mapToObj(n -> "{\"p\": %d, \"sValue\": \"%s\"}".formatted(n + 1, all[n]))
                .collect(Collectors.joining(", "));
        return """
                {"event": {"commonEventHeader": {"startEpochMicrosec": %d, "lastEpochMicrosec": %d},
                "perf3gppFields": {"measDataCollection": {"granularityPeriod": %d, "measuredEntityDn": "SubNetwork=1",
                "measInfoList": [{"measTypes": {"sMeasTypesList": ["%s"]},
                "measValuesList": [{"measObjInstId": "%s", "suspectFlag": "false", "measResults": [%s]}]}]}}}}
                """.formatted(start, last, granularity, names.replace(" ", "\", \""), object, results);
    }

    /** A quarter of an hour, in ONAP's milliseconds. */
    public static String perf3gpp(Instant end, String object, String names, String values) {
        return perf3gpp(end.toEpochMilli() - 900_000, end.toEpochMilli(), 900, object, names, values);
    }

    /** An event for each block of one of the simulator's performance files. */
    public static List<String> eventsOf(String xml, Instant end) {
        List<String> events = new ArrayList<>();
        for (String element : xml.split("<measEntity localDn=\"")) {
            String parent = element.substring(0, element.indexOf('"'));
            BLOCK.matcher(element).results().forEach(block -> {
                String object = block.group(2).startsWith(parent) ? block.group(2) : parent + "," + block.group(2);
                events.add(perf3gpp(end, object, block.group(1), block.group(3)));
            });
        }
        return events;
    }

    public static String fileReady(String location) {
        return """
                {"event": {"commonEventHeader": {"sourceName": "gnb"}, "notificationFields": {"changeType": "FileReady",
                "arrayOfNamedHashMap": [{"name": "file", "hashMap": {"location": "%s"}}]}}}
                """.formatted(location);
    }

    public static String notifyFileReady(String source, String location) {
        return """
                {"event": {"commonEventHeader": {"sourceName": "%s"}, "stndDefinedFields": {"data":
                {"notificationType": "notifyFileReady", "fileInfoList": [{"fileLocation": "%s"}]}}}}
                """.formatted(source, location);
    }
}
