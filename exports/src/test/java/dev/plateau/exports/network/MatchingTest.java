package dev.plateau.exports.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SubNetwork=N, ManagedElement=1,NrCellDu=1              | 0
            ManagedElement=1,NRCellCU=1                            | 0
            ManagedElement=11,NRCellDU=1                           | -1
            NRCellDU=1                                             | -1
            NRCellDU=7                                             | 1
            ManagedElement=1,NRCellDU=1,NRCellRelation=C           | -1
            A                                                      | 0
            MeContext=X,ENodeBFunction=1,EUtranCellFDD=C           | 3
            MeContext=X,ExternalEUtranCellFDD=C                    | -1
            MeContext=X,EUtranCellFDD=A                            | -1
            X/Cell:Local Cell ID=1, Cell Name=C, eNodeB ID=9       | 3
            """)
    void findsTheCellThatOwnsAnObject(String dn, int cell) throws IOException {
        CellFinder finder = new CellFinder(list("""
                dn,cu_dn,cell
                "ManagedElement=1,NRCellDU=1","ManagedElement=1,NRCellCU=1",A
                "ManagedElement=2,NRCellDU=7",,B
                "ManagedElement=3,NRCellDU=1",,B2
                ,,C"""));

        assertThat(finder.owning(DistinguishedName.parse(dn))).isEqualTo(cell);
    }

    @ParameterizedTest
    @CsvSource({
        "9, 2307, 0, 0",
        "9, 3, 0, 0",
        "9, 9-3, 0, 0",
        "9, 2307:100:2, 0, 0",
        "70, 4000, 0, 1",
        "8, 3, 5, 2",
        "8, 3, 4, -1",
        "'', C, 0, 2"
    })
    void findsTheServingCellOfAReport(String node, String id, int pci, int cell) throws IOException {
        CellFinder finder = new CellFinder(list("cell,eci,earfcn,pci\nA,2307,100,4\nB,70-4000,,\nC,,100,5"));

        assertThat(finder.serving(node, id, 100, pci)).isEqualTo(cell);
    }

    @Test
    void resolvesAReusedPciByNeighbourListThenByAClearLeadInDistance() throws IOException {
        PciResolver resolver = new PciResolver(list("""
                cell,pci,carrier,lat,lon,neighbours
                west,7,f1,50,10.00,
                east,7,f1,50,10.10,
                other-carrier,7,f2,50,10.01,
                near-west,1,f1,50,10.01,
                midway,2,f1,50,10.052,
                related,3,f1,50,10.01,east | midway
                far-away,4,f1,52,10.00,
                unplaced,5,f1,,,"""));

        assertThat(IntStream.rangeClosed(3, 7)
                        .map(serving -> resolver.resolve(serving, resolver.carrierOf(serving), 7)))
                .containsExactly(0, PciResolver.AMBIGUOUS, 1, CellFinder.NONE, PciResolver.AMBIGUOUS);
        assertThat(resolver.resolve(0, resolver.carrierOf(0), 99)).isEqualTo(CellFinder.NONE);
    }

    @Test
    void splitsNeighboursAtBarsCommasAndSemicolonsButNotWithinAName() throws IOException {
        assertThat(list("cell,neighbours\nA,\"B, C;D\"\nB,\"Hill, east|A\"\n\"Hill, east\","))
                .extracting(ListedCell::neighbours)
                .containsExactly(List.of("B", "C", "D"), List.of("Hill, east", "A"), List.of());
    }

    @Test
    void refusesTwoCellsWithOneKnob() {
        assertThatThrownBy(() -> list("cell,knob_dn\nA,Carrier=1\nB,Carrier=1"))
                .hasMessageEndingWith("line 3: knob_dn \"Carrier=1\" is already on line 2");
    }

    private List<ListedCell> list(String table) throws IOException {
        String full = "prbs,prb_bandwidth_khz,power_dbm," + table.replace("\n", "\n100,180,46,") + "\n";
        return CellList.read(Exports.write(folder.resolve("cells.csv"), full), note -> {});
    }
}
