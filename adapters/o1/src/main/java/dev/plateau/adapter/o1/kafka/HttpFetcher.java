package dev.plateau.adapter.o1.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plateau.config.Secret;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;

/** HTTP and HTTPS. A location's login is sent as basic authentication, and otherwise the token if there is one. */
record HttpFetcher(SSLContext tls, Optional<Secret> token, int timeoutMillis) implements Fetcher {
    @Override
    public void fetch(Location location, Path copy) throws IOException {
        URL address = new URL(location.server() + escaped(location.path() + location.query()));
        HttpURLConnection request = (HttpURLConnection) address.openConnection(Proxy.NO_PROXY);
        try {
            if (request instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(tls.getSocketFactory());
            }
            // A redirect could lead to a host that is not listed.
            request.setInstanceFollowRedirects(false);
            request.setConnectTimeout(timeoutMillis);
            request.setReadTimeout(timeoutMillis);
            if (!location.user().isEmpty()) {
                byte[] login = (location.user() + ":" + location.password()).getBytes(UTF_8);
                request.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
            } else if (token.isPresent()) {
                request.setRequestProperty(
                        "Authorization", "Bearer " + token.get().revealToken());
            }
            int status = request.getResponseCode();
            // A token that has run out may be renewed in its file.
            if (status == 408
                    || (status == 401 && token.isPresent() && location.user().isEmpty())
                    || status == 429
                    || status >= 500) {
                throw new IOException("it answered " + status);
            } else if (status != 200) {
                throw Fetcher.refusal(location, "the server answered " + status);
            }
            if (Fetcher.save(location, request.getInputStream(), copy) < request.getContentLengthLong()) {
                throw new IOException("the file was cut short");
            }
        } finally {
            request.disconnect();
        }
    }

    /** Encodes what a request line cannot carry, and leaves what is encoded already. */
    private static String escaped(String target) {
        StringBuilder text = new StringBuilder();
        for (byte one : target.getBytes(UTF_8)) {
            boolean plain = one > ' ' && "\"#<>[\\]^`{|}".indexOf(one) < 0;
            text.append(plain ? Character.toString(one) : "%%%02X".formatted(one));
        }
        return text.toString();
    }
}
