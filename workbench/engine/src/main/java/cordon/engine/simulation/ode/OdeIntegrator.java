package cordon.engine.simulation.ode;

import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.scenario.Method;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Advances the equations in steps as long as the tolerance allows, and reads the days off between them. */
final class OdeIntegrator {
    /** The most counts that the stiff solver takes. Its work grows with their cube. */
    private static final int MOST_STIFF_COUNTS = 1500;

    private static final double SAFETY = 0.9;
    private static final double FIRST_STEP = 0.25;
    private static final double SHORTEST_STEP = 1e-12;
    private static final int MOST_STEPS_IN_A_DAY = 10_000;
    private static final long MOST_STEPS = 2_000_000;
    private static final long MORE_STEPS_PER_DAY = 200;
    private static final int STEPS_THAT_SHOW_A_THRESHOLD = 500;
    private static final double STEP_ALONG_A_THRESHOLD = 1e-3;
    private static final double STEP_TO_EMPTY = 1e-10;

    private final OdeSystem equations;
    private final Method.Ode method;
    private final double longestAfterAJump;
    private OdeStepper stepper;
    private OdeStepper.@Nullable DenseOutput dense;
    // Today's counters, which are read together since each reading has its cost.
    private final double[] counters;
    private boolean countersRead;
    private final double[] squares;

    private int day;
    private int horizon;
    private double time;
    private double step = FIRST_STEP;
    private double lastStep;
    // A step of this length is taken whatever its error. It is 0 but on a day when a count is held at a threshold.
    private double leastStep;
    private long stepsLeft = MOST_STEPS;
    private @Nullable ParametersAndContacts conditions;
    private boolean jumped;
    private OptionalInt stiffFrom = OptionalInt.empty();
    private @Nullable StepLog log;

    /** With {@code drifting}, the rates change often and by little, so a step that suited them before a change is tried after it too. */
    OdeIntegrator(OdeSystem equations, Method.Ode method, double[] initial, int firstDay, boolean drifting) {
        this.longestAfterAJump = drifting ? Double.POSITIVE_INFINITY : 1;
        this.equations = equations;
        this.method = method;
        this.counters = new double[equations.size - equations.variables];
        this.squares = new double[equations.counts];
        this.day = firstDay;
        this.time = firstDay;
        if (method.solver() == Method.Solver.ROSENBROCK && equations.variables > MOST_STIFF_COUNTS) {
            throw equations.faults.general(
                    time,
                    "the solver rosenbrock takes at most " + Wording.count(MOST_STIFF_COUNTS, "count")
                            + ", and this has " + equations.variables,
                    "Use fewer groups or stages, or another solver.");
        }
        this.stepper = switch (method.solver()) {
            case DOPRI5 -> new DormandPrince(equations, initial);
            case CASH_KARP -> new RungeKutta(equations, initial, RungeKutta.CASH_KARP);
            case FEHLBERG -> new RungeKutta(equations, initial, RungeKutta.FEHLBERG);
            case RK4 -> new RungeKutta(equations, initial, RungeKutta.CLASSICAL);
            case ROSENBROCK -> new Rosenbrock(equations, initial);
        };
        this.dense = stepper.denseOutput();
    }

    /** Notes every step from now on. Nothing may then take a step back. */
    void logTo(StepLog steps) {
        if (stepper instanceof Rosenbrock) {
            steps.abandon();
        } else {
            log = steps;
        }
    }

    /** Returns the day on which the default solver gave way to the stiff one, if it did. */
    OptionalInt stiffFrom() {
        return stiffFrom;
    }

    void setConditions(ParametersAndContacts next, int until) {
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

    /** Returns today's state, for the caller to change. */
    double[] stateToChange() {
        settle();
        jumped = true;
        return stepper.state;
    }

    /** Writes some components as they are today. */
    void read(int from, int length, double[] into, int at) {
        if (dense != null && time > day && from >= equations.variables) {
            if (!countersRead) {
                dense.interpolate(equations.variables, counters.length, counters, 0);
                countersRead = true;
            }
            System.arraycopy(counters, from - equations.variables, into, at, length);
        } else if (dense != null && time > day) {
            dense.interpolate(from, length, into, at);
        } else {
            System.arraycopy(stepper.state, from, into, at, length);
        }
    }

    /** Moves on to the next day. */
    void advance() {
        if (jumped) {
            restart();
        }
        day++;
        countersRead = false;
        if (method.solver() == Method.Solver.RK4) {
            fixedSteps();
            return;
        }
        horizon = dense == null ? day : horizon;
        stepsLeft += equations.switchesWithCounts ? MOST_STEPS_IN_A_DAY : MORE_STEPS_PER_DAY;
        leastStep = 0;
        for (int attempts = 0; time < day; attempts++) {
            if (attempts == STEPS_THAT_SHOW_A_THRESHOLD && equations.switchesWithCounts) {
                followThreshold();
            }
            if (attempts > MOST_STEPS_IN_A_DAY
                    || --stepsLeft < 0
                    || step < SHORTEST_STEP * Math.max(1, Math.abs(time))) {
                turnToStiffSolver();
                attempts = 0;
            }
            attemptStep();
        }
        if (dense != null && time > day) {
            dense.aim(1 - (time - day) / lastStep, lastStep);
        }
    }

    /**
     * Where a condition pushes a count towards its threshold from both sides, as a full ward does, no step is short enough for the tolerance. Short fixed steps hold the count there, and
     * share the flows rightly between the two sides. They must not be long enough for a fast rate to make them unstable.
     */
    private void followThreshold() {
        boolean stable = stepper instanceof Rosenbrock
                || (equations.variables <= MOST_STIFF_COUNTS
                        && equations.fastestRate(time, stepper.state) * STEP_ALONG_A_THRESHOLD < 0.5);
        leastStep = stable ? STEP_ALONG_A_THRESHOLD : 0;
    }

    /** Goes on with the stiff solver, unless the user has chosen one or it has had its chance. */
    private void turnToStiffSolver() {
        if (method.isChosen() || stiffFrom.isPresent() || equations.variables > MOST_STIFF_COUNTS) {
            throw equations.stuck(time, stepper.state, stepper.slope);
        }
        stiffFrom = OptionalInt.of(day - 1);
        stepper = new Rosenbrock(equations, stepper.state);
        dense = null;
        horizon = day;
        stepsLeft = MOST_STEPS;
        step = Math.max(step, 1e-6);
        if (log != null) {
            log.abandon();
            log = null;
        }
        restart();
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
        step = Math.min(step, longestAfterAJump);
        jumped = false;
    }

    private void fixedSteps() {
        for (int done = 1, steps = Method.stepsInADay(method.step()); done <= steps; done++) {
            double end = done == steps ? day : day - 1 + done * method.step();
            do {
                double h = equations.untilSwitch(time, end - time);
                attempt(h);
                double lowest = lowestCount();
                if (lowest < -method.atol() || !isFinite(stepper.next) || isRough()) {
                    throw equations.stepTooLong(time, h, stepper.state, stepper.slope);
                }
                accept(h == end - time ? end : time + h, lowest);
            } while (time < end);
        }
    }

    private void attempt(double h) {
        if (equations.confineTo(time, time + h)) {
            equations.slope(time, stepper.state, stepper.slope);
        }
        stepper.attempt(time, h);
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
        double longest = Math.max(leastStep, equations.usesTime ? Math.min(step, 0.5) : step);
        double wanted = time + 1.01 * longest >= horizon ? horizon - time : longest;
        double h = equations.clear(time, wanted);
        boolean last = h == horizon - time;
        attempt(h);
        double atol = absoluteTolerance();
        double error = squaredError(atol);
        // A total that a condition ends at 0 would take ever shorter steps to get there.
        boolean forced = equations.switchesWithCounts
                && !Double.isNaN(error)
                && h <= 1.011 * Math.max(leastStep, STEP_TO_EMPTY * Math.max(1, Math.abs(time)));
        if (forced) {
            if (lowestCount() < -method.atol() && leastStep > 0) {
                throw equations.switchesAtEmpty(time, stepper.next);
            }
            error = Math.min(error, 0.1);
        }
        if (!(error <= 1)) {
            step = h * (Double.isNaN(error) ? 0.2 : Math.max(0.2, SAFETY * Math.pow(error, -0.1)));
            return;
        }
        double lowest = lowestCount();
        if (lowest < -atol && !forced) {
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
        double infected = equations.fewInfected(stepper.state);
        return infected > 0 && infected < 1 ? Math.max(1e-200, method.atol() * infected) : method.atol();
    }

    /** Returns the mean square of the scaled errors, but lets no one of many counts hide in that mean. */
    private double squaredError(double atol) {
        double[] error = stepper.error;
        double[] before = stepper.state;
        double[] after = stepper.next;
        double rtol = method.rtol();
        // The divisions have a loop of their own, in which the processor can do several at once.
        for (int i = 0; i < squares.length; i++) {
            double scaled = error[i] / (atol + rtol * 0.5 * (before[i] + Math.abs(after[i])));
            squares[i] = scaled * scaled;
        }
        double sum = 0;
        double worst = 0;
        double total = 0;
        for (int i = squares.length; i < after.length; i++) {
            total += after[i];
        }
        for (int i = 0; i < squares.length; i++) {
            total += after[i];
            sum += squares[i];
            worst = squares[i] > worst ? squares[i] : worst;
        }
        return Double.isFinite(total) ? Math.max(sum / error.length, worst / 36) : Double.NaN;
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
            if (stepper.next[i] < lowest) {
                lowest = stepper.next[i];
            }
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

    /** Stands on another day, and returns the state for the caller to fill. */
    double[] jumpTo(int other) {
        day = other;
        time = other;
        jumped = true;
        stepsLeft = MOST_STEPS;
        return stepper.state;
    }
}
