package cordon.engine.scenario.format;

import cordon.engine.io.yaml.Mapping;
import cordon.sdk.Range;
import java.util.List;
import java.util.Optional;

/** A key of the format. Those of a plain kind read their own values, within the bounds that the schema states. */
public sealed interface Key {
    String name();

    /** Returns what an editor shows beside the key. */
    String help();

    ValueSchema shape();

    /** A key whose value has a reader of its own. */
    record Other(String name, String help, ValueSchema shape) implements Key {}

    /** One of some words. */
    record Choice(String name, String help, List<String> words) implements Key {
        @Override
        public ValueSchema shape() {
            return ValueSchema.choice(words);
        }

        public Optional<String> in(Mapping mapping) {
            return in(mapping, name);
        }

        /** Reads the value, and calls it {@code what} in a message. */
        public Optional<String> in(Mapping mapping, String what) {
            return mapping.scalarAt(name).map(value -> value.choice(what, words));
        }
    }

    /** A whole number between two bounds. */
    record Whole(String name, String help, long min, long max) implements Key {
        @Override
        public ValueSchema shape() {
            return ValueSchema.whole(new Range((double) min, (double) max));
        }

        public Optional<Long> in(Mapping mapping) {
            return mapping.scalarAt(name).map(value -> value.whole(name, min, max));
        }

        public int in(Mapping mapping, int otherwise) {
            return in(mapping).map(Math::toIntExact).orElse(otherwise);
        }
    }

    /** A number in a range. */
    record Real(String name, String help, Range range) implements Key {
        @Override
        public ValueSchema shape() {
            return ValueSchema.number(range);
        }

        /** Reads the value, and calls it {@code what} in a message. */
        public Optional<Double> in(Mapping mapping, String what) {
            return mapping.scalarAt(name).map(value -> value.number(what, range));
        }
    }
}
