package dev.plateau.proto;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

    /** A channel with neither encryption nor authentication. */
    public static ManagedChannel plaintext(String address) {
        return open(address, InsecureChannelCredentials.create());
    }

    /** A channel that verifies the adapter's certificate and host name, and shows the client's certificate if any. */
    public static ManagedChannel tls(String address, TlsFiles files) throws IOException {
        return open(address, files.clientCredentials());
    }

    /** Whether the address is written as one of this machine's loopback addresses. No name is looked up. */
    public static boolean isLoopback(String address) {
        String host = hostOf(address);
        return host.equalsIgnoreCase("localhost")
                || host.equals("[::1]")
                || host.matches("127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");
    }

    private static ManagedChannel open(String address, ChannelCredentials credentials) {
        hostOf(address);
        return NettyChannelBuilder.forTarget(
                        "dns:///" + address.replace("[", "%5B").replace("]", "%5D"), credentials)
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
