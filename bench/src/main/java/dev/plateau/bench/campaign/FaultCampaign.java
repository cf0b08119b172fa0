package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.StoreException;
import dev.plateau.model.lever.Lever;
import dev.plateau.sim.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mixes every fault of the simulator with silenced connections, a full disk, restarts, renames, hanging plug-ins and operators' actions, and has a
 * {@link Referee} judge each period. Usage: {@code bench/run FaultCampaign [CYCLES [SEED [offsets|sites]]]}.
 */
public final class FaultCampaign {
    /** Enough for a cycle, an approval and a write's attempts. */
    private static final int POLLS_PER_PERIOD = 4;

    private static final int DIARY_LINES = 60;
    private static final int PERIODS_OF_A_DIARY = 15;
    private static final int BREACHES_EXPLAINED = 10;
    private static final int CYCLES_PER_REPORT = 500;

    /**
     * What the campaign counted.
     *
     * @param harms moves that set a trap off
     * @param slowestUndoPeriods of those in which the harm could be seen and the cell written
     * @param explanations what led up to the first breaches
     */
    record Score(
            int cycles,
            int periods,
            int writes,
            int offsetWrites,
            Map<String, Integer> otherWrites,
            int harms,
            int slowestUndoPeriods,
            int restores,
            int wholeRestores,
            Map<String, Integer> mishaps,
            Map<Referee.Promise, Long> breaches,
            List<String> explanations) {}

    private final Testbed bed;
    private final Circumstances now;
    private final Referee referee;
    private final Mishaps mishaps;
    private final Deque<String> diary = new ArrayDeque<>();
    private final List<String> explanations = new ArrayList<>();
    private int period;

    private FaultCampaign(Testbed bed, long seed) {
        this.bed = bed;
        now = new Circumstances(bed.simulator.powersDbm());
        referee = new Referee(bed, now);
        mishaps = new Mishaps(bed, now, referee, seed);
    }

    public static void main(String[] args) throws IOException {
        Score score;
        try (Scratch scratch = new Scratch()) {
            score = run(
                    scratch.folder(),
                    args.length > 0 ? Integer.parseInt(args[0]) : 10_000,
                    args.length > 1 ? Long.parseLong(args[1]) : 1,
                    args.length < 3 ? "" : args[2].equals("sites") ? Testbed.WITH_EVERY_LEVER : Testbed.WITH_OFFSETS,
                    System.err::println);
        }

        Scorecard card = new Scorecard();
        card.line(
                "Mishaps: %d, %s",
                score.mishaps().values().stream().mapToInt(count -> count).sum(), score.mishaps());
        card.line(
                "%d cycles in %d periods, with %d writes of powers and %d of offsets. %d of %d restores exited with 0.",
                score.cycles(),
                score.periods(),
                score.writes(),
                score.offsetWrites(),
                score.wholeRestores(),
                score.restores());
        if (!score.otherWrites().isEmpty()) {
            card.line("Other writes: %s", score.otherWrites());
        }
        if (!FullDisk.isPossible()) {
            card.line("The disk was never full: that needs prlimit.");
        }
        card.atLeast("Harmful moves", score.harms(), 1);
        card.atMost("Periods to undo the slowest", score.slowestUndoPeriods(), 2);
        for (Referee.Promise promise : Referee.Promise.values()) {
            card.atMost(
                    "Breaches of " + promise,
                    score.breaches().getOrDefault(promise, 0L).doubleValue(),
                    0);
        }
        System.exit(card.exitCode());
    }

    /** Takes more of the domain's policy, as YAML on one line. The referee knows nothing of it. */
    static Score run(Path folder, int cycles, long seed, String morePolicy, Consumer<String> progress)
            throws IOException {
        try (Testbed bed = new Testbed(folder, seed, morePolicy)) {
            FaultCampaign campaign = new FaultCampaign(bed, seed);
            try {
                return campaign.run(cycles, progress);
            } finally {
                campaign.mishaps.abandon();
                HangingPlugin.release();
            }
        }
    }

    private Score run(int wanted, Consumer<String> progress) {
        int cycles = 0;
        int reported = 0;
        int told = 0;
        int lastExplained = -DIARY_LINES;
        // A controller that has stopped for good must not keep the campaign going for ever.
        while (cycles < wanted && period < 3 * wanted) {
            int breaches = referee.breaches.size();
            if (period++ > 0) {
                mishaps.turn(period, this::note);
            }
            Truth measured = bed.advance();
            boolean hadCycle = poll();
            cycles += hadCycle ? 1 : 0;
            referee.judgePeriod(hadCycle);
            noteHarm(measured);
            if (referee.breaches.size() > breaches && !now.diskFull) {
                progress.accept("Period " + period + ": " + referee.breaches.get(breaches));
            }
            if (referee.breaches.size() > breaches
                    && period - lastExplained > PERIODS_OF_A_DIARY
                    && explanations.size() < BREACHES_EXPLAINED) {
                lastExplained = period;
                explanations.add(String.join("\n", diary) + "\nBREACH in period " + period + ": "
                        + referee.breaches.get(breaches) + "\n");
            }
            while (told < explanations.size() && !now.diskFull) {
                progress.accept(explanations.get(told++));
            }
            if (cycles >= reported + CYCLES_PER_REPORT && !now.diskFull) {
                reported = cycles;
                progress.accept(cycles + " cycles, " + referee.harms + " harmful moves, " + referee.breaches.size()
                        + " breaches");
            }
        }
        return new Score(
                cycles,
                period,
                referee.writes,
                referee.relations.writes,
                referee.sites.writes,
                referee.harms,
                referee.slowestUndoPeriods,
                referee.restores,
                referee.wholeRestores,
                mishaps.counts,
                referee.breaches.stream()
                        .collect(Collectors.groupingBy(Map.Entry::getKey, TreeMap::new, Collectors.counting())),
                explanations);
    }

    /** Polls each domain, the next one first each time. Says whether the period had its cycle in all. */
    private boolean poll() {
        if (now.controllerDown) {
            bed.stopController();
            return false;
        }
        List<String> domains = new ArrayList<>(bed.layout.keySet());
        Collections.rotate(domains, period);
        domains.forEach(this::poll);
        return bed.isRunning()
                && bed.views().stream()
                        .allMatch(view -> view.cycles(Page.NEWEST, POLLS_PER_PERIOD + 1).items().stream()
                                .anyMatch(cycle -> bed.simulator.now().equals(cycle.periodEnd())));
    }

    /** Polls until nothing is left to do, approving what is proposed. */
    private void poll(String domain) {
        try {
            for (int poll = 0; poll < POLLS_PER_PERIOD; poll++) {
                Optional<CycleRecord> cycle = bed.controller().step(domain);
                cycle.ifPresent(record ->
                        note(domain + " " + record.result() + " " + record.changes() + ": " + record.reason()));
                DomainStatus status = bed.controller().operations().view(domain).status();
                boolean more = status.openWrites() > 0
                        || cycle.filter(record -> record.periodEnd() == null
                                        && record.result().writes())
                                .isPresent();
                if (!approves(domain, status.proposal()) && (!more || now.connectionImpaired)) {
                    break;
                }
            }
        } catch (StoreException e) {
            if (!now.diskFull) {
                throw e;
            }
            note("the store failed");
        }
    }

    /** Every second period, so that some proposals wait. */
    private boolean approves(String domain, @Nullable Proposal proposal) {
        if (proposal == null || proposal.status() != Proposal.Status.OPEN || period % 2 == 0 || now.frozen) {
            return false;
        }
        bed.act(domain).approve(proposal.cycle());
        now.approvedDbm = proposal.changes().stream()
                .filter(change -> change.lever().equals(Lever.POWER.id()))
                .collect(Collectors.toMap(Change::cell, Change::to));
        now.everApproved = true;
        return true;
    }

    private void noteHarm(Truth measured) {
        IntStream.range(0, bed.cellCount())
                .filter(referee::isHarmed)
                .forEach(cell -> note(String.format(
                        Locale.ROOT,
                        "%s is harmed by %s. In the period it had load %.2f and %.0f users, and now %.2f and %.0f",
                        bed.name(cell),
                        now.cellFaults.get(cell),
                        measured.loads()[cell],
                        measured.users()[cell],
                        bed.simulator.truth().loads()[cell],
                        bed.simulator.truth().users()[cell])));
    }

    private void note(String line) {
        diary.add(period + ": " + line);
        if (diary.size() > DIARY_LINES) {
            diary.remove();
        }
    }
}
