package dev.plateau.controller.observe;

import com.google.common.collect.Maps;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadPowersResponse;
import java.util.Map;
import java.util.TreeMap;

/**
 * One adapter's survey as protobuf, for replay. Its components are part of the stored format.
 *
 * @param messages how many its measurements took
 */
public record RecordedSource(
        String adapter,
        byte[] capabilities,
        byte[] inventory,
        byte[] readings,
        Map<String, byte[]> parameters,
        int messages) {
    public static RecordedSource of(DomainInventory.Source source, int messages) {
        return new RecordedSource(
                source.adapter(),
                source.capabilities().toByteArray(),
                source.inventory().toByteArray(),
                source.readings().toByteArray(),
                Maps.transformValues(source.parameters(), ReadParameterResponse::toByteArray),
                messages);
    }

    public DomainInventory.Source parse() throws InvalidProtocolBufferException {
        Map<String, ReadParameterResponse> parsed = new TreeMap<>();
        for (Map.Entry<String, byte[]> parameter : parameters.entrySet()) {
            parsed.put(parameter.getKey(), ReadParameterResponse.parseFrom(parameter.getValue()));
        }
        return new DomainInventory.Source(
                adapter,
                Capabilities.parseFrom(capabilities),
                ListCellsResponse.parseFrom(inventory),
                ReadPowersResponse.parseFrom(readings),
                parsed);
    }
}
