package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;

/** A self-signed certificate, which is therefore its own authority. */
record Identity(Path certificate, Path key) {
    static Identity create(Path folder, String name, String algorithm) throws Exception {
        Path file = folder.resolve(name + ".p12");
        String password = "throwaway";
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-alias",
                        name,
                        "-keyalg",
                        algorithm,
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1,dns:" + name + ".example",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        password)
                .start();
        assertThat(process.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        return new Identity(
                pem(
                        folder.resolve(name + ".pem"),
                        "CERTIFICATE",
                        store.getCertificate(name).getEncoded()),
                pem(
                        folder.resolve(name + ".key"),
                        "PRIVATE KEY",
                        store.getKey(name, password.toCharArray()).getEncoded()));
    }

    Map<String, String> section() {
        return Map.of("cert_file", certificate.toString(), "key_file", key.toString());
    }

    private static Path pem(Path file, String label, byte[] der) throws IOException {
        return Files.writeString(
                file,
                "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                        .formatted(label, Base64.getMimeEncoder().encodeToString(der)));
    }

    HttpClient trustingClient() throws IOException {
        return HttpClient.newBuilder()
                .sslContext(new TlsFiles(certificate, null, null).sslContext())
                .build();
    }
}
