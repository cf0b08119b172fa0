package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A case in a folder, and the commands on it. In the texts, a tilde stands for a line end. */
record CaseFixture(Path folder) {
    static final String CELLS = "cell,prbs,prb_bandwidth_khz,power_dbm";
    static final String SAMPLES = "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm";

    /** 27 cells, of which a few are congested in their busy hours. */
    CaseFixture week(int days) {
        plateau(
                "scenario",
                "macro",
                "--side",
                3,
                "--samples-per-cell",
                40,
                "--cell-mbps",
                20,
                "--days",
                days,
                "--out",
                folder);
        return this;
    }

    /** A busy cell with users at its border, and a calm one that interferes with them and could take them. */
    CaseFixture pair(String columns, String busy, String calm) throws IOException {
        write("cells", CELLS + columns + "~Busy,100,180,46" + busy + "~Calm,100,180,46" + calm + "~");
        return write(
                "samples",
                SAMPLES
                        + "~Busy,-90,5000,Calm,-91.5~Busy,-80,200000,Calm,-125~Calm,-80,10000,Busy,-99~Calm,-90,3000,Busy,-90.5~");
    }

    CaseFixture write(String stem, String text) throws IOException {
        Files.writeString(folder.resolve(stem + ".csv"), text.replace('~', '\n'));
        return this;
    }

    Path plan() {
        return folder.resolve("plan.csv");
    }

    /** Writes {@link #plan}. */
    JsonNode solve(Object... flags) {
        return json(run(
                "solve",
                Stream.concat(Stream.of("--json", "--out", plan()), Stream.of(flags))
                        .toArray()));
    }

    JsonNode evaluate(Object... flags) {
        return json(run(
                "evaluate", Stream.concat(Stream.of("--json"), Stream.of(flags)).toArray()));
    }

    CommandRun run(String command, Object... flags) {
        return plateau(
                Stream.concat(Stream.of(command, folder), Stream.of(flags)).toArray());
    }

    /** A table that holds no quotes. */
    static List<Map<String, String>> rows(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        String[] header = lines.get(0).split(",");
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            Map<String, String> row = new HashMap<>();
            String[] fields = line.split(",", -1);
            for (int column = 0; column < header.length; column++) {
                row.put(header[column], fields[column]);
            }
            rows.add(row);
        }
        return rows;
    }

    List<Double> planColumn(String name) throws IOException {
        return rows(plan()).stream().map(row -> Double.valueOf(row.get(name))).toList();
    }

    static double number(JsonNode result, String pointer) {
        assertThat(result.at(pointer).isNumber()).as(pointer + " in " + result).isTrue();
        return result.at(pointer).asDouble();
    }

    private static JsonNode json(CommandRun run) {
        assertThat(run.exitCode()).as(run.err()).isIn(0, 3, 4);
        return run.json();
    }
}
