package dev.plateau.exports.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.exports.CaseImport;
import dev.plateau.exports.ImportSummary;
import dev.plateau.exports.network.Antenna;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.period.Sample;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionTest {
    /** Three sites in a row, 500 m apart. The middle one faces east. */
    private static final String SITES = """
            Cell,EARFCN,Bandwidth,Tx Power (W),Latitude,Longitude,Azimuth
            middle,1300,20,40,60,10,90
            east,1300,20,40,60,10.009,270
            west,1300,20,40,60,9.991,270
            other-band,6300,10,40,60,10,90
            unplaced,1300,20,40,,,
            """;

    @TempDir
    Path folder;

    @Test
    void followsTheFormulasOfTheStandard() {
        Antenna antenna = new Antenna(1.5, 0, 10);

        assertThat(UrbanMacro.pathLossDb(antenna, 1000)).isCloseTo(13.54 + 3 * 39.08 + 20, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(antenna, 500, 32.5)).isCloseTo(17 - 3, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(antenna, 500, 180)).isCloseTo(17 - 30, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(new Antenna(101.5, 40, 2), 100, 0)).isCloseTo(17 - 3, within(1e-9));
    }

    @Test
    void usersHearTheirOwnCellBestAndThenTheOneItFaces() throws IOException {
        Predictor predictor =
                new Predictor(CellList.read(Exports.write(folder.resolve("sites.csv"), SITES), note -> {}));

        List<Sample> samples = predictor.draw(0, 500);

        assertThat(samples).hasSize(500).allSatisfy(sample -> {
            assertThat(sample.cells()).startsWith(0).doesNotContain(3, 4);
            assertThat(sample.rsrpDbm()).isSortedAccordingTo((one, other) -> Float.compare(other, one));
        });
        assertThat(samples.stream().filter(sample -> sample.cells().length > 1 && sample.cells()[1] == 1))
                .hasSizeGreaterThan(400);
    }

    @Test
    void predictsOnlyForCellsWithTooFewReportsAndMarksTheCase() throws IOException {
        Exports.write(
                folder.resolve("in/kpi.csv"),
                "Time,Period (min),Cell,DL PRB Usage (%),DL Traffic (Mbps)\n"
                        + SITES.lines()
                                .skip(1)
                                .map(line -> "2025-03-18 20:00,60," + line.split(",")[0] + ",50,20\n")
                                .collect(Collectors.joining()));
        Exports.write(
                folder.resolve("in/reports.csv"),
                "serving_cell,serving_rsrp_dbm\n" + "middle,-80\n".repeat(30) + "east,-80\n");
        CaseImport work = new CaseImport(List.of(folder.resolve("in")), Optional.empty())
                .cellList(Exports.write(folder.resolve("sites.csv"), SITES));

        assertThat(work.writeCase(folder.resolve("measured")).isPredicted()).isFalse();
        ImportSummary summary = work.predict(true).writeCase(folder.resolve("case"));

        assertThat(summary.used())
                .filteredOn(item -> item.key().equals("predicted_cell"))
                .flatExtracting(ImportSummary.Item::examples)
                .containsExactly("east", "west", "other-band");
        assertThat(summary.unmatched()).extracting(ImportSummary.Item::key).contains("no_position");
        Case predicted = new CaseReader().read(folder.resolve("case"));
        assertThat(predicted.levels()).isEqualTo(Case.Levels.PREDICTED);
        assertThat(predicted.network().demandKbps(1)).isCloseTo(20_000, within(1.0));
        work.writeCase(folder.resolve("again"));
        assertThat(folder.resolve("again/samples.csv"))
                .hasContent(Files.readString(folder.resolve("case/samples.csv")));
    }
}
