package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.format.TableFormat;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A scenario's mention of a table: a file's name, or {@code file} with the keys that say how to read it. */
record TableReference(
        Scalar file,
        Optional<Scalar> sheet,
        @Nullable Character decimalMark,
        @Nullable Charset encoding) {
    /** Returns whether a mapping names a file, and is not one whose keys are the user's own names. */
    static boolean isOne(Node node) {
        return node instanceof Mapping keys && keys.get("file").orElse(null) instanceof Scalar name && !name.isNumber();
    }

    /** Reads a mention that may have no other keys. */
    static TableReference of(Node node, String what) {
        if (!(node instanceof Mapping keys)) {
            return new TableReference(node.scalar(what), Optional.empty(), null, null);
        }
        keys.allowOnly(TableFormat.FILE.names(), what + " with \"file\"");
        return in(keys, what);
    }

    /** Reads the keys that concern the file, among others. */
    static TableReference in(Mapping keys, String what) {
        return new TableReference(
                keys.required("file", what, "table.csv").scalar("file"),
                keys.scalarAt("sheet"),
                TableFormat.DECIMAL.in(keys).map(mark -> mark.charAt(0)).orElse(null),
                keys.scalarAt("encoding").map(TableReference::encoding).orElse(null));
    }

    private static Charset encoding(Scalar name) {
        try {
            return Charset.forName(name.text());
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                            name.location(),
                            "there is no encoding " + Wording.quote(name.text()),
                            "Write one such as windows-1251, ISO-8859-2, Shift_JIS or GBK.")
                    .causedBy(unknown);
        }
    }
}
