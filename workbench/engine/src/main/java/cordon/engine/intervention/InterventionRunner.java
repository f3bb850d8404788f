package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Series;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.RunWarnings;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A policy at work in one run. Each day it tests the triggers, runs the actions, begins what follows an effect that has ended, and gives the doses. */
public final class InterventionRunner implements InterventionCollector {
    private final Scenario scenario;
    private final ResultColumns columns;
    private final int replicate;
    private final Timeline timeline;
    private final MovablePeople population;
    private final Trajectory trajectory;
    private final IntToDoubleFunction reproduction;
    private final IntConsumer derive;
    private final WholePeople whole;
    private final Vaccinations vaccinations;
    private final OverriddenSets overridden;
    private final List<TriggerState> triggers = new ArrayList<>();
    private final Followers followers = new Followers();
    private final List<TriggerTrace> traces = new ArrayList<>();
    private final Map<Problem, Problem> nearestMisses = new HashMap<>();
    private final List<ScheduledAction> actions = new ArrayList<>();
    private final Map<String, Problem> warnings = new LinkedHashMap<>();
    private final Set<Problem> idle = new LinkedHashSet<>();
    private final Set<Problem> notIdle = new HashSet<>();

    // The lines with a local trigger that has come into force. That the others of such a line never do is ordinary.
    private final Set<Location> regionalInForce = new HashSet<>();
    private final Map<Location, Problem> firstRegionalIdle = new HashMap<>();
    // Whether anyone has taken a dose, by the line of each campaign that has been in force.
    private final Map<Location, Boolean> taken = new LinkedHashMap<>();
    private final Map<Location, Boolean> asked = new LinkedHashMap<>();
    private TriggerTrace.Days traced = TriggerTrace.Days.NONE;
    private boolean begun;
    private int tested;
    private boolean setsParameters;
    private int dosesUntil = Integer.MIN_VALUE;
    private int day;
    private boolean movedPeople;

    // The campaigns whose doses of today are in the state already.
    private List<ControlMeasure> dosed = List.of();

    /** {@code reproduction} gives Rt for today, under the effects that are known so far. {@code derive} puts today's derived series into the trajectory, under the same. */
    public InterventionRunner(
            Scenario scenario,
            ResultColumns columns,
            int replicate,
            Timeline timeline,
            MovablePeople population,
            Trajectory trajectory,
            IntToDoubleFunction reproduction,
            IntConsumer derive) {
        this.scenario = scenario;
        this.columns = columns;
        this.replicate = replicate;
        this.timeline = timeline;
        this.population = population;
        this.trajectory = trajectory;
        this.reproduction = reproduction;
        this.overridden = new OverriddenSets(scenario);
        this.derive = derive;
        this.whole = WholePeople.of(scenario, replicate, "moved people");
        this.vaccinations = new Vaccinations(scenario, replicate, population);
        this.day = scenario.calendar().firstDay();
    }

    @Override
    public void add(Effect effect) {
        timeline.add(effect);
        expect(effect);
    }

    @Override
    public void add(Trigger trigger) {
        TriggerState state =
                new TriggerState(trigger, timeline, scenario.calendar(), traced, begun ? day : -Integer.MAX_VALUE);
        triggers.add(state);
        if (trigger.start() instanceof Trigger.After) {
            followers.add(state);
        }
        state.trace().ifPresent(traces::add);
        expect(trigger.effect());
    }

    /** Keeps what the conditions compare on some days. */
    public void trace(TriggerTrace.Days days) {
        traced = days;
    }

    public List<TriggerTrace> traces() {
        return Collections.unmodifiableList(traces);
    }

    @Override
    public void add(ScheduledAction action) {
        actions.add(action);
    }

    @Override
    public void await(Location effect) {
        asked.putIfAbsent(effect, false);
    }

    @Override
    public void warn(Problem warning) {
        warnOnce("asked", warning.location(), () -> warning);
    }

    /** Keeps the first warning of a kind that arises at a line. */
    private void warnOnce(String kind, Location at, Supplier<Problem> warning) {
        warnings.computeIfAbsent(kind + at, key -> warning.get());
    }

    @Override
    public int size() {
        return timeline.size() + triggers.size() + actions.size();
    }

    public ResultColumns columns() {
        return columns;
    }

    /** Returns the series that has a name. There are doses, if only none, whatever the columns are. */
    public @Nullable Series series(String name) {
        Series series = columns.named(name);
        // The counts that are reported are worked out once the run is over.
        if (series != null
                && (scenario.reportings().isEmpty()
                        || scenario.reportings().stream()
                                .noneMatch(reporting -> reporting.counted().equals(series)))) {
            return series;
        }
        return switch (name) {
            case "new_doses" -> Series.NEW_DOSES;
            case "cum_doses" -> Series.CUM_DOSES;
            default -> trajectory.recordedNames().contains(name) ? Series.recorded(name) : null;
        };
    }

    public int replicate() {
        return replicate;
    }

    public int day() {
        return day;
    }

    /** Does all that is due on a day, whose state the trajectory must hold. */
    public void act(int today) {
        day = today;
        if (!begun) {
            followers.follow(day - 1);
            begun = true;
        }
        boolean doses = dosesUntil != Integer.MIN_VALUE;
        if (doses) {
            trajectory.keepDoses(day, vaccinations.given());
        }
        tested = 0;
        testTriggers();
        // An action may add more, which take their turn today if they are due.
        for (int a = 0; a < actions.size(); a++) {
            ScheduledAction action = actions.get(a);
            if (day >= action.from() && day < action.until()) {
                action.body().run();
                testTriggers();
            }
            if (day + 1 >= action.until()) {
                actions.remove(a--);
            }
        }
        followers.follow(day);
        if (setsParameters && timeline.changesOn(day)) {
            overridden.note(timeline.inForce(day));
        }
        if (day < dosesUntil) {
            giveDoses();
        }
        dosed = List.of();
    }

    /** Returns the doses, for a past to fill in, and notes the campaigns whose doses that has for the next day to act on. */
    public Vaccinations afterDosesOf(List<Effect> campaigns) {
        dosed = campaigns.stream().map(Effect::measure).toList();
        return vaccinations;
    }

    public boolean hasMovedPeople() {
        return movedPeople;
    }

    /** Returns a series as it stands now, or as it was on an earlier day of the run. */
    public double value(Series series, int part, int on) {
        if (on == day && series.kind() == Series.Kind.DERIVED) {
            derive.accept(day);
        }
        return on == day && series.equals(Series.RT)
                ? reproduction.applyAsDouble(day)
                : trajectory.value(series, part, on);
    }

    public void record(String name, double value) {
        trajectory.record(name, day, value);
    }

    /** Moves up to so many people, from the strata of a part in proportion. */
    public void move(double asked, int from, int to, int part, Location at) {
        double people = whole.possible(asked);
        if (asked - people > 1e-13 * asked) {
            warnOnce(
                    "fraction",
                    at,
                    () -> Problem.warning(
                            at,
                            today() + ", this asks for " + Wording.number(asked) + " people, and moves "
                                    + Wording.number(people) + " at most, because people are whole here",
                            "To choose the rounding, use Math.round."));
        }
        movedPeople |= people > 0;
        double present = moveUpTo(people, from, to, part);
        if (people - present > 1e-12 * people) {
            String compartment = scenario.description().compartments().get(from).name();
            warnOnce(
                    "shortfall",
                    at,
                    () -> Problem.warning(
                            at,
                            today() + ", this asks for " + Wording.number(people) + " people, but " + compartment
                                    + " has only " + Wording.number(present) + ": a shortfall of "
                                    + Wording.number(people - present),
                            "Those who were there have moved. Later shortfalls on this line are not listed."));
        }
        trajectory.keep(day, population);
    }

    /** Returns how many people there were to choose from. */
    private double moveUpTo(double people, int from, int to, int part) {
        double[] all = new double[scenario.strata().count()];
        population.count(from, all, 0);
        double[] present = new double[all.length];
        scenario.strata().of(part).forEach(stratum -> present[stratum] = all[stratum]);
        double[] shares = whole.share(people, present);
        for (int g = 0; g < shares.length; g++) {
            if (shares[g] > 0) {
                population.move(from, to, g, shares[g]);
            }
        }
        return WholePeople.sum(present);
    }

    /** Returns what there is to warn of, once the run is over. */
    public RunWarnings warnings() {
        triggers.forEach(this::retire);
        taken.forEach((at, anyone) -> {
            if (!anyone) {
                warnings.remove("uptake" + at);
                idle.add(Problem.warning(at, "this vaccination gives no dose: no one can take one", ""));
            }
        });
        asked.forEach((at, ever) -> {
            if (!ever) {
                idle.add(Problem.warning(at, "this never comes into force: the script does not reach it", ""));
            }
        });
        idle.addAll(overridden.warnings());
        idle.removeAll(notIdle);
        idle.removeIf(warning -> regionalInForce.contains(warning.location()));
        return new RunWarnings(warnings, idle).explaining(nearestMisses);
    }

    private void expect(Effect effect) {
        asked.replace(effect.location(), true);
        setsParameters |= effect.measure() instanceof ControlMeasure.Adjustment change && !change.multiplies();
        if (effect.measure() instanceof ControlMeasure.Vaccination) {
            dosesUntil = Math.max(dosesUntil, effect.until());
        }
    }

    private void testTriggers() {
        while (tested < triggers.size()) {
            TriggerState trigger = triggers.get(tested);
            if (trigger.isOver(day) && traced != TriggerTrace.Days.ALL) {
                retire(triggers.remove(tested));
            } else {
                trigger.test(day);
                tested++;
            }
        }
    }

    private void retire(TriggerState trigger) {
        Effect effect = trigger.trigger.effect();
        trigger.flicker().ifPresent(flicker -> warnOnce("flicker", flicker.location(), () -> flicker));
        if (!effect.measure().regions().isEmpty()) {
            if (trigger.cameIntoForce()) {
                regionalInForce.add(effect.location());
            } else if (firstRegionalIdle.putIfAbsent(effect.location(), trigger.idle()) != null) {
                return;
            }
        }
        (trigger.cameIntoForce() ? notIdle : idle).add(trigger.idle());
        // A block that makes its trigger anew on each day has no one nearest day.
        if (!trigger.cameIntoForce() && !nearestMisses.containsKey(trigger.idle())) {
            trigger.nearestMiss(scenario.replicates() > 1).ifPresent(miss -> nearestMisses.put(trigger.idle(), miss));
        } else {
            nearestMisses.replace(trigger.idle(), trigger.idle());
        }
    }

    private void giveDoses() {
        boolean any = false;
        for (Effect effect : timeline.inForce(day)) {
            if (effect.measure() instanceof ControlMeasure.Vaccination campaign
                    && campaign.dosesPerDay() > 0
                    && !dosed.contains(campaign)) {
                Vaccinations.Uptake uptake = vaccinations.give(effect.name(), campaign);
                if (uptake != Vaccinations.Uptake.ALL_GIVEN) {
                    warnOnce("uptake", effect.location(), () -> shortOfDoses(effect, uptake));
                }
                boolean anyone = vaccinations.gaveAny();
                taken.merge(effect.location(), anyone, Boolean::logicalOr);
                any |= anyone;
            }
        }
        if (any) {
            trajectory.keep(day, population);
            trajectory.keepDoses(day, vaccinations.given());
        }
    }

    private Problem shortOfDoses(Effect effect, Vaccinations.Uptake uptake) {
        return Problem.note(
                effect.location(),
                today() + ", " + Wording.quote(effect.name()) + " first gives fewer doses than it offers: "
                        + switch (uptake) {
                            case COVERAGE_REACHED -> "it has reached its coverage. For no cap, write coverage: 'none'";
                            case COVERAGE_REACHED_IN_SOME_GROUPS ->
                                "some groups have reached its coverage, and the others have no one left who can take one";
                            default -> "no one is left who can take one";
                        });
    }

    /** Returns how a message begins that is about today. */
    public String today() {
        return "on " + scenario.calendar().describe(day)
                + (scenario.replicates() > 1 ? " of replicate " + replicate : "");
    }
}
