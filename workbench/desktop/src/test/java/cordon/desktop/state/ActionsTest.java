package cordon.desktop.state;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.desktop.edit.Draft;
import cordon.desktop.edit.FitEdits;
import cordon.desktop.edit.GroupEdits;
import cordon.desktop.edit.ModelEdits;
import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.edit.PolicyBar;
import cordon.desktop.edit.PolicyEdits;
import cordon.desktop.edit.ScriptSnippet;
import cordon.desktop.edit.VariantEdits;
import cordon.engine.common.problem.Problem;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.NewScenario;
import cordon.sdk.Compartment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Does any actions on a scenario, and keeps its own account of what they should have made of it. */
class ActionsTest {
    private static final String BLOCKS = """
            # first
            model:
              compartments:
                - S
                # second
                - I
                - R
              infected: I
              immune: R
              flows:
                - from: S
                  to: I
                  rate: beta * force(I)
                # third
                - {from: I, to: R, rate: gamma}
            days: 60  # fourth
            population:
              young: 600
              # fifth
              old: 200
            contacts:
              - [9, 1]
              - - 3
                - 4
            initial:
              I: [8, 2]
            parameters:
              beta: 0.03  # sixth
              gamma:
                young: 0.2
                old: 0.1
            observations: {series: I, group: young, values: {3: 20}}
            # last
            """;
    private static final String BRACKETS = """
            # first
            {model: {compartments: [S, I, R], infected: [I], immune: R,  # second
                flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]},
              days: 60, population: {young: 600,  # third
                old: 200}, contacts: [[9, 1], [3, 4]], initial: {I: {young: 8, old: 2}},
              parameters: {beta: 0.03, gamma: [0.2, 0.1]}, observations: [{series: I, group: young, values: {3: 20}}]}
            # last
            """;
    private static final List<String> NAMES = List.of("a", "65+", "x.y", "No", "two words", "it's: #1", "\uD83D\uDE00");
    private static final int KINDS = 19;

    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final Map<String, Double> sizes = new LinkedHashMap<>();
    private final Map<String, Double> gamma = new HashMap<>();
    private final Map<String, Double> variants = new LinkedHashMap<>();
    private final List<String> added = new ArrayList<>();
    private final List<List<Integer>> lockdowns = new ArrayList<>();
    private final Set<String> fitted = new HashSet<>();
    private OpenScenario open;
    private int lastDay;

    record Action(int kind, int which, int number) {}

    @Provide
    Arbitrary<List<Action>> actions() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, KINDS - 1),
                        Arbitraries.integers().between(0, 41),
                        Arbitraries.integers().between(2, 40))
                .as(Action::new)
                .list()
                .ofMinSize(5)
                .ofMaxSize(25);
    }

    @Property(tries = 40, seed = "16")
    void theTextReadsBackAsTheFormShowsAndUndoRestoresItsBytes(
            @ForAll boolean blocks, @ForAll("actions") List<Action> actions) throws Exception {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "actions");
        Workspace workspace =
                new Workspace(folder, folder, List.of(), folder, List.of(), Duration.ofSeconds(30), events::add);
        String first = blocks ? BLOCKS : BRACKETS;
        Stream.of(sizes, gamma, variants).forEach(Map::clear);
        Stream.of(added, lockdowns, fitted).forEach(Collection::clear);
        sizes.put("young", 600.0);
        sizes.put("old", 200.0);
        gamma.putAll(Map.of("young", 0.2, "old", 0.1));
        lastDay = 60;
        open = OpenScenario.of(new NewScenario(first), folder.resolve("town.yaml"), workspace);
        settle();
        Deque<Map<Path, String>> history = new ArrayDeque<>();
        for (Action action : actions) {
            Map<Path, String> before = open.document.texts.current.get();
            act(action);
            settle();
            if (!before.equals(open.document.texts.current.get())) {
                history.push(before);
            }
            check(first);
        }
        for (Map<Path, String> before : history) {
            open.document.undo();
            assertThat(open.document.texts.current.get()).containsAllEntriesOf(before);
        }
        assertThat(open.document.text()).isEqualTo(first);
        assertThat(open.document.texts.canUndo()).isFalse();
        open.close();
        workspace.finish();
    }

    private void act(Action action) {
        String name = NAMES.get(action.which % NAMES.size());
        List<String> groups = List.copyOf(sizes.keySet());
        String group = groups.get(action.number % groups.size());
        String variant = variants.keySet().stream()
                .skip(action.number % Math.max(1, variants.size()))
                .findFirst()
                .orElse(null);
        int place = action.which % Math.max(1, lockdowns.size());
        double number = action.number;
        switch (action.kind) {
            case 0 -> {
                if (done(
                        !sizes.containsKey(name), draft -> new GroupEdits(draft).add(name, action.number + "00", ""))) {
                    sizes.put(name, 100 * number);
                    gamma.put(name, gamma.get(groups.get(groups.size() - 1)));
                }
            }
            case 1 -> {
                if (done(
                        name.equals(group) || !sizes.containsKey(name),
                        draft -> new GroupEdits(draft).rename(group, name))) {
                    Map<String, Double> old = new HashMap<>(sizes);
                    sizes.clear();
                    groups.forEach(each -> sizes.put(each.equals(group) ? name : each, old.get(each)));
                    gamma.put(name, gamma.get(group));
                }
            }
            case 2 -> {
                // The first group is observed.
                if (done(!group.equals(groups.get(0)), draft -> new GroupEdits(draft).remove(group))) {
                    sizes.remove(group);
                }
            }
            case 3 -> {
                assertThat(open.edits.enter(List.of("population", group), "0", action.number + ",000"))
                        .isEmpty();
                sizes.put(group, 1000 * number);
            }
            case 4 -> {
                assertThat(open.edits.enter(List.of("parameters", "gamma", group), "0", action.number + "%"))
                        .isEmpty();
                gamma.put(group, number / 100);
            }
            case 5 -> done(true, draft -> new ParameterEdits(draft, "beta").asR0(number / 10));
            case 6 ->
                done(
                        true,
                        draft -> new ParameterEdits(draft, "beta").changeFrom(Integer.toString(action.number), "0.9"));
            case 7 -> done(true, draft -> new ParameterEdits(draft, "beta").asOneNumber());
            case 8 -> {
                if (done(
                        !variants.containsKey(name),
                        draft -> new VariantEdits(draft)
                                .set("", name, Map.of("seed", Integer.toString(action.number))))) {
                    variants.put(name, number);
                }
            }
            case 9 ->
                Optional.ofNullable(variant)
                        .filter(any -> !variants.containsKey(variant + " 2"))
                        .ifPresent(any -> {
                            done(true, draft -> new VariantEdits(draft).duplicate(variant));
                            variants.put(variant + " 2", variants.get(variant));
                        });
            case 10 ->
                Optional.ofNullable(variant).ifPresent(any -> {
                    done(true, draft -> new VariantEdits(draft).delete(variant));
                    variants.remove(variant);
                });
            case 11 -> {
                String compartment = "X" + action.which % 3;
                if (done(
                        !added.contains(compartment),
                        draft -> new ModelEdits(draft).setCompartment("", compartment, ModelEdits.Role.OTHER))) {
                    added.add(compartment);
                }
            }
            case 12 ->
                added.stream()
                        .findFirst()
                        .ifPresent(compartment -> done(
                                true,
                                draft -> new ModelEdits(draft)
                                        .setFlow(-1, "R", compartment, "rate" + action.which, true)));
            case 13 ->
                added.stream().findFirst().ifPresent(compartment -> {
                    done(true, draft -> new ModelEdits(draft).removeCompartment(compartment));
                    added.remove(compartment);
                });
            case 14 -> {
                done(true, draft -> ScriptSnippet.LOCKDOWN.add(draft, OptionalInt.of(action.number)));
                lockdowns.add(List.of(action.number, action.number + lastDay / 4));
            }
            case 15 ->
                bars().stream().skip(place).findFirst().ifPresent(bar -> {
                    open.edits.drag(
                            "bar",
                            draft -> new PolicyEdits(draft, bar).move(PolicyBar.Grip.END, bar.from(), bar.from() + 1));
                    open.edits.drag(
                            "bar",
                            draft -> new PolicyEdits(draft, bar)
                                    .move(PolicyBar.Grip.END, bar.from(), bar.until() + action.number));
                    open.document.release();
                    lockdowns.set(place, List.of(bar.from(), bar.until() + action.number));
                });
            case 16 ->
                bars().stream().skip(place).findFirst().ifPresent(bar -> {
                    done(true, draft -> new PolicyEdits(draft, bar).remove());
                    lockdowns.remove(place);
                });
            case 17 -> {
                assertThat(open.edits.enter(List.of("days"), "0", Integer.toString(50 + action.number)))
                        .isEmpty();
                lastDay = 50 + action.number;
            }
            default -> {
                boolean fits = fitted.add("initial.R") || !fitted.remove("initial.R");
                done(true, draft -> {
                    if (fits) {
                        FitEdits.set(draft, "initial.R", new FitEdits.Terms("0", "50", ""));
                    } else {
                        FitEdits.remove(draft, "initial.R");
                    }
                });
            }
        }
    }

    private boolean done(boolean possible, Consumer<Draft> action) {
        Optional<Problem> refusal = open.edits.perform(action);
        assertThat(refusal.isEmpty())
                .as(refusal + " in\n" + open.document.text())
                .isEqualTo(possible);
        return possible;
    }

    private void check(String first) {
        String text = open.document.text();
        assertThat(text)
                .containsSubsequence(Pattern.compile("# \\w+")
                        .matcher(first)
                        .results()
                        .map(MatchResult::group)
                        .toList());
        ScenarioFile file = ScenarioFile.parse(
                open.document.texts.current.get(),
                open.document.path(),
                open.document.workspace.registry.get(),
                List.of(),
                List.of(),
                null);
        Scenario read = file.baseline();
        FormModel form = new FormModel(
                open.document.editable().orElseThrow(),
                open.document.state.get().file().orElseThrow(),
                Set.of(),
                Set.of());
        List<String> groups = List.copyOf(sizes.keySet());
        assertThat(read.groups().names()).as(text).isEqualTo(groups);
        for (int g = 0; g < groups.size(); g++) {
            String group = groups.get(g);
            assertThat(Double.valueOf(form.value(List.of("population", group))))
                    .as(text)
                    .isEqualTo(read.initial().size(g))
                    .isEqualTo(sizes.get(group));
            assertThat(Double.valueOf(form.value(List.of("parameters", "gamma", group))))
                    .as(text)
                    .isEqualTo(ParameterEdits.schedule(read, "gamma").on(0)[g])
                    .isEqualTo(gamma.get(group));
        }
        assertThat(read.contacts().total()[0]).isEqualTo(9);
        assertThat(read.calendar().lastDay()).isEqualTo(lastDay);
        assertThat(read.description().compartments().stream().skip(3).map(Compartment::name))
                .containsExactlyElementsOf(added);
        assertThat(file.variants().stream()
                        .skip(1)
                        .map(variant -> Map.entry(variant.variant(), (double) variant.seed())))
                .containsExactlyElementsOf(variants.entrySet());
        assertThat(bars()).map(bar -> List.of(bar.from(), bar.until())).isEqualTo(lockdowns);
        assertThat(FitEdits.fitted(file).keySet()).isEqualTo(fitted);
    }

    private List<PolicyBar> bars() {
        DocumentState state = open.document.state.get();
        return PolicyBar.of(state.ready().orElseThrow(), state.results().orElseThrow(), Set.of());
    }

    private void settle() throws InterruptedException {
        while (open.document.state.get().phase() == DocumentState.Phase.RUNNING
                || open.document.state.get().quick()) {
            events.take().run();
        }
        assertThat(open.document.state.get().phase())
                .as(open.document.state.get().problems() + open.document.text())
                .isEqualTo(DocumentState.Phase.DONE);
    }
}
