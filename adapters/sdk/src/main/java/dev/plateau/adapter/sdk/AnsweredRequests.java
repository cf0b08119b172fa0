package dev.plateau.adapter.sdk;

import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetParameterResponse;
import io.grpc.Status;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest requests and their answers, so that a repeated request is not carried out twice. */
final class AnsweredRequests {
    private static final int MAX_REQUESTS = 1_000;
    private static final int MAX_SETPOINTS = 100_000;

    private record Exchange(SetParameterRequest request, SetParameterResponse response) {}

    private final Map<String, Exchange> oldestFirst = new LinkedHashMap<>();
    private int setpoints;

    /** The answer that this request got before. Throws ALREADY_EXISTS if its id was used for another. */
    synchronized Optional<SetParameterResponse> recall(SetParameterRequest request) {
        Exchange earlier = oldestFirst.get(request.getRequestId());
        if (earlier != null && !earlier.request().equals(request)) {
            throw Status.ALREADY_EXISTS
                    .withDescription("request id \"" + request.getRequestId() + "\" was used for a different request")
                    .asRuntimeException();
        }
        return Optional.ofNullable(earlier).map(Exchange::response);
    }

    synchronized void remember(SetParameterRequest request, SetParameterResponse response) {
        if (oldestFirst.putIfAbsent(request.getRequestId(), new Exchange(request, response)) == null) {
            setpoints += response.getResultsCount();
        }
        Iterator<Exchange> oldest = oldestFirst.values().iterator();
        while (oldestFirst.size() > MAX_REQUESTS || setpoints > MAX_SETPOINTS) {
            setpoints -= oldest.next().response().getResultsCount();
            oldest.remove();
        }
    }
}
