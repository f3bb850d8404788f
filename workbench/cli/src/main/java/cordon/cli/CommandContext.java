package cordon.cli;

import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.engine.io.FileLocator;
import cordon.engine.plugin.PluginRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;

/**
 * What a command reads its scenario with, and where it prints.
 *
 * @param commandLine what a report says was typed
 */
record CommandContext(
        PluginRegistry registry,
        FileLocator inputs,
        int threads,
        String commandLine,
        Terminal terminal,
        ProgressDisplay progress) {
    TaskSettings settings(ScenarioOptions options) {
        return new TaskSettings(
                threads, options.scriptTimeout(), commandLine, new TerminalListener(terminal, progress));
    }

    /** Says what a task found, and where its files are. */
    <R> void conclude(TaskOutput<R> output, BiConsumer<TaskOutput<R>, Terminal> summary, Path out) {
        progress.clear();
        summary.accept(output, terminal);
        terminal.say("\nThe results are in " + out
                + (Files.exists(out.resolve("report.html")) ? "; begin with report.html" : ""));
    }
}
