package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times {@code plateau import}, from start to exit in a 512 MB heap: one very large file of reports, one of counters, a
 * tenth of each, and a week of hourly KPIs for 10,000 cells. Arguments: the gigabytes (1), and the launcher of another
 * build to time beside this one.
 */
public final class LargeImport {
    private static final int CELLS = 504;
    private static final int NEIGHBOURS = 8;
    private static final Duration PERIOD = Duration.ofMinutes(15);
    private static final Instant START = Instant.parse("2025-03-03T00:00:00Z");

    private static final int WEEK_CELLS = 10_000;
    private static final int WEEK_HOURS = 168;

    private final Scorecard card = new Scorecard();
    private final Path ours = Path.of(System.getProperty("plateau.root", "."), "plateau");
    private final Path folder;

    private LargeImport(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        long largeBytes = (long) (1e9 * (arguments.length > 0 ? Double.parseDouble(arguments[0]) : 1));
        Optional<Path> other = Stream.of(arguments).skip(1).map(Path::of).findFirst();
        int exitCode;
        try (Scratch scratch = new Scratch()) {
            LargeImport bench = new LargeImport(scratch.folder());
            // The launcher builds at its first use.
            bench.seconds(bench.ours, List.of("--version"));
            bench.compare("reports", largeBytes, 0, other);
            bench.compare("counters", 0, largeBytes, other);
            bench.importWeek();
            exitCode = bench.card.exitCode();
        }
        System.exit(exitCode);
    }

    private void compare(String kind, long reportBytes, long counterBytes, Optional<Path> other) throws IOException {
        double tenth = seconds(ours, xmlFiles(reportBytes / 10, counterBytes / 10));
        List<String> whole = xmlFiles(reportBytes, counterBytes);
        double seconds = seconds(ours, whole);
        card.line(
                "%,d bytes of %s in %.1f s, and a tenth in %.1f s, at a machine load of %s",
                reportBytes + counterBytes, kind, seconds, tenth, MeasuredProcess.machineLoad());
        card.atMost(kind + ", time for ten times the input", seconds / tenth, 12);
        if (other.isPresent()) {
            double otherSeconds = seconds(other.get(), whole);
            card.line("       the other build: %.1f s", otherSeconds);
            card.atLeast(kind + ", times faster than the other build", otherSeconds / seconds, 4);
        }
    }

    private List<String> xmlFiles(long reportBytes, long counterBytes) throws IOException {
        return importOf(
                CELLS,
                write(
                        folder.resolve("mro.xml"),
                        "bulkPmMrDataFile",
                        Math.max(1, reportBytes),
                        LargeImport::reportOfEachCell),
                write(folder.resolve("pm.xml"), "measCollecFile", Math.max(1, counterBytes), LargeImport::period));
    }

    private void importWeek() throws IOException {
        Path kpis = folder.resolve("kpi.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(kpis)) {
            out.write(
                    "Start Time,Cell Name,DL PRB Utilization (%),DL Volume (MB),DL User Throughput (kbps),Energy (Wh)\n");
            for (int hour = 0; hour < WEEK_HOURS; hour++) {
                String time = START.plus(Duration.ofHours(hour)).toString();
                for (int cell = 0; cell < WEEK_CELLS; cell++) {
                    out.write(time + ",C" + cell + "," + random.nextInt(1, 100) + "," + random.nextInt(9000) + ","
                            + random.nextInt(90_000) + "," + random.nextInt(900) + "\n");
                }
            }
        }
        Path reports = Files.writeString(
                folder.resolve("reports.csv"),
                rowOfEachCell(WEEK_CELLS, "serving_cell,serving_rsrp_dbm", cell -> "-80"));
        card.line(
                "a week of hourly KPIs for %,d cells in %.1f s",
                WEEK_CELLS, seconds(ours, importOf(WEEK_CELLS, kpis, reports)));
        try (Stream<String> rows = Files.lines(folder.resolve("case/periods.csv"))) {
            card.atLeast("cell-hours in the case", rows.count() - 1, WEEK_CELLS * WEEK_HOURS);
        }
    }

    private List<String> importOf(int cells, Path one, Path other) throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                rowOfEachCell(
                        cells, "cell,prbs,prb_bandwidth_khz,power_dbm,pci", cell -> "100,180,46," + cell % CELLS));
        return Stream.of("import", one, other, "--cells", list, "--out", folder.resolve("case"))
                .map(Object::toString)
                .toList();
    }

    private static String rowOfEachCell(int cells, String header, IntFunction<String> rest) {
        return IntStream.range(0, cells)
                .mapToObj(cell -> "C" + cell + "," + rest.apply(cell) + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }

    private double seconds(Path launcher, List<String> words) throws IOException {
        Path log = folder.resolve("log");
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), words.stream())
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("PLATEAU_JAVA_OPTS", "-Xmx512m");
        long startNanos = System.nanoTime();
        if (command.start().onExit().join().exitValue() != 0) {
            throw new IOException(command.command() + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private static Path write(Path file, String root, long leastBytes, IntFunction<String> part) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("<" + root + ">\n");
            long bytes = 0;
            for (int index = 0; bytes < leastBytes; index++) {
                String text = part.apply(index);
                out.write(text);
                bytes += text.length();
            }
            out.write("</" + root + ">\n");
        }
        return file;
    }

    private static String reportOfEachCell(int user) {
        SplittableRandom random = new SplittableRandom(user);
        String stamp = START.plusSeconds(user % PERIOD.toSeconds()).toString();
        StringBuilder xml = new StringBuilder(
                "<eNB><measurement><smr>MR.LteScRSRP MR.LteScEarfcn MR.LteNcRSRP MR.LteNcEarfcn MR.LteNcPci</smr>\n");
        for (int cell = 0; cell < CELLS; cell++) {
            int level = random.nextInt(40, 80);
            xml.append("<object id=\"C" + cell + "\" MmeUeS1apId=\"" + user + "\" TimeStamp=\"" + stamp + "\">");
            for (int n = 1; n <= NEIGHBOURS; n++) {
                xml.append("<v>" + level + " 1300 " + (level - random.nextInt(3, 30)) + " 1300 " + (cell + n) % CELLS
                        + "</v>");
            }
            xml.append("</object>\n");
        }
        return xml + "</measurement></eNB>\n";
    }

    /** Only counters that are used, which is the hardest case for memory. */
    private static String period(int index) {
        SplittableRandom random = new SplittableRandom(index);
        StringBuilder xml = new StringBuilder("<measData><measInfo><granPeriod duration=\"PT900S\" endTime=\""
                + START.plus(PERIOD.multipliedBy(index + 1L))
                + "\"/><measType p=\"1\">RRU.PrbTotDl</measType><measType p=\"2\">DRB.PdcpSduVolumeDL</measType>\n");
        for (int cell = 0; cell < CELLS; cell++) {
            xml.append("<measValue measObjLdn=\"NRCellDU=C" + cell + "\"><r p=\"1\">" + random.nextInt(100)
                    + "</r><r p=\"2\">" + random.nextInt(9000) + "</r></measValue>\n");
        }
        return xml + "</measInfo></measData>\n";
    }
}
