package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.read.ValueChange;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the sections {@code fit}, {@code sweep}, {@code sensitivity} and {@code optimize}, and the values that those find. */
public final class AnalysisEdits {
    private static final int MOST_SUGGESTED = 8;

    private final Document document;
    private final ScenarioEdits edits;

    AnalysisEdits(Document document, ScenarioEdits edits) {
        this.document = document;
        this.edits = edits;
    }

    /** Returns a section of the scenario as it is written, if it has it. */
    public Optional<Node> written(String section) {
        return document.state.get().file().flatMap(file -> file.yaml().get(section));
    }

    /** Returns the headline metrics, each with what to call it. */
    public Map<String, String> metrics() {
        return document.state
                .get()
                .results()
                .map(results -> HeadlineFigure.metrics(
                        results.baseline().scenario(), results.baseline().columns()))
                .orElse(Map.of());
    }

    /** Returns the addresses that have sliders, by what a scenario would call them, each with its range. */
    public Map<String, Range> numbers() {
        Map<String, Range> numbers = new LinkedHashMap<>();
        DocumentState state = document.state.get();
        state.file()
                .map(file -> new FormModel(file.baseline(), file, state.wholeInputs()))
                .ifPresent(form -> sliders(form).forEach(address -> numbers.put(name(address), form.range(address))));
        return numbers;
    }

    /** Adds a {@code fit} section for the parameters that are one number each, between their usual bounds. */
    public void suggestFit() {
        Map<String, Object> bounds = new LinkedHashMap<>();
        numbers().entrySet().stream()
                .filter(number -> Address.of(number.getKey()).section().equals("parameters"))
                .limit(4)
                .forEach(number -> bounds.put(
                        number.getKey(),
                        List.of(number.getValue().min(), number.getValue().max())));
        edits.editYaml(yaml -> yaml.withBlock("fit", "parameters", bounds));
    }

    /** Adds a {@code sensitivity} section that varies the first sliders by a quarter either way, unless there is one. */
    public void suggestSensitivity() {
        document.editable().filter(scenario -> written("sensitivity").isEmpty()).ifPresent(scenario -> {
            Map<String, Object> vary = new LinkedHashMap<>();
            numbers().forEach((name, range) -> {
                double value = NumberAddress.of(scenario, Address.of(name))
                        .map(number -> number.values(scenario)[0])
                        .orElse(0.0);
                double least = rounded(Math.max(range.min(), value - Math.abs(value) / 4), 3);
                double most = rounded(Math.min(range.max(), value + Math.abs(value) / 4), 3);
                if (vary.size() < MOST_SUGGESTED && most - least > (isWhole(name) ? 2 : 0)) {
                    vary.put(name, List.of(least, most));
                }
            });
            write("sensitivity", Map.of("vary", vary));
        });
    }

    /** Writes a sweep of some of {@link #numbers}, each over its range. */
    public void setSweep(List<String> names) {
        Map<String, Range> numbers = numbers();
        Map<String, Object> section = new LinkedHashMap<>();
        for (String name : names) {
            Map<String, Object> range = new LinkedHashMap<>();
            range.put("from", requireNonNull(numbers.get(name)).min());
            range.put("to", numbers.get(name).max());
            range.put("steps", 21);
            section.put(name, range);
        }
        write("sweep", section);
    }

    /** Writes a search of some of {@link #numbers}, each over its range, for the least of a metric. Limits stay. */
    public void setSearch(List<String> names, String metric) {
        Map<String, Range> numbers = numbers();
        Map<String, Object> vary = new LinkedHashMap<>();
        names.forEach(name -> vary.put(
                name,
                List.of(
                        requireNonNull(numbers.get(name)).min(),
                        numbers.get(name).max())));
        Map<String, Object> section = new LinkedHashMap<>();
        section.put("vary", vary);
        section.put("minimize", metric);
        written("optimize")
                .flatMap(before -> before.mapping("optimize").get("limits"))
                .ifPresent(limits -> section.put("limits", limits));
        write("optimize", section);
    }

    /** Writes a fit's best values so far. */
    public void apply(AnalysisJobs.FitProgress fit) {
        edits.apply(IntStream.range(0, fit.best().size())
                .mapToObj(u -> {
                    Address address = fit.addresses().get(u);
                    double value = fit.best().get(u);
                    return new ValueChange(
                            address,
                            Scalar.of(value == Math.rint(value) ? value : rounded(value, 6), address.location()));
                })
                .toList());
    }

    /** Writes the values of the sweep's point at which a metric is least. */
    public void applyLeast(SweepResults results, String metric) {
        Sweep sweep = results.sweep();
        int point = IntStream.range(0, sweep.points())
                .boxed()
                .min(Comparator.comparingDouble(results.of(metric).get(0)::mean))
                .orElseThrow();
        edits.apply(IntStream.range(0, sweep.axes().size())
                .mapToObj(a -> new ValueChange(
                        sweep.addresses().get(a), sweep.values(point).get(a)))
                .toList());
    }

    private void write(String section, Map<String, Object> keys) {
        edits.editYaml(yaml -> yaml.with(List.of(section), keys));
    }

    private static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    private boolean isWhole(String name) {
        return name.startsWith("initial.")
                || document.state.get().wholeInputs().contains(name.replaceFirst("^inputs\\.", ""));
    }

    private static Stream<List<String>> sliders(FormModel form) {
        return form.sections().stream()
                .flatMap(section -> section.rows().stream())
                .flatMap(row -> row instanceof FormModel.Slider slider ? Stream.of(slider.address()) : Stream.empty());
    }

    private static String name(List<String> address) {
        return String.join(".", address).replaceFirst("^parameters\\.", "").replace(".schedule.", ".");
    }
}
