package dev.plateau.plugin.testing;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A domain that a test describes, in which every cell borders every other and traffic is steady. */
public record FakeDomain(Instant now, List<FakeCell> cells) implements Snapshot {
    /** These cells at noon on a Monday. */
    public static FakeDomain of(FakeCell... cells) {
        return new FakeDomain(Instant.parse("2025-01-06T12:00:00Z"), List.of(cells));
    }

    @Override
    public List<FakeCell> neighbours(CellSnapshot cell) {
        return cells.stream().filter(other -> other != cell).toList();
    }

    @Override
    public double trafficTrend() {
        return 1;
    }

    @Override
    public Optional<Boolean> higherIsBetter(String kpi) {
        return Optional.of(kpi.endsWith("success_rate"));
    }
}
