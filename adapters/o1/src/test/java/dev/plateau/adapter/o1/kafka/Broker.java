package dev.plateau.adapter.o1.kafka;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.plateau.adapter.o1.ProvMnsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** Apache's broker in a process of its own, with listeners in plaintext, with SASL over TLS, and with mutual TLS. */
public final class Broker {
    public static final String PASSWORD = "a \"quoted\" \\ secret";

    private static final int PARTITIONS = 3;

    public final int port = freePort();
    public final int saslPort = freePort();
    public final int mutualTlsPort = freePort();

    private final int controllerPort = freePort();
    private final RsaJsonWebKey tokenKey = RsaJwkGenerator.generateJwk(2048);
    private final Path folder;
    private Process process;
    private int sent;

    public Broker(Path folder) throws Exception {
        if (!Files.isDirectory(Path.of(System.getProperty("plateau.root"), "target", "kafka"))
                && !Boolean.getBoolean("plateau.requireServices")) {
            String missing = "the broker's jars are missing; see .ci/services/kafka.sh";
            System.out.println("Skipped the Kafka tests: " + missing);
            abort(missing);
        }
        this.folder = folder;
        ProvMnsServer.writeCertificate(folder);
        Files.writeString(
                folder.resolve("identity.pem"),
                Files.readString(folder.resolve("key.pem")) + Files.readString(folder.resolve("cert.pem")));
        tokenKey.setKeyId("lab");
        Files.writeString(folder.resolve("keys.json"), new JsonWebKeySet(tokenKey).toJson());
        Files.writeString(folder.resolve("more.properties"), """
                listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d,SASL_SSL://127.0.0.1:%d,SSL://127.0.0.1:%d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL,SSL:SSL
                auto.create.topics.enable=false
                ssl.keystore.type=PEM
                ssl.keystore.location=identity.pem
                ssl.truststore.type=PEM
                ssl.truststore.location=cert.pem
                listener.name.ssl.ssl.client.auth=required
                sasl.enabled.mechanisms=SCRAM-SHA-512,PLAIN,OAUTHBEARER
                listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=%5$s.scram.ScramLoginModule required;
                listener.name.sasl_ssl.plain.sasl.jaas.config=%5$s.plain.PlainLoginModule required user_plateau=plain;
                listener.name.sasl_ssl.oauthbearer.sasl.jaas.config=%5$s.oauthbearer.OAuthBearerLoginModule required;
                listener.name.sasl_ssl.oauthbearer.sasl.server.callback.handler.class=\\
                  %5$s.oauthbearer.OAuthBearerValidatorCallbackHandler
                sasl.oauthbearer.jwks.endpoint.url=%6$s
                sasl.oauthbearer.expected.audience=kafka
                sasl.oauthbearer.expected.issuer=lab
                """.formatted(
                port, controllerPort, saslPort, mutualTlsPort, "org.apache.kafka.common.security", tokenKeys()));
        start();
        try (Admin admin = Admin.create(client())) {
            ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion("plateau", scram, PASSWORD)))
                    .all()
                    .get();
        }
    }

    public static int freePort() {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    public void start() throws IOException {
        ProcessBuilder script = new ProcessBuilder(
                        "bash", "src/test/kafka/serve.sh", "" + folder, "" + port, "" + controllerPort)
                .redirectErrorStream(true);
        script.environment().put("JDK_JAVA_OPTIONS", "-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=" + tokenKeys());
        process = script.start();
        List<String> said = new ArrayList<>();
        for (String line = ""; !line.endsWith("ready"); said.add(line)) {
            line = process.inputReader().readLine();
            if (line == null) {
                throw new IOException("the broker did not start: " + String.join("\n", said));
            }
        }
    }

    /** With SIGKILL. */
    public void kill() throws IOException, InterruptedException {
        process.getOutputStream().close();
        process.waitFor();
    }

    public void createTopic(String topic) throws Exception {
        try (Admin admin = Admin.create(client())) {
            admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                    .all()
                    .get();
        }
    }

    /** Empties a topic, so that its offsets start again from 0. */
    public void remake(String topic) throws Exception {
        try (Admin admin = Admin.create(client())) {
            admin.deleteTopics(List.of(topic)).all().get();
        }
        createTopic(topic);
    }

    /** Deals texts or bytes out to the partitions, so that they are not read in this order. */
    public void send(String topic, List<?> messages) throws Exception {
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(client(), new ByteArraySerializer(), new ByteArraySerializer())) {
            List<Future<?>> stored = new ArrayList<>();
            for (Object message : messages) {
                byte[] bytes =
                        message instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) message;
                ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, sent++ % PARTITIONS, null, bytes);
                if (message instanceof byte[]) {
                    record.headers().add("gzip", null);
                }
                stored.add(producer.send(record));
            }
            for (Future<?> one : stored) {
                one.get();
            }
        }
    }

    /** An OAuth token that the broker accepts. */
    public String token() throws JoseException {
        JwtClaims claims = new JwtClaims();
        claims.setSubject("plateau");
        claims.setIssuer("lab");
        claims.setAudience("kafka");
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(60);
        JsonWebSignature token = new JsonWebSignature();
        token.setPayload(claims.toJson());
        token.setKey(tokenKey.getPrivateKey());
        token.setKeyIdHeaderValue(tokenKey.getKeyId());
        token.setAlgorithmHeaderValue("RS256");
        return token.getCompactSerialization();
    }

    private String tokenKeys() {
        return "file:" + folder.resolve("keys.json");
    }

    private Map<String, Object> client() {
        return Map.of("bootstrap.servers", "127.0.0.1:" + port);
    }
}
