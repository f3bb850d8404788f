package cordon.analysis.search;

import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** All the state of a search or a sampler, as named arrays. Saving it between two steps is a checkpoint. */
public final class FitState {
    private final Map<String, double[]> arrays = new ConcurrentSkipListMap<>();

    /** Returns an array to read and change, which is all 0 at first. */
    public double[] array(String name, int length) {
        return arrays.computeIfAbsent(name, key -> new double[length]);
    }

    public void put(String name, double... values) {
        arrays.put(name, values);
    }

    public boolean has(String name) {
        return arrays.containsKey(name);
    }

    /** Returns a single number, which is 0 at first. */
    public double get(String name) {
        return array(name, 1)[0];
    }

    public int count(String name) {
        return (int) get(name);
    }

    public void add(String name, double amount) {
        array(name, 1)[0] += amount;
    }

    /** Takes from another memory the arrays whose names begin in a certain way. */
    public void copy(FitState other, String prefix) {
        other.arrays.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                arrays.put(name, values);
            }
        });
    }

    public void pack(BinaryWriter out) {
        out.each(arrays.entrySet(), array -> out.text(array.getKey()).numbers(array.getValue()));
    }

    public static FitState unpack(BinaryReader in) {
        FitState state = new FitState();
        in.each(() -> Map.entry(in.text(), in.numbers())).forEach(array -> state.put(array.getKey(), array.getValue()));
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
            double[] values = state.array(in.readUTF(), in.readInt());
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
        }
        return state;
    }
}
