package dev.plateau.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelationsImportTest {
    private static final String BOTH_WAYS = "A,B,-3,3,0 B,A,2,-2,1";

    @TempDir
    Path folder;

    @BeforeEach
    void writeListAndReports() throws IOException {
        Exports.write(
                folder.resolve("sites.csv"),
                "Site,Cell Name,eNodeB ID,Cell ID,PCI,Bandwidth,Tx Power (W)\nMill,A,1,1,1,20,40\nQuay,B,2,1,2,20,40\n");
        Exports.write(folder.resolve("in/mro.xml"), Exports.mroOfBothCells("2025-03-03T10:05:00Z"));
        Exports.write(folder.resolve("in/pm.csv"), "Time,Period (min),Cell,DL Volume (GB)\n2025-03-03 10:00,60,A,9\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell,neighbour,cio,ho_allowed~A,B,-3,yes~B,A,2,no~B,A,2,no~A,Far,0,yes",
                "Source ECI;Target ECI;CIO (dB);isMLBAllowed~257;513;dB-3;TRUE~513;257;dB2;FALSE",
                "Local cell name,Local cell ID,eNodeB ID,Cell ID,Cell individual offset(dB),No handover indicator,No remove indicator~A,0,2,1,-3dB,Permit Ho,Forbid~B,0,1,1,2dB,Forbid Ho,Permit",
                "本地小区名称,邻区小区名称,小区偏移量(分贝),禁止切换标识~A,B,-3dB,允许切换~B,A,2dB,禁止切换",
                "MRBTS,LNBTS,LNCEL,LNREL,ecgiAdjEnbId,ecgiLcrId,cellIndOffNeigh,handoverAllowed~1,1,1,0,2,1,12,0~2,2,1,0,1,1,17,1~2,2,1,1,9,1,15,0",
                "MRBTS,LNBTS,LNCEL,LNREL,ecgiAdjEnbId,ecgiLcrId,cellIndOffNeigh,handoverAllowed~1,1,1,0,2,1,-3dB,allowed~2,2,1,0,1,1,2dB,forbidden",
                "Date,EUtranCellFDD,EUtranCellRelation,cellIndividualOffsetEUtran,isHoAllowed~2025-03-03,A,2621-2-1,-3,true~2025-03-03,B,2621-1-1,2,false",
                "MO;cellIndividualOffsetEUtran;isHoAllowed~EUtranCellFDD=A,EUtranFreqRelation=1,EUtranCellRelation=B;-3;true~EUtranCellFDD=B,EUtranFreqRelation=1,EUtranCellRelation=2621-1-1;2;false"
            })
    void findsAVendorsRelationsAmongTheFiles(String table) throws IOException {
        Exports.write(folder.resolve("in/dump.csv"), table.replace('~', '\n') + "\n");

        assertThat(relations(work())).isEqualTo(BOTH_WAYS);
    }

    @Test
    void aNamedFileStandsInForThoseFound() throws IOException {
        Exports.write(folder.resolve("in/old.csv"), "cell,neighbour,cio\nA,B,6\n");
        Path named = Exports.write(folder.resolve("in/new.csv"), "cell,neighbour,cio,barred\nA,B,-3,\nB,A,2,1\n");

        assertThatThrownBy(() -> relations(work())).hasMessageContaining("--relations");
        assertThat(relations(work().relations(named))).isEqualTo(BOTH_WAYS);
    }

    @Test
    void keepsAnOffsetInForceTowardsAnUnlistedCell() throws IOException {
        Exports.write(folder.resolve("in/dump.csv"), "cell,neighbour,cio\nA,Far,2\nA,Further,0\nFar,A,-2\nB,A,0\n");

        assertThat(relations(work())).isEqualTo("B,A,0,0,0 A,Far,2,-2,0");
    }

    @Test
    void leavesOutARelationWhoseOffsetIsUnknown() throws IOException {
        Exports.write(folder.resolve("in/dump.csv"), "cell,neighbour,cio\nA,B,N/A\nB,A,\n");

        assertThat(relations(work())).isEqualTo("B,A,0,0,0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mobility Blocked", "CIO now"})
    void namesAColumnThatMayOverruleADefault(String heading) throws IOException {
        Exports.write(folder.resolve("in/dump.csv"), "cell,neighbour," + heading + "\nA,B,1\n");

        assertThatThrownBy(() -> relations(work())).hasMessageContaining(heading);
    }

    @Test
    void takesNoCountsOfHandoversForRelations() throws IOException {
        Exports.write(
                folder.resolve("in/ho.csv"),
                "Time,Period (min),Cell,Target Cell,Attempts\n2025-03-03 10:00,60,A,B,7\n");

        work().writeCase(folder.resolve("case"));

        assertThat(folder.resolve("case/relations.csv")).doesNotExist();
    }

    private CaseImport work() {
        return new CaseImport(List.of(folder.resolve("in")), Optional.empty()).cellList(folder.resolve("sites.csv"));
    }

    private String relations(CaseImport work) throws IOException {
        work.writeCase(folder.resolve("case"));
        return Files.readAllLines(folder.resolve("case/relations.csv")).stream()
                .skip(1)
                .collect(Collectors.joining(" "));
    }
}
