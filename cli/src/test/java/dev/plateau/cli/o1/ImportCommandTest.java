package dev.plateau.cli.o1;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.cli.CommandRun;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
    @TempDir
    Path folder;

    private final Simulator simulator =
            Simulator.builder(new Macro().seed(1).side(2).cellMbps(3).build()).build();

    @Test
    void aSimulatorsFilesBecomeACaseWithItsTrueLoads() throws IOException {
        Rehearsal.start(simulator, folder);
        double truePeak = simulator.advance().peak();

        CommandRun imported =
                plateau("import", "--config", folder.resolve("o1.yaml"), "--out", folder.resolve("case"), "--json");
        CommandRun solved = plateau("solve", folder.resolve("case"), "--json");

        assertThat(imported.json().at("/used/report/count").asInt())
                .isEqualTo(simulator.network().sampleCount());
        assertThat(imported.json().get("unmatched")).isEmpty();
        assertThat(solved.json().get("peak_before").asDouble()).isCloseTo(truePeak, withinPercentage(2));
        assertThat(solved.json().get("peak").asDouble()).isLessThan(truePeak);
    }

    @Test
    void aRehearsalCarriesOutChangeFilesAndExportsTheResult() throws IOException {
        Rehearsal.start(simulator, folder);
        Files.writeString(
                folder.resolve("changes/1-change.csv"),
                "cell,new_value\n" + simulator.network().cell(0).name() + ",10000\n");

        simulator.advance();

        assertThat(simulator.powersDbm()[0]).isCloseTo(40, within(1e-9));
        assertThat(Files.readAllLines(folder.resolve("knobs.csv")).get(1)).endsWith(",10000");
    }

    @Test
    void theShippedWorkbooksBecomeAWeekAndSayHowTheyWereRead() throws IOException {
        Path city = Path.of(System.getProperty("plateau.root"), "examples", "city");

        CommandRun run = plateau("import", city, "--cells", city.resolve("sites.xlsx"), "--out", folder, "--json");

        assertThat(run.json().at("/columns/1/volume").asText()).isEqualTo("\"DL Traffic Volume (GB)\"");
        assertThat(run.json().at("/used/report/count").asInt()).isEqualTo(30_000);
        assertThat(run.json().get("unmatched")).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("periods.csv"))).hasSize(1 + 159 * 168);
        assertThat(Files.readAllLines(folder.resolve("relations.csv")))
                .hasSameSizeAs(Files.readAllLines(city.resolve("relations.csv")));
    }

    @Test
    void simExportsOnlyInRealTime() {
        assertThat(plateau("sim", "macro", "--export", folder, "--speed", 10).err())
                .contains("--export runs in real time");
    }

    @Test
    void listsCountersAsTextThatASpreadsheetWillNotRun() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                "object,end_time,site,a,b\n@SUM(1),2025-03-03 10:15,S7,-7,=x\nB,2025-03-03 10:15,S8,,2\n");

        assertThat(plateau("import", "--list", file).out().lines().skip(1))
                .hasSize(4)
                .startsWith(
                        "'@SUM(1)\t2025-03-03T10:00:00Z\t2025-03-03T10:15:00Z\ta\t-7\t0",
                        "'@SUM(1)\t2025-03-03T10:00:00Z\t2025-03-03T10:15:00Z\tb\t'=x\t0");
    }

    @Test
    void explainsWhyFilesGaveNoCase() throws IOException {
        Path cells =
                Files.writeString(folder.resolve("list.csv"), "cell,prbs,prb_bandwidth_khz,power_dbm\nA,100,180,46\n");
        Path file = Files.writeString(folder.resolve("a.csv"), "cell,end_time,RRU.PrbTotDl\nZ,2025-03-03 10:15,5\n");

        CommandRun run = plateau("import", file, "--period", "15m", "--cells", cells, "--out", folder.resolve("case"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err())
                .contains("nothing was used from", "not in the cell list: 1, such as Z", "no case was written");
        assertThat(folder.resolve("case")).doesNotExist();
    }

    @Test
    void theAdapterNamesAMissingSettingsFile() {
        CommandRun run = plateau("adapter", "o1", "--config", folder.resolve("o1.yaml"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("o1.yaml: no such file");
    }
}
