package dev.plateau.cli.solve;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.plateau.solver.planning.SampleMap;
import dev.plateau.solver.planning.SampleMap.Patch;
import java.util.List;

/** A {@link SampleMap} as the report draws it. Each patch is a list of values, which keeps the page small. */
@JsonNaming(LowerCamelCaseStrategy.class)
record GroundMap(
        double sideM,
        int anchor,
        double anchorColumn,
        double anchorRow,
        List<List<Object>> before,
        List<List<Object>> after) {
    static GroundMap of(SampleMap map) {
        return new GroundMap(
                map.sideM(), map.anchor(), map.anchorColumn(), map.anchorRow(), rows(map.before()), rows(map.after()));
    }

    private static List<List<Object>> rows(List<Patch> patches) {
        return patches.stream()
                .map(patch -> List.<Object>of(
                        patch.column(),
                        patch.row(),
                        patch.carrier(),
                        patch.samples(),
                        Math.round(patch.rsrpDbm()),
                        Math.round(patch.sinrDb())))
                .toList();
    }
}
