package dev.plateau.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.casefile.PeriodTable;
import dev.plateau.casefile.PeriodTable.Counter;
import dev.plateau.model.Cell;
import dev.plateau.model.energy.Radios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Energy of cells, radios and nodes, from an operator's files to a case. */
class EnergyImportTest {
    private static final int HOURS = 8;

    @TempDir
    Path folder;

    private String sites = """
            Site,Cell Name,Azimuth,Bandwidth,Tx Power (W),RRU ID,Sleep Power (W),dn
            North,A,0,20,40,1,90,"ManagedElement=N,ENodeBFunction=1,EUtranCellFDD=A"
            North,B,0,20,40,1,90,"ManagedElement=N,ENodeBFunction=1,EUtranCellFDD=B"
            South,C,0,20,40,1,,"ManagedElement=S,ENodeBFunction=1,EUtranCellFDD=C"
            """;

    @Test
    void aRadiosNumberHoldsWithinItsSite() throws IOException {
        List<Cell> cells = imported("", hour -> "").cells();

        assertThat(Radios.of(cells).cells(0)).containsExactly(0, 1);
        assertThat(cells).extracting(cell -> cell.sleepWatts().orElse(-1)).containsExactly(90.0, 90.0, -1.0);
    }

    @Test
    void aTechnologyIsNoRadio() throws IOException {
        sites = sites.replace("RRU ID", "radio").replace(",40,1,", ",40,LTE,");

        assertThat(imported("", hour -> "").cells())
                .allMatch(cell -> cell.radio().isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            eNodeB Name,Energy Consumption (kWh)  | North,0.6
            Site,Power Consumption (W)            | NORTH,600
            Site,RRU ID,RRU Energy (Wh)           | North,1,600
            eNodeB Name,pmConsumedEnergy          | North,600
            dn,pmConsumedEnergy                   | "ManagedElement=N,Equipment=1,ConsumedEnergyMeasurement=1",600
            dn,PEE.AvgPower                       | ManagedElement=N,600
            """)
    void aMeterOfANodeOrRadioIsSharedAmongItsCells(String headings, String values) throws IOException {
        write("meters.csv", "Start Time," + headings, hour -> at(hour) + values);
        PeriodTable table = imported("", hour -> "");

        assertThat(energy(table)).containsExactly(new double[] {0.3, 0.3, Double.NaN}, within(1e-6));
    }

    @Test
    void aMeterThatIsRepeatedOnEachCellsRowCountsOnce() throws IOException {
        assertThat(energy(imported(",Energy (Wh)", hour -> "," + (400 + hour))))
                .containsExactly(new double[] {0.2, 0.2, 0.4}, within(1e-6));
    }

    @Test
    void equalReadingsTooLowForTwoCellsAreSharesAlready() throws IOException {
        assertThat(energy(imported(",Energy (Wh)", hour -> "," + (130 + hour))))
                .containsExactly(new double[] {0.13, 0.13, 0.13}, within(1e-6));
    }

    @Test
    void aDailyMeterDoesNotCostTheHours() throws IOException {
        Files.writeString(
                folder.resolve("meters.csv"),
                "Start Time,End Time,Site,Energy (kWh)\n2026-12-14 00:00,2026-12-15 00:00,North,14\n");

        assertThat(imported("", hour -> "").starts()).hasSize(HOURS);
    }

    private static double[] energy(PeriodTable table) {
        return IntStream.range(0, 3)
                .mapToDouble(cell -> table.value(Counter.ENERGY_KWH, 0, cell))
                .toArray();
    }

    private PeriodTable imported(String moreHeadings, IntFunction<String> moreValues) throws IOException {
        write(
                "kpi.csv",
                "Start Time,Cell Name,DL PRB Utilization (%),DL Traffic Volume (GB)" + moreHeadings,
                hour -> List.of("A", "B", "C").stream()
                        .map(cell -> at(hour) + cell + ",40," + (9 + cell.compareTo("A")) + moreValues.apply(hour))
                        .collect(Collectors.joining("\n")));
        List<Path> inputs = List.of(folder.resolve("kpi.csv"), folder.resolve("meters.csv"));
        new CaseImport(inputs.stream().filter(Files::exists).toList(), Optional.empty())
                .cellList(Files.writeString(folder.resolve("sites.csv"), sites))
                .writeCase(folder.resolve("case"));
        return PeriodTable.ofCase(folder.resolve("case"), note -> {});
    }

    private void write(String name, String header, IntFunction<String> rows) throws IOException {
        Files.writeString(
                folder.resolve(name),
                IntStream.range(0, HOURS).mapToObj(rows).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private static String at(int hour) {
        return "2026-12-14 0" + hour + ":00,";
    }
}
