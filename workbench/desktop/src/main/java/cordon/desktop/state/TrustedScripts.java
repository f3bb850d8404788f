package cordon.desktop.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.SourceText;
import cordon.engine.io.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The scripts that the user has agreed to run, by the hash of their text. Cordon's own examples are agreed to. */
final class TrustedScripts {
    private final Path file;
    private final Set<String> agreedNow = ConcurrentHashMap.newKeySet();

    /** Answers are remembered in a file in this folder. */
    TrustedScripts(Path home) {
        this.file = home.resolve("trusted-scripts.sha256");
    }

    /** Returns those of the scripts that the user has not agreed to. */
    List<SourceText> unknown(List<SourceText> scripts) {
        Set<String> known = new HashSet<>(agreedNow);
        try (InputStream examples =
                requireNonNull(TrustedScripts.class.getResourceAsStream("/cordon/desktop/example-scripts.sha256"))) {
            known.addAll(hashes(examples.readAllBytes()));
            known.addAll(hashes(Files.readAllBytes(file)));
        } catch (IOException nothingRemembered) {
            // Asking again is the safe way to do without the file.
        }
        return scripts.stream().filter(script -> !known.contains(hash(script))).toList();
    }

    /** Agrees to scripts. If the answer cannot be stored, it still holds until Cordon ends. */
    void agree(List<SourceText> scripts) throws IOException {
        List<String> hashes = scripts.stream().map(TrustedScripts::hash).toList();
        agreedNow.addAll(hashes);
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.write(file, hashes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static List<String> hashes(byte[] lines) {
        return new String(lines, UTF_8)
                .lines()
                .map(line -> line.replaceFirst("\\s.*", ""))
                .toList();
    }

    private static String hash(SourceText script) {
        return Sha256.of(script.text().getBytes(UTF_8));
    }
}
