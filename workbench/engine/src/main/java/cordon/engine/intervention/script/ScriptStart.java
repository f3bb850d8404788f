package cordon.engine.intervention.script;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a program can do to have its first script ready sooner. None of it runs or compiles a script. */
public final class ScriptStart {
    private static final Pattern NAMES_SCRIPTS = Pattern.compile("(?m)^[^#\\n]*\\bscripts\\s*:");
    private static final int LONGEST = 1 << 20;

    private ScriptStart() {}

    /** Has scripts be kept in the user's cache from now on, once they are compiled. */
    public static void keepCompiled() {
        ScriptCache.storeIn(Installation.home().resolve("cache").resolve("scripts"));
    }

    /** Starts Groovy on another thread, if a scenario that is about to be read seems to have scripts. Load the plugins first, since they may start it too. */
    public static void warmUpFor(Path scenario) {
        Thread thread = new Thread(
                () -> {
                    try {
                        if (Files.isRegularFile(scenario)
                                && Files.size(scenario) < LONGEST
                                && NAMES_SCRIPTS
                                        .matcher(Files.readString(scenario, StandardCharsets.ISO_8859_1))
                                        .find()) {
                            ScriptCache.startGroovy();
                        }
                    } catch (IOException unreadable) {
                        // Reading the scenario will report it.
                    }
                },
                "groovy");
        thread.setDaemon(true);
        thread.start();
    }
}
