package cordon.sdk;

import java.util.List;
import org.pf4j.ExtensionPoint;

/** Turns an older program's input into a scenario. One instance serves every import, so it must keep no state. */
public interface Importer extends ExtensionPoint {
    /** Returns a few words that say what this reads. */
    String title();

    /** Returns whether the content, and not just the name, is of the kind that this reads. */
    boolean recognises(Input input);

    /** Returns the text of a scenario, in YAML, for an input that was recognised. */
    String convert(Input input);

    /** The file or folder that the user named. Implemented by Cordon. */
    interface Input {
        /** Returns the files, as paths within the folder with {@code /} between names, or the one file's name. */
        List<String> files();

        /** Returns the decoded lines of one of {@link #files()}. */
        List<String> lines(String file);

        /** Copies one of {@link #files()} to the new scenario's folder, and returns what the scenario must call it. */
        String keep(String file);

        /** Tells the user of something that could not be carried over. */
        void note(String message);

        /** Returns the exception to throw for a fault on a line, counted from 1, of one of {@link #files()}. */
        RuntimeException error(String file, int line, String message, String advice);
    }
}
