package cordon.engine.io;

import java.nio.file.Path;
import java.util.Optional;

/** Where the files that a scenario names really are. */
public interface FileLocator {
    /** Each file is where its name says. */
    FileLocator AS_NAMED = new FileLocator() {
        @Override
        public Optional<Path> find(Path named) {
            return Optional.of(named);
        }

        @Override
        public Path origin(Path named) {
            return named;
        }
    };

    /** Returns the file to read for a name, or nothing if there is known to be none. */
    Optional<Path> find(Path named);

    /** Returns the file that a name stood for when it was first read, which may have been in another folder. */
    Path origin(Path named);
}
