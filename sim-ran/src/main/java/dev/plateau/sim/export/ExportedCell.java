package dev.plateau.sim.export;

import dev.plateau.ran.v1.CellInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cell with the names that an NR network would give it. Each cell has a node of its own. */
record ExportedCell(CellInfo info, int node, int arfcn, int pci) {
    private static final int FIRST_ARFCN = 630_000;
    private static final int PHYSICAL_CELL_IDS = 1008;
    private static final int CELLS_PER_NODE = 256;

    static List<ExportedCell> of(List<CellInfo> inventory) {
        Map<String, Integer> arfcns = new HashMap<>();
        List<ExportedCell> cells = new ArrayList<>();
        for (CellInfo info : inventory) {
            arfcns.putIfAbsent(info.getCarrier(), FIRST_ARFCN + arfcns.size());
            int pci = info.hasPci() ? info.getPci() : cells.size() % PHYSICAL_CELL_IDS;
            cells.add(
                    new ExportedCell(info, cells.size() + 1, arfcns.getOrDefault(info.getCarrier(), FIRST_ARFCN), pci));
        }
        return cells;
    }

    long identity() {
        return (long) node * CELLS_PER_NODE + 1;
    }

    String element() {
        return "ManagedElement=" + node;
    }

    String distributedUnitDn() {
        return element() + ",GNBDUFunction=1,NRCellDU=1";
    }

    String centralUnitDn() {
        return element() + ",GNBCUCPFunction=1,NRCellCU=1";
    }

    String relationDn(ExportedCell neighbour) {
        return centralUnitDn() + ",NRCellRelation=" + neighbour.node;
    }

    String knobDn() {
        return element() + ",GNBDUFunction=1,NRSectorCarrier=1";
    }
}
