package dev.plateau.cli.operate;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP relay on loopback that can hold all bytes back, so that the server behind it looks frozen. */
final class FreezableProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile CountDownLatch thawed = new CountDownLatch(0);

    FreezableProxy(int targetPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                threads.submit(() -> pump(client, server));
                threads.submit(() -> pump(server, client));
            }
        });
    }

    String address() {
        return "http://127.0.0.1:" + listener.getLocalPort() + "/";
    }

    void freeze() {
        thawed = new CountDownLatch(1);
    }

    void thaw() {
        thawed.countDown();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private int pump(Socket from, Socket to) throws IOException, InterruptedException {
        byte[] buffer = new byte[1 << 16];
        for (int count = from.getInputStream().read(buffer);
                count > 0;
                count = from.getInputStream().read(buffer)) {
            thawed.await();
            to.getOutputStream().write(buffer, 0, count);
        }
        to.shutdownOutput();
        return 0;
    }
}
