package dev.plateau.controller.observe;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A situation and an observation together, with what follows from the two. Cells have the observation's indices. */
public final class Facts {
    private final Situation situation;
    private final Observation observation;
    private final Recollection recollection;
    private final Vitals now;
    private final Vitals before;
    private final Map<Hold.Kind, BitSet> holds = new EnumMap<>(Hold.Kind.class);

    public Facts(Situation situation, Observation observation) {
        this.situation = situation;
        this.observation = observation;
        recollection = Recollection.from(situation.memory());
        now = Vitals.of(observation, situation.policy());
        before = recollection.vitals().arrangedAs(now.names());
        for (Hold hold : situation.holds()) {
            int cell = observation.indexOf(hold.cell());
            if (cell >= 0) {
                holds.computeIfAbsent(hold.kind(), kind -> new BitSet()).set(cell);
            }
        }
    }

    public Situation situation() {
        return situation;
    }

    public Observation observation() {
        return observation;
    }

    public Policy policy() {
        return situation.policy();
    }

    public Recollection recollection() {
        return recollection;
    }

    public Vitals now() {
        return now;
    }

    /** The last period that was calibrated to, in this period's order. */
    public Vitals before() {
        return before;
    }

    /** What the next cycle should compare with. */
    public Vitals toRemember() {
        return now.filledFrom(before);
    }

    public ObservedCell cell(int index) {
        return observation.cells().get(index);
    }

    public IntStream cells() {
        return IntStream.range(0, observation.cells().size());
    }

    /** The domain's own cells that are in the model. */
    public IntStream modelledMembers() {
        return IntStream.range(0, observation.network().cellCount())
                .filter(index -> cell(index).isMember());
    }

    /** Only for one of the domain's own cells. */
    public ManagedCell managed(int index) {
        return Objects.requireNonNull(cell(index).managed());
    }

    /** How far one of the domain's own cells is now under its baseline. */
    public double cutDb(int cell) {
        return managed(cell).baselineDbm() - cell(cell).powerDbm();
    }

    public boolean isCut(int cell) {
        return cutDb(cell) > managed(cell).toleranceDb();
    }

    public boolean isHeld(int cell, Hold.Kind kind) {
        BitSet cells = holds.get(kind);
        return cells != null && cells.get(cell);
    }

    /** Whether the cell is the domain's, no person has claimed it, and no write to it is open. */
    public boolean isOurs(int cell) {
        return cell(cell).isMember()
                && !isHeld(cell, Hold.Kind.EXCLUDED)
                && !isHeld(cell, Hold.Kind.YIELDED)
                && !situation.writing().contains(cell(cell).name());
    }

    /** The cells that this cell borders now or bordered before, which matters once its users are gone. */
    public IntStream borders(int cell) {
        return IntStream.concat(Arrays.stream(now.borders()[cell]), Arrays.stream(before.borders()[cell]))
                .distinct();
    }

    /** The highest of the domain's own loads. */
    public double peak(double[] loads) {
        return modelledMembers().mapToDouble(cell -> loads[cell]).max().orElse(0);
    }

    /** For each cell of the model, whether its knob moves borders. */
    public boolean[] movesBorders() {
        boolean[] moves = new boolean[observation.network().cellCount()];
        modelledMembers().forEach(index -> moves[index] = cell(index).movesBorders());
        return moves;
    }

    /** Names a few of these cells, for a reason: "A, B, C and 4 more". */
    public String list(int[] cells) {
        int shown = Math.min(cells.length, 3);
        String names = Arrays.stream(cells, 0, shown)
                .mapToObj(index -> cell(index).name())
                .collect(Collectors.joining(", "));
        return shown < cells.length ? names + " and " + (cells.length - shown) + " more" : names;
    }
}
