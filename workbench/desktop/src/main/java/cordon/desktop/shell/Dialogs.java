package cordon.desktop.shell;

import java.awt.Component;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;

/** Prompts by Swing's own dialogs. */
record Dialogs(Component owner) implements Prompts {
    @Override
    public List<Path> open(String title, Path near, FileKind kind, boolean several) {
        JFileChooser chooser = new JFileChooser(near.toFile());
        chooser.setDialogTitle(title);
        chooser.setFileSelectionMode(
                kind == FileKind.SCENARIO
                        ? JFileChooser.FILES_AND_DIRECTORIES
                        : kind == FileKind.FOLDER ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_ONLY);
        chooser.setMultiSelectionEnabled(several);
        kind.filter().ifPresent(chooser::setFileFilter);
        return chooser.showOpenDialog(owner) == JFileChooser.APPROVE_OPTION
                ? (several ? Stream.of(chooser.getSelectedFiles()) : Stream.of(chooser.getSelectedFile()))
                        .map(File::toPath)
                        .toList()
                : List.of();
    }

    @Override
    public Optional<Path> save(String title, Path suggestion) {
        JFileChooser chooser = new JFileChooser();
        chooser.setDialogTitle(title);
        chooser.setSelectedFile(suggestion.toFile());
        String extension = String.valueOf(suggestion.getFileName()).replaceFirst("^[^.]*$|^.*(?=\\.)", "");
        if (extension.length() > 1) {
            chooser.setFileFilter(new FileNameExtensionFilter(
                    extension.substring(1).toUpperCase(Locale.ROOT) + " files", extension.substring(1)));
            chooser.setSelectedFile(suggestion.toFile());
        }
        while (chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION) {
            File chosen = chooser.getSelectedFile();
            File file = chosen.getName().contains(".") ? chosen : new File(chosen + extension);
            if (!file.isFile()
                    || JOptionPane.showConfirmDialog(
                                    owner, "Replace " + oneLine(file.getName()) + "?", title, JOptionPane.YES_NO_OPTION)
                            == JOptionPane.YES_OPTION) {
                return Optional.of(file.toPath());
            }
        }
        return Optional.empty();
    }

    @Override
    public Unsaved unsaved(String name) {
        String[] answers = {"Save", "Don't save", "Cancel"};
        int answer = JOptionPane.showOptionDialog(
                owner,
                "Save the changes to " + oneLine(name) + "?",
                "Cordon",
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.WARNING_MESSAGE,
                null,
                answers,
                answers[0]);
        return answer == 0 ? Unsaved.SAVE : answer == 1 ? Unsaved.DISCARD : Unsaved.CANCEL;
    }

    @Override
    public boolean browse(URI page) {
        try {
            java.awt.Desktop.getDesktop().browse(page);
            return true;
        } catch (IOException | UnsupportedOperationException noBrowser) {
            return false;
        }
    }

    // Each line of a message is a label of its own.
    private static String oneLine(String name) {
        return name.replaceAll("\\R", " ");
    }
}
