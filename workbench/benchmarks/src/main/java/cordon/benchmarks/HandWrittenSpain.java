package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * The baseline: Spain's equations written by hand, under Commons Math's Dormand–Prince integrator. Like Cordon, it
 * restarts where a rate jumps, and reads the days off dense output. The scenario must have no script.
 */
final class HandWrittenSpain implements FirstOrderDifferentialEquations, StepHandler {
    // S, E, P, A, I, H, ICU, R, D, and the admissions to H and ICU.
    private static final int STATES = 11;
    private static final List<String> CONSTANT = List.of(
            "a",
            "h_infec",
            "theta",
            "sigma",
            "gamma_p",
            "p",
            "gamma_A",
            "gamma_I",
            "h",
            "d_community",
            "gamma_H",
            "icu",
            "d_H",
            "gamma_ICU",
            "d_ICU");
    private static final Map<String, Integer> COUNTED = Map.of("new_D", 8, "new_H", 9, "new_ICU", 10);

    private final Scenario scenario;
    private final int groups;
    private final double[] contacts;
    private final double[] sizes;
    private final double[][] rates;
    private final double[] prevalence;
    private final double[][] byDay;
    private final Schedule beta;
    private final Schedule kappa;
    private double transmission;
    private int nextDay;
    private int evaluations;

    HandWrittenSpain(Scenario scenario) {
        this.scenario = scenario;
        groups = scenario.groups().count();
        contacts = scenario.contacts().total();
        sizes = IntStream.range(0, groups).mapToDouble(scenario.initial()::size).toArray();
        rates = IntStream.range(0, groups)
                .mapToObj(g -> CONSTANT.stream()
                        .mapToDouble(name -> schedule(scenario, name).on(0)[g])
                        .toArray())
                .toArray(double[][]::new);
        prevalence = new double[groups];
        byDay = new double[scenario.calendar().lastDay() + 2][STATES * groups];
        beta = schedule(scenario, "beta");
        kappa = schedule(scenario, "kappa");
    }

    /** Solves the equations, and returns all the deaths. */
    double solve() {
        double[] y = new double[STATES * groups];
        for (int g = 0; g < groups; g++) {
            y[g * STATES] = scenario.initial().count(0, g);
            y[g * STATES + 1] = scenario.initial().count(1, g);
        }
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-10, 1000, 1e-6, 1e-6);
        integrator.addStepHandler(this);
        nextDay = -1;
        evaluations = 0;
        int last = scenario.calendar().lastDay();
        for (int day = scenario.calendar().firstDay(), until; day < last; day = until) {
            until = Math.min(last, Math.min(beta.changeAfter(day), kappa.changeAfter(day)));
            transmission = beta.on(day)[0] * kappa.on(day)[0];
            integrator.integrate(this, day, y, until, y);
            evaluations += integrator.getEvaluations();
        }
        return IntStream.range(0, groups).mapToDouble(g -> y[g * STATES + 8]).sum();
    }

    /** Returns how often the last solve evaluated the equations. */
    int evaluations() {
        return evaluations;
    }

    double logLikelihood() {
        solve();
        double sum = 0;
        double[] expected = new double[byDay.length - 1];
        for (Observation observed : scenario.observations()) {
            int state = observed.part() * STATES
                    + requireNonNull(COUNTED.get(observed.series().name()));
            for (int day = 0; day < expected.length; day++) {
                expected[day] = byDay[day + 1][state] - byDay[day][state];
            }
            sum += observed.likelihood().logDensity(observed.expected(expected, scenario.numbers()), Map.of());
        }
        return sum;
    }

    @Override
    public int getDimension() {
        return STATES * groups;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] dy) {
        for (int g = 0, s = 0; g < groups; g++, s += STATES) {
            prevalence[g] = rates[g][1] * (y[s + 2] + y[s + 3] + rates[g][2] * y[s + 4]) / sizes[g];
        }
        for (int g = 0, s = 0; g < groups; g++, s += STATES) {
            double[] r = rates[g];
            double force = 0;
            for (int j = 0; j < groups; j++) {
                force += contacts[g * groups + j] * prevalence[j];
            }
            double infected = transmission * r[0] * force * y[s];
            double infectious = r[3] * y[s + 1];
            double resolved = r[4] * y[s + 2];
            double admitted = r[8] * y[s + 4];
            double critical = r[11] * y[s + 5];
            dy[s] = -infected;
            dy[s + 1] = infected - infectious;
            dy[s + 2] = infectious - resolved;
            dy[s + 3] = r[5] * resolved - r[6] * y[s + 3];
            dy[s + 4] = (1 - r[5]) * resolved - (r[7] + r[9]) * y[s + 4] - admitted;
            dy[s + 5] = admitted - (r[10] + r[12]) * y[s + 5] - critical;
            dy[s + 6] = critical - (r[13] + r[14]) * y[s + 6];
            dy[s + 7] = r[6] * y[s + 3] + r[7] * y[s + 4] + r[10] * y[s + 5] + r[13] * y[s + 6];
            dy[s + 8] = r[9] * y[s + 4] + r[12] * y[s + 5] + r[14] * y[s + 6];
            dy[s + 9] = admitted;
            dy[s + 10] = critical;
        }
    }

    @Override
    public void init(double t0, double[] y0, double t) {}

    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
        for (; nextDay <= step.getCurrentTime() + 1e-9; nextDay++) {
            step.setInterpolatedTime(nextDay);
            System.arraycopy(step.getInterpolatedState(), 0, byDay[nextDay + 1], 0, STATES * groups);
        }
    }

    private static Schedule schedule(Scenario scenario, String name) {
        return scenario.numbers()
                .parameters()
                .get(scenario.description().parameters().stream()
                        .map(Parameter::name)
                        .toList()
                        .indexOf(name));
    }
}
