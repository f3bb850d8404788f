package cordon.analysis.inference.state;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * All the state of an optimizer or a sampler. Saved between two steps, it is a checkpoint. Each owner declares its
 * values once, as fields. Their names are those in checkpoints and shards, and so cannot change.
 */
public final class FitState {
    private final Map<String, double[]> arrays = new ConcurrentSkipListMap<>();

    /** One number of the state. */
    public final class SavedNumber {
        private final String name;
        private final double initial;

        private SavedNumber(String name, double initial) {
            this.name = name;
            this.initial = initial;
        }

        public boolean isSet() {
            return arrays.containsKey(name);
        }

        public double get() {
            double[] saved = arrays.get(name);
            return saved == null ? initial : saved[0];
        }

        public int asInt() {
            return (int) get();
        }

        public void set(double value) {
            arrays.put(name, new double[] {value});
        }

        public void add(double amount) {
            set(get() + amount);
        }
    }

    /** Some numbers of the state, which are all 0 at first. */
    public final class SavedArray {
        private final String name;
        private final int length;

        private SavedArray(String name, int length) {
            this.name = name;
            this.length = length;
        }

        public boolean isSet() {
            return arrays.containsKey(name);
        }

        /** Returns the array itself, to read or to change. */
        public double[] get() {
            return arrays.computeIfAbsent(name, key -> new double[length]);
        }

        public void set(double... values) {
            arrays.put(name, values);
        }
    }

    /** Returns whether no work has been done with it. */
    public boolean isEmpty() {
        return arrays.isEmpty();
    }

    /** Declares a number that is 0 until it is set. */
    public SavedNumber number(String name) {
        return new SavedNumber(name, 0);
    }

    public SavedNumber number(String name, double initial) {
        return new SavedNumber(name, initial);
    }

    public SavedArray array(String name, int length) {
        return new SavedArray(name, length);
    }

    public void pack(BinaryWriter out) {
        out.each(arrays.entrySet(), array -> out.text(array.getKey()).numbers(array.getValue()));
    }

    public static FitState unpack(BinaryReader in) {
        FitState state = new FitState();
        in.each(() -> Map.entry(in.text(), in.numbers()))
                .forEach(array -> state.arrays.put(array.getKey(), array.getValue()));
        return state;
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeInt(arrays.size());
        for (Map.Entry<String, double[]> array : arrays.entrySet()) {
            out.writeUTF(array.getKey());
            out.writeInt(array.getValue().length);
            for (double value : array.getValue()) {
                out.writeDouble(value);
            }
        }
    }

    public static FitState read(DataInputStream in) throws IOException {
        FitState state = new FitState();
        for (int left = in.readInt(); left > 0; left--) {
            double[] values = state.array(in.readUTF(), in.readInt()).get();
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
        }
        return state;
    }
}
