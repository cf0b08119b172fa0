package dev.plateau.exports.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.exports.CaseImport;
import dev.plateau.exports.ImportSummary;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedAntenna;
import dev.plateau.exports.period.Sample;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        ListedAntenna antenna = new ListedAntenna(1.5, 0, 10);

        assertThat(UrbanMacro.pathLossDb(antenna, 1000)).isCloseTo(13.54 + 3 * 39.08 + 20, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(antenna, Optional.empty(), 500, 32.5))
                .isCloseTo(17 - 3, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(antenna, Optional.empty(), 500, 180))
                .isCloseTo(17 - 30, within(1e-9));
        assertThat(UrbanMacro.antennaGainDb(new ListedAntenna(101.5, 40, 2), Optional.empty(), 100, 0))
                .isCloseTo(17 - 3, within(1e-9));
    }

    @Test
    void usersHearTheirOwnCellBestAndThenTheOneItFaces() throws IOException {
        Predictor predictor =
                new Predictor(CellList.read(Exports.write(folder.resolve("sites.csv"), SITES), note -> {}));

        List<Sample> samples = predictor.draw(0, 500);

        assertThat(samples).hasSize(500).allSatisfy(sample -> {
            assertThat(sample.cells()).startsWith(0).doesNotContain(4);
            assertThat(IntStream.range(0, sample.cells().length)
                            .filter(link -> sample.cells()[link] != 3)
                            .mapToObj(link -> sample.rsrpDbm()[link])
                            .toList())
                    .isSortedAccordingTo(Comparator.reverseOrder());
        });
        assertThat(samples.stream().filter(sample -> sample.cells().length > 1 && sample.cells()[1] == 1))
                .hasSizeGreaterThan(400);
    }

    @Test
    void usersTakeTheHighestCarrierThatTheyHearAboveItsThreshold() throws IOException {
        Predictor predictor = twoLayers(-100);

        List<Sample> low = predictor.draw(0, 200);
        List<Sample> high = predictor.draw(1, 200);

        assertThat(low)
                .hasSize(200)
                .allSatisfy(
                        sample -> assertThat(bestOf(sample, 1)).isLessThan(-100).isLessThan(bestOf(sample, 0)));
        assertThat(high).hasSize(200).allSatisfy(sample -> {
            assertThat(bestOf(sample, 0)).isFinite();
            assertThat(bestOf(sample, 1)).isGreaterThanOrEqualTo(Math.min(-100, bestOf(sample, 0)));
            // No further than 1.3 spacings of 500 m; at 60 degrees north, a degree of longitude is half one of
            // latitude.
            assertThat(111_195
                            * Math.hypot(
                                    sample.place().latitudeDeg() - 60,
                                    (sample.place().longitudeDeg() - 10) / 2))
                    .isLessThan(652);
        });
        assertThat(high.stream().filter(sample -> sample.place().longitudeDeg() > 10))
                .as("the side that it faces")
                .hasSizeGreaterThan(150);
    }

    @Test
    void aCellThatNobodyWouldChooseStillHasUsersForItsTraffic() throws IOException {
        assertThat(twoLayers(-149).draw(0, 40)).hasSize(40);
    }

    /** Even cells are on the low band, odd ones on the high. */
    private Predictor twoLayers(int thresholdDbm) throws IOException {
        return new Predictor(
                CellList.read(Exports.write(folder.resolve("sites.csv"), """
                Cell,EARFCN,Bandwidth,Tx Power (W),Latitude,Longitude,Azimuth,Threshold
                a8,6300,10,40,60,10,90,
                a26,3050,20,40,60,10,90,%1$d
                b8,6300,10,40,60,10.009,270,
                b26,3050,20,40,60,10.009,270,%1$d
                """.formatted(thresholdDbm)), note -> {}));
    }

    private static double bestOf(Sample sample, int layer) {
        return IntStream.range(0, sample.cells().length)
                .filter(link -> sample.cells()[link] % 2 == layer)
                .mapToDouble(link -> sample.rsrpDbm()[link])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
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
        assertThat(predicted.sightings().of(2, 0).latitudeDeg()).isCloseTo(60, within(0.01));
        work.writeCase(folder.resolve("again"));
        assertThat(folder.resolve("again/samples.csv"))
                .hasContent(Files.readString(folder.resolve("case/samples.csv")));
    }
}
