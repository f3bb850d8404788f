package cordon.engine.scenario;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.table.TypedTable;
import cordon.engine.io.yaml.Mapping;
import java.util.function.Consumer;

/** Reads the tables that scripts ask for. Each file is hashed, watched and frozen like any other input. */
public interface ScriptTables {
    /** Returns the table that some keys name, on a script's line. Its doubts go to {@code warnings}, also those that arise later. */
    TypedTable read(Mapping keys, Location at, Consumer<Problem> warnings);
}
