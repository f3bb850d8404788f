package cordon.desktop.edit;

import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.text.GroovyTokens;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.TablePreview;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adds, changes and removes observations that come from a table. */
public record DataEdits(Draft draft) {
    public static final String FIRST = "First day";
    public static final String LAST = "Last day";
    private static final List<String> OBSERVATIONS = List.of("observations");
    private static final int LONGEST_PERIOD = 31;

    /** The days of a run. {@code start} is a date or is empty, and {@code end} is a date or a day. */
    public record Dates(String start, String end) {
        /** Returns the day after the end, if that is a date or a day. */
        public Optional<String> dayAfter() {
            Scalar last = new Scalar(end, false, Location.of(LAST));
            return Optional.ofNullable(new Problems()
                    .attempt(() -> last.isDate()
                            ? last.date("").plusDays(1).toString()
                            : Long.toString(last.whole("", 0, Limits.DAYS) + 1)));
        }

        public static Dates of(Calendar calendar) {
            return new Dates(
                    calendar.date(0).map(LocalDate::toString).orElse(""),
                    ResolvedScenario.key(calendar.lastDay(), calendar));
        }
    }

    /** Gives every mention of a missing file the name of another. */
    public static void locate(Draft draft, Location missing, Path file) {
        List<WrittenValue> values = WrittenValue.all(draft.yaml());
        values.stream()
                .filter(value -> value.node() instanceof Scalar
                        && value.node().location().line() == missing.line()
                        && value.node().location().column() == missing.column())
                .map(value -> value.key().equals("url")
                        ? WrittenValue.joined(
                                value.path().subList(0, value.path().size() - 1), "file")
                        : value.path())
                .flatMap(path -> values.stream().filter(value -> value.path().equals(path)))
                .limit(1)
                .flatMap(found ->
                        values.stream().filter(value -> value.is(found.node().inline())))
                .forEach(value -> draft.edit(yaml -> yaml.with(value.path(), draft.nameOf(file))));
    }

    /** Sets the observation at a place, or adds one if that is -1, with the noise and the fit that suit real counts. */
    public void use(int place, Map<String, Object> keys, Dates dates) {
        set(place, keys, dates);
        if (place < 0) {
            List<String> path = path(draft.yaml().itemsAt("observations").size() - 1);
            String share = input("share", 0.2, 1, "The share of the events that the data count");
            String scatter = input("k", 0.1, 1, "How much more than Poisson the counts scatter");
            draft.edit(yaml -> yaml.with(WrittenValue.joined(path, "reporting"), share)
                    .with(WrittenValue.joined(path, "noise"), "negative-binomial")
                    .with(WrittenValue.joined(path, "overdispersion"), scatter));
            FitEdits.suggest(draft, path);
        }
    }

    /** Writes an observation's keys and the run's days, and nothing else. */
    public void set(int place, Map<String, Object> keys, Dates dates) {
        setDates(dates);
        if (place < 0) {
            draft.edit(yaml -> draft.yaml().itemsAt("observations").isEmpty()
                    ? yaml.withBlock("observations", "series", 0).withLines(OBSERVATIONS, List.of(keys), 2)
                    : yaml.appending(OBSERVATIONS, keys));
            return;
        }
        List<String> path = path(place);
        Mapping before = draft.node(path).orElseThrow().mapping("an observation");
        keys.forEach((key, value) -> {
            if (!before.get(key).map(YamlEditor::spell).equals(Optional.of(YamlEditor.spell(value)))) {
                draft.edit(yaml -> yaml.with(WrittenValue.joined(path, key), value));
            }
        });
        before.entries().stream()
                .filter(entry -> !keys.containsKey(entry.name()))
                .forEach(entry -> draft.edit(yaml -> yaml.removing(WrittenValue.joined(path, entry.name()))));
    }

    /**
     * Returns the days that suit a new observation, and spoils the draft to find them. They are its own, unless other data,
     * a policy or a schedule hangs on the scenario's day 0. Then the run is only made longer.
     */
    public Dates suggest(Map<String, Object> keys, TablePreview table) {
        ScenarioFile before = draft.file();
        Calendar own = before.baseline().calendar();
        boolean anchored = before.yaml().has("observations")
                || !before.scripts().isEmpty()
                || before.source().text().contains("schedule:");
        Dates covered = covered(keys, table);
        if (!anchored) {
            return covered;
        }
        Calendar calendar = own.start() != null || covered.start.isEmpty()
                ? own
                : new Calendar(LocalDate.parse(covered.start), own.lastDay(), 0);
        return Dates.of(
                new Calendar(calendar.start(), Math.max(own.lastDay(), TypedDay.in(LAST, covered.end, calendar)), 0));
    }

    private Dates covered(Map<String, Object> keys, TablePreview table) {
        Scenario before = draft.scenario();
        TablePreview.Span span = table.span(Draft.mapping(keys, "The table"), before.groups());
        int last = span.last() + LONGEST_PERIOD;
        set(
                -1,
                keys,
                span.start()
                        .map(start -> new Dates(
                                start.minusDays(LONGEST_PERIOD).toString(),
                                start.plusDays(last).toString()))
                        .orElse(new Dates(Dates.of(before.calendar()).start(), Integer.toString(Math.max(1, last)))));
        Calendar calendar = draft.scenario().calendar();
        List<ObservedValues> read = draft.scenario().observations().stream()
                .skip(before.observations().size())
                .map(Observation::data)
                .filter(data -> data.size() > 0)
                .toList();
        int from = read.stream()
                .mapToInt(data -> data.day(0) - Math.max(1, data.span(0)))
                .min()
                .orElse(0);
        int until =
                read.stream().mapToInt(data -> data.day(data.size() - 1)).max().orElse(calendar.lastDay());
        return new Dates(
                calendar.date(span.start().isPresent() ? from : 0)
                        .map(LocalDate::toString)
                        .orElse(""),
                ResolvedScenario.key(until, calendar));
    }

    /** Removes an observation, with the inputs that only it names. The fit goes with the last one. */
    public void remove(int place) {
        List<SourceText> scripts = draft.file().scripts();
        List<String> path = path(place);
        List<String> inputs = WrittenValue.all(draft.yaml()).stream()
                .filter(value -> Collections.indexOfSubList(value.path(), path) == 0
                        && value.node() instanceof Scalar named
                        && named.text().startsWith("inputs."))
                .map(value -> value.node().inline().substring("inputs.".length()))
                .toList();
        draft.prune(path, 0);
        for (String input : inputs) {
            if (WrittenValue.all(draft.yaml()).stream()
                            .noneMatch(value -> value.is("inputs." + input)
                                    || (!value.path().get(0).equals("fit")
                                            && value.isAddressed()
                                            && value.address().contains(input)))
                    && scripts.stream()
                            .flatMap(script -> GroovyTokens.of(script.text()).stream())
                            .noneMatch(token ->
                                    token.group().replaceAll("['\"]", "").equals(input))) {
                draft.prune(List.of("inputs", input), 0);
                FitEdits.forget(draft, address -> Collections.indexOfSubList(address, List.of("inputs", input)) == 0);
            }
        }
        if (!draft.yaml().has("observations")) {
            draft.edit(yaml -> yaml.removing(List.of("fit")));
        }
    }

    /** Sets {@code start}, {@code days} or {@code end} to what was typed. The other end of the run stays as it is written. */
    public void setDay(String key, String typed) {
        Calendar now = draft.scenario().calendar();
        String written = draft.yaml().has("end") ? "end" : "days";
        if (!key.equals("start")) {
            int last = TypedDay.in(LAST, typed, now);
            boolean dated = typed.matches(Scalar.DATE_PATTERN);
            draft.edit(yaml -> yaml.renaming(List.of(written), dated ? "end" : "days")
                    .with(List.of(dated ? "end" : "days"), dated ? typed : last));
        } else if (typed.isEmpty()) {
            setDates(new Dates("", Integer.toString(now.lastDay())));
        } else {
            draft.edit(yaml -> yaml.withAfter(
                    "model",
                    "start",
                    new Scalar(typed, false, Location.of(FIRST)).date("this").toString()));
        }
    }

    public void setLastDay(int day) {
        setDates(new Dates(Objects.toString(draft.scenario().calendar().start(), ""), Integer.toString(day)));
    }

    private void setDates(Dates dates) {
        Mapping root = draft.yaml();
        LocalDate start =
                dates.start.isBlank() ? null : new Scalar(dates.start.strip(), false, Location.of(FIRST)).date("this");
        int last = TypedDay.in(LAST, dates.end, new Calendar(start, 0, 0));
        if (last < 1) {
            throw Draft.refusal(LAST, "The last day must come after the first.");
        }
        Calendar now = draft.scenario().calendar();
        String written = root.has("end") ? "end" : "days";
        if (!Objects.equals(start, now.start())) {
            draft.edit(yaml -> start == null
                    ? yaml.removing(List.of("start"))
                    : yaml.withAfter("model", "start", start.toString()));
        } else if (last == now.lastDay()) {
            return;
        }
        String key = start == null ? "days" : "end";
        draft.edit(yaml -> yaml.renaming(List.of(written), key)
                .with(List.of(key), ResolvedScenario.key(last, new Calendar(start, last, 0))));
    }

    private List<String> path(int place) {
        return draft.node(OBSERVATIONS).orElse(null) instanceof Sequence
                ? WrittenValue.joined(OBSERVATIONS, Integer.toString(place + 1))
                : OBSERVATIONS;
    }

    private String input(String stem, double value, double max, String help) {
        Mapping inputs = draft.yaml().section("inputs");
        String name = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> stem + (n == 1 ? "" : "_" + n))
                .filter(free -> !inputs.has(free))
                .findFirst()
                .orElseThrow();
        Map<String, Object> described = new LinkedHashMap<>();
        described.put("value", value);
        described.put("max", max);
        described.put("help", help);
        draft.put("inputs", name, described);
        return "inputs." + name;
    }
}
