package dev.plateau.bench.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What an SMO sends about a region: for each node and period, one event of counters and the notice of one MRO file, which it serves. */
final class SmoTraffic implements AutoCloseable {
    static final Duration PERIOD = Duration.ofMinutes(15);
    static final int NODES = 2500;
    static final int CELLS_PER_NODE = 4;
    static final int CELLS = NODES * CELLS_PER_NODE;
    static final int COUNTERS = 300;

    private static final int NEIGHBOURS = 6;
    private static final int PCIS = 500;
    private static final String NAMES = IntStream.range(2, COUNTERS)
            .mapToObj(n -> ",\"VS.OtherCounter" + n + "\"")
            .collect(Collectors.joining("", "\"RRU.PrbTotDl\",\"DRB.PdcpSduVolumeDL\"", ""));

    private final int reportsPerCell;
    private final HttpServer files;

    SmoTraffic(int reportsPerCell) throws IOException {
        this.reportsPerCell = reportsPerCell;
        // Or every answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        files = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        files.createContext("/", this::serveReports);
        files.start();
    }

    static int loadPercent(int cell, Instant end) {
        return 1 + Math.floorMod(7L * cell + end.getEpochSecond() / PERIOD.toSeconds(), 99);
    }

    /** The cells stand in a row, so that the nearest one with a PCI is the neighbour. */
    static String cellList() {
        return IntStream.range(0, CELLS)
                .mapToObj(cell -> "C%d,100,180,46,%d,0,%d,%d,\"ManagedElement=%d,NRCellDU=%d\"\n"
                        .formatted(cell, 300 * cell, cell % PCIS, cell, cell / CELLS_PER_NODE, cell % CELLS_PER_NODE))
                .collect(Collectors.joining("", "cell,prbs,prb_bandwidth_khz,power_dbm,x_m,y_m,pci,eci,dn\n", ""));
    }

    String fileServer() {
        return "http://127.0.0.1:" + files.getAddress().getPort();
    }

    byte[] event(int node, Instant end) {
        Random random = new Random(node + end.getEpochSecond());
        StringBuilder rows = new StringBuilder();
        for (int local = 0; local < CELLS_PER_NODE; local++) {
            rows.append(local == 0 ? "" : ",")
                    .append("{\"measObjInstId\":\"NRCellDU=" + local + "\",\"measResults\":[");
            for (int p = 1; p <= COUNTERS; p++) {
                int value = p == 1 ? loadPercent(node * CELLS_PER_NODE + local, end) : 1 + random.nextInt(100_000);
                rows.append(p == 1 ? "{\"p\":" : ",{\"p\":")
                        .append(p)
                        .append(",\"sValue\":\"")
                        .append(value)
                        .append("\"}");
            }
            rows.append("]}");
        }
        return """
                {"event":{"commonEventHeader":{"startEpochMicrosec":%d,"lastEpochMicrosec":%d},"perf3gppFields":
                {"measDataCollection":{"granularityPeriod":900,"measuredEntityDn":"ManagedElement=%d",
                "measInfoList":[{"measTypes":{"sMeasTypesList":[%s]},"measValuesList":[%s]}]}}}}
                """.formatted(end.minus(PERIOD).toEpochMilli(), end.toEpochMilli(), node, NAMES, rows)
                .getBytes(UTF_8);
    }

    byte[] notice(int node, Instant end) {
        return """
                {"event":{"stndDefinedFields":{"data":{"notificationType":"notifyFileReady",
                "fileInfoList":[{"fileLocation":"%s/%d/%s"}]}}}}
                """.formatted(fileServer(), node, end.minusSeconds(1)).getBytes(UTF_8);
    }

    @Override
    public void close() {
        files.stop(0);
    }

    private void serveReports(HttpExchange exchange) throws IOException {
        String[] path = exchange.getRequestURI().getPath().split("/");
        int node = Integer.parseInt(path[1]);
        Random random = new Random(node);
        StringBuilder xml = new StringBuilder("<bulkPmMrDataFile><eNB><measurement><smr>"
                + "MR.LteScRSRP MR.LteNcRSRP MR.LteScEarfcn MR.LteScPci MR.LteNcEarfcn MR.LteNcPci</smr>\n");
        for (int report = 0; report < CELLS_PER_NODE * reportsPerCell; report++) {
            int cell = node * CELLS_PER_NODE + report % CELLS_PER_NODE;
            xml.append("<object id=\"" + cell + "\" MmeUeS1apId=\"" + report + "\" TimeStamp=\"" + path[2] + "\">");
            for (int step = 1; step <= NEIGHBOURS; step++) {
                int neighbour = cell < NEIGHBOURS ? cell + step : cell - step;
                xml.append("<v>60 " + (30 + random.nextInt(25)) + " 100 " + cell % PCIS + " 100 " + neighbour % PCIS
                        + "</v>");
            }
            xml.append("</object>\n");
        }
        byte[] body =
                xml.append("</measurement></eNB></bulkPmMrDataFile>").toString().getBytes(UTF_8);
        try (exchange) {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
