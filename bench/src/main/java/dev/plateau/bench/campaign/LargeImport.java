package dev.plateau.bench.campaign;

import dev.plateau.adapter.o1.CaseImport;
import dev.plateau.adapter.o1.ImportSummary;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Imports one very large measurement report file, then one very large performance file, each with a small one of the
 * other kind. Run it in a small heap: {@code PLATEAU_JAVA_OPTS=-Xmx512m bench/run LargeImport [GIGABYTES]}.
 */
public final class LargeImport {
    private static final int CELLS = 504;
    private static final int NEIGHBOURS = 8;
    private static final Duration PERIOD = Duration.ofMinutes(15);
    private static final Instant START = Instant.parse("2025-03-03T00:00:00Z");

    private LargeImport() {}

    public static void main(String[] args) throws IOException {
        long largeBytes = (long) (1e9 * (args.length > 0 ? Double.parseDouble(args[0]) : 1));
        System.out.printf(
                Locale.ROOT, "Heap limit: %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
        measure(largeBytes, 1);
        measure(1, largeBytes);
    }

    private static void measure(long reportBytes, long counterBytes) throws IOException {
        Path folder = Files.createTempDirectory("plateau-import");
        try {
            Path list = Files.writeString(
                    folder.resolve("list.csv"),
                    IntStream.range(0, CELLS)
                            .mapToObj(cell -> "C" + cell + ",100,180,46," + cell + "\n")
                            .collect(Collectors.joining("", "cell,prbs,prb_bandwidth_khz,power_dbm,pci\n", "")));
            Path reports =
                    write(folder.resolve("mro.xml"), "bulkPmMrDataFile", reportBytes, LargeImport::reportOfEachCell);
            Path counters = write(folder.resolve("pm.xml"), "measCollecFile", counterBytes, LargeImport::period);
            long startNanos = System.nanoTime();
            ImportSummary summary = new CaseImport(List.of(reports, counters), Optional.empty())
                    .cellList(list)
                    .writeCase(folder);
            System.out.printf(
                    Locale.ROOT,
                    "%,d bytes of reports and %,d of counters in %.1f s%n",
                    Files.size(reports),
                    Files.size(counters),
                    (System.nanoTime() - startNanos) / 1e9);
            Stream.of(summary.used(), summary.dropped(), summary.unmatched())
                    .flatMap(List::stream)
                    .forEach(item -> System.out.printf(Locale.ROOT, "%,14d  %s%n", item.count(), item.description()));
        } finally {
            for (String name : List.of("list.csv", "mro.xml", "pm.xml", "cells.csv", "samples.csv", "")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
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
