package dev.plateau.proto;

import dev.plateau.ran.v1.Capabilities;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The contract's rules for handover offsets. */
public final class Offsets {
    /** 3GPP's Q-OffsetRange, which LTE and NR share: steps of 1 dB up to 6 either way, and of 2 dB up to 24. */
    public static final List<Integer> STANDARD_DB = IntStream.rangeClosed(-24, 24)
            .filter(offsetDb -> Math.abs(offsetDb) <= 6 || offsetDb % 2 == 0)
            .boxed()
            .toList();

    private Offsets() {}

    /** Whether an adapter serves ReadRelations and SetOffsets. One built for the first release does not. */
    public static boolean areOffered(Capabilities capabilities) {
        return capabilities.getAllowedOffsetsDbCount() > 0;
    }

    /** The rule that the capabilities' offsets break, if any. */
    public static Optional<String> fault(Capabilities capabilities) {
        List<Integer> allowedDb = capabilities.getAllowedOffsetsDbList();
        boolean sound =
                allowedDb.isEmpty() || allowedDb.contains(0) && allowedDb.equals(List.copyOf(new TreeSet<>(allowedDb)));
        return sound ? Optional.empty() : Optional.of("allowed_offsets_db must be ascending, and hold 0");
    }
}
