package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.io.text.GroovyTokens;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Commuting;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what an effect does from its call, and checks that against the scenario. */
final class ControlMeasureReader {
    private static final Range SHARE = new Range(0, 1);
    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    /** The options of each effect, by its verb. */
    static final Map<String, List<String>> OPTIONS = Map.of(
            "lockdown", withTiming("reduce", "setting", "groups", "ramp"),
            "travel", withTiming("reduce", "ramp"),
            "scale", withTiming("by", "groups", "ramp"),
            "set", withTiming("to", "groups"),
            "vaccinate", withTiming("dosesPerDay", "efficacy", "coverage", "among", "priority", "to", "ramp"));

    private final Scenario scenario;
    private final Description model;

    private final Consumer<Problem> warnings;

    ControlMeasureReader(Scenario scenario, Consumer<Problem> warnings) {
        this.warnings = warnings;
        this.scenario = scenario;
        this.model = scenario.description();
    }

    ControlMeasure of(VerbCall call) {
        boolean ofParameter = call.verb().equals("set") || call.verb().equals("scale");
        call.take(ofParameter ? List.of("parameter") : List.of(), requireNonNull(OPTIONS.get(call.verb())));
        return switch (call.verb()) {
            case "lockdown" -> lockdown(call);
            case "travel" -> travel(call);
            case "vaccinate" -> vaccination(call);
            default -> adjustment(call, call.verb().equals("scale"));
        };
    }

    /** Returns what an effect is called if the script gives it no name. */
    String title(ControlMeasure measure) {
        if (measure instanceof ControlMeasure.Adjustment change) {
            return (change.multiplies() ? "Scale " : "Set ")
                    + model.parameters().get(change.parameter()).name();
        }
        return measure instanceof ControlMeasure.Lockdown
                ? "Lockdown"
                : measure instanceof ControlMeasure.Travel ? "Travel" : "Vaccination";
    }

    int compartment(VerbCall call, String key) {
        return scenario.compartment(call.text(key), call.location());
    }

    int group(VerbCall call, String key, String name) {
        int index = scenario.groups().names().indexOf(name);
        return index >= 0 ? index : scenario.groups().index(name, call.at(key));
    }

    private ControlMeasure lockdown(VerbCall call) {

        boolean transmits = scenario.model() instanceof ScenarioModel.Compartmental own
                ? own.flows().transmits()
                : model.transmission().isPresent();
        if (!transmits) {
            throw call.fault(
                    "this model has no transmission for a lockdown to reduce",
                    scenario.model() instanceof ScenarioModel.Compartmental
                            ? "A transmission is a flow that uses force(), or has transmission: true."
                            : "Its plugin names no transmission parameter.");
        }
        return new ControlMeasure.Lockdown(
                call.amount("reduce", SHARE), setting(call), Set.copyOf(groups(call, "groups")), regions(call));
    }

    private ControlMeasure travel(VerbCall call) {
        Commuting commuting = scenario.contacts().mixing().commuting();
        if (commuting == null) {
            throw call.fault(
                    "this scenario has no regions, so there is no travel to reduce",
                    "Add regions with commuting, or write lockdown.");
        }
        if (!scenario.source().yaml().section("regions").has("commuting")) {
            warnings.accept(Problem.warning(
                    call.location(),
                    "no one commutes, so travel has nothing to reduce",
                    "Add commuting under regions."));
        }
        return new ControlMeasure.Travel(call.amount("reduce", SHARE), regions(call));
    }

    int region(VerbCall call, String key, String name) {
        return scenario.regions().find(name).orElseGet(() -> scenario.regions().index(name, call.at(key)));
    }

    private Set<Integer> regions(VerbCall call) {
        return call.has("regions")
                ? call.texts("regions").stream()
                        .map(name -> region(call, "regions", name))
                        .collect(Collectors.toUnmodifiableSet())
                : Set.of();
    }

    private ControlMeasure adjustment(VerbCall call, boolean multiplies) {

        int parameter = ParameterPart.indexOf(call.text("parameter"), model, call.location());
        List<Integer> groups = groups(call, "groups");
        if (!groups.isEmpty() && !model.parameters().get(parameter).byGroup()) {
            throw call.fault("groups", call.text("parameter") + " cannot differ by group", "Leave \"groups\" out.");
        }
        return new ControlMeasure.Adjustment(
                parameter, multiplies, call.amount(multiplies ? "by" : "to", ANY), Set.copyOf(groups), regions(call));
    }

    private ControlMeasure vaccination(VerbCall call) {

        String to = call.has("to")
                ? call.text("to")
                : model.immune()
                        .orElseThrow(() -> call.fault(
                                "this model has no immune compartment for vaccination to lead to",
                                "Name one, as in to: 'R'."));
        List<String> among = call.has("among") ? call.texts("among") : List.of();
        if ((among.isEmpty() ? model.susceptibles() : among).contains(to)) {
            throw call.fault(
                    "to",
                    "vaccination cannot lead to " + to + ", where it begins",
                    among.isEmpty()
                            ? "Name another compartment."
                            : "Name another compartment, or take it out of among.");
        }
        return new ControlMeasure.Vaccination(
                call.amount("dosesPerDay", InitialState.PEOPLE),
                call.has("efficacy") ? call.number("efficacy", SHARE) : 1,
                coverage(call),
                among.stream()
                        .distinct()
                        .map(name -> scenario.compartment(name, call.at("among")))
                        .toList(),
                groups(call, "priority"),
                scenario.compartment(to, call.location()),
                regions(call));
    }

    private List<Double> coverage(VerbCall call) {
        double usual = call.has("among") ? Double.POSITIVE_INFINITY : 1;
        int groups = scenario.groups().count();
        if (!(call.get("coverage") instanceof Map<?, ?> byGroup)) {
            return Collections.nCopies(groups, call.has("coverage") ? cap(call, call.get("coverage")) : usual);
        }
        Map<Integer, Double> caps = new HashMap<>();
        byGroup.forEach((name, value) -> caps.put(group(call, "coverage", String.valueOf(name)), cap(call, value)));
        List<Integer> served = groups(call, "priority");
        List<String> unlisted = IntStream.range(0, groups)
                .filter(g -> !caps.containsKey(g) && (served.isEmpty() || served.contains(g)))
                .mapToObj(scenario.groups()::name)
                .toList();
        if (!unlisted.isEmpty()) {
            warnings.accept(Problem.warning(
                    call.at("coverage"),
                    "coverage does not list " + Wording.list(unlisted) + ", where everyone can then have a dose",
                    "Add each group, as in " + GroovyTokens.quoted(unlisted.get(0))
                            + ": 1 for everyone, or 0 for no one."));
        }
        return IntStream.range(0, groups)
                .mapToObj(g -> caps.getOrDefault(g, usual))
                .toList();
    }

    private static double cap(VerbCall call, @Nullable Object value) {
        if (value instanceof Number number) {
            Range valid = new Range(0, Double.POSITIVE_INFINITY);
            return valid.contains(number.doubleValue())
                    ? number.doubleValue()
                    : Scalar.inRange(number.doubleValue(), "coverage", valid, call.at("coverage"));
        }
        if (!String.valueOf(value).equals("none")) {
            throw call.fault(
                    "coverage",
                    "coverage must be a number or 'none'",
                    "For example: coverage: 0.7, or coverage: [old: 0.9, young: 0.6]");
        }
        return Double.POSITIVE_INFINITY;
    }

    private @Nullable String setting(VerbCall call) {
        if (!call.has("setting")) {
            return null;
        }
        String setting = call.text("setting");
        Set<String> known = scenario.contacts().settings().keySet();
        if (!known.contains(setting)) {
            throw call.fault(
                    "setting",
                    "the contacts have no setting " + Wording.quote(setting),
                    known.isEmpty()
                            ? "This scenario's contacts are not split by setting."
                            : Suggestion.among(setting, known));
        }
        return setting;
    }

    private List<Integer> groups(VerbCall call, String key) {
        if (!call.has(key)) {
            return List.of();
        }
        List<Integer> groups = new ArrayList<>();
        for (String name : call.texts(key)) {
            int group = group(call, key, name);
            if (groups.contains(group)) {
                throw call.fault(key, "the group " + Wording.quote(name) + " is listed twice", "List it once.");
            }
            groups.add(group);
        }
        return List.copyOf(groups);
    }

    static String help(String verb, String option) {
        return switch (option) {
            case "name" -> "Its name in the charts";
            case "from" -> "The first day in force, or a date in quotes";
            case "until" -> "The first day that it is no longer in force";
            case "days" -> "Its length, in place of until";
            case "when" -> "A condition that brings it into force, as in { I > 500 }";
            case "after" -> "The name of the effect at whose end it begins";
            case "ramp" -> "The days that it takes to reach its strength";
            case "release" -> "A condition that ends it";
            case "delay" -> "The days from the condition holding to the effect beginning";
            case "minDays" -> "The days that it stays in force before it can end";
            case "reduce" ->
                verb.equals("travel")
                        ? "The share of commuters who stay at home"
                        : "The share of transmission that is removed";
            case "regions" -> "The regions that it applies to";
            case "setting" -> "The one contact setting that it applies to";
            case "groups" -> "The groups that it applies to";
            case "by" -> "The factor that multiplies the parameter";
            case "to" ->
                verb.equals("set") ? "The parameter's new value" : "The compartment that a protected person moves to";
            case "dosesPerDay" -> "The doses on offer each day";
            case "efficacy" -> "The share of doses that protect";
            case "coverage" -> "The most doses, as a share of a group's size: one number, or one for each group";
            case "among" -> "The compartments that are offered doses";
            case "priority" -> "The groups that are served, in order";
            default -> throw new IllegalArgumentException(option);
        };
    }

    private static List<String> withTiming(String... own) {
        return Stream.concat(
                        Stream.of(own),
                        Stream.of(
                                "regions", "name", "from", "until", "days", "when", "after", "release", "delay",
                                "minDays"))
                .toList();
    }
}
