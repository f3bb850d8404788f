package cordon.desktop.state;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A value that tells its listeners when it is set. */
public final class ObservableValue<T> {
    private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();
    private volatile T value;

    public ObservableValue(T value) {
        this.value = value;
    }

    public T get() {
        return value;
    }

    public void set(T next) {
        value = next;
        listeners.forEach(listener -> listener.accept(next));
    }

    /** Shows a listener the present value, and every later one. Returns what ends that. */
    public Runnable listen(Consumer<T> listener) {
        listeners.add(listener);
        listener.accept(value);
        return () -> listeners.remove(listener);
    }
}
