package dev.plateau.solver.assessment;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts that cells play in an assessment, by index.
 *
 * @param measured the cells whose figures are compared
 * @param area those, and all that may trade users with them; the change leaves the sum of their traffic alone
 * @param controls cells beyond the change's reach, which show what would have happened anyway
 */
public record CellGroups(List<Integer> measured, List<Integer> area, List<Integer> controls) {
    /** For a change to the whole network, which leaves no controls. */
    public static CellGroups all(int cellCount) {
        List<Integer> cells = IntStream.range(0, cellCount).boxed().toList();
        return new CellGroups(cells, cells, List.of());
    }

    /** Every cell is in the area or a control. */
    public int cellCount() {
        return area.size() + controls.size();
    }

    /** The same, with every cell of the area measured. */
    public CellGroups wholeArea() {
        return new CellGroups(area, area, controls);
    }
}
