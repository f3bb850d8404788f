package cordon.engine.simulation.ode;

import static java.util.Objects.requireNonNull;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.Dynamics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Advances the equations in steps as long as the tolerance allows, and reads the days off between them. */
public final class OdeDynamics implements Dynamics {
    private static final double SAFETY = 0.9;
    private static final double FIRST_STEP = 0.25;
    private static final double SHORTEST_STEP = 1e-12;
    private static final int MOST_STEPS_IN_A_DAY = 10_000;
    private static final long MOST_STEPS = 2_000_000;
    private static final long MORE_STEPS_PER_DAY = 200;

    private final OdeSystem equations;
    private final OdeStepper stepper;
    private final OdeStepper.@Nullable DenseOutput dense;
    private final Method.Ode method;
    private final int[] counterPlaces;
    private final int groups;
    private int day;
    private int horizon;
    private double time;
    private double step = FIRST_STEP;
    private double lastStep;
    private long stepsLeft = MOST_STEPS;

    private final int susceptible;
    private final @Nullable FailedDoseTracker dosed;
    private @Nullable ParametersAndContacts conditions;
    private boolean jumped;
    private @Nullable StepLog log;

    /** Only the given counters can be asked for, and doses can be given only with {@code doses}. */
    public OdeDynamics(
            Scenario scenario, Method.Ode method, CompiledFlows compiled, List<Integer> tracked, boolean doses) {
        List<Integer> counters = doses
                ? Stream.concat(tracked.stream(), FailedDoseTracker.counters(compiled.system()).stream())
                        .distinct()
                        .toList()
                : tracked;
        this.equations = new OdeSystem(scenario, compiled, counters);
        double[] initial = scenario.initial().counts();
        this.stepper = switch (method.solver()) {
            case DOPRI5 -> new DormandPrince(equations, initial);
            case CASH_KARP -> new RungeKutta(equations, initial, RungeKutta.CASH_KARP);
            case FEHLBERG -> new RungeKutta(equations, initial, RungeKutta.FEHLBERG);
            case RK4 -> new RungeKutta(equations, initial, RungeKutta.CLASSICAL);
        };
        this.dense = stepper.denseOutput();
        this.method = method;
        this.groups = scenario.groups().count();
        this.counterPlaces = new int[compiled.system().compartments().size() + 2];
        for (int c = 0; c < counters.size(); c++) {
            counterPlaces[counters.get(c)] = equations.counts + c * groups;
        }
        this.day = scenario.calendar().firstDay();
        this.time = day;
        this.susceptible = compiled.system().susceptible();
        this.dosed = doses ? new FailedDoseTracker(scenario, compiled.system(), this::count, this::entered) : null;
    }

    /** Notes every step from now on. Nothing may then take a step back. */
    public void logTo(StepLog steps) {
        log = steps;
    }

    @Override
    public void setConditions(ParametersAndContacts next, int until) {
        if (log != null) {
            log.begin(day, next);
        }
        horizon = until;
        if (!next.equals(conditions)) {
            settle();
            conditions = next;
            equations.setConditions(next);
            restart();
        }
    }

    @Override
    public void move(int from, int to, int group, double people) {
        if (dosed != null) {
            dosed.catchUp(day);
        }
        shift(from, to, group, people);
        if (dosed != null) {
            dosed.moved(from, to, group, people);
        }
    }

    @Override
    public double undosed(int group) {
        requireNonNull(dosed).catchUp(day);
        return dosed.undosed(group);
    }

    @Override
    public void dose(int group, double doses, double effective, int to) {
        requireNonNull(dosed).catchUp(day);
        shift(susceptible, to, group, effective);
        dosed.dosed(group, doses, effective);
    }

    private void shift(int from, int to, int group, double people) {
        settle();
        double[] state = stepper.state;
        state[from * groups + group] = Math.max(0, state[from * groups + group] - people);
        state[to * groups + group] += people;
        if (counterPlaces[to] > 0) {
            state[counterPlaces[to] + group] += people;
        }
        jumped = true;
    }

    /** Takes back the part of the last step that went past today, since a script has changed what comes after. */
    private void settle() {
        if (dense != null && time > day) {
            dense.interpolate(0, equations.size, stepper.state, 0);
            time = day;
        }
    }

    private void restart() {
        // Neither the last slope nor dense output is valid across a jump in the rates or the state.
        equations.slope(time, stepper.state, stepper.slope);
        equations.checkDirections(time, stepper.state, 0);
        step = Math.min(step, 1);
        jumped = false;
    }

    @Override
    public void advance() {
        if (jumped) {
            restart();
        }
        day++;
        if (method.solver() == Method.Solver.RK4) {
            fixedSteps();
            return;
        }
        horizon = dense == null ? day : horizon;
        stepsLeft += MORE_STEPS_PER_DAY;
        for (int attempts = 0; time < day; attempts++) {
            if (attempts > MOST_STEPS_IN_A_DAY
                    || --stepsLeft < 0
                    || step < SHORTEST_STEP * Math.max(1, Math.abs(time))) {
                throw equations.stuck(time, stepper.state, stepper.slope);
            }
            attemptStep();
        }
        if (dense != null && time > day) {
            dense.aim(1 - (time - day) / lastStep, lastStep);
        }
    }

    @Override
    public void count(int compartment, double[] into, int at) {
        read(compartment * groups, into, at);
    }

    @Override
    public void entered(int counter, double[] into, int at) {
        read(counterPlaces[counter], into, at);
    }

    private void read(int from, double[] into, int at) {
        if (dense != null && time > day) {
            dense.interpolate(from, groups, into, at);
        } else {
            System.arraycopy(stepper.state, from, into, at, groups);
        }
    }

    private void fixedSteps() {
        for (int done = 1, steps = Method.stepsInADay(method.step()); done <= steps; done++) {
            double end = done == steps ? day : day - 1 + done * method.step();
            stepper.attempt(time, end - time);
            double lowest = lowestCount();
            if (lowest < -method.atol() || !isFinite(stepper.next) || isRough()) {
                throw equations.stepTooLong(time, end - time, stepper.state, stepper.slope);
            }
            accept(end, lowest);
        }
    }

    /** Returns whether a fixed step's error is a sizeable share of a count. Such a step is near to being unstable. */
    private boolean isRough() {
        // Where a rate switches on, the two formulas can disagree about the first people to enter an empty compartment.
        double allowed = equations.usesTime
                ? 1 + 0.01 * Arrays.stream(stepper.state, 0, equations.counts).sum()
                : 1;
        for (int i = 0; i < equations.counts; i++) {
            if (Math.abs(stepper.error[i]) > allowed + 0.25 * Math.max(stepper.state[i], stepper.next[i])) {
                return true;
            }
        }
        return false;
    }

    private void attemptStep() {
        double longest = equations.usesTime ? Math.min(step, 0.5) : step;
        double wanted = time + 1.01 * longest >= horizon ? horizon - time : longest;
        double h = equations.clear(time, wanted);
        boolean last = h == horizon - time;
        stepper.attempt(time, h);
        double atol = absoluteTolerance();
        double error = squaredError(atol);
        if (!(error <= 1)) {
            step = h * (Double.isNaN(error) ? 0.2 : Math.max(0.2, SAFETY * Math.pow(error, -0.1)));
            return;
        }
        double lowest = lowestCount();
        if (lowest < -atol) {
            refuseDrain();
            step = h / 2;
            return;
        }
        lastStep = h;
        accept(last ? horizon : time + h, lowest);
        double suggested = h * Math.min(5, SAFETY * Math.pow(error, -0.1));
        step = last || h < wanted ? Math.max(step, suggested) : suggested;
    }

    private void accept(double end, double lowest) {
        if (log != null) {
            log.add(time, end, Arrays.copyOf(stepper.state, equations.counts));
        }
        time = end;
        stepper.accept(time);
        if (lowest < 0) {
            // Within the tolerance this is 0, and a negative number of cases would grow like a positive one.
            Arrays.setAll(stepper.state, i -> Math.max(0, stepper.state[i]));
            equations.slope(time, stepper.state, stepper.slope);
        }
        equations.checkDirections(time, stepper.state, method.atol());
    }

    /**
     * Returns atol, scaled down once less than one person is infected. Otherwise a suppressed epidemic would stall at
     * atol, and come back on a day that the tolerance chose.
     */
    private double absoluteTolerance() {
        double infected = equations.infectedPeople(stepper.state);
        return infected > 0 && infected < 1 ? Math.max(1e-200, method.atol() * infected) : method.atol();
    }

    /** Returns the mean square of the scaled errors, but lets no one of many counts hide in that mean. */
    private double squaredError(double atol) {
        double[] error = stepper.error;
        double[] before = stepper.state;
        double[] after = stepper.next;
        double rtol = method.rtol();
        double sum = 0;
        double worst = 0;
        for (int i = 0; i < error.length; i++) {
            double scaled = error[i] / (atol + rtol * 0.5 * (before[i] + Math.abs(after[i])));
            double square = scaled * scaled;
            sum += square;
            worst = square > worst ? square : worst;
        }
        return isFinite(after) ? Math.max(sum / error.length, worst / 36) : Double.NaN;
    }

    private static boolean isFinite(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return Double.isFinite(total);
    }

    private double lowestCount() {
        double lowest = 0;
        for (int i = 0; i < equations.counts; i++) {
            lowest = stepper.next[i] < lowest ? stepper.next[i] : lowest;
        }
        return lowest;
    }

    private void refuseDrain() {
        for (int i = 0; i < equations.counts; i++) {
            if (stepper.state[i] == 0 && stepper.slope[i] < 0) {
                throw equations.emptied(time, stepper.state, i);
            }
        }
    }
}
