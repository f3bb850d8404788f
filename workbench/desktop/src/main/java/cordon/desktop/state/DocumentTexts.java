package cordon.desktop.state;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The text of a scenario and of each of its scripts, as edited and as on disk, with one history for them all. */
public final class DocumentTexts {
    private static final int MOST_UNDONE = 500;
    private static final long PAUSE = 1_000_000_000;

    /** Each file's text as it is now. */
    public final ObservableValue<Map<Path, String>> current = new ObservableValue<>(Map.of());

    private final Map<Path, String> onDisk = new HashMap<>();
    private final Deque<Map<Path, String>> earlier = new ArrayDeque<>();
    private final Deque<Map<Path, String>> undone = new ArrayDeque<>();
    private String gesture = "";
    private long lastEdit;

    public String of(Path file) {
        return current.get().getOrDefault(file, "");
    }

    public boolean has(Path file) {
        return current.get().containsKey(file);
    }

    /** Returns whether a file's text is not what the disk has. */
    public boolean isChanged(Path file) {
        return has(file) && !of(file).equals(onDisk.get(file));
    }

    boolean isOnDisk(Path file) {
        return onDisk.containsKey(file);
    }

    boolean isOnDisk(Path file, String text) {
        return text.equals(onDisk.get(file));
    }

    /** Notes what the disk has, and returns whether that is news. */
    boolean stored(Path file, String text) {
        return !text.equals(onDisk.put(file, text));
    }

    /** Takes a file as it was read from the disk, unless its text is here already. */
    void read(Path file, String text) {
        if (!has(file)) {
            stored(file, text);
            load(Map.of(file, text));
        }
    }

    /** Takes texts without a step in the history. */
    void load(Map<Path, String> texts) {
        Map<Path, String> next = new LinkedHashMap<>(current.get());
        next.putAll(texts);
        current.set(Collections.unmodifiableMap(next));
    }

    /** Changes some texts. Edits of one named gesture that follow without a pause are undone together. */
    boolean edit(Map<Path, String> changed, String name) {
        if (current.get().entrySet().containsAll(changed.entrySet())) {
            return false;
        }
        boolean dragging = name.startsWith(Document.DRAG);
        if (name.isEmpty() || !name.equals(gesture) || (!dragging && System.nanoTime() - lastEdit > PAUSE)) {
            earlier.push(current.get());
            if (earlier.size() > MOST_UNDONE) {
                earlier.removeLast();
            }
        }
        gesture = name;
        lastEdit = System.nanoTime();
        undone.clear();
        load(changed);
        return true;
    }

    void endGesture() {
        gesture = "";
    }

    public boolean canUndo() {
        return !earlier.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    void undo() {
        step(earlier, undone);
    }

    void redo() {
        step(undone, earlier);
    }

    /** Begins again with other files. */
    void reset(Map<Path, String> saved) {
        earlier.clear();
        undone.clear();
        onDisk.clear();
        onDisk.putAll(saved);
        current.set(saved);
    }

    private void step(Deque<Map<Path, String>> from, Deque<Map<Path, String>> to) {
        if (!from.isEmpty()) {
            to.push(current.get());
            endGesture();
            load(from.pop());
        }
    }
}
