package dev.plateau.adapter.o1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.plateau.exports.testing.Exports;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Debian's netconfd behind OpenSSH, on loopback. Its own requests go through the ssh program, not through our client. */
public final class NetconfServer implements AutoCloseable {
    private static final Pattern POWER =
            Pattern.compile("<id>([^<]*)</id>\\s*<GNBDUFunction.*?<configuredMaxTxPower>(\\d+)<", Pattern.DOTALL);
    private static final String NETCONF = "xmlns=\"urn:ietf:params:xml:ns:netconf:base:1.0\"";

    private final Path folder;
    private final int port;
    private final Process process;

    /** Each managed element, by its id, has one sector carrier at that many milliwatts. */
    public NetconfServer(Path folder, Map<String, Integer> milliwatts, String... options) throws IOException {
        this(folder, milliwatts, id -> "", options);
    }

    /** {@code more} gives the other children of each managed element, as XML. */
    public NetconfServer(Path folder, Map<String, Integer> milliwatts, UnaryOperator<String> more, String... options)
            throws IOException {
        boolean installed = Stream.of("/usr/sbin/netconfd", "/usr/sbin/sshd", "/usr/bin/ssh")
                        .allMatch(file -> Files.isExecutable(Path.of(file)))
                && (!System.getProperty("user.name").equals("root") || Files.isDirectory(Path.of("/run/sshd")));
        if (!installed && !Boolean.getBoolean("plateau.requireServices")) {
            String missing = "netconfd or OpenSSH is missing; see .ci/services/netconf.sh";
            System.out.println("Skipped a NETCONF test: " + missing);
            abort(missing);
        }
        this.folder = folder;
        StringBuilder config = new StringBuilder("<config " + NETCONF + ">");
        milliwatts.forEach((id, value) ->
                config.append(element(id, value).replace("</ManagedElement>", more.apply(id) + "</ManagedElement>")));
        Exports.write(folder.resolve("startup.xml"), config + "</config>");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> command =
                new ArrayList<>(List.of("bash", "src/test/netconf/serve.sh", folder.toString(), "" + port));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String first = process.inputReader().readLine();
        if (!"ready".equals(first)) {
            throw new IOException("the server did not start: " + first
                    + process.inputReader().lines().toList());
        }
    }

    /** The SSH settings that reach this server, without the braces around them. */
    public String login() {
        return "host: 127.0.0.1, port: %d, user: %s, key_file: %s, known_hosts: %s, timeout: 60s"
                .formatted(port, System.getProperty("user.name"), folder.resolve("client_key"), knownHosts());
    }

    public Path knownHosts() {
        return folder.resolve("known_hosts");
    }

    public int port() {
        return port;
    }

    /** What the running datastore holds. */
    public Map<String, Integer> milliwatts() throws IOException {
        try (Client client = new Client()) {
            String reply = client.call("<get-config><source><running/></source></get-config>");
            return POWER.matcher(reply)
                    .results()
                    .collect(Collectors.toMap(found -> found.group(1), found -> Integer.valueOf(found.group(2))));
        }
    }

    /** The running datastore, with no white space between its elements. */
    public String running() throws IOException {
        try (Client client = new Client()) {
            return client.call("<get-config><source><running/></source></get-config>")
                    .replaceAll(">\\s+<", "><");
        }
    }

    /** An NR cell with relations of these ids, whose offsets are at their default. */
    public static String nrRelations(List<Integer> ids) {
        String in = " xmlns=\"urn:3gpp:sa5:_3gpp-nr-nrm-";
        return ids.stream()
                .map(id -> "<NRCellRelation" + in + "nrcellrelation\"><id>" + id
                        + "</id><attributes><isHOAllowed>true</isHOAllowed></attributes></NRCellRelation>")
                .collect(Collectors.joining(
                        "",
                        "<GNBCUCPFunction" + in + "gnbcucpfunction\"><id>1</id><NRCellCU" + in
                                + "nrcellcu\"><id>1</id>",
                        "</NRCellCU></GNBCUCPFunction>"));
    }

    public static String element(String id, int milliwatts) {
        return """
                <ManagedElement xmlns="urn:3gpp:sa5:_3gpp-common-managed-element"><id>%s</id>
                <GNBDUFunction xmlns="urn:3gpp:sa5:_3gpp-nr-nrm-gnbdufunction"><id>1</id>
                <NRSectorCarrier xmlns="urn:3gpp:sa5:_3gpp-nr-nrm-nrnetwork-nrsectorcarrier"><id>1</id>
                <attributes><configuredMaxTxPower>%d</configuredMaxTxPower></attributes>
                </NRSectorCarrier></GNBDUFunction></ManagedElement>
                """.formatted(id, milliwatts);
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }

    /** Another user of the server. */
    public final class Client implements AutoCloseable {
        private final Process ssh;

        public Client() throws IOException {
            ssh = new ProcessBuilder(
                            "ssh",
                            "-F",
                            "none",
                            "-i",
                            folder.resolve("client_key").toString(),
                            "-p",
                            "" + port,
                            "-o",
                            "UserKnownHostsFile=" + knownHosts(),
                            "-o",
                            "IdentityAgent=none",
                            "-o",
                            "KexAlgorithms=curve25519-sha256",
                            "-s",
                            "127.0.0.1",
                            "netconf")
                    .start();
            receive();
            send(
                    "<hello " + NETCONF
                            + "><capabilities><capability>urn:ietf:params:netconf:base:1.0</capability></capabilities></hello>");
        }

        public String call(String operation) throws IOException {
            send("<rpc message-id=\"1\" " + NETCONF + ">" + operation + "</rpc>");
            // netconfd overlooks a request that came with the hello until more bytes arrive.
            while (ssh.isAlive() && ssh.getInputStream().available() == 0) {
                LockSupport.parkNanos(20_000_000);
                ssh.getOutputStream().write(' ');
                ssh.getOutputStream().flush();
            }
            return receive();
        }

        private String receive() throws IOException {
            StringBuilder message = new StringBuilder();
            while (message.indexOf("]]>]]>", Math.max(0, message.length() - 6)) < 0) {
                int next = ssh.getInputStream().read();
                if (next < 0) {
                    throw new EOFException(new String(ssh.getErrorStream().readAllBytes(), UTF_8));
                }
                message.append((char) next);
            }
            return message.toString();
        }

        private void send(String message) throws IOException {
            ssh.getOutputStream().write((message + "]]>]]>").getBytes(UTF_8));
            ssh.getOutputStream().flush();
        }

        @Override
        public void close() throws IOException {
            send("<rpc message-id=\"2\" " + NETCONF + "><close-session/></rpc>");
            ssh.getOutputStream().close();
            ssh.onExit().join();
        }
    }
}
