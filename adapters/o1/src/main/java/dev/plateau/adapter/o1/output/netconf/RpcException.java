package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.exports.network.DistinguishedName;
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

    ChangeResult outcome() {
        boolean passing =
                errors.stream().allMatch(error -> PASSING.contains(error.textOf("error-tag")) || isUnexplained(error));
        return new ChangeResult(
                passing ? ChangeResult.Kind.UNAVAILABLE : ChangeResult.Kind.REFUSED, String.valueOf(getMessage()));
    }

    /** Whether someone else holds what was asked for. */
    boolean isContention() {
        return errors.stream().allMatch(error -> PASSING.contains(error.textOf("error-tag")));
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

    /**
     * {@code operation-failed} is the catch-all, as Netopeer2 uses it while someone has uncommitted edits. It blames
     * the value only if it names a broken rule (RFC 7950, section 15) or a place in the data.
     */
    private static boolean isUnexplained(Element error) {
        String path = error.textOf("error-path");
        return Set.of("operation-failed", "partial-operation").contains(error.textOf("error-tag"))
                && !error.textOf("error-app-tag").matches("must-violation|data-not-unique|too-(many|few)-elements")
                && !path.contains("[");
    }

    private static String describe(Element error) {
        String message = error.textOf("error-message");
        return error.textOf("error-tag") + (message.isEmpty() ? "" : " (" + message + ")");
    }
}
