package dev.plateau.bench.campaign;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.store.StoreException;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes things go wrong at random, several at a time, and ends each after a few periods. */
final class Mishaps {
    private static final double CHANCE_PER_PERIOD = 0.45;
    private static final int LONGEST_PERIODS = 6;

    /** Long enough for the controller to come to the cell. */
    private static final int TRAP_PERIODS = 30;

    /** The two kinds of planning take turns, each for over a week. The first is short, so that a short run meets both. */
    private static final int TURN_PERIODS = 700;

    private static final int FIRST_TURN_PERIODS = 100;

    private static final int TRAPS_PER_KIND = 3;
    private static final int MOST_SETPOINTS = 8;
    private static final double[] ENGINEERS_WATTS = {25, 32, 40};

    /** Begins a mishap that is to last this many periods, and returns what ends it; null if it cannot begin now. */
    private interface Kind {
        @Nullable
        Ending begin(int cell, int periods);
    }

    /** Says whether it could end the mishap; if not, it is asked again after the next period. */
    private interface Ending extends BooleanSupplier {}

    /** Two mishaps with the same subject never overlap. */
    private record Choice(String name, IntFunction<Object> subject, Kind kind) {}

    private record Active(Object subject, int until, Ending ending) {}

    /** How often each began. */
    final Map<String, Integer> counts = new TreeMap<>();

    private final Testbed bed;
    private final Circumstances now;
    private final Referee referee;
    private final Random random;
    private final List<Choice> choices = new ArrayList<>();
    private final List<Active> active = new ArrayList<>();
    private final Deque<Choice> deck = new ArrayDeque<>();
    private boolean settled;
    private volatile boolean diskFillsOnWrite;
    private volatile int requestsBeforePause;

    Mishaps(Testbed bed, Circumstances now, Referee referee, long seed) {
        this.bed = bed;
        this.now = now;
        this.referee = referee;
        random = new Random(seed);
        for (CellFault fault : EnumSet.complementOf(EnumSet.of(CellFault.WILL_NOT_WAKE))) {
            Choice choice =
                    new Choice(fault.name(), cell -> List.of(fault, cell), (cell, periods) -> cellFault(cell, fault));
            choices.addAll(Collections.nCopies(Circumstances.TRAPS.contains(fault) ? TRAPS_PER_KIND : 1, choice));
        }
        for (AdapterFault fault : AdapterFault.values()) {
            choices.add(new Choice(
                    fault.name(),
                    cell -> fault == AdapterFault.HANGS ? "connection" : fault,
                    (cell, periods) -> adapterFault(fault)));
        }
        add("silenced connection", "connection", (cell, periods) -> silence());
        if (FullDisk.isPossible()) {
            add("full disk", "disk", (cell, periods) -> fullDisk(false));
            add("disk fills during a write, then a restart", "disk", (cell, periods) -> fullDisk(true));
        }
        add("restart", "restart", (cell, periods) -> restart(periods));
        add("cell off air", "off air", (cell, periods) -> offAir(cell));
        add("engineer", "mode", (cell, periods) -> engineer(cell));
        add("shadow mode", "mode", (cell, periods) -> mode(Mode.SHADOW));
        add("approve mode", "mode", (cell, periods) -> mode(Mode.APPROVE));
        add("envelope", "mode", (cell, periods) -> envelope(periods));
        add("pause", "pause", (cell, periods) -> pause());
        add("pause in the middle of a move", "pause", (cell, periods) -> pauseMidMove());
        add("hanging plug-in", "plug-in", (cell, periods) -> hangingPlugin());
        for (int copy = 0; copy < 2; copy++) {
            add("rename, split or merge", "layout", (cell, periods) -> newLayout());
        }
        add("restore", "pause", (cell, periods) -> restore());
        add("exclusion", "exclusion", (cell, periods) -> exclusion(cell));
        add("scheduled exclusion", "exclusion", this::scheduledExclusion);
        add("freeze", "freeze", (cell, periods) -> freeze(periods));
        add("tighter step cap", "policy", (cell, periods) -> tighterStepCap());
        add("off day", "off day", (cell, periods) -> setOffDay(true) ? () -> setOffDay(false) : null);
        for (int copy = 0; bed.wholeSites && copy < TRAPS_PER_KIND; copy++) {
            add("radio that will not wake", "will not wake", (cell, periods) -> onASleeper(this::willNotWake));
            add(
                    "covering cell fails at night",
                    "off air",
                    (cell, periods) -> onASleeper(sleeper -> offAir(bed.simulator.coveringCell(sleeper))));
        }
        if (bed.wholeSites) {
            add(
                    "controller killed while radios sleep",
                    "restart",
                    (cell, periods) -> onASleeper(sleeper -> downUntilAllWake()));
        }
        Runnable onWrite = () -> {
            if (diskFillsOnWrite && !now.diskFull) {
                setDiskFull(true);
            }
        };
        bed.simulator.onWrite(write -> onWrite.run());
        bed.simulator.onOffsetWrite(write -> onWrite.run());
        bed.simulator.onParameterWrite(write -> onWrite.run());
        bed.afterRequest = () -> {
            if (requestsBeforePause > 0 && --requestsBeforePause == 0) {
                tries(() -> pause() != null);
                counts.merge("pause that came between two requests", 1, Integer::sum);
            }
        };
    }

    /** Ends what is over and may begin something new. Kinds are dealt from a shuffled deck, so that a short run meets them all. */
    void turn(int period, Consumer<String> diary) {
        // Operators act on the domain that has a cell, so they wait until each has found its own.
        if (!settled && !(bed.isRunning() && bed.isSettled())) {
            diary.accept("cells are still changing domain");
            return;
        }
        settled = true;
        boolean plansAhead = bed.wholeSites || Math.floorDiv(period - FIRST_TURN_PERIODS, TURN_PERIODS) % 2 == 0;
        if (plansAhead != bed.plansAhead && !now.diskFull) {
            bed.plansAhead = plansAhead;
            bed.reconfigure();
            diary.accept(plansAhead ? "plans ahead" : "reacts");
        }
        for (Active mishap : List.copyOf(active)) {
            if (period >= mishap.until() && tries(mishap.ending())) {
                active.remove(mishap);
                diary.accept("ended " + mishap.subject());
            }
        }
        if (random.nextDouble() < CHANCE_PER_PERIOD) {
            if (deck.isEmpty()) {
                Collections.shuffle(choices, random);
                deck.addAll(choices);
            }
            begin(deck.remove(), period, diary);
        }
    }

    /** Gives the disk back, whatever else is still wrong. */
    void abandon() {
        diskFillsOnWrite = false;
        if (now.diskFull) {
            setDiskFull(false);
        }
    }

    private void begin(Choice choice, int period, Consumer<String> diary) {
        int cell = random.nextInt(bed.cellCount());
        int periods = choice.name().endsWith("_ON_CHANGE") ? TRAP_PERIODS : 1 + random.nextInt(LONGEST_PERIODS);
        // Half of a cell's faults strike where they matter most: on a cell with a trap, whose rollback they get in the
        // way of.
        int[] trapped =
                IntStream.range(0, bed.cellCount()).filter(this::hasTrap).toArray();
        int target = trapped.length > 0 && periods < TRAP_PERIODS && random.nextBoolean()
                ? trapped[random.nextInt(trapped.length)]
                : cell;
        Object subject = choice.subject().apply(target);
        if (active.stream().noneMatch(other -> other.subject().equals(subject))) {
            tries(() -> {
                Ending ending = choice.kind().begin(target, periods);
                if (ending != null) {
                    active.add(new Active(subject, period + periods, ending));
                    counts.merge(choice.name(), 1, Integer::sum);
                    diary.accept("began " + choice.name() + " (" + bed.name(target) + ")");
                }
                return true;
            });
        }
    }

    /** An operator's action fails on a full disk, and changes nothing. */
    private boolean tries(BooleanSupplier action) {
        try {
            return action.getAsBoolean();
        } catch (StoreException e) {
            if (!now.diskFull) {
                throw e;
            }
            return false;
        }
    }

    private void add(String name, String subject, Kind kind) {
        choices.add(new Choice(name, cell -> subject, kind));
    }

    private static Ending then(Runnable action) {
        return () -> {
            action.run();
            return true;
        };
    }

    private boolean hasTrap(int cell) {
        return !Collections.disjoint(now.cellFaults.get(cell), Circumstances.TRAPS);
    }

    /** A trap is laid only on a cell at its baseline, and stays until the cell is back: harm never ends by itself. */
    private @Nullable Ending cellFault(int cell, CellFault fault) {
        boolean trap = Circumstances.TRAPS.contains(fault);
        if (trap && (!referee.isAtBaseline(cell) || now.engineered.get(cell))) {
            return null;
        }
        bed.simulator.inject(cell, fault);
        now.cellFaults.get(cell).add(fault);
        return () -> {
            if (trap && referee.isHarmed(cell)) {
                return false;
            }
            bed.simulator.clear(cell, fault);
            return now.cellFaults.get(cell).remove(fault);
        };
    }

    private @Nullable Ending adapterFault(AdapterFault fault) {
        Ending ending = then(() -> {
            bed.adapter.clear(fault);
            now.adapterFaults.remove(fault);
        });
        Ending whole = fault == AdapterFault.HANGS ? impatiently(ending) : ending;
        if (whole != null) {
            bed.adapter.inject(fault);
            now.adapterFaults.add(fault);
        }
        return whole;
    }

    private @Nullable Ending silence() {
        Ending ending = impatiently(then(() -> bed.relay.silence(false)));
        bed.relay.silence(ending != null);
        return ending;
    }

    /** Shortens the adapter's timeout for a mishap that makes calls hang. The file cannot be edited on a full disk. */
    private @Nullable Ending impatiently(Ending ending) {
        if (now.diskFull) {
            return null;
        }
        setImpatient(true);
        return () -> !now.diskFull
                && ending.getAsBoolean()
                && then(() -> setImpatient(false)).getAsBoolean();
    }

    private void setImpatient(boolean impatient) {
        bed.impatient = impatient;
        now.connectionImpaired = impatient;
        bed.reconfigure();
    }

    private Ending fullDisk(boolean duringAWrite) {
        diskFillsOnWrite = duringAWrite;
        setDiskFull(!duringAWrite);
        return then(() -> {
            if (duringAWrite) {
                bed.stopController();
            }
            abandon();
        });
    }

    private void setDiskFull(boolean full) {
        FullDisk.set(full);
        now.diskFull = full;
    }

    private Ending restart(int periods) {
        bed.stopController();
        now.controllerDown = periods <= 2;
        return then(() -> now.controllerDown = false);
    }

    private @Nullable Ending onASleeper(IntFunction<@Nullable Ending> mishap) {
        int[] sleepers = IntStream.range(0, bed.cellCount())
                .filter(referee.sites::isAsleep)
                .toArray();
        return sleepers.length == 0 ? null : mishap.apply(sleepers[random.nextInt(sleepers.length)]);
    }

    /** It lasts until the radio has overslept by an hour. */
    private @Nullable Ending willNotWake(int cell) {
        Ending ending = cellFault(cell, CellFault.WILL_NOT_WAKE);
        return ending == null
                ? null
                : () -> referee.sites.hasOverslept(cell, Duration.ofHours(1)) && ending.getAsBoolean();
    }

    /** Closing sends nothing, so the network is left as a kill would leave it. */
    private Ending downUntilAllWake() {
        bed.stopController();
        now.controllerDown = true;
        return () -> {
            now.controllerDown = IntStream.range(0, bed.cellCount())
                    .anyMatch(cell -> referee.sites.isAsleep(cell) && !referee.sites.hasOverslept(cell, Duration.ZERO));
            return !now.controllerDown;
        };
    }

    private Ending offAir(int cell) {
        bed.simulator.setState(cell, CellState.CELL_STATE_FAILED);
        now.offAir.set(cell);
        return then(() -> {
            bed.simulator.setState(cell, CellState.CELL_STATE_ON);
            now.offAir.clear(cell);
        });
    }

    /** It ends with a release, which makes the engineer's power the baseline, or with a restore that takes the cell back. */
    private @Nullable Ending engineer(int cell) {
        double powerDbm = Decibels.fromLinear(1000 * ENGINEERS_WATTS[random.nextInt(ENGINEERS_WATTS.length)]);
        // A power that the controller has, or has asked for, could not be told from its own.
        if (hasTrap(cell) || now.yieldedTooAsked || referee.isNearOwnPower(cell, powerDbm)) {
            return null;
        }
        bed.simulator.setPower(cell, powerDbm);
        now.engineered.set(cell);
        referee.noteEngineer(cell);
        return () -> {
            if (!now.engineered.get(cell)) {
                return true;
            }
            if (now.yieldedTooAsked
                    || bed.view(cell).cell(bed.name(cell)).holds().stream()
                            .noneMatch(hold -> hold.kind() == Hold.Kind.YIELDED)) {
                return false;
            }
            // The controller takes the new baseline when it next reads the cell, which must be before anything else
            // happens.
            if (!now.shows(cell) || now.paused) {
                return false;
            }
            bed.act(cell).release(bed.name(cell), Hold.Kind.YIELDED);
            now.engineered.clear(cell);
            now.baselineDbm[cell] = powerDbm;
            return true;
        };
    }

    private Ending mode(Mode mode) {
        setMode(mode);
        return then(() -> setMode(Mode.AUTO));
    }

    private void setMode(Mode mode) {
        bed.actOnAll(domain -> domain.setMode(mode));
        now.mode = mode;
    }

    private Ending envelope(int periods) {
        int[] cells = IntStream.range(0, bed.cellCount())
                .filter(cell -> cell == 0 || random.nextBoolean())
                .toArray();
        Ending leaveMode = mode(Mode.APPROVE);
        schedule(CalendarEntry.Kind.ENVELOPE, periods, cells);
        Arrays.stream(cells).forEach(now.enveloped::set);
        return () -> {
            now.enveloped.clear();
            return leaveMode.getAsBoolean();
        };
    }

    private Ending pause() {
        bed.actOnAll(domain -> domain.pause("campaign"));
        now.paused = true;
        return then(this::resume);
    }

    /** The adapter takes few setpoints at a time, and the pause comes as it answers one of the next requests. */
    private Ending pauseMidMove() {
        bed.mostSetpoints = 1 + random.nextInt(MOST_SETPOINTS);
        requestsBeforePause = 1 + random.nextInt(MOST_SETPOINTS);
        return then(() -> {
            requestsBeforePause = 0;
            bed.mostSetpoints = 0;
            resume();
        });
    }

    private @Nullable Ending hangingPlugin() {
        HangingPlugin.hangsAsItStarts = random.nextBoolean();
        return setHanging(true) ? () -> setHanging(false) : null;
    }

    private boolean setHanging(boolean hanging) {
        if (!now.diskFull) {
            bed.hangingPlugin = hanging;
            bed.reconfigure();
            if (!hanging) {
                HangingPlugin.release();
            }
        }
        return !now.diskFull;
    }

    /** By a reload or a restart. Cells can only pass to their new domains while the adapter and the store answer. */
    private @Nullable Ending newLayout() {
        if (!now.canWork() || diskFillsOnWrite || now.adapterFaults.contains(AdapterFault.UNREACHABLE)) {
            return null;
        }
        if (random.nextBoolean()) {
            bed.stopController();
        }
        int others = bed.layouts.size() - 1;
        bed.layout = bed.layouts.get((bed.layouts.indexOf(bed.layout) + 1 + random.nextInt(others)) % (others + 1));
        bed.reconfigure();
        settled = false;
        return () -> true;
    }

    private void resume() {
        bed.actOnAll(DomainActions::resume);
        now.paused = false;
    }

    private @Nullable Ending restore() {
        if (now.diskFull || diskFillsOnWrite) {
            return null;
        }
        now.paused = true;
        now.restoreAsked = true;
        now.yieldedTooAsked = random.nextBoolean();
        referee.judgeRestore(bed.restore(now.yieldedTooAsked));
        return () -> {
            // A pause first, so that what is left of the restore is no longer owed.
            bed.actOnAll(DomainActions::pause);
            now.restoreAsked = false;
            now.yieldedTooAsked = false;
            resume();
            return true;
        };
    }

    private Ending exclusion(int cell) {
        bed.act(cell).exclude(bed.name(cell), "campaign");
        now.excluded.set(cell);
        return then(() -> {
            bed.act(cell).release(bed.name(cell), Hold.Kind.EXCLUDED);
            now.excluded.clear(cell);
        });
    }

    private Ending scheduledExclusion(int cell, int periods) {
        schedule(CalendarEntry.Kind.EXCLUSION, periods, cell);
        now.excluded.set(cell);
        return then(() -> now.excluded.clear(cell));
    }

    private Ending freeze(int periods) {
        schedule(CalendarEntry.Kind.FREEZE, periods);
        now.frozen = true;
        return then(() -> now.frozen = false);
    }

    /** It ends by itself, just after the last poll that the mishap covers. */
    private void schedule(CalendarEntry.Kind kind, int periods, int... cells) {
        for (String domain : bed.layout.keySet()) {
            List<String> own = Arrays.stream(cells)
                    .filter(cell -> bed.domainOf(cell).equals(Optional.of(domain)))
                    .mapToObj(bed::name)
                    .toList();
            if (own.isEmpty() && cells.length > 0) {
                continue;
            }
            bed.act(domain)
                    .schedule(new CalendarRequest(
                            kind,
                            null,
                            null,
                            bed.simulator.periodLength().multipliedBy(periods).plusSeconds(1),
                            "campaign",
                            own,
                            List.of(),
                            null,
                            null,
                            kind == CalendarEntry.Kind.ENVELOPE
                                    ? Map.of(Lever.POWER.id(), new CalendarEntry.Leeway(Circumstances.ENVELOPE_DB, 0))
                                    : Map.of()));
        }
    }

    private @Nullable Ending tighterStepCap() {
        double usualDb = bed.maxStepDb;
        return setStepCap(usualDb / 2) ? () -> setStepCap(usualDb) : null;
    }

    private boolean setOffDay(boolean off) {
        if (!now.diskFull) {
            bed.offDay = off;
            bed.reconfigure();
        }
        return !now.diskFull;
    }

    private boolean setStepCap(double maxStepDb) {
        if (!now.diskFull) {
            bed.maxStepDb = maxStepDb;
            bed.reconfigure();
        }
        return !now.diskFull;
    }
}
