package cordon.engine.plugin;

import org.jspecify.annotations.Nullable;

/**
 * Makes a plugin's class loader the thread's own while Cordon calls the plugin. Libraries look there for their
 * providers, as {@code ServiceLoader} does, and would otherwise find Cordon's in place of the plugin's.
 */
public final class PluginContext {
    /** A call into a plugin. */
    public interface Call<T, E extends Exception> {
        T call() throws E;
    }

    private PluginContext() {}

    /** Makes a call on one of a plugin's objects. */
    public static <T, E extends Exception> T of(Object extension, Call<T, E> call) throws E {
        return under(extension.getClass().getClassLoader(), call);
    }

    static <T, E extends Exception> T under(@Nullable ClassLoader loader, Call<T, E> call) throws E {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        StuckCalls.mark();
        thread.setContextClassLoader(loader);
        try {
            return call.call();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
