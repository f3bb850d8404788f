package cordon.desktop.state;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What the window's controls write into a scenario's text. Each is one step of its history. */
public final class ScenarioEdits {
    private static final String AT_FAULT = "Correct the problems in the YAML first.";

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
        attempt(() -> rewrite(List.of(change(address, value)), gesture));
    }

    /**
     * Takes a value that was typed over {@code shown}, unless that would break the scenario.
     *
     * @return why it was not taken
     */
    public Optional<String> enter(List<String> address, String shown, String typed) {
        if (typed.isEmpty() || typed.equals(shown)) {
            return Optional.empty();
        }
        Scenario scenario = document.editable().orElse(null);
        if (scenario == null) {
            return Optional.of(AT_FAULT);
        }
        boolean numeric = TypedNumber.spelt(shown).isPresent();
        Optional<String> value = numeric ? TypedNumber.spelt(typed) : Optional.of(typed);
        if (value.isEmpty()) {
            return Optional.of(Wording.quote(typed) + " is not a number. Type one such as 60,000, 0.25, 25% or 1/4.");
        }
        try {
            ScenarioRewriter.Edit edit =
                    ScenarioRewriter.edit(document.text(), scenario, List.of(change(address, value.get())));
            // Any other option may name a large file, which is not for the event thread.
            document.edit(numeric || !address.get(0).equals("options") ? checked(edit) : edit, "");
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(Notice.reason(e.problems().get(0)));
        }
    }

    /** Reads the new text. An error that the scenario had before is not this edit's fault. */
    private ScenarioRewriter.Edit checked(ScenarioRewriter.Edit edit) {
        DocumentState state = document.state.get();
        try {
            return state.file()
                    .map(file -> new ScenarioRewriter.Edit(
                            edit.text(), file.withText(edit.text(), List.of()).baseline()))
                    .orElse(edit);
        } catch (InputException e) {
            List<String> known = state.problems().stream().map(Problem::message).toList();
            for (Problem problem : e.problems()) {
                if (problem.severity() == Problem.Severity.ERROR && !known.contains(problem.message())) {
                    throw new InputException(problem.location(), problem.message(), problem.advice());
                }
            }
            return edit;
        }
    }

    private static ValueChange change(List<String> address, String value) {
        Location at = Location.of(String.join(".", address).replaceFirst("^parameters\\.", ""));
        return new ValueChange(new Address(at.file(), address, at), YamlReader.readFlag(value, at));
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

    /** Returns what has changed since the scenario was opened, saved or last kept. */
    public List<VariantExtractor.Change> changes() {
        return document.editable()
                .map(scenario -> new Problems()
                        .attempt(
                                () -> VariantExtractor.changes(reference, document.text()),
                                List.<VariantExtractor.Change>of()))
                .orElse(List.of());
    }

    /** Makes a variant of some of the {@link #changes}, and undoes those in the baseline. */
    public void keepAsVariant(String name, List<VariantExtractor.Change> kept) {
        attempt(() -> {
            Scenario scenario = document.editable()
                    .orElseThrow(
                            () -> new InputException(Location.of(name), "correct the problems in the YAML first", ""));
            reference = VariantExtractor.of(document.text(), name, kept, scenario);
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
                        () -> document.say(AT_FAULT));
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
