package dev.plateau.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.model.Antenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Sighting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a case says of carriers, antennas and places. In the texts, a tilde stands for a line end. */
class WholeSitesTest {
    private static final String HEADER = "cell,prbs,prb_bandwidth_khz,power_dbm,";
    private static final String CELLS = HEADER + "carrier~A,100,180,46,low~B,100,180,46,low~C,100,180,46,high~";

    @TempDir
    Path folder;

    @Test
    void layersAndAntennasAreReadAndWrittenBack() throws IOException {
        List<Cell> cells = cells(
                "priority,frequency_mhz,threshold_dbm,tilt_deg,fixed_tilt_deg,height_m,beamwidth_deg,antenna,min_tilt_deg,max_tilt_deg",
                "6,2650,-106,7,1.5,32,6,mast,2,10",
                ",,,-2,,,6,,,",
                ",,,,,,,,,");

        Cell first = cells.get(0);
        assertThat(List.of(first.priority(), first.frequencyMhz(), first.setting("threshold"), first.setting("tilt")))
                .map(OptionalDouble::getAsDouble)
                .containsExactly(6.0, 2650.0, -106.0, 7.0);
        assertThat(first.antenna())
                .isEqualTo(new Antenna("mast", OptionalDouble.of(32), 1.5, 2, 10, Optional.of(Beam.ofWidth(6))));
        assertThat(cells.get(1).antenna().minTiltDeg()).isEqualTo(-2);
        assertThat(cells.get(1).antenna().beam())
                .containsSame(first.antenna().beam().orElseThrow());
        assertThat(cells.get(2)).isEqualTo(Cell.builder("2", 100, 180, 46).build());
        CellsFile.write(folder.resolve("copy.csv"), cells);
        assertThat(CellsFile.read(folder.resolve("copy.csv"), note -> {})).isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            priority | 40 | runs from 0 to 8
            frequency_mhz | 2.6 | runs from 400 to 100000
            threshold_dbm | 34 | runs from -156 to -31
            tilt_deg | 60 | runs from -45 to 45
            height_m | -3 | runs from 0 to 600
            beamwidth_deg | 0 | runs from 1 to 90
            tilt_deg,max_tilt_deg | 12,10 | must be in that order
            min_tilt_deg,max_tilt_deg | 12,10 | must be in that order
            pattern | gone.msi | holds no such file
            """)
    void refusesWhatCannotBe(String heading, String value, String cause) {
        assertThatThrownBy(() -> cells(heading, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cells.csv line 2", cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,cell,gain_db,serving,demand_kbps,timing_advance,lat,lon~1,A,-90,1,5,,0,0~2,B,-80,1,5,3,,~3,A,,1,5,9,,~4,C,-100,0,,,48.5,11.25~4,A,-91,1,5,10,,~4,B,-99,0,,,,~5,A,-92,1,5,-1,,~",
                "sample,cell,gain_db,serving,demand_kbps,timing_advance,lat,lon~1,A,-90,1,5,,,~2,B,-80,1,5,3,,~4,C,-100,0,,,,~5,A,-92,1,5,,,~4,B,-99,0,,,,~4,A,-91,1,5,10,48.5,11.25~",
                "serving_cell,serving_gain_db,demand_kbps,TA,Latitude,Longitude,n1_cell,n1_gain_db,n2_cell,n2_gain_db~A,-90,5,,,,,,,~B,-80,5,3,,,,,,~A,-91,5,10,48.5,11.25,B,-99,C,-100~A,-92,5,,,,,,,~"
            })
    void sightingsFollowTheNetworksOrderOfSamples(String samples) throws IOException {
        Sighting.Table table = read(samples).sightings();

        assertThat(table.of(0, 1))
                .usingRecursiveComparison()
                .isEqualTo(new Sighting(781.2, 48.5, 11.25, new int[] {2}, new float[] {1e-10f}));
        assertThat(table.of(1, 0).distanceM()).isCloseTo(234.36, within(1e-9));
        assertThat(List.of(table.of(0, 0), table.of(0, 2))).allSatisfy(blank -> {
            assertThat(new double[] {blank.distanceM(), blank.latitudeDeg()}).containsExactly(Double.NaN, Double.NaN);
            assertThat(blank.otherCells()).isEmpty();
        });
    }

    @Test
    void aCaseWithoutSightingsKeepsNone() throws IOException {
        assertThat(read("sample,cell,gain_db,demand_kbps~1,A,-90,5~1,B,-95,~").sightings())
                .isSameAs(Sighting.Table.NONE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1283,, | runs from 0 to 1282", ",120,30 | swapped"})
    void refusesAPlaceThatCannotBe(String place, String cause) {
        assertThatThrownBy(
                        () -> read("sample,cell,gain_db,demand_kbps,timing_advance,lat,lon~1,A,-90,5," + place + "~"))
                .hasMessageContainingAll("samples.csv line 2", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d %.2f\n", "%d,0\t-%.3f \r\n\r\n"})
    void aPatternIsCentredOnItsMainLobe(String point) throws IOException {
        Files.writeString(folder.resolve("a.msi"), msi(6.4, point));

        Beam beam = cells("beamwidth_deg,pattern", "20,a.msi")
                .get(0)
                .antenna()
                .beam()
                .orElseThrow();

        assertThat(beam.widthDeg()).isCloseTo(8, within(0.2));
        assertThat(beam.gainDb(4) - beam.gainDb(0)).isCloseTo(-3, within(0.15));
        assertThat(beam.gainDb(-4)).isCloseTo(beam.gainDb(4), within(0.03));
        assertThat(beam.gainDb(20)).as("the filled nulls, towards the ground").isGreaterThan(beam.gainDb(-20) + 3);
    }

    @Test
    void refusesAPatternThatCannotBe() throws IOException {
        String sound = msi(2, "%d %.2f\n");
        assertBadPattern("cell,gain\n", "no MSI pattern");
        assertBadPattern(sound.substring(0, sound.indexOf("\n300 ")), "after 300 of its 360 points");
        assertBadPattern(sound.replace("\n3 ", "\n3 x"), "line 9");
        assertBadPattern(msi(90, "%d %.2f\n"), "no main lobe");
        assertBadPattern("VERTICAL 2\n0 0\n180 0\n", "from 1 to 90 wide");
    }

    @Test
    void aCaseNamesNoPatternOutsideItsFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("a.msi"), msi(2, "%d %.2f\n"));
        folder = Files.createDirectory(folder.resolve("case"));
        for (String name : List.of("../a.msi", outside.toString())) {
            assertThatThrownBy(() -> cells("pattern", name)).hasMessageContaining("holds no such file");
        }
    }

    private void assertBadPattern(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("a.msi"), text);
        assertThatThrownBy(() -> PatternFile.read(file)).hasMessageContainingAll("a.msi", cause);
    }

    /** A beam 8 degrees wide, 12 dB down beneath it and 25 dB above. */
    private static String msi(double tiltDeg, String point) {
        return "NAME panel\nHORIZONTAL 2\n0 0\n180 30\nVERTICAL 360\n"
                + IntStream.range(0, 360)
                        .mapToObj(angle -> {
                            double offDeg = Math.IEEEremainder(angle - tiltDeg, 360);
                            return String.format(
                                    Locale.ROOT,
                                    point,
                                    angle,
                                    Math.min(12 * offDeg * offDeg / 64, offDeg > 0 ? 12 : 25));
                        })
                        .collect(Collectors.joining());
    }

    private List<Cell> cells(String headings, String... rows) throws IOException {
        String text = IntStream.range(0, rows.length)
                .mapToObj(row -> row + ",100,180,46," + rows[row] + "\n")
                .collect(Collectors.joining());
        return CellsFile.read(
                Files.writeString(folder.resolve("cells.csv"), HEADER + headings + "\n" + text), note -> {});
    }

    private Case read(String samples) throws IOException {
        Files.writeString(folder.resolve("cells.csv"), CELLS.replace('~', '\n'));
        Files.writeString(folder.resolve("samples.csv"), samples.replace('~', '\n'));
        return new CaseReader().read(folder);
    }
}
