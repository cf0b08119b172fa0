package dev.plateau.exports.period;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.casefile.ReportPlace;
import dev.plateau.exports.format.Report;
import dev.plateau.exports.network.CellFinder;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportMatcherTest {
    @Test
    void otherCarriersAreKeptOnlyForThoseWhoWantThem(@TempDir Path folder) throws IOException {
        List<ListedCell> cells = CellList.read(Exports.write(folder.resolve("sites.csv"), """
                Cell,EARFCN,PCI,Bandwidth,Tx Power (W)
                own,6300,1,10,40
                near,6300,2,10,40
                above,3050,2,20,40
                named,1300,9,20,40
                """), note -> {});
        Report report = new Report(
                "",
                "1",
                Optional.empty(),
                5,
                ReportPlace.UNKNOWN,
                new Report.Level("own", Report.UNKNOWN, Report.UNKNOWN, -80),
                List.of(
                        new Report.Level("", 3050, 2, -85),
                        new Report.Level("", 6300, 2, -90),
                        new Report.Level("named", Report.UNKNOWN, Report.UNKNOWN, -95)));

        assertThat(heard(cells, report, true)).containsExactly(0, 2, 1, 3);
        assertThat(heard(cells, report, false)).containsExactly(0, 1);
    }

    private static int[] heard(List<ListedCell> cells, Report report, boolean withOtherCarriers) {
        return new ReportMatcher(cells, new CellFinder(cells), withOtherCarriers)
                .match(report, new FindingCounts())
                .orElseThrow()
                .cells();
    }
}
