package cordon.desktop.shell;

import java.nio.file.Path;
import java.util.Optional;
import javax.swing.filechooser.FileNameExtensionFilter;

/** The kinds of file that the window asks for, with the endings of each. */
enum FileKind {
    SCENARIO(
            "Scenarios, tables, plugins and other programs' inputs",
            "jar",
            "yaml",
            "yml",
            "csv",
            "tsv",
            "xlsx",
            "gz",
            "xml",
            "sbml",
            "ini",
            "conf",
            "txt"),
    TABLE("Tables (CSV, text or Excel)", "csv", "tsv", "txt", "dat", "xlsx", "gz"),
    MAP("Maps (GeoJSON or TopoJSON)", "geojson", "topojson", "json", "gz"),
    PLUGIN("Plugins (jar or Groovy)", "jar", "groovy"),
    FOLDER("Folders"),
    ANY("All files");

    private final String title;
    private final String endings;

    FileKind(String title, String... endings) {
        this.title = title;
        this.endings = String.join(" ", endings);
    }

    /** Returns whether a file's name says that it is a table. A text file may be another program's input. */
    static boolean isTable(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i).*\\.(csv|tsv|xlsx?|ods)(\\.gz)?");
    }

    static boolean isMap(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i).*\\.(geo|topo)?json(\\.gz)?");
    }

    Optional<FileNameExtensionFilter> filter() {
        return endings.isEmpty()
                ? Optional.empty()
                : Optional.of(new FileNameExtensionFilter(title, endings.split(" ", -1)));
    }
}
