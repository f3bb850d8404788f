package cordon.desktop.editor;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.Draft;
import cordon.desktop.edit.Recipe;
import cordon.desktop.edit.ScriptSnippet;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** The scenario's scripts, one at a time, and snippets to begin or extend them with. */
public final class ScriptsView {
    public final JPanel panel =
            Widgets.paper("insets 0, fill, wrap, gap 0, hidemode 2", "[grow, fill]", "[][grow, fill][]");
    public final TextEditor editor;
    private final Document document;
    private final ScenarioEdits edits;
    private final LabelledComboBox chooser = new LabelledComboBox("File", this::update);
    private final JLabel only = Widgets.label("", "font: bold");
    private final JTextArea hint = Widgets.paragraph(
            "A script says what is done about the epidemic, in a few lines of Groovy. Begin one with a snippet above, and change its numbers. Ctrl+Space completes a word.");
    private List<Path> files = List.of();
    private List<Recipe> recipes = List.of();

    public ScriptsView(Document document, ScenarioEdits edits) {
        this.edits = edits;
        this.document = document;
        this.editor = new TextEditor(document, () -> files.isEmpty() ? Path.of("") : files.get(chooser.index()), true);
        JPanel controls = Widgets.clear("insets 8 12 6 12, hidemode 3, nogrid, wrap 9", "");
        controls.add(Widgets.faint("Add"));
        Stream.of(ScriptSnippet.LOCKDOWN, ScriptSnippet.TRIGGER, ScriptSnippet.VACCINATION)
                .forEach(snippet -> controls.add(Widgets.button(
                        snippet.title(), () -> add(draft -> snippet.add(draft, OptionalInt.empty())))));
        controls.add(
                Widgets.menu(
                        "Cookbook",
                        "Cookbook",
                        () -> recipes.stream().map(recipe -> Widgets.item(recipe.title(), () -> add(recipe::add)))),
                "wrap");
        document.workspace.inTurn(
                "The cookbook cannot be read",
                () -> Recipe.in(document.workspace.examples.resolveSibling("docs/cookbook.md")),
                read -> recipes = read);
        chooser.addTo(controls);
        controls.add(only, "wmin 0");
        JPanel body = Widgets.clear("insets 0, fill, hidemode 3", "[grow, fill]");
        body.add(hint, "wmin 0, gap 12 12 6, aligny top");
        body.add(editor.panel, "wmin 0, hmin 0, grow");
        panel.add(controls, "wmin 0");
        panel.add(body, "wmin 0, hmin 0");
        panel.add(new ConsoleView(document).panel, "wmin 0, h 90:28%:28%");
        Widgets.whileShown(panel, this::update, document.state);
    }

    public void select(Path script) {
        update();
        chooser.select(name(script));
        update();
    }

    private String name(Path script) {
        Path folder = requireNonNull(document.path().getParent());
        return (script.startsWith(folder) ? folder.relativize(script) : script).toString();
    }

    private void update() {
        List<Path> before = files;
        files = document.scripts().stream().distinct().toList();
        chooser.offer(files.stream().map(this::name).toList());
        files.stream()
                .filter(file -> !before.isEmpty() && !before.contains(file))
                .findFirst()
                .ifPresent(added -> chooser.select(name(added)));
        only.setText(files.size() == 1 ? name(files.get(0)) : "");
        hint.setVisible(files.isEmpty());
        editor.panel.setVisible(!files.isEmpty());
        editor.update();
    }

    /** A snippet becomes a script of its own, so that it can be kept as a variant. */
    private void add(Consumer<Draft> snippet) {
        document.editable()
                .ifPresentOrElse(
                        scenario -> edits.performOrSay(snippet),
                        () -> document.notice.set(Optional.of(Notice.of("Correct the problems in the YAML first."))));
    }
}
