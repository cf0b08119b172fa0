package dev.plateau.exports.source;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpATTRS;
import com.jcraft.jsch.SftpException;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.ssh.SshLogin;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A folder on an SFTP server. The connection is made when needed, and again after any failure. */
public final class SftpFolder implements ExportTree {
    private static final int STANDARD_PORT = 22;

    private final SshLogin login;
    private final String root;
    private volatile @Nullable Session session;
    private @Nullable ChannelSftp channel;

    private record Keys(String host, String folder) {}

    public SftpFolder(YamlSection settings) {
        login = new SshLogin(settings, STANDARD_PORT, Keys.class);
        root = settings.bind(Keys.class, SshLogin.Keys.class).folder();
    }

    @Override
    public List<Entry> list(Consumer<String> onUnreadable) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try {
            list(root, MAX_DEPTH, entries, onUnreadable);
        } catch (SftpException e) {
            close();
            throw new IOException("cannot list " + root + " over SFTP: " + e.getMessage(), e);
        }
        return entries;
    }

    private void list(String folder, int depth, List<Entry> entries, Consumer<String> onUnreadable)
            throws IOException, SftpException {
        for (ChannelSftp.LsEntry child : channel().ls(literal(folder))) {
            SftpATTRS attributes = child.getAttrs();
            String path = folder + "/" + child.getFilename();
            if (ExportTree.isDraft(child.getFilename())) {
                continue;
            }
            if (attributes.isDir() && depth > 1) {
                try {
                    list(path, depth - 1, entries, onUnreadable);
                } catch (SftpException e) {
                    // A folder may also have been removed since its parent was listed.
                    if (e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED) {
                        onUnreadable.accept(path + ": " + e.getMessage());
                    } else if (e.id != ChannelSftp.SSH_FX_NO_SUCH_FILE) {
                        throw e;
                    }
                }
            } else if (attributes.isReg()) {
                ExportTree.requireRoom(entries);
                Instant modified = Instant.ofEpochSecond(Integer.toUnsignedLong(attributes.getMTime()));
                entries.add(new Entry(path, attributes.getSize(), modified));
            }
        }
    }

    @Override
    public void fetch(Entry entry, Consumer<Path> reader) throws IOException {
        // The server's name for the file never becomes a path here.
        Path copy = Files.createTempFile("plateau-sftp", "");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                channel().get(literal(entry.name()), out);
            } catch (SftpException e) {
                if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE || e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED) {
                    throw new BadInputException(copy, "cannot be fetched: " + e.getMessage());
                }
                close();
                throw new IOException("cannot fetch " + entry.name() + " over SFTP: " + e.getMessage(), e);
            }
            reader.accept(copy);
        } catch (BadInputException e) {
            throw new BadInputException(
                    Path.of("sftp"), String.valueOf(e.getMessage()).replace(copy.toString(), entry.name()));
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    @Override
    public void close() {
        Session open = session;
        if (open != null) {
            open.disconnect();
        }
    }

    private ChannelSftp channel() throws IOException {
        ChannelSftp open = channel;
        if (open == null || !open.isConnected()) {
            close();
            Session ssh = login.connect("");
            session = ssh;
            try {
                open = (ChannelSftp) ssh.openChannel("sftp");
                open.connect(login.timeoutMillis());
            } catch (JSchException e) {
                close();
                throw new IOException(ssh.getHost() + " does not offer SFTP: " + e.getMessage(), e);
            }
            channel = open;
        }
        return open;
    }

    /** The library takes paths as patterns. */
    private static String literal(String path) {
        return path.replaceAll("[\\\\*?]", "\\\\$0");
    }
}
