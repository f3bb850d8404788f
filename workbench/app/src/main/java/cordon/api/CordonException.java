package cordon.api;

import cordon.engine.common.problem.InputException;
import cordon.engine.plugin.PluginFailure;
import java.util.function.Supplier;

/** A scenario, one of its files or a plugin is at fault. The message is the command line's, with files and lines. */
public final class CordonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CordonException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }

    static <T> T translate(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | PluginFailure e) {
            throw new CordonException(e);
        }
    }
}
