package cordon.engine.plan;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.WalkAddress;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words what there is to say of an experiment. A problem that several variants have is told once. */
final class ExperimentWarnings {
    private final ScenarioFile file;
    private final List<Problem> lostMoves;
    private final List<Plan> plans;
    private final @Nullable PosteriorDraws draws;

    ExperimentWarnings(Experiment experiment) {
        this.file = experiment.file();
        this.plans = experiment.plans();
        this.lostMoves = plans.stream()
                .skip(1)
                .flatMap(plan -> new BaselinePairing(experiment, plan).lostMoves().stream())
                .toList();
        this.draws = experiment.draws().orElse(null);
    }

    List<Problem> beforeRunning() {
        return Stream.of(
                        file.warnings(), byVariant(plan -> plan.policy().warnings()), lostMoves, byVariant(this::notes))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Returns those of {@link #beforeRunning}, followed by what the runs of each plan gave. */
    List<Problem> afterRunning(Function<Plan, List<Problem>> ofRuns) {
        return Stream.of(
                        beforeRunning(),
                        byVariant(plan -> Stream.concat(plan.policy().warnings().stream(), ofRuns.apply(plan).stream())
                                .toList()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Returns each problem once, with the variants that have it named unless all of them do. */
    private List<Problem> byVariant(Function<Plan, List<Problem>> problems) {
        Map<Problem, List<Plan>> owners = new LinkedHashMap<>();
        for (Plan plan : plans) {
            new LinkedHashSet<>(problems.apply(plan))
                    .forEach(problem -> owners.computeIfAbsent(problem, key -> new ArrayList<>())
                            .add(plan));
        }
        return owners.entrySet().stream()
                .map(entry -> entry.getValue().size() == plans.size()
                        ? entry.getKey()
                        : entry.getKey()
                                .within(context(entry.getValue().stream()
                                        .map(Plan::scenario)
                                        .toList())))
                .toList();
    }

    private List<Problem> notes(Plan plan) {
        Scenario scenario = plan.scenario();
        List<Problem> notes = new ArrayList<>();
        // With a fit's draws, the written values are only where it started.
        if (draws == null || !draws.isOfAFit()) {
            notes.addAll(notesOnR0(plan));
        }
        undoneByAnR0(scenario).ifPresent(notes::add);
        if (scenario.replicates() > 1
                && scenario.method() instanceof Method.Ode
                && !plan.policy().drawsRandomNumbers()
                && !scenario.hasRandomWalk()
                && draws == null) {
            notes.add(Problem.note(
                    scenario.source().at("replicates"),
                    "the method ode has no randomness, so its replicates are all alike"));
        }
        if (scenario.replicates() == 1 && scenario.hasRandomWalk() && draws == null) {
            notes.add(Problem.note(
                    scenario.source().at("walks"),
                    "one replicate shows one random path of a walk; more replicates show its spread"));
        }
        for (Address drawn : draws == null ? List.<Address>of() : draws.replaced(file, scenario)) {
            Address address = WalkAddress.ofAllValues(drawn);
            notes.add(Problem.note(
                    address.location(), address.text() + " is given a value of its own, so its draws are not used"));
        }
        for (Address address : draws == null ? List.<Address>of() : draws.meetingSchedules(file, scenario)) {
            notes.add(Problem.note(
                    scenario.source().at(address.section(), address.segments().get(1)),
                    "the draws of " + address.text()
                            + " go to the first period of its schedule, and the later ones stay as written"));
        }
        for (Walk walk : scenario.numbers().walks()) {
            if (draws != null
                    && draws.hasValuesOf(walk)
                    && file.baseline().numbers().walks().stream()
                            .anyMatch(fitted -> fitted.name().equals(walk.name()) && fitted.every() != walk.every())) {
                notes.add(Problem.warning(
                        scenario.source().at("walks", walk.name(), "every"),
                        "the walk of " + walk.name() + " was fitted with other periods, so its draws do not suit these",
                        "Fit a scenario that has these periods."));
            }
        }
        if (scenario.calendar().lastDay() != file.baseline().calendar().lastDay()) {
            notes.add(Problem.note(
                    scenario.source().lastDay(),
                    "this runs for other days than the baseline, so the comparison is between unlike periods"));
        }
        return notes;
    }

    /** A value that is worked out from the baseline's R0 makes up for whatever else a variant changes. */
    private Optional<Problem> undoneByAnR0(Scenario variant) {
        Scenario baseline = file.baseline();
        if (!variant.description().parameters().equals(baseline.description().parameters())) {
            return Optional.empty();
        }
        int day = variant.calendar().firstDay();
        for (int p = 0; p < variant.numbers().parameters().size(); p++) {
            Schedule own = variant.numbers().parameters().get(p);
            Schedule unchanged = baseline.numbers().parameters().get(p);
            String name = variant.description().parameters().get(p).name();
            if (own.r0On(day).isPresent()
                    && own.r0On(day).equals(unchanged.r0On(day))
                    && Math.abs(own.on(day)[0] - unchanged.on(day)[0])
                            > 1e-6 * Math.abs(unchanged.on(day)[0])
                    && !restatesR0(variant, name)
                    && (draws == null || !draws.hasNumberFor(name))) {
                String address = own.days().size() > 1 ? name + ".start" : name;
                return Optional.of(Problem.warning(
                        variant.source().at("parameters", name),
                        name + " is worked out anew for an R0 of "
                                + Wording.number(own.r0On(day).getAsDouble())
                                + ", which undoes what the variant does to R0",
                        "To keep the baseline's " + name + ", give the variant " + address + ": "
                                + Wording.rounded(unchanged.on(day)[0])
                                + ", or make its change in a script. If the same R0 is meant, give it " + address
                                + ".R0: " + Wording.number(own.r0On(day).getAsDouble()) + "."));
            }
        }
        return Optional.empty();
    }

    private boolean restatesR0(Scenario variant, String parameter) {
        return file.changes(variant).stream()
                .filter(change -> !file.flags().contains(change))
                .map(change -> change.in(file.yaml()).address())
                .anyMatch(address -> address.section().equals("parameters")
                        && (address.segments().size() == 1
                                || address.segments().get(1).equals(parameter)));
    }

    private static List<Problem> notesOnR0(Plan plan) {
        Location at = plan.scenario().model().location();
        double r0 = plan.r0().orElse(Double.POSITIVE_INFINITY);
        if (r0 <= 1) {
            return List.of(Problem.note(
                    at, "R0 is " + Wording.figure(r0) + ", so the first day's parameters give no epidemic"));
        }
        if (Double.isNaN(r0) && plan.scenario().initial().size(Groups.ALL) > 0) {
            return List.of(Problem.note(at, "R0 has no finite value with these parameters, and is left empty"));
        }
        return List.of();
    }

    static String context(List<Scenario> variants) {
        return (variants.size() == 1 ? "in the variant " : "in the variants ")
                + variants.stream()
                        .map(variant -> Wording.quote(variant.variant()))
                        .collect(Collectors.joining(", "));
    }
}
