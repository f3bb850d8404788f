package cordon.desktop.shell;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The few things that need a dialog: choosing a file, and agreeing to lose work. */
interface Prompts {
    /** What to do with unsaved changes. */
    enum Unsaved {
        SAVE,
        DISCARD,
        CANCEL
    }

    /** Returns the files that were chosen. Another program's input may be a folder. */
    List<Path> open(String title, Path near, FileKind kind, boolean several);

    /** The user has agreed to replace a file that is there. */
    Optional<Path> save(String title, Path suggestion);

    Unsaved unsaved(String name);

    /** Shows a page in the user's browser, and returns whether there is one. It is not for the event thread. */
    boolean browse(URI page);
}
