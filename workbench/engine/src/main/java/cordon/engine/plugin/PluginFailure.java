package cordon.engine.plugin;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fault of a plugin's own: it threw, or broke its contract. The user's files are not to blame. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Pattern CLASS_VERSION = Pattern.compile("version (\\d+)\\.");
    // A class file's version is that of its Java plus this.
    private static final int CLASS_VERSION_OFFSET = 44;

    public PluginFailure(InstalledModel model, String what, @Nullable Throwable cause) {
        this("the model " + model.description().id(), model.plugin(), model.version(), what, cause);
    }

    public PluginFailure(InstalledImporter importer, Throwable cause) {
        this("an importer", importer.plugin(), importer.version(), explain(cause), cause);
    }

    private PluginFailure(String part, String plugin, String version, String what, @Nullable Throwable cause) {
        super(part + " of the plugin " + (plugin + " " + version).strip() + " has a fault: " + what, cause);
    }

    /** Returns what a plugin's throwing of this comes to, in words that begin with "it". */
    public static String explain(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0;
                cause.getCause() != null && !(cause instanceof NoClassDefFoundError) && depth < 20;
                depth++) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause.getMessage());
        Matcher version = CLASS_VERSION.matcher(message);
        if (cause instanceof UnsupportedClassVersionError && version.find()) {
            return "it was built for Java " + (Integer.parseInt(version.group(1)) - CLASS_VERSION_OFFSET)
                    + (message.contains("review") ? " with preview features" : "")
                    + ", and this is Java " + Runtime.version().feature();
        }
        if ((cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException)
                && !message.contains(" ")) {
            String name = message.replace('/', '.');
            return name.startsWith("cordon.sdk.")
                    ? "it needs a newer SDK, with the class " + name
                    : "it has a missing dependency: the class " + name + " is neither in its jar nor in the SDK";
        }
        if (cause instanceof NoSuchMethodError && message.matches("'?\\S+ cordon\\.sdk\\..*")) {
            return "it needs a newer SDK, with the method " + message;
        }
        if (cause instanceof NoSuchMethodException || cause instanceof IllegalAccessException) {
            return "it needs a public class with a public constructor that has no arguments (" + message + ")";
        }
        return "it throws " + cause + place(cause.getStackTrace());
    }

    /** Returns the innermost line on a stack that is a plugin's own, as ", at File.java:12", or nothing. */
    static String place(StackTraceElement[] stack) {
        return Stream.of(stack)
                .filter(
                        frame -> frame.getModuleName() == null
                                && !frame.getClassName()
                                        .matches(
                                                "(cordon\\.(sdk|engine)|org\\.(pf4j|codehaus\\.groovy|apache\\.groovy)|groovy)\\..*"))
                .limit(1)
                .filter(frame -> frame.getLineNumber() > 0)
                .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
                .collect(Collectors.joining());
    }
}
