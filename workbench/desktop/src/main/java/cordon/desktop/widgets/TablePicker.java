package cordon.desktop.widgets;

import java.nio.file.Path;
import java.util.List;

/** Asks the user for files of tables. */
public interface TablePicker {
    /** Returns none if the user cancels. */
    List<Path> pick(String title, boolean several);
}
