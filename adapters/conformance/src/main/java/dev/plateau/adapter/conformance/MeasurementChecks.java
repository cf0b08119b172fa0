package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;
import static dev.plateau.adapter.conformance.Subject.quoted;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.ListPeriodsResponse;
import dev.plateau.ran.v1.Period;
import io.grpc.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The periods that the adapter lists, and the measurements of the newest. */
final class MeasurementChecks {
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);
    private static final int MAX_LISTED_PERIODS = 1_000;

    private final Subject subject;
    private @Nullable Period newest;
    private @Nullable FetchedPeriod fetched;

    MeasurementChecks(Subject subject) {
        this.subject = subject;
    }

    String periods() {
        ListPeriodsResponse list = subject.stub().listPeriods(ListPeriodsRequest.getDefaultInstance());
        require(list.hasAdapterTime(), "ListPeriods gave no adapter_time");
        require(list.getPeriodsCount() <= MAX_LISTED_PERIODS, "more than 1,000 periods are listed");
        Instant now = WireTime.instant(list.getAdapterTime());
        require(
                subject.capabilities.getSimulatedClock()
                        || Duration.between(now, Instant.now()).abs().compareTo(CLOCK_TOLERANCE) < 0,
                "the adapter's clock says " + now + ", and simulated_clock is not set");
        Instant previousEnd = Instant.MIN;
        for (Period period : list.getPeriodsList()) {
            Instant start = WireTime.instant(period.getStart());
            Instant end = WireTime.instant(period.getEnd());
            String which = "the period from " + start + " to " + end;
            require(period.hasStart() && end.isAfter(start), which + " does not end after it starts");
            require(!start.isBefore(previousEnd), which + " is out of order, or overlaps another");
            require(!end.isAfter(now), which + " has not finished by the adapter's clock, " + now);
            previousEnd = end;
        }
        if (list.getPeriodsCount() > 0) {
            Period last = list.getPeriods(list.getPeriodsCount() - 1);
            ListPeriodsRequest later = ListPeriodsRequest.newBuilder()
                    .setEndingAfter(last.getEnd())
                    .build();
            require(!subject.stub().listPeriods(later).getPeriodsList().contains(last), "ending_after is ignored");
            newest = last;
        }
        return list.getPeriodsCount() + " listed";
    }

    String samples() {
        FetchedPeriod period = new FetchedPeriod(subject, newestRequest());
        fetched = period;
        period.servingCells.stream()
                .mapToObj(index -> period.table.get(index).getCellId())
                .forEach(id -> require(
                        subject.cells.containsKey(id), quoted(id) + " serves a sample but is not in the inventory"));
        Judgement.assume(period.samples > 0, "the newest period has no samples");
        return period.samples + " samples with " + period.links + " links";
    }

    String counters() {
        Set<String> kpiNames = new HashSet<>();
        subject.capabilities.getKpisList().forEach(kpi -> kpiNames.add(kpi.getName()));
        Set<String> ids = new HashSet<>(Set.of(""));
        List<CellMeasurement> table = fetched().table;
        for (CellMeasurement cell : table) {
            require(ids.add(cell.getCellId()), quoted(cell.getCellId()) + " is in the table twice, or has no id");
            checkValues(cell);
            for (String changed : cell.getChangedParametersList()) {
                require(
                        OfferedParameters.find(subject.capabilities, changed).isPresent(),
                        quoted(cell.getCellId()) + ": the changed parameter \"" + changed
                                + "\" is not in the capabilities");
            }
            for (Kpi kpi : cell.getKpisList()) {
                String which = quoted(cell.getCellId()) + ": the KPI \"" + kpi.getName() + "\"";
                require(kpiNames.contains(kpi.getName()), which + " is not in the capabilities");
                require(
                        Double.isFinite(kpi.getValue()) && kpi.getEventCount() != 0,
                        which + " needs a finite value and an event count; without events, leave it out");
                require(!kpi.getName().equals("energy_kwh") || kpi.getValue() >= 0, which + " is below 0");
            }
        }
        return table.stream().filter(CellMeasurement::hasLoad).count() + " cells have a load";
    }

    /** Late data may add to a period, so only what the first answer held is compared. */
    String repeatable() {
        FetchedPeriod first = fetched();
        FetchedPeriod second = new FetchedPeriod(subject, newestRequest());
        Map<String, CellMeasurement> again = new HashMap<>();
        second.table.forEach(cell -> again.put(cell.getCellId(), cell));
        for (CellMeasurement cell : first.table) {
            CellMeasurement other = again.getOrDefault(cell.getCellId(), CellMeasurement.getDefaultInstance());
            cell.getAllFields()
                    .forEach((field, value) -> require(
                            field.isRepeated() || value.equals(other.getField(field)),
                            quoted(cell.getCellId()) + " had another " + field.getName()
                                    + " when the period was asked again"));
        }
        require(
                second.links > first.links
                        || second.links == first.links && second.levelSumCentiDbm == first.levelSumCentiDbm,
                "the samples differed when the period was asked again");
        return "the same values twice";
    }

    String filters() {
        FetchedPeriod whole = fetched();
        Judgement.assume(whole.samples > 0, "the newest period has no samples");
        require(
                new FetchedPeriod(subject, newestRequest().setOmitSamples(true)).samples == 0,
                "omit_samples is ignored");
        String cellId = whole.table.get(whole.servingCells.nextSetBit(0)).getCellId();
        FetchedPeriod part = new FetchedPeriod(subject, newestRequest().addServingCellIds(cellId));
        require(
                part.servingCells.stream()
                        .mapToObj(index -> part.table.get(index).getCellId())
                        .toList()
                        .equals(List.of(cellId)),
                "serving_cell_ids did not select the samples of " + quoted(cellId));
        return "omit_samples and serving_cell_ids select";
    }

    String errors() {
        Period neverMeasured = WireTime.period(Instant.ofEpochSecond(1), Instant.ofEpochSecond(2));
        Subject.expectError(
                Status.Code.NOT_FOUND,
                "a period in 1970",
                () -> new FetchedPeriod(
                        subject, GetMeasurementsRequest.newBuilder().setPeriod(neverMeasured)));
        Subject.expectError(
                Status.Code.INVALID_ARGUMENT,
                "a request without a period",
                () -> new FetchedPeriod(subject, GetMeasurementsRequest.newBuilder()));
        return "an unknown or absent period is refused";
    }

    private void checkValues(CellMeasurement cell) {
        String which = quoted(cell.getCellId());
        require(cell.getLoad() >= 0 && cell.getLoad() <= 1, which + " has load " + cell.getLoad() + ", not 0 to 1");
        require(cell.getTrafficKbps() >= 0 && cell.getUsers() >= 0, which + " has traffic or users below 0, or NaN");
        require(
                Double.isFinite(
                        cell.getPowerDbm() + cell.getReferenceSignalDbm() + cell.getTrafficKbps() + cell.getUsers()),
                which + " has a value that is not finite; leave it out instead");
        CellInfo info = subject.cells.get(cell.getCellId());
        if (info == null) {
            require(
                    cell.getAllFields().size() == 1,
                    which + " is not in the inventory, so it may have only its id: absent is not zero");
        } else if (info.getKnob().getEffect() == KnobEffect.KNOB_EFFECT_DATA_ONLY) {
            require(
                    !cell.hasPowerDbm() || cell.hasReferenceSignalDbm(),
                    which + " has a data-only knob, so it needs reference_signal_dbm");
        }
    }

    private GetMeasurementsRequest.Builder newestRequest() {
        if (newest == null) {
            throw Judgement.skip("there is no finished period to fetch");
        }
        return GetMeasurementsRequest.newBuilder().setPeriod(newest);
    }

    private FetchedPeriod fetched() {
        if (fetched == null) {
            throw Judgement.skip("no period has been fetched");
        }
        return fetched;
    }
}
