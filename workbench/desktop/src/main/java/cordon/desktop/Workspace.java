package cordon.desktop;

import cordon.engine.catalog.Catalog;
import cordon.engine.reader.Change;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * What documents are opened with.
 *
 * @param changes from the command line, for the scenario that was named there
 */
public record Workspace(
        Catalog catalog, Trust trust, List<Change> changes, List<Path> dataFolders, Duration scriptTimeout) {
    Workspace withoutChanges() {
        return new Workspace(catalog, trust, List.of(), dataFolders, scriptTimeout);
    }
}
