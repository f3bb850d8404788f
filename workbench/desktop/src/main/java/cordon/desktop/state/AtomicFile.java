package cordon.desktop.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFile {
    private AtomicFile() {}

    /** What goes into a file. */
    public interface Content {
        void to(OutputStream out) throws IOException;
    }

    /** Returns the file. A link is followed, and the permissions of a file that is replaced are kept. */
    public static Path write(Path file, Content content) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path fresh =
                Files.createDirectories(requireNonNull(target.getParent())).resolve("." + UUID.randomUUID() + ".new");
        try {
            try (FileOutputStream raw = new FileOutputStream(fresh.toFile())) {
                OutputStream out = new BufferedOutputStream(raw);
                content.to(out);
                out.flush();
                raw.getFD().sync();
            }
            if (exists && Files.getFileStore(target).supportsFileAttributeView("posix")) {
                Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(target));
            }
            Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
            return file;
        } finally {
            Files.deleteIfExists(fresh);
        }
    }

    /** Writes text as UTF-8, with Windows' line ends if the file has them now. */
    public static Path write(Path file, String text) throws IOException {
        boolean windows = Files.isRegularFile(file)
                && new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).contains("\r\n");
        return write(file, out -> out.write((windows ? text.replace("\n", "\r\n") : text).getBytes(UTF_8)));
    }
}
