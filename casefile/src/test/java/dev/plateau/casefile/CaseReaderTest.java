package dev.plateau.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts, a tilde stands for a line end. */
class CaseReaderTest {
    private static final String CELL_HEADER = "cell,prbs,prb_bandwidth_khz,power_dbm";
    /** With 100 blocks, 30.79 dB is lost between the total power and one resource element. */
    private static final String CELLS = CELL_HEADER + "~A,100,180,40.791812~B-17,100,180,30.791812~";

    private static final String LONG = "sample,cell,rsrp_dbm,serving,demand_kbps~";
    private static final String WIDE =
            "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm,n2_cell,n2_rsrp_dbm~";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                LONG + "1,A,-80,1,500~1,B-17,-85,0,~2,B-17,-70,1,250.5~2,A,-95,0,~",
                LONG + "2,A,-95,no,~1,B-17,-85,FALSE,0~2,B-17,-70,Yes,250.5~1,A,-80,true,500~",
                "sample,cell,rsrp_dbm,demand_kbps~1,B-17,-85,~1,A,-80,500~2,B-17,-70,~2,A,-95,250.5~",
                "sample,cell,gain_db,demand_kbps~1,A,-90,500~1,B-17,-85,500~2,B-17,-70,250.5~2,A,-105,0~",
                "sample,cell,rsrp_dbm,serving_cell,demand_kbps~1,B-17,-85,A,~1,A,-80,A,500~2,B-17,-70,B-17,250.5~2,A,-95,B-17,~",
                WIDE + "A,-80,500,B-17,-85,,~B-17,-70,250.5,NIL,NIL,A,-95~"
            })
    void readsEachFormOfSamples(String samples) throws IOException {
        assertThat(describe(read(CELLS, samples).network()))
                .containsExactly("500.0 A -90.00 [B-17 -85.00]", "250.5 B-17 -70.00 [A -105.00]");
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NIL", "-", "N/A", "-200", "-200.0", "255", "2147483647"})
    void countsMissingLevelsAndNeverUsesThem(String marker) throws IOException {
        Case read = read(CELLS, LONG + "1,A,-80,1,500~1,B-17," + marker + ",0,~2,B-17," + marker + ",1,70~2,A,-90,0,~");
        assertThat(describe(read.network())).containsExactly("500.0 A -90.00 []");
        assertThat(read.missingLevels()).isEqualTo(2);
        assertThat(read.droppedSamples()).isEqualTo(1);
        assertThat(String.join("\n", notes)).contains("missing: 2, from line 3", "70 kbit/s");
    }

    @Test
    void aPlanIsNotReadWithoutOneOfItsLevers() throws IOException {
        Case read = read(CELLS, LONG + "1,A,-80,1,500~");
        Path plan = Files.writeString(
                folder.resolve("plan.csv"), "cell,power_before_dbm,power_dbm,remark,lift_db\nA,40,39,seen,2\n");

        assertThatThrownBy(() -> PlanFile.readSettings(plan, read.network(), Lever.BUILT_IN, notes::add))
                .hasMessageContaining("\"lift_db\" is of no known lever");
    }

    @Test
    void aCellNamedAsServingServesEvenWhenAnotherIsStronger() throws IOException {
        Case read = read(CELLS, "sample,cell,rsrp_dbm,serving_cell,demand_kbps~1,A,-80,A,500~1,B-17,-70,A,~");
        assertThat(describe(read.network())).containsExactly("500.0 A -90.00 [B-17 -70.00]");
    }

    @Test
    void sharesACellsTrafficAmongSamplesWithoutDemand() throws IOException {
        Case read = read(
                CELL_HEADER + ",traffic_kbps~A,100,180,46,900~B,100,180,46,5~",
                "sample,cell,gain_db,demand_kbps~1,A,-80,~2,A,-81,~3,B,-82,7~");
        assertThat(describe(read.network()))
                .containsExactlyInAnyOrder("450.0 A -80.00 []", "450.0 A -81.00 []", "7.0 B -82.00 []");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                LONG + "1,B17,-80,1,5~|line 2: cell \"B17\" is not in cells.csv; did you mean \"B-17\"?",
                LONG
                        + "1,A,-80,1,5~2,A,-80,1,5~1,A,-81,0,~|line 4: duplicate link: the sample already hears cell \"A\", on line 2",
                LONG + "1,A,-80,1,5~1,B-17,-81,1,5~|line 3: the sample has two serving rows; the other is line 2",
                LONG + "1,A,-80,1,5~2,A,-80,0,~3,A,-80,1,5~|line 3: the sample has no serving row",
                LONG + "1,A,NaN,1,5~|line 2: rsrp_dbm is \"NaN\", which is not a number",
                LONG + "1,A,-80,1,-5~|line 2: demand_kbps is -5, but demand cannot be negative",
                LONG
                        + "1,A,80.5,1,5~|line 2: rsrp_dbm is 80.5, but an RSRP in dBm is negative; was the minus sign dropped?",
                LONG + "1,A,61,1,5~|the 3GPP index",
                LONG + "1,A,-80,1,~1,B-17,-90,0,0~|line 2: the sample has no demand_kbps",
                LONG + "1,A,-80,2,5~|line 2: serving is \"2\"",
                LONG + ",A,-80,1,5~|line 2: sample is empty",
                LONG + "1,A,NIL,1,5~|no sample has a level for its serving cell",
                LONG + "|there are no samples",
                WIDE + "A,-80,5,A,-85,,~|line 2: duplicate link",
                WIDE + "A,-80,5,,-85,,~|line 2: n1_cell is empty",
                "serving_cell,serving_rsrp_dbm,n1_rsrp_dbm,n2_cell,n2_rsrp_dbm~|n1_cell is missing; the header has",
                LONG + "1,B\u00a017,-80,1,5~|cell \"B<no-break space>17\" is not in cells.csv",
                "sample,cell,gain_db,demand_kbps~1,A,108,5~|for a path loss, add the minus sign",
                "sample,cell,serving~1,A,1~|line 1: the column rsrp_dbm or gain_db is missing"
            })
    void refusesBadSamples(String samples, String message) {
        assertThatThrownBy(() -> read(CELLS, samples))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("samples.csv", message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",min_power_dbm,max_power_dbm~A,100,180,46,47,46~|line 2: the minimum power, 47 dBm, is above the maximum",
                "~A,100,180,46~A,100,180,43~|line 3: cell \"A\" is already on line 2",
                "~A,0,180,46~|line 2: cell \"A\" needs at least one resource block",
                "~A,99.5,180,46~|line 2: prbs is \"99.5\", where a whole number is needed",
                "~A,100,180,~|line 2: power_dbm is empty",
                ",load~A,100,180,46,85~|line 2: load is \"85\", but a load runs from 0 to 1; for percent",
                ",lat,lon~A,100,180,46,100.5,13.7~|are they swapped?",
                "~|there are no cells"
            })
    void refusesBadCells(String cells, String message) {
        assertThatThrownBy(() -> read(CELL_HEADER + cells, LONG + "1,A,-80,1,5~"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cells.csv", message);
    }

    @Test
    void readsLoadsInPercentAndListsOfPowers() throws IOException {
        Network network = read(
                        CELL_HEADER.replace(',', ';')
                                + ";load;Load (%);allowed_powers_dbm~A;100;180;46;85 %;;43 44,5 46 47~"
                                + "007;100;180;46;;40;~C;100;180;46;N/A;;~",
                        LONG + "1,A,-80,1,5~")
                .network();
        assertThat(network.cells()).extracting(Cell::name).containsExactly("A", "007", "C");
        assertThat(network.cells())
                .extracting(cell -> cell.measuredLoad().orElse(-1))
                .containsExactly(0.85, 0.4, -1.0);
        assertThat(network.cell(0).allowedPowersDbm()).containsExactly(43.0, 44.5, 46.0, 47.0);
        assertThat(network.cell(0).maxPowerDbm()).isEqualTo(47);
    }

    @Test
    void notesOnlyTheUnknownColumnsThatLookLikeTypos() throws IOException {
        read(
                CELL_HEADER + ",min_power,carier,vendor,dn,eci,node,arfcn~A,100,180,46,40,1,x,x,x,x,x~",
                LONG + "1,A,-80,1,5~");
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).endsWith("\"min_power\" is ignored; did you mean \"min_power_dbm\"?");
        assertThat(notes.get(1)).endsWith("\"carier\" is ignored; did you mean \"carrier\"?");
    }

    @Test
    void readsALargeFileTheSameInAnyOrderAndOnAnyThreads() throws IOException {
        List<String> expected = new ArrayList<>();
        List<String> rows = largeCase(expected);
        writeSamples(rows);
        List<String> streamed =
                describe(new CaseReader().threads(1).read(folder).network());
        assertThat(describe(new CaseReader().threads(4).read(folder).network())).isEqualTo(streamed);
        assertThat(sorted(streamed)).isEqualTo(sorted(expected));

        // One stray row is the hardest to notice: what it leaves behind is a valid sample.
        rows.add(rows.remove(rows.size() / 7 / 4 * 4 + 1));
        writeSamples(rows);
        assertThat(sorted(describe(new CaseReader().read(folder).network()))).isEqualTo(sorted(expected));

        Collections.shuffle(rows, new Random(2));
        writeSamples(rows);
        assertThat(sorted(describe(new CaseReader().read(folder).network()))).isEqualTo(sorted(expected));
    }

    @Test
    void reportsTheFirstFaultOfALargeFile() throws IOException {
        List<String> rows = largeCase(new ArrayList<>());
        rows.set(60_000, "x,C1,5,0,");
        rows.set(110_000, "x,C1,6,0,");
        writeSamples(rows);
        assertThatThrownBy(() -> new CaseReader().threads(4).read(folder))
                .hasMessageContaining("line 60002: gain_db is 5");
    }

    @Test
    void readsBackWhatItWrites() {
        List<Cell> cells = List.of(
                Cell.builder("=1+1", 273, 360, 49.25)
                        .carrier("n78")
                        .minPowerDbm(40)
                        .allowedPowersDbm(List.of(44.48, 49.25))
                        .measuredLoad(0.3)
                        .locationDeg(13.7, 100.5)
                        .build(),
                Cell.builder("'a, \"b\"", 100, 180, 46)
                        .carrier("n78")
                        .stepDb(0.5)
                        .pci(7)
                        .build());
        Network written = Network.builder(cells)
                .addSample(732.6, new int[] {1, 0}, new double[] {-100.25, -111.5})
                .build();
        CaseWriter.write(written, folder.resolve("new/case"));
        Network read = new CaseReader().read(folder.resolve("new/case")).network();
        assertThat(read.cells()).usingRecursiveComparison().isEqualTo(cells);
        assertThat(describe(read)).containsExactly("732.6 'a, \"b\" -100.25 [=1+1 -111.50]");
    }

    @Test
    void marksFormulasInAPlanAndReadsThemBack() throws IOException {
        List<Cell> cells = List.of(
                Cell.builder("=1+1", 100, 180, 46).build(),
                Cell.builder("'x", 100, 180, 46).build());
        Path plan = folder.resolve("plan.csv");
        Network network = Network.builder(cells).build();
        PlanFile.write(
                plan,
                cells,
                Settings.of(new double[] {40.5, 46}),
                new double[] {0.9, 0.1},
                new double[] {0.5, 0.5},
                false);
        assertThat(Files.readAllLines(plan))
                .containsExactly(
                        "cell,power_before_dbm,power_dbm,load_before,load,change_db,offset_db",
                        "'=1+1,46.000000,40.500000,0.90000000,0.50000000,-5.500000,0",
                        "''x,46.000000,46.000000,0.10000000,0.50000000,0.000000,0");
        assertThat(PlanFile.readSettings(plan, network, Lever.BUILT_IN, notes::add)
                        .powersDbm())
                .containsExactly(40.5, 46);
        assertThat(notes).isEmpty();

        Files.writeString(plan, "Cell;Power dBm\n'=1+1;47,5\n");
        assertThat(PlanFile.readSettings(plan, network, Lever.BUILT_IN, notes::add)
                        .powersDbm())
                .containsExactly(47.5, 46);
        assertThat(String.join("\n", notes)).contains("keep their power: 1", "outside their limits");
    }

    /** Three blocks' worth of samples with four links each. */
    private List<String> largeCase(List<String> expected) throws IOException {
        StringBuilder cells = new StringBuilder(CELL_HEADER + "\n");
        for (int cell = 0; cell < 50; cell++) {
            cells.append("C" + cell + ",100,180,46\n");
        }
        Files.writeString(folder.resolve("cells.csv"), cells);
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (int sample = 0; sample < 30_000; sample++) {
            int serving = random.nextInt(47);
            TreeSet<String> others = new TreeSet<>();
            rows.add("user-" + sample + ",C" + serving + ",-60.25,1," + sample);
            for (int other = serving + 1; other <= serving + 3; other++) {
                String gainDb = (-70 - random.nextInt(50)) + ".50";
                rows.add("user-" + sample + ",C" + other + "," + gainDb + ",0,");
                others.add("C" + other + " " + gainDb);
            }
            expected.add(sample + ".0 C" + serving + " -60.25 " + others);
        }
        return rows;
    }

    private void writeSamples(List<String> rows) throws IOException {
        Files.writeString(
                folder.resolve("samples.csv"), "sample,cell,gain_db,serving,demand_kbps\n" + String.join("\n", rows));
    }

    private Case read(String cells, String samples) throws IOException {
        Files.writeString(folder.resolve("cells.csv"), cells.replace('~', '\n'));
        Files.writeString(folder.resolve("samples.csv"), samples.replace('~', '\n'));
        return new CaseReader().onNote(notes::add).read(folder);
    }

    private static List<String> sorted(List<String> lines) {
        return lines.stream().sorted().toList();
    }

    private static List<String> describe(Network network) {
        List<String> samples = new ArrayList<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                List<String> links = new ArrayList<>();
                for (int link = 0; link < count; link++) {
                    double gainDb = 10 * Math.log10(gains[link]);
                    links.add(network.cell(cells[link]).name() + String.format(Locale.ROOT, " %.2f", gainDb));
                }
                samples.add((float) demandKbps + " " + links.get(0) + " " + new TreeSet<>(links.subList(1, count)));
            });
        }
        return samples;
    }
}
