package dev.plateau.controller.operate;

import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Place;
import dev.plateau.controller.store.Frame;
import java.util.List;

/**
 * One of a domain's cells.
 *
 * @param powerDbm the power that was last read back
 * @param latest the cell in the newest cycle that had a period
 * @param offsetDb the handover offset that the controller has given it: 0 at baseline
 */
public record CellStatus(
        String name,
        String adapter,
        double baselineDbm,
        double powerDbm,
        Frame.Point latest,
        Place place,
        List<Hold> holds,
        boolean offAir,
        int offsetDb) {}
