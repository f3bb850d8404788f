package cordon.engine.reader;

import cordon.engine.catalog.Catalog;
import cordon.engine.data.Cells;
import cordon.engine.data.Download;
import cordon.engine.data.InputFiles;
import cordon.engine.flow.FlowSystem;
import cordon.engine.problem.Problems;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Graph;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the readers of one scenario file and all its variants share. */
final class Reading {
    final Path file;
    final Catalog catalog;
    final InputFiles files;
    final Problems problems = new Problems();
    final Map<Path, Download> downloads = new LinkedHashMap<>();
    final Map<List<Object>, Graph> graphs;
    final Map<String, FlowSystem> installedFlows;

    Reading(Path file, Catalog catalog, List<Path> dataFolders) {
        this.file = file;
        this.catalog = catalog;
        this.files = new InputFiles(file, dataFolders);
        this.graphs = new HashMap<>();
        this.installedFlows = new HashMap<>();
    }

    /** Begins another reading of the same files, with problems of its own. Of the graphs that it makes, none is kept. */
    Reading(Reading first) {
        this.file = first.file;
        this.catalog = first.catalog;
        this.files = first.files;
        this.graphs = new HashMap<>(first.graphs);
        this.installedFlows = first.installedFlows;
    }

    /** Reads a table that the scenario names. */
    Cells cells(Scalar name) {
        return files.cells(files.data(name.text(), name.location()), name.location());
    }
}
