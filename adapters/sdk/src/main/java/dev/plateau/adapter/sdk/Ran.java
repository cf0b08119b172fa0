package dev.plateau.adapter.sdk;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A radio network as an adapter sees it: all that a vendor implements. The values are the contract's own messages, and
 * {@code ran.proto} says what each field means.
 *
 * <p>Methods are called from several threads at once. An {@link IOException} means that the network cannot be reached
 * for now; the client gets UNAVAILABLE with the exception's message, so keep secrets out of it.
 */
public interface Ran {
    /** Asked once, at start. Left at 0, {@code max_setpoints_per_request} is chosen by the kit. */
    Capabilities capabilities();

    /** The inventory. It is asked for on most calls, so cache it if it is slow to get. */
    List<CellInfo> cells() throws IOException;

    /** The finished periods that {@link #measurements} has, in any order. */
    List<Period> periods() throws IOException;

    /** Empty if there is no such period. */
    Optional<Measurements> measurements(Period period) throws IOException;

    /**
     * Reads these cells of the inventory from the network, in any order. A cell left out is reported as unreadable. The
     * kit fills in the epochs.
     */
    List<PowerReading> read(List<String> cellIds) throws IOException;

    /**
     * Writes the request's setpoints and returns one of {@link Results} for each, in any order; a cell left out has
     * failed. The request holds only setpoints that passed every check of the contract. Two calls never hold the same
     * cell at once. An adapter that is not writable need not implement this.
     */
    default List<SetpointResult> write(SetPowersRequest request) throws IOException {
        return writeParameter(Powers.general(request));
    }

    /**
     * Reads the neighbour relations of these cells of the inventory from the network, in any order. Only an adapter
     * whose capabilities have {@code allowed_offsets_db} is asked.
     */
    default List<Relation> relations(List<String> cellIds) throws IOException {
        throw new UnsupportedOperationException("the capabilities allow offsets, but relations is not implemented");
    }

    /** As {@link #write}, for handover offsets. Pass each result through {@link Results#towards}. */
    default List<SetpointResult> writeOffsets(SetOffsetsRequest request) throws IOException {
        return writeParameter(Offsets.general(request));
    }

    /**
     * Reads one of the capabilities' further parameters from the network, at each address that it has on these cells of
     * the inventory, in any order.
     */
    default List<ParameterReading> readParameter(String parameter, List<String> cellIds) throws IOException {
        throw new UnsupportedOperationException("the capabilities list " + parameter + ", but nothing reads it");
    }

    /**
     * As {@link #write}, for one of the capabilities' further parameters. Unless {@link #write} and {@link
     * #writeOffsets} are implemented, their requests come here too, as {@link OfferedParameters#POWER} and {@link
     * Parameters#OFFSET}.
     */
    default List<SetpointResult> writeParameter(SetParameterRequest request) throws IOException {
        throw new UnsupportedOperationException(
                "the capabilities offer " + request.getParameter() + ", but nothing writes it");
    }

    /** The clock that periods and deadlines are read from. */
    default Instant now() {
        return Instant.now();
    }
}
