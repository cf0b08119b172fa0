package dev.plateau.adapter.o1.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.adapter.o1.NetconfServer;
import dev.plateau.adapter.o1.ProvMnsServer;
import dev.plateau.exports.testing.Exports;
import dev.plateau.exports.testing.Messages;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.apache.ftpserver.usermanager.impl.ConcurrentLoginPermission;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a notice to its file, with no broker. */
class FetchingTest implements Downloads.Receiver {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private final List<String> received = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://oss.example         | https://OSS.example:443/a             | true
            https://oss.example         | http://oss.example/a                  | false
            https://oss.example         | https://oss.example:8443/a            | false
            https://oss.example         | https://oss.example@other.example/a   | false
            https://oss.example         | https://oss.example.other.example/a   | false
            sftp://*.ran.example:2222   | sftp://u:p@gnb.ran.example:2222/a     | true
            sftp://*.ran.example        | sftp://gnbran.example/a               | false
            sftp://192.0.2.0/25         | sftp://192.0.2.127/a                  | true
            sftp://192.0.2.0/25         | sftp://192.0.2.128/a                  | false
            sftp://192.0.2.0/25         | sftp://192.0.2.1.example/a            | false
            sftp://192.0.2.0/25         | sftp://192.0.2.010/a                  | false
            sftp://oss.example          | ftpes://oss.example:22/a              | false
            """)
    void aListedHostCoversOnlyItsSchemeNameAndPort(String listed, String location, boolean covered) {
        assertThat(ListedHost.parse(listed)
                        .orElseThrow()
                        .covers(Location.parse(location).orElseThrow()))
                .isEqualTo(covered);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sftp://onap:hush@gnb/pm/a.xml       | sftp://gnb:22/pm/a.xml
            sftp://onap:h@u?s#h@gnb/pm/a.xml    | sftp://gnb:22/pm/a.xml
            https://gnb/a.xml?token=hush        | https://gnb:443/a.xml
            sftp://onap:123/hush@gnb/pm/a.xml   | sftp://onap/...
            sftp://onap:hu/sh@gnb/pm/a.xml      |
            ftpes://gnb/a.xml%0D%0ADELE%20b.xml |
            """)
    void aLocationIsShownWithoutItsPassword(String location, String shown) {
        assertThat(Location.parse(location).map(Location::toString).orElse(null))
                .isEqualTo(shown);
    }

    @Test
    void aBrokenNoticeIsNotQuoted() {
        byte[] unquoted = "{\"event\": {\"notificationFields\": {\"location\": hush}}}".getBytes(UTF_8);

        assertThatThrownBy(() -> Announcement.of("topic-0@7", unquoted))
                .hasMessage("topic-0@7 line 1: the text is not JSON, or is cut short");
    }

    @Test
    void aPathAloneIsTakenFromTheBaseUnlessTheSourcesNameIsNoHost() throws IOException {
        FileServers servers = servers("base: \"https://{source}.ran.example:8443\"");

        assertThat(servers.locate(announced("gnb-7", "/pm/a.xml")).map(Location::toString))
                .contains("https://gnb-7.ran.example:8443/pm/a.xml");
        assertThat(servers.locate(announced("other.example/", "/pm/a.xml"))).isEmpty();
        assertThat(servers("parallel: 1").locate(announced("gnb-7", "/pm/a.xml")))
                .isEmpty();
    }

    @Test
    void fetchesOverHttpsAndTriesAgainOnlyWhatMayMend() throws Exception {
        ProvMnsServer.writeCertificate(folder);
        Exports.write(folder.resolve("A 1+0000.xml"), "counters");
        try (FolderServer server = new FolderServer(folder, folder);
                Downloads downloads = new Downloads(servers("tls: {ca_file: cert.pem}\nparallel: 1"), MINUTE)) {
            server.failures.addAll(List.of(302, 503));
            String url = server.url().replace("//", "//onap:hush@");
            for (String path : List.of("/moved", "/A 1+0000.xml", "/gone?token=hush")) {
                downloads.add(Location.parse(url + path).orElseThrow(), this);
            }

            downloads.fetch(this);
            assertThat(downloads.waiting())
                    .as("one failure holds up no other file")
                    .isOne();
            downloads.fetch(this);

            assertThat(received)
                    .containsExactly(
                            "notice: " + server.url() + "/moved cannot be fetched: the server answered 302",
                            "notice: " + server.url() + "/gone cannot be fetched: the server answered 404",
                            "counters");
            assertThat(server.requests).hasSize(4).allMatch(request -> request.endsWith(" Basic b25hcDpodXNo"));
        }
    }

    @Test
    void aServerThatKeepsFailingIsLeftAloneForAWhile() throws Exception {
        ProvMnsServer.writeCertificate(folder);
        try (FolderServer server = new FolderServer(folder, folder);
                Downloads downloads = new Downloads(servers("tls: {ca_file: cert.pem}\nparallel: 1"), MINUTE)) {
            for (int file = 0; file < 20; file++) {
                server.failures.add(503);
                downloads.add(Location.parse(server.url() + "/" + file).orElseThrow(), this);
            }
            downloads.fetch(this);

            assertThat(downloads.waiting()).isEqualTo(20);
            assertThat(server.requests).hasSizeLessThan(10);
        }
    }

    @Test
    void aTokenGoesOnlyToAServerThatNamesNoLoginOfItsOwn() throws Exception {
        ProvMnsServer.writeCertificate(folder);
        Exports.write(folder.resolve("a.xml"), "counters");
        Exports.write(folder.resolve("token"), "hush\n");
        try (FolderServer server = new FolderServer(folder, folder)) {
            FileServers servers = servers("tls: {ca_file: cert.pem}\ntoken_file: token");
            download(servers, server.url() + "/a.xml");
            download(servers, server.url().replace("//", "//onap:hush@") + "/a.xml");

            assertThat(server.requests).containsExactly("/a.xml Bearer hush", "/a.xml Basic b25hcDpodXNo");
        }
    }

    @Test
    @Tag("long")
    void stockOpenSshGivesEveryFileInOnePoll() throws Exception {
        Exports.write(folder.resolve("a.xml"), "counters");
        try (NetconfServer server = new NetconfServer(folder, Map.of());
                Downloads downloads = new Downloads(servers("sftp: {" + server.login() + "}"), MINUTE)) {
            for (int file = 0; file < 48; file++) {
                String address = "sftp://127.0.0.1:" + server.port() + folder + "/a.xml?" + file;
                downloads.add(Location.parse(address).orElseThrow(), this);
            }
            downloads.fetch(this);

            assertThat(received).hasSize(48).containsOnly("counters");
        }
    }

    @Test
    void logsInOverSftpWithTheLocationsPasswordOrElseItsOwn() throws Exception {
        Exports.write(folder.resolve("pm/a*.xml"), "counters");
        Exports.write(folder.resolve("password"), "ours");
        try (SshServer server = SshServer.setUpDefaultServer()) {
            SimpleGeneratorHostKeyProvider hostKey = new SimpleGeneratorHostKeyProvider();
            server.setHost("127.0.0.1");
            server.setKeyPairProvider(hostKey);
            server.setPasswordAuthenticator((user, password, session) ->
                    List.of("onap:hu@sh", "plateau:ours").contains(user + ":" + password));
            server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
            server.setFileSystemFactory(new VirtualFileSystemFactory(folder));
            server.start();
            String at = "127.0.0.1:" + server.getPort();
            Exports.write(
                    folder.resolve("known_hosts"),
                    "[127.0.0.1]:" + server.getPort() + " "
                            + PublicKeyEntry.toString(
                                    hostKey.loadKeys(null).get(0).getPublic()));
            FileServers hostKeysOnly = servers("sftp: {known_hosts: known_hosts}");
            FileServers withLogin = servers("sftp: {known_hosts: known_hosts, user: plateau, password_file: password}");

            assertThat(download(hostKeysOnly, "sftp://onap:hu%40sh@" + at + "/pm/a*.xml"))
                    .isEqualTo("counters");
            assertThat(download(withLogin, "sftp://" + at + "/pm/a*.xml")).isEqualTo("counters");
            assertThatThrownBy(() -> download(withLogin, "sftp://" + at + "/pm/b.xml"))
                    .hasMessageEndingWith("it is not there, or may not be read");
            assertThatThrownBy(() -> download(hostKeysOnly, "sftp://onap:wrong-hush@" + at + "/pm/a*.xml"))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("cannot log in")
                    .hasMessageNotContaining("hush");
        }
    }

    @Test
    void fetchesOverFtpesFromAServerThatItTrusts() throws Exception {
        Exports.write(folder.resolve("pm/a.xml"), "counters\r\n");
        try (OutputStream out = Files.newOutputStream(folder.resolve("keys.p12"))) {
            ProvMnsServer.writeCertificate(folder).store(out, "password".toCharArray());
        }
        SslConfigurationFactory tls = new SslConfigurationFactory();
        tls.setKeystoreFile(folder.resolve("keys.p12").toFile());
        tls.setKeystorePassword("password");
        ListenerFactory listening = new ListenerFactory();
        listening.setServerAddress("127.0.0.1");
        listening.setPort(0);
        listening.setSslConfiguration(tls.createSslConfiguration());
        BaseUser user = new BaseUser();
        user.setName("onap");
        user.setPassword("hush");
        user.setHomeDirectory(folder.toString());
        user.setAuthorities(List.of(new ConcurrentLoginPermission(0, 0)));
        FtpServerFactory factory = new FtpServerFactory();
        factory.getUserManager().save(user);
        factory.addListener("default", listening.createListener());
        FtpServer server = factory.createServer();
        server.start();
        try {
            String at = "ftpes://onap:hush@127.0.0.1:"
                    + factory.getListener("default").getPort();
            FileServers trusting = servers("tls: {ca_file: cert.pem}");

            assertThat(download(trusting, at + "/pm/a.xml")).isEqualTo("counters\r\n");
            assertThatThrownBy(() -> download(trusting, at + "/pm/b.xml")).hasMessageEndingWith("answered 550");
            assertThatThrownBy(() -> download(servers("parallel: 1"), at + "/pm/a.xml"))
                    .hasMessageContaining("PKIX");
        } finally {
            server.stop();
        }
    }

    @Override
    public void fetched(Location location, Path copy) {
        try {
            received.add(Files.readString(copy));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void lost(String why) {
        received.add(why);
    }

    private String download(FileServers servers, String location) throws IOException {
        servers.download(Location.parse(location).orElseThrow(), folder.resolve("copy"));
        return Files.readString(folder.resolve("copy"));
    }

    private static Announcement.AnnouncedFile announced(String source, String location) {
        return Announcement.of(
                        "message", Messages.notifyFileReady(source, location).getBytes(UTF_8))
                .files()
                .get(0);
    }

    private FileServers servers(String yaml) throws IOException {
        return new FileServers(Exports.settings(folder, yaml), MINUTE);
    }
}
