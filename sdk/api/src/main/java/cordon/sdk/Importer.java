package cordon.sdk;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.pf4j.ExtensionPoint;

/** Turns another program's input into a scenario. One instance serves every import, so it must keep no state. */
public interface Importer extends ExtensionPoint {
    /** Returns a few words that say what this reads. */
    String title();

    /** Returns whether the content, and not just the name, is of the kind that this reads. */
    boolean recognises(Input input);

    /** Returns the text of a scenario, in YAML, for an input that was recognised. */
    String convert(Input input);

    /** Returns a number as a scenario should spell it. */
    static String spell(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** The file or folder that the user named. Implemented by Cordon. */
    interface Input {
        /** Returns the files, as paths within the folder with {@code /} between names, or the one file's name. */
        List<String> files();

        /** Returns the decoded lines of one of {@link #files()}. */
        List<String> lines(String file);

        /** Returns one of {@link #files()} as a table with a header. */
        Table table(String file);

        /** Returns one of {@link #files()} as names with numbers. */
        Settings settings(String file);

        /** Returns a word on a line, counted from 1, as a number in a range, or throws an error that shows the line. */
        double number(String file, int line, String word, String what, Range range);

        /** Copies one of {@link #files()} to the new scenario's folder, and returns what the scenario must call it. */
        String keep(String file);

        /** Tells the user of something that could not be carried over. */
        void note(String message);

        /** Returns the exception to throw for a fault on a line, counted from 1, of one of {@link #files()}. */
        RuntimeException error(String file, int line, String message, String advice);
    }

    /**
     * A file of {@code name value...} or {@code name = value} lines, perhaps with comments and {@code [sections]}. A
     * fault throws an error that shows its line, and Cordon tells the user of each name that was never asked for.
     * Implemented by Cordon.
     */
    interface Settings {
        /** Returns the names, as written and in order. */
        List<String> names();

        /** Returns the numbers after a name, of which there are none if the file lacks it. */
        List<Double> numbers(String name, Range range);

        /** Returns the one number after a name, if the file has it. */
        OptionalDouble number(String name, Range range);

        /** Returns the one whole number after a name, if the file has it. */
        OptionalLong whole(String name, Range range);

        /** Returns the exception to throw for a fault on the line of a name. */
        RuntimeException error(String name, String message, String advice);
    }
}
