package cordon.desktop.state;

import cordon.analysis.AnalysisSections;
import cordon.desktop.edit.DataEdits;
import cordon.desktop.edit.Draft;
import cordon.desktop.edit.TypedNumber;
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
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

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
        if (address.equals(List.of("start"))
                || (!typed.isEmpty() && (address.equals(List.of("days")) || address.equals(List.of("end"))))) {
            return perform(draft -> new DataEdits(draft).setDay(address.get(0), typed))
                    .map(Notice::reason);
        }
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

    /** Does an action, unless that would break the scenario, and returns why it was not done. */
    public Optional<Problem> perform(Consumer<Draft> action) {
        Draft draft = document.draft();
        Optional<Problem> refusal = tried(draft, action);
        if (refusal.isEmpty()) {
            document.take(draft);
        }
        return refusal;
    }

    /** Does an action that has no field of its own, and says so if it cannot be done. */
    public void performOrSay(Consumer<Draft> action) {
        perform(action).map(Notice::reason).ifPresent(document::say);
    }

    /** Does an action that may read large files, off the event thread, and then tells why it was not done. */
    public void performAside(Consumer<Draft> action, Consumer<Optional<Problem>> then) {
        Draft draft = document.draft();
        Map<Path, String> before = document.texts.current.get();
        document.workspace.aside("Not changed", () -> tried(draft, action), refusal -> {
            if (!before.equals(document.texts.current.get())) {
                performAside(action, then);
                return;
            }
            if (refusal.isEmpty()) {
                document.take(draft);
            }
            then.accept(refusal);
        });
    }

    /** Does one move of a drag, which {@link Document#release} ends. */
    public void drag(String what, Consumer<Draft> move) {
        attempt(() -> {
            Draft draft = document.draft();
            move.accept(draft);
            document.drag(draft, what);
        });
    }

    /** Gives every mention of a missing file the name of another. */
    public void locate(Location missing, Path file) {
        attempt(() -> {
            Draft draft = document.draft();
            DataEdits.locate(draft, missing, file);
            document.edit(draft.texts());
        });
    }

    private Optional<Problem> tried(Draft draft, Consumer<Draft> action) {
        if (new Problems().attempt(draft::file) == null) {
            return Optional.of(Problem.error(Location.of(""), AT_FAULT, ""));
        }
        try {
            boolean studiesHeld = document.state.get().phase() != DocumentState.Phase.FAILED;
            String before = draft.file().source().text();
            action.accept(draft);
            // An error that a fit or a study had before is not this action's fault.
            if (!draft.file().source().text().equals(before) && studiesHeld) {
                AnalysisSections.check(draft.file());
            }
            return Optional.empty();
        } catch (InputException e) {
            return e.problems().stream()
                    .min(Comparator.comparing(problem -> problem.severity() != Problem.Severity.ERROR));
        } catch (RuntimeException | OutOfMemoryError e) {
            return Notice.problems(e, "").stream().findFirst();
        }
    }

    /** Returns whether the text has changed since the scenario was opened, saved or last kept. */
    public boolean hasChanges() {
        return !reference.equals(document.text());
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
