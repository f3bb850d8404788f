package cordon.engine.plugin;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Loads a plugin in a process of its own, to see whether it hangs or ends that process. Each jar is tried once. */
final class PluginTrial {
    private static final String STARTED = "started";
    private static final String SURVIVED = "survived";
    // What a slow machine may take to start Java, beyond the plugin's own time.
    private static final int SECONDS_TO_START = 30;

    private final PluginCache cache;
    private final List<Path> jars;
    private final String key;

    /** The last of the jars is the plugin, and those before it are what it depends on. */
    PluginTrial(PluginCache cache, List<Path> jars) {
        this.cache = cache;
        this.jars = jars;
        this.key =
                "tried " + limit() + " " + jars.stream().map(Path::getFileName).toList();
    }

    /** Returns how long a plugin may take to load. */
    static Duration limit() {
        return Duration.ofSeconds(Math.max(1, Integer.getInteger("cordon.plugin.seconds", 10)));
    }

    static String hangs(StackTraceElement[] stack) {
        return "it hangs: it was still loading after " + limit().toSeconds() + " s" + PluginFailure.place(stack);
    }

    /** Returns why the plugin must not be loaded here. A refusal that is on record is checked only if {@code again}. */
    Optional<String> refusal(boolean again) {
        String outcome = cache.recall(key)
                .filter(known -> !again || known.equals(SURVIVED))
                .orElseGet(this::run);
        return Optional.of(outcome).filter(words -> !words.equals(SURVIVED));
    }

    /** Has the plugin tried again at the next start. */
    void forget() {
        cache.forget(key);
    }

    private String run() {
        try {
            Path report = Files.createTempFile("cordon-trial", ".txt");
            Process child = new ProcessBuilder(Stream.concat(
                                    Stream.of(
                                            Path.of(System.getProperty("java.home"), "bin", "java")
                                                    .toString(),
                                            "-XX:TieredStopAtLevel=1",
                                            "-XX:+UseSerialGC",
                                            "-XX:-UsePerfData",
                                            "-Djava.awt.headless=true",
                                            "-Dcordon.plugin.seconds=" + limit().toSeconds(),
                                            "-cp",
                                            System.getProperty("java.class.path") + File.pathSeparator
                                                    + Installation.lib() + File.separator + "*",
                                            PluginTrial.class.getName(),
                                            report.toString()),
                                    jars.stream().map(Path::toString))
                            .toList())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                child.getOutputStream().close();
                boolean ended = child.waitFor(limit().toSeconds() + SECONDS_TO_START, TimeUnit.SECONDS);
                String said = Files.readString(report);
                if (said.isEmpty()) {
                    return "the process that tries it did not start";
                }
                String outcome = !said.equals(STARTED)
                        ? said
                        : ended
                                ? "it ends the process while it loads, with the exit code " + child.exitValue()
                                : hangs(new StackTraceElement[0]);
                cache.remember(key, outcome);
                return outcome;
            } finally {
                child.descendants().forEach(ProcessHandle::destroyForcibly);
                child.destroyForcibly();
                report.toFile().delete();
            }
        } catch (IOException e) {
            return "no process could be started to try it: " + Wording.reason(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** The child. Its arguments are the file for its report, and then the jars. Other faults are left for Cordon itself to find. */
    public static void main(String[] arguments) throws InterruptedException {
        Path report = Path.of(arguments[0]);
        Thread loading = new Thread(() -> PluginRegistry.load(
                        Stream.of(arguments).skip(1).map(Path::of).toList())
                .models()
                .forEach(PluginTrial::askForFlows));
        write(report, STARTED);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Where a signal has ended this process, the plugin is not to blame.
            write(
                    report,
                    Thread.getAllStackTraces().values().stream()
                            .filter(stack -> Stream.of(stack)
                                    .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())))
                            .map(stack -> "it ends the process while it loads: it calls System.exit"
                                    + PluginFailure.place(stack))
                            .findFirst()
                            .orElse(""));
            Runtime.getRuntime().halt(0);
        }));
        loading.start();
        loading.join(limit().toMillis());
        write(report, loading.isAlive() ? hangs(loading.getStackTrace()) : SURVIVED);
        Runtime.getRuntime().halt(0);
    }

    private static void askForFlows(InstalledModel model) {
        try {
            model.flows(Location.of(""));
        } catch (PluginFailure foundAgainByCordon) {
            // Only a hang or an exit matters here.
        }
    }

    private static void write(Path report, String words) {
        try {
            Files.writeString(report, words);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
