package cordon.desktop.state;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What the window's controls write into a scenario's text. Each is one step of its history. */
public final class ScenarioEdits {
    private final Document document;
    // The text when it was opened, saved or last kept as a variant.
    private String reference = "";

    ScenarioEdits(Document document, ObservableValue<String> savedText) {
        this.document = document;
        savedText.listen(text -> reference = text);
        document.texts.current.listen(texts -> reference = reference.isEmpty() ? document.text() : reference);
    }

    /** Changes one value in the text, which is read as if it stood there. {@code gesture} may be empty. */
    public void set(List<String> address, String value, String gesture) {
        Location at = Location.of(String.join(".", address).replaceFirst("^parameters\\.", ""));
        attempt(() -> rewrite(
                List.of(new ValueChange(new Address(at.file(), address, at), YamlReader.readFlag(value, at))),
                gesture));
    }

    /** Changes some values in the text. */
    public void apply(List<ValueChange> changes) {
        attempt(() -> rewrite(changes, ""));
    }

    /** Adds a script of the user's own to the baseline, under a name that is free. */
    public void addScript(String stem, String code) {
        Set<Path> open = document.texts.current.get().keySet();
        Path beside = document.path();
        document.workspace.inTurn(
                "No script was added",
                () -> IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> beside.resolveSibling(stem + (n == 1 ? "" : "-" + n) + ".groovy"))
                        .filter(file -> !open.contains(file) && !Files.exists(file))
                        .findFirst()
                        .orElseThrow(),
                file -> document.editable()
                        .flatMap(scenario -> document.state.get().file())
                        .ifPresent(read -> {
                            List<Object> names = new ArrayList<>(read.yaml().itemsAt("scripts"));
                            names.add(String.valueOf(file.getFileName()));
                            document.trusted.add(file);
                            document.edit(Map.of(
                                    file,
                                    code,
                                    document.path(),
                                    new YamlEditor(document.text())
                                            .with(List.of("scripts"), names)
                                            .text()));
                        }));
    }

    /** Makes a variant of what has changed since the scenario was opened, saved or last kept, and undoes that in the baseline. */
    public void keepAsVariant(String name) {
        attempt(() -> {
            Scenario scenario = document.editable()
                    .orElseThrow(
                            () -> new InputException(Location.of(name), "correct the problems in the YAML first", ""));
            reference = VariantExtractor.of(reference, document.text(), name, scenario);
            document.edit(Map.of(document.path(), reference));
        });
    }

    /** Changes the YAML, unless it is at fault. */
    void editYaml(UnaryOperator<YamlEditor> change) {
        if (document.editable().isPresent()) {
            document.edit(Map.of(
                    document.path(),
                    change.apply(new YamlEditor(document.text())).text()));
        }
    }

    private void rewrite(List<ValueChange> changes, String gesture) {
        document.editable()
                .ifPresentOrElse(
                        scenario -> document.edit(ScenarioRewriter.edit(document.text(), scenario, changes), gesture),
                        () -> document.say("Correct the problems in the YAML first."));
    }

    private void attempt(Runnable edit) {
        try {
            edit.run();
        } catch (InputException e) {
            document.say(Notice.line(e.problems().get(0)));
            // The form then shows its earlier value again.
            document.state.set(document.state.get());
        }
    }
}
