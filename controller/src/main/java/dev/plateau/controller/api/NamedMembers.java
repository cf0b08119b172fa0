package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.model.lever.Lever;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The members of version 1 that name a lever. Each repeats a value from the members that hold any lever. */
final class NamedMembers {
    private static final String POWER = Lever.POWER.id();
    private static final String OFFSET = Lever.OFFSET.id();

    private NamedMembers() {}

    interface OfPoint {
        List<LeverValue> levers();

        @JsonProperty
        default double powerDbm() {
            return find(levers(), POWER).map(LeverValue::value).orElse(Double.NaN);
        }

        @JsonProperty
        default double plannedDbm() {
            return find(levers(), POWER).map(LeverValue::planned).orElse(Double.NaN);
        }
    }

    interface OfCell extends OfPoint {
        @JsonProperty
        default double baselineDbm() {
            return find(levers(), POWER).map(LeverValue::baseline).orElse(Double.NaN);
        }

        @JsonProperty
        default long offsetDb() {
            return Math.round(find(levers(), OFFSET).map(LeverValue::value).orElse(0.0));
        }
    }

    interface OfChange {
        List<ChangeDocument.Move> levers();

        @JsonProperty
        default double fromDbm() {
            return move(POWER).map(ChangeDocument.Move::from).orElse(Double.NaN);
        }

        @JsonProperty
        default double toDbm() {
            return move(POWER).map(ChangeDocument.Move::to).orElse(Double.NaN);
        }

        @JsonProperty
        default Optional<Long> fromOffsetDb() {
            return move(OFFSET).map(move -> Math.round(move.from()));
        }

        @JsonProperty
        default Optional<Long> toOffsetDb() {
            return move(OFFSET).map(move -> Math.round(move.to()));
        }

        private Optional<ChangeDocument.Move> move(String lever) {
            return levers().stream().filter(move -> move.lever().equals(lever)).findFirst();
        }
    }

    interface OfWrite {
        String lever();

        double from();

        double to();

        @JsonProperty
        default double fromDbm() {
            return lever().equals(POWER) ? from() : Double.NaN;
        }

        @JsonProperty
        default double toDbm() {
            return lever().equals(POWER) ? to() : Double.NaN;
        }

        @JsonProperty
        default Optional<Long> fromDb() {
            return offset(lever(), from());
        }

        @JsonProperty
        default Optional<Long> toDb() {
            return offset(lever(), to());
        }
    }

    interface OfRelation {
        String lever();

        double value();

        double baseline();

        double intended();

        @JsonProperty
        default Optional<Long> offsetDb() {
            return offset(lever(), value());
        }

        @JsonProperty
        default Optional<Long> baselineDb() {
            return offset(lever(), baseline());
        }

        @JsonProperty
        default Optional<Long> intendedDb() {
            return offset(lever(), intended());
        }
    }

    interface OfNotBack {
        String lever();

        @Nullable
        Double value();

        double baseline();

        @JsonProperty
        default Optional<Double> powerDbm() {
            return Optional.ofNullable(value()).filter(value -> lever().equals(POWER));
        }

        @JsonProperty
        default double baselineDbm() {
            return lever().equals(POWER) ? baseline() : Double.NaN;
        }
    }

    interface OfEntry {
        List<EntryDocument.Reach> ranges();

        @JsonProperty
        default double maxCutDb() {
            return power().under();
        }

        @JsonProperty
        default double maxRaiseDb() {
            return power().over();
        }

        private EntryDocument.Reach power() {
            double otherwise = ranges().isEmpty() ? Double.NaN : 0;
            return ranges().stream()
                    .filter(range -> range.lever().equals(POWER))
                    .findFirst()
                    .orElse(new EntryDocument.Reach(POWER, otherwise, otherwise));
        }
    }

    private static Optional<LeverValue> find(List<LeverValue> levers, String lever) {
        return levers.stream().filter(value -> value.lever().equals(lever)).findFirst();
    }

    private static Optional<Long> offset(String lever, double value) {
        return lever.equals(OFFSET) && Double.isFinite(value) ? Optional.of(Math.round(value)) : Optional.empty();
    }
}
