package dev.plateau.adapter.o1.output.netconf;

import com.jcraft.jsch.ChannelSubsystem;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import dev.plateau.exports.ssh.SshLogin;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One NETCONF session: the hello, then requests and their replies, each within a time limit. */
final class NetconfSession implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(NetconfSession.class);
    private static final String BASE_1_0 = "urn:ietf:params:netconf:base:1.0";
    private static final String BASE_1_1 = "urn:ietf:params:netconf:base:1.1";
    private static final String CAPABILITY = "urn:ietf:params:netconf:capability:";

    private static final Element READ_NOTHING = Element.of(
            "get-config",
            Element.of("source", Element.of("running")),
            Element.of("filter").with(Map.of("type", "subtree")));
    private static final String NUDGE_ID = "0";
    private static final long FIRST_NUDGE_MILLIS = 100;
    private static final long LOOK_EVERY_MILLIS = 5;

    private final InputStream in;
    private final OutputStream out;
    private final Runnable hangUp;
    private final Duration timeout;
    private final Set<String> capabilities;
    private final Framing framing;
    private int lastMessageId;
    private boolean broken;
    private boolean refusedAnything;

    /** Exchanges hellos. {@code hangUp} must make a blocked read or write return. */
    NetconfSession(InputStream in, OutputStream out, Runnable hangUp, Duration timeout) throws IOException {
        this.in = new BufferedInputStream(in);
        this.out = out;
        this.hangUp = hangUp;
        this.timeout = timeout;
        Element offer =
                Element.of("capabilities", Element.leaf("capability", BASE_1_0), Element.leaf("capability", BASE_1_1));
        capabilities = exchange(Framing.END_OF_MESSAGE, Element.of("hello", offer))
                .children("capabilities")
                .flatMap(list -> list.children("capability"))
                .map(Element::text)
                .collect(Collectors.toSet());
        framing = capabilities.contains(BASE_1_1) ? Framing.CHUNKED : Framing.END_OF_MESSAGE;
    }

    static NetconfSession open(SshLogin login, String address) throws IOException {
        Socket socket = new Socket();
        Session ssh = login.connect(address, socket);
        Runnable hangUp = () -> {
            // The socket first: an orderly disconnect has to send, and blocks for as long as the peer does not read.
            try {
                socket.close();
            } catch (IOException e) {
                LOG.debug("Closing the socket failed: {}", e.getMessage());
            }
            ssh.disconnect();
        };
        try {
            ChannelSubsystem channel = (ChannelSubsystem) ssh.openChannel("subsystem");
            channel.setSubsystem("netconf");
            InputStream in = channel.getInputStream();
            OutputStream out = channel.getOutputStream();
            channel.connect(login.timeoutMillis());
            return new NetconfSession(in, out, hangUp, login.timeout());
        } catch (JSchException | IOException e) {
            hangUp.run();
            throw new IOException("no NETCONF session with " + ssh.getHost() + ": " + e.getMessage(), e);
        }
    }

    /** Whether the server offers a capability, such as {@code candidate:} , in any version. */
    boolean offers(String capability) {
        return capabilities.stream().anyMatch(offered -> offered.startsWith(CAPABILITY + capability));
    }

    /** Whether the server can be asked for values that are at their default (RFC 6243). */
    boolean reportsDefaults() {
        return capabilities.stream()
                .anyMatch(offered ->
                        offered.startsWith(CAPABILITY + "with-defaults:") && offered.matches(".*report-all([,&].*)?"));
    }

    /** Sends an operation and returns its {@code rpc-reply}. Warnings are not errors. */
    Element call(Element operation) throws IOException {
        String messageId = Integer.toString(++lastMessageId);
        Element reply = exchange(framing, Element.of("rpc", operation).with(Map.of("message-id", messageId)));
        if (!reply.name().equals("rpc-reply")
                || !reply.attributes().getOrDefault("message-id", messageId).equals(messageId)) {
            broken = true;
            throw new IOException("the server's reply does not belong to " + operation.name());
        }
        List<Element> errors = reply.children("rpc-error")
                .filter(error -> !error.textOf("error-severity").equals("warning"))
                .toList();
        if (!errors.isEmpty()) {
            refusedAnything = true;
            throw new RpcException(operation.name(), errors);
        }
        return reply;
    }

    /** Whether every request so far has succeeded. */
    boolean isUntroubled() {
        return !broken && !refusedAnything;
    }

    /** Whether the server is still there after a rest. If not, the session is closed. */
    boolean answers() {
        attempt(READ_NOTHING);
        if (!isUntroubled()) {
            close();
        }
        return isUntroubled();
    }

    /** For tidying up, which the end of the session does too if this fails. */
    void attempt(Element operation) {
        try {
            call(operation);
        } catch (IOException e) {
            LOG.debug("{} failed: {}", operation.name(), e.getMessage());
        }
    }

    private Element exchange(Framing with, Element message) throws IOException {
        if (broken) {
            throw new IOException("the NETCONF session is lost");
        }
        byte[] request = message.in(Element.NETCONF).toBytes();
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        answered.completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .thenAccept(inTime -> {
                    if (!inTime) {
                        Timers.OWN_THREAD.execute(hangUp);
                    }
                });
        try {
            with.write(out, request);
            out.flush();
            if (lastMessageId == 1) {
                nudgeUntilAnswered(with, answered);
            }
            Element reply;
            do {
                reply = Element.parse(with.read(in));
            } while (NUDGE_ID.equals(reply.attributes().get("message-id")));
            return reply;
        } catch (IOException e) {
            broken = true;
            throw answered.isDone() ? new IOException("no answer within " + timeout.toMillis() + " ms", e) : e;
        } finally {
            answered.complete(true);
        }
    }

    /**
     * netconfd does not look at a request that arrived together with the hello until more bytes come. So while the first
     * reply is slow, requests for nothing are sent behind it, as RFC 6241 allows, at ever longer intervals.
     */
    private void nudgeUntilAnswered(Framing with, Future<Boolean> deadline) throws IOException {

        byte[] nudge = Element.of("rpc", READ_NOTHING)
                .in(Element.NETCONF)
                .with(Map.of("message-id", NUDGE_ID))
                .toBytes();
        long nudgeAtMillis = FIRST_NUDGE_MILLIS;
        for (long waitedMillis = 0; in.available() == 0 && !deadline.isDone(); waitedMillis += LOOK_EVERY_MILLIS) {
            if (waitedMillis >= nudgeAtMillis) {
                with.write(out, nudge);
                out.flush();
                nudgeAtMillis *= 2;
            }
            try {
                Thread.sleep(LOOK_EVERY_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
    }

    @Override
    public void close() {
        attempt(Element.of("close-session"));
        hangUp.run();
    }
}
