package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Scalar;
import java.util.Optional;
import java.util.function.Predicate;

/** A file that holds a table, or a workbook that may hold several. */
public interface TableFile {
    /** Returns the sheet that is named, or else the only one, or the only one that fits. */
    RawTable sheet(Optional<Scalar> named, Predicate<RawTable> fits, Location askedAt);

    /** Returns the file of one table. */
    static TableFile of(RawTable cells) {
        return (named, fits, askedAt) -> {
            if (named.isPresent()) {
                throw new InputException(
                        named.get().location(),
                        cells.source().name() + " is not a workbook, and has no sheets",
                        "Remove \"sheet\".");
            }
            return cells;
        };
    }
}
