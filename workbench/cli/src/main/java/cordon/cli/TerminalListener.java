package cordon.cli;

import cordon.app.TaskListener;
import cordon.engine.common.problem.Problem;
import java.util.List;

/** Shows a task's progress and its early warnings. */
final class TerminalListener implements TaskListener {
    private final Terminal terminal;
    private final ProgressDisplay progress;
    private final Thread farewell;

    TerminalListener(Terminal terminal, ProgressDisplay progress) {
        this.terminal = terminal;
        this.progress = progress;
        this.farewell =
                new Thread(() -> terminal.error("\nStopped. To go on from here, run this again with --resume."));
    }

    @Override
    public void expect(long runs) {
        progress.expect(runs);
    }

    @Override
    public void completed(int runs) {
        progress.step(runs);
    }

    @Override
    public void status(String line, double share) {
        progress.status(line);
    }

    @Override
    public void warn(List<Problem> warnings) {
        terminal.warn(warnings);
    }

    @Override
    public void resumable(boolean now) {
        if (now) {
            Runtime.getRuntime().addShutdownHook(farewell);
        } else {
            Runtime.getRuntime().removeShutdownHook(farewell);
        }
    }
}
