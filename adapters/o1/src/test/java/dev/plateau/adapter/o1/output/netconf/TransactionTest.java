package dev.plateau.adapter.o1.output.netconf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.o1.NetconfServer;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.ObjectAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a scripted server, for what a sound one cannot be made to do. */
class TransactionTest {
    private static final String OK = "<ok/>";
    private static final String HANG_UP = "hang up";
    private static final String SILENCE = "silence";
    private static final AttributeChange CHANGE = NetconfOutputTest.change("1", 400, 300);

    private final List<String> operations = new CopyOnWriteArrayList<>();
    private Runnable afterClosing = () -> {};
    private Duration timeout = Duration.ofMinutes(1);

    @Test
    void confirmsACommitOnlyAfterReadingItBack() throws Exception {
        ChangeResult outcome = write(operation ->
                operation.equals("get-config") ? data(operations.contains("commit confirmed") ? 300 : 400) : OK);

        assertThat(outcome).isEqualTo(ChangeResult.DONE);
        assertThat(operations)
                .containsExactly(
                        "lock",
                        "lock",
                        "get-config",
                        "edit-config",
                        "commit confirmed",
                        "get-config",
                        "commit",
                        "unlock",
                        "discard-changes",
                        "unlock");
    }

    @Test
    void doesNotBelieveAnOkThatChangedNothing() throws Exception {
        ChangeResult outcome = write(operation -> operation.equals("get-config") ? data(400) : OK);

        assertThat(outcome).isEqualTo(ChangeResult.unavailable("the server accepted 300 but still has 400"));
    }

    @Test
    void leavesTheCommitUnconfirmedWhenItCutsTheSessionOff() throws Exception {
        ChangeResult outcome = write(operation ->
                !operation.equals("get-config") ? OK : operations.contains("commit confirmed") ? HANG_UP : data(400));

        assertThat(outcome.kind()).isEqualTo(ChangeResult.Kind.UNAVAILABLE);
        assertThat(operations).contains("commit confirmed").doesNotContain("commit");
    }

    @Test
    void commitsAgainWithoutTheCellThatAFailedCommitNames() throws Exception {
        String error = "<rpc-error><error-tag>operation-failed</error-tag><error-path>/a:ManagedElement[a:id='2']"
                + "/b:GNBDUFunction[b:id='1']/c:NRSectorCarrier[c:id='1']/c:attributes</error-path></rpc-error>";
        AttributeChange blamed = NetconfOutputTest.change("2", 400, 100);

        Map<ObjectAddress, ChangeResult> outcomes = write(List.of(CHANGE, blamed), operation -> {
            int commits = Collections.frequency(operations, "commit confirmed");
            if (operation.equals("get-config")) {
                return "<data>" + NetconfServer.element("1", commits == 2 ? 300 : 400) + NetconfServer.element("2", 400)
                        + "</data>";
            }
            return operation.equals("commit confirmed") && commits == 1 ? error : OK;
        });

        assertThat(outcomes.get(CHANGE.target())).isEqualTo(ChangeResult.DONE);
        assertThat(outcomes.get(blamed.target()).kind()).isEqualTo(ChangeResult.Kind.REFUSED);
        assertThat(operations)
                .containsSequence("commit confirmed", "discard-changes", "edit-config", "commit confirmed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock", "edit-config", "commit confirmed"})
    void anUnexplainedFailureIsWorthAnotherTry(String failing) throws Exception {
        String error = "<rpc-error><error-tag>operation-failed</error-tag><error-message>candidate datastore data"
                + " have already been modified</error-message></rpc-error>";
        ChangeResult outcome =
                write(operation -> operation.equals(failing) ? error : operation.equals("get-config") ? data(400) : OK);

        assertThat(outcome.kind()).isEqualTo(ChangeResult.Kind.UNAVAILABLE);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aHangUpThatBlocksStopsNoOtherTimeout() throws Exception {
        Semaphore stuck = new Semaphore(0);
        try {
            afterClosing = stuck::acquireUninterruptibly;
            timeout = Duration.ofSeconds(1);
            for (int session = 0; session < 2; session++) {
                assertThat(write(operation -> SILENCE).detail()).contains("no answer within");
            }
        } finally {
            stuck.release(2);
        }
    }

    @Test
    void aWarningIsNotAnError() throws Exception {
        String warning =
                "<rpc-error><error-tag>operation-failed</error-tag><error-severity>warning</error-severity></rpc-error>";

        ChangeResult outcome = write(operation ->
                operation.equals("get-config") ? data(operations.contains("edit-config") ? 300 : 400) : warning);

        assertThat(outcome).isEqualTo(ChangeResult.DONE);
    }

    @Test
    void givesUpOnASilentServer() throws Exception {
        timeout = Duration.ofSeconds(3);

        assertThat(write(operation -> operation.equals("get-config") ? SILENCE : OK))
                .isEqualTo(ChangeResult.unavailable("no answer within 3000 ms"));
    }

    private ChangeResult write(UnaryOperator<String> script) throws Exception {
        return write(List.of(CHANGE), script).get(CHANGE.target());
    }

    private Map<ObjectAddress, ChangeResult> write(List<AttributeChange> changes, UnaryOperator<String> script)
            throws Exception {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket client = new Socket(listener.getInetAddress(), listener.getLocalPort());
                Socket server = listener.accept()) {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            new Thread(() -> serve(server, script)).start();
            NetconfSession session = new NetconfSession(
                    client.getInputStream(),
                    client.getOutputStream(),
                    () -> {
                        close(client);
                        afterClosing.run();
                    },
                    timeout);
            YangPath path = new YangPath(Attribute.at(List.of("attributes", "configuredMaxTxPower")), Map.of());
            return new Transaction(session, path, Duration.ofMinutes(1)).write(changes);
        }
    }

    private void serve(Socket socket, UnaryOperator<String> script) {
        String capability = "<capability>urn:ietf:params:netconf:capability:%s</capability>";
        try (socket) {
            send(
                    socket,
                    "<hello><capabilities>" + capability.formatted("candidate:1.0")
                            + capability.formatted("confirmed-commit:1.1") + "</capabilities></hello>");
            Framing.END_OF_MESSAGE.read(socket.getInputStream());
            for (String answer = OK; !answer.equals(HANG_UP); ) {
                Element rpc = Element.parse(Framing.END_OF_MESSAGE.read(socket.getInputStream()));
                Element operation = rpc.children().get(0);
                String id = rpc.attributes().get("message-id");
                answer = OK;
                if (!id.equals("0")) {
                    String name =
                            operation.name() + (operation.children("confirmed").count() > 0 ? " confirmed" : "");
                    operations.add(name);
                    answer = script.apply(name);
                }
                if (answer.startsWith("<")) {
                    send(socket, "<rpc-reply message-id=\"" + id + "\">" + answer + "</rpc-reply>");
                }
            }
        } catch (IOException e) {
            // The client has gone, which ends every script.
        }
    }

    private static String data(int milliwatts) {
        return "<data>" + NetconfServer.element("1", milliwatts) + "</data>";
    }

    private static void send(Socket socket, String message) throws IOException {
        socket.getOutputStream().write((message + "]]>]]>").getBytes(UTF_8));
    }

    private static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
