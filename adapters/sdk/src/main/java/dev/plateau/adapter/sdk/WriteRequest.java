package dev.plateau.adapter.sdk;

import com.google.protobuf.Message;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A request of either kind of setting, as {@link SetpointWriter} takes it through the contract's steps. */
interface WriteRequest {
    /** What a setpoint sets: a cell's power if the neighbour is empty, and otherwise a relation's offset. */
    record Address(String cellId, String neighbourId) {
        static Address of(SetpointResult result) {
            return new Address(result.getCellId(), result.getNeighbourId());
        }

        SetpointResult.Builder result(Outcome outcome, String detail) {
            return Results.of(cellId, outcome, detail).setNeighbourId(neighbourId);
        }
    }

    /** The fields that every kind of request has, and the request itself. */
    record Header(String id, long epoch, boolean validateOnly, Message message) {}

    Header header();

    /** One for each setpoint, in order. */
    List<Address> addresses();

    /**
     * Reads the network, and takes the setpoints of these known cells through steps 3 to 6. One that must be written is
     * left out of the answer, and one that is already in force is APPLIED.
     */
    Map<Address, SetpointResult.Builder> judge(CheckedCells cells, List<String> cellIds) throws IOException;

    List<SetpointResult> write(Ran ran, Set<Address> addresses) throws IOException;
}
