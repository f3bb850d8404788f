package cordon.desktop.edit;

import cordon.engine.io.text.GroovyTokens;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.read.DescribedInput;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes an effect by rewriting its options in the script, or the inputs that they name. */
public record PolicyEdits(Draft draft, PolicyBar bar) {

    /** Gives the bar other days, by moving one part of it. */
    public void move(PolicyBar.Grip grip, int from, int until) {
        for (String option : bar.options(grip)) {
            int day = option.equals("from") ? from : option.equals("until") ? until : until - from;
            boolean dated = !option.equals("days")
                    && bar.input(option).isEmpty()
                    && bar.code(option)
                            .map(GroovyText::isString)
                            .orElse(bar.scenario().calendar().start() != null);
            if (dated) {
                write(
                        option,
                        GroovyTokens.quoted(
                                ResolvedScenario.key(day, bar.scenario().calendar())));
            } else {
                set(option, day);
            }
        }
    }

    /** Lets it last to the end of the run. */
    public void leaveOpen() {
        Stream.of("days", "until").forEach(option -> change(call -> call.without(option)));
    }

    public void set(String option, double number) {
        bar.input(option)
                .ifPresentOrElse(input -> setInput(input, number), () -> write(option, YamlEditor.spell(number)));
    }

    /** Sets an option to a text, or leaves it out if that is empty. */
    public void set(String option, String text) {
        change(call -> text.isEmpty() ? call.without(option) : call.with(option, GroovyTokens.quoted(text)));
    }

    /** Sets an option to some names, or leaves it out if there are none. */
    public void set(String option, List<String> names) {
        change(call -> names.isEmpty()
                ? call.without(option)
                : call.with(
                        option, names.stream().map(GroovyTokens::quoted).collect(Collectors.joining(", ", "[", "]"))));
    }

    /** Removes the effect. A script that this leaves without code is no longer named. */
    public void remove() {
        change(call -> call.removed()
                .orElseThrow(() ->
                        Draft.refusal(bar.name(), "This is part of a longer statement. Remove it under Scripts.")));
        Path script = script();
        if (GroovyText.isEmpty(draft.text(script))) {
            for (WrittenValue value : WrittenValue.all(draft.yaml())) {
                if (value.section().equals("scripts")
                        && value.node() instanceof Scalar name
                        && draft.scriptNamed(name.text()).equals(script)) {
                    if (value.address().size() == 1) {
                        draft.edit(yaml -> yaml.with(value.path(), List.of()));
                    } else {
                        draft.prune(value.path(), value.path().get(0).equals("variants") ? 3 : 0);
                    }
                }
            }
        }
    }

    /** The input changes in the bar's variant if that has its own value, and otherwise for all. */
    private void setInput(String input, double number) {
        change(EffectCall::script);
        Mapping root = draft.yaml();
        List<String> address = List.of("inputs", input);
        List<String> path = WrittenValue.all(root).stream()
                .filter(value -> bar.variant() > 0
                        && value.address().equals(address)
                        && value.path()
                                .subList(0, 2)
                                .equals(List.of("variants", bar.scenario().variant())))
                .map(WrittenValue::path)
                .findFirst()
                .orElseGet(() -> DescribedInput.pathOfValue(root, address));
        draft.edit(yaml -> yaml.with(path, number));
    }

    private void write(String option, String code) {
        change(call -> call.with(option, code));
    }

    private void change(Function<EffectCall, String> rewrite) {
        EffectCall call = EffectCall.on(draft.text(script()), bar.line())
                .filter(now -> bar.call().filter(now::standsLike).isPresent())
                .orElseThrow(() -> Draft.refusal(bar.name(), "The script has changed. Try again when it has run."));
        draft.write(script(), rewrite.apply(call));
    }

    private Path script() {
        return Draft.pathOf(bar.script()
                .orElseThrow(() -> Draft.refusal(bar.name(), "A script computes this. Change it under Scripts.")));
    }
}
