package dev.plateau.controller.web;

import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.config.Config;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands before every request, routed or not, so that a new route is closed unless it is opened here. */
final class Gate {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final Set<String> OPEN_PATHS = Set.of(ServiceRoutes.HEALTH, ServiceRoutes.READINESS);
    private static final String BEARER = "Bearer ";

    private final Optional<OwnToken> own;
    private final Tokens tokens;
    private final SameSite sameSite;
    private final RateLimit requests;
    /** Far lower, because each refusal is logged. */
    private final RateLimit loggedRefusals = new RateLimit(1, System::nanoTime);

    Gate(HttpConfig config, Config whole) {
        own = config.tokens().isEmpty() ? Optional.of(OwnToken.of(whole)) : Optional.empty();
        tokens = own.map(Tokens::of).orElse(config.tokens());
        sameSite = new SameSite(config.hostNames());
        requests = new RateLimit(config.requestsPerSecond(), System::nanoTime);
    }

    /** Empty if tokens are configured. */
    Optional<OwnToken> ownToken() {
        return own;
    }

    void admit(Context request) {
        if (OPEN_PATHS.contains(request.path())) {
            limit(request, "health");
            return;
        }
        sameSite.check(request);
        if (Session.isSigningOut(request) || (own.isPresent() && request.path().equals(ServiceRoutes.METRICS))) {
            limit(request, "open requests");
            return;
        }
        boolean upload = JobRoutes.isUpload(request.method().name(), request.path());
        if (!upload) {
            Bodies.checkDeclaredSize(request);
        }
        Caller caller = authenticate(request);
        boolean reads =
                request.method().equals(HandlerType.GET) || request.method().equals(HandlerType.HEAD);
        // Apart, so that no flood of reads or of wrong tokens can keep an operator from pausing.
        boolean plans = JobRoutes.covers(request.path());
        limit(request, (reads ? "reads of " : plans ? "jobs of " : "actions of ") + caller.name());
        boolean mayAct = caller.role() == Role.OPERATOR || (plans && caller.role() == Role.PLANNER);
        if (!reads && !Session.isOnSessionPath(request) && !mayAct) {
            throw refuse(
                    request,
                    HttpStatus.FORBIDDEN,
                    caller.name() + " is a " + ApiJson.word(caller.role()) + ", and this needs an operator's token"
                            + (plans ? " or a planner's" : ""));
        }
        caller.attachTo(request);
        if (!upload) {
            Bodies.text(request);
        }
    }

    private Caller authenticate(Context request) {
        String header = request.header("Authorization");
        String token = header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? header.substring(BEARER.length()).strip()
                : Session.tokenIn(request);
        return tokens.holderOf(token)
                .or(() -> Session.passIn(request).flatMap(tokens::holderOfDigest))
                .orElseThrow(() -> {
                    limit(request, "strangers");
                    request.header("WWW-Authenticate", "Bearer realm=\"plateau\"");
                    own.ifPresent(known -> answerChallenge(request, known));
                    return token.isEmpty()
                            ? new HttpProblem(
                                    HttpStatus.UNAUTHORIZED,
                                    "this needs a token, sent as \"Authorization: Bearer TOKEN\"")
                            : refuse(request, HttpStatus.UNAUTHORIZED, "the token is not one of this controller's");
                });
    }

    private static void answerChallenge(Context request, OwnToken own) {
        String challenge = request.header(OwnToken.CHALLENGE);
        InetSocketAddress here = new InetSocketAddress(
                request.req().getLocalAddr(), request.req().getLocalPort());
        if (challenge != null && here.getAddress().isLoopbackAddress()) {
            request.header(OwnToken.FILE, URLEncoder.encode(own.file().toString(), StandardCharsets.UTF_8))
                    .header(OwnToken.PROOF, own.proof(challenge, here));
        }
    }

    private void limit(Context request, String traffic) {
        if (!requests.allows(traffic + " from " + request.ip())) {
            request.header("Retry-After", "1");
            throw new HttpProblem(
                    HttpStatus.TOO_MANY_REQUESTS, "more requests than http.requests_per_second allows; wait a second");
        }
    }

    private HttpProblem refuse(Context request, HttpStatus status, String why) {
        if (loggedRefusals.allows(request.ip())) {
            LOG.warn("Refused {} {} from {}: {}", request.method(), request.path(), request.ip(), why);
        }
        return new HttpProblem(status, why);
    }
}
