package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.network.DistinguishedName;
import dev.plateau.adapter.o1.output.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The server answered with {@code rpc-error}. The session is still usable. */
final class RpcException extends IOException {
    /** Tags of RFC 6241 appendix A that describe the server's state and not the request. */
    private static final Set<String> PASSING = Set.of("in-use", "lock-denied", "resource-denied", "rollback-failed");

    private final List<Element> errors;

    RpcException(String operation, List<Element> errors) {
        super(operation + " failed: "
                + errors.stream().map(RpcException::describe).collect(Collectors.joining("; ")));
        this.errors = errors;
    }

    Outcome outcome() {
        boolean passing = errors.stream().allMatch(error -> PASSING.contains(error.textOf("error-tag")));
        return new Outcome(passing ? Outcome.Kind.UNAVAILABLE : Outcome.Kind.REFUSED, String.valueOf(getMessage()));
    }

    /** Whether an error's path runs through this object. */
    boolean names(DistinguishedName object) {
        Pattern path = Pattern.compile(object.parts().stream()
                .map(part -> "(?i:" + Pattern.quote(part.className()) + ")\\[[^=]*= *['\"]" + Pattern.quote(part.id())
                        + "['\"] *]")
                .collect(Collectors.joining("/(?:[^/:]+:)?")));
        return errors.stream()
                .anyMatch(error -> path.matcher(error.textOf("error-path")).find());
    }

    private static String describe(Element error) {
        String message = error.textOf("error-message");
        return error.textOf("error-tag") + (message.isEmpty() ? "" : " (" + message + ")");
    }
}
