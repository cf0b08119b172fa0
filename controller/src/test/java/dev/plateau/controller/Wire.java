package dev.plateau.controller;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP relay on loopback whose open connections can go silent, as behind a firewall that has forgotten them. */
final class Wire implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();
    private volatile String silencingText = "";

    Wire(int targetPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                sockets.addAll(List.of(client, server));
                threads.submit(() -> pump(client, server));
                threads.submit(() -> pump(server, client));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    /** New connections still work. */
    void silenceOpenConnections() {
        silenced.addAll(sockets);
    }

    /** The next connection to carry this text goes silent as it does. */
    void silenceAt(String text) {
        silencingText = text;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }

    private int pump(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[1 << 16];
        for (int count = from.getInputStream().read(buffer);
                count > 0;
                count = from.getInputStream().read(buffer)) {
            if (!silencingText.isEmpty()
                    && new String(buffer, 0, count, StandardCharsets.ISO_8859_1).contains(silencingText)) {
                silencingText = "";
                silenced.add(from);
            }
            if (!silenced.contains(from)) {
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        if (!silenced.contains(from)) {
            to.close();
        }
        return 0;
    }
}
