package dev.plateau.controller.verify;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.observe.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Harm that followed the last move, on a cell that it moved or on a neighbour of one.
 *
 * @param undo takes the whole move back, because the powers before it are known to work and a mixture is not
 * @param suspects the moved cells that were harmed, or that border a harmed cell that did not move
 */
public record Harm(String reason, List<PowerChange> undo, List<String> suspects) {
    public static Optional<Harm> find(Facts facts) {
        BitSet moved = new BitSet();
        facts.cells().filter(cell -> wasMoved(facts, cell)).forEach(moved::set);
        BitSet watched = (BitSet) moved.clone();
        moved.stream().flatMap(facts::borders).forEach(watched::set);

        List<Symptom> symptoms = symptoms(facts, watched);
        Map<Integer, String> harmed = new LinkedHashMap<>();
        watched.stream().forEach(cell -> {
            for (Symptom symptom : symptoms) {
                symptom.on(cell).ifPresent(found -> harmed.putIfAbsent(cell, found));
            }
        });
        if (harmed.isEmpty()) {
            return Optional.empty();
        }
        int[] cells = harmed.keySet().stream().mapToInt(Integer::intValue).toArray();
        return Optional.of(new Harm(
                "The last move harmed " + facts.list(cells) + " ("
                        + facts.cell(cells[0]).name() + ": " + harmed.get(cells[0]) + ").",
                moved.stream()
                        .mapToObj(cell -> new PowerChange(
                                facts.cell(cell).name(),
                                facts.cell(cell).powerDbm(),
                                facts.before().powerDbm()[cell]))
                        .toList(),
                Arrays.stream(cells)
                        .flatMap(cell -> moved.get(cell)
                                ? IntStream.of(cell)
                                : facts.borders(cell).filter(moved::get))
                        .distinct()
                        .mapToObj(cell -> facts.cell(cell).name())
                        .toList()));
    }

    /** Whether a plan changed the cell's power since the period that is remembered. */
    private static boolean wasMoved(Facts facts, int cell) {
        if (!facts.isOurs(cell)) {
            return false;
        }
        ManagedCell managed = facts.managed(cell);
        return managed.lastMove().purpose() == Purpose.PLAN
                && Math.abs(facts.cell(cell).powerDbm() - facts.before().powerDbm()[cell]) > managed.toleranceDb();
    }

    private static List<Symptom> symptoms(Facts facts, BitSet watched) {
        List<Symptom> symptoms = new ArrayList<>(List.of(new TrafficLoss(facts, watched), new CoverageLoss(facts)));
        facts.policy()
                .verify()
                .kpis()
                .forEach((kpi, limit) -> facts.observation()
                        .survey()
                        .higherIsBetter(kpi)
                        .ifPresent(higherIsBetter -> symptoms.add(new KpiDecline(facts, kpi, limit, higherIsBetter))));
        symptoms.add(new LoadRise(facts));
        return symptoms;
    }
}
