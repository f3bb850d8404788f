package cordon.desktop.edit;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.table.MatrixReader;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.model.Groups;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.TablePreview;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes a population and its contacts from tables. */
public final class PeopleEdits {
    public static final String GROUPS = "Groups";
    private static final String ALL_SETTINGS = "all settings";
    public static final String BANDS = "Ages of the matrix's rows";
    public static final String MATRIX = "Matrix";
    private static final int DIGITS = 10;

    private final Draft draft;
    private final Scenario scenario;

    public PeopleEdits(Draft draft) {
        this.draft = draft;
        this.scenario = draft.scenario();
    }

    /** Returns the names in a list that has commas between them. */
    public static List<String> listed(String typed) {
        return Pattern.compile("[,;]")
                .splitAsStream(typed)
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /**
     * Takes the population from a table. If its groups are others than before, everyone meets everyone alike.
     *
     */
    public void loadPopulation(Map<String, Object> table) {
        requireGroupsFromPopulation();

        Map<String, Double> people = TablePreview.people(draft.file(), Draft.mapping(table, "The table"));
        boolean same = List.copyOf(people.keySet()).equals(scenario.groups().names());
        new GroupEdits(draft).firstByGroup().filter(value -> !same).ifPresent(value -> {
            throw Draft.refusal(
                    GROUPS,
                    value + " is given for each of the groups "
                            + String.join(", ", scenario.groups().names())
                            + ". Keep those groups, or first make it one number for all.");
        });
        letSusceptibleTakeTheRest();
        draft.edit(yaml -> yaml.withAfter("days", "population", 0).withLines(List.of("population"), table, 1));
        if (!same) {
            double[] sizes =
                    people.values().stream().mapToDouble(Double::doubleValue).toArray();
            draft.edit(yaml -> yaml.removing(List.of("contact_bands"))
                    .withAfter("population", "contacts", 0)
                    .withLines(List.of("contacts"), evenMixing(sizes, meanContacts(scenario)), 1));
        }
    }

    /** Takes the contacts from files, by setting. One setting joins the others, and one without a name is all contacts. */
    public void loadContacts(Map<String, Path> files, List<String> bands, boolean keepR0) {
        if (files.size() > 1 && files.containsKey(ALL_SETTINGS)) {
            throw Draft.refusal(
                    BANDS,
                    requireNonNull(files.get(ALL_SETTINGS)).getFileName()
                            + " holds all contacts, so the others would count twice. Pick either it or them.");
        }
        Map<String, Object> bySetting = new LinkedHashMap<>();
        files.forEach((setting, file) -> bySetting.put(setting, draft.nameOf(file)));
        if (files.size() == 1
                && !files.containsKey("")
                && !scenario.contacts().settings().isEmpty()) {
            bySetting.forEach((setting, name) -> draft.put("contacts", setting, name));
        } else {
            draft.edit(yaml -> yaml.withAfter("population", "contacts", 0)
                    .withLines(List.of("contacts"), bySetting.getOrDefault("", bySetting), 1));
        }
        draft.edit(yaml -> bands.isEmpty()
                ? yaml.removing(List.of("contact_bands"))
                : yaml.withAfter("contacts", "contact_bands", bands));
        if (keepR0) {
            keepR0();
        }
    }

    /** Takes cells that were copied from a spreadsheet as one setting's contacts, or as all if it has no name. */
    public void pasteContacts(String setting, String cells, boolean keepR0) {
        Problems problems = new Problems();
        double[] matrix = MatrixReader.read(
                RawTable.split(new SourceText(MATRIX, cells)),
                scenario.groups().names(),
                Location.of(MATRIX),
                null,
                problems);
        problems.throwIfErrors();
        if (!setting.isEmpty() && !scenario.contacts().settings().isEmpty()) {
            writeOutContacts();
            draft.edit(yaml -> yaml.withLines(List.of("contacts", setting), rows(matrix), 1));
        } else {
            draft.edit(yaml -> yaml.removing(List.of("contact_bands"))
                    .withAfter("population", "contacts", 0)
                    .withLines(
                            List.of("contacts"),
                            setting.isEmpty() ? rows(matrix) : Map.of(setting, rows(matrix)),
                            setting.isEmpty() ? 1 : 2));
        }
        if (keepR0) {
            keepR0();
        }
    }

    /** Returns each file's setting: the part of its name that it does not share with the others. */
    public static List<String> settings(List<Path> files) {
        if (files.size() == 1) {
            return List.of(Pattern.compile("home|school|work|community|other|leisure")
                    .matcher(ScenarioFile.stem(files.get(0)).toLowerCase(Locale.ROOT))
                    .results()
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse(""));
        }
        List<List<String>> words = files.stream()
                .map(file -> List.of(ScenarioFile.stem(file).split("[_. -]+", -1)))
                .toList();
        List<String> names = words.stream()
                .map(own -> own.stream()
                        .filter(word -> !words.stream().allMatch(other -> other.contains(word)))
                        .collect(Collectors.joining(" ")))
                .map(name -> name.equals("all") ? ALL_SETTINGS : name)
                .toList();
        return names.contains("") || names.stream().distinct().count() < names.size()
                ? IntStream.rangeClosed(1, files.size())
                        .mapToObj(n -> "setting " + n)
                        .toList()
                : names;
    }

    /** Returns the daily contacts of the average person. */
    public static double meanContacts(Scenario scenario) {
        double[] matrix = scenario.contacts().total();
        int groups = scenario.groups().count();
        return IntStream.range(0, matrix.length)
                        .mapToDouble(cell -> matrix[cell] * scenario.initial().size(cell / groups))
                        .sum()
                / scenario.initial().size(Groups.ALL);
    }

    /** Returns the contacts of people who all have the same number, with anyone alike. */
    static List<List<Double>> evenMixing(double[] sizes, double contacts) {
        double everyone = Arrays.stream(sizes).sum();
        return Collections.nCopies(
                sizes.length,
                Arrays.stream(sizes)
                        .mapToObj(size -> TypedNumber.rounded(contacts * size / everyone, 6))
                        .toList());
    }

    /** Writes the numbers of a population and of contacts that come from files into the text, where they can change. */
    void writeOut() {
        requireGroupsFromPopulation();
        letSusceptibleTakeTheRest();
        List<String> groups = scenario.groups().names();
        if (!groups.isEmpty() && !draft.yaml().section("population").has(groups.get(0))) {
            draft.edit(yaml -> yaml.with(
                    List.of("population"), ResolvedScenario.byGroup(scenario.groups(), scenario.initial()::size)));
        }
        writeOutContacts();
    }

    /** Rescales the transmission by as much as the new contacts have changed R0. One that is given as an R0 follows by itself. */
    private void keepR0() {
        String name = ParameterEdits.transmission(scenario)
                .filter(own -> !ParameterEdits.schedule(scenario, own).asksForR0())
                .orElse(null);
        Optional<Double> factor = ParameterEdits.r0(scenario)
                .flatMap(before -> ParameterEdits.r0(draft.scenario()).map(after -> before / after));
        if (name == null || factor.isEmpty()) {
            return;
        }
        if (WrittenValue.all(draft.yaml()).stream()
                        .anyMatch(
                                value -> value.isAddressed() && value.section().equals("contacts"))
                || draft.file().scripts().stream()
                        .anyMatch(script -> Pattern.compile("\\bset[ (]+['\"]" + Pattern.quote(name) + "['\"]")
                                .matcher(script.text())
                                .find())) {
            throw Draft.refusal(
                    "",
                    "R0 cannot be kept, because a variant has contacts of its own or a script sets " + name
                            + ". Untick it, and check those afterwards.");
        }
        if (!draft.yaml().section("parameters").has(name)) {
            draft.put(
                    "parameters", name, ParameterEdits.schedule(scenario, name).on(Schedule.START)[0]);
        }
        new Rescaling(draft, name, factor.get()).apply(value -> true);
    }

    private void writeOutContacts() {
        Mapping root = draft.yaml();
        Map<String, double[]> settings = scenario.contacts().settings();
        boolean merged = root.has("contact_bands");
        if (settings.isEmpty()
                && root.get("contacts")
                        .filter(node -> merged || !(node instanceof Sequence))
                        .isPresent()) {
            draft.edit(yaml ->
                    yaml.withLines(List.of("contacts"), rows(scenario.contacts().total()), 1));
        }
        settings.forEach((name, matrix) -> {
            if (merged || !(root.section("contacts").get(name).orElse(null) instanceof Sequence)) {
                draft.edit(yaml -> yaml.withLines(List.of("contacts", name), rows(matrix), 1));
            }
        });
        draft.edit(yaml -> yaml.removing(List.of("contact_bands")));
    }

    private void requireGroupsFromPopulation() {
        if (scenario.strata().hasRegions()
                && !scenario.groups().names().isEmpty()
                && !draft.yaml().has("population")) {
            throw Draft.refusal("", "Each region has its own groups. Change them under regions.people in the YAML.");
        }
    }

    private void letSusceptibleTakeTheRest() {
        draft.prune(List.of("initial", scenario.description().susceptible()), 0);
    }

    private List<List<Double>> rows(double[] matrix) {
        int groups = scenario.groups().count();
        return IntStream.range(0, groups)
                .mapToObj(row -> Arrays.stream(matrix, row * groups, (row + 1) * groups)
                        .mapToObj(cell -> TypedNumber.rounded(cell, DIGITS))
                        .toList())
                .toList();
    }
}
