package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.kafka.KafkaArrivals;
import dev.plateau.adapter.o1.source.Arrivals;
import dev.plateau.adapter.o1.source.Inbox;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.Inputs;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.ExportReader;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.CellHistory;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.PeriodGrid;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes in files as they arrive, and closes each period when its data is complete or has been waited for enough. */
final class Feed {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
    private static final int KEPT_PERIODS = 4;
    private static final int BACKLOG_PERIODS = 8;
    private static final Duration LEAST_BACKLOG = Duration.ofHours(2);

    private final List<ListedCell> cells;
    private final Formulas formulas;
    private final CellPowers knobs;
    private final ParameterTable parameters;
    private final InstantSource clock;
    private final Arrivals arrivals;
    private final OpenPeriods open;
    private final Collector collector;
    private final Duration wait;
    private final Consumer<Instant> onPeriodEnd;
    private final Map<TimeSpan, Long> firstSeenNanos = new HashMap<>();
    private FindingCounts sinceLastPeriod = new FindingCounts();
    private List<String> unsupportedChecks = List.of();
    private volatile List<ClosedPeriod> closed = List.of();

    /** {@code onPeriodEnd} hears of a period's end just before it closes. */
    Feed(
            Inputs inputs,
            List<ListedCell> cells,
            Formulas formulas,
            CellPowers knobs,
            ParameterTable parameters,
            InstantSource clock,
            Consumer<Instant> onPeriodEnd) {
        this.cells = cells;
        this.formulas = formulas;
        this.knobs = knobs;
        this.parameters = parameters;
        this.clock = clock;
        this.onPeriodEnd = onPeriodEnd;
        Duration period = inputs.period();
        open = new OpenPeriods(PeriodGrid.inZone(period, inputs.times().zone()), clock);
        collector = new Collector(
                cells,
                formulas,
                new ExportReader(inputs.times(), Optional.of(period), inputs.headings(List.of())),
                open,
                inputs.samplesPerCell());
        wait = inputs.keys().patience().orElse(period.dividedBy(2));
        arrivals = arrivals(inputs, Collections.max(List.of(LEAST_BACKLOG, period.multipliedBy(BACKLOG_PERIODS))));
    }

    /** Oldest first. */
    List<ClosedPeriod> periods() {
        return closed;
    }

    /** One round of work. Call it from one thread. */
    void poll() {
        try {
            arrivals.deliver(collector::add, sinceLastPeriod);
        } catch (IOException e) {
            // Nothing closes meanwhile: what is missing may only be out of reach. Its senders then get the whole wait.
            firstSeenNanos.clear();
            LOG.warn("Cannot get the files: {}", e.getMessage());
            return;
        }
        closeWhatIsReady();
    }

    void close() {
        arrivals.close();
    }

    private void closeWhatIsReady() {
        NavigableSet<TimeSpan> periods = new TreeSet<>();
        collector.counters().intervals().forEach(interval -> periods.add(open.periodOf(Optional.of(interval.start()))));
        periods.forEach(period -> firstSeenNanos.putIfAbsent(period, System.nanoTime()));
        firstSeenNanos.keySet().retainAll(periods);
        Optional<TimeSpan> newestReady =
                periods.descendingSet().stream().filter(this::isReady).findFirst();
        if (newestReady.isEmpty()) {
            return;
        }
        Instant end = newestReady.get().end();
        onPeriodEnd.accept(end);
        knobs.readAll();
        List<ClosedPeriod> kept = new ArrayList<>(closed);
        for (TimeSpan period : newest(List.copyOf(periods.headSet(newestReady.get(), true)))) {
            FindingCounts tally = sinceLastPeriod;
            sinceLastPeriod = new FindingCounts();
            kept.add(ClosedPeriod.close(period, cells, collector, formulas, knobs, tally));
            LOG.info(
                    "Closed {} with the load of {} of {} cells and {} reports{}",
                    period,
                    cells.size() - tally.count(InputFinding.NO_LOAD),
                    cells.size(),
                    tally.count(InputFinding.REPORT),
                    tally.losses().isEmpty() ? "" : "; " + tally.losses());
        }
        List<String> unsupported = formulas.unsupportedChecks(collector.counterNames());
        if (!unsupported.equals(unsupportedChecks) && !unsupported.isEmpty()) {
            LOG.warn(
                    "The feed has no counters for these checks, so they cannot see harm: {}",
                    String.join(", ", unsupported));
        }
        unsupportedChecks = unsupported;
        closed = newest(kept);
        open.closeUntil(end);
        collector.counters().forgetUntil(end);
        collector.samples().forgetUntil(end);
    }

    private boolean isReady(TimeSpan period) {
        long waitedNanos = System.nanoTime() - Objects.requireNonNull(firstSeenNanos.get(period));
        return !period.end().isAfter(clock.instant())
                && (waitedNanos >= wait.toNanos() || (arrivals.isSettled() && isComplete(period)));
    }

    /** Every cell that was awake has a load, and every cell that carried anything has its traffic and some reports. */
    private boolean isComplete(TimeSpan period) {
        Set<Integer> reporting = collector.samples().pools(period).keySet();
        FindingCounts unheard = new FindingCounts();
        Set<String> slept =
                parameters.sleep().map(sleep -> sleep.asleepDuring(period)).orElse(Set.of());
        return IntStream.range(0, cells.size())
                .filter(cell -> !slept.contains(cells.get(cell).name()))
                .allMatch(cell -> {
                    CellHistory history = collector.counters().history(cell, period);
                    OptionalDouble traffic = history.mean(formulas.of(Quantity.TRAFFIC_KBPS), unheard);
                    return history.load(formulas, unheard).isPresent()
                            && traffic.isPresent()
                            && (traffic.getAsDouble() == 0 || reporting.contains(cell));
                });
    }

    private static <T> List<T> newest(List<T> oldestFirst) {
        return List.copyOf(oldestFirst.subList(Math.max(0, oldestFirst.size() - KEPT_PERIODS), oldestFirst.size()));
    }

    /** What is older than {@code backlog} is history, and is never read. */
    private static Arrivals arrivals(Inputs inputs, Duration backlog) {
        YamlSection input = inputs.input();
        if (Stream.of("folder", "sftp", "kafka").filter(input::has).count() != 1) {
            throw input.problem("folder", "give one of this, input.sftp and input.kafka");
        }
        return input.has("kafka")
                ? new KafkaArrivals(inputs.keys().kafka(), backlog)
                : new Inbox(inputs.source(), backlog);
    }
}
