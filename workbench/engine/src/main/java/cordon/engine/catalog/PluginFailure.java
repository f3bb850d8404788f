package cordon.engine.catalog;

import org.jspecify.annotations.Nullable;

/** A fault of a plugin's own: it threw, or broke its contract. The user's files are not to blame. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PluginFailure(InstalledModel model, String what, @Nullable Throwable cause) {
        super(
                "the model " + model.description().id() + " of the plugin " + model.plugin() + " " + model.version()
                        + " has a fault: " + what,
                cause);
    }
}
