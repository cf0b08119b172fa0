package dev.plateau.proto;

import io.grpc.ChannelCredentials;
import io.grpc.CompositeChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Opens channels to adapters. A channel connects on its first call and reconnects by itself, backing off; its owner
 * shuts it down. An address is {@code HOST:PORT}, with an IPv6 host in brackets.
 */
public final class AdapterChannels {
    /** Many chunks, so that a stream of samples does not wait for the window to grow. */
    private static final int WINDOW_BYTES = 8 << 20;

    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):([1-9]\\d{0,4})");
    private static final int HIGHEST_PORT = 65_535;

    private AdapterChannels() {}

    /** A channel without encryption. */
    public static ManagedChannel plaintext(String address) {
        return connect(address, InsecureChannelCredentials.create(), null);
    }

    /** A channel that verifies the adapter's certificate and host name, and shows the client's certificate if any. */
    public static ManagedChannel tls(String address, TlsFiles files) throws IOException {
        return open(address, files, null);
    }

    /** Either of those. Without a token file, it shows an adapter on this machine the token left for its owner. */
    public static ManagedChannel open(String address, @Nullable TlsFiles tls, @Nullable Path tokenFile)
            throws IOException {
        if (tokenFile != null) {
            AdapterToken.header(tokenFile);
        }
        return connect(address, tls == null ? InsecureChannelCredentials.create() : tls.clientCredentials(), tokenFile);
    }

    /** Whether the address is written as one of this machine's loopback addresses. No name is looked up. */
    public static boolean isLoopback(String address) {
        String host = hostOf(address);
        return host.equalsIgnoreCase("localhost")
                || host.equals("[::1]")
                || host.matches("127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");
    }

    private static ManagedChannel connect(String address, ChannelCredentials transport, @Nullable Path tokenFile) {
        hostOf(address);
        return NettyChannelBuilder.forTarget(
                        "dns:///" + address.replace("[", "%5B").replace("]", "%5D"),
                        CompositeChannelCredentials.create(transport, new AdapterToken(tokenFile)))
                .flowControlWindow(WINDOW_BYTES)
                .disableServiceConfigLookUp()
                .build();
    }

    private static String hostOf(String address) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
            throw new IllegalArgumentException(
                    "\"" + address + "\" is not an adapter's address; write HOST:PORT, such as localhost:50051");
        }
        return parts.group(1);
    }
}
