package dev.plateau.adapter.o1.kafka;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;

/** FTP with explicit TLS on both connections, in passive mode, with the location's own login. */
record FtpesFetcher(SSLContext tls, int timeoutMillis) implements Fetcher {
    @Override
    public void fetch(Location location, Path copy) throws IOException {
        FTPSClient client = new FTPSClient(tls);
        client.setEndpointCheckingEnabled(true);
        // The server may name another host for the data, and that one is not listed.
        client.setIpAddressFromPasvResponse(false);
        client.setControlEncoding("UTF-8");
        client.setConnectTimeout(timeoutMillis);
        client.setDefaultTimeout(timeoutMillis);
        client.setDataTimeout(Duration.ofMillis(timeoutMillis));
        try {
            client.connect(location.host(), location.port());
            if (!client.login(location.user().isEmpty() ? "anonymous" : location.user(), location.password())) {
                throw failure(location, client);
            }
            client.execPBSZ(0);
            client.execPROT("P");
            client.enterLocalPassiveMode();
            client.setFileType(FTP.BINARY_FILE_TYPE);
            try (InputStream in = client.retrieveFileStream(Location.decoded(location.path()))) {
                if (in == null) {
                    throw failure(location, client);
                }
                Fetcher.save(location, in, copy);
            }
            if (!client.completePendingCommand()) {
                throw new IOException("the file was cut short");
            }
        } finally {
            client.disconnect();
        }
    }

    /** By its code alone: the reply's text may repeat what was sent. */
    private static IOException failure(Location location, FTPSClient client) {
        if (FTPReply.isNegativePermanent(client.getReplyCode())) {
            throw Fetcher.refusal(location, "the server answered " + client.getReplyCode());
        }
        return new IOException("it answered " + client.getReplyCode());
    }
}
