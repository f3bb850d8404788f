package cordon.analysis.search;

import cordon.engine.wire.Packer;
import cordon.engine.wire.Unpacker;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** All the state of a search or a sampler, as named arrays. Saving it between two steps is a checkpoint. */
public final class Memory {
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
    public void copy(Memory other, String prefix) {
        other.arrays.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                arrays.put(name, values);
            }
        });
    }

    public void pack(Packer out) {
        out.each(arrays.entrySet(), array -> out.text(array.getKey()).numbers(array.getValue()));
    }

    public static Memory unpack(Unpacker in) {
        Memory memory = new Memory();
        in.each(() -> Map.entry(in.text(), in.numbers()))
                .forEach(array -> memory.put(array.getKey(), array.getValue()));
        return memory;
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

    public static Memory read(DataInputStream in) throws IOException {
        Memory memory = new Memory();
        for (int left = in.readInt(); left > 0; left--) {
            double[] values = memory.array(in.readUTF(), in.readInt());
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
        }
        return memory;
    }
}
