package cordon.cli;

import cordon.desktop.shell.Rehearsal;
import cordon.engine.intervention.script.ScriptStart;
import java.nio.file.Path;

/** What a launcher runs once, to learn which classes to keep ready: a run of a scenario, into a folder, and its window. */
final class Training {
    private Training() {}

    public static void main(String[] arguments) {
        int exit = Main.start("run", arguments[0], "--out", arguments[1]);
        // The window then takes the script from the disk, as a second start does.
        ScriptStart.keepCompiled();
        System.out.println(
                Rehearsal.open(Path.of(arguments[0])) ? "The window was painted." : "The window was left out.");
        System.exit(exit);
    }
}
