package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.desktop.edit.FitEdits;
import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.edit.TypedNumber;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ValueChange;
import cordon.sdk.Range;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the sections {@code fit}, {@code sweep}, {@code sensitivity} and {@code optimize}, and the values that those find. */
public final class AnalysisEdits {
    private static final int MOST_SUGGESTED = 8;

    /** The fit that has ended, while its values are not in the scenario. */
    public final ObservableValue<Optional<AnalysisJobs.FitProgress>> unapplied =
            new ObservableValue<>(Optional.empty());

    private final Document document;
    private final ScenarioEdits edits;
    private final AnalysisJobs jobs;

    AnalysisEdits(Document document, ScenarioEdits edits, AnalysisJobs jobs) {
        this.jobs = jobs;
        this.document = document;
        this.edits = edits;
        jobs.fit.status.listen(status -> unapplied.set(status.result().filter(found -> status.finished())));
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
                .map(file -> new FormModel(file.baseline(), file, state.wholeInputs(), Set.of()))
                .ifPresent(form -> sliders(form).forEach(address -> numbers.put(name(address), form.range(address))));
        return numbers;
    }

    /** Adds a {@code sensitivity} section that varies the first sliders by a quarter either way, unless there is one. */
    public void suggestSensitivity() {
        document.editable().filter(scenario -> written("sensitivity").isEmpty()).ifPresent(scenario -> {
            Map<String, Object> vary = new LinkedHashMap<>();
            numbers().forEach((name, range) -> {
                double value = NumberAddress.of(scenario, Address.of(name))
                        .map(number -> number.values(scenario)[0])
                        .orElse(0.0);
                double least = TypedNumber.rounded(Math.max(range.min(), value - Math.abs(value) / 4), 3);
                double most = TypedNumber.rounded(Math.min(range.max(), value + Math.abs(value) / 4), 3);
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
        List<ValueChange> best = IntStream.range(0, fit.best().size())
                .mapToObj(u -> {
                    Address address = fit.addresses().get(u);
                    double value = fit.best().get(u);
                    return new ValueChange(
                            address,
                            Scalar.of(
                                    value == Math.rint(value) ? value : TypedNumber.rounded(value, 6),
                                    address.location()));
                })
                .toList();
        Map<Path, String> before = document.texts.current.get();
        unapplied.set(Optional.empty());
        document.posterior.set(fit.done()
                .filter(found -> found.sampling().isPresent())
                .map(found -> new AppliedFit(
                        found.draws(),
                        best.stream()
                                .map(value -> value.address().text() + "="
                                        + value.value().inline())
                                .toList(),
                        found.draws().context(found.file()),
                        found.verdict(),
                        found.isSound(),
                        Optional.of(found),
                        true)));
        edits.apply(ValueChange.withWalksWhole(best));
        jobs.applied(jobs.fit, before);
        document.showBands(true);
        document.say("The best values are in the scenario."
                + (document.posterior.get().isPresent() ? " Curves and Compare now carry the fit's bands." : ""));
    }

    /** Returns the numbers that can be fitted or changed in a variant, by address. */
    public Map<String, Candidate> candidates() {
        Map<String, Candidate> candidates = new LinkedHashMap<>();
        DocumentState state = document.state.get();
        state.file().ifPresent(file -> {
            FormModel form = new FormModel(file.baseline(), file, state.wholeInputs(), Set.of());
            for (List<String> address : form.numbers()) {
                double value = Double.parseDouble(form.value(address));
                candidates.put(
                        name(address),
                        new Candidate(
                                value,
                                form.hasRange(address)
                                        ? form.range(address)
                                        : bounds(file.baseline(), address, value)));
            }
        });
        return candidates;
    }

    /** Says what a fit takes as known, since its answer is only as good as that. */
    public String assumptions() {
        return document.state
                .get()
                .file()
                .map(file -> {
                    Scenario scenario = file.baseline();
                    Set<String> fitted = FitEdits.fitted(file).keySet().stream()
                            .map(address ->
                                    address.replaceFirst("^parameters\\.", "").replaceFirst("\\..*", ""))
                            .collect(Collectors.toSet());
                    double people = scenario.initial().size(Groups.ALL);
                    double counted = scenario.observations().stream()
                            .filter(observed -> observed.series().name().startsWith("new_"))
                            .mapToDouble(observed -> observed.data()
                                    .usedPoints()
                                    .mapToDouble(observed.data()::value)
                                    .sum())
                            .max()
                            .orElse(0);
                    List<String> durations = scenario.description().parameters().stream()
                            .filter(rate -> !fitted.contains(rate.name()) && ParameterEdits.isRate(scenario, rate))
                            .flatMap(rate -> Stream.of(ParameterEdits.schedule(scenario, rate.name()))
                                    .filter(ParameterEdits::isSingle)
                                    .map(schedule -> schedule.on(0)[0])
                                    .filter(value -> value > 0)
                                    .map(value -> Wording.figure(1 / value) + " days for "
                                            + (rate.help().startsWith("One over the ")
                                                    ? rate.help().replaceFirst("One over ([^,;]*).*", "$1")
                                                    : rate.name())))
                            .toList();
                    return (counted > people
                                    ? "The data count " + Wording.figure(counted)
                                            + ", which is more than the population. "
                                    : "")
                            + "A fit takes as known "
                            + Wording.list(Stream.concat(
                                            Stream.of("a population of " + Wording.figure(people)),
                                            durations.size() > 3
                                                    ? Stream.of("the values that are not ticked")
                                                    : durations.stream())
                                    .toList())
                            + ". The fitted R0 rests on them, even where the verdict is good, so check them under Setup.";
                })
                .orElse("");
    }

    private static Range bounds(Scenario scenario, List<String> address, double value) {
        return address.get(address.get(0).equals("regions") ? 3 : 0).equals("initial")
                ? new Range(0, Math.max(value, Math.floor(scenario.initial().size(Groups.ALL) / 100)))
                : new Range(
                        0,
                        Math.min(
                                value == 0 ? 1 : 5 * value,
                                scenario.description()
                                        .parameters()
                                        .get(ParameterPart.indexOf(
                                                address.get(1), scenario.description(), Location.of("")))
                                        .valid()
                                        .max()));
    }

    /** A number's value, and the bounds that would suit a fit of it. */
    public record Candidate(double value, Range usual) {}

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

    private boolean isWhole(String name) {
        return name.startsWith("initial.")
                || document.state.get().wholeInputs().contains(name.replaceFirst("^inputs\\.", ""));
    }

    private static Stream<List<String>> sliders(FormModel form) {
        return form.sections().stream()
                .flatMap(section -> section.rows().stream())
                .flatMap(row -> row instanceof FormModel.Slider slider ? Stream.of(slider.address()) : Stream.empty());
    }

    /** Returns an address as a user writes it. */
    public static String name(List<String> address) {
        if (address.get(0).equals("regions")) {
            return address.stream().map(Address::spell).collect(Collectors.joining("."));
        }
        return String.join(".", address).replaceFirst("^parameters\\.", "").replace(".schedule.", ".");
    }
}
