package dev.plateau.bench.campaign;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The wire between one replica and the adapter. It can hold a write in flight, to deliver it after its sender is deposed, or go silent. */
final class AdapterRelay implements AutoCloseable {
    /** Request ids start with this, and only writes have one. */
    private static final String WRITE_MARK = "plateau-";

    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile CountDownLatch release = new CountDownLatch(0);
    private volatile boolean holding;
    private volatile boolean silent;

    AdapterRelay(int adapterPort) throws IOException {
        threads.submit(() -> {
            while (!listener.isClosed()) {
                Socket replica = listener.accept();
                Socket adapter = new Socket(InetAddress.getLoopbackAddress(), adapterPort);
                threads.submit(() -> pump(replica, adapter, true));
                threads.submit(() -> pump(adapter, replica, false));
            }
            return true;
        });
    }

    String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    void holdNextWrite() {
        holding = false;
        release = new CountDownLatch(1);
    }

    boolean isHoldingAWrite() {
        return holding;
    }

    /** While this is on, a connection that carries anything goes silent for good, and stays open. */
    void silence(boolean on) {
        silent = on;
    }

    void deliver() {
        release.countDown();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private boolean pump(Socket from, Socket to, boolean watch) throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            boolean dead = false;
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                CountDownLatch gate = release;
                if (watch
                        && gate.getCount() > 0
                        && new String(buffer, 0, count, StandardCharsets.ISO_8859_1).contains(WRITE_MARK)) {
                    holding = true;
                    gate.await();
                }
                dead |= silent;
                if (!dead) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
            return true;
        }
    }
}
